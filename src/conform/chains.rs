//! Gives gaps their chains of edges, by either selection, and projects those onto the curves.

use super::Selection;
use super::band::{Duty, Local, Station};
use super::candidates::{Candidates, Gap};
use super::corners::SpokeCosts;
use super::costs::{Variant, cheapest};
use super::fitting::Fitting;
use super::positive::Sides;
use super::shortest::{Search, passage_cost};
use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// The paper's chain is kept unless the shortest path costs less than this share of it.
const WORTHWHILE_SAVING: f64 = 0.95;

/// How often a search is repeated because its chain passed twice through a vertex.
const REPEATS: usize = 8;

/// Passes that even out the projections, which crowd where edges run across the curve.
const SPREADING_PASSES: usize = 3;

/// The neighbours of a projected vertex go this share of its way, so that few cells fold.
const DRAG: f64 = 0.2;

/// How the chains of some gaps are to be selected.
#[derive(Clone, Copy)]
pub(super) struct Rule<'a> {
    pub selection: Selection,
    pub variant: Variant,
    pub sides: &'a dyn Fn(usize) -> Sides,
}

impl Fitting<'_> {
    /// Fills the gaps in turn. Gives the segments of those that stay open, and where each is stuck.
    pub fn fill(&mut self, gaps: &[Gap], rule: Rule) -> Vec<(usize, Local)> {
        let mut candidates = Candidates::gather(self, gaps, rule.variant);
        let mut open = Vec::new();
        for (index, gap) in gaps.iter().enumerate() {
            match self.select(gap, &mut candidates, index, rule) {
                Ok((chain, is_positive)) => self.project(gap, &candidates, &chain, is_positive),
                Err(stuck) => open.push((gap.segment, candidates.all[stuck].vertex)),
            }
        }
        candidates.release(&mut self.band);
        open
    }

    /// A chain, and whether it is the paper's; or the candidate at which the search was stuck.
    fn select(
        &mut self,
        gap: &Gap,
        candidates: &mut Candidates,
        index: usize,
        Rule { selection, variant, sides }: Rule,
    ) -> Result<(Vec<usize>, bool), usize> {
        let range = candidates.of_gap[index].clone();
        let end_costs = &self.end_costs(gap, candidates, range.start, (selection, variant));
        let mut stuck = range.start;
        for _ in 0..REPEATS {
            let search =
                Search { band: &self.band, candidates, range: range.clone(), end_costs, variant };
            let papers = (selection != Selection::ShortestPath)
                .then(|| search.positive(sides(gap.segment)))
                .flatten()
                .filter(|chain| repeated(candidates, chain).is_empty())
                .and_then(|chain| Some((search.price(&chain)?, chain)));
            if selection == Selection::PositiveEdges {
                return papers.map(|papers| (papers.1, true)).ok_or(stuck);
            }
            let chain = search.cheapest()?;
            let price = search.price(&chain).unwrap_or(f64::INFINITY);
            if let Some(papers) = papers.filter(|papers| price >= WORTHWHILE_SAVING * papers.0) {
                return Ok((papers.1, true));
            }
            let repeats = repeated(candidates, &chain);
            let Some(&first) = repeats.first() else { return Ok((chain, false)) };
            repeats.into_iter().for_each(|k| candidates.all[k].cost = f64::INFINITY);
            stuck = first;
        }
        Err(stuck)
    }

    fn end_costs(
        &mut self,
        gap: &Gap,
        candidates: &Candidates,
        first: usize,
        (selection, variant): (Selection, Variant),
    ) -> [SpokeCosts; 2] {
        let costs = |fitting: &Self, end: usize| {
            let (band, vertex) = (&fitting.band, gap.ends[end]);
            let Duty::Station(station) = band[vertex].state.duty else {
                return fitting.port_costs((gap.segment, end), vertex, variant);
            };
            let kept = band.spoke_to(vertex, station.links[end]).expect("links are edges");
            let cost = |spoke: usize| {
                let [arriving, leaving] = if end == 0 { [kept, spoke] } else { [spoke, kept] };
                passage_cost(band, &candidates.all[first + end], arriving, leaving, variant)
            };
            let spokes = 0..band.ring(vertex).len();
            spokes.map(|spoke| if spoke == kept { f64::INFINITY } else { cost(spoke) }).collect()
        };
        if gap.ends[0] != gap.ends[1] || selection == Selection::PositiveEdges {
            return [costs(self, 0), costs(self, 1)];
        }
        // The two ports of a loop must suit each other, so the first is settled now.
        let port = cheapest(self.band.neighbours(gap.ends[0]).into_iter().zip(costs(self, 0)));
        self.set_port(gap.segment, 0, port);
        let both = [costs(self, 0), costs(self, 1)];
        self.set_port(gap.segment, 0, None);
        both
    }

    fn project(&mut self, gap: &Gap, candidates: &Candidates, chain: &[usize], is_positive: bool) {
        let vertices: Vec<Local> = chain.iter().map(|&k| candidates.all[k].vertex).collect();
        let points: Vec<Point> = chain.iter().map(|&k| candidates.all[k].point).collect();
        let places = spread(chain.iter().map(|&k| candidates.all[k].s).collect(), &points);
        let (segment, last) = (gap.segment, chain.len() - 1);
        for k in 1..last {
            let links = [vertices[k - 1], vertices[k + 1]];
            let state = self.state_mut(vertices[k]);
            state.duty = Duty::Station(Station { segment, s: places[k], links, is_positive });
            state.depth = 0;
        }
        for (end, port) in [vertices[1], vertices[last - 1]].into_iter().enumerate() {
            match &mut self.state_mut(gap.ends[end]).duty {
                Duty::Station(station) => station.links[1 - end] = port,
                _ => self.set_port(segment, end, Some(port)),
            }
        }
        for k in 1..last {
            let foot = self.network.segments[segment].path.point(places[k]);
            self.state_mut(vertices[k]).point = foot;
            for neighbour in self.band.neighbours(vertices[k]) {
                if self.band[neighbour].is_idle() {
                    self.band.open(neighbour);
                    self.shift(neighbour, (foot - points[k]) * DRAG);
                }
            }
        }
    }
}

