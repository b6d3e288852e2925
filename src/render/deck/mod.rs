//! Pages in; an HTML or PPTX deck out. A PDF is made of drawings instead, by `drawing::pdf`.

mod html;
mod markup;
mod page;
mod pptx;
pub mod setting;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use self::page::{DeckPage, DeckSettings, PageContent, TextPage, Writer};
use crate::support::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Html,
    Pptx,
    Pdf,
}

impl Format {
    /// The kind of deck that the extension names, if it names one.
    pub fn of(path: &Path) -> Option<Self> {
        // A name that ends in a slash is a folder for frames, whatever comes before.
        if path.to_string_lossy().ends_with(std::path::is_separator) {
            return None;
        }
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "html" | "htm" => Some(Self::Html),
            "pptx" => Some(Self::Pptx),
            "pdf" => Some(Self::Pdf),
            _ => None,
        }
    }
}

/// Opens the file, so that a bad path fails before any rendering.
pub fn open(
    path: &Path,
    format: Format,
    settings: DeckSettings<'_>,
) -> Result<Box<dyn Writer>, Problem> {
    match format {
        Format::Html => Ok(Box::new(html::Html::create(path, settings)?)),
        Format::Pptx => Ok(Box::new(pptx::Pptx::create(path, settings)?)),
        Format::Pdf => Err(Problem::new("a PDF is made of drawings, not of clips")),
    }
}
