use super::*;
use crate::{Algorithm, Cell, Color, Finish, model::Size, problem::Problem, random::Rng, testing};

fn read(text: &str) -> Result<Document, Problem> {
    Document::read("a.ron", text)
}

#[test]
fn built_in_scenes_hold_the_papers_figures() {
    let boards: Vec<String> = BUILT_IN
        .iter()
        .map(|scene| scene.document().board.short_text())
        .collect();
    let figures = [
        "R.BR.RBBRB",
        "RRRRRRRRB........",
        "RRRRRRRR.........",
        "RR.RR..R...RR.",
        "...RBRR.BR.BRRB.B",
    ];
    assert_eq!(
        boards[..7],
        [&figures[..], &[".B.BB..BBR.BRRB.BBR.RRR..", "RR..RBR.B"]].concat()
    );
    assert_eq!(BUILT_IN.len(), std::fs::read_dir("scenes").unwrap().count());
}

#[test]
fn a_seed_names_one_board_for_good() {
    let board = read("(start: Random(columns: 40, red: 12, blue: 12, seed: 7))")
        .unwrap()
        .board;
    assert_eq!(
        board.short_text(),
        "BR.BBRBBRBR....B.R...RBB..RB.R.RBR..R.RB"
    );
}

#[test]
fn every_scene_in_the_docs_loads() {
    for page in [
        include_str!("../../README.md"),
        include_str!("../../docs/scenes.md"),
        include_str!("../../docs/videos.md"),
    ] {
        let examples: Vec<&str> = page
            .split("```ron\n")
            .skip(1)
            .filter_map(|rest| rest.split("```").next())
            .collect();
        assert!(!examples.is_empty());
        for example in examples {
            read(example).unwrap_or_else(|problem| panic!("{}", problem.report(false)));
        }
    }
}

#[test]
fn loose_spellings_read_as_the_clean_one() {
    let clean = read("Scene(start: Row(\"R.B\"), compare: Exact, video: (seconds_per_tick: 30.0))")
        .unwrap();
    let loose = read(
        "(\n\tstart:\tRow(\" r_b \"), compare: Some(Exact), video: (seconds_per_tick: 30),) // end",
    )
    .unwrap();
    assert_eq!(
        (clean.board, clean.scene.video, clean.scene.compare),
        (loose.board, loose.scene.video, loose.scene.compare)
    );
}

