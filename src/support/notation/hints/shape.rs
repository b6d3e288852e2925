//! Asks a `Deserialize` type what it expects at a place, by reading it from a probe.

use std::{fmt, marker::PhantomData};

use ron::extensions::Extensions;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};

/// The outermost layer of a type. An option has the shape of its content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeShape {
    Truth,
    Whole {
        least: i64,
        most: u64,
    },
    Number,
    /// A number, or text with a unit. No other type of ours looks at the text before it decides.
    Quantity,
    Letter,
    Text,
    List,
    /// The name is that of a struct, or empty.
    Tuple(&'static str, usize),
    Record(&'static str, &'static [&'static str]),
    Choice(&'static [&'static str]),
    /// What follows a variant without fields.
    Nothing,
    /// A map, or another type that no file of ours has.
    Unknown,
}

#[derive(Clone, Debug)]
pub enum Descent {
    Field(&'static str),
    Variant(&'static str),
    /// The item after these, which are RON. A probe has to get past them.
    Item(Vec<String>),
}

/// A place within a type.
#[derive(Clone)]
pub struct Slot {
    read: for<'a> fn(Probe<'a>) -> Finding,
    path: Vec<Descent>,
    pub extensions: Extensions,
}

impl Slot {
    pub fn root<T: DeserializeOwned>(extensions: Extensions) -> Self {
        Self {
            read: |probe| probe.enter(PhantomData::<T>).err().unwrap_or(Finding::Lost),
            path: Vec::new(),
            extensions,
        }
    }

    pub fn then(&self, step: Descent) -> Self {
        let mut inner = self.clone();
        inner.path.push(step);
        inner
    }

    pub fn depth(&self) -> usize {
        self.path.len()
    }

    pub fn shape(&self) -> TypeShape {
        match self.probe(&self.path, None) {
            Finding::Shape(shape) => shape,
            _ => TypeShape::Unknown,
        }
    }

    /// Whether `text` is right here. At a variant, it is what follows the name.
    pub fn read(&self, text: &str) -> Result<(), ron::Error> {
        let stop = match self.path.split_last() {
            Some((Descent::Variant(name), path)) => {
                self.probe(path, Some(&format!("{name}{text}")))
            }
            _ => self.probe(&self.path, Some(text)),
        };
        match stop {
            Finding::Read(result) => result,
            _ => Err(ron::Error::Eof),
        }
    }

    pub fn takes(&self, text: &str) -> bool {
        self.read(text).is_ok()
    }

    fn probe(&self, path: &[Descent], sample: Option<&str>) -> Finding {
        (self.read)(Probe {
            path,
            sample,
            extensions: self.extensions,
        })
    }
}

/// A probe never gives a value: it ends the reading with its finding as the error.
#[derive(Debug)]
enum Finding {
    Shape(TypeShape),
    Read(Result<(), ron::Error>),
    Lost,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the probe stopped")
    }
}

impl std::error::Error for Finding {}

impl de::Error for Finding {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self::Lost
    }
}

/// Follows `path`, and at its end reads `sample`, or without one reports the shape.
#[derive(Clone, Copy)]
struct Probe<'a> {
    path: &'a [Descent],
    sample: Option<&'a str>,
    extensions: Extensions,
}

impl<'a> Probe<'a> {
    fn enter<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value, Finding> {
        match (self.path, self.sample) {
            ([], Some(text)) => Err(Finding::Read(self.read(text, seed).map(drop))),
            _ => seed.deserialize(self),
        }
    }

    fn read<S: DeserializeSeed<'a>>(self, text: &'a str, seed: S) -> Result<S::Value, ron::Error> {
        let options = ron::Options::default().with_default_extension(self.extensions);
        let value = options.from_str_seed(text, seed);
        value.map_err(|error| error.code)
    }

    /// Takes the next step into a value of this `shape`.
    fn visit<V: Visitor<'a>>(self, shape: TypeShape, visitor: V) -> Result<V::Value, Finding> {
        let (step, path) = self.path.split_first().ok_or(Finding::Shape(shape))?;
        let inner = Self { path, ..self };
        match step {
            Descent::Field(name) => visitor.visit_map(Named { name, inner }),
            Descent::Variant(name) => visitor.visit_enum(Named { name, inner }),
            Descent::Item(earlier) => visitor.visit_seq(Items { earlier, inner }),
        }
    }
}

