//! Every wait of the tests, under one deadline. `tests/architecture.rs` refuses a wait anywhere else.

#![allow(dead_code, reason = "each test file uses its own part")]

use std::{
    io::{BufRead, BufReader, Read, Write},
    process::{Child, ChildStdout, Command, Output, Stdio},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

/// The longest that a test waits for one thing. The deadline only ends a test that would hang.
const DEADLINE: Duration = Duration::from_secs(300);
/// The pause between two looks is the time already spent, divided by this number.
const PAUSE_DIVISOR: u32 = 20;
const SHORTEST_PAUSE: Duration = Duration::from_micros(200);
const LONGEST_PAUSE: Duration = Duration::from_millis(50);

/// Looks again and again until `look` finds something. `what` follows "waited for" in the message of a failure.
#[track_caller]
pub fn until<T>(what: &str, look: impl FnMut() -> Option<T>) -> T {
    until_deadline(DEADLINE, what, look)
}

/// Looks until `look` finds something, and fails once the `deadline` has passed.
#[track_caller]
pub fn until_deadline<T>(deadline: Duration, what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        let spent = started.elapsed();
        assert!(spent < deadline, "waited {deadline:?} for {what}");
        thread::sleep((spent / PAUSE_DIVISOR).clamp(SHORTEST_PAUSE, LONGEST_PAUSE));
    }
}

/// Waits until `has_happened` is true.
#[track_caller]
pub fn eventually(what: &str, mut has_happened: impl FnMut() -> bool) {
    until(what, || has_happened().then_some(()));
}

/// Gives the result of `work`, which may block, and so runs on a thread of its own.
#[track_caller]
pub fn blocking<T: Send + 'static>(what: &str, work: impl FnOnce() -> T + Send + 'static) -> T {
    joined(what, thread::spawn(work))
}

#[track_caller]
fn joined<T>(what: &str, thread: JoinHandle<T>) -> T {
    eventually(what, || thread.is_finished());
    let result = thread.join();
    result.unwrap_or_else(|_| panic!("failed while waiting for {what}"))
}

/// Runs `command` to its end, and gives all that it wrote. Its standard input must have been set.
#[track_caller]
pub fn output(command: &mut Command) -> Output {
    Process::start(command.stdout(Stdio::piped()).stderr(Stdio::piped())).finish()
}

/// A child process, which is killed when this value is dropped.
pub struct Process {
    child: Child,
    /// The command line, for messages.
    name: String,
    /// The standard output, once a message has been read from it.
    answers: Option<BufReader<ChildStdout>>,
}

impl Process {
    #[track_caller]
    pub fn start(command: &mut Command) -> Self {
        let name = format!("{command:?}");
        match command.spawn() {
            Ok(child) => Self {
                child,
                name,
                answers: None,
            },
            Err(error) => panic!("{name}: {error}; scripts/test installs the tools"),
        }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// Writes to the piped standard input.
    #[track_caller]
    pub fn send(&mut self, text: &str) {
        let mut input = self.child.stdin.take().expect("the input is piped");
        let text = text.to_owned();
        let written = blocking(&format!("{} to take its input", self.name), move || {
            input.write_all(text.as_bytes()).map(|()| input)
        });
        self.child.stdin = Some(written.expect("the process has ended"));
    }

    /// Closes the piped standard input.
    pub fn end_input(&mut self) {
        self.child.stdin = None;
    }

    /// Reads the piped standard output up to the next byte `end`, and gives what came before that byte.
    #[track_caller]
    pub fn receive(&mut self, what: &str, end: u8) -> String {
        let unread = self.child.stdout.take().map(BufReader::new);
        let mut answers = unread.or(self.answers.take()).expect("the output is piped");
        let (answers, mut message) = blocking(what, move || {
            let mut message = Vec::new();
            answers.read_until(end, &mut message).unwrap();
            (answers, message)
        });
        self.answers = Some(answers);
        let name = &self.name;
        assert!(message.pop() == Some(end), "{name} ended before {what}");
        String::from_utf8(message).unwrap()
    }

    /// Waits for the process to end, and gives what it wrote to pipes that nothing else reads.
    #[track_caller]
    pub fn finish(&mut self) -> Output {
        let stdout = self.child.stdout.take().map(read_all);
        let stderr = self.child.stderr.take().map(read_all);
        let what = format!("the end of {}", self.name);
        let status = until(&what, || self.child.try_wait().unwrap());
        let what = format!("the last output of {}", self.name);
        let [stdout, stderr] =
            [stdout, stderr].map(|pipe| pipe.map_or(Vec::new(), |pipe| joined(&what, pipe)));
        Output {
            status,
            stdout,
            stderr,
        }
    }

    /// Ends the process at once, with no chance to tidy up.
    #[track_caller]
    pub fn kill(&mut self) {
        _ = self.child.kill();
        let what = format!("the death of {}", self.name);
        eventually(&what, || !matches!(self.child.try_wait(), Ok(None)));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

fn read_all(mut pipe: impl Read + Send + 'static) -> JoinHandle<Vec<u8>> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        pipe.read_to_end(&mut bytes).unwrap();
        bytes
    })
}
