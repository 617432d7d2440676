//! `inlay insert` and `inlay conform`.

use crate::Context;
use crate::values::{bad_argument, named};
use crate::work::{self, Carriage, Work};
use inlay::{Curve, Mesh, Options, Result};
use serde_json::json;
use std::path::{Path, PathBuf};

pub const INSERT_EXAMPLES: &str = "\
Examples:
  inlay insert wing.su2 shock.csv -o out.su2
  inlay insert rock.msh fault1.xy fault2.xy --tag 20,21 -o out.msh -o out.svg --zoom curve
  inlay insert box.vtu naca2412.dat --max-spacing 0.01 --min-angle 30 -o out.vtu";

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    #[command(flatten)]
    work: work::Arguments,
    /// The curves: columns of x and y, airfoils or GeoJSON
    #[arg(required = true)]
    curves: Vec<PathBuf>,
    /// The tag of each curve's edges [default: the next free ones]
    #[arg(long, value_name = "N", value_delimiter = ',', allow_negative_numbers = true)]
    tag: Vec<i32>,
    /// The name of each tag [default: that of the curve's file]
    #[arg(long)]
    name: Vec<String>,
}

type Method = fn(&mut Mesh, &[(&Curve, i32)], &Options) -> Result<()>;

pub fn insert(arguments: &Arguments, context: &mut Context) -> Result<()> {
    place(arguments, Mesh::insert_curves, context)
}

fn place(arguments: &Arguments, method: Method, context: &mut Context) -> Result<()> {
    let count = arguments.curves.len();
    for (flag, given) in [("--tag", arguments.tag.len()), ("--name", arguments.name.len())] {
        if given != 0 && given != count {
            return Err(bad_argument(format!("{flag} has {given} value(s) for {count} curve(s)")));
        }
    }
    let curves = arguments
        .curves
        .iter()
        .map(|path| Ok(context.read_curve(path)?.curve))
        .collect::<Result<Vec<_>>>()?;
    let mut work = Work::start(&arguments.work, context)?;
    let tags =
        if arguments.tag.is_empty() { free_tags(&work, count) } else { arguments.tag.clone() };
    work.mesh.lock_vertices(&work.file.physical_points())?;

    context.progress.stage("Placing the curves");
    method(
        &mut work.mesh,
        &curves.iter().zip(tags.iter().copied()).collect::<Vec<_>>(),
        &context.options,
    )?;

    for (index, (path, tag)) in arguments.curves.iter().zip(tags).enumerate() {
        let name = arguments
            .name
            .get(index)
            .cloned()
            .unwrap_or_else(|| default_name(path, tag, &work.mesh));
        work.mesh.names_mut().tags.insert(tag, name.clone());
        let edges = work.mesh.curve_edges(tag)?.len();
        context.summary.say(format!(
            "{}: {edges} edges under tag {}",
            path.display(),
            named(tag, &work.mesh.names().tags)
        ));
        context.summary.append(
            "curves",
            json!({ "path": path.to_string_lossy(), "tag": tag, "name": name, "edges": edges }),
        );
    }
    work.finish(Carriage::Transfer, context)
}

/// Some solvers number regions and tags in one series, so these clash with neither.
fn free_tags(work: &Work, count: usize) -> Vec<i32> {
    let mut used = work.tags();
    used.extend(work.mesh.names().tags.keys());
    used.extend(work.mesh.regions());
    let highest = used.last().map_or(0, |&last| last.max(0));
    (highest..=i32::MAX)
        .chain(1..highest)
        .filter(|tag| *tag > 0 && !used.contains(tag))
        .take(count)
        .collect()
}

fn default_name(path: &Path, tag: i32, mesh: &Mesh) -> String {
    let (stem, names) = (path.file_stem().unwrap_or_default().to_string_lossy(), mesh.names());
    let is_taken = names.tags.values().chain(names.regions.values()).any(|name| *name == stem);
    if is_taken { format!("{stem}_{tag}") } else { stem.into_owned() }
}