macro_rules! shapes {
    ($($method:ident($($argument:ident: $type:ty),*) => $shape:expr,)*) => {$(
        fn $method<V: Visitor<'a>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Finding> {
            self.visit($shape, visitor)
        }
    )*};
}

macro_rules! whole {
    ($type:ty) => {
        TypeShape::Whole {
            least: <$type>::MIN as i64,
            most: <$type>::MAX as u64,
        }
    };
}

impl<'a> Deserializer<'a> for Probe<'a> {
    type Error = Finding;

    shapes! {
        deserialize_any() => TypeShape::Quantity,
        deserialize_bytes() => TypeShape::Unknown,
        deserialize_byte_buf() => TypeShape::Unknown,
        deserialize_unit() => TypeShape::Unknown,
        deserialize_unit_struct(_name: &'static str) => TypeShape::Unknown,
        deserialize_map() => TypeShape::Unknown,
        deserialize_identifier() => TypeShape::Unknown,
        deserialize_ignored_any() => TypeShape::Unknown,
        deserialize_bool() => TypeShape::Truth,
        deserialize_i8() => whole!(i8),
        deserialize_i16() => whole!(i16),
        deserialize_i32() => whole!(i32),
        deserialize_i64() => whole!(i64),
        deserialize_u8() => whole!(u8),
        deserialize_u16() => whole!(u16),
        deserialize_u32() => whole!(u32),
        deserialize_u64() => whole!(u64),
        deserialize_f32() => TypeShape::Number,
        deserialize_f64() => TypeShape::Number,
        deserialize_char() => TypeShape::Letter,
        deserialize_str() => TypeShape::Text,
        deserialize_string() => TypeShape::Text,
        deserialize_seq() => TypeShape::List,
        deserialize_tuple(length: usize) => TypeShape::Tuple("", length),
        deserialize_tuple_struct(name: &'static str, length: usize) => TypeShape::Tuple(name, length),
        deserialize_newtype_struct(name: &'static str) => TypeShape::Tuple(name, 1),
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) => TypeShape::Record(name, fields),
        deserialize_enum(_name: &'static str, variants: &'static [&'static str]) => TypeShape::Choice(variants),
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Finding> {
        visitor.visit_some(self)
    }
}

/// Offers one field or variant.
struct Named<'a> {
    name: &'static str,
    inner: Probe<'a>,
}

impl<'a> de::MapAccess<'a> for Named<'a> {
    type Error = Finding;

    fn next_key_seed<S: DeserializeSeed<'a>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Finding> {
        seed.deserialize(self.name.into_deserializer()).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Result<S::Value, Finding> {
        self.inner.enter(seed)
    }
}

impl<'a> de::EnumAccess<'a> for Named<'a> {
    type Error = Finding;
    type Variant = Probe<'a>;

    fn variant_seed<S: DeserializeSeed<'a>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Probe<'a>), Finding> {
        let variant: Result<S::Value, Finding> = seed.deserialize(self.name.into_deserializer());
        Ok((variant?, self.inner))
    }
}

impl<'a> de::VariantAccess<'a> for Probe<'a> {
    type Error = Finding;

    fn unit_variant(self) -> Result<(), Finding> {
        Err(Finding::Shape(TypeShape::Nothing))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value, Finding> {
        let shape = Finding::Shape(TypeShape::Tuple("", 1));
        let (_, path) = self.path.split_first().ok_or(shape)?;
        Self { path, ..self }.enter(seed)
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value, Finding> {
        self.visit(TypeShape::Tuple("", length), visitor)
    }

    fn struct_variant<V: Visitor<'a>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Finding> {
        self.visit(TypeShape::Record("", fields), visitor)
    }
}

struct Items<'a> {
    earlier: &'a [String],
    inner: Probe<'a>,
}

impl<'a> de::SeqAccess<'a> for Items<'a> {
    type Error = Finding;

    fn next_element_seed<S: DeserializeSeed<'a>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Finding> {
        let item = match self.earlier.split_off_first() {
            Some(text) => self.inner.read(text, seed).map_err(|_| Finding::Lost),
            None => self.inner.enter(seed),
        };
        item.map(Some)
    }
}
