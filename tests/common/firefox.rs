//! A headless Firefox, driven through its Marionette protocol on the loopback address.

use std::{
    fs,
    io::{Read, Write},
    net::TcpStream,
    path::Path,
    process::{Command, Stdio},
};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::wait::{Process, blocking, eventually, until};

/// With port 0, Firefox takes a free one, and names it in the profile.
const SETTINGS: &str = r#"user_pref("marionette.port", 0); user_pref("network.process.enabled", false); user_pref("network.dns.disabled", true);"#;

pub struct Firefox {
    _process: Process,
    stream: TcpStream,
    _profile: TempDir,
}

impl Firefox {
    pub fn open(file: &Path) -> Self {
        let profile = tempfile::tempdir().unwrap();
        fs::write(profile.path().join("user.js"), SETTINGS).unwrap();
        let mut command = Command::new("firefox-esr");
        command
            .args(["--headless", "--marionette", "--no-remote", "--profile"])
            .arg(profile.path())
            .env("HOME", profile.path());
        let process = Process::start(command.stdout(Stdio::null()).stderr(Stdio::null()));
        let stream = until("Firefox to listen", || {
            let port = fs::read_to_string(profile.path().join("MarionetteActivePort")).ok()?;
            TcpStream::connect(format!("127.0.0.1:{}", port.trim())).ok()
        });
        let mut firefox = Self {
            _process: process,
            stream,
            _profile: profile,
        };
        firefox.receive("Firefox's greeting");
        firefox.call("NewSession", json!({}));
        firefox.call(
            "Navigate",
            json!({"url": format!("file://{}", file.display())}),
        );
        firefox
    }

    /// A message is its length in bytes, a colon, and JSON.
    fn receive(&mut self, what: &str) -> Value {
        let mut stream = self.stream.try_clone().unwrap();
        blocking(what, move || {
            let mut length = 0;
            let mut byte = [b'0'];
            while byte != [b':'] {
                length = 10 * length + u64::from(byte[0] - b'0');
                stream.read_exact(&mut byte).unwrap();
            }
            serde_json::from_reader(stream.take(length)).unwrap()
        })
    }

    fn call(&mut self, command: &str, parameters: Value) -> Value {
        let message = json!([0, 1, format!("WebDriver:{command}"), parameters]).to_string();
        write!(self.stream, "{}:{message}", message.len()).unwrap();
        let mut answer = self.receive(&format!("Firefox's answer to {command}"));
        assert!(answer[2].is_null(), "{command}: {answer}");
        answer[3].take()
    }

    pub fn wait_for(&mut self, condition: &str) {
        let script = json!({"script": format!("return Boolean({condition})"), "args": []});
        eventually(&format!("`{condition}` in Firefox"), || {
            self.call("ExecuteScript", script.clone())["value"] == true
        });
    }

    /// `key` is a character, or one of WebDriver's codes.
    pub fn press(&mut self, key: char) {
        let actions = ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key}));
        self.call(
            "PerformActions",
            json!({"actions": [{"type": "key", "id": "keys", "actions": actions}]}),
        );
    }
}
