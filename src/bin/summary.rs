//! What a command has to say, as lines for people or as JSON. Notes and errors go to standard error.

use inlay::{Entity, Error, ErrorKind, Report};
use serde_json::{Map, Value, json};
use std::io::{Write, stderr, stdout};
use std::path::Path;
use std::process::ExitCode;

#[derive(Default)]
pub struct Summary {
    lines: Vec<String>,
    json: Map<String, Value>,
    notes: Vec<String>,
}

/// A number to five digits.
pub fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.4e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A place, with enough digits to find a cell in map coordinates.
pub fn place(point: [f64; 2]) -> String {
    let [x, y] = point.map(|value| format!("{value:.7e}").parse().unwrap_or(value));
    format!("({x:?}, {y:?})")
}

/// Names come from files, and must not steer the terminal.
fn printable(line: &str) -> String {
    line.replace(char::is_control, "?")
}

impl Summary {
    pub fn say(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.to_owned(), value.into());
    }

    /// Adds to the list under `key`.
    pub fn append(&mut self, key: &str, value: Value) {
        if let Value::Array(list) = self.json.entry(key).or_insert(json!([])) {
            list.push(value);
        }
    }

    pub fn note(&mut self, path: &Path, notes: &[String]) {
        self.notes.extend(notes.iter().map(|note| format!("{}: {note}", path.display())));
    }

    pub fn wrote(&mut self, path: &Path) {
        self.say(format!("Wrote {}", path.display()));
        self.append("written", path.to_string_lossy().into());
    }

    /// Gives JSON the whole report, and people its main figures and each target that was missed.
    pub fn report(&mut self, report: &Report) {
        let number = |value: f64| {
            if value.fract() == 0.0 && value.abs() < 1e15 {
                json!(value as i64)
            } else {
                json!(value)
            }
        };
        let places = |key| report.places(key).unwrap_or_default();
        self.set(
            "report",
            report.values().map(|(key, value)| (key, number(value))).collect::<Value>(),
        );
        let with_places = report.values().filter(|(key, _)| !places(key).is_empty());
        self.set(
            "places",
            with_places.map(|(key, _)| (key, json!(places(key)))).collect::<Value>(),
        );

        let value = |key: &str| report.value(key).ok();
        if let [Some(removed), Some(inserted), Some(moved)] =
            ["vertices_removed", "vertices_inserted", "vertices_moved"].map(value)
        {
            self.say(format!("Vertices: {removed} removed, {inserted} inserted, {moved} moved"));
        }
        for (key, label, unit) in [
            ("min_angle", "Smallest angle", "°"),
            ("max_angle", "Largest angle", "°"),
            ("min_altitude", "Shortest altitude", ""),
            ("min_quality", "Least quality", ""),
        ] {
            if let [Some(before), Some(after)] =
                ["before", "after"].map(|when| value(&format!("{key}_{when}")))
            {
                self.say(format!(
                    "{label} of the changed cells: {}{unit} before, {}{unit} after",
                    short(before),
                    short(after)
                ));
            }
        }
        for (key, label) in [
            ("worst_quality", "Least quality of the changed cells"),
            ("area_error_median", "Median relative error of the areas"),
        ] {
            if let Some(value) = value(key) {
                self.say(format!("{label}: {}", short(value)));
            }
        }
        for (key, value) in report.values() {
            if let (Some(target), 0.0, misses @ [first, ..]) =
                (key.strip_suffix("_met"), value, places(key))
            {
                self.say(format!(
                    "The {target} target is missed at {} place(s), such as {}",
                    misses.len(),
                    place(*first)
                ));
            } else if key.ends_with("_reached") && value != 0.0 {
                self.say(format!("Stopped early: {}", key.replace('_', " ")));
            }
        }
    }

    /// A closed pipe is no failure, so the results of printing are ignored.
    pub fn print(mut self, as_json: bool, error: Option<&Error>) {
        if as_json {
            self.json.insert("notes".into(), self.notes.into());
            self.json.extend(error.map(|error| ("error".into(), describe(error))));
            let _ = writeln!(stdout(), "{}", Value::from(self.json));
            return;
        }
        let _ =
            self.notes.iter().try_for_each(|note| writeln!(stderr(), "note: {}", printable(note)));
        let _ = self.lines.iter().try_for_each(|line| writeln!(stdout(), "{}", printable(line)));
    }
}

fn kind_and_code(error: &Error) -> (&'static str, u8) {
    match error.kind() {
        ErrorKind::Argument => ("argument", 2),
        ErrorKind::File => ("file", 3),
        ErrorKind::Mesh => ("mesh", 4),
        ErrorKind::Curve => ("curve", 5),
        ErrorKind::Infeasible => ("infeasible", 6),
        ErrorKind::Limit => ("limit", 7),
        _ => ("internal", 1),
    }
}

fn describe(error: &Error) -> Value {
    let entity = match error.entity() {
        Some(Entity::Vertex(number)) => json!({ "vertex": number }),
        Some(Entity::Triangle(number)) => json!({ "triangle": number }),
        Some(Entity::Edge(number)) => json!({ "edge": number }),
        Some(Entity::Item(number)) => json!({ "item": number }),
        Some(Entity::Tag(number)) => json!({ "tag": number }),
        Some(Entity::Line(number)) => json!({ "line": number }),
        _ => Value::Null,
    };
    let (kind, code) = kind_and_code(error);
    json!({ "kind": kind, "code": code, "message": error.to_string(), "entity": entity, "place": error.place() })
}

pub fn fail(error: &Error) -> ExitCode {
    let _ = writeln!(stderr(), "error: {}", printable(&error.to_string()));
    kind_and_code(error).1.into()
}
