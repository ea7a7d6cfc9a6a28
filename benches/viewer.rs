//! The window's own work in a frame, and what exporting adds to rendering.

use std::time::{Duration, Instant};

use diskfall::Result;
use diskfall::benchmarks::{Offscreen, Window, first_flow_picture};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut window = Window::open("(playback: (cycles: 10))")?;
    report("pitch slider to new path", 170, |k| window.change(1.0 + k as f64, 0.5))?;
    report("curvature slider to new path and portrait", 200, |k| window.change(62.0, 0.35 / (1.0 - k as f64 / 200.0)))?;

    for (name, disk) in [("a pinch", "pinch: 0.05"), ("no mirror plane", "pinch: 0.05, weight_at: (0.002, 0, 0)")] {
        let mut window = Window::open(&format!("(disks: [({disk})])"))?;
        report(&format!("pitch slider to new path, with {name}"), 170, |k| window.change(1.0 + k as f64, 0.5))?;
        report(&format!("curvature slider, with {name}"), 50, |k| window.change(62.0, 0.5 + 0.01 * k as f64))?;
    }
    report("first picture of the flow", 10, |_| first_flow_picture("(flow: ())"))?;

    let disks: String = (1..=8).map(|k| format!("(pitch: {}, roll: 90),", 20 * k - 5)).collect();
    let all_plots = "view: (ghosts: true, arrows: true, plots: [from_above, angles, torques, sphere, kinds])";
    for (name, scene) in [
        ("one disk", "()".to_owned()),
        ("eight disks", format!("(disks: [{disks}])")),
        ("eight disks and every plot", format!("(disks: [{disks}], {all_plots})")),
        ("the flow", "(flow: ())".to_owned()),
    ] {
        let mut window = Window::open(&scene)?;
        report(&format!("frame with {name}"), 3600, |_| {
            window.frame();
            Ok(())
        })?;
    }

    let mut cloud = Offscreen::open("(cloud: (count: 10000), video: (start: 3))")?;
    report("frame with a cloud of 10,000", 200, |frame| cloud.prepare(frame))?;

    let folder = tempfile::tempdir()?;
    for (size, count) in [("(1280, 720)", 150), ("(1920, 1080)", 60), ("(3840, 2160)", 20)] {
        let mut film = Offscreen::open(&format!("(video: (size: {size}, start: 2))"))?;
        // Taking turns, and the best of three, keeps a drifting clock speed out of the ratio.
        let mut best = [Duration::MAX; 2];
        for _ in 0..3 {
            best[0] = best[0].min(timed(|| film.render(0..count, drop))?);
            best[1] = best[1].min(timed(|| film.record(count, &folder.path().join("film.mp4")))?);
        }
        let [bare, whole] = best.map(|time| count as f64 / time.as_secs_f64());
        println!(
            "{size}: {bare:.1} frames/s rendered, {whole:.1} exported to MP4, {:+.0}% time",
            100.0 * (bare / whole - 1.0)
        );
    }

    Ok(())
}

fn timed(work: impl FnOnce() -> Result<()>) -> Result<Duration> {
    let start = Instant::now();
    work().map(|()| start.elapsed())
}

fn report(name: &str, count: usize, mut work: impl FnMut(usize) -> Result<()>) -> Result<()> {
    let mut times = (0..count).map(|k| timed(|| work(k))).collect::<Result<Vec<_>>>()?;
    times.sort();
    println!("{name}: median {:.2?}, 95th percentile {:.2?}", times[count / 2], times[count * 95 / 100]);
    Ok(())
}
