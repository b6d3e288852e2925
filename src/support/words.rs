//! Numbers and names as they appear in messages.

/// The most that a message quotes of a word.
const QUOTED_BYTES: usize = 40;
/// The most of a word that is compared with a name.
const COMPARED_CHARACTERS: usize = 64;
/// The Jaro-Winkler similarity above which a word counts as a misspelling.
const LIKENESS: f64 = 0.78;

/// `1234567` as `1,234,567`.
pub fn grouped(number: impl Into<u64>) -> String {
    let digits = number.into().to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 tick`, `2 ticks`.
pub fn counted(number: impl Into<u64>, noun: &str) -> String {
    let number = number.into();
    let suffix = if number == 1 { "" } else { "s" };
    format!("{} {noun}{suffix}", grouped(number))
}

/// `a`, `a and b`, or `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The candidate that `word` is probably a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word
        .chars()
        .take(COMPARED_CHARACTERS)
        .collect::<String>()
        .to_lowercase();
    candidates
        .into_iter()
        .map(|candidate| {
            (
                strsim::jaro_winkler(&word, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(likeness, _)| likeness > LIKENESS)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// `text` in pieces, each with the subscript that follows it.
pub fn with_subscripts(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    /// Written so in text, and set as an f with a star above its subscript.
    const F_MAX: &str = "f*max";
    text.split_inclusive(F_MAX).map(|piece| {
        let (plain, subscript) =
            piece.split_at(piece.rfind(F_MAX).map_or(piece.len(), |at| at + "f*".len()));
        (plain, (!subscript.is_empty()).then_some(subscript))
    })
}

/// As much of a word as a message should quote.
pub fn brief(word: &str) -> &str {
    &word[..word.floor_char_boundary(QUOTED_BYTES)]
}

/// Users' text without the characters that would command a terminal.
pub fn tame(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// `a no-break space (U+00A0)`, for a character that shows as nothing or as a plain space.
pub fn invisible(symbol: char) -> Option<String> {
    let name = match symbol {
        ' ' | '\t' | '\n' | '\r' => return None,
        '\u{a0}' => "a no-break space",
        '\u{202f}' => "a narrow no-break space",
        '\u{3000}' => "an ideographic space",
        '\u{200b}' => "a zero-width space",
        '\u{200c}' => "a zero-width non-joiner",
        '\u{200d}' => "a zero-width joiner",
        '\u{2060}' => "a word joiner",
        '\u{feff}' => "a byte-order mark",
        '\u{ad}' => "a soft hyphen",
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a mark of writing direction"
        }
        '\u{fe00}'..='\u{fe0f}' => "a variation selector",
        '\u{34f}'
        | '\u{115f}'
        | '\u{1160}'
        | '\u{180e}'
        | '\u{2061}'..='\u{2064}'
        | '\u{2800}'
        | '\u{3164}'
        | '\u{ffa0}'
        | '\u{e0000}'..='\u{e01ef}' => "an invisible character",
        _ if symbol.is_control() => "a control character",
        _ if symbol.is_whitespace() => "a typographic space",
        _ => return None,
    };
    Some(format!("{name} (U+{:04X})", u32::from(symbol)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_nouns_agree() {
        assert_eq!(grouped(999u32), "999");
        assert_eq!(grouped(25_000_000u32), "25,000,000");
        assert_eq!(counted(1u32, "tick"), "1 tick");
        assert_eq!(counted(1000u32, "tick"), "1,000 ticks");
    }

    #[test]
    fn only_near_words_are_suggested() {
        assert_eq!(closest("titel", ["start", "title"]), Some("title"));
        assert_eq!(closest("zebra", ["start", "title"]), None);
    }
}
