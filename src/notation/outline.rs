//! Where each value and comment stands in RON text. The `ron` crate reads the values, but keeps neither.

use std::ops::Range;

/// One step from a value to a part of it.
#[derive(Clone, Copy, Debug)]
pub enum Key {
    Field(&'static str),
    Item(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open,
    Close,
    Comma,
    Colon,
    Comment,
    /// A string or a character.
    Quoted,
    /// A name, a number or a stray symbol.
    Word,
}

/// Splits any text at all into tokens.
pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let first = rest.chars().next()?;
        let is_word =
            |symbol: char| symbol.is_alphanumeric() || matches!(symbol, '_' | '.' | '+' | '-');
        let (token, length) = match first {
            '(' | '[' | '{' => (Token::Open, 1),
            ')' | ']' | '}' => (Token::Close, 1),
            ',' => (Token::Comma, 1),
            ':' => (Token::Colon, 1),
            '"' | '\'' => (Token::Quoted, quoted_length(rest)),
            'r' if rest[1..].trim_start_matches('#').starts_with('"') => {
                (Token::Quoted, raw_length(rest))
            }
            '/' if rest.starts_with("//") => {
                (Token::Comment, rest.find('\n').unwrap_or(rest.len()))
            }
            '/' if rest.starts_with("/*") => (Token::Comment, block_comment_length(rest)),
            // An attribute such as `#![enable(...)]` is kept like a comment.
            '#' if rest.starts_with("#!") => (
                Token::Comment,
                rest.find(']').map_or(rest.len(), |end| end + 1),
            ),
            _ => (
                Token::Word,
                rest.find(|symbol| !is_word(symbol))
                    .unwrap_or(rest.len())
                    .max(first.len_utf8()),
            ),
        };
        at = text.len() - rest.len() + length;
        Some((token, at - length..at))
    })
}

/// The tokens that are not comments.
pub fn code_tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    tokens(text).filter(|(token, _)| *token != Token::Comment)
}

fn quoted_length(rest: &str) -> usize {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    rest.len().min(at + 1)
}

fn raw_length(rest: &str) -> usize {
    let quote = rest.find('"').unwrap_or(0);
    let closing = format!("\"{}", &rest[1..quote]);
    rest[quote + 1..]
        .find(&closing)
        .map_or(rest.len(), |end| quote + 1 + end + closing.len())
}

fn block_comment_length(rest: &str) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 && at < rest.len() {
        match rest.as_bytes().get(at..at + 2) {
            Some(b"/*") => (depth, at) = (depth + 1, at + 2),
            Some(b"*/") => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    at
}

/// The first bracket that is more than `limit` deep.
pub fn too_deep(text: &str, limit: usize) -> Option<Range<usize>> {
    let mut depth = 0usize;
    let deep = tokens(text).find(|(token, _)| {
        depth = (depth + usize::from(*token == Token::Open))
            .saturating_sub(usize::from(*token == Token::Close));
        depth > limit
    });
    deep.map(|(_, span)| span)
}

/// A value as written.
#[derive(Debug)]
pub struct Node {
    pub span: Range<usize>,
    /// Where its opening bracket stands, if it has one.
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
    /// From its key to its comma.
    pub fn span(&self) -> Range<usize> {
        self.key.as_ref().unwrap_or(&self.value.span).start
            ..self.comma.map_or(self.value.span.end, |comma| comma + 1)
    }
}

type Tokens<'a> = std::iter::Peekable<&'a mut dyn Iterator<Item = (Token, Range<usize>)>>;

impl Node {
    /// The outline of text whose brackets match and are not [`too_deep`].
    pub fn parse(text: &str) -> Option<Self> {
        let code: &mut dyn Iterator<Item = _> = &mut code_tokens(text);
        Self::next(&mut code.peekable())
    }

    fn next(tokens: &mut Tokens<'_>) -> Option<Self> {
        let take = |tokens: &mut Tokens<'_>, wanted: Token| {
            Some(tokens.next_if(|(token, _)| *token == wanted)?.1)
        };
        let head = take(tokens, Token::Word).or_else(|| take(tokens, Token::Quoted));
        let Some(open) = take(tokens, Token::Open) else {
            return Some(Self {
                span: head?,
                open: None,
                parts: Vec::new(),
            });
        };
        let mut parts = Vec::new();
        loop {
            if let Some(close) = take(tokens, Token::Close) {
                return Some(Self {
                    span: head.map_or(open.start, |head| head.start)..close.end,
                    open: Some(open.start),
                    parts,
                });
            }
            let first = Self::next(tokens)?;
            let (key, value) = match take(tokens, Token::Colon) {
                Some(_) => (Some(first.span), Self::next(tokens)?),
                None => (None, first),
            };
            parts.push(Part {
                key,
                value,
                comma: take(tokens, Token::Comma).map(|comma| comma.start),
            });
        }
    }

    /// The name before its bracket.
    pub fn name<'a>(&self, text: &'a str) -> &'a str {
        let head = &text[self.span.start..self.open.unwrap_or(self.span.start)];
        tokens(head).next().map_or("", |(_, span)| &head[span])
    }

    pub fn field(&self, text: &str, name: &str) -> Option<&Self> {
        let named = |part: &&Part| part.key.clone().is_some_and(|key| &text[key] == name);
        self.parts.iter().find(named).map(|part| &part.value)
    }

    /// The value inside a `Some(...)`, or else this one.
    pub fn unwrapped(&self, text: &str) -> &Self {
        self.parts
            .first()
            .filter(|_| self.name(text) == "Some")
            .map_or(self, |part| &part.value)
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
