//! `inlay draw`. The mesh is not checked, so that a bad one can be looked at.

use crate::Context;
use crate::values::{bad_argument, label};
use inlay::{MeshFile, Picture, Result};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  inlay draw wing.su2 -o wing.svg --colour-by angle --window=-0.2,-0.3,1.2,0.3
  inlay draw wing.su2 shock.csv -o where.svg --zoom curve
  inlay draw out.su2 --before wing.su2 --tag shock -o change.svg --zoom change";

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The mesh: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu
    mesh: PathBuf,
    /// Curves to draw over it
    curves: Vec<PathBuf>,
    /// Where to write the picture, as .svg
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// An earlier mesh, to show beside it with the changed cells coloured
    #[arg(long, value_name = "MESH")]
    before: Option<PathBuf>,
    /// Draw the edges of this tag as a curve; by name or number
    #[arg(long, value_name = "TAG")]
    tag: Vec<String>,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<()> {
    if arguments.output.extension().is_some_and(|suffix| !suffix.eq_ignore_ascii_case("svg")) {
        return Err(bad_argument("pictures are SVG, so the output's name must end in .svg"));
    }
    let file = context.read_mesh(&arguments.mesh)?;
    let before = arguments.before.as_ref().map(|path| context.read_mesh(path)).transpose()?;
    let (data, mut picture) = (file.data(), Picture::new(file.data()));
    picture.before = before.as_ref().map(MeshFile::data);
    for path in &arguments.curves {
        picture.curves.push(context.read_curve(path)?.curve);
    }
    let used = data.tagged_edges.iter().map(|edge| edge.tag).collect();
    for word in &arguments.tag {
        picture.curve_tags.push(label(word, "edge tag", &data.names.tags, &used)?);
    }
    context.write(std::slice::from_ref(&arguments.output), |path, options| {
        picture.write(path, options).map(|()| Vec::new())
    })
}
