//! libFuzzer targets for our own parsers. They are private to the library, so their files are
//! compiled again here, under the same module names.

#![no_main]
#![allow(dead_code, unused_imports, reason = "only a part of each module is fuzzed")]

#[path = "../../src/files/mod.rs"]
mod files;
#[path = "../../src/limits.rs"]
mod limits;
#[path = "../../src/model/mod.rs"]
mod model;
#[path = "../../src/notation/mod.rs"]
mod notation;
#[path = "../../src/planner/options.rs"]
mod planner;
#[path = "../../src/problem.rs"]
mod problem;
#[path = "../../src/random.rs"]
mod random;
#[path = "../../src/scene/mod.rs"]
mod scene;
#[path = "../../src/traffic/delays.rs"]
mod traffic;
#[path = "../../src/words.rs"]
mod words;
#[path = "../../src/exchange"]
mod exchange {
    mod budget;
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
