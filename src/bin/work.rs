//! A mesh on its way from one file to others, with its fields.

use crate::Context;
use crate::values::{bad_argument, label};
use clap::{Args, ValueEnum};
use inlay::{Change, CurveFile, Field, Mesh, MeshFile, Options, Result};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The arguments of each command that changes a mesh.
#[derive(Args)]
pub struct Arguments {
    /// The mesh: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu
    mesh: PathBuf,
    /// Where to write the result; .svg is a picture. May be repeated, or left out for a trial
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// What becomes of the file's fields [default: ride when deforming to targets, else transfer]
    #[arg(long, value_name = "HOW")]
    fields: Option<Carriage>,
    /// Leave the edges of this tag as they are; by name or number
    #[arg(long, value_name = "TAG")]
    lock_tag: Vec<String>,
    /// Leave the cells of this region as they are; by name or number
    #[arg(long, value_name = "REGION")]
    lock_region: Vec<String>,
    /// Leave the whole boundary as it is
    #[arg(long)]
    lock_boundary: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Carriage {
    /// They stay in space, and are transferred to the new vertices and cells
    Transfer,
    /// Each vertex and cell keeps its values, if the connectivity is unchanged
    Ride,
    /// They are left out
    Drop,
}

pub struct Work<'a> {
    arguments: &'a Arguments,
    pub file: MeshFile,
    pub mesh: Mesh,
}

impl Context {
    pub fn read_mesh(&mut self, path: &Path) -> Result<MeshFile> {
        self.progress.stage(format!("Reading {}", path.display()));
        let file = MeshFile::read(path, &self.options)?;
        self.summary.note(path, file.notes());
        Ok(file)
    }

    /// Checks the file's mesh, and counts its vertices as the file does.
    pub fn check_mesh(&mut self, file: &MeshFile, path: &Path) -> Result<Mesh> {
        self.progress.stage("Checking the mesh");
        Mesh::from_data(file.data(), file.index_base())
            .map_err(|error| error.within(path.display()))
    }

    pub fn read_curve(&mut self, path: &Path) -> Result<CurveFile> {
        self.progress.stage(format!("Reading {}", path.display()));
        let file = CurveFile::read(path, &self.options)?;
        self.summary.note(path, &file.notes);
        Ok(file)
    }

    pub fn check_outputs(&self, paths: &[PathBuf]) -> Result<()> {
        paths.iter().try_for_each(|path| MeshFile::check_destination(path, &self.options))
    }

    /// Runs `write` for each path; it says what the format could not hold.
    pub fn write(
        &mut self,
        paths: &[PathBuf],
        write: impl Fn(&Path, &Options) -> Result<Vec<String>>,
    ) -> Result<()> {
        for path in paths {
            self.progress.stage(format!("Writing {}", path.display()));
            self.summary.note(path, &write(path, &self.options)?);
            self.summary.wrote(path);
        }
        if paths.is_empty() {
            self.summary.say("Nothing was written; add -o FILE");
        }
        Ok(())
    }

    pub fn count(&mut self, vertices: usize, triangles: usize) {
        self.summary.say(format!("Mesh: {vertices} vertices, {triangles} triangles"));
        self.summary.set("vertices", vertices);
        self.summary.set("triangles", triangles);
    }
}

impl<'a> Work<'a> {
    pub fn start(arguments: &'a Arguments, context: &mut Context) -> Result<Self> {
        context.check_outputs(&arguments.output)?;
        let file = context.read_mesh(&arguments.mesh)?;
        let mut work = Self { arguments, mesh: context.check_mesh(&file, &arguments.mesh)?, file };
        for word in &arguments.lock_tag {
            work.mesh.lock_tag(work.tag(word)?)?;
        }
        for word in &arguments.lock_region {
            let region =
                label(word, "region", &work.mesh.names().regions, &work.mesh.regions().collect())?;
            work.mesh.lock_region(region)?;
        }
        if arguments.lock_boundary {
            work.mesh.lock_boundary()?;
        }
        Ok(work)
    }

    pub fn tags(&self) -> BTreeSet<i32> {
        self.file.data().tagged_edges.iter().map(|edge| edge.tag).collect()
    }

    pub fn tag(&self, word: &str) -> Result<i32> {
        label(word, "edge tag", &self.mesh.names().tags, &self.tags())
    }

    /// Reports the last operation, carries the fields across it, and writes the outputs.
    pub fn finish(mut self, carriage: Carriage, context: &mut Context) -> Result<()> {
        context.summary.report(self.mesh.report());
        context.count(self.mesh.vertex_count(), self.mesh.triangle_count());
        match self.arguments.fields.unwrap_or(carriage) {
            _ if self.file.fields.is_empty() => {}
            Carriage::Drop => self.file.fields.clear(),
            Carriage::Ride if self.mesh.take_change().is_reconnected() => {
                return Err(bad_argument(
                    "the cells have changed, so fields cannot ride; use --fields transfer",
                ));
            }
            Carriage::Ride => {}
            Carriage::Transfer => {
                let change = self.mesh.take_change();
                for field in &mut self.file.fields {
                    context.progress.stage("Transferring the fields");
                    transfer(field, &change, &context.options).map_err(|error| {
                        error.within(format_args!("the field \"{}\"", field.name))
                    })?;
                }
            }
        }
        let names: Vec<_> = self.file.fields.iter().map(|field| field.name.as_str()).collect();
        if !names.is_empty() {
            context.summary.say(format!("Fields carried: {}", names.join(", ")));
        }
        context.summary.set("fields", names);
        context.write(&self.arguments.output, |path, options| {
            self.file.write_with(&self.mesh, path, options)
        })
    }
}

fn transfer(field: &mut Field, change: &Change, options: &Options) -> Result<()> {
    let location = field.location;
    let size = change.new_count(location) * field.components;
    field.values.resize(size.max(field.values.len()), 0.0);
    if field.holds_labels() {
        let mut labels: Vec<i32> = field.values.iter().map(|&value| value as i32).collect();
        change.transfer_labels(location, field.components, options, &mut labels)?;
        field.values = labels.into_iter().map(f64::from).collect();
    } else {
        change.transfer_field(location, field.components, options, &mut field.values)?;
    }
    field.values.truncate(size);
    Ok(())
}
