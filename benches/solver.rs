//! Error, time and memory of the solvers. Each row runs in a process of its own, so that its peak memory is its own.

mod memory;

use std::process::Command;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use diskfall::{Amplitudes, Method, Progress, Quality, Resistance, Result, Settings, Shape, benchmarks, solve};

const RADII: [f64; 10] = [0.35, 0.4, 0.5, 0.525, 0.7, 1.0, 2.0, 4.0, 16.0, f64::INFINITY];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let row: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    match row.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["density", density] => denser_mesh(density.parse()?)?,
        ["cancel", quality] => cancelling(Quality::from_str(quality, false)?, None)?,
        ["cancel", quality, side] => cancelling(Quality::from_str(quality, false)?, Some(side.parse()?))?,
        ["pinched", method] => pinched(Method::from_str(method, false)?)?,
        ["sweep", quality] => sweep(Quality::from_str(quality, false)?)?,
        [method, amplitudes, quality] => {
            let mut settings = Settings::default();
            (settings.method, settings.amplitudes) =
                (Method::from_str(method, false)?, Amplitudes::from_str(amplitudes, false)?);
            settings.quality = Quality::from_str(quality, false)?;
            over_all_radii(settings)?;
        }
        _ => {
            let solvers = [
                "augmented energy draft",
                "augmented energy standard",
                "augmented energy fine",
                "augmented jumps standard",
                "plain energy standard",
                "boundary-integral energy draft",
                "boundary-integral energy standard",
            ];
            for row in solvers.into_iter().chain([
                "density 1",
                "density 1.3",
                "density 1.6",
                "density 2.25",
                "cancel draft",
                "cancel standard",
                "cancel fine",
                "cancel standard 160",
                "cancel fine 160",
                "pinched augmented",
                "pinched boundary-integral",
                "sweep standard",
            ]) {
                Command::new(std::env::current_exe()?).args(row.split(' ')).status()?;
            }
        }
    }
    Ok(())
}

/// The fine boundary integral, which the tests hold to the independent reference values.
fn exact(shape: Shape) -> Result<Resistance> {
    let mut settings = Settings::default();
    (settings.method, settings.quality) = (Method::BoundaryIntegral, Quality::Fine);
    Ok(solve(shape, settings, &Progress::default())?.resistance)
}

fn over_all_radii(settings: Settings) -> Result<()> {
    let mut rows = Vec::new();
    for radius in RADII {
        let (shape, start) = (Shape::round(radius)?, Instant::now());
        let solution = solve(shape, settings, &Progress::default())?;
        rows.push((shape, solution, start.elapsed().as_secs_f64()));
    }
    let memory = memory::megabytes("VmHWM");
    println!("{:?}, {:?}, {:?}: peak {memory:.0} MB", settings.method, settings.amplitudes, settings.quality);
    for (shape, solution, seconds) in rows {
        let exact = exact(shape)?;
        let (error, c12) = (
            solution.resistance.error_against(&exact),
            solution.resistance.couplings()[0] / exact.couplings()[0] - 1.0,
        );
        println!(
            "  Rc {:<6} error {error:.1e}  estimate {:.1e}  C12 {:+8.2}%  {seconds:.4} s",
            shape.radius(),
            solution.error_estimate,
            100.0 * c12
        );
    }
    Ok(())
}

/// At standard quality, on the shapes that have reference matrices.
fn pinched(method: Method) -> Result<()> {
    let shapes =
        [(0.5, 1.0, 0.05), (0.5, 1.0, 0.3), (0.5, 1.0, 0.6), (0.4, 1.0, 0.2), (2.0, 1.0, 0.4), (0.7, 1.5, 0.3)];
    let mut settings = Settings::default();
    settings.method = method;
    for (radius, aspect, pinch) in shapes {
        let (shape, start) = (Shape::pinched(radius, aspect, pinch)?, Instant::now());
        let solution = solve(shape, settings, &Progress::default())?;
        let seconds = start.elapsed().as_secs_f64();
        let error = solution.resistance.error_against(&exact(shape)?);
        println!(
            "  Rc {radius}, pinch {pinch}: error {error:.1e}, estimate {:.1e}, {seconds:.3} s",
            solution.error_estimate
        );
    }
    println!("{method:?}, pinched: peak {:.0} MB", memory::megabytes("VmHWM"));
    Ok(())
}

fn sweep(quality: Quality) -> Result<()> {
    let (mut settings, mut largest, mut largest_share) = (Settings::default(), 0.0_f64, 0.0_f64);
    settings.quality = quality;
    for step in 0..200 {
        let shape = Shape::round(RADII[0] / (f64::from(step) / 199.0))?;
        let solution = solve(shape, settings, &Progress::default())?;
        let error = solution.resistance.error_against(&exact(shape)?);
        (largest, largest_share) = (largest.max(error), largest_share.max(error / solution.error_estimate));
    }
    println!("{quality:?}, 200 curvatures: error at most {largest:.1e}, and {largest_share:.2} of its estimate");
    Ok(())
}

fn denser_mesh(density: f64) -> Result<()> {
    let (shape, start) = (Shape::round(0.5)?, Instant::now());
    let (resistance, cells, unknowns) = benchmarks::solve_on_denser_mesh(shape, density)?;
    let (seconds, memory) = (start.elapsed().as_secs_f64(), memory::megabytes("VmHWM"));
    println!(
        "{cells} cells, {unknowns} unknowns: error {:.1e}, {seconds:.1} s, {memory:.0} MB",
        resistance.error_against(&exact(shape)?)
    );
    Ok(())
}

fn cancelling(quality: Quality, tank: Option<f64>) -> Result<()> {
    let (shape, mut settings, start) = (Shape::round(0.5)?, Settings::default(), Instant::now());
    (settings.quality, settings.tank) = (quality, tank);
    solve(shape, settings, &Progress::default())?;
    let whole = start.elapsed();
    let delay = |twentieths: u32| {
        let progress = Progress::default();
        let cancelled = std::thread::scope(|scope| {
            scope.spawn(|| solve(shape, settings, &progress));
            std::thread::sleep(whole * twentieths / 20);
            progress.cancel();
            Instant::now()
        });
        cancelled.elapsed()
    };
    println!(
        "{quality:?}, tank {tank:?}: cancelling at 20 moments took at most {:.0?}",
        (0..20).map(delay).max().unwrap_or(Duration::ZERO)
    );
    Ok(())
}
