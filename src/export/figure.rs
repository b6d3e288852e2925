//! Writes a figure as SVG, TikZ or PNG.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::{
    drawing::{self, Drawing, Raster, svg, tikz},
    files::Draft,
    problem::Problem,
    show::Show,
    video::encode_png,
};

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

#[derive(Clone, Debug)]
pub struct Figure {
    pub path: PathBuf,
    pub kind: FigureKind,
    pub ticks: Option<(u32, u32)>,
    /// The vehicle whose front and back are lit.
    pub highlighted: Option<usize>,
}

type BackEnd = fn(&Drawing) -> Result<Vec<u8>, Problem>;

fn back_end(path: &Path) -> Result<BackEnd, Problem> {
    match path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .as_str()
    {
        "svg" => Ok(|drawing| Ok(svg::write(drawing).into_bytes())),
        "tex" | "tikz" => Ok(|drawing| tikz::write(drawing).map(String::into_bytes)),
        "png" => Ok(png),
        _ => Err(Problem::new(format!(
            "cannot tell a figure's format from {}",
            path.display()
        ))
        .hint("end the name in .svg, .tex or .png")),
    }
}

fn png(drawing: &Drawing) -> Result<Vec<u8>, Problem> {
    let scale = PNG_SCALE.min((PNG_PIXELS / (drawing.width * drawing.height)).sqrt());
    let (width, height) = (
        (drawing.width * scale) as u32,
        (drawing.height * scale) as u32,
    );
    let mut pixels = vec![0; 4 * width as usize * height as usize];
    Raster::default().draw(drawing, scale, &mut pixels, width);
    encode_png(&pixels, width, height)
}

impl Figure {
    /// Finds what is wrong before any time is spent on planning.
    pub fn check(&self) -> Result<(), Problem> {
        back_end(&self.path)
            .and_then(|_| Draft::create(&self.path))
            .map(drop)
    }

    /// Writes the file, and says so.
    pub fn write(&self, show: &Show) -> Result<String, Problem> {
        let (back_end, ticks) = (
            back_end(&self.path)?,
            crate::story::tick_range(show, self.ticks)?,
        );
        let drawing = match self.kind {
            FigureKind::Strip => drawing::strip_figure(show, &ticks, self.highlighted)?,
            FigureKind::SpaceTime => drawing::space_time_figure(show, &ticks),
        };
        crate::files::write_whole(&self.path, &back_end(&drawing)?)?;
        Ok(format!(
            "Wrote {}: ticks {} to {}",
            self.path.display(),
            ticks.start(),
            ticks.end()
        ))
    }
}
