//! Slips of the keyboard and the word processor, which explain an error better than the parser can.

use std::ops::Range;

use crate::support::notation::{
    kind::FileKind,
    tokens::{Token, code_tokens},
};
use crate::support::problem::Problem;
use crate::support::words::{brief, invisible};

/// How far the full-width forms of Chinese and Japanese keyboards lie from their ASCII twins.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// The first character outside a string that only looks right, in a token that starts by `last`.
pub fn odd_character(kind: &FileKind, text: &str, last: usize) -> Option<(Problem, Range<usize>)> {
    let code = code_tokens(text).take_while(|(_, span)| span.start <= last);
    let words = code.filter(|(token, _)| *token == Token::Word);
    let mut symbols = words.flat_map(|(_, span)| {
        let symbols = text[span.clone()].char_indices();
        symbols.map(move |(at, symbol)| (span.start + at, symbol))
    });
    symbols.find_map(|(at, symbol)| {
        let span = at..at + symbol.len_utf8();
        let problem = unseen(text, span.clone(), symbol).or_else(|| lookalike(kind, symbol))?;
        Some((problem, span))
    })
}

fn unseen(text: &str, span: Range<usize>, symbol: char) -> Option<Problem> {
    let name = invisible(symbol)?;
    let rest = &text[span.end..];
    let mut after = code_tokens(rest).map(|(_, span)| &rest[span]);
    let place = match after.find(|word| word.chars().all(|symbol| invisible(symbol).is_none())) {
        Some(word) => format!("before `{}`", brief(word)),
        None => "at the end of the file".to_owned(),
    };
    let hint = if symbol.is_whitespace() {
        "type an ordinary space in its place"
    } else {
        "delete it"
    };
    Some(Problem::new(format!("there is {name} {place}")).hint(hint))
}

fn lookalike(kind: &FileKind, symbol: char) -> Option<Problem> {
    let full_width;
    let (what, plain) = match symbol {
        '“' | '”' | '„' | '«' | '»' => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '…' => ("an ellipsis", "..."),
        '–' | '—' | '−' | '‑' => ("a dash", "-"),
        '،' | '、' => ("another script's comma", ","),
        '！'..='～' => {
            full_width = char::from_u32(symbol as u32 - FULL_WIDTH_OFFSET)?.to_string();
            ("a full-width character", full_width.as_str())
        }
        _ => return None,
    };
    let message = format!(
        "`{symbol}` is {what}, which a {} cannot have outside a string",
        kind.noun
    );
    Some(Problem::new(message).hint(retype(plain)))
}

fn retype(plain: &str) -> String {
    format!("type `{plain}` in its place, in a plain text editor")
}

/// A string before `end` that ran on past its line, because its closing quote is curly or missing.
pub fn unclosed_string(text: &str, end: usize) -> Option<(Problem, Range<usize>)> {
    let code = code_tokens(text).take_while(|(_, span)| span.start < end);
    let (_, span) = code.filter(|(token, _)| *token == Token::Quoted).last()?;
    let written = &text[span.clone()];
    let line = written.lines().next()?;
    let runs_on =
        line.len() < written.len() || !written.ends_with(['"', '\'', '#']) || written.len() == 1;
    let runs_to_the_end = span.end == text.len() && runs_on;
    let is_cut_short =
        text[span.end..].starts_with(|next: char| next.is_alphanumeric() || next == '.');
    if !runs_to_the_end && !is_cut_short {
        return None;
    }
    let Some((at, curly)) = line.rmatch_indices(['”', '“', '’']).next() else {
        let problem = Problem::new("this string is not closed where it should be")
            .hint("end it with `\"`, and write `\\\"` for a quote inside it");
        return Some((problem, span));
    };
    let problem = Problem::new("this string ends with a curly quote, which does not close it");
    let start = span.start + at;
    Some((problem.hint(retype("\"")), start..start + curly.len()))
}
