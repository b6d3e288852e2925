//! Arguments, output and exit codes.

mod ahead;
mod args;
mod audit;
mod batch;
mod generate;
mod idle;
mod new;
mod open;
mod outcome;
mod progress;
mod render;
mod report;
mod seeds;
mod settings;
mod solve;
mod source;
mod trace;
mod tries;
mod values;
mod verify;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::CommandFactory;

use self::{
    args::{Cli, Command},
    outcome::{Exit, Failure, Out, Outcome, complain},
};
use crate::support::{files, problem::Problem};

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    #[cfg(unix)]
    prepare_process();
    let cli = match Cli::read() {
        Ok(cli) => cli,
        Err(error) => {
            return source::misspelt_command().map_or_else(
                || error.exit(),
                |problem| ExitCode::from(complain(&problem) as u8),
            );
        }
    };
    let mut out = outcome::standard_output();
    let flushed = dispatch(cli, &mut out).and_then(|exit| match out.flush() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(exit),
    });
    let exit = match flushed {
        Ok(exit) => exit,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Exit::Done,
        Err(Failure::Output(error)) => complain(&Problem::new(format!(
            "cannot write to standard output: {error}"
        ))),
        Err(Failure::Problem(problem)) => complain(&problem),
    };
    ExitCode::from(exit as u8)
}

#[cfg(unix)]
fn prepare_process() {
    // SAFETY: no other thread has started, and ignoring a signal installs no handler.
    unsafe {
        // Past a file size limit, a write should fail as on a full disk, and not end us before we tidy up.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        // Without this, as in a container, Mesa's look for Wayland prints errors that mean nothing to us.
        if cfg!(target_os = "linux") && std::env::var_os("XDG_RUNTIME_DIR").is_none() {
            std::env::set_var("XDG_RUNTIME_DIR", "/nonexistent");
        }
    }
}

fn dispatch(cli: Cli, out: &mut Out) -> Outcome {
    if cli.command.is_some() {
        files::protect_inputs();
    }
    match cli.command {
        None => open::run(&cli.window, out),
        Some(Command::Scenes) => report::scenes(out),
        Some(Command::Solve(args)) => {
            args.note_idle_flags();
            match &args.batch {
                Some(path) => batch::run(path, &args, out),
                None => solve::run(&args, out),
            }
        }
        Some(Command::New(args)) => new::run(&args, out),
        Some(Command::Rules) => audit::list_rules(out),
        Some(Command::Audit(args)) => audit::run(&args, out),
        Some(Command::Trace(args)) => trace::run(&args, out),
        Some(Command::Try(args)) => tries::run(&args, out),
        Some(Command::Verify(args)) => verify::run(&args, out),
        Some(Command::Generate(args)) => generate::run(&args, out),
        Some(Command::Render(args)) => render::video(&args, out),
        Some(Command::Figure(args)) => render::figure(&args, out),
        Some(Command::Completions { shell }) => {
            // Into memory first, since the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lanesort", &mut script);
            out.write_all(&script)?;
            Ok(Exit::Done)
        }
    }
}
