//! The right spelling of a value, made from what its author typed.

use std::cell::Cell;

use super::{
    phrase::{Labelled, Phrase},
    shape::{Descent, Slot, TypeShape},
};
use crate::support::{notation::value::quoted, words::closest};

/// A longer phrase would make a hint that nobody reads.
const LONGEST_BYTES: usize = 400;
/// The layers of brackets that an author may have left out.
const MISSING_LAYERS: u8 = 3;
/// The guesses after which the search stops.
const GUESSES: u32 = 2_000;

/// What `phrase` was probably meant to be. The result always reads at `slot`.
pub fn respell(slot: &Slot, phrase: &Phrase<'_>) -> Option<String> {
    Search::run(phrase, |search| search.value(slot, phrase))
}

/// The field of the record at `slot` that holds `part`, perhaps some layers down.
pub fn rehouse(slot: &Slot, part: &Labelled<'_>) -> Option<String> {
    Search::run(&part.value, |search| search.nested(slot, part)).map(|(_, text)| text)
}

#[derive(Clone, Copy)]
struct Search<'s> {
    guesses: &'s Cell<u32>,
    missing_layers: u8,
}

/// The name of a field, and its text with that name.
type Written = (&'static str, String);

impl Search<'_> {
    /// Tries the guesses that add fewer brackets first.
    fn run<T>(phrase: &Phrase<'_>, guess: impl Fn(Search<'_>) -> Option<T>) -> Option<T> {
        if phrase.text.len() > LONGEST_BYTES {
            return None;
        }
        let guesses = &Cell::new(GUESSES);
        (0..=MISSING_LAYERS).find_map(|missing_layers| {
            guess(Search {
                guesses,
                missing_layers,
            })
        })
    }

    /// The search inside a pair of brackets that the author did not write.
    fn deeper(self) -> Option<Self> {
        Some(Self {
            missing_layers: self.missing_layers.checked_sub(1)?,
            ..self
        })
    }

    fn value(self, slot: &Slot, phrase: &Phrase<'_>) -> Option<String> {
        self.guesses.set(self.guesses.get().checked_sub(1)?);
        let typed = phrase.on_one_line();
        if slot.takes(&typed) {
            return Some(typed);
        }
        let word = phrase.unquoted();
        if is_one_of(word, &["none", "null", "nil"])
            && let Some(nothing) = ["None", "[]"]
                .into_iter()
                .find(|nothing| slot.takes(nothing))
        {
            return Some(nothing.to_owned());
        }
        let is_scalar = phrase.bracket.is_none();
        let guess = match slot.shape() {
            TypeShape::Truth => truth(word),
            TypeShape::Whole { .. } if is_scalar => whole(word),
            TypeShape::Number if is_scalar => number(word).map(|number| number.to_string()),
            // A unit stays with its number, since dropping it would change the amount.
            TypeShape::Quantity if is_scalar && word.contains(char::is_alphabetic) => {
                Some(quoted(word))
            }
            TypeShape::Quantity if is_scalar => decimal(word).map(|number| number.to_string()),
            TypeShape::Letter => Some(format!("'{word}'")),
            TypeShape::Text if is_scalar && !word.is_empty() => Some(quoted(word)),
            TypeShape::List => self.list(slot, phrase),
            TypeShape::Tuple(name, length) => self.tuple(slot, name, length, phrase),
            TypeShape::Record(name, fields) => self.record(slot, name, fields, phrase),
            TypeShape::Choice(variants) => self.choice(slot, variants, phrase),
            TypeShape::Nothing => Some(String::new()),
            _ => None,
        };
        let guess = guess.filter(|guess| slot.takes(guess));
        guess.or_else(|| match &phrase.parts[..] {
            // A name before the brackets, as in `mph(65)`, is part of the meaning.
            [only] if only.key.is_none() && matches!(phrase.head, "" | "Some") => {
                self.value(slot, &only.value)
            }
            _ => None,
        })
    }

    fn list(self, slot: &Slot, phrase: &Phrase<'_>) -> Option<String> {
        let item = slot.item();
        let each = |part: &Labelled<'_>| match &part.key {
            None => self.value(&item, &part.value),
            // As in `{0: "Go"}`.
            Some(key) => self.positional(&item, &[key, &part.value]),
        };
        let is_several = phrase.head.is_empty() && !phrase.text.is_empty();
        let is_one_record = phrase.bracket == Some('(') && item.takes(phrase.text);
        let items: Option<Vec<String>> = (is_several && !is_one_record)
            .then(|| phrase.parts.iter().map(each).collect())
            .flatten();
        let items = items.or_else(|| Some(vec![self.deeper()?.value(&item, phrase)?]))?;
        Some(format!("[{}]", items.join(", ")))
    }

    fn tuple(
        self,
        slot: &Slot,
        name: &'static str,
        length: usize,
        phrase: &Phrase<'_>,
    ) -> Option<String> {
        let values = in_axis_order(&phrase.parts)?;
        self.positional(slot, &values).or_else(|| {
            let items = match length {
                1 => vec![self.deeper()?.value(&slot.item(), phrase)?],
                _ => pair(phrase.unquoted())?.map(str::to_owned).to_vec(),
            };
            Some(slot.bracketed(name, &items))
        })
    }

    /// A tuple or a record of these values, in this order.
    fn positional(self, slot: &Slot, values: &[&Phrase<'_>]) -> Option<String> {
        match slot.shape() {
            TypeShape::Tuple(name, length) if length == values.len() => {
                let item = |index: usize| self.value(&slot.tuple_item(index)?, values[index]);
                let items: Option<Vec<String>> = (0..length).map(item).collect();
                Some(slot.bracketed(name, &items?))
            }
            TypeShape::Record(name, fields) => {
                let mut free = fields.to_vec();
                let mut written = Vec::new();
                for value in values {
                    let (field, text) = self.first_fit(slot, &free, value)?;
                    free.retain(|other| *other != field);
                    written.push(text);
                }
                slot.completed(name, written)
            }
            _ => None,
        }
    }

    fn record(
        self,
        slot: &Slot,
        name: &'static str,
        fields: &[&'static str],
        phrase: &Phrase<'_>,
    ) -> Option<String> {
        let part_by_part = || {
            let mut free = fields.to_vec();
            let mut written = Vec::new();
            for part in &phrase.parts {
                let (field, text) = match &part.key {
                    Some(key) => {
                        let field = likely_name(key.unquoted(), &free)?;
                        self.field(slot, field, &part.value)?
                    }
                    None => self.first_fit(slot, &free, &part.value)?,
                };
                free.retain(|other| *other != field);
                written.push(text);
            }
            slot.completed(name, written)
        };
        let is_single = phrase.bracket.is_none() && phrase.parts.is_empty();
        // As in `video: (640, 360)`, which is one size and not two fields.
        let is_one_field =
            |field: &&'static str| slot.then(Descent::Field(field)).takes(phrase.text);
        let is_single = is_single || fields.iter().any(is_one_field);
        let guess = (!is_single).then(part_by_part).flatten();
        guess.or_else(|| self.deeper()?.positional(slot, &[phrase]))
    }

    fn field(self, record: &Slot, field: &'static str, value: &Phrase<'_>) -> Option<Written> {
        let text = self.value(&record.then(Descent::Field(field)), value)?;
        Some((field, format!("{field}: {text}")))
    }

    /// The first of `fields` that takes `value` as it is, or else respelt.
    fn first_fit(
        self,
        record: &Slot,
        fields: &[&'static str],
        value: &Phrase<'_>,
    ) -> Option<Written> {
        let slot = |field: &'static str| record.then(Descent::Field(field));
        // As in `video: (explain)`.
        if let Some(&field) = fields.iter().find(|field| **field == value.text) {
            return Some((field, format!("{field}: {}", slot(field).example()?)));
        }
        let as_it_is = fields.iter().filter(|field| slot(field).takes(value.text));
        // Anything could be put in quotes, so text is the last guess.
        let (texts, others): (Vec<_>, Vec<_>) =
            (fields.iter()).partition(|field| slot(field).shape() == TypeShape::Text);
        let mut candidates = as_it_is.chain(others).chain(texts);
        candidates.find_map(|field| self.field(record, field, value))
    }

    fn choice(self, slot: &Slot, variants: &[&'static str], phrase: &Phrase<'_>) -> Option<String> {
        let variant = |name: &'static str, rest: &Phrase<'_>| {
            let rest = self.value(&slot.then(Descent::Variant(name)), rest)?;
            Some(format!("{name}{rest}"))
        };
        let named = |word: &str| likely_name(word, variants);
        let by_name = match (phrase.bracket, &phrase.parts[..]) {
            (None, []) => named(phrase.unquoted()).and_then(|name| {
                let rest = slot.then(Descent::Variant(name)).example()?;
                Some(format!("{name}{rest}"))
            }),
            // As in `Mode::Top`.
            (None, [_, joint, last]) if joint.value.text == "::" => self.value(slot, &last.value),
            // As in `Bottom Row`, or `Row "RB"`.
            (None, [first, rest]) => {
                named(first.value.head).and_then(|name| variant(name, &rest.value))
            }
            // As in JSON's `{"Row": "RB"}`.
            (Some(_), [Labelled { key, value }]) if key.is_some() && phrase.head.is_empty() => {
                let name = key.as_ref().and_then(|key| named(key.unquoted()));
                name.and_then(|name| variant(name, value))
            }
            _ => named(phrase.head).and_then(|name| variant(name, &phrase.without_head())),
        };
        let has_name = phrase.bracket.is_some() && !phrase.head.is_empty();
        by_name.or_else(|| {
            let has_fields = |name: &&str| !has_name && !slot.takes(name);
            let mut open = variants.iter().copied().filter(has_fields);
            open.find_map(|name| variant(name, phrase))
        })
    }

    fn nested(self, record: &Slot, part: &Labelled<'_>) -> Option<Written> {
        let TypeShape::Record(_, fields) = record.shape() else {
            return None;
        };
        let key = part.key.as_ref()?.unquoted();
        if let Some(field) = fields.iter().find(|field| **field == key) {
            return self.field(record, field, &part.value);
        }
        fields.iter().find_map(|&field| {
            let inner = record.then(Descent::Field(field));
            let TypeShape::Record(name, _) = inner.shape() else {
                return None;
            };
            let (_, text) = self.deeper()?.nested(&inner, part)?;
            let section = inner.bracketed(name, &[text]);
            Some((field, format!("{field}: {section}")))
        })
    }
}

fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| other.eq_ignore_ascii_case(word))
}

fn truth(word: &str) -> Option<String> {
    let is_true = is_one_of(word, &["true", "yes", "on", "1"]);
    let is_false = is_one_of(word, &["false", "no", "off", "0"]);
    (is_true || is_false).then(|| is_true.to_string())
}

/// The one of `names` that `word` misspells. A word that ends in a unit, as `speed_mph` does, would lose it, and so misspells none.
pub fn likely_name<'a>(word: &str, names: &[&'a str]) -> Option<&'a str> {
    const UNITS: [&str; 13] = [
        "mph", "ms", "mps", "km", "mi", "miles", "ft", "feet", "yd", "yards", "min", "minutes",
        "percent",
    ];
    let has_unit = word
        .rsplit_once('_')
        .is_some_and(|(_, last)| is_one_of(last, &UNITS));
    closest(word, names.iter().copied()).filter(|_| !has_unit)
}

