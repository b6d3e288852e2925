//! Reading what a slide names: its scene, its picture and its recording.

use std::path::{Path, PathBuf};

use super::file::{LoadedSlide, Picture, SceneSource, Speech, TalkFile};
use super::format::{Slide, Talk};
use crate::render::deck::TextPage;
use crate::render::drawing::{
    Palette,
    photo::{self, Photo, Use},
};
use crate::scene::file::{self, Document, Overrides, Theme, Video};
use crate::support::{
    files,
    notation::{Fault, Key},
    platform,
    problem::Problem,
    words::closest,
};

/// The logo that `video` names, if it names one, by a path from `folder`.
pub fn logo(video: &Video, folder: &Path, theme: Theme) -> Result<Option<Photo>, Fault> {
    let open = |name: &String| photo::open(&folder.join(name), Palette::of(theme).paper, Use::Logo);
    let opened = video.logo.as_ref().map(open).transpose();
    opened.map_err(|problem| Fault::new(&[Key::Field("video"), Key::Field("logo")], problem))
}

impl TalkFile {
    pub(super) fn load(
        &self,
        talk: &Talk,
        index: usize,
        slide: &Slide,
    ) -> Result<(LoadedSlide, Speech), Problem> {
        let at = |field: &'static str| {
            move |problem: Problem| self.located(index, &[Key::Field(field)], problem)
        };
        let of_media = |field: &'static str| {
            move |problem: Problem| at(field)(problem.about(&format!("slide {}", index + 1)))
        };
        let (Slide::Text {
            notes, say, audio, ..
        }
        | Slide::Scene {
            notes, say, audio, ..
        }) = slide;
        let audio = audio.as_deref().map(|name| self.media(name));
        let speech = Speech {
            notes: unindented(notes),
            say: say.as_deref().map(unindented),
            audio: audio.transpose().map_err(of_media("audio"))?,
        };
        let loaded = match slide.clone() {
            Slide::Text {
                title,
                lines,
                cover,
                mut picture,
                view,
                ..
            } => {
                let left_out = picture
                    .take_if(|name| platform::IS_BROWSER && name.to_lowercase().ends_with(".svg"));
                let picture = picture
                    .map(|name| self.picture(&name, [talk.view.overrides(), view.overrides()]));
                let mut page = TextPage {
                    title: unindented(&title),
                    lines: lines.iter().map(|line| unindented(line)).collect(),
                    is_cover: cover,
                    ..TextPage::default()
                };
                page.lines.extend(
                    left_out.map(|name| format!("({name} shows only in the desktop program)")),
                );
                LoadedSlide::Text(page, picture.transpose().map_err(of_media("picture"))?)
            }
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
                ..
            } => {
                let (source, mut document) = self.scene(&source).map_err(at("source"))?;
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
                LoadedSlide::Scene {
                    source,
                    document,
                    pauses,
                }
            }
        };
        Ok((loaded, speech))
    }

    fn picture(&self, name: &str, views: [Overrides; 2]) -> Result<Picture, Problem> {
        let extension = Path::new(name).extension();
        if extension.is_some_and(|extension| !extension.eq_ignore_ascii_case("ron")) {
            let path = self.media(name)?;
            let photo = photo::open(&path, Palette::of(self.theme).paper, Use::Picture)?;
            return Ok(Picture::Photo(path, photo));
        }
        let (source, mut document) = self.scene(name)?;
        let scene = &mut document.scene;
        for view in views.iter().chain([&self.overrides]) {
            view.adjust(scene);
        }
        scene.view.theme = self.theme;
        scene.compare = None;
        Ok(Picture::Start(source, Box::new(document)))
    }

    fn media(&self, name: &str) -> Result<PathBuf, Problem> {
        self.beside(name)
            .inspect(|path| files::mark_as_input(path))
            .ok_or_else(|| {
                Problem::new(format!("there is no file named {name}"))
                    .hint("write a path from the talk's folder")
            })
    }

    pub(super) fn folder(&self) -> &Path {
        let folder = self.path.as_deref().and_then(Path::parent);
        folder.unwrap_or(Path::new(""))
    }

    /// The file of this name in the talk's folder. A built-in talk has no folder.
    fn beside(&self, name: &str) -> Option<PathBuf> {
        let path = self.path.as_ref().map(|_| self.folder().join(name))?;
        platform::existing(&path)
    }

    fn scene(&self, name: &str) -> Result<(SceneSource, Document), Problem> {
        if self.beside(name).is_some() {
            let path = self.folder().join(name);
            return Ok((SceneSource::File(path.clone()), Document::open(&path)?));
        }
        if let Some(index) = file::BUILT_IN.iter().position(|scene| scene.name == name) {
            return Ok((
                SceneSource::BuiltIn(index),
                file::BUILT_IN[index].document(),
            ));
        }
        let with_extension = format!("{name}.ron");
        let near = self
            .beside(&with_extension)
            .map(|_| &with_extension[..])
            .or(closest(name, file::BUILT_IN.iter().map(|scene| scene.name)));
        let hint = near.map_or(
            "write a path from the talk's folder, or a name from `lanesort scenes`".to_owned(),
            |near| format!("did you mean `{near}`?"),
        );
        Err(Problem::new(format!("there is no file or built-in scene named {name}")).hint(hint))
    }
}

/// A string that goes on over several lines of the file takes their indentation with it.
fn unindented(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join("\n")
}
