//! The named parts of a video.

use std::ops::Range;

/// Bytes of a title that are kept, which is more than any player shows.
const LONGEST_TITLE: usize = 1000;

/// A titled part of a video, which lasts until the next chapter begins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chapter {
    pub title: String,
    pub first_frame: u32,
}

/// A chapter with its end, and with a title of one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub title: String,
    pub frames: Range<u32>,
}

/// The chapters that have any frames. An MP4's chapters leave no gap, so the first starts with the video.
pub fn stretches(chapters: &[Chapter], frames: u32) -> Vec<Stretch> {
    let later = chapters.iter().skip(1);
    let ends = later.map(|next| next.first_frame.min(frames));
    let mut stretches = Vec::new();
    let mut start = 0;
    for (chapter, end) in chapters.iter().zip(ends.chain([frames])) {
        if end > start {
            let title = &chapter.title[..chapter.title.floor_char_boundary(LONGEST_TITLE)];
            stretches.push(Stretch {
                title: title.replace(char::is_control, " "),
                frames: start..end,
            });
            start = end;
        }
    }
    stretches
}

/// The chapters in ffmpeg's own text format.
pub fn ffmetadata(chapters: &[Stretch], fps: u32) -> String {
    let mut text = String::from(";FFMETADATA1\n");
    for Stretch { title, frames } in chapters {
        text += &format!(
            "[CHAPTER]\nTIMEBASE=1/{fps}\nSTART={}\nEND={}\ntitle=",
            frames.start, frames.end
        );
        for symbol in title.chars() {
            if matches!(symbol, '=' | ';' | '#' | '\\') {
                text.push('\\');
            }
            text.push(symbol);
        }
        // ffmpeg 5 takes even an escaped backslash at the end of a line to mean that the line goes on.
        if title.ends_with('\\') {
            text.push(' ');
        }
        text.push('\n');
    }
    text
}
