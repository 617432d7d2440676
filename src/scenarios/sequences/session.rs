//! Makes the calls of a sequence, and checks after each what the manual promises.

use super::calls::{Call, Setting};
use super::host::Host;
use super::sketches::{Scene, Shape, Sketch};
use crate::geometry::{Point, signed_area};
use crate::placement::Method;
use crate::scenarios::{checks, mesh_of, options, soundness};
use crate::{Curve, Error, ErrorKind, Mesh, MeshData, Options, Result, Sizes, TaggedEdge};
use proptest::sample::Index;
use std::collections::{BTreeMap, BTreeSet};

pub struct Session {
    mesh: Mesh,
    host: Host,
    /// The mesh before the present call.
    before: MeshData,
    /// Whether the triangles turn counterclockwise, if all turn alike.
    turn: Option<bool>,
    drawn: Vec<Shape>,
    shapes: BTreeMap<i32, Shape>,
    last_tag: i32,
    /// The largest snap tolerance of any curve so far.
    snap: f64,
    has_locks: bool,
    skips_change: bool,
}

/// What a call did, which decides what is checked.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    Nothing,
    Remeshing,
    /// The present mesh has become the background.
    Commit,
    /// No change lists what the host has set itself.
    Setting,
}

fn turns(data: &MeshData) -> BTreeSet<bool> {
    data.triangles.iter().map(|&one| signed_area(checks::corners(data, one)) > 0.0).collect()
}

impl Session {
    pub fn new(data: &MeshData) -> Self {
        let (mesh, turns) = (mesh_of(data), turns(data));
        Self {
            host: Host::of(&mesh),
            before: mesh.to_data(),
            turn: if turns.len() == 1 { turns.first().copied() } else { None },
            mesh,
            drawn: Vec::new(),
            shapes: BTreeMap::new(),
            last_tag: 100,
            snap: 0.0,
            has_locks: false,
            skips_change: false,
        }
    }

    pub fn play(&mut self, call: &Call) {
        let locked = soundness::locked_places(&self.mesh);
        let picture = std::env::var("INLAY_PICTURE");
        picture.iter().for_each(|_| println!("{call:?}"));
        let outcome = self.make(call);
        if let Ok(path) = picture {
            println!("  {:?}\n  {:?}", self.drawn.last(), outcome.as_ref().err());
            self.mesh.write(path, &Options::new()).unwrap();
        }
        let after = self.mesh.to_data();
        match outcome {
            Ok(Effect::Nothing) | Err(_) => assert!(after == self.before, "the mesh has changed"),
            Ok(Effect::Setting) => {
                self.mesh.take_change();
                self.host = Host::of(&self.mesh);
            }
            Ok(Effect::Commit) => {
                self.mesh.store.background().validate();
                assert!(self.mesh.background_data() == after, "the commit left something out");
            }
            Ok(Effect::Remeshing) => {
                self.check_curves();
                soundness::check_new_cells(&self.mesh, &self.before);
                soundness::check_faces_match(&self.mesh);
                soundness::check_locks(&self.mesh, &locked);
                self.check_growth(&after);
            }
        }
        if let Err(error) = &outcome {
            assert!(self.is_fair(call, error), "refused: {error}");
        }
        self.mesh.store.validate();
        let is_turned = self.turn.is_some_and(|turn| turns(&after).contains(&!turn));
        assert!(!is_turned, "a triangle turns the wrong way");
        if !std::mem::replace(&mut self.skips_change, matches!(call, Call::SkipChange)) {
            self.host.catch_up(&mut self.mesh);
        }
        self.before = after;
    }

    /// Removes the curves that are left, which must give the background back.
    pub fn finish(mut self) {
        let (background, locked) =
            (self.mesh.background_data(), soundness::locked_places(&self.mesh));
        let mut committed = self.mesh.clone();
        committed.commit().unwrap();
        assert!(soundness::locked_places(&committed) == locked, "a commit has changed the locks");
        let mut picks = fastrand::Rng::with_seed(self.before.vertices.len() as u64);
        while let Some(tag) = picks.choice(self.mesh.curve_tags()) {
            self.mesh.remove_curve(tag).unwrap();
            self.check_curves();
            soundness::check_new_cells(&self.mesh, &self.before);
            soundness::check_faces_match(&self.mesh);
            self.host.catch_up(&mut self.mesh);
            self.before = self.mesh.to_data();
        }
        assert!(self.mesh.to_data() == background, "removal did not restore the background");
    }

    /// Where curves meet, the largest of their snap tolerances holds, even once that curve has gone.
    fn check_curves(&mut self) {
        let tracks = self.mesh.store.tracks.iter().flat_map(|entry| entry.1);
        self.snap = tracks.map(|track| track.rules.snap_tolerance).fold(self.snap, f64::max);
        checks::check_with_snap(&self.mesh, self.snap);
    }

