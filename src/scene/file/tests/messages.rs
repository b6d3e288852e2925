//! What a mistake in a scene is answered with.

use super::read;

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
        (with("video: (fps: §29.97)"), "choose 29 or 30"),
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
        (with("compare: §none"), "`compare: None`"),
        (with("finish: §bottom-row"), "`finish: BottomRow`"),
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
        ("§RB..\nR.B.".into(), "--batch"),
        (
            "§Talk(slides: [])".into(),
            "expected a scene, but found `Talk`",
        ),
        ("§scene(start: Row(\"R\"))".into(), "did you mean `Scene`?"),
        ("§```ron\n(start: Row(\"R\"))\n```".into(), "Markdown fence"),
        ("§\"RB.\"".into(), "the smallest scene"),
        (listed("(color: §Green, column: 2)"), "`Blue`, `Group('G')`"),
        (with("§# Mine\n"), "write `//`"),
        (
            with(" §\u{a0}title: \"Go\""),
            "no-break space (U+00A0) before `title`",
        ),
        (with("tit§\u{200b}le: \"Go\""), "zero-width space (U+200B)"),
        (with("title:§\u{3000}\"Go\""), "ideographic space"),
        (
            "(start: Row(\"R\"))§\0".into(),
            "control character (U+0000) at the end",
        ),
        ("(start: Row(\"R§\u{200b}B\"))".into(), "zero-width space"),
        ("(start: Row(\"R§\u{a0}B\"))".into(), "no-break space"),
        (with("title§：\"Go\""), "type `:`"),
        (with("title §= \"Go\""), "`name: value`"),
        (
            with("traffic: (seed: §-1)"),
            "to 18,446,744,073,709,551,615",
        ),
        (with("video: (size: (§-1, 360))"), "negative"),
        (with("traffic: (hesitation: §1)"), "below 1"),
        (
            with("traffic: (stalls: [(vehicle: §(3, 1), tick: 0)])"),
            "none starts there",
        ),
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

