//! Templates, and users' text inside them.

use crate::render::drawing::Rgba;
use crate::support::words::with_subscripts;

/// The template with each `{{name}}` replaced. Values are not searched for names, so users' braces stay as they are.
pub fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let mut pieces = template.split("{{");
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, after) = piece
            .split_once("}}")
            .expect("a template closes its braces");
        let value = values.iter().find(|(known, _)| *known == name);
        filled.push_str(value.expect("a template is given all its values").1);
        filled.push_str(after);
    }
    filled
}

/// A colour as six hexadecimal digits.
pub fn hex(Rgba([r, g, b, _]): Rgba) -> String {
    format!("{r:02X}{g:02X}{b:02X}")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Plain(&'a str),
    Subscript(&'a str),
    LineBreak,
}

/// Cuts text at its line ends and around its subscripts.
pub fn spans(text: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    for (index, line) in text.lines().enumerate() {
        if index > 0 {
            spans.push(Span::LineBreak);
        }
        for (plain, subscript) in with_subscripts(line) {
            spans.push(Span::Plain(plain));
            spans.extend(subscript.map(Span::Subscript));
        }
    }
    spans
}
