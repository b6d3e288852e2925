//! Right spellings made from a type alone.

use super::shape::{Descent, Slot, TypeShape};
use crate::support::notation::value::Name;

/// An example stops this many layers down, since a type may hold itself.
const LAYERS: usize = 6;

impl Slot {
    /// The least that shows how to write a value here.
    pub fn example(&self) -> Option<String> {
        self.example_within(LAYERS)
    }

    fn example_within(&self, layers: usize) -> Option<String> {
        let layers = layers.checked_sub(1)?;
        let text = match self.shape() {
            TypeShape::Truth => "true".to_owned(),
            TypeShape::Whole { .. } => "1".to_owned(),
            TypeShape::Number => "0.5".to_owned(),
            TypeShape::Quantity => [r#""50 m""#, r#""50 km/h""#]
                .into_iter()
                .find(|text| self.takes(text))?
                .to_owned(),
            TypeShape::Letter => "'G'".to_owned(),
            TypeShape::Text => "\"...\"".to_owned(),
            TypeShape::Nothing => String::new(),
            TypeShape::List => format!(
                "[{}]",
                self.item().example_within(layers).unwrap_or_default()
            ),
            TypeShape::Tuple(name, length) => {
                self.bracketed(name, &self.first_items(length, layers)?)
            }
            TypeShape::Record(name, fields) => {
                let mut written = Vec::new();
                if self.takes(&self.bracketed(name, &[])) {
                    written.extend(self.field_example(fields.first()?, layers));
                }
                self.completed_within(name, written, layers)?
            }
            TypeShape::Choice(variants) => {
                let example = |name: &&'static str| self.variant_example(name, layers);
                variants.iter().find_map(example)?
            }
            TypeShape::Unknown => return None,
        };
        Some(text)
    }

    /// An example of each variant, if this is a choice.
    pub fn choices(&self) -> Vec<String> {
        let TypeShape::Choice(variants) = self.shape() else {
            return Vec::new();
        };
        let example = |name: &&'static str| self.variant_example(name, LAYERS);
        variants.iter().filter_map(example).collect()
    }

    fn variant_example(&self, name: &'static str, layers: usize) -> Option<String> {
        let rest = self.then(Descent::Variant(name)).example_within(layers)?;
        Some(format!("{name}{rest}"))
    }

    fn field_example(&self, name: &'static str, layers: usize) -> Option<String> {
        let value = self.then(Descent::Field(name)).example_within(layers)?;
        Some(format!("{name}: {value}"))
    }

    fn first_items(&self, count: usize, layers: usize) -> Option<Vec<String>> {
        let mut items = Vec::new();
        for _ in 0..count {
            let item = self.then(Descent::Item(items.clone()));
            items.push(item.example_within(layers)?);
        }
        Some(items)
    }

    /// Any item of a list, or the first of a tuple.
    pub fn item(&self) -> Self {
        self.then(Descent::Item(Vec::new()))
    }

    pub fn tuple_item(&self, index: usize) -> Option<Self> {
        Some(self.then(Descent::Item(self.first_items(index, LAYERS)?)))
    }

    /// A record of the `written` fields, and examples of any others that it cannot do without.
    pub fn completed(&self, name: &'static str, written: Vec<String>) -> Option<String> {
        self.completed_within(name, written, LAYERS)
    }

    fn completed_within(
        &self,
        name: &'static str,
        mut written: Vec<String>,
        layers: usize,
    ) -> Option<String> {
        loop {
            let text = self.bracketed(name, &written);
            match self.read(&text) {
                Ok(()) => return Some(text),
                Err(ron::Error::MissingStructField { field, .. }) => {
                    let example = self.field_example(field, layers)?;
                    if written.contains(&example) {
                        return None;
                    }
                    written.push(example);
                }
                Err(_) => return None,
            }
        }
    }

    /// `parts` in round brackets, after the struct's `name` if this file needs that.
    pub fn bracketed(&self, name: &'static str, parts: &[String]) -> String {
        let name = Name::Struct(name).text(self.extensions);
        format!("{name}({})", parts.join(", "))
    }
}
