//! The `ron` crate's errors, in an author's words and at the right token.

use std::ops::Range;

use ron::{Error, error::SpannedError};

use super::{
    Kind,
    tokens::{Token, code_tokens, tokens},
};
use crate::{
    problem::{Problem, offset_of},
    words::closest,
};

const SMALLEST: &str = "the smallest scene is `(start: Row(\"RR..RBR.B\"))`";

pub fn explain(kind: &Kind, error: &SpannedError, file: &str, text: &str) -> Problem {
    let code = || code_tokens(text);
    if code().next().is_none() {
        return Problem::new(format!("the {} is empty", kind.noun))
            .hint(format!("the smallest {} is `{}`", kind.noun, kind.smallest))
            .at(file, text, 0..0);
    }
    if let Some((problem, span)) = newer_version(kind, text) {
        return problem.at(file, text, span);
    }
    let stop = offset_of(text, error.span.end.line, error.span.end.col);
    // The parser stops after a word that it has read, and before one that it cannot read.
    let behind = code()
        .take_while(|(_, span)| span.start < stop)
        .last()
        .map_or(0..0, |(_, span)| span);
    let ahead = code()
        .map(|(_, span)| span)
        .find(|span| span.end > stop)
        .unwrap_or(behind.end..behind.end);
    let (problem, span) = typography(text, ahead.clone())
        .map(|problem| (problem, ahead.clone()))
        .or_else(|| unclosed_string(text, ahead.end))
        .unwrap_or_else(|| reworded(&error.code, text, behind, ahead));
    problem.at(file, text, span)
}

/// A newer format may have fields that this one lacks, so its version is the better explanation.
fn newer_version(kind: &Kind, text: &str) -> Option<(Problem, Range<usize>)> {
    let code = code_tokens(text).map(|(_, span)| span);
    let span = code
        .skip_while(|span| &text[span.clone()] != "version")
        .nth(2)?;
    Some((
        kind.check_version(text[span.clone()].parse().ok()?).err()?,
        span,
    ))
}

fn typography(text: &str, span: Range<usize>) -> Option<Problem> {
    let (what, plain) = match text[span.start..].chars().next()? {
        '“' | '”' | '„' | '«' | '»' => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '…' => ("an ellipsis", "..."),
        '–' | '—' | '−' => ("a dash", "-"),
        _ => return None,
    };
    let message = format!(
        "`{}` is {what}, which a scene cannot have outside a string",
        &text[span]
    );
    Some(Problem::new(message).hint(format!(
        "a word processor put it in: type `{plain}`, in a plain text editor"
    )))
}

/// A string before `end` that ran on past its line, because its closing quote is curly or missing.
fn unclosed_string(text: &str, end: usize) -> Option<(Problem, Range<usize>)> {
    let strings = tokens(text).filter(|(token, span)| *token == Token::Quoted && span.start < end);
    let (_, span) = strings.last()?;
    let written = &text[span.clone()];
    let line = written.lines().next()?;
    let runs_on =
        line.len() < written.len() || !written.ends_with(['"', '\'', '#']) || written.len() == 1;
    let stray =
        text[span.end..].starts_with(char::is_alphanumeric) || text[span.end..].starts_with('.');
    if !(span.end == text.len() && runs_on || stray) {
        return None;
    }
    Some(match line.rfind(['”', '“', '’']) {
        Some(at) => {
            let curly = span.start + at..span.start + at + '”'.len_utf8();
            let problem =
                Problem::new("this string ends with a curly quote, which does not close it");
            (
                problem.hint("a word processor put it in: type `\"`, in a plain text editor"),
                curly,
            )
        }
        None => {
            let hint = "end it with `\"`, and write `\\\"` for a quote inside it";
            (
                Problem::new("this string is not closed where it should be").hint(hint),
                span,
            )
        }
    })
}

fn unknown(kind: &str, found: &str, expected: &[&str]) -> Problem {
    let hint = match closest(found, expected.iter().copied()) {
        Some(likely) => format!("did you mean `{likely}`?"),
        None => format!("choose from `{}`", expected.join("`, `")),
    };
    Problem::new(format!("unknown {kind} `{}`", brief(found))).hint(hint)
}

fn brief(word: &str) -> &str {
    &word[..word.floor_char_boundary(40)]
}

