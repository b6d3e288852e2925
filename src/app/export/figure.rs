//! Writes a figure as SVG, PDF, TikZ or PNG.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::notes;
use crate::present::timeline::tick_range;
use crate::render::drawing::{
    self, COLUMN_POINTS, Drawing, FigureStyle, Raster, Rect, StripLayout,
    image::encode_png,
    pdf::{PageText, Pdf, Sheet},
    svg, tikz,
};
use crate::scene::{file::Mode, planned::PlannedScene};
use crate::support::files::{self, Draft};
use crate::support::{
    platform,
    problem::Problem,
    words::{grouped, listed},
};

/// Pixels of a PNG for each unit of the drawing, which is enough for print, unless that makes too many.
const PNG_SCALE: f32 = 3.0;
const PNG_PIXELS: f32 = 40e6;

const POINTS_PER_INCH: f32 = 72.0;
const TEX_POINTS_PER_INCH: f32 = 72.27;
const METRES_PER_INCH: f32 = 0.0254;
/// The widths that a figure may be given, in points: 3 cm to 1 m.
const PRINT_WIDTHS: std::ops::RangeInclusive<f32> = 85.0..=2835.0;
/// In points: the height of the text in LaTeX's `article`.
const TALLEST_FIGURE: f32 = 548.0;
/// Cells of fewer pixels than this have no room for letters and numbers.
const LEGIBLE_CELL: f32 = 16.0;

/// A length on paper.
#[derive(Clone, Copy, Debug)]
pub struct PrintWidth {
    points: f32,
    /// Whether the width was given in `pt`, which in a TikZ file means TeX's slightly smaller point.
    is_in_points: bool,
}

impl std::str::FromStr for PrintWidth {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let per_metre = POINTS_PER_INCH / METRES_PER_INCH;
        let units = [
            ("cm", per_metre / 100.0),
            ("mm", per_metre / 1000.0),
            ("in", POINTS_PER_INCH),
            ("pt", 1.0),
        ];
        let text = text.trim().to_lowercase();
        let in_unit = |(unit, points): (&str, f32)| {
            Some(text.strip_suffix(unit)?.trim().parse::<f32>().ok()? * points)
        };
        match units.into_iter().find_map(in_unit) {
            Some(points) if PRINT_WIDTHS.contains(&points) => Ok(Self {
                points,
                is_in_points: text.ends_with("pt"),
            }),
            Some(_) => Err("write a width from 3cm to 100cm"),
            None => Err("write a number with cm, mm, in or pt, such as 8.5cm"),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum FigureKind {
    /// The board at each tick
    #[default]
    Strip,
    /// Each vehicle's column against the tick
    SpaceTime,
    /// The road from above in metres, with each lane change as a curve
    Paths,
}

#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub path: PathBuf,
    pub kind: FigureKind,
    pub layout: StripLayout,
    /// Ranges, each as its first tick and its last. None stands for the whole run.
    pub ticks: Vec<(u32, u32)>,
    pub width: Option<PrintWidth>,
    pub is_bare: bool,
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

    fn bytes(self, drawing: &Drawing, title: &str, figure: &Figure) -> Result<Vec<u8>, Problem> {
        let points = figure.width.map(|width| width.points / drawing.width);
        match self {
            // This keeps the writers of print formats out of a page's download.
            Self::Tikz | Self::Pdf if platform::IS_BROWSER => {
                Err(Problem::new("that format needs the desktop program"))
            }
            Self::Svg => Ok(svg::write(drawing, points).into_bytes()),
            Self::Tikz => {
                let is_in_points = figure.width.is_some_and(|width| width.is_in_points);
                let to_tex = if is_in_points {
                    1.0
                } else {
                    TEX_POINTS_PER_INCH / POINTS_PER_INCH
                };
                tikz::write(drawing, points.map(|points| points * to_tex)).map(String::into_bytes)
            }
            Self::Png => png(drawing, figure.is_transparent, points),
            Self::Pdf => {
                let mut pdf = Pdf::new(title, None, points.unwrap_or(1.0));
                let frame = Rect::new(0.0, 0.0, drawing.width, drawing.height);
                let sheet = Sheet {
                    frame,
                    backdrop: None,
                    layers: vec![(frame, drawing.clone())],
                };
                let text = PageText {
                    heading: (!title.is_empty()).then_some(title),
                    description: if title.is_empty() { "A figure" } else { title },
                    ..PageText::default()
                };
                pdf.add(&sheet, &text)?;
                pdf.finish()
            }
        }
    }
}

fn png(drawing: &Drawing, is_transparent: bool, points: Option<f32>) -> Result<Vec<u8>, Problem> {
    let scale = PNG_SCALE.min((PNG_PIXELS / (drawing.width * drawing.height)).sqrt());
    let width = (drawing.width * scale) as u32;
    let height = (drawing.height * scale) as u32;
    let mut pixels = vec![0; 4 * width as usize * height as usize];
    if is_transparent {
        Raster::default().draw_transparent(drawing, scale, &mut pixels, width);
    } else {
        Raster::default().draw(drawing, scale, &mut pixels, width);
    }
    let per_metre =
        points.map(|points| (scale / points * POINTS_PER_INCH / METRES_PER_INCH).round() as u32);
    encode_png(&pixels, width, height, per_metre)
}

/// Refuses before the work a path that would be refused after it.
pub fn check_drawing_path(path: &Path) -> Result<(), Problem> {
    BackEnd::of(path)?;
    Draft::create(path).map(drop)
}

/// Writes any drawing in the format that `path` names.
pub fn write_drawing(path: &Path, drawing: &Drawing) -> Result<(), Problem> {
    files::write_whole(
        path,
        &BackEnd::of(path)?.bytes(drawing, "", &Figure::default())?,
    )
}

impl Figure {
    /// The ticks that are asked for and that the run has, rising. The first range must begin within the run.
    fn ticks(&self, planned: &PlannedScene, notes: &mut Vec<String>) -> Result<Vec<u32>, Problem> {
        let mut ticks = Vec::from_iter(tick_range(planned, self.ticks.iter().min().copied())?);
        ticks.extend(
            self.ticks
                .iter()
                .flat_map(|&(first, last)| first..=last.min(planned.ticks())),
        );
        ticks.sort_unstable();
        ticks.dedup();
        let ends = self
            .ticks
            .iter()
            .map(|&(first, last)| if last == u32::MAX { first } else { last });
        notes.extend(
            ends.max()
                .and_then(|last| notes::of_last_tick(planned, last)),
        );
        Ok(ticks)
    }

