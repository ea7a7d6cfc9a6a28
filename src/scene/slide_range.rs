//! A run of a lecture's slides, as people number them.

use std::fmt;

use crate::error::{Error, Result, require};

/// From 1, with both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SlideRange {
    first: usize,
    last: usize,
}

impl SlideRange {
    pub fn parse(text: &str) -> Result<Self> {
        let plain = text.to_lowercase().replace(['–', '—'], "-").replace("to", "-").replace("..", "-");
        let (first, last) = plain.split_once('-').unwrap_or((&plain, &plain));
        let (Ok(first), Ok(last)) = (first.trim().parse(), last.trim().parse()) else {
            return Err(Error::Input(format!("'{text:.40}' names no slides; write one as 2, or a range as 2-4")));
        };
        require!(first >= 1, "slides are numbered from 1; use that for the first");
        require!(first <= last, "slides {first} to {last} run backwards; write {last}-{first}");
        Ok(Self { first, last })
    }

    pub fn all_of(count: usize) -> Self {
        Self { first: 1, last: count }
    }

    pub fn pick<T: Clone>(self, slides: &[T]) -> Result<Vec<T>> {
        let (last, count) = (self.last, slides.len());
        require!(last <= count, "there is no slide {last}; the last is slide {count}");
        Ok(slides[self.first - 1..last].to_vec())
    }
}

impl fmt::Display for SlideRange {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { first, last } = self;
        if first == last { write!(out, "{first}") } else { write!(out, "{first}-{last}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slide_or_a_range_is_picked_and_anything_else_is_refused() {
        let picked = |text: &str| SlideRange::parse(text).and_then(|range| range.pick(&[1, 2, 3, 4]));
        assert_eq!(picked(" 2"), Ok(vec![2]));
        for text in ["2-4", "2 – 4", "2 TO 4", "2..4"] {
            assert_eq!(picked(text), Ok(vec![2, 3, 4]));
        }
        for (text, advice) in [("0", "from 1"), ("4-2", "write 2-4"), ("2-5", "the last is slide 4"), ("1,3", "2-4")] {
            assert!(picked(text).unwrap_err().to_string().contains(advice), "{text}");
        }
    }
}
