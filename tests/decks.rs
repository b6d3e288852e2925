//! Talks as HTML, PPTX, PDF and video, opened with Chromium, LibreOffice, poppler and ffprobe.

#![cfg(unix)]

#[path = "common/browser.rs"]
mod browser;
mod common;
#[path = "common/firefox.rs"]
mod firefox;

use browser::Browser;
use common::{Desk, Frame, Ran};
use serde_json::{Value, json};

const WIDTH: usize = 640;
const HEIGHT: usize = 360;
/// Text that would end every element that it could be put in, and fill a template.
const ODD: &str = r#"</title></script><b id="x">R&D ]]> {{title}}"#;

/// A cover, a page of bullets, and a scene in two clips.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write(
        "small.ron",
        r#"(title: "Two and two", start: Row("RB.RB."))"#,
    );
    desk.write(
        "talk.ron",
        format!(
            r#"Talk(version: 1, title: {ODD:?}, slides: [
                Text(title: "Sorting cars"),
                Text(title: {ODD:?}, lines: ["At least f*max ticks", "מיון מכוניות"], notes: {ODD:?}),
                Scene(source: "small.ron", notes: "Watch the queue."),
            ])"#
        ),
    );
    desk
}

/// With no other program to be found.
fn render(desk: &Desk, file: &str) {
    let words = format!(
        "render talk.ron -o {file} --view diagram --quality draft --size {WIDTH}x{HEIGHT} --fps 10"
    );
    Ran::of(desk.command(&words).env("PATH", "")).exits(0);
}

fn pages_of_text(desk: &Desk, pdf: &str) -> Vec<String> {
    let text = Ran::of(&mut desk.tool("pdftotext", &format!("{pdf} -"))).exits(0);
    let page = |page: &str| page.split_whitespace().collect::<String>();
    text.split_terminator('\u{c}').map(page).collect()
}

fn picture(desk: &Desk, file: &str) -> Frame {
    desk.decode(&format!("-i {file} -s {WIDTH}x{HEIGHT}"), WIDTH, HEIGHT)
        .remove(0)
}

fn screenshot(desk: &Desk, browser: &mut Browser) -> Frame {
    desk.write("screen.png", browser.screenshot());
    picture(desk, "screen.png")
}

fn shows_cars(frame: &Frame) -> bool {
    ['R', 'B']
        .into_iter()
        .all(|letter| frame.count(letter, 0..WIDTH, 0..HEIGHT) > 1000)
}

#[track_caller]
fn wait_for_step(browser: &mut Browser, step: usize) {
    let shown =
        "[...document.querySelectorAll('section')].map(step => +step.checkVisibility()).join('')";
    let expected: String = (1..=4)
        .map(|other| if other == step { '1' } else { '0' })
        .collect();
    browser.wait_for(&format!(
        "{shown} == '{expected}' && location.hash == '#{step}'"
    ));
}

fn open_html(fragment: &str) -> (Desk, Browser) {
    let desk = desk();
    render(&desk, "talk.html");
    let mut browser = Browser::start(WIDTH as u32, HEIGHT as u32);
    browser.open(&desk.path("talk.html"), fragment);
    (desk, browser)
}

#[test]
fn the_html_deck_follows_keys_clicks_and_links_and_needs_no_network() {
    let (desk, mut browser) = open_html("");
    wait_for_step(&mut browser, 1);
    let keys = [
        ("ArrowRight", 2),
        ("PageDown", 3),
        ("ArrowLeft", 2),
        ("End", 4),
        (" ", 4),
        ("PageUp", 3),
        ("Home", 1),
    ];
    for (key, step) in keys {
        browser.press(key);
        wait_for_step(&mut browser, step);
    }
    browser.click(100, 300);
    wait_for_step(&mut browser, 2);

    let texts = "[document.title, ...['h1', 'li', 'sub'].map(tag => document.querySelector('.shown ' + tag).textContent)]";
    assert_eq!(
        browser.value(texts),
        json!([ODD, ODD, "At least f*max ticks", "max"])
    );
    assert_eq!(
        browser.value("getComputedStyle(document.querySelector('.shown li + li')).direction"),
        "rtl"
    );
    let notes = "document.getElementById('notes')";
    assert_eq!(browser.value(&format!("{notes}.checkVisibility()")), false);
    browser.press("n");
    assert_eq!(
        browser.value(&format!("{notes}.checkVisibility() && {notes}.textContent")),
        ODD
    );

    browser.press("b");
    assert!(
        screenshot(&desk, &mut browser)
            .pixels
            .iter()
            .all(|&pixel| pixel == [0; 3])
    );
    browser.press("ArrowRight");
    wait_for_step(&mut browser, 2);
    assert_ne!(screenshot(&desk, &mut browser).at(WIDTH / 2, 100), [0; 3]);
    browser.press("f");
    browser.wait_for("document.fullscreenElement");

    for (fragment, step) in [("#3", 3), ("#99", 4), ("#nonsense", 1)] {
        browser.open(&desk.path("talk.html"), fragment);
        wait_for_step(&mut browser, step);
    }
    assert!(browser.errors().is_empty(), "{:?}", browser.errors());
    let requests = browser.requests();
    assert!(
        !requests.is_empty() && requests.iter().all(|url| url.ends_with("/talk.html")),
        "{requests:?}"
    );
}

