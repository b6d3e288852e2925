//! The fonts of this run: the user's choice, then the embedded one, then the system's.

use std::{
    path::Path,
    sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError},
};

use damascene_fonts_inter::INTER_VARIABLE;
use fontdb::Database;

use super::{
    catalog::{Catalog, Han},
    face::{Face, Typeface},
};
use crate::support::{files, problem::Problem, words::closest};

const REGULAR_WEIGHT: f32 = 440.0;
const BOLD_WEIGHT: f32 = 660.0;
const FONT_EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];

static EMBEDDED: LazyLock<Typeface> = LazyLock::new(|| {
    let face =
        |weight: f32| Face::load(INTER_VARIABLE, 0, weight).expect("the embedded font is valid");
    Typeface {
        family: "Inter",
        regular: face(REGULAR_WEIGHT),
        bold: face(BOLD_WEIGHT),
    }
});

/// The user's words, and the typeface that they mean.
static CHOSEN: OnceLock<(String, Typeface)> = OnceLock::new();

/// The first call scans the system's fonts.
fn system() -> MutexGuard<'static, Catalog> {
    static SYSTEM: LazyLock<Mutex<Catalog>> = LazyLock::new(|| Mutex::new(Catalog::of_system()));
    SYSTEM.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes an installed family or a font file the typeface of all text. Call it before any text is measured.
pub fn choose(name_or_file: &str) -> Result<(), Problem> {
    let is_chosen = CHOSEN.get().is_some_and(|(words, _)| words == name_or_file);
    if is_chosen || name_or_file.eq_ignore_ascii_case(EMBEDDED.family) {
        return Ok(());
    }
    let path = Path::new(name_or_file);
    let extension = path.extension().unwrap_or_default();
    let is_extension = |known: &&str| extension.eq_ignore_ascii_case(known);
    let is_file = path.is_file()
        || name_or_file.contains(std::path::is_separator)
        || FONT_EXTENSIONS.iter().any(is_extension);
    let typeface = if is_file {
        in_file(path)?
    } else {
        installed(name_or_file)?
    };
    CHOSEN
        .set((name_or_file.to_owned(), typeface))
        .map_err(|_| Problem::new("another font has been chosen already"))
}

fn in_file(path: &Path) -> Result<Typeface, Problem> {
    let not_a_font = || {
        Problem::new(format!("{} is not a font with outlines", path.display()))
            .hint("give a .ttf, .otf or .ttc file, or the name of an installed font")
    };
    let unread = |error: std::io::Error| Problem::io("read the font", path, &error);
    let metadata = path.metadata().map_err(unread)?;
    // Opening a pipe would wait for ever.
    if !metadata.is_file() {
        return Err(not_a_font());
    }
    files::mark_as_input(path);
    let mut database = Database::new();
    database.load_font_file(path).map_err(unread)?;
    let first_name = database.faces().find_map(|face| face.families.first());
    let (name, _) = first_name.cloned().ok_or_else(not_a_font)?;
    Catalog::new(database).named(&name).ok_or_else(not_a_font)
}

fn installed(name: &str) -> Result<Typeface, Problem> {
    let mut system = system();
    system.named(name).ok_or_else(|| {
        if system.names().any(|known| known.eq_ignore_ascii_case(name)) {
            return Problem::new(format!("the font `{name}` has no outlines to draw"));
        }
        let hint = match closest(name, system.names()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "give the name of an installed font, or a .ttf, .otf or .ttc file".to_owned(),
        };
        Problem::new(format!("no font named `{name}` is installed")).hint(hint)
    })
}

/// The user's own choice, if there is one.
pub fn chosen() -> Option<Typeface> {
    CHOSEN.get().map(|&(_, typeface)| typeface)
}

/// The typeface that is tried first.
pub fn primary() -> Typeface {
    chosen().unwrap_or(*EMBEDDED)
}

/// The typefaces that need no scan of the system's fonts, in the order in which they are tried.
pub fn at_hand() -> impl Iterator<Item = Typeface> {
    chosen().into_iter().chain([*EMBEDDED])
}

pub fn is_at_hand(typeface: Typeface) -> bool {
    at_hand().any(|ours| ours == typeface)
}

/// Whether a character needs a glyph. The shaper makes up spaces, and hides joiners, selectors and direction marks.
pub fn needs_glyph(symbol: char) -> bool {
    let is_invisible = matches!(
        symbol,
        '\u{ad}'
            | '\u{34f}'
            | '\u{61c}'
            | '\u{180b}'..='\u{180e}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
            | '\u{e0000}'..='\u{e0fff}'
    );
    !(is_invisible || symbol.is_whitespace() || symbol.is_control())
}

/// The typeface that has a letter with all its marks. Only what ours lack leads to the system's fonts.
pub fn covering(cluster: &str, han: Han) -> Option<Typeface> {
    let symbols = || cluster.chars().filter(|&symbol| needs_glyph(symbol));
    let covers = |face: &Face| symbols().all(|symbol| face.has(symbol)) || face.can_shape(cluster);
    at_hand()
        .find(|typeface| covers(typeface.regular))
        .or_else(|| system().covering(&symbols().collect::<String>(), han))
}
