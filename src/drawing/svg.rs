//! The SVG back end. Text stays text, so that it can be edited and searched.

use super::{
    Drawing, Rgba,
    shapes::{Align, Point, Shape},
};

pub fn write(drawing: &Drawing) -> String {
    let (width, height) = (drawing.width, drawing.height);
    let shapes: String = drawing.shapes.iter().map(element).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" \
         height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"Inter, Helvetica, Arial, \
         sans-serif\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n{shapes}</svg>\n"
    )
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Box {
            rect,
            radius,
            color,
            stroke,
        } => format!(
            "<rect x=\"{:.2}\" y=\"{:.2}\" width=\"{:.2}\" height=\"{:.2}\" rx=\"{radius:.2}\" {}/>\n",
            rect.x,
            rect.y,
            rect.width,
            rect.height,
            paint(*color, *stroke)
        ),
        Shape::Polygon { points, color } => format!(
            "<polygon points=\"{}\" {}/>\n",
            list(points),
            paint(*color, None)
        ),
        Shape::Line {
            points,
            width,
            color,
        } => {
            format!(
                "<polyline points=\"{}\" {}/>\n",
                list(points),
                paint(*color, Some(*width))
            )
        }
        Shape::Text { at, text, style } => {
            let anchor = match style.align {
                Align::Start => "start",
                Align::Middle => "middle",
                Align::End => "end",
            };
            format!(
                "<text x=\"{:.2}\" y=\"{:.2}\" font-size=\"{:.2}\" font-weight=\"{}\" text-anchor=\"{anchor}\" {}>{}</text>\n",
                at.x,
                style.baseline(at.y),
                style.size,
                if style.bold { "bold" } else { "normal" },
                paint(style.color, None),
                text.replace('&', "&amp;")
                    .replace('<', "&lt;")
                    .replace('>', "&gt;")
            )
        }
    }
}

fn list(points: &[Point]) -> String {
    points
        .iter()
        .map(|point| format!("{:.2},{:.2}", point.x, point.y))
        .collect::<Vec<_>>()
        .join(" ")
}

fn paint(Rgba([r, g, b, a]): Rgba, stroke: Option<f32>) -> String {
    let hex = format!("#{r:02x}{g:02x}{b:02x}");
    let opacity = if a < 255 {
        format!(" opacity=\"{:.3}\"", f32::from(a) / 255.0)
    } else {
        String::new()
    };
    match stroke {
        Some(width) => {
            format!("fill=\"none\" stroke=\"{hex}\" stroke-width=\"{width:.2}\"{opacity}")
        }
        None => format!("fill=\"{hex}\"{opacity}"),
    }
}
