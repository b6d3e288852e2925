//! Videos read back by ffprobe.

use std::{
    fs::{self, File},
    path::Path,
    process::{Command, Stdio},
};

use serde_json::Value;

use super::{Chapter, Encoder, Format, Spec, open, whole::is_whole};
use crate::render::drawing::image::encode_png;
use crate::scene::file::Quality;

const SMALL: Spec = Spec {
    format: Format::Mp4,
    width: 64,
    height: 48,
    fps: 10,
    frames: 30,
    quality: Quality::Draft,
    is_quick: true,
};

/// One file for each way of making a video that can have chapters.
const FILES: [(&str, Encoder); 3] = [
    ("a.mp4", Encoder::Builtin),
    ("b.mp4", Encoder::Ffmpeg),
    ("c.webm", Encoder::Ffmpeg),
];

fn write(path: &Path, spec: Spec, encoder: Encoder, chapters: &[Chapter]) {
    let format = Format::of(path).unwrap();
    let mut sink = open(path, Spec { format, ..spec }, encoder, chapters).unwrap();
    for frame in 0..spec.frames {
        let pixels = vec![(8 * frame) as u8; (4 * spec.width * spec.height) as usize];
        sink.write(&pixels, true).unwrap();
    }
    sink.finish().unwrap();
}

fn probe(path: &Path) -> Value {
    let flags = "-v error -of json -show_chapters -show_streams -show_format -count_frames";
    let mut command = Command::new("ffprobe");
    command.args(flags.split(' ')).arg(path);
    let output = crate::testing::wait::output(command.stdin(Stdio::null()));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn every_encoder_writes_chapters_with_their_titles_as_typed() {
    let chapters = [
        ("a=b; #1 \\n [CHAPTER]", 0),
        ("no frames", 5),
        ("מיון 排序", 5),
        ("C:\\", 12),
        ("two\nlines", 20),
        ("too late", 30),
    ]
    .map(|(title, first_frame)| Chapter {
        title: title.to_owned(),
        first_frame,
    });
    let folder = tempfile::tempdir().unwrap();
    for (name, encoder) in FILES {
        let path = folder.path().join(name);
        write(&path, SMALL, encoder, &chapters);
        let report = probe(&path);
        let text = |value: &Value| value.as_str().unwrap().trim_end().to_owned();
        let facts = |chapter: &Value| {
            let title = &chapter["tags"]["title"];
            [title, &chapter["start_time"], &chapter["end_time"]].map(text)
        };
        let found = report["chapters"].as_array().unwrap();
        let listed: Vec<[String; 3]> = found.iter().map(facts).collect();
        let expected = [
            ["a=b; #1 \\n [CHAPTER]", "0.000000", "0.500000"],
            ["מיון 排序", "0.500000", "1.200000"],
            ["C:\\", "1.200000", "2.000000"],
            ["two lines", "2.000000", "3.000000"],
        ];
        assert_eq!(listed, expected, "{name}");
        assert_eq!(report["streams"][0]["nb_read_frames"], "30", "{name}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn the_built_in_mp4_has_a_level_that_fits_and_no_date() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.mp4");
    // The lowest levels that table A-1 of H.264 allows.
    let cases = [
        (1280, 720, 30, 31),
        (1920, 1080, 120, 51),
        (3840, 2160, 60, 52),
        (3840, 2160, 120, 60),
    ];
    for (width, height, fps, level) in cases {
        let spec = Spec {
            width,
            height,
            fps,
            frames: 1,
            ..SMALL
        };
        write(&path, spec, Encoder::Builtin, &[]);
        let report = probe(&path);
        assert_eq!(report["streams"][0]["level"], level, "{height}p{fps}");
        assert!(!report.to_string().contains("creation_time"));
    }
}

#[test]
fn a_video_that_is_cut_short_is_not_whole() {
    let folder = tempfile::tempdir().unwrap();
    for (name, encoder) in FILES {
        let path = folder.path().join(name);
        write(&path, SMALL, encoder, &[]);
        let format = Format::of(&path).unwrap();
        let file = File::options().read(true).write(true).open(&path).unwrap();
        assert!(is_whole(&file, format), "{name}");
        for length in (0..file.metadata().unwrap().len()).rev() {
            file.set_len(length).unwrap();
            assert!(!is_whole(&file, format), "{name} cut to {length}");
        }
    }
}

#[test]
fn a_png_has_alpha_only_when_it_needs_it() {
    let samples = |pixels: &[u8]| {
        let file = std::io::Cursor::new(encode_png(pixels, 2, 1, None).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut samples).unwrap();
        samples
    };
    assert_eq!(samples(&[1, 2, 3, 255, 4, 5, 6, 255]), [1, 2, 3, 4, 5, 6]);
    let see_through = [1, 2, 3, 255, 4, 5, 6, 70];
    assert_eq!(samples(&see_through), see_through);
}
