//! A talk or a scene, planned and timed: the one list of steps that presenter mode, videos and slides play.

use std::{ops::Range, sync::Arc};

use super::{
    file::{LoadedSlide, Picture, Speech, TalkFile},
    preparation::PreparedSlide,
};
use crate::present::timeline::{Stops, Timeline};
use crate::render::{
    deck::TextPage,
    drawing::{image::ImageFile, photo::Photo},
};
use crate::scene::file::{Theme, Video};
use crate::scene::planned::{PlannedScene, Seconds};
use crate::sorting::planner::Options;
use crate::support::control::Control;
use crate::support::{notation::Key, problem::Problem, words::grouped};

/// The fineness with which the end of a step's motion is found.
const SETTLING_SECONDS: Seconds = Seconds(0.1);

#[derive(Clone, Debug)]
pub enum Content {
    Text(TextPage),
    Scene {
        planned: Arc<PlannedScene>,
        timeline: Box<Timeline>,
    },
}

/// A slide that is ready to play.
#[derive(Clone, Debug)]
pub struct PlannedSlide {
    pub content: Content,
    pub speech: Speech,
    pub logo: Option<Arc<ImageFile>>,
    /// Counted from 1 in the whole talk.
    pub number: usize,
}

/// The stretch between two stops of the presenter.
#[derive(Clone, Debug)]
pub struct Step {
    pub slide: usize,
    /// Within the slide.
    pub seconds: Range<Seconds>,
    /// From here on nothing changes, and only a video waits for its viewers to read.
    pub settles_at: Seconds,
    /// Whether the cars drive in it.
    pub is_run: bool,
}

#[derive(Clone, Debug)]
pub struct Presentation {
    pub title: String,
    pub language: Option<String>,
    /// The theme of the text slides.
    pub theme: Theme,
    /// The size, frame rate and quality of the whole.
    pub video: Video,
    pub slides: Vec<PlannedSlide>,
    pub steps: Vec<Step>,
    pub is_talk: bool,
    /// Whether the talk is one of lanesort's own.
    pub is_built_in: bool,
    /// Notes on what the presentation's pictures have had to leave out.
    pub omissions: Vec<String>,
}

impl PlannedSlide {
    pub fn title(&self) -> &str {
        match &self.content {
            Content::Text(text) => &text.title,
            Content::Scene { planned, .. } => &planned.scene.title,
        }
    }

    pub fn planned(&self) -> Option<&Arc<PlannedScene>> {
        match &self.content {
            Content::Text(_) => None,
            Content::Scene { planned, .. } => Some(planned),
        }
    }

    /// The author's own words on it.
    pub fn texts(&self) -> Vec<&str> {
        match &self.content {
            Content::Text(text) => {
                let texts = [&text.title].into_iter().chain(&text.lines);
                texts.map(String::as_str).collect()
            }
            Content::Scene { planned, .. } => planned.scene.texts().collect(),
        }
    }

    /// What is spoken and subtitled, in order, each with the stretch of the slide that it belongs to.
    pub fn passages(&self) -> Vec<(Range<Seconds>, String)> {
        let say = self.speech.say.clone();
        match &self.content {
            Content::Text(text) => vec![(
                Seconds::ZERO..text.seconds(),
                say.unwrap_or_else(|| self.texts().join("\n")),
            )],
            Content::Scene { planned, timeline } => {
                let own = timeline.passages(planned);
                let opening = timeline.steps().next().unwrap_or_default();
                let first_start = own.first().map(|(first, _)| first.start);
                let end = first_start.map_or(opening.end, |start| start.min(opening.end));
                let said = say.map(|say| (Seconds::ZERO..end, say));
                said.into_iter().chain(own).collect()
            }
        }
    }

    pub fn frames(&self, fps: u32) -> u32 {
        match &self.content {
            Content::Text(text) => text.seconds().in_frames(fps).ceil() as u32,
            Content::Scene { timeline, .. } => timeline.frames(fps),
        }
    }

    fn steps(&self, slide: usize) -> Vec<Step> {
        match &self.content {
            Content::Text(text) => vec![Step {
                slide,
                seconds: Seconds::ZERO..text.seconds(),
                settles_at: Seconds::ZERO,
                is_run: false,
            }],
            Content::Scene { timeline, .. } => timeline
                .steps()
                .map(|seconds| Step {
                    slide,
                    settles_at: settling(timeline, &seconds),
                    is_run: timeline.moment(seconds.start).time
                        < timeline.key_moment(seconds.end).time,
                    seconds,
                })
                .collect(),
        }
    }
}

fn settling(timeline: &Timeline, seconds: &Range<Seconds>) -> Seconds {
    let last = timeline.moment_at_stop(seconds.end);
    let mut settled = seconds.end;
    while settled > seconds.start {
        let earlier = (settled - SETTLING_SECONDS).max(seconds.start);
        if timeline.moment(earlier) != last {
            break;
        }
        settled = earlier;
    }
    settled
}

