//! Reading text as people save it, and writing without ever leaving half a file.

mod read;
mod write;

pub use read::{Lines, open, read_text};
pub use write::{Draft, beside, write_whole};
