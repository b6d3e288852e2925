use std::fs;

use super::*;
use crate::scene::file::{Mode, Overrides, Theme};
use crate::sorting::planner::Options;
use crate::support::control::Control;
use crate::support::problem::Problem;

fn presentation(text: &str) -> Result<Presentation, Problem> {
    let folder = tempfile::tempdir().unwrap();
    let mine = r#"(title: "Mine", start: Row("R.BR.RBBRB"), view: (theme: Night))"#;
    fs::write(folder.path().join("apart.ron"), mine).unwrap();
    fs::write(folder.path().join("broken.ron"), "(strat: 1)").unwrap();
    let path = folder.path().join("talk.ron");
    let talk = TalkFile::read("talk.ron", text, Some(&path), &Overrides::default())?;
    Presentation::of_talk(&talk, &Options::default(), &Control::default())
}

#[test]
fn a_talk_has_a_step_for_each_text_slide_and_each_stretch_between_pauses() {
    let text = r#"Talk(slides: [Text(title: "A"), Scene(source: "apart.ron", view: (mode: Diagram), pauses: [3, 6])])"#;
    let presentation = presentation(text).unwrap();
    let slides: Vec<usize> = presentation.steps.iter().map(|step| step.slide).collect();
    assert_eq!(slides, [0, 1, 1, 1, 1]);
    let view = &presentation.slides[1].planned().unwrap().scene.view;
    assert_eq!((view.mode, view.theme), (Mode::Diagram, Theme::Night));
}

/// `§` stands before the character that the error must point at.
#[test]
fn mistakes_are_reported_with_their_place() {
    for (marked, words) in [
        (
            r#"Talk(slides: [Text(), Scene(source: §"apart")])"#,
            "did you mean `apart.ron`?",
        ),
        (
            r#"Talk(slides: [Scene(source: §"tipical")])"#,
            "did you mean `typical`?",
        ),
        (
            r#"Talk(slides: [Scene(source: "typical", pauses: [2, §9])])"#,
            "ends at 8",
        ),
        (
            r#"Talk(slides: [Text(§titel: "a")])"#,
            "did you mean `title`?",
        ),
        (r#"Talk(video: (fps: §0), slides: [Text()])"#, "frame rate"),
        (r#"Talk(version: §2, slides: [Text()])"#, "newer"),
        (r#"Talk(slides: §[])"#, "no slides"),
        (r#"Talk(language: §"German", slides: [Text()])"#, "BCP 47"),
        (
            r#"Talk(slides: [Text(), Text(picture: §"a.jpg")])"#,
            "slide 2: there is no file",
        ),
        (
            r#"Talk(slides: [Text(audio: §"a.wav")])"#,
            "slide 1: there is no file",
        ),
    ] {
        let problem = presentation(&marked.replace('§', "")).unwrap_err();
        let column = problem.place.as_ref().unwrap().column;
        assert_eq!(column, marked.find('§').unwrap() + 1, "{problem}");
        assert!(problem.to_string().contains(words), "{problem}");
    }
    let problem = presentation(r#"Talk(slides: [Scene(source: "broken.ron")])"#).unwrap_err();
    assert!(problem.place.unwrap().file.ends_with("broken.ron"));
}

#[test]
fn the_built_in_talk_takes_under_eight_minutes_and_has_steps_that_stand_still() {
    let talk = TalkFile::built_in("paper", &Overrides::default())
        .unwrap()
        .unwrap();
    let presentation =
        Presentation::of_talk(&talk, &Options::default(), &Control::default()).unwrap();
    let seconds = presentation.seconds().0;
    assert!((270.0..480.0).contains(&seconds), "{seconds}");
    let steps = presentation.steps.iter();
    let still = steps.filter(|step| step.settles_at == step.seconds.start);
    let of_scenes = still.filter(|step| presentation.slides[step.slide].planned().is_some());
    assert!(of_scenes.count() >= 4);
}

#[test]
fn every_talk_in_the_docs_loads() {
    let page = include_str!("../../../docs/using/talks.md");
    let examples = crate::testing::markdown::ron_blocks(page);
    let talks: Vec<&str> = examples.filter(|example| is_talk(example)).collect();
    assert!(!talks.is_empty());
    for talk in talks {
        presentation(talk).unwrap();
    }
}

#[test]
fn a_scene_is_added_to_a_talk_and_its_comments_stay() {
    let talk = "// Monday\nTalk(slides: [\n    Text(title: \"A\"), // first\n])\n";
    assert_eq!(
        with_scene(talk, "typical").unwrap(),
        talk.replace("first\n", "first\n    Scene(source: \"typical\"),\n")
    );
    let twice = with_scene(&with_scene(EMPTY, "typical").unwrap(), "apart.ron").unwrap();
    assert_eq!(presentation(&twice).unwrap().slides[1].title(), "Mine");
}
