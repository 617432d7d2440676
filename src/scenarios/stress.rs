//! Random sequences of calls, drawn towards degenerate input.
//!
//! `make stress` runs them all. `INLAY_SEEDS=first..end` picks others, and `INLAY_PICTURE=x.svg`
//! draws the mesh after each call.

use super::checks::{self, Sizes};
use super::{mesh_of, meshes, options, shapes};
use crate::{Curve, ErrorKind, Mesh, MeshData, Options, Result};
use fastrand::Rng;
use std::f64::consts::TAU;
use std::ops::Range;

#[test]
fn a_slice_of_the_stress_test() {
    run(0..400, 1);
}

/// This is too rare to be in the slice.
#[test]
fn a_vertex_comes_back_although_its_node_has_wandered_into_another_island() {
    Case::new(24_936).run();
}

#[test]
#[ignore = "takes some minutes"]
fn the_whole_stress_test() {
    let seeds = std::env::var("INLAY_SEEDS").unwrap_or("0..100000".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    run(first.parse().unwrap()..end.parse().unwrap(), threads);
}

/// A curve may be just missed in one case of this many, and nothing else may go wrong in any.
const CASES_PER_INEXACT: usize = 20_000;

fn run(seeds: Range<u64>, threads: usize) {
    let failure = |seed: u64| {
        let payload = std::panic::catch_unwind(|| Case::new(seed).run()).err()?;
        println!("seed {seed} failed");
        Some((
            seed,
            payload.downcast_ref::<String>().is_some_and(|text| text.starts_with(checks::INEXACT)),
        ))
    };
    let share = |first: usize| {
        seeds.clone().skip(first).step_by(threads).filter_map(failure).collect::<Vec<_>>()
    };
    let (inexact, faulty): (Vec<_>, Vec<_>) = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|first| scope.spawn(move || share(first))).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).partition(|found| found.1)
    });
    assert!(faulty.is_empty(), "faulty: {faulty:?}");
    assert!(inexact.len() <= seeds.count() / CASES_PER_INEXACT, "inexact: {inexact:?}");
}

struct Case {
    seed: u64,
    rng: Rng,
    /// On the unit square, before `placed` is applied.
    plain: MeshData,
    scale: f64,
    offset: [f64; 2],
    turn: f64,
    /// The points of earlier curves, for later ones to aim at.
    landmarks: Vec<[f64; 2]>,
    drawn: Vec<Sketch>,
}