/// The values of a tuple in the order that it takes them, as for `(row: 2, column: 5)`. None if their names do not tell that order.
fn in_axis_order<'p, 'a>(parts: &'p [Labelled<'a>]) -> Option<Vec<&'p Phrase<'a>>> {
    const AXES: [&[&str]; 2] = [
        &[
            "column", "col", "lane", "x", "width", "w", "from", "first", "start",
        ],
        &["row", "y", "height", "h", "to", "last", "end"],
    ];
    let rank = |(index, part): (usize, &'p Labelled<'a>)| match &part.key {
        Some(key) => Some((
            AXES.iter()
                .position(|names| is_one_of(key.unquoted(), names))?,
            &part.value,
        )),
        None => Some((index, &part.value)),
    };
    let mut ranked: Vec<_> = parts.iter().enumerate().map(rank).collect::<Option<_>>()?;
    ranked.sort_by_key(|&(rank, _)| rank);
    Some(ranked.into_iter().map(|(_, value)| value).collect())
}

/// Reads `1,000` and `3.0` too. A fraction is not rounded, and a unit not dropped, since either would change the amount.
fn whole(word: &str) -> Option<String> {
    let digits = word
        .strip_suffix("fps")
        .or(word.strip_suffix("ticks"))
        .unwrap_or(word)
        .trim();
    let exact = digits.parse::<u64>().ok().map(|exact| exact.to_string());
    exact.or_else(|| {
        Some(
            decimal(digits)
                .filter(|number| number.fract() == 0.0)?
                .to_string(),
        )
    })
}

