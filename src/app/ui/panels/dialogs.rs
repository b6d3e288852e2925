//! The boxes that cover the window: questions, the caption, the export and the help.

use egui::{
    Align, Context, Id, Key, Layout, ScrollArea, Sense, TextEdit, Ui,
    text::{CCursor, CCursorRange},
};

use super::{context::PanelContext, export, help, menus, try_bar, widgets};
use crate::app::ui::action::{Answer, FileAction, Purpose, UiAction};
use crate::app::ui::features::files::Question;
use crate::app::ui::modes::{Dialog, Screen};
use crate::app::ui::results;
use crate::app::ui::{edits::Edit, features::presenting::Presenter};
use crate::render::drawing::screen;
use crate::scene::file::Caption;
use crate::sim::Clock;

const WIDTH: f32 = 400.0;
/// What a dialog's frame and the room around it take of the window's width and height.
const SURROUND: f32 = 44.0;
/// The height that a dialog's last row of buttons takes.
const BUTTON_ROOM: f32 = 44.0;
const CAPTION: &str = "caption being typed";

pub fn show(context: &Context, panel: &mut PanelContext<'_>) {
    let dialog: Dialog = panel.mode();
    if dialog != Dialog::Caption {
        context.data_mut(|data| data.remove::<Caption>(Id::new(CAPTION)));
    }
    let (contents, dismissal): (fn(&mut Ui, &mut PanelContext<'_>), UiAction) = match dialog {
        Dialog::None | Dialog::Picker => return,
        Dialog::Help => (
            |ui, panel| sheet(ui, panel, help::WIDTH, |ui, panel| help::show(ui, panel)),
            Dialog::None.into(),
        ),
        Dialog::Menu => (
            |ui, panel| sheet(ui, panel, WIDTH, menu),
            Dialog::None.into(),
        ),
        Dialog::Results => (
            |ui, panel| sheet(ui, panel, results::WIDTH, results_card),
            Dialog::None.into(),
        ),
        Dialog::Export => (export::show, Dialog::None.into()),
        Dialog::Caption => (caption, Dialog::None.into()),
        Dialog::Question => (question, FileAction::Answer(Answer::Cancel).into()),
    };
    let modal = widgets::modal(&format!("{dialog:?}"), context);
    let shown = modal.show(context, |ui| {
        context.accesskit_node_builder(ui.unique_id(), |node| {
            node.set_role(egui::accesskit::Role::Dialog);
            node.set_modal();
        });
        contents(ui, panel);
    });
    if shown.should_close() {
        panel.send(dismissal);
    }
}

/// A dialog up to `width` wide, whose `contents` scroll above a button that closes it.
fn sheet(
    ui: &mut Ui,
    panel: &mut PanelContext<'_>,
    width: f32,
    contents: fn(&mut Ui, &mut PanelContext<'_>),
) {
    let room = ui.ctx().content_rect().size() - egui::vec2(SURROUND, SURROUND + BUTTON_ROOM);
    ui.set_width(width.min(room.x));
    // Each puzzle's menu opens at its top.
    let area = ScrollArea::vertical()
        .id_salt(panel.get::<Presenter>().step)
        .max_height(room.y)
        .min_scrolled_height(room.y);
    area.show(ui, |ui| {
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            contents(ui, panel)
        })
    });
    ui.horizontal(|ui| {
        let done = ui.add(widgets::primary("Done", panel.palette()));
        widgets::offer(panel, done, Dialog::None);
        if panel.mode::<Dialog>() == Dialog::Results {
            let save = ui.button("Save as a picture");
            widgets::offer(panel, save, FileAction::Pick(Purpose::Results));
        }
    });
}

/// Any choice closes the menu, unless it opens another dialog.
fn menu(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let before = panel.actions.len();
    match panel.mode() {
        Screen::Try => try_bar::menu(ui, panel),
        Screen::Studio | Screen::Presenter => menus::folded(ui, panel),
    }
    if panel.actions.len() > before {
        panel.actions.insert(before, Dialog::None.into());
    }
}

fn results_card(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    widgets::live(widgets::unseen(
        ui,
        "results",
        &results::in_words(panel.get(), panel.get()),
    ));
    let card = results::card(
        panel.get(),
        panel.get(),
        ui.available_width(),
        panel.palette(),
    );
    widgets::chart(
        ui,
        "Your results",
        card.height,
        Sense::hover(),
        |drawing, area| {
            *drawing = card;
            drawing.shift(area.x, area.y);
        },
    );
}

fn question(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let Some(question) = panel.find::<Question>() else {
        return;
    };
    let (heading, text, buttons): (_, _, &[(&str, Answer)]) = match question {
        Question::Unsaved(_) => (
            "Save your edits?",
            "This scene has edits that are not saved.",
            &[
                ("Save", Answer::Save),
                ("Discard", Answer::Proceed),
                ("Cancel", Answer::Cancel),
            ],
        ),
        Question::Overwrite(_) => (
            "The file has changed",
            "Another program changed it after it was loaded here, and saving would replace those changes.",
            &[
                ("Save a copy…", Answer::SaveCopy),
                ("Replace", Answer::Proceed),
                ("Cancel", Answer::Cancel),
            ],
        ),
        Question::Exporting => (
            "An export is running",
            "If you quit now, its file will not be written.",
            &[
                ("Keep exporting", Answer::Cancel),
                ("Quit anyway", Answer::Proceed),
            ],
        ),
    };
    ui.set_width(WIDTH.min(ui.ctx().content_rect().width() - SURROUND));
    ui.heading(heading);
    ui.label(text);
    ui.add_space(8.0);
    ui.horizontal_wrapped(|ui| {
        for (index, &(name, answer)) in buttons.iter().enumerate() {
            let button = if index == 0 {
                ui.add(widgets::primary(name, panel.palette()))
            } else {
                ui.button(name)
            };
            widgets::offer(panel, button, FileAction::Answer(answer));
        }
    });
}

fn caption(ui: &mut Ui, panel: &mut PanelContext<'_>) {
    let typed: Option<Caption> = ui.data(|data| data.get_temp(Id::new(CAPTION)));
    let mut caption = typed.unwrap_or_else(|| {
        let tick = panel.get::<Clock>().tick();
        let captions = &panel.planned().scene.video.captions;
        let here = captions.iter().find(|caption| caption.tick == tick);
        here.cloned().unwrap_or(Caption {
            tick,
            text: String::new(),
        })
    });
    screen::cover(ui.ctx(), &caption.text);
    ui.set_width(WIDTH);
    ui.heading(format!("Caption from tick {}", caption.tick));
    let field = ui.add(
        TextEdit::singleline(&mut caption.text)
            .hint_text("Leave it empty to end the caption before")
            .desired_width(f32::INFINITY),
    );
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if !field.has_focus() && !is_entered {
        field.request_focus();
        // Typing replaces a caption that is already there.
        let mut state = TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
        let end = CCursor::new(caption.text.chars().count());
        let all = CCursorRange::two(CCursor::new(0), end);
        state.cursor.set_char_range(Some(all));
        state.store(ui.ctx(), field.id);
    }
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        let button = ui.add(widgets::primary("Set caption", panel.palette()));
        if button.clicked() || is_entered {
            panel.send(Edit::PutCaption(caption.clone()));
            panel.send(Dialog::None);
        }
        widgets::offer(panel, ui.button("Cancel"), Dialog::None);
    });
    ui.data_mut(|data| data.insert_temp(Id::new(CAPTION), caption));
}
