//! RGB to BT.709 Y′CbCr 4:2:0, limited range.

use super::Frame;

/// Rows for Y′, Cb and Cr, in units of 2⁻¹⁶.
const MATRIX: [[i32; 3]; 3] = [[11966, 40254, 4064], [-6596, -22188, 28784], [28784, -26145, -2639]];

#[derive(Clone)]
pub(super) struct Planes {
    /// Even both ways.
    pub size: (usize, usize),
    /// Y′, then Cb and Cr at half the width and height.
    pub planes: [Vec<u8>; 3],
}

impl Planes {
    pub fn new(frame: &Frame, (width, height): (u32, u32)) -> Self {
        let (width, height, pixels) = (width as usize, height as usize, frame.as_chunks::<4>().0);
        let convert = |row: usize, rgb: [i32; 3], offset: i32, shift: u8| {
            ((MATRIX[row][0] * rgb[0]
                + MATRIX[row][1] * rgb[1]
                + MATRIX[row][2] * rgb[2]
                + (offset << shift)
                + (1 << (shift - 1)))
                >> shift) as u8
        };
        let luma = pixels.iter().map(|pixel| convert(0, [0, 1, 2].map(|i| pixel[i].into()), 16, 16)).collect();
        let mut chroma = [(); 2].map(|()| Vec::with_capacity(width * height / 4));
        for rows in pixels.chunks_exact(2 * width) {
            for (upper, lower) in rows[..width].as_chunks::<2>().0.iter().zip(rows[width..].as_chunks::<2>().0) {
                let sums = [0, 1, 2].map(|i| {
                    i32::from(upper[0][i]) + i32::from(upper[1][i]) + i32::from(lower[0][i]) + i32::from(lower[1][i])
                });
                chroma[0].push(convert(1, sums, 128, 18));
                chroma[1].push(convert(2, sums, 128, 18));
            }
        }
        let [blue, red] = chroma;
        Self { size: (width, height), planes: [luma, blue, red] }
    }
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
            let planes = Planes::new(&[rgb[0], rgb[1], rgb[2], 255].repeat(4), (2, 2)).planes;
            assert_eq!(planes.map(|plane| plane[0]), expected);
        }
    }
}
