//! The picture that the window and the video share: the words, the 3D view and the flat views.

use egui::{Painter, Rect, Vec2, pos2, vec2};

use super::paint::{paint, region};
use super::style::{colour, font};
use crate::picture::plot::{Canvas, Chart, Figure, Moment, Palette};
use crate::picture::stage::{Direction, Stage};

/// Where each part goes.
pub(super) struct Layout {
    /// The words and the 3D view.
    pub stage: Rect,
    pub figures: Vec<(Figure, Rect)>,
    /// Room under the main figure for the window's controls.
    pub controls: Rect,
}

impl Layout {
    /// `controls` is the least height to leave for controls, or 0 for none.
    pub fn new(whole: Rect, main: Option<Figure>, linked: &[Figure], controls: f32) -> Self {
        let (mut stage, mut figures, mut rest) = (whole, Vec::new(), Rect::NOTHING);
        let in_a_row = |row: Rect, figures: &[Figure]| -> Vec<(Figure, Rect)> {
            let size = vec2(row.width() / figures.len() as f32, row.height());
            figures
                .iter()
                .zip(0_u8..)
                .map(|(&figure, k)| (figure, Rect::from_min_size(row.min + vec2(f32::from(k) * size.x, 0.0), size)))
                .collect()
        };
        let mut take_row = |stage: &mut Rect, height: f32, row: &[Figure]| {
            let (above, below) = stage.split_top_bottom_at_y(stage.bottom() - height);
            figures.extend(in_a_row(below, row));
            *stage = above;
        };
        let mut beside = None;
        if controls == 0.0 && whole.width() < 1.15 * whole.height() {
            // Square and portrait pictures stack their views.
            let all: Vec<Figure> = main.into_iter().chain(linked.iter().copied()).collect();
            let rows = all.chunks(if all.len() > 4 { 3 } else { 2 });
            let height = whole.height() * if rows.len() > 1 { 0.28 } else { 0.42 };
            rows.rev().for_each(|row| take_row(&mut stage, height, row));
        } else {
            if let Some(main) = main {
                let width = if controls > 0.0 {
                    (0.33 * whole.width()).clamp(350.0, 620.0).min(0.6 * whole.width())
                } else {
                    whole.width() * if linked.is_empty() { 0.39 } else { 0.33 }
                };
                let column;
                (stage, column) = whole.split_left_right_at_x(whole.right() - width);
                let height = if controls > 0.0 {
                    (1.02 * width).min(column.height() - controls).max(0.4 * column.height())
                } else {
                    column.height()
                };
                let (top, bottom) = column.split_top_bottom_at_y(column.top() + height);
                (beside, rest) = (Some((main, top)), bottom);
            }
            let column_width = (0.33 * stage.width()).max(265.0);
            let fits_a_column =
                linked.len() as f32 * 200.0 <= stage.height() && stage.width() - column_width > 0.5 * stage.height();
            if fits_a_column && !linked.is_empty() {
                // A spiral is tall, so the 3D view gives up width rather than height.
                let mut column;
                (stage, column) = stage.split_left_right_at_x(stage.right() - column_width);
                let height = column.height() / linked.len() as f32;
                linked.chunks(1).rev().for_each(|row| take_row(&mut column, height, row));
            } else {
                let row_count = (linked.len() as f32 * 190.0 / stage.width().max(1.0)).ceil().clamp(1.0, 2.0);
                let height = (whole.height() * if row_count > 1.0 { 0.29 } else { 0.35 }).min(340.0);
                linked
                    .chunks(linked.len().div_ceil(row_count as usize).max(1))
                    .rev()
                    .for_each(|row| take_row(&mut stage, height, row));
            }
        }
        Self { stage, figures: figures.into_iter().chain(beside).collect(), controls: rest }
    }
}

/// What stands above the 3D view. Empty ones take no room.
pub(super) struct Words {
    pub title: String,
    pub caption: String,
    pub exercise: String,
}

pub(super) struct Picture<'a> {
    pub moment: Moment<'a>,
    pub palette: Palette,
    pub words: Words,
    pub direction: Direction<'a>,
}

impl Picture<'_> {
    /// Returns the 3D view for Bevy to render underneath, and the axes of the views that can be clicked in.
    pub fn draw(&self, painter: &Painter, layout: &Layout) -> (Stage, Vec<(Figure, Chart)>) {
        let mut charts = Vec::new();
        for &(figure, rect) in &layout.figures {
            let mut canvas = Canvas::new(self.palette);
            canvas.fill(region(rect.expand(1.0)), self.palette.panel);
            // A tall column would spread a plot and its title too far apart.
            let content =
                Rect::from_center_size(rect.center(), rect.size().min(vec2(f32::INFINITY, 1.35 * rect.width())));
            if rect.size().min_elem() > 110.0 {
                charts.extend(
                    figure
                        .draw(&mut canvas, region(content).inset(8.0, 8.0, 4.0, 5.0), &self.moment)
                        .map(|chart| (figure, chart)),
                );
            }
            paint(&painter.with_clip_rect(rect.expand(0.5)), canvas);
        }
        let painter = painter.with_clip_rect(layout.stage);
        let view = self.draw_words(&painter, layout.stage);
        let mut labels = Canvas::new(Palette { panel: self.palette.stage, ..self.palette });
        let stage = Stage::new(&self.moment, &self.direction, region(view), &mut labels);
        paint(&painter.with_clip_rect(view), labels);
        (stage, charts)
    }

    /// Returns what is left for the 3D view.
    fn draw_words(&self, painter: &Painter, area: Rect) -> Rect {
        const MARGIN: Vec2 = vec2(18.0, 12.0);
        let Words { title, caption, exercise } = &self.words;
        let paragraphs = [
            (title, font(19.0, true), self.palette.ink),
            (caption, font(13.5, false), self.palette.soft()),
            (exercise, font(13.5, false), self.palette.series[1]),
        ];
        let lay_out = |(text, font, ink): (&String, _, _)| {
            painter.layout(text.clone(), font, colour(ink), (area.width() - 2.0 * MARGIN.x).max(50.0))
        };
        let mut galleys: Vec<_> = paragraphs.into_iter().filter(|(text, ..)| !text.is_empty()).map(lay_out).collect();
        let height =
            |galleys: &[std::sync::Arc<egui::Galley>]| galleys.iter().map(|galley| galley.size().y + 3.0).sum::<f32>();
        // The 3D view comes first when room is short.
        while galleys.len() > 1 && height(&galleys) > 0.35 * area.height() {
            galleys.pop();
        }
        let band = if galleys.is_empty() { 0.0 } else { (MARGIN.y + height(&galleys)).min(0.5 * area.height()) };
        let (above, view) = area.split_top_bottom_at_y(area.top() + band);
        painter.rect_filled(above, 0.0, colour(self.palette.stage));
        galleys.into_iter().fold(area.top() + MARGIN.y, |top, galley| {
            let next = top + galley.size().y + 3.0;
            painter.with_clip_rect(above).galley(pos2(area.left() + MARGIN.x, top), galley, colour(self.palette.ink));
            next
        });
        view
    }
}
