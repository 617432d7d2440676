//! `inlay generate`.

use crate::Context;
use crate::summary::short;
use crate::values::{bad_argument, numbers};
use clap::{ArgGroup, ValueEnum};
use inlay::{Mesh, MeshData, Pattern, Result};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  inlay generate --rectangle 0,0,2,1 --size 0.05 -o box.msh
  inlay generate --rectangle -2,-2,3,2 --size 0.5 --refine 0,0,0.01 --refine 1,0,0.01 -o box.su2
  inlay generate --rectangle -2,-2,3,2 --size 0.5 --for-curve naca2412.dat -o box.vtu
  inlay generate lake.xy island.xy -o lake.msh";

#[derive(Clone, Copy, ValueEnum)]
enum Cells {
    Equilateral,
    Cartesian,
}

#[derive(clap::Args)]
#[group(skip)]
#[command(group(ArgGroup::new("domain").required(true).args(["contours", "rectangle"])))]
pub struct Arguments {
    /// Closed curves, whose points become the boundary; nesting decides what is a hole
    contours: Vec<PathBuf>,
    /// Mesh this rectangle. Its bottom, right, top and left sides get the tags 1 to 4
    #[arg(long, value_name = "XMIN,YMIN,XMAX,YMAX", value_parser = numbers::<4>, allow_hyphen_values = true, requires = "size")]
    rectangle: Option<[f64; 4]>,
    /// The rectangle's edge length; the longest, if it is graded
    #[arg(long, value_name = "LENGTH", conflicts_with = "contours")]
    size: Option<f64>,
    /// The cells of a uniform rectangle [default: equilateral]
    #[arg(long, conflicts_with_all = ["contours", "refine", "for_curve"])]
    pattern: Option<Cells>,
    /// Grade the rectangle to this edge length at this place. May be repeated
    #[arg(long, value_name = "X,Y,LENGTH", value_parser = numbers::<3>, allow_hyphen_values = true, conflicts_with = "contours")]
    refine: Vec<[f64; 3]>,
    /// How much the edge length grows for each unit of distance from those places
    #[arg(long, value_name = "NUMBER", default_value_t = 0.3, requires = "refine")]
    growth: f64,
    /// Grade the rectangle so that it can be conformed to this curve. May be repeated
    #[arg(long, value_name = "CURVE", conflicts_with_all = ["contours", "refine"])]
    for_curve: Vec<PathBuf>,
    /// Where to write the mesh; .svg is a picture. May be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<()> {
    context.check_outputs(&arguments.output)?;
    let mesh = match arguments.rectangle.zip(arguments.size) {
        Some((corners, size)) => mesh_rectangle(corners, size, arguments, context)?,
        None => mesh_contours(&arguments.contours, context)?,
    };
    context.count(mesh.vertex_count(), mesh.triangle_count());
    let angle = mesh.quality().min_angle.value;
    context.summary.say(format!("Smallest angle: {}°", short(angle)));
    context.summary.set("min_angle", angle);
    context.write(&arguments.output, |path, options| mesh.write(path, options))
}

fn mesh_rectangle(
    corners: [f64; 4],
    size: f64,
    arguments: &Arguments,
    context: &mut Context,
) -> Result<Mesh> {
    let (low, high) = ([corners[0], corners[1]], [corners[2], corners[3]]);
    let curves = arguments
        .for_curve
        .iter()
        .map(|path| Ok(context.read_curve(path)?.curve))
        .collect::<Result<Vec<_>>>()?;
    let sizes: Vec<_> = arguments.refine.iter().map(|&[x, y, size]| ([x, y], size)).collect();
    context.progress.stage("Meshing");
    let mut data = match arguments.pattern {
        _ if !curves.is_empty() => MeshData::for_curves(low, high, size, &curves, &context.options),
        _ if !sizes.is_empty() => {
            MeshData::graded_around(low, high, size, &sizes, arguments.growth)
        }
        Some(Cells::Cartesian) => MeshData::rectangle(low, high, size, Pattern::Cartesian),
        _ => MeshData::rectangle(low, high, size, Pattern::Equilateral),
    }?;
    data.names.tags.extend((1..).zip(["bottom", "right", "top", "left"].map(String::from)));
    Mesh::from_data(&data, 0)
}

fn mesh_contours(paths: &[PathBuf], context: &mut Context) -> Result<Mesh> {
    let (mut contours, mut names) = (Vec::new(), Vec::new());
    for path in paths {
        let file = context.read_curve(path)?;
        if !file.curve.is_closed() {
            return Err(bad_argument(format!(
                "{}: the curve is open; add --closed yes to close it",
                path.display()
            )));
        }
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let name =
            |part| if file.points.len() == 1 { stem.to_string() } else { format!("{stem}_{part}") };
        names.extend((1..=file.points.len()).map(name));
        contours.extend(file.points);
    }
    context.progress.stage("Meshing");
    let mut mesh = Mesh::from_contours(
        &contours.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        0,
        &context.options,
    )?;
    mesh.names_mut().tags.extend((1..).zip(names));
    Ok(mesh)
}