/// `§` stands before the character that the error must point at.
#[test]
fn errors_name_the_cause_and_the_place_and_give_a_hint() {
    let listed = |list: &str| {
        format!("(start: Vehicles(columns: 3, list: [(color: Red, column: 1), {list}]))")
    };
    let with = |field: &str| format!("(start: Row(\"RB\"),\n {field})");
    let cases = [
        (with("§titel: \"a\""), "did you mean `title`?"),
        (with("view: (mode: §Diagramm)"), "did you mean `Diagram`?"),
        (with("algorithm: §exact"), "did you mean `Exact`?"),
        (with("video: (§zebra: 1)"), "choose from `quality`"),
        (with("video: (fps: §0)"), "from 1 to the limit of 120"),
        (with("video: (fps: §-3)"), "negative"),
        (with("video: (fps: §29.97)"), "whole number"),
        (with("video: (fps: §99999999999)"), "too large"),
        (with("video: (size: §(8000, 1080))"), "3840×2160"),
        (with("video: (seconds_per_tick: §NaN)"), "finite"),
        (with("video: (seconds_per_tick: §0)"), "above zero"),
        (with("video: (holds: (title: §-1))"), "from 0 to"),
        (with("video: (shots: [(zoom: §inf)])"), "finite"),
        (
            with("video: (shots: [(follow: §(2, 2))])"),
            "none starts there",
        ),
        (with("video: (quality: §4k)"), "`Ultra`"),
        (with("compare: §none"), "`None`"),
        (with("finish: §bottom-row"), "`BottomRow`"),
        ("(start: §\"RB\")".into(), "Row("),
        ("§start: Row(\"RB\")".into(), "no brackets"),
        ("§# boards\nRB".into(), "--batch"),
        (with("version: §2"), "newer"),
        (with("weather: Rain, version: §7"), "newer"),
        (with("title: §“Hello”"), "curly quote"),
        (
            with("title: \"Hello§”,\n description: \"a\""),
            "curly quote",
        ),
        (with("title: §\"Hello,\n"), "not closed"),
        (with("title: \"a\" §finish: AnyRow"), "`,`"),
        (with("§start: Row(\"R\")"), "twice"),
        (
            listed("§(color: Blue, column: 1)"),
            "two vehicles are in one cell",
        ),
        (listed("(color: Blue, column: §4)"), "off the board"),
        (listed("(color: Blue, column: 2, row: §0)"), "off the board"),
        (listed("(color: Blue, column: 2, period: §0)"), "period"),
        (
            listed("(color: Blue, column: 2, §speed: 2)"),
            "unknown field",
        ),
        (
            listed("(color: Group('R'§), column: 2)"),
            "other than B and R",
        ),
        ("(start: Grid([\"R.B\", \"§RB\"]))".into(), "unequal length"),
        ("(start: Row(\"R§…B\"))".into(), "three empty cells"),
        (
            "(start: Random(columns: §3, red: 2, blue: 2))".into(),
            "more vehicles than cells",
        ),
        ("(start: Random(columns: §0))".into(), "at least one column"),
        (
            "(start: Random(columns: §4000000000, red: 1))".into(),
            "25,000,000",
        ),
        ("(title: \"a\"§)".into(), "`start` is missing"),
        ("§ // nothing".into(), "empty"),
        (format!("{}§(", "(".repeat(64)), "limit of 64"),
    ];
    for (marked, words) in cases {
        let before = marked.split('§').next().unwrap();
        let problem = read(&marked.replace('§', "")).unwrap_err();
        let place = problem.place.as_ref().unwrap();
        let wanted = (
            before.split('\n').count(),
            before.split('\n').next_back().unwrap().chars().count() + 1,
        );
        assert_eq!((place.line, place.column), wanted, "{marked}: {problem}");
        assert!(
            problem.to_string().contains(words) && problem.hint.is_some(),
            "{marked}: {problem}"
        );
    }
}

#[test]
fn saving_changes_only_what_changed() {
    let source = "// Top\n(\n\ttitle:   \"Old\", // why\n\tstart: Vehicles(columns: 5, list: [\n\t\t(color: Red, column: 1), // first\n\
                  \t\t(color: Red, column: 2),\n\t\t(color: Blue, column: 5) /* last */\n\t]),\n\tvideo: (fps: 30)\n)\n";
    let document = read(source).unwrap();
    assert_eq!(document.text(), source);
    let mut scene = document.scene.clone();
    let Start::Vehicles { list, .. } = &mut scene.start else {
        unreachable!()
    };
    list.remove(1);
    list[1].period = 2;
    list.push(Entry {
        column: 3,
        ..list[0].clone()
    });
    scene.finish = Finish::BottomRow;
    let wanted = "// Top\n(\n\ttitle:   \"Old\", // why\n\tstart: Vehicles(columns: 5, list: [\n\t\t(color: Red, column: 1), // first\n\
                  \t\t(color: Blue, column: 5, period: 2), /* last */\n\t\t(color: Red, column: 3),\n\t]),\n\tvideo: (fps: 30),\n\
                  \tfinish: BottomRow,\n)\n";
    assert_eq!(document.changed_to(scene).unwrap().text(), wanted);
}

