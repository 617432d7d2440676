//! Keeps the generated files fresh. With `INLAY_GENERATE` set, as by `make generate`, it rewrites
//! them; otherwise it fails if one is stale.

use crate::generator::{cpp, fortran, fortran77, header, model::Interface};
use crate::{tables, tools::source};
use std::{env, fs};

pub const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/inlay.h"));

pub fn interface() -> Interface {
    header::read(HEADER)
}

pub fn keep_fresh(path: &str, text: &str) {
    if !fs::read_to_string(source(path)).is_ok_and(|old| old == text) {
        assert!(env::var_os("INLAY_GENERATE").is_some(), "{path} is stale; run `make generate`");
        fs::write(source(path), text).unwrap();
    }
}

#[test]
fn files_are_fresh() {
    let interface = interface();
    let files = [
        ("include/inlay.h", HEADER.to_owned()),
        ("include/inlay.f90", fortran::write(&interface)),
        ("include/inlay.hpp", cpp::write(&interface)),
        ("include/inlay_f77.inc", fortran77::include_file(&interface)),
        ("docs/options.md", tables::options()),
        ("docs/report.md", tables::report()),
    ];
    for (path, text) in files {
        keep_fresh(path, &text);
    }
}

#[test]
fn every_call_has_bindings() {
    let faults = interface().faults.join("\n");
    assert!(
        faults.is_empty(),
        "these break the rules in src/ffi/mod.rs, so have no binding:\n{faults}"
    );
}
