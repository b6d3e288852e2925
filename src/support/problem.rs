//! An error for people: the cause, the place and a hint.

use std::{
    fmt,
    io::{self, Write},
    ops::Range,
    path::Path,
};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use serde::{Deserialize, Serialize};

use crate::support::words::{invisible, tame};

/// Characters of a long line that are shown on each side of a fault.
const CONTEXT: usize = 44;
/// Wide enough that the renderer does not cut an excerpt again.
const REPORT_WIDTH: usize = 6 * CONTEXT;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub message: String,
    pub hint: Option<String>,
    pub place: Option<Box<Location>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Location {
    pub file: String,
    pub line: usize,
    pub column: usize,
    excerpt: String,
    underline: Range<usize>,
}

impl Location {
    fn new(file: &str, text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(span.end).clamp(start, line_end);
        let before = &text[line_start..start];
        let fault = &text[start..end];
        let after = &text[end..line_end];

        let mut excerpt = if before.chars().nth(2 * CONTEXT).is_some() {
            let cut = before.floor_char_boundary(before.len() - CONTEXT);
            format!("... {}", &before[cut..])
        } else {
            before.to_owned()
        };
        let from = excerpt.len();
        excerpt.extend(fault.chars().take(CONTEXT));
        let underline = from..excerpt.len();
        let mut rest = fault.chars().skip(CONTEXT).chain(after.chars());
        excerpt.extend(rest.by_ref().take(CONTEXT));
        excerpt.extend(rest.next().map(|_| " ..."));

        Self {
            file: file.to_owned(),
            line: text[..start].matches('\n').count() + 1,
            column: before.chars().count() + 1,
            excerpt,
            underline,
        }
    }
}

impl Problem {
    pub fn new(message: impl fmt::Display) -> Self {
        Self {
            message: message.to_string(),
            hint: None,
            place: None,
        }
    }

    /// `action` is a verb such as "read".
    pub fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {action} {}: {error}", path.display()))
    }

    /// The problem, with the `subject` that it concerns in front of its message.
    pub fn about(self, subject: &str) -> Self {
        Self {
            message: format!("{subject}: {}", self.message),
            ..self
        }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    /// Points at the bytes `span` of `text`, which came from `file`.
    pub fn at(self, file: &str, text: &str, span: Range<usize>) -> Self {
        Self {
            place: Some(Box::new(Location::new(file, text, span))),
            ..self
        }
    }

    /// Adds the name of the first character in `fault` that the reader could not see.
    pub fn naming_invisible(mut self, fault: &str) -> Self {
        if let Some(name) = fault.chars().find_map(invisible) {
            self.message = format!("{}: there is {name} here", self.message);
        }
        self
    }

    /// The report over several lines, with an underlined excerpt; `styled` adds terminal colours.
    pub fn report(&self, styled: bool) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message));
        if let Some(place) = &self.place {
            let mark = AnnotationKind::Primary.span(place.underline.clone());
            group = group.element(
                Origin::path(&place.file)
                    .line(place.line)
                    .char_column(place.column),
            );
            if !place.excerpt.is_empty() {
                group = group.element(
                    Snippet::source(&place.excerpt)
                        .line_start(place.line)
                        .annotation(mark),
                );
            }
        }
        if let Some(hint) = &self.hint {
            group = group.element(Level::HELP.with_name("hint").message(tame_lines(hint)));
        }
        let renderer = if styled {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let report = renderer.term_width(REPORT_WIDTH).render(&[group]);
        // The excerpt may be cut, so the place is given apart from it, and the renderer marks that seam.
        let is_seam = |line: &&str| anstream::adapter::strip_str(line).to_string().trim() == ":::";
        report
            .lines()
            .filter(|line| !is_seam(line))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// Writes the report to standard error, styled if that is a terminal.
    pub fn print(&self) {
        _ = writeln!(anstream::stderr(), "{}", self.report(true));
    }
}

/// A hint may quote the user, and the renderer passes it on as it is.
fn tame_lines(text: &str) -> String {
    text.lines().map(tame).collect::<Vec<_>>().join("\n")
}

/// The problem on one line.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{}:{}:{}: ", place.file, place.line, place.column)?;
        }
        f.write_str(&self.message)?;
        self.hint.iter().try_for_each(|hint| write!(f, "; {hint}"))
    }
}

/// The byte at which a line and a character column start, both counted from 1.
pub fn offset_of(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text
        .split_inclusive('\n')
        .take(line.saturating_sub(1))
        .map(str::len)
        .sum();
    text[start..]
        .char_indices()
        .nth(column.saturating_sub(1))
        .map_or(text.len(), |(at, _)| start + at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_deep_in_a_long_line_keeps_its_column_and_a_short_excerpt() {
        let text = format!("first\n{}?{}", "é".repeat(5000), ".".repeat(5000));
        let at = text.find('?').unwrap();
        let report = Problem::new("odd")
            .hint("mend it")
            .at("a.ron", &text, at..at + 1)
            .report(false);
        assert!(
            report.contains("a.ron:2:5001")
                && report.contains("hint: mend it")
                && report.len() < 500,
            "{report}"
        );
        let column_of = |mark: char| {
            report
                .lines()
                .find_map(|line| line.chars().position(|symbol| symbol == mark))
        };
        assert_eq!(column_of('?'), column_of('^'));
    }
}
