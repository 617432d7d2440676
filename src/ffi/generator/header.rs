//! Reads the header that cbindgen writes, by the rules at the top of `src/ffi/mod.rs`.
//!
//! A declaration that breaks a rule is left out and listed as a fault, so that it cannot stop the
//! library from compiling.

use super::model::*;

type Result<T> = std::result::Result<T, String>;

/// The line "- `name[extents]` marks: text" of a comment.
#[derive(Default)]
struct Note {
    name: String,
    extents: Vec<String>,
    marks: Vec<String>,
    text: String,
}

pub fn read(header: &str) -> Interface {
    let mut interface = Interface::default();
    for (comment, declaration) in declarations(header) {
        if let Err(fault) = add(&mut interface, &comment, &declaration) {
            interface.faults.push(format!("{declaration}: {fault}"));
        }
    }
    interface.calls = interface.calls.iter().map(|c| with_asked_extents(&interface, c)).collect();
    let check = |call: &Call| Some((call.name.clone(), check_queries(&interface, call).err()?));
    for (name, fault) in interface.calls.iter().filter_map(check).collect::<Vec<_>>() {
        interface.calls.retain(|call| call.name != name);
        interface.faults.push(format!("inlay_{name}: {fault}"));
    }
    interface
}

/// Each declaration on one line, with the paragraphs and list items of its comment.
fn declarations(header: &str) -> Vec<(Vec<String>, String)> {
    let (mut all, mut comment, mut open) = (Vec::new(), Vec::<String>::new(), String::new());
    for line in header.lines().map(str::trim) {
        if line.starts_with("/*") {
            comment = vec![String::new()];
        } else if let Some(text) = line.strip_prefix('*') {
            let text = text.trim();
            match comment.last_mut() {
                _ if text == "/" => comment.retain(|paragraph| !paragraph.is_empty()),
                Some(last) if !text.is_empty() && !text.starts_with("- ") => {
                    *last = format!("{last} {text}").trim().to_owned();
                }
                _ => comment.push(text.to_owned()),
            }
        } else if line.starts_with("#define INLAY_") && line.split(' ').count() > 2 {
            all.push((std::mem::take(&mut comment), line.to_owned()));
        } else if line.is_empty() || line.starts_with(['#', '}']) || line.starts_with("extern") {
            comment.clear();
        } else {
            open = format!("{open} {line}");
            if let Some(whole) = open.trim().strip_suffix(';') {
                all.push((std::mem::take(&mut comment), whole.to_owned()));
                open.clear();
            }
        }
    }
    all
}

fn add(interface: &mut Interface, comment: &[String], declaration: &str) -> Result<()> {
    if let Some((name, value)) =
        declaration.strip_prefix("#define ").and_then(|d| d.split_once(' '))
    {
        let value = value.parse().map_err(|_| "a constant must be a plain integer")?;
        interface.constants.push(Constant { name: name.into(), value, comment: comment.into() });
    } else if let Some(names) = declaration.strip_prefix("typedef struct ") {
        let name = unprefixed(names.split(' ').next().unwrap_or_default())?;
        interface.handles.push(HandleType { name, comment: comment.into() });
    } else if let Some(rest) = declaration.strip_prefix("typedef ") {
        let declaration = rest.replacen("(*", "", 1).replacen(')', "", 1);
        interface.callbacks.push(call(interface, comment, &declaration)?);
    } else {
        let mut call = call(interface, comment, declaration)?;
        find_sizings(&mut call)?;
        interface.calls.push(call);
    }
    Ok(())
}

fn unprefixed(name: &str) -> Result<String> {
    name.strip_prefix("inlay_").map(str::to_owned).ok_or(format!("{name} must start with inlay_"))
}

/// Splits "const double *xy" into its type and its name.
fn typed(text: &str) -> (&str, &str) {
    let (c_type, name) = text.split_at(text.rfind([' ', '*']).map_or(0, |i| i + 1));
    (c_type.trim(), name)
}

