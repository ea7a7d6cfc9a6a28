//! The force on the body's surface, and the elements that the solver cut it or the fluid into.

use nalgebra::Vector3;

use super::StageBuilder;
use super::flow::Present;
use crate::numbers::round_step;
use crate::picture::plot::{Colour, sequential};
use crate::simulation::{FlowFields, SheetFields, SurfaceFields};
use crate::stokes::boundary_elements::LoadedPanel;
use crate::stokes::mesh::Cutaway;
use crate::surface::{Triangle, area_vector, centroid};

/// The disk's traction at the end of the colour scale, for unit speed.
const TRACTION_RANGE: f64 = 8.0;
/// The length of the arrow for the end of the scale.
const LONGEST_ARROW: f64 = 0.2;
const TRACTION_NAME: &str = "force per area (μU/L)";

impl StageBuilder<'_> {
    pub(super) fn traction(&mut self, present: &Present) {
        match &present.fields.body.surface {
            SurfaceFields::Sheet(sheet) => self.sheet_traction(present, sheet),
            SurfaceFields::Panels { panels, .. } => self.panel_traction(present, panels),
        }
    }

    pub(super) fn elements(&mut self, present: &Present) {
        match &present.fields.body.surface {
            SurfaceFields::Sheet(sheet) => {
                self.mounted_disk(0, self.mount_on_path(0));
                self.cutaway(present, &sheet.cutaway);
            }
            SurfaceFields::Panels { panels, .. } => self.panels(present, panels),
        }
    }

    fn sheet_traction(&mut self, present: &Present, fields: &SheetFields) {
        let (Present { motion, lab_from_body, .. }, shape, sectors) = (present, fields.shape, FlowFields::SECTORS);
        let closed_rings = fields.tractions.chunks(sectors).flat_map(|ring| ring.iter().chain(&ring[..1]));
        let eye = self.stage.eye.position().normalize();
        let painted = closed_rings.map(|(sheet, basis)| {
            let shade = 0.3 * (1.0 - (lab_from_body * shape.normal(*sheet)).dot(&eye).abs());
            (
                lab_from_body * shape.point(*sheet),
                (sequential((basis * motion.0).norm() / TRACTION_RANGE).mix(Colour::BLACK, shade), 1.0),
                [0.0; 2],
            )
        });
        self.stage.opaque.surface(sectors + 1, painted);
        for (sheet, basis) in [7, 14, 22, 28].into_iter().flat_map(|ring| {
            fields.tractions[ring * sectors..][..sectors].iter().step_by(if ring < 10 { 12 } else { 4 })
        }) {
            self.traction_arrow(present, shape.point(*sheet), basis * motion.0 / TRACTION_RANGE);
        }
        self.colour_key(TRACTION_NAME, sequential, [0.0, TRACTION_RANGE]);
    }

    fn panel_traction(&mut self, present: &Present, panels: &[LoadedPanel]) {
        const ARROWS: f64 = 110.0;
        let area_of = |triangles: &[Triangle]| triangles.iter().map(|corners| area_vector(corners).norm()).sum::<f64>();
        let area: f64 = panels.iter().map(|(triangles, _)| area_of(triangles)).sum();
        // The scale must hold still as the body turns, so it goes by all three ways of moving.
        let load: f64 = panels.iter().map(|(triangles, basis)| area_of(triangles) * basis.columns(0, 3).norm()).sum();
        let range = round_step(1.3 * load / area);
        let mut covered = 0.0;
        for (triangles, basis) in panels {
            let traction = basis * present.motion.0;
            for corners in triangles {
                self.shaded_triangle(present, corners, sequential(traction.norm() / range));
                covered += area_vector(corners).norm();
                if covered > area / ARROWS {
                    covered %= area / ARROWS;
                    self.traction_arrow(present, centroid(corners), (traction / range).cap_magnitude(1.5));
                }
            }
        }
        self.colour_key(TRACTION_NAME, sequential, [0.0, range]);
    }

    fn traction_arrow(&mut self, present: &Present, foot: Vector3<f64>, share_of_range: Vector3<f64>) {
        let (foot, force) = (present.lab_from_body * foot, present.lab_from_body * share_of_range * LONGEST_ARROW);
        let paint = (self.labels.palette.ink, 0.9);
        self.stage.translucent.line([(foot, paint), (foot + force, paint)], 1.3);
        self.stage.translucent.arrowhead(foot + force, force, 6.0, paint);
    }

    /// A little shading shows the shape without upsetting a colour scale.
    fn shaded_triangle(&mut self, present: &Present, corners: &Triangle, colour: Colour) {
        let corners = corners.map(|corner| present.lab_from_body * corner);
        let light = self.stage.eye.lab_from_view * Vector3::new(-0.3, 0.45, 0.84);
        let facing = area_vector(&corners).try_normalize(0.0).unwrap_or_default().dot(&light).abs();
        self.stage.opaque.triangle(corners, (colour.mix(Colour::BLACK, 0.35 * (1.0 - facing)), 1.0));
    }

    fn panels(&mut self, present: &Present, panels: &[LoadedPanel]) {
        // Multiples of this fall evenly between whole numbers, so that neighbours differ.
        const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;
        let series = self.labels.palette.series;
        for ((triangles, _), number) in panels.iter().zip(0_u32..) {
            let blend = (GOLDEN_RATIO * f64::from(number)).fract();
            let colour = series[0].mix(series[1], blend).mix(Colour::WHITE, 0.25 * f64::from(number % 3));
            triangles.iter().for_each(|corners| self.shaded_triangle(present, corners, colour));
        }
        let note = format!("{} panels, each with one force", panels.len());
        self.label_on_page(self.stage.clip.at(1.0, 0.0), &note, self.labels.palette.ink);
    }

    fn cutaway(&mut self, Present { lab_from_body, .. }: &Present, cutaway: &Cutaway) {
        let (palette, eye) = (self.labels.palette, self.stage.eye);
        let light = eye.lab_from_view * Vector3::new(-0.4, 0.6, 0.7);
        for corners in cutaway.torus_triangles.iter().map(|corners| corners.map(|corner| lab_from_body * corner)) {
            let facing = (corners[1] - corners[0]).cross(&(corners[2] - corners[0])).normalize().dot(&light).abs();
            self.stage.opaque.triangle(corners, (palette.series[1].mix(Colour::BLACK, 0.5 - 0.45 * facing), 1.0));
        }
        // Lines on a surface are drawn a little nearer the eye, or it would hide them.
        let lifted = |point: &Vector3<f64>| (lab_from_body * point).lerp(&eye.position(), 2e-3);
        for (edges, colour) in [
            (&cutaway.plane_edges, palette.tint(0.45)),
            (&cutaway.torus_edges, Colour::WHITE.mix(palette.series[1], 0.3)),
        ] {
            edges.iter().for_each(|edge| {
                self.stage.translucent.line(edge.iter().map(|point| (lifted(point), (colour, 0.85))), 1.0)
            });
        }
        let corner = self.stage.clip.at(1.0, 0.0);
        self.label_on_page(corner, "■ the torus, which holds the rim's singularity", palette.series[1]);
    }
}
