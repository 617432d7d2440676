//! `inlay deform`.

use crate::Context;
use crate::values::{bad_argument, numbers};
use crate::work::{self, Carriage, Work};
use clap::ArgGroup;
use inlay::{FieldLocation, Result, Sizes, read_rows};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  inlay deform wing.su2 --tag airfoil --rotate 20 --about 0.25,0 -o pitched.su2
  inlay deform channel.msh --targets wall.txt -o out.msh
  inlay deform flow.vtu --size-field wanted_area -o adapted.vtu";

#[derive(clap::Args)]
#[group(skip)]
#[command(group(ArgGroup::new("goal").required(true).multiple(true).args(["targets", "tag", "sizes", "size_field"])))]
#[command(group(ArgGroup::new("motion").multiple(true).args(["rotate", "shift"]).requires("tag")))]
pub struct Arguments {
    #[command(flatten)]
    work: work::Arguments,
    /// Rows of a vertex and its new x and y. Vertices count from where the mesh file's do
    #[arg(long, value_name = "FILE")]
    targets: Option<PathBuf>,
    /// Move the edges of this tag as a rigid body; by name or number
    #[arg(long, value_name = "TAG", requires = "motion")]
    tag: Vec<String>,
    /// Turn them counterclockwise
    #[arg(long, value_name = "DEGREES", value_parser = numbers::<1>, allow_negative_numbers = true)]
    rotate: Option<[f64; 1]>,
    /// The centre of that turn [default: 0,0]
    #[arg(long, value_name = "X,Y", value_parser = numbers::<2>, allow_hyphen_values = true, requires = "rotate")]
    about: Option<[f64; 2]>,
    /// Then move them by this much
    #[arg(long, value_name = "X,Y", value_parser = numbers::<2>, allow_hyphen_values = true)]
    shift: Option<[f64; 2]>,
    /// A relative cell area for each vertex, one to a row
    #[arg(long, value_name = "FILE")]
    sizes: Option<PathBuf>,
    /// The same, from a vertex field of the mesh file
    #[arg(long, value_name = "NAME", conflicts_with = "sizes")]
    size_field: Option<String>,
}

type Targets = Vec<(u32, [f64; 2])>;

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<()> {
    let mut work = Work::start(&arguments.work, context)?;
    let mut targets = rigid_targets(arguments, &work)?;
    if let Some(path) = &arguments.targets {
        targets.extend(read_targets(path, &work, context)?);
    }
    let sizes = match (&arguments.sizes, &arguments.size_field) {
        (Some(path), _) => Some(read_rows::<1>(path, &context.options)?.into_flattened()),
        (_, Some(name)) => Some(size_field(name, &work)?),
        _ => None,
    };
    context.progress.stage("Deforming");
    work.mesh.deform(&targets, sizes.as_deref().map(Sizes::AtVertices), &context.options)?;
    work.finish(if targets.is_empty() { Carriage::Transfer } else { Carriage::Ride }, context)
}

fn rigid_targets(arguments: &Arguments, work: &Work) -> Result<Targets> {
    let tags = arguments.tag.iter().map(|word| work.tag(word)).collect::<Result<Vec<_>>>()?;
    let data = work.file.data();
    let edges = data.tagged_edges.iter().filter(|edge| tags.contains(&edge.tag));
    let vertices: BTreeSet<u32> = edges.flat_map(|edge| edge.vertices).collect();
    let (sine, cosine) = libm::sincos(arguments.rotate.unwrap_or_default()[0].to_radians());
    let (about, shift) = (arguments.about.unwrap_or_default(), arguments.shift.unwrap_or_default());
    let target = |vertex: u32| {
        let [x, y] = [0, 1].map(|axis| data.vertices[vertex as usize][axis] - about[axis]);
        (
            vertex,
            [
                about[0] + cosine * x - sine * y + shift[0],
                about[1] + sine * x + cosine * y + shift[1],
            ],
        )
    };
    Ok(vertices.into_iter().map(target).collect())
}

fn read_targets(path: &Path, work: &Work, context: &Context) -> Result<Targets> {
    let first = f64::from(work.mesh.index_base());
    let last = first + work.mesh.vertex_count() as f64 - 1.0;
    let target = |[vertex, x, y]: [f64; 3]| {
        if vertex.fract() == 0.0 && (first..=last).contains(&vertex) {
            return Ok(((vertex - first) as u32, [x, y]));
        }
        Err(bad_argument(format!(
            "{}: there is no vertex {vertex}; the vertices are {first} to {last}",
            path.display()
        )))
    };
    read_rows(path, &context.options)?.into_iter().map(target).collect()
}

fn size_field(name: &str, work: &Work) -> Result<Vec<f64>> {
    let scalars = || {
        work.file
            .fields
            .iter()
            .filter(|field| field.location == FieldLocation::Vertices && field.components == 1)
    };
    scalars().find(|field| field.name == name).map(|field| field.values.clone()).ok_or_else(|| {
        let known: Vec<_> = scalars().map(|field| &field.name).collect();
        bad_argument(format!("the mesh has no scalar vertex field \"{name}\"; it has {known:?}"))
    })
}