impl Presentation {
    /// A scene alone is a talk of one slide.
    pub fn of_scene(planned: Arc<PlannedScene>, stops: Stops<'_>) -> Result<Self, Problem> {
        let scene = planned.scene.clone();
        let timeline = Box::new(Timeline::of(&planned, stops)?);
        let logo = super::logo(&scene.video, &planned.folder, scene.view.theme)
            .map_err(|fault| fault.problem)?;
        let slide = PlannedSlide {
            logo: logo.as_ref().map(|logo| logo.image.clone()),
            content: Content::Scene { planned, timeline },
            speech: Speech::default(),
            number: 1,
        };
        Ok(Self {
            title: scene.title,
            language: scene.language,
            theme: scene.view.theme,
            video: scene.video,
            steps: slide.steps(0),
            slides: vec![slide],
            is_talk: false,
            is_built_in: false,
            omissions: Vec::from_iter(logo.and_then(|logo| logo.omission)),
        })
    }

    /// Plans every scene of the talk.
    pub fn of_talk(talk: &TalkFile, options: &Options, control: &Control) -> Result<Self, Problem> {
        let mut presentation = Self::without_slides(talk);
        for work in talk.work() {
            presentation.add_slide(talk, work.prepare(options, control))?;
        }
        Ok(presentation)
    }

    pub fn without_slides(talk: &TalkFile) -> Self {
        Self {
            title: talk.title.clone(),
            language: talk.language.clone(),
            theme: talk.theme,
            video: talk.video.clone(),
            slides: Vec::new(),
            steps: Vec::new(),
            is_talk: true,
            is_built_in: talk.path.is_none(),
            omissions: Vec::new(),
        }
    }

    /// Adds the talk's next slide, given the result of that slide's work.
    pub fn add_slide(
        &mut self,
        talk: &TalkFile,
        prepared: Result<PreparedSlide, Problem>,
    ) -> Result<(), Problem> {
        let index = self.slides.len();
        let (loaded, speech) = &talk.slides[index];
        let at = |field: &'static str| {
            move |problem: Problem| talk.located(index, &[Key::Field(field)], problem)
        };
        let logo = match (&talk.logo, talk.scene_of(index)) {
            (None, Some((_, document))) => super::logo(
                &document.scene.video,
                &document.folder,
                document.scene.view.theme,
            )
            .map_err(|fault| at("source")(fault.problem))?,
            (logo, _) => logo.clone(),
        };
        let logo = logo.map(|logo| self.show(&logo));
        let content = match loaded {
            LoadedSlide::Text(text, picture) => {
                let picture = match (prepared.map_err(at("picture"))?, picture) {
                    (PreparedSlide::Picture(image), _) => Some(Arc::new(image)),
                    (_, Some(Picture::Photo(_, photo))) => Some(self.show(photo)),
                    _ => None,
                };
                Content::Text(TextPage {
                    picture,
                    logo: logo.clone(),
                    ..text.clone()
                })
            }
            LoadedSlide::Scene {
                document, pauses, ..
            } => {
                let PreparedSlide::Runs(runs) = prepared.map_err(at("source"))? else {
                    unreachable!("the work for a scene gives its runs");
                };
                let planned = Arc::new(PlannedScene::of_runs(document, runs));
                if let Some(late) = pauses.iter().position(|&pause| pause > planned.ticks()) {
                    let [pause, end] = [pauses[late], planned.ticks()].map(grouped);
                    let message = format!("a pause is at tick {pause}, but the run ends at {end}");
                    let hint = format!("choose ticks from 0 to {}", planned.ticks());
                    let path = [Key::Field("pauses"), Key::Item(late)];
                    return Err(talk.located(index, &path, Problem::new(message).hint(hint)));
                }
                let timeline = Timeline::of(&planned, Stops::At(pauses)).map_err(at("source"))?;
                let timeline = Box::new(timeline);
                Content::Scene { planned, timeline }
            }
        };
        let slide = PlannedSlide {
            content,
            speech: speech.clone(),
            logo,
            number: index + 1,
        };
        self.steps.extend(slide.steps(index));
        self.slides.push(slide);
        Ok(())
    }

    /// The photo's image. What it lacks is kept for a note.
    fn show(&mut self, photo: &Photo) -> Arc<ImageFile> {
        self.omissions.extend(photo.omission.clone());
        photo.image.clone()
    }

    /// Only the slides from `first` to `last`, counted from 1, and perhaps without their notes.
    pub fn excerpt(
        mut self,
        (first, last): (u32, u32),
        keeps_notes: bool,
    ) -> Result<Self, Problem> {
        let count = self.slides.len();
        self.slides
            .retain(|slide| (first..=last).contains(&(slide.number as u32)));
        if self.slides.is_empty() {
            return Err(Problem::new(format!("there is no slide {first}"))
                .hint(format!("choose slides within 1..{count}")));
        }
        self.steps.clear();
        for (index, slide) in self.slides.iter_mut().enumerate() {
            if !keeps_notes {
                slide.speech.notes.clear();
            }
            self.steps.extend(slide.steps(index));
        }
        Ok(self)
    }

    /// What lists call the slide at `index`.
    pub fn name_of(&self, index: usize) -> String {
        match self.slides[index].title().trim() {
            "" => format!("Slide {}", self.slides[index].number),
            title => title.to_owned(),
        }
    }

    pub fn seconds(&self) -> Seconds {
        let length = |step: &Step| (step.seconds.end - step.seconds.start).0;
        Seconds(self.steps.iter().map(length).sum())
    }

    pub fn scenes(&self) -> impl Iterator<Item = &Arc<PlannedScene>> {
        self.slides.iter().filter_map(PlannedSlide::planned)
    }
}
