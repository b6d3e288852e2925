//! Writes a figure as SVG, PDF, TikZ or PNG.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::render::drawing::{
    self, Drawing, Raster, Rect, StripLayout,
    image::encode_png,
    pdf::{PageText, Pdf, Sheet},
    svg, tikz,
};
use crate::scene::planned::PlannedScene;
use crate::support::files::{self, Draft};
use crate::support::{platform, problem::Problem};

/// Pixels of a PNG for each unit of the drawing, which is enough for print, unless that makes too many.
const PNG_SCALE: f32 = 3.0;
const PNG_PIXELS: f32 = 40e6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum FigureKind {
    /// The board at each tick
    #[default]
    Strip,
    /// Each vehicle's column against the tick
    SpaceTime,
}

#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub path: PathBuf,
    pub kind: FigureKind,
    pub layout: StripLayout,
    pub ticks: Option<(u32, u32)>,
    /// The vehicle whose front and back are lit.
    pub highlighted: Option<usize>,
    pub is_transparent: bool,
}

#[derive(Clone, Copy, Debug)]
enum BackEnd {
    Svg,
    Tikz,
    Pdf,
    Png,
}

impl BackEnd {
    fn of(path: &Path) -> Result<Self, Problem> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        match extension.to_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "tex" | "tikz" => Ok(Self::Tikz),
            "pdf" => Ok(Self::Pdf),
            "png" => Ok(Self::Png),
            _ => {
                let message = format!("cannot tell a figure's format from {}", path.display());
                Err(Problem::new(message).hint("end the name in .svg, .pdf, .tex or .png"))
            }
        }
    }

    fn bytes(
        self,
        drawing: &Drawing,
        title: &str,
        is_transparent: bool,
    ) -> Result<Vec<u8>, Problem> {
        match self {
            // This keeps the writers of print formats out of a page's download.
            Self::Tikz | Self::Pdf if platform::IS_BROWSER => {
                Err(Problem::new("that format needs the desktop program"))
            }
            Self::Svg => Ok(svg::write(drawing).into_bytes()),
            Self::Tikz => tikz::write(drawing).map(String::into_bytes),
            Self::Png => png(drawing, is_transparent),
            Self::Pdf => {
                let mut pdf = Pdf::new(title, None);
                let frame = Rect::new(0.0, 0.0, drawing.width, drawing.height);
                let sheet = Sheet {
                    frame,
                    backdrop: None,
                    layers: vec![(frame, drawing.clone())],
                };
                let text = PageText {
                    heading: (!title.is_empty()).then_some(title),
                    description: title,
                    ..PageText::default()
                };
                pdf.add(&sheet, &text)?;
                pdf.finish()
            }
        }
    }
}

fn png(drawing: &Drawing, is_transparent: bool) -> Result<Vec<u8>, Problem> {
    let scale = PNG_SCALE.min((PNG_PIXELS / (drawing.width * drawing.height)).sqrt());
    let width = (drawing.width * scale) as u32;
    let height = (drawing.height * scale) as u32;
    let mut pixels = vec![0; 4 * width as usize * height as usize];
    if is_transparent {
        Raster::default().draw_transparent(drawing, scale, &mut pixels, width);
    } else {
        Raster::default().draw(drawing, scale, &mut pixels, width);
    }
    encode_png(&pixels, width, height)
}

/// Refuses before the work a path that would be refused after it.
pub fn check_drawing_path(path: &Path) -> Result<(), Problem> {
    BackEnd::of(path)?;
    Draft::create(path).map(drop)
}

/// Writes any drawing in the format that `path` names.
pub fn write_drawing(path: &Path, drawing: &Drawing) -> Result<(), Problem> {
    files::write_whole(path, &BackEnd::of(path)?.bytes(drawing, "", false)?)
}

impl Figure {
    /// Writes the file, and says so.
    pub fn write(&self, planned: &PlannedScene) -> Result<String, Problem> {
        let back_end = BackEnd::of(&self.path)?;
        let ticks = crate::present::timeline::tick_range(planned, self.ticks)?;
        let mut drawing = match self.kind {
            FigureKind::Strip => {
                drawing::strip_figure(planned, &ticks, self.highlighted, self.layout)?
            }
            FigureKind::SpaceTime => drawing::space_time_figure(planned, &ticks),
        };
        if self.is_transparent {
            // A figure begins with its background.
            drawing.shapes.remove(0);
        }
        let bytes = back_end.bytes(&drawing, &planned.scene.title, self.is_transparent)?;
        files::write_whole(&self.path, &bytes)?;
        let (path, (first, last)) = (self.path.display(), ticks.into_inner());
        Ok(format!("Wrote {path}: ticks {first} to {last}"))
    }
}
