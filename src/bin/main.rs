//! The `inlay` program: a thin layer over the library. `docs/program.md` describes it.

mod commands;
mod progress;
mod settings;
mod summary;
mod values;
mod work;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use commands::{convert, deform, distribute, draw, generate, info, place};
use inlay::{Options, Result};
use progress::Progress;
use std::process::ExitCode;
use summary::Summary;

const EXAMPLES: &str = "\
Examples:
  inlay info wing.su2
  inlay insert wing.su2 shock.csv -o out.su2 -o out.svg
  inlay convert wing.su2 -o wing.msh
  inlay insert --help

Exit codes: 0 done, 1 a fault in Inlay, 2 bad arguments, 3 a file cannot be read or written,
4 a bad mesh, 5 a bad curve, 6 no answer exists, 7 a limit would be broken.";

/// Makes the triangle mesh in a file follow curves, changing only the cells near them.
#[derive(Parser)]
#[command(name = "inlay", version, after_help = EXAMPLES, arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print the summary, or the error, as JSON
    #[arg(long, global = true)]
    json: bool,
    /// Print nothing but errors
    #[arg(short, long, global = true, conflicts_with = "json")]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Describe and check mesh files and curve files
    #[command(after_help = info::EXAMPLES)]
    Info(info::Arguments),
    /// Make a mesh follow curves, by remeshing the cells near them
    #[command(after_help = place::INSERT_EXAMPLES)]
    Insert(place::Arguments),
    /// Make a mesh follow curves, by moving vertices only
    #[command(after_help = place::CONFORM_EXAMPLES)]
    Conform(place::ConformArguments),
    /// Move a mesh's vertices to follow its boundary, or to give its cells new sizes
    #[command(after_help = deform::EXAMPLES)]
    Deform(deform::Arguments),
    /// Make a mesh of a rectangle, or of closed contours
    #[command(after_help = generate::EXAMPLES)]
    Generate(generate::Arguments),
    /// Space vertices along a curve or an interval, with some at given places
    #[command(after_help = distribute::EXAMPLES)]
    Distribute(distribute::Arguments),
    /// Write a mesh and its fields in another format
    #[command(after_help = convert::EXAMPLES)]
    Convert(convert::Arguments),
    /// Draw a mesh, or two for comparison, as SVG
    #[command(after_help = draw::EXAMPLES)]
    Draw(draw::Arguments),
}

/// What every command is given.
struct Context {
    options: Options,
    progress: Progress,
    summary: Summary,
}

fn main() -> ExitCode {
    let matches = Arguments::command().mut_subcommands(settings::add_flags).get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let progress = Progress::new(!arguments.quiet);
    let mut context =
        Context { options: progress.options(), progress, summary: Summary::default() };
    let outcome = settings::apply(&matches, &mut context.options)
        .and_then(|()| run(&arguments.command, &mut context));
    context.progress.finish();
    if !arguments.quiet {
        context.summary.print(arguments.json, outcome.as_ref().err());
    }
    outcome.map_or_else(|error| summary::fail(&error), |()| ExitCode::SUCCESS)
}

fn run(command: &Command, context: &mut Context) -> Result<()> {
    match command {
        Command::Info(arguments) => info::run(arguments, context),
        Command::Insert(arguments) => place::insert(arguments, context),
        Command::Conform(arguments) => place::conform(arguments, context),
        Command::Deform(arguments) => deform::run(arguments, context),
        Command::Generate(arguments) => generate::run(arguments, context),
        Command::Distribute(arguments) => distribute::run(arguments, context),
        Command::Convert(arguments) => convert::run(arguments, context),
        Command::Draw(arguments) => draw::run(arguments, context),
    }
}
