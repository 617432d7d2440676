//! Checkpoints: all of a mesh's state as bytes, which any processor can load.
//!
//! The frame, which no version changes: the mark, the version, the length of the whole, the
//! content, and a CRC-32 of all that.

use super::{Mesh, Method, Placed};
use crate::curve::Curve;
use crate::deform::Memory;
use crate::error::{Error, ErrorKind, Result, refusal};
use crate::memory::ensure_room;
use crate::mesh::{Reader, Store, Stored, TrackId, Writer, ensure, malformed};
use crate::options::{Options, Value};
use crate::report::Report;
use std::collections::BTreeMap;

const MARK: &[u8; 8] = b"INLAYCKP";
/// Version 2 adds the reference mesh of the size field, after all that version 1 has.
const VERSION: u32 = 2;
const LENGTH_AT: usize = MARK.len() + size_of::<u32>();
const HEAD: usize = LENGTH_AT + size_of::<u64>();
const TAIL: usize = size_of::<u32>();

impl Mesh {
    /// The whole state: the background, the placed curves with their options, the report, and the
    /// change that has not been taken. The same state gives the same bytes.
    pub fn save_checkpoint(&self) -> Result<Vec<u8>> {
        let mut writer = Writer::default();
        writer.bytes(MARK);
        writer.put(&(VERSION, 0u64));
        self.write_content(&mut writer)?;
        writer.put(&0u32);
        let mut bytes = writer.finish()?;
        let length = bytes.len();
        bytes[LENGTH_AT..HEAD].copy_from_slice(&(length as u64).to_le_bytes());
        let (summed, tail) = bytes.split_at_mut(length - TAIL);
        tail.copy_from_slice(&crc32fast::hash(summed).to_le_bytes());
        Ok(bytes)
    }

    /// The mesh that was saved, on which the same calls give the same bits. Bytes after the
    /// checkpoint's end are ignored.
    pub fn load_checkpoint(bytes: &[u8]) -> Result<Self> {
        let (version, content) = content_of(bytes)?;
        let mut reader = Reader(content);
        let mesh =
            Self::read_content(&mut reader, version).map_err(|error| match error.kind() {
                ErrorKind::File | ErrorKind::Limit => error,
                _ => Error::new(ErrorKind::File, format!("the checkpoint is malformed: {error}")),
            })?;
        ensure(reader.0.is_empty()).map(|()| mesh)
    }

    /// As `clone`, but a lack of memory is a refusal.
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            store: self.store.try_clone()?,
            placed: self.placed.clone(),
            names: self.names.clone(),
            report: self.report.clone(),
            deformation: self.deformation.clone(),
        })
    }

    fn write_content(&self, writer: &mut Writer) -> Result<()> {
        let Self { store, placed, names, report, deformation } = self;
        writer.put(store);
        writer.put(&placed.len());
        for (tag, Placed { curve: _, options, method, tracks }) in placed {
            writer.put(&(*tag, *method == Method::Conforming));
            writer.put(options);
            writer.put(tracks);
        }
        for names in [&names.regions, &names.tags] {
            writer.list(names.iter().map(|(&number, name)| (number, name.clone())));
        }
        writer.put(report);
        writer.put(&deformation.to_bytes()?);
        store.background().write_reference(writer);
        Ok(())
    }

    fn read_content(reader: &mut Reader, version: u32) -> Result<Self> {
        let mut mesh = Self::from_store(reader.get()?);
        mesh.placed = read_placed(reader, &mesh.store)?;
        if mesh.placed.values().any(|placed| placed.inside().is_some()) {
            ensure_room(mesh.store.room_for_restoring_regions())?;
        }
        mesh.store
            .restore_regions(mesh.placed.iter().map(|(&tag, p)| (tag, p.inside())).collect())?;
        for names in [&mut mesh.names.regions, &mut mesh.names.tags] {
            names.extend(reader.get::<Vec<(i32, String)>>()?);
        }
        mesh.report = reader.get()?;
        mesh.deformation = Memory::from_bytes(&reader.get::<Vec<u8>>()?)?;
        if version >= 2 {
            mesh.store.read_reference(reader)?;
        }
        Ok(mesh)
    }
}

/// Checks the frame, and gives the version and the content.
fn content_of(bytes: &[u8]) -> Result<(u32, &[u8])> {
    let given = bytes.len();
    if given < HEAD + TAIL || !bytes.starts_with(MARK) {
        return Err(refusal!(File, "these {given} bytes are no checkpoint of Inlay's"));
    }
    let (version, length): (u32, u64) = Reader(&bytes[MARK.len()..]).get()?;
    if length > given as u64 {
        return Err(refusal!(
            File,
            "the checkpoint is cut short or damaged: it should have {length} bytes, but has {given}"
        ));
    }
    let (summed, tail) = bytes.split_at((length as usize).max(HEAD + TAIL) - TAIL);
    if Reader(tail).get::<u32>()? != crc32fast::hash(summed) {
        return Err(refusal!(
            File,
            "the checkpoint is damaged: its checksum is wrong; load an earlier one"
        ));
    }
    if !(1..=VERSION).contains(&version) {
        return Err(refusal!(
            File,
            "the checkpoint has format {version}, but this release of Inlay reads only formats 1 \
             to {VERSION}; load it with the release that saved it, or a later one"
        ));
    }
    Ok((version, &summed[HEAD..]))
}

fn read_placed(reader: &mut Reader, store: &Store) -> Result<BTreeMap<i32, Placed>> {
    let mut placed = BTreeMap::new();
    for _ in 0..reader.get::<usize>()? {
        let (tag, conforms): (i32, bool) = reader.get()?;
        let (options, tracks): (Options, Vec<TrackId>) = reader.get()?;
        ensure(tracks.iter().all(|&id| store.has_track(id) && store.track(id).tag == tag))?;
        let curve =
            Curve::from_paths(tracks.iter().map(|&id| store.track(id).path.clone()).collect());
        let method = if conforms { Method::Conforming } else { Method::Insertion };
        placed.insert(tag, Placed { curve, options, method, tracks });
    }
    Ok(placed)
}

/// Options and reports are stored by key, so new keys need no new format.
impl Stored for Options {
    fn write(&self, writer: &mut Writer) {
        writer.put(&self.values().len());
        for (&key, value) in self.values() {
            writer.put(&(key.to_owned(), matches!(value, Value::Text(_))));
            match value {
                Value::Number(number) => writer.put(number),
                Value::Text(text) => writer.put(text),
            }
        }
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let mut options = Self::new();
        for _ in 0..reader.get::<usize>()? {
            match reader.get::<(String, bool)>()? {
                (key, true) => options.set_text(&key, &reader.get::<String>()?)?,
                (key, false) => options.set_real(&key, reader.get()?)?,
            };
        }
        Ok(options)
    }
}

impl Stored for Report {
    fn write(&self, writer: &mut Writer) {
        writer.put(&self.values().count());
        for (key, value) in self.values() {
            writer.put(&(key.to_owned(), value));
            writer.slice(self.places(key).unwrap_or_default());
        }
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let mut report = Self::default();
        for _ in 0..reader.get::<usize>()? {
            let ((key, value), places): ((String, f64), _) = reader.get()?;
            let mut known = Self::table().iter().flat_map(|topic| topic.1);
            let key = known.find(|one| one.key == key).ok_or_else(malformed)?;
            report.set_with_places(key, value, places);
        }
        Ok(report)
    }
}
