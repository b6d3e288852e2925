//! The TikZ back end. Its file compiles alone with pdflatex or lualatex, and can be `\input` into a paper.

mod letters;

use emath::vec2;
use tiny_skia::PathSegment;

use super::{
    font,
    palette::Rgba,
    shapes::{Align, Drawing, Point, Shape, TextStyle},
};
use crate::support::{limits, problem::Problem, words::grouped};

/// Points on paper for a pixel of the drawing, unless its width is given.
const POINTS_PER_PIXEL: f32 = 0.6;
/// TeX cannot hold a length much past this many points.
const LONGEST: f32 = 8000.0;
/// Languages of babel make these into commands, which TikZ cannot read: Turkish its `=`, French its `;`.
const SHORTHANDS: &str = "!\"',-.:;<=>?`";
/// The size that text is set in, and scaled from, since the default fonts come in few sizes.
const SET_SIZE: f32 = 10.0;

/// An estimate of the words of memory that TeX needs for a shape.
fn words(shape: &Shape) -> usize {
    const ROUNDED_BOX: usize = 700;
    const PLAIN_BOX: usize = 300;
    const PATH: usize = 250;
    const CORNER: usize = 45;
    const CURVE: usize = 130;
    const NODE: usize = 450;
    match shape {
        Shape::Box { radius, .. } if *radius > 0.0 => ROUNDED_BOX,
        Shape::Box { .. } | Shape::Image { .. } => PLAIN_BOX,
        Shape::Polygon { points, .. } | Shape::Line { points, .. } => PATH + CORNER * points.len(),
        Shape::Text { text, .. } if latex(text).is_some() => NODE,
        Shape::Text { text, style, .. } => {
            PATH + CURVE * font::outline(text, *style).map_or(0, |outline| outline.len())
        }
    }
}

/// `points` are TeX's, for each pixel.
pub fn write(drawing: &Drawing, points: Option<f32>) -> Result<String, Problem> {
    if drawing.shapes.iter().map(words).sum::<usize>() > limits::TEX_WORDS {
        let message = format!(
            "the figure's {} shapes are past the limit of pdflatex's memory",
            grouped(drawing.shapes.len() as u64)
        );
        return Err(Problem::new(message)
            .hint("choose fewer ticks with `--ticks A..B`, or write .svg or .png"));
    }
    let scale = points
        .unwrap_or(POINTS_PER_PIXEL)
        .min(LONGEST / drawing.width.max(drawing.height));
    let width = drawing.width * scale;
    let height = drawing.height * scale;
    let plain_characters: String = SHORTHANDS
        .bytes()
        .map(|code| format!(r"\catcode{code} 12 "))
        .collect();
    let commands = drawing.shapes.iter().map(|shape| command(shape, scale));
    let shapes: String = commands.collect();
    Ok(format!(
        r"% Compile this file with pdflatex or lualatex, or \input it into a document that loads tikz.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\lanesortbegin{{}}\def\lanesortend{{}}%
\else
  \def\lanesortbegin{{\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}%
    \ifdefined\pagewidth \pagewidth={width:.2}pt \pageheight={height:.2}pt
    \else \pdfpagewidth={width:.2}pt \pdfpageheight={height:.2}pt \fi
    \hoffset=-1in \voffset=-1in \setbox0=\hbox\bgroup}}%
  \def\lanesortend{{\egroup\shipout\box0 \end{{document}}}}%
\fi
\lanesortbegin
\begingroup{plain_characters}\relax
\begin{{tikzpicture}}[x={scale}pt, y=-{scale}pt, line cap=round, line join=round, inner sep=0pt]
\useasboundingbox (0,0) rectangle ({:.2},{:.2});
{shapes}\end{{tikzpicture}}%
\endgroup
\lanesortend
",
        drawing.width, drawing.height
    ))
}