fn call(interface: &Interface, comment: &[String], declaration: &str) -> Result<Call> {
    let (head, list) = declaration.split_once('(').ok_or("this is no call")?;
    let (returns, name) = typed(head);
    let returns = match returns {
        "int32_t" => Returns::Status,
        "const char *" if list == "void)" => Returns::Text,
        "void" if name.ends_with("_destroy") => Returns::Nothing,
        _ => return Err("a call must return a status".into()),
    };
    let parts = list.trim_end_matches(')').split(',').map(str::trim).filter(|&part| part != "void");
    let parts: Vec<_> = parts.map(typed).collect();
    let own_note = |line: &str| note(line).filter(|note| parts.iter().any(|p| p.1 == note.name));
    let notes: Vec<_> = comment.iter().filter_map(|line| own_note(line)).collect();
    let arguments = parts.iter().map(|&(c_type, name)| {
        let blank = Note { name: name.into(), ..Note::default() };
        let note = notes.iter().find(|note| note.name == name).unwrap_or(&blank);
        argument(interface, c_type, note).map_err(|fault| format!("`{name}` {fault}"))
    });
    let call = Call {
        name: unprefixed(name)?,
        comment: comment.iter().filter(|line| own_note(line).is_none()).cloned().collect(),
        arguments: arguments.collect::<Result<_>>()?,
        returns,
    };
    call.arguments.iter().flat_map(|a| &a.extents).try_for_each(|e| check_extent(&call, e))?;
    if call.arguments.iter().any(|a| a.callback().is_some()) && call.argument("context").is_none() {
        return Err("a callback needs an argument named `context`".into());
    }
    let callbacks: Vec<_> = call.arguments.iter().filter_map(Argument::callback).collect();
    if (1..callbacks.len()).any(|i| callbacks[..i].contains(&callbacks[i])) {
        return Err("each callback of a call needs a type of its own".into());
    }
    if callbacks.len() > 1 && call.keeper().is_some() {
        return Err("a kept callback must be its call's only one".into());
    }
    Ok(call)
}

fn note(line: &str) -> Option<Note> {
    let (subject, rest) = line.strip_prefix("- `")?.split_once('`')?;
    let (marks, text) = rest.split_once(':').filter(|(marks, _)| !marks.contains('`'))?;
    let mut parts = subject.split('[').map(|part| part.trim_end_matches(']').to_owned());
    let marks = marks.replace("or NULL", ",or NULL,");
    let marks = marks.split(',').map(str::trim).filter(|mark| !mark.is_empty());
    Some(Note {
        name: parts.next()?,
        extents: parts.collect(),
        marks: marks.map(str::to_owned).collect(),
        text: text.trim().to_owned(),
    })
}

fn argument(interface: &Interface, c_type: &str, note: &Note) -> Result<Argument> {
    const MARKS: [&str; 5] = ["or NULL", "in place", "strided", "flag", "kept"];
    if let Some(mark) = note.marks.iter().find(|mark| !MARKS.contains(&mark.as_str())) {
        return Err(format!("has the unknown mark \"{mark}\""));
    }
    let marked = |mark: &str| note.marks.iter().any(|own| own == mark);
    let name = note.name.as_str();
    let is_flag = name.starts_with("is_") || name.starts_with("has_") || name == "closed";
    let element = match element(interface, c_type, name)? {
        Element::Integer if is_flag || marked("flag") => Element::Flag,
        other => other,
    };
    let stars = c_type.matches('*').count() - usize::from(matches!(element, Element::Handle(_)));
    let is_written = stars > 0 && !c_type.starts_with("const ") && element != Element::Context;
    let flow = match is_written {
        false => Flow::In,
        true if marked("in place") || marked("strided") => Flow::InPlace,
        true => Flow::Out,
    };
    let is_single = match element {
        Element::Context => true,
        Element::Text => flow == Flow::In,
        Element::Byte => false,
        _ => stars == 0 || flow == Flow::Out,
    };
    if note.extents.is_empty() && !is_single {
        return Err(format!("needs a line \"- `{name}[extent]`: text\""));
    }
    Ok(Argument {
        name: name.into(),
        c_type: c_type.into(),
        comment: note.text.clone(),
        extents: note.extents.iter().map(|text| extent(text)).collect(),
        may_be_null: marked("or NULL") || c_type == "const inlay_options *",
        is_strided: marked("strided"),
        is_kept: marked("kept"),
        sizing: None,
        element,
        flow,
    })
}

fn element(interface: &Interface, c_type: &str, name: &str) -> Result<Element> {
    let base = c_type.split([' ', '*']).find(|&word| word != "const").unwrap_or_default();
    let kind = base.trim_start_matches("inlay_").to_owned();
    Ok(match base {
        "double" => Element::Real,
        "int32_t" => Element::Integer,
        "int64_t" => Element::Wide,
        "char" => Element::Text,
        "void" if name == "context" => Element::Context,
        "void" => Element::Byte,
        _ if interface.handles.iter().any(|h| h.name == kind) => Element::Handle(kind),
        _ if interface.callbacks.iter().any(|c| c.name == kind) => Element::Callback(kind),
        _ => return Err(format!("has the type {c_type}, which may not cross to C")),
    })
}

