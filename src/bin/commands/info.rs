//! `inlay info`.

use crate::Context;
use crate::summary::{place, short};
use crate::values::named;
use inlay::{Curve, FieldLocation, MeshFile, Result};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// JSON lists all the regions and tags, and text no more than this.
const MAX_LISTED: usize = 30;

pub const EXAMPLES: &str = "\
Examples:
  inlay info wing.su2
  inlay info naca2412.dat coast.geojson
  inlay info wing.msh --json";

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Meshes and curves
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<()> {
    for path in &arguments.files {
        let describe = if MeshFile::recognises(path) { describe_mesh } else { describe_curve };
        let mut entry = describe(path, context)?;
        entry["path"] = path.to_string_lossy().into();
        context.summary.append("files", entry);
    }
    Ok(())
}

fn describe_mesh(path: &Path, context: &mut Context) -> Result<Value> {
    let file = context.read_mesh(path)?;
    let (data, format) = (file.data(), file.format().unwrap_or_default());
    let (vertices, triangles) = (data.vertices.len(), data.triangles.len());
    context.summary.say(format!(
        "{}: a {format} mesh of {vertices} vertices and {triangles} triangles",
        path.display()
    ));
    let mesh = context.check_mesh(&file, path)?;
    let (quality, bounds) = (mesh.quality(), describe_bounds(&data.vertices, context));
    let boundary_edges = mesh.neighbours().flatten().filter(Option::is_none).count();
    context.summary.say(format!("  area {}, {boundary_edges} boundary edges", short(quality.area)));
    let mut figures = json!({ "area": quality.area, "mean_quality": quality.mean_quality });
    for (key, label) in
        [("angle", "angles in degrees"), ("edge", "edge lengths"), ("area", "cell areas")]
    {
        let [low, high] = ["min", "max"].map(|end| format!("{end}_{key}"));
        let (least, most) = (quality.get(&low)?.0, quality.get(&high)?.0);
        context.summary.say(format!("  {label}: {} to {}", short(least), short(most)));
        (figures[low], figures[high]) = (least.into(), most.into());
    }
    figures["min_altitude"] = quality.min_altitude.value.into();
    Ok(json!({
        "kind": "mesh",
        "format": format,
        "vertices": vertices,
        "triangles": triangles,
        "boundary_edges": boundary_edges,
        "bounds": bounds,
        "quality": figures,
        "regions": describe_labels(mesh.regions(), ["region", "triangles"], &data.names.regions, context),
        "tags": describe_labels(data.tagged_edges.iter().map(|edge| edge.tag), ["tag", "edges"], &data.names.tags, context),
        "fields": describe_fields(&file, context),
    }))
}

/// The least and the greatest, NaN aside.
fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::NAN; 2], |[low, high], value| [low.min(value), high.max(value)])
}

fn describe_bounds(points: &[[f64; 2]], context: &mut Context) -> [f64; 4] {
    let [x, y] = [0, 1].map(|axis| range(points.iter().map(|point| point[axis])));
    context.summary.say(format!("  from {} to {}", place([x[0], y[0]]), place([x[1], y[1]])));
    [x[0], y[0], x[1], y[1]]
}

fn describe_labels(
    labels: impl Iterator<Item = i32>,
    [what, items]: [&str; 2],
    names: &BTreeMap<i32, String>,
    context: &mut Context,
) -> Value {
    let mut counts = BTreeMap::<i32, usize>::new();
    labels.for_each(|label| *counts.entry(label).or_default() += 1);
    for (&number, count) in counts.iter().take(MAX_LISTED) {
        context.summary.say(format!("  {what} {}: {count} {items}", named(number, names)));
    }
    if counts.len() > MAX_LISTED {
        context.summary.say(format!("  and {} more {what}s", counts.len() - MAX_LISTED));
    }
    counts
        .iter()
        .map(|(number, count)| json!({ "number": number, "name": names.get(number), items: count }))
        .collect()
}

fn describe_fields(file: &MeshFile, context: &mut Context) -> Value {
    let describe = |field: &inlay::Field| {
        let (name, components, [low, high]) =
            (&field.name, field.components, range(field.values.iter().copied()));
        let location = if field.location == FieldLocation::Vertices { "vertex" } else { "cell" };
        context.summary.say(format!(
            "  {location} field \"{name}\": {components} component(s), {} to {}",
            short(low),
            short(high)
        ));
        json!({ "name": name, "location": location, "components": components, "min": low, "max": high })
    };
    file.fields.iter().map(describe).collect()
}

fn describe_curve(path: &Path, context: &mut Context) -> Result<Value> {
    let file = context.read_curve(path)?;
    let (points, pieces, splines) = (file.points.concat(), file.points.len(), file.splines);
    let closed = file.curve.pieces().filter(Curve::is_closed).count();
    let (length, corners) = (file.curve.length(), file.curve.corners().len());
    let what = match pieces {
        1 => format!("{} {}", ["an open", "a closed"][closed], ["polyline", "spline"][splines]),
        _ => format!("{pieces} pieces ({closed} closed, {splines} smooth)"),
    };
    context.summary.say(format!("{}: {what} through {} points", path.display(), points.len()));
    let bounds = describe_bounds(&points, context);
    context.summary.say(format!("  length {}, {corners} corner(s)", short(length)));
    Ok(json!({
        "kind": "curve",
        "points": points.len(),
        "pieces": pieces,
        "closed_pieces": closed,
        "splines": splines,
        "corners": corners,
        "length": length,
        "bounds": bounds,
    }))
}
