//! The convergence study against the flat disk's exact flow.

use super::{Context, Made, csv, page};
use crate::error::Result;
use crate::picture::plot::{Axis, Chart, Dash, Pen, Point};
use crate::stokes::validation::{Study, validate};

pub(super) fn make(context: &Context) -> Result<Made> {
    Ok(of_studies(&validate(&context.progress)?))
}

pub(super) fn of_studies(studies: &[Study]) -> Made {
    let points = |study: &Study, k: usize| {
        study
            .meshes
            .iter()
            .map(|mesh| Point::new(mesh.elements as f64, [mesh.drag_error, mesh.torque_error][k]))
            .collect::<Vec<_>>()
    };
    let svg = page([900.0, 420.0], "Convergence to the flat disk's exact drag and torque", |canvas, region| {
        let pens = [0, 1, 2]
            .map(|k| Pen::new(canvas.palette.series[k], 1.8).with([Dash::Dotted, Dash::Solid, Dash::Dashed][k]));
        let region =
            canvas.footnote(region, "Quadratic Taylor–Hood elements. The rate is the fitted power of the cell size.");
        let all = || studies.iter().flat_map(|study| [points(study, 0), points(study, 1)]).flatten();
        for (k, name) in ["drag", "torque"].into_iter().enumerate() {
            let key: Vec<_> = studies
                .iter()
                .zip(pens)
                .map(|(study, pen)| {
                    (format!("{}: rate {:.1}", study.form, [study.drag_rate, study.torque_rate][k]), pen)
                })
                .collect();
            let under_key = canvas.legend(region.cell([k, 0], [2, 1]), &key);
            let errors = Axis::logarithmic(format!("relative error in the {name}"), all().map(|point| point.y));
            let chart =
                Chart::draw(canvas, under_key, Axis::logarithmic("elements", all().map(|point| point.x)), errors);
            for (study, pen) in studies.iter().zip(pens) {
                chart.curve(canvas, points(study, k), pen);
                points(study, k).into_iter().for_each(|point| canvas.dot(chart.place(point), 3.5, pen.colour));
            }
        }
    });
    let rows = studies.iter().flat_map(|study| {
        study
            .meshes
            .iter()
            .map(|mesh| format!("{},{},{},{}", study.form, mesh.elements, mesh.drag_error, mesh.torque_error))
    });
    let findings = studies
        .iter()
        .map(|study| {
            format!(
                "{}: rates {:.2} for the drag and {:.2} for the torque",
                study.form, study.drag_rate, study.torque_rate
            )
        })
        .collect();
    Made { svg, csv: csv("form,elements,drag_error,torque_error", rows), findings }
}
