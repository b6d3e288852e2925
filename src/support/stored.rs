//! Serde for a type by way of a plainer one.

/// Implements `Serialize` and `Deserialize` for `$type` through `$plain`. Reading fails where `$from` gives None.
///
/// The format lasts only from one part of a running program to another. So the impls are hidden from the documentation,
/// and those on public types are no part of the library's interface.
macro_rules! stored_as {
    ($type:ty, $plain:ty, $into:expr, $from:expr) => {
        #[doc(hidden)]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let into: fn(&Self) -> $plain = $into;
                serde::Serialize::serialize(&into(self), serializer)
            }
        }

        #[doc(hidden)]
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                let from: fn($plain) -> Option<Self> = $from;
                let invalid = || serde::de::Error::custom(concat!("invalid ", stringify!($type)));
                from(serde::Deserialize::deserialize(source)?).ok_or_else(invalid)
            }
        }
    };
}

pub(crate) use stored_as;
