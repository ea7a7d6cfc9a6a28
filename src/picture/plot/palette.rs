//! Colours. The series are Okabe and Ito's, which stay apart under the common colour blindnesses.

use crate::scene::Theme;

/// Opaque sRGB.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Colour(pub [u8; 3]);

impl Colour {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const BLACK: Self = Self::hex(0);

    const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    pub fn mix(self, other: Self, share_of_other: f64) -> Self {
        Self(std::array::from_fn(|i| {
            (f64::from(self.0[i]) + share_of_other * (f64::from(other.0[i]) - f64::from(self.0[i]))).round() as u8
        }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Palette {
    /// Behind fields, and behind plots and controls.
    pub stage: Colour,
    pub panel: Colour,
    pub ink: Colour,
    pub warning: Colour,
    /// One for each disk.
    pub series: [Colour; 8],
    /// Each angle has one colour wherever it appears.
    pub pitch: Colour,
    pub roll: Colour,
    /// Of forces that turn the U upright, and of those that turn it over.
    pub righting: Colour,
    pub overturning: Colour,
    /// At the top of the 3D view, and at its bottom.
    liquid: [Colour; 2],
    pub sunlight: Colour,
    /// Of bubbles and ripples.
    pub glint: Colour,
    pub floor: Colour,
    pub shadow: Colour,
    /// In the middle of the close-up, and at its edge.
    pub lens: [Colour; 2],
}

impl Palette {
    pub fn of(theme: Theme) -> Self {
        let hex = Colour::hex;
        match theme {
            Theme::Dark => Self {
                stage: hex(0x0e131c),
                panel: hex(0x171d29),
                ink: hex(0xe9edf4),
                warning: hex(0xffb86b),
                series: [0xf2a81d, 0x6cc4f5, 0x1fbf92, 0xdc8ab8, 0xf0e442, 0xea7133, 0x7f8cf5, 0xc4c9d1].map(hex),
                pitch: hex(0x8fe6a0),
                roll: hex(0xd7adff),
                righting: hex(0x7fd8ff),
                overturning: hex(0xff7d8f),
                liquid: [0x175670, 0x082539].map(hex),
                sunlight: hex(0x5fb7cc),
                glint: hex(0xb5e6f2),
                floor: hex(0x2f6d84),
                shadow: hex(0x03101a),
                lens: [0x143a50, 0x0b2536].map(hex),
            },
            Theme::Light => Self {
                stage: hex(0xeef2f7),
                panel: hex(0xffffff),
                ink: hex(0x1a2230),
                warning: hex(0xa8430a),
                series: [0xd55e00, 0x0072b2, 0x008a64, 0xb8588d, 0x9a7b00, 0x2f9fd8, 0x5b4bb5, 0x4a505a].map(hex),
                pitch: hex(0x1c7d3a),
                roll: hex(0x7a3cc8),
                righting: hex(0x0a62c4),
                overturning: hex(0xc4184f),
                liquid: [0xd9f0f7, 0x9fcfe2].map(hex),
                sunlight: hex(0xffffff),
                glint: hex(0x3f89a6),
                floor: hex(0xeaf7fb),
                shadow: hex(0x3a6478),
                lens: [0xf3fafc, 0xd7ecf4].map(hex),
            },
        }
    }

    /// The liquid at a share of the way down the 3D view.
    pub fn liquid_at(&self, down: f64) -> Colour {
        self.liquid[0].mix(self.liquid[1], down)
    }

    /// Ink thinned towards the panel: 1 is full ink.
    pub fn tint(&self, strength: f64) -> Colour {
        self.panel.mix(self.ink, strength)
    }

    /// For text of less weight.
    pub fn soft(&self) -> Colour {
        self.tint(0.7)
    }
}

/// The outer face of a disk whose inner face has this colour.
pub(crate) fn outer_face(inner: Colour) -> Colour {
    inner.mix(Colour::WHITE, 0.8)
}

fn ramp(stops: &[u32], fraction: f64) -> Colour {
    let place = fraction.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let index = (place as usize).min(stops.len() - 2);
    Colour::hex(stops[index]).mix(Colour::hex(stops[index + 1]), place - index as f64)
}

/// Dark blue through green to yellow as 0 goes to 1, rising steadily in lightness.
pub(crate) fn sequential(fraction: f64) -> Colour {
    ramp(&[0x2c1160, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725], fraction)
}

/// Blue through grey to red as 0 goes to 1.
pub(crate) fn signed(fraction: f64) -> Colour {
    ramp(&[0x1d4f9c, 0x67a9cf, 0xe6e6e6, 0xef8a62, 0xb2182b], fraction)
}
