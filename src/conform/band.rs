//! A working copy of the background near the curves: vertices with their rings of neighbours.
//!
//! It grows as it is asked about, so its size follows the curves. Nothing here edits the store.

use crate::geometry::{Metric, Point, shape_quality, signed_area};
use crate::mesh::{Background, Frame, Freedom, HalfEdge, NONE, Store};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut, Range};

/// A triangle of better shape is never among stretched ones, so its neighbours need no look.
const UNSTRETCHED_QUALITY: f64 = 0.65;

/// A vertex of the band.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Local(pub u32);

/// How the background lets a vertex move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Nature {
    Free,
    /// Along the line of this feature.
    Sliding(HalfEdge),
    Held,
    /// One of its cells belongs to a curve that stays as it is.
    Taken,
}

/// A vertex of a segment's chain, between its corners.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub segment: usize,
    pub s: f64,
    /// The vertices before and after it.
    pub links: [Local; 2],
    /// The paper's rule chose it.
    pub is_positive: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Duty {
    None,
    Corner(usize),
    Station(Station),
}

/// What conforming changes of a vertex, and a trial may take back.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub point: Point,
    pub duty: Duty,
    /// The fewest edges known to lead from it to a curve.
    pub depth: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Vertex {
    pub state: State,
    pub origin: u32,
    pub home: Point,
    /// These three are known once it is open.
    pub nature: Nature,
    pub frame: Frame,
    spokes: Range<u32>,
    /// The last trial that logged its state.
    pub logged_in: u32,
    /// Its latest entry in the list of candidates.
    pub candidate: u32,
    pub is_queued: bool,
}

impl Vertex {
    #[inline]
    pub fn is_idle(&self) -> bool {
        matches!(self.state.duty, Duty::None)
    }

    /// Whether it is known that it cannot give way to a curve.
    #[inline]
    pub fn is_firm(&self) -> bool {
        !self.is_idle() || self.nature != Nature::Free
    }

    /// Whether it has left its home, or serves a curve.
    pub fn is_involved(&self) -> bool {
        !self.is_idle() || self.state.point != self.home
    }
}

/// An edge at a vertex, and the cell between it and the next one counterclockwise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spoke {
    pub to: Local,
    /// Leaves the vertex, unless there is no cell.
    pub edge: HalfEdge,
    /// The cell's area in the background; 0 where the boundary leaves none.
    pub area: f64,
    metric: u32,
    pub is_feature: bool,
}

impl Spoke {
    #[inline]
    pub fn has_cell(&self) -> bool {
        self.area > 0.0
    }
}

pub(super) struct Band<'a> {
    store: &'a Store,
    vertices: Vec<Vertex>,
    by_origin: FxHashMap<u32, Local>,
    spokes: Vec<Spoke>,
    metrics: Vec<Metric>,
    /// The triangles met that belong to other curves.
    pub obstacles: Vec<u32>,
}

impl<'a> Band<'a> {
    pub fn new(store: &'a Store, expected: usize) -> Self {
        Self {
            store,
            vertices: Vec::with_capacity(expected),
            by_origin: FxHashMap::with_capacity_and_hasher(expected, Default::default()),
            spokes: Vec::with_capacity(4 * expected),
            metrics: Vec::new(),
            obstacles: Vec::new(),
        }
    }

