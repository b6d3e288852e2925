//! The shape of the source: the order of its layers, and the ideas that have one place. Tests may use any module.

#[path = "common/wait.rs"]
mod wait;

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
    time::Duration,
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
            "quantity",
        ],
    ),
    (
        "sorting",
        &["model", "analysis", "planner", "traffic", "rules", "audit"],
    ),
    (
        "scene",
        &[
            "file", "import", "world", "planned", "tries", "explain", "exchange",
        ],
    ),
    ("sim", &[]),
    ("render", &["drawing", "freeway", "video", "deck"]),
    ("present", &["timeline", "stage", "talk"]),
    ("app", &["export", "ui", "cli"]),
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The file at `path`, or every file under that folder.
fn all_files_in(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![path.to_owned()];
    };
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.flat_map(|path| all_files_in(&path)).collect()
}

/// The files under `path` that are not tests.
fn files_in(path: &Path) -> Vec<PathBuf> {
    let is_test = |file: &Path| {
        let mut names = file.strip_prefix(source()).unwrap().iter();
        names.any(|name| name == "tests" || name == "tests.rs" || name == "testing.rs")
    };
    let mut files = all_files_in(path);
    files.retain(|file| !is_test(file));
    files
}

/// A file's text without its comments and its unit tests.
fn code_of(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    Vec::from_iter(lines).join("\n")
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_')
        .filter(|word| !word.is_empty())
}

fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// The latest place in the table that a path such as `scene::{file::Mode, planned}` names.
fn place(path: &str) -> (usize, usize) {
    let mut words = words(path);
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
        let code = code_of(&file);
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

#[test]
fn every_file_is_declared_as_a_module() {
    for file in all_files_in(&source()) {
        let module = match stem(&file) {
            "lib" | "main" => continue,
            "mod" => file.parent().unwrap(),
            _ => &file,
        };
        let folder = module.parent().unwrap();
        let parent = if folder == source() {
            "lib.rs"
        } else {
            "mod.rs"
        };
        let text = fs::read_to_string(folder.join(parent)).unwrap();
        let declaration = format!("mod {};", stem(module));
        let declares = |line: &str| line.ends_with(&declaration) && !line.starts_with("//");
        assert!(text.lines().any(declares), "{file:?} is never compiled");
    }
}

#[test]
fn the_files_of_some_folders_import_no_circle() {
    for folder in ["sim", "scene/file", "sorting/planner/heuristic"] {
        let mut files = files_in(&source().join(folder));
        files.retain(|file| stem(file) != "mod");
        let mut imports: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
        for file in &files {
            let code = code_of(file);
            let paths = code.split("super::").skip(1);
            let paths = Vec::from_iter(paths.map(|rest| rest.split([';', '(']).next().unwrap()));
            let is_by_its_file = |path: &&str| {
                let first = words(path).next().unwrap();
                files.iter().any(|other| stem(other) == first)
            };
            assert!(
                paths.iter().all(is_by_its_file),
                "{file:?} should name each file that it uses"
            );
            let named = paths
                .into_iter()
                .flat_map(words)
                .filter(|&word| word != stem(file));
            imports.insert(stem(file), named.map(str::to_owned).collect());
        }
        let is_leaf = |imports: &BTreeMap<&str, BTreeSet<String>>, file: &str| {
            imports[file]
                .iter()
                .all(|name| !imports.contains_key(name.as_str()))
        };
        while let Some(&leaf) = imports.keys().find(|file| is_leaf(&imports, file)) {
            imports.remove(leaf);
        }
        assert!(
            imports.is_empty(),
            "{folder} has a circle among {:?}",
            imports.keys()
        );
    }
}

#[test]
fn few_places_outside_sorting_ask_for_the_kind_of_goal() {
    const MOST_PLACES: usize = 20;
    let mut files = files_in(&source());
    files.retain(|file| !file.starts_with(source().join("sorting")));
    let code: String = files.iter().map(|file| code_of(file)).collect();
    let questions = ["is_road()", "ahead.is_empty()"];
    let places: usize = questions
        .iter()
        .map(|question| code.matches(question).count())
        .sum();
    assert!((1..=MOST_PLACES).contains(&places), "{places} places");
}

#[test]
fn few_public_types_share_a_name() {
    const MOST_SHARED_NAMES: usize = 10;
    let mut files_by_name: BTreeMap<String, BTreeSet<PathBuf>> = BTreeMap::new();
    for file in all_files_in(&source()) {
        for line in code_of(&file).lines() {
            let kinds = ["struct", "enum", "type", "trait"];
            let mut words = words(line).filter(|word| !["crate", "super"].contains(word));
            if words.next() == Some("pub") && words.next().is_some_and(|kind| kinds.contains(&kind))
            {
                let name = words.next().unwrap().to_owned();
                files_by_name.entry(name).or_default().insert(file.clone());
            }
        }
    }
    assert!(files_by_name.contains_key("Board"));
    files_by_name.retain(|_, files| files.len() > 1);
    assert!(
        files_by_name.len() <= MOST_SHARED_NAMES,
        "{files_by_name:#?}"
    );
}

#[test]
fn tests_wait_only_through_their_helper() {
    let waits = [
        ".output()",
        ".spawn()",
        ".wait()",
        "wait_with_output",
        "sleep(",
        " sleep 0",
        "\"sleep ",
    ];
    let product = files_in(&source());
    let mut files = all_files_in(&source());
    files.extend(all_files_in(&source().with_file_name("tests")));
    files.retain(|file| file.extension().is_some_and(|extension| extension == "rs"));
    files.retain(|file| !product.contains(file) && !["wait", "architecture"].contains(&stem(file)));
    assert!(files.len() > 40);
    for file in files {
        // The harness of egui_kittest has an `output` too, which waits for nothing.
        let code = code_of(&file).replace("window.0.output()", "");
        let found = waits.iter().find(|wait| code.contains(*wait));
        assert_eq!(found, None, "{file:?} should use tests/common/wait.rs");
    }
}

#[test]
#[should_panic(expected = "waited 0ns for an answer")]
fn a_wait_that_passes_its_deadline_says_what_it_was_for() {
    wait::until_deadline(Duration::ZERO, "an answer", || None::<()>);
}
