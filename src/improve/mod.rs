//! Improves the cells that edits have left dirty, and changes as little else as it can.
//!
//! The cheap steps come first, and each runs only where those before it have failed: flips and
//! smoothing of nodes that are changed already, refinement where features pinch the mesh, and then
//! trial edits, which are undone unless they gain. The background's own triangles cost nothing,
//! however poor, so the changes do not spread. Features, curves and locks always hold.

mod gauge;
mod judging;
mod lanes;
mod padding;
mod reach;
mod refine;
mod relax;
mod ring;
mod smooth;
mod trials;

pub(crate) use padding::restore_counts;

use crate::geometry::{Metric, Point, centroid, largest_cotangent};
use crate::mesh::{BATCH, CellId, Store};
use crate::options::{Options, insertion};
use gauge::{Bars, Verdict};
use rustc_hash::FxHashMap;

/// Even the shortest curve has the work of this many edges, and the growth of this many h.
const BASE_EDGES: f64 = 150.0;
const BASE_LENGTH: f64 = 16.0;

/// For growth, an edge counts as no shorter than this many h, so that the mesh can be graded
/// towards close corners.
const LEAST_EDGE: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Targets {
    pub min_angle: f64,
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
    pub forced: Vec<Point>,
    pub is_limit_reached: bool,
}

struct Improver<'a> {
    store: &'a mut Store,
    targets: Targets,
    bars: Bars,
    /// The change in the sum of the cells' costs.
    total: f64,
    /// The cells that were last found to miss a target. Some may be mended since, or listed twice.
    poor: Vec<CellId>,
    /// Every cell that was ever found to miss a target, or to have a forced angle.
    noted: Vec<CellId>,
    trials_left: f64,
    /// Refinement stops at this many vertices.
    max_vertices: u32,
    is_limit_reached: bool,
    /// By background triangle, what `Gauge::stretching` is there.
    stretchings: FxHashMap<u32, Option<(Metric, f64)>>,
    /// Buffers that are used again.
    spare_cells: Vec<CellId>,
    fan: ring::Fan,
    ring: ring::Ring<wide::f32x4>,
}

/// Improves the store's dirty cells.
pub(crate) fn improve(store: &mut Store, targets: &Targets, budget: Budget) -> Shortfalls {
    let mut improver = Improver::new(store, targets, budget);
    improver.absorb();
    let (mut pinched, mut resisting) = (Vec::new(), Vec::new());
    // Poor cells come in order along the curves, so a batch stays in the cache through all steps.
    for batch in std::mem::take(&mut improver.poor).chunks(BATCH) {
        improver.store.foresee_around_cells(batch.iter().copied());
        improver.poor.extend(batch);
        improver.relax(relax::BRIEF);
        if improver.needs_refining() {
            // Grading reaches across batches, and trials at its unfinished rim are wasted.
            pinched.append(&mut improver.poor);
        } else {
            improver.try_edits(trials::SINGLE);
            resisting.append(&mut improver.poor);
        }
    }
    improver.poor = pinched;
    improver.refine();
    improver.try_edits(trials::SINGLE);
    improver.poor.splice(..0, resisting);
    improver.try_edits(trials::PAIRED);
    improver.try_edits(trials::TRIPLED);
    improver.noted.extend(&improver.poor);
    if targets.keeps_counts && restore_counts(improver.store) {
        improver.relax(relax::BRIEF);
        improver.try_edits(trials::SINGLE);
        improver.try_edits(trials::PAIRED);
        improver.noted.extend(&improver.poor);
    }
    improver.shortfalls()
}

impl<'a> Improver<'a> {
    fn new(store: &'a mut Store, targets: &Targets, budget: Budget) -> Self {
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
            is_limit_reached: false,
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
            let Verdict { is_sharp, is_low, forced: corners, .. } = self.judge(cell);
            found.angles.extend(is_sharp.then_some(cell));
            found.altitudes.extend(is_low.then(|| centroid(self.store.corners(cell))));
            let nodes = self.store.cells[cell].nodes;
            forced.extend((0..3).filter(|k| corners & 1 << k != 0).map(|k| nodes[k]));
        }
        let sharpness = |cell: &CellId| largest_cotangent(self.store.corners(*cell));
        found.angles.sort_by(|one, other| sharpness(other).total_cmp(&sharpness(one)));
        found.forced = forced.into_iter().map(|node| self.store.point(node)).collect();
        found.is_limit_reached = self.is_limit_reached && !found.angles.is_empty();
        found
    }
}
