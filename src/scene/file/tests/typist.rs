//! Types a scene in any of the ways that RON allows.

use super::dealer::SceneDealer;
use crate::scene::file::Scene;
use crate::support::notation::{Field, Name, ToValue, Value};

const SPACES: [&str; 8] = ["", "", "", " ", " ", "\n", "\n\t", "\n\n      "];
/// RON counts these as space too.
const ODD_SPACES: [&str; 3] = ["\u{c}", "\u{200e}", "\u{2028}"];
/// The fields that may be written with `Some`, after their structs.
const OPTIONS: &str = "Scene.rule Scene.compare Video.size Video.fps Video.seconds_per_tick \
                       Video.ticks Video.overlays Shot.column Shot.row Shot.follow";

pub struct Typed {
    pub text: String,
    /// Words from each comment and attribute, which stand nowhere else.
    pub remarks: Vec<String>,
}

pub struct Typist<'a> {
    dealer: &'a mut SceneDealer,
    typed: Typed,
    /// One gap in this many holds a comment.
    comment_rarity: usize,
    is_latin: bool,
    names_structs: bool,
    unwraps_variants: bool,
}

impl<'a> Typist<'a> {
    /// With `is_latin`, the text fits Windows-1252.
    pub fn scene(dealer: &'a mut SceneDealer, scene: &Scene, is_latin: bool) -> Typed {
        let mut typist = Self {
            typed: Typed {
                text: "// é\n".to_owned(),
                remarks: Vec::new(),
            },
            comment_rarity: dealer.pick(&[2, 8, 1000]),
            is_latin,
            names_structs: dealer.below(4) == 0,
            unwraps_variants: dealer.below(4) == 0,
            dealer,
        };
        if typist.names_structs {
            typist.attribute(&["enable", "(", "explicit_struct_names", ")"]);
        }
        if typist.unwraps_variants {
            typist.attribute(&["enable", "(", "unwrap_variant_newtypes", ",", ")"]);
        }
        if typist.dealer.coin() {
            typist.attribute(&["schema", "=", "\"a[1]//(.ron\""]);
        }
        typist.value(&scene.to_value());
        typist.gap();
        typist.typed
    }

    fn attribute(&mut self, words: &[&str]) {
        for word in [&["#", "!", "["], words, &["]"]].concat() {
            self.word(word);
        }
        self.typed.remarks.push(words[2].to_owned());
    }

    fn word(&mut self, word: &str) {
        self.gap();
        self.typed.text += word;
    }

    fn gap(&mut self) {
        self.space();
        while self.dealer.below(self.comment_rarity) == 0 {
            let remark = format!("<{}>", self.typed.remarks.len());
            let form =
                self.dealer
                    .pick(&["// @\n", "//@ \"), /*\n", "/*@*/", "/* ]\n/*'*/@ // */"]);
            self.typed.text += &form.replace('@', &remark);
            self.typed.remarks.push(remark);
            self.space();
        }
    }

    fn space(&mut self) {
        let is_odd = !self.is_latin && self.dealer.below(40) == 0;
        self.typed.text += self
            .dealer
            .pick(if is_odd { &ODD_SPACES[..] } else { &SPACES });
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Atom(text) => self.atom(text),
            Value::List(items) | Value::Rows(items) => self.parts(["[", "]"], items, Self::value),
            Value::Tuple(name, items) => {
                self.word(name);
                self.parts(["(", ")"], items, Self::value);
            }
            Value::Record(name, fields) => self.record(*name, fields),
        }
    }

    fn atom(&mut self, text: &str) {
        let spelling = if let Ok(string) = ron::from_str::<String>(text) {
            let can_be_raw = !string.contains('\r') && (!self.is_latin || string.is_ascii());
            if can_be_raw && self.dealer.coin() {
                format!("r####\"{string}\"####")
            } else {
                format!("\"{}\"", string.escape_default())
            }
        } else if let Ok(number) = text.parse::<u64>() {
            self.dealer.pick(&[
                format!("{number}"),
                format!("{number:#x}"),
                format!("+{number}"),
            ])
        } else {
            text.to_owned()
        };
        self.word(&spelling);
    }

    fn record(&mut self, name: Name, fields: &[Field]) {
        let (Name::Root(word) | Name::Variant(word) | Name::Struct(word)) = name;
        if matches!(name, Name::Variant(_)) || self.names_structs || self.dealer.coin() {
            self.word(word);
        }
        let mut written = fields.to_vec();
        written.retain(|field| !field.implied || self.dealer.coin());
        self.dealer.0.shuffle(&mut written);
        self.parts(["(", ")"], &written, |typist, field| {
            typist.field(word, field)
        });
    }

    fn field(&mut self, record: &str, field: &Field) {
        let prefix = self.dealer.pick(&["", "", "", "r#"]);
        self.word(&format!("{prefix}{}", field.key));
        self.word(":");
        let place = format!("{record}.{}", field.key);
        let is_some = OPTIONS.split_whitespace().any(|option| option == place)
            && field.value != None::<u32>.to_value();
        if !is_some || self.dealer.coin() {
            return self.value(&field.value);
        }
        let items = match &field.value {
            Value::Tuple(_, items) if self.unwraps_variants => items.clone(),
            value => vec![value.clone()],
        };
        self.value(&Value::Tuple("Some", items));
    }

    fn parts<T>(&mut self, [open, close]: [&str; 2], parts: &[T], write: impl Fn(&mut Self, &T)) {
        self.word(open);
        for (index, part) in parts.iter().enumerate() {
            write(self, part);
            if index + 1 < parts.len() || self.dealer.coin() {
                self.word(",");
            }
        }
        self.word(close);
    }
}
