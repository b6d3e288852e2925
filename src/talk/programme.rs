//! A talk or a scene, planned and timed: the one list of steps that presenter mode, videos and slides play.

use std::{ops::Range, sync::Arc};

use super::{
    file::{Matter, TalkFile},
    slide::TextSlide,
};
use crate::{
    notation::Key,
    planner::{Control, Options},
    problem::Problem,
    scene::{Theme, Video},
    show::Show,
    story::{Stops, Story},
    words::grouped,
};

/// The fineness with which the end of a step's motion is found.
const SETTLING_SECONDS: f64 = 0.1;

#[derive(Clone, Debug)]
pub enum Content {
    Text(TextSlide),
    Scene { show: Arc<Show>, story: Box<Story> },
}

/// A slide that is ready to play.
#[derive(Clone, Debug)]
pub struct Act {
    pub content: Content,
    pub notes: String,
}

/// The stretch between two stops of the presenter.
#[derive(Clone, Debug)]
pub struct Step {
    pub act: usize,
    /// Within the act.
    pub seconds: Range<f64>,
    /// From here on nothing changes, and only a video waits for its viewers to read.
    pub settles_at: f64,
}

#[derive(Clone, Debug)]
pub struct Programme {
    pub title: String,
    /// Of the text slides.
    pub theme: Theme,
    /// The size, frame rate and quality of the whole.
    pub video: Video,
    pub acts: Vec<Act>,
    pub steps: Vec<Step>,
    pub is_talk: bool,
}

impl Act {
    pub fn title(&self) -> &str {
        match &self.content {
            Content::Text(slide) => &slide.title,
            Content::Scene { show, .. } => &show.scene.title,
        }
    }

    pub fn show(&self) -> Option<&Arc<Show>> {
        match &self.content {
            Content::Text(_) => None,
            Content::Scene { show, .. } => Some(show),
        }
    }

    pub fn frames(&self, fps: u32) -> u32 {
        match &self.content {
            Content::Text(slide) => (slide.seconds() * f64::from(fps)).ceil() as u32,
            Content::Scene { story, .. } => story.frames(fps),
        }
    }

    fn steps(&self, act: usize) -> Vec<Step> {
        match &self.content {
            Content::Text(slide) => vec![Step {
                act,
                seconds: 0.0..slide.seconds(),
                settles_at: 0.0,
            }],
            Content::Scene { story, .. } => story
                .steps()
                .map(|seconds| Step {
                    act,
                    settles_at: settling(story, &seconds),
                    seconds,
                })
                .collect(),
        }
    }
}

fn settling(story: &Story, seconds: &Range<f64>) -> f64 {
    let last = story.moment_at_stop(seconds.end);
    let mut settled = seconds.end;
    while settled > seconds.start {
        let earlier = (settled - SETTLING_SECONDS).max(seconds.start);
        if story.moment(earlier) != last {
            break;
        }
        settled = earlier;
    }
    settled
}

impl Programme {
    /// A scene alone is a talk of one slide.
    pub fn of_show(show: Arc<Show>, stops: Stops<'_>) -> Result<Self, Problem> {
        let scene = show.scene.clone();
        let story = Box::new(Story::of(&show, stops)?);
        let act = Act {
            content: Content::Scene { show, story },
            notes: String::new(),
        };
        Ok(Self {
            title: scene.title,
            theme: scene.view.theme,
            video: scene.video,
            steps: act.steps(0),
            acts: vec![act],
            is_talk: false,
        })
    }

    /// Plans every scene of the talk.
    pub fn of_talk(talk: &TalkFile, options: &Options, control: &Control) -> Result<Self, Problem> {
        let mut acts = Vec::new();
        for (index, (matter, notes)) in talk.slides.iter().enumerate() {
            let content = match matter {
                Matter::Text(slide) => Content::Text(slide.clone()),
                Matter::Scene {
                    document, pauses, ..
                } => {
                    let located =
                        |problem: Problem| talk.located(index, &[Key::Field("source")], problem);
                    let show = Show::plan(document, options, None, control).map_err(located)?;
                    if let Some(late) = pauses.iter().position(|&pause| pause > show.ticks()) {
                        let message = format!(
                            "a pause is at tick {}, but the run ends at {}",
                            grouped(pauses[late]),
                            grouped(show.ticks())
                        );
                        let problem = Problem::new(message)
                            .hint(format!("choose ticks from 0 to {}", show.ticks()));
                        return Err(talk.located(
                            index,
                            &[Key::Field("pauses"), Key::Item(late)],
                            problem,
                        ));
                    }
                    let story = Box::new(Story::of(&show, Stops::At(pauses)).map_err(located)?);
                    Content::Scene {
                        show: Arc::new(show),
                        story,
                    }
                }
            };
            acts.push(Act {
                content,
                notes: notes.clone(),
            });
        }
        let steps = acts
            .iter()
            .enumerate()
            .flat_map(|(index, act)| act.steps(index))
            .collect();
        Ok(Self {
            title: talk.title.clone(),
            theme: talk.theme,
            video: talk.video.clone(),
            acts,
            steps,
            is_talk: true,
        })
    }

    pub fn seconds(&self) -> f64 {
        self.steps
            .iter()
            .map(|step| step.seconds.end - step.seconds.start)
            .sum()
    }

    pub fn shows(&self) -> impl Iterator<Item = &Arc<Show>> {
        self.acts.iter().filter_map(Act::show)
    }
}
