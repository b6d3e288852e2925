//! Saving by changing only what changed, so that the author's comments and layout stay.

use std::{collections::HashSet, ops::Range};

use super::value::{Field, Value};
use crate::notation::{
    outline::{Node, Part},
    tokens::{Token, tokens},
};

const LOOK_AHEAD: usize = 16;

/// `source`, which reads as `old`, edited to read as `new`.
pub fn patch(source: &str, old: &Value, new: &Value) -> Option<String> {
    let mut patcher = Patcher {
        source,
        edits: Vec::new(),
    };
    patcher.value(&Node::parse(source)?, old, new);
    patcher
        .edits
        .sort_by_key(|(span, _)| (span.start, span.end));
    let (mut text, mut copied) = (String::new(), 0);
    for (span, replacement) in patcher.edits {
        text += source.get(copied..span.start)?;
        text += &replacement;
        copied = span.end;
    }
    Some(text + &source[copied..])
}

/// The comments in `text`, each followed by a new line and `indent`.
pub fn comments(text: &str, indent: &str) -> String {
    let comments = tokens(text).filter(|(token, _)| *token == Token::Comment);
    comments
        .map(|(_, span)| format!("{}\n{indent}", &text[span]))
        .collect()
}

/// How many fields two records share.
fn likeness(a: &Value, b: &Value) -> usize {
    let (Value::Record(_, a), Value::Record(_, b)) = (a, b) else {
        return 0;
    };
    a.iter().zip(b).filter(|(a, b)| a.value == b.value).count()
}

struct Patcher<'a> {
    source: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Patcher<'a> {
    fn value(&mut self, node: &Node, old: &Value, new: &Value) {
        let inner = node.unwrapped(self.source);
        match (old, new) {
            _ if old == new => {}
            (Value::Record(was, old), Value::Record(is, new)) if was == is => {
                self.record(inner, old, new)
            }
            (Value::Tuple(was, old), Value::Tuple(is, new)) if was == is => {
                self.items(inner, old, new)
            }
            (Value::List(old), Value::List(new)) if !old.is_empty() => self.items(inner, old, new),
            _ => self.replace(
                node.span.clone(),
                &new.text(self.indent(node.span.start).len()),
            ),
        }
    }

    fn record(&mut self, node: &Node, old: &[Field], new: &[Field]) {
        let mut added = Vec::new();
        for (old, new) in old.iter().zip(new) {
            match node.field(self.source, new.key) {
                Some(written) => self.value(written, &old.value, &new.value),
                None if old.value != new.value => added.push(new),
                None => {}
            }
        }
        self.append(node, true, |indent| {
            added.iter().map(|field| field.text(indent)).collect()
        });
    }

    /// Items that are still there keep their text, and so the comments beside them.
    fn items(&mut self, node: &Node, old: &[Value], new: &[Value]) {
        let (was, is): (HashSet<&Value>, HashSet<&Value>) =
            (old.iter().collect(), new.iter().collect());
        let (mut rest, mut last_kept) = (new, true);
        for (index, (part, item)) in node.parts.iter().zip(old).enumerate() {
            while rest.len() > old.len() - index && rest[0] != *item && is.contains(item) {
                let (start, indent) = (part.span().start, self.indent(part.span().start));
                let gap = if self.starts_line(start) {
                    format!("\n{indent}")
                } else {
                    " ".to_owned()
                };
                self.edits.push((
                    start..start,
                    format!("{},{gap}", rest[0].text(indent.len())),
                ));
                rest = &rest[1..];
            }
            // An edited item is the old one that it is most like.
            let is_a_later_one = |next: &Value| {
                let mut later = old[index + 1..]
                    .iter()
                    .take(LOOK_AHEAD)
                    .take_while(|later| !is.contains(later));
                was.contains(next)
                    || later.any(|later| likeness(later, next) > likeness(item, next))
            };
            let gone = |next: &Value| !is.contains(item) && is_a_later_one(next);
            last_kept = !rest.first().is_none_or(gone);
            if last_kept {
                self.value(&part.value, item, &rest[0]);
                rest = &rest[1..];
            } else {
                self.remove(part);
            }
        }
        self.append(node, last_kept, |indent| {
            rest.iter().map(|item| item.text(indent)).collect()
        });
    }

    /// Adds parts before the closing bracket; `write` makes them for an indent.
    fn append(&mut self, node: &Node, last_kept: bool, write: impl Fn(usize) -> Vec<String>) {
        let (close, last) = (node.span.end - 1, node.parts.last());
        let indent = match last.map(|last| last.span().start) {
            Some(start) if self.starts_line(start) => self.indent(start).to_owned(),
            _ => format!("{}    ", self.indent(close)),
        };
        let parts = write(indent.len());
        if parts.is_empty() {
            return;
        }
        if let Some(last) = last.filter(|last| last_kept && last.comma.is_none()) {
            self.edits
                .push((last.span().end..last.span().end, ",".to_owned()));
        }
        self.edits.push(if self.starts_line(close) {
            let line = close - self.indent(close).len();
            (
                line..line,
                parts
                    .iter()
                    .map(|part| format!("{indent}{part},\n"))
                    .collect(),
            )
        } else {
            (
                close..close,
                format!(
                    "{}{}",
                    if last.is_some() { " " } else { "" },
                    parts.join(", ")
                ),
            )
        });
    }

    fn remove(&mut self, part: &Part) {
        let span = part.span();
        let after = &self.source[span.end..];
        let end = span.end + after.len() - after.trim_start_matches([' ', '\t']).len();
        let alone = self.starts_line(span.start) && self.source[end..].starts_with('\n');
        if alone && comments(&self.source[span.clone()], "").is_empty() {
            self.replace(span.start - self.indent(span.start).len()..end + 1, "");
        } else {
            self.replace(span.start..end, "");
        }
    }

    /// Comments inside the old text move in front of the new.
    fn replace(&mut self, span: Range<usize>, text: &str) {
        let kept = comments(&self.source[span.clone()], self.indent(span.start));
        self.edits.push((span, kept + text));
    }

    fn line_before(&self, at: usize) -> &'a str {
        &self.source[self.source[..at].rfind('\n').map_or(0, |end| end + 1)..at]
    }

    fn indent(&self, at: usize) -> &'a str {
        let line = self.line_before(at);
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    fn starts_line(&self, at: usize) -> bool {
        self.line_before(at).len() == self.indent(at).len()
    }
}
