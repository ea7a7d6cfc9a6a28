//! PNG frames, opaque or with a clear background.

use std::sync::LazyLock;

use super::Frame;
use crate::error::{Error, Result};
use crate::scene::Video;

pub(super) fn encode(video: &Video, frame: &Frame) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, video.size.0, video.size.1);
    encoder.set_compression(png::Compression::Fast);
    let pixels = frame.as_chunks().0.iter();
    let samples = if video.transparent {
        encoder.set_color(png::ColorType::Rgba);
        pixels.map(|&pixel| straight(pixel)).collect::<Vec<_>>().into_flattened()
    } else {
        encoder.set_color(png::ColorType::Rgb);
        pixels.map(|&[red, green, blue, _]| [red, green, blue]).collect::<Vec<_>>().into_flattened()
    };
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&samples));
    written.map(|()| bytes).map_err(|error| Error::Failed(format!("the PNG could not be encoded: {error}")))
}

/// The renderer multiplies colours by their opacity, in linear light. PNG does not, so edges would come out dark.
fn straight([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    static BY_ALPHA: LazyLock<Vec<[u8; 256]>> = LazyLock::new(|| {
        let row = |alpha: u8| std::array::from_fn(|value| divided(value as f64 / 255.0, f64::from(alpha) / 255.0));
        (0..=255).map(row).collect()
    });
    let table = &BY_ALPHA[usize::from(alpha)];
    [table[usize::from(red)], table[usize::from(green)], table[usize::from(blue)], alpha]
}

fn divided(srgb: f64, opacity: f64) -> u8 {
    if opacity == 0.0 {
        return 0;
    }
    let linear = if srgb <= 0.04045 { srgb / 12.92 } else { ((srgb + 0.055) / 1.055).powf(2.4) };
    let linear = (linear / opacity).min(1.0);
    let srgb = if linear <= 0.003_130_8 { 12.92 * linear } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 };
    (255.0 * srgb).round() as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_covered_pixel_gets_its_full_colour_back() {
        // Half of white's light is 188 in sRGB, and half of 128's is 93.
        assert_eq!(straight([188, 93, 0, 128]), [255, 129, 0, 128]);
        assert!((0..=255).all(|value| straight([value, 0, 0, 255]) == [value, 0, 0, 255]));
    }
}
