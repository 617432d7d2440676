//! Writes the C++ function that wraps one C call.
//!
//! Its outputs are gathered in `result`. Beside an output `x` it may keep `x_c`, in C's type.

use super::super::model::*;
use super::super::{indent, list};
use super::{c_type, call_comment, camel, counted_extents, declared};
use super::{output_type, product, user_type, view_type};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Constructor,
    Method,
    Static,
    Free,
}

pub(super) struct Function<'a> {
    interface: &'a Interface,
    pub call: &'a Call,
    pub owner: Option<&'a str>,
    pub role: Role,
    name: String,
}

impl<'a> Function<'a> {
    pub fn new(interface: &'a Interface, call: &'a Call) -> Self {
        let kinds = interface.handles.iter().map(|kind| kind.name.as_str());
        let owners = kinds.filter(|kind| call.name.starts_with(&format!("{kind}_")));
        let owner = owners.max_by_key(|kind| kind.len());
        let verb = &call.name[owner.map_or(0, |kind| kind.len() + 1)..];
        let is_this = |a: &Argument| a.handle() == owner && a.flow == Flow::In && !a.is_array();
        let (role, name) = match owner {
            None => (Role::Free, verb.into()),
            Some(_) if call.arguments.first().is_some_and(is_this) => (Role::Method, verb.into()),
            Some(kind) if verb == "create" && call.outputs().len() == 1 => {
                (Role::Constructor, camel(kind))
            }
            Some(_) => (Role::Static, verb.into()),
        };
        Self { interface, call, owner, role, name }
    }

    pub fn result_type(&self) -> String {
        match self.call.outputs()[..] {
            [] if self.call.returns == Returns::Text => "std::string".into(),
            [] => "void".into(),
            [output] => output_type(output),
            _ if self.call.name.contains("_get_") => camel(&self.call.name.replace("_get_", "_")),
            _ => camel(&self.call.name) + "Result",
        }
    }

    /// The number of parameters without a default.
    pub fn required(&self) -> usize {
        self.parameters().into_iter().filter(|argument| default(argument).is_none()).count()
    }

    pub fn declaration(&self) -> String {
        let shown: Vec<_> = self.parameters().into_iter().chain(self.call.outputs()).collect();
        let prefix = match self.role {
            Role::Constructor => "explicit ".into(),
            Role::Static => format!("static {} ", self.result_type()),
            _ => self.result_type() + " ",
        };
        format!("{}{prefix}{};\n", call_comment(self.call, &shown), self.signature(true))
    }

    pub fn definition(&self) -> String {
        let scope = self.owner.map_or(String::new(), |kind| camel(kind) + "::");
        let (result, signature) = (self.result_type(), self.signature(self.role == Role::Free));
        let head = match self.role {
            Role::Constructor => format!("inline {scope}{signature}"),
            Role::Free => {
                let comment = call_comment(self.call, &self.parameters());
                format!("{comment}inline {result} {signature}")
            }
            _ => format!("inline {result} {scope}{signature}"),
        };
        format!("{head} {{\n{}}}\n\n", indent(&self.body(), 4))
    }

    fn is_this(&self, argument: &Argument) -> bool {
        self.role == Role::Method && self.call.arguments[0].name == argument.name
    }