fn command(shape: &Shape, scale: f32) -> String {
    let list = |points: &[Point]| {
        let places: Vec<String> = points.iter().copied().map(place).collect();
        places.join(" -- ")
    };
    match shape {
        &Shape::Box {
            rect,
            radius,
            color,
            stroke,
        } => {
            let paint = paint(color, stroke.map(|width| width * scale));
            let from = place(Point::new(rect.x, rect.y));
            let to = place(Point::new(rect.right(), rect.bottom()));
            let corners = if radius > 0.0 {
                format!(", rounded corners={:.2}pt", radius * scale)
            } else {
                String::new()
            };
            format!("\\path[{paint}{corners}] {from} rectangle {to};\n")
        }
        Shape::Polygon { points, color } => {
            let paint = paint(*color, None);
            format!("\\path[{paint}] {} -- cycle;\n", list(points))
        }
        Shape::Line {
            points,
            width,
            color,
        } => {
            let paint = paint(*color, Some(width * scale));
            format!("\\path[{paint}] {};\n", list(points))
        }
        Shape::Image { .. } => {
            unreachable!("only slides have pictures, and only figures become TikZ")
        }
        Shape::Text { at, text, style } => {
            let at = Point::new(at.x, style.baseline(at.y));
            let Some(escaped) = latex(text) else {
                return outlines(at, text, *style);
            };
            let anchor = match style.align {
                Align::Start => "base west",
                Align::Middle => "base",
                Align::End => "base east",
            };
            format!(
                "\\node[anchor={anchor}, text={}, scale={:.3}, font=\\fontsize{{{SET_SIZE}}}{{{SET_SIZE}}}\\sffamily{}] at {} {{{escaped}}};\n",
                rgb(style.color),
                style.size * scale / SET_SIZE,
                if style.bold { "\\bfseries" } else { "" },
                place(at)
            )
        }
    }
}

fn place(point: Point) -> String {
    format!("({:.2},{:.2})", point.x, point.y)
}

fn rgb(Rgba([r, g, b, _]): Rgba) -> String {
    format!("{{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn paint(color: Rgba, stroke: Option<f32>) -> String {
    let opacity = if color.alpha() < u8::MAX {
        format!(", opacity={:.3}", f32::from(color.alpha()) / 255.0)
    } else {
        String::new()
    };
    match stroke {
        Some(width) => format!("draw={}, line width={width:.2}pt{opacity}", rgb(color)),
        None => format!("fill={}{opacity}", rgb(color)),
    }
}

/// The line in the document's own type, unless the user chose a font or pdflatex lacks a character.
fn latex(text: &str) -> Option<String> {
    letters::latex(text).filter(|_| font::chosen().is_none())
}

/// A line that LaTeX is not to set is drawn from our own fonts.
fn outlines(at: Point, text: &str, style: TextStyle) -> String {
    /// A quadratic curve is a cubic one with its handles this far towards the control point.
    const HANDLE: f32 = 2.0 / 3.0;
    let Some(path) = font::outline(text, style) else {
        return String::new();
    };
    let mut command = format!("\\path[{}]", paint(style.color, None));
    let mut last = at;
    for segment in path.segments() {
        let point = |point: tiny_skia::Point| at + vec2(point.x, point.y);
        let curve = |a: Point, b: Point| format!(".. controls {} and {} ..", place(a), place(b));
        let (link, to) = match segment {
            PathSegment::MoveTo(to) => ("\n".to_owned(), point(to)),
            PathSegment::LineTo(to) => ("--".to_owned(), point(to)),
            PathSegment::QuadTo(via, to) => {
                let handle = |end: Point| end.lerp(point(via), HANDLE);
                (curve(handle(last), handle(point(to))), point(to))
            }
            PathSegment::CubicTo(a, b, to) => (curve(point(a), point(b)), point(to)),
            PathSegment::Close => continue,
        };
        command.push_str(&format!(" {link} {}", place(to)));
        last = to;
    }
    command + ";\n"
}
