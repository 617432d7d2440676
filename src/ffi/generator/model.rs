//! The C interface, as the writers of bindings see it.

/// Everything that the header declares. Names of types and calls lack their `inlay_`.
#[derive(Default)]
pub struct Interface {
    pub constants: Vec<Constant>,
    pub handles: Vec<HandleType>,
    pub callbacks: Vec<Call>,
    pub calls: Vec<Call>,
    /// Why each declaration that is missing above could not be understood.
    pub faults: Vec<String>,
}

pub struct Constant {
    pub name: String,
    pub value: i32,
    pub comment: Vec<String>,
}

pub struct HandleType {
    pub name: String,
    pub comment: Vec<String>,
}

/// A call, or a type of callback.
#[derive(Clone)]
pub struct Call {
    pub name: String,
    /// Its paragraphs, without the lines on arguments.
    pub comment: Vec<String>,
    pub arguments: Vec<Argument>,
    pub returns: Returns,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Returns {
    Status,
    Text,
    Nothing,
}

#[derive(Clone)]
pub struct Argument {
    pub name: String,
    pub c_type: String,
    pub comment: String,
    pub element: Element,
    pub flow: Flow,
    /// Slowest first, as in C. Empty for all but arrays.
    pub extents: Vec<Extent>,
    pub may_be_null: bool,
    pub is_strided: bool,
    pub is_kept: bool,
    /// Set if the argument is the capacity of output arrays.
    pub sizing: Option<Sizing>,
}

#[derive(Clone, PartialEq)]
pub enum Element {
    Real,
    Integer,
    Wide,
    Flag,
    Byte,
    Text,
    Handle(String),
    Callback(String),
    Context,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    In,
    Out,
    InPlace,
}

/// How a binding learns the capacity that a call needs.
#[derive(Clone)]
pub enum Sizing {
    /// From this output of the same call, made first with capacity 0.
    Count(String),
    /// From the largest of these outputs of another call.
    Query { outputs: Vec<String>, call: String },
    /// From the other arguments.
    Formula(Extent),
}

#[derive(Clone, PartialEq)]
pub struct Extent(pub Vec<Term>);

#[derive(Clone, PartialEq)]
pub enum Term {
    Number(u32),
    Argument(String),
    Sum(String),
    Sign(char),
}

impl Extent {
    pub fn is(&self, name: &str) -> bool {
        matches!(&self.0[..], [Term::Argument(own)] if own == name)
    }

    pub fn number(&self) -> Option<u32> {
        if let [Term::Number(number)] = self.0[..] { Some(number) } else { None }
    }

    /// The extent in some language, given how that writes an argument and the sum of an array.
    pub fn write(&self, value: impl Fn(&str) -> String, sum: impl Fn(&str) -> String) -> String {
        let write = |term: &Term| match term {
            Term::Number(number) => number.to_string(),
            Term::Argument(name) => value(name),
            Term::Sum(name) => sum(name),
            Term::Sign(bracket @ ('(' | ')')) => bracket.to_string(),
            Term::Sign(sign) => format!(" {sign} "),
        };
        self.0.iter().map(write).collect()
    }

    /// As the comments of a binding show it, where a capacity is just `open`.
    pub fn shown(&self, open: &str) -> String {
        if self.plain().ends_with("capacity") { open.into() } else { self.plain() }
    }

    pub fn plain(&self) -> String {
        self.write(str::to_owned, |name| format!("sum({name})"))
    }
}

impl Argument {
    pub fn is_array(&self) -> bool {
        !self.extents.is_empty()
    }

    /// Whether it is a number that C takes by value.
    pub fn is_value(&self) -> bool {
        let is_number = matches!(
            self.element,
            Element::Real | Element::Integer | Element::Wide | Element::Flag
        );
        is_number && self.flow == Flow::In && !self.is_array()
    }

    pub fn handle(&self) -> Option<&str> {
        if let Element::Handle(kind) = &self.element { Some(kind) } else { None }
    }

