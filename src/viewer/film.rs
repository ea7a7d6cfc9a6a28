//! A film rendered offscreen at a fixed time step. One frame is prepared while the last is drawn.

use std::ops::Range;

use super::frame::{draw_cue, slide_scale};
use super::render::{Attempt, Page, Readback, Renderer};
use super::style;
use crate::error::Result;
use crate::export::video::Frame;
use crate::picture::plot::Figure;
use crate::progress::Progress;
use crate::simulation::Shooting;

/// The most frames that are drawn before the first of them is read back.
const FRAMES_AHEAD: usize = 2;

pub(crate) struct Film {
    /// Its remarks include any news of the graphics device.
    pub shooting: Shooting,
    pub(super) renderer: Renderer<Readback>,
    context: egui::Context,
}

/// A run of frames that is being rendered.
pub(super) struct Take {
    frames: Range<usize>,
    /// Those frames, after any that the first of them fades from.
    numbers: Vec<usize>,
    done: usize,
    last_slides_end: Frame,
}

impl Film {
    pub fn new(mut shooting: Shooting) -> Result<Self> {
        let (renderer, remark) = Renderer::new(shooting.order.video.size.into())?;
        shooting.remarks.extend(remark);
        let context = egui::Context::default();
        style::install_font(&context);
        Ok(Self { shooting, renderer, context })
    }

    pub(super) fn take(&self, frames: Range<usize>) -> Take {
        let order = &self.shooting.order;
        let slide_start = order.first_frames()[order.locate(frames.start).0];
        let faded_from = (order.cover(frames.start) > 0.0).then(|| slide_start - 1);
        let numbers = faded_from.into_iter().chain(frames.clone()).collect();
        Take { frames, numbers, done: 0, last_slides_end: Frame::new() }
    }

    /// Each frame in turn, under what is left of the slide before it.
    pub(super) fn next_frame(&mut self, take: &mut Take, progress: &Progress) -> Result<Option<Frame>> {
        while let Some(&number) = take.numbers.get(take.done) {
            progress.report(take.done as f32 / take.numbers.len() as f32)?;
            let mut picture = self.first_of(&take.numbers[take.done..], progress)?;
            take.done += 1;
            let order = &self.shooting.order;
            if order.cover(number) > 0.0 {
                blend(&mut picture, &take.last_slides_end, order.cover(number));
            }
            if order.first_frames().contains(&(number + 1)) {
                take.last_slides_end.clone_from(&picture);
            }
            if take.frames.contains(&number) {
                return Ok(Some(picture));
            }
        }
        Ok(None)
    }

    /// The picture of the first of these frames. Those that have been drawn already must lead the list.
    fn first_of(&mut self, numbers: &[usize], progress: &Progress) -> Result<Frame> {
        loop {
            let drawn = self.renderer.unread();
            let news = match numbers.get(drawn).filter(|_| drawn < FRAMES_AHEAD) {
                Some(&number) => {
                    let page = self.page(number, progress)?;
                    let Attempt::Restarted(news) = self.renderer.draw(page)? else { continue };
                    news
                }
                None => match self.renderer.read()? {
                    Attempt::Done(picture) => return Ok(picture),
                    Attempt::Restarted(news) => news,
                },
            };
            self.shooting.remarks.push(news);
        }
    }

    /// Every size shows the same layout, so text and lines scale with it.
    pub(super) fn page(&mut self, number: usize, progress: &Progress) -> Result<Page> {
        self.shooting.go_to(number, &progress.part(0.0, 0.0))?;
        let Shooting { cue, simulation, order, .. } = &self.shooting;
        let (width, height) = order.video.size;
        let scale = slide_scale(egui::vec2(width as f32, height as f32), Figure::in_video(&cue.scene).len());
        Ok(Page::offscreen(&self.context, [width, height], scale, |ui| {
            style::apply(ui, cue.scene.video.theme);
            draw_cue(ui.painter(), ui.max_rect(), cue, simulation)
        }))
    }
}

/// Lays a share of the old frame over the new one.
fn blend(new: &mut Frame, old: &Frame, share_of_old: f64) {
    let weight = (256.0 * share_of_old).round() as u16;
    for (new, &old) in new.iter_mut().zip(old) {
        *new = ((u16::from(old) * weight + u16::from(*new) * (256 - weight) + 128) >> 8) as u8;
    }
}
