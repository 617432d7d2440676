//! `inlay insert` and `inlay conform`.

use crate::Context;
use crate::summary::short;
use crate::values::{bad_argument, named};
use crate::work::{self, Carriage, Work};
use inlay::{Breach, Curve, Mesh, Options, Result};
use serde_json::json;
use std::path::{Path, PathBuf};

pub const INSERT_EXAMPLES: &str = "\
Examples:
  inlay insert wing.su2 shock.csv -o out.su2
  inlay insert rock.msh fault1.xy fault2.xy --tag 20,21 -o out.msh -o out.svg --zoom curve
  inlay insert box.vtu naca2412.dat --max-spacing 0.01 --min-angle 30 -o out.vtu";

pub const CONFORM_EXAMPLES: &str = "\
Examples:
  inlay conform box.msh bubble.xy -o out.msh
  inlay conform box.vtu naca2412.dat --inside-region 2 -o out.vtu -o out.svg";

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

#[derive(clap::Args)]
#[group(skip)]
pub struct ConformArguments {
    #[command(flatten)]
    placing: Arguments,
    /// Only list the cells that break the conditions under which conforming is proved to succeed
    #[arg(long, conflicts_with = "output")]
    check: bool,
}

type Method = fn(&mut Mesh, &[(&Curve, i32)], &Options) -> Result<()>;

pub fn insert(arguments: &Arguments, context: &mut Context) -> Result<()> {
    place(arguments, Mesh::insert_curves, context)
}

pub fn conform(arguments: &ConformArguments, context: &mut Context) -> Result<()> {
    if !arguments.check {
        return place(&arguments.placing, Mesh::conform_curves, context);
    }
    let mesh = Work::start(&arguments.placing.work, context)?.mesh;
    for path in &arguments.placing.curves {
        let breaches = mesh.check_conforming(&context.read_curve(path)?.curve, &context.options)?;
        context.summary.say(format!(
            "{}: {} breach(es) of the conditions",
            path.display(),
            breaches.len()
        ));
        if let Some(size) =
            breaches.iter().map(|one| one.size).filter(|&size| size > 0.0).reduce(f64::min)
        {
            context.summary.say(format!("  the strictest needs edges of at most {}", short(size)));
        }
        let describe = |one: &Breach| json!({ "triangle": one.triangle + mesh.index_base(), "condition": one.condition, "size": one.size });
        let breaches: Vec<_> = breaches.iter().map(describe).collect();
        context
            .summary
            .append("curves", json!({ "path": path.to_string_lossy(), "breaches": breaches }));
    }
    Ok(())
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
