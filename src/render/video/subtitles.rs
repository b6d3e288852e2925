//! WebVTT and SubRip files.

use std::{ops::Range, path::Path};

/// Shows as nothing, and keeps a player from reading what stands on both sides of it as markup.
const JOINER: char = '\u{2060}';

#[derive(Clone, Debug, PartialEq)]
pub struct Cue {
    pub seconds: Range<f64>,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subtitles {
    WebVtt,
    SubRip,
}

impl Subtitles {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.to_string_lossy();
        let (_, extension) = name.rsplit_once('.')?;
        match extension.to_lowercase().as_str() {
            "vtt" => Some(Self::WebVtt),
            "srt" => Some(Self::SubRip),
            _ => None,
        }
    }

    pub fn write(self, cues: &[Cue]) -> String {
        let mut file = match self {
            Self::WebVtt => "WEBVTT\n\n".to_owned(),
            Self::SubRip => String::new(),
        };
        for (cue, number) in cues.iter().zip(1..) {
            let [start, end] =
                [cue.seconds.start, cue.seconds.end].map(|seconds| self.time(seconds));
            let lines = cue.text.lines().map(|line| self.escaped(line));
            let text = Vec::from_iter(lines).join("\n");
            file += &format!("{number}\n{start} --> {end}\n{text}\n\n");
        }
        file
    }

    fn time(self, seconds: f64) -> String {
        let milliseconds = (seconds * 1000.0).round() as u64;
        let seconds = milliseconds / 1000;
        let point = if self == Self::WebVtt { '.' } else { ',' };
        format!(
            "{:02}:{:02}:{:02}{point}{:03}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            milliseconds % 1000
        )
    }

    fn escaped(self, text: &str) -> String {
        let escape = |symbol: char| match (self, symbol) {
            (Self::WebVtt, '&') => "&amp;".to_owned(),
            (Self::WebVtt, '<') => "&lt;".to_owned(),
            (Self::WebVtt, '>') => "&gt;".to_owned(),
            // SubRip has no escapes.
            (Self::SubRip, '<' | '{' | '\\' | '&') => format!("{symbol}{JOINER}"),
            (Self::SubRip, '>') => format!("{JOINER}>"),
            _ if symbol.is_control() => " ".to_owned(),
            _ => symbol.to_string(),
        };
        text.chars().map(escape).collect()
    }
}
