//! The space, commas and comments between two brackets, and which part each belongs to.
//!
//! A comment that ends a line belongs to the last part on that line, and any other to the next part.

use std::ops::Range;

use crate::support::notation::{
    outline::{Node, Part},
    tokens::{comments, is_space, tokens},
    value::INDENT,
};

/// A field or an item to write.
pub struct Item<'a> {
    /// The part whose surroundings it takes.
    pub origin: Option<usize>,
    pub text: String,
    /// Further comments to put before it.
    pub displaced: Vec<&'a str>,
}

impl Item<'_> {
    pub fn new(text: String) -> Self {
        Self {
            origin: None,
            text,
            displaced: Vec::new(),
        }
    }
}

/// What surrounds one part, in the order of the text.
#[derive(Clone, Copy, Default)]
struct Surroundings<'a> {
    space: &'a str,
    /// From the first comment before the part up to the part.
    lead: &'a str,
    /// From the value to just after its comma; empty without one.
    comma: &'a str,
    /// The rest of the part's line, if that holds no other part.
    trail: &'a str,
}

pub struct Brackets<'a, 'n> {
    source: &'a str,
    inside: Range<usize>,
    parts: &'n [Part],
    /// The rest of the opening bracket's line, if that holds no part.
    opening: &'a str,
    surroundings: Vec<Surroundings<'a>>,
    /// From the last part's line to the closing bracket.
    closing: &'a str,
    /// The indent of the line on which the brackets open.
    indent: String,
    /// A line break and the indent for a part that needs a line of its own.
    new_line: String,
}

impl<'a, 'n> Brackets<'a, 'n> {
    /// `None` for a value without brackets.
    pub fn of(source: &'a str, node: &'n Node, indent: &str) -> Option<Self> {
        let inside = node.open? + 1..node.span.end - 1;
        let mut brackets = Self {
            source,
            inside: inside.clone(),
            parts: &node.parts,
            opening: "",
            surroundings: Vec::new(),
            closing: "",
            indent: indent.to_owned(),
            new_line: format!("\n{indent}{INDENT}"),
        };
        let mut end = inside.start;
        for part in &node.parts {
            let gap = &source[end..part.span().start];
            let (trail, before) = gap.split_at(line_break(gap).unwrap_or(0));
            let lead = before.trim_start_matches(is_space);
            brackets.end_line_with(trail);
            brackets.surroundings.push(Surroundings {
                space: &before[..before.len() - lead.len()],
                lead,
                comma: &source[part.value.span.end..part.span().end],
                trail: "",
            });
            end = part.span().end;
        }
        let gap = &source[end..inside.end];
        let last_comment_end = gap.trim_end_matches(is_space).len();
        let (trail, closing) = gap.split_at(line_break(gap).unwrap_or(last_comment_end));
        brackets.end_line_with(trail);
        brackets.closing = closing;
        let mut indents = brackets.surroundings.iter().rev();
        if let Some(indent) = indents.find_map(|around| last_indent(around.space)) {
            brackets.new_line = format!("\n{indent}");
        }
        Some(brackets)
    }

    fn end_line_with(&mut self, trail: &'a str) {
        match self.surroundings.last_mut() {
            Some(last) => last.trail = trail,
            None => self.opening = trail,
        }
    }

    pub fn inside(&self) -> Range<usize> {
        self.inside.clone()
    }

