//! Reading rules: what the words mean, mistakes, and clauses that never fire.

use std::{fs, sync::Arc};

use super::support::{rule_of, text_of};
use crate::sorting::model::{Board, Cell, Color, Finish, Size, Vehicle};
use crate::sorting::rules::{
    BUILT_IN, Go, Rule, RuleDriver,
    dice::Dice,
    format::{Clause, Condition, KIND, ViewPlace, Written},
};
use crate::sorting::traffic::{BoardTraffic, Simulation};
use crate::support::{notation, random::Rng};
use crate::testing::{mutated, random_board};

#[test]
fn mistakes_are_named_and_pointed_at() {
    let clause = |clause: &str| text_of(clause, "");
    let when = |conditions: &str| clause(&format!("(when: [{conditions}])"));
    let bare = |fields: &str| format!("(sight: 1, {fields})");
    let undeclared = |condition: &str| bare(&format!("clauses: [(when: [{condition}])]"));
    let cases = [
        (clause("(go: Ahaed)"), "did you mean `Ahead`", "Ahaed"),
        (clause("(wen: [])"), "did you mean `when`", "wen"),
        (
            when("Red, Any([Blue, Not(Own(Beside(-3)))])"),
            "`sight: 3`",
            "Own(",
        ),
        (when("Car(Column(99))"), "further than 7", "Car("),
        (when("Own(Behind(-2147483648))"), "count from 1", "Own("),
        (when("Row(0)"), "no row 0", "Row("),
        (when("Chance(1.5)"), "between 0 and 1", "Chance(1.5"),
        (when("Chance(NaN)"), "between 0 and 1", "Chance(NaN"),
        (when("Any([])"), "is empty", "Any("),
        (clause(r#"(), (then: "c")"#), "unknown state `c`", r#""c""#),
        (
            clause(&"(),".repeat(65)),
            "65 clauses are past the limit of 64",
            "[(),",
        ),
        (when(&"Red,".repeat(65)), "65 conditions", "[Red"),
        (clause(""), "no clauses", "[]"),
        (undeclared("OddColumn"), "`uses: [Parity]`", "OddColumn"),
        (undeclared("Chance(0.5)"), "`uses: [Chance]`", "Chance"),
        (
            bare(r#"states: ["x", "x"], clauses: [()]"#),
            "twice",
            r#""x"]"#,
        ),
        (
            bare(r#"name: "a\nb", clauses: [()]"#),
            "control character",
            r#""a"#,
        ),
        (
            bare("version: 2, novelty: 1"),
            "the rule has format version 2",
            "2,",
        ),
        ("(sight: 8, clauses: [()])".to_owned(), "from 1 to 7", "8"),
    ];
    for (text, words, culprit) in cases {
        let problem = Rule::read("mine.ron", &text).unwrap_err();
        assert!(problem.to_string().contains(words), "{problem}");
        let column = problem.place.as_ref().unwrap().column;
        assert!(text[column - 1..].starts_with(culprit), "{problem}");
    }
}

#[test]
fn slips_of_the_hand_give_a_rule_or_a_problem_with_a_place() {
    let mut rng = Rng::new(4);
    for listed in BUILT_IN.iter().cycle().take(1_500) {
        if let Err(problem) = Rule::read("mine.ron", &mutated(&mut rng, listed.text)) {
            assert!(problem.report(false).contains("mine.ron:"), "{problem}");
        }
    }
}

#[test]
fn a_file_is_found_from_its_folder_and_a_wrong_name_gets_a_hint() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    fs::write(&path, KIND.smallest).unwrap();
    let open = |name: &str| Rule::open(name, folder.path());
    let rule = open("mine.ron").unwrap();
    assert_eq!(rule.name(), "mine");
    let hint = |name: &str| open(name).unwrap_err().hint.unwrap();
    assert!(hint("mine").contains("`mine.ron`"));
    assert!(hint("overtak").contains("did you mean `overtake`"));
    assert!(hint("").contains("`paper`"));
}

#[test]
fn a_clause_that_can_never_fire_is_told_why() {
    let impossible = "cannot all hold";
    let forestalled = "one of the earlier clauses";
    for (clauses, words) in [
        ("(when: [Red, Blue])", impossible),
        ("(when: [Row(1)], go: Down)", impossible),
        ("(when: [Own(Ahead(1))], go: Ahead)", impossible),
        ("(when: [Wall(Ahead(1)), Car(Above(2))])", impossible),
        ("(when: [Blue, InLane, Wall(Below(0))])", impossible),
        (r#"(when: [State("b")], then: "b")"#, "gets into the state"),
        (
            "(when: [Red]), (go: Ahead), (when: [Blue], go: Ahead)",
            "clause 3 can never fire: clause 2",
        ),
        ("(go: Up), (go: Down), (go: Aside)", forestalled),
        ("(when: [EvenColumn]), (when: [OddColumn]), ()", forestalled),
    ] {
        let rule = rule_of(clauses);
        let [warning] = rule.warnings() else {
            panic!("{clauses}: {:?}", rule.warnings());
        };
        assert!(warning.message.contains(words), "{warning}");
        assert!(warning.place.is_some());
    }
    for clauses in [
        "(when: [Chance(0.5)]), (when: [Chance(0.5)]), ()",
        "(when: [Red]), (when: [Blue]), ()",
        r#"(when: [State("b")], go: Up), (then: "b")"#,
    ] {
        assert_eq!(rule_of(clauses).warnings(), []);
    }
}

fn pick(rng: &mut Rng, words: &str) -> String {
    let words: Vec<&str> = words.split(' ').collect();
    words[rng.below(words.len() as u64) as usize].to_owned()
}

fn random_condition(rng: &mut Rng) -> String {
    match rng.below(10) {
        0 | 1 => format!("Not({})", random_condition(rng)),
        2 => {
            let parts = [random_condition(rng), random_condition(rng)];
            format!("{}([{}])", pick(rng, "Any All"), parts.join(","))
        }
        3 | 4 => pick(
            rng,
            r#"Red Blue Row(1) Row(2) InLane EvenColumn OddColumn State("a")"#,
        ),
        _ => {
            let place = match rng.below(4) {
                0 => pick(rng, "Anywhere AnywhereAhead AnywhereBehind"),
                1 => pick(rng, "Ahead(1) Ahead(2) Behind(1) Behind(2)"),
                _ => pick(rng, "Above Below Beside Column") + &pick(rng, "(-2) (-1) (0) (1) (2)"),
            };
            format!("{}({place})", pick(rng, "Empty Wall Own Other Car"))
        }
    }
}

/// The manual's meaning of a clause, read off the board cell by cell, for a rule with a sight of 2.
struct Reader<'a> {
    board: &'a Board,
    me: Vehicle,
}

impl Reader<'_> {
    /// `.` for empty, `#` for a wall, or a vehicle's letter.
    fn symbol(&self, ahead: i32, up: i32) -> char {
        let is_blue = self.me.color == Color::BLUE;
        let right = if is_blue { -ahead } else { ahead };
        let cell = Cell::new(
            self.me.cell.column.wrapping_add_signed(right),
            self.me.cell.row.wrapping_add_signed(up),
        );
        match self.board.vehicle_at(cell) {
            Some(index) => self.board.vehicles()[index].color.letter(),
            None if self.board.size().contains(cell) => '.',
            None => '#',
        }
    }

    fn finds(&self, place: ViewPlace, is_wanted: impl Fn(char) -> bool) -> bool {
        let aside = if self.me.cell.row == 1 { 1 } else { -1 };
        let is_inside = |&(ahead, up): &(i32, i32)| match place {
            ViewPlace::Ahead(n) => (ahead, up) == (n, 0),
            ViewPlace::Behind(n) => (ahead, up) == (-n, 0),
            ViewPlace::Above(n) => (ahead, up) == (n, 1),
            ViewPlace::Below(n) => (ahead, up) == (n, -1),
            ViewPlace::Beside(n) => (ahead, up) == (n, aside),
            ViewPlace::Column(n) => ahead == n,
            ViewPlace::Anywhere => true,
            ViewPlace::AnywhereAhead => ahead > 0,
            ViewPlace::AnywhereBehind => ahead < 0,
        };
        let around = (-2..=2).flat_map(|ahead| (-1..=1).map(move |up| (ahead, up)));
        around
            .filter(|&offset| offset != (0, 0))
            .filter(is_inside)
            .any(|(ahead, up)| is_wanted(self.symbol(ahead, up)))
    }

    fn hindrances(&self, condition: &Condition) -> bool {
        let Vehicle { color, cell, .. } = self.me;
        match condition {
            Condition::Red => color == Color::RED,
            Condition::Blue => color == Color::BLUE,
            Condition::Row(row) => cell.row == *row,
            Condition::InLane if color == Color::BLUE => cell.row > 1,
            Condition::InLane => cell.row == 1,
            Condition::State(name) => name == "a",
            Condition::EvenColumn => cell.column % 2 == 0,
            Condition::OddColumn => cell.column % 2 == 1,
            Condition::Chance(_) => false,
            Condition::Empty(place) => self.finds(*place, |symbol| symbol == '.'),
            Condition::Wall(place) => self.finds(*place, |symbol| symbol == '#'),
            Condition::Own(place) => self.finds(*place, |symbol| symbol == color.letter()),
            Condition::Other(place) => self.finds(*place, |symbol| {
                symbol.is_alphabetic() && symbol != color.letter()
            }),
            Condition::Car(place) => self.finds(*place, char::is_alphabetic),
            Condition::Not(inner) => !self.hindrances(inner),
            Condition::Any(parts) => parts.iter().any(|part| self.hindrances(part)),
            Condition::All(parts) => parts.iter().all(|part| self.hindrances(part)),
        }
    }

    fn applies(&self, clause: &Clause) -> bool {
        let target = match clause.go {
            Go::Wait => None,
            Go::Ahead => Some(ViewPlace::Ahead(1)),
            Go::Back => Some(ViewPlace::Behind(1)),
            Go::Up => Some(ViewPlace::Above(0)),
            Go::Down => Some(ViewPlace::Below(0)),
            Go::Aside => Some(ViewPlace::Beside(0)),
        };
        target.is_none_or(|place| self.hindrances(&Condition::Empty(place)))
            && clause.when.iter().all(|when| self.hindrances(when))
    }
}

#[test]
fn random_rules_mean_what_they_say_and_no_clause_with_a_warning_fires() {
    let mut rng = Rng::new(5);
    let mut warnings = 0;
    for _ in 0..300 {
        let mut clause = || {
            let when = [random_condition(&mut rng), random_condition(&mut rng)];
            let go = pick(&mut rng, "Wait Ahead Back Up Down Aside");
            format!("(when: [{}], go: {go})", when.join(","))
        };
        let clauses = [clause(), clause(), clause(), clause()].join(",");
        let written: Written = notation::parse(&KIND, "", &text_of(&clauses, "")).unwrap();
        let rule: Arc<Rule> = rule_of(&clauses);
        let driver = RuleDriver::new(rule.clone(), 0);
        let traffic = BoardTraffic::default();
        warnings += rule.warnings().len();
        for _ in 0..20 {
            let size = Size::new(1 + rng.below(7) as u32, 1 + rng.below(4) as u32);
            let cars = 1 + rng.below(size.cells()) as usize;
            let board = random_board(&mut rng, size, cars, "RRBBG", 1);
            let mut simulation = Simulation::new(&board, Finish::AnyRow, &driver, &traffic);
            assert_eq!(simulation.intend(), Ok(()), "{clauses} {board}");
            for (index, &me) in board.vehicles().iter().enumerate() {
                let reader = Reader { board: &board, me };
                let applies = |clause: &Clause| reader.applies(clause);
                let expected = written.clauses.iter().position(applies);
                let dice = Dice::absent();
                let fired = rule.consult(&driver.view(&simulation.situation(), index, &dice));
                assert_eq!(fired, expected, "{clauses} {board} {index}");
                let claim = fired.map(|clause| format!("clause {} can", clause + 1));
                let mut messages = rule.warnings().iter().map(|warning| &warning.message);
                let is_dead =
                    claim.is_some_and(|claim| messages.any(|text| text.starts_with(&claim)));
                assert!(!is_dead, "{clauses} {board} {index}");
            }
        }
    }
    assert!(warnings > 50);
}
