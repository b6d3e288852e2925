//! One HTML file that holds its clips, pictures, font and player.

use std::{
    fs::File,
    io::{self, BufWriter, Read, Write},
    path::Path,
};

use base64::{engine::general_purpose::STANDARD, write::EncoderWriter};

use super::{
    markup::{Span, fill, hex, spans},
    page::{DeckPage, PageContent, Writer},
    setting::{INDENT, LEADING, LINE_GAP, Setting},
};
use crate::render::deck::{DeckSettings, TextPage};
use crate::render::drawing::{Rect, font, image::ImageFile, svg::escaped};
use crate::support::{files::Draft, problem::Problem};

const HEAD: &str = include_str!("../../../assets/deck/html/head.html");
const FOOT: &str = include_str!("../../../assets/deck/html/foot.html");
const STYLE: &str = include_str!("../../../assets/deck/html/player.css");
const SCRIPT: &str = concat!(
    include_str!("../../../assets/deck/html/player.js"),
    include_str!("../../../assets/deck/html/presenter.js")
);
/// A larger font is only named, and not packed.
const LARGEST_FONT: usize = 4 << 20;

pub struct Html {
    // The first field, so that the file is closed before the draft is removed.
    out: BufWriter<File>,
    draft: Draft,
    size: (u32, u32),
    has_text: bool,
}

impl Html {
    pub fn create(path: &Path, settings: DeckSettings<'_>) -> Result<Self, Problem> {
        let DeckSettings { size, palette, .. } = settings;
        let draft = Draft::create(path)?;
        let mut html = Self {
            out: BufWriter::new(draft.handle()?),
            draft,
            size,
            has_text: false,
        };
        // Nothing in the name may end a string of CSS, or the element around it.
        let family = font::primary().family.replace(['"', '\\', '<', '\n'], "");
        html.write(&fill(
            HEAD,
            &[
                ("title", &escaped(settings.title)),
                ("language", &escaped(settings.language.unwrap_or_default())),
                ("width", &size.0.to_string()),
                ("height", &size.1.to_string()),
                ("paper", &hex(palette.paper)),
                ("ink", &hex(palette.ink)),
                ("muted", &hex(palette.muted)),
                ("blue", &hex(palette.blue)),
                ("red", &hex(palette.red)),
                ("family", &family),
                ("leading", &LEADING.to_string()),
                ("gap", &LINE_GAP.to_string()),
                ("indent", &INDENT.to_string()),
                ("style", STYLE),
                ("script", SCRIPT),
            ],
        ))?;
        Ok(html)
    }

    fn write(&mut self, markup: &str) -> Result<(), Problem> {
        let written = self.out.write_all(markup.as_bytes());
        written.map_err(|error| self.draft.problem(&error))
    }

    fn write_base64(&mut self, mut bytes: impl Read) -> Result<(), Problem> {
        let mut copy = || {
            let mut encoder = EncoderWriter::new(&mut self.out, &STANDARD);
            io::copy(&mut bytes, &mut encoder)?;
            encoder.finish().map(drop)
        };
        copy().map_err(|error| self.draft.problem(&error))
    }

    fn write_image(&mut self, class: &str, pixels: &[u8], alt: &str) -> Result<(), Problem> {
        let address = ImageFile::of(pixels, self.size)?.address();
        let alt = escaped(alt);
        let image = format!("<img class=\"{class}\" alt=\"{alt}\" src=\"{address}\">\n");
        self.write(&image)
    }