    pub fn parts(&self) -> &'n [Part] {
        self.parts
    }

    pub fn is_blank(&self) -> bool {
        tokens(&self.source[self.inside()]).next().is_none()
    }

    /// The indent of the line on which a part starts.
    pub fn indent_of(&self, index: usize) -> &str {
        last_indent(self.surroundings[index].space).unwrap_or(&self.indent)
    }

    /// The indent of the line on which a new part would start.
    pub fn new_indent(&self) -> &str {
        last_indent(self.separator()).unwrap_or(&self.indent)
    }

    /// What goes before a new part: a new line if the author's last part starts one.
    fn separator(&self) -> &str {
        let last = self.surroundings.last();
        if last.map_or(self.closing, |last| last.space).contains('\n') {
            &self.new_line
        } else {
            " "
        }
    }

    /// The text between the brackets when they hold `items`.
    pub fn filled_with(&self, items: Vec<Item<'a>>) -> String {
        let orphans = self.orphans(&items);
        let count = items.len();
        let mut text = self.opening.to_owned();
        let mut trail = self.opening;
        for (place, item) in items.into_iter().enumerate() {
            let own = item.origin.map(|origin| self.surroundings[origin]);
            let own = own.unwrap_or_default();
            let space = self.space_before(place, item.origin);
            // On a shared line, a comment would pass to the neighbour, or swallow it.
            let needs_own_line =
                has_comment(trail) || line_break(own.lead).is_some() || !item.displaced.is_empty();
            text += if needs_own_line && !space.contains('\n') {
                &self.new_line
            } else {
                space
            };
            text += own.lead;
            for comment in &item.displaced {
                text += comment;
                text += &self.new_line;
            }
            text += &item.text;
            text += self.comma_after(item.origin, place + 1 == count);
            text += own.trail;
            trail = own.trail;
        }
        for comment in &orphans {
            text += &self.new_line;
            text += comment;
        }
        let is_line_taken = comments(trail).any(|comment| comment.starts_with("//"));
        if (is_line_taken || !orphans.is_empty()) && !self.closing.starts_with('\n') {
            return format!("{text}\n{}", self.indent);
        }
        text += self.closing;
        if text.chars().all(is_space) {
            text.clear();
        }
        text
    }

    /// The comments of the parts that are gone. They go last, where they describe no other part.
    fn orphans(&self, items: &[Item<'a>]) -> Vec<&'a str> {
        let mut is_gone = vec![true; self.parts.len()];
        for origin in items.iter().filter_map(|item| item.origin) {
            is_gone[origin] = false;
        }
        let gone = (0..self.parts.len()).filter(|&index| is_gone[index]);
        gone.flat_map(|index| {
            let around = self.surroundings[index];
            [
                around.lead,
                &self.source[self.parts[index].span()],
                around.trail,
            ]
        })
        .flat_map(comments)
        .collect()
    }

    fn space_before(&self, place: usize, origin: Option<usize>) -> &str {
        match (place, origin, self.surroundings.first()) {
            (0, _, Some(first)) => first.space,
            (0, _, None) => self.separator().trim_start_matches(' '),
            (_, Some(origin @ 1..), _) => self.surroundings[origin].space,
            _ => self.separator(),
        }
    }

    fn comma_after(&self, origin: Option<usize>, is_last: bool) -> &str {
        let own = origin.map_or("", |origin| self.surroundings[origin].comma);
        let was_last = origin.is_some_and(|origin| origin + 1 == self.parts.len());
        let has_last_comma = self.parts.last().is_some_and(|last| last.comma.is_some());
        let wants_comma = !is_last || has_last_comma || (!was_last && self.closing.contains('\n'));
        match own {
            "" if wants_comma => ",",
            "," if !wants_comma => "",
            own => own,
        }
    }
}

fn has_comment(text: &str) -> bool {
    comments(text).next().is_some()
}

/// The first line break in `gap` that is not inside a comment.
fn line_break(gap: &str) -> Option<usize> {
    let mut end = 0;
    for comment in tokens(gap).map(|(_, span)| span) {
        if gap[end..comment.start].contains('\n') {
            break;
        }
        end = comment.end;
    }
    gap[end..].find('\n').map(|at| end + at)
}

/// The blanks that start the last line of `space`, if it has several.
fn last_indent(space: &str) -> Option<&str> {
    space.rsplit_once('\n').map(|(_, indent)| indent)
}