#[derive(Clone, Debug)]
enum Sketch {
    Points { points: Vec<[f64; 2]>, is_spline: bool, is_closed: bool },
    Arc { centre: [f64; 2], radius: f64, start: f64, sweep: f64 },
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let plain = background(&mut rng);
        let (scale, offset) = match rng.u8(..8) {
            0 => (1e-9, [0.0; 2]),
            1 => (100.0, [4e5, 6e6]),
            _ => (1.0, [0.0; 2]),
        };
        let turn = if rng.u8(..4) == 0 { TAU * rng.f64() } else { 0.0 };
        Self { seed, rng, plain, scale, offset, turn, landmarks: Vec::new(), drawn: Vec::new() }
    }

    fn placed(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let (sine, cosine) = libm::sincos(self.turn);
        [
            self.offset[0] + self.scale * (cosine * x - sine * y),
            self.offset[1] + self.scale * (sine * x + cosine * y),
        ]
    }

    fn run(mut self) {
        let data = meshes::mapped(self.plain.clone(), |point| self.placed(point));
        let mut mesh = mesh_of(&data);
        let locked = self.lock(&mut mesh, &data);
        let (background, sizes) = (mesh.to_data(), Sizes::new(&data));
        let (options, chord) = self.options();
        let mut sketches: Vec<(i32, Sketch)> = Vec::new();
        for step in 0..self.rng.i32(1..7) {
            let (before, pick) = (mesh.to_data(), self.rng.usize(..sketches.len().max(1)));
            let (tag, sketch) = match self.rng.u8(..if sketches.is_empty() { 1 } else { 6 }) {
                0..3 => (step + 100, Some(self.sketch())),
                3..5 => (sketches[pick].0, Some(self.nudged(sketches[pick].1.clone()))),
                _ => (sketches[pick].0, None),
            };
            let Ok(curve) = sketch.as_ref().map(|sketch| self.curve(sketch)).transpose() else {
                continue;
            };
            let outcome = match &curve {
                Some(curve) if tag == step + 100 => mesh.insert_curve(curve, tag, &options),
                Some(curve) => mesh.move_curve(curve, tag, None),
                None => mesh.remove_curve(tag),
            };
            if let Ok(path) = std::env::var("INLAY_PICTURE") {
                println!(
                    "seed {}, tag {tag}: {sketch:?} under {options:?}: {outcome:?}",
                    self.seed
                );
                mesh.write(path, &Options::new()).unwrap();
            }
            if let Err(error) = outcome {
                assert!(mesh.to_data() == before, "a refused call changed the mesh");
                let is_fair = match (error.kind(), &curve) {
                    (ErrorKind::Curve, Some(curve)) => {
                        chord.is_infinite() || !enters(curve, &mesh, &sizes)
                    }
                    (ErrorKind::Infeasible, _) => locked.is_some(),
                    _ => false,
                };
                assert!(is_fair, "{error}");
                continue;
            }
            sketches.retain(|entry| entry.0 != tag);
            sketches.extend(sketch.map(|sketch| (tag, sketch)));
            checks::check_within(&mesh, chord);
            check_locks(&mesh, &data, locked.as_deref().unwrap_or(&[]));
            let edges: usize =
                sketches.iter().map(|entry| mesh.curve_edges(entry.0).unwrap().len()).sum();
            assert!(
                mesh.vertex_count() <= data.vertices.len() + 600 + 8 * edges && edges < 20_000,
                "runaway"
            );
        }
        self.rng.shuffle(&mut sketches);
        for (tag, _) in sketches {
            mesh.remove_curve(tag).unwrap();
            checks::check_within(&mesh, chord);
        }
        assert!(mesh.to_data() == background, "removal did not restore the background");
    }

    /// Now and then locks something, and gives the edges that must then stay.
    fn lock(&mut self, mesh: &mut Mesh, data: &MeshData) -> Option<Vec<[u32; 2]>> {
        let edges = checks::edges_of(data).into_iter();
        match self.rng.u8(..16) {
            0 => mesh
                .lock_boundary()
                .map(|()| edges.filter(|entry| entry.1 == 1).map(|entry| entry.0).collect())
                .ok(),
            1 => {
                let vertices: Vec<u32> =
                    (0..data.vertices.len() as u32).filter(|_| self.rng.bool()).collect();
                mesh.lock_vertices(&vertices)
                    .map(|()| vertices.iter().map(|&vertex| [vertex; 2]).collect())
                    .ok()
            }
            2 => {
                let triangle = self.rng.u32(..data.triangles.len() as u32);
                let [a, b, c] = data.triangles[triangle as usize];
                mesh.lock_triangles(&[triangle]).map(|()| vec![[a, b], [b, c], [c, a]]).ok()
            }
            _ => None,
        }
    }

    /// Options, and how many h a curve may stray from its edges under them.
    fn options(&mut self) -> (Options, f64) {
        let (setting, chord) = match self.rng.u8(..24) {
            0 => (("keep_points", 1.0), f64::INFINITY),
            1 => (("max_spacing", 0.03 * self.scale), 0.125),
            2 => (("keep_counts", 1.0), 0.125),
            3 => (("snap_tolerance", 1e-6), 0.125),
            4 => (("snap_tolerance", 0.1), 1.25),
            5 => (("clearing", 0.0), 0.125),
            6 => (("spacing", 3.0), 0.125),
            7 => (("min_angle", 0.0), 0.125),
            8 => (("min_angle", 40.0), 0.125),
            _ => (("min_angle", 33.0), 0.125),
        };
        // Trial edits are many and alike, so a few of them test as much.
        (options(&[setting, ("work_limit", 0.1)]), chord)
    }

    /// A length from nothing, through rounding and the snap tolerance, to a cell.
    fn hair(&mut self) -> f64 {
        let size = [0.0, 0.0, 0.0, 1e-16, 1e-13, 1e-8, 1e-4, 1e-3, 2e-3, 5e-3, 0.02, 0.1]
            [self.rng.usize(..12)];
        size * (4.0 * self.rng.f64() - 2.0)
    }

    fn point(&mut self) -> [f64; 2] {
        let triangle = self.plain.triangles[self.rng.usize(..self.plain.triangles.len())];
        let [a, b] = [0, 1].map(|k| self.plain.vertices[triangle[k] as usize]);
        let [x, y] = match self.rng.u8(..8) {
            0..2 => a,
            2 => [0.5 * (a[0] + b[0]), 0.5 * (a[1] + b[1])],
            3 => [self.rng.f64(), 0.5 * f64::from(self.rng.u8(..3))],
            4..6 if !self.landmarks.is_empty() => {
                self.landmarks[self.rng.usize(..self.landmarks.len())]
            }
            _ => [1.4 * self.rng.f64() - 0.2, 1.4 * self.rng.f64() - 0.2],
        };
        let point = [x + self.hair(), y + self.hair()];
        self.landmarks.push(point);
        point
    }

    fn sketch(&mut self) -> Sketch {
        let (is_spline, is_closed) = (self.rng.u8(..3) == 0, self.rng.u8(..3) == 0);
        let sketch = match self.rng.u8(..10) {
            0..2 if !self.drawn.is_empty() => {
                let earlier = self.drawn[self.rng.usize(..self.drawn.len())].clone();
                self.nudged(earlier)
            }
            2..4 => {
                let (centre, through) = (self.point(), self.point());
                let reaching = libm::hypot(through[0] - centre[0], through[1] - centre[1]);
                let radius = [reaching, centre[1].abs() + self.hair(), self.hair().abs()]
                    [self.rng.usize(..3)];
                Sketch::Arc {
                    centre,
                    radius,
                    start: TAU * self.rng.f64(),
                    sweep: if self.rng.bool() { TAU } else { 5.0 * self.rng.f64() },
                }
            }
            4 => {
                let (mut point, step) = (self.point(), [1e-3, 0.01, 0.05][self.rng.usize(..3)]);
                let mut wander = || {
                    point = shapes::polar(point, step * self.rng.f64(), 0.7 * TAU * self.rng.f64());
                    point
                };
                Sketch::Points { points: (0..25).map(|_| wander()).collect(), is_spline, is_closed }
            }
            _ => Sketch::Points {
                points: (0..self.rng.u8(2..6)).map(|_| self.point()).collect(),
                is_spline,
                is_closed,
            },
        };
        self.drawn.push(sketch.clone());
        sketch
    }

    fn nudged(&mut self, mut sketch: Sketch) -> Sketch {
        let (shift, is_rigid) = ([self.hair(), self.hair()], self.rng.bool());
        match &mut sketch {
            Sketch::Arc { centre, radius, .. } => {
                *centre = [centre[0] + shift[0], centre[1] + shift[1]];
                *radius += if is_rigid { 0.0 } else { self.hair() };
            }
            Sketch::Points { points, .. } => {
                for point in points {
                    let shift = if is_rigid { shift } else { [self.hair(), self.hair()] };
                    *point = [point[0] + shift[0], point[1] + shift[1]];
                }
            }
        }
        sketch
    }

    fn curve(&self, sketch: &Sketch) -> Result<Curve> {
        match sketch {
            &Sketch::Arc { centre, radius, start, sweep } => {
                Curve::arc(self.placed(centre), radius * self.scale, start + self.turn, sweep)
            }
            Sketch::Points { points, is_spline, is_closed } => {
                let points: Vec<[f64; 2]> =
                    points.iter().map(|&point| self.placed(point)).collect();
                if *is_spline {
                    Curve::spline(&points, None, *is_closed)
                } else {
                    Curve::polyline(&points, None, *is_closed)
                }
            }
        }
    }
}

