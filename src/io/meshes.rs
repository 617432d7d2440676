//! Reads and writes a [`Mesh`].

use super::disk::in_file;
use super::format::Format;
use super::mesh_file::{self, MeshFile};
use super::picture::Picture;
use crate::error::Result;
use crate::options::Options;
use crate::placement::Mesh;
use std::path::Path;

impl Mesh {
    /// Reads a mesh with its regions, tags and names. [`MeshFile`] also gives its fields.
    pub fn read(path: impl AsRef<Path>, index_base: u32, options: &Options) -> Result<Self> {
        let file = MeshFile::read_path(path.as_ref(), options, false)?;
        Self::from_data(&file.data, index_base).map_err(in_file(path.as_ref()))
    }

    /// Writes the format that the suffix names, and says what it could not hold. An `.svg` is a
    /// picture of what the placed curves have changed.
    pub fn write(&self, path: impl AsRef<Path>, options: &Options) -> Result<Vec<String>> {
        MeshFile::default().write_with(self, path, options)
    }
}

impl MeshFile {
    /// Writes `mesh` in place of the file's own, with the file's fields. A picture shows no fields.
    pub fn write_with(
        &self,
        mesh: &Mesh,
        path: impl AsRef<Path>,
        options: &Options,
    ) -> Result<Vec<String>> {
        let (path, data) = (path.as_ref(), mesh.try_to_data()?);
        if Format::to_write(path, options).map_err(in_file(path))? != Format::Svg {
            let origin = self.origin.carried(&self.data, &data);
            return mesh_file::write(&data, &self.fields, &origin, path, options);
        }
        let before =
            if self.data.triangles.is_empty() { &mesh.try_background_data()? } else { &self.data };
        let (curve_tags, curves) =
            mesh.placed.iter().map(|(&tag, placed)| (tag, placed.curve.clone())).unzip();
        Picture { mesh: &data, before: Some(before), curves, curve_tags }.write(path, options)?;
        Ok(Vec::new())
    }
}
