//! Writes the Fortran function that wraps one C call.
//!
//! Beside an argument `x` it may keep `x_c`, its value in C's type; `x_p`, the address that C gets;
//! and `x_new`, an output array that is handed over only if the call succeeds.

use super::super::model::*;
use super::super::{indent, list};
use super::{c_type, call_comment, deferred_shape, dummy, intent, is_addressed, user_type};

const STOP_ON_ERROR: &str = "if (status /= INLAY_OK) return";

struct Wrapper<'a> {
    call: &'a Call,
    locals: String,
    body: String,
}

pub(super) fn write(interface: &Interface, call: &Call, name: &str) -> String {
    let mut wrapper = Wrapper { call, locals: String::new(), body: String::new() };
    call.arguments.iter().for_each(|argument| wrapper.prepare(argument));
    let arrays = |is_output: bool| {
        call.arguments.iter().filter(move |a| a.is_array() && (a.flow == Flow::Out) == is_output)
    };
    wrapper.apply_formulas();
    arrays(false).for_each(|array| wrapper.lend_input(array));
    wrapper.ask_capacities(interface);
    arrays(true).for_each(|array| wrapper.lend_output(array));
    wrapper.make_call();
    call.arguments.iter().for_each(|argument| wrapper.hand_over(argument));

    let dummies = wrapper.dummies();
    let mut text = call_comment(call, &dummies);
    let names = list(dummies.iter().map(|argument| dummy(call, argument)));
    emit!(text, "recursive function {name}({names}) result(status)");
    let declarations: String = dummies.iter().map(|a| wrapper.declaration(a)).collect();
    let Wrapper { locals, body, .. } = wrapper;
    let body = if body.contains(", status)") { format!("status = INLAY_OK\n{body}") } else { body };
    text + &indent(&format!("{declarations}integer :: status\n{locals}{body}"), 2)
        + "end function\n\n"
}

impl<'a> Wrapper<'a> {
    /// Whether the argument is an extent of one of the caller's arrays.
    fn is_measured(&self, argument: &Argument) -> bool {
        argument.sizing.is_none() && self.call.measures(argument).next().is_some()
    }

    /// The extents of a strided array may be given, since its shape need not show them.
    fn may_override(&self, argument: &Argument) -> bool {
        self.is_measured(argument) && self.call.measures(argument).any(|(a, _)| a.is_strided)
    }

    fn is_optional(&self, argument: &Argument) -> bool {
        let is_one_of_many = argument.handle().is_none() && self.call.outputs().len() > 1;
        match argument.flow {
            Flow::Out => argument.may_be_null || is_one_of_many,
            _ => argument.has_default() || self.may_override(argument),
        }
    }

