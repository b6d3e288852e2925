//! Adds a slide to a talk's text, and keeps its comments and layout.

use crate::support::notation::{self, Field, Name, Value, outline::Node};

/// What a new talk is, until its first slide is added.
pub const EMPTY: &str = "Talk(\n    version: 1,\n    slides: [],\n)\n";

/// `talk` with one more slide at its end, which shows the scene `source`. None if it has no list of slides.
pub fn with_scene(talk: &str, source: &str) -> Option<String> {
    let count = Node::parse(talk)?.field(talk, "slides")?.parts.len();
    let record = |name, key, value| {
        let field = Field {
            key,
            value,
            implied: false,
        };
        Value::Record(name, vec![field])
    };
    let of_slides = |slides| record(Name::Root("Talk"), "slides", Value::List(slides));
    // The slides that are there keep their own text, so numbers can stand for them.
    let old: Vec<Value> = (0..count).map(|index| Value::plain(&index)).collect();
    let added = record(Name::Variant("Scene"), "source", Value::plain(&source));
    let new = [old.clone(), vec![added]].concat();
    notation::patch(talk, &of_slides(old), &of_slides(new))
}
