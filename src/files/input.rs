//! The one place where users' files become text.

use std::path::Path;

use super::platform::{IF_UNREADABLE, read_up_to};
use crate::error::{Error, Result, require};

pub(crate) const MEGABYTE: u64 = 1_000_000;

/// Reads UTF-8, UTF-16 or Windows-1252 with any line ends. `what` names the kind of file in messages.
pub(crate) fn read_text(path: &Path, what: &str, limit: u64) -> Result<String> {
    decode_text(&read_bytes(path, what, limit)?, path, what)
}

pub(crate) fn read_bytes(path: &Path, what: &str, limit: u64) -> Result<Vec<u8>> {
    let name = path.display();
    let unreadable = |error| Error::Input(format!("cannot read the {what} {name}: {error}; {IF_UNREADABLE}"));
    read_up_to(path, limit).map_err(unreadable)?.ok_or_else(|| {
        Error::Input(format!("{name} is over the {} MB limit for a {what}; is it the right file?", limit / MEGABYTE))
    })
}

pub(super) fn decode_text(bytes: &[u8], path: &Path, what: &str) -> Result<String> {
    let text = decode(bytes);
    require!(!text.contains('\0'), "{} is not a text file; save the {what} as plain text", path.display());
    Ok(text)
}

pub(crate) fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => std::str::from_utf8(bytes).map_or_else(
            |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
            str::to_owned,
        ),
    };
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let clean = "roll (°)\n12\n";
        for text in
            [clean.to_owned(), format!("\u{feff}{clean}"), clean.replace('\n', "\r\n"), clean.replace('\n', "\r")]
        {
            assert_eq!(decode(text.as_bytes()), clean);
            assert_eq!(decode(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), clean);
            assert_eq!(decode(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()), clean);
        }
        assert_eq!(decode(b"roll (\xb0)\n12\n"), clean);
        assert_eq!(decode(b"\x93A\x94 \x96 \x80"), "“A” – €");
    }
}
