//! No files or folders of one folder import each other in a circle.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

type Names = BTreeSet<String>;

/// The paths of a `use` tree or of a plain path, each as its segments.
fn expand(prefix: &[String], tree: &str, paths: &mut Vec<Vec<String>>) {
    let (head, group) = tree.split_once('{').unwrap_or((tree, ""));
    let words = head
        .split("::")
        .filter_map(|segment| segment.split_whitespace().next());
    let path: Vec<String> = prefix
        .iter()
        .cloned()
        .chain(words.map(str::to_owned))
        .collect();
    if group.is_empty() {
        return paths.push(path);
    }
    let mut depth = 0;
    let is_separator = |symbol: char| {
        depth += i32::from(symbol == '{') - i32::from(symbol == '}');
        symbol == ',' && depth == 0
    };
    for branch in group[..group.rfind('}').unwrap()]
        .split(is_separator)
        .filter(|branch| !branch.trim().is_empty())
    {
        expand(&path, branch, paths);
    }
}

/// What the file imports outside its tests, as paths from the crate's root.
fn imports(file: &Path, module: &[String]) -> Vec<Vec<String>> {
    let text = fs::read_to_string(file).unwrap();
    let statements = text
        .split(";\n")
        .filter(|statement| !statement.contains("#[cfg(test)]"));
    let mut paths = Vec::new();
    for tree in statements.filter_map(|statement| {
        statement
            .split_once("\nuse ")
            .or(statement.split_once("pub use "))
            .map(|parts| parts.1)
            .or(statement.strip_prefix("use "))
    }) {
        expand(&[], tree, &mut paths);
    }
    let absolute = |path: Vec<String>| {
        let ups = path
            .iter()
            .take_while(|segment| *segment == "super")
            .count();
        match path[0].as_str() {
            "crate" => path[1..].to_vec(),
            "self" => [module, &path[1..]].concat(),
            _ => [&module[..module.len() - ups], &path[ups..]].concat(),
        }
    };
    paths.into_iter().map(absolute).collect()
}

fn files_in(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![path.to_owned()];
    };
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| !path.ends_with("tests") && !path.ends_with("tests.rs"))
        .flat_map(|path| files_in(&path))
        .collect()
}

fn module_of(file: &Path, root: &Path) -> Vec<String> {
    let segments = file.strip_prefix(root).unwrap().with_extension("");
    let names = segments
        .iter()
        .map(|segment| segment.to_string_lossy().into_owned());
    names
        .filter(|name| name != "mod" && name != "lib")
        .collect()
}

/// For each member of the folder `parent`, the members that it uses. The folder's own file is "mod".
fn uses_within(
    parent: &[String],
    modules: &BTreeMap<Vec<String>, Vec<Vec<String>>>,
) -> BTreeMap<String, Names> {
    let child = |path: &[String]| {
        let name = path.strip_prefix(parent)?.first()?;
        modules
            .contains_key(&path[..=parent.len()])
            .then(|| name.clone())
    };
    // An item that the folder passes on belongs to the member that it is from.
    let passed_on = |item: &String| {
        modules[parent]
            .iter()
            .find(|path| path.last() == Some(item))
            .and_then(|path| child(path))
    };
    let member = |path: &[String]| {
        let item = path.strip_prefix(parent)?.first()?;
        Some(
            child(path)
                .or_else(|| passed_on(item))
                .unwrap_or("mod".to_owned()),
        )
    };
    let mut uses = BTreeMap::<String, Names>::new();
    for (module, paths) in modules
        .iter()
        .filter(|(module, _)| module.starts_with(parent))
    {
        let user = child(module).unwrap_or("mod".to_owned());
        let used = paths.iter().filter_map(|path| {
            if module == parent {
                child(path)
            } else if path.starts_with(module) {
                None
            } else {
                member(path)
            }
        });
        uses.entry(user.clone())
            .or_default()
            .extend(used.filter(|used| *used != user));
    }
    uses
}

#[test]
fn no_members_of_a_folder_import_each_other_in_a_circle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |file: PathBuf| {
        let module = module_of(&file, &root);
        let imports = imports(&file, &module);
        (module, imports)
    };
    let modules: BTreeMap<_, _> = files_in(&root).into_iter().map(read).collect();
    assert!(uses_within(&[], &modules)["cli"].contains("export"));
    let mut circles = Vec::new();
    for parent in modules.keys() {
        let mut uses = uses_within(parent, &modules);
        // What uses nothing that is left, or is used by nothing that is left, is in no circle.
        while let Some(free) = uses
            .iter()
            .find(|(name, used)| {
                !used.iter().any(|used| uses.contains_key(used))
                    || !uses.values().any(|used| used.contains(*name))
            })
            .map(|(name, _)| name.clone())
        {
            uses.remove(&free);
        }
        circles.extend((!uses.is_empty()).then(|| format!("{}: {uses:?}", parent.join("/"))));
    }
    assert_eq!(circles, Vec::<String>::new());
}
