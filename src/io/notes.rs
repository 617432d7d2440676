//! What a reader or writer left out or had to guess, so that nothing is dropped in silence.

use crate::error::{Result, refusal};
use crate::options::{Options, files::STRICT_FILES};

/// More than anyone reads.
const MAX_NOTES: usize = 32;

#[derive(Default)]
pub(super) struct Notes(Vec<String>);

impl Notes {
    pub(super) fn add(&mut self, note: impl std::fmt::Display) {
        if self.0.len() < MAX_NOTES {
            let note = note.to_string();
            if !self.0.contains(&note) {
                self.0.push(note);
            }
        }
    }

    /// The notes, or a refusal if there are some and the caller is strict.
    pub(super) fn finish(self, options: &Options) -> Result<Vec<String>> {
        match self.0.first() {
            Some(note) if options.flag(&STRICT_FILES) => {
                Err(refusal!(File, "{note} (refused because strict_files is set)"))
            }
            _ => Ok(self.0),
        }
    }
}
