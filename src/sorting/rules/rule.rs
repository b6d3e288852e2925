//! A checked rule from a RON file.

use std::{path::Path, sync::Arc};

use super::{
    builtin::BUILT_IN,
    check::check,
    dead::dead_clauses,
    format::{Faculty, KIND, Written},
    local::{Action, Go, LocalRule, Priority},
    manual::Manual,
    view::View,
    wording,
};
use crate::support::notation::{self, Fault, Key};
use crate::support::{files, problem::Problem, stored::stored_as, words::closest};

#[derive(Debug, PartialEq)]
pub struct Rule {
    name: String,
    text: String,
    written: Written,
    manual: Manual,
    warnings: Vec<Problem>,
}

impl Rule {
    /// The built-in rule of this name, or else the file at this path from `folder`.
    pub fn open(name_or_path: &str, folder: &Path) -> Result<Arc<Self>, Problem> {
        if let Some(built_in) = BUILT_IN.iter().find(|rule| rule.name == name_or_path) {
            return Self::read(built_in.name, built_in.text).map(Arc::new);
        }
        let path = folder.join(name_or_path);
        if name_or_path.is_empty() || matches!(path.try_exists(), Ok(false)) {
            return Err(missing(name_or_path, &path));
        }
        Self::read(&path.display().to_string(), &files::read_text(&path)?).map(Arc::new)
    }

    /// Reads `text`, which came from `file`. A rule without a name takes the file's.
    pub fn read(file: &str, text: &str) -> Result<Self, Problem> {
        let written: Written = notation::parse(&KIND, file, text)?;
        check(&written).map_err(|fault| fault.located(file, text))?;
        let manual = Manual::of(&written);
        let located = |(index, problem): (usize, Problem)| {
            Fault::new(&[Key::Field("clauses"), Key::Item(index)], problem).located(file, text)
        };
        let dead = dead_clauses(&manual, written.sight);
        let stem = Path::new(file).file_stem().unwrap_or_default();
        let name = written.name.clone();
        Ok(Self {
            name: name.unwrap_or_else(|| stem.to_string_lossy().into_owned()),
            text: text.to_owned(),
            written,
            manual,
            warnings: dead.into_iter().map(located).collect(),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn description(&self) -> &str {
        &self.written.description
    }

    /// In columns.
    pub fn sight(&self) -> u32 {
        self.written.sight
    }

    pub fn uses_chance(&self) -> bool {
        self.written.uses.contains(&Faculty::Chance)
    }

    /// One for each clause that can never fire.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// Each clause as one line.
    pub fn clauses(&self) -> Vec<String> {
        self.written.clauses.iter().map(wording::clause).collect()
    }

    pub(super) fn state_name(&self, memory: u32) -> &str {
        let name = self.written.states.get(memory as usize);
        name.map_or("none", String::as_str)
    }

    /// The index of the clause that fires.
    pub(super) fn consult(&self, view: &View<'_>) -> Option<usize> {
        self.manual.consult(view)
    }

    pub(super) fn action(&self, clause: Option<usize>) -> Action {
        clause.map_or(Action::go(Go::Wait), |index| {
            self.manual.entries[index].action
        })
    }
}

stored_as!(
    Rule,
    (String, String),
    |rule| (rule.name.clone(), rule.text.clone()),
    |(name, text)| Some(Rule {
        name,
        ..Rule::read("", &text).ok()?
    })
);

impl LocalRule for Rule {
    fn sight(&self) -> u32 {
        Self::sight(self)
    }

    fn decide(&self, view: &View<'_>) -> Action {
        self.action(self.consult(view))
    }

    fn priority(&self) -> &[Priority] {
        &self.written.priority
    }

    fn uses_chance(&self) -> bool {
        Self::uses_chance(self)
    }

    fn uses_parity(&self) -> bool {
        self.written.uses.contains(&Faculty::Parity)
    }
}

fn missing(name: &str, path: &Path) -> Problem {
    let names: Vec<&str> = BUILT_IN.iter().map(|rule| rule.name).collect();
    let hint = if path.with_added_extension("ron").is_file() {
        format!("did you mean `{name}.ron`?")
    } else if let Some(likely) = closest(name, names.iter().copied()) {
        format!("did you mean `{likely}`?")
    } else {
        format!("name a rule's file, or one of `{}`", names.join("`, `"))
    };
    let message = if path == Path::new(name) {
        format!("`{name}` is neither a built-in rule nor a file")
    } else {
        let path = path.display();
        format!("`{name}` is not a built-in rule, and there is no file {path}")
    };
    Problem::new(message).hint(hint)
}
