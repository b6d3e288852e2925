//! Finds the scene that a command is about, and plans it.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::settings::Settings;
use crate::{
    exchange::ForeignPlan,
    model::Board,
    planner::Control,
    problem::Problem,
    scene::{BUILT_IN, Document, Overrides},
    show::Show,
    words::closest,
};

pub const COMMANDS: [&str; 10] = [
    "scenes",
    "rules",
    "solve",
    "trace",
    "verify",
    "audit",
    "generate",
    "render",
    "figure",
    "completions",
];

#[derive(Debug, Args)]
pub struct Source {
    /// A scene file, or the name of a built-in scene
    #[arg(value_name = "SOURCE", value_hint = ValueHint::FilePath)]
    pub scene: Option<PathBuf>,
    /// A board such as RR..RBR.B, or ..B./R.RB with every row
    #[arg(
        long,
        value_name = "TEXT",
        conflicts_with = "scene",
        allow_hyphen_values = true
    )]
    pub board: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
}

impl Source {
    /// The scene's file, unless it is built in or typed.
    pub fn file(&self) -> Option<&Path> {
        let is_built_in =
            |path: &Path| !path.is_file() && BUILT_IN.iter().any(|scene| path == scene.name);
        self.scene.as_deref().filter(|path| !is_built_in(path))
    }

    pub fn overrides(&self) -> Overrides {
        let overrides = self.settings.overrides();
        Overrides {
            rows: overrides.rows.filter(|_| self.board.is_none()),
            ..overrides
        }
    }

    /// The scene as it is written, without the overrides.
    pub fn written(&self) -> Result<Document, Problem> {
        if let Some(text) = &self.board {
            let document = Document::of_board(text, "--board", self.settings.rows.unwrap_or(2))?;
            if self
                .settings
                .rows
                .is_some_and(|rows| rows != document.board.rows())
            {
                super::outcome::note(
                    "--rows is ignored, since the board's slashes give its height",
                );
            }
            return Ok(document);
        }
        let Some(path) = &self.scene else {
            let hint =
                "name a scene file or one from `lanesort scenes`, or give `--board RR..RBR.B`";
            return Err(Problem::new("no scene was given").hint(hint));
        };
        match BUILT_IN
            .iter()
            .find(|scene| path == scene.name && self.file().is_none())
        {
            Some(scene) => Ok(scene.document()),
            None if path != "-" && path.try_exists().is_ok_and(|exists| !exists) => {
                Err(not_found(path))
            }
            None => Document::open(path),
        }
    }

    pub fn document(&self) -> Result<Document, Problem> {
        self.overrides().apply(self.written()?)
    }

    /// Plans `document`, or replays the plan in the file `plan`.
    pub fn show(&self, document: &Document, plan: Option<&Path>) -> Result<Show, Problem> {
        self.show_with(
            document,
            plan.map(|path| ForeignPlan::open(path, &document.board))
                .transpose()?
                .as_ref(),
        )
    }

    pub fn show_with(
        &self,
        document: &Document,
        foreign: Option<&ForeignPlan>,
    ) -> Result<Show, Problem> {
        let options = self.settings.options();
        let control = Control::default();
        Show::plan(
            document,
            &options,
            foreign.map(|foreign| foreign.verify(document, &options, &control)),
            &control,
        )
    }
}

/// The first word, if it is nearly a command. It would otherwise pass for a scene, and the next word take the blame.
pub fn misspelt_command() -> Option<Problem> {
    let word = std::env::args_os().nth(1)?.into_string().ok()?;
    let near = closest(&word, COMMANDS)?;
    let is_typo = near != word && !word.starts_with('-') && !Path::new(&word).exists();
    is_typo.then(|| {
        Problem::new(format!("there is no command `{word}`"))
            .hint(format!("did you mean `{near}`?"))
    })
}

fn not_found(path: &Path) -> Problem {
    let name = path.to_string_lossy();
    let known = BUILT_IN.iter().map(|scene| scene.name).chain(COMMANDS);
    let looks_like_board =
        name.parse::<Board>().is_ok() && name.chars().all(|symbol| "RBrb./_".contains(symbol));
    let hint = match closest(&name, known) {
        _ if path.with_added_extension("ron").is_file() => format!("did you mean `{name}.ron`?"),
        _ if looks_like_board => format!("for a board, write `--board {name}`"),
        Some(near) => format!("did you mean `{near}`?"),
        None => "`lanesort scenes` lists the built-in ones".to_owned(),
    };
    Problem::new(format!("there is no file or built-in scene named {name}")).hint(hint)
}
