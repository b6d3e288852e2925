//! Where each value stands in RON text. The `ron` crate reads the values, but not their places.

use std::{iter::Peekable, ops::Range};

use super::tokens::{Spanned, Token, code_tokens, plain_name, too_deep};
use crate::support::limits;

/// One step from a value to a part of it.
#[derive(Clone, Copy, Debug)]
pub enum Key {
    Field(&'static str),
    Item(usize),
}

/// A value as written.
#[derive(Debug)]
pub struct Node {
    pub span: Range<usize>,
    /// The byte at which the node's opening bracket stands, if it has one.
    pub open: Option<usize>,
    pub parts: Vec<Part>,
}

/// A field or an item.
#[derive(Debug)]
pub struct Part {
    pub key: Option<Range<usize>>,
    pub value: Node,
    pub comma: Option<usize>,
}

impl Part {
    /// The bytes from the part's key to its comma.
    pub fn span(&self) -> Range<usize> {
        let start = self.key.as_ref().unwrap_or(&self.value.span).start;
        let end = self.comma.map_or(self.value.span.end, |comma| comma + 1);
        start..end
    }

    pub fn name<'a>(&self, text: &'a str) -> Option<&'a str> {
        self.key.clone().map(|key| plain_name(&text[key]))
    }

    fn read(tokens: &mut Peekable<impl Iterator<Item = Spanned>>) -> Option<Self> {
        let first = Node::read(tokens)?;
        let (key, value) = match take(tokens, Token::Colon) {
            Some(colon) => {
                let is_missing = matches!(tokens.peek()?, (Token::Comma | Token::Close, _));
                let value = if is_missing {
                    Node::plain(colon.end..colon.end)
                } else {
                    Node::read(tokens)?
                };
                (Some(first.span), value)
            }
            None => (None, first),
        };
        let comma = take(tokens, Token::Comma).map(|comma| comma.start);
        Some(Self { key, value, comma })
    }
}

fn take(
    tokens: &mut Peekable<impl Iterator<Item = Spanned>>,
    wanted: Token,
) -> Option<Range<usize>> {
    let (_, span) = tokens.next_if(|(token, _)| *token == wanted)?;
    Some(span)
}

impl Node {
    /// The outline of the first value in `text`, if its brackets close. Commas and values may be missing.
    pub fn parse(text: &str) -> Option<Self> {
        if too_deep(text, limits::NESTING).is_some() {
            return None;
        }
        Self::read(&mut code_tokens(text).peekable())
    }

    fn read(tokens: &mut Peekable<impl Iterator<Item = Spanned>>) -> Option<Self> {
        let head = take(tokens, Token::Word).or_else(|| take(tokens, Token::Quoted));
        let Some(open) = take(tokens, Token::Open) else {
            return head.map(Self::plain);
        };
        let start = head.map_or(open.start, |head| head.start);
        let mut parts = Vec::new();
        loop {
            if let Some(close) = take(tokens, Token::Close) {
                return Some(Self {
                    span: start..close.end,
                    open: Some(open.start),
                    parts,
                });
            }
            parts.push(Part::read(tokens)?);
        }
    }

    fn plain(span: Range<usize>) -> Self {
        Self {
            span,
            open: None,
            parts: Vec::new(),
        }
    }

    /// What stands before the node's bracket, or the whole node if it has none.
    pub fn head<'a>(&self, text: &'a str) -> &'a str {
        let head = &text[self.span.start..self.open.unwrap_or(self.span.end)];
        let first = code_tokens(head).next();
        first.map_or("", |(_, span)| &head[span])
    }

    pub fn field(&self, text: &str, name: &str) -> Option<&Self> {
        let part = self.parts.iter().find(|part| part.name(text) == Some(name));
        part.map(|part| &part.value)
    }

    /// The value inside a `Some(...)`, or else this one.
    pub fn unwrapped(&self, text: &str) -> &Self {
        match &self.parts[..] {
            // With `unwrap_variant_newtypes`, `Some(1, 2)` is itself the pair.
            [only] if only.key.is_none() && self.head(text) == "Some" => &only.value,
            _ => self,
        }
    }

    /// The value at `path`, or the nearest one that is written out.
    pub fn find(&self, text: &str, path: &[Key]) -> &Self {
        let node = self.unwrapped(text);
        let inner = match path.first() {
            Some(Key::Field(name)) => node.field(text, name),
            Some(Key::Item(index)) => node.parts.get(*index).map(|part| &part.value),
            None => None,
        };
        inner.map_or(node, |inner| inner.find(text, &path[1..]))
    }
}
