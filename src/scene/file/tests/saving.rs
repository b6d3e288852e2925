//! A save loses nothing: not the scene, a comment, an attribute, the line ends or the encoding.

use std::{fs, path::Path};

use encoding_rs::WINDOWS_1252;

use super::{dealer::SceneDealer, read, typist::Typist};
use crate::Finish;
use crate::scene::file::{Caption, Document, Entry, Scene, Start};
use crate::support::files;
use crate::support::notation::{self, ToValue};

#[test]
fn saving_changes_only_what_changed() {
    let source = "// Top\n(\n\ttitle:   \"Old\", // why\n\tstart: Vehicles(columns: 5, list: [\n\t\t(color: Red, column: 1), // first\n\
                  \t\t(color: Red, column: 2),\n\t\t(color: Blue, column: 5) /* last */\n\t]),\n\tvideo: (fps: 30)\n)\n";
    let document = read(source).unwrap();
    assert_eq!(document.text(), source);
    let mut scene = document.scene.clone();
    let Start::Vehicles { list, .. } = &mut scene.start else {
        unreachable!()
    };
    list.remove(1);
    list[1].period = 2;
    list.push(Entry {
        column: 3,
        ..list[0].clone()
    });
    scene.finish = Finish::BottomRow;
    let wanted = "// Top\n(\n\ttitle:   \"Old\", // why\n\tstart: Vehicles(columns: 5, list: [\n\t\t(color: Red, column: 1), // first\n\
                  \t\t(color: Blue, column: 5, period: 2), /* last */\n\t\t(color: Red, column: 3),\n\t]),\n\tvideo: (fps: 30),\n\
                  \tfinish: BottomRow,\n)\n";
    assert_eq!(document.changed_to(scene).unwrap().text(), wanted);
}

fn edited(source: &str, edit: impl FnOnce(&mut Scene)) -> String {
    let document = read(source).unwrap();
    let mut scene = document.scene.clone();
    edit(&mut scene);
    document.changed_to(scene).unwrap().text()
}

fn caption(tick: u32, text: &str) -> Caption {
    Caption {
        tick,
        text: text.to_owned(),
    }
}

#[test]
fn attributes_stay_and_are_obeyed() {
    let add_caption = |scene: &mut Scene| scene.video.captions.push(caption(1, "Go"));
    let source = "#![enable(explicit_struct_names)]\n// mine\nScene(\n    start: Row(\"RB\"), // the board\n)\n";
    let added = "board\n    video: Video(captions: [Caption(tick: 1, text: \"Go\")]),\n";
    assert_eq!(
        edited(source, add_caption),
        source.replace("board\n", added)
    );

    let source = "#![schema = \"a[1].ron\"]\n(start: Row(\"RB\"), video: (fps: 9))";
    let added = "9, captions: [(tick: 1, text: \"Go\")]";
    assert_eq!(edited(source, add_caption), source.replace('9', added));
}

#[test]
fn every_script_is_saved_as_it_reads() {
    let title = "नमस्ते שָׁלוֹם 東京 it's";
    let text = edited("(start: Row(\"RB\"))", |scene| {
        scene.title = title.to_owned()
    });
    assert_eq!(text, format!("(start: Row(\"RB\"), title: \"{title}\")"));
}

#[test]
fn a_comment_stays_on_its_row_of_a_grid() {
    let source = "(start: Grid([\n  \"R.\", // spare\n  \"..\", // road\n]))";
    let rows = ["B.", "..", "R."].map(String::from).to_vec();
    assert_eq!(
        edited(source, |scene| scene.start = Start::Grid(rows)),
        "(start: Grid([\n  \"B.\",\n  \"..\", // spare\n  \"R.\", // road\n]))"
    );
}

