//! The list of marks, in points with y running down.

use nalgebra::Vector2;

use super::{Colour, Palette};

pub(crate) type Point = Vector2<f64>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Region {
    pub min: Point,
    pub max: Point,
}

impl Region {
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { min: Point::new(left, top), max: Point::new(left + width, top + height) }
    }

    pub fn size(&self) -> Point {
        self.max - self.min
    }

    /// The point at these fractions across and down.
    pub fn at(&self, across: f64, down: f64) -> Point {
        self.min + self.size().component_mul(&Point::new(across, down))
    }

    /// Never less than a point across, however small the window.
    pub fn inset(&self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let min = self.min + Point::new(left, top);
        Self { min, max: (self.max - Point::new(right, bottom)).sup(&min.add_scalar(1.0)) }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.min < other.max && other.min < self.max
    }

    pub fn around(centre: Point, radius: f64) -> Self {
        Self { min: centre.add_scalar(-radius), max: centre.add_scalar(radius) }
    }

    /// The largest square in the middle.
    pub fn square(&self) -> Self {
        let half = Point::repeat(0.5 * self.size().min());
        Self { min: self.at(0.5, 0.5) - half, max: self.at(0.5, 0.5) + half }
    }

    /// One cell of an even grid.
    pub fn cell(&self, [column, row]: [usize; 2], [columns, rows]: [usize; 2]) -> Self {
        let corner = |step: usize| self.at((column + step) as f64 / columns as f64, (row + step) as f64 / rows as f64);
        Self { min: corner(0), max: corner(1) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
}

impl Dash {
    /// The lengths of a stroke and of a gap.
    pub fn pattern(self) -> Option<[f64; 2]> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some([6.0, 3.5]),
            Self::Dotted => Some([2.0, 2.5]),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dash: Dash,
}

impl Pen {
    pub fn new(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: Dash::Solid }
    }

    pub fn with(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TextStyle {
    pub size: f64,
    pub colour: Colour,
    /// The point of the text's box that is placed, as fractions along it and down it.
    pub anchor: [f64; 2],
    pub bold: bool,
    /// Whether it reads from the bottom up.
    pub upwards: bool,
    /// Only the 3D view's labels fade, so SVG files ignore this.
    pub opacity: f64,
}

impl TextStyle {
    /// No text is smaller. On a slide it is 2.5% of the height or more.
    pub const SIZE: f64 = 12.0;

    pub fn new(colour: Colour, along: f64, down: f64) -> Self {
        Self { size: Self::SIZE, colour, anchor: [along, down], bold: false, upwards: false, opacity: 1.0 }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// Near enough for layout, without the font.
    pub fn width_of(&self, text: &str) -> f64 {
        let advance = |character: char| match character {
            ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' => 0.28,
            'f' | 'r' | 't' | '(' | ')' | '/' => 0.38,
            '-' | '°' | '1' => 0.47,
            'm' | 'w' | 'M' | 'W' | '■' | '□' | '%' => 0.9,
            'a'..='z' => 0.59,
            _ => 0.66,
        };
        let weight = if self.bold { 1.04 } else { 1.0 };
        weight * self.size * text.chars().map(advance).sum::<f64>()
    }

    /// Where level text stands.
    pub fn room_for(&self, at: Point, text: &str) -> Region {
        let size = Point::new(self.width_of(text), 1.25 * self.size);
        let min = at - size.component_mul(&Point::from(self.anchor));
        Region { min, max: min + size }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Line(Vec<Point>, Pen),
    /// A convex shape with smooth edges.
    Polygon(Vec<Point>, Colour),
    /// A convex shape with hard edges, so that neighbours meet without a seam.
    Tile(Vec<Point>, Colour),
    Dot(Point, f64, Colour),
    Text(Point, String, TextStyle),
}

pub(crate) struct Canvas {
    pub marks: Vec<Mark>,
    /// What pointing at each part says in the window.
    pub hints: Vec<(Region, String)>,
    pub palette: Palette,
    /// Whether backgrounds are left out.
    pub transparent: bool,
}

impl Canvas {
    pub fn new(palette: Palette) -> Self {
        Self { marks: Vec::new(), hints: Vec::new(), palette, transparent: false }
    }

    /// Leaves out the points that the eye could not miss.
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        let (mut kept, mut last) = (Vec::<Point>::new(), None);
        for point in points.into_iter().filter(|point| point.abs().sum() < 1e6) {
            last = Some(point);
            if kept.last().is_none_or(|previous| (point - previous).norm_squared() > 2.0) {
                kept.extend(last.take());
            }
        }
        kept.extend(last.filter(|last| kept.last().is_some_and(|previous| (last - previous).norm() > 0.05)));
        if kept.len() > 1 {
            self.marks.push(Mark::Line(kept, pen));
        }
    }

    pub fn fill(&mut self, region: Region, colour: Colour) {
        self.marks.push(Mark::Tile(vec![region.min, region.at(1.0, 0.0), region.max, region.at(0.0, 1.0)], colour));
    }

    pub fn hint(&mut self, region: Region, text: &str) {
        self.hints.push((region, text.to_owned()));
    }

    /// Text with a hint. Returns where it stands.
    pub fn explained_text(&mut self, at: Point, text: &str, style: TextStyle, hint: &str) -> Region {
        let room = style.room_for(at, text);
        self.text(at, text, style);
        self.hint(room, hint);
        room
    }

    pub fn outline(&mut self, region: Region, pen: Pen) {
        self.line(
            [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)].map(|(across, down)| region.at(across, down)),
            pen,
        );
    }

    pub fn dot(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.marks.push(Mark::Dot(centre, radius, colour));
    }

    pub fn ring(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.dot(centre, radius, colour);
        self.dot(centre, radius - 1.5, self.palette.panel);
    }

    pub fn cross(&mut self, centre: Point, radius: f64, pen: Pen) {
        for arm in [Point::new(radius, radius), Point::new(radius, -radius)] {
            self.line([centre - arm, centre + arm], pen);
        }
    }

    pub fn arrowhead(&mut self, middle: Point, direction: Point, size: f64, colour: Colour) {
        let Some(along) = direction.try_normalize(1e-12).map(|unit| unit * size) else { return };
        let across = 0.7 * Point::new(-along.y, along.x);
        self.marks.push(Mark::Polygon(vec![middle + along, middle - along + across, middle - along - across], colour));
    }

    pub fn text(&mut self, at: Point, text: impl Into<String>, style: TextStyle) {
        self.marks.push(Mark::Text(at, text.into(), style));
    }

    /// Writes a title at the top, and returns the rest of the region.
    pub fn heading(&mut self, region: Region, title: &str) -> Region {
        self.text(
            region.min + Point::new(4.0, 2.0),
            title,
            TextStyle::new(self.palette.ink, 0.0, 0.0).sized(14.0).bold(),
        );
        region.inset(0.0, 22.0, 0.0, 0.0)
    }

    /// Writes a key along the top, on as many rows as it needs, and returns the rest of the region.
    pub fn legend(&mut self, region: Region, entries: &[(impl AsRef<str>, Pen)]) -> Region {
        let (style, mut offset) = (TextStyle::new(self.palette.soft(), 0.0, 0.5), Point::new(4.0, 6.0));
        for (label, pen) in entries {
            let width = 21.0 + style.width_of(label.as_ref());
            if offset.x > 4.0 && offset.x + width > region.size().x {
                offset = Point::new(4.0, offset.y + 15.0);
            }
            self.line([0.0, 17.0].map(|x| region.min + offset + Point::new(x, 0.0)), *pen);
            self.text(region.min + offset + Point::new(21.0, 0.0), label.as_ref(), style);
            offset.x += width + 8.0;
        }
        region.inset(0.0, offset.y + 7.0, 0.0, 0.0)
    }

    /// Writes small print along the bottom, wrapped to the width, and returns the rest of the region.
    pub fn footnote(&mut self, region: Region, text: &str) -> Region {
        let (style, mut lines) = (TextStyle::new(self.palette.soft(), 0.0, 0.0), Vec::<String>::new());
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| style.width_of(line) + style.width_of(word) < region.size().x - 4.0) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.to_owned()),
            }
        }
        let rest = region.inset(0.0, 0.0, 0.0, 15.0 * lines.len() as f64 + 2.0);
        for (row, line) in lines.into_iter().enumerate() {
            self.text(Point::new(region.min.x + 4.0, rest.max.y + 2.0 + 15.0 * row as f64), line, style);
        }
        rest
    }

    /// A rectangle with round corners.
    pub fn patch(&mut self, region: Region, colour: Colour) {
        const RADIUS: f64 = 5.0;
        let inner = region.inset(RADIUS, RADIUS, RADIUS, RADIUS);
        let mut outline = Vec::new();
        for (quarter, [across, down]) in (0..4).zip([[1.0, 1.0], [0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]) {
            for step in 0..4 {
                let (sin, cos) = f64::from(90 * quarter + 30 * step).to_radians().sin_cos();
                outline.push(inner.at(across, down) + RADIUS * Point::new(cos, sin));
            }
        }
        self.marks.push(Mark::Polygon(outline, colour));
    }

    /// The moving point of one of `count` disks. With several it carries its number, so colour is not alone.
    pub fn marker(&mut self, centre: Point, disk: usize, count: usize) {
        let radius = if count > 1 { 7.5 } else { 5.5 };
        self.dot(centre, radius + 1.5, self.palette.panel);
        self.dot(centre, radius, self.palette.series[disk]);
        if count > 1 {
            self.text(centre, (disk + 1).to_string(), TextStyle::new(self.palette.panel, 0.5, 0.5).bold());
        }
    }
}
