//! Whether another program wrote a video to its end, going by the lengths that the file states for its parts.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
};

use super::sink::Format;

/// An MP4 box with this in place of its length has a 64-bit length after its name.
const LONG_BOX: u64 = 1;
const BOX_HEADER: u64 = 8;
const WEBM_HEADER: [u8; 4] = [0x1a, 0x45, 0xdf, 0xa3];
const WEBM_SEGMENT: [u8; 4] = [0x18, 0x53, 0x80, 0x67];

/// A part at the top of a file: its name, and the byte after its last.
type TopLevelPart = ([u8; 4], u64);

pub fn is_whole(file: &File, format: Format) -> bool {
    let (names, needed) = match format {
        Format::WebM => (names(file, webm_element), [WEBM_HEADER, WEBM_SEGMENT]),
        _ => (names(file, mp4_box), [*b"moov", *b"mdat"]),
    };
    names.is_ok_and(|names| needed.iter().all(|name| names.contains(name)))
}

/// The names of the parts, if they fill the file exactly.
fn names(
    mut file: &File,
    read_part: fn(&File, u64) -> io::Result<TopLevelPart>,
) -> io::Result<Vec<[u8; 4]>> {
    let length = file.metadata()?.len();
    let mut names = Vec::new();
    let mut start = 0;
    while start < length {
        file.seek(SeekFrom::Start(start))?;
        let (name, end) = read_part(file, start)?;
        if end > length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        names.push(name);
        start = end;
    }
    Ok(names)
}

fn bytes<const N: usize>(mut file: &File) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn mp4_box(file: &File, start: u64) -> io::Result<TopLevelPart> {
    let short = u64::from(u32::from_be_bytes(bytes(file)?));
    let name = bytes(file)?;
    let length = if short == LONG_BOX {
        u64::from_be_bytes(bytes(file)?)
    } else {
        short
    };
    // The length is 0 until the writer comes back to fill it in.
    if length < BOX_HEADER {
        return Err(io::ErrorKind::InvalidData.into());
    }
    Ok((name, start.saturating_add(length)))
}

/// The length has a leading zero bit for each further byte, then a one. Until it is filled in, it is the largest.
fn webm_element(mut file: &File, _start: u64) -> io::Result<TopLevelPart> {
    let name = bytes(file)?;
    let [first] = bytes(file)?;
    let further = first.leading_zeros();
    let mut length = u64::from(first) & (0x7f >> further);
    for _ in 0..further {
        let [next] = bytes(file)?;
        length = length << u8::BITS | u64::from(next);
    }
    Ok((name, file.stream_position()?.saturating_add(length)))
}
