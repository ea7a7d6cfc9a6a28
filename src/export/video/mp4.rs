//! An MP4 with its index at the front. The frame count is known, so the index's room is reserved and filled last.

use super::level;
use crate::error::{Error, Result};
use crate::scene::Video;

/// 1 in the fixed-point formats 16.16, 2.30 and 8.8, the last in the upper half of its word.
const ONE: u32 = 1 << 16;
const ONE_IN_2_30: u32 = 1 << 30;
const FULL_VOLUME: u32 = 1 << 24;
const IDENTITY: [u32; 9] = [ONE, 0, 0, 0, ONE, 0, 0, 0, ONE_IN_2_30];
/// Most boxes open with a version and flags.
const NO_FLAGS: u32 = 0;
/// Neither a time of creation nor one of modification, so that equal videos are equal files.
const UNDATED: [u32; 2] = [0; 2];
const TRACK_ID: u32 = 1;

/// The kinds of H.264's units, which are in the low bits of their first byte.
const KIND_MASK: u8 = 0x1f;
const KEYFRAME: u8 = 5;
const SEQUENCE_PARAMETERS: u8 = 7;
const PICTURE_PARAMETERS: u8 = 8;

/// The bytes that open a box, and one whose length takes 64 bits.
const BOX_HEADER: usize = 8;
const LONG_BOX_HEADER: usize = 16;

#[derive(Default)]
pub(super) struct Track {
    sequence_parameters: Vec<u8>,
    picture_parameters: Vec<u8>,
    sizes: Vec<u32>,
    /// Counted from 1.
    keyframes: Vec<u32>,
}

impl Track {
    /// Takes a frame's NAL units, without start codes, and returns the bytes that go next in the file.
    pub fn add_frame(&mut self, units: Vec<Vec<u8>>) -> Result<Vec<u8>> {
        let (mut sample, mut is_keyframe) = (Vec::new(), false);
        for unit in units {
            match unit.first().map(|header| header & KIND_MASK) {
                Some(SEQUENCE_PARAMETERS) => self.sequence_parameters = unit,
                Some(PICTURE_PARAMETERS) => self.picture_parameters = unit,
                kind => {
                    is_keyframe |= kind == Some(KEYFRAME);
                    sample.extend((unit.len() as u32).to_be_bytes());
                    sample.extend(unit);
                }
            }
        }
        if sample.is_empty() || self.sequence_parameters.len() < 4 {
            return Err(Error::Failed("the video encoder dropped a frame; try another format".into()));
        }
        self.sizes.push(sample.len() as u32);
        self.keyframes.extend(is_keyframe.then_some(self.sizes.len() as u32));
        Ok(sample)
    }

    /// What goes before the frames. It fills [`head_length`].
    pub fn head(&mut self, video: &Video) -> Vec<u8> {
        self.raise_level(video);
        let start = head_length(video);
        let mut head =
            [atom(b"ftyp", &[b"mp42", &words(&[0]), b"isommp42avc1"]), index(video, self, start as u64)].concat();
        let spare_room = start - head.len() - BOX_HEADER - LONG_BOX_HEADER;
        head.extend(atom(b"free", &[&vec![0; spare_room]]));
        let data_length = LONG_BOX_HEADER as u64 + self.sizes.iter().map(|&size| u64::from(size)).sum::<u64>();
        let length_follows = words(&[1]);
        head.extend([&length_follows[..], b"mdat", &data_length.to_be_bytes()].concat());
        head
    }

    /// OpenH264 reckons with 60 frames a second at most, and cannot know the bit rate beforehand.
    fn raise_level(&mut self, video: &Video) {
        const LEVEL_1B_FLAG: u8 = 0x10;
        let one_second = self.sizes.windows((video.fps.ceil() as usize).min(self.sizes.len()).max(1));
        let most_bytes = one_second.map(|sizes| sizes.iter().map(|&size| u64::from(size)).sum::<u64>()).max();
        let needed = level::needed(video, 8.0 * most_bytes.unwrap_or_default() as f64).unwrap_or(level::HIGHEST);
        if let [_header, _profile, flags, level, ..] = &mut self.sequence_parameters[..] {
            *flags &= !LEVEL_1B_FLAG;
            *level = needed.max(*level);
        }
    }
}

/// The room before the first frame: for each frame at most a size, a 64-bit offset and a keyframe number.
pub(super) fn head_length(video: &Video) -> usize {
    2048 + 16 * video.frame_count()
}

fn index(video: &Video, track: &Track, start: u64) -> Vec<u8> {
    const LANGUAGE_UNDETERMINED: u32 = 0x55c4_0000;
    const IN_THIS_FILE: u32 = 1;
    const VIDEO_HEADER_FLAGS: u32 = 1;
    let (ticks_per_second, ticks_per_frame) = match video.rate() {
        (frames, 1) => (1000 * frames, 1000),
        fraction => fraction,
    };
    let duration = track.sizes.len() as u32 * ticks_per_frame;
    let timing = [words(&[NO_FLAGS]), words(&UNDATED), words(&[ticks_per_second, duration])].concat();

    let location = atom(b"dinf", &[&table(b"dref", 1, &atom(b"url ", &[&words(&[IN_THIS_FILE])]))]);
    let video_header = atom(b"vmhd", &[&words(&[VIDEO_HEADER_FLAGS]), &zero_words(2)]);
    let media = [
        atom(b"mdhd", &[&timing, &words(&[LANGUAGE_UNDETERMINED])]),
        atom(b"hdlr", &[&words(&[NO_FLAGS]), &zero_words(1), b"vide", &zero_words(3), b"diskfall\0"]),
        atom(b"minf", &[&video_header, &location, &sample_tables(video, track, start, ticks_per_frame)]),
    ];
    let (speed_and_volume, next_track) = (words(&[ONE, FULL_VOLUME]), words(&[TRACK_ID + 1]));
    let movie_header =
        atom(b"mvhd", &[&timing, &speed_and_volume, &zero_words(2), &words(&IDENTITY), &zero_words(6), &next_track]);
    let whole_track = atom(b"trak", &[&track_header(video, duration), &atom(b"mdia", &[&media.concat()])]);
    atom(b"moov", &[&movie_header, &whole_track])
}

