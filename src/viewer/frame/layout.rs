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
/// The least width of the column with the first plot and the sliders, and of the 3D view beside it.
const COLUMN_WIDTH: f32 = 400.0;
const STAGE_WIDTH: f32 = 330.0;
/// The 3D view holds a close-up beside the path, so it is best this much wider than tall.
const STAGE_ASPECT: f32 = 1.4;
/// With less, as on an upright phone, a plot beside the 3D view would have no room for its words.
const WIDTH_FOR_TWO: f32 = 440.0;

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
    pub notices_height: f32,
}

pub(in crate::viewer) struct Layout {
    pub words: Rect,
    pub(super) setting: Setting,
    pub stage: Rect,
    pub figures: Vec<(Figure, Rect)>,
    /// Under the 3D view, and empty if there are none.
    pub notices: Rect,
    /// These two are empty on a slide.
    pub controls: Rect,
    pub drawer: Rect,
}

impl Layout {
    pub fn slide(painter: &Painter, whole: Rect, figures: &[Figure], words: &Words, notices_height: f32) -> Self {
        Self::with_words(whole, figures, words.set(painter, whole.size(), true), notices_height)
    }

    /// The first plot and the sliders have a column at the right, unless there is no plot or no room.
    pub fn window(painter: &Painter, whole: Rect, figures: &[Figure], words: &Words, controls: Controls) -> Self {
        let (mut rest, mut others) = (whole, figures);
        let (sliders, mut column) = if !figures.is_empty() && whole.width() >= COLUMN_WIDTH + STAGE_WIDTH {
            let mut column = take_right(&mut rest, (0.32 * whole.width()).clamp(COLUMN_WIDTH, 620.0));
            others = &figures[1..];
            (take_bottom(&mut column, controls.column_height.min(0.7 * whole.height())), Some(column))
        } else {
            (take_bottom(&mut rest, controls.band_height.min(0.5 * whole.height())), None)
        };
        // A drawer that does not fit beside the 3D view takes the place of the plots.
        let drawer = if !controls.drawer_open {
            Rect::NOTHING
        } else if rest.width() >= DRAWER_WIDTH + STAGE_WIDTH {
            take_right(&mut rest, DRAWER_WIDTH)
        } else if let Some(column) = column.take() {
            column
        } else {
            others = &[];
            let height = 0.5 * rest.height();
            take_bottom(&mut rest, height)
        };
        let mut layout =
            Self::with_words(rest, others, words.set(painter, rest.size(), false), controls.notices_height);
        layout.figures.extend(figures.first().copied().zip(column));
        Self { controls: sliders, drawer, ..layout }
    }

    fn with_words(whole: Rect, figures: &[Figure], setting: Setting, notices_height: f32) -> Self {
        let (words, mut body) = whole.split_top_bottom_at_y(whole.top() + setting.height);
        let notices_height = notices_height.min(0.45 * body.height());
        let notices = take_bottom(&mut body, notices_height);
        let (stage, cells) = share(body, figures.len());
        let figures = figures.iter().copied().zip(cells).collect();
        Self { words, setting, stage, figures, notices, controls: Rect::NOTHING, drawer: Rect::NOTHING }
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
        let beside = (body.width() >= WIDTH_FOR_TWO).then(|| body.split_left_right_at_fraction(1.0 - part));
        let under = body.split_top_bottom_at_fraction(1.0 - part);
        for (stage, grid) in beside.into_iter().chain([under]) {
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
