//! Turns a slide's text into words that a voice reads with their meaning.

/// ASCII for signs that a voice would read as parts of something else, such as `!=` as "equals". Longer ones come first.
const TYPED_SIGNS: [(&str, &str); 8] = [
    ("!=", "≠"),
    ("<=", "≤"),
    (">=", "≥"),
    ("==", "="),
    ("->", "→"),
    ("=>", "→"),
    ("<-", "←"),
    (" * ", " × "),
];
/// Voices skip these signs, or call them by their names as type.
const ENGLISH: [(&str, &str); 17] = [
    ("f*max", "f star max"),
    ("V*", "V star"),
    ("f*", "f star"),
    ("+", " plus "),
    ("=", " equals "),
    ("≠", " is not equal to "),
    ("≈", " is about "),
    ("−", " minus "),
    ("×", " times "),
    ("≥", " is at least "),
    ("≤", " is at most "),
    ("<", " is less than "),
    (">", " is greater than "),
    ("→", " to "),
    ("←", " from "),
    ("²", " squared "),
    ("^", " to the power of "),
];
/// A voice has its own words for the signs of a sum.
const ANY_LANGUAGE: [(&str, &str); 3] = [("f*max", "f max"), ("V*", "V"), ("f*", "f")];

fn replaced(text: String, pairs: &[(&str, &str)]) -> String {
    pairs
        .iter()
        .fold(text, |text, (sign, word)| text.replace(sign, word))
}

/// The `text` with its formulas as words, and a full stop after each line, so that the voice pauses there.
pub fn spoken(text: &str, language: Option<&str>) -> String {
    let is_english = language
        .and_then(|tag| tag.split('-').next())
        .is_none_or(|code| code.eq_ignore_ascii_case("en"));
    let sentence = |line: &str| {
        let line = with_signs(&replaced(line.to_owned(), &TYPED_SIGNS), is_english);
        let line = replaced(line, if is_english { &ENGLISH } else { &ANY_LANGUAGE });
        let word = |word: &str| {
            board_in_words(word)
                .filter(|_| is_english)
                .unwrap_or(word.to_owned())
        };
        let line = Vec::from_iter(line.split_whitespace().map(word)).join(" ");
        let is_open = line.ends_with(char::is_alphanumeric);
        line + if is_open { "." } else { "" }
    };
    Vec::from_iter(text.lines().map(sentence)).join(" ")
}

/// Tells a minus, a product and a range from a hyphen, a star and a dash, by the words on both sides.
fn with_signs(line: &str, is_english: bool) -> String {
    let is_break = |symbol: char| !symbol.is_alphanumeric();
    let is_number = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
    let is_term = |word: &str| is_number(word) || word.chars().count() == 1 || word == "max";
    let sign = |(at, symbol): (usize, char)| {
        let (before, after) = (&line[..at], &line[at + symbol.len_utf8()..]);
        let left = before
            .trim_end()
            .trim_end_matches(['*', ')'])
            .rsplit(is_break)
            .next()
            .unwrap_or("");
        let right = after
            .trim_start()
            .trim_start_matches('(')
            .split(is_break)
            .next()
            .unwrap_or("");
        let is_spaced = before.ends_with(' ') || before.is_empty();
        match symbol {
            '–' | '-' if is_english && !is_spaced && is_number(left) && is_number(right) => '→',
            '-' if is_term(left) && is_term(right) || is_spaced && is_number(after) => '−',
            '*' if is_number(left) && is_term(right) => '×',
            _ => symbol,
        }
    };
    line.char_indices().map(sign).collect()
}

/// `RR.B` as "red, red, empty, blue", since a voice would pause at each dot.
fn board_in_words(word: &str) -> Option<String> {
    let name = |cell: char| match cell {
        'R' => Some("red"),
        'B' => Some("blue"),
        '.' => Some("empty"),
        _ => None,
    };
    // One final dot ends the sentence.
    let cells = word
        .strip_suffix(['.', ','])
        .filter(|rest| !rest.ends_with('.'))
        .unwrap_or(word);
    let names: Vec<&str> = cells.chars().map(name).collect::<Option<_>>()?;
    (cells.contains('.') && cells.contains(['R', 'B']))
        .then(|| names.join(", ") + &word[cells.len()..])
}

#[cfg(test)]
mod tests {
    #[test]
    fn signs_keep_their_meaning_and_punctuation_stays() {
        for (written, said) in [
            ("f < 7", "f is less than 7."),
            ("T >= 9", "T is at least 9."),
            ("a != b", "a is not equal to b."),
            ("f*max - 1", "f star max minus 1."),
            ("n-1 or -2", "n minus 1 or minus 2."),
            ("2 * n^2", "2 times n to the power of 2."),
            ("Ticks 3–6", "Ticks 3 to 6."),
            ("From RR.B.", "From red, red, empty, blue."),
            (
                "A well-known f-value - or not",
                "A well-known f-value - or not.",
            ),
        ] {
            assert_eq!(super::spoken(written, None), said);
        }
        assert_eq!(super::spoken("a != b", Some("de")), "a ≠ b.");
    }
}
