//! Videos and figures, read back by ffprobe, ffmpeg and pdflatex.

mod common;

use std::fs;

use common::{Desk, Frame, Ran, paint};
use serde_json::{Value, json};

const BOARD: &str = "RR..RBR.B";
/// Five frames of the start, ten for each of seven ticks, and five of the result.
const SCENE: &str = r#"(start: Row("RR..RBR.B"), view: (mode: Diagram, overlays: []),
    video: (size: (640, 360), fps: 10, space_time: false, holds: (title: 0, start: 0.5, result: 0.5, exit: 0)))"#;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("scene.ron", SCENE);
    desk
}

fn probe(desk: &Desk, file: &str) -> Value {
    let words = format!("-v error -count_frames -show_streams -show_format -of json {file}");
    serde_json::from_str(&Ran::of(&mut desk.tool("ffprobe", &words)).exits(0)).unwrap()
}

/// Reads the board off a diagram, which lies between its blue and its red wall. Also gives a red vehicle's colour.
fn board_in(frame: &Frame) -> (String, [u8; 3]) {
    let is_wall = |x: usize, letter: char| frame.count(letter, x..x + 1, 90..300) > 90;
    let left = (0..60).rfind(|&x| is_wall(x, 'B')).unwrap();
    let right = (580..640).find(|&x| is_wall(x, 'R')).unwrap();
    let cell = (right - left) as f64 / BOARD.len() as f64;
    let wall: Vec<usize> = (90..300)
        .filter(|&y| paint(frame.at(left - 1, y)) == 'B')
        .collect();
    let middle = (wall[0] + wall[wall.len() - 1]) as f64 / 2.0;
    let row = |y: f64| {
        (0..BOARD.len())
            .map(move |column| frame.at(left + ((column as f64 + 0.5) * cell) as usize, y as usize))
    };
    let rows = [middle - cell / 2.0, middle + cell / 2.0];
    let red = rows
        .into_iter()
        .flat_map(row)
        .find(|&pixel| paint(pixel) == 'R')
        .unwrap();
    (
        rows.map(|y| row(y).map(paint).collect::<String>())
            .join("/"),
        red,
    )
}

fn assert_shows_the_plan(desk: &Desk, file: &str) {
    let frames = desk.decode(&format!("-i {file}"), 640, 360);
    assert_eq!(frames.len(), 80, "{file}");
    for (frame, tick) in [(0, 0), (15, 1), (45, 4), (79, 7)] {
        let (board, red) = board_in(&frames[frame]);
        assert_eq!(
            board,
            desk.run(&format!("trace scene.ron --at {tick}"))
                .exits(0)
                .trim(),
            "{file}, frame {frame}"
        );
        assert!(
            red.iter()
                .zip([0xe3, 0x30, 0x2f])
                .all(|(seen, ours)| seen.abs_diff(ours) <= 8),
            "{file}: {red:?}"
        );
    }
}

#[test]
fn an_mp4_is_the_same_clip_with_and_without_ffmpeg() {
    let desk = desk();
    assert!(
        desk.run("render scene.ron -o ffmpeg.mp4")
            .exits(0)
            .contains("with ffmpeg")
    );
    let alone = Ran::of(
        desk.command("render scene.ron -o alone.mp4")
            .env("PATH", ""),
    );
    assert!(
        alone.out.contains("built-in") && alone.err.is_empty(),
        "{alone:?}"
    );
    for file in ["ffmpeg.mp4", "alone.mp4"] {
        let stream = probe(&desk, file)["streams"][0].take();
        let expected = json!({"codec_name": "h264", "pix_fmt": "yuv420p", "width": 640, "height": 360, "avg_frame_rate": "10/1",
            "color_space": "bt709", "color_primaries": "bt709", "color_transfer": "iec61966-2-1", "color_range": "tv"});
        expected
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(&stream[key], value, "{file}: {key}"));
        let position = |name: &[u8]| {
            desk.read(file)
                .windows(4)
                .position(|bytes| bytes == name)
                .unwrap()
        };
        assert!(position(b"moov") < position(b"mdat"), "{file}");
        assert_shows_the_plan(&desk, file);
    }
}

#[test]
fn webm_gif_and_numbered_pngs_show_the_plan() {
    let desk = desk();
    for (output, input) in [
        ("a.webm", "a.webm"),
        ("a.gif", "a.gif"),
        ("frames/", "frames/frame-%06d.png"),
    ] {
        desk.run(&format!("render scene.ron -o {output}")).exits(0);
        assert_shows_the_plan(&desk, input);
    }
    desk.run("render scene.ron -o frames --ticks 1..2").exits(0);
    assert_eq!(fs::read_dir(desk.path("frames")).unwrap().count(), 11);
    Ran::of(desk.command("render scene.ron -o b.webm").env("PATH", ""))
        .refuses("WebM needs ffmpeg");
}

