//! A mesh with the curves that are placed on it.

mod account;
mod arrays;
mod chains;
mod committing;
mod deformation;
mod insertion;
mod lifting;
mod motion;
mod operation;
mod sliding;

pub use chains::CurveVertex;

use crate::curve::Curve;
use crate::error::{Entity, Result, refusal};
use crate::mesh::{Background, Names, Store, TrackId};
use crate::options::Options;
use crate::report::Report;
use std::collections::BTreeMap;

/// The caller's background mesh, and the curves placed on it. A call that fails changes nothing.
#[derive(Clone, Debug)]
pub struct Mesh {
    pub(crate) store: Store,
    pub(crate) placed: BTreeMap<i32, Placed>,
    pub(crate) names: Names,
    pub(crate) report: Report,
    pub(crate) deformation: crate::deform::Memory,
}

/// How a curve was placed, and so how it is moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Insertion,
    Conforming,
}

/// What the mesh keeps of a placed curve.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub curve: Curve,
    /// Without a progress callback.
    pub options: Options,
    pub method: Method,
    /// One for each of the curve's paths.
    pub tracks: Vec<TrackId>,
}

impl Mesh {
    pub(crate) fn from_background(background: Background) -> Self {
        Self {
            store: Store::new(background),
            placed: BTreeMap::new(),
            names: Names::default(),
            report: Report::default(),
            deformation: Default::default(),
        }
    }

    /// The figures of the last operation that succeeded.
    pub fn report(&self) -> &Report {
        &self.report
    }

    pub(crate) fn placed(&self, tag: i32) -> Result<&Placed> {
        self.placed.get(&tag).ok_or_else(|| {
            refusal!(Argument, "no curve is placed under tag {tag}").about(Entity::Tag(tag.into()))
        })
    }

    pub(crate) fn check_vertex(&self, vertex: u32) -> Result<()> {
        self.check_index(vertex, self.vertex_count(), ["vertex", "vertices"], Entity::Vertex)
    }

    pub(crate) fn check_triangle(&self, triangle: u32) -> Result<()> {
        let nouns = ["triangle", "triangles"];
        self.check_index(triangle, self.triangle_count(), nouns, Entity::Triangle)
    }

    fn check_index(
        &self,
        index: u32,
        count: usize,
        [noun, nouns]: [&str; 2],
        entity: fn(i64) -> Entity,
    ) -> Result<()> {
        if (index as usize) < count {
            return Ok(());
        }
        let [name, first, last] =
            [index, 0, count as u32 - 1].map(|index| self.store.background().named(index));
        let error =
            refusal!(Argument, "there is no {noun} {name}; the {nouns} are {first} to {last}");
        Err(error.about(entity(name)))
    }

    /// Refuses a tag that a placed curve or the background's edges have.
    pub(crate) fn check_tag_is_free(&self, tag: i32) -> Result<()> {
        let advice = if self.placed.contains_key(&tag) {
            "a placed curve; move or remove that, or choose another tag"
        } else if self.store.background().has_tag(tag) {
            "edges of the mesh; choose another tag"
        } else {
            return Ok(());
        };
        Err(refusal!(Argument, "tag {tag} is in use by {advice}").about(Entity::Tag(tag.into())))
    }
}
