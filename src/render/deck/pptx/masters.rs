//! What all slides share: the theme, the masters and the layouts. A slide that the user adds looks like ours.

use super::{
    package::{Links, Package, PackagePart, PartKind},
    shapes::{EMPTY_PARAGRAPH, Role, Ruler, document, place, tree},
};
use crate::render::deck::{
    markup::{fill, hex},
    setting::{INDENT, LINE_GAP, Setting},
};
use crate::render::drawing::{Palette, Rect, font, svg::escaped};
use crate::scene::file::Theme;
use crate::support::problem::Problem;

const THEME: &str = include_str!("../../../../assets/deck/pptx/theme.xml");
const MASTER: &str = include_str!("../../../../assets/deck/pptx/master.xml");
const LAYOUT: &str = include_str!("../../../../assets/deck/pptx/layout.xml");
const COLOR_MAP: &str = include_str!("../../../../assets/deck/pptx/color-map.xml");
const NOTES_MASTER: &str = include_str!("../../../../assets/deck/pptx/notes-master.xml");
const NOTES_SHAPES: &str = include_str!("../../../../assets/deck/pptx/notes-shapes.xml");

/// A deck does not carry our font, and this one is on every machine, or stood in for at the same widths.
const COMMON_FAMILY: &str = "Arial";
/// On a printed page of notes, in Office's units.
const NOTES_PAGE_WIDTH: i64 = 6_858_000;
const NOTES_MARGIN: i64 = 685_800;
const SLIDE_ROOM: [i64; 2] = [5_486_400, 3_429_000];
const NOTES_PLACE: [i64; 4] = [NOTES_MARGIN, 4_343_400, 5_486_400, 4_114_800];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlideLayout {
    Cover,
    Text,
    Picture,
}

impl SlideLayout {
    /// In the order in which the master's template lists them.
    const ALL: [Self; 3] = [Self::Cover, Self::Text, Self::Picture];

    pub fn part(self) -> PackagePart {
        let name = format!("ppt/slideLayouts/slideLayout{}.xml", self as usize + 1);
        PackagePart::new(PartKind::SlideLayout, name)
    }

    fn xml(self, ruler: Ruler) -> String {
        let [title, lines] = placeholders(self == Self::Cover, ruler);
        let (kind, name, shapes) = match self {
            Self::Cover => ("title", "Cover", vec![title, lines]),
            Self::Text => ("tx", "Title and text", vec![title, lines]),
            Self::Picture => ("titleOnly", "Title only", vec![title]),
        };
        let tree = tree(&shapes);
        document(LAYOUT, &[("type", kind), ("name", name), ("tree", &tree)])
    }
}

pub fn master() -> PackagePart {
    PackagePart::new(PartKind::Master, "ppt/slideMasters/slideMaster1.xml")
}

pub fn notes_master() -> PackagePart {
    PackagePart::new(PartKind::NotesMaster, "ppt/notesMasters/notesMaster1.xml")
}

pub fn theme() -> PackagePart {
    PackagePart::new(PartKind::Theme, "ppt/theme/theme1.xml")
}

pub fn write(package: &mut Package, ruler: Ruler, palette: &Palette) -> Result<(), Problem> {
    package.add(&theme(), &theme_xml(palette), &Links::default())?;
    let mut links = Links::to(SlideLayout::ALL.map(SlideLayout::part));
    links.add(theme());
    package.add(&master(), &master_xml(ruler), &links)?;
    for layout in SlideLayout::ALL {
        package.add(&layout.part(), &layout.xml(ruler), &Links::to([master()]))?;
    }
    // Notes are for paper, so they are dark on light whatever the slides are.
    let notes_theme = PackagePart::new(PartKind::Theme, "ppt/theme/theme2.xml");
    let on_paper = theme_xml(Palette::of(Theme::Day));
    package.add(&notes_theme, &on_paper, &Links::default())?;
    let links = Links::to([notes_theme]);
    package.add(&notes_master(), &notes_master_xml(ruler), &links)
}

fn theme_xml(palette: &Palette) -> String {
    let chosen = font::chosen().map(|typeface| escaped(typeface.family));
    document(
        THEME,
        &[
            ("ink", &hex(palette.ink)),
            ("paper", &hex(palette.paper)),
            ("muted", &hex(palette.muted)),
            ("surface", &hex(palette.surface)),
            ("blue", &hex(palette.blue)),
            ("red", &hex(palette.red)),
            ("critical", &hex(palette.critical)),
            ("front", &hex(palette.front)),
            ("back", &hex(palette.back)),
            ("s", &hex(palette.s)),
            ("family", chosen.as_deref().unwrap_or(COMMON_FAMILY)),
            ("other_family", chosen.as_deref().unwrap_or_default()),
        ],
    )
}

fn master_xml(ruler: Ruler) -> String {
    let setting = Setting::usual(ruler.size, false);
    let type_size = |pixels: f32| ruler.type_size(pixels).to_string();
    let indent = ruler.length(INDENT * setting.line_size);
    document(
        MASTER,
        &[
            ("tree", &tree(&placeholders(false, ruler))),
            ("color_map", COLOR_MAP),
            ("title_size", &type_size(setting.title_size)),
            ("line_size", &type_size(setting.line_size)),
            ("indent", &indent.to_string()),
            ("gap", &type_size(LINE_GAP * setting.line_size)),
        ],
    )
}

/// The empty boxes for a title and its lines.
fn placeholders(is_cover: bool, ruler: Ruler) -> [String; 2] {
    let setting = Setting::usual(ruler.size, is_cover);
    let style = |size: f32, color: &str| {
        if !is_cover {
            return String::new();
        }
        format!(
            r#"<a:lvl1pPr marL="0" indent="0" algn="ctr"><a:buNone/><a:defRPr sz="{}"><a:solidFill><a:schemeClr val="{color}"/></a:solidFill></a:defRPr></a:lvl1pPr>"#,
            ruler.type_size(size)
        )
    };
    let empty_box = |role: Role, rect: Rect, style: String, words: &str| {
        let prompt = format!("<a:p><a:r><a:t>{words}</a:t></a:r></a:p>");
        role.placeholder(&ruler.place(rect), &style, &prompt)
    };
    let (title, lines) = Role::both(is_cover);
    let title_style = style(setting.title_size, "tx1");
    let lines_style = style(setting.line_size, "tx2");
    [
        empty_box(title, setting.title, title_style, "Title"),
        empty_box(lines, setting.lines, lines_style, "Text"),
    ]
}

/// The slide's picture and the notes under it. On a page of notes the places are empty, and so the master's.
pub fn notes_tree(slide_place: &str, notes_place: &str, paragraphs: &str) -> String {
    let values = [
        ("slide_place", slide_place),
        ("notes_place", notes_place),
        ("paragraphs", paragraphs),
    ];
    tree(&[fill(NOTES_SHAPES, &values)])
}

fn notes_master_xml(ruler: Ruler) -> String {
    let [across, down] = [ruler.size.0, ruler.size.1].map(i64::from);
    let width = SLIDE_ROOM[0].min(SLIDE_ROOM[1] * across / down);
    let left = (NOTES_PAGE_WIDTH - width) / 2;
    let slide = [left, NOTES_MARGIN, width, width * down / across];
    let tree = notes_tree(&place(slide), &place(NOTES_PLACE), EMPTY_PARAGRAPH);
    document(NOTES_MASTER, &[("tree", &tree), ("color_map", COLOR_MAP)])
}
