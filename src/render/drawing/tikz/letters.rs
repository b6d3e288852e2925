//! Text as LaTeX that needs no package. It is all ASCII, so it suits any engine and any input encoding.

/// Each accent's command, the letters that have it, and those letters without it.
const ACCENTS: [(char, &str, &str); 12] = [
    ('`', "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
    ('\'', "ÁÉÍÓÚÝĆŃŚŹáéíóúýćńśź", "AEIOUYCNSZaeiouycnsz"),
    ('^', "ÂÊÎÔÛâêîôû", "AEIOUaeiou"),
    ('~', "ÃÑÕãñõ", "ANOano"),
    ('"', "ÄËÏÖÜŸäëïöüÿ", "AEIOUYaeiouy"),
    ('=', "ĀĒŌŪāēōū", "AEOUaeou"),
    ('.', "ĖİŻėż", "EIZez"),
    ('r', "ÅŮåů", "AUau"),
    ('c', "ÇŞçş", "CScs"),
    ('u', "ĂĞăğ", "AGag"),
    ('v', "ČĎĚŇŘŠŤŽčěňřšž", "CDENRSTZcenrsz"),
    ('H', "ŐŰőű", "OUou"),
];

const NAMED: [(char, &str); 22] = [
    ('Æ', r"\AE{}"),
    ('æ', r"\ae{}"),
    ('Œ', r"\OE{}"),
    ('œ', r"\oe{}"),
    ('Ø', r"\O{}"),
    ('ø', r"\o{}"),
    ('Ł', r"\L{}"),
    ('ł', r"\l{}"),
    ('ß', r"\ss{}"),
    ('ı', r"\i{}"),
    ('–', r"\textendash{}"),
    ('—', r"\textemdash{}"),
    ('“', r"\textquotedblleft{}"),
    ('”', r"\textquotedblright{}"),
    ('¡', r"\textexclamdown{}"),
    ('¿', r"\textquestiondown{}"),
    ('…', r"\ldots{}"),
    ('←', r"$\leftarrow$"),
    ('→', r"$\rightarrow$"),
    ('·', r"$\cdot$"),
    ('×', r"$\times$"),
    ('Δ', r"$\Delta$"),
];

/// The line in LaTeX, unless it has a character that plain pdflatex lacks.
pub fn latex(text: &str) -> Option<String> {
    let mut latex = String::new();
    for symbol in text.chars() {
        // TeX would make one space of several.
        if symbol == ' ' && latex.ends_with(' ') {
            latex += "{}";
        }
        latex += &escape(symbol)?;
    }
    Some(latex)
}

fn escape(symbol: char) -> Option<String> {
    match symbol {
        '&' | '%' | '#' => Some(format!("\\{symbol}")),
        '$' => Some(r"{\char36}".to_owned()),
        // Only the typewriter font has these where ASCII puts them, in every encoding.
        '\\' | '{' | '}' | '_' | '^' | '~' | '"' | '<' | '>' | '|' => {
            Some(format!(r"{{\ttfamily\mdseries\char{}}}", u32::from(symbol)))
        }
        // A dash, a quote or a comma would join the character before in a ligature, and LuaTeX looks through empty braces.
        '-' | '`' | '\'' | ',' => Some(format!(r"\kern0pt{{}}{symbol}")),
        '‘' => escape('`'),
        '’' => escape('\''),
        ' '..='~' => Some(symbol.to_string()),
        _ => named(symbol).or_else(|| accented(symbol)),
    }
}

fn named(symbol: char) -> Option<String> {
    let (_, command) = NAMED.into_iter().find(|&(known, _)| known == symbol)?;
    Some(command.to_owned())
}

fn accented(symbol: char) -> Option<String> {
    ACCENTS.into_iter().find_map(|(accent, letters, bare)| {
        let mut pairs = letters.chars().zip(bare.chars());
        let (_, bare) = pairs.find(|&(letter, _)| letter == symbol)?;
        Some(format!("\\{accent}{{{bare}}}"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::drawing::{Rgba, TextStyle, font};

    #[test]
    fn every_accented_letter_is_its_bare_letter_and_that_accent() {
        // The combining marks, in the table's order. The shaper composes them by Unicode's own data.
        let marks =
            "\u{300}\u{301}\u{302}\u{303}\u{308}\u{304}\u{307}\u{30a}\u{327}\u{306}\u{30c}\u{30b}";
        let outline = |text: String| font::outline(&text, TextStyle::new(20.0, Rgba::WHITE));
        for ((_, letters, bare), mark) in ACCENTS.into_iter().zip(marks.chars()) {
            assert_eq!(letters.chars().count(), bare.len());
            for (letter, bare) in letters.chars().zip(bare.chars()) {
                let composed = outline(format!("{bare}{mark}"));
                assert!(outline(letter.to_string()) == composed, "{letter}");
            }
        }
    }
}
