//! Writes talks from the window: adds the open scene to one, or saves a copy of one.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::document::{Editor, SceneFile};
use super::{notices::Notices, talks::OpenTalk};
use crate::app::ui::Origin;
use crate::app::ui::action::{FileAction, Purpose, UiAction};
use crate::app::ui::modes::Work;
use crate::present::talk::{self, TalkFile};
use crate::scene::file::{BUILT_IN, Overrides};
use crate::support::{files, problem::Problem};

/// The talk that scenes are added to: the last that was open or written. It outlasts browsing for the next scene.
#[derive(Resource, Default)]
pub struct TalkInHand(pub Option<PathBuf>);

pub fn plugin(app: &mut App) {
    app.init_resource::<TalkInHand>()
        .add_systems(Update, obey.in_set(Work::Edit));
}

fn obey(
    mut actions: MessageReader<UiAction>,
    mut in_hand: ResMut<TalkInHand>,
    mut open: Option<ResMut<OpenTalk>>,
    editor: Res<Editor>,
    file: Res<SceneFile>,
    mut notices: ResMut<Notices>,
) {
    if let Some(open) = &open {
        in_hand.0.clone_from(&open.file.path);
    }
    for action in actions.read() {
        let (path, written) = match (action, &in_hand.0, &mut open) {
            (UiAction::File(FileAction::AddToTalk), Some(path), _) => (
                path,
                files::read_styled(path)
                    .and_then(|(text, style)| add_scene(path, &text, &style, &editor, &file)),
            ),
            (UiAction::File(FileAction::Picked(Purpose::NewTalk, Some(path))), ..) => (
                path,
                add_scene(path, talk::EMPTY, &files::Style::default(), &editor, &file),
            ),
            (UiAction::File(FileAction::Picked(Purpose::TalkCopy, Some(path))), _, Some(open)) => {
                (path, save_copy(path, open))
            }
            _ => continue,
        };
        if let Some(done) = notices.check(written) {
            notices.say(format!("{done} {}", path.display()));
            in_hand.0 = Some(path.clone());
        }
    }
}

/// The copy becomes the open talk.
fn save_copy(path: &Path, open: &mut OpenTalk) -> Result<&'static str, Problem> {
    let name = path.display().to_string();
    let copy = TalkFile::read(&name, &open.file.text, Some(path), &open.file.overrides)?;
    files::write_whole(path, copy.text.as_bytes())?;
    *open = OpenTalk::new(copy);
    Ok("Saved")
}

fn add_scene(
    path: &Path,
    text: &str,
    style: &files::Style,
    editor: &Editor,
    file: &SceneFile,
) -> Result<&'static str, Problem> {
    let name = path.display().to_string();
    let refusal = |cause: &str| {
        Problem::new(format!("cannot add to {name}: {cause}")).hint("the file was not changed")
    };
    let own = file.origin.path().and_then(|own| own.canonicalize().ok());
    if own.is_some_and(|own| path.canonicalize().is_ok_and(|path| path == own)) {
        return Err(refusal("it is the scene's own file"));
    }
    let source = source_for(path, editor, file)?;
    let text =
        talk::with_scene(text, &source).ok_or_else(|| refusal("it has no list of slides"))?;
    if !text.chars().all(|symbol| style.can_hold(symbol)) {
        return Err(refusal("its encoding cannot hold the scene's name"));
    }
    TalkFile::read(&name, &text, Some(path), &Overrides::default())?;
    files::write_whole(path, &style.encode(&text))?;
    Ok("Added the scene to")
}

/// What the `talk` should call the scene. One that has no file, or differs from its file, gets a new one beside the talk.
fn source_for(talk: &Path, editor: &Editor, file: &SceneFile) -> Result<String, Problem> {
    let folder = files::beside(talk);
    let document = editor.to_save();
    match &file.origin {
        &Origin::BuiltIn(index) if file.holds(&document.scene) => {
            Ok(BUILT_IN[index].name.to_owned())
        }
        Origin::File(path) if file.holds(&document.scene) => {
            let name = Path::new(path.file_name().unwrap_or_default());
            Ok(files::rebased(name, files::beside(path), folder)
                .unwrap_or_else(|| name.display().to_string()))
        }
        _ => {
            let stem = file.stem(editor);
            let is_free = |name: &String| {
                folder.join(name).symlink_metadata().is_err()
                    && crate::support::platform::existing(&folder.join(name)).is_none()
                    && talk.file_name().is_some_and(|own| own != name.as_str())
            };
            let mut names = (1..).map(|number| format!("{stem}-{number}.ron"));
            let name = names.find(is_free).unwrap_or_default();
            document.save(&folder.join(&name)).map(|_| name)
        }
    }
}
