//! Compiles the floating-point shim, and generates the C header into `OUT_DIR`.

use std::{env, error::Error, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    cc::Build::new()
        .file("src/ffi/float_environment.c")
        .warnings_into_errors(env::var_os("CI").is_some())
        .compile("inlay_float_environment");
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml")?)
        .with_src("src/ffi/mod.rs")
        .generate()?
        .write_to_file(PathBuf::from(env::var("OUT_DIR")?).join("inlay.h"));
    Ok(())
}
