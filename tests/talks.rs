//! Pictures, speech, subtitles and excerpts of talks, checked with ffmpeg, espeak-ng and poppler.

#![cfg(unix)]

mod common;

use common::{Desk, Ran};

const TINY: &str = "--size 64x36 --fps 7 --view diagram";
const RATE: usize = 8000;

fn tool(desk: &Desk, program: &str, words: &str) -> String {
    Ran::of(&mut desk.tool(program, words)).exits(0)
}

fn speak(desk: &Desk, file: &str, voice: &str) -> Ran {
    Ran::of(
        desk.command(&format!("render talk.ron -o {file} {TINY} --voice"))
            .arg(voice),
    )
}

/// The seconds at which sound begins after at least `gap` seconds of silence.
fn onsets(desk: &Desk, file: &str, gap: f64) -> Vec<f64> {
    let words = format!("-v error -i {file} -vn -f s8 -ac 1 -ar {RATE} -");
    let decoded = common::wait::output(&mut desk.tool("ffmpeg", &words));
    let loud = decoded
        .stdout
        .iter()
        .enumerate()
        .filter(|&(_, &sample)| (sample as i8).unsigned_abs() > 3);
    let mut last = f64::NEG_INFINITY;
    loud.map(|(index, _)| index as f64 / RATE as f64)
        .filter(|&now| now - std::mem::replace(&mut last, now) > gap)
        .collect()
}

