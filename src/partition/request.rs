//! What a collective call asks for, and what the ranks must agree on about it.

use super::team::digest;
use crate::curve::Curve;
use crate::error::{Entity, Result, refusal};
use crate::options::{OptionSpec, Options, Value, conforming, insertion, partition, transfer};
use crate::placement::{Mesh, Method};
use std::collections::BTreeMap;

/// The placed curves with their options, by tag. Every rank keeps them.
pub(super) type Curves = BTreeMap<i32, (Curve, Options)>;

pub(super) const OTHER_CALL: &str = "are in different calls; every rank must make the same \
                                     collective calls, in the same order";
pub(super) const OTHER_MESH: &str = "were given parts of different meshes";
pub(super) const OTHER_OPTIONS: &str = "were given different options; only the strides, \
                                        max_vertices and max_triangles may differ";

/// The limits on a rank's own vertices and triangles.
pub(super) const LIMITS: [&OptionSpec; 2] = [&insertion::MAX_VERTICES, &insertion::MAX_TRIANGLES];

/// The rings of cells in a distance of h: those of an equilateral mesh are 0.87 h wide.
const RINGS_PER_SIZE: f64 = 1.2;

pub(crate) enum Request<'a> {
    Place(Method, Vec<(&'a Curve, i32)>, Options),
    Move(Vec<(&'a Curve, i32)>, Option<&'a Options>),
    Remove(i32),
}

impl Request<'_> {
    /// The curves that it gives, with their tags.
    pub(super) fn curves(&self) -> &[(&Curve, i32)] {
        match self {
            Self::Place(_, curves, _) | Self::Move(curves, _) => curves,
            Self::Remove(_) => &[],
        }
    }

    /// Rising.
    pub(super) fn tags(&self) -> Vec<i32> {
        let mut tags: Vec<i32> = match self {
            Self::Remove(tag) => vec![*tag],
            _ => self.curves().iter().map(|entry| entry.1).collect(),
        };
        tags.sort_unstable();
        tags
    }

    pub(super) fn options(&self) -> Option<&Options> {
        match self {
            Self::Place(_, _, options) => Some(options),
            Self::Move(_, options) => *options,
            Self::Remove(_) => None,
        }
    }

    /// Digests of the call, its tags, its curves and its options.
    pub(super) fn digests(&self) -> [i64; 4] {
        let call = match self {
            Self::Place(Method::Insertion, ..) => "insert",
            Self::Place(Method::Conforming, ..) => "conform",
            Self::Move(..) => "move",
            Self::Remove(_) => "remove",
        };
        let words = |&(curve, tag): &(&Curve, i32)| {
            let mut words = Vec::new();
            curve.paths().iter().for_each(|path| path.to_words(&mut words));
            (tag, digest(words))
        };
        let curves: BTreeMap<i32, i64> = self.curves().iter().map(words).collect();
        [digest(call), digest(self.tags()), digest(curves), digest(self.options().map(digest_of))]
    }

    /// The curves that there will be if it succeeds.
    pub(super) fn outcome(&self, before: &Curves) -> Result<Curves> {
        let mut after = before.clone();
        let unknown = self.tags().into_iter().find(|tag| !before.contains_key(tag));
        if let Some(tag) = unknown.filter(|_| !matches!(self, Self::Place(..))) {
            let error = refusal!(Argument, "no curve is placed under tag {tag}");
            return Err(error.about(Entity::Tag(tag.into())));
        }
        if let Self::Remove(tag) = self {
            after.remove(tag);
        }
        for &(curve, tag) in self.curves() {
            let mut options = self.options().unwrap_or_else(|| &before[&tag].1).clone();
            options.clear_progress();
            after.insert(tag, (curve.clone(), options));
        }
        Ok(after)
    }

    /// Carries it out on the band, whose counts are no rank's.
    pub(super) fn run(&self, mesh: &mut Mesh) -> Result<()> {
        let mut options = self.options().cloned().unwrap_or_default();
        LIMITS.iter().try_for_each(|limit| options.set_integer(limit.key, i32::MAX).map(drop))?;
        match self {
            Self::Place(Method::Insertion, curves, _) => mesh.insert_curves(curves, &options),
            Self::Place(Method::Conforming, curves, _) => mesh.conform_curves(curves, &options),
            Self::Move(curves, given) => mesh.move_curves(curves, given.and(Some(&options))),
            Self::Remove(tag) => mesh.remove_curve(*tag),
        }
    }
}

/// Leaves out the options that describe a rank's own arrays.
pub(super) fn digest_of(options: &Options) -> i64 {
    let own = [LIMITS[0], LIMITS[1], &transfer::ENTITY_STRIDE, &transfer::COMPONENT_STRIDE];
    let shared = options.values().iter().filter(|row| own.iter().all(|spec| spec.key != *row.0));
    let row = |(key, value): (&&str, &Value)| match value {
        Value::Number(number) => digest((key, number.to_bits())),
        Value::Text(text) => digest((key, text)),
    };
    digest(shared.map(row).collect::<Vec<_>>())
}

/// The rings of cells around a curve that its changes are expected to reach.
pub(super) fn reach_in_rings(options: &Options) -> u32 {
    let sizes = options.real(&insertion::REACH).max(options.real(&conforming::CORNER_RADIUS));
    let rings = (RINGS_PER_SIZE * sizes).ceil().max(options.real(&conforming::RELAX_RINGS));
    match options.integer(&partition::BAND_REACH) {
        0 => rings as u32,
        given => given as u32,
    }
}
