//! Text in any script, in every kind of figure, as other programs show and read it.

#![cfg(unix)]

#[path = "common/browser.rs"]
mod browser;
mod common;

use std::{fs, process::Command};

use browser::Browser;
use common::{Desk, Ran};
use serde_json::json;

const HEBREW: &str = "מיון מכוניות עם lanesort!";
const CHINESE: &str = "高速公路出口前红色车辆与蓝色车辆的最短时间排序示例";
const TITLES: [&str; 7] = [
    "Both colours reach their exits in time",
    HEBREW,
    CHINESE,
    "車を並べ替える",
    "ترتيب السيارات",
    "गाड़ियों की छँटाई",
    "∀ i ∈ S: T ≥ ⌈n/2⌉",
];

/// Figures are compared at this size, which is coarse enough to forgive each program's own smoothing.
const COARSE: usize = 96;
/// Pictures with the same letters differ by less brightness than this.
const CLOSE: u8 = 40;
/// Crops, as ffmpeg writes them.
const WHOLE: &str = "iw:ih";
const TITLE: &str = "iw:ih/7:0:0";

fn figure(desk: &Desk, title: &str, options: &str) -> Command {
    // Rust's own quoting would escape combining marks.
    desk.write(
        "scene.ron",
        format!(r##"(title: r#"{title}"#, start: Row("RR..RBR.B"))"##),
    );
    desk.command(&format!("figure scene.ron --ticks 0..1 {options}"))
}

fn write_figure(desk: &Desk, title: &str, options: &str) -> Ran {
    let ran = Ran::of(&mut figure(desk, title, options));
    assert_eq!(ran.code, 0, "{ran:?}");
    ran
}

/// The most by which two pictures differ in brightness anywhere.
fn difference(desk: &Desk, files: [&str; 2], crop: &str) -> u8 {
    let [first, second] = files.map(|file| {
        let input = format!(
            "-i {file} -vf scale={COARSE}:{COARSE}:flags=area,crop={crop},scale={COARSE}:{COARSE}"
        );
        desk.decode(&input, COARSE, COARSE).remove(0).pixels
    });
    let differences = first.iter().zip(&second).map(|(a, b)| a[1].abs_diff(b[1]));
    differences.max().unwrap()
}

fn text_of(desk: &Desk, pdf: &str) -> String {
    Ran::of(&mut desk.tool("pdftotext", &format!("{pdf} -"))).exits(0)
}

/// Makes b.png of a PDF.
fn photograph(desk: &Desk, pdf: &str) {
    let words = format!("-png -scale-to 1200 -singlefile {pdf} b");
    Ran::of(&mut desk.tool("pdftoppm", &words)).exits(0);
}

fn typeset(desk: &Desk, program: &str, name: &str) {
    Ran::of(&mut desk.tool(
        program,
        &format!("-halt-on-error -interaction=nonstopmode {name}"),
    ))
    .exits(0);
}

/// Leaves the command no fonts of the system's.
fn without_fonts(desk: &Desk, command: &mut Command) -> Ran {
    fs::create_dir_all(desk.path("none")).unwrap();
    let folder = desk.path("none");
    desk.write(
        "fonts.conf",
        format!("<fontconfig><dir>{}</dir></fontconfig>", folder.display()),
    );
    Ran::of(command.env("FONTCONFIG_FILE", desk.path("fonts.conf")))
}

#[test]
fn the_comparison_of_pictures_sees_one_misplaced_sign() {
    let desk = Desk::new();
    write_figure(&desk, HEBREW, "-o a.png");
    write_figure(&desk, "מיון מכוניות עם! lanesort", "-o b.png");
    for crop in [WHOLE, TITLE] {
        assert!(difference(&desk, ["a.png", "b.png"], crop) > CLOSE);
    }
}

#[test]
fn an_svg_looks_like_the_png_and_its_text_lies_on_its_letters() {
    let desk = Desk::new();
    let mut browser = Browser::start(800, 800);
    for title in TITLES {
        write_figure(&desk, title, "-o a.png");
        write_figure(&desk, title, "-o a.svg");
        browser.open(&desk.path("a.svg"), "");
        let texts = browser
            .value("[...document.querySelectorAll('text')].map(text => text.textContent).join('')");
        let unspaced = |text: &str| text.replace([' ', '\u{200f}'], "");
        assert!(
            unspaced(texts.as_str().unwrap()).contains(&unspaced(title)),
            "{texts}"
        );
        let astray = "[...document.querySelectorAll('text')].filter(text => {
            const [words, letters] = [text, text.previousElementSibling].map(part => part.getBoundingClientRect());
            const isApart = Math.abs(words.left - letters.left) > 12 || Math.abs(words.right - letters.right) > 12;
            return isApart || letters.left < 0 || letters.right > document.documentElement.width.baseVal.value;
        }).map(text => text.textContent)";
        assert_eq!(browser.value(astray), json!([]));
        let direction = browser.value("getComputedStyle(document.querySelector('text')).direction");
        assert_eq!(direction == "rtl", title.starts_with(['מ', 'ت']), "{title}");

        // With the text gone, no font is in play.
        browser.value(
            "document.querySelectorAll('text').forEach(text => text.remove());
            for (const side of ['width', 'height']) document.documentElement.setAttribute(side, '100%');
            document.documentElement.setAttribute('preserveAspectRatio', 'none');",
        );
        desk.write("b.png", browser.screenshot());
        let difference = difference(&desk, ["a.png", "b.png"], WHOLE);
        assert!(difference < CLOSE, "{title}: {difference}");
    }
}

