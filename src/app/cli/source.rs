//! Finds the scene that a command is about, and plans it.

use std::{
    io::Write,
    path::{Path, PathBuf},
    sync::Arc,
};

use clap::{Args, ValueHint};

use super::idle::{Case, GivenFlags};
use super::{outcome::note, progress, settings::Settings};
use crate::present::talk::{self, TalkFile};
use crate::render::drawing::{font, photo::Photo};
use crate::scene::file::{BUILT_IN, Document, Overrides, Start};
use crate::scene::import::ForeignPlan;
use crate::scene::planned::{PlannedScene, Substitute};
use crate::sorting::model::Board;
use crate::sorting::{planner::Algorithm, rules::Rule};
use crate::support::notation::{Fault, Key};
use crate::support::{files, problem::Problem, words::closest};

pub const COMMANDS: [&str; 12] = [
    "scenes",
    "rules",
    "new",
    "solve",
    "trace",
    "try",
    "verify",
    "audit",
    "generate",
    "render",
    "figure",
    "completions",
];

#[derive(Debug, Args)]
pub struct Source {
    /// A scene or talk file, or a name from `lanesort scenes`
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
    #[arg(skip)]
    pub flags: GivenFlags,
    #[command(flatten)]
    pub settings: Settings,
}

pub enum Opened {
    Scene(Box<Document>),
    Talk(Box<TalkFile>),
}

impl Source {
    pub fn overrides(&self) -> Overrides {
        let overrides = self.settings.overrides();
        Overrides {
            rows: overrides.rows.filter(|_| self.board.is_none()),
            ..overrides
        }
    }

    /// The scene as it is written, without the overrides; or the talk, with them.
    pub fn scene_or_talk(&self) -> Result<Opened, Problem> {
        self.settings.font.as_deref().map_or(Ok(()), font::choose)?;
        let scene = |document: Document| Ok(Opened::Scene(Box::new(document)));
        if let Some(text) = &self.board {
            let document = self.settings.board(text, "--board")?;
            let is_overruled = self
                .settings
                .rows
                .is_some_and(|rows| rows != document.board.rows());
            if is_overruled {
                note("--rows is ignored, since the board's slashes give its height");
            }
            return scene(document);
        }
        let Some(path) = &self.scene else {
            let hint =
                "name a scene file or one from `lanesort scenes`, or give `--board RR..RBR.B`";
            return Err(Problem::new("no scene was given").hint(hint));
        };
        let name = path.to_string_lossy();
        if !path.is_file() {
            if let Some(built_in) = BUILT_IN.iter().find(|scene| scene.name == name) {
                return scene(built_in.document());
            }
            if let Some(talk) = TalkFile::built_in(&name, &self.overrides()) {
                return Ok(Opened::Talk(Box::new(talk?)));
            }
        }
        if path != "-" && path.try_exists().is_ok_and(|exists| !exists) {
            return Err(not_found(path));
        }
        let text = files::read_text(path)?;
        if talk::is_talk(&text) {
            return Ok(Opened::Talk(Box::new(TalkFile::read(
                &name,
                &text,
                Some(path),
                &self.overrides(),
            )?)));
        }
        // A pipe can be read only once.
        scene(if path.is_file() {
            Document::open(path)?
        } else {
            Document::read(&name, &text)?
        })
    }

    fn written(&self) -> Result<Document, Problem> {
        match self.scene_or_talk()? {
            Opened::Scene(document) => Ok(*document),
            Opened::Talk(_) => Err(
                Problem::new("this is a talk, and the command takes one scene")
                    .hint("name one of its scenes; only the window and `render` take a talk"),
            ),
        }
    }

    pub fn document(&self) -> Result<Document, Problem> {
        let document = self.overrides().apply(self.written()?)?;
        self.note_idle_settings(&document);
        Ok(document)
    }

    pub fn note_idle_settings(&self, document: &Document) {
        let scene = &document.scene;
        let has_no_search = scene.algorithm.is_closed_form()
            && scene.compare.is_none_or(Algorithm::is_closed_form)
            && scene.rule.is_none();
        self.flags.note_if(has_no_search, Case::NO_SEARCH);
        let rule = scene
            .rule
            .as_ref()
            .filter(|_| self.settings.seed.is_some())
            .and_then(|name| Rule::open(name, &document.folder).ok());
        let has_chance =
            scene.traffic.hesitation > 0.0 || rule.is_some_and(|rule| rule.uses_chance());
        let case = match scene.start {
            Start::Random { .. } => Case::NO_CHANCE_ON_RANDOM_START,
            Start::Row(_) | Start::Grid(_) | Start::Vehicles { .. } => Case::NO_CHANCE,
        };
        self.flags.note_if(!has_chance, case);
    }

    /// Reads the scene's logo, so that a bad one is refused before any planning.
    pub fn logo(&self, document: &Document) -> Result<Option<Photo>, Problem> {
        let file = self.scene.clone().unwrap_or_default();
        let scene = &document.scene;
        talk::logo(&scene.video, &document.folder, scene.view.theme)
            .map_err(|fault| fault.located(&file.to_string_lossy(), &document.source))
    }

    /// Plans `document`, or replays the plan in the file `plan`.
    pub fn plan(&self, document: &Document, plan: Option<&Path>) -> Result<PlannedScene, Problem> {
        self.plan_with(document, open_plan(plan, document)?)
    }

    /// Opens a rule that `document` or a flag names, and passes on its warnings.
    pub fn rule(&self, name: &str, document: &Document) -> Result<Arc<Rule>, Problem> {
        let rule = Rule::open(name, &document.folder).map_err(|problem| match &self.scene {
            Some(path) if problem.place.is_none() && self.settings.rule.is_none() => {
                Fault::new(&[Key::Field("rule")], problem)
                    .located(&path.to_string_lossy(), &document.source)
            }
            _ => problem,
        })?;
        for warning in rule.warnings() {
            _ = writeln!(std::io::stderr(), "warning: {warning}");
        }
        Ok(rule)
    }

    pub fn plan_with(
        &self,
        document: &Document,
        plan: Option<Arc<ForeignPlan>>,
    ) -> Result<PlannedScene, Problem> {
        self.flags.note_if(plan.is_some(), Case::IMPORTED_PLAN);
        let name = document.scene.rule.as_ref().filter(|_| plan.is_none());
        let rule = name.map(|name| self.rule(name, document)).transpose()?;
        let substitute = Substitute {
            plan,
            rule,
            kept: Vec::new(),
        };
        progress::with_gap(|control| {
            PlannedScene::plan(document, &self.settings.options(), &substitute, control)
        })
    }
}

/// The plan that `--plan` names, if it is given.
pub fn open_plan(
    path: Option<&Path>,
    document: &Document,
) -> Result<Option<Arc<ForeignPlan>>, Problem> {
    path.map(|path| ForeignPlan::open(path, &document.board).map(Arc::new))
        .transpose()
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
    let known = BUILT_IN
        .iter()
        .map(|scene| scene.name)
        .chain(talk::BUILT_IN.map(|talk| talk.name))
        .chain(COMMANDS);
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
