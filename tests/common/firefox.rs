//! A headless Firefox, driven through its Marionette protocol on the loopback address.

use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    path::Path,
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::eventually;

/// With port 0 it takes a free one, and names it in the profile.
const SETTINGS: &str = r#"user_pref("marionette.port", 0); user_pref("network.process.enabled", false); user_pref("network.dns.disabled", true);"#;

pub struct Firefox {
    process: Child,
    stream: BufReader<TcpStream>,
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
        let process = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("scripts/test installs firefox-esr");
        let mut stream = None;
        eventually("Firefox listen", || {
            let port =
                fs::read_to_string(profile.path().join("MarionetteActivePort")).unwrap_or_default();
            stream = TcpStream::connect(format!("127.0.0.1:{}", port.trim())).ok();
            stream.is_some()
        });
        let mut firefox = Self {
            process,
            stream: BufReader::new(stream.unwrap()),
            _profile: profile,
        };
        firefox.read();
        firefox.call("NewSession", json!({}));
        firefox.call(
            "Navigate",
            json!({"url": format!("file://{}", file.display())}),
        );
        firefox
    }

    fn read(&mut self) -> Value {
        let mut length = Vec::new();
        self.stream.read_until(b':', &mut length).unwrap();
        let mut message = vec![
            0;
            String::from_utf8_lossy(&length)
                .trim_end_matches(':')
                .parse()
                .unwrap()
        ];
        self.stream.read_exact(&mut message).unwrap();
        serde_json::from_slice(&message).unwrap()
    }

    fn call(&mut self, command: &str, parameters: Value) -> Value {
        let message = json!([0, 1, format!("WebDriver:{command}"), parameters]).to_string();
        write!(self.stream.get_mut(), "{}:{message}", message.len()).unwrap();
        let mut answer = self.read();
        assert!(answer[2].is_null(), "{command}: {answer}");
        answer[3].take()
    }

    pub fn wait_for(&mut self, condition: &str) {
        let script = json!({"script": format!("return Boolean({condition})"), "args": []});
        eventually(condition, || {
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

impl Drop for Firefox {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
