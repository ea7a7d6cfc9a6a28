//! A scene rendered offscreen at a fixed time step.

use std::sync::mpsc::sync_channel;

use bevy::prelude::*;

use super::capture::Capture;
use super::frame::{Layout, Picture, Words, slide_scale, words_trouble};
use super::{style, world};
use crate::error::{Error, Result};
use crate::export::video::{Destination, Frame};
use crate::picture::plot::{Figure, Moment, Palette};
use crate::picture::stage::{Direction, Framing};
use crate::progress::Progress;
use crate::scene::Scene;
use crate::simulation::shot::Shot;

/// Fonts, meshes and pipelines each need an update before they show.
const WARM_UP_FRAMES: usize = 4;

#[derive(Resource)]
pub(crate) struct Film(pub Shot);

impl Film {
    /// A warning if the words will not fit.
    pub fn words_trouble(&self) -> Option<String> {
        let scene = &self.0.scene;
        words_trouble(&words(scene), scene.video.size, Figure::in_video(scene).len())
    }

    /// A warning if the words hold characters that cannot be shown.
    pub fn glyph_warning(&self) -> Option<String> {
        let Words { title, caption, .. } = words(&self.0.scene);
        super::glyph_warning(&(title + &caption))
    }

    /// Renders `count` frames, while another thread encodes them.
    pub fn record(self, count: usize, destination: Destination, progress: &Progress) -> Result<()> {
        Self::stream(&mut self.start(progress)?, count, destination, progress)
    }

    pub(super) fn stream(
        capture: &mut Capture,
        count: usize,
        destination: Destination,
        progress: &Progress,
    ) -> Result<()> {
        let video = capture.app.world().resource::<Self>().0.scene.video;
        std::thread::scope(|scope| {
            let (rendered, frames) = sync_channel::<Result<Frame>>(1);
            // If rendering stops without a word, the short video must not be kept.
            let frames = frames.into_iter().chain([Err(Error::Cancelled)]).take(count);
            let encoder = scope.spawn(move || destination.write(&video, frames));
            for index in 0..count {
                let frame = progress
                    .report(index as f32 / count as f32)
                    .and_then(|()| Self::render(capture, index, progress))
                    .and_then(|()| capture.read());
                let failed = frame.is_err();
                if rendered.send(frame).is_err() || failed {
                    break;
                }
            }
            encoder.join().unwrap_or_else(|_| {
                Err(Error::Failed("the encoder stopped on an internal error; try another format".into()))
            })
        })
    }

    pub(super) fn start(self, progress: &Progress) -> Result<Capture> {
        let video = self.0.scene.video;
        // Every size shows the same layout, so text and lines scale with it.
        let pixels = egui::vec2(video.size.0 as f32, video.size.1 as f32);
        let mut capture = Capture::new(video.size, slide_scale(pixels, Figure::in_video(&self.0.scene).len()))?;
        capture.app.insert_resource(self).add_systems(Update, draw.in_set(world::Step::Draw));
        (0..WARM_UP_FRAMES)
            .try_for_each(|_| progress.check().and_then(|()| Self::render(&mut capture, 0, progress)))?;
        Ok(capture)
    }

    pub(super) fn render(capture: &mut Capture, frame: usize, progress: &Progress) -> Result<()> {
        capture.app.world_mut().resource_mut::<Self>().0.go_to(frame, &progress.part(0.0, 0.0))?;
        capture.render()
    }
}

fn draw(world: &mut World) {
    world.resource_scope(|world, film: Mut<Film>| {
        let Shot { scene, simulation, time, .. } = &film.0;
        world::draw_frame(world, |ui| {
            style::apply(ui, scene.video.theme);
            let moment = Moment { scene, simulation, time: *time };
            let words = words(scene);
            let layout = Layout::slide(ui.painter(), ui.max_rect(), &Figure::in_video(scene), &words);
            let picture = Picture {
                moment,
                palette: Palette::of(scene.video.theme),
                words,
                direction: Direction { framing: &Framing::of(&moment), posing: None, sweeping: false },
                transparent: scene.video.transparent,
            };
            Some(picture.draw(ui.painter(), &layout).stage)
        });
    });
}

fn words(scene: &Scene) -> Words {
    let shown = |text: &String| if scene.video.titles { text.clone() } else { String::new() };
    Words { title: shown(&scene.title), caption: shown(&scene.caption), ..Words::default() }
}
