//! The built-in talk as a 720p MP4: the time to render it against the time that it plays, and the memory.

mod common;

use std::process::Command;

use common::{cost, lanesort};

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for source in ["typical", "paper"] {
        let (seconds, megabytes) = cost(&mut lanesort(
            folder,
            &format!("render {source} -o a.mp4 --quality medium"),
        ));
        let words = "-v error -show_entries format=duration -of csv=p=0 a.mp4".split(' ');
        let probed = Command::new("ffprobe")
            .args(words)
            .current_dir(folder)
            .output()
            .unwrap();
        let length: f64 = String::from_utf8_lossy(&probed.stdout)
            .trim()
            .parse()
            .unwrap();
        println!(
            "{source}: plays for {length:.0} s, renders in {seconds:.0} s, {megabytes:.0} MB at most"
        );
    }
}
