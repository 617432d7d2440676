//! The one table of options, from which defaults, checks and docs come. A file holds each topic.

pub(crate) mod conforming;
pub(crate) mod deformation;
pub(crate) mod distribution;
pub(crate) mod files;
pub(crate) mod insertion;
pub(crate) mod partition;
pub(crate) mod time_loop;
pub(crate) mod transfer;

use crate::error::{Error, Result, refusal};
use std::{collections::BTreeMap, fmt, sync::Arc};

const TOPICS: &[(&str, &[&OptionSpec])] = &[
    ("Insertion", insertion::ALL),
    ("Time loop", time_loop::ALL),
    ("Field transfer", transfer::ALL),
    ("Conforming", conforming::ALL),
    ("Deformation", deformation::ALL),
    ("Distribution", distribution::ALL),
    ("Files and pictures", files::ALL),
    ("Partitions", partition::ALL),
];

/// The values an option takes, and its default. Bounds are inclusive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum OptionKind {
    /// A real number.
    Real { default: f64, low: f64, high: f64 },
    /// A whole number.
    Integer { default: i32, low: i32, high: i32 },
    /// 0 or 1.
    Flag { default: bool },
    /// One of these words; the first is the default.
    Choice(&'static [&'static str]),
    /// Any text; empty by default.
    Text,
}

/// One row of the table of options.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct OptionSpec {
    /// The key that setters take.
    pub key: &'static str,
    /// Its values and default.
    pub kind: OptionKind,
    /// What it does.
    pub help: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    Text(String),
}

type Progress = Arc<dyn Fn(f64) -> bool + Send + Sync>;

/// Settings by key. Each call reads the ones that concern it, and ignores the rest.
#[derive(Clone, Default)]
pub struct Options {
    values: BTreeMap<&'static str, Value>,
    progress: Option<Progress>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every option, by topic.
    pub fn table() -> &'static [(&'static str, &'static [&'static OptionSpec])] {
        TOPICS
    }

    /// Sets a real option, or a whole one or a flag if `value` is whole.
    pub fn set_real(&mut self, key: &str, value: f64) -> Result<&mut Self> {
        let spec = find(key)?;
        let (low, high, what) = match spec.kind {
            OptionKind::Real { low, high, .. } => (low, high, "a number"),
            OptionKind::Integer { low, high, .. } => (low.into(), high.into(), "a whole number"),
            OptionKind::Flag { .. } => (0.0, 1.0, "a whole number"),
            _ => return Err(refusal!(Argument, "option \"{key}\" takes text, not a number")),
        };
        let is_real = matches!(spec.kind, OptionKind::Real { .. });
        if !((low..=high).contains(&value) && (is_real || value.fract() == 0.0)) {
            return Err(refusal!(
                Argument,
                "option \"{key}\" takes {what} from {low} to {high}, not {value}"
            ));
        }
        self.values.insert(spec.key, Value::Number(value));
        Ok(self)
    }

    /// Sets a whole option, a flag or a real one.
    pub fn set_integer(&mut self, key: &str, value: i32) -> Result<&mut Self> {
        self.set_real(key, value.into())
    }

    /// Sets an option that takes a word or any text.
    pub fn set_text(&mut self, key: &str, value: &str) -> Result<&mut Self> {
        let spec = find(key)?;
        match spec.kind {
            OptionKind::Choice(words) if !words.contains(&value) => {
                let words = words.join(", ");
                Err(refusal!(Argument, "option \"{key}\" takes one of {words}, not \"{value}\""))
            }
            OptionKind::Choice(_) | OptionKind::Text => {
                self.values.insert(spec.key, Value::Text(value.to_owned()));
                Ok(self)
            }
            _ => Err(refusal!(Argument, "option \"{key}\" takes a number, not text")),
        }
    }

    /// Long calls pass `progress` the fraction done, and are cancelled when it returns false.
    pub fn set_progress(&mut self, progress: impl Fn(f64) -> bool + Send + Sync + 'static) {
        self.progress = Some(Arc::new(progress));
    }

    pub(crate) fn clear_progress(&mut self) {
        self.progress = None;
    }

    /// Tells the caller the fraction done, and fails if the caller cancels.
    pub(crate) fn progress(&self, fraction: f64) -> Result<()> {
        match &self.progress {
            Some(progress) if !progress(fraction) => {
                Err(refusal!(Callback, "the progress callback cancelled the call"))
            }
            _ => Ok(()),
        }
    }

    /// The values that were set, in the order of their keys.
    pub(crate) fn values(&self) -> &BTreeMap<&'static str, Value> {
        &self.values
    }

    pub(crate) fn is_set(&self, spec: &OptionSpec) -> bool {
        self.values.contains_key(spec.key)
    }

    pub(crate) fn real(&self, spec: &OptionSpec) -> f64 {
        match (self.values.get(spec.key), spec.kind) {
            (Some(&Value::Number(value)), _) => value,
            (_, OptionKind::Real { default, .. }) => default,
            (_, OptionKind::Integer { default, .. }) => default.into(),
            (_, OptionKind::Flag { default }) => u8::from(default).into(),
            _ => unreachable!("option {} is not a number", spec.key),
        }
    }

    pub(crate) fn integer(&self, spec: &OptionSpec) -> i32 {
        self.real(spec) as i32
    }

    pub(crate) fn flag(&self, spec: &OptionSpec) -> bool {
        self.real(spec) != 0.0
    }

    pub(crate) fn text(&self, spec: &OptionSpec) -> &str {
        match (self.values.get(spec.key), spec.kind) {
            (Some(Value::Text(value)), _) => value,
            (_, OptionKind::Choice(words)) => words[0],
            _ => "",
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.values.fmt(formatter)
    }
}

fn all() -> impl Iterator<Item = &'static OptionSpec> {
    TOPICS.iter().flat_map(|(_, specs)| specs.iter().copied())
}

fn find(key: &str) -> Result<&'static OptionSpec> {
    all()
        .find(|spec| spec.key == key)
        .ok_or_else(|| unknown_key("option", key, all().map(|spec| spec.key)))
}

/// Refuses `key`, and names the nearest of the known ones.
pub(crate) fn unknown_key<'a>(
    what: &str,
    key: &str,
    known: impl Iterator<Item = &'a str>,
) -> Error {
    let key: String = key.chars().take(80).collect();
    let nearest = known.min_by_key(|one| strsim::osa_distance(one, &key)).unwrap_or_default();
    refusal!(Argument, "there is no {what} \"{key}\"; the nearest is \"{nearest}\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_unique_and_defaults_in_range() {
        for spec in all() {
            assert_eq!(find(spec.key).unwrap(), spec);
            if !matches!(spec.kind, OptionKind::Choice(_) | OptionKind::Text) {
                Options::new().set_real(spec.key, Options::new().real(spec)).unwrap();
            }
        }
    }

    #[test]
    fn a_misspelt_key_is_refused_with_the_nearest() {
        let message = Options::new().set_real("min_angel", 30.0).unwrap_err().to_string();
        assert!(message.ends_with("the nearest is \"min_angle\""), "{message}");
    }

    #[test]
    fn values_of_the_wrong_kind_or_range_are_refused() {
        let mut options = Options::new();
        assert!(options.set_real("min_angle", f64::NAN).is_err());
        assert!(options.set_real("min_angle", 61.0).is_err());
        assert!(options.set_text("min_angle", "30").is_err());
        assert!(options.set_real("keep_counts", 0.5).is_err());
        assert!(options.values().is_empty());
    }
}
