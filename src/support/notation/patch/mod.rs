//! Saving by changing only what changed, so that the author's comments and layout stay.

mod brackets;
mod lineage;

use ron::extensions::Extensions;

use self::brackets::{Brackets, Item};
use super::{
    outline::{Node, Part},
    tokens::{Token, comments, tokens},
    value::{Field, Value, extensions},
};

/// `source`, which reads as `old`, edited to read as `new`.
pub fn patch(source: &str, old: &Value, new: &Value) -> Option<String> {
    let root = Node::parse(source)?;
    let patcher = Patcher {
        source,
        extensions: extensions(source),
    };
    let patched = patcher.value(&root, old, new, "");
    let before = &source[..root.span.start];
    let after = &source[root.span.end..];
    Some(format!("{before}{}{after}", patched.text))
}

/// Tidy text for `value`, under the attributes and comments of `source`.
pub fn rewrite(source: &str, value: &Value) -> String {
    let kept =
        tokens(source).filter(|(token, _)| matches!(token, Token::Comment | Token::Attribute));
    let heading: String = kept
        .map(|(_, span)| format!("{}\n", &source[span]))
        .collect();
    format!("{heading}{}\n", value.text("", extensions(source)))
}

struct Patcher<'a> {
    source: &'a str,
    extensions: Extensions,
}

/// The new text of a value.
struct Patched<'a> {
    text: String,
    /// The comments that stood inside the old one and have no place in the new.
    displaced: Vec<&'a str>,
}

impl From<String> for Patched<'_> {
    fn from(text: String) -> Self {
        Self {
            text,
            displaced: Vec::new(),
        }
    }
}

impl<'a> Patcher<'a> {
    /// `node` stands on a line that starts with `indent`.
    fn value(&self, node: &Node, old: &Value, new: &Value, indent: &str) -> Patched<'a> {
        let written = &self.source[node.span.clone()];
        if old == new {
            return written.to_owned().into();
        }
        let edited = Brackets::of(self.source, node.unwrapped(self.source), indent)
            .and_then(|brackets| self.edited(&brackets, old, new, node));
        edited.map(Patched::from).unwrap_or_else(|| Patched {
            text: new.text(indent, self.extensions),
            displaced: comments(written).collect(),
        })
    }

    /// `node` with other parts in its `brackets`, unless it has to be replaced whole.
    fn edited(
        &self,
        brackets: &Brackets<'a, '_>,
        old: &Value,
        new: &Value,
        node: &Node,
    ) -> Option<String> {
        let items = match (old, new) {
            (Value::Record(was, old), Value::Record(is, new)) if was == is => {
                self.fields(brackets, old, new)
            }
            (Value::Tuple(was, old), Value::Tuple(is, new)) if was == is => {
                self.items(brackets, old, new, &lineage::by_place(old, new))?
            }
            (Value::Rows(old), Value::Rows(new)) => {
                self.items(brackets, old, new, &lineage::by_place(old, new))?
            }
            (Value::List(old), Value::List(new)) if !brackets.is_blank() => {
                self.items(brackets, old, new, &lineage::by_content(old, new))?
            }
            _ => return None,
        };
        let inside = brackets.inside();
        let before = &self.source[node.span.start..inside.start];
        let after = &self.source[inside.end..node.span.end];
        Some(format!("{before}{}{after}", brackets.filled_with(items)))
    }

    /// The fields that are written, in the author's order, then those that now have to be.
    fn fields(&self, brackets: &Brackets<'a, '_>, old: &[Field], new: &[Field]) -> Vec<Item<'a>> {
        let mut unwritten: Vec<(&Field, &Field)> = old.iter().zip(new).collect();
        let mut items = Vec::new();
        for (index, part) in brackets.parts().iter().enumerate() {
            let name = part.name(self.source);
            let found = unwritten.iter().position(|(old, _)| Some(old.key) == name);
            items.push(match found.map(|found| unwritten.remove(found)) {
                Some((old, new)) => self.kept(brackets, index, &old.value, &new.value),
                None => {
                    let as_written = self.source[part.value.span.clone()].to_owned();
                    self.item(part, index, as_written.into())
                }
            });
        }
        let added = unwritten.iter().filter(|(old, new)| old.value != new.value);
        let indent = brackets.new_indent();
        items.extend(added.map(|(_, new)| Item::new(new.text(indent, self.extensions))));
        items
    }

    /// `origins` tells which item of `old` each of `new` comes from.
    fn items(
        &self,
        brackets: &Brackets<'a, '_>,
        old: &[Value],
        new: &[Value],
        origins: &[Option<usize>],
    ) -> Option<Vec<Item<'a>>> {
        let item = |(value, origin): (&Value, &Option<usize>)| match *origin {
            Some(index) => self.kept(brackets, index, &old[index], value),
            None => Item::new(value.text(brackets.new_indent(), self.extensions)),
        };
        let is_as_read = brackets.parts().len() == old.len();
        is_as_read.then(|| new.iter().zip(origins).map(item).collect())
    }

    fn kept(
        &self,
        brackets: &Brackets<'a, '_>,
        index: usize,
        old: &Value,
        new: &Value,
    ) -> Item<'a> {
        let part = &brackets.parts()[index];
        let value = self.value(&part.value, old, new, brackets.indent_of(index));
        self.item(part, index, value)
    }

    fn item(&self, part: &Part, index: usize, value: Patched<'a>) -> Item<'a> {
        let key = &self.source[part.span().start..part.value.span.start];
        Item {
            origin: Some(index),
            text: format!("{key}{}", value.text),
            displaced: value.displaced,
        }
    }
}
