//! Finds the smallest value that does not fit its type, and says how to write it.

use std::ops::Range;

use super::{
    phrase::{Labelled, Phrase},
    respell::{rehouse, respell},
    shape::{Descent, Slot, TypeShape},
};
use crate::support::words::closest;

pub struct Misfit<'a> {
    pub slot: Slot,
    pub phrase: Phrase<'a>,
    /// The field whose value the phrase is.
    pub field: Option<&'static str>,
    /// Whether the phrase's brackets and all its parts' values are right, so that the fault lies among its fields.
    pub is_well_formed: bool,
}

impl<'a> Misfit<'a> {
    /// `phrase` is a part of `text` that does not read at `slot`.
    pub fn find(
        slot: Slot,
        phrase: Phrase<'a>,
        field: Option<&'static str>,
        text: &'a str,
    ) -> Self {
        if let ("Some", [only]) = (phrase.head, &phrase.parts[..])
            && slot.takes("None")
            && !slot.takes(only.value.text)
        {
            return Self::find(slot, only.value.clone(), field, text);
        }
        let (is_well_formed, inner) = match look_inside(&slot, &phrase, text) {
            Inside::Malformed => (false, None),
            Inside::Sound => (true, None),
            Inside::Holds(inner) => (true, Some(*inner)),
        };
        inner.unwrap_or(Self {
            slot,
            phrase,
            field,
            is_well_formed,
        })
    }

    pub fn span(&self) -> Range<usize> {
        self.phrase.span.clone()
    }

    /// The value that the author probably meant, with its field.
    pub fn correction(&self) -> Option<String> {
        let value = respell(&self.slot, &self.phrase)?;
        Some(format!("write `{}`", self.with_field(&value)))
    }

    /// A correction, or else what the type allows.
    pub fn hint(&self) -> Option<String> {
        self.correction()
            .or_else(|| self.whole_neighbours())
            .or_else(|| self.forms())
    }

    /// For a fraction in place of a whole number. Rounding would choose for the author.
    fn whole_neighbours(&self) -> Option<String> {
        let number: f64 = self.phrase.text.parse().ok()?;
        let is_wanted_whole = matches!(self.slot.shape(), TypeShape::Whole { .. });
        (is_wanted_whole && number > 0.0)
            .then(|| format!("choose {} or {}", number.floor(), number.ceil()))
    }

    /// What the type allows.
    pub fn forms(&self) -> Option<String> {
        self.choices().or_else(|| {
            let example = self.with_field(&self.slot.example()?);
            Some(format!("write it as in `{example}`"))
        })
    }

    pub fn choices(&self) -> Option<String> {
        let choices = self.slot.choices();
        (!choices.is_empty()).then(|| format!("choose from `{}`", choices.join("`, `")))
    }

    fn with_field(&self, value: &str) -> String {
        match self.field {
            Some(field) => format!("{field}: {value}"),
            None => value.to_owned(),
        }
    }

    /// Where the fields of this value are, be it a struct or a variant.
    fn record(&self) -> Slot {
        variant_of(&self.slot, &self.phrase).unwrap_or_else(|| self.slot.clone())
    }

    /// How to write a field that this record lacks.
    pub fn addition(&self, field: &'static str) -> Option<String> {
        let example = self.record().then(Descent::Field(field)).example()?;
        Some(format!("add it, as in `{field}: {example}`"))
    }

    /// Where a field goes that this record does not have, but one of its sections does.
    pub fn home_of(&self, key: &str) -> Option<String> {
        let is_it = |part: &&Labelled<'_>| part.key.as_ref().is_some_and(|own| own.head == key);
        let home = rehouse(&self.record(), self.phrase.parts.iter().find(is_it)?)?;
        Some(format!("write `{home}`"))
    }

    /// What should stand here, in words.
    pub fn expected(&self) -> Option<String> {
        let words = match self.record().shape() {
            TypeShape::Truth => "`true` or `false`",
            TypeShape::Whole { .. } => "a whole number",
            TypeShape::Number => "a number",
            TypeShape::Quantity => "a number, or one with its unit in double quotes",
            TypeShape::Letter => "one letter in single quotes",
            TypeShape::Text => "text in double quotes",
            TypeShape::List => "a list in square brackets",
            TypeShape::Tuple(_, 1) => "one value in round brackets",
            TypeShape::Tuple(_, length) => {
                return Some(format!("{length} values in round brackets"));
            }
            TypeShape::Record(..) => "named fields in round brackets",
            TypeShape::Choice(_) if self.phrase.is_quoted() => "a name without quotes",
            TypeShape::Choice(_) => "a name",
            TypeShape::Nothing => "a name alone",
            TypeShape::Unknown => return None,
        };
        Some(words.to_owned())
    }
}

