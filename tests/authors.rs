//! An author's controls, and the rule that nothing an author asks for is lost or dropped in silence.

mod common;

use common::{Desk, Frame, Ran};
use jpeg_encoder::{ColorType, Encoder};

const RED: [u8; 3] = [255, 0, 0];
const BLUE: [u8; 3] = [0, 0, 255];
const HALVES: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 18"><path d="M0 0h16v18H0z" fill="red"/><path d="M16 0h16v18H16z" fill="blue"/></svg>"#;

fn text(desk: &Desk, file: &str) -> String {
    String::from_utf8(desk.read(file)).unwrap()
}

fn is_near(seen: [u8; 3], wanted: [u8; 3]) -> bool {
    seen.iter()
        .zip(wanted)
        .all(|(seen, wanted)| seen.abs_diff(wanted) < 12)
}

/// Renders a slide that is filled with the picture.
fn show(desk: &Desk, picture: &str, flags: &str) -> Ran {
    desk.write(
        "talk.ron",
        format!(r#"Talk(slides: [Text(picture: "{picture}")])"#),
    );
    desk.run(&format!(
        "render talk.ron -o frames/ --size 160x90 --fps 1 {flags}"
    ))
}

fn first_frame(desk: &Desk) -> Frame {
    desk.decode("-i frames/frame-000000.png", 160, 90).remove(0)
}

#[test]
fn no_command_writes_over_a_file_that_it_reads() {
    let desk = Desk::new();
    let scene = r#"(start: Row("RB."))"#;
    for name in ["a.ron", "a.svg", "a.png"] {
        desk.write(name, scene);
    }
    desk.write("logo.svg", HALVES);
    desk.write("rule.svg", "Rule(sight: 1, clauses: [(go: Ahead)])");
    for words in [
        "try a.ron --save ./a.ron",
        "trace a.ron --map a.ron",
        "trace a.ron --map b.map --scen a.ron",
        "figure a.svg -o a.svg",
        "render a.png -o a.png",
        "audit --rule rule.svg --plot rule.svg",
    ] {
        let ran = desk.run(words);
        assert!(
            ran.code == 2 && ran.err.contains("this command reads that file"),
            "{words}: {ran:?}"
        );
    }
    assert!(
        ["a.ron", "a.svg", "a.png"]
            .iter()
            .all(|name| text(&desk, name) == scene)
    );
    assert_eq!(desk.files().len(), 5);
}

#[test]
fn a_flag_without_effect_gets_a_note_and_the_command_still_works() {
    let desk = Desk::new();
    for (words, flag) in [
        ("solve typical", "--theme night"),
        ("trace typical", "--compare normal"),
        ("trace typical", "--speed 90"),
        ("solve typical --algorithm normal", "--time-limit 1"),
        ("audit --rule paper --columns 3", "--seeds 2"),
        ("figure typical -o a.svg", "--view top"),
        (
            "figure typical -o a.svg --kind space-time",
            "--layout slide",
        ),
        ("render typical -o a.png --size 64x36", "--fps 5"),
        ("render typical -o a.png --size 64x36", "--space-time off"),
        ("render typical -o a.vtt", "--encoder builtin"),
        ("render paper -o a.vtt", "--duration 30"),
        ("try --board .R", "--hesitation 0.9"),
    ] {
        let (plain, flagged) = (desk.run(words), desk.run(&format!("{words} {flag}")));
        let name = flag.split(' ').next().unwrap();
        assert!(
            plain.err.is_empty() && flagged.code == plain.code,
            "{words}: {plain:?}"
        );
        assert!(
            flagged.err.contains(&format!("{name} changes nothing")),
            "{words}: {flagged:?}"
        );
    }
    desk.write("a.map", "type octile\nheight 1\nwidth 2\nmap\n..\n");
    desk.run("solve a.map").refuses("MovingAI map");
}

#[test]
fn a_clip_lasts_its_duration_to_the_frame_or_the_error_gives_the_least() {
    let desk = Desk::new();
    for source in [
        "typical",
        "typical --explain",
        "typical --ticks 2..3 --explain",
        "--board BR",
        "typical --voice VOICE",
    ] {
        let render = |seconds: &str| {
            let words = format!(
                "render -o a.mp4 --size 32x18 --fps 10 --view diagram --duration {seconds} {source}"
            );
            let mut command = desk.command(words.trim_end_matches("VOICE"));
            Ran::of(
                command.args(
                    source
                        .ends_with("VOICE")
                        .then_some("ffmpeg -v error -f lavfi -i sine=d=7 -f wav -"),
                ),
            )
        };
        let mut least = "0.1".to_owned();
        // With a voice, the speech is measured only once the holds fit.
        while let Some((_, rest)) = render(&least).err.split_once("at least ") {
            let more = rest.split(' ').next().unwrap();
            assert_ne!(more, least);
            least = more.to_owned();
        }
        let least: f64 = least.parse().unwrap();
        render(&format!("{:.1}", least - 0.1)).refuses("do not fit");
        for seconds in [least, least + 17.3] {
            render(&format!("{seconds:.1}")).exits(0);
            assert_eq!(
                desk.decode("-i a.mp4", 32, 18).len() as f64,
                (10.0 * seconds).round(),
                "{source}"
            );
        }
    }
}

#[test]
fn a_caption_during_the_exits_is_shown() {
    let desk = Desk::new();
    desk.write(
        "a.ron",
        r#"(start: Row("RB"), video: (captions: [(tick: 3, text: "Away")]))"#,
    );
    desk.run("render a.ron -o a.vtt").exits(0);
    assert!(text(&desk, "a.vtt").contains("00:00:05.000 --> 00:00:08.500\nAway"));
    desk.run("render a.ron -o a.pdf --size 640x360").exits(0);
    assert!(
        Ran::of(&mut desk.tool("pdftotext", "a.pdf -"))
            .exits(0)
            .contains("Away")
    );
}

#[test]
fn a_logo_is_in_every_frame_and_slide() {
    let desk = Desk::new();
    desk.write("crest.svg", HALVES.replace("red", "lime"));
    desk.write(
        "talk.ron",
        r#"Talk(video: (logo: "crest.svg"), slides: [Text(title: "A"), Scene(source: "typical")])"#,
    );
    desk.run("render talk.ron -o a.mp4 --size 320x180 --fps 1")
        .exits(0);
    let is_lime = |[red, green, blue]: [u8; 3]| red < 60 && green > 200 && blue < 60;
    assert!(
        desk.decode("-i a.mp4", 320, 180)
            .iter()
            .all(|frame| is_lime(frame.at(285, 16)))
    );
    desk.run("render talk.ron -o a.html --slides 1").exits(0);
    assert!(text(&desk, "a.html").contains(r#"alt="Logo""#));
    desk.write("a.ron", r#"(start: Row("RB"), video: (logo: "none.png"))"#);
    desk.run("render a.ron -o a.png").refuses("a.ron:1:");
}

#[test]
fn pictures_have_the_colours_that_a_browser_shows() {
    let desk = Desk::new();
    let jpeg = |kind: ColorType, halves: [&[u8]; 2], profile: Option<Vec<u8>>| {
        let pixels: Vec<u8> = (0..32 * 18)
            .flat_map(|index| halves[index % 32 / 16])
            .copied()
            .collect();
        let mut bytes = Vec::new();
        let mut encoder = Encoder::new(&mut bytes, 100);
        profile
            .iter()
            .for_each(|profile| encoder.add_icc_profile(profile).unwrap());
        encoder.encode(&pixels, 32, 18, kind).unwrap();
        bytes
    };
    let inks: [&[u8]; 2] = [&[0, 255, 255, 0], &[255, 255, 0, 0]];
    desk.write("cmyk.jpg", jpeg(ColorType::Cmyk, inks, None));
    desk.write("ycck.jpg", jpeg(ColorType::CmykAsYcck, inks, None));
    let plain = jpeg(ColorType::Rgb, [&RED, &BLUE], None);
    // The first header ends after 20 bytes.
    desk.write("padded.jpg", [&plain[..20], &[0; 8], &plain[20..]].concat());
    // The red and the blue of sRGB, as Display P3 numbers them.
    let p3 = moxcms::ColorProfile::new_display_p3().encode().ok();
    desk.write(
        "p3.jpg",
        jpeg(ColorType::Rgb, [&[234, 51, 35], &[0, 0, 245]], p3),
    );
    desk.write("plot.svg", HALVES);
    for picture in ["cmyk.jpg", "ycck.jpg", "padded.jpg", "p3.jpg", "plot.svg"] {
        show(&desk, picture, "").exits(0);
        let frame = first_frame(&desk);
        let seen = [frame.at(30, 70), frame.at(130, 70)];
        assert!(
            is_near(seen[0], RED) && is_near(seen[1], BLUE),
            "{picture}: {seen:?}"
        );
    }
    desk.write("ink.svg", r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 18"><circle cx="16" cy="9" r="4"/></svg>"#);
    show(&desk, "ink.svg", "--theme night").exits(0);
    assert!(
        first_frame(&desk)
            .at(10, 10)
            .iter()
            .all(|&channel| channel > 200)
    );
}

#[test]
fn a_gamma_a_grey_profile_and_a_rare_jpeg_are_shown_truly_or_noted_or_refused() {
    let desk = Desk::new();
    let jpeg = |kind: ColorType, pixel: &[u8], set_up: &dyn Fn(&mut Encoder<&mut Vec<u8>>)| {
        let mut bytes = Vec::new();
        let mut encoder = Encoder::new(&mut bytes, 80);
        set_up(&mut encoder);
        encoder
            .encode(&pixel.repeat(320 * 180), 320, 180, kind)
            .unwrap();
        bytes
    };
    let mut linear = Vec::new();
    let mut encoder = png::Encoder::new(&mut linear, 32, 18);
    encoder.set_source_gamma(png::ScaledFloat::new(1.0));
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&[55; 32 * 18])
        .unwrap();
    desk.write("linear.png", linear);
    let mut profile = moxcms::ColorProfile::new_gray_with_gamma(1.0)
        .encode()
        .unwrap();
    desk.write(
        "grey.jpg",
        jpeg(ColorType::Luma, &[55], &|encoder| {
            encoder.add_icc_profile(&profile).unwrap()
        }),
    );
    // With tables of its own, this encoder writes one scan for each component.
    let scans = jpeg(ColorType::Rgb, &RED, &|encoder| {
        encoder.set_optimized_huffman_tables(true)
    });
    desk.write("scans.jpg", &scans);
    desk.write(
        "themed.svg",
        HALVES.replace(
            r#"fill="red""#,
            r#"style="fill: light-dark(var(--a, red), green)""#,
        ),
    );
    // A light of 55/255 is 128 in sRGB.
    for (picture, wanted) in [
        ("linear.png", [128; 3]),
        ("grey.jpg", [128; 3]),
        ("scans.jpg", RED),
        ("themed.svg", RED),
    ] {
        let ran = show(&desk, picture, "");
        assert!(!ran.err.contains("left out"), "{picture}: {}", ran.err);
        let seen = first_frame(&desk).at(30, 70);
        assert!(is_near(seen, wanted), "{picture}: {seen:?}");
    }

    // An ICC profile names its colour space at byte 16.
    profile[16..20].copy_from_slice(b"CMYK");
    desk.write(
        "inks.jpg",
        jpeg(ColorType::Cmyk, &[0, 255, 255, 0], &|encoder| {
            encoder.add_icc_profile(&profile).unwrap()
        }),
    );
    assert!(
        show(&desk, "inks.jpg", "")
            .err
            .contains("colour profile that is left out")
    );
    let frame = scans
        .windows(2)
        .position(|marker| marker == [0xff, 0xc0])
        .unwrap();
    desk.write(
        "arithmetic.jpg",
        [&scans[..=frame], &[0xc9], &scans[frame + 2..]].concat(),
    );
    assert!(
        show(&desk, "arithmetic.jpg", "")
            .err
            .contains("this kind of JPEG is not supported")
    );
}

#[test]
fn a_pdf_has_whole_links_in_ascii_and_gives_a_reader_the_text_as_it_was_written() {
    let desk = Desk::new();
    let lines = [
        "Each car waits for the one ahead to leave, and only then does it move into the empty cell, so that gaps travel backwards.",
        "See https://example.org/Sorting_(cars) (or https://example.org/Straße).",
        "Or <https://example.org/1.2> and “https://example.org/q” and https://example.org/a!",
        "שלום https://example.org/x עולם ועוד מילים רבות",
    ];
    desk.write(
        "talk.ron",
        format!(
            r#"Talk(slides: [Text(lines: ["{}"])])"#,
            lines.join(r#"", ""#)
        ),
    );
    desk.run("render talk.ron -o a.pdf").exits(0);
    let ask = |program: &str, words: &str| Ran::of(&mut desk.tool(program, words)).exits(0);
    let listing = ask("pdfinfo", "-url a.pdf");
    let mut paths = Vec::from_iter(
        listing
            .lines()
            .filter_map(|line| Some(line.split_once("https://example.org/")?.1)),
    );
    paths.dedup();
    assert_eq!(
        paths,
        ["Sorting_(cars)", "Stra%C3%9Fe", "1.2", "q", "a", "x"]
    );
    let tree = ask("pdfinfo", "-struct-text a.pdf");
    let pieces = tree
        .lines()
        .filter_map(|line| line.trim().strip_prefix('"')?.strip_suffix('"'));
    assert_eq!(String::from_iter(pieces), lines.concat());
    assert!(ask("pdftotext", "a.pdf -").contains("ועוד מילים רבות"));
}

#[test]
fn an_svg_reads_no_other_file_and_a_bad_one_is_refused() {
    let desk = Desk::new();
    desk.write("other.svg", HALVES);
    let svg = |inside: &str| {
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 18">{inside}</svg>"#)
    };
    desk.write(
        "a.svg",
        svg(&format!(
            r#"<image href="{}" width="32" height="18"/>"#,
            desk.path("other.svg").display()
        )),
    );
    assert!(
        show(&desk, "a.svg", "")
            .err
            .contains("has an image that is left out")
    );
    assert!(!is_near(first_frame(&desk).at(30, 70), RED));
    for (contents, cause) in [
        (
            svg(&("<g>".repeat(200_000) + &"</g>".repeat(200_000))),
            "deep",
        ),
        (svg("<g>"), "damaged"),
        (svg(&" ".repeat(17 << 20)), "limit"),
    ] {
        desk.write("a.svg", contents);
        show(&desk, "a.svg", "").refuses(cause);
    }
    let latin = [HALVES.as_bytes(), b"<!-- caf\xe9 -->"].concat();
    desk.write("a.svg", &latin);
    show(&desk, "a.svg", "").refuses("UTF-8");
    desk.write(
        "a.svg",
        [
            br#"<?xml version="1.0" encoding="ISO-8859-1"?>"#,
            &latin[..],
        ]
        .concat(),
    );
    show(&desk, "a.svg", "").exits(0);
}

#[test]
fn a_figure_fills_a_column_of_a_paper_with_text_of_seven_to_nine_points() {
    let desk = Desk::new();
    let mut figures = String::new();
    for (number, words) in [
        "typical --overlays f-values",
        "off-ramp --ticks 0,2,4",
        "side-by-side --bare",
        "off-ramp --kind space-time",
    ]
    .iter()
    .enumerate()
    {
        for format in ["tex", "svg", "pdf"] {
            desk.run(&format!("figure {words} --width 8cm -o f{number}.{format}"))
                .exits(0);
        }
        figures +=
            &format!(r"\begin{{figure}}\centering\input{{f{number}}}\end{{figure}}Text.\par ");
        let svg = text(&desk, &format!("f{number}.svg"));
        let numbers = |after: &str| {
            Vec::from_iter(svg.split(after).skip(1).map(|rest| {
                rest.split([' ', '"', 'p'])
                    .next()
                    .unwrap()
                    .parse::<f64>()
                    .unwrap()
            }))
        };
        let (points, pixels) = (numbers(" width=\"")[0], numbers("viewBox=\"0 0 ")[0]);
        assert!((points - 226.77).abs() < 0.01);
        assert!(
            numbers("font-size=\"")
                .iter()
                .all(|size| (7.0..=9.0).contains(&(size * points / pixels))),
            "{words}"
        );
        assert!(
            Ran::of(&mut desk.tool("pdfinfo", &format!("f{number}.pdf")))
                .exits(0)
                .contains(" 226.77")
        );
    }
    let [some, bare] = ["f1.svg", "f2.svg"].map(|file| text(&desk, file));
    assert!(
        some.contains("t = 2")
            && !some.contains("t = 3")
            && !bare.contains("One tick apart")
            && !bare.contains("ticks")
    );
    desk.write("paper.tex", format!(r"\documentclass[twocolumn]{{article}}\usepackage{{tikz}}\setlength\textwidth{{17cm}}\setlength\columnsep{{1cm}}\begin{{document}}{figures}\end{{document}}"));
    let log = Ran::of(&mut desk.tool("pdflatex", "-interaction=nonstopmode paper.tex")).exits(0);
    assert!(
        !log.contains("Warning") && !log.contains("Overfull"),
        "{log}"
    );
}

#[test]
fn a_pdf_has_headings_paragraphs_figures_and_links_that_hold_their_text() {
    let desk = Desk::new();
    let line = "A line that is long enough to be broken several times beside its picture";
    desk.write("talk.ron", format!(r#"Talk(slides: [Text(title: "Head", lines: ["{line}", "See https://example.org/a"], picture: "typical")])"#));
    desk.run("render talk.ron -o a.pdf").exits(0);
    let tree = Ran::of(&mut desk.tool("pdfinfo", "-struct-text a.pdf")).exits(0);
    let tags = tree
        .lines()
        .filter_map(|line| line.split_whitespace().next())
        .filter(|word| ["H1", "P", "Link", "Figure"].contains(word));
    assert_eq!(
        Vec::from_iter(tags),
        ["H1", "P", "P", "Link", "Figure"],
        "{tree}"
    );
    assert!(
        tree.split("Link")
            .nth(1)
            .unwrap()
            .contains("\"https://example.org/a\""),
        "{tree}"
    );
}

#[test]
fn sound_is_whole_spreads_its_subtitles_and_is_never_dropped_in_silence() {
    let desk = Desk::new();
    Ran::of(&mut desk.tool("ffmpeg", "-v error -f lavfi -i sine=d=20 a.caf")).exits(0);
    desk.write("talk.ron", r#"Talk(slides: [Scene(source: "typical", audio: "a.caf", say: "One here. Two here. Six here. Ten here.")])"#);
    desk.run("render talk.ron -o a.vtt").exits(0);
    assert!(
        text(&desk, "a.vtt").contains("\n00:00:15.3"),
        "{}",
        text(&desk, "a.vtt")
    );
    assert!(
        desk.run("render talk.ron -o a.html --size 32x18 --fps 1")
            .err
            .contains("`audio` is left out")
    );

    // A second of silence, and then a chunk that is not sound.
    Ran::of(&mut desk.tool("ffmpeg", "-v error -f lavfi -i anullsrc=d=1 a.wav")).exits(0);
    let mut wav = [
        &desk.read("a.wav")[..],
        b"note",
        &400u32.to_le_bytes(),
        &[b'z'; 400],
    ]
    .concat();
    let length = wav.len() as u32 - 8;
    wav[4..8].copy_from_slice(&length.to_le_bytes());
    desk.write("a.wav", wav);
    desk.write("talk.ron", r#"Talk(slides: [Text(title: "A")])"#);
    Ran::of(
        desk.command("render talk.ron -o a.mp4 --size 32x18 --voice")
            .arg("cat a.wav"),
    )
    .exits(0);
    let samples = Ran::of(&mut desk.tool("ffmpeg", "-v error -i a.mp4 -f s16le -")).exits(0);
    assert!(!samples.is_empty() && samples.bytes().all(|byte| byte == 0));
}
