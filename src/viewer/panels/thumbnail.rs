//! A slide in miniature: its paths and its first disk.

use std::sync::Arc;

use crate::body::{Body, Release};
use crate::error::Result;
use crate::motion::Sample;
use crate::picture::plot::{Canvas, Palette, Pen, Point, Region, glyph};
use crate::scene::{ReleasedBody, Scene};
use crate::simulation::Fall;
use crate::stokes::Problem;
use crate::store::Matrix;

const MOST_CYCLES: f64 = 4.0;
/// More than fit across any screen.
const MOST_KEPT: usize = 64;

/// One disk's look, with its path in a unit square.
struct Miniature {
    body: Body,
    release: Release,
    path: Vec<Point>,
}

/// Those drawn most recently.
#[derive(Default)]
pub(super) struct Thumbnails(Vec<(ReleasedBody, Arc<Miniature>)>);

impl Thumbnails {
    pub fn draw(&mut self, scene: &Scene, region: Region, palette: Palette) -> Canvas {
        const BANDS: usize = 8;
        let mut canvas = Canvas::new(palette);
        for band in 0..BANDS {
            canvas.fill(region.cell([0, band], [1, BANDS]), palette.liquid_at(band as f64 / BANDS as f64));
        }
        let shows_paths = scene.view.path && scene.flow.is_none() && !scene.is_joint();
        let lanes = Region { min: region.at(0.45, 0.1), max: region.at(0.97, 0.9) };
        for (index, disk) in scene.disks.iter().enumerate() {
            let Ok(miniature) = self.miniature(disk) else { continue };
            let colour = palette.series[index];
            if shows_paths {
                let lane = lanes.cell([index, 0], [scene.disks.len(), 1]).inset(2.0, 0.0, 2.0, 0.0);
                canvas.line(miniature.path.iter().map(|point| lane.at(point.x, point.y)), Pen::new(colour, 1.5));
            }
            if index == 0 {
                let (centre, size) =
                    if shows_paths { (region.at(0.24, 0.5), 0.34) } else { (region.at(0.5, 0.5), 0.5) };
                let view = [scene.view.azimuth, scene.view.elevation];
                glyph(&mut canvas, centre, size * region.size().y, &miniature.body, &miniature.release, view, colour);
            }
        }
        canvas
    }

    fn miniature(&mut self, disk: &ReleasedBody) -> Result<Arc<Miniature>> {
        if let Some((_, known)) = self.0.iter().find(|(known, _)| known == disk) {
            return Ok(known.clone());
        }
        let body = disk.to_body()?;
        let mut fall =
            Fall::new(disk.clone(), Problem::upright(body.clone(), Default::default()), Matrix::stand_in(&body)?)?;
        let cycles = if fall.trajectory.handedness().is_some() { MOST_CYCLES } else { 1.0 };
        let end = cycles * fall.trajectory.cycle();
        fall.cover([0.0, end]);
        let seen = |sample: &Sample| {
            let across = (sample.pose.position.xy() - fall.centre) / fall.reach.max(0.1);
            Point::new(
                0.5 + 0.3 * (across.x + 0.6 * across.y),
                0.08 + 0.84 * sample.time / end + 0.08 * (0.6 * across.x - across.y),
            )
        };
        let miniature =
            Arc::new(Miniature { body, release: fall.trajectory.release, path: fall.path.iter().map(seen).collect() });
        self.0.truncate(MOST_KEPT - 1);
        self.0.insert(0, (disk.clone(), miniature.clone()));
        Ok(miniature)
    }
}
