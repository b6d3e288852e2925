//! The studio's menus. On a desk each hangs from the top bar, and on a phone they share one dialog.

use clap::ValueEnum;
use egui::{Button, CollapsingHeader, Ui};

use super::{context::PanelContext, glossary, widgets};
use crate::app::export::FigureKind;
use crate::app::ui::action::{
    CameraAction, ExportAction, ExportKind, FileAction, FirstRun, Leave, PlanAction, PresentAction,
    Purpose, TimeAction, UiAction, ViewAction,
};
use crate::app::ui::features::{
    authoring::TalkInHand, camera::Viewpoint, planning::Imported, recent::Recent, talks::OpenTalk,
};
use crate::app::ui::{keys, launch::Origin, modes::SidePage};
use crate::render::drawing::screen;
use crate::scene::file::{Mode, Overlay, Road, Theme, listed};
use crate::scene::planned::{Method, telling::capitalized};
use crate::sim::{Clock, SPEEDS};
use crate::sorting::{model::Finish, planner::Algorithm, rules};
use crate::support::{platform, words::grouped};

type Contents = fn(&mut Ui, &mut PanelContext<'_>);

pub const MENUS: [(&str, Contents); 6] = [
    ("File", file_menu),
    ("Scenes", scene_menu),
    ("View", view_menu),
    ("Planner", planner_menu),
    ("Tools", tools_menu),
    ("Share", share_menu),
];

/// All menus, one under the other.
pub fn folded(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    for (name, contents) in MENUS {
        CollapsingHeader::new(name).show_unindented(ui, |ui| contents(ui, panel));
    }
}

/// A line of a menu with the action's name and keys. It is lit if it `is_on`.
fn switch(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    action: impl Into<UiAction>,
    is_on: bool,
    definition: &str,
) {
    let action = action.into();
    let Some(binding) = keys::binding(&action) else {
        return;
    };
    let keys = if widgets::is_phone(ui) {
        String::new()
    } else {
        binding.keys(ui.ctx())
    };
    let mut response = ui.add(Button::selectable(is_on, binding.name).shortcut_text(keys));
    response.widget_info(|| {
        egui::WidgetInfo::selected(egui::WidgetType::Button, true, is_on, binding.name)
    });
    if !definition.is_empty() {
        response = response.on_hover_text(definition);
    }
    if widgets::is_chosen(&response) {
        panel.send(action);
    }
}

pub fn item(ui: &mut Ui, panel: &mut PanelContext<'_>, action: UiAction) {
    switch(ui, panel, action, false, "");
}

fn view_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let (view, clock) = (&planned.scene.view, panel.get::<Clock>());
    let modes = [
        (Mode::Freeway, "Freeway"),
        (Mode::Top, "Top"),
        (Mode::Diagram, "Diagram"),
    ];
    widgets::switch(ui, panel, view.mode, &modes, |mode| {
        ViewAction::Mode(mode).into()
    });
    let themes = [(Theme::Day, "Day"), (Theme::Night, "Night")];
    widgets::switch(ui, panel, view.theme, &themes, |_| {
        ViewAction::SwitchTheme.into()
    });
    if !planned.board.goal().is_road() {
        let roads = [
            (Road::Across, "Columns are lanes"),
            (Road::Along, "Rows are lanes"),
        ];
        widgets::switch(ui, panel, view.road, &roads, |_| {
            ViewAction::SwitchRoad.into()
        });
    }
    let is_to_scale = planned.scale().is_real();
    if view.mode != Mode::Diagram {
        let meaning = "Cells, vehicles and speed as the scene's units say.";
        switch(ui, panel, ViewAction::SwitchScale, is_to_scale, meaning);
        let meaning = "Without it, the road and its signs lie on a plain ground.";
        switch(ui, panel, ViewAction::SwitchScenery, view.scenery, meaning);
    }
    let meaning = "Back to the opening view, and then to the whole board.";
    switch(ui, panel, CameraAction::Fit, false, meaning);
    let is_following = panel.get::<Viewpoint>().is_following;
    let meaning = "Keeps the selected car in the middle.";
    switch(ui, panel, CameraAction::Follow, is_following, meaning);
    widgets::section(ui, "Marks on the road");
    let has_analysis = planned.runs[0].solution.analysis().is_some();
    for &overlay in Overlay::value_variants() {
        if has_analysis || matches!(overlay, Overlay::Labels | Overlay::Trails) {
            let is_on = view.overlays.contains(&overlay);
            let meaning = glossary::overlay(overlay).unwrap_or("");
            switch(ui, panel, ViewAction::Overlay(overlay), is_on, meaning);
        }
    }
    widgets::section(ui, "Playing");
    item(ui, panel, TimeAction::PlayBackward.into());
    switch(ui, panel, TimeAction::Loop, clock.looping, "");
    ui.menu_button(
        if is_to_scale {
            "Times real time"
        } else {
            "Ticks a second"
        },
        |ui| {
            for speed in SPEEDS {
                let name = if speed < 1.0 {
                    speed.to_string()
                } else {
                    grouped(speed as u32)
                };
                let line = ui.selectable_label(speed == clock.speed, name);
                widgets::offer(panel, line, TimeAction::Speed(speed));
            }
        },
    );
}