#[test]
fn comments_stay_with_their_own_item_through_any_edits() {
    const COUNT: u32 = 5;
    let item = |number: u32| {
        format!(
            "  // above {number}\n  (tick: {number}, text: \"item {number}\"), // beside {number}\n"
        )
    };
    let list: String = (0..COUNT).map(item).collect();
    let source = format!("(start: Row(\"RB\"), video: (captions: [ // all\n{list}]))");
    let mut dealer = SceneDealer::new(3);
    for _ in 0..300 {
        let text = edited(&source, |scene| {
            let captions = &mut scene.video.captions;
            for fresh in 10..13 {
                let at = dealer.below(captions.len());
                match dealer.below(4) {
                    0 => captions.insert(at, caption(fresh, "new")),
                    1 => drop(captions.remove(at)),
                    2 => captions[at].tick = fresh,
                    _ => captions.swap(0, at),
                }
            }
            // A new caption in the very place of an old one would count as an edit of that.
            if captions.len() == COUNT as usize {
                captions.push(caption(20, "last"));
            }
        });
        let lines: Vec<&str> = text.lines().collect();
        assert!(lines[0].ends_with("// all"), "{text}");
        let last_item = lines
            .iter()
            .rposition(|line| line.contains("tick"))
            .unwrap();
        for number in 0..COUNT {
            let line_of = |words: &str| {
                let words = format!("{words} {number}");
                lines.iter().position(|line| line.contains(&words))
            };
            let above = line_of("above").unwrap();
            let beside = line_of("beside").unwrap();
            match line_of("item") {
                Some(line) => assert!(above + 1 == line && beside == line, "{text}"),
                None => assert!(above > last_item && beside > last_item, "{text}"),
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf8WithBom,
    Utf16Little,
    Utf16Big,
    Windows1252,
}

impl Encoding {
    fn store(self, text: &str, line_end: &str) -> Vec<u8> {
        let text = text.replace('\n', line_end);
        let marked = format!("\u{feff}{text}");
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8WithBom => marked.into(),
            Self::Utf16Little => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Windows1252 => WINDOWS_1252.encode(&text).0.into(),
        }
    }
}

#[test]
fn any_edit_of_any_layout_reads_back_with_nothing_lost() {
    use Encoding::*;
    let path = Path::new("a.ron");
    let mut dealer = SceneDealer::new(1);
    for _ in 0..600 {
        let old = dealer.scene();
        let new = dealer.edit(&old);
        let encoding = dealer.pick(&[Utf8, Utf8WithBom, Utf16Little, Utf16Big, Windows1252]);
        let line_end = dealer.pick(&["\n", "\r\n", "\r"]);
        let typed = Typist::scene(&mut dealer, &old, matches!(encoding, Windows1252));
        let source = &typed.text;
        let stored = encoding.store(source, line_end);
        let document = Document::of_file(path, files::decode(stored.clone()))
            .unwrap_or_else(|problem| panic!("{source}\n{problem}"));
        assert_eq!(document.scene, old, "{source}");
        assert_eq!(document.encoded(path).unwrap().0, stored, "{source}");

        let patched = notation::patch(source, &document.scene.to_value(), &new.to_value()).unwrap();
        let document = document.changed_to(new.clone()).unwrap();
        assert_eq!(
            document.text(),
            patched,
            "the layout was given up: {source}"
        );
        let (bytes, saved) = document.encoded(path).unwrap();
        assert_eq!(saved.scene, new);
        assert_eq!(bytes, encoding.store(&saved.source, line_end));
        for text in [&*saved.source, &notation::rewrite(source, &new.to_value())] {
            assert_eq!(read(text).unwrap().scene, new, "{text}");
            for remark in &typed.remarks {
                assert_eq!(
                    text.matches(remark).count(),
                    1,
                    "{remark} in {source}\n{text}"
                );
            }
        }
        let tidy = Document::new(new.clone()).unwrap().text();
        assert_eq!(read(&tidy).unwrap().scene, new);
    }
}

#[test]
fn a_saved_document_is_the_one_on_disk_and_a_refused_one_leaves_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    fs::write(&path, b"// caf\xe9\r\n(start: Row(\"RB\"))\r\n").unwrap();
    let mut document = Document::open(&path).unwrap();
    document.scene.title = "é東".to_owned();
    let mut saved = document.save(&path).unwrap();
    let wanted = b"// caf\xe9\r\n(start: Row(\"RB\"), title: \"\xe9\\u{6771}\")\r\n";
    assert_eq!(fs::read(&path).unwrap(), wanted);
    assert_eq!(*saved.source, files::read_text(&path).unwrap());

    saved.scene.video.fps = Some(0);
    assert!(
        saved
            .save(&path)
            .unwrap_err()
            .message
            .contains("frame rate")
    );
    assert_eq!(fs::read(&path).unwrap(), wanted);
}

#[test]
fn a_scene_saved_elsewhere_still_finds_its_rule() {
    let root = tempfile::tempdir().unwrap();
    let path = |name: &str| root.path().join(name);
    fs::create_dir(path("old")).unwrap();
    fs::create_dir(path("new")).unwrap();
    fs::write(path("old/mine.ron"), "").unwrap();
    fs::write(
        path("old/a.ron"),
        "(start: Row(\"RB\"), rule: \"./mine.ron\")",
    )
    .unwrap();
    let document = Document::open(&path("old/a.ron")).unwrap();
    assert_eq!(
        document.save(&path("old/b.ron")).unwrap().scene,
        document.scene
    );
    let moved = document.save(&path("new/a.ron")).unwrap();
    assert_eq!(*moved.folder, path("new"));
    assert_eq!(moved.scene.rule.unwrap(), "../old/mine.ron");
}
