//! What must hold after every operation, measured from the host's arrays.

use crate::contact::is_junction;
use crate::geometry::{
    Bounds, BoxTree, Point, distance_to_segment, greatest, rounding_at, signed_area, smallest_angle,
};
use crate::mesh::{Background, HalfEdge, Rules};
use crate::placement::Method;
use crate::{Curve, Mesh, MeshData};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// A vertex lies within this many snap tolerances of its curve.
const SNAPS: f64 = 1.5;

/// A dip into the mesh of under this many h may get no edge.
const SHALLOW_DIP: f64 = 0.06;

pub fn point(data: &MeshData, vertex: u32) -> Point {
    data.vertices[vertex as usize].into()
}

pub fn corners(data: &MeshData, triangle: [u32; 3]) -> [Point; 3] {
    triangle.map(|vertex| point(data, vertex))
}

pub fn length(data: &MeshData, [a, b]: [u32; 2]) -> f64 {
    (point(data, b) - point(data, a)).norm()
}

/// Each edge, lower vertex first, with the number of its triangles.
pub fn edges_of(data: &MeshData) -> BTreeMap<[u32; 2], usize> {
    let mut edges = BTreeMap::new();
    for &[a, b, c] in &data.triangles {
        for (a, b) in [(a, b), (b, c), (c, a)] {
            *edges.entry([a.min(b), a.max(b)]).or_default() += 1;
        }
    }
    edges
}

/// A triangle by the bits of its corners, in the host's order.
pub fn shape(data: &MeshData, triangle: [u32; 3]) -> [[u64; 2]; 3] {
    triangle.map(|vertex| data.vertices[vertex as usize].map(f64::to_bits))
}

/// The corners of the triangles that are not the background's.
pub fn new_triangles(mesh: &Mesh) -> Vec<[Point; 3]> {
    let (old, new) = (mesh.background_data(), mesh.to_data());
    let known: BTreeSet<_> = old.triangles.iter().map(|&one| shape(&old, one)).collect();
    new.triangles
        .iter()
        .filter(|&&one| !known.contains(&shape(&new, one)))
        .map(|&one| corners(&new, one))
        .collect()
}

pub fn worst_new_angle(mesh: &Mesh) -> f64 {
    new_triangles(mesh).into_iter().map(smallest_angle).fold(60.0, f64::min)
}

/// The boundary's length, each region's area and each of the caller's tags' length.
fn measures(data: &MeshData, curves: &[i32]) -> BTreeMap<(&'static str, i32), f64> {
    let mut sizes = BTreeMap::new();
    let mut add = |key, size: f64| *sizes.entry(key).or_default() += size;
    for (k, &triangle) in data.triangles.iter().enumerate() {
        add(
            ("region", data.regions.get(k).copied().unwrap_or(0)),
            signed_area(corners(data, triangle)).abs(),
        );
    }
    for row in data.tagged_edges.iter().filter(|row| !curves.contains(&row.tag)) {
        add(("tag", row.tag), length(data, row.vertices));
    }
    edges_of(data)
        .into_iter()
        .filter(|entry| entry.1 == 1)
        .for_each(|(edge, _)| add(("boundary", 0), length(data, edge)));
    sizes
}

/// Checks validity and features, and that each curve is followed within its own tolerances.
pub fn check(mesh: &Mesh) {
    check_with_snap(mesh, 0.0);
}

/// As `check`, for curves that may have met one with this snap tolerance.
pub fn check_with_snap(mesh: &Mesh, snap: f64) {
    let (old, new, tags) = (mesh.background_data(), mesh.to_data(), mesh.curve_tags());
    Mesh::from_data(&new, 0).expect("the result is a valid mesh");
    let (mut before, mut after) = (measures(&old, &[]), measures(&new, &tags));
    if (0..new.triangles.len() as u32).any(|slot| mesh.store.is_covered(slot)) {
        [&mut before, &mut after]
            .into_iter()
            .for_each(|one| one.retain(|key, _| key.0 != "region"));
    }
    assert_eq!(before.keys().collect::<Vec<_>>(), after.keys().collect::<Vec<_>>());
    for (key, size) in before {
        assert!(
            (after[&key] / size - 1.0).abs() < 1e-6,
            "{key:?} went from {size} to {}",
            after[&key]
        );
    }
    let used = |data: &MeshData| data.triangles.iter().flatten().collect::<FxHashSet<_>>().len();
    assert_eq!(new.vertices.len() - used(&new), old.vertices.len() - used(&old), "unused vertices");
    let sizes = Sizes::of(mesh);
    tags.into_iter().for_each(|tag| check_follows(mesh, &new, &sizes, tag, snap));
}

