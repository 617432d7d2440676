//! Writes the entry points for Fortran without interfaces, which `src/ffi/fortran77.rs` includes,
//! and the include file that lists them.

use super::model::*;
use super::{list, wrap};

/// Fixed-form source ends at this column.
const WIDTH: usize = 72;

const PREFACE: &str = "\
! Inlay: makes a 2D triangle mesh follow curves. Generated from src/ffi;
! do not edit. For Fortran without modules, in fixed or free form.
!
! Each C call inlay_x is a subroutine inlay_f77_x. inlay.h says what it
! does, and the list below gives its arguments, with outputs after >.
! - Integers and flags are INTEGER*4, and reals DOUBLE PRECISION. A name
!   marked *8 is INTEGER*8, as every handle is; *1 marks bytes, and $
!   marks CHARACTER*(*), whose trailing blanks do not count.
! - The last argument receives the status: INLAY_OK, or an error.
! - For options, INLAY_DEFAULTS will do. Destroying a handle zeroes it.
! - An argument that C lets be NULL follows a switch, use_x. When that
!   is 0 the argument is ignored, and any variable will do.
! - A callback is an EXTERNAL subroutine, with no context.

      integer*8 INLAY_DEFAULTS
      parameter (INLAY_DEFAULTS = 0)
";

/// The Rust source of the entry points.
pub fn entries(interface: &Interface) -> String {
    let relays = interface.callbacks.iter().map(relay);
    relays.chain(interface.calls.iter().map(entry)).collect()
}

pub fn include_file(interface: &Interface) -> String {
    let mut text = PREFACE.to_owned();
    for Constant { name, value, .. } in &interface.constants {
        emit!(text, "      integer*4 {name}\n      parameter ({name} = {value})");
    }
    let mut listed = |prefix: &str, call: &Call| {
        let line = format!("! {prefix}{}({})", call.name, list(described_arguments(call)));
        emit!(text, "{}", wrap(&line, WIDTH, "", "!     "));
    };
    interface.callbacks.iter().for_each(|callback| listed("callback ", callback));
    interface.calls.iter().for_each(|call| listed("inlay_f77_", call));
    text
}

fn described_arguments(call: &Call) -> Vec<String> {
    let mut all = Vec::new();
    for argument in call.arguments.iter().filter(|argument| !is_hidden(call, argument)) {
        if has_switch(argument) {
            all.push(format!("use_{}", argument.name));
        }
        let shape: Vec<_> = argument.extents.iter().rev().map(Extent::plain).collect();
        let shape = if shape.is_empty() { String::new() } else { format!("({})", shape.join(",")) };
        let mark = match argument.element {
            Element::Text => "$".into(),
            Element::Handle(_) | Element::Wide => format!("*8{shape}"),
            Element::Byte => format!("*1{shape}"),
            _ => shape,
        };
        let arrow = if argument.flow == Flow::In { "" } else { ">" };
        all.push(format!("{arrow}{}{}", call.own_name(argument), mark.replace(' ', "")));
    }
    match call.returns {
        Returns::Status => all.push(">status".into()),
        Returns::Text => all.push(">text$".into()),
        Returns::Nothing => {}
    }
    all
}

fn has_switch(argument: &Argument) -> bool {
    argument.may_be_null && (argument.handle().is_none() || argument.is_array())
}

/// The output text that `size` is the capacity or the count of.
fn text_sized_by<'a>(call: &'a Call, size: &Argument) -> Option<&'a Argument> {
    let is_count = |capacity: &Argument| matches!(&capacity.sizing, Some(Sizing::Count(count)) if *count == size.name);
    let capacity = call.arguments.iter().find(|&a| is_count(a)).unwrap_or(size);
    let mut texts = call.arguments.iter().filter(|a| a.element == Element::Text && a.is_array());
    texts.find(|text| text.extents[0].is(&capacity.name))
}

/// Fortran has no context, and its strings know their lengths.
fn is_hidden(call: &Call, argument: &Argument) -> bool {
    argument.element == Element::Context || text_sized_by(call, argument).is_some()
}

/// The Rust type in which C passes an argument.
fn rust_type(argument: &Argument) -> &'static str {
    match argument.element {
        _ if !argument.is_value() => "Address",
        Element::Real => "f64",
        Element::Wide => "i64",
        _ => "i32",
    }
}

fn c_parameters(call: &Call) -> String {
    list(call.arguments.iter().map(|a| format!("a_{}: {}", a.name, rust_type(a))))
}