    pub fn callback(&self) -> Option<&str> {
        if let Element::Callback(kind) = &self.element { Some(kind) } else { None }
    }

    /// Whether the caller of a binding may leave this input out.
    pub fn has_default(&self) -> bool {
        let is_usual = self.is_value() && matches!(self.name.as_str(), "index_base" | "closed");
        self.flow != Flow::Out && (self.may_be_null || is_usual)
    }
}

impl Call {
    /// Whether all ranks make the call together, so that none may drop out of it in silence.
    pub fn is_collective(&self) -> bool {
        self.name.starts_with("part_") && self.argument("communicator").is_some()
    }

    pub fn argument(&self, name: &str) -> Option<&Argument> {
        self.arguments.iter().find(|argument| argument.name == name)
    }

    /// The name of an argument, but that `out` is called after what it is.
    pub fn own_name<'a>(&self, argument: &'a Argument) -> &'a str {
        match argument.handle() {
            Some(kind) if argument.name == "out" && self.argument(kind).is_none() => kind,
            _ => &argument.name,
        }
    }

    /// The arrays, with those last whose extents are sums of others.
    pub fn arrays_by_dependence(&self) -> Vec<&Argument> {
        let is_sum = |term: &Term| matches!(term, Term::Sum(_));
        let mut arrays: Vec<_> = self.arguments.iter().filter(|a| a.is_array()).collect();
        arrays.sort_by_key(|array| array.extents.iter().flat_map(|e| &e.0).any(is_sum));
        arrays
    }

    /// The caller's arrays whose shape gives `size`, each with the place of that extent.
    pub fn measures<'a>(
        &'a self,
        size: &'a Argument,
    ) -> impl Iterator<Item = (&'a Argument, usize)> {
        let given = self.arguments.iter().filter(|array| array.flow != Flow::Out);
        given
            .filter_map(|array| Some((array, array.extents.iter().position(|e| e.is(&size.name))?)))
    }

    /// Whether `argument` only serves to size output arrays, or to carry callbacks.
    pub fn is_plumbing(&self, argument: &Argument) -> bool {
        let counts = |other: &Argument| matches!(&other.sizing, Some(Sizing::Count(count)) if *count == argument.name);
        argument.sizing.is_some()
            || argument.element == Element::Context
            || self.arguments.iter().any(counts)
    }

    /// What the caller of a binding gets back.
    pub fn outputs(&self) -> Vec<&Argument> {
        self.arguments.iter().filter(|a| a.flow == Flow::Out && !self.is_plumbing(a)).collect()
    }

    /// The type of callback that outlives the call, and the handle that must keep it.
    pub fn keeper(&self) -> Option<(&str, &Argument)> {
        let callback = self.arguments.iter().find(|argument| argument.is_kept)?.callback()?;
        let handles = || self.arguments.iter().filter(|a| a.handle().is_some() && !a.is_array());
        let handle = handles().find(|a| a.flow == Flow::Out).or_else(|| handles().next())?;
        Some((callback, handle))
    }
}

impl Interface {
    pub fn call(&self, name: &str) -> Option<&Call> {
        self.calls.iter().find(|call| call.name == name)
    }

    /// The types of callback that handles of this kind keep.
    pub fn kept_by(&self, kind: &str) -> Vec<&str> {
        let keepers = self.calls.iter().filter_map(Call::keeper);
        let own = keepers.filter(|(_, handle)| handle.handle() == Some(kind));
        let mut kept: Vec<_> = own.map(|(callback, _)| callback).collect();
        kept.sort_unstable();
        kept.dedup();
        kept
    }

    /// The other calls that give the capacities of `call`, each once.
    pub fn queries(&self, call: &Call) -> Vec<&Call> {
        let asks = |query: &&Call| {
            let names = |a: &Argument| matches!(&a.sizing, Some(Sizing::Query { call, .. }) if *call == query.name);
            call.arguments.iter().any(names)
        };
        self.calls.iter().filter(asks).collect()
    }
}
