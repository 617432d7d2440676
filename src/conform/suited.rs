//! Generates a graded background that is fine enough for each of a family of curves.

use super::network::Network;
use super::room::Room;
use super::sampling::{locate, size_of};
use super::{Settings, conform};
use crate::curve::Curve;
use crate::error::{Entity, Error, Result, ordinal, refusal};
use crate::geometry::{Bounds, BoxTree, Point};
use crate::mesh::{Background, MeshData, NONE, Rules, Store, Track};
use crate::options::{Options, conforming};
use std::f64::consts::SQRT_2;

/// A size holds for this many edges around its place, so that the curve lies among like cells.
const EVEN_EDGES: f64 = 1.5;

/// The mesh is refined and tried again at most this often.
const ROUNDS: usize = 6;

/// The mesh is refined where a cell has less than this share of the quality sought.
const WORTH_REFINING: f64 = 0.8;

/// The longest edge that will do at each of some places.
struct Demands {
    sizes: Vec<(Point, f64)>,
    largest: f64,
    smallest: f64,
    growth: f64,
    margin: f64,
}

impl MeshData {
    /// A graded mesh of the rectangle from `low` to `high` that conforms to each of `curves` in
    /// turn. No edge is longer than `largest`; they are shorter where a curve bends, nears itself
    /// or a side, or has corners close together. Each curve is tried on the mesh before it is
    /// returned. The bottom, right, top and left sides have the tags 1 to 4.
    pub fn for_curves(
        low: [f64; 2],
        high: [f64; 2],
        largest: f64,
        curves: &[Curve],
        options: &Options,
    ) -> Result<Self> {
        let mut demands = Demands {
            sizes: Vec::new(),
            largest,
            smallest: largest * options.real(&conforming::BACKGROUND_FLOOR),
            growth: options.real(&conforming::BACKGROUND_GROWTH),
            margin: options.real(&conforming::BACKGROUND_MARGIN),
        };
        let even = Background::from_data(&demands.mesh(low, high)?, 0)?;
        for (index, curve) in curves.iter().enumerate() {
            demands.add(&even, curve, options).map_err(|error| about_curve(error, index))?;
        }
        let mut round = 0;
        loop {
            let (data, known) = (demands.mesh(low, high)?, demands.sizes.len());
            let (store, is_last) = (Store::new(Background::from_data(&data, 0)?), round == ROUNDS);
            for (index, curve) in curves.iter().enumerate() {
                let done =
                    (round as f64 + index as f64 / curves.len() as f64) / (ROUNDS + 1) as f64;
                options.progress(done)?;
                demands
                    .try_out(&store, curve, options, is_last)
                    .map_err(|error| about_curve(error, index))?;
            }
            if demands.sizes.len() == known {
                return Ok(data);
            }
            round += 1;
        }
    }
}

fn about_curve(error: Error, index: usize) -> Error {
    error.within(format_args!("the {} curve", ordinal(index))).about(Entity::Item(index as i64 + 1))
}

impl Demands {
    /// Adds what the room around a curve asks for.
    fn add(&mut self, even: &Background, curve: &Curve, options: &Options) -> Result<()> {
        let mut settings = Settings::from_options(options);
        settings.snap_tolerance *= self.smallest / self.largest;
        let network = Network::new(even, curve.paths(), &settings)?;
        if network.segments.is_empty() && !curve.paths().is_empty() {
            return Err(refusal!(
                Curve,
                "it lies outside the rectangle; check its place and its units"
            ));
        }
        let room = Room::new(even, &network, curve.paths());
        for segment in &network.segments {
            let mut s = segment.span[0];
            while s < segment.span[1] {
                let size = room.size_at(segment, s, self.largest).max(self.smallest);
                if self.sizes.len() >= settings.max_curve_vertices {
                    return Err(refusal!(
                        Limit,
                        "it needs more vertices than max_curve_vertices; raise that or background_floor"
                    ));
                }
                if size < self.largest {
                    self.sizes.push((segment.path.point(s), size));
                }
                s = (s + 0.5 * size).max(s.next_up());
            }
        }
        Ok(())
    }

    /// Conforms to a curve, and asks for shorter edges where that fails or ends poorly.
    fn try_out(
        &mut self,
        store: &Store,
        curve: &Curve,
        options: &Options,
        is_last: bool,
    ) -> Result<()> {
        let rules = Rules::from_options(options);
        let tracks: Vec<Track> =
            curve.paths().iter().map(|path| Track { path: path.clone(), tag: 0, rules }).collect();
        let plan = conform(store, &tracks, &Settings::from_options(options), &|_| Ok(()))?.plan;
        let (background, known) = (store.background(), self.sizes.len());
        let places: Vec<Point> = match &plan {
            Ok(plan) => plan
                .findings
                .misses
                .iter()
                .filter(|miss| miss.0 < WORTH_REFINING)
                .map(|miss| miss.1)
                .collect(),
            Err(error) => error.place().into_iter().map(Point::from).collect(),
        };
        let halved = places
            .into_iter()
            .map(|place| (place, 0.6 * size_of(background, locate(background, place, NONE).0)));
        self.sizes.extend(halved.filter(|demand| demand.1 >= self.smallest && !is_last));
        if self.sizes.len() > known { Ok(()) } else { plan.map(drop) }
    }

    fn mesh(&self, low: [f64; 2], high: [f64; 2]) -> Result<MeshData> {
        let even = |k: usize| self.margin + EVEN_EDGES * self.sizes[k].1;
        let boxes = (0..self.sizes.len()).map(|k| Bounds::around([self.sizes[k].0]).grown(even(k)));
        let tree = BoxTree::new(boxes);
        MeshData::graded(low, high, self.largest, &mut |place| {
            let reach = |k: usize| {
                let (centre, size) = self.sizes[k];
                ((centre - Point::from(place)).norm() - even(k)).max(0.0) + size / self.growth
            };
            let longest =
                tree.nearest(place.into(), reach).map_or(f64::INFINITY, |one| one.1 * self.growth);
            // The generator's edges are up to √2 times the size that it is given.
            (longest / SQRT_2).min(self.largest)
        })
    }
}
