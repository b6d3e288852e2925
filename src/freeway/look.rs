//! Every colour of the freeway, by day and by night.

use bevy::{
    color::{ColorToComponents, Srgba},
    math::Vec3,
};

use crate::{drawing::Rgba, scene::Theme};

/// Linear red, green and blue.
pub type Paint = Vec3;

pub fn paint(Rgba([r, g, b, _]): Rgba) -> Paint {
    bevy::color::LinearRgba::from(Srgba::rgb_u8(r, g, b)).to_vec3()
}

/// The sRGB values that the screen takes for a colour.
pub fn encoded(color: Paint) -> Vec3 {
    Srgba::from(bevy::color::LinearRgba::from_vec3(color.min(Vec3::ONE))).to_vec3()
}

fn hex(rgb: u32) -> Paint {
    paint(Rgba::hex(rgb))
}

#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub is_night: bool,
    /// What a face gets from all around, and from the sun if it faces it.
    pub ambient: Paint,
    pub sun: Paint,
    /// The roadside is dimmed by this, and the vehicles are not, so that they stand out at night.
    pub dusk: Paint,
    pub shadow: f32,
    pub haze: Paint,
    pub sky: Paint,
    pub hills: [Paint; 2],
    pub cloud: Paint,
    pub fields: [Paint; 4],
    pub verge: Paint,
    pub asphalt: Paint,
    pub marking: Paint,
    pub concrete: Paint,
    pub steel: Paint,
    pub trunk: Paint,
    pub leaves: [Paint; 5],
    pub glass: Paint,
    pub tyre: Paint,
    pub white: Paint,
    pub headlight: Paint,
    pub taillight: Paint,
    pub brake_light: Paint,
    pub indicator: Paint,
    pub lamplight: Paint,
}

/// Towards the sun, which stands behind the usual camera's left shoulder.
pub const SUN: Vec3 = Vec3::new(-0.42, 0.8, 0.43);

impl Look {
    pub fn of(theme: Theme) -> Self {
        let day = Self {
            is_night: false,
            ambient: Vec3::new(0.42, 0.46, 0.56),
            sun: Vec3::new(0.72, 0.66, 0.54),
            dusk: Vec3::ONE,
            shadow: 0.5,
            haze: hex(0xd9ebf2),
            sky: hex(0x62aef0),
            hills: [hex(0xa9cbe0), hex(0x9dc6bd)],
            cloud: hex(0xffffff),
            fields: [0x7fb857, 0x8fc35f, 0x72ad55, 0xbcc867].map(hex),
            verge: hex(0xb9b48f),
            asphalt: hex(0x505767),
            marking: hex(0xeef0f2),
            concrete: hex(0xe2dfd8),
            steel: hex(0xaab4c2),
            trunk: hex(0x7b573c),
            leaves: [0x2f8552, 0x3d9657, 0x5aa84b, 0x82b944, 0xe0b040].map(hex),
            glass: hex(0x22344e),
            tyre: hex(0x1b1d24),
            white: hex(0xffffff),
            headlight: hex(0xfff6d8),
            taillight: hex(0x9c1420),
            brake_light: hex(0xff3b28),
            indicator: hex(0xffb61e),
            lamplight: hex(0xffd9a0),
        };
        match theme {
            Theme::Day => day,
            Theme::Night => Self {
                is_night: true,
                ambient: Vec3::new(0.3, 0.33, 0.46),
                sun: Vec3::new(0.62, 0.6, 0.56),
                dusk: Vec3::new(0.11, 0.17, 0.34),
                shadow: 0.55,
                haze: hex(0x2b3358),
                sky: hex(0x090d22),
                hills: [hex(0x1f2748), hex(0x171f3a)],
                fields: [0x1b3338, 0x1f3a3c, 0x182f35, 0x273d40].map(hex),
                verge: hex(0x2c3342),
                asphalt: hex(0x2a3042),
                marking: hex(0xa5adc2),
                glass: hex(0x141d30),
                taillight: hex(0xd81e24),
                ..day
            },
        }
    }
}
