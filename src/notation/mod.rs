//! Reading RON files of any kind, with errors that name the cause and the place.

mod explain;
mod fault;
mod kind;
pub mod outline;
pub mod tokens;

pub use fault::{Fault, in_range};
pub use kind::Kind;
pub use outline::Key;
use serde::de::DeserializeOwned;
pub use tokens::{has_root_field, root_name};

use crate::{limits, problem::Problem};

/// Reads `text`, which came from `file`.
pub fn parse<T: DeserializeOwned>(kind: &Kind, file: &str, text: &str) -> Result<T, Problem> {
    if let Some(span) = tokens::too_deep(text, limits::NESTING) {
        let message = format!(
            "brackets are nested past the limit of {} deep",
            limits::NESTING
        );
        let hint = format!("a {} needs only a few", kind.noun);
        return Err(Problem::new(message).hint(hint).at(file, text, span));
    }
    let options =
        ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    options
        .from_str(text)
        .map_err(|error| explain::explain(kind, &error, file, text))
}
