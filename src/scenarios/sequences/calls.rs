//! The calls of a sequence. An [`Index`] picks among the tags or entities that there then are.

use super::sketches::{Aim, Hair, Sketch, aim, hair, sketch};
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// One option that differs from its default.
pub type Setting = Option<(&'static str, f64)>;

#[derive(Clone, Debug)]
pub enum Call {
    Insert(Sketch, Setting),
    InsertTwo(Sketch, Sketch),
    Conform(Sketch),
    /// Inserts, or moves a curve to, the outline of some discs, whose radius is in mesh widths.
    LevelSet {
        centres: Vec<Aim>,
        radius: f64,
        is_smoothed: bool,
        moves: Option<Index>,
    },
    Shift {
        curve: Index,
        hair: Hair,
        is_rigid: bool,
    },
    Move(Index, Sketch),
    Remove(Index),
    Commit,
    Adopt(Index, Setting),
    OpenCrack(Index),
    MoveVertex(Index, Hair),
    /// Gives every vertex a new place.
    Shear(f64),
    DeformToTarget(Index, Hair),
    /// Asks for areas that grow by this factor across the mesh.
    DeformToSizes(f64),
    LockBoundary,
    /// Every vertex whose index is a multiple of this.
    LockVertices(usize),
    LockTriangle(Index),
    Unlock,
    TagEdge(Index),
    RemoveTag(Index),
    SetRegion(Index),
    /// Goes on with a mesh loaded from a checkpoint.
    Restart,
    /// The host takes no change after the next call, so the one after covers both.
    SkipChange,
}

/// Most calls have the defaults, and the rest change one option.
fn setting() -> impl Strategy<Value = Setting> {
    let others = vec![
        ("keep_points", 1.0),
        ("keep_counts", 1.0),
        // In mesh widths.
        ("max_spacing", 0.04),
        ("snap_tolerance", 1e-6),
        ("snap_tolerance", 0.1),
        ("clearing", 0.0),
        ("spacing", 3.0),
        ("min_angle", 0.0),
        ("min_angle", 40.0),
        ("work_limit", 0.0),
        ("growth_limit", 0.0),
    ];
    prop_oneof![
        12 => Just(None),
        2 => Just(Some(("inside_region", 7.0))),
        2 => select(others).prop_map(Some),
    ]
}

fn insertion() -> impl Strategy<Value = Call> {
    (sketch(), setting()).prop_map(|(sketch, setting)| Call::Insert(sketch, setting))
}

fn call() -> impl Strategy<Value = Call> {
    let which = any::<Index>;
    let discs = proptest::collection::vec(aim(), 1..4);
    let level_set = (discs, 0.0..0.4, any::<bool>(), proptest::option::of(which()));
    prop_oneof![
        24 => insertion(),
        2 => (sketch(), sketch()).prop_map(|(one, other)| Call::InsertTwo(one, other)),
        6 => sketch().prop_map(Call::Conform),
        5 => level_set.prop_map(|(centres, radius, is_smoothed, moves)| {
            Call::LevelSet { centres, radius, is_smoothed, moves }
        }),
        14 => (which(), hair(), any::<bool>())
            .prop_map(|(curve, hair, is_rigid)| Call::Shift { curve, hair, is_rigid }),
        4 => (which(), sketch()).prop_map(|(curve, sketch)| Call::Move(curve, sketch)),
        7 => which().prop_map(Call::Remove),
        5 => Just(Call::Commit),
        6 => (which(), setting()).prop_map(|(tag, setting)| Call::Adopt(tag, setting)),
        6 => which().prop_map(Call::OpenCrack),
        2 => (which(), hair()).prop_map(|(vertex, hair)| Call::MoveVertex(vertex, hair)),
        2 => (-0.3..0.3).prop_map(Call::Shear),
        1 => (which(), hair()).prop_map(|(vertex, hair)| Call::DeformToTarget(vertex, hair)),
        1 => (1.0..3.0).prop_map(Call::DeformToSizes),
        1 => Just(Call::LockBoundary),
        1 => (2..9usize).prop_map(Call::LockVertices),
        1 => which().prop_map(Call::LockTriangle),
        1 => Just(Call::Unlock),
        1 => which().prop_map(Call::TagEdge),
        1 => which().prop_map(Call::RemoveTag),
        1 => which().prop_map(Call::SetRegion),
        3 => Just(Call::Restart),
        3 => Just(Call::SkipChange),
    ]
}

/// The second call is an insertion, since most others need a curve, and locks must come before it.
pub fn sequence() -> impl Strategy<Value = Vec<Call>> {
    (call(), insertion(), proptest::collection::vec(call(), 0..7))
        .prop_map(|(first, second, rest)| [vec![first, second], rest].concat())
}
