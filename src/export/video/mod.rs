//! Frames to files. They stream through one at a time, so memory does not grow with the video's length.

mod gif;
mod h264;
mod level;
mod mp4;
mod png;
mod report;
mod uncompressed;
mod yuv;

use std::io::Write;
use std::path::Path;

pub(crate) use self::report::{Ending, Report, Step};
use crate::error::{Error, Result, require};
use crate::files::{Output, OutputFolder, names_folder, write_failure};
use crate::scene::Video;

/// sRGB pixels, four bytes each and row by row. The fourth is the opacity, by which the others have been multiplied.
pub(crate) type Frame = Vec<u8>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Mp4,
    Gif,
    Still,
    Frames,
}

impl Format {
    /// The extension picks the format, and a folder gets numbered PNGs.
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            _ if names_folder(path) => Ok(Self::Frames),
            Some("mp4") => Ok(Self::Mp4),
            Some("gif") => Ok(Self::Gif),
            Some("png") => Ok(Self::Still),
            Some(other) if !path.is_dir() => Err(Error::Input(format!(
                "cannot export to .{other}; end the name in .mp4, .gif or .png, or name a folder for numbered PNGs"
            ))),
            _ => Ok(Self::Frames),
        }
    }

    pub fn frame_count(self, video: &Video) -> usize {
        if self == Self::Still { 1 } else { video.frame_count() }
    }

    /// From the built-in film. It is good to a factor of three or so.
    pub fn rough_bytes(self, video: &Video) -> f64 {
        let pixels = f64::from(video.size.0) * f64::from(video.size.1);
        // Flat colours pack better the larger they are, so size goes less than in proportion to area.
        let packed = pixels * (pixels / (1280.0 * 720.0)).powf(-0.3);
        let per_frame = match self {
            Self::Mp4 if !h264::can_compress(video.size) => 0.5 * pixels,
            Self::Mp4 => 0.015 * packed,
            Self::Gif => 0.04 * packed,
            Self::Still | Self::Frames => 0.4 * packed,
        };
        per_frame * self.frame_count(video) as f64
    }

    pub fn can_be_transparent(self) -> bool {
        matches!(self, Self::Still | Self::Frames)
    }

    /// Fits the video to the format, and returns what the user should be told about that.
    pub fn adapt(self, video: &mut Video) -> Result<Vec<String>> {
        require!(
            self != Self::Gif || video.fps <= 50.0,
            "a GIF cannot play {} frames a second; use 50 or fewer, or export an MP4",
            video.fps
        );
        require!(
            !video.transparent || self.can_be_transparent(),
            "only PNGs can have a transparent background; export a .png or a folder of them, or leave transparency off"
        );
        let ((width, height), mut remarks) = (video.size, Vec::new());
        if self == Self::Mp4 {
            video.size = (width.next_multiple_of(2), height.next_multiple_of(2));
            if video.size != (width, height) {
                remarks.push(format!(
                    "MP4 needs even sizes, so {width}x{height} is rounded to {}x{}.",
                    video.size.0, video.size.1
                ));
            }
            if !h264::can_compress(video.size) {
                remarks.push("Above 3840x2160 the MP4 is barely compressed: expect a very large file, which not every player opens.".into());
            }
            remarks.extend(level::powerpoint_warning(video));
        }
        Ok(remarks)
    }
}

/// Somewhere that is known to be writable before any frame is rendered.
pub(crate) enum Destination {
    File(Format, Output),
    Folder(OutputFolder<fn(&str) -> bool>),
}

impl Destination {
    pub fn create(path: &Path, overwrite: bool) -> Result<Self> {
        match Format::of(path)? {
            Format::Frames => OutputFolder::create(path, overwrite, is_frame as fn(&str) -> bool).map(Self::Folder),
            format => Output::create(path, overwrite).map(|output| Self::File(format, output)),
        }
    }

    /// Writes the frames. The first error among them ends the export, and leaves no file.
    pub fn write(self, video: &Video, mut frames: impl Iterator<Item = Result<Frame>>) -> Result<()> {
        match self {
            Self::File(Format::Mp4, output) => output.fill(|file| mp4::write(file, video, frames)),
            Self::File(Format::Gif, output) => output.fill(|file| gif::write(file, video, frames)),
            Self::File(_, output) => output.fill(|mut file| {
                frames.try_for_each(|frame| file.write_all(&png::encode(video, &frame?)?).map_err(write_failure))
            }),
            Self::Folder(folder) => {
                frames.enumerate().try_for_each(|(index, frame)| {
                    folder.write(&format!("frame_{index:06}.png"), &png::encode(video, &frame?)?)
                })?;
                folder.finish()
            }
        }
    }
}

fn is_frame(name: &str) -> bool {
    name.strip_prefix("frame_")
        .and_then(|rest| rest.strip_suffix(".png"))
        .is_some_and(|number| number.len() == 6 && number.bytes().all(|byte| byte.is_ascii_digit()))
}

/// What the encoder is given, and the encoder alone, for `benches/encoder.rs`.
#[cfg(feature = "benchmarks")]
pub(crate) mod benchmarks {
    use super::*;

    pub(crate) fn raw_video(video: &Video, frames: &[Frame]) -> Vec<u8> {
        let mut picture = yuv::Planes::new(video.size);
        let mut bytes = Vec::new();
        for frame in frames {
            picture.fill(frame);
            bytes.extend(picture.planes.concat());
        }
        bytes
    }

    pub(crate) fn encode(video: &Video, frames: &[Frame], path: &Path) -> Result<()> {
        mp4::write(&std::fs::File::create(path).map_err(write_failure)?, video, frames.iter().map(Ok))
    }
}
