//! A looping GIF. Each frame holds only the pixels that changed, with a palette of its own.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, BufWriter, Write};

use color_quant::NeuQuant;

use super::Frame;
use crate::error::Result;
use crate::files::write_failure;
use crate::scene::Video;

/// The commonest colours are kept exactly, so that flat areas do not flicker.
const EXACT: usize = 15;
const UNCHANGED: u8 = 255;
/// The network learns poorly from fewer.
const FEWEST_TRAINING_BYTES: usize = 120_000;

pub(super) fn write(file: impl Write, video: &Video, frames: impl Iterator<Item = Result<Frame>>) -> Result<()> {
    let failed = |error| write_failure(io::Error::other::<gif::EncodingError>(error));
    let (width, height) = (video.size.0 as u16, video.size.1 as u16);
    let mut encoder = gif::Encoder::new(BufWriter::new(file), width, height, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    // Delays are whole hundredths of a second; rounding the running total keeps the length exact.
    let hundredths = |frames: usize| (100.0 * frames as f64 / video.frames_per_second()).round();
    let mut previous = Frame::new();
    for (index, frame) in frames.enumerate() {
        let frame = frame?;
        let (palette, indices) = quantise(frame.as_chunks().0, previous.as_chunks().0);
        let mut coded = gif::Frame::from_palette_pixels(width, height, indices, palette, Some(UNCHANGED));
        (coded.delay, coded.dispose) = ((hundredths(index + 1) - hundredths(index)) as u16, gif::DisposalMethod::Keep);
        encoder.write_frame(&coded).map_err(failed)?;
        previous = frame;
    }
    encoder.into_inner().map_err(failed)?.flush().map_err(write_failure)
}

fn quantise(pixels: &[[u8; 4]], previous: &[[u8; 4]]) -> (Vec<u8>, Vec<u8>) {
    let changed = |index: usize| {
        (previous.get(index) != Some(&pixels[index]))
            .then(|| [pixels[index][0], pixels[index][1], pixels[index][2], 255])
    };
    let mut counts = BTreeMap::new();
    (0..pixels.len()).filter_map(changed).for_each(|colour| *counts.entry(colour).or_insert(0_usize) += 1);
    let mut common: Vec<_> = counts.into_iter().collect();
    common.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let rare = common.split_off(if common.len() <= usize::from(UNCHANGED) { common.len() } else { EXACT });

    let mut palette: Vec<u8> = common.iter().flat_map(|(colour, _)| &colour[..3]).copied().collect();
    let mut index_of: HashMap<[u8; 4], u8> =
        common.iter().zip(0..UNCHANGED).map(|(&(colour, _), index)| (colour, index)).collect();
    if !rare.is_empty() {
        let training: Vec<u8> = rare.iter().flat_map(|(colour, count)| colour.repeat(count.isqrt())).collect();
        let repeats = FEWEST_TRAINING_BYTES.div_ceil(training.len());
        let network = NeuQuant::new(1, usize::from(UNCHANGED) - EXACT, &training.repeat(repeats));
        palette.extend(network.color_map_rgb());
        index_of.extend(rare.iter().map(|(colour, _)| (*colour, (EXACT + network.index_of(colour)) as u8)));
    }
    palette.resize(3 * 256, 0);
    (palette, (0..pixels.len()).map(|index| changed(index).map_or(UNCHANGED, |colour| index_of[&colour])).collect())
}