    fn check_growth(&self, after: &MeshData) {
        let tags = self.mesh.curve_tags().into_iter();
        let edges: usize = tags.map(|tag| self.mesh.curve_edges(tag).unwrap().len()).sum();
        let added = after.vertices.len().saturating_sub(self.before.vertices.len());
        assert!(added <= 600 + 8 * edges, "runaway: {added} vertices for {edges} edges");
    }

    /// Whether the manual allows this refusal.
    fn is_fair(&self, call: &Call, error: &Error) -> bool {
        let conforms = matches!(call, Call::Conform(_))
            || self.mesh.placed.values().any(|placed| placed.method == Method::Conforming);
        match (call, error.kind()) {
            _ if error.to_string().contains("unusable") => {
                (conforms || self.has_locks) && !matches!(call, Call::Remove(_))
            }
            (_, ErrorKind::Internal | ErrorKind::File | ErrorKind::Callback) => false,
            (Call::Remove(_) | Call::Commit | Call::Shear(_), _) => false,
            (Call::Insert(..) | Call::InsertTwo(..), kind) => {
                kind == ErrorKind::Curve || kind == ErrorKind::Infeasible && self.has_locks
            }
            (
                Call::Conform(_) | Call::LevelSet { .. } | Call::Shift { .. } | Call::Move(..),
                kind,
            ) => {
                kind == ErrorKind::Curve
                    || kind == ErrorKind::Infeasible && (self.has_locks || conforms)
            }
            (_, kind) => kind != ErrorKind::Limit,
        }
    }

