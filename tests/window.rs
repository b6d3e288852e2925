//! The real window under Xvfb and weston, with real clicks and keys.

#![cfg(target_os = "linux")]

#[path = "common/browser.rs"]
mod browser;
mod common;
#[path = "common/display.rs"]
mod display;

use std::{fs, process::Stdio};

use common::{Desk, Frame, Ran, eventually, paint};
use display::{Running, xvfb};

/// The stage's part of the window.
const STAGE_WIDTH: usize = 940;
const STAGE_ROWS: std::ops::Range<usize> = 100..640;

struct Window {
    app: Running,
    _server: Running,
    display: String,
    desk: Desk,
}

impl Window {
    fn start(desk: Desk, words: &str, scale_factor: &str) -> Self {
        let (server, display) = xvfb();
        let app = Self::spawn(&desk, &display, words, scale_factor);
        Self {
            app,
            _server: server,
            display,
            desk,
        }
    }

    fn spawn(desk: &Desk, display: &str, words: &str, scale_factor: &str) -> Running {
        _ = fs::remove_file(desk.state().join("controls"));
        let mut command = desk.command(words);
        Running(
            command
                .env("DISPLAY", display)
                .env("LANESORT_CONTROLS", desk.state().join("controls"))
                .env("WINIT_X11_SCALE_FACTOR", scale_factor)
                .spawn()
                .unwrap(),
        )
    }

    fn open(desk: Desk, words: &str) -> Self {
        let window = Self::start(desk, words, "1");
        window.wait_for_panels();
        window
    }

    fn wait_for_panels(&self) {
        self.find("Stage");
        self.xdotool("search --class lanesort windowfocus --sync");
    }

    /// Each control or text, with its middle as xdotool takes it.
    fn controls(&self) -> Vec<(String, String)> {
        let list = fs::read_to_string(self.desk.state().join("controls")).unwrap_or_default();
        let entries = list.lines().filter_map(|line| line.rsplit_once('\t'));
        entries
            .map(|(place, name)| (name.to_owned(), place.to_owned()))
            .collect()
    }

    /// Waits for the control with this name, and gives its place.
    fn find(&self, name: &str) -> String {
        let mut found = None;
        eventually(name, || {
            found = self.controls().into_iter().find(|(known, _)| known == name);
            found.is_some()
        });
        found.unwrap().1
    }

    fn wait_for_words(&self, words: &str) {
        eventually(words, || {
            self.controls().iter().any(|(name, _)| name.contains(words))
        });
    }

    fn click(&self, name: &str) {
        self.xdotool(&format!("mousemove {} sleep 0.3 click 1", self.find(name)));
    }

    fn xdotool(&self, words: &str) -> String {
        Ran::of(
            self.desk
                .tool("xdotool", words)
                .env("DISPLAY", &self.display),
        )
        .exits(0)
    }

    fn screen(&self) -> Frame {
        let input = format!(
            "-f x11grab -draw_mouse 0 -video_size 1280x720 -i {} -frames:v 1",
            self.display
        );
        self.desk.decode(&input, 1280, 720).remove(0)
    }

    /// Red pixels on the left and blue ones on the right, which only cars have.
    fn strays(&self) -> usize {
        let screen = self.screen();
        screen.count('R', 0..400, STAGE_ROWS) + screen.count('B', 540..STAGE_WIDTH, STAGE_ROWS)
    }

    fn is_sorted(&self) -> bool {
        let screen = self.screen();
        self.strays() == 0
            && screen.count('B', 0..440, STAGE_ROWS) > 1000
            && screen.count('R', 500..STAGE_WIDTH, STAGE_ROWS) > 1000
    }

    /// The middle of the red cars in the diagram.
    fn red_car(&self) -> (usize, usize) {
        let screen = self.screen();
        let points = STAGE_ROWS.flat_map(|y| (0..STAGE_WIDTH / 2).map(move |x| (x, y)));
        let red: Vec<(usize, usize)> = points
            .filter(|&(x, y)| paint(screen.at(x, y)) == 'R')
            .collect();
        let mean = |part: fn(&(usize, usize)) -> usize| {
            red.iter().map(part).sum::<usize>() / red.len().max(1)
        };
        (mean(|point| point.0), mean(|point| point.1))
    }

    fn title(&self) -> String {
        self.xdotool("search --class lanesort getwindowname")
    }
}

