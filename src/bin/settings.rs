//! Makes a flag of each option in the library's table: `min_angle` is `--min-angle`.

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::{Arg, ArgMatches, Command};
use inlay::{OptionKind, OptionSpec, Options, Result};

/// They describe a host's arrays, which the program has none of.
const WITHOUT_FLAG: [&str; 2] = ["entity_stride", "component_stride"];

fn topics_of(command: &str) -> &'static [&'static str] {
    match command {
        "insert" => &["Insertion", "Time loop", "Field transfer"],
        "conform" => &["Conforming", "Insertion", "Time loop", "Field transfer"],
        "deform" => &["Deformation", "Field transfer"],
        "generate" => &["Deformation", "Conforming", "Insertion"],
        "distribute" => &["Distribution"],
        _ => &[],
    }
}

fn specs_of(command: &str) -> impl Iterator<Item = (&'static str, &'static OptionSpec)> + use<> {
    let topics = topics_of(command).iter().chain(&["Files and pictures"]);
    let rows = topics.flat_map(|topic| Options::table().iter().filter(move |row| row.0 == *topic));
    let specs = rows.flat_map(|&(topic, specs)| specs.iter().map(move |&spec| (topic, spec)));
    specs.filter(|(_, spec)| !WITHOUT_FLAG.contains(&spec.key))
}

pub fn add_flags(command: Command) -> Command {
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let flags = specs_of(command.get_name()).map(|(topic, spec)| flag(spec).help_heading(topic));
    command
        .args(flags)
        .after_help(format!("{examples}\n\n--help also lists the library's options."))
        .after_long_help(examples)
}

fn flag(spec: &OptionSpec) -> Arg {
    let flag = Arg::new(format!("option {}", spec.key))
        .long(spec.key.replace('_', "-"))
        .hide_short_help(true);
    let number = |flag: Arg, name| {
        flag.value_name(name).value_parser(clap::value_parser!(f64)).allow_negative_numbers(true)
    };
    let (flag, default) = match spec.kind {
        OptionKind::Real { default, .. } => {
            (number(flag, "NUMBER"), crate::summary::short(default))
        }
        OptionKind::Integer { default, .. } => (number(flag, "N"), default.to_string()),
        OptionKind::Flag { default } => {
            let flag =
                number(flag, "0|1").num_args(0..=1).require_equals(true).default_missing_value("1");
            (flag, u8::from(default).to_string())
        }
        OptionKind::Choice(words) => (
            flag.value_name("WORD").value_parser(PossibleValuesParser::new(words)),
            words[0].to_owned(),
        ),
        _ => (
            flag.value_name("TEXT").value_parser(ValueParser::string()).allow_hyphen_values(true),
            String::new(),
        ),
    };
    let help = if default.is_empty() {
        spec.help.to_owned()
    } else {
        format!("{} [default: {default}]", spec.help)
    };
    flag.help(wrapped(&help))
}

fn wrapped(text: &str) -> String {
    const WIDTH: usize = 70;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

pub fn apply(matches: &ArgMatches, options: &mut Options) -> Result<()> {
    let Some((command, matches)) = matches.subcommand() else { return Ok(()) };
    for (_, spec) in specs_of(command) {
        let id = format!("option {}", spec.key);
        if let Ok(Some(&value)) = matches.try_get_one::<f64>(&id) {
            options.set_real(spec.key, value)?;
        } else if let Ok(Some(text)) = matches.try_get_one::<String>(&id) {
            options.set_text(spec.key, text)?;
        }
    }
    Ok(())
}
