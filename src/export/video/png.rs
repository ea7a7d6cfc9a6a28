//! PNG frames, opaque or with a clear background.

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

/// The renderer multiplies colours by their opacity. PNG does not, so edges would come out dark.
fn straight([red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
    let divided = |value: u8| (255.0 * f32::from(value) / f32::from(alpha.max(1))).round() as u8;
    [divided(red), divided(green), divided(blue), alpha]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_covered_pixel_gets_its_full_colour_back() {
        assert_eq!(straight([128, 64, 0, 128]), [255, 128, 0, 128]);
        assert!((0..=255).all(|value| straight([value, 0, 0, 255]) == [value, 0, 0, 255]));
    }
}
