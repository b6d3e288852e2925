//! Every colour of the freeway, by day and by night.

use glam::{Vec3, Vec4};

use crate::render::drawing::{Palette, Rgba};
use crate::scene::file::Theme;
use crate::sorting::model::{Board, Color};

/// Red, green and blue as the screen takes them. Light is worked out on these too, which is cheap and looks right.
pub type Paint = Vec3;
/// A paint with premultiplied alpha.
pub type Tint = Vec4;

/// Towards the one sun, which stands high on the left.
pub const SUN: Vec3 = Vec3::new(-0.56, 0.8, 0.21);

pub const fn paint(Rgba([r, g, b, _]): Rgba) -> Paint {
    Vec3::new(r as f32 / 255.0, g as f32 / 255.0, b as f32 / 255.0)
}

const fn hex(rgb: u32) -> Paint {
    paint(Rgba::hex(rgb))
}

/// A colour that covers what is behind it by `opacity`.
pub fn veil(color: Paint, opacity: f32) -> Tint {
    color.min(Vec3::ONE).extend(1.0) * opacity
}

/// A colour that adds to what is behind it.
pub fn shine(color: Paint, strength: f32) -> Tint {
    color.extend(0.0) * strength
}

/// The blue is lighter than the red, so that the two differ in greyscale too.
const BLUE: Paint = hex(0x2b87ff);
const RED: Paint = hex(0xe5242b);
pub const WHITE: Paint = Vec3::ONE;
pub const TYRE: Paint = hex(0x191b22);
pub const TRIM: Paint = hex(0x2a2e3a);
pub const CHROME: Paint = hex(0xdfe4ec);
pub const HEADLIGHT: Paint = hex(0xfff6d8);
pub const TAIL_LIGHT: Paint = hex(0x7d0f1c);
pub const BRAKE_LIGHT: Paint = hex(0xff6a50);
pub const BEACON: Paint = hex(0x2f7bff);
pub const AMBER: Paint = hex(0xffb61e);
pub const LAMPLIGHT: Paint = hex(0xffd596);
/// The roadside's own colours, before the dusk dims them.
pub const CONCRETE: Paint = hex(0xe4e1d9);
pub const STEEL: Paint = hex(0xc3ccd8);
pub const TRUNK: Paint = hex(0x80593b);
pub const STONE: Paint = hex(0xb3b5b0);
pub const STRAW: Paint = hex(0xecca62);
pub const WALL: Paint = hex(0xfaf1df);
pub const ROOFS: [Paint; 2] = [hex(0xb9764a), hex(0x65707f)];
pub const NEEDLES: [Paint; 2] = [hex(0x2c8a5a), hex(0x3a9a5c)];
pub const LEAVES: [Paint; 6] = [
    hex(0x4da64f),
    hex(0x5fb44c),
    hex(0x5fb44c),
    hex(0x7fc247),
    hex(0x9ccb48),
    hex(0xeab843),
];

/// The paint of a colour's vehicles and signs, or with None that of roadworks.
pub fn body_paint(board: &Board, color: Option<Color>) -> Paint {
    /// The diagram's colours for the groups are a little dark for asphalt.
    const BRIGHTENING: f32 = 1.12;
    let palette = Palette::of(Theme::Night);
    match palette.sign(board, color).paint {
        given if color.is_none_or(|color| board.given_paint(color).is_some()) => paint(given),
        usual if usual == palette.blue => BLUE,
        usual if usual == palette.red => RED,
        group => paint(group) * BRIGHTENING,
    }
}

/// White or near black, whichever reads better on `background`.
pub fn lettering_on(background: Paint) -> Paint {
    let [red, green, blue] = (background * 255.0).to_array().map(|channel| channel as u8);
    paint(Rgba([red, green, blue, u8::MAX]).contrasting())
}

#[derive(Debug)]
pub struct Look {
    pub is_night: bool,
    /// What a face gets from all around, and from the sun if it faces it.
    pub ambient: Paint,
    pub sun: Paint,
    /// The roadside is dimmed by this, and the vehicles are not, so that they stand out at night.
    pub dusk: Paint,
    pub shadow: Tint,
    pub haze: Paint,
    pub sky: Paint,
    pub hills: [Paint; 2],
    /// The ground of a road without scenery.
    pub plain: Paint,
    pub grass: Paint,
    pub meadow: Paint,
    pub wood: Paint,
    pub crops: [Paint; 3],
    pub water: Paint,
    pub verge: Paint,
    pub asphalt: Paint,
    pub marking: Paint,
    /// A window at its foot, and at its top where it mirrors the sky.
    pub glass: [Paint; 2],
}

const DAY: Look = Look {
    is_night: false,
    ambient: Vec3::new(0.68, 0.7, 0.78),
    sun: Vec3::new(0.41, 0.38, 0.28),
    dusk: Vec3::ONE,
    shadow: Vec4::new(0.01, 0.025, 0.06, 0.36),
    haze: hex(0xe3f3f6),
    sky: hex(0x6dbaf5),
    hills: [hex(0xa6cde2), hex(0x8cc3a8)],
    plain: hex(0xe4e8e2),
    grass: hex(0x84bf58),
    meadow: hex(0x93c961),
    wood: hex(0x72b254),
    crops: [hex(0xe2cb6b), hex(0xaed065), hex(0xc4a271)],
    water: hex(0x5fc0dc),
    verge: hex(0xcfc69f),
    asphalt: hex(0x4d5463),
    marking: hex(0xe6e9ee),
    glass: [hex(0x16233a), hex(0x47688f)],
};

const NIGHT: Look = Look {
    is_night: true,
    ambient: Vec3::new(0.62, 0.65, 0.76),
    sun: Vec3::new(0.46, 0.43, 0.32),
    dusk: Vec3::new(0.36, 0.45, 0.66),
    shadow: Vec4::new(0.0, 0.0, 0.015, 0.34),
    haze: hex(0x3b4478),
    sky: hex(0x0b1029),
    hills: [hex(0x262e58), hex(0x1b2544)],
    plain: hex(0x151a26),
    grass: hex(0x21434a),
    meadow: hex(0x274d50),
    wood: hex(0x1d3c44),
    crops: [hex(0x425358), hex(0x2d5352), hex(0x394356)],
    water: hex(0x2b5596),
    verge: hex(0x454e65),
    asphalt: hex(0x2a3044),
    marking: hex(0x8f99b3),
    glass: [hex(0x0d1424), hex(0x2b3c60)],
};

impl Look {
    pub fn of(theme: Theme) -> &'static Self {
        match theme {
            Theme::Day => &DAY,
            Theme::Night => &NIGHT,
        }
    }

    /// What falls on a face with this normal.
    pub fn light(&self, normal: Vec3) -> Paint {
        self.ambient + self.sun * normal.dot(SUN).max(0.0)
    }
}
