//! The `ron` crate's errors, in an author's words, at the right token, and with the right spelling.

mod example;
mod misfit;
mod phrase;
mod respell;
mod shape;
#[cfg(test)]
mod tests;
mod typing;

use std::ops::Range;

use ron::{Error, error::SpannedError};

pub use self::shape::Slot;
use self::{misfit::Misfit, phrase::Phrase, shape::TypeShape};
use super::{
    kind::FileKind,
    outline::Node,
    tokens::{code_tokens, root_field},
};
use crate::support::limits;
use crate::support::problem::{Problem, offset_of};
use crate::support::words::{brief, grouped};

/// The most that is shown of a message of `ron`'s own.
const MESSAGE_BYTES: usize = 200;

/// A larger file was not typed by hand, and its outline would take much memory.
const STUDIED_BYTES: usize = 8 << 20;

/// A problem, and the bytes that it is about.
type Finding = (Problem, Range<usize>);

/// Why `text` does not read as the type of `root`.
pub fn explain(
    kind: &FileKind,
    root: Slot,
    error: &SpannedError,
    file: &str,
    text: &str,
) -> Problem {
    let spans = || code_tokens(text).map(|(_, span)| span);
    if spans().next().is_none() {
        return Problem::new(format!("the {} is empty", kind.noun))
            .hint(kind.smallest_hint())
            .at(file, text, 0..0);
    }
    let stop = offset_of(text, error.span.end.line, error.span.end.col);
    let behind = spans().take_while(|span| span.start < stop).last();
    let behind = behind.unwrap_or_default();
    let ahead = spans().find(|span| span.end > stop);
    let ahead = ahead.unwrap_or(behind.end..behind.end);

    // A value can be of the wrong shape in a file whose brackets do not close, too.
    let closed = format!("{text}\n{}", ")".repeat(limits::NESTING));
    let misfit = (text.len() <= STUDIED_BYTES)
        .then(|| Node::parse(&closed))
        .flatten()
        .map(|node| Phrase::of(&node, &closed))
        .filter(|phrase| !root.takes(phrase.text))
        .map(|phrase| Misfit::find(root, phrase, None, &closed))
        .filter(|misfit| misfit.span().start <= ahead.start);
    let stumble = Stumble {
        kind,
        error: &error.code,
        text,
        behind,
        ahead,
        misfit,
    };
    let (problem, span) = newer_version(kind, text)
        .or_else(|| typing::odd_character(kind, text, stumble.ahead.start))
        .or_else(|| typing::unclosed_string(text, stumble.ahead.end))
        .or_else(|| stumble.of_the_file())
        .or_else(|| stumble.of_a_name())
        .or_else(|| stumble.of_a_number())
        .or_else(|| stumble.of_a_shape())
        .unwrap_or_else(|| stumble.of_punctuation());
    problem.at(file, text, span)
}

/// A newer format may have fields that this one lacks, so its version is the better explanation.
fn newer_version(kind: &FileKind, text: &str) -> Option<Finding> {
    let span = root_field(text, "version")?;
    let version = text[span.clone()].parse().ok()?;
    Some((kind.check_version(version).err()?, span))
}

/// Where and why the parser stopped: after a word that it has read, or before one that it cannot.
struct Stumble<'a> {
    kind: &'a FileKind,
    error: &'a Error,
    text: &'a str,
    behind: Range<usize>,
    ahead: Range<usize>,
    misfit: Option<Misfit<'a>>,
}

