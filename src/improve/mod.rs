//! Improves the cells that edits have left dirty, and changes as little else as it can.
//!
//! The cheap steps come first, and each runs only where those before it have failed: flips and
//! smoothing of nodes that are changed already, refinement where features pinch the mesh, and then
//! trial edits, which are undone unless they gain. The background's own triangles cost nothing,
//! however poor, so the changes do not spread. Features, curves and locks always hold.

mod adding;
mod caps;
mod gauge;
mod judging;
mod lanes;
mod padding;
mod reach;
mod refine;
mod relax;
mod ring;
mod smooth;
#[cfg(test)]
mod tests;
mod trials;

pub(crate) use padding::restore_counts;

use crate::contact;
use crate::error::Result;
use crate::geometry::{Metric, Point, centroid, largest_cotangent};
use crate::mesh::{BATCH, CellId, NodeId, Side, Store};
use crate::options::{Options, insertion};
use gauge::{Bars, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};

/// Even the shortest curve has the work of this many edges, and the growth of this many h.
const BASE_EDGES: f64 = 150.0;
const BASE_LENGTH: f64 = 16.0;

/// For growth, an edge counts as no shorter than this many h, so that the mesh can be graded
/// towards close corners.
const LEAST_EDGE: f64 = 0.6;

/// Matching the faces of a crack may leave a flat cell, and mending that may unmatch them. Each round
/// leaves far less to do than the last.
const MAX_FINISHING_ROUNDS: usize = 6;

/// About how many steps it takes to refine where one cell was pinched.
const STEPS_PER_PINCHED: f64 = 4.0;

/// Is told the fraction done at each step of the work, and may end it with an error.
pub(crate) type OnStep<'a> = &'a dyn Fn(&Store, f64) -> Result<()>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Targets {
    pub min_angle: f64,
    pub max_angle: f64,
    pub altitude_ratio: f64,
    pub size_floor: f64,
    pub reach: f64,
    pub work_limit: f64,
    pub growth_limit: f64,
    pub keeps_counts: bool,
}

impl Targets {
    pub fn from_options(options: &Options) -> Self {
        Self {
            min_angle: options.real(&insertion::MIN_ANGLE),
            max_angle: options.real(&insertion::MAX_ANGLE),
            altitude_ratio: options.real(&insertion::ALTITUDE_RATIO),
            size_floor: options.real(&insertion::SIZE_FLOOR),
            reach: options.real(&insertion::REACH),
            work_limit: options.real(&insertion::WORK_LIMIT),
            growth_limit: options.real(&insertion::GROWTH_LIMIT),
            keeps_counts: options.flag(&insertion::KEEP_COUNTS),
        }
    }
}

/// The size of the job, which the limits on work and growth are in proportion to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Budget {
    pub edges: usize,
    /// In h.
    pub length: f64,
}

/// Where the targets were missed.
#[derive(Debug, Default)]
pub(crate) struct Shortfalls {
    /// The cells, worst first.
    pub angles: Vec<CellId>,
    pub altitudes: Vec<Point>,
    pub wide: Vec<Point>,
    pub forced: Vec<Point>,
    /// Where a cell was flat, and took edits beyond the limits on work.
    pub flat_mended: Vec<Point>,
    pub is_limit_reached: bool,
}

/// What may be done to the faces of cracks. Each edit of one must be repeated on the other, where it
/// may call for more, so ever less is allowed.
#[derive(Clone, Copy, PartialEq)]
enum Faces {
    Free,
    Splittable,
    Held,
}

struct Improver<'a> {
    store: &'a mut Store,
    targets: Targets,
    bars: Bars,
    /// The change in the sum of the cells' costs.
    total: f64,
    /// The cells that were last found to miss a target. Some may be mended since, or listed twice.
    poor: Vec<CellId>,
    /// Every cell that was ever found to miss a target, to have a forced angle, or perhaps to be flat.
    noted: Vec<CellId>,
    trials_left: f64,
    /// Refinement stops at this many vertices.
    max_vertices: u32,
    /// The vertices that may still be added to face others across a gap.
    matches_left: u32,
    is_limit_reached: bool,
    /// The nodes that grade the mesh up from an edge under the size floor.
    graded: FxHashSet<NodeId>,
    faces: Faces,
    on_step: OnStep<'a>,
    /// The fraction of the work that is done.
    done: f64,
    share_per_step: f64,
    /// By background triangle, what `Gauge::stretching` is there.
    stretchings: FxHashMap<u32, Option<(Metric, f64)>>,
    /// Buffers that are used again.
    spare_cells: Vec<CellId>,
    fan: ring::Fan,
    ring: ring::Ring<wide::f32x4>,
}

/// Improves the store's dirty cells. However little work is allowed, it then mends the flat ones,
/// and matches the faces of cracks.
pub(crate) fn improve(
    store: &mut Store,
    targets: &Targets,
    budget: Budget,
    on_step: OnStep,
) -> Result<Shortfalls> {
    let mut improver = Improver::new(store, targets, budget, on_step);
    improver.seek_targets()?;
    let flat_mended = improver.finish()?;
    Ok(Shortfalls { flat_mended, ..improver.shortfalls() })
}

impl<'a> Improver<'a> {
    fn seek_targets(&mut self) -> Result<()> {
        self.absorb();
        let (pinched, resisting) = self.mend_in_batches()?;
        self.poor = pinched;
        self.split_wide_cells(false)?;
        self.refine()?;
        self.try_edits(trials::SINGLE)?;
        self.poor.splice(..0, resisting);
        self.try_edits(trials::PAIRED)?;
        self.try_edits(trials::TRIPLED)?;
        self.split_wide_cells(true)
    }

