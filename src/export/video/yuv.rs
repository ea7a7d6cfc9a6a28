//! RGB to BT.709 Y′CbCr 4:2:0, limited range.

/// The weights of red, green and blue, in units of 2⁻¹⁵. They fit 16 bits, which lets the compiler vectorise.
const LUMA: [i32; 3] = [5983, 20127, 2032];
const BLUE_DIFFERENCE: [i32; 3] = [-3298, -11094, 14392];
const RED_DIFFERENCE: [i32; 3] = [14392, -13072, -1320];

#[derive(Clone)]
pub(super) struct Planes {
    /// Even both ways.
    pub size: (usize, usize),
    /// Y′, then Cb and Cr at half the width and height.
    pub planes: [Vec<u8>; 3],
}

impl Planes {
    pub fn new((width, height): (u32, u32)) -> Self {
        let area = width as usize * height as usize;
        Self { size: (width as usize, height as usize), planes: [area, area / 4, area / 4].map(|area| vec![0; area]) }
    }

    /// Converts a frame of this size, two rows at a time so that it is read from memory only once.
    pub fn fill(&mut self, frame: &[u8]) {
        let width = self.size.0;
        let [luma, blue, red] = &mut self.planes;
        let chroma_rows = blue.chunks_exact_mut(width / 2).zip(red.chunks_exact_mut(width / 2));
        let row_pairs = frame.chunks_exact(8 * width).zip(luma.chunks_exact_mut(2 * width));
        for ((pixels, luma), (blue, red)) in row_pairs.zip(chroma_rows) {
            fill_luma(pixels.as_chunks().0, luma);
            let (upper, lower) = pixels.split_at(4 * width);
            fill_chroma(upper.as_chunks().0, lower.as_chunks().0, blue, red);
        }
    }
}

fn fill_luma(pixels: &[[u8; 4]], luma: &mut [u8]) {
    for (pixel, luma) in pixels.iter().zip(luma) {
        let pixel = u32::from_le_bytes(*pixel);
        *luma = weighted(LUMA, [pixel & 0xff, pixel >> 8 & 0xff, pixel >> 16 & 0xff], 16, 15);
    }
}

/// Each sample is the mean of a square of four pixels.
fn fill_chroma(upper: &[[u8; 8]], lower: &[[u8; 8]], blue: &mut [u8], red: &mut [u8]) {
    for ((upper, lower), (blue, red)) in upper.iter().zip(lower).zip(blue.iter_mut().zip(red)) {
        // Red and blue are summed together, in the two halves of a word.
        let (mut red_and_blue, mut green) = (0, 0);
        for pair in [upper, lower] {
            for pixel in pair.as_chunks().0 {
                let pixel = u32::from_le_bytes(*pixel);
                red_and_blue += pixel & 0x00ff_00ff;
                green += pixel >> 8 & 0xff;
            }
        }
        let sums = [red_and_blue & 0x3ff, green, red_and_blue >> 16];
        *blue = weighted(BLUE_DIFFERENCE, sums, 128, 17);
        *red = weighted(RED_DIFFERENCE, sums, 128, 17);
    }
}

/// `offset` plus the weighted sum over 2^`shift`, rounded.
fn weighted(weights: [i32; 3], [red, green, blue]: [u32; 3], offset: i32, shift: u32) -> u8 {
    let sum = weights[0] * red as i32 + weights[1] * green as i32 + weights[2] * blue as i32;
    ((sum + (offset << shift) + (1 << (shift - 1))) >> shift) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colour_bars_get_their_standard_values() {
        for (rgb, expected) in [
            ([255, 255, 255], [235, 128, 128]),
            ([0, 0, 0], [16, 128, 128]),
            ([255, 0, 0], [63, 102, 240]),
            ([0, 0, 255], [32, 240, 118]),
        ] {
            let mut picture = Planes::new((2, 2));
            picture.fill(&[rgb[0], rgb[1], rgb[2], 255].repeat(4));
            assert_eq!(picture.planes.map(|plane| plane[0]), expected);
        }
    }
}