fn track_header(video: &Video, duration: u32) -> Vec<u8> {
    const ENABLED_AND_IN_MOVIE: u32 = 3;
    let (width, height) = video.size;
    let fields = [
        words(&[ENABLED_AND_IN_MOVIE]),
        words(&UNDATED),
        words(&[TRACK_ID]),
        zero_words(1),
        words(&[duration]),
        zero_words(4),
        words(&IDENTITY),
        words(&[width * ONE, height * ONE]),
    ];
    atom(b"tkhd", &[&fields.concat()])
}

/// Where each frame lies in the file, and when it is shown. Each is a chunk of its own.
fn sample_tables(video: &Video, track: &Track, start: u64, ticks_per_frame: u32) -> Vec<u8> {
    const SIZES_DIFFER: u32 = 0;
    let count = track.sizes.len() as u32;
    let (first_chunk, frames_per_chunk, description_number) = (1, 1, 1);
    let tables = [
        table(b"stsd", 1, &description(video, track)),
        table(b"stts", 1, &words(&[count, ticks_per_frame])),
        table(b"stss", track.keyframes.len() as u32, &words(&track.keyframes)),
        table(b"stsc", 1, &words(&[first_chunk, frames_per_chunk, description_number])),
        atom(b"stsz", &[&words(&[NO_FLAGS, SIZES_DIFFER, count]), &words(&track.sizes)]),
        offset_table(&track.sizes, start),
    ];
    atom(b"stbl", &[&tables.concat()])
}

fn offset_table(sizes: &[u32], start: u64) -> Vec<u8> {
    let (mut offsets, mut next) = (Vec::new(), start);
    for &size in sizes {
        offsets.push(next);
        next += u64::from(size);
    }
    let count = sizes.len() as u32;
    match offsets.iter().map(|&offset| u32::try_from(offset)).collect::<Result<Vec<_>, _>>() {
        Ok(short) => table(b"stco", count, &words(&short)),
        Err(_) => table(b"co64", count, &offsets.iter().flat_map(|offset| offset.to_be_bytes()).collect::<Vec<_>>()),
    }
}

fn description(video: &Video, track: &Track) -> Vec<u8> {
    const DATA_REFERENCE: u32 = 1;
    const DOTS_PER_INCH: u32 = 72 * ONE;
    const ONE_FRAME_PER_SAMPLE: [u8; 2] = [0, 1];
    const NO_ENCODER_NAME: [u8; 32] = [0; 32];
    const DEPTH_24_WITHOUT_PALETTE: [u8; 4] = [0, 24, 0xff, 0xff];
    let (width, height) = video.size;
    let fields = [
        zero_words(1),
        words(&[DATA_REFERENCE]),
        zero_words(4),
        words(&[width << 16 | height, DOTS_PER_INCH, DOTS_PER_INCH]),
        zero_words(1),
        [&ONE_FRAME_PER_SAMPLE[..], &NO_ENCODER_NAME, &DEPTH_24_WITHOUT_PALETTE].concat(),
    ];
    // BT.709 primaries, the sRGB transfer, the BT.709 matrix, and limited range.
    let colours = atom(b"colr", &[b"nclx", &[0, 1, 0, 13, 0, 1, 0]]);
    let square_pixels = atom(b"pasp", &[&words(&[1, 1])]);
    atom(b"avc1", &[&fields.concat(), &decoder_settings(track), &colours, &square_pixels])
}

fn decoder_settings(track: &Track) -> Vec<u8> {
    const VERSION: u8 = 1;
    const LENGTHS_TAKE_FOUR_BYTES: u8 = 0xff;
    const ONE_SEQUENCE_SET: u8 = 0xe1;
    const ONE_PICTURE_SET: u8 = 1;
    let with_length = |unit: &[u8]| [&(unit.len() as u16).to_be_bytes(), unit].concat();
    let profile_and_level = &track.sequence_parameters[1..4];
    let (sequence, picture) = (with_length(&track.sequence_parameters), with_length(&track.picture_parameters));
    let counts = [LENGTHS_TAKE_FOUR_BYTES, ONE_SEQUENCE_SET];
    atom(b"avcC", &[&[VERSION], profile_and_level, &counts, &sequence, &[ONE_PICTURE_SET], &picture])
}

fn table(kind: &[u8; 4], count: u32, entries: &[u8]) -> Vec<u8> {
    atom(kind, &[&words(&[NO_FLAGS, count]), entries])
}

fn atom(kind: &[u8; 4], parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [&words(&[(BOX_HEADER + body.len()) as u32])[..], kind, &body].concat()
}

/// For fields that are reserved, or unused in a silent video.
fn zero_words(count: usize) -> Vec<u8> {
    vec![0; 4 * count]
}

fn words(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}
