//! Font files by family, and which of them to use for a character.

use std::{collections::BTreeMap, fs, path::PathBuf};

use fontdb::{Database, FaceInfo, ID, Source, Stretch, Style, Weight};
use rustc_hash::FxHashMap;
use skrifa::{FontRef, MetadataProvider, raw::TableProvider, string::StringId};

use super::face::{Face, Typeface, can_draw, has_outlines};

/// Tried first and in this order: the sans faces of Linux, Windows and macOS that go well with ours.
const FAVOURITES: [&str; 14] = [
    "Noto Sans Hebrew",
    "Noto Sans Arabic",
    "Noto Sans Devanagari",
    "Noto Sans",
    "Segoe UI",
    "Nirmala UI",
    "Arial Hebrew",
    "Geeza Pro",
    "Kohinoor Devanagari",
    "Noto Sans Math",
    "Cambria Math",
    "STIX Two Math",
    "Segoe UI Symbol",
    "Apple Symbols",
];

/// Chinese, Japanese and Korean share characters, but each draws some of them in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Han {
    Chinese,
    Japanese,
    Korean,
}

impl Han {
    /// Kana or Hangul give the language away.
    pub fn of(text: &str) -> Self {
        let language = |symbol: char| match symbol {
            '\u{3041}'..='\u{30fa}' => Some(Self::Japanese),
            '\u{ac00}'..='\u{d7a3}' => Some(Self::Korean),
            _ => None,
        };
        text.chars().find_map(language).unwrap_or(Self::Chinese)
    }

    fn favourites(self) -> [&'static str; 4] {
        match self {
            Self::Chinese => [
                "Noto Sans CJK SC",
                "Microsoft YaHei",
                "PingFang SC",
                "Hiragino Sans GB",
            ],
            Self::Japanese => ["Noto Sans CJK JP", "Yu Gothic", "Meiryo", "Hiragino Sans"],
            Self::Korean => [
                "Noto Sans CJK KR",
                "Malgun Gothic",
                "Apple SD Gothic Neo",
                "NanumGothic",
            ],
        }
    }
}

struct Family {
    name: String,
    regular: ID,
    bold: ID,
    /// The family's characters in order, once they have been asked for.
    characters: Option<Vec<u32>>,
    typeface: Option<Typeface>,
}

pub struct Catalog {
    database: Database,
    /// In the order in which they stand in for one another, after the favourites.
    families: Vec<Family>,
    /// A collection serves several families, and is read once.
    files: FxHashMap<PathBuf, &'static [u8]>,
    found: FxHashMap<(String, Han), Option<Typeface>>,
}

/// The face that is nearest to upright, of normal width and of this weight.
fn nearest(faces: &[&FaceInfo], weight: Weight) -> Option<ID> {
    let best = faces.iter().min_by_key(|face| {
        (
            face.style != Style::Normal,
            face.stretch != Stretch::Normal,
            face.weight.0.abs_diff(weight.0),
            &face.post_script_name,
        )
    });
    best.map(|face| face.id)
}

impl Family {
    fn of(name: &str, faces: &[&FaceInfo]) -> Option<Self> {
        Some(Self {
            name: name.to_owned(),
            regular: nearest(faces, Weight::NORMAL)?,
            bold: nearest(faces, Weight::BOLD)?,
            characters: None,
            typeface: None,
        })
    }
}

