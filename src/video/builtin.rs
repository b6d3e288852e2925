//! MP4 with nothing installed: OpenH264, and a muxer that puts the index at the front.

use std::{
    fmt::Display,
    io::{Seek, SeekFrom, Write},
    num::NonZeroU32,
    path::{Path, PathBuf},
};

use openh264::{
    OpenH264API,
    encoder::{
        BitRate, Complexity, Encoder, EncoderConfig, FrameRate, FrameType, IntraFramePeriod,
        QpRange, RateControlMode, VuiConfig,
    },
    formats::YUVSlices,
};
use shiguredo_mp4::{
    BoxSize, BoxType, TrackKind,
    bitstream::h264::{self, H264SampleEntryConfig, LengthSize},
    boxes::{SampleEntry, UnknownBox},
    mux::{Mp4FileMuxer, Mp4FileMuxerOptions, Sample, estimate_maximum_moov_box_size},
};

use super::{Sink, Spec, color};
use crate::{files::Draft, problem::Problem, scene::Quality};

/// Units of the track's clock in one frame.
const FRAME_DURATION: u32 = 512;
/// The `colr` box for BT.709 primaries, transfer and matrix in limited range; QuickTime reads this, not the stream.
const BT709: &[u8] = b"nclx\0\x01\0\x01\0\x01\0";

pub struct Mp4 {
    draft: Draft,
    path: PathBuf,
    spec: Spec,
    encoder: Encoder,
    muxer: Mp4FileMuxer,
    planes: Vec<u8>,
    described: bool,
    end: u64,
}

fn failure(error: impl Display) -> Problem {
    Problem::new(format!("the built-in MP4 encoder failed: {error}"))
}

impl Mp4 {
    pub fn create(path: &Path, spec: Spec) -> Result<Self, Problem> {
        let quantizer = match spec.quality {
            Quality::Draft => 27,
            Quality::Medium => 23,
            Quality::High | Quality::Ultra => 20,
        };
        // This mode keeps to the quantizers, so the quality is even and the rate is only a ceiling.
        let rate = (u64::from(spec.width * spec.height) * u64::from(spec.fps) / 6)
            .clamp(1_000_000, 100_000_000);
        let config = EncoderConfig::new()
            .rate_control_mode(RateControlMode::Bufferbased)
            .skip_frames(false)
            .bitrate(BitRate::from_bps(rate as u32))
            .max_frame_rate(FrameRate::from_hz(spec.fps as f32))
            .qp(QpRange::new(quantizer, quantizer + 4))
            .complexity(Complexity::Low)
            .scene_change_detect(false)
            .adaptive_quantization(false)
            .background_detection(false)
            .intra_frame_period(IntraFramePeriod::from_num_frames(4 * spec.fps))
            .vui(VuiConfig::bt709());
        let encoder =
            Encoder::with_api_config(OpenH264API::from_source(), config).map_err(failure)?;
        let reserved_moov_box_size = estimate_maximum_moov_box_size(&[spec.frames as usize]);
        let options = Mp4FileMuxerOptions {
            reserved_moov_box_size,
            ..Mp4FileMuxerOptions::default()
        };
        let muxer = Mp4FileMuxer::with_options(options).map_err(failure)?;
        let (draft, head) = (Draft::create(path)?, muxer.initial_boxes_bytes());
        draft
            .file()
            .write_all(head)
            .map_err(|error| Problem::io("write", path, &error))?;
        let end = head.len() as u64;
        Ok(Self {
            draft,
            path: path.to_owned(),
            spec,
            encoder,
            muxer,
            planes: Vec::new(),
            described: false,
            end,
        })
    }
}

fn describe(first_frame: &[u8]) -> Result<SampleEntry, Problem> {
    let config = H264SampleEntryConfig {
        length_size: LengthSize::FourBytes,
    };
    let mut entry = h264::build_avc1_box_from_annexb(first_frame, &config).map_err(failure)?;
    let box_type = BoxType::Normal(*b"colr");
    let box_size = BoxSize::with_payload_size(box_type, BT709.len() as u64);
    entry.unknown_boxes.push(UnknownBox {
        box_type,
        box_size,
        payload: BT709.to_vec(),
    });
    Ok(SampleEntry::Avc1(entry))
}

impl Sink for Mp4 {
    fn name(&self) -> &'static str {
        "the built-in encoder (OpenH264)"
    }

    fn write(&mut self, pixels: &[u8], changed: bool) -> Result<(), Problem> {
        if changed {
            color::to_yuv420(pixels, &self.spec, &mut self.planes)?;
        }
        let (width, height) = (self.spec.width as usize, self.spec.height as usize);
        let (y, chroma) = self.planes.split_at(width * height);
        let (u, v) = chroma.split_at(width * height / 4);
        let encoded = self.encoder.encode(&YUVSlices::new(
            (y, u, v),
            (width, height),
            (width, width / 2, width / 2),
        ));
        let (stream, keyframe) = encoded
            .map(|frame| (frame.to_vec(), frame.frame_type() == FrameType::IDR))
            .map_err(failure)?;
        let data =
            h264::annexb_to_length_prefixed(&stream, LengthSize::FourBytes).map_err(failure)?;
        self.draft
            .file()
            .write_all(&data)
            .map_err(|error| Problem::io("write", &self.path, &error))?;
        let sample = Sample {
            track_kind: TrackKind::Video,
            sample_entry: (!self.described).then(|| describe(&stream)).transpose()?,
            keyframe,
            timescale: NonZeroU32::new(self.spec.fps * FRAME_DURATION).unwrap_or(NonZeroU32::MIN),
            duration: FRAME_DURATION,
            composition_time_offset: None,
            data_offset: self.end,
            data_size: data.len(),
        };
        self.described = true;
        self.end += data.len() as u64;
        self.muxer.append_sample(&sample).map_err(failure)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Problem> {
        let mut file = self.draft.file();
        for (offset, bytes) in self
            .muxer
            .finalize()
            .map_err(failure)?
            .offset_and_bytes_pairs()
        {
            let written = file
                .seek(SeekFrom::Start(offset))
                .and_then(|_| file.write_all(bytes));
            written.map_err(|error| Problem::io("write", &self.path, &error))?;
        }
        self.draft.finish()
    }
}
