use std::{fs, path::Path};

use super::{
    DeckPage, Format, PageContent,
    markup::{Span, fill, spans},
    open,
};
use crate::render::drawing::Palette;
use crate::scene::file::Theme;

#[test]
fn a_value_is_never_taken_for_a_template() {
    let filled = fill("{{a}} {{b}}", &[("a", "{{b}}"), ("b", "}}")]);
    assert_eq!(filled, "{{b}} }}");
}

#[test]
fn only_the_max_of_f_max_is_a_subscript() {
    let expected = [
        Span::Plain("max f*"),
        Span::Subscript("max"),
        Span::LineBreak,
        Span::Plain("f*"),
    ];
    assert_eq!(spans("max f*max\r\nf*"), expected);
}

#[test]
fn an_unfinished_deck_keeps_the_earlier_file_and_leaves_nothing() {
    for name in ["a.HTML", "a.pptx"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        fs::write(&path, "earlier").unwrap();
        let format = Format::of(&path).unwrap();
        let settings = super::DeckSettings {
            title: "Title",
            language: None,
            size: (2, 2),
            palette: Palette::of(Theme::Day),
        };
        let mut deck = open(&path, format, settings).unwrap();
        let pixels = [u8::MAX; 16];
        let page = |content| DeckPage {
            title: "",
            notes: "",
            slide: 1,
            content,
        };
        deck.add(page(PageContent::Still {
            pixels: &pixels,
            alt: "",
        }))
        .unwrap();
        let lost = PageContent::Clip {
            mp4: Path::new("lost.mp4"),
            seconds: 1.0,
            is_run: true,
            first: &pixels,
            poster: &pixels,
            alt: "",
        };
        let problem = deck.add(page(lost)).unwrap_err();
        assert!(problem.message.starts_with("cannot read lost.mp4"));
        drop(deck);
        assert_eq!(fs::read(&path).unwrap(), b"earlier");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
