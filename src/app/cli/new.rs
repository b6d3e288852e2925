//! `lanesort new`: a file to start from.

use std::{io::Write, path::PathBuf};

use clap::Args;

use super::outcome::{Exit, Out, Outcome};
use crate::present::talk;
use crate::scene::file;
use crate::sorting::rules;
use crate::support::{files, problem::Problem, words::closest};

const SCENE: &str = include_str!("../../../assets/new-scene.ron");

#[derive(Debug, Args)]
pub struct NewArgs {
    /// The file to write, which must not exist yet
    file: PathBuf,
    /// Copy this built-in scene, talk or rule; `paper` is the talk, and `rules/paper` the rule
    #[arg(long, value_name = "NAME")]
    from: Option<String>,
}

fn built_in(name: &str) -> Result<&'static str, Problem> {
    let scenes = file::BUILT_IN.iter().map(|scene| (scene.name, scene.text));
    let others = scenes
        .chain(talk::BUILT_IN.map(|talk| (talk.name, talk.text)))
        .filter(|_| !name.starts_with("rules/"));
    let all: Vec<(&str, &str)> = others
        .chain(rules::BUILT_IN.iter().map(|rule| (rule.name, rule.text)))
        .collect();
    let name = name.strip_prefix("rules/").unwrap_or(name);
    if let Some(&(_, text)) = all.iter().find(|(known, _)| *known == name) {
        return Ok(text);
    }
    let hint = match closest(name, all.iter().map(|&(known, _)| known)) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "`lanesort scenes` and `lanesort rules` list them".to_owned(),
    };
    Err(Problem::new(format!("no built-in scene, talk or rule is named {name}")).hint(hint))
}

pub fn run(args: &NewArgs, out: &mut Out) -> Outcome {
    let text = args.from.as_deref().map_or(Ok(SCENE), built_in)?;
    files::write_new(&args.file, text.as_bytes())?;
    writeln!(out, "Wrote {}", args.file.display())?;
    Ok(Exit::Done)
}