/// Of each vertex that a chain passes twice, the candidate that is farther from the curve.
fn repeated(candidates: &Candidates, chain: &[usize]) -> Vec<usize> {
    let (all, mut seen) = (&candidates.all, FxHashMap::default());
    let farther = |&k: &usize| {
        let other = seen.insert(all[k].vertex, k)?;
        Some(if all[k].offset.abs() > all[other].offset.abs() { k } else { other })
    };
    chain[1..chain.len() - 1].iter().filter_map(farther).collect()
}

/// Makes the arc lengths of a chain's projections rise, and brings their steps nearer to the
/// proportions of its edges.
fn spread(mut places: Vec<f64>, points: &[Point]) -> Vec<f64> {
    /// A trace of even spacing parts the places that are still equal.
    const TRACE: f64 = 1e-6;
    let last = places.len() - 1;
    for k in 1..last {
        places[k] = places[k].max(places[k - 1]);
    }
    let lengths: Vec<f64> = points.windows(2).map(|ends| (ends[1] - ends[0]).norm()).collect();
    for _ in 0..SPREADING_PASSES {
        for k in 1..last {
            let share = lengths[k - 1] / (lengths[k - 1] + lengths[k]);
            places[k] = 0.5 * (places[k] + places[k - 1] + share * (places[k + 1] - places[k - 1]));
        }
    }
    let (start, length) = (places[0], places[last] - places[0]);
    for (k, place) in places.iter_mut().enumerate().take(last).skip(1) {
        *place += TRACE * (start + length * k as f64 / last as f64 - *place);
    }
    places
}
