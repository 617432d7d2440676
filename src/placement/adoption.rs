//! Adopting: turns tagged edges into a placed curve, and changes nothing that the host sees.

use super::{Mesh, Method, Placed};
use crate::curve::Curve;
use crate::error::{Entity, Result, place_text, refusal};
use crate::geometry::{Point, cross};
use crate::memory::ensure_room;
use crate::mesh::{HalfEdge, Homing, NONE, Store, TrackId};
use crate::options::{Options, time_loop};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

impl Mesh {
    /// Makes the edges with a tag a placed curve, which can then be moved or removed like an
    /// inserted one. It has a piece for each chain of edges between ends and branches.
    ///
    /// With `inside_region`, the triangles inside that have that region get it from the curve
    /// instead, and the background there takes the region outside.
    pub fn adopt_curve(&mut self, tag: i32, options: &Options) -> Result<()> {
        let covers = if options.is_set(&time_loop::INSIDE_REGION) {
            self.store.room_for_restoring_regions()
        } else {
            0
        };
        ensure_room(covers + self.store.background().room_for_features(0))?;
        let own_edges = self.background_edges(tag, "it needs no adopting")?;
        let rows = self.store.shown_edges_with(tag).into_iter();
        let edges: Vec<[u32; 2]> = rows.map(|row| row.vertices).collect();
        let chains = chains(&edges);
        let pieces = chains.iter().map(|chain| self.curve_through(chain, tag, options));
        let curve = Curve::group(&pieces.collect::<Result<Vec<_>>>()?)?;
        self.operate(Homing::IfEmpty, options, |store, _, _| {
            let placed = Placed::new(store, &curve, tag, options, Method::Insertion);
            chains.iter().zip(&placed.tracks).for_each(|(chain, &track)| lay(store, chain, track));
            Ok(vec![(tag, Some(placed))])
        })?;
        self.report_curve_edges([tag].into_iter());
        let region = self.placed(tag)?.inside().map(|inside| inside.region);
        let regions =
            region.map(|region| regions_from_outside(&self.store, tag, &own_edges, region));
        self.store.amend(|background| {
            background.change_regions(&regions.unwrap_or_default());
            background.remove_tag(tag);
        });
        Ok(())
    }

    fn curve_through(&self, chain: &[u32], tag: i32, options: &Options) -> Result<Curve> {
        let is_closed = chain[0] == chain[chain.len() - 1];
        let vertices = &chain[..chain.len() - usize::from(is_closed)];
        let at: Vec<Point> = vertices.iter().map(|&slot| self.store.shown_point(slot)).collect();
        let (count, limit) = (at.len(), options.real(&time_loop::ADOPT_CORNER_ANGLE));
        let is_corner = |k: usize| {
            let (u, v) = (at[k] - at[(k + count - 1) % count], at[(k + 1) % count] - at[k]);
            let is_end = !is_closed && (k == 0 || k == count - 1);
            !is_end && libm::atan2(cross(u, v).abs(), u.dot(&v)).to_degrees() > limit
        };
        let corners: Vec<bool> = (0..count).map(is_corner).collect();
        let points: Vec<[f64; 2]> = at.iter().map(|&point| point.into()).collect();
        let is_spline = options.text(&time_loop::ADOPT_SHAPE) == "spline";
        let join = if is_spline { Curve::spline } else { Curve::polyline };
        let curve = join(&points, Some(&corners), is_closed)?;
        if curve.given_points().len() != count {
            let place = place_text(at[0]);
            let error = refusal!(
                Curve,
                "the chain of edges with tag {tag} from {place} has vertices too close to tell apart"
            );
            return Err(error.about(Entity::Tag(tag.into())).at(at[0]));
        }
        Ok(curve)
    }
}

/// The vertices of each chain of edges between ends and branches; a loop repeats its first. A chain
/// runs the way that most of its edges do.
fn chains(edges: &[[u32; 2]]) -> Vec<Vec<u32>> {
    let mut rows_at: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (row, ends) in edges.iter().enumerate() {
        ends.iter().for_each(|&vertex| rows_at.entry(vertex).or_default().push(row));
    }
    let (mut is_used, mut chains) = (vec![false; edges.len()], Vec::new());
    let breaks = rows_at.iter().filter(|(_, rows)| rows.len() != 2);
    for (&start, rows) in breaks.chain(&rows_at) {
        for &first in rows {
            let (mut chain, mut votes, mut next) = (vec![start], 0, Some(first));
            while let Some(row) = next.filter(|&row| !is_used[row]) {
                is_used[row] = true;
                let is_forward = edges[row][0] == chain[chain.len() - 1];
                let vertex = edges[row][usize::from(is_forward)];
                votes += if is_forward { 1 } else { -1 };
                chain.push(vertex);
                let onward = Some(&rows_at[&vertex]).filter(|rows| rows.len() == 2);
                next = onward.map(|rows| rows[usize::from(rows[0] == row)]);
            }
            if votes < 0 {
                chain.reverse();
            }
            chains.extend(Some(chain).filter(|chain| chain.len() > 1));
        }
    }
    chains
}

/// Lays a track on the edges of the chain that it was made from.
fn lay(store: &mut Store, chain: &[u32], id: TrackId) {
    let track = store.track(id).clone();
    let (given, length) = (track.path.given_points(), track.path.length());
    let is_hard = |s: f64| {
        let is_end = !track.path.is_closed() && (s == 0.0 || s == length);
        is_end || track.hardpoints().binary_search_by(|hard| hard.total_cmp(&s)).is_ok()
    };
    for (k, pair) in chain.windows(2).enumerate() {
        let ends = [pair[0], pair[1]];
        let [left, right] = store.shown_sides(ends);
        let slot = if left == NONE { right } else { left };
        let cell = store.cell_in(slot).or_else(|| store.cell_of(slot)).expect("the slot is in use");
        let is_on_edge = |node| ends.contains(&store.nodes[node].slot);
        let side = cell.sides().into_iter().find(|&side| !is_on_edge(store.apex(side)));
        let side = side.expect("a triangle has a vertex off each edge");
        let mut nodes = [store.start(side), store.end(side)];
        if left == NONE {
            nodes.reverse();
        }
        let at = [given[k], given.get(k + 1).copied().unwrap_or(length)];
        store.add_ride(side, nodes[0], id, at);
        for (node, s) in nodes.into_iter().zip(at) {
            store.nodes[node].is_corner |= is_hard(s);
        }
    }
}

/// The background's triangles of `region` inside the curve, each with the region that lies across
/// the nearest of the curve's edges.
fn regions_from_outside(
    store: &Store,
    tag: i32,
    edges: &[HalfEdge],
    region: i32,
) -> Vec<(u32, i32)> {
    let background = store.background();
    let is_inside = |triangle: u32| store.is_enclosed(tag, triangle);
    let mut queue: VecDeque<(u32, i32)> = VecDeque::new();
    for (edge, twin) in edges.iter().filter_map(|&edge| Some((edge, background.twin(edge)?))) {
        for [one, other] in [[edge, twin], [twin, edge]].map(|pair| pair.map(HalfEdge::triangle)) {
            queue.extend((!is_inside(other)).then(|| (one, background.region(other))));
        }
    }
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    while let Some((triangle, outside)) = queue.pop_front() {
        if background.region(triangle) == region && seen.insert(triangle) && is_inside(triangle) {
            found.push((triangle, outside));
            let twins = HalfEdge::all_of(triangle).map(|edge| background.twin(edge));
            queue.extend(twins.into_iter().flatten().map(|twin| (twin.triangle(), outside)));
        }
    }
    found
}
