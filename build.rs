//! With MinGW, links the C++ library statically, so that the program is one file.

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if !env::var("TARGET").is_ok_and(|target| target.ends_with("-windows-gnu")) {
        return Ok(());
    }
    // CaDiCaL and OpenH264 ask for `-lstdc++`. This linker script is found before the compiler's
    // import library of the same name, and leads to the static one.
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(folder.join("libstdc++.dll.a"), "INPUT(-l:libstdc++.a)\n")?;
    println!("cargo::rustc-link-search=native={}", folder.display());
    Ok(())
}
