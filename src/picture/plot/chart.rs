//! Axes with ticks, and the map between data and the page.

use super::{Canvas, Colour, Pen, Point, Region, TextStyle};
use crate::numbers::{round_step, rounded, tick_label};

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    label: String,
    range: [f64; 2],
    logarithmic: bool,
    /// `None` lets the length decide.
    ticks: Option<Vec<f64>>,
    suffix: &'static str,
    /// The colour that sets the label off, and what pointing at it says.
    explanation: Option<(Colour, &'static str)>,
}

impl Axis {
    pub fn linear(label: impl Into<String>, range: [f64; 2]) -> Self {
        Self { label: label.into(), range, logarithmic: false, ticks: None, suffix: "", explanation: None }
    }

    /// Just wide enough for the values, with a margin.
    pub fn around(label: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = values
            .into_iter()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
        let margin = if high > low { 0.08 * (high - low) } else { 1.0 };
        Self::linear(label, [low - margin, high + margin])
    }

    pub fn logarithmic(label: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        let logs = Self::around(label, values.into_iter().map(f64::ln));
        Self { range: logs.range.map(f64::exp), logarithmic: true, ..logs }
    }

    pub fn degrees(label: impl Into<String>, [low, high]: [f64; 2], step: f64) -> Self {
        Self { ticks: Some(multiples(low, high, step)), suffix: "°", ..Self::linear(label, [low, high]) }
    }

    pub fn explained(self, colour: Colour, hint: &'static str) -> Self {
        Self { explanation: Some((colour, hint)), ..self }
    }

    /// Writes the label, with its edge nearest the plot at `at`.
    fn name(&self, canvas: &mut Canvas, at: Point, upwards: bool) {
        let mut style = TextStyle { upwards, ..TextStyle::new(canvas.palette.soft(), 0.5, f64::from(upwards)) };
        if let Some((colour, hint)) = self.explanation {
            style = TextStyle { colour, ..style.sized(13.0).bold() };
            let middle = at + if upwards { Point::new(-8.0, 0.0) } else { Point::new(0.0, 8.0) };
            canvas.hint(Region::around(middle, 16.0), hint);
        }
        canvas.text(at, &self.label, style);
    }

    fn scaled(&self, value: f64) -> f64 {
        if self.logarithmic { value.ln() } else { value }
    }

    fn fraction(&self, value: f64) -> f64 {
        let [low, high] = self.range.map(|end| self.scaled(end));
        (self.scaled(value) - low) / (high - low)
    }

    /// At most about `most` ticks, with their labels.
    fn ticks(&self, most: f64) -> Vec<(f64, String)> {
        let ([low, high], most) = (self.range, most.max(2.0));
        let step = round_step((high - low) / most);
        let values = self.ticks.clone().unwrap_or_else(|| {
            if !self.logarithmic {
                return multiples(low, high, step);
            }
            let (decades, powers) = ((high / low).log10(), |step: f64| {
                multiples(low.log10() - 1.0, high.log10(), step).into_iter().map(|power| 10_f64.powf(power))
            });
            let factors: &[f64] = if 3.0 * decades <= most.max(5.0) { &[1.0, 2.0, 5.0] } else { &[1.0] };
            powers((decades / most).ceil())
                .flat_map(|power| factors.iter().map(move |factor| factor * power))
                .filter(|tick| (low..=high).contains(tick))
                .collect()
        });
        let label = |value: f64| match &self.ticks {
            Some(_) => rounded(value, 4),
            None => tick_label(value, if self.logarithmic { value } else { step }),
        };
        values.into_iter().map(|value| (value, format!("{}{}", label(value), self.suffix))).collect()
    }

    pub fn with_ticks(self, range: [f64; 2], ticks: &[f64]) -> Self {
        Self { range, ticks: Some(ticks.to_vec()), ..self }
    }

    fn value(&self, fraction: f64) -> f64 {
        let [low, high] = self.range.map(|end| self.scaled(end));
        let scaled = low + fraction * (high - low);
        if self.logarithmic { scaled.exp() } else { scaled }
    }
}

