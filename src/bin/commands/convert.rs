//! `inlay convert`.

use crate::Context;
use inlay::Result;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  inlay convert wing.su2 -o wing.msh
  inlay convert wing.msh -o wing.vtu --compress
  inlay convert old.msh -o new.msh --gmsh-version 4.1 --file-encoding binary";

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The mesh: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu
    mesh: PathBuf,
    /// Where to write it; the suffix gives the format. May be repeated
    #[arg(short, long, value_name = "FILE", required = true)]
    output: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<()> {
    context.check_outputs(&arguments.output)?;
    let file = context.read_mesh(&arguments.mesh)?;
    context.count(file.data().vertices.len(), file.data().triangles.len());
    context.write(&arguments.output, |path, options| file.write(path, options))
}