    fn scene(&self) -> Scene<'_> {
        Scene { data: &self.before, drawn: &self.drawn }
    }

    fn options(&self, setting: Setting) -> Options {
        match setting {
            Some(("max_spacing", share)) => {
                options(&[("max_spacing", share * self.scene().width())])
            }
            _ => options(setting.as_slice()),
        }
    }

    fn new_tag(&mut self) -> i32 {
        self.last_tag += 1;
        self.last_tag
    }

    fn placed_tag(&self, which: &Index) -> Option<i32> {
        let tags = self.mesh.curve_tags();
        (!tags.is_empty()).then(|| *which.get(&tags))
    }

    fn any_tag(&self, which: &Index) -> i32 {
        let rows = &self.before.tagged_edges;
        if rows.is_empty() { 0 } else { which.get(rows).tag }
    }

    /// Gives the curve of a shape to `place`. It may be refused as outside only if it is.
    fn place(
        &mut self,
        shape: Option<Shape>,
        tag: i32,
        place: impl FnOnce(&mut Mesh, &Curve) -> Result<()>,
    ) -> Result<Effect> {
        let Some((Ok(curve), shape)) = shape.map(|shape| (shape.curve(), shape)) else {
            return Ok(Effect::Nothing);
        };
        self.drawn.push(shape.clone());
        place(&mut self.mesh, &curve).inspect_err(|error| {
            let message = error.to_string();
            let is_about_it = message.contains(&format!("curve {tag}, of length"))
                && !message.contains("much shorter than an edge");
            assert!(!is_about_it || !checks::enters(&self.mesh, &curve), "refused: {error}");
        })?;
        self.shapes.insert(tag, shape);
        Ok(Effect::Remeshing)
    }

    fn insert(&mut self, sketch: &Sketch, setting: Setting) -> Result<Effect> {
        let (tag, options) = (self.new_tag(), self.options(setting));
        self.place(self.scene().shape(sketch), tag, |mesh, curve| {
            mesh.insert_curve(curve, tag, &options)
        })
    }

    fn move_to(&mut self, tag: Option<i32>, shape: Option<Shape>) -> Result<Effect> {
        let Some(tag) = tag else { return Ok(Effect::Nothing) };
        self.place(shape, tag, |mesh, curve| mesh.move_curve(curve, tag, None))
    }

    fn make(&mut self, call: &Call) -> Result<Effect> {
        match call {
            Call::Insert(sketch, setting) => self.insert(sketch, *setting),
            Call::InsertTwo(one, other) => {
                let (tags, scene) = ([self.new_tag(), self.new_tag()], self.scene());
                let Some(Ok(first)) = scene.shape(one).map(|shape| shape.curve()) else {
                    return Ok(Effect::Nothing);
                };
                self.place(scene.shape(other), tags[1], |mesh, second| {
                    mesh.insert_curves(&[(&first, tags[0]), (second, tags[1])], &Options::new())
                })
            }
            Call::Conform(sketch) => {
                let tag = self.new_tag();
                self.place(self.scene().shape(sketch), tag, |mesh, curve| {
                    mesh.conform_curve(curve, tag, &Options::new())
                })
            }
            Call::LevelSet { centres, radius, is_smoothed, moves } => {
                let scene = self.scene();
                let centres: Vec<Point> = centres.iter().map(|aim| scene.point(aim)).collect();
                let curve = self.outline(&centres, radius * scene.width(), *is_smoothed);
                if let Some(tag) = moves.and_then(|which| self.placed_tag(&which)) {
                    self.mesh.move_curve(&curve, tag, None)?;
                } else {
                    let tag = self.new_tag();
                    self.mesh.insert_curve(&curve, tag, &options(&[("inside_region", 8.0)]))?;
                }
                Ok(Effect::Remeshing)
            }
            Call::Shift { curve, hair, is_rigid } => {
                let tag = self.placed_tag(curve);
                let shape = tag.and_then(|tag| self.shapes.get(&tag));
                self.move_to(tag, shape.map(|one| self.scene().shifted(one, *hair, *is_rigid)))
            }
            Call::Move(curve, sketch) => {
                self.move_to(self.placed_tag(curve), self.scene().shape(sketch))
            }
            Call::Remove(curve) => match self.placed_tag(curve) {
                Some(tag) => self.mesh.remove_curve(tag).map(|()| Effect::Remeshing),
                None => Ok(Effect::Nothing),
            },
            Call::Adopt(which, setting) => {
                self.mesh.adopt_curve(self.any_tag(which), &self.options(*setting))?;
                Ok(Effect::Remeshing)
            }
            Call::Restart => {
                let saved = self.mesh.save_checkpoint()?;
                self.mesh = Mesh::load_checkpoint(&saved)?;
                assert!(self.mesh.save_checkpoint()? == saved, "a restart has changed the state");
                Ok(Effect::Nothing)
            }
            Call::SkipChange => Ok(Effect::Nothing),
            Call::Commit
            | Call::OpenCrack(_)
            | Call::MoveVertex(..)
            | Call::Shear(_)
            | Call::DeformToTarget(..)
            | Call::DeformToSizes(_) => self.commit(call).map(|()| Effect::Commit),
            _ => self.set(call).map(|()| Effect::Setting),
        }
    }

    fn outline(&self, centres: &[Point], radius: f64, is_smoothed: bool) -> Curve {
        let distance = |&point: &[f64; 2]| {
            let distances = centres.iter().map(|&centre| (Point::from(point) - centre).norm());
            distances.fold(f64::INFINITY, f64::min)
        };
        let values: Vec<f64> = self.before.vertices.iter().map(distance).collect();
        let passes = if is_smoothed { 2.0 } else { 0.0 };
        let options = options(&[("close_level_set", 1.0), ("level_set_smoothing", passes)]);
        self.mesh.level_set(&values, radius, &options).unwrap()
    }

    fn commit(&mut self, call: &Call) -> Result<()> {
        let (points, width) = (&self.before.vertices, self.scene().width());
        let target = |which: &Index, hair| {
            let vertex = which.index(points.len());
            let place = Point::from(points[vertex]);
            (vertex as u32, <[f64; 2]>::from(place + self.scene().offset(place, hair)))
        };
        match *call {
            Call::OpenCrack(which) => self.mesh.open_crack(self.any_tag(&which)),
            Call::MoveVertex(which, hair) => {
                let (vertex, place) = target(&which, hair);
                self.mesh.move_vertices(&[vertex], &[place])
            }
            Call::Shear(slope) => {
                let sheared = points.iter().map(|&[x, y]| [x + slope * (y - points[0][1]), y]);
                self.mesh.set_vertices(&sheared.collect::<Vec<_>>())
            }
            Call::DeformToTarget(which, hair) => {
                self.mesh.deform(&[target(&which, hair)], None, &Options::new())
            }
            Call::DeformToSizes(factor) => {
                let size = |point: &[f64; 2]| libm::pow(factor, (point[0] - points[0][0]) / width);
                let sizes: Vec<f64> = points.iter().map(size).collect();
                self.mesh.deform(&[], Some(Sizes::AtVertices(&sizes)), &Options::new())
            }
            _ => self.mesh.commit(),
        }
    }

    fn set(&mut self, call: &Call) -> Result<()> {
        self.host.catch_up(&mut self.mesh);
        let (tag, triangles) = (self.new_tag(), &self.before.triangles);
        self.has_locks |=
            matches!(call, Call::LockBoundary | Call::LockVertices(_) | Call::LockTriangle(_));
        match *call {
            Call::LockBoundary => self.mesh.lock_boundary(),
            Call::LockVertices(step) => {
                let all = (0..self.before.vertices.len() as u32).step_by(step);
                let own = all.filter(|&vertex| self.mesh.store.own_vertex(vertex).is_some());
                self.mesh.lock_vertices(&own.collect::<Vec<_>>())
            }
            Call::LockTriangle(which) => {
                self.mesh.lock_triangles(&[which.index(triangles.len()) as u32])
            }
            Call::TagEdge(which) => {
                let [a, b, _] = *which.get(triangles);
                self.mesh.add_edge_tags(&[TaggedEdge { vertices: [a, b], tag }])
            }
            Call::RemoveTag(which) => self.mesh.remove_edge_tag(self.any_tag(&which)),
            Call::SetRegion(which) => {
                let mut regions: Vec<i32> = self.mesh.regions().collect();
                regions[which.index(triangles.len())] += 1;
                self.mesh.set_regions(&regions)
            }
            Call::Unlock => {
                self.mesh.unlock_all();
                self.has_locks = false;
                Ok(())
            }
            _ => unreachable!("{call:?} is no setter"),
        }
    }
}
