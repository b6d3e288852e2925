//! A PowerPoint deck: a slide for each page, with real text, notes, and clips that start by themselves.

mod masters;
mod package;
mod shapes;

use std::{fs::File, path::Path};

use self::{
    masters::SlideLayout,
    package::{Links, Package, PackagePart, PartKind},
    shapes::{LOGO_ID, PICTURE_ID, Role, Ruler, document, plain_paragraphs, tree},
};
use super::{
    markup::fill,
    page::{DeckPage, PageContent, Writer},
    setting::Setting,
};
use crate::render::deck::{DeckSettings, TextPage};
use crate::render::drawing::{Rect, image::ImageFile, svg::escaped};
use crate::support::problem::Problem;

const PRESENTATION: &str = include_str!("../../../../assets/deck/pptx/presentation.xml");
const CORE: &str = include_str!("../../../../assets/deck/pptx/core.xml");
const SLIDE: &str = include_str!("../../../../assets/deck/pptx/slide.xml");
const NOTES: &str = include_str!("../../../../assets/deck/pptx/notes.xml");
const STILL: &str = include_str!("../../../../assets/deck/pptx/still.xml");
const CLIP: &str = include_str!("../../../../assets/deck/pptx/clip.xml");
const AUTOPLAY: &str = include_str!("../../../../assets/deck/pptx/autoplay.xml");
/// Parts that set nothing, but that every deck of PowerPoint's own has.
const SETTINGS: [(PartKind, &str, &str); 3] = [
    (
        PartKind::Properties,
        "ppt/presProps.xml",
        "<p:presentationPr {{namespaces}}/>",
    ),
    (
        PartKind::ViewProperties,
        "ppt/viewProps.xml",
        "<p:viewPr {{namespaces}}/>",
    ),
    (
        PartKind::TableStyles,
        "ppt/tableStyles.xml",
        r#"<a:tblStyleLst {{namespaces}} def="{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}"/>"#,
    ),
];
/// The standard's lowest id for a slide.
const FIRST_SLIDE_ID: usize = 256;

pub struct Pptx {
    package: Package,
    title: String,
    language: Option<String>,
    ruler: Ruler,
    slides: usize,
}

/// A slide in the making.
#[derive(Default)]
struct Slide {
    number: usize,
    links: Links,
    shapes: Vec<String>,
    timing: String,
}

fn slide_part(number: usize) -> PackagePart {
    PackagePart::new(PartKind::Slide, format!("ppt/slides/slide{number}.xml"))
}

impl Pptx {
    pub fn create(path: &Path, settings: DeckSettings<'_>) -> Result<Self, Problem> {
        let mut package = Package::create(path)?;
        let ruler = Ruler::new(settings.size);
        masters::write(&mut package, ruler, settings.palette)?;
        Ok(Self {
            package,
            title: settings.title.to_owned(),
            language: settings.language.map(escaped),
            ruler,
            slides: 0,
        })
    }

    fn set_text(&mut self, slide: &mut Slide, page: &TextPage) -> Result<(), Problem> {
        let TextPage { title, lines, .. } = page;
        let layout = if page.is_cover {
            SlideLayout::Cover
        } else {
            SlideLayout::Text
        };
        slide.links.add(layout.part());
        let setting = Setting::fitted(self.ruler.size, page);
        let (title_role, lines_role) = Role::both(page.is_cover);
        // Without a picture or a logo, the boxes keep their layout's places.
        let own_place = |rect: Rect| {
            page.picture
                .as_ref()
                .or(page.logo.as_ref())
                .map(|_| self.ruler.place(rect))
        };
        let [title_place, lines_place] =
            [setting.title, setting.lines].map(|rect| own_place(rect).unwrap_or_default());
        // An empty box would show its prompt in the editor.
        if !title.is_empty() {
            let paragraph = title_role.paragraph(title, setting.title_size, self.ruler);
            let shape = title_role.placeholder(&title_place, "", &paragraph);
            slide.shapes.push(shape);
        }
        if !lines.is_empty() {
            let paragraph =
                |line: &String| lines_role.paragraph(line, setting.line_size, self.ruler);
            let paragraphs: String = lines.iter().map(paragraph).collect();
            let shape = lines_role.placeholder(&lines_place, "", &paragraphs);
            slide.shapes.push(shape);
        }
        slide.shapes.push(shapes::bar(setting.bar, self.ruler));
        for ((rect, alt, picture), id) in setting
            .images(self.ruler.size, page)
            .zip([PICTURE_ID, LOGO_ID])
        {
            let link = self.pack(slide, picture, id)?;
            slide
                .shapes
                .push(self.placed(STILL, id, rect, alt, &[("picture", &link)]));
        }
        Ok(())
    }

    /// Gives the picture's link.
    fn pack(
        &mut self,
        slide: &mut Slide,
        picture: &ImageFile,
        id: &str,
    ) -> Result<String, Problem> {
        let name = format!("ppt/media/image{}-{id}.{}", slide.number, picture.kind);
        self.package.add_bytes(&name, picture.bytes.as_slice())?;
        Ok(slide.links.add(PackagePart::new(PartKind::Image, name)))
    }

