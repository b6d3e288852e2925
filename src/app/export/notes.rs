//! What an export cannot show as it was written. Text is never cut, dropped or changed without one of these.

use std::{collections::BTreeSet, path::Path};

use super::request::Output;
use crate::present::talk::{Content, Presentation};
use crate::present::timeline::{
    Moment,
    hud::{self, Hud},
};
use crate::render::deck::{self, setting::Setting};
use crate::render::drawing::{Palette, Rect, font};
use crate::scene::planned::{PlannedScene, Snapshot};
use crate::support::words::tame;

/// Characters of a text that a note quotes to say which it means.
const QUOTED: usize = 30;
/// A vehicle's name of more characters than this may have no room on its badge.
const LONGEST_NAME: usize = 12;

/// Text under this share of its usual size is about 13 points.
const SMALLEST_SHARE: f32 = 0.5;

fn names(planned: &PlannedScene) -> impl Iterator<Item = &str> {
    (0..planned.board.vehicles().len()).filter_map(|vehicle| planned.name_of(vehicle))
}

pub fn of_figure(planned: &PlannedScene, path: &Path) -> Vec<String> {
    let texts: Vec<&str> = names(planned).chain([&planned.scene.title[..]]).collect();
    let is_pdf = deck::Format::of(path) == Some(deck::Format::Pdf);
    of_characters(&texts)
        .into_iter()
        .chain(of_names(planned))
        .chain(of_licences(&texts).filter(|_| is_pdf))
        .collect()
}

pub fn of_presentation(presentation: &Presentation, frame: Rect, output: Output) -> Vec<String> {
    let mut texts: Vec<&str> = Vec::new();
    let mut notes = Vec::new();
    for slide in &presentation.slides {
        texts.extend(slide.texts());
        match &slide.content {
            Content::Text(text) => {
                let size = (frame.width as u32, frame.height as u32);
                let title = quoted(&text.title);
                let mut note = |fault: &str| notes.push(format!("the slide {title} {fault}"));
                let fitted = Setting::fitted(size, text).line_size;
                if fitted < SMALLEST_SHARE * Setting::usual(size, text.is_cover).line_size {
                    note("has so much text that it is too small for a room; split it");
                }
                let (_, is_whole) = text.drawing(frame, Palette::of(presentation.theme));
                if !is_whole {
                    note("has too much text, and its end is cut");
                }
            }
            Content::Scene { planned, timeline } => {
                texts.extend(names(planned));
                let hurried = timeline.hurried_captions(planned).into_iter();
                for (text, shown, needed) in hurried.filter(|_| output.has_motion()) {
                    notes.push(format!("the caption {} shows for {:.1} s, and needs {:.1} s; give it more ticks, or raise `seconds_per_tick`", quoted(text), shown.0, needed.0));
                }
                notes.extend(of_cards(planned, frame));
                notes.extend(of_names(planned));
            }
        }
    }
    notes.extend(of_characters(&texts));
    if matches!(output, Output::Deck(deck::Format::Html | deck::Format::Pdf)) {
        notes.extend(of_licences(&texts));
    }
    notes
}

/// For a file that holds its fonts.
fn of_licences(texts: &[&str]) -> impl Iterator<Item = String> {
    let borrowed = texts.iter().flat_map(|text| font::borrowed(text));
    let families: BTreeSet<&str> = borrowed
        .chain([font::primary()])
        .filter(|typeface| typeface.regular.forbids_embedding())
        .map(|typeface| typeface.family)
        .collect();
    families.into_iter().map(|family| format!("the font `{family}` says that it may not be embedded, and this file holds it; check its licence, or choose another with --font"))
}

fn of_cards(planned: &PlannedScene, frame: Rect) -> Vec<String> {
    let texts = planned.scene.texts();
    let mut notes: Vec<String> = texts
        .filter(|text| hud::is_cut(text, frame))
        .map(|text| format!("{} is too long for the frame, and is cut", quoted(text)))
        .collect();
    let snapshots = vec![Snapshot::blank(0); planned.runs.len()];
    let moment = Moment::still(planned, 0.into());
    let hud = Hud {
        planned,
        snapshots: &snapshots,
        moment: &moment,
        frame,
    };
    if hud.cuts_title() {
        notes.push(format!(
            "the title {} is too long for the header, and is cut there",
            quoted(&planned.scene.title)
        ));
    }
    notes
}

fn of_names(planned: &PlannedScene) -> Option<String> {
    let long: Vec<String> = names(planned)
        .filter(|name| name.chars().count() > LONGEST_NAME)
        .map(quoted)
        .collect();
    let list = long.join(", ");
    (!long.is_empty())
        .then(|| format!("long names are cut where a badge has no room for them: {list}"))
}

fn of_characters(texts: &[&str]) -> Vec<String> {
    let mut notes = Vec::new();
    let missing: BTreeSet<char> = texts.iter().flat_map(|text| font::missing(text)).collect();
    if !missing.is_empty() {
        let numbered = |&symbol: &char| format!("{symbol} (U+{:04X})", symbol as u32);
        let listed: Vec<String> = missing.iter().map(numbered).collect();
        notes.push(format!("no font has {}, which will show as boxes; install one that does, or name it with --font", listed.join(", ")));
    }
    for text in texts {
        let is_unseen = |&symbol: &char| symbol.is_control() && symbol != '\n';
        let controls: BTreeSet<char> = text.chars().filter(is_unseen).collect();
        if !controls.is_empty() {
            let escaped = |symbol: &char| format!("`{}`", symbol.escape_default());
            let listed: Vec<String> = controls.iter().map(escaped).collect();
            notes.push(format!(
                "{} has the control characters {}, which show as spaces; write `\\\\` for a backslash",
                quoted(text),
                listed.join(", ")
            ));
        }
    }
    notes
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED).collect();
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("“{}{rest}”", tame(&start))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::present::timeline::Stops;

    fn notes(fields: &str) -> String {
        let text = format!(r#"(start: Row("RB."), {fields})"#);
        let planned = Arc::new(PlannedScene::of_ron(&text));
        let presentation = Presentation::of_scene(planned, Stops::At(&[])).unwrap();
        let frame = Rect::new(0.0, 0.0, 640.0, 360.0);
        of_presentation(&presentation, frame, Output::Deck(deck::Format::Pdf)).join("; ")
    }

    #[test]
    fn only_text_that_is_changed_or_cut_gets_a_note() {
        let caption = |sentences: usize| {
            format!(
                r#"video: (captions: [(tick: 0, text: "{}")])"#,
                "This says what the next car does and why it has to wait. ".repeat(sentences)
            )
        };
        assert_eq!(notes(&caption(8)), "");
        assert!(notes(&caption(80)).contains("is cut"));
        assert!(notes(&format!(r#"title: "{}""#, "A long title. ".repeat(30))).contains("header"));
        assert!(notes(r#"title: "Time $\tau$, density $\rho$""#).contains(r"`\t`, `\r`"));
        let missing = notes(r#"title: "\u{10fff0} and \u{10fff1}""#);
        assert!(
            missing.contains("U+10FFF0") && missing.contains("U+10FFF1"),
            "{missing}"
        );
    }
}
