//! The manual, followed as a reader would follow it.

mod common;

use std::{
    fs,
    path::{Path, PathBuf},
};

use common::{Desk, Ran, markdown::blocks};

const TUTORIAL: &str = include_str!("../docs/tutorial.md");
/// Stands in the tutorial for output that is left out.
const OMISSION: char = '…';

#[test]
fn the_tutorial_leads_from_an_empty_folder_to_a_video_of_30_seconds() {
    let desk = Desk::new();
    for (language, text) in blocks(TUTORIAL) {
        if language == "ron" {
            desk.write("exit12.ron", text);
            continue;
        }
        let (command, shown) = text.split_once('\n').unwrap();
        let printed = desk.run(command.strip_prefix("$ lanesort ").unwrap());
        let printed = printed.exits(0);
        for part in shown.split(OMISSION).map(str::trim) {
            assert!(printed.contains(part), "{part:?} is not in {printed}");
        }
    }
    assert_eq!(desk.files(), ["exit12.mp4", "exit12.ron"]);
    let probe = "-v error -select_streams v -show_entries stream=duration -of csv=p=0 exit12.mp4";
    let seconds = Ran::of(&mut desk.tool("ffprobe", probe)).exits(0);
    assert_eq!(seconds.trim().parse(), Ok(30.0));
}

#[test]
fn the_worked_examples_have_the_numbers_that_the_theory_page_gives() {
    let desk = Desk::new();
    let solve = |words: &str| -> serde_json::Value {
        serde_json::from_str(&desk.run(&format!("solve --json {words}")).exits(0)).unwrap()
    };
    let passing = solve("--board RR.RB.B");
    let vehicle = &passing["vehicles"][2];
    let counts = ["column", "front", "back", "f"].map(|field| vehicle[field].as_u64());
    assert_eq!(counts, [4, 3, 2, 5].map(Some));
    assert_eq!(passing["analysis"]["v"], 1);
    assert_eq!(passing["makespan"], 6);

    let queue = solve("--board RRRR.... --compare distributed");
    assert_eq!(queue["makespan"], 5);
    assert_eq!(queue["compare"]["makespan"], 7);

    for (words, makespan, lower_bound) in [
        (
            "--board RR..B.RR --algorithm optimal --finish bottom-row",
            6,
            6,
        ),
        ("--board RRRRRRBBBB --rows 2", 10, 10),
        ("--board RRRRRRBBBB --rows 3", 10, 10),
        ("--board RRRRRRBBBB --rows 4", 7, 7),
        ("--board RRRRRRRRR.RRRRRRRRR --rule overtake", 4, 2),
        ("--board RRRRRRRR... --rule trains", 5, 4),
        ("three-rows --rows 2", 22, 22),
    ] {
        let result = solve(words);
        assert_eq!(
            [&result["makespan"], &result["lower_bound"]],
            [makespan, lower_bound],
            "{words}"
        );
    }

    let stall = "(stalls: [(vehicle: (1, 1), tick: 0, ticks: 2)])";
    desk.write(
        "a.ron",
        format!(r#"(start: Row("RRRRRRRR...."), rule: "trains", traffic: {stall})"#),
    );
    assert!(
        desk.run("solve a.ron")
            .exits(1)
            .contains("The run stands still from tick 7")
    );
}

fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages.extend(pages_in(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
    pages
}

/// The name by which a link refers to each heading of `page`.
fn anchors(page: &str) -> Vec<String> {
    let is_dropped = |symbol: char| !symbol.is_alphanumeric() && !" -".contains(symbol);
    let headings = page.lines().filter(|line| line.starts_with('#'));
    headings
        .map(|heading| heading.to_lowercase().replace(is_dropped, ""))
        .map(|words| words.trim().replace(' ', "-"))
        .collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading_that_exist() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = pages_in(&root.join("docs"));
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| root.join(name)));
    let mut checked = 0;
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1);
        let links = links.map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ => page.parent().unwrap().join(file),
            };
            assert!(target.exists(), "{page:?}: {link}");
            if !anchor.is_empty() {
                let headings = anchors(&fs::read_to_string(target).unwrap());
                assert!(headings.contains(&anchor.to_owned()), "{page:?}: {link}");
            }
            checked += 1;
        }
    }
    assert!(checked > 50);
}
