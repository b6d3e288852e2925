//! What an export cannot show as it was written. Text is never cut, dropped or changed without one of these.

use std::{collections::BTreeSet, sync::Arc};

use super::{Figure, FigureKind, request::Output};
use crate::present::talk::{Content, PlannedSlide, Presentation};
use crate::present::timeline::{
    Moment, Timeline,
    hud::{self, Hud},
};
use crate::render::deck::{self, setting::Setting};
use crate::render::drawing::{Palette, Rect, font, has_key, image::ImageFile};
use crate::scene::file::{Mode, Overlay, Road, is_built_in_text};
use crate::scene::planned::{PlannedScene, Snapshot, telling};
use crate::support::words::{grouped, listed, tame};

/// Characters of a text that a note quotes to say which it means.
const QUOTED: usize = 30;
/// A vehicle's name of more characters than this may have no room on its badge.
const LONGEST_NAME: usize = 12;

/// Text under this share of its usual size is about 13 points.
const SMALLEST_SHARE: f32 = 0.5;

fn names(planned: &PlannedScene) -> impl Iterator<Item = &str> {
    (0..planned.board.vehicles().len()).filter_map(|vehicle| planned.name_of(vehicle))
}

pub fn of_figure(planned: &PlannedScene, figure: &Figure) -> Vec<String> {
    let title = (!figure.is_bare).then_some(&planned.scene.title[..]);
    let texts: Vec<&str> = names(planned).chain(title).collect();
    let mut notes = of_characters(&texts);
    notes.extend(of_stalls(planned));
    match figure.kind {
        FigureKind::Strip => {
            notes.extend(of_names(planned).filter(|_| !has_key(planned)));
            notes.extend(of_overlays(planned, &planned.scene.view.overlays));
        }
        FigureKind::SpaceTime | FigureKind::Paths => {
            let has_names = names(planned).any(|name| !is_built_in_text(name));
            let kind = if figure.kind == FigureKind::Paths {
                "a figure of paths"
            } else {
                "a space-time diagram"
            };
            notes.extend(has_names.then(|| format!("{kind} does not show the vehicles' names")));
        }
    }
    if deck::Format::of(&figure.path) == Some(deck::Format::Pdf) {
        notes.extend(of_licences(&texts));
    }
    notes
}

/// If the `last` tick that is asked for is past the end of the run. The largest number stands for that end.
pub fn of_last_tick(planned: &PlannedScene, last: u32) -> Option<String> {
    let end = planned.ticks();
    (end < last && last < u32::MAX).then(|| {
        format!(
            "the run ends at tick {}, so no later tick is shown",
            grouped(end)
        )
    })
}

/// Where the picture of the road stops early, and the vehicles that it draws too short.
fn of_the_road(planned: &PlannedScene) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some((run, end)) = planned.early_end() {
        let late = || {
            Some(format!(
                "the picture stops at the first vehicle that is too late. {}",
                telling::tightest_fit(planned, run)?.1
            ))
        };
        notes.extend(if end.blocker.is_some() {
            telling::blocked_exit(planned, run)
        } else {
            late()
        });
    }
    let kinds = (0..planned.board.vehicles().len()).map(|vehicle| planned.kind_of(vehicle));
    let misfit = planned
        .scene
        .drawn_units()
        .and_then(|units| units.misfit(kinds.max_by(|a, b| a.length().total_cmp(&b.length()))?));
    notes.extend(misfit.map(|(fault, hint)| format!("{fault}, so it is drawn shorter; {hint}")));
    notes
}

fn of_stalls(planned: &PlannedScene) -> Option<String> {
    let late = planned
        .scene
        .traffic
        .stalls
        .iter()
        .filter(|stall| stall.tick > planned.ticks());
    let ticks = listed(late.map(|stall| grouped(stall.tick)));
    (!ticks.is_empty()).then(|| {
        format!(
            "the run ends at tick {}, so a stall at tick {ticks} changes nothing",
            grouped(planned.ticks())
        )
    })
}

fn of_overlays(planned: &PlannedScene, overlays: &[Overlay]) -> Option<String> {
    let needs_analysis =
        |overlay: &Overlay| matches!(overlay, Overlay::FValues | Overlay::Anchors | Overlay::S);
    (planned.runs[0].solution.analysis().is_none() && overlays.iter().any(needs_analysis)).then(
        || {
            "f-values, anchors and S are defined only for the paper's boards, so they are not shown"
                .to_owned()
        },
    )
}