/// Whatever of the background is still there has its slot, unless that is beyond the count.
pub fn check_numbering(mesh: &Mesh) {
    let (old, new) = (mesh.background_data(), mesh.to_data());
    let shapes: BTreeSet<_> = new.triangles.iter().map(|&one| shape(&new, one)).collect();
    for (&was, &is) in old.triangles.iter().zip(&new.triangles) {
        assert!(
            !shapes.contains(&shape(&old, was)) || shape(&old, was) == shape(&new, is),
            "{was:?} lost its slot"
        );
    }
    let points: BTreeSet<_> = new.vertices.iter().map(|point| point.map(f64::to_bits)).collect();
    for (was, is) in old.vertices.iter().zip(&new.vertices) {
        assert!(!points.contains(&was.map(f64::to_bits)) || was == is, "{was:?} lost its slot");
    }
}

/// h as the size field gives it.
struct Sizes<'a> {
    background: &'a Background,
    /// What `at_vertex` and `around` have found. The hub of a fan makes both slow.
    known: [RefCell<FxHashMap<u32, f64>>; 2],
}

impl<'a> Sizes<'a> {
    fn of(mesh: &'a Mesh) -> Self {
        Self { background: mesh.store.background(), known: Default::default() }
    }

    fn remembered(&self, table: usize, vertex: u32, find: impl FnOnce() -> f64) -> f64 {
        *self.known[table].borrow_mut().entry(vertex).or_insert_with(find)
    }

    /// Among stretched cells it is that of their long direction.
    fn at_vertex(&self, vertex: u32) -> f64 {
        let background = self.background;
        let of_fan = |first: HalfEdge| {
            let scale = background.scale(first);
            let stretched = background.fan(first).filter(|_| scale.is_stretched);
            let frames = stretched.map(|edge| background.stretched_frame(edge.triangle()));
            frames.map(|frame| frame.size * frame.metric.longest_unit()).fold(scale.size, f64::max)
        };
        self.remembered(0, vertex, || {
            background.fans_of(vertex).into_iter().map(of_fan).fold(0.0, f64::max)
        })
    }

    /// The largest at a vertex and its neighbours.
    fn around(&self, vertex: u32) -> f64 {
        let background = self.background;
        let near =
            || background.star(vertex).flat_map(|edge| background.vertices_of(edge.triangle()));
        self.remembered(1, vertex, || near().map(|one| self.at_vertex(one)).fold(0.0, f64::max))
    }

    /// The largest around the triangle at `point`. An edge's tolerance may come from either end.
    fn near(&self, point: Point) -> f64 {
        let under = self.background.locate(point);
        let under = under.unwrap_or_else(|| self.background.nearest_boundary(point).0.triangle());
        greatest(self.background.vertices_of(under).map(|vertex| self.around(vertex)))
    }

    /// How far inside the mesh a point lies, in h; 0 if it is outside.
    fn depth(&self, point: Point) -> f64 {
        let background = self.background;
        background
            .locate(point)
            .map_or(0.0, |_| background.nearest_boundary(point).1 / self.near(point))
    }
}

/// Whether the curve is long enough to be meshed, and clearly inside the mesh somewhere.
pub fn enters(mesh: &Mesh, curve: &Curve) -> bool {
    let sizes = Sizes::of(mesh);
    (0..100).any(|k| {
        let point = curve.evaluate(curve.length() * f64::from(k) / 100.0).unwrap().point.into();
        sizes.depth(point) > SHALLOW_DIP && curve.length() > 1e-5 * sizes.near(point)
    })
}