fn extent(text: &str) -> Extent {
    let (mut terms, mut rest) = (Vec::new(), text.trim());
    while let Some(first) = rest.chars().next() {
        let word = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(rest);
        let (term, after) = match rest.strip_prefix("sum(").and_then(|r| r.split_once(')')) {
            Some((array, after)) => (Term::Sum(array.into()), after),
            None if word.is_empty() => (Term::Sign(first), &rest[first.len_utf8()..]),
            None => (
                word.parse().map_or(Term::Argument(word.into()), Term::Number),
                &rest[word.len()..],
            ),
        };
        terms.push(term);
        rest = after.trim_start();
    }
    Extent(terms)
}

fn check_extent(call: &Call, extent: &Extent) -> Result<()> {
    let is_known = |term: &Term| match term {
        Term::Number(_) => true,
        Term::Argument(name) => call.argument(name).is_some_and(Argument::is_value),
        Term::Sum(name) => call.argument(name).is_some_and(|a| a.is_array() && a.flow == Flow::In),
        Term::Sign(sign) => "+-*()".contains(*sign),
    };
    if extent.0.is_empty() || !extent.0.iter().all(is_known) {
        return Err(format!("the extent [{}] does not follow from the arguments", extent.plain()));
    }
    Ok(())
}

fn find_sizings(call: &mut Call) -> Result<()> {
    for i in 0..call.arguments.len() {
        let capacity = &call.arguments[i];
        if capacity.name.ends_with("capacity") && call.measures(capacity).next().is_none() {
            call.arguments[i].sizing = Some(sizing(call, capacity)?);
        }
    }
    Ok(())
}

fn sizing(call: &Call, capacity: &Argument) -> Result<Sizing> {
    let is_count = |name: &str| call.argument(name).is_some_and(|a| a.flow == Flow::Out);
    let count = capacity.name.replace("capacity", "count");
    if is_count(&count) {
        return Ok(Sizing::Count(count));
    }
    let rule = capacity.comment.strip_prefix("at least ").unwrap_or_default();
    let sentence = rule.split(['.', ';']).next().unwrap_or_default();
    let quoted: Vec<_> = sentence.split('`').skip(1).step_by(2).map(str::to_owned).collect();
    match &quoted[..] {
        [outputs @ .., query] if !outputs.is_empty() => {
            Ok(Sizing::Query { outputs: outputs.into(), call: unprefixed(query)? })
        }
        [count] if is_count(count) => Ok(Sizing::Count(count.clone())),
        [formula] => {
            check_extent(call, &extent(formula)).map(|()| Sizing::Formula(extent(formula)))
        }
        _ => Err(format!("needs `{count}`, or a line \"- `{}`: at least ...\"", capacity.name)),
    }
}

/// Spares the caller an extent of output arrays that another call gives under the same name: the
/// call that gives the capacity, or the handle's `get_counts`.
fn with_asked_extents(interface: &Interface, call: &Call) -> Call {
    let kind = call.arguments.first().and_then(Argument::handle).unwrap_or_default();
    let mut queries = interface.queries(call);
    queries.extend(interface.call(&format!("{kind}_get_counts")));
    let mut sized = call.clone();
    for size in sized.arguments.iter_mut().filter(|a| a.is_value() && a.sizing.is_none()) {
        let name = size.name.clone();
        let arrays = || call.arguments.iter().filter(|a| a.extents.iter().any(|e| e.is(&name)));
        if arrays().next().is_some() && arrays().all(|array| array.flow == Flow::Out) {
            let gives = |query: &&&Call| query.argument(&name).is_some_and(|a| a.flow == Flow::Out);
            let sizing =
                |q: &&Call| Sizing::Query { outputs: vec![name.clone()], call: q.name.clone() };
            size.sizing = queries.iter().find(gives).map(sizing);
        }
    }
    sized
}

fn check_queries(interface: &Interface, call: &Call) -> Result<()> {
    for capacity in &call.arguments {
        let Some(Sizing::Query { outputs, call: name }) = &capacity.sizing else { continue };
        let query = interface.call(name).ok_or(format!("there is no call inlay_{name}"))?;
        let gives = |name: &&String| query.argument(name).is_some_and(|a| a.flow == Flow::Out);
        if let Some(output) = outputs.iter().find(|output| !gives(output)) {
            return Err(format!("inlay_{name} has no output `{output}`"));
        }
        let mut inputs =
            query.arguments.iter().filter(|a| a.flow != Flow::Out && a.sizing.is_none());
        if let Some(input) = inputs.find(|input| call.argument(&input.name).is_none()) {
            return Err(format!("inlay_{name} takes `{}`, which this call lacks", input.name));
        }
    }
    Ok(())
}
