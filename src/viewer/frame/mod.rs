//! The picture that the window and the video share: the words, the 3D view and the flat views.

mod layout;
#[cfg(test)]
mod tests;
mod words;

use egui::{Color32, Painter, Rect, vec2};

pub(super) use self::layout::{Controls, Layout, slide_scale};
pub(crate) use self::words::words_trouble;
pub(super) use self::words::{Words, words_trouble_in};
use super::paint::{paint, region};
use super::render::Shown;
use super::style::colour;
use crate::picture::plot::{Canvas, Chart, Figure, Moment, Palette, Region};
use crate::picture::stage::{Angle, Direction, Stage};
use crate::scene::Swept;
use crate::simulation::{Cue, Simulation};

/// A plot with less room than this, in points, is left blank.
const SMALLEST_FIGURE: f32 = 110.0;

pub(super) struct Picture<'a> {
    pub moment: Moment<'a>,
    pub palette: Palette,
    pub words: Words,
    pub direction: Direction,
    /// Whether every background is left clear.
    pub transparent: bool,
}

/// What is left to do with a picture once its flat parts are painted.
pub(super) struct Drawn {
    /// To be drawn underneath.
    pub stage: Stage,
    /// The axes of the views that can be clicked in.
    pub charts: Vec<(Figure, Chart)>,
    /// What pointing at each part says.
    pub hints: Vec<(Region, String)>,
}

/// One frame of a film, on this page.
pub(super) fn draw_cue(painter: &Painter, page: Rect, cue: &Cue, simulation: &Simulation) -> Shown {
    let scene = &cue.scene;
    let moment = Moment { scene, simulation, time: cue.time };
    let words = Words::of_cue(cue);
    let layout = Layout::slide(painter, page, &Figure::in_video(scene), &words, 0.0);
    let picture = Picture {
        moment,
        palette: Palette::of(scene.video.theme),
        words,
        direction: direction(Some(cue)),
        transparent: scene.video.transparent,
    };
    let background = if picture.transparent { Color32::TRANSPARENT } else { colour(picture.palette.panel) };
    Shown { background, stage: Some(picture.draw(painter, &layout).stage), keeps_last_picture: false }
}

pub(super) fn direction(cue: Option<&Cue>) -> Direction {
    let Some(cue) = cue else { return Direction::default() };
    let swept = match cue.swept {
        Some(Swept::Pitch) => Some(Angle::Pitch),
        Some(Swept::Roll) => Some(Angle::Roll),
        Some(Swept::Radius) | None => None,
    };
    Direction { swept, sweeping: cue.is_sweeping, seamless: cue.is_seamless, ..Direction::default() }
}

impl Picture<'_> {
    /// Nothing paints a background: the renderer has a quicker way, and without a graphics card large fills are slow.
    pub fn draw(&self, painter: &Painter, layout: &Layout) -> Drawn {
        let (mut charts, mut hints) = (Vec::new(), Vec::new());
        for &(figure, rect) in &layout.figures {
            let mut canvas = self.canvas();
            // A tall column would spread a plot and its title too far apart.
            let size = rect.size().min(vec2(f32::INFINITY, 1.3 * rect.width()));
            if size.min_elem() > SMALLEST_FIGURE {
                let content = region(Rect::from_center_size(rect.center(), size)).inset(8.0, 6.0, 4.0, 5.0);
                charts.extend(figure.draw(&mut canvas, content, &self.moment).map(|chart| (figure, chart)));
            }
            hints.append(&mut canvas.hints);
            paint(&painter.with_clip_rect(rect.expand(0.5)), canvas);
        }

        self.words.paint(&painter.with_clip_rect(layout.words), layout, &self.palette);

        let mut labels = self.canvas();
        let stage = Stage::new(&self.moment, self.direction, region(layout.stage), &mut labels);
        hints.append(&mut labels.hints);
        paint(&painter.with_clip_rect(layout.stage), labels);
        Drawn { stage, charts, hints }
    }

    fn canvas(&self) -> Canvas {
        Canvas { transparent: self.transparent, ..Canvas::new(self.palette) }
    }
}
