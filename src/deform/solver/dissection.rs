//! An order of elimination by nested dissection, with separators from breadth-first levels, after
//! George and Liu. Libraries that order matrices abort when memory runs out; this refuses.

use super::matrix::{Pattern, filled};
use crate::error::{Result, try_collect, try_with_capacity};
use std::ops::Range;

/// Parts of no more vertices fill in whatever their order.
const SMALL_PART: usize = 3;

const UNSEEN: u32 = u32::MAX;
const SEPARATING: u32 = u32::MAX - 1;

/// A part of the graph is a range of the order.
struct Dissection<'a> {
    pattern: &'a Pattern,
    order: Vec<u32>,
    rank: Vec<u32>,
    /// The vertices that the last sweep reached, by level.
    reached: Vec<u32>,
    levels: Vec<u32>,
}

/// The vertices in the order of elimination, and each vertex's place in it.
pub(super) fn order(pattern: &Pattern) -> Result<(Vec<u32>, Vec<u32>)> {
    let size = pattern.size();
    let mut work = Dissection {
        pattern,
        order: try_collect(0..size as u32)?,
        rank: try_collect(0..size as u32)?,
        reached: try_with_capacity(size)?,
        levels: filled(UNSEEN, size)?,
    };
    let mut parts: Vec<Range<usize>> = std::iter::once(0..size).collect();
    while let Some(part) = parts.pop() {
        if part.len() > SMALL_PART {
            parts.extend(work.divide(part).into_iter().flatten().rev());
        }
    }
    Ok((work.order, work.rank))
}

impl<'a> Dissection<'a> {
    /// Two parts that no edge joins. What separates them goes behind both.
    fn divide(&mut self, part: Range<usize>) -> Option<[Range<usize>; 2]> {
        self.sweep(self.order[part.start], &part);
        if self.reached.len() < part.len() {
            let end = self.gather(part.start, |_| true);
            return Some([part.start..end, end..part.end]);
        }
        // From the far end, the levels are many and narrow.
        self.sweep(*self.reached.last()?, &part);
        let cut = self.best_level()?;
        for &vertex in &self.reached {
            let leads_on = |other: &u32| self.levels[*other as usize] == cut + 1;
            if self.levels[vertex as usize] == cut && self.neighbours(vertex).iter().any(leads_on) {
                self.levels[vertex as usize] = SEPARATING;
            }
        }
        let middle = self.gather(part.start, |level| level <= cut);
        let end = self.gather(middle, |level| cut < level && level < SEPARATING);
        self.gather(end, |level| level == SEPARATING);
        Some([part.start..middle, middle..end])
    }

    fn neighbours(&self, vertex: u32) -> &'a [u32] {
        &self.pattern.columns[self.pattern.row(vertex as usize)]
    }

    fn sweep(&mut self, start: u32, part: &Range<usize>) {
        self.reached.drain(..).for_each(|vertex| self.levels[vertex as usize] = UNSEEN);
        self.reached.push(start);
        self.levels[start as usize] = 0;
        let mut next = 0;
        while let Some(&vertex) = self.reached.get(next) {
            next += 1;
            for &other in self.neighbours(vertex) {
                let index = other as usize;
                if self.levels[index] == UNSEEN && part.contains(&(self.rank[index] as usize)) {
                    self.levels[index] = self.levels[vertex as usize] + 1;
                    self.reached.push(other);
                }
            }
        }
    }

    /// The inner level that is smallest for the pairs of vertices that it parts.
    fn best_level(&self) -> Option<u32> {
        let level = |vertex: &u32| self.levels[*vertex as usize];
        let mut seen = 0;
        let costs = self.reached.chunk_by(|a, b| level(a) == level(b)).filter_map(|run| {
            let (before, after) = (seen, self.reached.len() - seen - run.len());
            seen += run.len();
            let pairs = before as f64 * after as f64;
            (pairs > 0.0).then(|| (run.len() as f64 / pairs, level(&run[0])))
        });
        costs.min_by(|one, other| one.0.total_cmp(&other.0)).map(|best| best.1)
    }

    /// Moves the reached vertices of some levels to `place` and on, and gives their end.
    fn gather(&mut self, mut place: usize, is_wanted: impl Fn(u32) -> bool) -> usize {
        for &vertex in self.reached.iter().filter(|&&one| is_wanted(self.levels[one as usize])) {
            let (from, displaced) = (self.rank[vertex as usize], self.order[place]);
            self.order.swap(place, from as usize);
            self.rank.swap(vertex as usize, displaced as usize);
            place += 1;
        }
        place
    }
}

#[cfg(test)]
mod tests {
    use super::super::analysis::Analysis;
    use super::*;

    fn blocks_per_vertex(count: usize, cells: &[[u32; 3]]) -> f64 {
        let analysis = Analysis::of(Pattern::of(count, cells).unwrap()).unwrap();
        assert!((0..).zip(&analysis.order).all(|(k, &v)| analysis.rank[v as usize] == k));
        analysis.block_count() as f64 / count as f64
    }

    /// In the order of its rows, each vertex would have 200.
    #[test]
    fn a_grid_fills_little() {
        let corners = (0..199).flat_map(|j| (0..199).map(move |i| 200 * j + i));
        let cells: Vec<_> =
            corners.flat_map(|v| [[v, v + 1, v + 201], [v, v + 201, v + 200]]).collect();
        let blocks = blocks_per_vertex(40_000, &cells);
        assert!(blocks < 55.0, "{blocks}");
    }

    #[test]
    fn a_hub_and_unused_vertices_fill_little() {
        let fan: Vec<_> = (1..3000).map(|k| [0, k, k + 1]).collect();
        let blocks = blocks_per_vertex(4000, &fan);
        assert!(blocks < 8.0, "{blocks}");
    }
}
