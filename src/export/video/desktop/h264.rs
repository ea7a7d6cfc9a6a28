//! H.264 by the built-in OpenH264.

use openh264::OpenH264API;
use openh264::encoder::{self, BitRate, Complexity, EncoderConfig, FrameRate, IntraFramePeriod, QpRange, VuiConfig};
use openh264::formats::YUVSlices;
use openh264_sys2::{ENCODER_OPTION_SVC_ENCODE_PARAM_EXT, SEncParamExt, SM_FIXEDSLCNUM_SLICE};

use super::uncompressed::Uncompressed;
use crate::error::{Error, Result};
use crate::export::video::level::can_compress;
use crate::export::video::yuv::Planes;
use crate::scene::Video;

/// Fine enough that thin lines and text stay clean.
const QUANTISER: u8 = 14;
/// Bands of a frame that are coded side by side. Their number is fixed, so the bytes do not depend on the cores.
const SLICES: usize = 4;
/// Below this many pixels each way, a frame is not worth dividing.
const SMALLEST_SLICED: u32 = 256;

pub(super) enum Encoder {
    OpenH264(Box<encoder::Encoder>),
    Uncompressed(Uncompressed),
}

impl Encoder {
    pub fn new(video: &Video) -> Result<Self> {
        let fps = video.fps.round() as u32;
        let between_keyframes = 2 * fps;
        if !can_compress(video.size) {
            return Ok(Self::Uncompressed(Uncompressed::new(between_keyframes)));
        }
        // The quantiser is fixed, so the bit rate only decides the least level that the stream declares.
        let bit_rate = (video.size.0 * video.size.1 / 5).saturating_mul(fps).clamp(100_000, 100_000_000);
        let config = EncoderConfig::new()
            .bitrate(BitRate::from_bps(bit_rate))
            .qp(QpRange::new(QUANTISER, QUANTISER))
            .rate_control_mode(encoder::RateControlMode::Bufferbased)
            .skip_frames(false)
            .max_frame_rate(FrameRate::from_hz(video.fps as f32))
            .intra_frame_period(IntraFramePeriod::from_num_frames(between_keyframes))
            .scene_change_detect(false)
            .adaptive_quantization(false)
            .background_detection(false)
            .complexity(Complexity::Low)
            .num_threads(1)
            .vui(VuiConfig::srgb().full_range(false));
        let mut encoder = encoder::Encoder::with_api_config(OpenH264API::from_source(), config).map_err(failed)?;
        if video.size.0.min(video.size.1) >= SMALLEST_SLICED {
            let cores = std::thread::available_parallelism().map_or(1, usize::from);
            divide_into_slices(&mut encoder, video.size, cores.min(SLICES))?;
        }
        Ok(Self::OpenH264(Box::new(encoder)))
    }

    /// The frame's NAL units, without start codes.
    pub fn encode(&mut self, picture: &Planes) -> Result<Vec<Vec<u8>>> {
        match self {
            Self::Uncompressed(encoder) => Ok(encoder.encode(picture.clone())),
            Self::OpenH264(encoder) => compress(encoder, picture),
        }
    }
}

fn compress(encoder: &mut encoder::Encoder, picture: &Planes) -> Result<Vec<Vec<u8>>> {
    let [luma, blue, red] = &picture.planes;
    let width = picture.size.0;
    let source = YUVSlices::new((luma, blue, red), picture.size, (width, width / 2, width / 2));
    let stream = encoder.encode(&source).map_err(failed)?;
    let mut units = Vec::new();
    for layer in (0..stream.num_layers()).filter_map(|index| stream.layer(index)) {
        for unit in (0..layer.nal_count()).filter_map(|index| layer.nal_unit(index)) {
            let start_code = 1 + unit.iter().take_while(|&&byte| byte == 0).count();
            units.push(unit.get(start_code..).unwrap_or_default().to_vec());
        }
    }
    Ok(units)
}

/// The `openh264` crate has no setting for slices, so they are set on the encoder underneath.
fn divide_into_slices(encoder: &mut encoder::Encoder, size: (u32, u32), threads: usize) -> Result<()> {
    // That encoder is not set up until it has had a frame.
    compress(encoder, &Planes::new(size))?;
    let option = ENCODER_OPTION_SVC_ENCODE_PARAM_EXT;
    let mut settings = SEncParamExt::default();
    // SAFETY: this option reads or writes one `SEncParamExt`, and keeps no pointer to it.
    let read = unsafe { encoder.raw_api().get_option(option, (&raw mut settings).cast()) };
    settings.iMultipleThreadIdc = threads as u16;
    // Balancing would move the slices' borders by how long each took.
    settings.bUseLoadBalancing = false;
    // The deblocking filter does nothing at so fine a quantiser, and its mode would follow the number of threads.
    settings.iLoopFilterDisableIdc = 1;
    settings.sSpatialLayers[0].sSliceArgument.uiSliceMode = SM_FIXEDSLCNUM_SLICE;
    settings.sSpatialLayers[0].sSliceArgument.uiSliceNum = SLICES as u32;
    // SAFETY: as above. The size and the format, which the crate relies on, are unchanged.
    if read != 0 || unsafe { encoder.raw_api().set_option(option, (&raw mut settings).cast()) } != 0 {
        return Err(failed("it refused its settings"));
    }
    encoder.force_intra_frame();
    Ok(())
}

fn failed(error: impl std::fmt::Display) -> Error {
    Error::Failed(format!("the video encoder failed: {error}; try another size, or numbered PNGs"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slice_of_pure_noise_does_not_overflow_its_share_of_the_buffer() {
        let video = Video { size: (642, 362), ..Video::default() };
        let mut encoder = Encoder::new(&video).unwrap();
        let mut picture = Planes::new(video.size);
        let mut random = fastrand::Rng::with_seed(1);
        for slice_kind in [5, 1, 1] {
            for plane in &mut picture.planes {
                let one_slice = plane.len() / SLICES;
                random.fill(&mut plane[..one_slice]);
            }
            let units = encoder.encode(&picture).unwrap();
            assert_eq!(units.iter().filter(|unit| unit[0] & 0x1f == slice_kind).count(), SLICES);
        }
    }
}
