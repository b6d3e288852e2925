//! How a text file is stored, so that it can be written back the same way.

use std::collections::{HashMap, VecDeque};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const BOM: char = '\u{feff}';
const LINE_ENDS: [&str; 3] = ["\r", "\r\n", "\n"];

/// A file's encoding and line ends. The default is UTF-8 with LF.
#[derive(Clone, Debug)]
pub struct Style {
    encoding: &'static Encoding,
    has_bom: bool,
    /// The commonest, which new lines get.
    line_end: &'static str,
    /// In a file with several kinds, the ends that each line had wherever it stood.
    mixed_ends: HashMap<String, VecDeque<&'static str>>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            encoding: UTF_8,
            has_bom: false,
            line_end: "\n",
            mixed_ends: HashMap::new(),
        }
    }
}

/// The encoding that a BOM names, or UTF-16 by the zero half of a first ASCII character.
pub(super) fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    match (Encoding::for_bom(start), start) {
        (Some((encoding, _)), _) => Some(encoding),
        (None, [1..=127, 0, ..]) => Some(UTF_16LE),
        (None, [0, 1..=127, ..]) => Some(UTF_16BE),
        (None, _) => None,
    }
}

pub(super) fn utf8_or_windows(bytes: Vec<u8>) -> (String, &'static Encoding) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, UTF_8),
        Err(error) => {
            let (text, _) = WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
            (text.into_owned(), WINDOWS_1252)
        }
    }
}

/// The text of a file with LF line ends, and how it was stored.
pub fn decode(bytes: Vec<u8>) -> (String, Style) {
    let has_bom = Encoding::for_bom(&bytes).is_some();
    let (text, encoding) = match declared_encoding(&bytes) {
        Some(encoding) => (encoding.decode_with_bom_removal(&bytes).0.into(), encoding),
        None => utf8_or_windows(bytes),
    };
    let mut style = Style {
        encoding,
        has_bom,
        ..Style::default()
    };
    if !text.contains('\r') {
        return (text, style);
    }
    let count = |wanted: &str| ended_lines(&text).filter(|(_, end)| *end == wanted).count();
    let commonest = LINE_ENDS.into_iter().max_by_key(|end| count(end));
    style.line_end = commonest.unwrap_or(style.line_end);
    if ended_lines(&text).any(|(_, end)| end != style.line_end) {
        for (line, end) in ended_lines(&text) {
            let ends = style.mixed_ends.entry(line.to_owned()).or_default();
            ends.push_back(end);
        }
    }
    (text.replace("\r\n", "\n").replace('\r', "\n"), style)
}

/// Each line that has an end, with that end.
fn ended_lines(mut text: &str) -> impl Iterator<Item = (&str, &'static str)> {
    std::iter::from_fn(move || {
        let (line, rest) = text.split_at(text.find(['\r', '\n'])?);
        let end = match rest.as_bytes() {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ => "\n",
        };
        text = &rest[end.len()..];
        Some((line, end))
    })
}

impl Style {
    pub fn can_hold(&self, symbol: char) -> bool {
        if self.encoding != WINDOWS_1252 || symbol.is_ascii() {
            return true;
        }
        let (_, _, is_unmappable) = WINDOWS_1252.encode(symbol.encode_utf8(&mut [0; 4]));
        !is_unmappable
    }

    /// Bytes that [`decode`] as `text`. They are UTF-8 if this encoding would be misread.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let stored = self.with_line_ends(text);
        let bytes = match self.encoding.name() {
            "UTF-16LE" => stored.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "UTF-16BE" => stored.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => self.encoding.encode(&stored).0.into_owned(),
        };
        let (read_back, _) = decode(bytes.clone());
        if read_back == text {
            bytes
        } else {
            stored.into_bytes()
        }
    }

    fn with_line_ends(&self, text: &str) -> String {
        let mut mixed_ends = self.mixed_ends.clone();
        let mut stored = String::from_iter(self.has_bom.then_some(BOM));
        for line in text.split_inclusive('\n') {
            let Some(line) = line.strip_suffix('\n') else {
                return stored + line;
            };
            let own_end = mixed_ends.get_mut(line).and_then(VecDeque::pop_front);
            stored += line;
            stored += match own_end.unwrap_or(self.line_end) {
                // A line feed would join the carriage return that ends the line before.
                "\n" if stored.ends_with('\r') => "\r",
                end => end,
            };
        }
        stored
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_keeps_its_own_end_and_a_new_one_gets_the_commonest() {
        let (text, style) = decode(b"a\r\nb\n\r\n\nc\rd\r\ne\r\nf".to_vec());
        assert_eq!(text, "a\nb\n\n\nc\nd\ne\nf");
        let edited = text.replace("b\n", "new\nb\n");
        assert_eq!(
            style.encode(&edited),
            b"a\r\nnew\r\nb\n\r\n\nc\rd\r\ne\r\nf"
        );
    }

    #[test]
    fn windows_1252_that_would_pass_for_utf_8_is_not_written() {
        let (_, style) = decode(b"caf\xe9".to_vec());
        assert_eq!(style.encode("thé"), b"th\xe9");
        assert_eq!(style.encode("Ã©"), "Ã©".as_bytes());
    }
}
