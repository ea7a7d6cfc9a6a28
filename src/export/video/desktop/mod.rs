//! Videos on a disk, by the built-in encoders.

mod h264;
mod uncompressed;

use std::fs::File;
use std::io::{Seek, Write};
use std::path::Path;

use self::h264::Encoder;
use super::mp4::{self, Track};
use super::yuv::Planes;
use super::{Format, Frame, gif, png};
use crate::error::Result;
use crate::files::{Output, OutputFolder, write_failure};
use crate::scene::Video;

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
            Self::File(Format::Mp4, output) => output.fill(|file| write_mp4(file, video, frames)),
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

fn write_mp4(mut file: &File, video: &Video, frames: impl Iterator<Item = Result<impl AsRef<[u8]>>>) -> Result<()> {
    file.write_all(&vec![0; mp4::head_length(video)]).map_err(write_failure)?;
    let (mut encoder, mut track) = (Encoder::new(video)?, Track::default());
    let mut picture = Planes::new(video.size);
    for frame in frames {
        picture.fill(frame?.as_ref());
        file.write_all(&track.add_frame(encoder.encode(&picture)?)?).map_err(write_failure)?;
    }
    file.rewind().and_then(|()| file.write_all(&track.head(video))).map_err(write_failure)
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
        let mut picture = Planes::new(video.size);
        let mut bytes = Vec::new();
        for frame in frames {
            picture.fill(frame);
            bytes.extend(picture.planes.concat());
        }
        bytes
    }

    pub(crate) fn encode(video: &Video, frames: &[Frame], path: &Path) -> Result<()> {
        write_mp4(&File::create(path).map_err(write_failure)?, video, frames.iter().map(Ok))
    }
}
