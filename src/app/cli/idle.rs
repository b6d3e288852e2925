//! Notes on flags that have no effect on what a command makes.

use std::sync::Mutex;

use clap::{ArgMatches, parser::ValueSource};

use super::outcome::note;
use crate::support::words::listed;

/// The flags that choose how a scene looks.
const LOOKS: [&str; 7] = [
    "view",
    "road",
    "theme",
    "font",
    "camera",
    "space-time",
    "overlays",
];

/// The long names of the flags on the command line that have had no note yet.
static GIVEN: Mutex<Vec<String>> = Mutex::new(Vec::new());

pub fn record(matches: &ArgMatches) {
    let matches = matches.subcommand().map_or(matches, |(_, matches)| matches);
    let ids = matches.ids().map(clap::Id::as_str);
    let typed = ids.filter(|id| matches.value_source(id) == Some(ValueSource::CommandLine));
    if let Ok(mut given) = GIVEN.lock() {
        given.extend(typed.map(|id| id.replace('_', "-")));
    }
}

/// If they are `idle`, writes one note on those of the `flags` that were given.
pub fn note_if(idle: bool, flags: &[&str], reason: &str) {
    let Ok(mut given) = GIVEN.lock() else { return };
    let is_named = |flag: &mut String| idle && flags.contains(&flag.as_str());
    let found: Vec<String> = given
        .extract_if(.., is_named)
        .map(|flag| format!("--{flag}"))
        .collect();
    if !found.is_empty() {
        let verb = if found.len() == 1 {
            "changes"
        } else {
            "change"
        };
        note(&format!(
            "{} {verb} nothing here, as {reason}",
            listed(found)
        ));
    }
}

/// For a command that prints only text. The flags in `used` change that text, and get no note.
pub fn note_looks(used: &[&str]) {
    let idle: Vec<&str> = LOOKS
        .into_iter()
        .filter(|flag| !used.contains(flag))
        .collect();
    note_if(true, &idle, "this command draws no picture");
}
