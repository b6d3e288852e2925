//! An MP4 file around H.264 frames, with its index at the front and its chapters as a track of text.

use std::{
    fmt::Display,
    io::{Seek, SeekFrom, Write},
    num::{NonZeroU16, NonZeroU32},
    path::Path,
};

use shiguredo_mp4::{
    BoxSize, BoxType, Encode, Mp4FileTime, TrackKind,
    bitstream::h264::{self, H264SampleEntryConfig, LengthSize},
    boxes::{
        BoxRecord, FontRecord, FreeBox, FtabBox, MoovBox, SampleEntry, StyleRecord, Tx3gBox,
        UnknownBox,
    },
    mux::{Mp4FileMuxer, Mp4FileMuxerOptions, Sample, estimate_maximum_moov_box_size},
};

use crate::render::video::{chapters::Stretch, sink::Spec};
use crate::support::{files::Draft, problem::Problem};

/// Units of a track's clock in one frame.
const FRAME_DURATION: u32 = 512;
/// The `colr` box for BT.709 primaries and matrix with the sRGB transfer, in limited range; QuickTime reads this, not the stream.
const COLOR_TAGS: &[u8] = b"nclx\0\x01\0\x0d\0\x01\0";
/// The `encd` box that follows a chapter's title, and says that it is UTF-8.
const UTF8: &[u8] = b"\0\0\0\x0cencd\0\0\x01\0";
const BOX_HEADER: usize = 8;

pub struct Container {
    draft: Draft,
    muxer: Mp4FileMuxer,
    timescale: NonZeroU32,
    chapters: Vec<Stretch>,
    has_frames: bool,
    end: u64,
}

pub fn failure(error: impl Display) -> Problem {
    Problem::new(format!("the built-in MP4 encoder failed: {error}"))
}

impl Container {
    pub fn create(path: &Path, spec: Spec, chapters: Vec<Stretch>) -> Result<Self, Problem> {
        let samples = [spec.frames as usize, chapters.len()];
        let options = Mp4FileMuxerOptions {
            reserved_moov_box_size: estimate_maximum_moov_box_size(&samples),
            ..Mp4FileMuxerOptions::default()
        };
        let muxer = Mp4FileMuxer::with_options(options).map_err(failure)?;
        let head = muxer.initial_boxes_bytes().to_vec();
        let container = Self {
            draft: Draft::create(path)?,
            muxer,
            timescale: NonZeroU32::new(spec.fps * FRAME_DURATION).unwrap_or(NonZeroU32::MIN),
            chapters,
            has_frames: false,
            end: head.len() as u64,
        };
        container.write_at(0, &head)?;
        Ok(container)
    }

    fn write_at(&self, offset: u64, bytes: &[u8]) -> Result<(), Problem> {
        let mut file = self.draft.file();
        let found = file.seek(SeekFrom::Start(offset));
        let written = found.and_then(|_| file.write_all(bytes));
        written.map_err(|error| self.draft.problem(&error))
    }

    /// A keyframe of one frame's length, to be changed where it is something else.
    fn sample(&self, track_kind: TrackKind, data: &[u8]) -> Sample {
        Sample {
            track_kind,
            sample_entry: None,
            keyframe: true,
            timescale: self.timescale,
            duration: FRAME_DURATION,
            composition_time_offset: None,
            data_offset: self.end,
            data_size: data.len(),
        }
    }

    fn append(&mut self, sample: &Sample, data: &[u8]) -> Result<(), Problem> {
        self.write_at(self.end, data)?;
        self.end += data.len() as u64;
        self.muxer.append_sample(sample).map_err(failure)
    }

    /// `stream` is one frame in Annex B form.
    pub fn add_frame(&mut self, stream: &[u8], keyframe: bool) -> Result<(), Problem> {
        let data =
            h264::annexb_to_length_prefixed(stream, LengthSize::FourBytes).map_err(failure)?;
        let entry = (!self.has_frames).then(|| video_entry(stream));
        let sample = Sample {
            sample_entry: entry.transpose()?,
            keyframe,
            ..self.sample(TrackKind::Video, &data)
        };
        self.has_frames = true;
        self.append(&sample, &data)
    }