    pub fn background(&self) -> &'a Background {
        self.store.background()
    }

    pub fn all(&self) -> impl Iterator<Item = Local> + use<> {
        (0..self.vertices.len() as u32).map(Local)
    }

    /// The band's vertex for one of the background, which need not be open.
    pub fn local(&mut self, origin: u32) -> Local {
        *self.by_origin.entry(origin).or_insert_with(|| {
            let home = self.store.background().point(origin);
            self.vertices.push(Vertex {
                state: State { point: home, duty: Duty::None, depth: u8::MAX },
                origin,
                home,
                nature: Nature::Free,
                frame: Frame::plain(0.0),
                spokes: 0..0,
                logged_in: 0,
                candidate: NONE,
                is_queued: false,
            });
            Local(self.vertices.len() as u32 - 1)
        })
    }

    /// Learns the vertex's ring, nature and frame.
    #[inline]
    pub fn open(&mut self, vertex: Local) -> Local {
        if self[vertex].spokes.is_empty() {
            self.load(vertex);
        }
        vertex
    }

    fn load(&mut self, vertex: Local) {
        let (background, origin) = (self.background(), self[vertex].origin);
        let (start, obstacles) = (self.spokes.len(), self.obstacles.len());
        let fans = background.fans_of(origin);
        for edge in fans.iter().flat_map(|&first| background.fan(first)) {
            self.push_spokes(edge);
            if is_taken(self.store, edge.triangle()) {
                self.obstacles.push(edge.triangle());
            }
        }
        let feature = self.spokes[start..].iter().find(|spoke| spoke.is_feature);
        let nature = match feature {
            _ if self.obstacles.len() > obstacles => Nature::Taken,
            None if !background.is_vertex_locked(origin) => Nature::Free,
            Some(spoke) if background.freedom(origin) != Freedom::Fixed => {
                Nature::Sliding(spoke.edge)
            }
            _ => Nature::Held,
        };
        let scale = background.scale(fans[0]);
        let frame = if scale.is_stretched {
            background.stretched_frame(fans[0].triangle())
        } else {
            Frame::plain(scale.size)
        };
        let spokes = start as u32..self.spokes.len() as u32;
        let record = &mut self[vertex];
        (record.nature, record.frame, record.spokes) = (nature, frame, spokes);
    }

    /// The spoke along `edge`, and the last of its fan if the boundary comes next.
    fn push_spokes(&mut self, edge: HalfEdge) {
        let background = self.background();
        let corners = background.corners(edge.triangle());
        let mut metric = NONE;
        if shape_quality(corners) < UNSTRETCHED_QUALITY && is_stretched(background, edge) {
            metric = self.metrics.len() as u32;
            self.metrics.push(background.stretched_frame(edge.triangle()).metric);
        }
        let (to, is_feature) = (self.local(background.end(edge)), background.is_feature(edge));
        let area = signed_area(corners).max(f64::MIN_POSITIVE);
        self.spokes.push(Spoke { to, edge, area, metric, is_feature });
        let edge = edge.previous();
        if background.twin(edge).is_none() {
            let to = self.local(background.start(edge));
            self.spokes.push(Spoke { to, edge, area: 0.0, metric: NONE, is_feature: true });
        }
    }

    /// The ring of an open vertex, counterclockwise.
    #[inline]
    pub fn ring(&self, vertex: Local) -> &[Spoke] {
        let Range { start, end } = self[vertex].spokes;
        &self.spokes[start as usize..end as usize]
    }

    #[inline]
    pub fn neighbours(&self, vertex: Local) -> SmallVec<[Local; 12]> {
        self.ring(vertex).iter().map(|spoke| spoke.to).collect()
    }

    /// Which spoke of an open vertex leads to `other`.
    #[inline]
    pub fn spoke_to(&self, vertex: Local, other: Local) -> Option<usize> {
        self.ring(vertex).iter().position(|spoke| spoke.to == other)
    }

    /// The cells at an open vertex: each one's spoke, and its third vertex.
    #[inline]
    pub fn cells(&self, vertex: Local) -> impl Iterator<Item = (&Spoke, Local)> {
        let ring = self.ring(vertex);
        let cell = move |k: usize| (&ring[k], ring[if k + 1 == ring.len() { 0 } else { k + 1 }].to);
        (0..ring.len()).map(cell).filter(|(spoke, _)| spoke.has_cell())
    }

    #[inline]
    pub fn point(&self, vertex: Local) -> Point {
        self[vertex].state.point
    }

    /// How the cell after a spoke is measured, unless plainly.
    #[inline]
    pub fn metric(&self, spoke: &Spoke) -> Option<&Metric> {
        self.metrics.get(spoke.metric as usize)
    }

    /// Q of the cell after `spoke` in the local metric, were these its corners.
    #[inline]
    pub fn quality(&self, spoke: &Spoke, [a, b, c]: [Point; 3]) -> f64 {
        let quality = match self.metric(spoke) {
            None => shape_quality([a, b, c]),
            Some(metric) => {
                shape_quality([Point::zeros(), metric.apply(b - a), metric.apply(c - a)])
            }
        };
        if quality.is_nan() { 0.0 } else { quality }
    }

    /// The vertices within `rings` edges of `seeds`, nearest first, all open.
    pub fn around(&mut self, seeds: &[Local], rings: usize) -> Vec<Local> {
        let (mut found, mut next) = (Vec::new(), 0);
        let add = |band: &mut Self, found: &mut Vec<Local>, vertex: Local| {
            if !std::mem::replace(&mut band[vertex].is_queued, true) {
                found.push(band.open(vertex));
            }
        };
        seeds.iter().for_each(|&seed| add(self, &mut found, seed));
        for _ in 0..rings {
            for k in std::mem::replace(&mut next, found.len())..found.len() {
                self.neighbours(found[k]).into_iter().for_each(|one| add(self, &mut found, one));
            }
        }
        found.iter().for_each(|&vertex| self[vertex].is_queued = false);
        found
    }
}

/// Whether a triangle has been changed for a placed curve, or has one on its rim.
pub(crate) fn is_taken(store: &Store, triangle: u32) -> bool {
    let Some(cell) = store.loaded_cell_of(triangle) else { return store.is_replaced(triangle) };
    let carries = |side| store.seam(side).is_some_and(|seam| !store.seams[seam].rides.is_empty());
    !store.is_pristine(cell) || cell.sides().into_iter().any(carries)
}

/// Whether most vertices of the triangle of `edge` lie among stretched cells.
fn is_stretched(background: &Background, edge: HalfEdge) -> bool {
    let votes = [edge, edge.next(), edge.previous()]
        .map(|edge| background.scale(background.first_of_fan(edge)).is_stretched);
    votes.into_iter().filter(|&vote| vote).count() >= 2
}

impl Index<Local> for Band<'_> {
    type Output = Vertex;

    #[inline]
    fn index(&self, vertex: Local) -> &Vertex {
        &self.vertices[vertex.0 as usize]
    }
}

impl IndexMut<Local> for Band<'_> {
    #[inline]
    fn index_mut(&mut self, vertex: Local) -> &mut Vertex {
        &mut self.vertices[vertex.0 as usize]
    }
}
