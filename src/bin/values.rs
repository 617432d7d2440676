//! Values that several commands take.

use inlay::{Error, ErrorKind, Result};
use std::collections::{BTreeMap, BTreeSet};

pub fn bad_argument(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Argument, message)
}

/// Parses `N` numbers with commas between them.
pub fn numbers<const N: usize>(text: &str) -> std::result::Result<[f64; N], String> {
    let parse = |word: &str| word.trim().parse().ok().filter(|value: &f64| value.is_finite());
    let all: Option<Vec<f64>> = text.split(',').map(parse).collect();
    all.and_then(|all| all.try_into().ok()).ok_or(format!("give {N} number(s), parted by commas"))
}

/// The tag or region that `word` gives by name or by number, among those in use.
pub fn label(
    word: &str,
    what: &str,
    names: &BTreeMap<i32, String>,
    used: &BTreeSet<i32>,
) -> Result<i32> {
    let by_name =
        used.iter().copied().find(|number| names.get(number).is_some_and(|name| name == word));
    by_name.or(word.parse().ok().filter(|number| used.contains(number))).ok_or_else(|| {
        let known: Vec<_> = used.iter().take(20).map(|&number| named(number, names)).collect();
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        bad_argument(format!("the mesh has no {what} \"{word}\"; it has {known}"))
    })
}

pub fn named(number: i32, names: &BTreeMap<i32, String>) -> String {
    names.get(&number).map_or(number.to_string(), |name| format!("{number} \"{name}\""))
}
