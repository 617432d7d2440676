//! Improves the cut mesh while its contours are locked, and tags its boundary.

use super::Contours;
use super::cut::{extract, node_at};
use crate::error::{Result, place_text, refusal};
use crate::geometry::{Point, centroid, smallest_angle};
use crate::improve::{Budget, Targets, improve};
use crate::mesh::{Background, CellId, HalfEdge, MeshData, NodeId, Store, TaggedEdge};
use crate::options::Options;
use crate::options::insertion::{HARD_MIN_ANGLE, MIN_ANGLE};
use crate::report::Report;
use crate::report::placement::{ANGLE_MET, FORCED_ANGLES, MIN_ANGLE_AFTER};

/// Improvement is run again on its own result while that mends this share of what is amiss, but
/// no more than this often.
const LEAST_GAIN: f64 = 0.1;
const MAX_ROUNDS: usize = 6;

/// A mesh with the angle and centre of each cell that misses the target, worst first.
struct Attempt {
    data: MeshData,
    misses: Vec<(f64, Point)>,
    forced: Vec<Point>,
}

pub(super) fn polish(
    contours: &Contours,
    data: MeshData,
    index_base: u32,
    options: &Options,
) -> Result<(Background, Report)> {
    let mut best = improved(contours, &data, options)?;
    let shortfall = |attempt: &Attempt| {
        attempt.misses.iter().map(|miss| options.real(&MIN_ANGLE) - miss.0).sum::<f64>()
    };
    for round in 1..MAX_ROUNDS {
        if best.misses.is_empty() {
            break;
        }
        options.progress(0.8 + 0.2 * round as f64 / MAX_ROUNDS as f64)?;
        let next = improved(contours, &best.data, options)?;
        let left = shortfall(&next) / shortfall(&best);
        if left < 1.0 {
            best = next;
        }
        if left > 1.0 - LEAST_GAIN {
            break;
        }
    }
    let mut background = Background::from_data(&best.data, index_base)?;
    let tags: Vec<_> =
        background.boundary().iter().map(|&edge| tagged(contours, &background, edge)).collect();
    background.add_tags(&tags)?;
    let report = report_of(&background, best, options)?;
    Ok((background, report))
}

fn improved(contours: &Contours, data: &MeshData, options: &Options) -> Result<Attempt> {
    let mut background = Background::from_data(data, 0)?;
    let count = contours.node_count() as u32;
    let mut locked = background.boundary().to_vec();
    locked.retain(|&edge| background.start(edge) < count);
    background.lock(&[], &locked, &[]);
    let targets = Targets {
        altitude_ratio: 0.0,
        reach: f64::INFINITY,
        keeps_counts: false,
        ..Targets::from_options(options)
    };
    let budget = Budget { edges: contours.node_count(), length: data.vertices.len() as f64 };
    Store::new(background).transaction(|store| {
        let nodes = release_all(store);
        let shortfalls = improve(store, &targets, budget, &|_, _| Ok(()))?;
        let cells: Vec<CellId> =
            store.cells.iter().filter(|one| one.1.is_alive).map(|one| one.0).collect();
        let misses = shortfalls.angles.iter().map(|&cell| store.corners(cell));
        Ok(Attempt {
            data: extract(store, &nodes[..contours.node_count()], &cells),
            misses: misses.map(|corners| (smallest_angle(corners), centroid(corners))).collect(),
            forced: shortfalls.forced,
        })
    })
}

/// Gives the improver the whole mesh: none of it is the caller's, and no stretching in it is meant.
fn release_all(store: &mut Store) -> Vec<NodeId> {
    let background = store.background();
    let (vertices, triangles) = (0..background.vertex_count(), 0..background.triangle_count());
    let nodes: Vec<NodeId> = vertices.filter_map(|vertex| node_at(store, vertex)).collect();
    for &node in &nodes {
        store.open(node);
        let record = &mut store.nodes[node];
        (record.is_changed, record.scale.is_stretched) = (true, false);
    }
    store.dirty = triangles.filter_map(|triangle| store.cell_of(triangle)).collect();
    nodes
}

/// The contours have the tags from 1, and the bottom, right, top and left of a box the next four.
fn tagged(contours: &Contours, background: &Background, edge: HalfEdge) -> TaggedEdge {
    let [start, end] = [background.start(edge), background.end(edge)];
    if (start as usize) < contours.node_count() {
        let is_forward = contours.next(start as usize) == end as usize;
        let tag = contours.contour_of(start as usize) as i32 + 1;
        return TaggedEdge { vertices: if is_forward { [start, end] } else { [end, start] }, tag };
    }
    let along = background.point(end) - background.point(start);
    let side = if along.x.abs() > along.y.abs() {
        1 + 2 * i32::from(along.x < 0.0)
    } else {
        2 + 2 * i32::from(along.y < 0.0)
    };
    TaggedEdge { vertices: [start, end], tag: contours.count() as i32 + side }
}

fn report_of(background: &Background, attempt: Attempt, options: &Options) -> Result<Report> {
    let cells = (0..background.triangle_count()).map(|one| background.corners(one));
    let (angle, place) = cells.map(|corners| (smallest_angle(corners), centroid(corners))).fold(
        (f64::INFINITY, Point::zeros()),
        |worst, one| if one.0 < worst.0 { one } else { worst },
    );
    let limit = options.real(&HARD_MIN_ANGLE);
    if angle < limit {
        let error = refusal!(
            Limit,
            "the mesh has an angle of {angle:.2}° at {}, under the hard_min_angle of {limit}; space \
             the contours' nodes more evenly there, and no wider than the gaps",
            place_text(place)
        );
        return Err(error.at(place));
    }
    let mut report = Report::default();
    report.set_with_places(&MIN_ANGLE_AFTER, angle, vec![place.into()]);
    report.set_target(&ANGLE_MET, attempt.misses.iter().map(|miss| miss.1.into()).collect());
    let forced: Vec<[f64; 2]> = attempt.forced.into_iter().map(Into::into).collect();
    report.set_with_places(&FORCED_ANGLES, forced.len() as f64, forced);
    Ok(report)
}
