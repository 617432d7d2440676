//! The one error type: a kind, a message that says what to try, and the entity or place at fault.

/// The result of any call that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call was refused. The numbers are the C statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or option is null, out of range or unknown.
    Argument = 1,
    /// The mesh is malformed.
    Mesh = 2,
    /// The curve is malformed, or misses the mesh.
    Curve = 3,
    /// The request is well formed, but has no answer.
    Infeasible = 4,
    /// A limit on size, quality or memory would be broken.
    Limit = 5,
    /// A file cannot be read or written.
    File = 6,
    /// A callback failed or cancelled.
    Callback = 7,
    /// A fault in Inlay.
    Internal = 8,
}

impl ErrorKind {
    pub(crate) fn of_status(status: i32) -> Result<Self> {
        use ErrorKind::*;
        let kinds = [Argument, Mesh, Curve, Infeasible, Limit, File, Callback, Internal];
        let kind = kinds.into_iter().find(|&kind| kind as i32 == status);
        kind.ok_or_else(|| Error::new(Argument, format!("{status} is not the status of an error")))
    }
}

/// The thing at fault, numbered as in the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entity {
    /// A vertex, in the mesh's index base.
    Vertex(i64),
    /// A triangle, in the mesh's index base.
    Triangle(i64),
    /// A row of a list of edges, in the mesh's index base.
    Edge(i64),
    /// A point of a curve or a value of a list; the first is 1.
    Item(i64),
    /// A tag.
    Tag(i64),
    /// A line of a file; the first is 1.
    Line(i64),
}

/// A refused call. Nothing was changed by it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    entity: Option<Entity>,
    place: Option<[f64; 2]>,
}

impl Error {
    /// An error with no entity or place, as a callback would return.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), entity: None, place: None }))
    }

    /// Why the call was refused.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The entity at fault, if the message names one.
    pub fn entity(&self) -> Option<Entity> {
        self.0.entity
    }

    /// The place at fault, if there is one.
    pub fn place(&self) -> Option<[f64; 2]> {
        self.0.place
    }

    pub(crate) fn from_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown");
        let message = format!("a fault in Inlay ({cause}); please report it with the input");
        Self::new(ErrorKind::Internal, message)
    }

    pub(crate) fn about(mut self, entity: Entity) -> Self {
        self.0.entity = Some(entity);
        self
    }

    pub(crate) fn at(mut self, place: impl Into<[f64; 2]>) -> Self {
        self.0.place = Some(place.into());
        self
    }

    /// Puts `context`, such as a file's name, before the message.
    #[doc(hidden)]
    pub fn within(mut self, context: impl std::fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }
}

/// `refusal!(Mesh, "vertex {v} is ...")` makes an [`Error`] of that kind.
macro_rules! refusal {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)+))
    };
}
pub(crate) use refusal;

/// "1st" for index 0, and so on: how messages count things that have no index base.
pub(crate) fn ordinal(index: usize) -> String {
    let n = index + 1;
    let suffix = match (n % 10, n % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{n}{suffix}")
}

/// A place as messages give it, with enough digits to find a cell in map coordinates.
pub(crate) fn place_text(place: impl Into<[f64; 2]>) -> String {
    let short = |value: f64| format!("{value:.9e}").parse().unwrap_or(value);
    let [x, y]: [f64; 2] = place.into().map(short);
    format!("({x:?}, {y:?})")
}

/// An empty vector with room for `capacity` items. Arrays of the mesh's size are made with this,
/// so that a lack of memory is a refusal and not an abort.
pub(crate) fn try_with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(|_| {
        let bytes = capacity.saturating_mul(size_of::<T>());
        refusal!(Limit, "there is no memory for an array of {bytes} bytes")
    })?;
    crate::ffi::prefer_huge_pages(&mut items);
    Ok(items)
}

/// Collects `items`, or refuses when there is no memory for them.
pub(crate) fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut all = try_with_capacity(items.len())?;
    all.extend(items);
    Ok(all)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinals_read_as_english() {
        let found = [0, 1, 2, 3, 10, 11, 20, 112].map(ordinal);
        assert_eq!(found, ["1st", "2nd", "3rd", "4th", "11th", "12th", "21st", "113th"]);
    }

    #[test]
    fn an_impossible_array_is_refused() {
        let error = try_with_capacity::<u64>(usize::MAX / 16).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}
