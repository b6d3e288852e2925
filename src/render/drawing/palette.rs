//! Every colour of the diagrams and panels.

use crate::scene::file::Theme;
use crate::scene::planned::Ink;

/// An sRGB colour with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgba(pub [u8; 4]);

impl Rgba {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const CLEAR: Self = Self([0; 4]);

    pub const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8, 255])
    }

    pub fn alpha(self) -> u8 {
        self.0[3]
    }

    pub fn faded(self, opacity: f32) -> Self {
        let [r, g, b, a] = self.0;
        Self([
            r,
            g,
            b,
            (f32::from(a) * opacity.clamp(0.0, 1.0)).round() as u8,
        ])
    }

    pub fn mixed(self, other: Self, share: f32) -> Self {
        let channel = |i: usize| {
            f32::from(self.0[i]) + (f32::from(other.0[i]) - f32::from(self.0[i])) * share
        };
        Self(std::array::from_fn(|i| channel(i).round() as u8))
    }
}

#[derive(Debug)]
pub struct Palette {
    pub paper: Rgba,
    /// Cells, plates and cards.
    pub surface: Rgba,
    pub rule: Rgba,
    pub ink: Rgba,
    pub muted: Rgba,
    pub blue: Rgba,
    pub red: Rgba,
    pub critical: Rgba,
    pub good: Rgba,
    pub conflict: Rgba,
    pub s: Rgba,
    pub front: Rgba,
    pub back: Rgba,
}

const DAY: Palette = Palette {
    paper: Rgba::hex(0xf3f4f7),
    surface: Rgba::WHITE,
    rule: Rgba::hex(0xd0d5de),
    ink: Rgba::hex(0x1a2130),
    muted: Rgba::hex(0x5f697c),
    blue: Rgba::hex(0x2166f0),
    red: Rgba::hex(0xe3302f),
    critical: Rgba::hex(0xeaa400),
    good: Rgba::hex(0x12834f),
    conflict: Rgba::hex(0xd6119a),
    s: Rgba::hex(0x8a63e8),
    front: Rgba::hex(0x0b9b8a),
    back: Rgba::hex(0xd9730d),
};

const NIGHT: Palette = Palette {
    paper: Rgba::hex(0x11151e),
    surface: Rgba::hex(0x1c2230),
    rule: Rgba::hex(0x384156),
    ink: Rgba::hex(0xedf0f6),
    muted: Rgba::hex(0x98a3b8),
    blue: Rgba::hex(0x4086ff),
    red: Rgba::hex(0xf4473f),
    critical: Rgba::hex(0xffc530),
    good: Rgba::hex(0x46d494),
    conflict: Rgba::hex(0xff55cc),
    s: Rgba::hex(0xa98bff),
    front: Rgba::hex(0x2fd3bd),
    back: Rgba::hex(0xffa149),
};

impl Palette {
    pub fn of(theme: Theme) -> &'static Self {
        match theme {
            Theme::Day => &DAY,
            Theme::Night => &NIGHT,
        }
    }

    pub fn mark(&self, ink: Ink) -> Rgba {
        match ink {
            Ink::Plain => self.ink,
            Ink::Muted => self.muted,
            Ink::Critical => self.critical,
            Ink::Conflict => self.conflict,
            Ink::Good => self.good,
            Ink::S => self.s,
            Ink::Front => self.front,
            Ink::Back => self.back,
        }
    }

    /// The ink as text, for which amber on white would be too faint.
    pub fn writing(&self, ink: Ink) -> Rgba {
        const DARKENING: f32 = 0.22;
        if ink == Ink::Critical {
            self.critical.mixed(self.ink, DARKENING)
        } else {
            self.mark(ink)
        }
    }

    pub fn waiting(&self) -> Rgba {
        const STRENGTH: f32 = 0.45;
        self.surface.mixed(self.critical, STRENGTH)
    }

    /// The colours that tell two compared runs apart.
    pub fn runs(&self) -> [Rgba; 2] {
        [self.front, self.s]
    }
}