#[test]
fn a_gif_loops_and_keeps_its_speed_at_any_frame_rate() {
    let desk = desk();
    for fps in [7, 30, 60] {
        desk.run(&format!(
            "render scene.ron -o a.gif --size 160x90 --fps {fps}"
        ))
        .exits(0);
        let seconds: f64 = probe(&desk, "a.gif")["format"]["duration"]
            .as_str()
            .unwrap()
            .parse()
            .unwrap();
        assert!((seconds - 8.0).abs() < 0.02, "{fps}: {seconds}");
    }
    assert!(
        desk.read("a.gif")
            .windows(16)
            .any(|bytes| bytes == b"NETSCAPE2.0\x03\x01\0\0\0")
    );
}

#[test]
fn an_odd_size_is_adjusted_with_a_note() {
    let desk = desk();
    let ran = desk.run("render scene.ron -o a.mp4 --size 853x480 --ticks 1..1 --encoder builtin");
    assert!(ran.err.contains("853×480 becomes 854×480"), "{ran:?}");
    assert_eq!(probe(&desk, "a.mp4")["streams"][0]["width"], 854);
}

#[test]
fn every_export_in_the_readme_needs_no_display_ffmpeg_or_graphics_driver() {
    let desk = desk();
    let readme = include_str!("../README.md");
    desk.write("apart.ron", common::first_ron(readme));
    let commands = readme
        .lines()
        .filter_map(|line| line.strip_prefix("lanesort ")?.split('#').next());
    let exports: Vec<&str> = commands.filter(|words| words.contains(" -o ")).collect();
    assert!(exports.len() >= 3);
    for words in exports {
        let small = if words.starts_with("render") {
            "--size 160x90 --fps 2"
        } else {
            ""
        };
        let mut command = desk.command(&format!("{words} {small}"));
        command
            .env("PATH", "")
            .env("VK_ICD_FILENAMES", "/none")
            .env("VK_DRIVER_FILES", "/none");
        Ran::of(&mut command).exits(0);
        let file = words
            .split_whitespace()
            .skip_while(|&word| word != "-o")
            .nth(1);
        assert!(desk.read(file.unwrap()).len() > 1000, "{words}");
    }
}

#[test]
fn road_views_have_cars_from_the_first_frame_and_repeat_exactly() {
    let desk = desk();
    for view in ["freeway", "top"] {
        let [frames, again] = ["a", "b"].map(|folder| {
            desk.run(&format!(
                "render scene.ron -o {folder} --view {view} --fps 2"
            ))
            .exits(0);
            desk.decode(&format!("-i {folder}/frame-%06d.png"), 640, 360)
        });
        assert!(frames.len() == 16 && frames == again, "{view}");
        assert!(
            frames.windows(2).all(|pair| pair[0] != pair[1]),
            "{view} repeats a frame"
        );
        // Signs and barriers have the colour of their own side, so colour on the wrong side is cars.
        let strays = |frame: &Frame| {
            (
                frame.count('R', 0..240, 90..300),
                frame.count('B', 340..640, 90..300),
            )
        };
        assert!(
            strays(&frames[0]).0 > 300 && strays(&frames[0]).1 > 300,
            "{view}: {:?}",
            strays(&frames[0])
        );
        assert_eq!(strays(&frames[15]), (0, 0), "{view}");
    }
    desk.run("render side-by-side -o both.png --size 641x361")
        .exits(0);
    let both = &desk.decode("-i both.png", 641, 361)[0];
    assert!(both.count('B', 0..641, 60..195) > 50 && both.count('B', 0..641, 195..361) > 50);
}

#[test]
fn clips_of_consecutive_ticks_join() {
    let desk = desk();
    desk.write(
        "split.ron",
        r#"(start: Row("RB.RB."), video: (seconds_per_tick: 0.5, size: (320, 180), fps: 4))"#,
    );
    let [first, second] = [("a", "0..2"), ("b", "2..4")].map(|(folder, ticks)| {
        desk.run(&format!("render split.ron -o {folder} --ticks {ticks}"))
            .exits(0);
        desk.decode(&format!("-i {folder}/frame-%06d.png"), 320, 180)
    });
    assert!(first.last() == second.first() && second[0] != second[1]);
}

#[test]
fn the_space_time_diagram_grows_under_the_board() {
    let desk = desk();
    let [early, late] = [1, 6].map(|tick| {
        desk.run(&format!(
            "render scene.ron -o a.png --space-time on --at {tick}"
        ))
        .exits(0);
        desk.decode("-i a.png", 640, 360)[0].count('R', 0..640, 220..300)
    });
    assert!(early == 0 && late > 200, "{early}, {late}");
}

