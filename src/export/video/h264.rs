//! H.264 by the built-in OpenH264.

use openh264::OpenH264API;
use openh264::encoder::{self, BitRate, Complexity, EncoderConfig, FrameRate, IntraFramePeriod, QpRange, VuiConfig};
use openh264::formats::YUVSlices;

use super::uncompressed::Uncompressed;
use super::yuv::Planes;
use crate::error::{Error, Result};
use crate::scene::Video;

/// OpenH264 stops at 4K.
pub(super) fn can_compress((width, height): (u32, u32)) -> bool {
    width.max(height) <= 3840 && width.min(height) <= 2160
}

pub(super) enum Encoder {
    OpenH264(Box<encoder::Encoder>),
    Uncompressed(Uncompressed),
}

impl Encoder {
    pub fn new(video: &Video) -> Result<Self> {
        let between_keyframes = 2 * video.fps;
        if !can_compress(video.size) {
            return Ok(Self::Uncompressed(Uncompressed::new(between_keyframes)));
        }
        // The quantiser is fixed, so the bit rate only decides which level the stream declares.
        let bit_rate = (video.size.0 * video.size.1 / 5).saturating_mul(video.fps).clamp(100_000, 100_000_000);
        let config = EncoderConfig::new()
            .bitrate(BitRate::from_bps(bit_rate))
            .qp(QpRange::new(14, 14))
            .rate_control_mode(encoder::RateControlMode::Bufferbased)
            .skip_frames(false)
            .max_frame_rate(FrameRate::from_hz(video.fps as f32))
            .intra_frame_period(IntraFramePeriod::from_num_frames(between_keyframes))
            .scene_change_detect(false)
            .adaptive_quantization(false)
            .background_detection(false)
            .complexity(Complexity::Low)
            .num_threads(1)
            .vui(VuiConfig::bt709());
        encoder::Encoder::with_api_config(OpenH264API::from_source(), config)
            .map(|encoder| Self::OpenH264(Box::new(encoder)))
            .map_err(failed)
    }

    /// The frame's NAL units, without start codes.
    pub fn encode(&mut self, picture: Planes) -> Result<Vec<Vec<u8>>> {
        match self {
            Self::Uncompressed(encoder) => Ok(encoder.encode(picture)),
            Self::OpenH264(encoder) => {
                let (Planes { size, planes: [luma, blue, red] }, half) = (&picture, picture.size.0 / 2);
                let stream =
                    encoder.encode(&YUVSlices::new((luma, blue, red), *size, (size.0, half, half))).map_err(failed)?;
                let mut units = Vec::new();
                for layer in (0..stream.num_layers()).filter_map(|index| stream.layer(index)) {
                    let coded = (0..layer.nal_count()).filter_map(|index| layer.nal_unit(index));
                    units.extend(
                        coded.map(|unit| unit.iter().skip_while(|&&byte| byte == 0).skip(1).copied().collect()),
                    );
                }
                Ok(units)
            }
        }
    }
}

fn failed(error: openh264::Error) -> Error {
    Error::Failed(format!("the video encoder failed: {error}; try another size, or numbered PNGs"))
}
