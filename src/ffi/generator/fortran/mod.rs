//! Writes the Fortran module: its types, its interfaces to C, and the relays of callbacks.

mod wrapper;

use super::model::*;
use super::{fill, indent, list, wrap};

const WIDTH: usize = 100;

pub fn write(interface: &Interface) -> String {
    let each_callback = |write: fn(&Call) -> String| interface.callbacks.iter().map(write);
    let slot = |callback: &Call| {
        format!("procedure(inlay_{0}), pointer, nopass :: {0} => null()\n", callback.name)
    };
    let procedures = interface.calls.iter().map(|call| procedures(interface, call));
    let procedures: String = procedures.chain(each_callback(relay)).collect();
    let handles: String = interface.handles.iter().map(|kind| handle(interface, kind)).collect();
    let parts = [
        ("constants", laid_out(interface.constants.iter().map(constant).collect(), 2)),
        ("callback_interfaces", laid_out(each_callback(callback_interface).collect(), 4)),
        ("callback_slots", laid_out(each_callback(slot).collect(), 4)),
        ("handles", laid_out(handles, 2)),
        ("names", laid_out(names(interface), 2)),
        ("c_interfaces", laid_out(interface.calls.iter().map(c_interface).collect(), 4)),
        ("helpers", helpers(&procedures)),
        ("procedures", laid_out(procedures, 2)),
    ];
    fill(include_str!("template.f90"), &parts)
}

/// The helpers that `code` uses, since compilers warn of the others.
fn helpers(code: &str) -> String {
    let all: Vec<_> = include_str!("helpers.f90").trim_end().split("\n\n").collect();
    let is_used_by = |helper: &str, user: &str| {
        let head = helper.lines().find(|line| !line.trim_start().starts_with('!'));
        let name = head.and_then(|head| head.split('(').next()?.rsplit(' ').next());
        name.is_some_and(|name| user.contains(&format!("{name}(")))
    };
    let mut users = vec![code];
    while let Some(helper) = all.iter().find(|&&helper| {
        !users.contains(&helper) && users.iter().any(|user| is_used_by(helper, user))
    }) {
        users.push(helper);
    }
    all.iter().filter(|helper| users.contains(helper)).map(|text| format!("{text}\n\n")).collect()
}

fn laid_out(code: String, spaces: usize) -> String {
    let fold = |line: &str| match line.trim_start().starts_with('!') {
        true => wrap(line, WIDTH, "", "!> ") + "\n",
        false => wrap(line, WIDTH, " &", "    ") + "\n",
    };
    indent(&code, spaces).lines().map(fold).collect()
}

fn comment(paragraphs: &[String]) -> String {
    paragraphs.iter().map(|paragraph| format!("!> {paragraph}\n")).collect()
}

/// The comment of a call, with a line for each of the `shown` arguments that has one.
fn call_comment(call: &Call, shown: &[&Argument]) -> String {
    let mut text = comment(&call.comment);
    for argument in shown.iter().filter(|argument| !argument.comment.is_empty()) {
        let extent = |e: &Extent| e.shown(":");
        let shape = match argument.is_array() && argument.element != Element::Text {
            true => format!("({})", list(argument.extents.iter().rev().map(extent))),
            false => String::new(),
        };
        emit!(text, "!> - `{}{shape}`: {}", dummy(call, argument), argument.comment);
    }
    text
}

/// The name of an argument, which must not hide an intrinsic that the module uses.
fn dummy(call: &Call, argument: &Argument) -> String {
    const TAKEN: [&str; 5] = ["int", "merge", "present", "status", "wide"];
    const TAKEN_BY_ARRAYS: [&str; 5] = ["size", "shape", "sum", "max", "failure"];
    let name = call.own_name(argument);
    let has_arrays = call.arguments.iter().any(Argument::is_array);
    let is_taken = TAKEN.contains(&name) || has_arrays && TAKEN_BY_ARRAYS.contains(&name);
    if is_taken { format!("{name}_") } else { name.to_owned() }
}

/// The type of an element as C has it.
fn c_type(element: &Element) -> &'static str {
    match element {
        Element::Real => "real(c_double)",
        Element::Integer | Element::Flag => "integer(c_int32_t)",
        Element::Wide => "integer(c_int64_t)",
        Element::Byte => "integer(c_int8_t)",
        Element::Text => "character(kind=c_char)",
        Element::Handle(_) => "integer(c_intptr_t)",
        Element::Callback(_) => "type(c_funptr)",
        Element::Context => "type(c_ptr)",
    }
}

