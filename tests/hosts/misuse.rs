//! Makes every C call with each argument spoiled in turn, under Valgrind.
//!
//! The program is written from the header. A refusal must name the fault that was put in, so a
//! trial cannot pass by tripping over another argument; `sound` says what those are given.

use crate::generated::interface;
use crate::generator::model::*;
use crate::tools::{build, run_in_valgrind, scratch, source};
use std::fs;

/// A C expression for an argument that the call has no cause to refuse.
fn sound(call: &Call, argument: &Argument) -> String {
    let name = argument.name.as_str();
    let value = match (&argument.element, argument.flow) {
        (Element::Handle(kind), Flow::Out) => return format!("&made.{kind}"),
        (Element::Handle(kind), _) if argument.is_array() => {
            let one = format!("the_{kind}()");
            return format!("(const inlay_{kind} *[]){{{one}, {one}, {one}}}");
        }
        (Element::Handle(_), _) if call.name == "mesh_get_crack_pairs" => "cracked_mesh()",
        (Element::Handle(kind), _) => return format!("the_{kind}()"),
        // It stands in for an array, and the two may not both be given.
        (Element::Callback(_), _) if argument.may_be_null => "NULL",
        (Element::Callback(kind), _) => return format!("refusing_{kind}"),
        (Element::Context, _) => "NULL",
        (_, Flow::Out) if call.is_plumbing(argument) => "(void *)&count",
        (_, Flow::Out | Flow::InPlace) => "(void *)outputs",
        (Element::Text, _) => match name {
            "path" => "\"mesh.msh\"",
            "key" if call.name == "block_get_report_integer" => "\"steps\"",
            "key" if call.name.starts_with("block_") => "\"min_quality_before\"",
            "key" if call.name.contains("report") => "\"angle_met\"",
            "key" => "\"min_angle\"",
            _ => "\"name\"",
        },
        (Element::Real, _) if name == "proposed" => "proposal()",
        (Element::Real, _) if argument.is_array() => "reals",
        _ if argument.is_array() => "(const void *)integers",
        (Element::Real, _) if name == "first" || name.ends_with("_min") => "0",
        (Element::Real, _) => "0.5",
        _ => match name {
            _ if name.ends_with("capacity") || name == "n_old" => "ROOM",
            "n_components" | "n_ranks" | "error" | "fit" => "1",
            "tag" => "TAG",
            _ if is_count(call, argument) => "3",
            _ => "0",
        },
    };
    value.into()
}

fn is_count(call: &Call, argument: &Argument) -> bool {
    let mut terms = call.arguments.iter().flat_map(|array| &array.extents).flat_map(|e| &e.0);
    terms.any(|term| matches!(term, Term::Argument(name) if *name == argument.name))
}

/// The bad values of an argument, each with what must come of it, as misuse.h names that.
fn spoiled(call: &Call, argument: &Argument) -> Vec<(String, &'static str)> {
    let each = |values: &[&str], outcome| values.iter().map(|&v| (v.to_owned(), outcome)).collect();
    // An output array may be null if it has nothing to hold.
    let may_be_null = argument.may_be_null || argument.is_array() && argument.flow != Flow::In;
    let null = ("NULL".to_owned(), if may_be_null { "SURVIVES" } else { "IS_NULL" });
    match &argument.element {
        Element::Context => Vec::new(),
        Element::Real if argument.is_value() => each(&["NAN", "-INFINITY"], "SURVIVES"),
        _ if is_count(call, argument) => each(&["-1", "INT32_MIN"], "IS_NEGATIVE"),
        _ if argument.is_value() => each(&["-1", "INT32_MIN", "INT32_MAX"], "SURVIVES"),
        Element::Handle(kind) if argument.flow == Flow::In => {
            let other = if kind == "options" { "the_curve()" } else { "the_options()" };
            let listed = |last: &str| {
                format!("(const inlay_{kind} *[]){{the_{kind}(), the_{kind}(), (void *){last}}}")
            };
            match argument.is_array() {
                true => vec![null, (listed("NULL"), "IS_NULL"), (listed(other), "IS_OTHER_KIND")],
                false => vec![null, (format!("(void *){other}"), "IS_OTHER_KIND")],
            }
        }
        _ => vec![null],
    }
}

fn trials(call: &Call) -> String {
    let mut text = String::new();
    for (place, argument) in call.arguments.iter().enumerate() {
        for (value, outcome) in spoiled(call, argument) {
            let mut actuals: Vec<_> = call.arguments.iter().map(|a| sound(call, a)).collect();
            actuals[place] = value;
            let made = format!("inlay_{}({})", call.name, actuals.join(", "));
            text += &match call.returns {
                Returns::Status => format!("    TRY({outcome}, {made});\n"),
                _ => format!("    {made};\n"),
            };
        }
    }
    text
}

fn program(interface: &Interface) -> String {
    let kinds = || interface.handles.iter().map(|kind| &kind.name);
    let listed: String = kinds().map(|kind| format!(" DO({kind})")).collect();
    let mut text = format!("#define EACH_KIND(DO){listed}\n#include \"misuse.h\"\n");
    for Call { name, arguments, .. } in &interface.callbacks {
        let unused = |a: &Argument| format!("{} {} __attribute__((unused))", a.c_type, a.name);
        let parameters = arguments.iter().map(unused).collect::<Vec<_>>().join(", ");
        text += &format!("int32_t refusing_{name}({parameters}) {{ return 1; }}\n");
    }
    let all: String = interface.calls.iter().map(trials).collect();
    text + &format!("int main(void) {{\n{all}    return finish();\n}}\n")
}

#[test]
fn every_call_survives_each_bad_argument() {
    let directory = scratch("misuse");
    let file = directory.join("misuse.c");
    fs::write(&file, program(&interface())).unwrap();
    let headers = format!("-I{}", source("tests/hosts/programs").display());
    let output = run_in_valgrind(&build(&file, &directory, &["-O0", &headers]), &[], &directory);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    println!("{}", String::from_utf8_lossy(&output.stdout));
}
