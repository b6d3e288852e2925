//! The TikZ back end. Its file compiles alone with pdflatex, and can be `\input` into a paper.

use tiny_skia::PathSegment;

use super::{
    Drawing, Rgba, font,
    shapes::{Align, Point, Shape, TextStyle},
};

use crate::{limits, problem::Problem, words::grouped};

/// Points on paper for a pixel of the drawing.
const POINTS_PER_PIXEL: f32 = 0.6;
/// TeX cannot hold a length much past this many points.
const LONGEST: f32 = 8000.0;
/// Letters beyond ASCII that pdflatex sets in its default encoding, without any package.
const PLAIN_LATEX: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎĒēĖėĚěĞğİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤŪūŮůŰűŸŹźŻżŽž–—‘’“”¡¿…";

/// An estimate of the words of memory that TeX needs for a shape.
fn words(shape: &Shape) -> usize {
    match shape {
        Shape::Box { radius, .. } => {
            if *radius > 0.0 {
                700
            } else {
                300
            }
        }
        Shape::Polygon { points, .. } | Shape::Line { points, .. } => 250 + 45 * points.len(),
        Shape::Text { text, .. } if text.chars().all(|symbol| escape(symbol).is_some()) => 450,
        Shape::Text { text, .. } => 3000 * text.chars().count(),
    }
}

pub fn write(drawing: &Drawing) -> Result<String, Problem> {
    if drawing.shapes.iter().map(words).sum::<usize>() > limits::TEX_WORDS {
        let message = format!(
            "the figure's {} shapes are past the limit of pdflatex's memory",
            grouped(drawing.shapes.len() as u64)
        );
        return Err(Problem::new(message)
            .hint("choose fewer ticks with `--ticks A..B`, or write .svg or .png"));
    }
    let scale = POINTS_PER_PIXEL.min(LONGEST / drawing.width.max(drawing.height));
    let (width, height) = (drawing.width * scale, drawing.height * scale);
    let shapes: String = drawing
        .shapes
        .iter()
        .map(|shape| command(shape, scale))
        .collect();
    Ok(format!(
        r"% Compile this file with pdflatex, or \input it into a document that loads tikz.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\lanesortbegin{{}}\def\lanesortend{{}}%
\else
  \def\lanesortbegin{{\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}%
    \pdfpagewidth={width:.2}pt \pdfpageheight={height:.2}pt \hoffset=-1in \voffset=-1in \setbox0=\hbox\bgroup}}%
  \def\lanesortend{{\egroup\shipout\box0 \end{{document}}}}%
\fi
\lanesortbegin
\begin{{tikzpicture}}[x={scale}pt, y=-{scale}pt, line cap=round, line join=round, inner sep=0pt]
\useasboundingbox (0,0) rectangle ({:.2},{:.2});
{shapes}\end{{tikzpicture}}%
\lanesortend
",
        drawing.width, drawing.height
    ))
}

fn command(shape: &Shape, scale: f32) -> String {
    let list = |points: &[Point]| {
        points
            .iter()
            .map(|&point| place(point))
            .collect::<Vec<_>>()
            .join(" -- ")
    };
    match shape {
        &Shape::Box {
            rect,
            radius,
            color,
            stroke,
        } => {
            let paint = paint(color, stroke.map(|width| width * scale));
            let (from, to) = (
                place(Point::new(rect.x, rect.y)),
                place(Point::new(rect.right(), rect.bottom())),
            );
            let corners = if radius > 0.0 {
                format!(", rounded corners={:.2}pt", radius * scale)
            } else {
                String::new()
            };
            format!("\\path[{paint}{corners}] {from} rectangle {to};\n")
        }
        Shape::Polygon { points, color } => format!(
            "\\path[{}] {} -- cycle;\n",
            paint(*color, None),
            list(points)
        ),
        Shape::Line {
            points,
            width,
            color,
        } => {
            format!(
                "\\path[{}] {};\n",
                paint(*color, Some(width * scale)),
                list(points)
            )
        }
        Shape::Text { at, text, style } => {
            let at = Point::new(at.x, style.baseline(at.y));
            let Some(escaped) = text.chars().map(escape).collect::<Option<String>>() else {
                return outlines(at, text, *style);
            };
            let anchor = match style.align {
                Align::Start => "base west",
                Align::Middle => "base",
                Align::End => "base east",
            };
            // The default fonts come in few sizes, so one size is scaled.
            format!(
                "\\node[anchor={anchor}, text={}, scale={:.3}, font=\\fontsize{{10}}{{12}}\\sffamily{}] at {} {{{escaped}}};\n",
                rgb(style.color),
                style.size * scale / 10.0,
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
    let opacity = if color.alpha() < 255 {
        format!(", opacity={:.3}", f32::from(color.alpha()) / 255.0)
    } else {
        String::new()
    };
    match stroke {
        Some(width) => format!("draw={}, line width={width:.2}pt{opacity}", rgb(color)),
        None => format!("fill={}{opacity}", rgb(color)),
    }
}

/// The LaTeX for a character, if plain pdflatex has it.
fn escape(symbol: char) -> Option<String> {
    Some(match symbol {
        '&' | '%' | '#' => format!("\\{symbol}"),
        '$' => r"{\char36}".to_owned(),
        // Only the typewriter font has these where ASCII puts them, in every encoding.
        '\\' | '{' | '}' | '_' | '^' | '~' | '"' | '<' | '>' | '|' => {
            format!("{{\\ttfamily\\mdseries\\char{}}}", symbol as u32)
        }
        // These would join their neighbours in a ligature.
        '-' | '`' | '\'' => format!("{{}}{symbol}"),
        '←' => r"$\leftarrow$".to_owned(),
        '→' => r"$\rightarrow$".to_owned(),
        '·' => r"$\cdot$".to_owned(),
        '×' => r"$\times$".to_owned(),
        'Δ' => r"$\Delta$".to_owned(),
        ' '..='~' => symbol.to_string(),
        _ if PLAIN_LATEX.contains(symbol) => symbol.to_string(),
        _ => return None,
    })
}

/// A line that pdflatex could not set is drawn from our own font.
fn outlines(at: Point, text: &str, style: TextStyle) -> String {
    let Some(path) = font::outline(text, style) else {
        return String::new();
    };
    let mut command = format!("\\path[{}]", paint(style.color, None));
    let mut last = at;
    for segment in path.segments() {
        let point = |point: tiny_skia::Point| at.moved(point.x, point.y);
        let curve = |a: Point, b: Point| format!(".. controls {} and {} ..", place(a), place(b));
        let (link, to) = match segment {
            PathSegment::MoveTo(to) => ("\n".to_owned(), point(to)),
            PathSegment::LineTo(to) => ("--".to_owned(), point(to)),
            PathSegment::QuadTo(via, to) => (
                curve(
                    last.towards(point(via), 2.0 / 3.0),
                    point(to).towards(point(via), 2.0 / 3.0),
                ),
                point(to),
            ),
            PathSegment::CubicTo(a, b, to) => (curve(point(a), point(b)), point(to)),
            PathSegment::Close => continue,
        };
        command.push_str(&format!(" {link} {}", place(to)));
        last = to;
    }
    command + ";\n"
}
