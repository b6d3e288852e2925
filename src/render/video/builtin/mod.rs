//! MP4 with nothing installed, by OpenH264.

mod container;
mod level;

use std::path::Path;

use openh264::{
    OpenH264API,
    encoder::{
        BitRate, Complexity, Encoder, EncoderConfig, FrameRate, FrameType, IntraFramePeriod,
        QpRange, RateControlMode, TransferCharacteristics, VuiConfig,
    },
    formats::YUVSlices,
};

use self::container::{Container, failure};
use super::{
    chapters::Stretch,
    color,
    sink::{Sink, Spec},
};
use crate::scene::file::Quality;
use crate::support::problem::Problem;

/// The ceiling on the bit rate: a bit for so many pixels, within these bits a second.
const PIXELS_PER_BIT: u64 = 6;
const LOWEST_CEILING: u64 = 1_000_000;
const HIGHEST_CEILING: u64 = 100_000_000;
/// How much coarser than its quality's a quantizer may get.
const QUANTIZER_SPAN: u8 = 4;
const SECONDS_PER_KEYFRAME: u32 = 4;

pub struct Mp4 {
    container: Container,
    spec: Spec,
    encoder: Encoder,
    planes: Vec<u8>,
}

fn configuration(spec: Spec) -> EncoderConfig {
    let quantizer = match spec.quality {
        Quality::Draft => 27,
        Quality::Medium => 23,
        Quality::High | Quality::Ultra => 20,
    };
    let pixel_rate = u64::from(spec.width * spec.height) * u64::from(spec.fps);
    let ceiling = (pixel_rate / PIXELS_PER_BIT).clamp(LOWEST_CEILING, HIGHEST_CEILING);
    let keyframe_period = IntraFramePeriod::from_num_frames(SECONDS_PER_KEYFRAME * spec.fps);
    // This mode keeps to the quantizers, so the quality is even and the rate is only a ceiling.
    EncoderConfig::new()
        .rate_control_mode(RateControlMode::Bufferbased)
        .skip_frames(false)
        .bitrate(BitRate::from_bps(ceiling as u32))
        .max_frame_rate(FrameRate::from_hz(spec.fps as f32))
        .qp(QpRange::new(quantizer, quantizer + QUANTIZER_SPAN))
        .complexity(Complexity::Low)
        .scene_change_detect(false)
        .adaptive_quantization(false)
        .background_detection(false)
        .intra_frame_period(keyframe_period)
        .vui(VuiConfig::bt709().transfer_characteristics(TransferCharacteristics::Srgb))
}

impl Mp4 {
    pub fn create(path: &Path, spec: Spec, chapters: Vec<Stretch>) -> Result<Self, Problem> {
        let encoder = Encoder::with_api_config(OpenH264API::from_source(), configuration(spec));
        Ok(Self {
            encoder: encoder.map_err(failure)?,
            container: Container::create(path, spec, chapters)?,
            spec,
            planes: Vec::new(),
        })
    }
}

impl Sink for Mp4 {
    fn name(&self) -> &'static str {
        "the built-in encoder (OpenH264)"
    }

    fn write(&mut self, pixels: &[u8], changed: bool) -> Result<(), Problem> {
        if changed {
            color::to_yuv420(pixels, &self.spec, &mut self.planes)?;
        }
        let width = self.spec.width as usize;
        let height = self.spec.height as usize;
        let (y, chroma) = self.planes.split_at(width * height);
        let (u, v) = chroma.split_at(width * height / 4);
        let picture = YUVSlices::new((y, u, v), (width, height), (width, width / 2, width / 2));
        let frame = self.encoder.encode(&picture).map_err(failure)?;
        let is_keyframe = frame.frame_type() == FrameType::IDR;
        let mut stream = frame.to_vec();
        if is_keyframe {
            level::correct(&mut stream, &self.spec);
        }
        self.container.add_frame(&stream, is_keyframe)
    }

    fn finish(self: Box<Self>) -> Result<(), Problem> {
        self.container.finish()
    }
}