#[test]
fn red_and_blue_cars_end_on_their_own_sides_and_the_controls_bring_them_back() {
    let window = Window::open(Desk::new(), "");
    eventually("the demo sort itself", || window.is_sorted());
    window.xdotool("key Home");
    eventually("the mixed start", || window.strays() > 3000);
    window.click("Go to the last tick");
    eventually("the last tick", || window.is_sorted());
    window.xdotool("key 3");
    eventually("the diagram", || {
        window.screen().at(4, 654) == [0xf3, 0xf4, 0xf7]
    });
    window.xdotool("key n");
    eventually("the night theme", || {
        window.screen().at(4, 654) == [0x11, 0x15, 0x1e]
    });
}

#[test]
fn a_car_that_is_painted_with_the_mouse_survives_a_kill_and_is_saved() {
    let desk = Desk::new();
    let scene =
        |row: &str| format!("// for Monday\n(start: Row(\"{row}\"), view: (mode: Diagram))\n");
    desk.write("talk.ron", scene("R........"));
    let mut window = Window::open(desk, "talk.ron");
    window.xdotool("key e sleep 0.3 key t sleep 0.3 key t");
    eventually("the edit", || {
        let (x, y) = window.red_car();
        if x < STAGE_WIDTH / 6 {
            window.xdotool(&format!(
                "mousemove {} {y} sleep 0.3 click 1",
                STAGE_WIDTH / 2
            ));
        }
        window.title().contains('•')
    });
    let copies = || {
        fs::read_dir(window.desk.state().join("lanesort/recovery"))
            .into_iter()
            .flatten()
            .flatten()
    };
    eventually("the recovery copy", || {
        copies().any(|folder| folder.path().join("edits.json").exists())
    });
    window.app.0.kill().unwrap();
    window.app.0.wait().unwrap();
    eventually("the window go", || {
        window.screen().count('B', 0..1280, 0..720) == 0
    });

    window.app = Window::spawn(&window.desk, &window.display, "--view diagram", "1");
    window.wait_for_panels();
    window.click("Restore them");
    eventually("the restored edit", || {
        window.title().contains("• talk.ron")
    });
    window.xdotool("key ctrl+s");
    eventually("the save", || {
        window.desk.read("talk.ron") == scene("R...B....").as_bytes()
    });
    window.xdotool("key ctrl+q");
    eventually("the window close", || {
        window
            .app
            .0
            .try_wait()
            .unwrap()
            .is_some_and(|status| status.success())
    });
    assert_eq!(
        fs::read_dir(window.desk.state().join("lanesort/recovery"))
            .unwrap()
            .count(),
        0
    );
}

#[test]
fn a_click_counts_after_the_window_has_slept() {
    let window = Window::open(Desk::new(), "--board R..B --view diagram");
    eventually("the run end", || window.is_sorted());
    let click_at_rest = |name: &str| {
        window.xdotool(&format!(
            "mousemove {} sleep 4 mousedown 1 sleep 0.1 mouseup 1",
            window.find(name)
        ))
    };
    for _ in 0..2 {
        click_at_rest("Go to the start");
        eventually("the first tick", || window.strays() > 3000);
        click_at_rest("Go to the last tick");
        eventually("the last tick", || window.is_sorted());
    }
}

#[test]
fn at_scale_factor_two_the_window_fits_the_screen() {
    let window = Window::start(Desk::new(), "--view diagram", "2");
    eventually("a window that fits", || {
        window
            .xdotool("search --sync --class lanesort getwindowgeometry")
            .contains("1152x648")
    });
}

#[test]
fn the_window_opens_on_wayland_without_an_x_server() {
    let desk = Desk::new();
    // Weston 10's pixman renderer crashes on winit's title bar, and its kiosk shell shows nothing without a seat.
    let mut weston = desk.tool(
        "weston",
        "--backend=headless-backend.so --socket=wayland-test --no-config",
    );
    weston
        .env("XDG_RUNTIME_DIR", desk.state())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let _weston = Running(weston.spawn().expect("scripts/test installs weston"));
    eventually("weston listen", || {
        desk.state().join("wayland-test").exists()
    });
    let mut command = desk.command("--measure 3");
    let ran = Ran::of(
        command
            .env("XDG_RUNTIME_DIR", desk.state())
            .env("WAYLAND_DISPLAY", "wayland-test"),
    );
    assert!(
        ran.out
            .trim()
            .parse::<f64>()
            .is_ok_and(|seconds| seconds > 0.0),
        "{ran:?}"
    );
}

