//! The torque on a disk that is held at an angle in the tank and lowered at unit speed.

use super::{Context, Made, csv, page};
use crate::body::{Release, Resistance, Shape};
use crate::error::Result;
use crate::picture::plot::{Axis, Chart, Dash, Pen, Point};
use crate::stokes::{DiskProblem, Problem, Quality, Settings};
use crate::store::Solved;

const SIDES: [f64; 2] = [160.0, 320.0];
const YAWS: [f64; 2] = [0.0, 22.5];
const AXES: [&str; 2] = ["pitch", "roll"];

/// A tilt in degrees, with its places in [`SIDES`], [`YAWS`] and [`AXES`].
pub(super) struct Case {
    pub tank: usize,
    pub yaw: usize,
    pub axis: usize,
    pub angle: f64,
}

impl Case {
    fn release(&self) -> Release {
        let [pitch_deg, roll_deg] = [0, 1].map(|axis| if axis == self.axis { self.angle } else { 0.0 });
        Release { yaw_deg: YAWS[self.yaw], pitch_deg, roll_deg }
    }

    /// The body moves at −e, and the fluid's torque is −R times that.
    fn torque(&self, resistance: &Resistance) -> f64 {
        (resistance.matrix().fixed_view::<3, 3>(3, 0) * self.release().up_in_body())[self.axis]
    }
}

pub(super) fn make(context: &Context) -> Result<Made> {
    let cases: Vec<Case> = (0..56)
        .map(|k| Case { tank: k / 28, yaw: k / 14 % 2, axis: k / 7 % 2, angle: 30.0 * (k % 7) as f64 })
        .collect();
    of_cases(context, &cases)
}

pub(super) fn of_cases(context: &Context, cases: &[Case]) -> Result<Made> {
    let solve = |step: usize, tank: usize, quality, tilt_deg| -> Result<Resistance> {
        let problem = DiskProblem {
            shape: Shape::round(0.5)?,
            settings: Settings { tank: Some(SIDES[tank]), quality, ..context.settings },
            tilt_deg,
        };
        Ok(Solved::obtain(&Problem::Disk(problem), context.cache, &context.progress.step(step, cases.len() + 2))?
            .solution
            .resistance)
    };
    let upright = [solve(0, 0, context.settings.quality, None)?, solve(1, 1, context.settings.quality, None)?];
    // A draft is good to a fraction of a marker, and each of these meshes the whole tank.
    let tilted = |(step, case): (usize, &Case)| {
        let Release { yaw_deg, pitch_deg, roll_deg } = case.release();
        Ok(case.torque(&solve(step + 2, case.tank, Quality::Draft, Some([yaw_deg, pitch_deg, roll_deg]))?))
    };
    let torques: Vec<f64> = cases.iter().enumerate().map(tilted).collect::<Result<_>>()?;
    let about = |axis: usize| cases.iter().zip(&torques).filter(move |(case, _)| case.axis == axis);

    let svg = page([900.0, 400.0], "Torques at unit sinking speed in the tank, Rc = 0.5", |canvas, region| {
        let pens =
            [Pen::new(canvas.palette.series[0], 1.4), Pen::new(canvas.palette.series[1], 1.4).with(Dash::Dashed)];
        let region = canvas.legend(region, &[("side 160", pens[0]), ("side 320", pens[1])]);
        let region = canvas.footnote(region, "Lines: from the upright disk's matrix. Markers: the whole tank meshed around the tilted disk, with crosses for yaw 0 and rings for yaw π/8.");
        for (axis, name) in AXES.into_iter().enumerate() {
            let (angles, heights) = (Axis::degrees(name, [0.0, 180.0], 30.0), about(axis).map(|(_, &torque)| torque));
            let chart = Chart::draw(
                canvas,
                region.cell([1 - axis, 0], [2, 1]),
                angles,
                Axis::around(format!("{name}ing torque"), heights),
            );
            for (case, &torque) in about(axis).rev().filter(|(case, _)| case.yaw == 1) {
                canvas.ring(
                    chart.place(Point::new(case.angle, torque)),
                    6.0 + 2.5 * case.tank as f64,
                    pens[case.tank].colour,
                );
            }
            for (case, &torque) in about(axis).rev().filter(|(case, _)| case.yaw == 0) {
                canvas.cross(
                    chart.place(Point::new(case.angle, torque)),
                    2.5 + 1.5 * case.tank as f64,
                    pens[case.tank].with(Dash::Solid),
                );
            }
            for tank in 0..2 {
                let point = |step: u8| {
                    Point::new(
                        f64::from(step),
                        Case { tank, yaw: 0, axis, angle: f64::from(step) }.torque(&upright[tank]),
                    )
                };
                chart.curve(canvas, (0..=180).map(point), pens[tank]);
            }
        }
    });
    let finding = |axis: usize| {
        let peak = Case { tank: 0, yaw: 0, axis, angle: 90.0 }.torque(&upright[0]);
        let miss =
            about(axis).map(|(case, torque)| (torque - case.torque(&upright[case.tank])).abs()).fold(0.0, f64::max);
        format!(
            "{}ing torque peaks at {peak:.4}; the tilted tanks are within {:.2}% of that peak of the upright matrix's curve",
            AXES[axis],
            100.0 * miss / peak.abs()
        )
    };
    let row = |(case, torque): (&Case, &f64)| {
        format!(
            "{},{},{},{},{torque},{}",
            SIDES[case.tank],
            YAWS[case.yaw],
            AXES[case.axis],
            case.angle,
            case.torque(&upright[case.tank])
        )
    };
    Ok(Made {
        svg,
        csv: csv("tank,yaw_deg,axis,angle_deg,torque,torque_from_upright_matrix", cases.iter().zip(&torques).map(row)),
        findings: vec![finding(1), finding(0)],
    })
}
