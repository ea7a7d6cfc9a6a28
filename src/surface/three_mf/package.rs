//! The archive of XML files that a 3MF file is.

use std::borrow::Cow;
use std::io::{BufReader, Cursor, Read};
use std::str::FromStr;

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::error::{Error, Result, require};
use crate::files::MEGABYTE;

/// About twice what the most triangles that are allowed take.
const MOST_UNPACKED: u64 = 1000 * MEGABYTE;

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    room: u64,
}

pub(super) struct Element<'a>(BytesStart<'a>);

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::Input(format!("the 3MF file is damaged or cut off ({cause}); save or copy it again"))
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        require!(bytes.starts_with(b"PK"), "the file is no zip archive, so it is no 3MF; export the mesh again");
        Ok(Self { archive: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, room: MOST_UNPACKED })
    }

    /// The number of the file at a path. Names match in any letter case.
    pub fn find(&self, path: &str) -> Option<usize> {
        let plain = |path: &str| path.trim_start_matches('/').replace("%20", " ").to_lowercase();
        self.archive.file_names().position(|name| name.is_ok_and(|name| plain(&name) == plain(path)))
    }

    /// Visits the start of each element of a file.
    pub fn read(&mut self, file: usize, mut visit: impl FnMut(Element) -> Result<()>) -> Result<()> {
        let file = self.archive.by_index(file).map_err(damaged)?;
        let size = file.size();
        require!(size <= self.room, "the 3MF file unpacks to over 1000 MB; export the mesh more coarsely");
        self.room -= size;
        let (mut reader, mut buffer) =
            (quick_xml::Reader::from_reader(BufReader::new(file.take(size + 1))), Vec::new());
        let mut depth = 0_usize;
        loop {
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(start) => {
                    depth += 1;
                    visit(Element(start))?;
                }
                Event::Empty(start) => visit(Element(start))?,
                Event::End(_) => depth = depth.saturating_sub(1),
                Event::Eof if depth == 0 => return Ok(()),
                Event::Eof => return Err(damaged("its XML ends early")),
                _ => {}
            }
            buffer.clear();
        }
    }
}

impl Element<'_> {
    /// Without its namespace.
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub fn text(&self, attribute: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        let found =
            attributes.with_checks(false).flatten().find(|found| found.key.local_name().into_inner() == attribute);
        found.map(|found| found.value)
    }

    pub fn number<T: FromStr>(&self, attribute: &str) -> Result<T> {
        let number = self.text(attribute).and_then(|text| text.trim().parse().ok());
        number.ok_or_else(|| damaged(format_args!("a `{:.30}` has no number for `{attribute}`", self.name())))
    }
}
