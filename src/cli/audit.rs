//! `lanesort audit` and `lanesort rules`.

use clap::Args;

use super::outcome::{Exit, Out, Outcome};

#[derive(Debug, Args)]
pub struct AuditArgs {}

pub fn run(_args: &AuditArgs, _out: &mut Out) -> Outcome {
    Ok(Exit::Done)
}

pub fn list_rules(_out: &mut Out) -> Outcome {
    Ok(Exit::Done)
}
