//! The files in `rules/`, embedded in the binary.

#[derive(Debug)]
pub struct BuiltInRule {
    pub name: &'static str,
    pub text: &'static str,
}

pub const BUILT_IN: &[BuiltInRule] = &[
    BuiltInRule {
        name: "paper",
        text: include_str!("../../../rules/paper.ron"),
    },
    BuiltInRule {
        name: "overtake",
        text: include_str!("../../../rules/overtake.ron"),
    },
    BuiltInRule {
        name: "coin",
        text: include_str!("../../../rules/coin.ron"),
    },
    BuiltInRule {
        name: "trains",
        text: include_str!("../../../rules/trains.ron"),
    },
];
