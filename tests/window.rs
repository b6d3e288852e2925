//! The real window under Xvfb and weston, with real clicks and keys.

#![cfg(target_os = "linux")]

#[path = "common/browser.rs"]
mod browser;
mod common;
#[path = "common/display.rs"]
mod display;

#[path = "common/window.rs"]
mod window;

use std::{collections::BTreeSet, fs, process::Stdio, time::Duration};

use common::wait::{Process, eventually, until};
use common::{Desk, Ran};
use display::xvfb;
use window::{STAGE_WIDTH, Window};

#[test]
fn red_and_blue_cars_end_on_their_own_sides_and_the_controls_bring_them_back() {
    let window = Window::open(Desk::new(), "");
    eventually("the demo to sort itself", || window.is_sorted());
    window.press("Home");
    eventually("the mixed start", || window.strays() > 3000);
    window.click("Go to the last tick");
    eventually("the last tick", || window.is_sorted());
    window.press("3");
    eventually("the diagram", || {
        window.screen().at(4, 654) == [0xf3, 0xf4, 0xf7]
    });
    window.press("n");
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
    window.press("e");
    window.find("Erase");
    window.press("t");
    window.press("t");
    window.find("Window: at rest");
    let y = until("the red car to reach its start", || {
        let (x, y) = window.red_car();
        (1..STAGE_WIDTH / 6).contains(&x).then_some(y)
    });
    window.move_to(&format!("{} {y}", STAGE_WIDTH / 2));
    window.click_here();
    eventually("the edit", || window.title().contains('•'));
    let copies = || {
        fs::read_dir(window.desk.state().join("lanesort/recovery"))
            .into_iter()
            .flatten()
            .flatten()
    };
    eventually("the recovery copy", || {
        copies().any(|folder| folder.path().join("edits.json").exists())
    });
    window.app.kill();
    eventually("the window to go", || {
        window.screen().count('B', 0..1280, 0..720) == 0
    });

    window.app = Window::spawn(&window.desk, &window.display, "--view diagram", "1");
    window.wait_for_panels();
    window.click("Restore them");
    eventually("the restored edit", || {
        window.title().contains("• talk.ron")
    });
    window.press("ctrl+s");
    eventually("the save", || {
        window.desk.read("talk.ron") == scene("R...B....").as_bytes()
    });
    window.xdotool("key ctrl+q");
    Ran::from(window.app.finish()).exits(0);
    assert_eq!(
        fs::read_dir(window.desk.state().join("lanesort/recovery"))
            .unwrap()
            .count(),
        0
    );
}

/// More than the 5 s for which a button may be held and still count as clicked.
const LONG_SLEEP: Duration = Duration::from_secs(6);

#[test]
fn a_click_counts_after_the_window_has_slept() {
    let window = Window::open(Desk::new(), "--board R..B --view diagram");
    eventually("the run to end", || window.is_sorted());
    let click_at_rest = |name: &str| {
        window.hover(name);
        let list = window.desk.state().join("controls");
        eventually("a sleep that is longer than any click", || {
            let written = fs::metadata(&list).unwrap().modified().unwrap();
            window.place("Window: at rest").is_some()
                && written.elapsed().is_ok_and(|slept| slept > LONG_SLEEP)
        });
        window.click_here();
    };
    click_at_rest("Go to the start");
    eventually("the first tick", || window.strays() > 3000);
    click_at_rest("Go to the last tick");
    eventually("the last tick", || window.is_sorted());
}

