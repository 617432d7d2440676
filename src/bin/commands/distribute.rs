//! `inlay distribute`.

use crate::Context;
use crate::summary::short;
use crate::values::{bad_argument, numbers};
use clap::{ArgGroup, ValueEnum};
use inlay::{Constraints, Fit, Proposal, Result, read_rows, write_rows};
use serde_json::json;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  inlay distribute --hardpoints 0,0.33,1 -n 11
  inlay distribute naca2412.dat -n 121 --first 0.002 --last 0.002 --point 0,0 -o surface.xy
  inlay distribute wall.xy -n 41 --ratio 1.05 --fix neighbour.xy --fit snap -o wall.csv";

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Share the edges among the intervals between hardpoints, and stretch them to fit
    Smooth,
    /// Move one vertex to each hardpoint, and leave the others
    Snap,
}

#[derive(clap::Args)]
#[group(skip)]
#[command(group(ArgGroup::new("line").required(true).multiple(true).args(["curve", "hardpoints"])))]
#[command(group(ArgGroup::new("ends").multiple(true).args(["first", "last"]).conflicts_with_all(["ratio", "like", "proposed"])))]
pub struct Arguments {
    /// The curve, whose ends and corners are hardpoints. Without it the result is numbers
    curve: Option<PathBuf>,
    /// How many vertices. On a closed curve the last repeats the first
    #[arg(short = 'n', long, value_name = "N", required_unless_present = "proposed")]
    vertices: Option<u32>,
    /// Values that must be vertices: arc lengths on a curve, or else rising and with both ends
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', allow_hyphen_values = true)]
    hardpoints: Vec<f64>,
    /// A place whose closest point on the curve must be a vertex. May be repeated
    #[arg(long, value_name = "X,Y", value_parser = numbers::<2>, allow_hyphen_values = true, requires = "curve")]
    point: Vec<[f64; 2]>,
    /// Put no vertex between these two values. May be repeated
    #[arg(long, value_name = "A,B", value_parser = numbers::<2>, allow_hyphen_values = true)]
    lock: Vec<[f64; 2]>,
    /// A piece that is already meshed: rows of x and y on a curve, or else of values
    #[arg(long, value_name = "FILE")]
    fix: Vec<PathBuf>,
    /// Propose this length for the first edge
    #[arg(long, value_name = "LENGTH")]
    first: Option<f64>,
    /// Propose this length for the last edge
    #[arg(long, value_name = "LENGTH")]
    last: Option<f64>,
    /// Grow from that one end in a constant ratio, and not by the hyperbolic tangent
    #[arg(long, requires = "ends")]
    geometric: bool,
    /// Propose edges that are each this many times the one before
    #[arg(long, value_name = "NUMBER", conflicts_with_all = ["like", "proposed"])]
    ratio: Option<f64>,
    /// Propose the proportions of these values, one to a row
    #[arg(long, value_name = "FILE", conflicts_with = "proposed")]
    like: Option<PathBuf>,
    /// Take those proportions backwards
    #[arg(long, requires = "like")]
    reversed: bool,
    /// Propose just these values, one to a row
    #[arg(long, value_name = "FILE", conflicts_with = "vertices")]
    proposed: Option<PathBuf>,
    /// How the proposal is made to meet the hardpoints
    #[arg(long, value_name = "HOW", default_value = "smooth")]
    fit: Method,
    /// Where to write the vertices [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<()> {
    let constraints = constrain(arguments, context)?;
    let proposed = propose(arguments, constraints.range(), context)?;
    let fit = if matches!(arguments.fit, Method::Snap) { Fit::Snap } else { Fit::Smooth };
    context.progress.stage("Distributing");
    let distribution = constraints.solve(fit, &proposed, &context.options)?;
    let values = distribution.values();
    context.summary.set("values", values);
    context.summary.set("hardpoint_vertices", distribution.mapping());
    context.summary.set("cost", distribution.cost());
    if arguments.output.is_some() {
        let edges = || values.windows(2).map(|two| two[1] - two[0]);
        let [shortest, longest] =
            [f64::min, f64::max].map(|pick| short(edges().fold(f64::NAN, pick)));
        let (count, hardpoints) = (values.len(), constraints.hardpoints().len());
        context.summary.say(format!(
            "{count} vertices, {hardpoints} at hardpoints; edges from {shortest} to {longest}"
        ));
    }
    if arguments.curve.is_none() {
        return give_rows(values.as_chunks::<1>().0, arguments, context);
    }
    let points = distribution.points()?;
    context.summary.set("points", json!(points));
    give_rows(&points, arguments, context)
}

fn constrain(arguments: &Arguments, context: &mut Context) -> Result<Constraints> {
    let mut constraints = match &arguments.curve {
        Some(path) => Constraints::on_curve(&context.read_curve(path)?.curve)?,
        None => Constraints::new(&arguments.hardpoints, None)?,
    };
    let options = &context.options;
    if arguments.curve.is_some() {
        constraints.add_hardpoints(&arguments.hardpoints, options)?;
        constraints.add_points(&arguments.point, options)?;
    }
    for ends in &arguments.lock {
        constraints.fix_values(ends, options)?;
    }
    for path in &arguments.fix {
        match arguments.curve {
            Some(_) => constraints.fix_points(&read_rows(path, options)?, options)?,
            None => {
                constraints.fix_values(read_rows::<1>(path, options)?.as_flattened(), options)?
            }
        }
    }
    Ok(constraints)
}

fn propose(arguments: &Arguments, range: [f64; 2], context: &Context) -> Result<Vec<f64>> {
    let file = arguments.proposed.as_ref().or(arguments.like.as_ref());
    let source = file
        .map(|path| read_rows::<1>(path, &context.options))
        .transpose()?
        .map(Vec::into_flattened);
    let Some(count) = arguments.vertices else {
        return source.ok_or_else(|| bad_argument("give --vertices or --proposed"));
    };
    let ends = [arguments.first, arguments.last].map(Option::unwrap_or_default);
    let proposal = match (&source, arguments.ratio) {
        (Some(source), _) => Proposal::Copy { source, reversed: arguments.reversed },
        (_, Some(ratio)) => Proposal::Ratio(ratio),
        _ if arguments.geometric => Proposal::Geometric(ends),
        _ if ends != [0.0; 2] => Proposal::Tanh(ends),
        _ => Proposal::Uniform,
    };
    proposal.values(range, count as usize)
}

fn give_rows<const N: usize>(
    rows: &[[f64; N]],
    arguments: &Arguments,
    context: &mut Context,
) -> Result<()> {
    match &arguments.output {
        Some(path) => write_rows(path, rows).map(|()| context.summary.wrote(path))?,
        None => rows
            .iter()
            .for_each(|row| context.summary.say(row.map(|value| format!("{value:?}")).join(" "))),
    }
    Ok(())
}