/// The type of an element as the user has it.
fn user_type(element: &Element) -> String {
    match element {
        Element::Integer => "integer".into(),
        Element::Flag => "logical".into(),
        Element::Handle(kind) => format!("type(inlay_{kind})"),
        Element::Callback(kind) => format!("procedure(inlay_{kind})"),
        _ => c_type(element).into(),
    }
}

/// Whether C is given a `c_ptr` to the argument.
fn is_addressed(argument: &Argument) -> bool {
    argument.is_array() || argument.element == Element::Text
}

fn deferred_shape(argument: &Argument) -> String {
    if argument.is_array() {
        format!("({})", vec![":"; argument.extents.len()].join(","))
    } else {
        String::new()
    }
}

fn intent(argument: &Argument) -> &'static str {
    if argument.flow == Flow::In { "intent(in)" } else { "intent(inout)" }
}

fn constant(constant: &Constant) -> String {
    let Constant { name, value, .. } = constant;
    format!("{}integer, parameter, public :: {name} = {value}\n", comment(&constant.comment))
}

fn handle(interface: &Interface, kind: &HandleType) -> String {
    let kept = interface.kept_by(&kind.name);
    let mut text = comment(&kind.comment);
    // An array of interoperable handles is an array of C pointers.
    let binding = if kept.is_empty() { ", bind(c)" } else { "" };
    emit!(text, "type, public{binding} :: inlay_{}", kind.name);
    emit!(text, "  integer(c_intptr_t) :: handle = 0");
    for callback in kept {
        emit!(text, "  type(callbacks), pointer, private :: {callback} => null()");
    }
    text + "end type\n\n"
}

fn names(interface: &Interface) -> String {
    let mut text = String::new();
    for call in interface.callbacks.iter().chain(&interface.calls) {
        emit!(text, "public :: inlay_{}", call.name);
    }
    for Call { name, .. } in interface.calls.iter().filter(|call| one_component(call).is_some()) {
        emit!(
            text,
            "\ninterface inlay_{name}\n  module procedure {name}_n, {name}_1\nend interface"
        );
    }
    text
}

/// The declarations of a procedure's arguments as C passes them.
fn c_arguments(call: &Call) -> String {
    let declare = |argument: &Argument| {
        let (name, kind) = (dummy(call, argument), c_type(&argument.element));
        match argument.flow {
            _ if is_addressed(argument) => format!("  type(c_ptr), value :: {name}\n"),
            Flow::In => format!("  {kind}, value :: {name}\n"),
            _ => format!("  {kind}, intent(inout) :: {name}\n"),
        }
    };
    call.arguments.iter().map(declare).collect()
}

fn c_interface(call: &Call) -> String {
    let name = &call.name;
    let dummies = list(call.arguments.iter().map(|argument| dummy(call, argument)));
    let head = format!("raw_{name}({dummies}) bind(c, name=\"inlay_{name}\")");
    let body = format!("  import\n{}", c_arguments(call));
    match call.returns {
        Returns::Status => format!(
            "function {head} result(status)\n{body}  integer(c_int32_t) :: status\nend function\n"
        ),
        Returns::Text => {
            format!(
                "pure function {head} result(text)\n{body}  type(c_ptr) :: text\nend function\n"
            )
        }
        Returns::Nothing => format!("subroutine {head}\n{body}end subroutine\n"),
    }
}

/// The call for a field of one component, whose arrays lose a dimension.
fn one_component(call: &Call) -> Option<Call> {
    let components = call.argument("n_components")?;
    call.measures(components).find(|(array, _)| !array.may_be_null && array.extents.len() > 1)?;
    let mut scalar = call.clone();
    for array in scalar.arguments.iter_mut().filter(|array| array.extents.len() > 1) {
        array.extents.retain(|extent| !extent.is("n_components"));
    }
    let fixed = scalar.arguments.iter_mut().find(|argument| argument.name == "n_components")?;
    fixed.sizing = Some(Sizing::Formula(Extent(vec![Term::Number(1)])));
    scalar.comment = vec![format!("As inlay_{}, for one component.", call.name)];
    Some(scalar)
}

fn procedures(interface: &Interface, call: &Call) -> String {
    let name = &call.name;
    match (call.returns, one_component(call)) {
        (Returns::Status, None) => wrapper::write(interface, call, &format!("inlay_{name}")),
        (Returns::Status, Some(scalar)) => {
            wrapper::write(interface, call, &format!("{name}_n"))
                + &wrapper::write(interface, &scalar, &format!("{name}_1"))
        }
        (Returns::Text, _) => text_getter(call),
        (Returns::Nothing, _) => destroyer(interface, call),
    }
}