/// The captions and shots that the timeline has no place for.
fn of_timeline(planned: &PlannedScene, timeline: &Timeline, output: Output) -> Vec<String> {
    let (scene, video) = (&planned.scene, &planned.scene.video);
    let mut notes = Vec::from_iter(
        video
            .ticks
            .and_then(|(_, last)| of_last_tick(planned, last)),
    );
    let last = timeline.last_tick();
    // A part of the run leaves out the rest on purpose.
    let is_late = |tick: u32| tick > last && last >= planned.ticks();
    let past_the_end = format!("is past the end, which is at tick {}", grouped(last));
    for (index, caption) in video.captions.iter().enumerate() {
        let is_replaced = video.captions[index + 1..]
            .iter()
            .any(|other| other.tick == caption.tick);
        let fault = match () {
            () if caption.text.is_empty() || is_built_in_text(&caption.text) => continue,
            () if video.explain => {
                "is not shown, since the explanation has its own sentences; `wording` changes those"
            }
            () if is_late(caption.tick) => &past_the_end,
            () if is_replaced => "is not shown, since a later one has the same tick",
            () => continue,
        };
        notes.push(format!(
            "the caption {} at tick {} {fault}",
            quoted(&caption.text),
            grouped(caption.tick)
        ));
    }
    for (text, shown, needed) in timeline
        .hurried_captions(planned)
        .into_iter()
        .filter(|_| output.has_motion())
    {
        notes.push(format!("the caption {} shows for {:.1} s, and needs {:.1} s; give it more ticks, or raise `seconds_per_tick`", quoted(text), shown.0, needed.0));
    }
    let late_shots = video.shots.iter().filter(|shot| is_late(shot.tick));
    notes.extend(late_shots.map(|shot| {
        format!(
            "the shot at tick {} {past_the_end}, so the camera does not reach it",
            grouped(shot.tick)
        )
    }));
    let is_long = planned.board.rows() > planned.board.columns() && scene.view.road == Road::Across;
    if scene.view.mode == Mode::Diagram {
        let is_turned = video
            .shots
            .iter()
            .any(|shot| shot.turn != 0.0 || shot.tilt != 0.0);
        notes.extend(is_turned.then(|| {
            "the diagram is flat, so a shot's `turn` and `tilt` change nothing".to_owned()
        }));
    } else if is_long && video.shots.iter().any(|shot| !shot.directed) {
        notes.push("a shot without `directed: true` looks from behind, where this long road is a thin strip".to_owned());
    }
    if video.duration.is_some() && video.seconds_per_tick.is_some() {
        notes.push("the duration sets the pace, in place of `seconds_per_tick`".to_owned());
    }
    notes
}

/// What goes with the slides and has no place in `output`.
fn of_speech(presentation: &Presentation, output: Output, has_voice: bool) -> Vec<String> {
    let is_subtitles = matches!(output, Output::Subtitles(_));
    let numbers = |has: fn(&PlannedSlide) -> bool| {
        let slides = presentation
            .slides
            .iter()
            .filter(|slide| has(slide) && !presentation.is_built_in);
        listed(slides.map(|slide| slide.number.to_string()))
    };
    let kinds = [
        (
            !output.heeds_sound(),
            numbers(|slide| slide.speech.audio.is_some()),
            "`audio` is left out, as only .mp4 and .webm have sound",
        ),
        (
            !has_voice && !is_subtitles,
            numbers(|slide| slide.speech.say.is_some() && slide.speech.audio.is_none()),
            "`say` is left out, as it is for a video with `--voice` and for subtitles",
        ),
        (
            has_voice,
            numbers(|slide| slide.speech.audio.is_some()),
            "`audio` plays in place of the voice",
        ),
        (
            output == Output::Deck(deck::Format::Pdf),
            numbers(|slide| !slide.speech.notes.is_empty()),
            "`notes` are left out, as only .html and .pptx hold them",
        ),
    ];
    let found = kinds
        .into_iter()
        .filter(|(applies, slides, _)| *applies && !slides.is_empty());
    found
        .map(|(_, slides, fault)| format!("on slide {slides}, {fault}"))
        .collect()
}

