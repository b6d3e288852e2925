//! The shapes and paragraphs of slides, in DrawingML.

use crate::render::deck::{
    markup::{Span, fill, spans},
    setting::{INDENT, LINE_GAP},
};
use crate::render::drawing::{Rect, font, svg::escaped};

const TREE: &str = include_str!("../../../../assets/deck/pptx/tree.xml");
const PLACEHOLDER: &str = include_str!("../../../../assets/deck/pptx/placeholder.xml");
const BAR: &str = include_str!("../../../../assets/deck/pptx/bar.xml");
const NAMESPACES: &str = concat!(
    r#"xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" "#,
    r#"xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" "#,
    r#"xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main""#
);

/// Office measures in English Metric Units.
const EMU_PER_POINT: f64 = 12_700.0;
/// The long side of PowerPoint's own wide slide, and the shortest side that it allows.
const LONG_SIDE: f64 = 12_192_000.0;
const SHORTEST_SIDE: i64 = 914_400;
/// In hundredths of a point.
const SMALLEST_TYPE: u32 = 100;
/// In thousandths of a percent of the type's size.
const SUBSCRIPT_BASELINE: i32 = -25_000;

/// The ids of shapes, which differ within a slide.
const TITLE_ID: &str = "2";
const LINES_ID: &str = "3";
const BAR_IDS: [&str; 2] = ["4", "5"];
pub const PICTURE_ID: &str = "6";
pub const LOGO_ID: &str = "7";

pub const EMPTY_PARAGRAPH: &str = "<a:p/>";

/// Fills the template of a whole part.
pub fn document(template: &str, values: &[(&str, &str)]) -> String {
    fill(template, &[values, &[("namespaces", NAMESPACES)]].concat())
}

pub fn tree(shapes: &[String]) -> String {
    fill(TREE, &[("shapes", &shapes.concat())])
}

/// Turns the deck's pixels into Office's units.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub size: (u32, u32),
    emu_per_pixel: f64,
}

impl Ruler {
    pub fn new(size: (u32, u32)) -> Self {
        let emu_per_pixel = LONG_SIDE / f64::from(size.0.max(size.1));
        Self {
            size,
            emu_per_pixel,
        }
    }

    pub fn page(self) -> Rect {
        Rect::new(0.0, 0.0, self.size.0 as f32, self.size.1 as f32)
    }

    pub fn length(self, pixels: f32) -> i64 {
        (f64::from(pixels) * self.emu_per_pixel).round() as i64
    }

    pub fn side(self, pixels: u32) -> i64 {
        self.length(pixels as f32).max(SHORTEST_SIDE)
    }

    /// In hundredths of a point.
    pub fn type_size(self, pixels: f32) -> u32 {
        let whole_points = (f64::from(pixels) * self.emu_per_pixel / EMU_PER_POINT) as u32;
        (100 * whole_points).max(SMALLEST_TYPE)
    }

    pub fn place(self, rect: Rect) -> String {
        place([rect.x, rect.y, rect.width, rect.height].map(|pixels| self.length(pixels)))
    }
}

/// A rectangle's geometry, in Office's units.
pub fn place([x, y, width, height]: [i64; 4]) -> String {
    format!(
        r#"<a:xfrm><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>"#
    )
}

/// What a box of text is for, which ties a slide's box to its layout's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Title,
    Bullets,
    CoverTitle,
    CoverLines,
}

impl Role {
    /// The roles of a slide's title and of its lines.
    pub fn both(is_cover: bool) -> (Self, Self) {
        if is_cover {
            (Self::CoverTitle, Self::CoverLines)
        } else {
            (Self::Title, Self::Bullets)
        }
    }

