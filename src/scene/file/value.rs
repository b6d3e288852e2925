//! How each part of a scene is saved.

use super::{
    format::{
        Ask, CameraWork, Caption, ColorStyle, Detail, Holds, Mode, Overlay, Quality, Road, Scale,
        Scene, Shot, Theme, Topic, Video, ViewSettings, Wording,
    },
    start::{Entry, Start, one, two},
    units::Units,
    vehicle_kind::VehicleKind,
};
use crate::sorting::model::{Color, Feature, Finish};
use crate::sorting::planner::Algorithm;
use crate::sorting::traffic::{Stall, Traffic};
use crate::support::notation::{Field, Name, ToValue, Value, plain_values};

plain_values!(
    Ask,
    Mode,
    Road,
    Theme,
    Overlay,
    CameraWork,
    Topic,
    Quality,
    Scale,
    VehicleKind
);

/// Saves a struct by its fields, in this order. One with `= default` is left out while it holds
/// that. A field that is not listed stops the build.
macro_rules! record {
    ($kind:ident $name:ident $(as $written:ident)? { $($field:ident $(= $default:expr)?),* $(,)? }) => {
        impl ToValue for $name {
            fn to_value(&self) -> Value {
                let Self { $($field),* } = self;
                let fields = vec![$(field!($field $(= $default)?)),*];
                Value::Record(Name::$kind([$(stringify!($written),)? stringify!($name)][0]), fields)
            }
        }
    };
}

macro_rules! field {
    ($field:ident) => {
        Field::required(stringify!($field), $field)
    };
    ($field:ident = $default:expr) => {
        Field::optional(stringify!($field), $field, &$default)
    };
}

record!(Root Scene {
    version,
    title = String::new(),
    description = String::new(),
    language = None,
    start,
    ahead = Vec::new(),
    details = Vec::new(),
    colors = Vec::new(),
    units = None,
    algorithm = Algorithm::default(),
    rule = None,
    compare = None,
    finish = Finish::default(),
    traffic = Traffic::default(),
    ask = None,
    view = ViewSettings::default(),
    video = Video::default(),
});

record!(Struct Entry {
    color,
    column,
    row = one(),
    period = one(),
    name = String::new(),
    kind = None,
});

record!(Struct Detail { at, period = None, name = String::new(), kind = None });
record!(Struct ColorStyle { color, name = String::new(), paint = None });
record!(Struct Units {
    speed = Units::default().speed,
    cell = None,
    headway = None,
    lane = Units::default().lane,
    acceleration = Units::default().acceleration,
});
record!(Struct Traffic {
    stalls = Vec::new(),
    hesitation = Traffic::default().hesitation,
    seed = Traffic::default().seed,
});

record!(Struct Stall { vehicle, tick, ticks = one() });

record!(Struct ViewSettings as View {
    mode = ViewSettings::default().mode,
    road = ViewSettings::default().road,
    theme = ViewSettings::default().theme,
    overlays = ViewSettings::default().overlays,
    scale = None,
    scenery = ViewSettings::default().scenery,
});

record!(Struct Video {
    quality = Video::default().quality,
    size = None,
    fps = None,
    seconds_per_tick = None,
    duration = None,
    ticks = None,
    holds = Holds::default(),
    overlays = None,
    captions = Vec::new(),
    shots = Vec::new(),
    camera = Video::default().camera,
    space_time = Video::default().space_time,
    explain = Video::default().explain,
    symbols = Video::default().symbols,
    wording = Vec::new(),
    logo = None,
});

record!(Struct Holds {
    title = Holds::default().title,
    start = Holds::default().start,
    result = Holds::default().result,
    exit = Holds::default().exit,
});

record!(Struct Caption { tick, text });

record!(Struct Wording { step, text });

record!(Struct Shot {
    tick,
    column = None,
    row = None,
    zoom = Shot::default().zoom,
    turn = Shot::default().turn,
    tilt = Shot::default().tilt,
    follow = None,
    directed = Shot::default().directed,
});

impl ToValue for Start {
    fn to_value(&self) -> Value {
        match self {
            Self::Row(text) => Value::Tuple("Row", vec![text.to_value()]),
            Self::Grid(rows) => {
                let rows = Value::Rows(rows.iter().map(String::to_value).collect());
                Value::Tuple("Grid", vec![rows])
            }
            Self::Random {
                columns,
                rows,
                red,
                blue,
                groups,
                fixed,
                scatter,
                seed,
            } => {
                let fields = vec![
                    field!(columns),
                    field!(rows = two()),
                    field!(red),
                    field!(blue),
                    field!(groups = Vec::new()),
                    field!(fixed = 0),
                    field!(scatter = false),
                    field!(seed),
                ];
                Value::Record(Name::Variant("Random"), fields)
            }
            Self::Vehicles {
                columns,
                rows,
                list,
                fixed,
            } => {
                let fields = vec![
                    field!(columns),
                    field!(rows),
                    field!(list),
                    field!(fixed = Vec::new()),
                ];
                Value::Record(Name::Variant("Vehicles"), fields)
            }
        }
    }
}

impl ToValue for Feature {
    fn to_value(&self) -> Value {
        let name = match self {
            Self::Exit { .. } => "Exit",
            Self::Closed { .. } => "Closed",
            Self::Reserved { .. } => "Reserved",
        };
        let (lanes, sign) = (&self.lanes().to_vec(), &self.sign().to_owned());
        let mut fields = Vec::from_iter(self.color().as_ref().map(|color| field!(color)));
        let (exit_only, distance) = (&self.exit_only().to_vec(), &self.distance());
        fields.push(field!(lanes));
        fields.extend(self.is_exit().then(|| field!(exit_only = Vec::new())));
        fields.extend([field!(sign = String::new()), field!(distance = None)]);
        Value::Record(Name::Variant(name), fields)
    }
}

impl ToValue for Color {
    fn to_value(&self) -> Value {
        match *self {
            Self::RED => Value::Atom("Red".to_owned()),
            Self::BLUE => Value::Atom("Blue".to_owned()),
            group => Value::Tuple("Group", vec![group.letter().to_value()]),
        }
    }
}

impl ToValue for Algorithm {
    fn to_value(&self) -> Value {
        Value::Atom(format!("{self:?}"))
    }
}

impl ToValue for Finish {
    fn to_value(&self) -> Value {
        Value::Atom(format!("{self:?}"))
    }
}
