//! A mesh with the curves that are placed on it.

mod account;
mod adoption;
mod arrays;
mod chains;
mod checkpoint;
mod committing;
mod conforming;
mod contours;
mod cracks;
mod deformation;
mod edges;
mod extraction;
mod insertion;
mod inspection;
mod islands;
#[cfg(test)]
mod lifecycle_tests;
mod lifting;
mod motion;
mod operation;
mod setters;
mod sliding;
mod transplant;

pub use chains::CurveVertex;
pub use inspection::{Extreme, Location, Quality};

use crate::curve::Curve;
use crate::error::{Entity, Result, refusal};
use crate::mesh::{Background, Inside, Names, Store, TrackId};
use crate::options::{Options, time_loop};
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

impl Placed {
    /// The region that it gives to the cells inside it, if any.
    fn inside(&self) -> Option<Inside> {
        self.options.is_set(&time_loop::INSIDE_REGION).then(|| Inside {
            region: self.options.integer(&time_loop::INSIDE_REGION),
            tracks: self.tracks.clone(),
        })
    }
}

impl Mesh {
    pub(crate) fn from_background(background: Background) -> Self {
        Self::from_store(Store::new(background))
    }

    fn from_store(store: Store) -> Self {
        Self {
            store,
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
