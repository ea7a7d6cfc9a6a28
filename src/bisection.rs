//! Where a property of a number stops holding.

/// The property holds at the first end and not at the second. So it does at the two that are returned.
pub(crate) fn bisect([mut holding, mut failing]: [f64; 2], halvings: u32, holds: impl Fn(f64) -> bool) -> [f64; 2] {
    for _ in 0..halvings {
        let middle = 0.5 * (holding + failing);
        if holds(middle) {
            holding = middle;
        } else {
            failing = middle;
        }
    }
    [holding, failing]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ends_close_in_on_the_change_from_either_side() {
        assert_eq!(bisect([1.0, 2.0], 3, |x| x * x < 2.0), [1.375, 1.5]);
        assert_eq!(bisect([2.0, 1.0], 3, |x| x * x > 2.0), [1.5, 1.375]);
    }
}
