//! Scenes as RON text. A mistake is reported with its file, line and field.

use std::path::Path;

use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::check::Fault;
use super::{FORMAT_VERSION, Scene, latex};
use crate::error::{Error, Result, require};
use crate::files::{MEGABYTE, Output, read_text};
use crate::numbers::nearest_name;

/// Room for eight meshes.
const LARGEST_FILE: u64 = 10 * MEGABYTE;

impl Scene {
    pub fn open(path: &Path) -> Result<Self> {
        let mut scene = Self::parse(&read_text(path, "scene", LARGEST_FILE)?, &path.display().to_string())?;
        scene.find_data_beside(path);
        Ok(scene)
    }

    /// Takes the measurements' path to be from the folder of this file.
    pub(super) fn find_data_beside(&mut self, path: &Path) {
        let outside = self.measured.as_mut().filter(|measured| measured.table.is_none());
        if let Some(file) = outside.and_then(|measured| measured.file.as_mut()) {
            *file = path.with_file_name("").join(&*file);
        }
    }

    /// `source` names the text in messages.
    pub fn parse(text: &str, source: &str) -> Result<Self> {
        let parsed = read_ron(text, source, FORMAT_VERSION, |scene: &Self| scene.version);
        require!(parsed.is_ok() || !lists_slides(text), "{source} is a lecture, not a scene; name it with --lecture");
        let mut scene = Self { version: FORMAT_VERSION, ..parsed? };
        scene.typeset_words();
        scene.find_fault().map_err(|fault| value_error(text, source, fault))?;
        Ok(scene)
    }

    /// With a line for each part.
    pub fn to_short_ron(&self) -> Result<String> {
        write_ron(self, 1)
    }

    pub fn to_ron(&self) -> Result<String> {
        write_ron(self, 2)
    }

    pub fn save(&self, path: &Path, overwrite: bool) -> Result<()> {
        let mut scene = self.clone();
        let outside = scene.measured.as_mut().filter(|measured| measured.table.is_none());
        if let Some(file) = outside.and_then(|measured| measured.file.as_mut()) {
            // Data beside the scene stays relative, so that the folder can be moved.
            let [data, folder] =
                [file.as_path(), path].map(|path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
            *file = data.strip_prefix(folder.with_file_name("")).unwrap_or(&data).to_owned();
        }
        Output::write(path, overwrite, scene.to_ron()?.as_bytes())
    }
}

/// `newest` is the last version of the format that this program knows.
pub(super) fn read_ron<T: DeserializeOwned>(
    text: &str,
    source: &str,
    newest: u32,
    version_of: impl Fn(&T) -> u32,
) -> Result<T> {
    let text = &latex::escape_for_ron(text);
    // A newer file may hold anything, so its version is read before the rest.
    let stated = lines_setting(text, "version").find_map(|(_, value)| value.parse::<f64>().ok());
    let parsed = options().with_recursion_limit(48).from_str::<T>(text);
    let version = parsed.as_ref().map_or(stated.unwrap_or(1.0), |value| version_of(value).into());
    require!(
        version <= newest.into(),
        "{source} has format version {version}, but this diskfall reads up to version {newest}; update diskfall"
    );
    parsed.map_err(|error| syntax_error(text, source, &error))
}

/// Below `depth`, a value stays on one line.
pub(super) fn write_ron(value: &impl Serialize, depth: usize) -> Result<String> {
    let text = options().to_string_pretty(value, ron::ser::PrettyConfig::new().depth_limit(depth).new_line("\n"));
    text.map(|text| text + "\n").map_err(|error| Error::Input(format!("the scene cannot be written as text: {error}")))
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub(super) fn lists_slides(text: &str) -> bool {
    lines_setting(text, "slides").any(|(_, value)| value.is_empty() || value.starts_with('['))
}

/// The number of each line that sets `field`, and the word that it is set to.
fn lines_setting<'a>(text: &'a str, field: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    text.lines().zip(1..).flat_map(move |(line, number)| {
        line.match_indices(field).filter_map(move |(start, _)| {
            let whole_word = !line[..start].ends_with(is_name_character);
            let value = line[start + field.len()..].trim_start().strip_prefix(':').filter(|_| whole_word)?;
            Some((number, value.split([',', ')']).next()?.trim().trim_start_matches("Some(")))
        })
    })
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn value_error(text: &str, source: &str, Fault { field, value, error }: Fault) -> Error {
    let is_the_value =
        |word: &str| word.parse::<f64>().ok().zip(value).is_some_and(|(read, value)| read.total_cmp(&value).is_eq());
    let line =
        lines_setting(text, field).find(|(_, word)| is_the_value(word)).or_else(|| lines_setting(text, field).next());
    error.within(
        line.map_or(format!("{source}, field `{field}`"), |(line, _)| format!("{source}:{line}, field `{field}`")),
    )
}

fn syntax_error(text: &str, source: &str, error: &ron::error::SpannedError) -> Error {
    let place = error.span.end;
    let line = text.lines().nth(place.line.saturating_sub(1)).unwrap_or_default();
    let before: String = line.chars().take(place.col.saturating_sub(1)).collect();
    let field = before
        .rsplit_once(':')
        .and_then(|(left, _)| left.trim_end().rsplit(|c| !is_name_character(c)).next())
        .filter(|name| !name.is_empty());
    let has_decimal_comma =
        line.as_bytes().windows(3).any(|w| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit());
    let misspelt = |kind: &str, found: &str, expected: &[&'static str]| {
        let nearest = nearest_name(found, expected.iter().copied()).unwrap_or_default();
        format!("unknown {kind} `{found:.60}`; did you mean `{nearest}`? The choices are {}", expected.join(", "))
    };
    let (field, problem) = match &error.code {
        ron::Error::NoSuchStructField { expected, found, .. } => (None, misspelt("field", found, expected)),
        ron::Error::NoSuchEnumVariant { expected, found, .. } => (field, misspelt("value", found, expected)),
        ron::Error::ExpectedIdentifier | ron::Error::SuggestRawIdentifier(_) if has_decimal_comma => {
            (field, "a number has a decimal comma; write it with a point".to_owned())
        }
        ron::Error::InvalidEscape(_) => (
            field,
            "a backslash is not understood; write it twice, or if it is LaTeX, put it between $ signs".to_owned(),
        ),
        ron::Error::Message(message) => (field, format!("{message:.300}")),
        other => (field, format!("{:.200}; `diskfall presets helix` prints a valid scene", other.to_string())),
    };
    Error::Input(format!(
        "{source}:{}{}: {problem}",
        place.line,
        field.map(|field| format!(", field `{field:.60}`")).unwrap_or_default()
    ))
}