/// The start of each cue, as ffmpeg reads the file.
fn cues(desk: &Desk, file: &str) -> Vec<f64> {
    let starts = tool(
        desk,
        "ffprobe",
        &format!("-v error -show_entries packet=pts_time -of default=nw=1:nk=1 {file}"),
    );
    starts.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn sound_picture_and_subtitles_are_still_together_after_five_minutes() {
    let desk = Desk::new();
    tool(
        &desk,
        "ffmpeg",
        "-v error -f lavfi -i color=red:64x36 -frames:v 1 red.png",
    );
    let talking = format!(r#"Text(say: "{}"),"#, "Cars pass each other ".repeat(12));
    let flash = r#"Text(say: ""), Text(picture: "red.png", say: "Red")"#;
    desk.write(
        "talk.ron",
        format!("Talk(slides: [{} {flash}])", talking.repeat(26)),
    );
    for file in ["a.mp4", "a.vtt"] {
        speak(&desk, file, "espeak-ng --stdout").exits(0);
    }
    let frames = desk.decode("-i a.mp4 -an", 64, 36);
    let seen = frames
        .iter()
        .position(|frame| common::paint(frame.at(32, 18)) == 'R')
        .unwrap() as f64
        / 7.0;
    let heard = onsets(&desk, "a.mp4", 2.0)[1];
    assert!(
        seen > 300.0 && (0.0..0.1).contains(&(heard - seen)),
        "seen at {seen}, heard at {heard}"
    );
    assert!((cues(&desk, "a.vtt").last().unwrap() - seen).abs() < 0.001);
}

#[test]
fn the_voice_gets_each_passage_with_formulas_as_words_and_a_recording_takes_its_place() {
    let desk = Desk::new();
    tool(&desk, "ffmpeg", "-v error -f lavfi -i sine=d=9 own.ogg");
    desk.write(
        "a.ron",
        r#"(start: Row("R.B"), video: (captions: [(tick: 1, text: "$(touch x); go")]))"#,
    );
    let slides = r#"Text(title: "Own", audio: "own.ogg"), Text(title: "Bound", lines: ["f*max + V* = 8"]), Scene(source: "a.ron", say: "Watch!")"#;
    desk.write("talk.ron", format!("Talk(slides: [{slides}])"));
    for file in ["a.srt", "a.webm"] {
        desk.write("heard", "");
        speak(&desk, file, "sh -c 'tee -a heard | espeak-ng --stdout'").exits(0);
        assert_eq!(
            desk.read("heard"),
            b"Bound. f star max plus V star equals 8.\nWatch!\n$(touch x); go.\n"
        );
    }
    assert!((9.0..10.0).contains(&cues(&desk, "a.srt")[1]));
    assert!((onsets(&desk, "a.webm", 0.3)[1] - cues(&desk, "a.srt")[1]).abs() < 0.1);
}

#[test]
fn users_text_stays_text_in_subtitles() {
    let desk = Desk::new();
    desk.write(
        "talk.ron",
        r#"Talk(slides: [Text(say: "<b>R&D</b> {\\an8}\n\n00:00:01.000 --> 00:00:02.000")])"#,
    );
    for file in ["a.vtt", "a.srt"] {
        desk.run(&format!("render talk.ron -o {file}")).exits(0);
        assert_eq!(cues(&desk, file).len(), 2);
        let read =
            tool(&desk, "ffmpeg", &format!("-v error -i {file} -f ass -")).replace('\u{2060}', "");
        assert!(
            read.contains("<b>R&D</b>") && read.contains("an8") && read.contains("01.000 --> 00"),
            "{read}"
        );
    }
}

#[test]
fn bad_sound_and_bad_pictures_name_their_slide_and_lose_nothing() {
    let desk = Desk::new();
    tool(
        &desk,
        "ffmpeg",
        "-v error -f lavfi -i testsrc=s=320x240 -frames:v 1 whole.jpg",
    );
    tool(
        &desk,
        "ffmpeg",
        "-v error -f lavfi -i anullsrc=r=8000:cl=mono -t 3700 long.flac",
    );
    let mut huge = desk.read("whole.jpg");
    desk.write("cut.jpg", &huge[..huge.len() / 2]);
    let frame = huge
        .windows(2)
        .position(|marker| marker == [0xff, 0xc0])
        .unwrap();
    huge[frame + 5..frame + 9].fill(0xf0);
    desk.write("huge.jpg", huge);
    desk.write("words.png", "no picture");
    desk.write("words.wav", "no sound");
    desk.write("a.mp4", "earlier");
    desk.write("talk.ron", "");
    let before = desk.files();
    for (field, voice, cause) in [
        (r#"picture: "cut.jpg""#, "true", "damaged"),
        (r#"picture: "huge.jpg""#, "true", "limit"),
        (r#"picture: "words.png""#, "true", "not a PNG"),
        (r#"audio: "words.wav""#, "true", "cannot play"),
        (r#"audio: "long.flac""#, "true", "one hour"),
        (
            r#"say: "Hello""#,
            "sh -c 'echo hoarse >&2; exit 3'",
            "hoarse",
        ),
        (r#"say: "Hello""#, "cat", "no WAV"),
        (r#"say: "Hello""#, "no-such-voice", "cannot be started"),
    ] {
        desk.write("talk.ron", format!("Talk(slides: [Text(), Text({field})])"));
        let ran = speak(&desk, "a.mp4", voice);
        assert!(ran.err.contains("slide 2: "), "{ran:?}");
        ran.refuses(cause);
        assert_eq!(
            (desk.files(), desk.read("a.mp4")),
            (before.clone(), b"earlier".to_vec())
        );
    }
    Ran::of(
        desk.command("render talk.ron -o a.mp4 --voice /bin/true")
            .env("PATH", ""),
    )
    .refuses("sound needs ffmpeg");
    speak(&desk, "a.gif", "true").refuses("`--voice` is for");
}

#[test]
fn a_photo_keeps_its_orientation() {
    let desk = Desk::new();
    tool(
        &desk,
        "ffmpeg",
        "-v error -f lavfi -i color=red:36x64,pad=36:128:0:0:blue -frames:v 1 stored.jpg",
    );
    // An EXIF block with one entry: orientation 6, which turns the top to the right.
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let stored = desk.read("stored.jpg");
    desk.write("photo.jpg", [&stored[..2], exif, &stored[2..]].concat());
    desk.write("talk.ron", r#"Talk(slides: [Text(picture: "photo.jpg")])"#);
    for file in ["a.mp4", "a.pdf"] {
        desk.run(&format!("render talk.ron -o {file} {TINY}"))
            .exits(0);
    }
    tool(&desk, "pdftoppm", "-png -r 72 -singlefile a.pdf page");
    for file in ["a.mp4", "page.png"] {
        let frame = desk.decode(&format!("-i {file}"), 64, 36).remove(0);
        assert_eq!(
            [8, 56].map(|x| common::paint(frame.at(x, 18))),
            ['B', 'R'],
            "{file}"
        );
    }
}

#[test]
fn decks_declare_their_language_and_can_leave_out_slides_and_notes() {
    let desk = Desk::new();
    let slides = r#"Text(title: "Eins"), Text(title: "Zwei", picture: "typical", notes: "GEHEIM"), Text(title: "Drei")"#;
    desk.write(
        "talk.ron",
        format!(r#"Talk(language: "de", slides: [{slides}])"#),
    );
    for (file, language) in [
        ("a.html", r#"<html lang="de">"#),
        ("a.pptx", r#"<a:rPr lang="de""#),
        ("a.pdf", "/Lang(de)"),
    ] {
        let render = |flags: &str| {
            let said = desk
                .run(&format!("render talk.ron -o {file} {flags}"))
                .exits(0);
            (
                said.contains("notes"),
                String::from_utf8_lossy(&desk.read(file)).into_owned(),
            )
        };
        let (warns, whole) = render("");
        assert_eq!(
            (warns, whole.contains("GEHEIM")),
            (file != "a.pdf", file != "a.pdf")
        );
        assert!(
            whole.replace("/Lang (", "/Lang(").contains(language),
            "{file}"
        );
        let (warns, part) = render("--notes off --slides 2..3");
        assert!(
            !warns && !part.contains("GEHEIM") && !part.contains("Eins") && part.contains("Zwei"),
            "{file}"
        );
    }
    desk.run("render talk.ron -o a.pdf --slides 4..")
        .refuses("there is no slide 4");
}

#[test]
fn new_writes_files_that_open_and_replaces_none() {
    let desk = Desk::new();
    for (new, using) in [
        ("a.ron", "solve a.ron"),
        ("b.ron --from paper", "render b.ron -o b.vtt"),
        ("c.ron --from rules/paper", "solve typical --rule c.ron"),
    ] {
        desk.run(&format!("new {new}")).exits(0);
        desk.run(using).exits(0);
    }
    let scene = desk.read("a.ron");
    desk.run("new a.ron --from typical")
        .refuses("there already");
    assert_eq!(desk.read("a.ron"), scene);
    desk.run("new d.ron --from tipical")
        .refuses("did you mean `typical`");
}
