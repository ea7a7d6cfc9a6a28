//! An MP4 with its index at the front. The frame count is known, so the index's room is reserved and filled last.

use std::fs::File;
use std::io::{Seek, Write};

use super::h264::Encoder;
use super::level;
use super::yuv::Planes;
use crate::error::{Error, Result};
use crate::files::write_failure;
use crate::scene::Video;

const IDENTITY: [u32; 9] = [0x1_0000, 0, 0, 0, 0x1_0000, 0, 0, 0, 0x4000_0000];

#[derive(Default)]
struct Track {
    sequence_parameters: Vec<u8>,
    picture_parameters: Vec<u8>,
    sizes: Vec<u32>,
    /// Counted from 1.
    keyframes: Vec<u32>,
}

impl Track {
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

pub(super) fn write(
    mut file: &File,
    video: &Video,
    frames: impl Iterator<Item = Result<impl AsRef<[u8]>>>,
) -> Result<()> {
    // For each frame at most a size, a 64-bit offset and a keyframe number.
    let start = 2048 + 16 * video.frame_count();
    file.write_all(&vec![0; start]).map_err(write_failure)?;
    let (mut encoder, mut track) = (Encoder::new(video)?, Track::default());
    let mut picture = Planes::new(video.size);
    for frame in frames {
        picture.fill(frame?.as_ref());
        let mut sample = Vec::new();
        for unit in encoder.encode(&picture)? {
            let number = track.sizes.len() as u32 + 1;
            match unit.first().map(|header| header & 0x1f) {
                Some(7) => track.sequence_parameters = unit,
                Some(8) => track.picture_parameters = unit,
                kind => {
                    track.keyframes.extend((kind == Some(5) && sample.is_empty()).then_some(number));
                    sample.extend((unit.len() as u32).to_be_bytes());
                    sample.extend(unit);
                }
            }
        }
        if sample.is_empty() || track.sequence_parameters.len() < 4 {
            return Err(Error::Failed("the video encoder dropped a frame; try numbered PNGs".into()));
        }
        file.write_all(&sample).map_err(write_failure)?;
        track.sizes.push(sample.len() as u32);
    }
    track.raise_level(video);
    let mut head =
        [atom(b"ftyp", &[b"mp42", &words(&[0]), b"isommp42avc1"]), index(video, &track, start as u64)].concat();
    head.extend(atom(b"free", &[&vec![0; start - 24 - head.len()]]));
    let data_length = 16 + track.sizes.iter().map(|&size| u64::from(size)).sum::<u64>();
    head.extend([&words(&[1])[..], b"mdat", &data_length.to_be_bytes()].concat());
    file.rewind().and_then(|()| file.write_all(&head)).map_err(write_failure)
}

fn index(video: &Video, track: &Track, start: u64) -> Vec<u8> {
    let (count, (width, height)) = (track.sizes.len() as u32, video.size);
    let (rate, ticks_per_frame) = match video.rate() {
        (frames, 1) => (1000 * frames, 1000),
        fraction => fraction,
    };
    let duration = count * ticks_per_frame;
    let offsets: Vec<u64> =
        track.sizes.iter().scan(start, |next, &size| Some(std::mem::replace(next, *next + u64::from(size)))).collect();
    let offsets = match offsets.iter().map(|&offset| u32::try_from(offset)).collect::<Result<Vec<_>, _>>() {
        Ok(short) => atom(b"stco", &[&words(&[0, count]), &words(&short)]),
        Err(_) => atom(
            b"co64",
            &[&words(&[0, count]), &offsets.iter().flat_map(|offset| offset.to_be_bytes()).collect::<Vec<_>>()],
        ),
    };
    let samples = [
        atom(b"stsd", &[&words(&[0, 1]), &description(video, track)]),
        atom(b"stts", &[&words(&[0, 1, count, ticks_per_frame])]),
        atom(b"stss", &[&words(&[0, track.keyframes.len() as u32]), &words(&track.keyframes)]),
        atom(b"stsc", &[&words(&[0, 1, 1, 1, 1])]),
        atom(b"stsz", &[&words(&[0, 0, count]), &words(&track.sizes)]),
        offsets,
    ];
    let in_this_file = atom(b"dinf", &[&atom(b"dref", &[&words(&[0, 1]), &atom(b"url ", &[&words(&[1])])])]);
    let media = [
        // 0x55c4 is the language "undetermined".
        atom(b"mdhd", &[&words(&[0, 0, 0, rate, duration, 0x55c4_0000])]),
        atom(b"hdlr", &[&words(&[0, 0]), b"vide", &words(&[0; 3]), b"diskfall\0"]),
        atom(b"minf", &[&atom(b"vmhd", &[&words(&[1, 0, 0])]), &in_this_file, &atom(b"stbl", &[&samples.concat()])]),
    ];
    let movie = atom(
        b"mvhd",
        &[
            &words(&[0, 0, 0, rate, duration, 0x1_0000, 0x100_0000, 0, 0]),
            &words(&IDENTITY),
            &words(&[0, 0, 0, 0, 0, 0, 2]),
        ],
    );
    let header = atom(
        b"tkhd",
        &[&words(&[3, 0, 0, 1, 0, duration, 0, 0, 0, 0]), &words(&IDENTITY), &words(&[width << 16, height << 16])],
    );
    atom(b"moov", &[&movie, &atom(b"trak", &[&header, &atom(b"mdia", &[&media.concat()])])])
}

fn description(
    video: &Video,
    Track { sequence_parameters: sequence, picture_parameters: picture, .. }: &Track,
) -> Vec<u8> {
    let length = |unit: &[u8]| (unit.len() as u16).to_be_bytes();
    let decoder = atom(
        b"avcC",
        &[&[1], &sequence[1..4], &[0xff, 0xe1], &length(sequence), sequence, &[1], &length(picture), picture],
    );
    // BT.709 primaries, the sRGB transfer, the BT.709 matrix, and limited range.
    let colours = atom(b"colr", &[b"nclx", &[0, 1, 0, 13, 0, 1, 0]]);
    let fields = words(&[0, 1, 0, 0, 0, 0, video.size.0 << 16 | video.size.1, 72 << 16, 72 << 16, 0]);
    atom(
        b"avc1",
        &[&fields, &[0, 1], &[0; 32], &[0, 24, 0xff, 0xff], &decoder, &colours, &atom(b"pasp", &[&words(&[1, 1])])],
    )
}

fn atom(kind: &[u8; 4], parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [&words(&[8 + body.len() as u32])[..], kind, &body].concat()
}

fn words(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}
