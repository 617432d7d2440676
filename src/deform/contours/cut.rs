//! Makes the contours edges of the deformed grid, and keeps the cells on one side of them.

use super::Contours;
use crate::error::{Error, Result, place_text, refusal};
use crate::geometry::{Bounds, BoxTree, Point, cross, distance_to_segment};
use crate::mesh::{Background, CellId, MeshData, Mobility, NONE, NodeId, Side, Store};
use rustc_hash::{FxHashMap, FxHashSet};

/// A free vertex is dropped if it sees an edge at an angle with a smaller cotangent: 100°.
const CROWDING_COTANGENT: f64 = -0.18;

/// So it is if it lies within this fraction of the shorter edge at a node.
const NODE_CLEARANCE: f64 = 0.55;

pub(super) fn keep_side(
    contours: &Contours,
    grid: &MeshData,
    selected: &[u32],
) -> Result<MeshData> {
    let background = Background::new(&grid.vertices, grid.triangles.iter().copied(), 0)?;
    Store::new(background).transaction(|store| {
        clear(contours, store, selected);
        let place = |node: usize| {
            match selected[node] {
                NONE => add_node(store, contours.node(node)),
                vertex => node_at(store, vertex),
            }
            .ok_or_else(|| no_room(contours, node))
        };
        let nodes: Vec<NodeId> = (0..contours.node_count()).map(place).collect::<Result<_>>()?;
        let edges = || (0..nodes.len()).map(|edge| contours.directed(edge).map(|node| nodes[node]));
        for (edge, [a, b]) in edges().enumerate() {
            store.recover_edge(a, b).ok_or_else(|| no_room(contours, edge))?;
        }
        let walls: Vec<Side> = edges().filter_map(|[a, b]| store.side_between(a, b)).collect();
        let cells = cells_within(store, &walls);
        Ok(extract(store, &nodes, &cells))
    })
}

fn no_room(contours: &Contours, node: usize) -> Error {
    let (name, place) = (contours.name(node), contours.node(node));
    let error = refusal!(
        Limit,
        "no sound cell fits beside {name}, at {}; widen the gap there, or even out the spacing",
        place_text(place)
    );
    contours.blame(error, node, place)
}

/// The node of a vertex of the background, unless it has been removed.
pub(super) fn node_at(store: &mut Store, vertex: u32) -> Option<NodeId> {
    let edge = store.background().star(vertex).next()?;
    store.node_of(edge)
}

/// Removes the free vertices that lie too near a contour.
fn clear(contours: &Contours, store: &mut Store, selected: &[u32]) {
    let segments = &contours.outline.segments;
    let reach =
        |edge: usize| Bounds::around(segments[edge]).grown(NODE_CLEARANCE * contours.length(edge));
    let tree = BoxTree::new((0..segments.len()).map(reach));
    let selected: FxHashSet<u32> = selected.iter().copied().collect();
    for vertex in (0..store.background().vertex_count()).filter(|vertex| !selected.contains(vertex))
    {
        let point = store.background().point(vertex);
        let crowds = |edge: usize| {
            let [u, v] = segments[edge].map(|end| end - point);
            let shorter = contours.length(edge).min(contours.length(contours.next(edge)));
            u.dot(&v) < CROWDING_COTANGENT * cross(u, v).abs()
                || v.norm() < NODE_CLEARANCE * shorter
        };
        if tree.meeting(Bounds::around([point])).into_iter().any(crowds)
            && let Some(node) = node_at(store, vertex)
            && let star = store.star(node)
            && let Mobility::Free = store.mobility(node, &star)
        {
            store.remove_node(node, &Mobility::Free);
        }
    }
}

/// Splits the cell that holds `point`, or its nearest side where that leaves no sliver.
fn add_node(store: &mut Store, point: Point) -> Option<NodeId> {
    /// A point this near a side, relative to its length, is on it.
    const ON_SIDE: f64 = 0.01;
    let cell = store.find_cell(store.background().locate(point)?, point, 0.0);
    let nearness = |side: Side| {
        let [a, b] = store.segment(side);
        distance_to_segment(a, b, point) / (b - a).norm()
    };
    let side = cell
        .sides()
        .into_iter()
        .min_by(|&one, &other| nearness(one).total_cmp(&nearness(other)))?;
    let is_on_side =
        nearness(side) < ON_SIDE && !store.is_boundary(side) && store.can_split_side(side, point);
    if !is_on_side && !store.can_split_cell(cell, point) {
        return None;
    }
    let node = store.new_node_near(store.start(side), point);
    if is_on_side {
        store.split_side(side, node, &[]);
    } else {
        store.split_cell(cell, node);
    }
    Some(node)
}

/// The cells on the left of `walls`.
fn cells_within(store: &mut Store, walls: &[Side]) -> Vec<CellId> {
    let is_wall: FxHashSet<Side> = walls.iter().copied().collect();
    let (mut seen, mut next) = (FxHashSet::default(), 0);
    let mut cells: Vec<CellId> =
        walls.iter().map(|side| side.cell()).filter(|&cell| seen.insert(cell)).collect();
    while let Some(&cell) = cells.get(next) {
        let sides = cell.sides().into_iter().filter(|side| !is_wall.contains(side));
        cells.extend(
            sides
                .filter_map(|side| store.twin(side))
                .map(Side::cell)
                .filter(|&cell| seen.insert(cell)),
        );
        next += 1;
    }
    cells
}

/// The cells as a mesh, whose first vertices are `first`.
pub(super) fn extract(store: &Store, first: &[NodeId], cells: &[CellId]) -> MeshData {
    let (mut vertices, mut numbers) = (Vec::new(), FxHashMap::default());
    let mut number = |node: NodeId| {
        *numbers.entry(node).or_insert_with(|| {
            vertices.push(store.point(node).into());
            vertices.len() as u32 - 1
        })
    };
    for &node in first {
        number(node);
    }
    let triangles = cells.iter().map(|&cell| store.cells[cell].nodes.map(&mut number)).collect();
    MeshData::new(vertices, triangles)
}
