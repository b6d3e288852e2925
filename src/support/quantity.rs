//! A length or a speed as its author wrote it: a bare number, or text with a unit.

use std::{fmt, marker::PhantomData, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::notation::{ToValue, Value};
use super::words::{brief, listed, tame};

pub const METRES_PER_FOOT: f64 = 0.3048;
const METRES_PER_MILE: f64 = 1609.344;
/// A speed of 1 m/s, in km/h.
pub const KMH: f64 = 3.6;

/// What a [`Quantity`] measures.
pub trait Dimension: Copy {
    const NAME: &str;
    /// Each unit's symbol, and its size in the first unit, which is that of a bare number.
    const UNITS: &[(&str, f64)];
}

#[derive(Clone, Copy, Debug)]
pub struct Distance;

impl Dimension for Distance {
    const NAME: &str = "length";
    const UNITS: &[(&str, f64)] = &[
        ("m", 1.0),
        ("km", 1000.0),
        ("ft", METRES_PER_FOOT),
        ("yd", 3.0 * METRES_PER_FOOT),
        ("mi", METRES_PER_MILE),
    ];
}

#[derive(Clone, Copy, Debug)]
pub struct Velocity;

impl Dimension for Velocity {
    const NAME: &str = "speed";
    const UNITS: &[(&str, f64)] = &[
        ("km/h", 1.0),
        ("mph", METRES_PER_MILE / 1000.0),
        ("m/s", KMH),
    ];
}

pub type Length = Quantity<Distance>;
pub type Speed = Quantity<Velocity>;

#[derive(Clone, Copy, Debug)]
pub struct Quantity<D> {
    number: f64,
    /// The index of the written unit in [`Dimension::UNITS`]. None for a bare number.
    unit: Option<u8>,
    dimension: PhantomData<D>,
}

impl<D: Dimension> Quantity<D> {
    /// A number of metres, or of km/h.
    pub const fn bare(number: f64) -> Self {
        Self {
            number,
            unit: None,
            dimension: PhantomData,
        }
    }

    fn written_unit(self) -> (&'static str, f64) {
        D::UNITS[usize::from(self.unit.unwrap_or(0))]
    }

    /// The amount in metres, or in km/h.
    pub fn amount(self) -> f64 {
        self.number * self.written_unit().1
    }

    pub fn symbol(self) -> &'static str {
        self.written_unit().0
    }
}

/// Equal quantities are written alike, so that a save keeps the author's unit.
impl<D> PartialEq for Quantity<D> {
    fn eq(&self, other: &Self) -> bool {
        (self.number.to_bits(), self.unit) == (other.number.to_bits(), other.unit)
    }
}

impl<D> Eq for Quantity<D> {}

impl<D: Dimension> fmt::Display for Quantity<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.number, self.symbol())
    }
}

impl<D: Dimension> FromStr for Quantity<D> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let digits =
            text.trim_end_matches(|symbol: char| !symbol.is_ascii_digit() && symbol != '.');
        let symbol = text[digits.len()..].trim();
        let symbols = || D::UNITS.iter().map(|&(symbol, _)| symbol);
        let choices = || listed(symbols().map(str::to_owned));
        let number = digits.parse().map_err(|_| {
            let text = tame(brief(text));
            format!(
                "`{text}` is not a {}: that is a number with one of {}",
                D::NAME,
                choices()
            )
        })?;
        let unit = symbols().position(|known| known.eq_ignore_ascii_case(symbol));
        if unit.is_none() && !symbol.is_empty() {
            let symbol = tame(brief(symbol));
            return Err(format!(
                "unknown unit `{symbol}`: the units of {} are {}",
                D::NAME,
                choices()
            ));
        }
        Ok(Self {
            unit: unit.map(|index| index as u8),
            ..Self::bare(number)
        })
    }
}

impl<D: Dimension> ToValue for Quantity<D> {
    fn to_value(&self) -> Value {
        match self.unit {
            Some(_) => self.to_string().to_value(),
            None => self.number.to_value(),
        }
    }
}

/// For the binary messages between the parts of a running program. Files are written by [`ToValue`].
impl<D> Serialize for Quantity<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.number, self.unit).serialize(serializer)
    }
}

impl<'de, D: Dimension> Deserialize<'de> for Quantity<D> {
    fn deserialize<S: Deserializer<'de>>(source: S) -> Result<Self, S::Error> {
        if source.is_human_readable() {
            return source.deserialize_any(Reader(PhantomData));
        }
        let (number, unit) = Deserialize::deserialize(source)?;
        Ok(Self {
            unit,
            ..Self::bare(number)
        })
    }
}

struct Reader<D>(PhantomData<D>);

impl<D: Dimension> de::Visitor<'_> for Reader<D> {
    type Value = Quantity<D>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a {}", D::NAME)
    }

    fn visit_f64<E>(self, number: f64) -> Result<Self::Value, E> {
        Ok(Quantity::bare(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Self::Value, E> {
        Ok(Quantity::bare(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self::Value, E> {
        Ok(Quantity::bare(number as f64))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        text.parse().map_err(E::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_unit_has_its_legal_size_and_is_kept_as_written() {
        for (text, metres) in [
            ("0.5 mi", 804.672),
            ("100yd", 91.44),
            ("40 ft", 12.192),
            ("1.2 km", 1200.0),
            ("7", 7.0),
        ] {
            let length: Length = text.parse().unwrap();
            assert!((length.amount() - metres).abs() < 1e-9, "{text}");
            let Value::Atom(saved) = length.to_value() else {
                panic!("{text}")
            };
            assert_eq!(ron::from_str::<Length>(&saved).unwrap(), length);
        }
        for (text, kmh) in [
            ("70 mph", 112.65408),
            ("30 m/s", 108.0),
            ("104.6 km/h", 104.6),
        ] {
            let speed: Speed = text.parse().unwrap();
            assert!(
                (speed.amount() - kmh).abs() < 1e-9 && speed.to_string() == text,
                "{text}"
            );
        }
        assert_eq!(ron::from_str::<Length>("12.3").unwrap().amount(), 12.3);
        for text in ["", "mph", "3 knots", "70 mph", "1,5 m"] {
            assert!(text.parse::<Length>().is_err(), "{text}");
        }
    }
}