#[test]
fn tex_prints_what_was_typed_under_any_engine_and_language() {
    let desk = Desk::new();
    write_figure(&desk, "Go!‘ Why?‘ a--b ‘‘c’’ d=e ß–ø", "-o a.tex");
    // Makes some signs active characters, as babel does for Turkish and French.
    let shorthands = r"\catcode`\=13 \def={EQUALS}\catcode`\!13 \catcode`\;13 ";
    let paper = format!(
        r"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{shorthands}\input{{a}} = \end{{document}}"
    );
    desk.write("paper.tex", paper);
    for (program, name) in [("pdflatex", "a"), ("lualatex", "a"), ("pdflatex", "paper")] {
        typeset(&desk, program, name);
        let text = text_of(&desk, &format!("{name}.pdf")).replace(' ', "");
        assert!(
            text.contains("Go!‘Why?‘a--b‘‘c’’d=eß–ø"),
            "{program} {name}: {text}"
        );
        assert_eq!(text.contains("EQUALS"), name == "paper");
    }
}

#[test]
fn tex_gets_outlines_for_what_it_cannot_set() {
    let desk = Desk::new();
    for title in [HEBREW, CHINESE] {
        write_figure(&desk, title, "-o a.png");
        write_figure(&desk, title, "-o a.tex");
        typeset(&desk, "pdflatex", "a");
        photograph(&desk, "a.pdf");
        let difference = difference(&desk, ["a.png", "b.png"], TITLE);
        assert!(difference < CLOSE, "{title}: {difference}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn latin_text_looks_the_same_without_the_systems_fonts() {
    let desk = Desk::new();
    let title = "Crème brûlée, Łódź and Ωμέγα → Москва";
    write_figure(&desk, title, "-o with.png");
    without_fonts(&desk, &mut figure(&desk, title, "-o without.png")).exits(0);
    assert!(desk.read("with.png") == desk.read("without.png"));
}

#[test]
fn a_pdf_looks_like_the_png_and_its_text_can_be_read_back() {
    let desk = Desk::new();
    for title in TITLES {
        write_figure(&desk, title, "-o a.png");
        write_figure(&desk, title, "-o a.pdf");
        photograph(&desk, "a.pdf");
        let difference = difference(&desk, ["a.png", "b.png"], WHOLE);
        assert!(difference < CLOSE, "{title}: {difference}");
        let text = text_of(&desk, "a.pdf").replace(char::is_whitespace, "");
        // A PDF holds no order for words of mixed directions, and each reader guesses its own.
        for word in title.split([' ', '!']) {
            assert!(text.contains(word), "{word} in {text}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_note_lists_all_that_no_font_has() {
    let desk = Desk::new();
    let title = "מי 排序";
    assert_eq!(write_figure(&desk, title, "-o a.png").err, "");
    let ran = without_fonts(&desk, &mut figure(&desk, title, "-o a.png"));
    assert!(
        ran.code == 0 && title.chars().all(|symbol| ran.err.contains(symbol)),
        "{ran:?}"
    );
}

#[test]
fn the_chosen_font_comes_first_by_name_or_by_file() {
    let desk = Desk::new();
    let fonts_of_pdf = |font: &str| {
        Ran::of(figure(&desk, "Cars 排序", "-o a.pdf --font").arg(font)).exits(0);
        Ran::of(&mut desk.tool("pdffonts", "a.pdf")).exits(0)
    };
    let by_name = fonts_of_pdf("noto serif");
    for font in ["NotoSerif-Regular", "NotoSerif-Bold", "NotoSansCJK"] {
        assert!(
            by_name.contains(font) && !by_name.contains("Inter"),
            "{by_name}"
        );
    }

    let file = Ran::of(
        desk.tool("fc-match", "--format %{file}")
            .arg("Noto Serif:italic"),
    )
    .exits(0);
    fs::copy(file, desk.path("house.ttf")).unwrap();
    let by_file = fonts_of_pdf("house.ttf");
    assert!(
        by_file.contains("NotoSerif-Italic") && !by_file.contains("Inter"),
        "{by_file}"
    );
}

#[test]
fn a_font_that_cannot_be_had_is_refused_with_its_cause() {
    let desk = Desk::new();
    desk.write("notes.ttf", "no font");
    fs::create_dir(desk.path("fonts")).unwrap();
    let refusals = [
        ("Noto Seriff", "did you mean `Noto Serif`?"),
        ("gone.otf", "cannot read the font gone.otf"),
        ("notes.ttf", "notes.ttf is not a font"),
        ("fonts/", "fonts/ is not a font"),
    ];
    for (font, cause) in refusals {
        Ran::of(figure(&desk, "Cars", "-o a.png --font").arg(font)).refuses(cause);
    }
}
