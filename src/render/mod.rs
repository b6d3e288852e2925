//! Pictures and the files that hold them: flat drawings, the road, videos and decks.
//!
//! It may use `support`, `sorting` and `scene`.

pub mod deck;
pub mod drawing;
pub mod freeway;
pub mod video;