#[cfg(unix)]
#[test]
fn a_failed_render_keeps_the_earlier_file_and_leaves_nothing() {
    use std::process::Stdio;

    use common::wait::{Process, eventually};
    let desk = desk();
    desk.write("a.mp4", "earlier");
    desk.write_script(
"bin/ffmpeg",
        "#!/bin/sh\ncase \"$*\" in *-encoders*) echo libx264;; *) echo 'out of cheese' >&2; exit 3;; esac\n",
    );
    Ran::of(
        desk.command("render scene.ron -o a.mp4")
            .env("PATH", desk.path("bin")),
    )
    .refuses("out of cheese");

    for encoder in ["builtin", "ffmpeg"] {
        let script =
            format!("ulimit -f 8; exec \"$0\" render scene.ron -o a.mp4 --encoder {encoder}");
        Ran::of(
            desk.tool("sh", "-c")
                .args([&script, env!("CARGO_BIN_EXE_lanesort")]),
        )
        .refuses("File too large");

        let mut command = desk.command(&format!(
            "render scene.ron -o a.mp4 --encoder {encoder} --seconds-per-tick 400 --fps 120"
        ));
        let mut child = Process::start(command.stderr(Stdio::piped()));
        let is_growing = |name: &String| {
            name.starts_with('.') && desk.path(name).metadata().is_ok_and(|file| file.len() > 0)
        };
        eventually("the render to begin", || {
            desk.files().iter().any(is_growing)
        });
        desk.signal("INT", &child);
        let ran = Ran::from(child.finish());
        assert!(ran.code == 130 && ran.err.contains("cancelled"), "{ran:?}");
    }
    assert_eq!(
        (desk.files(), desk.read("a.mp4")),
        (
            ["a.mp4", "bin", "scene.ron"].map(String::from).to_vec(),
            b"earlier".to_vec()
        )
    );
}

#[test]
fn titles_stay_text_in_svg_and_in_tikz() {
    const TITLE: &str = r"R&D 100% a_b <c> \d {e} $#";
    let desk = desk();
    let list = r#"[(color: Red, column: 1, name: "Ωμέγα"), (color: Group('G'), column: 2), (color: Blue, column: 9)]"#;
    desk.write(
        "odd.ron",
        format!("(title: {TITLE:?}, start: Vehicles(columns: 14, list: {list}))"),
    );
    desk.run("figure odd.ron -o odd.svg").exits(0);
    assert!(
        String::from_utf8(desk.read("odd.svg"))
            .unwrap()
            .contains(r">R&amp;D 100% a_b &lt;c&gt; \d {e} $#</text>")
    );

    desk.write(
        "paper.tex",
        r"\documentclass{article}\usepackage{tikz}\begin{document}before \input{odd} after\end{document}",
    );
    desk.run("figure side-by-side -o both.tex --overlays f,labels,s,critical,trails --highlight 6")
        .exits(0);
    desk.run("figure non-normal -o waves.tex --kind space-time")
        .exits(0);
    desk.run("figure odd.ron -o odd.tex --ticks 0..1").exits(0);
    for (name, expected) in [
        ("odd", TITLE),
        ("paper", "after"),
        ("both", "distributed"),
        ("waves", "column"),
    ] {
        Ran::of(&mut desk.tool(
            "pdflatex",
            &format!("-halt-on-error -interaction=nonstopmode {name}"),
        ))
        .exits(0);
        let text = Ran::of(&mut desk.tool("pdftotext", &format!("{name}.pdf -"))).exits(0);
        assert!(
            text.replace(' ', "").contains(&expected.replace(' ', "")),
            "{name}: {text}"
        );
    }
}

#[test]
fn a_strip_has_each_vehicle_at_each_asked_tick() {
    let desk = desk();
    desk.run("figure scene.ron -o a.svg --ticks 2..4").exits(0);
    let svg = String::from_utf8(desk.read("a.svg")).unwrap();
    assert_eq!(
        (
            svg.matches("<polygon").count(),
            svg.contains("t = 4"),
            svg.contains("t = 5")
        ),
        (18, true, false)
    );
    desk.run("figure scene.ron -o a.png --kind space-time")
        .exits(0);
    assert_eq!(probe(&desk, "a.png")["streams"][0]["codec_name"], "png");
}

#[test]
fn an_illegal_plan_is_rendered_as_far_as_its_conflict() {
    let desk = desk();
    desk.write("plan.txt", "0:(0,1),(1,1),\n1:(1,1),(2,1),\n");
    let ran = desk.run("render --board RR. --view diagram --plan plan.txt -o a.png --size 640x360");
    assert!(ran.code == 1 && ran.err.contains("Following"), "{ran:?}");
    assert!(
        desk.decode("-i a.png", 640, 360)[0]
            .pixels
            .contains(&[0xd6, 0x11, 0x9a])
    );
}
