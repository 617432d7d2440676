//! What a deformation works on: the cells, and how each vertex may move.

use super::solver::filled;
use crate::error::{
    Entity, Error, Result, ordinal, place_text, refusal, try_collect, try_with_capacity,
};
use crate::geometry::{Point, between, fraction_along, is_usable};
use crate::mesh::{Background, Freedom, HalfEdge, NONE};
use crate::options::Options;
use crate::options::deformation::{BORDER_MOTION, BOUNDARY_MOTION};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Motion {
    Free,
    /// Along the line through these points: the ends of its straight stretch.
    Slides([Point; 2]),
    /// To its target, or not at all.
    Given,
}

impl Motion {
    /// The part of `vector` that the vertex is free to follow.
    #[inline]
    pub fn allowed(&self, vector: Point) -> Point {
        match self {
            Self::Free => vector,
            Self::Slides([a, b]) => (b - a) * ((b - a).dot(&vector) / (b - a).norm_squared()),
            Self::Given => Point::zeros(),
        }
    }

    /// A sliding vertex is put back on its line each time, so that rounding cannot add up.
    #[inline]
    pub fn moved(&self, point: Point, shift: Point) -> Point {
        match *self {
            _ if shift == Point::zeros() => point,
            Self::Slides([a, b]) => between(a, b, fraction_along(a, b, point + shift)),
            _ => point + shift,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    Reaching { has_sizes: bool },
    Sizing { has_moved: bool },
}

impl Stage {
    /// What the boundary and the inner borders do: "stay", "slide" or "free".
    fn rules(self, options: &Options) -> [&str; 2] {
        let defaults = match self {
            Self::Reaching { has_sizes: false } => ["stay", "free"],
            Self::Reaching { has_sizes: true } => ["slide", "free"],
            Self::Sizing { has_moved: false } => ["slide", "slide"],
            // The borders have left the lines that the background knows.
            Self::Sizing { has_moved: true } => ["slide", "stay"],
        };
        let words = [&BOUNDARY_MOTION, &BORDER_MOTION].map(|spec| options.text(spec));
        [0, 1].map(|k| if words[k] == "auto" { defaults[k] } else { words[k] })
    }
}

/// A listed vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub vertex: u32,
    pub point: Point,
}

pub(super) struct Domain<'a> {
    pub background: &'a Background,
    /// Counterclockwise: the background's triangles, then any that overlap them.
    pub cells: Vec<[u32; 3]>,
    pub targets: &'a [Target],
    pub motions: Vec<Motion>,
    /// Cells of one compartment can give each other area. They are numbered from 0.
    pub compartments: Vec<u32>,
    pub compartment_count: usize,
    /// A checksum of the stage, the cells and which vertices are held: of what kind of problem it is.
    pub key: u32,
}

/// A further cell that must not fold, and a triangle of the background that it overlaps.
pub(crate) type Brace = ([u32; 3], u32);

impl<'a> Domain<'a> {
    pub fn new(
        background: &'a Background,
        braces: &[Brace],
        targets: &'a [Target],
        stage: Stage,
        options: &Options,
    ) -> Result<Self> {
        let mut cells = try_with_capacity(background.triangle_count() as usize + braces.len())?;
        cells.extend((0..background.triangle_count()).map(|one| background.vertices_of(one)));
        cells.extend(braces.iter().map(|brace| brace.0));
        let mut motions = motions(background, stage.rules(options))?;
        targets.iter().for_each(|target| motions[target.vertex as usize] = Motion::Given);
        let (mut compartments, compartment_count) = flood(background, cells.len(), |edge| {
            let ends = [background.start(edge), background.end(edge)].map(|v| motions[v as usize]);
            ends == [Motion::Given; 2]
                || background.is_feature(edge) && !ends.contains(&Motion::Free)
        })?;
        for (index, brace) in (background.triangle_count() as usize..).zip(braces) {
            compartments[index] = compartments[brace.1 as usize];
        }
        let key = checksum(stage, &cells, &motions);
        Ok(Self { key, background, cells, targets, motions, compartments, compartment_count })
    }

    pub fn points(&self) -> Result<Vec<Point>> {
        try_collect((0..self.background.vertex_count()).map(|vertex| self.background.point(vertex)))
    }

    /// The values at the corners of each cell.
    #[inline]
    pub fn corners<'b, T: Copy>(
        &'b self,
        values: &'b [T],
    ) -> impl ExactSizeIterator<Item = [T; 3]> + 'b {
        self.cells.iter().map(|&cell| at_corners(values, cell))
    }

    pub fn has_sliding(&self) -> bool {
        self.motions.iter().any(|motion| matches!(motion, Motion::Slides(_)))
    }

    /// Names a vertex as the error's entity.
    pub fn blame(&self, error: Error, vertex: u32) -> Error {
        error.about(Entity::Vertex(self.background.named(vertex)))
    }
}

#[inline]
pub(super) fn at_corners<T: Copy>(values: &[T], [a, b, c]: [u32; 3]) -> [T; 3] {
    [values[a as usize], values[b as usize], values[c as usize]]
}

