//! A virtual X display, for the tests and benchmarks that open the real window.

use std::process::{Command, Stdio};

use crate::common::wait::Process;

/// Starts Xvfb at 1280×720, and gives the server with the value for `DISPLAY`. Keys do not repeat, since on a busy
/// machine a release can come late enough to press a key twice.
pub fn xvfb() -> (Process, String) {
    let mut command = Command::new("Xvfb");
    command
        .args("-displayfd 1 -screen 0 1280x720x24 -nolisten tcp -noreset -r".split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut server = Process::start(&mut command);
    let number = server.receive("Xvfb's display number", b'\n');
    (server, format!(":{number}"))
}
