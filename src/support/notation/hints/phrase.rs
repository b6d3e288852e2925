//! A value as its author typed it, which need not be RON.

use std::ops::Range;

use crate::support::notation::{
    outline::Node,
    tokens::{Token, code_tokens, plain_name},
};

#[derive(Clone, Debug)]
pub struct Phrase<'a> {
    pub span: Range<usize>,
    pub text: &'a str,
    /// The name before its bracket, or all of a single word.
    pub head: &'a str,
    pub bracket: Option<char>,
    pub parts: Vec<Labelled<'a>>,
}

#[derive(Clone, Debug)]
pub struct Labelled<'a> {
    pub key: Option<Phrase<'a>>,
    pub value: Phrase<'a>,
}

impl<'a> Phrase<'a> {
    pub fn of(node: &Node, text: &'a str) -> Self {
        let parts = node.parts.iter().map(|part| Labelled {
            key: part.key.clone().map(|key| Self::word(key, text)),
            value: Self::of(&part.value, text),
        });
        Self {
            head: plain_name(node.head(text)),
            bracket: node.open.and_then(|open| text[open..].chars().next()),
            parts: parts.collect(),
            ..Self::word(node.span.clone(), text)
        }
    }

    fn word(span: Range<usize>, text: &'a str) -> Self {
        Self {
            text: &text[span.clone()],
            head: plain_name(&text[span.clone()]),
            span,
            bracket: None,
            parts: Vec::new(),
        }
    }

    /// Parts that follow each other in `text` as one value, such as the two of `size: 640, 360`.
    pub fn joining(parts: &[Labelled<'a>], text: &'a str) -> Self {
        let [first, .., last] = parts else {
            return parts[0].value.clone();
        };
        let unlabelled = parts.iter().map(|part| Labelled {
            key: None,
            value: part.value.clone(),
        });
        Self {
            head: "",
            parts: unlabelled.collect(),
            ..Self::word(first.value.span.start..last.value.span.end, text)
        }
    }

    /// This phrase as what follows a variant's name.
    pub fn without_head(&self) -> Self {
        let opening = code_tokens(self.text).find(|(token, _)| *token == Token::Open);
        let start = opening.map_or(self.text.len(), |(_, span)| span.start);
        Self {
            span: self.span.start + start..self.span.end,
            text: &self.text[start..],
            head: "",
            ..self.clone()
        }
    }

    pub fn is_quoted(&self) -> bool {
        let mut tokens = code_tokens(self.text);
        let is_quoted = matches!(tokens.next(), Some((Token::Quoted, _)));
        is_quoted && tokens.next().is_none()
    }

    /// The phrase's text without any quotes around it.
    pub fn unquoted(&self) -> &'a str {
        let inside = |quote: char| self.text.strip_prefix(quote)?.strip_suffix(quote);
        let inside = ['"', '\'', '`'].into_iter().find_map(inside);
        inside.unwrap_or(plain_name(self.text))
    }

    /// The phrase's text on one line, without comments or last commas.
    pub fn on_one_line(&self) -> String {
        let mut line = String::new();
        let mut end = 0;
        let mut previous = Token::Open;
        for (token, span) in code_tokens(self.text) {
            if token == Token::Close && previous == Token::Comma {
                line.pop();
            } else if span.start > end && previous != Token::Open && token != Token::Close {
                line.push(' ');
            }
            line += &self.text[span.clone()];
            end = span.end;
            previous = token;
        }
        line
    }
}