    /// The caller's arrays whose length gives `size`, those that must be there first.
    fn sources(&self, size: &'a Argument) -> Vec<&'a Argument> {
        let measures = self.call.measures(size).filter(|&(_, place)| place == 0);
        let mut arrays: Vec<_> = measures.map(|(array, _)| array).collect();
        arrays.sort_by_key(|array| array.may_be_null);
        arrays
    }

    /// The required inputs, and then the others from the most used to the least.
    fn parameters(&self) -> Vec<&'a Argument> {
        let is_shown = |a: &&'a Argument| {
            let is_implied = self.call.is_plumbing(a) || !self.sources(a).is_empty();
            a.flow != Flow::Out && !is_implied && !self.is_this(a)
        };
        let mut parameters: Vec<_> = self.call.arguments.iter().filter(is_shown).collect();
        parameters.sort_by_key(|argument| match default(argument) {
            None => 0,
            Some(_) if argument.name == "index_base" => 3,
            Some(_) => 1 + u8::from(!argument.is_value()),
        });
        parameters
    }

    fn signature(&self, has_defaults: bool) -> String {
        let parameter = |argument: &Argument| {
            let default = default(argument).filter(|_| has_defaults);
            declared(&parameter_type(argument), &argument.name)
                + &default.map_or(String::new(), |value| format!(" = {value}"))
        };
        let is_const = self.role == Role::Method && is_constant(&self.call.arguments[0]);
        let parameters = list(self.parameters().into_iter().map(parameter));
        format!("{}({parameters}){}", self.name, if is_const { " const" } else { "" })
    }

    fn body(&self) -> String {
        if self.call.returns == Returns::Text {
            return format!("return inlay_{}();\n", self.call.name);
        }
        let mut body = self.measure_inputs() + &self.hold_callbacks();
        let has_result = !self.call.outputs().is_empty() && self.role != Role::Constructor;
        if has_result {
            emit!(body, "{} result{{}};", self.result_type());
        }
        body += &self.make_room();
        if self.call.is_collective() {
            body = format!(
                "detail::Absence absence{{communicator.get()}};\n{body}absence.communicator = nullptr;\n"
            );
        }
        body += &self.call_c(self.call, |argument| self.actual(argument));
        body += &self.hand_over();
        body + if has_result { "return result;\n" } else { "" }
    }

    fn measure_inputs(&self) -> String {
        let mut text = String::new();
        for size in &self.call.arguments {
            let (name, kind) = (&size.name, c_type(&size.element));
            let rows = |array: &&Argument| {
                let (own, width) = (&array.name, product(&counted_extents(array)[1..]));
                format!("detail::rows<{kind}>({own}.size(), {width}, \"{own}\")")
            };
            match &self.sources(size)[..] {
                [] => {}
                all @ [first, _, ..] if first.may_be_null => {
                    let rows = list(all.iter().map(rows));
                    emit!(text, "const {kind} {name} = std::max({{{rows}}});");
                }
                [first, ..] => emit!(text, "const {kind} {name} = {};", rows(first)),
            }
        }
        for array in self.parameters().into_iter().filter(|a| a.is_array() && !a.is_strided) {
            let is_source = |size| self.sources(size).first().is_some_and(|a| a.name == array.name);
            let is_exact = counted_extents(array).len() == 1 && !array.may_be_null;
            if !(is_exact && self.call.arguments.iter().any(is_source)) {
                let (name, needed) = (&array.name, product(counted_extents(array)));
                if array.may_be_null {
                    text += &format!("if (!{name}.empty()) ");
                }
                emit!(text, "detail::expect_size({name}.size(), {needed}, \"{name}\");");
            }
        }
        text
    }

    fn hold_callbacks(&self) -> String {
        let mut text = String::new();
        for argument in &self.call.arguments {
            let Some(kind) = argument.callback() else { continue };
            if text.is_empty() {
                emit!(text, "std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);");
            }
            emit!(text, "held->{kind} = {};", argument.name);
        }
        text
    }

    /// Declares what C writes to, learns the capacities, and sizes the output arrays.
    fn make_room(&self) -> String {
        let (call, mut text) = (self.call, String::new());
        for output in call.arguments.iter().filter(|a| a.flow == Flow::Out && !a.is_array()) {
            match &output.element {
                Element::Handle(kind) => emit!(text, "inlay_{kind} *{}_c = nullptr;", output.name),
                kind if self.is_written_aside(output) => {
                    emit!(text, "{} {}_c = 0;", c_type(kind), output.name);
                }
                _ => {}
            }
        }
        for query in self.interface.queries(call) {
            for output in query.arguments.iter().filter(|a| a.flow == Flow::Out && !a.is_array()) {
                emit!(text, "{} {}_asked = 0;", c_type(&output.element), output.name);
            }
            text += &self.ask(query, |output| format!("&{}_asked", output.name));
        }
        if call.arguments.iter().any(|a| matches!(a.sizing, Some(Sizing::Count(_)))) {
            text += &self.ask(call, |output| self.actual(output));
        }
        for capacity in &call.arguments {
            let (name, kind) = (&capacity.name, c_type(&capacity.element));
            let value = match &capacity.sizing {
                None => continue,
                Some(Sizing::Count(count)) => format!("{count}_c"),
                Some(Sizing::Query { outputs, .. }) => match &outputs[..] {
                    [output] => format!("{output}_asked"),
                    _ => format!("std::max({{{}_asked}})", outputs.join("_asked, ")),
                },
                Some(Sizing::Formula(formula)) => {
                    let value = product(std::slice::from_ref(formula));
                    format!("detail::rows<{kind}>(detail::room({value}), 1, \"{name}\")")
                }
            };
            emit!(text, "const {kind} {name} = {value};");
        }
        for array in call.outputs().into_iter().filter(|output| output.is_array()) {
            let size = product(counted_extents(array));
            emit!(text, "{}.resize(detail::room({size}));", self.place(array));
        }
        text
    }

    /// Makes a call with capacity 0.
    fn ask(&self, query: &Call, output: impl Fn(&Argument) -> String) -> String {
        self.call_c(query, |argument| match argument.flow {
            Flow::Out if argument.is_array() => "nullptr".into(),
            Flow::Out => output(argument),
            _ if argument.sizing.is_some() => "0".into(),
            _ => self.actual(self.call.argument(&argument.name).unwrap_or(argument)),
        })
    }

    fn call_c(&self, call: &Call, actual: impl Fn(&Argument) -> String) -> String {
        format!(
            "detail::check(inlay_{}({}));\n",
            call.name,
            list(call.arguments.iter().map(actual))
        )
    }

    fn is_written_aside(&self, output: &Argument) -> bool {
        let differs = matches!(output.element, Element::Flag | Element::Handle(_));
        !output.is_array() && (differs || self.call.is_plumbing(output))
    }

    /// Where an output ends up.
    fn place(&self, output: &Argument) -> String {
        match self.call.outputs().len() {
            1 => "result".into(),
            _ => format!("result.{}", self.call.own_name(output)),
        }
    }

    fn actual(&self, argument: &Argument) -> String {
        let name = &argument.name;
        match (&argument.element, argument.flow) {
            (_, Flow::Out) if self.is_written_aside(argument) => format!("&{name}_c"),
            (Element::Text, Flow::Out) => format!("&{}[0]", self.place(argument)),
            (_, Flow::Out) if argument.is_array() => {
                format!("detail::values({})", self.place(argument))
            }
            (_, Flow::Out) => format!("&{}", self.place(argument)),
            (Element::Context, _) => "held.get()".into(),
            (Element::Callback(kind), _) => format!("{name} ? detail::relay_{kind} : nullptr"),
            (Element::Text, _) if argument.may_be_null => {
                format!("{name}.empty() ? nullptr : {name}.c_str()")
            }
            (Element::Text, _) => format!("{name}.c_str()"),
            (Element::Handle(_), _) if self.is_this(argument) => "get()".into(),
            (Element::Handle(_), _) if argument.is_array() => format!("detail::raw({name}).data()"),
            (Element::Handle(_), _) if argument.may_be_null => format!("detail::raw({name})"),
            (Element::Handle(_), _) => format!("{name}.get()"),
            _ if argument.is_array() => format!("{name}.data()"),
            _ => name.clone(),
        }
    }

    fn hand_over(&self) -> String {
        let mut text = String::new();
        for output in self.call.outputs() {
            let (name, place) = (&output.name, self.place(output));
            match &output.element {
                _ if self.role == Role::Constructor => emit!(text, "raw_.reset({name}_c);"),
                Element::Handle(kind) => emit!(text, "{place} = {}({name}_c);", camel(kind)),
                Element::Flag if !output.is_array() => emit!(text, "{place} = {name}_c != 0;"),
                Element::Text => emit!(text, "detail::cut_at_nul({place});"),
                _ => {}
            }
        }
        if let Some((kind, keeper)) = self.call.keeper() {
            let owner = match keeper.flow {
                Flow::Out if self.role != Role::Constructor => self.place(keeper) + ".",
                _ => String::new(),
            };
            let kept = self.interface.kept_by(keeper.handle().unwrap_or_default());
            let slot = kept.iter().position(|&own| own == kind).unwrap_or_default();
            emit!(text, "{owner}keep({slot}, std::move(held));");
        }
        text
    }
}

fn is_constant(argument: &Argument) -> bool {
    argument.c_type.starts_with("const ")
}

fn default(argument: &Argument) -> Option<&'static str> {
    match argument.name.as_str() {
        "n_components" => Some("1"),
        _ if !argument.has_default() => None,
        "closed" => Some("false"),
        "index_base" => Some("0"),
        _ => Some("{}"),
    }
}

fn parameter_type(argument: &Argument) -> String {
    let kind = user_type(&argument.element);
    match argument.element {
        Element::Handle(_) if argument.is_array() => format!("const List<{kind}> &"),
        Element::Handle(_) if argument.may_be_null => format!("Optional<{kind}>"),
        Element::Handle(_) if !is_constant(argument) => format!("{kind} &"),
        Element::Handle(_) | Element::Text | Element::Callback(_) => format!("const {kind} &"),
        _ if argument.is_array() => view_type(argument),
        _ => kind,
    }
}