fn widest_label(ticks: &[(f64, String)]) -> f64 {
    ticks.iter().map(|(_, label)| TextStyle::new(Colour::BLACK, 0.0, 0.0).width_of(label)).fold(0.0, f64::max)
}

fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let first = (low / step - 1e-9).ceil();
    (0..50).map(|k| (first + f64::from(k)) * step).take_while(|&tick| tick <= high + 1e-9 * step).collect()
}

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub area: Region,
    x: Axis,
    y: Axis,
}

impl Chart {
    /// Draws the axes within the region.
    pub fn draw(canvas: &mut Canvas, region: Region, x: Axis, y: Axis) -> Self {
        let chart = Self::within(region, x, y);
        chart.draw_axes(canvas, true);
        chart
    }

    /// Leaves room for the labels, and draws nothing yet.
    pub fn within(region: Region, x: Axis, y: Axis) -> Self {
        let mut chart = Self { area: region.inset(0.0, 7.0, 17.0, 37.0), x, y };
        chart.area = chart.area.inset(chart.widest_y_label() + 25.0, 0.0, 0.0, 0.0);
        chart
    }

    /// Fewer where their labels are long.
    fn x_ticks(&self) -> Vec<(f64, String)> {
        const SPACING: f64 = 52.0;
        let width = self.area.size().x;
        self.x.ticks(width / SPACING.max(widest_label(&self.x.ticks(width / SPACING)) + 6.0))
    }

    fn y_ticks(&self) -> Vec<(f64, String)> {
        self.y.ticks(self.area.size().y / 30.0)
    }

    fn widest_y_label(&self) -> f64 {
        widest_label(&self.y_ticks())
    }

    pub fn draw_axes(&self, canvas: &mut Canvas, with_grid: bool) {
        let (area, palette) = (self.area, canvas.palette);
        let (grid, style) =
            (Pen::new(palette.tint(0.1), 1.0), |along, down| TextStyle::new(palette.soft(), along, down));
        let reach = if with_grid { 1.0 } else { 0.0 };
        for (value, label) in self.x_ticks() {
            let across = self.x.fraction(value);
            canvas.line([area.at(across, 1.0 - reach), area.at(across, 1.0)], grid);
            canvas.text(area.at(across, 1.0) + Point::new(0.0, 6.5), label, style(0.5, 0.0));
        }
        for (value, label) in self.y_ticks() {
            let down = 1.0 - self.y.fraction(value);
            canvas.line([area.at(0.0, down), area.at(reach, down)], grid);
            canvas.text(area.at(0.0, down) - Point::new(7.0, 0.0), label, style(1.0, 0.5));
        }
        canvas.outline(area, Pen::new(palette.tint(0.3), 1.0));
        self.x.name(canvas, area.at(0.5, 1.0) + Point::new(0.0, 21.5), false);
        self.y.name(canvas, area.at(0.0, 0.5) - Point::new(self.widest_y_label() + 9.0, 0.0), true);
    }

    pub fn place(&self, data: Point) -> Point {
        self.area.at(self.x.fraction(data.x), 1.0 - self.y.fraction(data.y))
    }

    pub fn curve(&self, canvas: &mut Canvas, data: impl IntoIterator<Item = Point>, pen: Pen) {
        canvas.line(data.into_iter().map(|point| self.place(point)), pen);
    }

    /// The data at a point of the page, or at the nearest point of the plot.
    pub fn read(&self, point: Point) -> Point {
        let fractions =
            (point - self.area.min).component_div(&self.area.size()).map(|fraction| fraction.clamp(0.0, 1.0));
        Point::new(self.x.value(fractions.x), self.y.value(1.0 - fractions.y))
    }

    /// A vertical line at this x.
    pub fn cursor(&self, canvas: &mut Canvas, x: f64) {
        let across = self.x.fraction(x).clamp(0.0, 1.0);
        canvas.line([self.area.at(across, 0.0), self.area.at(across, 1.0)], Pen::new(canvas.palette.ink, 1.2));
    }
}