/// The function that C calls, which passes everything by reference to the user's subroutine.
fn relay(callback: &Call) -> String {
    let passed = || callback.arguments.iter().filter(|a| a.element != Element::Context);
    let actual = |a: &Argument| match &a.name {
        name if a.is_value() => format!("address(&mut {{ a_{name} }})"),
        name if has_switch(a) => format!("address(&mut i32::from(!a_{name}.is_null())), a_{name}"),
        name => format!("a_{name}"),
    };
    let types = "Address, ".repeat(passed().count() + passed().filter(|a| has_switch(a)).count());
    let actuals: String = passed().map(|argument| actual(argument) + ", ").collect();
    let (name, parameters) = (&callback.name, c_parameters(callback));
    format!(
        "unsafe extern \"C\" fn relay_{name}<const SLOT: usize>({parameters}) -> i32 {{ unsafe {{
    let own: unsafe extern \"C\" fn({types}*mut i32) = transmute(subroutine::<SLOT>(a_context));
    let mut status = 0;
    own({actuals}&mut status);
    status
}} }}\n"
    )
}

/// What C is given for an argument.
fn actual(call: &Call, argument: &Argument) -> String {
    let name = &argument.name;
    let callbacks: Vec<_> = call.arguments.iter().filter(|a| a.callback().is_some()).collect();
    let addresses = || list(callbacks.iter().map(|callback| format!("a_{}", callback.name)));
    let given = match (&argument.element, text_sized_by(call, argument)) {
        (_, Some(_)) if argument.flow == Flow::Out => "address(&mut 0_i64)".into(),
        (_, Some(text)) => format!("text_{}.capacity().into()", text.name),
        (Element::Context, _) if callbacks.len() == 1 => addresses(),
        (Element::Context, _) => format!("address(&mut [{}])", addresses()),
        (Element::Callback(kind), _) => {
            let slot = callbacks.iter().position(|callback| callback.name == *name);
            let slot =
                slot.filter(|_| callbacks.len() > 1).map_or("ALONE".into(), |i| i.to_string());
            format!("relay_or_null(a_{name}, relay_{kind}::<{slot}> as Address)")
        }
        (Element::Text, _) => format!("text_{name}.address()"),
        _ if argument.is_array() || argument.flow != Flow::In => format!("a_{name}"),
        _ => format!("value(a_{name}, \"{name}\")?"),
    };
    match has_switch(argument) {
        true => format!(
            "if value::<i32>(use_{name}, \"use_{name}\")? != 0 {{ {given} }} else {{ NULL }}"
        ),
        false => given,
    }
}

fn entry(call: &Call) -> String {
    let (name, c_parameters) = (&call.name, c_parameters(call));
    if call.returns == Returns::Nothing {
        return format!(
            "entry!(\"{name}\", fn inlay_{name}(handle: Address), (handle: Address) \
             {{ destroy(handle, inlay_{name}) }});\n"
        );
    }
    if call.returns == Returns::Text {
        return format!(
            "entry!(\"{name}\", fn inlay_{name}() -> *const c_char, (text: Address, length: usize) \
             {{ pad(CStr::from_ptr(inlay_{name}()).to_bytes(), text, length) }});\n"
        );
    }
    let (mut parameters, mut lengths) = (String::new(), String::new());
    let (mut before, mut after) = (String::new(), String::new());
    for argument in call.arguments.iter().filter(|argument| !is_hidden(call, argument)) {
        let own = &argument.name;
        if has_switch(argument) {
            parameters += &format!("use_{own}: Address, ");
        }
        parameters += &format!("a_{own}: Address, ");
        if argument.element == Element::Text {
            lengths += &format!(", length_{own}: usize");
            let make = if argument.flow == Flow::In { "read" } else { "room" };
            emit!(before, "let mut text_{own} = Text::{make}(a_{own}, length_{own}, \"{own}\")?;");
            if argument.flow != Flow::In {
                emit!(after, "if status == 0 {{ text_{own}.write(a_{own}, length_{own}); }}");
            }
        }
    }
    let actuals = list(call.arguments.iter().map(|argument| actual(call, argument)));
    format!(
        "entry!(\"{name}\", fn inlay_{name}({c_parameters}) -> i32, \
         ({parameters}status: Address{lengths}) {{ serve(status, &mut || {{\n\
         {before}let status = inlay_{name}({actuals});\n{after}Ok(status)\n}}) }});\n"
    )
}
