//! A film rendered offscreen at a fixed time step.

use std::ops::Range;
use std::sync::mpsc::sync_channel;

use bevy::prelude::*;

use super::capture::Capture;
use super::frame::{draw_cue, slide_scale};
use super::{style, world};
use crate::error::{Error, Result};
use crate::export::video::{Destination, Frame};
use crate::picture::plot::Figure;
use crate::progress::Progress;
use crate::simulation::Shooting;

/// Fonts, meshes and pipelines each need an update before they show.
const WARM_UP_FRAMES: usize = 4;

#[derive(Resource)]
pub(crate) struct Film(pub Shooting);

impl Film {
    /// Renders these frames, while another thread encodes them. Returns every remark on the way.
    pub fn record(self, frames: Range<usize>, destination: Destination, progress: &Progress) -> Result<Vec<String>> {
        let mut capture = self.start(progress)?;
        Self::stream(&mut capture, frames, destination, progress)?;
        Ok(Self::shooting(&mut capture).remarks.clone())
    }

    pub(super) fn stream(
        capture: &mut Capture,
        frames: Range<usize>,
        destination: Destination,
        progress: &Progress,
    ) -> Result<()> {
        let (video, count) = (Self::shooting(capture).order.video, frames.len());
        std::thread::scope(|scope| {
            let (rendered, to_encode) = sync_channel::<Result<Frame>>(1);
            // If rendering stops without a word, the short video must not be kept.
            let to_encode = to_encode.into_iter().chain([Err(Error::Cancelled)]).take(count);
            let encoder = scope.spawn(move || destination.write(&video, to_encode));
            let mut last_slides_end = None;
            for (done, frame) in frames.enumerate() {
                let picture = progress
                    .report(done as f32 / count as f32)
                    .and_then(|()| Self::picture(capture, frame, &mut last_slides_end, progress));
                let failed = picture.is_err();
                if rendered.send(picture).is_err() || failed {
                    break;
                }
            }
            encoder.join().unwrap_or_else(|_| {
                Err(Error::Failed("the encoder stopped on an internal error; try another format".into()))
            })
        })
    }

    /// A frame, under what is left of the slide before. `last_slides_end` is kept from one frame to the next.
    fn picture(
        capture: &mut Capture,
        frame: usize,
        last_slides_end: &mut Option<Frame>,
        progress: &Progress,
    ) -> Result<Frame> {
        let order = &Self::shooting(capture).order;
        let (slide, cover) = (order.locate(frame).0, order.cover(frame));
        let (first, ends_slide) = (order.first_frames()[slide], order.first_frames().contains(&(frame + 1)));
        if cover > 0.0 && last_slides_end.is_none() {
            Self::warm_up(capture, first - 1, progress)?;
            *last_slides_end = Some(capture.read()?);
            Self::warm_up(capture, frame, progress)?;
        } else if slide > 0 && frame == first {
            Self::warm_up(capture, frame, progress)?;
        }
        Self::render(capture, frame, progress)?;
        let mut picture = capture.read()?;
        if let Some(old) = last_slides_end.as_ref().filter(|_| cover > 0.0) {
            blend(&mut picture, old, cover);
        }
        if ends_slide {
            *last_slides_end = Some(picture.clone());
        }
        Ok(picture)
    }

    pub(super) fn start(self, progress: &Progress) -> Result<Capture> {
        let mut capture = Capture::new(self.0.order.video.size, self.scale(0))?;
        capture.app.insert_resource(self).add_systems(Update, draw.in_set(world::Step::Draw));
        for _ in 0..WARM_UP_FRAMES {
            progress.check()?;
            capture.render()?;
        }
        Ok(capture)
    }

    fn warm_up(capture: &mut Capture, frame: usize, progress: &Progress) -> Result<()> {
        (0..WARM_UP_FRAMES).try_for_each(|_| Self::render(capture, frame, progress))
    }

    pub(super) fn render(capture: &mut Capture, frame: usize, progress: &Progress) -> Result<()> {
        Self::shooting(capture).go_to(frame, &progress.part(0.0, 0.0))?;
        capture.render()
    }

    fn shooting(capture: &mut Capture) -> &mut Shooting {
        &mut capture.app.world_mut().resource_mut::<Self>().into_inner().0
    }

    /// The pixels in a point, with so many plots. Every size shows the same layout, so text and lines scale with it.
    fn scale(&self, figure_count: usize) -> f32 {
        let (width, height) = self.0.order.video.size;
        slide_scale(egui::vec2(width as f32, height as f32), figure_count)
    }
}

/// Lays a share of the old frame over the new one.
fn blend(new: &mut Frame, old: &Frame, share_of_old: f64) {
    let weight = (256.0 * share_of_old).round() as u16;
    for (new, &old) in new.iter_mut().zip(old) {
        *new = ((u16::from(old) * weight + u16::from(*new) * (256 - weight) + 128) >> 8) as u8;
    }
}

fn draw(world: &mut World) {
    world.resource_scope(|world, film: Mut<Film>| {
        let Shooting { cue, simulation, .. } = &film.0;
        world::draw_frame(world, |ui| {
            style::apply(ui, cue.scene.video.theme);
            ui.ctx().set_zoom_factor(film.scale(Figure::in_video(&cue.scene).len()) / film.scale(0));
            Some(draw_cue(ui.painter(), ui.max_rect(), cue, simulation))
        });
    });
}
