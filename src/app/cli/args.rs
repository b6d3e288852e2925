//! The command line's grammar. The doc comments here and on each command's flags are the text of `--help`.

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use super::{
    audit::AuditArgs,
    generate::GenerateArgs,
    idle::GivenFlags,
    open::WindowArgs,
    render::{FigureArgs, RenderArgs},
    solve::SolveArgs,
    trace::TraceArgs,
    verify::VerifyArgs,
};

/// Sorts vehicles on a freeway in the proven minimum time. Without a command, opens the window.
#[derive(Debug, Parser)]
#[command(
    name = "lanesort",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 110
)]
#[command(
    after_help = "Exit codes: 0 done; 1 unsolvable, no plan in time, an illegal plan, or a rule that does not sort; 2 bad input or usage.\n\nExample:\n  lanesort typical --explain"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub window: WindowArgs,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List the built-in scenes, and name the built-in talks in a note
    #[command(after_help = "Example:\n  lanesort scenes")]
    Scenes,
    /// List the built-in local rules
    #[command(after_help = "Example:\n  lanesort rules")]
    Rules,
    /// Write a commented scene to start from, or a copy of a built-in file
    #[command(after_help = "Example:\n  lanesort new lecture.ron --from paper")]
    New(super::new::NewArgs),
    /// Print the makespan, the lower bound and the f-values
    #[command(after_help = "Example:\n  lanesort solve --board RR..RBR.B --explain")]
    Solve(SolveArgs),
    /// Print the board at every tick
    #[command(after_help = "Example:\n  lanesort trace typical --format csv")]
    Trace(TraceArgs),
    /// Make the moves yourself, or let a program make them
    #[command(after_help = "Example:\n  lanesort try --board RR.B")]
    Try(super::tries::TryArgs),
    /// Check someone's plan against the rules and the bound
    #[command(after_help = "Example:\n  lanesort verify typical --plan plan.txt")]
    Verify(VerifyArgs),
    /// Try a local rule on every small start, and find where it fails
    #[command(after_help = "Example:\n  lanesort audit --rule paper --columns 7")]
    Audit(AuditArgs),
    /// Make random boards, or a random scene
    #[command(after_help = "Example:\n  lanesort generate --columns 20 --red 6 --blue 6 --count 3")]
    Generate(GenerateArgs),
    /// Make a video, a still or a deck of slides
    #[command(
        after_help = "Example:\n  lanesort render typical --explain --quality medium -o why.mp4"
    )]
    Render(RenderArgs),
    /// Make a figure for a paper
    #[command(after_help = "Example:\n  lanesort figure typical --ticks 0..3 -o strip.pdf")]
    Figure(FigureArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  lanesort completions bash")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

impl Cli {
    /// Parses the process's arguments, and tells the command which flags were given.
    pub fn read() -> Result<Self, clap::Error> {
        use Command::*;
        let matches = Self::command().try_get_matches()?;
        let mut cli = Self::from_arg_matches(&matches)?;
        let flags = match &mut cli.command {
            None => &mut cli.window.source.flags,
            Some(Solve(args)) => &mut args.source.flags,
            Some(Trace(args)) => &mut args.source.flags,
            Some(Try(args)) => &mut args.source.flags,
            Some(Verify(args)) => &mut args.source.flags,
            Some(Render(args)) => &mut args.source.flags,
            Some(Figure(args)) => &mut args.source.flags,
            Some(Audit(args)) => &mut args.flags,
            Some(Scenes | Rules | New(_) | Generate(_) | Completions { .. }) => return Ok(cli),
        };
        *flags = GivenFlags::of(&matches);
        Ok(cli)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_flag_has_a_line_of_help_and_every_command_ends_on_an_example_that_parses() {
        let cli = Cli::command();
        for command in cli.get_subcommands().chain([&cli]) {
            for flag in command.get_arguments() {
                assert!(flag.get_help().is_some(), "{command} {}", flag.get_id());
            }
            let help = command.get_after_help().unwrap().to_string();
            let example = help.lines().last().unwrap();
            assert!(example.contains(command.get_name()), "{example}");
            Cli::try_parse_from(example.split_whitespace()).unwrap();
        }
    }

    #[test]
    fn the_commands_that_hints_know_are_those_that_exist() {
        let cli = Cli::command();
        let names: Vec<&str> = cli.get_subcommands().map(clap::Command::get_name).collect();
        assert_eq!(names, crate::app::cli::source::COMMANDS);
    }
}
