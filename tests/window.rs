//! The real window under Xvfb, with real clicks and keys.

mod common;
#[path = "common/display.rs"]
mod display;

use common::{Desk, Frame, Ran, eventually};
use display::{Running, xvfb};

struct Window {
    app: Running,
    _server: Running,
    display: String,
    desk: Desk,
}

impl Window {
    fn open(desk: Desk, words: &str) -> Self {
        let (server, display) = xvfb();
        let app = Running(
            desk.command(words)
                .env("DISPLAY", &display)
                .spawn()
                .unwrap(),
        );
        let window = Self {
            app,
            _server: server,
            display,
            desk,
        };
        eventually("the panels", || {
            window.screen().count('B', 1190..1270, 8..34) > 500
        });
        window.xdotool("search --class lanesort windowfocus --sync");
        window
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
        screen.count('R', 0..440, 330..640) + screen.count('B', 500..940, 330..640)
    }

    fn is_sorted(&self) -> bool {
        let screen = self.screen();
        self.strays() == 0
            && screen.count('B', 130..440, 400..600) > 1000
            && screen.count('R', 500..810, 400..600) > 1000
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
    window.xdotool("mousemove 186 690 sleep 0.3 click 1");
    eventually("the last tick", || window.is_sorted());
    window.xdotool("key 3");
    eventually("the diagram", || {
        window.screen().at(470, 620) == [0xf3, 0xf4, 0xf7]
    });
    window.xdotool("key n");
    eventually("the night theme", || {
        window.screen().at(470, 620) == [0x11, 0x15, 0x1e]
    });
}

#[test]
fn a_car_is_painted_with_the_mouse_saved_and_the_window_closed_by_keys() {
    let desk = Desk::new();
    desk.write(
        "talk.ron",
        "// for Monday\n(start: Row(\"R........\"), view: (mode: Diagram))\n",
    );
    let mut window = Window::open(desk, "talk.ron");
    window.xdotool("key e sleep 0.3 key t sleep 0.3 key t");
    eventually("the edit", || {
        window.xdotool("mousemove 470 415 sleep 0.3 click 1");
        window.title().contains('•')
    });
    window.xdotool("key ctrl+s");
    eventually("the save", || {
        window.desk.read("talk.ron")
            == b"// for Monday\n(start: Row(\"R...B....\"), view: (mode: Diagram))\n"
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
}
