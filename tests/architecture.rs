//! The order of the layers. Tests may use any module.

use std::{
    fs,
    path::{Path, PathBuf},
};

/// Each folder of `src` with its modules. A module may use only those that come before it.
const LAYERS: [(&str, &[&str]); 7] = [
    (
        "support",
        &[
            "control",
            "stored",
            "platform",
            "words",
            "limits",
            "random",
            "problem",
            "interrupt",
            "files",
            "notation",
        ],
    ),
    (
        "sorting",
        &["model", "analysis", "planner", "traffic", "rules", "audit"],
    ),
    (
        "scene",
        &["file", "import", "planned", "tries", "explain", "exchange"],
    ),
    ("sim", &[]),
    ("render", &["drawing", "freeway", "video", "deck"]),
    ("present", &["timeline", "stage", "talk"]),
    ("app", &["export", "ui", "cli"]),
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn files_in(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![path.to_owned()];
    };
    let paths = entries.map(|entry| entry.unwrap().path());
    let is_test = |path: &PathBuf| path.file_stem().is_some_and(|stem| stem == "tests");
    paths
        .filter(|path| !is_test(path))
        .flat_map(|path| files_in(&path))
        .collect()
}

/// The latest place in the table that a path such as `scene::{file::Mode, planned}` names.
fn place(path: &str) -> (usize, usize) {
    let mut words = path
        .split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_')
        .filter(|word| !word.is_empty());
    let folder = words.next().unwrap();
    let layer = LAYERS.iter().position(|(name, _)| *name == folder);
    let layer =
        layer.unwrap_or_else(|| panic!("`{path}` does not begin with a folder of the table"));
    let is_group = path[folder.len()..].starts_with("::{");
    let named = words.take(if is_group { usize::MAX } else { 1 });
    let modules = named.filter_map(|word| LAYERS[layer].1.iter().position(|name| *name == word));
    (layer, modules.max().unwrap_or(0))
}

#[test]
fn each_module_uses_only_those_before_it() {
    let mut checked = 0;
    for file in LAYERS
        .iter()
        .flat_map(|(folder, _)| files_in(&source().join(folder)))
    {
        let own = place(file.strip_prefix(source()).unwrap().to_str().unwrap());
        let text = fs::read_to_string(&file).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines: Vec<&str> = code
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        let code = lines.join("\n");
        assert!(
            !code.contains("super::super"),
            "{file:?} should name its way from `crate`"
        );
        for rest in code.split("crate::").skip(1) {
            let path = rest.split([';', '(']).next().unwrap();
            assert!(place(path) <= own, "{file:?} may not use {path}");
            checked += 1;
        }
    }
    assert!(checked > 500);
}

#[test]
fn the_table_has_every_module_and_each_folder_says_what_it_may_use() {
    for (folder, modules) in LAYERS {
        let opening = fs::read_to_string(source().join(folder).join("mod.rs")).unwrap();
        assert!(opening.contains("//! It may use "), "{folder}");
        for line in opening.lines() {
            let declared = line
                .strip_prefix("pub mod ")
                .map(|name| name.trim_end_matches(';'));
            assert!(
                declared.is_none_or(|name| modules.contains(&name)),
                "{folder}: {line}"
            );
        }
    }
    assert!(place("scene::{file::Mode, planned}") > place("scene::import::planned"));
}