/// Slips in a field, each with the spelling that its hint must show.
const SLIPS: &[(&str, &str)] = &[
    (
        r#"video: (captions: [(0, "Go")])"#,
        r#"(tick: 0, text: "Go")"#,
    ),
    (
        r#"video: (captions: [("Go", 4)])"#,
        r#"(text: "Go", tick: 4)"#,
    ),
    (r#"video: (captions: ["Go"])"#, r#"(text: "Go", tick: 1)"#),
    (
        r#"video: (captions: (tick: 2, text: "Go"))"#,
        r#"captions: [(tick: 2, text: "Go")]"#,
    ),
    (
        r#"video: (captions: {2: "Go"})"#,
        r#"captions: [(tick: 2, text: "Go")]"#,
    ),
    (r#"video: (captions: [(text: "Go")])"#, "tick: 1"),
    ("video: (size: [1280, 720])", "size: (1280, 720)"),
    ("video: (size: 1280x720)", "size: (1280, 720)"),
    (r#"video: (size: "1280×720")"#, "size: (1280, 720)"),
    ("video: (size: 1280, 720, fps: 30)", "size: (1280, 720)"),
    (
        "video: (size: (width: 1280, height: 720))",
        "size: (1280, 720)",
    ),
    ("video: (size: (1280.0, 720.0))", "size: (1280, 720)"),
    ("video: (size: 720)", "size: (1, 1)"),
    ("video: (ticks: 2..5)", "ticks: (2, 5)"),
    (r#"video: (fps: "30")"#, "fps: 30"),
    ("video: (fps: 30fps)", "fps: 30"),
    ("video: (fps: )", "fps: 1"),
    ("video: (seconds_per_tick: 1,5)", "seconds_per_tick: 1.5"),
    ("video: (seconds_per_tick: 1.5s)", "seconds_per_tick: 1.5"),
    ("video: (explain: yes)", "explain: true"),
    ("video: (space_time: False)", "space_time: false"),
    ("video: (holds: [1, 2])", "holds: (title: 1, start: 2)"),
    ("video: (shots: [(follow: [1, 1])])", "follow: (1, 1)"),
    (
        r#"video: (wording: [(Goal, "Sort")])"#,
        r#"(step: Goal, text: "Sort")"#,
    ),
    (
        r#"video: (captions: [(tick: 1, "Go")])"#,
        r#"(tick: 1, text: "Go")"#,
    ),
    ("video: (explain)", "video: (explain: true)"),
    ("video: (640, 360)", "video: (size: (640, 360))"),
    ("view: (overlays: None)", "overlays: []"),
    ("video: Draft", "video: (quality: Draft)"),
    ("view: Diagram", "view: (mode: Diagram)"),
    ("view: Night", "view: (theme: Night)"),
    (r#"view: "diagram""#, "view: (mode: Diagram)"),
    ("view: (Top, Night)", "view: (mode: Top, theme: Night)"),
    ("view: {mode: Top}", "view: (mode: Top)"),
    (r#"view: ("mode": "Top")"#, "view: (mode: Top)"),
    ("view: (mode: Mode::Top)", "mode: Top"),
    ("view: (mode: Top())", "mode: Top"),
    ("view: (overlays: Labels)", "overlays: [Labels]"),
    (
        "view: (overlays: Labels, Trails)",
        "overlays: [Labels, Trails]",
    ),
    (
        "view: (overlays: (Labels, Trails))",
        "overlays: [Labels, Trails]",
    ),
    (r#"view: (overlays: [S, "Labels"])"#, "Labels"),
    ("fps: 24", "video: (fps: 24)"),
    ("exit: 1", "video: (holds: (exit: 1))"),
    ("title: Red goes first", r#"title: "Red goes first""#),
    ("title: 'Go'", r#"title: "Go""#),
    ("rule: overtake", r#"rule: "overtake""#),
    (r#"algorithm: "exact""#, "algorithm: Exact"),
    ("compare: null", "compare: None"),
    ("finish: Bottom Row", "finish: BottomRow"),
    ("traffic: 0.1", "traffic: (hesitation: 0.1)"),
    ("traffic: (hesitation: 10%)", "hesitation: 0.1"),
    (
        "traffic: (stalls: [((1, 1), 2)])",
        "(vehicle: (1, 1), tick: 2)",
    ),
    (r#"start: "RB.""#, r#"start: Row("RB.")"#),
    ("start: RB..", r#"start: Row("RB..")"#),
    ("start: Row(RB..)", r#"start: Row("RB..")"#),
    (r#"start: Row "RB.""#, r#"start: Row("RB.")"#),
    (r#"start: ["..", "RB"]"#, r#"start: Grid(["..", "RB"])"#),
    (r#"start: Grid("..", "RB")"#, r#"start: Grid(["..", "RB"])"#),
    (
        "start: (columns: 9, red: 2)",
        "start: Random(columns: 9, red: 2)",
    ),
    ("start: Random(9)", "start: Random(columns: 9)"),
    (
        r#"start: Random(columns: 9, groups: [("G", 2)])"#,
        "('G', 2)",
    ),
    (
        "start: Random(columns: 9, groups: {'G': 2})",
        "groups: [('G', 2)]",
    ),
    (
        "start: Vehicles(columns: 9, list: [(Red, 2)])",
        "(color: Red, column: 2)",
    ),
    (
        "start: Vehicles(columns: 9, list: [(color: 'G', column: 2)])",
        "color: Group('G')",
    ),
];

#[test]
fn a_hint_spells_the_field_with_the_authors_own_values() {
    let mut wrong = Vec::new();
    for (slip, spelling) in SLIPS {
        let text = if slip.starts_with("start") {
            format!("({slip})")
        } else {
            format!("(start: Row(\"RB.\"), {slip})")
        };
        let problem = read(&text).unwrap_err();
        if !problem
            .hint
            .as_ref()
            .unwrap()
            .contains(&format!("`{spelling}`"))
        {
            wrong.push(format!("{slip}: {problem}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_hint_names_its_structs_where_the_file_must() {
    let text = "#![enable(explicit_struct_names)]\nScene(start: Row(\"RB.\"), view: (mode: Top))";
    let hint = read(text).unwrap_err().hint.unwrap();
    assert_eq!(hint, "write `view: View(mode: Top)`");
}

#[test]
fn a_hint_cannot_command_the_terminal() {
    let problem = read("(start: Row(\"RB.\"), title: [\"\u{1b}[2J\"])").unwrap_err();
    assert!(problem.hint.as_ref().unwrap().contains("[2J"));
    assert!(!problem.report(false).contains('\u{1b}'));
}
