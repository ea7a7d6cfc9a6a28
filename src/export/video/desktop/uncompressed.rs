//! H.264 for sizes beyond OpenH264's: a macroblock is stored raw (I_PCM) if it changed, and skipped if not.

use crate::export::video::yuv::Planes;

pub(super) struct Uncompressed {
    between_keyframes: u32,
    frames: u32,
    previous: Option<Planes>,
}

impl Uncompressed {
    pub fn new(between_keyframes: u32) -> Self {
        Self { between_keyframes, frames: 0, previous: None }
    }

    pub fn encode(&mut self, picture: Planes) -> Vec<Vec<u8>> {
        let (columns, rows, number) =
            (picture.size.0.div_ceil(16), picture.size.1.div_ceil(16), self.frames % self.between_keyframes);
        let previous = self.previous.take().filter(|_| number > 0);
        let mut slice = Bits::default();
        // First macroblock, slice type and parameter set; frame number.
        slice.codes(&[0, if previous.is_some() { 5 } else { 7 }, 0]).fixed(number as usize, 16);
        match previous {
            // No changes to the reference list or its marking.
            Some(_) => slice.fixed(0, 3),
            // Neighbouring keyframes need different numbers.
            None => slice.codes(&[(self.frames / self.between_keyframes % 2) as usize]).fixed(0, 2),
        };
        // The quantiser is unchanged, and the deblocking filter off.
        slice.codes(&[0, 1]);
        let mut skipped = 0;
        for place in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))) {
            let samples = macroblock(&picture, place);
            match &previous {
                Some(previous) if macroblock(previous, place) == samples => {
                    skipped += 1;
                    continue;
                }
                Some(_) => slice.codes(&[std::mem::take(&mut skipped), 30]),
                None => slice.codes(&[25]),
            };
            slice.aligned(&samples);
        }
        if skipped > 0 {
            slice.codes(&[skipped]);
        }
        let units = match previous {
            Some(_) => vec![slice.into_unit(0x41)],
            None => vec![sequence_parameters(picture.size), picture_parameters(), slice.into_unit(0x65)],
        };
        (self.frames, self.previous) = (self.frames + 1, Some(picture));
        units
    }
}

/// The 384 samples, with black or near it beyond the picture's edge.
fn macroblock(picture: &Planes, (column, row): (usize, usize)) -> Vec<u8> {
    let mut samples = Vec::with_capacity(384);
    for (plane, side) in picture.planes.iter().zip([16, 8, 8]) {
        let (width, full) = (picture.size.0 * side / 16, samples.len() + side * side);
        for line in plane.chunks_exact(width).skip(row * side).take(side) {
            let end = samples.len() + side;
            samples.extend_from_slice(&line[column * side..width.min((column + 1) * side)]);
            samples.resize(end, 16);
        }
        samples.resize(full, 16);
    }
    samples
}

fn sequence_parameters((width, height): (usize, usize)) -> Vec<u8> {
    let (columns, rows, mut bits) = (width.div_ceil(16), height.div_ceil(16), Bits::default());
    // Constrained baseline, level 6.2; 16-bit frame numbers, shown in coding order, one reference, no gaps.
    bits.fixed(0x42_c0_3e, 24).codes(&[0, 12, 2, 1]).fixed(0, 1);
    // Whole frames, cropped to size.
    bits.codes(&[columns - 1, rows - 1]).fixed(0b111, 3).codes(&[
        0,
        (16 * columns - width) / 2,
        0,
        (16 * rows - height) / 2,
    ]);
    // Of the usability information, only: limited range, BT.709 primaries, the sRGB transfer, the BT.709 matrix.
    bits.fixed(0b1001, 4).fixed(0b10101, 5).fixed(0x01_0d_01, 24).fixed(0, 6);
    bits.into_unit(0x67)
}

fn picture_parameters() -> Vec<u8> {
    let mut bits = Bits::default();
    // Every choice is the default, except that slices may turn the deblocking filter off.
    bits.codes(&[0, 0]).fixed(0, 2).codes(&[0, 0, 0]).fixed(0, 3).codes(&[0, 0, 0]).fixed(0b100, 3);
    bits.into_unit(0x68)
}

#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    /// Unused bits in the last byte.
    spare: u32,
}

impl Bits {
    fn fixed(&mut self, value: usize, count: u32) -> &mut Self {
        for bit in (0..count).rev() {
            self.bytes.extend((self.spare == 0).then_some(0));
            self.spare = (self.spare + 7) % 8;
            self.bytes.last_mut().into_iter().for_each(|byte| *byte |= ((value as u64 >> bit) as u8 & 1) << self.spare);
        }
        self
    }

    /// Exponential Golomb codes.
    fn codes(&mut self, values: &[usize]) -> &mut Self {
        values.iter().fold(self, |bits, value| bits.fixed(value + 1, 2 * (value + 1).ilog2() + 1))
    }

    fn aligned(&mut self, bytes: &[u8]) {
        self.spare = 0;
        self.bytes.extend_from_slice(bytes);
    }

    /// Ends the unit, and escapes whatever could pass for a start code.
    fn into_unit(mut self, header: u8) -> Vec<u8> {
        let mut unit = vec![header];
        for &byte in &self.fixed(1, 1).bytes {
            unit.extend((byte <= 3 && unit.ends_with(&[0, 0])).then_some(3));
            unit.push(byte);
        }
        unit
    }
}
