//! The independently computed values in `tests/data`, for unit tests.

use crate::body::{Mobility, Resistance, Shape};

pub(crate) fn table(text: &str) -> Vec<Vec<f64>> {
    text.lines().skip(1).map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
}

pub(crate) fn resistances() -> Vec<(Shape, Resistance)> {
    let parse = |row: Vec<f64>| (Shape::new(row[0], row[1]).unwrap(), resistance(&row[2..8], [row[8], row[9]]));
    table(include_str!("../tests/data/resistance.csv")).into_iter().map(parse).collect()
}

pub(crate) fn pinched() -> serde_json::Value {
    serde_json::from_str(include_str!("../tests/data/pinched.json")).unwrap()
}

pub(crate) fn pinched_resistances() -> Vec<(Shape, Resistance)> {
    let parse = |body: &serde_json::Value| {
        let [radius, aspect, pinch] = ["radius", "aspect", "pinch"].map(|field| body[field].as_f64().unwrap());
        (Shape::pinched(radius, aspect, pinch).unwrap(), serde_json::from_value(body["matrix"].clone()).unwrap())
    };
    pinched()["bodies"].as_array().unwrap().iter().map(parse).collect()
}

pub(crate) fn resistance(diagonal: &[f64], couplings: [f64; 2]) -> Resistance {
    let rows = std::array::from_fn(|i| std::array::from_fn(|j| if i == j { diagonal[i] } else { 0.0 }));
    Resistance::from_rows(rows).unwrap().with_couplings(couplings)
}

pub(crate) fn round_disk(radius: f64) -> Resistance {
    resistances().into_iter().find(|(shape, _)| *shape == Shape::round(radius).unwrap()).unwrap().1
}

pub(crate) fn mobility(radius: f64) -> Mobility {
    Mobility::new(&round_disk(radius), 0.0).unwrap()
}

/// One seed, unless `DISKFALL_TEST_SEEDS` lists others for a longer search.
pub(crate) fn seeds() -> Vec<u64> {
    let listed = std::env::var("DISKFALL_TEST_SEEDS").unwrap_or_else(|_| "9".into());
    listed.split_whitespace().map(|seed| seed.parse().unwrap()).collect()
}
