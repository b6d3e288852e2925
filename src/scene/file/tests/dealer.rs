//! Random scenes, and random edits of them.

use clap::ValueEnum;

use crate::scene::file::{
    Ask, Caption, ColorStyle, Detail, Document, Entry, Holds, Scene, Shot, Start, Topic, Units,
    Video, ViewSettings, Wording,
};
use crate::sorting::model::{Color, Feature, Size};
use crate::sorting::traffic::{Stall, Traffic};
use crate::support::random::Rng;
use crate::testing;
use crate::{Algorithm, Finish};

/// What strings are made of: RON's own punctuation, and characters that are easily damaged.
const PIECES: [&str; 20] = [
    "a", " ", "\"", "'", "\\", "\n", "\r", "\t", "\0", "//", "/*", "#", ")", "],", "é", "東", "न्",
    "🚗", "\u{2028}", "\u{feff}",
];

pub struct SceneDealer(pub Rng);

impl SceneDealer {
    pub fn new(seed: u64) -> Self {
        Self(Rng::new(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound as u64) as usize
    }

    pub fn coin(&mut self) -> bool {
        self.below(2) == 0
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    fn variant<T: ValueEnum>(&mut self) -> T {
        self.pick(T::value_variants())
    }

    fn small(&mut self) -> u32 {
        self.below(4) as u32
    }

    fn several<T>(&mut self, deal: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.small()).map(|_| deal(self)).collect()
    }

    fn maybe<T>(&mut self, deal: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.coin().then(|| deal(self))
    }

    fn words(&mut self) -> String {
        self.several(|dealer| dealer.pick(&PIECES)).concat()
    }

    fn fraction(&mut self) -> f64 {
        let any = self.0.unit().into();
        self.pick(&[0.0, 1e-7, 0.5, any])
    }

    pub fn scene(&mut self) -> Scene {
        let start = self.start();
        let board = Document::new(Scene::new(start.clone())).unwrap().board;
        let cell = self.pick(&board.cells());
        let vehicle = (cell.column, cell.row);
        let mut scene = Scene {
            version: 1,
            title: self.words(),
            description: self.words(),
            language: self.maybe(|dealer| dealer.pick(&["de", "pt-BR"]).to_owned()),
            start,
            ahead: self.several(|dealer| match dealer.coin() {
                true => Feature::Closed {
                    lanes: vec![1, 3],
                    sign: dealer.words(),
                    distance: dealer
                        .maybe(|dealer| dealer.pick(&["0.5 mi", "600"]).parse().unwrap()),
                },
                false => Feature::Exit {
                    color: Color::RED,
                    lanes: vec![1, 2],
                    exit_only: Vec::from_iter(dealer.maybe(|_| 1)),
                    sign: dealer.words(),
                    distance: None,
                },
            }),
            details: Vec::from_iter(self.maybe(|dealer| Detail {
                at: vehicle,
                period: dealer.maybe(|_| 2),
                kind: dealer.maybe(|_| crate::scene::file::VehicleKind::Bus),
                name: dealer.words(),
            })),
            colors: Vec::from_iter(self.maybe(|dealer| ColorStyle {
                color: Color::BLUE,
                name: dealer.words(),
                paint: dealer.maybe(|_| "#d95f02".to_owned()),
            })),
            units: self.maybe(|dealer| Units {
                speed: dealer.pick(&["70 mph", "104.6"]).parse().unwrap(),
                headway: dealer.maybe(|dealer| 1.0 + dealer.fraction()),
                ..Units::default()
            }),
            algorithm: self.pick(&Algorithm::ALL),
            rule: self.maybe(Self::words),
            compare: self.maybe(|dealer| dealer.pick(&Algorithm::ALL)),
            finish: self.pick(&[Finish::AnyRow, Finish::BottomRow]),
            traffic: Traffic {
                stalls: self.several(|dealer| Stall {
                    vehicle,
                    tick: dealer.small(),
                    ticks: 1 + dealer.small(),
                }),
                hesitation: self.fraction(),
                seed: self.pick(&[0, 7, u64::MAX]),
            },
            ask: self.maybe(|dealer| dealer.pick(&[Ask::Guess, Ask::Try, Ask::Predict])),
            view: ViewSettings {
                mode: self.variant(),
                road: self.variant(),
                theme: self.variant(),
                overlays: self.several(Self::variant),
                scale: self.maybe(Self::variant),
                scenery: self.coin(),
            },
            video: self.video(vehicle),
        };
        scene.drop_paper_settings();
        scene
    }

    fn start(&mut self) -> Start {
        let size = Size::new(5 + self.small(), 1 + self.small());
        let count = 1 + self.below(4);
        let board = testing::random_board(&mut self.0, size, count, "RBG", 1);
        let entries = board.vehicles().iter().map(Entry::of);
        match self.below(3) {
            0 => Start::of_board(&board),
            1 => Start::Random {
                columns: size.columns,
                rows: size.rows,
                red: 1,
                blue: 1,
                groups: self.several(|dealer| (dealer.pick(&['G', 'H']), 1)),
                fixed: 0,
                scatter: self.coin(),
                seed: self.0.below(u64::MAX),
            },
            _ => Start::Vehicles {
                columns: size.columns,
                rows: size.rows,
                fixed: Vec::new(),
                list: Vec::from_iter(entries.map(|entry| Entry {
                    name: self.words(),
                    period: self.pick(&[1, 2]),
                    ..entry
                })),
            },
        }
    }

    fn video(&mut self, vehicle: (u32, u32)) -> Video {
        Video {
            quality: self.variant(),
            size: self.maybe(|dealer| (640 + dealer.small(), 360)),
            fps: self.maybe(|dealer| 1 + dealer.small()),
            seconds_per_tick: self.maybe(|dealer| 1.0 + dealer.fraction()),
            duration: self.maybe(|dealer| 9.0 + dealer.fraction()),
            logo: self.maybe(Self::words),
            ticks: self.maybe(|dealer| (dealer.small(), 9)),
            holds: Holds {
                exit: self.pick(&[3.0, 1e-7]),
                title: self.pick(&[2.0, 0.0]),
                ..Holds::default()
            },
            overlays: self.maybe(|dealer| dealer.several(Self::variant)),
            captions: self.several(|dealer| Caption {
                tick: dealer.small(),
                text: dealer.words(),
            }),
            shots: self.several(|dealer| Shot {
                tick: dealer.small(),
                column: dealer.maybe(Self::fraction),
                turn: -dealer.fraction(),
                follow: dealer.maybe(|_| vehicle),
                directed: dealer.coin(),
                ..Shot::default()
            }),
            camera: self.variant(),
            space_time: self.coin(),
            symbols: self.coin(),
            explain: self.coin(),
            wording: self.several(|dealer| Wording {
                step: dealer.pick(&[Topic::Goal, Topic::S, Topic::Result]),
                text: dealer.words(),
            }),
        }
    }

    /// Another scene altogether, or this one with a few changes.
    pub fn edit(&mut self, scene: &Scene) -> Scene {
        let other = self.scene();
        if self.coin() {
            return other;
        }
        let mut edited = scene.clone();
        if self.coin() {
            edited.title = other.title;
            edited.view.theme = other.view.theme;
        }
        self.stir(&mut edited.view.overlays, other.view.overlays);
        self.stir(&mut edited.video.captions, other.video.captions);
        self.stir(&mut edited.video.wording, other.video.wording);
        self.stir(&mut edited.video.shots, Vec::new());
        self.stir(&mut edited.traffic.stalls, Vec::new());
        edited
    }

    fn stir<T>(&mut self, items: &mut Vec<T>, fresh: Vec<T>) {
        match self.below(4) {
            0 => items.retain(|_| self.coin()),
            1 => self.0.shuffle(items),
            2 => {
                for item in fresh {
                    items.insert(self.below(items.len() + 1), item);
                }
            }
            _ => {}
        }
    }
}