    /// Writes the file. Gives a sentence that says so, and notes on what is not as it was asked for.
    pub fn write(&self, planned: &PlannedScene) -> Result<(String, Vec<String>), Problem> {
        let back_end = BackEnd::of(&self.path)?;
        // A figure is flat, whatever the scene's own view.
        let mut planned = planned.clone();
        planned.scene.view.mode = Mode::Diagram;
        let planned = &planned;
        let mut notes = notes::of_figure(planned, self);
        let ticks = self.ticks(planned, &mut notes)?;
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        let has_gaps = ticks.len() as u32 <= last - first;
        let style = FigureStyle {
            width: self
                .width
                .map(|width| (width.points / COLUMN_POINTS).round()),
            is_bare: self.is_bare,
        };
        let mut shown = format!("{first} to {last}");
        let mut drawing = match self.kind {
            FigureKind::Strip => {
                let (drawing, cell) =
                    drawing::strip_figure(planned, &ticks, self.highlighted, self.layout, style)?;
                let is_text_lost = cell < LEGIBLE_CELL && drawing::has_text_on_vehicles(planned);
                if is_text_lost {
                    notes.push("at this width the cells are too small for letters and numbers; widen the figure, or use `--kind space-time`".to_owned());
                }
                if has_gaps {
                    shown = listed(ticks.into_iter().map(grouped));
                }
                drawing
            }
            FigureKind::SpaceTime => {
                notes.extend(has_gaps.then(|| {
                    format!("a space-time diagram has no gaps, so it shows all ticks from {shown}")
                }));
                drawing::space_time_figure(planned, &(first..=last), style)
            }
            FigureKind::Paths => {
                notes.extend(has_gaps.then(|| {
                    format!("paths have no gaps, so the figure shows all ticks from {shown}")
                }));
                drawing::paths_figure(planned, &(first..=last), style)?
            }
        };
        if self.width.is_some() && drawing.height * COLUMN_POINTS > TALLEST_FIGURE {
            notes.push(
                "the figure may be too tall for a page; choose some ticks, as with `--ticks 0,2,4`"
                    .to_owned(),
            );
        }
        if self.is_transparent {
            // A figure begins with its background.
            drawing.shapes.remove(0);
        }
        let bytes = back_end.bytes(&drawing, &planned.scene.title, self)?;
        files::write_whole(&self.path, &bytes)?;
        Ok((
            format!("Wrote {}: ticks {shown}", self.path.display()),
            notes,
        ))
    }
}
