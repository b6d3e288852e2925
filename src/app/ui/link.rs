//! What follows the `#` in the page's address. A link is a saved file, so every form here must open for good.

use std::io::{Read, Write};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, write::ZlibEncoder};

use crate::scene::file::Ask;
use crate::support::{problem::Problem, words::brief};

/// `files=1.…` holds the JSON of the files' names and texts, through zlib and then Base64 for addresses.
const VERSION: u32 = 1;
/// Characters of a link, and bytes of what it unpacks to.
const LONGEST: usize = 100_000;
const LARGEST: u64 = 1 << 20;

#[derive(Debug, Default, PartialEq)]
pub enum Target {
    #[default]
    Demo,
    Board(String),
    BuiltIn(String),
    /// Names and texts. The first is opened.
    Files(Vec<(String, String)>),
}

#[derive(Debug, Default, PartialEq)]
pub struct Link {
    pub target: Target,
    pub ask: Option<Ask>,
    pub explains: bool,
    /// The slide at which a talk opens, counted from 1.
    pub slide: Option<usize>,
}

fn too_large() -> Problem {
    Problem::new("that is too large for a link").hint("share it as a file")
}

impl Link {
    pub fn parse(fragment: &str) -> Result<Self, Problem> {
        if fragment.len() > LONGEST {
            return Err(too_large());
        }
        let mut link = Self::default();
        for part in fragment.split('&').filter(|part| !part.is_empty()) {
            match part.split_once('=').unwrap_or((part, "")) {
                ("board", text) => link.target = Target::Board(text.to_owned()),
                ("open", name) => link.target = Target::BuiltIn(name.to_owned()),
                ("files", packed) => link.target = Target::Files(unpacked(packed)?),
                ("ask", "try") => link.ask = Some(Ask::Try),
                ("ask", "predict") => link.ask = Some(Ask::Predict),
                ("ask", "guess") => link.ask = Some(Ask::Guess),
                ("explain", "") => link.explains = true,
                ("slide", number) if number.parse::<usize>().is_ok_and(|number| number > 0) => {
                    link.slide = number.parse().ok()
                }
                ("end", "") => {}
                _ => {
                    let problem = Problem::new(format!("`{}` means nothing here", brief(part)));
                    return Err(problem.hint("write `board=RR.B` or `open=NAME`, and then any of `&ask=try`, `&ask=guess`, `&explain` and `&slide=3`"));
                }
            }
        }
        Ok(link)
    }
}

pub fn packed(files: &[(String, String)]) -> Result<String, Problem> {
    let json = serde_json::to_vec(files).map_err(Problem::new)?;
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    let bytes = encoder
        .write_all(&json)
        .and_then(|()| encoder.finish())
        .map_err(Problem::new)?;
    let mut fragment = format!("files={VERSION}.{}", URL_SAFE_NO_PAD.encode(bytes));
    // Chats and Markdown take final punctuation for the end of a sentence.
    if fragment.ends_with(['-', '_']) {
        fragment += "&end";
    }
    (json.len() as u64 <= LARGEST && fragment.len() <= LONGEST)
        .then_some(fragment)
        .ok_or_else(too_large)
}

fn unpacked(packed: &str) -> Result<Vec<(String, String)>, Problem> {
    let damaged =
        || Problem::new("it is damaged").hint("it may have been cut short when it was sent");
    let (version, packed) = packed.split_once('.').ok_or_else(damaged)?;
    if version.parse::<u32>().map_err(|_| damaged())? > VERSION {
        return Err(Problem::new("it was made by a newer lanesort")
            .hint("open it on the site that it was copied from"));
    }
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let mut json = Vec::new();
    if ZlibDecoder::new(&bytes[..])
        .take(LARGEST + 1)
        .read_to_end(&mut json)
        .map_err(|_| damaged())? as u64
        > LARGEST
    {
        return Err(too_large());
    }
    serde_json::from_slice(&json)
        .ok()
        .filter(|files: &Vec<_>| !files.is_empty())
        .ok_or_else(damaged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::talk;
    use crate::scene::file::{BUILT_IN, Document};

    #[test]
    fn links_of_version_1_open() {
        let files = vec![("a.ron".to_owned(), r#"(start: Row("R.B"))"#.to_owned())];
        for fragment in [
            "files=1.eJyLjlZK1CvKz1PSUdIoLkksKrFSCMov14hRCtJzilHS1FSKjQUAvuAKIw",
            &packed(&files).unwrap(),
        ] {
            assert_eq!(
                Link::parse(fragment).unwrap().target,
                Target::Files(files.clone())
            );
        }
        let expected = Link {
            target: Target::Board("..B/R..".to_owned()),
            ask: Some(Ask::Try),
            explains: true,
            slide: Some(3),
        };
        assert_eq!(
            Link::parse("board=..B/R..&ask=try&explain&slide=3").unwrap(),
            expected
        );
    }

    #[test]
    fn released_links_open() {
        let released = concat!(
            include_str!("../../../tests/released/links.txt"),
            include_str!("../../../tests/released/links-bffb820.txt")
        );
        for fragment in released.lines() {
            let mut scenes = match Link::parse(fragment).unwrap().target {
                Target::Files(files) => files,
                Target::Board(text) => vec![(String::new(), format!("(start: Row({text:?}))"))],
                Target::BuiltIn(name) => {
                    let scenes = BUILT_IN.iter().map(|scene| scene.name);
                    assert!(
                        scenes
                            .chain(talk::BUILT_IN.map(|talk| talk.name))
                            .any(|known| known == name)
                    );
                    continue;
                }
                Target::Demo => panic!("{fragment}"),
            };
            let (name, text) = scenes.pop().unwrap();
            Document::read(&name, &text).unwrap();
        }
    }

    #[test]
    fn a_bad_link_says_what_is_wrong() {
        let whole = packed(&[("a.ron".to_owned(), "text".to_owned())]).unwrap();
        let mut bomb = ZlibEncoder::new(Vec::new(), Compression::best());
        bomb.write_all(&vec![b' '; 2 << 20]).unwrap();
        for (fragment, cause) in [
            (whole[..whole.len() - 12].to_owned(), "damaged"),
            (whole.replace("=1.", "=2."), "newer"),
            (
                format!("files=1.{}", URL_SAFE_NO_PAD.encode(bomb.finish().unwrap())),
                "too large",
            ),
            ("R".repeat(LONGEST + 1), "too large"),
            ("ask=me".to_owned(), "means nothing"),
            ("open=paper&slide=0".to_owned(), "means nothing"),
        ] {
            assert!(
                Link::parse(&fragment).unwrap_err().message.contains(cause),
                "{cause}"
            );
        }
    }
}
