//! libFuzzer targets for our own parsers. They are private to the library, so their files are
//! compiled again here, under the same module names.

#![no_main]
#![allow(dead_code, unused_imports, reason = "only a part of each module is fuzzed")]

#[path = "../../src/support"]
mod support {
    pub mod files;
    pub mod limits;
    pub mod notation;
    /// The parsers read no files, and the real one would bring the SAT solver with it.
    pub mod platform {
        use std::{io, path::Path};

        pub fn open(_: &Path) -> io::Result<Box<dyn io::Read + Send>> {
            Err(io::ErrorKind::Unsupported.into())
        }

        pub fn hand_over(_: &Path, _: &[u8]) -> Option<io::Result<()>> {
            None
        }
    }
    pub mod problem;
    pub mod quantity;
    pub mod random;
    pub mod stored;
    pub mod words;
}
#[path = "../../src/sorting"]
mod sorting {
    pub mod model;
    #[path = "planner/options.rs"]
    pub mod planner;
    #[path = "traffic/hindrance.rs"]
    pub mod traffic;
}
#[path = "../../src/scene"]
mod scene {
    pub mod file;
    pub mod import;
}

mod targets;

use std::{env, sync::LazyLock};

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match env::var("FUZZ_TARGET").as_deref() {
    Ok("outline") => targets::outline,
    Ok("patch") => targets::patch,
    Ok("plans") => targets::plans,
    _ => panic!("start this with fuzz/run"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
