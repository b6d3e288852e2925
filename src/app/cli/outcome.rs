//! Where a command writes, and how it ends.

use std::{
    io::{self, BufWriter, Write},
    sync::LazyLock,
};

use anstream::{AutoStream, ColorChoice};

use crate::support::problem::Problem;

/// Standard output. On the classic Windows console, it turns styles into calls that set the colour.
pub type Out = BufWriter<AutoStream<io::StdoutLock<'static>>>;

const BUFFER_BYTES: usize = 1 << 16;

static COLOR: LazyLock<ColorChoice> = LazyLock::new(|| AutoStream::choice(&io::stdout()));

/// Whether styles may be written to [`Out`].
pub fn is_colored() -> bool {
    *COLOR != ColorChoice::Never
}

pub fn standard_output() -> Out {
    let stdout = io::stdout().lock();
    let stream = if is_colored() {
        AutoStream::new(stdout, *COLOR)
    } else {
        // No style is written then, so a large output need not be searched for any.
        AutoStream::always_ansi(stdout)
    };
    BufWriter::with_capacity(BUFFER_BYTES, stream)
}

/// How a command ended, as its exit code; a larger one is worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Done = 0,
    Negative = 1,
    BadInput = 2,
    Interrupted = 130,
}

impl Exit {
    pub fn answer(is_positive: bool) -> Self {
        if is_positive {
            Self::Done
        } else {
            Self::Negative
        }
    }
}

pub enum Failure {
    Problem(Problem),
    Output(io::Error),
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Outcome = Result<Exit, Failure>;

pub fn complain(problem: &Problem) -> Exit {
    problem.print();
    Exit::BadInput
}

pub fn note(text: &str) {
    _ = writeln!(io::stderr(), "note: {text}");
}
