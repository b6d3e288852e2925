//! Where a board's vehicles must end.

use super::{Cell, Color, Feature, Finish, Move};

/// Where the vehicles of a board must end. [`Board::with_goal`](crate::Board::with_goal) checks a goal, and gives it to a board.
///
/// The paper's goal packs blue against the left edge and red against the right. With an exit, a closure or a reserved lane,
/// the board is a road instead: each vehicle must only end in a lane that is allowed to it. Lanes are columns, counted from 1.
///
/// ```
/// use lanesort::{Board, Cell, Color, Goal, Options, solve};
///
/// let bus = Color::from_letter('A').unwrap();
/// let goal = Goal::paper()
///     .with_closure([1])
///     .with_reserved(bus, [2])
///     .with_exit(Color::RED, [4])
///     .with_fixed([Cell::new(3, 1)]);
/// let road = "A.../.R..".parse::<Board>()?.with_goal(goal)?;
///
/// // Red drives round the fixed driver, and the bus takes the lane that red leaves.
/// let solution = solve(&road, &Options::default())?;
/// assert_eq!((solution.makespan(), solution.is_optimal()), (Some(3), true));
/// assert_eq!(solution.plan().unwrap().lane_changes(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Goal {
    pub(crate) ahead: Vec<Feature>,
    /// The cells of the drivers who take no part.
    pub(crate) fixed: Vec<Cell>,
}

impl Goal {
    /// The paper's goal, which a board has until it is given another.
    pub const fn paper() -> Self {
        Self {
            ahead: Vec::new(),
            fixed: Vec::new(),
        }
    }

    /// Adds an exit: `color` must end in these lanes, which lie side by side at an edge or beside its closed lanes. Others may end there too.
    #[must_use]
    pub fn with_exit(mut self, color: Color, lanes: impl IntoIterator<Item = u32>) -> Self {
        self.ahead.push(Feature::exit(color, Vec::from_iter(lanes)));
        self
    }

    /// Closes these lanes, so that nobody may end in them.
    #[must_use]
    pub fn with_closure(mut self, lanes: impl IntoIterator<Item = u32>) -> Self {
        self.ahead.push(Feature::closed(Vec::from_iter(lanes)));
        self
    }

    /// Reserves these lanes: `color` must end in them, and nobody else may.
    #[must_use]
    pub fn with_reserved(mut self, color: Color, lanes: impl IntoIterator<Item = u32>) -> Self {
        self.ahead
            .push(Feature::reserved(color, Vec::from_iter(lanes)));
        self
    }

    /// Adds drivers who take no part, and keep these cells of a road. They are not among the board's vehicles.
    #[must_use]
    pub fn with_fixed(mut self, cells: impl IntoIterator<Item = Cell>) -> Self {
        self.fixed.extend(cells);
        self
    }

    /// Whether anything lies ahead, so that the paper's goal does not apply. Planners may fork on this. A view should ask
    /// for what it shows, and `tests/architecture.rs` counts those that ask this instead.
    pub(crate) fn is_road(&self) -> bool {
        !self.ahead.is_empty()
    }

    /// What sentences call a column.
    pub(crate) fn column_noun(&self) -> &'static str {
        if self.is_road() { "lane" } else { "column" }
    }

    /// Whether everything ahead lets a vehicle of `color` end in `lane`.
    pub(crate) fn allows(&self, color: Color, lane: u32) -> bool {
        let mut ahead = self.ahead.iter();
        ahead.all(|feature| feature.allows(Some(color), lane))
    }

    /// The lanes, of so many `columns`, in which `color` may end.
    pub(crate) fn allowed_lanes(&self, color: Color, columns: u32) -> impl Iterator<Item = u32> {
        (1..=columns).filter(move |&lane| self.allows(color, lane))
    }

    /// The side whose edge `color` must pack against, as red and blue must under the paper's goal.
    pub(crate) fn wall(&self, color: Color) -> Option<Move> {
        color.heading().filter(|_| !self.is_road())
    }

    /// The side on which `color` leaves a freeway of so many `columns`, if it does.
    pub(crate) fn exit_side(&self, color: Color, columns: u32) -> Option<Move> {
        let exit = self.exit_taken(Some(color), 0, columns);
        exit.map(|exit| exit.side).or(self.wall(color))
    }

    /// The sideways move that takes a vehicle in `column`, of so many `columns`, nearer to where it must end.
    pub(crate) fn heading(&self, color: Color, column: u32, columns: u32) -> Option<Move> {
        if !self.is_road() {
            return self.wall(color);
        }
        let allowed = self.allowed_lanes(color, columns);
        let nearest = allowed.min_by_key(|lane| lane.abs_diff(column))?;
        let side = if nearest < column {
            Move::Left
        } else {
            Move::Right
        };
        (nearest != column).then_some(side)
    }

    /// The colours that have a destination of their own, in order and perhaps repeated.
    pub(crate) fn named_colors(&self) -> impl Iterator<Item = Color> {
        let walled = [Color::RED, Color::BLUE].into_iter();
        let walled = walled.filter(|&color| self.wall(color).is_some());
        walled.chain(self.ahead.iter().filter_map(Feature::color))
    }

    /// Whether `color` is traffic on a road that nothing ahead names.
    pub(crate) fn is_through_traffic(&self, color: Color) -> bool {
        self.is_road() && self.named_colors().all(|named| named != color)
    }

    /// Whether vehicles of these colours on these cells are sorted, on a board of so many `columns`.
    pub(crate) fn is_reached(
        &self,
        columns: u32,
        finish: Finish,
        mut placed: impl Iterator<Item = (Color, Cell)>,
    ) -> bool {
        if !self.is_road() {
            return finish.is_reached(columns, placed);
        }
        self.misplaced_fixed().is_none()
            && placed.all(|(color, cell)| self.allows(color, cell.column))
    }

    /// A driver who takes no part and is in a closed or reserved lane, with the entry that forbids that.
    pub(crate) fn misplaced_fixed(&self) -> Option<(Cell, &Feature)> {
        self.fixed.iter().find_map(|&cell| {
            let forbids = |feature: &&Feature| !feature.allows(None, cell.column);
            Some((cell, self.ahead.iter().find(forbids)?))
        })
    }
}