enum Inside<'a> {
    /// The value's own brackets, names or parts are of the wrong kind.
    Malformed,
    /// Nothing is wrong but perhaps a comma, or which fields there are.
    Sound,
    Holds(Box<Misfit<'a>>),
}

fn variant_of(slot: &Slot, phrase: &Phrase<'_>) -> Option<Slot> {
    let TypeShape::Choice(variants) = slot.shape() else {
        return None;
    };
    let name = variants.iter().find(|name| **name == phrase.head)?;
    Some(slot.then(Descent::Variant(name)))
}

fn look_inside<'a>(slot: &Slot, phrase: &Phrase<'a>, text: &'a str) -> Inside<'a> {
    if let Some(variant) = variant_of(slot, phrase) {
        return look_inside(&variant, &phrase.without_head(), text);
    }
    let has_keys = phrase.parts.iter().any(|part| part.key.is_some());
    let is_named = |name: &'static str| {
        let needs_name = slot.bracketed(name, &[]).starts_with(char::is_alphabetic);
        phrase.head == name || (phrase.head.is_empty() && !needs_name)
    };
    match (slot.shape(), phrase.bracket) {
        (TypeShape::List, Some('[')) if !has_keys && phrase.head.is_empty() => {
            let item = slot.item();
            let mut values = phrase.parts.iter().map(|part| &part.value);
            match values.find(|value| !item.takes(value.text)) {
                Some(misfit) => holds(item, misfit.clone(), None, text),
                None => Inside::Sound,
            }
        }
        (TypeShape::Tuple(name, length), Some('('))
            if is_named(name) && !has_keys && phrase.parts.len() == length =>
        {
            in_tuple(slot, phrase, text)
        }
        (TypeShape::Record(name, fields), Some('(')) if is_named(name) => {
            in_record(slot, fields, phrase, text)
        }
        _ => Inside::Malformed,
    }
}

fn holds<'a>(
    slot: Slot,
    phrase: Phrase<'a>,
    field: Option<&'static str>,
    text: &'a str,
) -> Inside<'a> {
    Inside::Holds(Box::new(Misfit::find(slot, phrase, field, text)))
}

/// An item of a tuple has no name to show it by, so a wrong one is shown within the whole.
fn in_tuple<'a>(slot: &Slot, phrase: &Phrase<'a>, text: &'a str) -> Inside<'a> {
    for (index, part) in phrase.parts.iter().enumerate() {
        let Some(item) = slot.tuple_item(index) else {
            break;
        };
        if !item.takes(part.value.text) {
            let depth = item.depth();
            let inner = Misfit::find(item, part.value.clone(), None, text);
            return if inner.is_well_formed || inner.slot.depth() > depth {
                Inside::Holds(Box::new(inner))
            } else {
                Inside::Malformed
            };
        }
    }
    Inside::Sound
}

fn in_record<'a>(
    slot: &Slot,
    fields: &[&'static str],
    phrase: &Phrase<'a>,
    text: &'a str,
) -> Inside<'a> {
    // Each field, with whatever follows it without a name.
    for run in phrase.parts.chunk_by(|_, next| next.key.is_none()) {
        let first = &run[0];
        let Some(key) = &first.key else {
            // A field's name may only lack its colon.
            let is_field = !first.value.is_quoted()
                && run.len() > 1
                && closest(first.value.head, fields.iter().copied()).is_some();
            return if is_field {
                Inside::Sound
            } else {
                Inside::Malformed
            };
        };
        if key.is_quoted() {
            return Inside::Malformed;
        }
        let Some(&field) = fields.iter().find(|field| **field == key.head) else {
            return Inside::Sound;
        };
        let inner = slot.then(Descent::Field(field));
        let is_closed = first.value.bracket.is_some() || first.value.is_quoted();
        let value = if is_closed {
            first.value.clone()
        } else {
            Phrase::joining(run, text)
        };
        // Only a number can be right so far and still go on, as in `1,5`.
        let is_longer_number = || {
            matches!(
                inner.shape(),
                TypeShape::Number | TypeShape::Quantity | TypeShape::Whole { .. }
            ) && respell(&inner, &value).is_some()
        };
        if !inner.takes(first.value.text) || (!is_closed && run.len() > 1 && is_longer_number()) {
            return holds(inner, value, Some(field), text);
        }
        // As in `(tick: 1, "Go")`.
        if run.get(1).is_some_and(|next| next.value.is_quoted()) {
            return Inside::Malformed;
        }
    }
    Inside::Sound
}
