//! The manual names no call that does not exist.

use crate::generated::interface;
use crate::tools::source;
use std::fs;

/// The lower-case `inlay_…` words of a text, without the prefix.
fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter_map(|w| w.strip_prefix("inlay_"))
}

#[test]
fn every_call_in_the_manual_exists() {
    let interface = interface();
    let is_about_a_handle =
        |name: &&str| interface.handles.iter().any(|h| name.starts_with(&format!("{}_", h.name)));
    // A name that ends in `_` or `_x` stands for a family of calls.
    let is_known = |name: &&str| {
        let family = name.strip_suffix('x').unwrap_or(name);
        let mut all = interface.calls.iter().chain(&interface.callbacks);
        all.any(|call| call.name == *name || family.ends_with('_') && call.name.starts_with(family))
    };
    let pages = fs::read_dir(source("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut unknown = Vec::new();
    for page in pages.chain([source("README.md")]).filter(|p| p.extension() == Some("md".as_ref()))
    {
        let text = fs::read_to_string(&page).unwrap_or_default();
        let missing = names(&text).filter(is_about_a_handle).filter(|name| !is_known(name));
        unknown.extend(missing.map(|name| format!("{}: inlay_{name}", page.display())));
    }
    assert!(unknown.is_empty(), "there are no such calls: {unknown:#?}");
}