    fn add_chapter(&mut self, Stretch { title, frames }: &Stretch) -> Result<(), Problem> {
        let length = u16::try_from(title.len()).map_err(failure)?;
        let data = [&length.to_be_bytes(), title.as_bytes(), UTF8].concat();
        let sample = Sample {
            sample_entry: Some(text_entry()),
            duration: (frames.end - frames.start) * FRAME_DURATION,
            ..self.sample(TrackKind::Subtitle, &data)
        };
        self.append(&sample, &data)
    }

    pub fn finish(mut self) -> Result<(), Problem> {
        for chapter in std::mem::take(&mut self.chapters) {
            self.add_chapter(&chapter)?;
        }
        let boxes = self.muxer.finalize().map_err(failure)?.clone();
        for (offset, bytes) in boxes.offset_and_bytes_pairs() {
            self.write_at(offset, bytes)?;
        }

        // The muxer's own index is replaced where it lies: after the file's first box, or at the end.
        let index = amended(boxes.moov_box().clone());
        let mut index = index.encode_to_vec().map_err(failure)?;
        let mut offset = self.end;
        let head = boxes.offset_and_bytes_pairs().next();
        if let Some((_, head)) = head.filter(|_| boxes.is_faststart_enabled()) {
            let first_box = head
                .first_chunk()
                .map_or(0, |&length| u32::from_be_bytes(length));
            let needed = first_box as usize + index.len() + BOX_HEADER;
            let spare = head.len().checked_sub(needed);
            let payload = vec![0; spare.ok_or_else(|| failure("the index outgrew its room"))?];
            index.extend(FreeBox { payload }.encode_to_vec().map_err(failure)?);
            offset = u64::from(first_box);
        }
        self.write_at(offset, &index)?;
        self.draft.finish()
    }
}

fn raw_box(name: &[u8; 4], payload: Vec<u8>) -> UnknownBox {
    let box_type = BoxType::Normal(*name);
    UnknownBox {
        box_type,
        box_size: BoxSize::with_payload_size(box_type, payload.len() as u64),
        payload,
    }
}

fn video_entry(first_frame: &[u8]) -> Result<SampleEntry, Problem> {
    let config = H264SampleEntryConfig {
        length_size: LengthSize::FourBytes,
    };
    let mut entry = h264::build_avc1_box_from_annexb(first_frame, &config).map_err(failure)?;
    let colors = raw_box(b"colr", COLOR_TAGS.to_vec());
    entry.unknown_boxes.push(colors);
    Ok(SampleEntry::Avc1(entry))
}

/// Titles are never drawn over the picture, so their look is the least that the format allows.
fn text_entry() -> SampleEntry {
    let font = FontRecord {
        font_id: 1,
        font_name: Vec::new(),
    };
    SampleEntry::Tx3g(Tx3gBox {
        data_reference_index: NonZeroU16::MIN,
        display_flags: 0,
        horizontal_justification: 0,
        vertical_justification: 0,
        background_color_rgba: [0; 4],
        default_text_box: BoxRecord::default(),
        default_style: StyleRecord {
            font_id: font.font_id,
            ..StyleRecord::default()
        },
        ftab_box: FtabBox {
            entries: vec![font],
        },
        unknown_boxes: Vec::new(),
    })
}

/// The index with what the muxer cannot say: that there is no date, and that the text is the video's chapters.
fn amended(mut index: MoovBox) -> MoovBox {
    // Players read zero as unknown, and it keeps the same render the same bytes.
    let undated = Mp4FileTime::from_secs(0);
    index.mvhd_box.creation_time = undated;
    index.mvhd_box.modification_time = undated;
    for track in &mut index.trak_boxes {
        track.tkhd_box.creation_time = undated;
        track.tkhd_box.modification_time = undated;
        track.mdia_box.mdhd_box.creation_time = undated;
        track.mdia_box.mdhd_box.modification_time = undated;
    }
    if let [video, titles] = &mut index.trak_boxes[..] {
        titles.tkhd_box.flag_track_enabled = false;
        let track = titles.tkhd_box.track_id.to_be_bytes();
        let length = ((BOX_HEADER + track.len()) as u32).to_be_bytes();
        let reference = raw_box(b"tref", [length, *b"chap", track].concat());
        video.unknown_boxes.push(reference);
    }
    index
}
