//! Reads whole files, and replaces files only once their new content is safely written.

use super::limits::{MEBIBYTE, reserve};
use crate::error::{Error, Result, refusal};
use crate::options::{Options, files::MAX_FILE_SIZE};
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

pub(super) fn load(path: &Path, options: &Options) -> Result<Vec<u8>> {
    let failure = |error: io::Error| match error.kind() {
        ErrorKind::OutOfMemory => refusal!(Limit, "there is no memory to read it"),
        _ => refusal!(File, "cannot read it: {error}"),
    };
    let mebibytes = options.real(&MAX_FILE_SIZE);
    let limit = (mebibytes * MEBIBYTE) as u64;
    let file = File::open(path).map_err(failure)?;
    let size = file.metadata().map_err(failure)?.len();
    let mut bytes = Vec::new();
    if size <= limit {
        reserve(&mut bytes, usize::try_from(size).unwrap_or(usize::MAX))?;
        // A pipe has no size.
        file.take(limit + 1).read_to_end(&mut bytes).map_err(failure)?;
    }
    if size.max(bytes.len() as u64) > limit {
        return Err(refusal!(Limit, "it is over {mebibytes} MiB; raise the option max_file_size"));
    }
    Ok(bytes)
}

/// Enough of a file to tell its format. A pipe is left unread.
pub(super) fn load_start(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path.is_file() {
        File::open(path)?.take(1 << 16).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

pub(super) fn check_folder(path: &Path) -> Result<()> {
    match path.parent().filter(|folder| !(folder.as_os_str().is_empty() || folder.is_dir())) {
        Some(folder) => {
            Err(refusal!(File, "cannot write it: there is no folder {}", folder.display()))
        }
        None => Ok(()),
    }
}

/// The file beside `path` with another suffix, in the same case as its own.
pub(super) fn companion(path: &Path, suffix: &str) -> PathBuf {
    let own = path.extension().unwrap_or_default().to_string_lossy();
    if own.eq_ignore_ascii_case(suffix) {
        path.to_owned()
    } else if own.chars().any(char::is_uppercase) && !own.chars().any(char::is_lowercase) {
        path.with_extension(suffix.to_uppercase())
    } else {
        path.with_extension(suffix)
    }
}

/// The companion of `path` that exists, in either case.
pub(super) fn find_companion(path: &Path, suffix: &str) -> Option<PathBuf> {
    let others = [suffix, &suffix.to_uppercase()].map(|suffix| path.with_extension(suffix));
    [companion(path, suffix)].into_iter().chain(others).find(|path| path.exists())
}

/// Puts the file's name before a message.
pub(super) fn in_file(path: &Path) -> impl Fn(Error) -> Error {
    move |error| error.within(path.display())
}

fn write_failure(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::OutOfMemory => refusal!(Limit, "there is no memory to write it"),
        _ => refusal!(File, "cannot write it: {error}"),
    }
}

/// Files that are written under temporary names, and take their own together. Dropping it
/// removes them.
#[derive(Default)]
pub(super) struct Staging {
    renames: Vec<(PathBuf, PathBuf)>,
}

impl Staging {
    pub(super) fn write(
        &mut self,
        path: &Path,
        content: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let mut attempt = || {
            let (file, is_replacement) = self.open(path)?;
            let mut writer = BufWriter::with_capacity(1 << 16, file);
            content(&mut writer)?;
            writer.flush()?;
            // Otherwise a power cut could leave neither the old content nor the new.
            if is_replacement { writer.get_ref().sync_data() } else { Ok(()) }
        };
        attempt().map_err(write_failure)
    }

    fn open(&mut self, path: &Path) -> io::Result<(File, bool)> {
        let old = fs::metadata(path).ok();
        if let Some(old) = &old {
            // This refuses a folder or a write-protected file, as renaming would not.
            let file = File::options().write(true).open(path)?;
            if !old.is_file() {
                return Ok((file, false));
            }
        }
        // A symbolic link is kept, and its target replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let mut number = 0u64;
        loop {
            let name = format!(".inlay-{}-{number}.tmp", std::process::id());
            let temporary = target.with_file_name(name);
            match File::create_new(&temporary) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                file => {
                    let file = file?;
                    self.renames.push((temporary, target));
                    if let Some(old) = &old {
                        // Some file systems have no permissions to set.
                        let _ = file.set_permissions(old.permissions());
                    }
                    return Ok((file, old.is_some()));
                }
            }
        }
    }

    pub(super) fn commit(mut self) -> Result<()> {
        while let Some((temporary, target)) = self.renames.last() {
            fs::rename(temporary, target).map_err(write_failure)?;
            self.renames.pop();
        }
        Ok(())
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        for (temporary, _) in &self.renames {
            let _ = fs::remove_file(temporary);
        }
    }
}
