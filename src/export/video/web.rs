//! Videos in a browser's memory. H.264 comes from the browser's own encoder.

use super::mp4::Track;
use super::yuv::Planes;
use super::{Format, Frame, gif, level, png};
use crate::error::{Result, require};
use crate::scene::Video;

/// A download is put together in memory.
const LARGEST_BYTES: f64 = 300e6;
/// Twice what the desktop's encoder needs, since this one aims at a rate and not at a quality.
const BITS_PER_PIXEL: f64 = 0.25;
const LEAST_BIT_RATE: f64 = 500e3;

impl Format {
    /// Fails if no browser can write this.
    pub fn require_browser_can_write(self, video: &Video) -> Result<()> {
        let remedy = "or use the desktop program";
        require!(self != Self::Frames, "a browser cannot write a folder of PNGs; choose another format, {remedy}");
        require!(
            self != Self::Mp4 || level::can_compress(video.size),
            "a browser cannot make an MP4 above 3840x2160; choose a smaller size, {remedy}"
        );
        require!(
            self.rough_bytes(video) <= LARGEST_BYTES,
            "a browser cannot hold so large a video; make it shorter or smaller, {remedy}"
        );
        Ok(())
    }

    /// The whole file, for a GIF or a still.
    pub fn encode_pictures(self, video: &Video, mut frames: impl Iterator<Item = Result<Frame>>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if self == Self::Gif {
            gif::write(&mut bytes, video, frames)?;
        } else if let Some(frame) = frames.next() {
            bytes = png::encode(video, &frame?)?;
        }
        Ok(bytes)
    }
}

/// Both sides of the browser's encoder: what goes into it, and the MP4 around what comes out.
pub(crate) struct Mp4 {
    video: Video,
    picture: Planes,
    track: Track,
}

impl Mp4 {
    pub fn new(video: Video) -> Self {
        Self { video, picture: Planes::new(video.size), track: Track::default() }
    }

    pub fn bit_rate(&self) -> f64 {
        let (width, height) = self.video.size;
        (BITS_PER_PIXEL * f64::from(width * height) * self.video.fps).max(LEAST_BIT_RATE).round()
    }

    /// The constrained baseline profile, which never reorders frames.
    pub fn codec(&self) -> String {
        format!("avc1.42e0{:02x}", level::needed(&self.video, self.bit_rate()).unwrap_or(level::HIGHEST))
    }

    /// In the layout that browsers call I420.
    pub fn planes_of(&mut self, frame: &Frame) -> Vec<u8> {
        self.picture.fill(frame);
        self.picture.planes.concat()
    }

    /// Takes a frame whose units each follow a start code, and returns the bytes that go next in the file.
    pub fn add_frame(&mut self, stream: &[u8]) -> Result<Vec<u8>> {
        self.track.add_frame(units_of(stream))
    }

    /// What goes before the frames.
    pub fn head(&mut self) -> Vec<u8> {
        self.track.head(&self.video)
    }
}

/// No unit holds a start code or ends in a zero (ITU-T H.264, annex B).
fn units_of(stream: &[u8]) -> Vec<Vec<u8>> {
    const START_CODE: [u8; 3] = [0, 0, 1];
    let codes: Vec<usize> = (0..stream.len()).filter(|&place| stream[place..].starts_with(&START_CODE)).collect();
    let ends = codes.iter().skip(1).copied().chain([stream.len()]);
    let unit = |(code, end): (&usize, usize)| {
        let padded = &stream[code + START_CODE.len()..end];
        padded.iter().rposition(|&byte| byte != 0).map(|last| padded[..=last].to_vec())
    };
    codes.iter().zip(ends).filter_map(unit).collect()
}
