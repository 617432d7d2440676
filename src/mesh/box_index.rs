//! Spatial search over keys that come and go, by Bentley and Saxe's logarithmic method.
//!
//! The keys lie in a few static trees, each less than half as large as the one before. An update
//! builds a small tree and merges it with those of like size, so over many updates a key costs a
//! logarithm of the whole. Answers depend on the keys alone, not on the trees that they are in.

use crate::geometry::{Bounds, BoxTree, Point};

#[derive(Clone, Debug, Default)]
pub(super) struct BoxIndex {
    levels: Vec<Level>,
}

#[derive(Clone, Debug)]
struct Level {
    /// Sorted, and in the order of the tree's list.
    keys: Vec<u32>,
    /// A removed key stays in the tree until that is merged.
    is_removed: Vec<bool>,
    removed_count: usize,
    tree: BoxTree,
}

impl Level {
    fn remove(&mut self, key: u32) {
        if let Ok(place) = self.keys.binary_search(&key)
            && !self.is_removed[place]
        {
            self.is_removed[place] = true;
            self.removed_count += 1;
        }
    }

    fn is_mostly_removed(&self) -> bool {
        2 * self.removed_count > self.keys.len()
    }

    fn key_at(&self, place: usize) -> Option<u32> {
        if self.is_removed[place] { None } else { Some(self.keys[place]) }
    }

    fn remaining(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.keys.len()).filter_map(|place| self.key_at(place))
    }
}

impl BoxIndex {
    /// Removes those of `removed` that it has, and then adds `added`. A key whose box has changed
    /// must be in both. `bounds` gives the box of any key that remains.
    pub fn update(&mut self, removed: &[u32], added: Vec<u32>, bounds: impl Fn(u32) -> Bounds) {
        for level in &mut self.levels {
            removed.iter().for_each(|&key| level.remove(key));
        }
        let mut keys = added;
        while let Some(last) = self.levels.last()
            && (last.keys.len() <= 2 * keys.len()
                || self.levels.iter().any(Level::is_mostly_removed))
        {
            keys.extend(last.remaining());
            self.levels.pop();
        }
        if !keys.is_empty() {
            keys.sort_unstable();
            keys.shrink_to_fit();
            let tree = BoxTree::new(keys.iter().map(|&key| bounds(key)));
            let is_removed = vec![false; keys.len()];
            self.levels.push(Level { keys, is_removed, removed_count: 0, tree });
        }
    }

    /// All the keys, rising.
    pub fn keys(&self) -> Vec<u32> {
        let mut keys: Vec<u32> = self.levels.iter().flat_map(Level::remaining).collect();
        keys.sort_unstable();
        keys
    }

    /// The keys whose boxes meet `bounds`, rising.
    pub fn meeting(&self, bounds: Bounds) -> Vec<u32> {
        let mut keys = Vec::new();
        for level in &self.levels {
            let places = level.tree.meeting(bounds);
            keys.extend(places.into_iter().filter_map(|place| level.key_at(place)));
        }
        keys.sort_unstable();
        keys
    }

    /// The lowest key for which `distance` is least, and that distance. It must be no less than the
    /// distance from `point` to the key's box.
    pub fn nearest(&self, point: Point, distance: impl Fn(u32) -> f64) -> Option<(u32, f64)> {
        let (mut best, mut least) = (None, f64::INFINITY);
        // The newest keys come first, since they have replaced the removed ones of older trees.
        for level in self.levels.iter().rev() {
            level.tree.visit_within(point, least, |place| {
                if let Some(key) = level.key_at(place) {
                    let found = distance(key);
                    if best.is_none_or(|best| (found, key) < (least, best)) {
                        (best, least) = (Some(key), found);
                    }
                }
                least
            });
        }
        best.map(|key| (key, least))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;
    use std::collections::BTreeMap;

    #[test]
    fn answers_are_those_of_a_plain_list_after_any_updates() {
        let mut random = fastrand::Rng::with_seed(1);
        // On a lattice, many keys are equally near.
        let mut place = || Point::new(random.u8(..12).into(), random.u8(..12).into()) * 0.1;
        let (mut index, mut points) = (BoxIndex::default(), BTreeMap::new());
        for step in 0..400 {
            let touched: Vec<u32> = (0..1 + step % 17).map(|k| (7 * step + 11 * k) % 200).collect();
            for key in &touched {
                points.remove(key);
            }
            let added = touched[..touched.len() * (step as usize % 3) / 2].to_vec();
            points.extend(added.iter().map(|&key| (key, place())));
            index.update(&touched, added, |key| Bounds::around([points[&key]]));

            assert!(index.keys().iter().eq(points.keys()));
            let (bounds, point) = (Bounds::around([place(), place()]), place());
            let meets = |key: &&u32| bounds.meets(&Bounds::around([points[key]]));
            assert!(index.meeting(bounds).iter().eq(points.keys().filter(meets)));
            let distance = |key: u32| (points[&key] - point).norm();
            let all = points.keys().map(|&key| (key, distance(key)));
            assert_eq!(index.nearest(point, distance), all.min_by(|a, b| a.1.total_cmp(&b.1)));
        }
    }

    #[test]
    fn small_updates_leave_a_large_tree_alone() {
        let (mut index, boxes_made) = (BoxIndex::default(), Cell::new(0));
        let bounds = |key: u32| {
            boxes_made.set(boxes_made.get() + 1);
            Bounds::around([Point::new(key.into(), 0.0)])
        };
        index.update(&[], (0..100_000).collect(), bounds);
        boxes_made.set(0);
        (0..1024).for_each(|key| index.update(&[key], vec![key], bounds));
        assert!(boxes_made.get() < 1024 * 12 && index.levels.len() <= 11);
    }
}
