//! Reading RON files of any kind, with errors that name the cause and the place, and saving them
//! with their comments.

mod fault;
mod hints;
mod kind;
pub mod outline;
mod patch;
pub mod tokens;
mod value;

pub use fault::{Fault, in_range};
pub use kind::FileKind;
pub use outline::Key;
pub use patch::{patch, rewrite};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
pub use tokens::{has_root_field, root_name};
pub(crate) use value::plain_values;
pub use value::{Field, Name, ToValue, Value};

use crate::support::{limits, problem::Problem};

/// Reads `text`, which came from `file`.
pub fn parse<T: DeserializeOwned>(kind: &FileKind, file: &str, text: &str) -> Result<T, Problem> {
    let limit = limits::NESTING;
    if let Some(span) = tokens::too_deep(text, limit) {
        let message = format!("brackets are nested past the limit of {limit} deep");
        let hint = format!("a {} needs only a few", kind.noun);
        return Err(Problem::new(message).hint(hint).at(file, text, span));
    }
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str(text).map_err(|error| {
        let root = hints::Slot::root::<T>(value::extensions(text));
        hints::explain(kind, root, &error, file, text)
    })
}
