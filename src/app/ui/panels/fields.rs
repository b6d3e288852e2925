//! Text fields whose value changes only once they are left, so that half-typed text changes nothing.

use std::{fmt::Display, str::FromStr};

use egui::{Id, Key, Response, RichText, TextEdit, Ui, WidgetInfo, WidgetType};

use super::context::PanelContext;
use crate::app::ui::style;

/// The width of a field for a number, in points.
pub const WIDTH: f32 = 84.0;

pub struct Typed<T> {
    pub response: Response,
    /// What the text reads as, or what is wrong with it. None while it is the value's own text.
    pub read: Option<Result<T, String>>,
}

impl<T> Typed<T> {
    /// The new value, in the frame in which the user leaves the field.
    pub fn entered(self) -> Option<T> {
        self.read?.ok().filter(|_| self.response.lost_focus())
    }
}

/// A field that is called `name`, and that starts with the text `shown`. Escape brings that back. Text that does not `read` stays.
pub fn typed<T>(
    ui: &mut Ui,
    name: &str,
    shown: String,
    look: impl FnOnce(&mut String) -> TextEdit<'_>,
    read: impl FnOnce(&str) -> Result<T, String>,
) -> Typed<T> {
    let id = Id::new(("field", name));
    // What was typed is kept only for as long as the value that it was typed over.
    let earlier: Option<(String, String)> = ui.data(|data| data.get_temp(id));
    let mut text = earlier
        .filter(|(over, _)| *over == shown)
        .map_or(shown.clone(), |(_, text)| text);
    let response = ui.add(look(&mut text).id(id));
    response.widget_info(|| WidgetInfo {
        label: Some(name.to_owned()),
        current_text_value: Some(text.clone()),
        ..WidgetInfo::new(WidgetType::TextEdit)
    });
    super::widgets::keep_in_view(&response);
    let is_dropped = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape));
    let read = (text != shown && !is_dropped).then(|| read(&text));
    if response.has_focus() || matches!(read, Some(Err(_))) {
        ui.data_mut(|data| data.insert_temp(id, (shown, text)));
    } else {
        ui.data_mut(|data| data.remove::<(String, String)>(id));
    }
    Typed { response, read }
}

pub fn complaint(panel: &PanelContext<'_>, text: &str) -> RichText {
    RichText::new(text)
        .size(style::NOTE)
        .color(panel.palette().conflict)
}

/// A field for a `value` that may be left empty, and then shows `hint`. Gives the new value once the user leaves the field.
pub fn number<T>(
    ui: &mut Ui,
    panel: &PanelContext<'_>,
    name: &str,
    value: Option<T>,
    hint: &str,
) -> Option<Option<T>>
where
    T: Display + FromStr<Err: Display>,
{
    let hint = hint.to_owned();
    let field = typed(
        ui,
        name,
        value.map_or(String::new(), |value| value.to_string()),
        move |text| {
            TextEdit::singleline(text)
                .hint_text(hint)
                .desired_width(WIDTH)
                .min_size(egui::vec2(WIDTH, 0.0))
        },
        |text| {
            let given = Some(text.trim()).filter(|text| !text.is_empty());
            given
                .map(str::parse)
                .transpose()
                .map_err(|error: T::Err| error.to_string())
        },
    );
    if let (Some(Err(error)), false) = (&field.read, field.response.has_focus()) {
        egui::Tooltip::for_widget(&field.response).show(|ui| ui.label(complaint(panel, error)));
    }
    field.entered()
}

/// A field for a seed. egui's own field for numbers holds a float, which would round a large one.
pub fn seed(ui: &mut Ui, panel: &PanelContext<'_>, seed: u64) -> Option<u64> {
    ui.label("Seed").on_hover_text(super::glossary::SEED);
    number(ui, panel, "Seed number", Some(seed), "0").flatten()
}
