//! Local rules: each vehicle decides from what it sees and remembers, and from nothing else.
//!
//! A rule is a [`LocalRule`]. One written in RON is a [`Rule`], which `format` reads, `check` validates and `manual`
//! evaluates. `driver` makes a `traffic::Driver` of either kind.

mod builtin;
mod check;
mod dead;
mod dice;
mod driver;
mod format;
mod halt;
mod inspect;
mod limits;
mod local;
mod manual;
mod misplaced;
mod rule;
mod run;
#[cfg(test)]
pub(super) mod tests;
mod view;
mod wording;

pub use builtin::BUILT_IN;
pub use driver::RuleDriver;
pub use halt::{Halt, HaltCause};
pub use inspect::{Insight, inspect};
pub use local::{Action, Go, LocalRule, Priority};
pub use rule::Rule;
#[cfg(test)]
pub use run::Driven;
pub use run::{RuleError, RuleRun, drive, makespan, run};
pub use view::{Seen, View};
