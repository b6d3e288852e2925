//! File systems that refuse, played by a library that is loaded in front of the system's.

#![cfg(target_os = "linux")]

mod common;

use common::{Desk, Ran};

/// Writes a figure over an earlier file, while a C function of the system is replaced.
fn write_with(replacement: &str) -> (Desk, Ran) {
    let desk = Desk::new();
    desk.write("a.svg", "earlier");
    desk.write("mock.c", format!("#include <errno.h>\n{replacement}"));
    Ran::of(&mut desk.tool("gcc", "-shared -fPIC mock.c -o mock.so")).exits(0);
    let ran = Ran::of(
        desk.command("figure typical -o a.svg")
            .env("LD_PRELOAD", desk.path("mock.so")),
    );
    (desk, ran)
}

#[test]
fn a_share_that_cannot_sync_gets_its_file_but_a_broken_disk_is_an_error() {
    let failing = |code: &str| format!("int fsync(int file) {{ errno = {code}; return -1; }}");
    for code in ["ENOTSUP", "EINVAL"] {
        let (desk, ran) = write_with(&failing(code));
        ran.exits(0);
        assert!(desk.read("a.svg").len() > 1000);
    }
    let (desk, ran) = write_with(&failing("EIO"));
    ran.refuses("cannot write");
    assert_eq!(desk.read("a.svg"), b"earlier");
}

#[test]
fn a_finished_file_that_may_not_replace_the_old_one_is_kept_beside_it() {
    // At the last moment, something takes the name that cannot be replaced.
    let (desk, ran) = write_with(
        r#"int unlink(char *), mkdir(char *, int); int fsync(int file) { unlink("a.svg"); return mkdir("a.svg", 0700); }"#,
    );
    ran.refuses("a-2.svg");
    assert!(desk.read("a-2.svg").len() > 1000);
}
