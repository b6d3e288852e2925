//! The code blocks of the manual.

/// Each fenced block of a Markdown `page`, as its language and its text.
pub fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.map(|block| block.split_once('\n').unwrap())
}

/// The text of each RON block of a Markdown `page`.
pub fn ron_blocks(page: &str) -> impl Iterator<Item = &str> {
    blocks(page).filter_map(|(language, text)| (language == "ron").then_some(text))
}