fn check_follows(mesh: &Mesh, data: &MeshData, sizes: &Sizes, tag: i32, snap: f64) {
    let (placed, edges) = (&mesh.placed[&tag], mesh.curve_edges(tag).unwrap());
    let sorted = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
    let tagged = data.tagged_edges.iter().filter(|row| row.tag == tag);
    assert_eq!(
        tagged.map(|row| sorted(row.vertices)).collect::<BTreeSet<_>>(),
        edges.iter().copied().map(sorted).collect(),
        "the edges of curve {tag} are those with its tag"
    );
    let (curve, rules) = (&placed.curve, Rules::from_options(&placed.options));
    let at = |s: f64| Point::from(curve.evaluate(s).unwrap().point);
    let in_sizes = |gap: f64, place: Point| match gap - 8.0 * rounding_at(place) {
        ..=0.0 => 0.0,
        gap => gap / sizes.near(place),
    };
    let snap = SNAPS * rules.snap_tolerance.max(snap);
    let off_curve =
        |place: Point| in_sizes((at(curve.closest(place.into()).unwrap()) - place).norm(), place);
    let given = curve.given_points();
    for vertex in mesh.curve_vertices(tag).unwrap() {
        // The junctions of a curve that keeps its points lie on its edges.
        if rules.keeps_points && !given.contains(&vertex.arc_length) {
            continue;
        }
        let place = point(data, vertex.vertex);
        let gap = off_curve(place);
        let is_excused =
            || gap <= rules.chord_tolerance && splits_feature(mesh, tag, vertex.vertex);
        assert!(gap <= snap || is_excused(), "vertex off: {gap} h from curve {tag} at {place:?}");
    }
    // These two leave the choice of edges to the caller and to the background.
    let has_own_edges = !rules.keeps_points && placed.method == Method::Insertion;
    let count = if has_own_edges && !curve.paths().is_empty() { 3 * edges.len() + 20 } else { 0 };
    let even = (0..count).map(|k| curve.length() * (k as f64 + 0.5) / count as f64);
    let even = even.map(|s| (s, rules.chord_tolerance.max(snap)));
    let segments: Vec<_> = edges.iter().map(|ends| ends.map(|one| point(data, one))).collect();
    let boxes = BoxTree::new(segments.iter().map(|&ends| Bounds::around(ends)));
    for (s, allowed) in even.chain(curve.corners().into_iter().map(|s| (s, snap))) {
        let place = at(s);
        let distance = |k: usize| distance_to_segment(segments[k][0], segments[k][1], place);
        let gap = in_sizes(boxes.nearest(place, distance).map_or(f64::MAX, |one| one.1), place);
        assert!(
            gap <= allowed || sizes.depth(place) <= SHALLOW_DIP.max(snap),
            "edges off: {gap} h from curve {tag} at {place:?}, where {allowed} is allowed"
        );
    }
}

/// Whether the vertex splits an edge that the curve shares with a feature, for the sake of another
/// curve or of a crack's other face. It then lies on that edge, which is only a chord of the curve.
fn splits_feature(mesh: &Mesh, tag: i32, vertex: u32) -> bool {
    let mut store = mesh.store.clone();
    mesh.legs(tag).unwrap().iter().any(|leg| {
        let seam = store.seams[leg.seam].clone();
        let node = leg.nodes.into_iter().find(|&node| store.nodes[node].slot == vertex);
        seam.is_feature()
            && node.is_some_and(|node| store.is_paired(&seam) || is_junction(&mut store, node))
    })
}

/// The number of chains, of which a closed one ends where it starts.
pub fn chains(mesh: &Mesh, tag: i32) -> Vec<Vec<[u32; 2]>> {
    mesh.curve_edges(tag)
        .unwrap()
        .chunk_by(|one, next| one[1] == next[0])
        .map(<[_]>::to_vec)
        .collect()
}
