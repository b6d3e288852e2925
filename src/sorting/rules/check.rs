//! What a rule must satisfy beyond its grammar.

use super::{
    format::{Clause, Condition, Faculty, KIND, ViewPlace, Written},
    limits,
};
use crate::support::notation::{Fault, Key, in_range};
use crate::support::problem::Problem;
use crate::support::words::{closest, counted};

pub fn check(rule: &Written) -> Result<(), Fault> {
    KIND.check_version(rule.version.into())
        .map_err(in_field("version"))?;
    if let Some(name) = &rule.name {
        check_name(name).map_err(in_field("name"))?;
    }
    in_range(&[], "sight", rule.sight.into(), 1.0..=limits::SIGHT.into())?;
    check_count(rule.states.len(), "state", limits::STATES).map_err(in_field("states"))?;
    for name in &rule.states {
        check_name(name).map_err(in_field("states"))?;
    }
    check_unique("states", &rule.states)?;
    check_unique("uses", &rule.uses)?;
    check_unique("priority", &rule.priority)?;
    if rule.clauses.is_empty() {
        let problem =
            Problem::new("the rule has no clauses").hint("add one, such as `(go: Ahead)`");
        return Err(in_field("clauses")(problem));
    }
    check_count(rule.clauses.len(), "clause", limits::CLAUSES).map_err(in_field("clauses"))?;
    for (index, clause) in rule.clauses.iter().enumerate() {
        check_clause(rule, clause)
            .map_err(|fault| fault.inside(Key::Item(index)).inside(Key::Field("clauses")))?;
    }
    Ok(())
}

fn in_field(name: &'static str) -> impl Fn(Problem) -> Fault {
    move |problem| Fault::new(&[Key::Field(name)], problem)
}

fn check_count(count: usize, noun: &str, limit: usize) -> Result<(), Problem> {
    if count <= limit {
        return Ok(());
    }
    let count = counted(count as u64, noun);
    Err(Problem::new(format!("{count} are past the limit of {limit}")).hint("merge or remove some"))
}

fn check_name(name: &str) -> Result<(), Problem> {
    let objection = if name.trim().is_empty() {
        "is empty"
    } else if name.chars().count() > limits::NAME_LENGTH {
        "is too long"
    } else if name.contains(char::is_control) {
        "has a control character"
    } else {
        return Ok(());
    };
    let hint = format!("write 1 to {} characters on one line", limits::NAME_LENGTH);
    Err(Problem::new(format!("a name {objection}")).hint(hint))
}

fn check_unique<T: PartialEq>(field: &'static str, items: &[T]) -> Result<(), Fault> {
    let Some(index) = (0..items.len()).find(|&index| items[..index].contains(&items[index])) else {
        return Ok(());
    };
    let problem = Problem::new(format!("`{field}` lists this twice")).hint("remove one of the two");
    Err(Fault::new(&[Key::Field(field), Key::Item(index)], problem))
}

fn check_clause(rule: &Written, clause: &Clause) -> Result<(), Fault> {
    check_count(size(&clause.when), "condition", limits::CONDITIONS).map_err(in_field("when"))?;
    check_conditions(rule, &clause.when).map_err(|fault| fault.inside(Key::Field("when")))?;
    match &clause.then {
        Some(state) => check_state(rule, state).map_err(in_field("then")),
        None => Ok(()),
    }
}

fn size(conditions: &[Condition]) -> usize {
    let sizes = conditions.iter().map(|outer| 1 + size(outer.parts()));
    sizes.sum()
}

fn check_conditions(rule: &Written, conditions: &[Condition]) -> Result<(), Fault> {
    for (index, condition) in conditions.iter().enumerate() {
        check_condition(rule, condition)
            .map_err(|problem| Fault::new(&[Key::Item(index)], problem))?;
        check_conditions(rule, condition.parts()).map_err(|fault| match condition {
            Condition::Not(_) => fault.inside(Key::Item(index)),
            // The list is the first thing inside the brackets of `Any` or `All`.
            _ => fault.inside(Key::Item(0)).inside(Key::Item(index)),
        })?;
    }
    Ok(())
}

fn check_condition(rule: &Written, condition: &Condition) -> Result<(), Problem> {
    if let Some((place, _)) = condition.look() {
        return check_place(rule, place);
    }
    match condition {
        Condition::Row(0) => Err(Problem::new("there is no row 0").hint("the bottom is row 1")),
        Condition::State(name) => check_state(rule, name),
        Condition::EvenColumn | Condition::OddColumn => check_declared(rule, Faculty::Parity),
        &Condition::Chance(probability) if probability > 0.0 && probability < 1.0 => {
            check_declared(rule, Faculty::Chance)
        }
        Condition::Chance(probability) => {
            let message = format!("a chance must lie between 0 and 1, but is {probability:?}");
            Err(Problem::new(message).hint("write one time in four as `Chance(0.25)`"))
        }
        Condition::Any(parts) | Condition::All(parts) if parts.is_empty() => {
            Err(Problem::new("this list of conditions is empty").hint("fill it or remove it"))
        }
        _ => Ok(()),
    }
}

fn check_place(rule: &Written, place: ViewPlace) -> Result<(), Problem> {
    if matches!(place, ViewPlace::Ahead(..=0) | ViewPlace::Behind(..=0)) {
        let hint = "the nearest cells are `Ahead(1)` and `Behind(1)`";
        return Err(Problem::new(format!("`{place:?}` must count from 1")).hint(hint));
    }
    let distance = match place {
        ViewPlace::Column(ahead) => ahead.unsigned_abs(),
        _ => place.cell().map_or(0, |(_, ahead)| ahead.unsigned_abs()),
    };
    if distance <= rule.sight {
        return Ok(());
    }
    let hint = if distance <= limits::SIGHT {
        format!("declare `sight: {distance}`, or look nearer")
    } else {
        format!("no rule sees further than {} columns", limits::SIGHT)
    };
    let sight = counted(rule.sight, "column");
    Err(Problem::new(format!("`{place:?}` is beyond the rule's sight of {sight}")).hint(hint))
}

fn check_state(rule: &Written, name: &str) -> Result<(), Problem> {
    check_name(name)?;
    if rule.state_number(name).is_some() {
        return Ok(());
    }
    let hint = match closest(name, rule.states.iter().map(String::as_str)) {
        Some(likely) => format!("did you mean `{likely}`?"),
        None => "list it in `states`; every vehicle starts in the first".to_owned(),
    };
    Err(Problem::new(format!("unknown state `{name}`")).hint(hint))
}

fn check_declared(rule: &Written, faculty: Faculty) -> Result<(), Problem> {
    if rule.uses.contains(&faculty) {
        return Ok(());
    }
    let what = match faculty {
        Faculty::Chance => "chance",
        Faculty::Parity => "the parity of its column",
    };
    let problem = Problem::new(format!("the rule has not declared that it uses {what}"));
    Err(problem.hint(format!("add `uses: [{faculty:?}]`")))
}
