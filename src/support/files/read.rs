//! Reading text whole or by lines: any BOM, UTF-16 or Windows-1252, and any line ending.

use std::{
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::style::{Style, declared_encoding, decode, utf8_or_windows};
use crate::support::{limits::INPUT_BYTES, platform, problem::Problem};

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Problem> {
    if path == Path::new("-") {
        // Where the system has this name, it leads to any file that the shell has redirected.
        super::mark_as_input(Path::new("/dev/stdin"));
        return Ok(Box::new(io::stdin()));
    }
    super::mark_as_input(path);
    platform::open(path).map_err(|error| Problem::io("read", path, &error))
}

/// A whole file with LF line endings.
pub fn read_text(path: &Path) -> Result<String, Problem> {
    read_styled(path).map(|(text, _)| text)
}

/// A whole file with LF line endings, and how it was stored.
pub fn read_styled(path: &Path) -> Result<(String, Style), Problem> {
    let limit = INPUT_BYTES as u64;
    let too_large = || past_the_limit(&path.display().to_string());
    if path.metadata().is_ok_and(|file| file.len() > limit) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    let read = open(path)?.take(limit + 1).read_to_end(&mut bytes);
    match read.map_err(|error| Problem::io("read", path, &error))? {
        0..=INPUT_BYTES => Ok(decode(bytes)),
        _ => Err(too_large()),
    }
}

fn past_the_limit(what: &str) -> Problem {
    let mebibytes = INPUT_BYTES >> 20;
    Problem::new(format!("{what} is past the limit of {mebibytes} MiB"))
}

/// The lines of a stream of any length, decoded as [`read_text`] would. A line past the limit is an inner error.
pub struct Lines {
    reader: Box<dyn BufRead + Send>,
    after_carriage_return: bool,
    /// The rest of a line that was refused for its length is still to come.
    skipping: bool,
}

impl Lines {
    pub fn new(source: Box<dyn Read + Send>) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        // One read must settle the encoding: whoever sent a short first line may be waiting for its answer.
        let start = source.fill_buf()?;
        let wide = declared_encoding(start).filter(|&encoding| encoding != UTF_8);
        let reader: Box<dyn BufRead + Send> =
            if wide.is_some() || Encoding::for_bom(start).is_some() {
                let mut builder = DecodeReaderBytesBuilder::new();
                builder.encoding(wide).utf8_passthru(true).strip_bom(true);
                Box::new(BufReader::new(builder.build(source)))
            } else {
                Box::new(source)
            };
        Ok(Self {
            reader,
            after_carriage_return: false,
            skipping: false,
        })
    }

    pub fn next_line(&mut self) -> io::Result<Option<Result<String, Problem>>> {
        let mut line = Vec::new();
        loop {
            let chunk = self.reader.fill_buf()?;
            if chunk.is_empty() {
                return Ok((!line.is_empty()).then(|| Ok(utf8_or_windows(line).0)));
            }
            if std::mem::take(&mut self.after_carriage_return) && chunk[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = chunk.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(chunk.len());
            if !self.skipping {
                line.extend_from_slice(&chunk[..length]);
            }
            self.after_carriage_return = chunk.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if line.len() > INPUT_BYTES {
                self.skipping = end.is_none();
                return Ok(Some(Err(past_the_limit("the line"))));
            } else if end.is_some() && !std::mem::take(&mut self.skipping) {
                return Ok(Some(Ok(utf8_or_windows(line).0)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use encoding_rs::WINDOWS_1252;

    use super::*;

    fn lines(bytes: Vec<u8>) -> Vec<Result<String, Problem>> {
        let mut lines = Lines::new(Box::new(Cursor::new(bytes))).unwrap();
        std::iter::from_fn(|| lines.next_line().unwrap()).collect()
    }

    #[test]
    fn a_short_first_line_is_given_without_waiting_for_more() {
        struct Silent;
        impl Read for Silent {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                Err(io::ErrorKind::WouldBlock.into())
            }
        }
        for line in ["", "?"] {
            let mut lines =
                Lines::new(Box::new(Cursor::new(format!("{line}\n")).chain(Silent))).unwrap();
            assert_eq!(lines.next_line().unwrap(), Some(Ok(line.to_owned())));
        }
    }

    #[test]
    fn every_encoding_and_line_ending_gives_the_same_text() {
        for ending in ["\n", "\r\n", "\r"] {
            let text = format!("# café…{ending}{ending}RB");
            let marked = format!("\u{feff}{text}");
            let wide = |text: &str, order: fn(u16) -> [u8; 2]| {
                text.encode_utf16().flat_map(order).collect()
            };
            let files: [Vec<u8>; 7] = [
                text.clone().into(),
                marked.clone().into(),
                WINDOWS_1252.encode(&text).0.into(),
                wide(&marked, u16::to_le_bytes),
                wide(&marked, u16::to_be_bytes),
                wide(&text, u16::to_le_bytes),
                wide(&text, u16::to_be_bytes),
            ];
            for bytes in files {
                let (decoded, style) = decode(bytes.clone());
                assert_eq!(decoded, "# café…\n\nRB");
                assert_eq!(style.encode(&decoded), bytes);
                let wanted = ["# café…", "", "RB"].map(|line| Ok(line.to_owned()));
                assert_eq!(lines(bytes), wanted);
            }
        }
    }

    #[test]
    fn the_line_after_an_overlong_one_is_read() {
        let read = lines([&vec![b'.'; INPUT_BYTES + 100_000][..], b"\nRB\n"].concat());
        assert_eq!(read, [Err(past_the_limit("the line")), Ok("RB".to_owned())]);
    }
}
