//! Least-squares power laws.

/// y = `factor` · x^`exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLaw {
    pub factor: f64,
    pub exponent: f64,
}

/// Fits a straight line to the logarithms.
pub(crate) fn power_law(points: impl IntoIterator<Item = (f64, f64)>) -> PowerLaw {
    let logs: Vec<(f64, f64)> = points.into_iter().map(|(x, y)| (x.ln(), y.ln())).collect();
    let mean = |term: &dyn Fn(f64, f64) -> f64| logs.iter().map(|&(x, y)| term(x, y)).sum::<f64>() / logs.len() as f64;
    let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
    let exponent = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
    PowerLaw { factor: (mean_y - exponent * mean_x).exp(), exponent }
}
