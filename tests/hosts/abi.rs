//! Guards what hosts depend on. `abi.txt` has a line for each call, callback, constant and key.
//! `make generate` adds lines but never takes one away, so a removal or a change fails here.

use crate::generated::{interface, keep_fresh};
use crate::generator::model::{Argument, Call, Element, Flow, Returns};
use crate::tools::source;
use inlay::{OptionKind, Options, Report};
use std::{collections::BTreeSet, fs};

const RECORD: &str = "tests/hosts/abi.txt";

/// Names, shapes and marks count too, since the Fortran and C++ signatures follow from them.
fn describe(argument: &Argument) -> String {
    let space = if argument.c_type.ends_with('*') { "" } else { " " };
    let mut text = format!("{}{space}{}", argument.c_type, argument.name);
    text.extend(argument.extents.iter().map(|extent| format!("[{}]", extent.plain())));
    let marks = [
        (argument.may_be_null, "?"),
        (argument.element == Element::Flag, " flag"),
        (argument.flow == Flow::InPlace, " in place"),
        (argument.is_strided, " strided"),
        (argument.is_kept, " kept"),
    ];
    text.extend(marks.into_iter().filter_map(|(is_set, mark)| is_set.then_some(mark)));
    text
}

fn signature(what: &str, call: &Call) -> String {
    let arguments: Vec<_> = call.arguments.iter().map(describe).collect();
    let result = match call.returns {
        Returns::Status => "",
        Returns::Text => " -> text",
        Returns::Nothing => " -> void",
    };
    format!("{what} inlay_{}({}){result}", call.name, arguments.join(", "))
}

fn present_lines() -> BTreeSet<String> {
    let (interface, mut lines) = (interface(), BTreeSet::new());
    lines.extend(interface.calls.iter().map(|call| signature("call", call)));
    lines.extend(interface.callbacks.iter().map(|callback| signature("callback", callback)));
    lines.extend(interface.constants.iter().map(|c| format!("constant {} {}", c.name, c.value)));
    for spec in Options::table().iter().flat_map(|(_, specs)| *specs) {
        let values = match spec.kind {
            OptionKind::Real { .. } => &["(real)"],
            OptionKind::Integer { .. } => &["(integer)"],
            OptionKind::Flag { .. } => &["(flag)"],
            OptionKind::Choice(words) => words,
            _ => &["(text)"],
        };
        lines.extend(values.iter().map(|value| format!("option {} {value}", spec.key)));
    }
    let keys = Report::table().iter().flat_map(|(_, keys)| *keys);
    lines.extend(keys.map(|key| format!("report {}", key.key)));
    lines
}

#[test]
fn nothing_is_removed_or_changed() {
    let (record, present) = (fs::read_to_string(source(RECORD)).unwrap(), present_lines());
    let lost: Vec<_> = record.lines().filter(|&line| !present.contains(line)).collect();
    assert!(
        lost.is_empty(),
        "hosts depend on these, which are gone or changed:\n{}\nKeep them, and add new ones beside \
         them. Only a line that was never released may be deleted from {RECORD}.",
        lost.join("\n")
    );
    keep_fresh(RECORD, &present.into_iter().map(|line| line + "\n").collect::<String>());
}