impl Stumble<'_> {
    fn behind(&self, message: impl ToString, hint: impl Into<String>) -> Finding {
        let problem = Problem::new(message.to_string()).hint(hint);
        (problem, self.behind.clone())
    }

    fn ahead(&self, message: impl ToString, hint: impl Into<String>) -> Finding {
        let problem = Problem::new(message.to_string()).hint(hint);
        (problem, self.ahead.clone())
    }

    fn next(&self) -> &str {
        brief(&self.text[self.ahead.clone()])
    }

    fn expected(&self, what: &str, hint: impl Into<String>) -> Finding {
        let found = match self.next() {
            "" => "the end of the file".to_owned(),
            next => format!("`{next}`"),
        };
        self.ahead(format!("expected {what}, but found {found}"), hint)
    }

    fn of_the_file(&self) -> Option<Finding> {
        let noun = self.kind.noun;
        let mut earlier = code_tokens(&self.text[..self.behind.start]);
        let is_first_word = earlier.next().is_none();
        Some(match self.error {
            _ if self.text[self.ahead.start..].starts_with("```") => self.ahead(
                format!("a Markdown fence is no part of a {noun}"),
                "delete the lines with three backticks",
            ),
            Error::ExpectedDifferentStructName { .. } if is_first_word && self.next() == ":" => {
                let message = format!("the {noun} has no brackets around its fields");
                self.behind(message, self.kind.smallest_hint())
            }
            Error::ExpectedDifferentStructName { expected, found } if is_first_word => {
                let likely = did_you_mean(found, &[expected]);
                let hint = likely.unwrap_or_else(|| self.kind.smallest_hint());
                let message = format!("expected a {noun}, but found `{}`", brief(found));
                self.behind(message, hint)
            }
            Error::ExpectedStructName(name) if is_first_word => self.ahead(
                "`explicit_struct_names` asks for a name before this bracket",
                format!("write `{name}(`"),
            ),
            Error::ExpectedAttribute | Error::ExpectedIdentifier
                if self.text[self.ahead.start..].starts_with('#')
                    || self.text[self.behind.clone()] == *"#" =>
            {
                let message = format!("`#` does not start a comment in a {noun}");
                match self.error {
                    Error::ExpectedAttribute => self.behind(message, "write `//`"),
                    _ => self.ahead(message, "write `//`"),
                }
            }
            Error::InvalidEscape(_) => self.ahead(
                "a backslash starts an escape that does not exist",
                "write `\\\\` for a backslash",
            ),
            Error::UnclosedBlockComment => self.ahead(
                "a comment that starts with `/*` never ends",
                "end it with `*/`",
            ),
            _ => return None,
        })
    }

    fn of_a_name(&self) -> Option<Finding> {
        let misfit = self.misfit.as_ref();
        let is_malformed = misfit.is_some_and(|misfit| !misfit.is_well_formed);
        Some(match self.error {
            Error::NoSuchStructField {
                expected, found, ..
            } if !is_malformed => {
                let hint = misfit
                    .and_then(|misfit| misfit.home_of(found))
                    .or_else(|| did_you_mean(found, expected))
                    .unwrap_or_else(|| choose_from(expected));
                self.behind(format!("unknown field `{}`", brief(found)), hint)
            }
            Error::NoSuchEnumVariant {
                expected, found, ..
            } => {
                let is_alone = misfit.is_none_or(|misfit| misfit.span() == self.behind);
                let likely = did_you_mean(found, expected);
                let correction = misfit.and_then(Misfit::correction);
                let hint = if is_alone && likely.is_some() && !found.eq_ignore_ascii_case("none") {
                    likely
                } else {
                    correction.or(likely)
                };
                let hint = hint
                    .or_else(|| misfit?.choices())
                    .unwrap_or_else(|| choose_from(expected));
                self.behind(format!("unknown variant `{}`", brief(found)), hint)
            }
            Error::MissingStructField { field, .. } if !is_malformed => {
                let inner = misfit.filter(|misfit| misfit.slot.depth() > 0);
                let hint = inner.and_then(|misfit| misfit.addition(field));
                let hint = hint.unwrap_or_else(|| self.kind.smallest_hint());
                self.ahead(format!("the field `{field}` is missing"), hint)
            }
            Error::DuplicateStructField { field, .. } => self.behind(
                format!("the field `{field}` is given twice"),
                "remove one of the two",
            ),
            // The type's own objection.
            Error::Message(message) => {
                let hint = misfit.and_then(Misfit::forms);
                self.behind(message, hint.unwrap_or_else(|| self.kind.smallest_hint()))
            }
            _ => return None,
        })
    }

    /// A whole number that its type cannot hold.
    fn of_a_number(&self) -> Option<Finding> {
        if !matches!(
            self.error,
            Error::ExpectedInteger | Error::IntegerOutOfBounds | Error::InvalidValueForType { .. }
        ) {
            return None;
        }
        let (span, number) = [&self.ahead, &self.behind]
            .into_iter()
            .find_map(|span| Some((span, self.text[span.clone()].parse::<f64>().ok()?)))?;
        let shape = self.misfit.as_ref().map(|misfit| misfit.slot.shape());
        let hint = match shape {
            Some(TypeShape::Whole { least, most }) => {
                format!("write a whole number from {least} to {}", grouped(most))
            }
            _ => self.misfit.as_ref().and_then(Misfit::forms)?,
        };
        let fault = match shape {
            _ if !number.is_finite() => "is not finite",
            _ if number.fract() != 0.0 => return None,
            Some(TypeShape::Whole { least: ..0, .. }) => "is out of range",
            _ if number.is_sign_negative() => "is negative",
            _ => "is too large",
        };
        let message = format!("`{}` {fault}", brief(&self.text[span.clone()]));
        Some((Problem::new(message).hint(hint), span.clone()))
    }

    fn of_a_shape(&self) -> Option<Finding> {
        let misfit = self.misfit.as_ref();
        let misfit = misfit.filter(|misfit| !misfit.is_well_formed)?;
        let hint = match misfit.slot.depth() {
            0 => (misfit.phrase.bracket)
                .and_then(|_| misfit.correction())
                .unwrap_or_else(|| self.kind.smallest_hint()),
            _ => misfit.hint()?,
        };
        let found = match misfit.phrase.on_one_line().as_str() {
            "" => "nothing".to_owned(),
            typed if brief(typed) == typed => format!("`{typed}`"),
            typed => format!("`{} ...`", brief(typed)),
        };
        let message = format!("expected {}, but found {found}", misfit.expected()?);
        Some((Problem::new(message).hint(hint), misfit.span()))
    }

    fn of_punctuation(&self) -> Finding {
        match self.error {
            Error::ExpectedMapColon => self.expected("`:`", "write fields as `name: value`"),
            Error::TrailingCharacters => self.expected(
                &format!("the end of the {}", self.kind.noun),
                "an earlier `)` closed it too soon",
            ),
            Error::ExpectedIdentifier if !matches!(self.next(), "" | "]" | "}") => self.expected(
                "a name",
                "write fields as `name: value`, with one comma after each",
            ),
            Error::ExpectedComma
            | Error::ExpectedStructLikeEnd
            | Error::ExpectedArrayEnd
            | Error::ExpectedOptionEnd
            | Error::ExpectedIdentifier
            | Error::Eof => self.expected(
                "`,` or a closing bracket",
                "put a comma after each value, and close every `(` and `[`",
            ),
            other => {
                let message = other.to_string();
                let message = &message[..message.floor_char_boundary(MESSAGE_BYTES)];
                self.ahead(message, self.kind.smallest_hint())
            }
        }
    }
}

fn did_you_mean(found: &str, names: &[&str]) -> Option<String> {
    let likely = respell::likely_name(found, names)?;
    Some(format!("did you mean `{likely}`?"))
}

fn choose_from(names: &[&str]) -> String {
    format!("choose from `{}`", names.join("`, `"))
}