#[test]
fn a_clip_starts_when_its_step_is_shown_and_joins_the_one_before() {
    let (desk, mut browser) = open_html("#2");
    let video =
        |step: usize| format!("document.querySelector('section:nth-of-type({step}) video')");
    browser.wait_for(&format!("{}?.readyState == 4", video(3)));
    assert_eq!(browser.value(&format!("{}.played.length", video(3))), 0);

    browser.press("ArrowRight");
    browser.wait_for(&format!("{}.ended", video(3)));
    assert_eq!(browser.value(&format!("{}.played.length", video(4))), 0);
    let ending = screenshot(&desk, &mut browser);
    assert!(shows_cars(&ending));

    // What stands in while the next clip is slow to start must be what was on the screen already.
    browser.value(&format!("{}.style.visibility = 'hidden'", video(4)));
    browser.press("ArrowRight");
    wait_for_step(&mut browser, 4);
    let beginning = screenshot(&desk, &mut browser);
    assert!(ending.unlike(&beginning) < 0.02);
    browser.wait_for(&format!("{}.currentTime > 0", video(4)));
}

#[test]
fn a_clip_that_cannot_play_shows_its_poster() {
    let (desk, mut browser) = open_html("#1");
    browser.value("document.querySelector('section:last-of-type .clip').textContent = 'AAAA'");
    browser.press("End");
    browser.wait_for("document.querySelector('.shown.failed')");
    assert_eq!(
        browser.value("document.querySelector('.shown .first').checkVisibility()"),
        false
    );
    assert!(shows_cars(&screenshot(&desk, &mut browser)));
}

/// Has LibreOffice read the deck, and write it in another format.
fn convert(desk: &Desk, format: &str) {
    let profile = format!(
        "-env:UserInstallation=file://{}",
        desk.path("profile").display()
    );
    let words = format!("{profile} --headless --convert-to {format} talk.pptx");
    Ran::of(&mut desk.tool("soffice", &words)).exits(0);
}