fn background(rng: &mut Rng) -> MeshData {
    let side = 2 * rng.u32(1..5);
    let mut data = match rng.u8(..9) {
        0 => meshes::grid(rng.u32(1..3), 1),
        1..3 => meshes::grid(side, side),
        3 => meshes::slit(meshes::grid(side, side), 1.2 * rng.f64()),
        4 => meshes::layered(side, 12, 1.2 + rng.f64()),
        5 => meshes::scattered(rng, 5 * side as usize),
        _ => meshes::unstructured(0.12 + 0.2 * rng.f64()),
    };
    if rng.u8(..4) == 0 {
        data = meshes::without(data, |_| rng.u8(..6) == 0);
    }
    if rng.u8(..4) == 0 {
        data = meshes::with_regions(data, |[x, y]| i32::from(x > 0.5) + i32::from(x + y > 1.2));
    }
    if rng.u8(..4) == 0 {
        data =
            meshes::with_tag(meshes::with_tag(data, 1, |[_, y]| y == 0.0), 2, |_| rng.u8(..4) == 0);
    }
    if rng.u8(..4) == 0 {
        data.triangles.iter_mut().for_each(|triangle| rng.shuffle(triangle));
    }
    data
}

/// Whether the curve is long enough to be meshed, and clearly inside the mesh somewhere.
fn enters(curve: &Curve, mesh: &Mesh, sizes: &Sizes) -> bool {
    (0..100).any(|k| {
        let point = curve.evaluate(curve.length() * f64::from(k) / 100.0).unwrap().point.into();
        let depth = mesh.store.background().nearest_boundary(point).1;
        sizes.at(point).is_some_and(|size| depth > 0.1 * size && curve.length() > 1e-5 * size)
    })
}

fn check_locks(mesh: &Mesh, old: &MeshData, locked: &[[u32; 2]]) {
    let new = mesh.to_data();
    let edges = checks::edges_of(&new);
    for ends in locked {
        let [a, b] = ends.map(|vertex| old.vertices[vertex as usize]);
        let joins = |edge: &[u32; 2]| {
            [[a, b], [b, a]].contains(&edge.map(|vertex| new.vertices[vertex as usize]))
        };
        assert!(
            if a == b { new.vertices.contains(&a) } else { edges.keys().any(joins) },
            "{ends:?} was locked"
        );
    }
}