fn random_scene(rng: &mut Rng) -> Scene {
    let words = |rng: &mut Rng| {
        let pieces = [
            "", "a", "\"", "\\", "'", "\n", "\r", "// é", "/*", "🚗", "\u{301}", "\0", ")",
        ];
        (0..rng.below(4))
            .map(|_| pieces[rng.below(pieces.len() as u64) as usize])
            .collect::<String>()
    };
    let size = Size {
        columns: 3 + rng.below(4) as u32,
        rows: 1 + rng.below(3) as u32,
    };
    let count = rng.below(4) as usize;
    let board = testing::random_board(rng, size, count, "RBG", 1);
    let mut list: Vec<Entry> = board.vehicles().iter().map(Entry::of).collect();
    let start = match rng.below(3) {
        0 => Start::of_board(&board),
        1 => {
            let (groups, seed) = (vec![('G', 1); rng.below(2) as usize], rng.below(u64::MAX));
            Start::Random {
                columns: size.columns,
                rows: size.rows,
                red: 1,
                blue: 1,
                groups,
                scatter: count > 1,
                seed,
            }
        }
        _ => {
            list.iter_mut().for_each(|entry| {
                (entry.name, entry.period) = (words(rng), 1 + rng.below(2) as u32)
            });
            Start::Vehicles {
                columns: size.columns,
                rows: size.rows,
                list,
            }
        }
    };
    let mut scene = Scene {
        title: words(rng),
        description: words(rng),
        ..Scene::new(start)
    };
    scene.compare = Algorithm::ALL.get(rng.below(9) as usize).copied();
    scene.view.theme = [Theme::Day, Theme::Night][rng.below(2) as usize];
    scene.view.overlays =
        [Overlay::Critical, Overlay::S, Overlay::Trails][..rng.below(4) as usize].to_vec();
    scene.video.overlays = (rng.below(2) == 0).then(|| scene.view.overlays.clone());
    scene.video.size = (rng.below(2) == 0).then_some((640, 360));
    scene.video.holds.exit = [3.0, 1e-7, rng.unit().into()][rng.below(3) as usize];
    scene.video.captions = (0..rng.below(4) as u32)
        .map(|tick| Caption {
            tick,
            text: words(rng),
        })
        .collect();
    scene.video.shots = vec![
        Shot {
            turn: -f64::from(rng.unit()),
            ..Shot::default()
        };
        rng.below(3) as usize
    ];
    scene
}

#[test]
fn any_scene_survives_save_and_load_over_any_other_with_its_comments() {
    let mut rng = Rng::new(1);
    for _ in 0..2000 {
        let (first, second) = (random_scene(&mut rng), random_scene(&mut rng));
        let text = Document::new(first.clone()).unwrap().text();
        assert_eq!(read(&text).unwrap().scene, first);

        let commented: String = text
            .lines()
            .zip(0..)
            .map(|(line, index)| format!("{line} // #{index}#\n"))
            .collect();
        let source = if rng.below(2) == 0 { commented } else { text };
        let patched =
            patch::patch(&source, &value::of_scene(&first), &value::of_scene(&second)).unwrap();
        assert_eq!(
            read(&patched)
                .unwrap_or_else(|problem| panic!("{source}{patched}{problem}"))
                .scene,
            second
        );
        assert_eq!(
            patched.matches("// #").count(),
            source.matches("// #").count()
        );
    }
}

#[test]
fn no_mutation_of_a_scene_panics() {
    let mut rng = Rng::new(2);
    let mut refused = 0;
    for round in 0..6000 {
        let text = testing::mutated(
            &mut rng,
            &BUILT_IN[round % BUILT_IN.len()].document().source,
        );
        match read(&text) {
            Ok(document) => assert_eq!(document.text(), text),
            Err(problem) => refused += usize::from(problem.report(false).contains("a.ron:")),
        }
    }
    assert!(refused > 1000);
}

#[test]
fn rows_resize_any_kind_of_start() {
    let taller = Overrides {
        rows: Some(3),
        ..Overrides::default()
    };
    let board = taller
        .apply(read("(start: Row(\"R.B\"))").unwrap())
        .unwrap()
        .board;
    assert_eq!(board.to_string(), ".../.../R.B");
    assert_eq!(
        board.vehicles()[board.vehicle_at(Cell::new(3, 1)).unwrap()].color,
        Color::BLUE
    );
    let lower = Overrides {
        rows: Some(1),
        ..Overrides::default()
    };
    assert!(
        lower
            .apply(read("(start: Row(\"B../R..\"))").unwrap())
            .unwrap_err()
            .message
            .contains("--rows 1")
    );
}
