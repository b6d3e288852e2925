//! Tests of text layout, which need the fonts of `fonts-noto-core` and `fonts-noto-cjk`.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{is_right_to_left, layout, missing, outline, width, wrap};
use crate::render::drawing::{
    Rgba, TextStyle,
    font::{Face, primary},
};

fn style() -> TextStyle {
    TextStyle::new(20.0, Rgba::WHITE)
}

/// The characters in the order in which they stand from left to right.
fn seen(text: &str) -> String {
    let layout = layout(text, false);
    let glyphs = layout.runs.iter().flat_map(|run| &run.glyphs);
    glyphs.map(|glyph| &text[glyph.bytes.clone()]).collect()
}

fn glyphs(text: &str) -> Vec<u32> {
    let layout = layout(text, false);
    let glyphs = layout.runs.iter().flat_map(|run| &run.glyphs);
    glyphs.map(|glyph| glyph.id).collect()
}

#[test]
fn wrapped_lines_fit_and_lose_nothing_unmarked() {
    let text = "Crème brûlée keeps every accent on its way round the bend";
    let lines = wrap(text, style(), 200.0, 9);
    assert!(lines.len() > 2 && lines.iter().all(|line| width(line, style()) <= 200.0));
    assert_eq!(lines.join(" "), text);
    assert!(wrap(&"x".repeat(100_000), style(), 200.0, 2)[1].ends_with('…'));
    assert_eq!(wrap("one\r\ntwo", style(), 200.0, 2), ["one", "two"]);
}

#[test]
fn any_mixture_of_scripts_wraps_whole_and_within_its_room() {
    const PIECES: [&str; 16] = [
        "car",
        " ",
        " ",
        "\n",
        "排序",
        "。",
        "の",
        "מיון",
        "ترتيب",
        "क्षि",
        "e\u{301}",
        "∀",
        "(",
        "12",
        "\u{200d}",
        "\u{10ffff}",
    ];
    let inked = |text: &str| -> String {
        let is_inked =
            |symbol: &char| !symbol.is_whitespace() && !"\u{200e}\u{200f}".contains(*symbol);
        text.chars().filter(is_inked).collect()
    };
    let mut random = ChaCha8Rng::seed_from_u64(12);
    for _ in 0..300 {
        let text: String = (0..random.random_range(0..40))
            .map(|_| PIECES[random.random_range(0..PIECES.len())])
            .collect();
        let room = random.random_range(60.0..300.0);
        let lines = wrap(&text, style(), room, usize::MAX);
        assert_eq!(inked(&lines.concat()), inked(&text));
        // A mark of direction can part two letters that were kerned.
        let fits = |line: &String| width(line, style()) <= room + 0.1 * style().size;
        assert!(lines.iter().all(fits), "{lines:?} in {room}");
    }
}

#[test]
fn chinese_breaks_between_characters_but_never_before_a_full_stop() {
    let lines = wrap("红色车辆。蓝色车辆", style(), 4.5 * style().size, 9);
    assert_eq!(lines, ["红色车", "辆。蓝色", "车辆"]);
}

#[test]
fn a_combining_accent_looks_like_the_composed_letter() {
    assert_eq!(outline("e\u{301}", style()), outline("é", style()));
    assert_ne!(outline("e", style()), outline("é", style()));
}

#[test]
fn hebrew_runs_from_the_right_around_latin_words_and_numbers() {
    assert_eq!(seen("אב 12 גד car!"), "!car דג 12 בא");
    assert_eq!(seen("car אב!"), "car בא!");
    assert_eq!(glyphs("(א)")[0], glyphs("(")[0], "brackets are mirrored");
}

#[test]
fn every_line_keeps_the_direction_of_its_paragraph() {
    let lines = wrap("מיון מכוניות lanesort!\nThe end", style(), 130.0, 9);
    let directions: Vec<bool> = lines.iter().map(|line| is_right_to_left(line)).collect();
    assert_eq!(directions, [true, true, false], "{lines:?}");
    assert!(seen(&lines[1]).starts_with('!'));
}

#[test]
fn arabic_letters_join_and_a_hindi_vowel_moves_before_its_consonant() {
    let alone = glyphs("س")[0];
    assert!(!glyphs("سسس").contains(&alone));
    assert_eq!(glyphs("कि")[1], glyphs("क")[0]);
}

#[test]
fn kana_give_shared_characters_their_japanese_form() {
    let family = |text: &str| layout(text, false).runs[0].typeface.family;
    assert_eq!(family("直"), "Noto Sans CJK SC");
    assert_eq!(family("直す"), "Noto Sans CJK JP");
}

#[test]
fn only_what_no_font_has_is_missing() {
    let text = "מיון 排序 ソート ترتيب क्रम ∀ i ∈ S: T ≥ ⌈n/2⌉";
    assert!(missing(text).is_empty());
    assert!(!glyphs(text).contains(&0));
    let unknown = missing("a\u{378}\u{200f}\t\u{10ffff}\u{378}");
    assert_eq!(unknown, ['\u{378}', '\u{10ffff}']);
}

/// The embedded font after `change` has had the directory entry and the contents of one of its tables.
fn altered(tag: &[u8; 4], change: impl FnOnce(&mut [u8], &mut [u8])) -> &'static Face {
    let mut data = primary().regular.data.to_vec();
    let entry = data.windows(4).position(|bytes| bytes == tag).unwrap();
    let start = u32::from_be_bytes(data[entry + 8..entry + 12].try_into().unwrap());
    let (directory, table) = data.split_at_mut(start as usize);
    change(&mut directory[entry..], table);
    Face::load(data.leak(), 0, 400.0).unwrap()
}

#[test]
fn a_colour_glyph_without_an_outline_counts_as_missing() {
    let blank = layout(" ", false).runs[0].glyphs[0].id as u16;
    let face = altered(b"GDEF", |entry, table| {
        entry[..4].copy_from_slice(b"COLR");
        // The header, one coloured glyph, and its one layer.
        let words = [0, 1, 0, 14, 0, 20, 1, blank, 0, 1, 1, 0];
        table[..24].copy_from_slice(words.map(u16::to_be_bytes).as_flattened());
    });
    assert!(primary().regular.has(' ') && face.has('A') && !face.has(' '));
}

#[test]
fn a_restricted_licence_is_noticed() {
    assert!(!primary().regular.forbids_embedding());
    assert!(altered(b"OS/2", |_, table| table[9] = 2).forbids_embedding());
}
