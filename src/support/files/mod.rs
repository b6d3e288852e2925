//! Reading text as people save it, and writing without ever leaving half a file.

mod inputs;
mod paths;
mod read;
mod style;
mod write;

pub use inputs::{check_not_input, mark_as_input, protect_inputs};
pub use paths::{beside, rebased};
pub use read::{Lines, open, read_styled, read_text};
pub use style::{Style, decode};
pub use write::{Draft, write_new, write_whole};
