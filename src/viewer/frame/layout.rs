//! Where each part of the picture goes.

use egui::{Painter, Rect, Vec2, vec2};

use super::Words;
use super::words::Setting;
use crate::picture::plot::Figure;

/// Every slide and film is laid out on a page of this area in points, whatever its pixels. That makes the smallest
/// text over 2.5% of a wide picture's height.
const SLIDE: Vec2 = vec2(832.0, 468.0);
/// More than two plots need a larger page, and so get smaller text.
const CROWDED_SLIDE: Vec2 = vec2(1152.0, 648.0);
const DRAWER_WIDTH: f32 = 366.0;
/// The 3D view holds a close-up beside the path, so it is best this much wider than tall.
const STAGE_ASPECT: f32 = 1.4;

/// The pixels in one point of a slide of this size.
pub(in crate::viewer) fn slide_scale(size: Vec2, figure_count: usize) -> f32 {
    let page = if figure_count > 2 { CROWDED_SLIDE } else { SLIDE };
    let by_area = (size.x * size.y / (page.x * page.y)).sqrt();
    // A 4:3 or 16:10 screen keeps the height, and with it the size of the text.
    let by_height = (size.y / page.y).min(size.x / (1.33 * page.y));
    by_area.max(by_height)
}

/// The room that the window's controls ask for.
#[derive(Clone, Copy)]
pub(in crate::viewer) struct Controls {
    /// Under the first plot, and as a band across the window where there is no plot.
    pub column_height: f32,
    pub band_height: f32,
    pub drawer_open: bool,
}

pub(in crate::viewer) struct Layout {
    pub words: Rect,
    pub(super) setting: Setting,
    pub stage: Rect,
    pub figures: Vec<(Figure, Rect)>,
    /// These two are empty on a slide.
    pub controls: Rect,
    pub drawer: Rect,
}

impl Layout {
    pub fn slide(painter: &Painter, whole: Rect, figures: &[Figure], words: &Words) -> Self {
        Self::with_words(whole, figures, words.set(painter, whole.size(), true))
    }

    pub fn window(painter: &Painter, whole: Rect, figures: &[Figure], words: &Words, controls: Controls) -> Self {
        let mut rest = whole;
        let mut first_figure = None;
        let controls_rect = match figures.first() {
            Some(&figure) => {
                let width = (0.32 * whole.width()).clamp(400.0, 620.0).min(0.6 * whole.width());
                let mut column = take_right(&mut rest, width);
                let height = controls.column_height.min(0.7 * column.height());
                let below = take_bottom(&mut column, height);
                first_figure = Some((figure, column));
                below
            }
            None => take_bottom(&mut rest, controls.band_height.min(0.5 * whole.height())),
        };
        let drawer_width = if controls.drawer_open { DRAWER_WIDTH.min(0.7 * rest.width()) } else { 0.0 };
        let drawer = take_right(&mut rest, drawer_width);
        let others = figures.get(1..).unwrap_or_default();
        let mut layout = Self::with_words(rest, others, words.set(painter, rest.size(), false));
        layout.figures.extend(first_figure);
        Self { controls: controls_rect, drawer, ..layout }
    }

    fn with_words(whole: Rect, figures: &[Figure], setting: Setting) -> Self {
        let (words, body) = whole.split_top_bottom_at_y(whole.top() + setting.height);
        let (stage, cells) = share(body, figures.len());
        let figures = figures.iter().copied().zip(cells).collect();
        Self { words, setting, stage, figures, controls: Rect::NOTHING, drawer: Rect::NOTHING }
    }
}

fn take_right(rect: &mut Rect, width: f32) -> Rect {
    let (left, right) = rect.split_left_right_at_x(rect.right() - width);
    *rect = left;
    right
}

fn take_bottom(rect: &mut Rect, height: f32) -> Rect {
    let (top, bottom) = rect.split_top_bottom_at_y(rect.bottom() - height);
    *rect = top;
    bottom
}

/// Divides a rectangle between the 3D view and a grid of plots, beside it or under it, so that the smallest of them
/// is as large as it can be.
fn share(body: Rect, count: usize) -> (Rect, Vec<Rect>) {
    let mut best = (f32::NEG_INFINITY, body, body, 1);
    for percent in 25_u8..=65 {
        let part = f32::from(percent) / 100.0;
        let beside = body.split_left_right_at_fraction(1.0 - part);
        let under = body.split_top_bottom_at_fraction(1.0 - part);
        for (stage, grid) in [beside, under] {
            for columns in 1..=count {
                let cell = grid.size() / vec2(columns as f32, count.div_ceil(columns) as f32);
                let smallest = cell.x.min(1.05 * cell.y).min(stage.width() / STAGE_ASPECT).min(stage.height());
                if smallest > best.0 {
                    best = (smallest, stage, grid, columns);
                }
            }
        }
    }
    let (_, stage, grid, columns) = best;
    let rows = count.div_ceil(columns);
    let cell = |index: usize| {
        let (row, column) = (index / columns, index % columns);
        // The last row may have fewer plots, and they fill it.
        let in_row = columns.min(count - row * columns);
        let size = grid.size() / vec2(in_row as f32, rows as f32);
        Rect::from_min_size(grid.min + size * vec2(column as f32, row as f32), size)
    };
    (stage, (0..count).map(cell).collect())
}
