//! Frames to files. They stream through one at a time, so memory does not grow with the video's length.

mod gif;
mod level;
mod mp4;
#[cfg(not(target_arch = "wasm32"))]
#[path = "desktop/mod.rs"]
mod platform;
#[cfg(target_arch = "wasm32")]
#[path = "web.rs"]
mod platform;
mod png;
mod report;
mod yuv;

use std::path::Path;

pub(crate) use self::platform::*;
pub(crate) use self::report::{Ending, Report, Step};
use crate::error::{Error, Result, require};
use crate::files::names_folder;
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
            Self::Mp4 if !level::can_compress(video.size) => 0.5 * pixels,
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
            if !level::can_compress(video.size) {
                remarks.push("Above 3840x2160 the MP4 is barely compressed: expect a very large file, which not every player opens.".into());
            }
            remarks.extend(level::powerpoint_warning(video));
        }
        Ok(remarks)
    }
}