    /// Declares the language on every run of text. Users' own text is escaped, and so cannot match.
    fn in_language(&self, xml: String) -> String {
        match &self.language {
            Some(tag) => xml.replace("<a:rPr", &format!(r#"<a:rPr lang="{tag}""#)),
            None => xml,
        }
    }

    /// Packs a picture that will fill the slide, and gives its link. The title lies behind it, for the outline.
    fn set_picture(
        &mut self,
        slide: &mut Slide,
        title: &str,
        pixels: &[u8],
    ) -> Result<String, Problem> {
        slide.links.add(SlideLayout::Picture.part());
        if !title.is_empty() {
            let page = TextPage {
                title: title.to_owned(),
                ..TextPage::default()
            };
            let size = Setting::fitted(self.ruler.size, &page).title_size;
            let paragraph = Role::Title.paragraph(title, size, self.ruler);
            let shape = Role::Title.placeholder("", "", &paragraph);
            slide.shapes.push(shape);
        }
        self.pack(slide, &ImageFile::of(pixels, self.ruler.size)?, PICTURE_ID)
    }

    /// Packs a clip that starts with its slide, and gives its two links.
    fn set_clip(
        &mut self,
        slide: &mut Slide,
        mp4: &Path,
        seconds: f64,
    ) -> Result<[String; 2], Problem> {
        let clip = File::open(mp4).map_err(|error| Problem::io("read", mp4, &error))?;
        let name = format!("ppt/media/media{}.mp4", slide.number);
        self.package.add_bytes(&name, clip)?;
        let milliseconds = ((seconds * 1000.0).round() as u32).max(1).to_string();
        let values = [("id", PICTURE_ID), ("milliseconds", milliseconds.as_str())];
        slide.timing = fill(AUTOPLAY, &values);
        Ok([PartKind::Video, PartKind::Media]
            .map(|kind| slide.links.add(PackagePart::new(kind, &name))))
    }

    /// A picture or a clip.
    fn placed(
        &self,
        template: &str,
        id: &str,
        rect: Rect,
        alt: &str,
        links: &[(&str, &str)],
    ) -> String {
        let alt = escaped(alt);
        let place = self.ruler.place(rect);
        let values = [("id", id), ("alt", &alt), ("place", &place)];
        fill(template, &[links, &values].concat())
    }

    fn set_notes(&mut self, slide: &mut Slide, notes: &str) -> Result<(), Problem> {
        let name = format!("ppt/notesSlides/notesSlide{}.xml", slide.number);
        let part = PackagePart::new(PartKind::Notes, name);
        let tree = masters::notes_tree("", "", &self.in_language(plain_paragraphs(notes)));
        let links = Links::to([masters::notes_master(), slide_part(slide.number)]);
        self.package
            .add(&part, &document(NOTES, &[("tree", &tree)]), &links)?;
        slide.links.add(part);
        Ok(())
    }
}

impl Writer for Pptx {
    fn add(&mut self, page: DeckPage<'_>) -> Result<(), Problem> {
        self.slides += 1;
        let mut slide = Slide {
            number: self.slides,
            ..Slide::default()
        };
        match page.content {
            PageContent::Text(text) => self.set_text(&mut slide, text)?,
            PageContent::Still { pixels, alt } => {
                let picture = self.set_picture(&mut slide, page.title, pixels)?;
                let shape = self.placed(
                    STILL,
                    PICTURE_ID,
                    self.ruler.page(),
                    alt,
                    &[("picture", &picture)],
                );
                slide.shapes.push(shape);
            }
            PageContent::Clip {
                mp4,
                seconds,
                poster,
                alt,
                ..
            } => {
                let picture = self.set_picture(&mut slide, page.title, poster)?;
                let [video, media] = self.set_clip(&mut slide, mp4, seconds)?;
                let links = [
                    ("picture", picture.as_str()),
                    ("video", &video),
                    ("media", &media),
                ];
                let shape = self.placed(CLIP, PICTURE_ID, self.ruler.page(), alt, &links);
                slide.shapes.push(shape);
            }
        }
        if !page.notes.is_empty() {
            self.set_notes(&mut slide, page.notes)?;
        }
        let tree = tree(&slide.shapes);
        let xml = document(SLIDE, &[("tree", &tree), ("timing", &slide.timing)]);
        let (part, xml) = (slide_part(slide.number), self.in_language(xml));
        self.package.add(&part, &xml, &slide.links)
    }

    fn finish(mut self: Box<Self>) -> Result<(), Problem> {
        let core = PackagePart::new(PartKind::CoreProperties, "docProps/core.xml");
        let title = escaped(&self.title);
        let language = self.language.as_deref().unwrap_or_default();
        let core_xml = fill(CORE, &[("title", &title), ("language", language)]);
        self.package.add(&core, &core_xml, &Links::default())?;

        // The template counts on the masters being the first two links.
        let mut links = Links::to([masters::master(), masters::notes_master(), masters::theme()]);
        for (kind, name, xml) in SETTINGS {
            let part = PackagePart::new(kind, name);
            self.package
                .add(&part, &document(xml, &[]), &Links::default())?;
            links.add(part);
        }
        let mut slides = String::new();
        for index in 0..self.slides {
            let link = links.add(slide_part(index + 1));
            let id = FIRST_SLIDE_ID + index;
            slides += &format!(r#"<p:sldId id="{id}" r:id="{link}"/>"#);
        }
        let xml = document(
            PRESENTATION,
            &[
                ("slides", &slides),
                ("width", &self.ruler.side(self.ruler.size.0).to_string()),
                ("height", &self.ruler.side(self.ruler.size.1).to_string()),
            ],
        );
        let presentation = PackagePart::new(PartKind::Presentation, "ppt/presentation.xml");
        self.package.add(&presentation, &xml, &links)?;
        self.package.finish(&Links::to([presentation, core]))
    }
}
