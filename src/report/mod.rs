//! What the last operation did, by key. A file lists the keys of each topic.

pub(crate) mod conforming;
pub(crate) mod deformation;
pub(crate) mod partition;
pub(crate) mod placement;
pub(crate) mod time_loop;

use crate::error::{Result, refusal};
use crate::options::unknown_key;

const TOPICS: &[(&str, &[&ReportKey])] = &[
    ("Placing curves", placement::ALL),
    ("Time loop", time_loop::ALL),
    ("Conforming", conforming::ALL),
    ("Deformation", deformation::ALL),
    ("Partitions", partition::ALL),
];

/// One row of the table of report keys.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct ReportKey {
    /// The key that getters take.
    pub key: &'static str,
    /// What its value and places mean.
    pub help: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    key: &'static str,
    value: f64,
    places: Vec<[f64; 2]>,
}

/// The figures of one operation. Each has a value, and some also list places.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    entries: Vec<Entry>,
}

impl Report {
    /// Every key, by topic.
    pub fn table() -> &'static [(&'static str, &'static [&'static ReportKey])] {
        TOPICS
    }

    /// The keys that this report has, with their values.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, f64)> + '_ {
        self.entries.iter().map(|entry| (entry.key, entry.value))
    }

    /// The value under `key`. Counts are whole, and yes and no are 1 and 0.
    pub fn value(&self, key: &str) -> Result<f64> {
        Ok(self.entry(key)?.value)
    }

    /// The places under `key`, such as where a target was missed.
    pub fn places(&self, key: &str) -> Result<&[[f64; 2]]> {
        Ok(&self.entry(key)?.places)
    }

    pub(crate) fn set(&mut self, key: &ReportKey, value: f64) {
        self.set_with_places(key, value, Vec::new());
    }

    pub(crate) fn set_with_places(&mut self, key: &ReportKey, value: f64, places: Vec<[f64; 2]>) {
        self.entries.retain(|entry| entry.key != key.key);
        self.entries.push(Entry { key: key.key, value, places });
    }

    /// Records some places, with their number as the value.
    pub(crate) fn set_count(&mut self, key: &ReportKey, places: Vec<[f64; 2]>) {
        self.set_with_places(key, places.len() as f64, places);
    }

    /// Records a target, which was met if it was missed nowhere.
    pub(crate) fn set_target(&mut self, key: &ReportKey, misses: Vec<[f64; 2]>) {
        self.set_with_places(key, u8::from(misses.is_empty()).into(), misses);
    }

    fn entry(&self, key: &str) -> Result<&Entry> {
        self.entries.iter().find(|entry| entry.key == key).ok_or_else(|| {
            let known = || TOPICS.iter().flat_map(|(_, keys)| keys.iter().map(|one| one.key));
            if known().any(|one| one == key) {
                refusal!(Argument, "the last operation on this mesh did not report \"{key}\"")
            } else {
                unknown_key("report key", key, known())
            }
        })
    }
}