/// A talk gives its wording to every scene, so it is unused only if no scene has that step.
fn of_wording(presentation: &Presentation) -> Option<String> {
    let is_taught = |step| {
        presentation.slides.iter().any(|slide| matches!(&slide.content, Content::Scene { timeline, .. } if timeline.teaches(step)))
    };
    let wordings = presentation
        .scenes()
        .flat_map(|planned| &planned.scene.video.wording);
    let unused: BTreeSet<String> = wordings
        .filter(|wording| !is_taught(wording.step) && !presentation.is_built_in)
        .map(|wording| format!("`{:?}`", wording.step))
        .collect();
    (!unused.is_empty()).then(|| {
        format!(
            "the wording for {} is not shown, as no explanation here has such a step",
            listed(unused)
        )
    })
}

pub fn of_presentation(
    presentation: &Presentation,
    frame: Rect,
    output: Output,
    has_voice: bool,
) -> Vec<String> {
    let mut texts: Vec<&str> = Vec::new();
    let mut notes = presentation.omissions.clone();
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
                notes.extend(of_timeline(planned, timeline, output));
                notes.extend(of_stalls(planned));
                notes.extend(of_overlays(planned, planned.scene.video_overlays()));
                notes.extend(of_cards(planned, frame, slide.logo.as_ref()));
                notes.extend(of_names(planned));
                notes.extend(of_the_road(planned));
            }
        }
    }
    notes.extend(of_speech(presentation, output, has_voice));
    notes.extend(of_wording(presentation));
    notes.extend(of_characters(&texts));
    if matches!(output, Output::Deck(deck::Format::Html | deck::Format::Pdf)) {
        notes.extend(of_licences(&texts));
    }
    let mut said = BTreeSet::new();
    notes.retain(|note| said.insert(note.clone()));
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

fn of_cards(planned: &PlannedScene, frame: Rect, logo: Option<&Arc<ImageFile>>) -> Vec<String> {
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
        logo,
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
        if has_latex(text) {
            notes.push(format!("{} shows as it is typed, since LaTeX is not set; write signs such as ≥ and τ directly", quoted(text)));
        }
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

/// By Pandoc's rule, which tells a formula from prices: no space inside the dollars, and no digit after the second.
fn has_latex(text: &str) -> bool {
    let pieces: Vec<&str> = text.split('$').collect();
    let is_formula = |[_, inside, after]: &[&str; 3]| {
        !inside.is_empty()
            && inside.trim_matches(' ') == *inside
            && !after.starts_with(|next: char| next.is_ascii_digit())
    };
    pieces.array_windows().any(is_formula) || text.contains(r"\(") && text.contains(r"\)")
}

fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED).collect();
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("“{}{rest}”", tame(&start))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::timeline::Stops;

    fn notes(fields: &str) -> String {
        let text = format!(r#"(start: Row("RB."), {fields})"#);
        let planned = Arc::new(PlannedScene::of_ron(&text));
        let presentation = Presentation::of_scene(planned, Stops::At(&[])).unwrap();
        let frame = Rect::new(0.0, 0.0, 640.0, 360.0);
        of_presentation(&presentation, frame, Output::Deck(deck::Format::Pdf), false).join("; ")
    }

    #[test]
    fn what_has_no_place_in_the_result_gets_a_note() {
        for (fields, expected) in [
            (
                r#"video: (captions: [(tick: 99, text: "Late")])"#,
                "“Late” at tick 99 is past the end",
            ),
            (
                r#"video: (captions: [(tick: 1, text: "A"), (tick: 1, text: "C")])"#,
                "“A” at tick 1 is not shown",
            ),
            (
                r#"video: (explain: true, captions: [(tick: 1, text: "A")])"#,
                "own sentences",
            ),
            (
                r#"video: (wording: [(step: Goal, text: "A")])"#,
                "wording for `Goal`",
            ),
            ("video: (shots: [(tick: 99)])", "shot at tick 99"),
            ("video: (ticks: (0, 99))", "no later tick"),
            (
                "traffic: (stalls: [(vehicle: (1, 1), tick: 99)])",
                "stall at tick 99",
            ),
            (
                "ahead: [Closed(lanes: [1])], view: (overlays: [FValues])",
                "only for the paper's boards",
            ),
            (r#"title: "So $T \\geq f$ holds""#, "LaTeX"),
        ] {
            assert!(
                notes(fields).contains(expected),
                "{fields}: {}",
                notes(fields)
            );
        }
        assert_eq!(notes(r#"title: "From $5 to $10""#), "");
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