#[test]
fn the_readmes_first_exercise_shows_that_the_critical_car_holds_everyone_up() {
    let window = Window::open(Desk::new(), "");
    window.click("Explain");
    window.find("Close");
    window.xdotool("key End");
    window.click("Close");
    window.click("Blue from column 7");
    window.click("Stall car");
    window.wait_for_words("9 ticks, 1 tick later");
}

#[test]
fn a_board_on_the_real_clipboard_is_pasted() {
    let window = Window::open(Desk::new(), "--view diagram");
    window.desk.write("board.txt", "RRRRBBBB");
    let mut copy = window
        .desk
        .tool("xclip", "-quiet -selection clipboard board.txt");
    let _owner = Running(
        copy.env("DISPLAY", &window.display)
            .stderr(Stdio::null())
            .spawn()
            .expect("scripts/test installs xclip"),
    );
    eventually("the pasted board", || {
        window.xdotool("key ctrl+v sleep 0.5");
        window
            .controls()
            .iter()
            .any(|(name, _)| name == "Blue from column 5")
    });
}

#[test]
fn the_clicker_and_help_work_after_tab() {
    let window = Window::open(Desk::new(), "paper");
    window.wait_for_words("Slide 1 of");
    window.xdotool("key Tab sleep 0.3 key Tab sleep 0.3 key Next");
    window.wait_for_words("Slide 2 of");
    window.xdotool("key h");
    window.wait_for_words("click for the next step");
}

#[test]
fn a_lost_adapter_is_an_error() {
    let (_server, display) = xvfb();
    Ran::of(
        Desk::new()
            .command("--measure 100 --lose-adapter")
            .env("DISPLAY", display),
    )
    .refuses("the graphics adapter failed");
}

#[test]
fn the_window_and_every_export_show_a_comparison_at_night_alike() {
    for mode in ["Diagram", "Freeway"] {
        let desk = Desk::new();
        let talk = format!(
            r#"Talk(view: (mode: {mode}, theme: Night), video: (size: (1280, 720), fps: 2, holds: (title: 0, start: 0, result: 0, exit: 0)),
    slides: [Scene(source: "side-by-side", pauses: [2])])"#
        );
        desk.write("talk.ron", talk);
        for file in ["a.mp4", "a.html", "a.pptx", "a.pdf"] {
            desk.run(&format!("render talk.ron -o {file}")).exits(0);
        }
        let tool = |program: &str, words: &str| Ran::of(&mut desk.tool(program, words)).exits(0);
        tool("unzip", "-q a.pptx");
        tool("pdftoppm", "-png -r 72 a.pdf page");
        let mut browser = browser::Browser::start(1280, 720);
        browser.open(&desk.path("a.html"), "#2");
        browser.wait_for("document.querySelector('.shown video')?.ended");
        desk.write("html.png", browser.screenshot());
        let frames = |file: &str| desk.decode(&format!("-i {file}"), 1280, 720);
        let [start, video] = [0, 4].map(|frame| frames("a.mp4").remove(frame));
        for file in ["html.png", "ppt/media/media2.mp4", "page-2.png"] {
            let unlike = frames(file).pop().unwrap().unlike(&video);
            assert!(unlike < 0.02, "{mode}, {file}: {unlike}");
        }
        // No row or column of the page is the paper's white.
        let page = frames("page-2.png").remove(0);
        assert!(
            (0..720).all(|y| page.at(3, y)[0] < 200) && (0..1280).all(|x| page.at(x, 716)[0] < 200)
        );
        let window = Window::open(desk, "talk.ron --present");
        eventually("the start in the window", || {
            window.screen().unlike(&start) < 0.02
        });
        window.xdotool("key space");
        eventually("the same step in the window", || {
            window.screen().unlike(&video) < 0.02
        });
    }
}

