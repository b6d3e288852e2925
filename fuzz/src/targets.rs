//! What must hold for any bytes at all, beyond that nothing panics.

use crate::{scene::{import::ForeignPlan, file::Scene}, support::{files, notation::{self, FileKind, ToValue, outline::Node, tokens::{comments, is_space, tokens}}}, sorting::model::Board};

const KIND: FileKind = FileKind {
    noun: "scene",
    smallest: "()",
    version: 1,
};

fn scene(text: &str) -> Option<Scene> {
    let options = ron::Options::default();
    let options = options.with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    options.from_str(text).ok()
}

/// Tokens cover the text, what `ron` reads has an outline, and what it refuses has a place and a hint.
pub fn outline(bytes: &[u8]) {
    let (text, style) = files::decode(bytes.to_vec());
    if !text.contains('\u{feff}') && !text.contains('\0') {
        assert_eq!(files::decode(style.encode(&text)).0, text);
    }
    let mut end = 0;
    for (_, span) in tokens(&text) {
        assert!(!span.is_empty() && text[end..span.start].chars().all(is_space));
        end = span.end;
    }
    assert!(text[end..].chars().all(is_space));
    match notation::parse::<Scene>(&KIND, "a.ron", &text) {
        Ok(_) => {
            let root = Node::parse(&text).unwrap();
            assert!(root.field(&text, "start").is_some());
            assert!(notation::has_root_field(&text, "start"));
            assert!(matches!(notation::root_name(&text), None | Some("Scene")));
        }
        Err(problem) => {
            assert!(problem.place.is_some() && problem.hint.is_some());
            assert!(!problem.report(false).contains('\u{1b}'));
        }
    }
}

/// The input is two scenes with a `|` between them. Either can be edited into the other.
pub fn patch(bytes: &[u8]) {
    let Some((first, second)) = str::from_utf8(bytes)
        .ok()
        .and_then(|text| text.split_once('|'))
    else {
        return;
    };
    if let (Some(old), Some(new)) = (scene(first), scene(second)) {
        edit(first, &old, &new);
        edit(second, &new, &old);
    }
}

fn edit(source: &str, old: &Scene, new: &Scene) {
    let wanted = new;
    let old = old.to_value();
    let new = new.to_value();
    assert_eq!(notation::patch(source, &old, &old).unwrap(), source);
    let patched = notation::patch(source, &old, &new).unwrap();
    let read_back = scene(&patched).expect(&patched);
    // NaN is unequal to itself as a scene, and -0 is unequal to 0 as a value.
    assert!(
        read_back == *wanted || read_back.to_value() == new,
        "{patched}"
    );
    assert_eq!(
        sorted_comments(&patched),
        sorted_comments(source),
        "{patched}"
    );
}

fn sorted_comments(text: &str) -> Vec<&str> {
    let mut comments: Vec<&str> = comments(text).collect();
    comments.sort_unstable();
    comments
}

/// A plan that is read has a target for every vehicle at every tick.
pub fn plans(bytes: &[u8]) {
    let (text, _) = files::decode(bytes.to_vec());
    let board: Board = "RB.".parse().unwrap();
    match ForeignPlan::read("plan", &text, &board) {
        Ok(plan) => {
            for (vehicle, start) in board.cells().into_iter().enumerate() {
                (0..plan.ticks).fold(start, |cell, tick| plan.target(vehicle, tick, cell));
            }
        }
        Err(problem) => assert!(!problem.report(false).contains('\u{1b}')),
    }
}
