//! Where a command writes, and how it ends.

use std::io::{self, BufWriter, Write};

use crate::problem::Problem;

/// Standard output, which passes styles through as they are; `report` uses none off a terminal.
pub type Out = BufWriter<io::StdoutLock<'static>>;

const BUFFER_BYTES: usize = 1 << 16;

pub fn standard_output() -> Out {
    BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock())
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
