//! Reading text as people save it, and writing without ever leaving half a file.

mod paths;
mod read;
mod style;
mod write;

pub use paths::{beside, rebased};
pub use read::{Lines, open, read_styled, read_text};
pub use style::{Style, decode};
pub use write::{Draft, write_new, write_whole};