/// Numbers the sets of triangles that walls part, in an array of `length`, and counts them.
pub(super) fn flood(
    background: &Background,
    length: usize,
    is_wall: impl Fn(HalfEdge) -> bool,
) -> Result<(Vec<u32>, usize)> {
    let (mut numbers, mut count) = (filled(NONE, length)?, 0);
    let mut pending = try_with_capacity(length)?;
    for seed in 0..background.triangle_count() {
        if numbers[seed as usize] != NONE {
            continue;
        }
        numbers[seed as usize] = count;
        pending.push(seed);
        while let Some(triangle) = pending.pop() {
            let edges = (0..3).map(|corner| HalfEdge::new(triangle, corner));
            for twin in edges.filter_map(|edge| background.twin(edge)) {
                if numbers[twin.triangle() as usize] == NONE && !is_wall(twin) {
                    numbers[twin.triangle() as usize] = count;
                    pending.push(twin.triangle());
                }
            }
        }
        count += 1;
    }
    Ok((numbers, count as usize))
}

fn checksum(stage: Stage, cells: &[[u32; 3]], motions: &[Motion]) -> u32 {
    const BATCH: usize = 1024;
    let mut sum = crc32fast::Hasher::new_with_initial(matches!(stage, Stage::Sizing { .. }).into());
    for vertices in cells.as_flattened().chunks(BATCH) {
        sum.update(
            vertices.iter().map(|vertex| vertex.to_le_bytes()).collect::<Vec<_>>().as_flattened(),
        );
    }
    let freedoms =
        |motion: &Motion| u8::from(*motion != Motion::Given) + u8::from(*motion == Motion::Free);
    for motions in motions.chunks(BATCH) {
        sum.update(&motions.iter().map(freedoms).collect::<Vec<_>>());
    }
    sum.finalize()
}

fn is_locked(background: &Background, vertex: u32) -> bool {
    let is_on_lock = |edge: HalfEdge| {
        background.is_edge_locked(edge) || background.is_edge_locked(edge.previous())
    };
    background.is_vertex_locked(vertex) || background.star(vertex).any(is_on_lock)
}

/// Sorts the targets by vertex, and keeps each once.
pub(super) fn checked_targets(
    background: &Background,
    listed: &[(u32, [f64; 2])],
) -> Result<Vec<Target>> {
    for (index, &(vertex, point)) in listed.iter().enumerate() {
        check_target(background, index, Target { vertex, point: point.into() })?;
    }
    let mut order = try_collect(0..listed.len())?;
    order.sort_unstable_by_key(|&index| (listed[index].0, index));
    for pair in order.windows(2) {
        let [(vertex, one), (next, other)] = [listed[pair[0]], listed[pair[1]]];
        if vertex == next && one != other {
            let name = background.named(vertex);
            let (first, second) = (ordinal(pair[0]), ordinal(pair[1]));
            let error = refusal!(
                Argument,
                "vertex {name} is listed {first} with the target {one:?}, and {second} with \
                 {other:?}; give it one target"
            );
            return Err(error.about(Entity::Vertex(name)).at(background.point(vertex)));
        }
    }
    order.dedup_by_key(|index| listed[*index].0);
    try_collect(order.iter().map(|&i| Target { vertex: listed[i].0, point: listed[i].1.into() }))
}

fn check_target(
    background: &Background,
    index: usize,
    Target { vertex, point }: Target,
) -> Result<()> {
    let name = background.named(vertex);
    if vertex >= background.vertex_count() {
        let (first, last) = (background.named(0), background.named(background.vertex_count() - 1));
        let error = refusal!(
            Argument,
            "the {} target is for vertex {name}, but the vertices are {first} to {last}; check \
             the index base",
            ordinal(index)
        );
        return Err(error.about(Entity::Item(index as i64 + 1)));
    }
    let place = background.point(vertex);
    let error = if !is_usable(point) {
        let (x, y) = (point.x, point.y);
        refusal!(Argument, "the target of vertex {name} is ({x:e}, {y:e}); give a finite place")
    } else if point != place && is_locked(background, vertex) {
        let text = place_text(place);
        refusal!(Infeasible, "vertex {name} at {text} has a target, but is locked; unlock it first")
    } else {
        return Ok(());
    };
    Err(error.about(Entity::Vertex(name)).at(place))
}

fn motions(background: &Background, [boundary, border]: [&str; 2]) -> Result<Vec<Motion>> {
    let freedoms = try_collect((0..background.vertex_count()).map(|vertex| {
        let freedom = background.freedom(vertex);
        let is_inside = || {
            let first = background.star(vertex).next();
            first.is_some_and(|edge| background.twin(edge).is_some())
        };
        match freedom {
            Freedom::Free => freedom,
            _ => match if is_inside() { border } else { boundary } {
                "slide" => freedom,
                "free" if !is_locked(background, vertex) => Freedom::Free,
                _ => Freedom::Fixed,
            },
        }
    }))?;
    let mut motions = filled(Motion::Given, freedoms.len())?;
    for (vertex, &freedom) in (0..).zip(&freedoms) {
        match freedom {
            Freedom::Free => motions[vertex as usize] = Motion::Free,
            Freedom::Straight(neighbours) if motions[vertex as usize] == Motion::Given => {
                let mut stretch = vec![vertex];
                let ends = neighbours.map(|next| follow(&freedoms, [vertex, next], &mut stretch));
                let line = Motion::Slides(ends.map(|end| background.point(end)));
                stretch.into_iter().for_each(|vertex| motions[vertex as usize] = line);
            }
            _ => {}
        }
    }
    Ok(motions)
}

/// Goes on along a straight feature, adding its vertices to `stretch`, and gives its end.
fn follow(freedoms: &[Freedom], [mut last, mut next]: [u32; 2], stretch: &mut Vec<u32>) -> u32 {
    while let (Freedom::Straight([a, b]), true) = (freedoms[next as usize], next != stretch[0]) {
        stretch.push(next);
        (last, next) = (next, if a == last { b } else { a });
    }
    next
}
