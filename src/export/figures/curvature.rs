//! How the portrait, the helix's period and the couplings depend on the curvature.

use super::{Context, Made, csv, helix, page};
use crate::error::Result;
use crate::motion::portrait;
use crate::picture::plot::{Axis, Chart, Dash, Pen, PhasePlane, Point};
use crate::power_law::power_law;
use crate::simulation::Fall;

const RADII: [f64; 9] = [0.35, 0.4, 0.5, 0.7, 1.0, 2.0, 4.0, 8.0, 16.0];
/// The limits are fitted from this index on.
const NEARLY_FLAT: usize = 6;

pub(super) fn make(context: &Context) -> Result<Made> {
    let falls = context.falls(&RADII.map(helix), None, 1.0, &context.progress)?;
    let series = |value: fn(&Fall) -> f64| falls.iter().map(|fall| (fall.disk.radius, value(fall))).collect::<Vec<_>>();
    let periods = series(|fall| fall.trajectory.cycle());
    let [c12, c21] =
        [series(|fall| fall.matrix.resistance.couplings()[0]), series(|fall| fall.matrix.resistance.couplings()[1])];
    let norms: Vec<_> = c12.iter().zip(&c21).map(|(pitch, roll)| (pitch.0, pitch.1.hypot(roll.1))).collect();
    let limit = |points: &[(f64, f64)]| power_law(points[NEARLY_FLAT..].iter().copied());

    let svg = page([1120.0, 400.0], "The effect of curvature", |canvas, region| {
        let pens = [0, 1, 2]
            .map(|k| Pen::new(canvas.palette.series[k], 1.2).with([Dash::Dashed, Dash::Solid, Dash::Dotted][k]));
        let under_key = canvas
            .legend(region.cell([0, 0], [3, 1]), &[("Rc = 0.35", pens[0]), ("Rc = 0.5", pens[1]), ("Rc = 2", pens[2])]);
        let plane = PhasePlane::empty(canvas, under_key);
        for (index, pen) in [0, 2, 5].into_iter().zip(pens) {
            plane.family(
                canvas,
                &portrait(&falls[index].trajectory.mobility).into_iter().skip(1).step_by(2).collect::<Vec<_>>(),
                pen,
            );
        }
        for (column, label, curves) in [
            (1, "period of the helix", vec![("period", &periods)]),
            (2, "coupling", vec![("‖C‖", &norms), ("C12", &c12)]),
        ] {
            let key: Vec<_> = curves
                .iter()
                .zip(pens)
                .map(|((name, points), pen)| {
                    (format!("{name} ~ Rc^{:.2}", limit(points).exponent).replace('-', "−"), pen)
                })
                .collect();
            let under_key = canvas.legend(region.cell([column, 0], [3, 1]), &key);
            let heights =
                Axis::logarithmic(label, curves.iter().flat_map(|(_, points)| points.iter().map(|point| point.1)));
            let chart = Chart::draw(canvas, under_key, Axis::logarithmic("radius of curvature Rc", RADII), heights);
            for ((_, points), pen) in curves.iter().zip(pens) {
                let law = limit(points);
                chart.curve(
                    canvas,
                    [1.5_f64, 16.0].map(|radius| Point::new(radius, law.factor * radius.powf(law.exponent))),
                    pen,
                );
                points
                    .iter()
                    .for_each(|&(radius, value)| canvas.dot(chart.place(Point::new(radius, value)), 3.5, pen.colour));
            }
        }
    });
    let mean_slope = (periods[5].1 / periods[0].1).ln() / (RADII[5] / RADII[0]).ln();
    let findings = vec![
        format!(
            "the helix's period grows as Rc^{:.2} from Rc = 4 to 16; from 0.35 to 2 the mean slope is {mean_slope:.2}",
            limit(&periods).exponent
        ),
        format!(
            "from Rc = 4 to 16, ‖C‖ goes as Rc^{:.2}, C21 as Rc^{:.2} and C12 as Rc^{:.2}",
            limit(&norms).exponent,
            limit(&c21).exponent,
            limit(&c12).exponent
        ),
    ];
    let row = |k: usize| {
        let couplings = &crate::export::reports::orbit(&falls[k], None, &crate::scene::Scene::default())["couplings"];
        format!(
            "{},{},{},{},{},{},{couplings}",
            RADII[k], falls[k].trajectory.release.pitch_deg, periods[k].1, norms[k].1, c12[k].1, c21[k].1
        )
    };
    Ok(Made {
        svg,
        csv: csv("radius,centre_pitch_deg,helix_period,norm_C,C12,C21,couplings", (0..RADII.len()).map(row)),
        findings,
    })
}
