//! Writes the C++ header: a class for each handle, and the types and relays of callbacks.

mod function;

use super::model::*;
use super::{fill, indent, list, wrap};
use function::{Function, Role};

const WIDTH: usize = 100;

pub fn write(interface: &Interface) -> String {
    let calls = interface.calls.iter().filter(|call| call.returns != Returns::Nothing);
    let functions: Vec<_> = calls.map(|call| Function::new(interface, call)).collect();
    let results = || functions.iter().filter(|function| function.call.outputs().len() > 1);
    let each_callback = |write: fn(&Call) -> String| interface.callbacks.iter().map(write);
    let slot = |callback: &Call| format!("    {} {};\n", camel(&callback.name), callback.name);
    let classes = interface.handles.iter().map(|kind| format!("class {};\n", camel(&kind.name)));
    let structs = results().map(|function| format!("struct {};\n", function.result_type()));
    let parts = [
        ("callback_types", each_callback(callback_type).collect()),
        ("forward_declarations", classes.chain(structs).collect()),
        ("callback_slots", each_callback(slot).collect()),
        ("relays", each_callback(relay).collect()),
        ("classes", interface.handles.iter().map(|k| class(k, &functions)).collect()),
        ("results", results().map(result).collect()),
        ("definitions", functions.iter().map(Function::definition).collect()),
    ];
    fill(include_str!("template.hpp"), &parts.map(|(name, code)| (name, laid_out(code))))
}

fn laid_out(code: String) -> String {
    let fold = |line: &str| {
        let opening = if line.trim_start().starts_with("///") { "/// " } else { "    " };
        wrap(line, WIDTH, "", opening) + "\n"
    };
    code.lines().map(fold).collect()
}

fn camel(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

fn comment(paragraphs: &[String]) -> String {
    paragraphs.iter().map(|paragraph| format!("/// {paragraph}\n")).collect()
}

/// The comment of a call, with a line for each of the `shown` arguments that has one.
fn call_comment(call: &Call, shown: &[&Argument]) -> String {
    let mut text = comment(&call.comment);
    for argument in shown.iter().filter(|argument| !argument.comment.is_empty()) {
        let shape: String = argument.extents.iter().map(|e| format!("[{}]", e.shown(""))).collect();
        emit!(text, "/// - `{}{shape}`: {}", argument.name, argument.comment);
    }
    text
}

/// The type of an element as C has it.
fn c_type(element: &Element) -> &'static str {
    match element {
        Element::Real => "double",
        Element::Wide => "int64_t",
        Element::Byte => "unsigned char",
        Element::Text => "char",
        _ => "int32_t",
    }
}

/// The type of a single value as the user has it.
fn user_type(element: &Element) -> String {
    match element {
        Element::Flag => "bool".into(),
        Element::Text => "std::string".into(),
        Element::Handle(kind) | Element::Callback(kind) => camel(kind),
        _ => c_type(element).into(),
    }
}

/// The number of values in a row of an array. One whose rows have no fixed width is flat.
fn width(array: &Argument) -> u32 {
    array.extents[1..].iter().map(Extent::number).product::<Option<u32>>().unwrap_or(1)
}

/// The extents whose product is the size of the array's view or vector.
fn counted_extents(array: &Argument) -> &[Extent] {
    if width(array) > 1 { &array.extents[..1] } else { &array.extents }
}

/// The product of extents as an expression of 64 bits.
fn product(extents: &[Extent]) -> String {
    let write = |e: &Extent, value: fn(&str) -> String| {
        e.write(value, |name| format!("detail::sum({name})"))
    };
    let widened = |e: &Extent| write(e, |name| format!("int64_t{{{name}}}"));
    match extents {
        [] => "1".into(),
        [lone] if lone.0.len() == 1 => write(lone, str::to_owned),
        [one] => widened(one),
        many => {
            let factor =
                |e: &Extent| if e.0.len() > 1 { format!("({})", widened(e)) } else { widened(e) };
            many.iter().map(factor).collect::<Vec<_>>().join(" * ")
        }
    }
}

fn view_type(array: &Argument) -> String {
    let constness = if array.flow == Flow::In { "const " } else { "" };
    let width = if width(array) > 1 { format!(", {}", width(array)) } else { String::new() };
    format!("View<{constness}{}{width}>", c_type(&array.element))
}

