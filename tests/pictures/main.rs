//! Stills and figures against their references, which `scripts/renew-pictures` renews.

mod catalog;
#[path = "../common/mod.rs"]
mod common;
mod comparison;

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use catalog::{PICTURES, Picture, Take};
use common::{Desk, Ran};
use comparison::Image;

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pictures");
/// The folder in which a failure leaves its differences.
const DIFFERENCES: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/pictures");
/// The size of a still whose flags give none.
const USUAL_SIZE: &str = "--size 480x270";
/// The bytes that all references may take together.
const MOST_BYTES: u64 = 2_000_000;

impl Picture {
    fn reference(&self) -> PathBuf {
        let extension = match self.take {
            Take::Still | Take::LastFrame => "png",
            Take::Figure => "svg",
        };
        Path::new(HERE).join(format!("reference/{}.{extension}", self.name))
    }

    /// Runs the picture's command beside the `scenes`, and gives the bytes of the file that is kept.
    fn draw(&self, scenes: &Path) -> Vec<u8> {
        let desk = Desk::new();
        let words = self.words;
        let size = if words.contains("--size") {
            ""
        } else {
            USUAL_SIZE
        };
        let (words, output) = match self.take {
            Take::Still => (format!("render {words} {size}"), "a.png"),
            Take::LastFrame => (format!("render {words} {size} --fps 1"), "frames/"),
            Take::Figure => (format!("figure {words}"), "a.svg"),
        };
        let mut command = desk.command(&words);
        // The program is built without this backend, so it finds no graphics adapter and draws on the processor.
        command.env("WGPU_BACKEND", "noop");
        // With no font on the system, a letter that the built-in font lacks gets a note.
        desk.write("fonts.conf", "<fontconfig><dir>none</dir></fontconfig>");
        command.env("FONTCONFIG_FILE", desk.path("fonts.conf"));
        let ran = Ran::of(command.current_dir(scenes).arg("-o").arg(desk.path(output)));
        assert_eq!((ran.code, ran.err.as_str()), (0, ""), "{words}");
        match self.take {
            Take::Still | Take::Figure => desk.read(output),
            Take::LastFrame => {
                let frames = fs::read_dir(desk.path(output)).unwrap();
                fs::read(frames.map(|frame| frame.unwrap().path()).max().unwrap()).unwrap()
            }
        }
    }

    fn image(&self, file: &[u8]) -> Image {
        match self.take {
            Take::Still | Take::LastFrame => Image::of_png(file),
            Take::Figure => Image::of_svg(file),
        }
    }

    /// Compares a drawn `file` with the reference. If they differ, writes the difference into `folder`, and says how.
    fn fault(&self, file: &[u8], folder: &Path) -> Option<String> {
        let Ok(reference) = fs::read(self.reference()) else {
            return Some(format!("{} has no reference", self.name));
        };
        let (drawn, reference) = (self.image(file), self.image(&reference));
        let fault = drawn.fault(&reference)?;
        let difference = folder.join(format!("{}.png", self.name));
        drawn.write_difference(&reference, &difference);
        Some(format!("{}: {fault}", difference.display()))
    }

    /// Makes a drawn `file` the reference. A still is packed again, more tightly than a render has time for.
    fn renew(&self, file: Vec<u8>) {
        let packed = match self.take {
            Take::Still | Take::LastFrame => self.image(&file).to_png(),
            Take::Figure => file,
        };
        fs::write(self.reference(), packed).unwrap();
    }
}

#[test]
fn every_picture_is_like_its_reference() {
    let is_renewing = env::var_os("RENEW_PICTURES").is_some();
    _ = fs::remove_dir_all(DIFFERENCES);
    fs::create_dir_all(DIFFERENCES).unwrap();
    let mut faults = Vec::new();
    for picture in PICTURES {
        let file = picture.draw(&Path::new(HERE).join("scenes"));
        match picture.fault(&file, Path::new(DIFFERENCES)) {
            Some(fault) if is_renewing => {
                picture.renew(file);
                println!("renewed {fault}");
            }
            fault => faults.extend(fault),
        }
    }
    assert!(
        faults.is_empty(),
        "{}\nOpen each difference. If the change is right, run scripts/renew-pictures.",
        faults.join("\n")
    );
}

#[test]
fn the_references_are_those_of_the_catalog_and_stay_small() {
    let mut bytes = 0;
    for entry in fs::read_dir(Path::new(HERE).join("reference")).unwrap() {
        let path = entry.unwrap().path();
        let is_listed = PICTURES.iter().any(|picture| picture.reference() == path);
        assert!(is_listed, "{} is of no picture", path.display());
        bytes += path.metadata().unwrap().len();
    }
    assert!(bytes <= MOST_BYTES, "{bytes} bytes");
}

#[test]
fn the_comparison_catches_a_missing_sign_a_swapped_colour_and_a_clipped_label() {
    let is_it = |picture: &&Picture| picture.name == "every-entry";
    let picture = PICTURES.iter().find(is_it).unwrap();
    let scene = include_str!("scenes/every-entry.ron");
    // A zero-width space leaves a sign without words, and changes nothing else.
    let changes = [
        ("9 Docks", r"\u{200b}"),
        (r#"Blue, paint"#, r#"Group('G'), paint"#),
        ("Route 66", "Route 6"),
        ("Route 66", "Route 68"),
    ];
    for (right, wrong) in changes {
        let desk = Desk::new();
        desk.write("every-entry.ron", scene.replace(right, wrong));
        let fault = picture.fault(&picture.draw(&desk.path("")), &desk.path(""));
        assert!(fault.is_some(), "{wrong} passes for {right}");
        assert!(desk.files().contains(&"every-entry.png".to_owned()));
    }
}
