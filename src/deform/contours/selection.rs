//! Selects a vertex of the grid for each node of the contours, and deforms the grid to take it there.
//!
//! The paper's selection can leave three vertices of one cell on a straight contour. Here a node
//! goes without a vertex if taking it would spoil a cell, and is added when the grid is cut.

use super::Contours;
use crate::deform::solver::filled;
use crate::deform::{Memory, Request, deform};
use crate::error::{ErrorKind, Result, try_collect};
use crate::geometry::{Point, shape_quality};
use crate::mesh::{Background, HalfEdge, MeshData, NONE};
use crate::options::Options;

/// A vertex is selected only if moving it alone would leave its cells at least this quality.
const LEAST_QUALITY: f64 = 0.3;

/// The deformation fades within a few cells, so it is confined to this many rings of them.
const RINGS: usize = 4;

/// Gives the vertex that now lies at each node, or none.
pub(super) fn select_and_deform(contours: &Contours, grid: &mut MeshData) -> Result<Vec<u32>> {
    let background = Background::new(&grid.vertices, grid.triangles.iter().copied(), 0)?;
    let selected = select(contours, &background, &mut grid.vertices)?;
    let (vertices, triangles) = band_around(&background, &selected)?;
    if triangles.is_empty() {
        return Ok(selected);
    }
    let local = |vertex: u32| vertices.partition_point(|&other| other < vertex) as u32;
    let points = try_collect(vertices.iter().map(|&vertex| background.point(vertex).into()))?;
    let band = Background::new(
        &points,
        triangles.iter().map(|&one| background.vertices_of(one).map(local)),
        0,
    )?;
    let chosen = selected.iter().filter(|&&vertex| vertex != NONE);
    let targets: Vec<_> =
        chosen.map(|&vertex| (local(vertex), grid.vertices[vertex as usize])).collect();
    let options = &Options::new();
    let request =
        Request { background: &band, braces: &[], targets: &targets, sizes: None, options };
    match deform(request, &mut Memory::default()) {
        Ok(deformed) => {
            for (vertex, point) in vertices.into_iter().zip(deformed.points) {
                grid.vertices[vertex as usize] = point.into();
            }
        }
        // The selected vertices have arrived all the same, with no cell folded.
        Err(error) if error.kind() == ErrorKind::Infeasible => {}
        Err(error) => return Err(error),
    }
    Ok(selected)
}

/// Moves the selected vertices alone. The nearest pairs of node and vertex have the first pick.
fn select(
    contours: &Contours,
    background: &Background,
    points: &mut [[f64; 2]],
) -> Result<Vec<u32>> {
    let mut pairs = Vec::new();
    for node in 0..contours.node_count() {
        let place = contours.node(node);
        let corners =
            background.locate(place).into_iter().flat_map(|one| background.vertices_of(one));
        pairs.extend(
            corners.map(|vertex| ((background.point(vertex) - place).norm(), node, vertex)),
        );
    }
    pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut selected = filled(NONE, contours.node_count())?;
    let mut is_taken = filled(false, points.len())?;
    for (_, node, vertex) in pairs {
        let stays_good = |edge: HalfEdge| {
            let [b, c] = [edge.next(), edge.previous()]
                .map(|edge| Point::from(points[background.start(edge) as usize]));
            background.twin(edge).is_some()
                && shape_quality([contours.node(node), b, c]) >= LEAST_QUALITY
        };
        if selected[node] == NONE
            && !is_taken[vertex as usize]
            && background.star(vertex).all(stays_good)
        {
            (selected[node], is_taken[vertex as usize]) = (vertex, true);
            points[vertex as usize] = contours.node(node).into();
        }
    }
    Ok(selected)
}

/// The vertices and the triangles within `RINGS` of the selected vertices, sorted.
fn band_around(background: &Background, selected: &[u32]) -> Result<(Vec<u32>, Vec<u32>)> {
    let mut vertices: Vec<u32> =
        selected.iter().copied().filter(|&vertex| vertex != NONE).collect();
    let mut is_listed = filled(false, background.vertex_count() as usize)?;
    vertices.iter().for_each(|&vertex| is_listed[vertex as usize] = true);
    let (mut triangles, mut ring) = (Vec::new(), 0..vertices.len());
    for _ in 0..RINGS {
        for index in ring.clone() {
            for edge in background.star(vertices[index]) {
                triangles.push(edge.triangle());
                let corners = background.vertices_of(edge.triangle()).into_iter();
                vertices.extend(
                    corners.filter(|&one| !std::mem::replace(&mut is_listed[one as usize], true)),
                );
            }
        }
        ring = ring.end..vertices.len();
    }
    vertices.sort_unstable();
    triangles.sort_unstable();
    triangles.dedup();
    Ok((vertices, triangles))
}