    /// The clip is inert text until the player needs it.
    fn write_clip(&mut self, mp4: &Path, is_run: bool) -> Result<(), Problem> {
        let clip = File::open(mp4).map_err(|error| Problem::io("read", mp4, &error))?;
        let class = if is_run { "clip run" } else { "clip" };
        self.write(&format!(r#"<script class="{class}" type="text/plain">"#))?;
        self.write_base64(clip)?;
        self.write("</script>\n")
    }

    fn write_text(&mut self, page: &TextPage) -> Result<(), Problem> {
        let title = &page.title;
        self.has_text = true;
        let setting = Setting::fitted(self.size, page);
        let image = |(rect, alt, picture): (Rect, &str, &ImageFile)| {
            format!(
                r#"<img style="{}" alt="{}" src="{}">"#,
                place(rect),
                escaped(alt),
                picture.address()
            )
        };
        let picture: String = setting.images(self.size, page).map(image).collect();
        let item = |line: &String| {
            let is_blank = line.trim().is_empty();
            let class = if is_blank { r#" class="blank""# } else { "" };
            format!("<li dir=\"auto\"{class}>{}</li>\n", rich(line))
        };
        let items: String = page.lines.iter().map(item).collect();
        self.write(&format!(
            r#"<div class="text{cover}">
<header style="{title_place}"><h1 dir="auto" style="--size:{title_size:.1}">{title}</h1></header>
<div class="bar" style="{bar_place}"></div>
<ul style="{lines_place};--size:{line_size:.1}">
{items}</ul>{picture}
</div>
"#,
            cover = if page.is_cover { " cover" } else { "" },
            title_place = place(setting.title),
            title_size = setting.title_size,
            title = rich(title),
            bar_place = place(setting.bar),
            lines_place = place(setting.lines),
            line_size = setting.line_size,
        ))
    }

    /// Packs the typeface, so that text pages match the clips on any machine.
    fn write_font(&mut self) -> Result<(), Problem> {
        let typeface = font::primary();
        let mut faces = vec![(typeface.regular, "normal"), (typeface.bold, "bold")];
        if std::ptr::eq(typeface.regular.data, typeface.bold.data) {
            let is_variable = typeface.regular.weight.is_some();
            let weight = if is_variable { "1 1000" } else { "normal" };
            faces = vec![(typeface.regular, weight)];
        }
        for (face, weight) in faces {
            let is_collection = face.data.starts_with(b"ttcf");
            if face.data.len() <= LARGEST_FONT && !is_collection {
                self.write(&format!(
                    "<style>@font-face {{ font-family: deck; font-weight: {weight}; src: url(data:font/ttf;base64,"
                ))?;
                self.write_base64(face.data)?;
                self.write(") }</style>\n")?;
            }
        }
        Ok(())
    }
}

fn place(rect: Rect) -> String {
    format!(
        "--x:{:.1};--y:{:.1};--w:{:.1};--h:{:.1}",
        rect.x, rect.y, rect.width, rect.height
    )
}

fn rich(text: &str) -> String {
    let markup = |span: Span<'_>| match span {
        Span::Plain(text) => escaped(text),
        Span::Subscript(text) => format!("<sub>{}</sub>", escaped(text)),
        Span::LineBreak => "<br>".to_owned(),
    };
    spans(text).into_iter().map(markup).collect()
}

impl Writer for Html {
    fn add(&mut self, page: DeckPage<'_>) -> Result<(), Problem> {
        self.write(&format!(
            "<section data-slide=\"{}\" aria-label=\"{}\">\n",
            page.slide,
            escaped(page.title)
        ))?;
        match page.content {
            PageContent::Text(text) => self.write_text(text)?,
            PageContent::Still { pixels, alt } => self.write_image("still", pixels, alt)?,
            PageContent::Clip {
                mp4,
                is_run,
                first,
                poster,
                alt,
                ..
            } => {
                self.write_image("poster", poster, alt)?;
                self.write_image("first", first, "")?;
                self.write_clip(mp4, is_run)?;
            }
        }
        let paragraph = |line: &str| format!("<p dir=\"auto\">{}</p>", rich(line));
        let notes: String = page.notes.lines().map(paragraph).collect();
        self.write(&format!("<aside>{notes}</aside>\n</section>\n"))
    }

    fn finish(mut self: Box<Self>) -> Result<(), Problem> {
        self.write(FOOT)?;
        if self.has_text {
            self.write_font()?;
        }
        self.write("</body>\n</html>\n")?;
        let flushed = self.out.flush();
        flushed.map_err(|error| self.draft.problem(&error))?;
        drop(self.out);
        self.draft.finish()
    }
}