/// What drives the run: an algorithm, a rule or the imported plan.
fn planner_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let planned = panel.planned();
    let (scene, is_road) = (&planned.scene, planned.board.goal().is_road());
    let current = match (&planned.runs[0].method, &scene.rule) {
        (Method::Imported, _) => FirstRun::Imported,
        (Method::Rule(_), Some(name)) => FirstRun::Rule(name.clone()),
        _ => FirstRun::Algorithm(scene.algorithm),
    };
    let algorithms = || {
        Algorithm::ALL
            .into_iter()
            .filter(|algorithm| algorithm.suits(planned.board.goal()))
    };
    let mut choices = Vec::new();
    if panel
        .find::<Imported>()
        .is_some_and(|imported| imported.fits(&planned.board))
    {
        choices.push((
            FirstRun::Imported,
            "Imported".to_owned(),
            "The plan that the window was opened with.",
        ));
    }
    choices.extend(algorithms().map(|algorithm| {
        (
            FirstRun::Algorithm(algorithm),
            capitalized(algorithm.name()),
            glossary::algorithm(algorithm),
        )
    }));
    let rules = rules::BUILT_IN.iter().filter(|_| !is_road);
    choices.extend(rules.map(|rule| {
        (
            FirstRun::Rule(rule.name.to_owned()),
            format!("Rule: {}", rule.name),
            glossary::RULE,
        )
    }));
    for (first_run, name, definition) in choices {
        let line = ui
            .selectable_label(first_run == current, name)
            .on_hover_text(definition);
        widgets::offer(panel, line, PlanAction::FirstRun(first_run));
    }
    ui.separator();
    let comparison = ui.menu_button("Compare with", |ui| {
        for choice in [None].into_iter().chain(algorithms().map(Some)) {
            let name = choice.map_or("No comparison".to_owned(), |algorithm| {
                capitalized(algorithm.name())
            });
            let line = ui.selectable_label(choice == scene.compare, name);
            widgets::offer(panel, line, PlanAction::Compare(choice));
        }
    });
    comparison.response.on_hover_text(glossary::COMPARE);
    if !is_road {
        let is_on = scene.finish == Finish::BottomRow;
        let action = PlanAction::SwitchFinish;
        switch(ui, panel, action, is_on, glossary::BOTTOM_ROW);
    }
}

fn tools_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    for (page, purpose) in [
        (SidePage::Edit, "Change the cars, the lanes and the words."),
        (
            SidePage::Charts,
            "The run at a glance, and what hesitation does to it.",
        ),
        (SidePage::Rules, glossary::RULE),
    ] {
        switch(ui, panel, page, panel.mode::<SidePage>() == page, purpose);
    }
}

fn share_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    item(ui, panel, PresentAction::Start.into());
    item(ui, panel, ExportAction::Open.into());
    item(ui, panel, FileAction::CopyLink.into());
    for kind in [ExportKind::Still, ExportKind::Figure(FigureKind::Strip)] {
        item(ui, panel, ExportAction::Download(kind).into());
    }
    if platform::IS_BROWSER {
        widgets::note(ui, "Videos and slides need the desktop program.");
    }
}

fn file_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    item(ui, panel, Leave::New.into());
    item(ui, panel, FileAction::Pick(Purpose::Open).into());
    item(ui, panel, FileAction::Save.into());
    item(ui, panel, FileAction::Pick(Purpose::Save(None)).into());
    ui.separator();
    let in_hand = panel.get::<TalkInHand>().0.as_ref();
    if let Some(name) = in_hand.and_then(|path| path.file_name()) {
        let name = name.to_string_lossy();
        screen::cover(ui.ctx(), &name);
        let add = ui.button(format!("Add to talk “{name}”"));
        widgets::offer(panel, add, FileAction::AddToTalk);
    }
    let new_talk = ui.button("Add to a new talk…");
    widgets::offer(panel, new_talk, FileAction::Pick(Purpose::NewTalk));
    if panel.find::<OpenTalk>().is_some() {
        let copy = ui.button("Save a copy of the talk…");
        widgets::offer(panel, copy, FileAction::Pick(Purpose::TalkCopy));
    }
    let recent = &panel.get::<Recent>().paths;
    if !recent.is_empty() {
        widgets::section(ui, "Recent");
    }
    for path in recent {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        screen::cover(ui.ctx(), &path.to_string_lossy());
        let button = ui.button(name).on_hover_text(path.display().to_string());
        if widgets::is_chosen(&button) {
            panel.send(Leave::Open(Origin::File(path.clone())));
        }
    }
    if !platform::IS_BROWSER {
        ui.separator();
        item(ui, panel, Leave::Quit.into());
    }
}

fn scene_menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    ui.spacing_mut().item_spacing.y = 2.0;
    for (index, built_in) in listed().iter().enumerate() {
        let scene = built_in.document().scene;
        let button = Button::new(scene.title).shortcut_text(
            if platform::IS_BROWSER || widgets::is_phone(ui) {
                ""
            } else {
                built_in.name
            },
        );
        let line = ui.add(button).on_hover_text(scene.description);
        widgets::offer(panel, line, Leave::Open(Origin::BuiltIn(index)));
    }
}