impl Catalog {
    pub fn of_system() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        Self::new(database)
    }

    pub fn new(database: Database) -> Self {
        let mut by_name: BTreeMap<&str, Vec<&FaceInfo>> = BTreeMap::new();
        for face in database.faces() {
            if let Some((name, _)) = face.families.first() {
                by_name.entry(name).or_default().push(face);
            }
        }
        // macOS hides some fonts behind a dot, and its last resort claims every character.
        by_name.retain(|name, _| !name.starts_with('.') && *name != "LastResort");
        let family = |(name, faces): (&str, Vec<&FaceInfo>)| Family::of(name, &faces);
        let mut families: Vec<Family> = by_name.into_iter().filter_map(family).collect();
        families.sort_by_key(|Family { name, .. }| {
            (
                name.contains("Mono"),
                !name.starts_with("Noto Sans"),
                !name.contains("Sans"),
            )
        });
        Self {
            database,
            families,
            files: FxHashMap::default(),
            found: FxHashMap::default(),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.families.iter().map(|family| family.name.as_str())
    }

    /// The family of this name, in any of the languages that it is named in.
    pub fn named(&mut self, name: &str) -> Option<Typeface> {
        let is_named = |family: &Family| {
            let face = self.database.face(family.regular);
            let mut names = face.iter().flat_map(|face| &face.families);
            names.any(|(known, _)| known.eq_ignore_ascii_case(name))
        };
        let known = self.families.iter().position(is_named);
        let family = known.or_else(|| self.add_subfamily(name))?;
        self.load(family)
    }

    /// Finds a name such as "Lato Light", which font menus show and the database files under "Lato".
    fn add_subfamily(&mut self, name: &str) -> Option<usize> {
        let own_name = |face: &FaceInfo| {
            let read = |data: &[u8], index: u32| {
                let font = FontRef::from_index(data, index).ok()?;
                let names = font.localized_strings(StringId::FAMILY_NAME);
                let mut names = names.map(|own| own.to_string());
                names.find(|own| own.eq_ignore_ascii_case(name))
            };
            let first_word = name.split(' ').next()?.to_lowercase();
            let mut families = face.families.iter();
            let is_related = families.any(|(own, _)| own.to_lowercase().starts_with(&first_word));
            is_related.then(|| self.database.with_face_data(face.id, read))??
        };
        let all = self.database.faces();
        let faces: Vec<&FaceInfo> = all.filter(|face| own_name(face).is_some()).collect();
        let family = Family::of(&own_name(faces.first()?)?, &faces)?;
        self.families.push(family);
        Some(self.families.len() - 1)
    }

    /// The best family that has all of `symbols`. The answer never depends on earlier questions.
    pub fn covering(&mut self, symbols: &str, han: Han) -> Option<Typeface> {
        let question = (symbols.to_owned(), han);
        if let Some(&answer) = self.found.get(&question) {
            return answer;
        }
        let favourites: Vec<usize> = FAVOURITES
            .into_iter()
            .chain(han.favourites())
            .filter_map(|favourite| self.names().position(|name| name == favourite))
            .collect();
        let mut candidates = favourites.into_iter().chain(0..self.families.len());
        let answer = candidates
            .find_map(|family| self.has_all(family, symbols).then(|| self.load(family))?);
        self.found.insert(question, answer);
        answer
    }

    fn has_all(&mut self, family: usize, symbols: &str) -> bool {
        let family = &mut self.families[family];
        let characters = family.characters.get_or_insert_with(|| {
            let listed = self.database.with_face_data(family.regular, characters_of);
            listed.flatten().unwrap_or_default()
        });
        let is_listed = |symbol: char| characters.binary_search(&u32::from(symbol)).is_ok();
        symbols.chars().all(is_listed)
    }

    fn load(&mut self, family: usize) -> Option<Typeface> {
        if self.families[family].typeface.is_none() {
            let regular = self.face(self.families[family].regular, Weight::NORMAL)?;
            let bold = self.face(self.families[family].bold, Weight::BOLD);
            self.families[family].typeface = Some(Typeface {
                family: self.families[family].name.clone().leak(),
                regular,
                bold: bold.unwrap_or(regular),
            });
        }
        self.families[family].typeface
    }

    fn face(&mut self, id: ID, weight: Weight) -> Option<&'static Face> {
        let (Source::File(path), index) = self.database.face_source(id)? else {
            return None;
        };
        if !self.files.contains_key(&path) {
            let data = fs::read(&path).ok()?;
            self.files.insert(path.clone(), data.leak());
        }
        Face::load(self.files[&path], index, f32::from(weight.0))
    }
}

fn characters_of(data: &[u8], index: u32) -> Option<Vec<u32>> {
    let font = FontRef::from_index(data, index).ok().filter(has_outlines)?;
    let has_colors = font.colr().is_ok();
    let mappings = font.charmap().mappings();
    let mut characters: Vec<u32> = mappings
        .filter(|&(_, glyph)| !has_colors || can_draw(&font, glyph))
        .filter(|(_, glyph)| glyph.to_u32() != 0)
        .map(|(character, _)| character)
        .collect();
    characters.sort_unstable();
    Some(characters)
}
