//! The studio as a page in a browser: what the page opens on, its links, its kept edits and its worker.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bevy::prelude::*;
use wasm_bindgen::closure::Closure;

use super::action::{FileAction, Purpose, UiAction};
use super::features::{document::Editor, notices::Notices};
use super::link::{Link, Target};
use super::requests::Request;
use super::{Launch, Origin, address, controls::ControlList, job::Waker, modes::Work, window};
use crate::present::talk::{self, TalkFile};
use crate::scene::file::{BUILT_IN, DEMO, Document, Overrides};

use crate::sim::Clock;
use crate::support::platform::{self, host};
use crate::support::{files, problem::Problem};

/// The host keeps this folder in the browser's storage.
const STORAGE: &str = "storage:";
/// Unsaved edits, with the link that they were made under.
const EDITS: &str = "storage:/edits.json";

/// Starts the studio, or in a worker the serving of its requests.
pub fn run() -> ExitCode {
    if host::is_worker() {
        platform::serve_requests::<Request>();
        return ExitCode::SUCCESS;
    }
    let (launch, problem) = match launch(&host::fragment()) {
        Ok(launch) => (launch, None),
        Err(problem) => (
            demo(),
            Some(problem.about("the link cannot be opened, so this is the demo")),
        ),
    };
    let mut app = window::app(
        launch,
        None,
        host::lists_controls().then(|| ControlList::at(Path::new(STORAGE).join("controls"))),
    );
    restore_edits(app.world_mut());
    let waker = app.world().resource::<Waker>().clone();
    let wake = Closure::new(move || waker.request_repaint());
    host::on_wake(&wake);
    wake.forget();
    let tell = move |mut notices: ResMut<Notices>| notices.problem.clone_from(&problem);
    app.add_systems(Startup, tell)
        .add_systems(
            Update,
            (take_files, keep_edits.run_if(resource_changed::<Editor>)).in_set(Work::Follow),
        )
        .add_plugins(address::plugin)
        .add_systems(Last, |clock: Res<Clock>| host::has_drawn(clock.time().0))
        .run();
    ExitCode::SUCCESS
}

fn demo() -> Launch {
    Launch {
        document: DEMO.document(),
        origin: Origin::BuiltIn(0),
        talk: None,
        overrides: default(),
        options: default(),
        foreign: None,
        present: false,
        explain: false,
        state_folder: Some(STORAGE.into()),
    }
}

fn launch(fragment: &str) -> Result<Launch, Problem> {
    let link = Link::parse(fragment)?;
    let mut launch = Launch {
        explain: link.explains,
        ..demo()
    };
    match link.target {
        Target::Demo => {}
        Target::Board(text) => {
            (launch.document, launch.origin) = (
                Document::of_board(&text, "the link", 2, &[])?,
                Origin::Unsaved,
            )
        }
        Target::BuiltIn(name) => match BUILT_IN.iter().position(|scene| scene.name == name) {
            Some(index) => {
                (launch.document, launch.origin) =
                    (BUILT_IN[index].document(), Origin::BuiltIn(index))
            }
            None => {
                let unknown = || {
                    Problem::new(format!(
                        "no built-in scene or talk is named {}",
                        crate::support::words::brief(&name)
                    ))
                };
                launch.talk =
                    Some(TalkFile::built_in(&name, &Overrides::default()).ok_or_else(unknown)??);
            }
        },
        Target::Files(files) => {
            files
                .iter()
                .for_each(|(name, text)| host::hold(name, text.as_bytes()));
            let path = PathBuf::from(&files[0].0);
            if talk::is_talk(&files[0].1) {
                launch.talk = Some(TalkFile::open(&path, &Overrides::default())?);
            } else {
                (launch.document, launch.origin) = (Document::open(&path)?, Origin::File(path));
            }
        }
    }
    launch.document.scene.ask = link.ask.or(launch.document.scene.ask);
    Ok(launch)
}

/// Brings the kept edits back as unsaved ones, so that Undo shows the link's own scene.
fn restore_edits(world: &mut World) -> Option<()> {
    let (fragment, text): (String, String) =
        serde_json::from_str(&files::read_text(Path::new(EDITS)).ok()?).ok()?;
    let edited = Document::read("the kept edits", &text)
        .ok()
        .filter(|_| fragment == address::subject())?;
    world
        .resource_mut::<Editor>()
        .rewrite(edited.scene, None)
        .ok()
}

/// Keeps unsaved edits for a reload. Edits that were kept under another link stay until there are new ones.
fn keep_edits(editor: Res<Editor>, mut notices: ResMut<Notices>, mut was_dirty: Local<bool>) {
    if std::mem::replace(&mut *was_dirty, editor.is_dirty()) || editor.is_dirty() {
        let edits = editor
            .is_dirty()
            .then(|| (address::subject(), editor.to_save().text()));
        let kept = files::write_whole(
            Path::new(EDITS),
            &serde_json::to_vec(&edits).unwrap_or_default(),
        );
        notices.check(
            kept.map_err(|problem| problem.hint("a reload would lose your edits, so save them")),
        );
    }
}

fn take_files(mut actions: MessageWriter<UiAction>, waker: Res<Waker>) {
    if let Some([purpose, name]) = host::chosen().as_deref() {
        let purpose = if purpose == "Rule" {
            Purpose::Rule
        } else {
            Purpose::Open
        };
        if purpose == Purpose::Open {
            // The address no longer leads to what is shown.
            host::show_address("", true);
        }
        actions.write(FileAction::Picked(purpose, Some(name.into())).into());
        waker.request_repaint();
    }
}