fn reworded(
    code: &Error,
    text: &str,
    behind: Range<usize>,
    ahead: Range<usize>,
) -> (Problem, Range<usize>) {
    let said = |message: &str, hint: &str| Problem::new(message).hint(hint);
    let next = brief(&text[ahead.clone()]);
    let found = if next.is_empty() {
        "the end of the file".to_owned()
    } else {
        format!("`{next}`")
    };
    let expected = |what: &str, hint: &str| {
        (
            said(&format!("expected {what}, but found {found}"), hint),
            ahead.clone(),
        )
    };
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let number = if is_number(next) {
        ahead.clone()
    } else {
        behind.clone()
    };
    let field = code_tokens(&text[..ahead.start])
        .map(|(_, span)| &text[span])
        .fold(["", ""], |[_, last], word| [last, word])[0];
    match code {
        Error::NoSuchEnumVariant { found, .. } if found == "none" => {
            (unknown("variant", found, &["None"]), behind)
        }
        Error::ExpectedDifferentStructName { .. } if next == ":" => (
            said("the scene has no brackets around its fields", SMALLEST),
            behind,
        ),
        Error::SuggestRawIdentifier(word) => {
            let hint = if word.eq_ignore_ascii_case("4k") {
                "write `Ultra`"
            } else {
                "a name is one word of letters, as in `BottomRow`"
            };
            (
                said(&format!("`{}` is not a name", brief(word)), hint),
                ahead,
            )
        }
        Error::ExpectedAttribute => (
            said(
                "`#` does not start a comment in a scene",
                "write `//`; for a list of boards, use `solve --batch`",
            ),
            behind,
        ),
        Error::ExpectedIdentifier if field == "start" => {
            expected("a kind of start", "write a board as `Row(\"RR..B\")`")
        }
        Error::NoSuchStructField {
            expected, found, ..
        } => (unknown("field", found, expected), behind),
        Error::NoSuchEnumVariant {
            expected, found, ..
        } => (unknown("variant", found, expected), behind),
        Error::ExpectedDifferentStructName { expected, found } => {
            (unknown("name", found, &[expected]), behind)
        }
        Error::MissingStructField { field, .. } => {
            let hint = if *field == "start" {
                SMALLEST
            } else {
                "add it before this bracket"
            };
            (
                said(&format!("the field `{field}` is missing"), hint),
                ahead,
            )
        }
        Error::DuplicateStructField { field, .. } => (
            said(
                &format!("the field `{field}` is given twice"),
                "remove one of the two",
            ),
            behind,
        ),
        Error::Message(message) => (
            said(
                message,
                "write `Red`, `Blue` or a group such as `Group('G')`",
            ),
            behind,
        ),
        Error::ExpectedComma if is_number(next) && ahead == behind => {
            expected("a whole number", "round it")
        }
        Error::ExpectedInteger | Error::IntegerOutOfBounds | Error::InvalidValueForType { .. }
            if is_number(&text[number.clone()]) =>
        {
            let written = brief(&text[number.clone()]);
            let fault = match written.parse::<f64>() {
                Ok(value) if value.is_sign_negative() => "is negative",
                Ok(value) if !value.is_finite() => "is not finite",
                _ => "is too large",
            };
            (
                said(
                    &format!("`{written}` {fault}"),
                    "write a whole number from 0 to 4,294,967,295",
                ),
                number,
            )
        }
        Error::ExpectedInteger => {
            expected("a whole number", "write digits without quotes, as in `12`")
        }
        Error::ExpectedFloat => expected("a number", "write digits without quotes, as in `1.5`"),
        Error::ExpectedString => expected("text in double quotes", "write it as in `\"RR..B\"`"),
        Error::ExpectedChar => expected("one letter in single quotes", "write it as in `'G'`"),
        Error::ExpectedBoolean => expected(
            "`true` or `false`",
            "write it in lower case, without quotes",
        ),
        Error::ExpectedIdentifier if !next.is_empty() => {
            expected("a name", "names take no quotes, as in `Auto`")
        }
        Error::ExpectedArray => expected("a list", "lists stand in square brackets: `[a, b]`"),
        Error::ExpectedMapColon => expected("`:`", "write fields as `name: value`"),
        Error::ExpectedNamedStructLike(_) | Error::ExpectedStructLike => expected("`(`", SMALLEST),
        Error::TrailingCharacters => {
            expected("the end of the scene", "an earlier `)` closed it too soon")
        }
        Error::ExpectedComma
        | Error::ExpectedStructLikeEnd
        | Error::ExpectedArrayEnd
        | Error::ExpectedIdentifier
        | Error::Eof => expected(
            "`,` or a closing bracket",
            "put a comma after each value, and close every `(` and `[`",
        ),
        Error::InvalidEscape(_) => (
            said(
                "a backslash starts an escape that does not exist",
                "write `\\\\` for a backslash",
            ),
            ahead,
        ),
        other => {
            let message = other.to_string();
            (
                said(&message[..message.floor_char_boundary(200)], SMALLEST),
                ahead,
            )
        }
    }
}
