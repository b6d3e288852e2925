//! The ZIP of parts, content types and relationships that an Office file is (ECMA-376, part 2).

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use zip::{ZipWriter, write::SimpleFileOptions};

use crate::support::{files::Draft, problem::Problem};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const PACKAGE_SCHEMAS: &str = "http://schemas.openxmlformats.org/package/2006";
const TYPES_BY_EXTENSION: [(&str, &str); 5] = [
    (
        "rels",
        "application/vnd.openxmlformats-package.relationships+xml",
    ),
    ("xml", "application/xml"),
    ("png", "image/png"),
    ("jpeg", "image/jpeg"),
    ("mp4", "video/mp4"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartKind {
    Presentation,
    CoreProperties,
    Properties,
    ViewProperties,
    TableStyles,
    Theme,
    Master,
    SlideLayout,
    Slide,
    NotesMaster,
    Notes,
    Image,
    Video,
    /// A video once more, in the way that PowerPoint has embedded them since 2010.
    Media,
}

impl PartKind {
    /// The last word of its relationship, and mostly of its content type too.
    fn word(self) -> &'static str {
        match self {
            Self::Presentation => "officeDocument",
            Self::CoreProperties => "core-properties",
            Self::Properties => "presProps",
            Self::ViewProperties => "viewProps",
            Self::TableStyles => "tableStyles",
            Self::Theme => "theme",
            Self::Master => "slideMaster",
            Self::SlideLayout => "slideLayout",
            Self::Slide => "slide",
            Self::NotesMaster => "notesMaster",
            Self::Notes => "notesSlide",
            Self::Image => "image",
            Self::Video => "video",
            Self::Media => "media",
        }
    }

    fn relationship(self) -> String {
        let base = match self {
            Self::CoreProperties => {
                "http://schemas.openxmlformats.org/package/2006/relationships/metadata"
            }
            Self::Media => "http://schemas.microsoft.com/office/2007/relationships",
            _ => "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
        };
        format!("{base}/{}", self.word())
    }

    /// The content type of an XML part. Media get theirs from their extension.
    fn content_type(self) -> String {
        let name = match self {
            Self::CoreProperties => "package.core-properties".to_owned(),
            Self::Theme => "officedocument.theme".to_owned(),
            Self::Presentation => "officedocument.presentationml.presentation.main".to_owned(),
            _ => format!("officedocument.presentationml.{}", self.word()),
        };
        format!("application/vnd.openxmlformats-{name}+xml")
    }
}

#[derive(Clone, Debug)]
pub struct PackagePart {
    pub kind: PartKind,
    /// The part's path in the package.
    pub name: String,
}

impl PackagePart {
    pub fn new(kind: PartKind, name: impl Into<String>) -> Self {
        Self {
            kind,
            name: name.into(),
        }
    }
}

/// The parts that one part refers to. They are called `rId1`, `rId2` and so on, in the order of adding.
#[derive(Default)]
pub struct Links(Vec<PackagePart>);

impl Links {
    pub fn to(parts: impl IntoIterator<Item = PackagePart>) -> Self {
        Self(parts.into_iter().collect())
    }

    /// Gives the name by which to refer to the part.
    pub fn add(&mut self, part: PackagePart) -> String {
        self.0.push(part);
        format!("rId{}", self.0.len())
    }

    fn xml(&self, folder: &str) -> String {
        let relationship = |(part, number): (&PackagePart, usize)| {
            format!(
                r#"<Relationship Id="rId{number}" Type="{}" Target="{}"/>"#,
                part.kind.relationship(),
                relative(&part.name, folder)
            )
        };
        let all: String = self.0.iter().zip(1..).map(relationship).collect();
        format!(r#"<Relationships xmlns="{PACKAGE_SCHEMAS}/relationships">{all}</Relationships>"#)
    }
}

/// The way to a part from a folder, which is empty or ends in a slash.
fn relative(name: &str, folder: &str) -> String {
    match name.strip_prefix(folder) {
        Some(rest) => rest.to_owned(),
        None => "../".to_owned() + &relative(name, folder_of(folder.trim_end_matches('/'))),
    }
}

fn folder_of(name: &str) -> &str {
    &name[..name.rfind('/').map_or(0, |slash| slash + 1)]
}

pub struct Package {
    // The first field, so that the file is closed before the draft is removed.
    zip: ZipWriter<File>,
    draft: Draft,
    content_types: String,
}

impl Package {
    pub fn create(path: &Path) -> Result<Self, Problem> {
        let draft = Draft::create(path)?;
        let default = |(extension, content_type): (&str, &str)| {
            format!(r#"<Default Extension="{extension}" ContentType="{content_type}"/>"#)
        };
        Ok(Self {
            zip: ZipWriter::new(draft.handle()?),
            draft,
            content_types: TYPES_BY_EXTENSION.map(default).concat(),
        })
    }

    pub fn add_bytes(&mut self, name: &str, mut bytes: impl Read) -> Result<(), Problem> {
        let mut add = || {
            self.zip.start_file(name, SimpleFileOptions::DEFAULT)?;
            io::copy(&mut bytes, &mut self.zip).map(drop)
        };
        add().map_err(|error| self.draft.problem(&error))
    }

    fn add_xml(&mut self, name: &str, xml: &str) -> Result<(), Problem> {
        self.add_bytes(name, DECLARATION.as_bytes().chain(xml.as_bytes()))
    }

    pub fn add(&mut self, part: &PackagePart, xml: &str, links: &Links) -> Result<(), Problem> {
        self.content_types += &format!(
            r#"<Override PartName="/{}" ContentType="{}"/>"#,
            part.name,
            part.kind.content_type()
        );
        self.add_xml(&part.name, xml)?;
        if links.0.is_empty() {
            return Ok(());
        }
        let folder = folder_of(&part.name);
        let file = &part.name[folder.len()..];
        self.add_xml(&format!("{folder}_rels/{file}.rels"), &links.xml(folder))
    }

    /// `roots` are the parts at which a reader starts.
    pub fn finish(mut self, roots: &Links) -> Result<(), Problem> {
        self.add_xml("_rels/.rels", &roots.xml(""))?;
        let types = &self.content_types;
        let xml = format!(r#"<Types xmlns="{PACKAGE_SCHEMAS}/content-types">{types}</Types>"#);
        self.add_xml("[Content_Types].xml", &xml)?;
        let finished = self.zip.finish().map(drop);
        finished.map_err(|error| self.draft.problem(&error.into()))?;
        self.draft.finish()
    }
}
