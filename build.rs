//! Compiles the floating-point shim, and generates the C header and the Fortran 77 entry points
//! into `OUT_DIR`.

#[allow(dead_code, reason = "tests/hosts uses the rest")]
#[path = "src/ffi/generator/mod.rs"]
mod generator;

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    cc::Build::new()
        .file("src/ffi/float_environment.c")
        .warnings_into_errors(env::var_os("CI").is_some())
        .compile("inlay_float_environment");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml")?)
        .with_src("src/ffi/mod.rs")
        .generate()?
        .write_to_file(out.join("inlay.h"));
    let interface = generator::header::read(&fs::read_to_string(out.join("inlay.h"))?);
    fs::write(out.join("fortran77.rs"), generator::fortran77::entries(&interface))?;
    Ok(())
}