#[test]
fn puzzles_are_played_with_the_pointer_and_remembered() {
    let mut window = Window::open(Desk::new(), "puzzles");
    let go = |ticks: std::ops::RangeInclusive<u32>| {
        for tick in ticks {
            window.click("Go");
            window.find(&format!("Tick {tick}"));
        }
    };
    go(1..=3);
    window.wait_for_words("Nobody can do better");
    window.click("Next");
    window.find("Passing");
    go(1..=2);
    window.wait_for_words("lost the optimum of 4");
    window.click("Start again");
    window.find("Tick 0");
    // Off the road, which is refused, and then a tap for the spare row.
    let red = window.find("Red from column 1");
    window.xdotool(&format!("mousemove {red} sleep 0.3 mousedown 1 sleep 0.3 mousemove_relative -- -90 0 sleep 0.4 mouseup 1"));
    window.click("Go");
    window.wait_for_words("may not leave the road");
    window.xdotool("key Up");
    go(1..=4);
    window.find("2 ✓");
    window.click("Race the planner");
    window.app.0.kill().unwrap();
    window.app = Window::spawn(&window.desk, &window.display, "puzzles", "1");
    window.find("2 ✓");
}

/// A talk whose first slide is all red, and whose second is all blue.
fn coloured_talk() -> Desk {
    let desk = Desk::new();
    for color in ["red", "blue"] {
        Ran::of(&mut desk.tool(
            "ffmpeg",
            &format!("-v error -f lavfi -i color={color}:64x36 -frames:v 1 {color}.png"),
        ))
        .exits(0);
    }
    desk.write("talk.ron", r#"Talk(slides: [Text(picture: "red.png", notes: "Say hello"), Text(picture: "blue.png", notes: "Say goodbye")])"#);
    desk
}

#[test]
fn with_two_screens_the_audience_gets_one_and_the_presenter_the_other() {
    let desk = coloured_talk();
    let (server, display) = xvfb();
    let mut weston = desk.tool("weston", "--backend=x11-backend.so  --output-count=2 --width=640 --height=360 --socket=two --no-config");
    weston
        .env("XDG_RUNTIME_DIR", desk.state())
        .env("DISPLAY", &display)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let _weston = Running(weston.spawn().expect("scripts/test installs weston"));
    eventually("weston listen", || desk.state().join("two").exists());
    let mut command = desk.command("talk.ron --present");
    command
        .env("XDG_RUNTIME_DIR", desk.state())
        .env("WAYLAND_DISPLAY", "two")
        .env("LANESORT_CONTROLS", desk.state().join("controls"));
    let window = Window {
        app: Running(command.spawn().unwrap()),
        _server: server,
        display,
        desk,
    };
    let screens = || {
        window
            .xdotool("search --sync --class weston")
            .lines()
            .map(|id| id.parse().unwrap())
            .collect::<std::collections::BTreeSet<u32>>()
    };
    eventually("both screens", || screens().len() == 2);
    let screens = Vec::from_iter(screens());
    window.xdotool(&format!("windowmove {} 640 0", screens[1]));
    // Which of the two screens are filled with this colour.
    let filled = |letter: char| {
        [0, 640].map(|left| window.screen().count(letter, left..left + 640, 0..360) > 640 * 350)
    };
    eventually("the slide on the projector", || {
        filled('R') == [false, true]
    });
    window.find("Say hello");
    let focus = |screen: usize| window.xdotool(&format!("windowfocus --sync {}", screens[screen]));
    focus(0);
    window.xdotool("sleep 0.5 key Next");
    eventually("the next slide", || filled('B') == [false, true]);
    window.find("Say goodbye");
    // A click goes to the audience's window, which then has the keys.
    focus(1);
    window.xdotool("mousemove 960 180 sleep 0.5 click 1 sleep 0.5 key Prior sleep 0.5 key x");
    eventually("the screens swap", || filled('R') == [true, false]);
}

#[test]
fn a_scene_is_added_to_a_new_talk() {
    let window = Window::open(Desk::new(), "lone-blue");
    window.click("File");
    // A menu's first frame only measures it, so its lines may still move after they are first listed.
    window.find("Add to a new talk…");
    window.xdotool("mousemove_relative 1 0 sleep 2");
    window.click("Add to a new talk…");
    window.wait_for_words("Cancel");
    window.xdotool("sleep 0.5 key Return");
    eventually("the talk", || window.desk.path("talk.ron").exists());
    assert!(
        String::from_utf8_lossy(&window.desk.read("talk.ron"))
            .contains(r#"Scene(source: "lone-blue")"#)
    );
}
