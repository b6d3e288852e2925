//! Reading a talk, with every scene that it names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    format::{KIND, Slide, Talk},
    slide::TextSlide,
};
use crate::scene::file::{self, Document, Overrides, Theme, Video, check_video};
use crate::support::notation::{self, Fault, Key};
use crate::support::words::{closest, grouped};
use crate::support::{files, limits, problem::Problem};

pub struct BuiltIn {
    pub name: &'static str,
    pub summary: &'static str,
    text: &'static str,
}

pub const BUILT_IN: [BuiltIn; 2] = [
    BuiltIn {
        name: "paper",
        summary: "A talk through the whole paper",
        text: include_str!("../../../talks/paper.ron"),
    },
    BuiltIn {
        name: "puzzles",
        summary: "Twelve puzzles to drive yourself",
        text: include_str!("../../../talks/puzzles.ron"),
    },
];

/// Whether RON text is meant as a talk, and not as a scene.
pub fn is_talk(text: &str) -> bool {
    notation::root_name(text) == Some("Talk") || notation::has_root_field(text, "slides")
}

/// Where a slide's scene is from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// By its place in the list.
    BuiltIn(usize),
    File(PathBuf),
}

#[derive(Clone, Debug)]
pub enum LoadedSlide {
    Text(TextSlide),
    Scene {
        source: Source,
        document: Box<Document>,
        pauses: Vec<u32>,
    },
}

/// A checked talk. Its scenes have the talk's and the slides' choices in them.
#[derive(Clone, Debug)]
pub struct TalkFile {
    pub title: String,
    /// Of the text slides.
    pub theme: Theme,
    /// The size, frame rate and quality of the whole.
    pub video: Video,
    /// Each with its notes.
    pub slides: Vec<(LoadedSlide, String)>,
    pub path: Option<PathBuf>,
    name: String,
    text: Arc<str>,
    /// The flags that lie over every scene.
    pub overrides: Overrides,
    /// A scene as the window has it, in place of its file.
    pub edited: Option<(Source, Document)>,
}

impl TalkFile {
    pub fn built_in(name: &str, overrides: &Overrides) -> Option<Result<Self, Problem>> {
        let talk = BUILT_IN.into_iter().find(|talk| talk.name == name)?;
        Some(Self::read(name, talk.text, None, overrides))
    }

    pub fn open(path: &Path, overrides: &Overrides) -> Result<Self, Problem> {
        Self::read(
            &path.display().to_string(),
            &files::read_text(path)?,
            Some(path),
            overrides,
        )
    }

    /// The `overrides` lie over every scene.
    pub fn read(
        name: &str,
        text: &str,
        path: Option<&Path>,
        overrides: &Overrides,
    ) -> Result<Self, Problem> {
        let talk: Talk = notation::parse(&KIND, name, text)?;
        let mut file = Self {
            title: talk.title.clone(),
            theme: overrides.theme.or(talk.view.theme).unwrap_or(Theme::Day),
            video: Video::default(),
            slides: Vec::new(),
            path: path.map(Path::to_owned),
            name: name.to_owned(),
            text: text.into(),
            overrides: overrides.clone(),
            edited: None,
        };
        talk.video.adjust(&mut file.video);
        file.check(&talk)
            .map_err(|fault| fault.located(name, text))?;
        file.load_slides(&talk)?;
        Ok(file)
    }

    /// The same talk with other unsaved edits, or none.
    pub fn with_edits(&self, edited: Option<(Source, Document)>) -> Result<Self, Problem> {
        let mut file = Self {
            edited,
            ..self.clone()
        };
        file.load_slides(&notation::parse(&KIND, &self.name, &self.text)?)?;
        Ok(file)
    }

    fn load_slides(&mut self, talk: &Talk) -> Result<(), Problem> {
        let slides = talk.slides.iter().enumerate();
        self.slides = slides
            .map(|(index, slide)| self.load(talk, index, slide))
            .collect::<Result<_, _>>()?;
        Ok(())
    }