#[test]
fn libreoffice_shows_the_pptx_with_its_text_notes_and_posters() {
    let desk = desk();
    render(&desk, "talk.pptx");
    convert(&desk, "pdf");
    let pages = pages_of_text(&desk, "talk.pdf");
    assert_eq!(pages.len(), 4);
    assert_eq!(pages[0], "Sortingcars");
    assert!(pages[1].starts_with(&ODD.replace(' ', "")), "{pages:?}");
    Ran::of(&mut desk.tool("pdftoppm", "-png -r 48 -f 4 -singlefile talk.pdf last")).exits(0);
    assert!(shows_cars(&picture(&desk, "last.png")));

    // This is the deck as LibreOffice understood it, in its own format.
    convert(&desk, "odp");
    let understood = Ran::of(&mut desk.tool("unzip", "-p talk.odp content.xml")).exits(0);
    for autoplay in [r#"anim:command="play""#, r#"node-type="after-previous""#] {
        assert_eq!(understood.matches(autoplay).count(), 2, "{autoplay}");
    }
    for expected in [
        "Watch the queue.",
        r#"style:text-position="-25%"#,
        r#"style:writing-mode="rl-tb""#,
    ] {
        assert!(understood.contains(expected), "{expected}");
    }

    Ran::of(&mut desk.tool("unzip", "-q talk.pptx")).exits(0);
    let frames = desk.decode("-i ppt/media/media4.mp4", WIDTH, HEIGHT);
    assert!(frames.iter().all(shows_cars));
    let timing = format!(r#"dur="{}""#, 100 * frames.len());
    assert!(String::from_utf8_lossy(&desk.read("ppt/slides/slide4.xml")).contains(&timing));
}

#[test]
fn the_pdf_has_a_page_of_vectors_and_real_text_for_each_step() {
    let desk = desk();
    render(&desk, "talk.pdf");
    let pages = pages_of_text(&desk, "talk.pdf");
    assert_eq!(pages.len(), 4);
    assert!(
        pages[1].starts_with(&ODD.replace(' ', "")) && pages[3].contains("Twoandtwo"),
        "{pages:?}"
    );
    assert!(
        Ran::of(&mut desk.tool("pdfinfo", "talk.pdf"))
            .exits(0)
            .contains(ODD)
    );
    let images = Ran::of(&mut desk.tool("pdfimages", "-list talk.pdf")).exits(0);
    assert_eq!(
        images.lines().count(),
        2,
        "only the table's heading: {images}"
    );
    Ran::of(&mut desk.tool("pdftoppm", "-png -r 72 -f 4 -singlefile talk.pdf last")).exits(0);
    assert!(shows_cars(&picture(&desk, "last.png")));
}

#[test]
fn the_video_has_a_chapter_for_each_slide() {
    let desk = desk();
    render(&desk, "talk.mp4");
    let report =
        Ran::of(&mut desk.tool("ffprobe", "-v error -of json -show_chapters talk.mp4")).exits(0);
    let report: Value = serde_json::from_str(&report).unwrap();
    let chapters = report["chapters"].as_array().unwrap();
    let titles: Vec<&Value> = chapters
        .iter()
        .map(|chapter| &chapter["tags"]["title"])
        .collect();
    assert_eq!(titles, ["Sorting cars", ODD, "Two and two"]);
}

#[test]
fn going_back_shows_a_clips_last_frame_and_a_screen_reader_hears_the_step() {
    let (_desk, mut browser) = open_html("#4");
    wait_for_step(&mut browser, 4);
    browser.press("ArrowLeft");
    wait_for_step(&mut browser, 3);
    let video = "document.querySelector('.shown video')";
    assert_eq!(
        browser.value(&format!(
            "{video}.paused && {video}.duration - {video}.currentTime < 0.01"
        )),
        true
    );
    assert_eq!(
        browser.value("document.querySelector('[aria-live]').textContent"),
        "Two and two. The cars at tick 0."
    );
}

#[test]
fn a_swipe_is_one_step_and_a_pinch_is_none() {
    let (_desk, mut browser) = open_html("#3");
    wait_for_step(&mut browser, 3);
    browser.touch(&[[100, 400]]);
    wait_for_step(&mut browser, 2);
    browser.touch(&[[280, 150], [360, 500]]);
    assert_eq!(browser.value("wanted"), 1);
}

#[test]
fn the_html_deck_plays_in_a_notebooks_frame() {
    let (desk, mut browser) = open_html("");
    let deck = String::from_utf8(desk.read("talk.html"))
        .unwrap()
        .replace('&', "&amp;")
        .replace('"', "&quot;");
    desk.write(
        "notebook.html",
        format!(r#"<iframe srcdoc="{deck}"></iframe>"#),
    );
    browser.open(&desk.path("notebook.html"), "");
    browser
        .wait_for("frames[0].document.querySelector('.shown h1')?.textContent == 'Sorting cars'");
}

#[test]
fn firefox_plays_the_html_deck_and_starts_hebrew_on_the_right() {
    const RIGHT: char = '\u{e014}';
    const LEFT: char = '\u{e012}';
    let desk = desk();
    render(&desk, "talk.html");
    let mut firefox = firefox::Firefox::open(&desk.path("talk.html"));
    firefox.press(RIGHT);
    firefox.wait_for("(item => { if (!item) return; const range = new Range(); range.selectNodeContents(item); \
    return range.getBoundingClientRect().left > innerWidth / 2 })(document.querySelector('.shown li + li'))");
    firefox.press(RIGHT);
    firefox.wait_for("document.querySelector('.shown video')?.ended");
    firefox.press(RIGHT);
    firefox.wait_for("document.querySelector('section:last-of-type.shown')");
    firefox.press(LEFT);
    firefox.wait_for("location.hash == '#3' && (video => video.paused && video.currentTime > 1)(document.querySelector('.shown video'))");
}

#[test]
fn the_pdf_has_an_outline_tags_links_and_every_caption() {
    let desk = Desk::new();
    let captions = r#"[(tick: 0, text: "ALPHA, which has far more words than anyone can read in the one second that it gets"),
    (tick: 1, text: "BRAVO"), (tick: 7, text: "DELTA")]"#;
    desk.write(
        "a.ron",
        format!(r#"(title: "Captions", start: Row("RR..RBR.B"), video: (captions: {captions}))"#),
    );
    desk.write("talk.ron", r#"Talk(slides: [Text(title: "Read", lines: ["See (https://example.org/a?b=c)."]), Scene(source: "a.ron")])"#);
    render(&desk, "talk.pdf");
    let text = pages_of_text(&desk, "talk.pdf").concat();
    assert!(
        ["ALPHA", "BRAVO", "DELTA"]
            .iter()
            .all(|word| text.matches(word).count() == 1),
        "{text}"
    );
    let ask = |program: &str, words: &str| Ran::of(&mut desk.tool(program, words)).exits(0);
    assert!(ask("pdfinfo", "-url talk.pdf").contains("https://example.org/a?b=c\n"));
    let structure = ask("pdfinfo", "-struct-text talk.pdf");
    assert!(
        structure.contains("Read") && structure.contains("Figure"),
        "{structure}"
    );
    assert!(
        ask("pdftohtml", "-xml -i -stdout talk.pdf").contains(r#"<item page="2">Captions</item>"#)
    );
    let ran = desk.run("render a.ron -o a.gif --size 64x36 --fps 1");
    assert!(
        ran.err.contains("ALPHA")
            && ran.err.contains("shows for 1.0 s")
            && !ran.err.contains("BRAVO"),
        "{ran:?}"
    );
}

#[test]
fn a_pptx_notes_tiny_text_trims_lines_and_names_a_narrow_font() {
    let desk = Desk::new();
    let crowd = r#""A car waits until the cell ahead is empty", "#.repeat(30);
    desk.write("talk.ron", format!("Talk(slides: [Text(lines: [\"One\n      two\"]), Text(title: \"Thirty\", lines: [{crowd}])])"));
    let ran = Ran::of(
        desk.command("render talk.ron -o talk.pptx --font")
            .arg("DejaVu Sans Condensed"),
    );
    assert!(
        ran.code == 0 && ran.err.contains("“Thirty” has so much text"),
        "{ran:?}"
    );
    let xml = Ran::of(&mut desk.tool(
        "unzip",
        "-p talk.pptx ppt/slides/slide1.xml ppt/theme/theme1.xml",
    ))
    .exits(0);
    assert!(xml.contains("<a:t>two</a:t>") && xml.contains(r#"typeface="DejaVu Sans Condensed""#));
}

#[test]
fn the_html_deck_has_a_presenters_window_whose_keys_work_too() {
    let (_desk, mut browser) = open_html("#2");
    wait_for_step(&mut browser, 2);
    browser.press("s");
    let text = |place: &str| format!("presenter?.document.querySelector('{place}')?.textContent");
    browser.wait_for(&text("#spoken"));
    assert_eq!(browser.value(&text("#spoken")), ODD);
    assert_eq!(browser.value(&text("#now h1")), ODD);
    browser.wait_for("presenter.document.querySelector('#coming img').naturalWidth > 0");
    browser.value("presenter.document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'PageDown', bubbles: true}))");
    browser.wait_for(&format!("{} == 'Watch the queue.'", text("#spoken")));
    browser.value("presenter.document.querySelector('#slides button').click()");
    wait_for_step(&mut browser, 1);
    assert_eq!(
        browser.value("document.getElementById('notes').checkVisibility()"),
        false
    );
    browser.wait_for(&format!("{} != '0:00'", text("#clock")));
    browser.value("presenter.document.getElementById('clock').click()");
    let spent = browser.value(&text("#clock"));
    browser.value("location.reload()");
    browser.wait_for("document.readyState == 'complete' && typeof presenter != 'undefined' && presenter === null && shown");
    browser.press("s");
    browser.wait_for(&format!("{} == {spent}", text("#clock")));
    assert!(browser.errors().is_empty(), "{:?}", browser.errors());
}