/// Reads `1,5` as one and a half, and `1,500` as fifteen hundred.
fn decimal(word: &str) -> Option<f64> {
    let is_group = |group: &str| {
        group
            .split('.')
            .next()
            .is_some_and(|digits| digits.len() == 3)
    };
    let is_grouped = !word.starts_with('0') && word.split(',').skip(1).all(is_group);
    word.replace(',', if is_grouped { "" } else { "." })
        .parse()
        .ok()
}

/// Reads `1.5s` and `10%` too. Fields that take a bare number are in seconds, degrees or shares, so no other unit can be dropped.
fn number(word: &str) -> Option<f64> {
    let is_unit = |symbol: char| symbol.is_alphabetic() || "%°× ".contains(symbol);
    let digits = word.trim_end_matches(is_unit);
    let number = decimal(digits)?;
    match word[digits.len()..].trim() {
        "%" => Some(number / 100.0),
        "ms" => Some(number / 1000.0),
        "" | "s" | "sec" | "secs" | "second" | "seconds" | "°" | "deg" | "degrees" | "×" | "x"
        | "f" => Some(number),
        _ => None,
    }
}

/// The two whole numbers of `1280x720`, `2..5` and the like.
fn pair(text: &str) -> Option<[&str; 2]> {
    const JOINTS: [&str; 8] = ["..=", "..", "x", "×", "*", "-", ",", " "];
    let text = text.trim_matches(['(', ')', '[', ']']);
    let (first, second) = JOINTS.iter().find_map(|joint| text.split_once(joint))?;
    let both = [first.trim(), second.trim()];
    both.iter()
        .all(|number| number.parse::<u64>().is_ok())
        .then_some(both)
}
