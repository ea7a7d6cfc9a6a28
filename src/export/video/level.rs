//! H.264's levels, which tell a player how much decoding a stream needs. The limits are those of ITU-T H.264,
//! table A-1 and section A.3.1.

use crate::scene::Video;

/// Ten times the level's number, as a stream declares it.
pub(super) type Level = u8;

pub(super) const HIGHEST: Level = 62;
/// The highest that the decoder of Windows, and so of PowerPoint, takes.
const POWERPOINT: Level = 51;
const POWERPOINT_SMALLEST: u32 = 48;
const POWERPOINT_LARGEST: (u32, u32) = (4096, 2304);

/// Each level, with the most macroblocks in a second, macroblocks in a frame, and kilobits in a second.
const LIMITS: [(Level, u32, u32, u32); 19] = [
    (10, 1_485, 99, 64),
    (11, 3_000, 396, 192),
    (12, 6_000, 396, 384),
    (13, 11_880, 396, 768),
    (20, 11_880, 396, 2_000),
    (21, 19_800, 792, 4_000),
    (22, 20_250, 1_620, 4_000),
    (30, 40_500, 1_620, 10_000),
    (31, 108_000, 3_600, 14_000),
    (32, 216_000, 5_120, 20_000),
    (40, 245_760, 8_192, 20_000),
    (41, 245_760, 8_192, 50_000),
    (42, 522_240, 8_704, 50_000),
    (50, 589_824, 22_080, 135_000),
    (51, 983_040, 36_864, 240_000),
    (52, 2_073_600, 36_864, 240_000),
    (60, 4_177_920, 139_264, 240_000),
    (61, 8_355_840, 139_264, 480_000),
    (62, 16_711_680, 139_264, 800_000),
];

/// OpenH264 stops at 4K.
pub(super) fn can_compress((width, height): (u32, u32)) -> bool {
    width.max(height) <= 3840 && width.min(height) <= 2160
}

/// The lowest level that covers the video, if any does.
pub(super) fn needed(video: &Video, bits_per_second: f64) -> Option<Level> {
    let (columns, rows) = (video.size.0.div_ceil(16), video.size.1.div_ceil(16));
    let rate = video.frames_per_second();
    let covering = LIMITS.into_iter().find(|&(level, per_second, per_frame, kilobits)| {
        let fastest = if level < 60 { 172.0 } else { 300.0 };
        columns * rows <= per_frame
            && columns.max(rows).pow(2) <= 8 * per_frame
            && f64::from(columns * rows) * rate <= f64::from(per_second)
            && rate <= fastest
            && bits_per_second <= 1000.0 * f64::from(kilobits)
    });
    covering.map(|(level, ..)| level)
}

/// Warns if PowerPoint's decoder will not take an MP4 of this size and rate.
pub(super) fn powerpoint_warning(video: &Video) -> Option<String> {
    let (width, height) = video.size;
    let (widest, tallest) = POWERPOINT_LARGEST;
    let reason = if width.min(height) < POWERPOINT_SMALLEST || width > widest || height > tallest {
        format!("it takes sizes from {POWERPOINT_SMALLEST}x{POWERPOINT_SMALLEST} to {widest}x{tallest}")
    } else if !can_compress(video.size) || needed(video, 0.0).is_none_or(|level| level > POWERPOINT) {
        "it takes H.264 up to level 5.1, which allows 4K at 30 frames a second or 1080p at 120".into()
    } else {
        return None;
    };
    Some(format!("PowerPoint may not play {width}x{height} at {} frames a second: {reason}.", video.fps))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_videos_get_their_standard_levels_and_warnings() {
        for (size, fps, level, is_warned) in [
            ((1280, 720), 30.0, Some(31), false),
            ((1920, 1080), 29.97, Some(40), false),
            ((1920, 1080), 60.0, Some(42), false),
            ((1920, 1080), 120.0, Some(51), false),
            ((3840, 2160), 30.0, Some(51), false),
            ((3840, 2160), 60.0, Some(52), true),
            ((2160, 3840), 30.0, Some(51), true),
            ((320, 180), 240.0, Some(60), true),
            ((46, 48), 30.0, Some(10), true),
            ((7680, 4320), 240.0, None, true),
        ] {
            let video = Video { size, fps, ..Video::default() };
            assert_eq!((needed(&video, 0.0), powerpoint_warning(&video).is_some()), (level, is_warned), "{video:?}");
        }
        assert_eq!(needed(&Video::default(), 15e6), Some(32));
    }
}