    /// `place` is empty on a slide, which takes its layout's, and `style` is empty but on a layout.
    pub fn placeholder(self, place: &str, style: &str, paragraphs: &str) -> String {
        let is_title = matches!(self, Self::Title | Self::CoverTitle);
        let role = match self {
            Self::Title => r#"type="title""#,
            Self::Bullets => r#"type="body" idx="1""#,
            Self::CoverTitle => r#"type="ctrTitle""#,
            Self::CoverLines => r#"type="subTitle" idx="1""#,
        };
        let paragraphs = or_empty(paragraphs);
        let values = [
            ("id", if is_title { TITLE_ID } else { LINES_ID }),
            ("name", if is_title { "Title" } else { "Lines" }),
            ("role", role),
            ("place", place),
            ("anchor", if is_title { "b" } else { "t" }),
            ("style", style),
            ("paragraphs", paragraphs),
        ];
        fill(PLACEHOLDER, &values)
    }

    /// A paragraph in type of `size` pixels.
    pub fn paragraph(self, text: &str, size: f32, ruler: Ruler) -> String {
        let is_centred = matches!(self, Self::CoverTitle | Self::CoverLines);
        let mut attributes = direction(text, is_centred).to_owned();
        if self == Self::Bullets {
            let indent = ruler.length(INDENT * size);
            attributes += &format!(r#" marL="{indent}" indent="-{indent}""#);
        }
        let spacing = match self {
            Self::Title | Self::CoverTitle => String::new(),
            Self::Bullets | Self::CoverLines => {
                let gap = ruler.type_size(LINE_GAP * size);
                format!(r#"<a:spcAft><a:spcPts val="{gap}"/></a:spcAft>"#)
            }
        };
        let size = format!(r#" sz="{}""#, ruler.type_size(size));
        let runs = rich_runs(text, &size);
        format!("<a:p><a:pPr{attributes}>{spacing}</a:pPr>{runs}<a:endParaRPr{size}/></a:p>")
    }
}

/// A paragraph for each line, with every character as it was typed.
pub fn plain_paragraphs(text: &str) -> String {
    let paragraph = |line: &str| {
        let direction = direction(line, false);
        format!("<a:p><a:pPr{direction}/>{}</a:p>", run(line, ""))
    };
    or_empty(&text.lines().map(paragraph).collect::<String>()).to_owned()
}

/// A box of text must hold a paragraph.
fn or_empty(paragraphs: &str) -> &str {
    match paragraphs {
        "" => EMPTY_PARAGRAPH,
        _ => paragraphs,
    }
}

fn direction(text: &str, is_centred: bool) -> &'static str {
    match (font::is_right_to_left(text), is_centred) {
        (true, true) => r#" rtl="1""#,
        (true, false) => r#" rtl="1" algn="r""#,
        (false, _) => "",
    }
}

fn run(text: &str, attributes: &str) -> String {
    let text = escaped(text);
    format!("<a:r><a:rPr{attributes}/><a:t>{text}</a:t></a:r>")
}

fn rich_runs(text: &str, attributes: &str) -> String {
    let lowered = format!(r#"{attributes} baseline="{SUBSCRIPT_BASELINE}""#);
    let markup = |span: Span<'_>| match span {
        Span::Plain(text) => run(text, attributes),
        Span::Subscript(text) => run(text, &lowered),
        Span::LineBreak => format!("<a:br><a:rPr{attributes}/></a:br>"),
    };
    spans(text).into_iter().map(markup).collect()
}

/// The accent under a title: blue on the left and red on the right, as the cars end up.
pub fn bar(rect: Rect, ruler: Ruler) -> String {
    let width = rect.width / 2.0;
    let half = |id: &str, name: &str, color: &str, x: f32| {
        let place = ruler.place(Rect { x, width, ..rect });
        let values = [
            ("id", id),
            ("name", name),
            ("place", place.as_str()),
            ("color", color),
        ];
        fill(BAR, &values)
    };
    half(BAR_IDS[0], "Blue bar", "accent1", rect.x)
        + &half(BAR_IDS[1], "Red bar", "accent2", rect.x + width)
}
