use std::collections::HashMap;

use serde::Deserialize;

use crate::support::notation::{FileKind, parse};

const KIND: FileKind = FileKind {
    noun: "recipe",
    smallest: "(steps: [])",
    version: 1,
};

/// A format that shares nothing with scenes, and holds itself.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "only its shape matters")]
struct Recipe {
    steps: Vec<Task>,
    #[serde(default)]
    oven: Option<(i8, Heat)>,
    #[serde(default)]
    weight: Option<Grams>,
    #[serde(default)]
    notes: HashMap<String, u8>,
}

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "only its shape matters")]
struct Grams(u16);

#[derive(Debug, Deserialize)]
enum Heat {
    Fan,
    Grill,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "only its shape matters")]
enum Task {
    Twice(Box<Task>),
    Rest,
    Add { what: String, spoons: u8 },
}

fn complaint(text: &str) -> String {
    let problem = parse::<Recipe>(&KIND, "a.ron", text).unwrap_err();
    problem.to_string()
}

#[test]
fn hints_come_from_the_type_that_is_read() {
    for (text, wanted) in [
        ("(steps: Rest)", "write `steps: [Rest]`"),
        (
            r#"(steps: [Add("salt", 2)])"#,
            r#"write `Add(what: "salt", spoons: 2)`"#,
        ),
        (
            r#"(steps: [Twice(Add(what: salt, spoons: 1))])"#,
            r#"write `what: "salt"`"#,
        ),
        (
            r#"(steps: [Add(what: "salt")])"#,
            "add it, as in `spoons: 1`",
        ),
        (
            r#"(steps: [Add(what: "salt", spoons: 300)])"#,
            "from 0 to 255",
        ),
        ("(steps: [Twice[Rest]])", "write `Twice(Rest)`"),
        (
            r#"(steps: [], oven: [-2, "grill"])"#,
            "write `oven: (-2, Grill)`",
        ),
        ("(steps: [], oven: true)", "as in `oven: (1, Fan)`"),
        ("(steps: [], weight: 250)", "write `weight: (250)`"),
        (
            r#"{"steps": ["Rest"], "oven": null}"#,
            "write `(steps: [Rest], oven: None)`",
        ),
    ] {
        let said = complaint(text);
        assert!(said.contains(wanted), "{text}: {said}");
    }
}

#[test]
fn messages_name_the_kind_of_file() {
    for text in [
        "",
        "steps: []",
        "Scene(steps: [])",
        "# Cake",
        "()",
        "(steps: []))",
        "(steps: [], version: 2)",
        "(steps: […])",
        "(steps: [], notes: 3)",
    ] {
        let said = complaint(text);
        assert!(
            said.contains("recipe") && !said.contains("scene"),
            "{text}: {said}"
        );
    }
}