    fn check(&self, talk: &Talk) -> Result<(), Fault> {
        let at = |name: &'static str, problem: Problem| Fault::new(&[Key::Field(name)], problem);
        KIND.check_version(talk.version.into())
            .map_err(|problem| at("version", problem))?;
        if talk.slides.is_empty() {
            return Err(at(
                "slides",
                Problem::new("the talk has no slides").hint(r#"add `Scene(source: "typical")`"#),
            ));
        } else if talk.slides.len() > limits::SLIDES {
            let message = format!(
                "the talk has more slides than the limit of {}",
                grouped(limits::SLIDES as u64)
            );
            return Err(at(
                "slides",
                Problem::new(message).hint("split it into several talks"),
            ));
        }
        check_video(&self.video).map_err(|fault| fault.inside(Key::Field("video")))
    }

    fn load(
        &self,
        talk: &Talk,
        index: usize,
        slide: &Slide,
    ) -> Result<(LoadedSlide, String), Problem> {
        match slide.clone() {
            Slide::Text {
                title,
                lines,
                notes,
                cover,
            } => Ok((
                LoadedSlide::Text(TextSlide {
                    title: unindented(&title),
                    lines: lines.iter().map(|line| unindented(line)).collect(),
                    is_cover: cover,
                }),
                unindented(&notes),
            )),
            Slide::Scene {
                source,
                title,
                explain,
                view,
                algorithm,
                rule,
                compare,
                ask,
                pauses,
                notes,
            } => {
                let (source, mut document) = self
                    .scene(&source)
                    .map_err(|problem| self.located(index, &[Key::Field("source")], problem))?;
                if let Some((_, edited)) = self.edited.as_ref().filter(|(own, _)| *own == source) {
                    document = edited.clone();
                }
                let rule = rule.map(|rule| {
                    self.beside(&rule)
                        .map_or(rule, |path| path.display().to_string())
                });
                let own = Overrides {
                    algorithm,
                    rule: (rule.is_some() || algorithm.is_some()).then_some(rule),
                    compare: compare.map(Some),
                    explain,
                    ..view.overrides()
                };
                let scene = &mut document.scene;
                scene.title = title.unwrap_or(std::mem::take(&mut scene.title));
                scene.ask = ask.or(scene.ask);
                talk.view.overrides().adjust(scene);
                talk.video.adjust(&mut scene.video);
                own.adjust(scene);
                let document = Box::new(self.overrides.apply(document)?);
                Ok((
                    LoadedSlide::Scene {
                        source,
                        document,
                        pauses,
                    },
                    unindented(&notes),
                ))
            }
        }
    }

    fn folder(&self) -> &Path {
        self.path
            .as_deref()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""))
    }

    /// The file of this name in the talk's folder. A built-in talk has no folder.
    fn beside(&self, name: &str) -> Option<PathBuf> {
        let path = self.path.as_ref().map(|_| self.folder().join(name))?;
        std::path::absolute(path).ok().filter(|path| path.is_file())
    }

    fn scene(&self, name: &str) -> Result<(Source, Document), Problem> {
        if self.beside(name).is_some() {
            let path = self.folder().join(name);
            return Ok((Source::File(path.clone()), Document::open(&path)?));
        }
        if let Some(index) = file::BUILT_IN.iter().position(|scene| scene.name == name) {
            return Ok((Source::BuiltIn(index), file::BUILT_IN[index].document()));
        }
        let with_ending = format!("{name}.ron");
        let near = self
            .beside(&with_ending)
            .map(|_| &with_ending[..])
            .or(closest(name, file::BUILT_IN.iter().map(|scene| scene.name)));
        let hint = near.map_or(
            "write a path from the talk's folder, or a name from `lanesort scenes`".to_owned(),
            |near| format!("did you mean `{near}`?"),
        );
        Err(Problem::new(format!("there is no file or built-in scene named {name}")).hint(hint))
    }

    /// A problem with a slide, pointing at `path` within it unless it has a place of its own.
    pub fn located(&self, slide: usize, path: &[Key], problem: Problem) -> Problem {
        if problem.place.is_some() {
            return problem;
        }
        Fault::new(
            &[&[Key::Field("slides"), Key::Item(slide)], path].concat(),
            problem,
        )
        .located(&self.name, &self.text)
    }

    /// The scenes, each with the index of its slide.
    pub fn sources(&self) -> impl Iterator<Item = (usize, &Source)> {
        self.slides
            .iter()
            .enumerate()
            .filter_map(|(index, (loaded, _))| match loaded {
                LoadedSlide::Scene { source, .. } => Some((index, source)),
                LoadedSlide::Text(_) => None,
            })
    }

    /// A slide's scene, with all that the talk lays over it.
    pub fn scene_of(&self, slide: usize) -> Option<(&Source, &Document)> {
        match &self.slides.get(slide)?.0 {
            LoadedSlide::Scene {
                source, document, ..
            } => Some((source, document)),
            LoadedSlide::Text(_) => None,
        }
    }

    /// Where the scenes' rules are, if they are files.
    pub fn rule_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.slides.iter().filter_map(|(loaded, _)| match loaded {
            LoadedSlide::Scene { document, .. } => {
                Some(document.folder.join(document.scene.rule.as_ref()?))
            }
            LoadedSlide::Text(_) => None,
        })
    }

    pub fn documents_mut(&mut self) -> impl Iterator<Item = &mut Document> {
        self.slides
            .iter_mut()
            .filter_map(|(loaded, _)| match loaded {
                LoadedSlide::Scene { document, .. } => Some(&mut **document),
                LoadedSlide::Text(_) => None,
            })
    }
}

/// A string that goes on over several lines of the file takes their indentation with it.
fn unindented(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join("\n")
}