#[test]
fn a_sleeping_window_is_laid_out_again_when_it_is_resized() {
    let window = Window::open(Desk::new(), "paper");
    window.wait_for_words("Slide 1 of");
    for width in [1200, 1240, 1160] {
        window.find("Window: at rest");
        window.xdotool(&format!("search --class lanesort windowsize {width} 700"));
        eventually("a stage in the new middle", || {
            window.find("Stage").starts_with(&format!("{} ", width / 2))
        });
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
    let _weston = Process::start(&mut weston);
    eventually("weston to listen", || {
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
    window.press("End");
    window.click("Close");
    window.click("Blue from lane 7");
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
    let _owner = Process::start(copy.env("DISPLAY", &window.display).stderr(Stdio::null()));
    eventually("the board on the clipboard", || {
        let mut paste = window.desk.tool("xclip", "-out -selection clipboard");
        Ran::of(paste.env("DISPLAY", &window.display)).out == "RRRRBBBB"
    });
    window.press("ctrl+v");
    window.find("Blue from lane 5");
}

#[test]
fn the_clicker_and_help_work_after_tab() {
    let window = Window::open(Desk::new(), "paper");
    window.wait_for_words("Slide 1 of");
    for key in ["Tab", "Tab", "Next"] {
        window.press(key);
    }
    window.wait_for_words("Slide 2 of");
    window.press("h");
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
        window.press("space");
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
    window.wait_for_words("lost the minimum of 4");
    window.click("Start again");
    window.find("Tick 0");
    // Off the road, which is refused, and then a tap for the spare row.
    window.hover("Red from lane 1");
    let red = window.find("Red from lane 1");
    let (x, y) = red.split_once(' ').unwrap();
    window.send("mousedown 1");
    window.move_to(&format!("{} {y}", x.parse::<u32>().unwrap() - 90));
    window.send("mouseup 1");
    window.click("Go");
    window.wait_for_words("may not leave the road");
    window.press("Up");
    go(1..=4);
    window.find("2 of 15: Passing, solved");
    window.click("Race the planner");
    window.app.kill();
    window.app = Window::spawn(&window.desk, &window.display, "puzzles", "1");
    window.find("2 of 15: Passing, solved");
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
    // Under Wayland the window itself repeats a key whose release comes late.
    desk.write("weston.ini", "[keyboard]\nrepeat-rate=0\n");
    let mut weston = desk.tool(
        "weston",
        "--backend=x11-backend.so --output-count=2 --width=640 --height=360 --socket=two",
    );
    weston
        .arg(format!("--config={}", desk.path("weston.ini").display()))
        .env("XDG_RUNTIME_DIR", desk.state())
        .env("DISPLAY", &display)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let _weston = Process::start(&mut weston);
    eventually("weston to listen", || desk.state().join("two").exists());
    let mut command = desk.command("talk.ron --present");
    command
        .env("XDG_RUNTIME_DIR", desk.state())
        .env("WAYLAND_DISPLAY", "two")
        .env("LANESORT_CONTROLS", desk.state().join("controls"));
    let window = Window {
        app: Process::start(&mut command),
        _server: server,
        display,
        desk,
    };
    let screens = || {
        window
            .xdotool("search --sync --class weston")
            .lines()
            .map(|id| id.parse().unwrap())
            .collect::<BTreeSet<u32>>()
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
    window.find("Console: focused");
    window.press("Next");
    eventually("the next slide", || filled('B') == [false, true]);
    window.find("Say goodbye");
    // A click goes to the audience's window, which then has the keys.
    focus(1);
    window.xdotool("mousemove 960 180");
    window.find("Window: pointer");
    window.click_here();
    window.find("Window: focused");
    window.press("Prior");
    window.press("x");
    eventually("the screens to swap", || filled('R') == [true, false]);
}

#[test]
fn a_scene_is_added_to_a_new_talk() {
    let window = Window::open(Desk::new(), "lone-blue");
    window.click("File");
    window.click("Add to a new talk…");
    window.wait_for_words("Cancel");
    window.find("Window: typing");
    window.press("Return");
    eventually("the talk", || window.desk.path("talk.ron").exists());
    assert!(
        String::from_utf8_lossy(&window.desk.read("talk.ron"))
            .contains(r#"Scene(source: "lone-blue")"#)
    );
}

#[test]
fn a_screen_reader_reads_a_puzzle_and_plays_it_over_at_spi() {
    let (desk, (_server, display)) = (Desk::new(), xvfb());
    let on_the_bus = |command: &mut std::process::Command, address: &str| {
        command
            .env("DISPLAY", &display)
            .env("XDG_RUNTIME_DIR", desk.path(""));
        // The switch for accessibility must not reach the user's own settings.
        command
            .env("DBUS_SESSION_BUS_ADDRESS", address)
            .env("GSETTINGS_BACKEND", "memory");
    };
    let address = format!("unix:path={}", desk.path("bus").display());
    let mut bus = desk.tool(
        "dbus-daemon",
        &format!("--session --nofork --print-address --address {address}"),
    );
    on_the_bus(&mut bus, &address);
    let mut bus = Process::start(bus.stdout(Stdio::piped()).stderr(Stdio::null()));
    bus.receive("the bus's address", b'\n');
    desk.write("reader.py", include_str!("common/screen_reader.py"));
    let read = |click: &str| {
        let mut reader = desk.tool("/usr/bin/python3", &format!("reader.py {click}"));
        on_the_bus(&mut reader, &address);
        Ran::of(&mut reader).out
    };
    let mut app = desk.command("puzzles");
    on_the_bus(&mut app, &address);
    let _app = Process::start(&mut app);
    let hears =
        |line: &str| eventually(line, || read("").lines().any(|heard| heard.contains(line)));
    hears("Red in lane 1, row 2, goes to lane 2.");
    hears("2 of 15: Passing");
    for tick in 1..=3 {
        // A reading ends early, and presses nothing, if a control vanishes meanwhile.
        eventually("Go to be pressed", || {
            read("Go").contains("push button: Go")
        });
        hears(&format!("Tick {tick}"));
    }
    hears("Sorted in 3 ticks. Nobody can do better!");
}