/// The length is not deferred, since gfortran keeps that in a static variable, which threads share.
fn text_getter(call: &Call) -> String {
    let (mut text, name) = (comment(&call.comment), &call.name);
    emit!(text, "recursive function inlay_{name}() result(text)");
    emit!(text, "  character(raw_length(raw_{name}())) :: text");
    emit!(text, "  call read_text(raw_{name}(), text)");
    text + "end function\n\n"
}

fn destroyer(interface: &Interface, call: &Call) -> String {
    let (name, kind) = (&call.name, call.name.trim_end_matches("_destroy"));
    let mut text =
        format!("!> Frees the {kind} and nulls the handle, which may be null already.\n");
    emit!(text, "impure elemental subroutine inlay_{name}({kind})");
    emit!(text, "  type(inlay_{kind}), intent(inout) :: {kind}");
    emit!(text, "  call raw_{name}({kind}%handle)");
    emit!(text, "  {kind}%handle = 0");
    for kept in interface.kept_by(kind) {
        emit!(text, "  if (associated({kind}%{kept})) deallocate({kind}%{kept})");
    }
    text + "end subroutine\n\n"
}

/// What a Fortran callback takes: neither the context nor the extents of its arrays.
fn callback_arguments(callback: &Call) -> Vec<&Argument> {
    let extents = || callback.arguments.iter().flat_map(|array| &array.extents);
    let is_shown =
        |a: &&Argument| a.element != Element::Context && !extents().any(|e| e.is(&a.name));
    callback.arguments.iter().filter(is_shown).collect()
}

fn callback_interface(callback: &Call) -> String {
    let shown = callback_arguments(callback);
    let mut text = call_comment(callback, &shown);
    let dummies = list(shown.iter().map(|argument| dummy(callback, argument)));
    emit!(text, "function inlay_{}({dummies}) result(status)\n  import", callback.name);
    for argument in shown {
        let element = &argument.element;
        let kind = if argument.is_value() { user_type(element) } else { c_type(element).into() };
        let intent = if argument.flow == Flow::Out { "intent(out)" } else { intent(argument) };
        let optional = if argument.may_be_null { ", optional" } else { "" };
        let (name, shape) = (dummy(callback, argument), deferred_shape(argument));
        emit!(text, "  {kind}, {intent}{optional} :: {name}{shape}");
    }
    text + "  integer :: status\nend function\n"
}

/// The function that C calls, which gives the arrays their shapes and calls the user's.
fn relay(callback: &Call) -> String {
    let name = &callback.name;
    let named = |name: &str| callback.argument(name).map_or(name.into(), |a| dummy(callback, a));
    let dummies = list(callback.arguments.iter().map(|argument| dummy(callback, argument)));
    let mut text = String::new();
    emit!(text, "recursive function relay_{name}({dummies}) bind(c, name=\"\") result(status)");
    text += &c_arguments(callback);
    emit!(text, "  integer(c_int32_t) :: status\n  type(callbacks), pointer :: held");
    let arrays = callback.arrays_by_dependence();
    for array in &arrays {
        let (kind, shape) = (c_type(&array.element), deferred_shape(array));
        emit!(text, "  {kind}, pointer :: {}_f{shape}", array.name);
    }
    emit!(text, "  call c_f_pointer(context, held)");
    for array in arrays {
        let extent = |e: &Extent| e.write(named, |name| format!("sum({name}_f)"));
        let shape = list(array.extents.iter().rev().map(extent));
        let (address, view) = (dummy(callback, array), format!("{}_f", array.name));
        emit!(text, "  call c_f_pointer({address}, {view}, [integer(wide) :: {shape}])");
        if array.may_be_null {
            emit!(text, "  if (.not. c_associated({address})) nullify({view})");
        }
    }
    let actual = |argument: &Argument| match argument.element {
        _ if argument.is_array() => format!("{}_f", argument.name),
        Element::Integer if argument.is_value() => format!("int({})", dummy(callback, argument)),
        Element::Flag if argument.is_value() => format!("{} /= 0", dummy(callback, argument)),
        _ => dummy(callback, argument),
    };
    let actuals = list(callback_arguments(callback).into_iter().map(actual));
    emit!(text, "  status = clamped(held%{name}({actuals}))");
    text + "end function\n\n"
}
