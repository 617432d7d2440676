//! Writes the pages that list the options and the report keys.

use inlay::{OptionKind, Options, Report};

const OPTIONS: &str = "\
# Options

<!-- Generated from src/options by `make generate`; do not edit. -->

Set these on an options handle, by key, with `inlay_options_set_real`, `inlay_options_set_integer` or
`inlay_options_set_text`. Each call reads the options that concern it and ignores the rest. A flag is
0 or 1, and ranges include their ends. h is the local edge length of the background mesh.
";

const REPORT: &str = "\
# Report keys

<!-- Generated from src/report by `make generate`; do not edit. -->

A mesh keeps the report of its last operation. Read a value with `inlay_mesh_get_report_real` or
`inlay_mesh_get_report_integer`, and the places under a key with `inlay_mesh_get_report_places`. A key
that the operation did not report is refused.
";

pub fn options() -> String {
    let mut page = OPTIONS.to_owned();
    for (topic, specs) in Options::table().iter().filter(|(_, specs)| !specs.is_empty()) {
        page += &format!(
            "\n## {topic}\n\n| Key | Default | Values | Meaning |\n| --- | --- | --- | --- |\n"
        );
        for spec in *specs {
            let (default, values) = default_and_values(spec.kind);
            page += &format!("| `{}` | {default} | {values} | {} |\n", spec.key, cell(spec.help));
        }
    }
    page
}

pub fn report() -> String {
    let mut page = REPORT.to_owned();
    for (topic, keys) in Report::table() {
        page += &format!("\n## {topic}\n\n| Key | Meaning |\n| --- | --- |\n");
        page.extend(keys.iter().map(|key| format!("| `{}` | {} |\n", key.key, cell(key.help))));
    }
    page
}

fn cell(text: &str) -> String {
    text.replace('|', "\\|")
}

fn default_and_values(kind: OptionKind) -> (String, String) {
    let whole = |value: i32| match value {
        i32::MAX => "2³¹ − 1".to_owned(),
        i32::MIN => "−2³¹".to_owned(),
        _ => value.to_string(),
    };
    let real = |value: f64| format!("{value:?}").trim_end_matches(".0").replace("inf", "∞");
    match kind {
        OptionKind::Real { default, low, high } => {
            (real(default), format!("{} to {}", real(low), real(high)))
        }
        OptionKind::Integer { default, low, high } => {
            (whole(default), format!("whole, {} to {}", whole(low), whole(high)))
        }
        OptionKind::Flag { default } => (u8::from(default).to_string(), "flag".into()),
        OptionKind::Choice(words) => {
            (format!("`{}`", words[0]), format!("`{}`", words.join("`, `")))
        }
        _ => ("empty".into(), "text".into()),
    }
}
