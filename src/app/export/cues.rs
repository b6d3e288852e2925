//! Cuts a passage into subtitles that can be read: whole sentences or clauses, of two short lines at most.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::render::video::Cue;

/// Characters in a line, as broadcasters allow.
const LINE_LENGTH: usize = 42;
/// The seconds that a cue lasts at least, if its passage has the time.
pub const LEAST_SECONDS: f64 = 1.0;
/// Words whose full stop ends no sentence.
const ABBREVIATIONS: [&str; 24] = [
    "al", "alg", "approx", "bzw", "ca", "cf", "ch", "cor", "def", "dr", "e.g", "eq", "fig", "i.e",
    "lem", "mr", "mrs", "ms", "prof", "prop", "resp", "sec", "thm", "vs",
];
/// A break after a clause is worth so many characters of imbalance between the two halves.
const CLAUSE_WORTH: usize = 50;
/// The characters of imbalance between the two lines of one cue that a break after a clause is worth.
const CLAUSE_WORTH_IN_LINE: usize = 16;

fn length(text: &str) -> usize {
    text.chars().count()
}

fn sentences(text: &str) -> Vec<String> {
    let mut sentences: Vec<String> = Vec::new();
    for piece in text.split_sentence_bounds() {
        let goes_on = |earlier: &&mut String| {
            let stem = earlier.trim_end_matches(' ').strip_suffix('.');
            stem.and_then(|stem| stem.rsplit([' ', '(']).next())
                .is_some_and(|word| {
                    let is_numbered = word.ends_with(char::is_alphabetic)
                        && piece.starts_with(|first: char| first.is_ascii_digit());
                    is_numbered || ABBREVIATIONS.contains(&word.to_lowercase().as_str())
                })
        };
        match sentences.last_mut().filter(goes_on) {
            Some(earlier) => earlier.push_str(piece),
            None => sentences.push(piece.to_owned()),
        }
    }
    sentences
}

/// The most even two halves that `fit`, with a break after a clause preferred by its `worth`.
fn halves(text: &str, worth: usize, fit: impl Fn(&str) -> bool) -> Option<[&str; 2]> {
    let places = unicode_linebreak::linebreaks(text)
        .map(|(at, _)| at)
        .filter(|&at| at < text.len());
    let cuts = places.map(|at| [text[..at].trim_end(), &text[at..]]);
    let cost = |[first, second]: &[&str; 2]| {
        let ends_clause = first.ends_with([',', ';', ':', '–', '—', '，', '、', '；']);
        length(first).abs_diff(length(second)) + if ends_clause { 0 } else { worth }
    };
    cuts.filter(|halves| halves.iter().all(|half| !half.is_empty() && fit(half)))
        .min_by_key(cost)
}

/// Adds `text` as one cue, or as several if two lines cannot hold it.
fn add_wrapped(text: &str, cues: &mut Vec<String>) {
    let is_line = |text: &str| length(text) <= LINE_LENGTH;
    // Each cut looks at all breaks, so a very long sentence is cut near its start.
    let head = &text[..text.floor_char_boundary(16 * LINE_LENGTH)];
    if is_line(text) {
        cues.push(text.to_owned());
    } else if let Some(lines) = halves(head, CLAUSE_WORTH_IN_LINE, is_line).filter(|_| head == text)
    {
        cues.push(lines.join("\n"));
    } else {
        let at = halves(head, CLAUSE_WORTH, |_| true)
            .map_or(head.floor_char_boundary(head.len() / 2), |[first, _]| {
                first.len()
            });
        add_wrapped(&text[..at], cues);
        add_wrapped(text[at..].trim_start(), cues);
    }
}

/// The text of each cue of a passage.
pub fn texts(passage: &str) -> Vec<String> {
    let mut cues = Vec::new();
    for sentence in sentences(passage)
        .iter()
        .map(|sentence| sentence.trim())
        .filter(|sentence| !sentence.is_empty())
    {
        add_wrapped(sentence, &mut cues);
    }
    cues
}

/// Shares out the `seconds` of a passage by the length of its cues, after each has had its least.
pub fn timed(texts: Vec<String>, seconds: Range<f64>) -> impl Iterator<Item = Cue> {
    let (whole, count) = (seconds.end - seconds.start, texts.len() as f64);
    let least = LEAST_SECONDS.min(whole / count);
    let pace = whole / texts.iter().map(|text| length(text) as f64).sum::<f64>();
    let surplus = move |text: &str| (pace * length(text) as f64 - least).max(f64::EPSILON);
    let share = (whole - least * count) / texts.iter().map(|text| surplus(text)).sum::<f64>();
    let mut end = seconds.start;
    texts.into_iter().map(move |text| {
        let start = end;
        end += least + share * surplus(&text);
        Cue {
            seconds: start..end,
            text,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cues_end_at_sentences_have_two_short_lines_and_last_a_second() {
        assert_eq!(
            texts("See Thm. 2. Dr. Who needs approx. 7 ticks."),
            ["See Thm. 2.", "Dr. Who needs approx. 7 ticks."]
        );
        for passage in [
            "Go. ".to_owned() + &"each car waits for the one ahead to leave, ".repeat(9),
            "車".repeat(200),
            "x".repeat(200),
        ] {
            let cues: Vec<Cue> = timed(texts(&passage), 2.0..22.0).collect();
            for Cue { seconds, text } in &cues {
                assert!(
                    text.lines().count() <= 2 && text.lines().all(|line| length(line) <= 42),
                    "{text}"
                );
                assert!(seconds.end - seconds.start > 0.99, "{text}");
            }
            let letters = |text: &str| text.replace(char::is_whitespace, "");
            assert_eq!(
                cues.iter()
                    .map(|cue| letters(&cue.text))
                    .collect::<String>(),
                letters(&passage)
            );
            assert!((cues.last().unwrap().seconds.end - 22.0).abs() < 1e-6);
        }
    }
}
