//! Splits RON text where the `ron` crate does, but keeps the comments and never fails.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open,
    Close,
    Comma,
    Colon,
    Comment,
    /// A whole attribute, such as `#![enable(...)]`.
    Attribute,
    /// A string or a character.
    Quoted,
    /// A name, a number or a stray symbol.
    Word,
}

pub type Spanned = (Token, Range<usize>);

/// The tokens of any text at all.
pub fn tokens(text: &str) -> impl Iterator<Item = Spanned> {
    split(text, |rest| match attribute_length(rest) {
        Some(length) => (Token::Attribute, length),
        None => first_token(rest),
    })
}

/// The tokens that make up values.
pub fn code_tokens(text: &str) -> impl Iterator<Item = Spanned> {
    tokens(text).filter(|(token, _)| !matches!(token, Token::Comment | Token::Attribute))
}

pub fn comments(text: &str) -> impl Iterator<Item = &str> {
    let comments = tokens(text).filter(|(token, _)| *token == Token::Comment);
    comments.map(|(_, span)| &text[span])
}

/// RON's white space, which is neither ASCII's nor Unicode's.
pub fn is_space(symbol: char) -> bool {
    matches!(
        symbol,
        ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}'
    )
}

/// A name without the `r#` that may stand before it.
pub fn plain_name(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

/// The first bracket that is more than `limit` deep.
pub fn too_deep(text: &str, limit: usize) -> Option<Range<usize>> {
    let mut deep =
        with_depth(text).filter(|(depth, (token, _))| *token == Token::Open && *depth == limit);
    deep.next().map(|(_, (_, span))| span)
}

/// The name before the outermost bracket, such as "Talk". The rest of the text may be broken.
pub fn root_name(text: &str) -> Option<&str> {
    let mut code = code_tokens(text);
    match (code.next()?, code.next()?) {
        ((Token::Word, name), (Token::Open, _)) => Some(plain_name(&text[name])),
        _ => None,
    }
}

/// Whether the outermost bracket holds the field `name`. The rest of the text may be broken.
pub fn has_root_field(text: &str, name: &str) -> bool {
    root_field(text, name).is_some()
}

/// The first token of the value of a field in the outermost bracket; empty at the end of the text.
pub fn root_field(text: &str, name: &str) -> Option<Range<usize>> {
    let mut code = with_depth(text);
    let mut follows_name = false;
    code.find(|(depth, (token, span))| {
        let is_its_colon = follows_name && *token == Token::Colon;
        follows_name = *depth == 1 && plain_name(&text[span.clone()]) == name;
        is_its_colon
    })?;
    let end = text.len()..text.len();
    Some(code.next().map_or(end, |(_, (_, span))| span))
}

/// Each token of code, with the number of brackets that are open before it.
fn with_depth(text: &str) -> impl Iterator<Item = (usize, Spanned)> {
    code_tokens(text).scan(0usize, |depth, (token, span)| {
        let before = *depth;
        match token {
            Token::Open => *depth += 1,
            Token::Close => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some((before, (token, span)))
    })
}

/// `first` gives the kind and length of the token that starts a text.
fn split(text: &str, first: fn(&str) -> (Token, usize)) -> impl Iterator<Item = Spanned> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start_matches(is_space);
        if rest.is_empty() {
            return None;
        }
        let start = text.len() - rest.len();
        let (token, length) = first(rest);
        end = start + length;
        Some((token, start..end))
    })
}

fn first_token(rest: &str) -> (Token, usize) {
    match rest.as_bytes() {
        [b'(' | b'[' | b'{', ..] => (Token::Open, 1),
        [b')' | b']' | b'}', ..] => (Token::Close, 1),
        [b',', ..] => (Token::Comma, 1),
        // As in Rust's `Mode::Top`, which is a slip.
        [b':', b':', ..] => (Token::Word, 2),
        [b':', ..] => (Token::Colon, 1),
        [b'/', b'/', ..] => (Token::Comment, rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => (Token::Comment, block_comment_length(rest)),
        [b'"' | b'\'', ..] => (Token::Quoted, quoted_length(rest)),
        [b'b', b'\'', ..] => (Token::Quoted, 1 + quoted_length(&rest[1..])),
        [b'r', b'"' | b'#', ..] => match raw_string_length(rest) {
            Some(length) => (Token::Quoted, length),
            None => (Token::Word, "r#".len() + word_length(&rest["r#".len()..])),
        },
        _ => {
            let one_symbol = rest.ceil_char_boundary(1);
            (Token::Word, word_length(rest).max(one_symbol))
        }
    }
}

fn word_length(rest: &str) -> usize {
    let is_in_word = |symbol: char| symbol.is_alphanumeric() || "_.+-".contains(symbol);
    rest.len() - rest.trim_start_matches(is_in_word).len()
}

/// An attribute may hold comments anywhere, and a `]` in a string.
fn attribute_length(rest: &str) -> Option<usize> {
    if !rest.starts_with('#') {
        return None;
    }
    let code = split(rest, first_token).filter(|(token, _)| *token != Token::Comment);
    let mut spans = code.map(|(_, span)| span);
    for opening in ["#", "!", "["] {
        spans.next().filter(|span| &rest[span.clone()] == opening)?;
    }
    let closing = spans.find(|span| &rest[span.clone()] == "]");
    Some(closing.map_or(rest.len(), |span| span.end))
}

fn quoted_length(rest: &str) -> usize {
    const LONE_APOSTROPHE: &str = "'''";
    if rest.starts_with(LONE_APOSTROPHE) {
        return LONE_APOSTROPHE.len();
    }
    let bytes = rest.as_bytes();
    let mut at = 1;
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    rest.len().min(at + 1)
}

fn raw_string_length(rest: &str) -> Option<usize> {
    let after_hashes = rest[1..].trim_start_matches('#');
    let body = after_hashes.strip_prefix('"')?;
    let hashes = &rest[1..rest.len() - after_hashes.len()];
    let closing = format!("\"{hashes}");
    let after = body.split_once(&closing).map_or("", |(_, after)| after);
    Some(rest.len() - after.len())
}

fn block_comment_length(rest: &str) -> usize {
    let mut depth = 0;
    let mut at = 0;
    while at < rest.len() {
        match rest.as_bytes()[at..] {
            [b'/', b'*', ..] => depth += 1,
            [b'*', b'/', ..] => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
        if depth == 0 {
            break;
        }
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn attributes_raw_names_and_odd_spaces_split_as_ron_reads_them() {
        let text = "# /*]*/ ! [schema = \"a[1]\"]\u{200e}r#a: r#\"\"\"#,''' b'(' /*/**/*/\u{a0}";
        let written: Vec<&str> = tokens(text).map(|(_, span)| &text[span]).collect();
        let wanted = [
            "# /*]*/ ! [schema = \"a[1]\"]",
            "r#a",
            ":",
            "r#\"\"\"#",
            ",",
            "'''",
            "b'('",
            "/*/**/*/",
            "\u{a0}",
        ];
        assert_eq!(written, wanted);
    }

    #[test]
    fn the_kind_of_a_file_shows_even_if_it_is_broken() {
        let text = "#![type = \"x\"] // Scene(\nTalk (video: (start: 1), \"title\": 2, slides: [";
        assert_eq!(root_name(text), Some("Talk"));
        assert_eq!(root_name("(slides: Talk())"), None);
        assert!(has_root_field(text, "slides"));
        assert!(!has_root_field(text, "start"));
        assert!(!has_root_field(text, "title"));
    }
}