fn output_type(output: &Argument) -> String {
    match c_type(&output.element) {
        _ if !output.is_array() || output.element == Element::Text => user_type(&output.element),
        kind if width(output) == 1 => format!("std::vector<{kind}>"),
        kind => format!("std::vector<std::array<{kind}, {}>>", width(output)),
    }
}

/// A C type followed by a name.
fn declared(kind: &str, name: &str) -> String {
    format!("{kind}{}{name}", if kind.ends_with(['*', '&']) { "" } else { " " })
}

/// What a C++ callback takes: neither the context nor the lengths of its arrays.
fn callback_arguments(callback: &Call) -> Vec<&Argument> {
    let lengths = || callback.arguments.iter().filter_map(|array| array.extents.first());
    let is_shown =
        |a: &&Argument| a.element != Element::Context && !lengths().any(|e| e.is(&a.name));
    callback.arguments.iter().filter(is_shown).collect()
}

fn callback_type(callback: &Call) -> String {
    let shown = callback_arguments(callback);
    let parameter = |argument: &&Argument| match argument.flow {
        _ if argument.is_array() => format!("{} /* {} */", view_type(argument), argument.name),
        Flow::In => format!("{} /* {} */", user_type(&argument.element), argument.name),
        _ => format!("{} & /* {} */", c_type(&argument.element), argument.name),
    };
    let (name, parameters) = (camel(&callback.name), list(shown.iter().map(parameter)));
    call_comment(callback, &shown) + &format!("using {name} = Callback<{parameters}>;\n\n")
}

/// The function that C calls, which gives the arrays their sizes and calls the user's.
fn relay(callback: &Call) -> String {
    let own = |a: &Argument| if a.is_array() { format!("{}_c", a.name) } else { a.name.clone() };
    let parameters = list(callback.arguments.iter().map(|a| declared(&a.c_type, &own(a))));
    let mut text = format!("inline int32_t relay_{}({parameters}) {{\n", callback.name);
    for array in callback.arrays_by_dependence() {
        let (name, size) = (&array.name, product(counted_extents(array)));
        let constness = if array.flow == Flow::In { "const " } else { "" };
        let start = match array.element {
            Element::Byte => format!("static_cast<{constness}unsigned char *>({name}_c)"),
            _ => format!("{name}_c"),
        };
        emit!(text, "    {} {name}({start}, {name}_c ? room({size}) : 0);", view_type(array));
    }
    let actual = |argument: &Argument| match argument.element {
        _ if !argument.is_array() && argument.flow != Flow::In => format!("*{}", argument.name),
        Element::Flag if argument.is_value() => format!("{} != 0", argument.name),
        _ => argument.name.clone(),
    };
    let actuals = list(callback_arguments(callback).into_iter().map(actual));
    emit!(text, "    const auto &held = static_cast<Callbacks *>(context)->{};", callback.name);
    emit!(text, "    return catching([&] {{ return held.get()({actuals}); }});");
    text + "}\n\n"
}

fn class(kind: &HandleType, functions: &[Function]) -> String {
    let (name, raw) = (camel(&kind.name), format!("inlay_{}", kind.name));
    let members = || functions.iter().filter(|function| function.owner == Some(&kind.name));
    let mut text = comment(&kind.comment);
    emit!(text, "class {name} : public detail::Handle<{raw}, {raw}_destroy> {{\npublic:");
    if !members().any(|member| member.role == Role::Constructor && member.required() == 0) {
        emit!(text, "    /// No object yet.\n    {name}() = default;");
    }
    emit!(text, "    /// Takes over a handle of C.");
    emit!(text, "    explicit {name}({raw} *handle) : Handle(handle) {{}}");
    for member in members() {
        text += &format!("\n{}", indent(&member.declaration(), 4));
    }
    text + "};\n\n"
}

/// The struct that a call with several outputs returns.
fn result(function: &Function) -> String {
    let mut text = format!("/// What inlay_{} gives.\n", function.call.name);
    emit!(text, "struct {} {{", function.result_type());
    for output in function.call.outputs() {
        emit!(text, "    {} {};", output_type(output), function.call.own_name(output));
    }
    text + "};\n\n"
}
