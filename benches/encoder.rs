//! The MP4 encoder alone, beside x264's `veryfast` at equal PSNR. It needs ffmpeg, and Linux for processor times.
//!
//! Frames are rendered first and held in memory. diskfall's time includes turning RGB into Y′CbCr and writing the
//! MP4. x264 is handed that same Y′CbCr ready made, and both are measured against it.

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use diskfall::benchmarks::Offscreen;

const FRAMES: usize = 60;
const RAW_INPUT: &str = "-f rawvideo -pix_fmt yuv420p -s 1920x1080 -r 30 -i source.yuv";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Clone, Copy)]
struct Seconds {
    wall: f64,
    processor: f64,
}

fn main() -> Result<()> {
    for camera in ["as_on_screen", "circling"] {
        let folder = tempfile::tempdir()?;
        let folder = folder.path();
        let scene = format!("(video: (size: (1920, 1080), seconds: 2, start: 2, camera: {camera}))");
        let mut film = Offscreen::open(&scene)?;
        let mut frames = Vec::new();
        film.render(0..FRAMES, |frame| frames.push(frame))?;
        std::fs::write(folder.join("source.yuv"), film.raw_video(&frames))?;

        let own = best_of_three(|| {
            let (start, used) = (Instant::now(), processor_seconds()?);
            film.encode(&frames, &folder.join("diskfall.mp4"))?;
            Ok(Seconds { wall: start.elapsed().as_secs_f64(), processor: processor_seconds()? - used })
        })?;
        report(camera, folder, "diskfall.mp4", own)?;

        let rate_factor = rate_factor_for(folder, psnr(folder, "diskfall.mp4")?)?;
        report(camera, folder, "x264.mp4", best_of_three(|| x264(folder, rate_factor))?)?;
    }
    Ok(())
}

fn best_of_three(mut run: impl FnMut() -> Result<Seconds>) -> Result<Seconds> {
    let mut best = run()?;
    for _ in 0..2 {
        let next = run()?;
        best = Seconds { wall: best.wall.min(next.wall), processor: best.processor.min(next.processor) };
    }
    Ok(best)
}

fn report(camera: &str, folder: &Path, file: &str, time: Seconds) -> Result<()> {
    println!(
        "{camera}, {file}: {:.0} frames/s, {:.1} ms of processor time a frame, {:.1} dB, {:.0} kB",
        FRAMES as f64 / time.wall,
        1e3 * time.processor / FRAMES as f64,
        psnr(folder, file)?,
        std::fs::metadata(folder.join(file))?.len() as f64 / 1e3,
    );
    Ok(())
}

/// The quality setting at which x264 reaches this PSNR.
fn rate_factor_for(folder: &Path, decibels: f64) -> Result<f64> {
    /// About how much PSNR one step of the rate factor costs.
    const SLOPE: f64 = 0.75;
    let mut rate_factor = 10.0;
    for _ in 0..4 {
        x264(folder, rate_factor)?;
        let excess = psnr(folder, "x264.mp4")? - decibels;
        if excess.abs() < 0.05 {
            break;
        }
        rate_factor = (rate_factor + excess / SLOPE).clamp(1.0, 51.0);
    }
    Ok(rate_factor)
}

fn x264(folder: &Path, rate_factor: f64) -> Result<Seconds> {
    let options = format!("-c:v libx264 -preset veryfast -tune psnr -crf {rate_factor} -g 60");
    let log = ffmpeg(folder, &format!("-benchmark {RAW_INPUT} {options} -y x264.mp4"))?;
    let processor = number_after(&log, "utime=")? + number_after(&log, "stime=")?;
    Ok(Seconds { wall: number_after(&log, "rtime=")?, processor })
}

fn psnr(folder: &Path, file: &str) -> Result<f64> {
    number_after(&ffmpeg(folder, &format!("-i {file} {RAW_INPUT} -lavfi psnr -f null -"))?, "average:")
}

fn ffmpeg(folder: &Path, arguments: &str) -> Result<String> {
    let output = Command::new("ffmpeg").args(arguments.split(' ')).current_dir(folder).output()?;
    Ok(String::from_utf8_lossy(&output.stderr).into_owned())
}

fn number_after(log: &str, label: &str) -> Result<f64> {
    let (_, rest) = log.split_once(label).ok_or_else(|| format!("ffmpeg printed no {label}\n{log}"))?;
    Ok(rest.split(|c: char| !c.is_ascii_digit() && c != '.').next().unwrap_or_default().parse()?)
}

/// The user and system time of all threads.
fn processor_seconds() -> Result<f64> {
    const TICKS_PER_SECOND: f64 = 100.0;
    let status = std::fs::read_to_string("/proc/self/stat")?;
    let (_, after_name) = status.rsplit_once(") ").ok_or("unreadable /proc/self/stat")?;
    let fields: Vec<_> = after_name.split(' ').collect();
    Ok((fields[11].parse::<f64>()? + fields[12].parse::<f64>()?) / TICKS_PER_SECOND)
}
