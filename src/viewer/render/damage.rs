//! Which parts of the picture have changed since the last frame, so that the rest need not be drawn again.
//!
//! Each square tile has a hash of all the triangles that touch it, in their order. A tile whose hash stays is left alone.

use std::hash::BuildHasher;
use std::ops::Range;

use egui::{Rect, pos2};
use foldhash::quality::FixedState;

/// In pixels.
const TILE: f32 = 32.0;

pub(super) struct Tiles {
    size: [u32; 2],
    columns: usize,
    hashes: Vec<u64>,
}

impl Tiles {
    pub fn new(size: [u32; 2]) -> Self {
        let [columns, rows] = size.map(|side| (side as f32 / TILE).ceil() as usize);
        Self { size, columns, hashes: vec![0; columns * rows] }
    }

    /// Notes that something with this hash is drawn next, within these pixels of the picture.
    pub fn add(&mut self, bounds: Rect, hash: u64) {
        let span = |from: f32, to: f32| (from / TILE) as usize..(to / TILE).ceil() as usize;
        for row in span(bounds.top(), bounds.bottom()) {
            for column in span(bounds.left(), bounds.right()) {
                let tile = &mut self.hashes[row * self.columns + column];
                *tile = FixedState::default().hash_one((*tile, hash));
            }
        }
    }

    /// Rectangles of pixels that cover each changed tile once.
    pub fn changed_since(&self, before: Option<&Self>) -> Vec<Rect> {
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(self.size[0] as f32, self.size[1] as f32));
        let Some(before) = before.filter(|before| before.size == self.size) else { return vec![whole] };
        let mut rects: Vec<Rect> = Vec::new();
        for (row, (now, before)) in self.hashes.chunks(self.columns).zip(before.hashes.chunks(self.columns)).enumerate()
        {
            for run in changed_runs(now, before) {
                let corner = |column: usize, row: usize| pos2(column as f32 * TILE, row as f32 * TILE);
                let strip = Rect::from_min_max(corner(run.start, row), corner(run.end, row + 1)).intersect(whole);
                let is_just_above =
                    |rect: &&mut Rect| rect.x_range() == strip.x_range() && rect.bottom() == strip.top();
                match rects.iter_mut().find(is_just_above) {
                    Some(above) => above.set_bottom(strip.bottom()),
                    None => rects.push(strip),
                }
            }
        }
        rects
    }
}

fn changed_runs(now: &[u64], before: &[u64]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for column in (0..now.len()).filter(|&column| now[column] != before[column]) {
        match runs.last_mut().filter(|run| run.end == column) {
            Some(run) => run.end += 1,
            None => runs.push(column..column + 1),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rect(left: f32, top: f32, right: f32, bottom: f32) -> Rect {
        Rect::from_min_max(pos2(left, top), pos2(right, bottom))
    }

    fn tiles(marks: &[(Rect, u64)]) -> Tiles {
        let mut tiles = Tiles::new([200, 100]);
        marks.iter().for_each(|&(bounds, hash)| tiles.add(bounds, hash));
        tiles
    }

    #[test]
    fn only_the_tiles_under_what_moved_or_changed_its_order_are_drawn_again() {
        let (page, dot) = ((rect(0.0, 0.0, 200.0, 100.0), 1), (rect(40.0, 40.0, 50.0, 70.0), 2));
        let before = tiles(&[page, dot]);
        assert_eq!(before.changed_since(None), [page.0]);
        assert_eq!(tiles(&[page, dot]).changed_since(Some(&before)), []);
        assert_eq!(tiles(&[dot, page]).changed_since(Some(&before)), [rect(32.0, 32.0, 64.0, 96.0)]);
        assert_eq!(
            tiles(&[page, (rect(195.0, 97.0, 200.0, 100.0), 2)]).changed_since(Some(&before)),
            [rect(32.0, 32.0, 64.0, 96.0), rect(192.0, 96.0, 200.0, 100.0)]
        );
    }
}
