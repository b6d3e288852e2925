//! Breaks text into lines, at the places that Unicode allows.

use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use super::layout::{is_right_to_left, width};
use crate::render::drawing::shapes::TextStyle;

/// No line can show more bytes than this, so longer text is cut before it is shaped.
const LONGEST_LINE: usize = 1200;
const ELLIPSIS: char = '…';
const LEFT_TO_RIGHT_MARK: char = '\u{200e}';
const RIGHT_TO_LEFT_MARK: char = '\u{200f}';
pub const DIRECTION_MARKS: [char; 2] = [LEFT_TO_RIGHT_MARK, RIGHT_TO_LEFT_MARK];
const LINE_ENDS: [char; 3] = ['\n', '\u{2028}', '\u{2029}'];

/// Breaks text into at most `most` lines of at most `room`; what does not fit ends in an ellipsis.
///
/// A line that alone would read in the wrong direction starts with an invisible mark of its paragraph's.
pub fn wrap(text: &str, style: TextStyle, room: f32, most: usize) -> Vec<String> {
    let fits = |line: &str| width(line, style) <= room;
    let mut lines: Vec<String> = Vec::new();
    let mut rest = text.trim();
    let mut reads_from_right = is_right_to_left(reach(rest));
    while !rest.is_empty() && lines.len() < most {
        if lines.len() + 1 == most {
            lines.push(directed(&last_line(rest, fits), reads_from_right));
            break;
        }
        let (line, after) = rest.split_at(line_end(rest, fits));
        let line = line.trim_end();
        lines.push(directed(line, reads_from_right));
        let next = after.trim_start();
        let gap = &rest[line.len()..rest.len() - next.len()];
        if gap.contains(LINE_ENDS) {
            reads_from_right = is_right_to_left(reach(next));
        }
        rest = next;
    }
    lines
}

/// As much of the text as one line could ever hold.
fn reach(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_LINE)]
}

/// The byte at which the first line of `text` ends.
fn line_end(text: &str, fits: impl Fn(&str) -> bool) -> usize {
    let reach = reach(text);
    let paragraph = reach.split(LINE_ENDS).next().unwrap_or(reach);
    let is_whole = paragraph.len() < reach.len() || reach.len() == text.len();
    if is_whole && fits(paragraph.trim_end()) {
        return paragraph.len();
    }
    let breaks: Vec<usize> = linebreaks(paragraph)
        .map(|(at, _)| at)
        .filter(|&at| at < paragraph.len())
        .collect();
    match breaks.partition_point(|&at| fits(paragraph[..at].trim_end())) {
        0 => fitting_letters(paragraph, fits),
        fitting => breaks[fitting - 1],
    }
}

/// The end of as many letters as fit, each with its marks, and of one at least.
fn fitting_letters(text: &str, fits: impl Fn(&str) -> bool) -> usize {
    let ends: Vec<usize> = text
        .grapheme_indices(true)
        .map(|(at, letter)| at + letter.len())
        .collect();
    let fitting = ends.partition_point(|&end| fits(&text[..end]));
    ends[fitting.saturating_sub(1)]
}

fn last_line(text: &str, fits: impl Fn(&str) -> bool) -> String {
    let reach = reach(text);
    if reach.len() == text.len() && fits(text) {
        return text.to_owned();
    }
    let cut = |kept: &str| format!("{}{ELLIPSIS}", kept.trim_end());
    match fitting_letters(reach, |kept| fits(&cut(kept))) {
        end if end == text.len() => text.to_owned(),
        end => cut(&text[..end]),
    }
}

fn directed(line: &str, reads_from_right: bool) -> String {
    match (reads_from_right, is_right_to_left(line)) {
        (true, false) => format!("{RIGHT_TO_LEFT_MARK}{line}"),
        (false, true) => format!("{LEFT_TO_RIGHT_MARK}{line}"),
        _ => line.to_owned(),
    }
}
