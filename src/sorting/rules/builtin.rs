//! The files in `rules/`, embedded in the binary.

#[derive(Debug)]
pub struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
}

pub const BUILT_IN: &[BuiltIn] = &[
    BuiltIn {
        name: "paper",
        text: include_str!("../../../rules/paper.ron"),
    },
    BuiltIn {
        name: "overtake",
        text: include_str!("../../../rules/overtake.ron"),
    },
    BuiltIn {
        name: "coin",
        text: include_str!("../../../rules/coin.ron"),
    },
];
