//! A scene as a tree of RON values, to write out or to compare.

use std::fmt::Debug;

use super::{Entry, Overlay, Scene, Shot, Start, Video, View};
use crate::{
    model::Color,
    traffic::{Stall, Traffic},
};

const WIDTH: usize = 100;
const INDENT: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Atom(String),
    Record(&'static str, Vec<Field>),
    Tuple(&'static str, Vec<Value>),
    List(Vec<Value>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub key: &'static str,
    pub value: Value,
    /// It holds the default, so new text leaves it out.
    pub implied: bool,
}

impl Value {
    /// Tidy text for a line that starts `indent` spaces in.
    pub fn text(&self, indent: usize) -> String {
        let inner = indent + INDENT;
        let items = |items: &[Self]| {
            items
                .iter()
                .map(|item| item.text(inner))
                .collect::<Vec<_>>()
        };
        let (name, [open, close], parts) = match self {
            Self::Atom(text) => return text.clone(),
            Self::Tuple(name, items) => {
                return format!(
                    "{name}({})",
                    items
                        .iter()
                        .map(|item| item.text(indent))
                        .collect::<Vec<_>>()
                        .join(", ")
                );
            }
            Self::List(list) => ("", ['[', ']'], items(list)),
            Self::Record(name, fields) => {
                let written = fields.iter().filter(|field| !field.implied);
                (
                    *name,
                    ['(', ')'],
                    written.map(|field| field.text(inner)).collect(),
                )
            }
        };
        let length: usize = parts.iter().map(|part| part.len() + 2).sum();
        // Rows of a grid stand one above the other, as on the board.
        let stacked =
            name == "Scene" || (open == '[' && parts.len() > 1 && parts[0].starts_with(['"', '(']));
        if !stacked
            && inner + name.len() + length < WIDTH
            && !parts.iter().any(|part| part.contains('\n'))
        {
            return format!("{name}{open}{}{close}", parts.join(", "));
        }
        let lines: String = parts
            .iter()
            .map(|part| format!("{:inner$}{part},\n", ""))
            .collect();
        format!("{name}{open}\n{lines}{:indent$}{close}", "")
    }
}

impl Field {
    pub fn text(&self, indent: usize) -> String {
        format!("{}: {}", self.key, self.value.text(indent))
    }
}

/// Numbers, characters, strings, pairs and plain variants are written in RON as Rust prints them.
fn atom(value: &impl Debug) -> Value {
    Value::Atom(format!("{value:?}"))
}

fn required(key: &'static str, value: Value) -> Field {
    Field {
        key,
        value,
        implied: false,
    }
}

fn plain<T: Debug + PartialEq>(key: &'static str, value: &T, default: &T) -> Field {
    Field {
        key,
        value: atom(value),
        implied: value == default,
    }
}

fn optional<T>(key: &'static str, value: Option<T>, write: impl Fn(&T) -> Value) -> Field {
    Field {
        key,
        value: value.as_ref().map_or(Value::Atom("None".to_owned()), write),
        implied: value.is_none(),
    }
}

fn list<T>(key: &'static str, items: &[T], write: impl Fn(&T) -> Value) -> Field {
    Field {
        key,
        value: Value::List(items.iter().map(write).collect()),
        implied: items.is_empty(),
    }
}

fn section(key: &'static str, fields: Vec<Field>) -> Field {
    Field {
        key,
        implied: fields.iter().all(|field| field.implied),
        value: Value::Record("", fields),
    }
}

fn overlays(overlays: &[Overlay]) -> Value {
    Value::List(overlays.iter().map(atom).collect())
}

pub fn of_scene(scene: &Scene) -> Value {
    let Scene {
        version,
        title,
        description,
        start,
        algorithm,
        rule,
        compare,
        finish,
        traffic,
        view,
        video,
    } = scene;
    let fields = vec![
        required("version", atom(version)),
        plain("title", title, &String::new()),
        plain("description", description, &String::new()),
        required("start", of_start(start)),
        plain("algorithm", algorithm, &Default::default()),
        optional("rule", rule.as_ref(), atom),
        optional("compare", *compare, atom),
        plain("finish", finish, &Default::default()),
        section("traffic", of_traffic(traffic)),
        section("view", of_view(view)),
        section("video", of_video(video)),
    ];
    Value::Record("Scene", fields)
}

fn of_start(start: &Start) -> Value {
    match start {
        Start::Row(text) => Value::Tuple("Row", vec![atom(text)]),
        Start::Grid(rows) => {
            Value::Tuple("Grid", vec![Value::List(rows.iter().map(atom).collect())])
        }
        Start::Random {
            columns,
            rows,
            red,
            blue,
            groups,
            scatter,
            seed,
        } => Value::Record(
            "Random",
            vec![
                required("columns", atom(columns)),
                plain("rows", rows, &2),
                required("red", atom(red)),
                required("blue", atom(blue)),
                list("groups", groups, atom),
                plain("scatter", scatter, &false),
                required("seed", atom(seed)),
            ],
        ),
        Start::Vehicles {
            columns,
            rows,
            list: entries,
        } => {
            let entries = Field {
                implied: false,
                ..list("list", entries, of_entry)
            };
            Value::Record(
                "Vehicles",
                vec![
                    required("columns", atom(columns)),
                    required("rows", atom(rows)),
                    entries,
                ],
            )
        }
    }
}

fn of_entry(
    Entry {
        color,
        column,
        row,
        period,
        name,
    }: &Entry,
) -> Value {
    let color = match *color {
        Color::RED => "Red".to_owned(),
        Color::BLUE => "Blue".to_owned(),
        group => format!("Group({:?})", group.letter()),
    };
    let fields = vec![
        required("color", Value::Atom(color)),
        required("column", atom(column)),
        plain("row", row, &1),
        plain("period", period, &1),
        plain("name", name, &String::new()),
    ];
    Value::Record("", fields)
}

fn of_view(
    View {
        mode,
        road,
        theme,
        overlays: shown,
    }: &View,
) -> Vec<Field> {
    let usual = View::default();
    vec![
        plain("mode", mode, &usual.mode),
        plain("road", road, &usual.road),
        plain("theme", theme, &usual.theme),
        Field {
            key: "overlays",
            value: overlays(shown),
            implied: *shown == usual.overlays,
        },
    ]
}

fn of_video(video: &Video) -> Vec<Field> {
    let Video {
        quality,
        size,
        fps,
        seconds_per_tick,
        ticks,
        holds,
        overlays: shown,
        captions,
        shots,
        camera,
        space_time,
        explain,
        wording,
    } = video;
    let usual = Video::default();
    let holds = vec![
        plain("title", &holds.title, &usual.holds.title),
        plain("start", &holds.start, &usual.holds.start),
        plain("result", &holds.result, &usual.holds.result),
        plain("exit", &holds.exit, &usual.holds.exit),
    ];
    vec![
        plain("quality", quality, &usual.quality),
        optional("size", *size, atom),
        optional("fps", *fps, atom),
        optional("seconds_per_tick", *seconds_per_tick, atom),
        optional("ticks", *ticks, atom),
        section("holds", holds),
        optional("overlays", shown.as_deref(), |shown| overlays(shown)),
        list("captions", captions, |caption| {
            Value::Record(
                "",
                vec![
                    required("tick", atom(&caption.tick)),
                    required("text", atom(&caption.text)),
                ],
            )
        }),
        list("shots", shots, of_shot),
        plain("camera", camera, &usual.camera),
        plain("space_time", space_time, &usual.space_time),
        plain("explain", explain, &usual.explain),
        list("wording", wording, |wording| {
            Value::Record(
                "",
                vec![
                    required("step", atom(&wording.step)),
                    required("text", atom(&wording.text)),
                ],
            )
        }),
    ]
}

fn of_shot(
    Shot {
        tick,
        column,
        row,
        zoom,
        turn,
        tilt,
        follow,
        directed,
    }: &Shot,
) -> Value {
    let fields = vec![
        required("tick", atom(tick)),
        optional("column", *column, atom),
        optional("row", *row, atom),
        plain("zoom", zoom, &1.0),
        plain("turn", turn, &0.0),
        plain("tilt", tilt, &0.0),
        optional("follow", *follow, atom),
        plain("directed", directed, &false),
    ];
    Value::Record("", fields)
}

fn of_traffic(
    Traffic {
        stalls,
        hesitation,
        seed,
    }: &Traffic,
) -> Vec<Field> {
    let of_stall = |Stall {
                        vehicle,
                        tick,
                        ticks,
                    }: &Stall| {
        Value::Record(
            "",
            vec![
                required("vehicle", atom(vehicle)),
                required("tick", atom(tick)),
                plain("ticks", ticks, &1),
            ],
        )
    };
    vec![
        list("stalls", stalls, of_stall),
        plain("hesitation", hesitation, &0.0),
        plain("seed", seed, &0),
    ]
}
