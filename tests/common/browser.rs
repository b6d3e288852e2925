//! A headless Chromium, driven through the DevTools protocol on a pair of pipes.

#![allow(dead_code, reason = "each test file uses its own part")]

use std::{
    path::Path,
    process::{Command, Stdio},
};

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::wait::{Process, eventually};

/// Chromium takes commands on descriptor 3 and answers on 4. As root it starts only without its sandbox.
const START: &str = r#"
    [ "$(id -u)" = 0 ] && sandbox=--no-sandbox
    exec chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --remote-debugging-pipe $sandbox --user-data-dir="$0" \
        3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

pub struct Browser {
    process: Process,
    session: Option<Value>,
    calls: u64,
    /// What the page has reported without being asked.
    events: Vec<Value>,
    _profile: TempDir,
}

impl Browser {
    pub fn start(width: u32, height: u32) -> Self {
        let profile = tempfile::tempdir().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", START]).arg(profile.path());
        let mut browser = Self {
            process: Process::start(command.stdin(Stdio::piped()).stdout(Stdio::piped())),
            session: None,
            calls: 0,
            events: Vec::new(),
            _profile: profile,
        };
        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let target = json!({"targetId": tab["targetId"], "flatten": true});
        browser.session = Some(browser.call("Target.attachToTarget", target)["sessionId"].take());
        for reports in ["Network.enable", "Runtime.enable", "Log.enable"] {
            browser.call(reports, json!({}));
        }
        let screen =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        browser.call("Emulation.setDeviceMetricsOverride", screen);
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut message = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        self.process.send(&format!("{message}\0"));
        loop {
            let what = format!("Chromium's answer to {method}");
            let mut answer: Value = serde_json::from_str(&self.process.receive(&what, 0)).unwrap();
            if answer["id"] == self.calls {
                assert!(answer["error"].is_null(), "{method}: {answer}");
                return answer["result"].take();
            }
            self.events.push(answer);
        }
    }

    /// Loads the file afresh, at the link's `fragment`.
    pub fn open(&mut self, file: &Path, fragment: &str) {
        self.call("Page.navigate", json!({"url": "about:blank"}));
        self.call(
            "Page.navigate",
            json!({"url": format!("file://{}{fragment}", file.display())}),
        );
        self.wait_for("location.protocol == 'file:' && document.readyState == 'complete'");
    }

    /// The value of a JavaScript expression, once any promise has settled.
    #[track_caller]
    pub fn value(&mut self, expression: &str) -> Value {
        let question =
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut answer = self.call("Runtime.evaluate", question);
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }

    #[track_caller]
    pub fn wait_for(&mut self, condition: &str) {
        eventually(&format!("`{condition}` in Chromium"), || {
            self.value(&format!("Boolean({condition})")) == true
        });
    }

    pub fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    pub fn click(&mut self, x: u32, y: u32) {
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Puts fingers down at the first x of each pair, and lifts them at the second.
    pub fn touch(&mut self, strokes: &[[u32; 2]]) {
        self.call(
            "Emulation.setTouchEmulationEnabled",
            json!({"enabled": true, "maxTouchPoints": 2}),
        );
        for (kind, end) in [("touchStart", 0), ("touchMove", 1)] {
            let points = strokes
                .iter()
                .enumerate()
                .map(|(id, xs)| json!({"x": xs[end], "y": 200, "id": id}));
            self.call(
                "Input.dispatchTouchEvent",
                json!({"type": kind, "touchPoints": points.collect::<Value>()}),
            );
        }
        self.call(
            "Input.dispatchTouchEvent",
            json!({"type": "touchEnd", "touchPoints": []}),
        );
    }

    /// The page as a PNG file.
    pub fn screenshot(&mut self) -> Vec<u8> {
        let picture = self.call("Page.captureScreenshot", json!({}));
        STANDARD.decode(picture["data"].as_str().unwrap()).unwrap()
    }

    /// Every address that the page has asked for, but for data that it holds itself.
    pub fn requests(&self) -> Vec<&str> {
        let sent = self
            .events
            .iter()
            .filter(|event| event["method"] == "Network.requestWillBeSent");
        sent.filter_map(|event| event["params"]["request"]["url"].as_str())
            .filter(|url| !url.starts_with("data:") && !url.starts_with("blob:"))
            .collect()
    }

    /// Uncaught exceptions, and whatever the browser refused to load.
    pub fn errors(&self) -> Vec<&Value> {
        let is_error = |event: &&Value| {
            event["method"] == "Runtime.exceptionThrown"
                || event["params"]["entry"]["level"] == "error"
        };
        self.events.iter().filter(is_error).collect()
    }
}

impl Drop for Browser {
    /// Chromium closes when its pipe does, and has then let go of its profile.
    fn drop(&mut self) {
        self.process.end_input();
        if !std::thread::panicking() {
            self.process.finish();
        }
    }
}