    /// Required inputs, then outputs, then optional inputs.
    fn dummies(&self) -> Vec<&'a Argument> {
        let is_shown = |a: &&Argument| {
            !self.call.is_plumbing(a) && (!self.is_measured(a) || self.may_override(a))
        };
        let mut dummies: Vec<_> = self.call.arguments.iter().filter(is_shown).collect();
        dummies.sort_by_key(|argument| match argument.flow {
            Flow::Out => 1,
            _ if self.may_override(argument) => 3,
            _ if self.is_optional(argument) => 2,
            _ => 0,
        });
        dummies
    }

    fn declaration(&self, argument: &Argument) -> String {
        let is_keeper = self.call.keeper().is_some_and(|(_, handle)| handle.name == argument.name);
        let (kind, intent) = (user_type(&argument.element), intent(argument));
        let mut shape = deferred_shape(argument);
        let attributes = match (&argument.element, argument.flow) {
            (Element::Text, Flow::In) => "character(*), intent(in)".into(),
            (Element::Text, _) => {
                shape.clear();
                "character(:), allocatable, intent(inout)".into()
            }
            (Element::Callback(_), _) => kind,
            (_, Flow::Out) if argument.is_array() => format!("{kind}, allocatable, {intent}"),
            _ if argument.is_array() => format!("{kind}, {intent}, contiguous, target"),
            _ if is_keeper => format!("{kind}, intent(inout)"),
            _ => format!("{kind}, {intent}"),
        };
        let optional = if self.is_optional(argument) { ", optional" } else { "" };
        format!("{attributes}{optional} :: {}{shape}\n", dummy(self.call, argument))
    }

    /// Adds statements that run only if `argument` is present.
    fn when_present(&mut self, argument: &Argument, statements: &str) {
        let name = dummy(self.call, argument);
        match statements.trim_end() {
            all if !self.is_optional(argument) => emit!(self.body, "{all}"),
            one if !one.contains('\n') && !one.starts_with("if ") => {
                emit!(self.body, "if (present({name})) {one}");
            }
            many => emit!(self.body, "if (present({name})) then\n{}end if", indent(many, 2)),
        }
    }

    fn stop_on_error(&mut self) {
        if self.body.contains("status") && !self.body.trim_end().ends_with(STOP_ON_ERROR) {
            emit!(self.body, "{STOP_ON_ERROR}");
        }
    }

    fn extent(&self, extent: &Extent) -> String {
        let sum = |name: &str| {
            let array = self.call.argument(name).map(|array| dummy(self.call, array));
            format!("sum(int({}, wide))", array.unwrap_or_default())
        };
        let is_lone = extent.0.len() == 1;
        extent.write(|n| if is_lone { format!("{n}_c") } else { format!("int({n}_c, wide)") }, sum)
    }

    fn extents(&self, array: &Argument) -> String {
        list(array.extents.iter().rev().map(|extent| self.extent(extent)))
    }

    /// Declares what C is given for `argument`, and sets it if it is no array.
    fn prepare(&mut self, argument: &Argument) {
        let (own, name) = (&argument.name, dummy(self.call, argument));
        if is_addressed(argument) {
            emit!(self.locals, "type(c_ptr) :: {own}_p");
            emit!(self.body, "{own}_p = c_null_ptr");
            if !argument.is_array() {
                emit!(self.locals, "character(kind=c_char), allocatable, target :: {own}_c(:)");
                self.when_present(argument, &format!("call lend_text({name}, {own}_c, {own}_p)"));
            }
            return;
        }
        if argument.element == Element::Context {
            let storage = if self.call.keeper().is_some() { "pointer" } else { "target" };
            return emit!(self.locals, "type(callbacks), {storage} :: held");
        }
        emit!(self.locals, "{} :: {own}_c", c_type(&argument.element));
        if argument.callback().is_some() {
            return;
        }
        let sources: Vec<_> = self.call.measures(argument).collect();
        let source = sources.iter().find(|(array, _)| !array.may_be_null);
        let is_given = argument.flow == Flow::In && argument.sizing.is_none() && sources.is_empty();
        if source.is_none() && (!is_given || argument.has_default()) {
            emit!(self.body, "{own}_c = {}", u8::from(own == "index_base"));
        }
        for (array, place) in source.map_or(&sources[..], std::slice::from_ref) {
            let (array_name, dimension) = (dummy(self.call, array), array.extents.len() - place);
            let size = format!("size({array_name}, {dimension}, wide)");
            self.when_present(
                array,
                &assignment(argument, &size, &format!("the size of {array_name}")),
            );
        }
        if is_given || self.may_override(argument) {
            let statement = match argument.element {
                Element::Integer => assignment(argument, &format!("int({name}, wide)"), &name),
                Element::Flag => format!("{own}_c = merge(1_c_int32_t, 0_c_int32_t, {name})"),
                Element::Handle(_) => format!("{own}_c = {name}%handle"),
                _ => format!("{own}_c = {name}"),
            };
            self.when_present(argument, &statement);
        }
    }

    /// The statements that set `x_p` to the array `name`, or to a copy of it in C's type.
    fn lend(&mut self, array: &Argument, name: &str) -> String {
        let own = &array.name;
        let Some(kind) = copied_as(array) else {
            return format!("if (size({name}, kind=wide) > 0) {own}_p = c_loc({name})");
        };
        emit!(self.locals, "integer(c_int32_t), allocatable, target :: {own}_c(:)");
        format!(
            "call lend_{kind}(size({name}, kind=wide), {name}, {own}_c, {own}_p, \"{own}\", status)"
        )
    }

    fn lend_input(&mut self, array: &Argument) {
        let name = dummy(self.call, array);
        let needed = format!("[integer(wide) :: {}], \"{name}\", status", self.extents(array));
        let check = match array.is_strided {
            true => format!("call expect_room(size({name}, kind=wide), {needed})"),
            false => format!("call expect_shape(shape({name}, wide), {needed})"),
        };
        let lend = self.lend(array, &name);
        self.when_present(array, &format!("{check}\n{lend}"));
    }

    fn apply_formulas(&mut self) {
        for argument in &self.call.arguments {
            if let Some(Sizing::Formula(formula)) = &argument.sizing {
                let value = format!("int({}, wide)", self.extent(formula));
                emit!(self.body, "{}", assignment(argument, &value, &argument.name));
            }
        }
    }

    fn ask_capacities(&mut self, interface: &Interface) {
        let call = self.call;
        for query in interface.queries(call) {
            let actuals = query.arguments.iter().map(|argument| match argument.flow {
                Flow::Out if argument.is_array() => "c_null_ptr".into(),
                Flow::Out => {
                    let local = format!("{}_asked", argument.name);
                    emit!(self.locals, "{} :: {local}", c_type(&argument.element));
                    emit!(self.body, "{local} = 0");
                    local
                }
                _ if argument.sizing.is_some() => "0_c_int32_t".into(),
                _ => actual(argument),
            });
            let actuals = list(actuals);
            self.stop_on_error();
            emit!(self.body, "status = raw_{}({actuals})", query.name);
        }
        if call.arguments.iter().any(|a| matches!(a.sizing, Some(Sizing::Count(_)))) {
            self.stop_on_error();
            self.call_c();
        }
        for Argument { name, sizing, .. } in &call.arguments {
            match sizing {
                Some(Sizing::Count(count)) => emit!(self.body, "{name}_c = {count}_c"),
                Some(Sizing::Query { outputs, .. }) => {
                    for output in outputs {
                        emit!(self.body, "{name}_c = max({name}_c, {output}_asked)");
                    }
                }
                _ => {}
            }
        }
    }

    fn lend_output(&mut self, array: &Argument) {
        let (own, kind) = (&array.name, user_type(&array.element));
        emit!(self.locals, "{kind}, allocatable, target :: {own}_new{}", deferred_shape(array));
        if !self.locals.contains(":: failure") {
            emit!(self.locals, "integer :: failure");
            self.stop_on_error();
        }
        let source = match array.element {
            Element::Integer => ", source=0",
            Element::Flag => ", source=.false.",
            _ => "",
        };
        let mut text =
            format!("allocate({own}_new({}){source}, stat=failure)\n", self.extents(array));
        emit!(text, "call expect_memory(failure, \"{own}\", status)\n{STOP_ON_ERROR}");
        text += &self.lend(array, &format!("{own}_new"));
        if array.may_be_null { self.when_present(array, &text) } else { emit!(self.body, "{text}") }
    }

    fn call_c(&mut self) {
        let actuals = list(self.call.arguments.iter().map(actual));
        emit!(self.body, "status = raw_{}({actuals})", self.call.name);
    }

    fn make_call(&mut self) {
        let call = self.call;
        self.stop_on_error();
        if call.is_collective() {
            let refusal = "inlay_communicator_refuse(communicator, status, inlay_last_error())";
            let stop = format!("if (status /= INLAY_OK) status = {refusal}\n{STOP_ON_ERROR}");
            self.body = self.body.replace(STOP_ON_ERROR, &stop);
        }
        if call.keeper().is_some() {
            emit!(self.body, "allocate(held)");
        }
        for argument in &call.arguments {
            let Some(kind) = argument.callback() else { continue };
            let (own, name) = (&argument.name, dummy(call, argument));
            emit!(self.body, "{own}_c = c_null_funptr");
            self.when_present(
                argument,
                &format!("held%{kind} => {name}\n{own}_c = c_funloc(relay_{kind})"),
            );
        }
        self.call_c();
        if let Some((kind, handle)) = call.keeper() {
            let slot = format!("{}%{kind}", dummy(call, handle));
            emit!(self.body, "if (status /= INLAY_OK) deallocate(held)\n{STOP_ON_ERROR}");
            if handle.flow == Flow::In {
                emit!(self.body, "if (associated({slot})) deallocate({slot})");
            }
            emit!(self.body, "{slot} => held");
        }
        if call.arguments.iter().any(|argument| argument.flow != Flow::In) {
            self.stop_on_error();
        }
    }

    fn hand_over(&mut self, argument: &Argument) {
        if argument.flow == Flow::In || self.call.is_plumbing(argument) {
            return;
        }
        let (own, name) = (&argument.name, dummy(self.call, argument));
        let take = |array: &str| match copied_as(argument) {
            Some(kind) => format!("if (allocated({own}_c)) call take_{kind}({own}_c, {array})\n"),
            None => String::new(),
        };
        let statements = match argument.element {
            Element::Text => format!("call take_text({own}_p, {name})"),
            _ if argument.flow == Flow::InPlace => take(&name),
            _ if argument.is_array() => {
                format!("{}call move_alloc({own}_new, {name})", take(&format!("{own}_new")))
            }
            Element::Flag => format!("{name} = {own}_c /= 0"),
            Element::Handle(_) => format!("{name}%handle = {own}_c"),
            _ => format!("{name} = {own}_c"),
        };
        if !statements.is_empty() {
            self.when_present(argument, &statements);
        }
    }
}

/// The helpers' word for an array whose Fortran type may differ from C's.
fn copied_as(array: &Argument) -> Option<&'static str> {
    match array.element {
        Element::Integer => Some("integers"),
        Element::Flag => Some("flags"),
        _ => None,
    }
}

/// Sets an integer argument to a 64-bit `value`, which messages call `what`.
fn assignment(argument: &Argument, value: &str, what: &str) -> String {
    match argument.element {
        Element::Wide => format!("{}_c = {value}", argument.name),
        _ => format!("call narrow({value}, {}_c, \"{what}\", status)", argument.name),
    }
}

fn actual(argument: &Argument) -> String {
    match argument.element {
        Element::Context => "c_loc(held)".into(),
        _ if is_addressed(argument) => format!("{}_p", argument.name),
        _ => format!("{}_c", argument.name),
    }
}
