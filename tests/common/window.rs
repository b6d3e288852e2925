//! Drives the real window with xdotool. Each step waits until the window's list of controls shows that it has arrived.

use std::fs;

use crate::common::wait::{Process, eventually, until};
use crate::common::{Desk, Frame, Ran, paint};
use crate::display::xvfb;

/// The width in pixels of the stage, which begins at the window's left edge.
pub const STAGE_WIDTH: usize = 940;
/// The rows of pixels in which the stage shows cars.
const STAGE_ROWS: std::ops::Range<usize> = 100..640;

pub struct Window {
    pub app: Process,
    pub _server: Process,
    pub display: String,
    pub desk: Desk,
}

impl Window {
    pub fn start(desk: Desk, words: &str, scale_factor: &str) -> Self {
        let (server, display) = xvfb();
        let app = Self::spawn(&desk, &display, words, scale_factor);
        Self {
            app,
            _server: server,
            display,
            desk,
        }
    }

    pub fn spawn(desk: &Desk, display: &str, words: &str, scale_factor: &str) -> Process {
        _ = fs::remove_file(desk.state().join("controls"));
        Process::start(
            desk.command(words)
                .env("DISPLAY", display)
                .env("LANESORT_CONTROLS", desk.state().join("controls"))
                .env("WINIT_X11_SCALE_FACTOR", scale_factor),
        )
    }

    pub fn open(desk: Desk, words: &str) -> Self {
        let window = Self::start(desk, words, "1");
        window.wait_for_panels();
        window
    }

    pub fn wait_for_panels(&self) {
        self.find("Stage");
        self.xdotool("search --sync --onlyvisible --class lanesort windowfocus --sync");
        self.find("Window: focused");
    }

    /// Each control or text, with its middle as xdotool takes it.
    fn controls(&self) -> Vec<(String, String)> {
        let list = fs::read_to_string(self.desk.state().join("controls")).unwrap_or_default();
        let entries = list.lines().filter_map(|line| line.rsplit_once('\t'));
        entries
            .map(|(place, name)| (name.to_owned(), place.replace('\t', " ")))
            .collect()
    }

    /// The place of the control with this name, if it is listed now.
    pub fn place(&self, name: &str) -> Option<String> {
        let mut controls = self.controls().into_iter();
        controls.find_map(|(known, place)| (known == name).then_some(place))
    }

    /// Waits for the control with this name, and gives its place.
    #[track_caller]
    pub fn find(&self, name: &str) -> String {
        until(&format!("the control {name:?}"), || self.place(name))
    }

    #[track_caller]
    pub fn wait_for_words(&self, words: &str) {
        eventually(&format!("the words {words:?}"), || {
            self.controls().iter().any(|(name, _)| name.contains(words))
        });
    }

    /// Moves the pointer to `place`, which is x and y in pixels.
    #[track_caller]
    pub fn move_to(&self, place: &str) {
        self.xdotool(&format!("mousemove {place}"));
        eventually(&format!("the pointer at {place}"), || {
            self.place("Window: pointer").as_deref() == Some(place)
        });
    }

    /// Moves the pointer to the control with this name, and follows the control until that has stopped moving.
    /// A menu's first frame only measures the menu, so its lines move after they are first listed.
    #[track_caller]
    pub fn hover(&self, name: &str) {
        eventually(&format!("{name:?} to stay under the pointer"), || {
            let place = self.find(name);
            self.move_to(&place);
            self.place(name) == Some(place)
        });
    }

    /// Sends a key or a change of a mouse button, in xdotool's `words`, and waits until a frame has received that.
    #[track_caller]
    pub fn send(&self, words: &str) {
        let before = self.find("Inputs");
        self.xdotool(words);
        eventually(&format!("the window to receive `{words}`"), || {
            self.find("Inputs") != before
        });
    }

    #[track_caller]
    pub fn press(&self, key: &str) {
        self.send(&format!("key {key}"));
    }

    /// Clicks where the pointer is. The press and the release come in different frames.
    #[track_caller]
    pub fn click_here(&self) {
        self.send("mousedown 1");
        self.send("mouseup 1");
    }

    #[track_caller]
    pub fn click(&self, name: &str) {
        self.hover(name);
        self.click_here();
    }

    pub fn xdotool(&self, words: &str) -> String {
        Ran::of(
            self.desk
                .tool("xdotool", words)
                .env("DISPLAY", &self.display),
        )
        .exits(0)
    }

    pub fn screen(&self) -> Frame {
        let input = format!(
            "-f x11grab -draw_mouse 0 -video_size 1280x720 -i {} -frames:v 1",
            self.display
        );
        self.desk.decode(&input, 1280, 720).remove(0)
    }

    /// Red pixels on the left and blue ones on the right, which only cars have.
    pub fn strays(&self) -> usize {
        let screen = self.screen();
        screen.count('R', 0..400, STAGE_ROWS) + screen.count('B', 540..STAGE_WIDTH, STAGE_ROWS)
    }

    pub fn is_sorted(&self) -> bool {
        let screen = self.screen();
        self.strays() == 0
            && screen.count('B', 0..440, STAGE_ROWS) > 1000
            && screen.count('R', 500..STAGE_WIDTH, STAGE_ROWS) > 1000
    }

    /// The middle of the red cars in the diagram.
    pub fn red_car(&self) -> (usize, usize) {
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

    pub fn title(&self) -> String {
        self.xdotool("search --class lanesort getwindowname")
    }
}
