//! libFuzzer targets for our own parsers. They are private to the library, so their files are
//! compiled again here, under the same module names.

#![no_main]
#![allow(dead_code, unused_imports, reason = "only a part of each module is fuzzed")]

#[path = "../../src/support"]
mod support {
    pub mod files;
    pub mod limits;
    pub mod notation;
    pub mod problem;
    pub mod random;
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
