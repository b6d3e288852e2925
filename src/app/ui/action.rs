//! Everything that a user can ask for.

use std::path::PathBuf;

use bevy::prelude::Message;

use super::{
    edits::Edit,
    launch::Origin,
    modes::{Dialog, SidePage},
};
use crate::app::export::FigureKind;
use crate::scene::file::{Mode, Overlay, Quality};
use crate::scene::planned::TickTime;
use crate::sorting::model::{Cell, Color, Move};
use crate::sorting::planner::Algorithm;
use crate::support::platform;

/// Defines [`UiAction`], and lets each kind of action be sent as it is.
macro_rules! actions {
    ($($variant:ident($kind:ty)),* $(,)?) => {
        #[derive(Message, Clone, Debug, PartialEq)]
        pub enum UiAction {
            $($variant($kind),)*
            /// Lets go of the selection and of any error.
            Escape,
        }

        $(impl From<$kind> for UiAction {
            fn from(action: $kind) -> Self {
                Self::$variant(action)
            }
        })*
    };
}

actions! {
    Time(TimeAction),
    Plan(PlanAction),
    View(ViewAction),
    Camera(CameraAction),
    Select(SelectAction),
    Edit(EditAction),
    File(FileAction),
    Export(ExportAction),
    Present(PresentAction),
    Audit(AuditAction),
    Try(TryAction),
    Console(ConsoleAction),
    Page(SidePage),
    Dialog(Dialog),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimeAction {
    Play,
    PlayBackward,
    StepForward,
    StepBack,
    ToStart,
    ToEnd,
    Seek(TickTime),
    Faster,
    Slower,
    Speed(f64),
    Loop,
}

/// What drives the first run.
#[derive(Clone, Debug, PartialEq)]
pub enum FirstRun {
    Algorithm(Algorithm),
    /// By name or file.
    Rule(String),
    Imported,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PlanAction {
    FirstRun(FirstRun),
    NextAlgorithm,
    Compare(Option<Algorithm>),
    SwitchCompare,
    SwitchFinish,
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewAction {
    Mode(Mode),
    SwitchRoad,
    SwitchTheme,
    SwitchScale,
    SwitchScenery,
    /// Between plain words and the paper's symbols.
    SwitchSymbols,
    Overlay(Overlay),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CameraAction {
    Fit,
    Follow,
    Zoom(f64),
    /// By a factor, keeping this column and row where they are on the screen.
    ZoomOn(f64, (f64, f64)),
    /// By a share of the view, across and up.
    Nudge(f64, f64),
    /// By columns and rows.
    Pan(f64, f64),
    /// By degrees around and up.
    Orbit(f64, f64),
    /// Goes to the scene's shot with this index.
    Preview(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SelectAction {
    /// Selects the vehicle that starts on this cell, or none.
    Vehicle(Option<Cell>),
    /// The next vehicle, or the one before.
    Step(isize),
}

/// What the pointer does on the Edit page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tool {
    #[default]
    Move,
    Paint(Color),
    /// Paints drivers who take no part.
    Fix,
    Erase,
}

#[derive(Clone, Debug, PartialEq)]
pub enum EditAction {
    /// All edits of one gesture, such as a stroke or the typing in a field, are undone together.
    Apply(Edit, Option<egui::Id>),
    EndGesture,
    Paste(String),
    Tool(Tool),
    NextTool,
    EraseSelected,
    StallSelected,
    Shuffle,
    TakeShot,
    Undo,
    Redo,
}

/// Something that ends the work on the open scene.
#[derive(Clone, Debug, PartialEq)]
pub enum Leave {
    New,
    /// A scene, or a file that may be a talk.
    Open(Origin),
    BuiltInTalk(&'static str),
    /// The next scene, or the one before.
    Neighbour(isize),
    /// A scene of the open talk.
    Slide(usize),
    /// A board and a seed under the present rule, beside the optimum.
    Counterexample(String, u64),
    /// The copy that an earlier window has left.
    Recover,
    Quit,
}

/// What a file is being chosen for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Open,
    /// To save the scene, and then perhaps to leave it.
    Save(Option<Leave>),
    Export,
    Rule,
    /// The player's run.
    Plan,
    /// The picture of the puzzles' results.
    Results,
    /// A copy of the open talk.
    TalkCopy,
    /// A new talk, which the scene is added to.
    NewTalk,
}

/// The buttons of a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Save,
    SaveCopy,
    /// Goes on, and loses what the question was about.
    Proceed,
    Cancel,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FileAction {
    Leave(Leave),

    Pick(Purpose),
    Picked(Purpose, Option<PathBuf>),
    Save,
    AddToTalk,
    CopyLink,
    Answer(Answer),
    LoadIncoming,
    KeepMine,
    DiscardRecovered,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum ExportKind {
    #[default]
    Video,
    Slides,
    Still,
    Figure(FigureKind),
}

/// The fields of the Export dialog.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExportForm {
    pub kind: ExportKind,
    pub path: String,
    /// None keeps the scene's own size and frame rate.
    pub quality: Option<Quality>,
    pub ticks: (u32, u32),
    pub explains: bool,
    /// The seconds of a scene's clip. None keeps the scene's own pace.
    pub duration: Option<f64>,
    /// The first and the last slide of a talk to export.
    pub slides: (u32, u32),
    pub hides_notes: bool,
    /// Whether the open talk is exported, and not the scene.
    pub is_talk: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExportAction {
    Open,
    /// Turns the form to the open talk, or to the scene.
    OfTalk(bool),
    Fill(ExportForm),
    /// In a browser, downloads a still or a figure at once.
    Download(ExportKind),
    Start,
    Cancel,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PresentAction {
    /// The open talk or else the scene, on the full screen.
    Start,
    /// The scene's explanation, playing by itself in the window.
    Explain,
    /// The scene from its question on, in the window.
    Ask,
    Next,
    Back,
    /// The slide with this index.
    Slide(usize),
    /// A digit of a guess, or with `None` the last one less.
    Guess(Option<char>),
    First,
    Last,
    /// Plays on through the stops, or pauses.
    RunOn,
    Blank,
    FullScreen,
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConsoleAction {
    /// Opens or closes the presenter's window.
    Switch,
    SwapScreens,
    Spot,
    /// Moves the spot, in shares of the slide's width and height.
    Point(egui::Vec2),
    PauseClock,
    ResetClock,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AuditAction {
    /// Every start of up to so many columns.
    Start(u32),
    Cancel,
}

impl From<Edit> for UiAction {
    fn from(edit: Edit) -> Self {
        EditAction::Apply(edit, None).into()
    }
}

impl From<Leave> for UiAction {
    fn from(leave: Leave) -> Self {
        FileAction::Leave(leave).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TryAction {
    /// On the studio's board.
    Start,
    /// Gives a vehicle its next order: another row, waiting, and so on.
    Tap(usize),
    Order(usize, Move),
    /// Orders the chosen vehicle by a direction on the screen, across and up. Neither is to wait.
    Steer(i8, i8),
    /// The next vehicle, or the one before.
    Choose(isize),
    /// Makes this vehicle the one that keys steer.
    Pick(usize),
    /// A digit of the prediction, or with `None` the last one less.
    Digit(Option<char>),
    /// Raises or lowers the prediction.
    Adjust(i32),
    /// Hands the prediction in, if one is asked for, and else plays a tick.
    Go,
    /// As `Go`, but on a sorted board it leads to the next puzzle.
    GoOn,
    Undo,
    Restart,
    Hint,
    Race,
    /// Plays the planner's run, after which the try goes on.
    ShowSolution,
    Explain,
    Stop,
}

impl UiAction {
    /// Whether this platform has the action. A page makes no videos, and has no second window and no way to quit.
    pub fn is_offered(&self) -> bool {
        match self {
            Self::File(FileAction::CopyLink) | Self::Export(ExportAction::Download(_)) => {
                platform::IS_BROWSER
            }
            Self::Export(_)
            | Self::Edit(EditAction::TakeShot)
            | Self::Dialog(Dialog::Caption)
            | Self::Console(ConsoleAction::Switch | ConsoleAction::SwapScreens)
            | Self::File(FileAction::Leave(Leave::Quit)) => !platform::IS_BROWSER,
            _ => true,
        }
    }
}