    /// Matches the faces of cracks and mends flat cells, until neither undoes the other. Gives the
    /// places of those cells.
    fn finish(&mut self) -> Result<Vec<Point>> {
        let mut flat_mended = Vec::new();
        for faces in [Faces::Splittable, Faces::Splittable, Faces::Held] {
            self.faces = faces;
            if !contact::match_faces(self.store)? {
                break;
            }
            // Matching may have given some of them back to the background.
            self.store.dirty.append(&mut self.poor);
            self.seek_targets()?;
        }
        self.faces = Faces::Held;
        for round in 0..MAX_FINISHING_ROUNDS {
            if contact::match_faces(self.store)? {
                self.store.dirty.append(&mut self.poor);
            }
            // Seeking the targets may make a flat cell again, so the later rounds leave that out.
            if round == 1 {
                self.store.dirty.extend(&self.noted);
                self.relax(relax::BRIEF);
                self.split_wide_cells(true)?;
            }
            if self.targets.keeps_counts && restore_counts(self.store) && round == 0 {
                self.relax(relax::BRIEF);
                self.try_edits(trials::SINGLE)?;
                self.try_edits(trials::PAIRED)?;
            }
            self.noted.append(&mut self.poor);
            self.noted.append(&mut self.store.dirty);
            self.noted.sort_unstable();
            self.noted.dedup();
            let mended = contact::mend_flat_cells(self.store, self.noted.clone());
            if mended.is_empty() {
                break;
            }
            flat_mended.extend(mended);
        }
        self.noted.append(&mut self.store.dirty);
        Ok(flat_mended)
    }

    /// Makes the cheap repairs and single edits. Gives the cells that need refining first, and those
    /// that have resisted.
    fn mend_in_batches(&mut self) -> Result<(Vec<CellId>, Vec<CellId>)> {
        let (mut pinched, mut resisting) = (Vec::new(), Vec::new());
        let poor = std::mem::take(&mut self.poor);
        // Poor cells come in order along the curves, so a batch stays in the cache through all steps.
        for (k, batch) in poor.chunks(BATCH).enumerate() {
            self.done = (k * BATCH - pinched.len().min(k * BATCH)) as f64 / poor.len() as f64;
            self.step()?;
            self.store.foresee_around_cells(batch.iter().copied());
            self.poor.extend(batch);
            self.relax(relax::BRIEF);
            if self.needs_refining() {
                // Grading reaches across batches, and trials at its unfinished rim are wasted.
                pinched.append(&mut self.poor);
            } else {
                self.try_edits(trials::SINGLE)?;
                resisting.append(&mut self.poor);
            }
        }
        self.share_per_step = 1.0 / (STEPS_PER_PINCHED * (pinched.len() + 1) as f64);
        Ok((pinched, resisting))
    }

    /// The steps that refinement will take are not known, so each does a share of what is left.
    fn step(&mut self) -> Result<()> {
        self.done += self.share_per_step * (1.0 - self.done);
        (self.on_step)(self.store, self.done)
    }

    /// Whether the node with this star lies on the face of a crack that has been matched.
    fn is_held(&self, star: &[Side]) -> bool {
        self.faces != Faces::Free && star.first().is_some_and(|&side| self.is_face(side))
    }

    fn is_held_side(&self, side: Side) -> bool {
        self.faces == Faces::Held && self.is_face(side)
    }

    fn is_face(&self, side: Side) -> bool {
        self.store.seam(side).is_some_and(|seam| self.store.is_paired(&self.store.seams[seam]))
    }

    fn new(store: &'a mut Store, targets: &Targets, budget: Budget, on_step: OnStep<'a>) -> Self {
        let growth = targets.growth_limit
            * (BASE_LENGTH + budget.length.max(LEAST_EDGE * budget.edges as f64));
        Self {
            targets: *targets,
            bars: Bars::new(targets),
            total: 0.0,
            poor: Vec::new(),
            noted: Vec::new(),
            trials_left: targets.work_limit * (BASE_EDGES + budget.edges as f64),
            max_vertices: store.counts()[0].saturating_add(growth as u32),
            matches_left: growth as u32,
            is_limit_reached: false,
            graded: FxHashSet::default(),
            faces: Faces::Free,
            on_step,
            done: 0.0,
            share_per_step: 0.0,
            stretchings: FxHashMap::default(),
            spare_cells: Vec::new(),
            fan: Default::default(),
            ring: Default::default(),
            store,
        }
    }

    /// Whether another vertex may be added.
    fn may_grow(&mut self) -> bool {
        let may = self.store.counts()[0] < self.max_vertices;
        self.is_limit_reached |= !may;
        may
    }

    fn shortfalls(mut self) -> Shortfalls {
        let mut cells = std::mem::take(&mut self.noted);
        cells.sort_unstable();
        cells.dedup();
        let (mut found, mut forced) = (Shortfalls::default(), Vec::new());
        for cell in cells {
            let Verdict { is_sharp, is_low, is_wide, forced: corners, .. } = self.judge(cell);
            found.angles.extend(is_sharp.then_some(cell));
            found.altitudes.extend(is_low.then(|| centroid(self.store.corners(cell))));
            found.wide.extend(is_wide.then(|| centroid(self.store.corners(cell))));
            let nodes = self.store.cells[cell].nodes;
            forced.extend((0..3).filter(|k| corners & 1 << k != 0).map(|k| nodes[k]));
        }
        let sharpness = |cell: &CellId| largest_cotangent(self.store.corners(*cell));
        found.angles.sort_by(|one, other| sharpness(other).total_cmp(&sharpness(one)));
        found.forced = forced.into_iter().map(|node| self.store.point(node)).collect();
        found.is_limit_reached =
            self.is_limit_reached && !(found.angles.is_empty() && found.wide.is_empty());
        found
    }
}
