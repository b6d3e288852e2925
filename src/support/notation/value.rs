//! Values as a tree, to compare or to write out as RON.

use std::fmt::Write as _;

use ron::extensions::Extensions;
use serde::Serialize;

/// The longest line of tidy text.
const WIDTH: usize = 100;
pub const INDENT: &str = "    ";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Atom(String),
    Record(Name, Vec<Field>),
    /// With the name of its variant, or none.
    Tuple(&'static str, Vec<Value>),
    List(Vec<Value>),
    /// A list whose items are known by their place from its end, and not by what they say.
    Rows(Vec<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// Written always, with a line for each field.
    Root(&'static str),
    Variant(&'static str),
    /// Written only in a file that asks for `explicit_struct_names`.
    Struct(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub key: &'static str,
    pub value: Value,
    /// Whether the field holds its default, so that new text leaves it out.
    pub implied: bool,
}

/// The extensions that a file's attributes turn on, with those that every file has.
pub fn extensions(text: &str) -> Extensions {
    let reader = ron::Deserializer::from_str(text);
    let own = reader.map(|reader| reader.extensions());
    own.unwrap_or_default() | Extensions::IMPLICIT_SOME
}

impl Value {
    /// A number, a character, a truth value or a variant without fields, as `ron` spells it.
    pub fn plain(value: &impl Serialize) -> Self {
        Self::Atom(ron::to_string(value).expect("a plain value can always be written"))
    }

    /// Tidy text for a line that starts with `indent`.
    pub fn text(&self, indent: &str, extensions: Extensions) -> String {
        let inner = format!("{indent}{INDENT}");
        let texts = |items: &[Self], indent: &str| -> Vec<String> {
            let texts = items.iter().map(|item| item.text(indent, extensions));
            texts.collect()
        };
        match self {
            Self::Atom(text) => text.clone(),
            Self::Tuple(name, items) => format!("{name}({})", texts(items, indent).join(", ")),
            Self::List(items) | Self::Rows(items) => {
                let is_table = matches!(self, Self::Rows(_))
                    || matches!(items.first(), Some(Self::Record(..) | Self::Tuple(..)));
                let is_stacked = is_table && items.len() > 1;
                format!("[{}]", joined(&texts(items, &inner), indent, is_stacked))
            }
            Self::Record(name, fields) => {
                let written = fields.iter().filter(|field| !field.implied);
                let parts: Vec<String> = written
                    .map(|field| field.text(&inner, extensions))
                    .collect();
                let inside = joined(&parts, indent, matches!(name, Name::Root(_)));
                format!("{}({inside})", name.text(extensions))
            }
        }
    }
}

/// What stands between two brackets: one line if that fits, or else a line for each part.
fn joined(parts: &[String], indent: &str, is_stacked: bool) -> String {
    let line = parts.join(", ");
    let fits = indent.len() + INDENT.len() + line.len() < WIDTH && !line.contains('\n');
    if fits && !is_stacked {
        return line;
    }
    let own_line = |part: &String| format!("{indent}{INDENT}{part},\n");
    let lines: String = parts.iter().map(own_line).collect();
    format!("\n{lines}{indent}")
}

impl Name {
    pub fn text(self, extensions: Extensions) -> &'static str {
        match self {
            Self::Struct(_) if !extensions.contains(Extensions::EXPLICIT_STRUCT_NAMES) => "",
            Self::Root(name) | Self::Variant(name) | Self::Struct(name) => name,
        }
    }
}

impl Field {
    pub fn required(key: &'static str, value: &impl ToValue) -> Self {
        Self {
            key,
            value: value.to_value(),
            implied: false,
        }
    }

    pub fn optional<T: ToValue + PartialEq>(key: &'static str, value: &T, default: &T) -> Self {
        Self {
            implied: value == default,
            ..Self::required(key, value)
        }
    }

    pub fn text(&self, indent: &str, extensions: Extensions) -> String {
        format!("{}: {}", self.key, self.value.text(indent, extensions))
    }
}

/// `text` as a RON string. Every script stays legible, whereas `ron` would escape its vowel marks.
pub fn quoted(text: &str) -> String {
    let mut written = String::from('"');
    for symbol in text.chars() {
        let ends_a_line = matches!(symbol, '\u{2028}' | '\u{2029}');
        if matches!(symbol, '"' | '\\') || symbol.is_control() || ends_a_line {
            _ = write!(written, "{}", symbol.escape_default());
        } else {
            written.push(symbol);
        }
    }
    written + "\""
}

/// A type that can be saved.
pub trait ToValue {
    fn to_value(&self) -> Value;
}

/// Lets these types be saved by [`Value::plain`].
macro_rules! plain_values {
    ($($plain:ty),* $(,)?) => {$(
        impl $crate::support::notation::ToValue for $plain {
            fn to_value(&self) -> $crate::support::notation::Value {
                $crate::support::notation::Value::plain(self)
            }
        }
    )*};
}
pub(crate) use plain_values;

plain_values!(bool, char, u32, u64, f64);

impl ToValue for String {
    fn to_value(&self) -> Value {
        Value::Atom(quoted(self))
    }
}

impl<T: ToValue> ToValue for Option<T> {
    fn to_value(&self) -> Value {
        let none = || Value::Atom("None".to_owned());
        self.as_ref().map_or_else(none, T::to_value)
    }
}

impl<T: ToValue> ToValue for Vec<T> {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(T::to_value).collect())
    }
}

impl<A: ToValue, B: ToValue> ToValue for (A, B) {
    fn to_value(&self) -> Value {
        Value::Tuple("", vec![self.0.to_value(), self.1.to_value()])
    }
}
