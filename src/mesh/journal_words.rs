//! The journal as 32-bit words, for checkpoints.

use super::difference::Tile;
use super::journal::{Earlier, Past};
use super::slot_map::SlotMap;
use super::{Difference, Journal, NONE, Sheet, Shown, SideTag, Stage};
use crate::geometry::Point;
use std::sync::Arc;

impl Journal {
    /// Equal journals give equal words.
    pub fn to_words(&self) -> Vec<u32> {
        let mut words = Vec::new();
        put_entries(self, &mut words);
        self.earlier.is_some().put(&mut words);
        if let Some(earlier) = &self.earlier {
            earlier.put(&mut words);
        }
        words
    }

    /// A bound on the bytes that `from_words` takes.
    pub fn room_for_reading(words: &[u32]) -> usize {
        8 * size_of_val(words)
    }

    /// The journal of a mesh that has these counts, unless the words are not one.
    pub fn from_words(mut words: &[u32], counts: [u32; 2]) -> Option<Self> {
        let entries = take_entries(&mut words)?;
        let earlier: Option<Earlier> = Words::take(&mut words)?;
        let is_sound = words.is_empty()
            && entries.leads_to(counts)
            && earlier.as_ref().is_none_or(|earlier| earlier.net.leads_to(entries.counts));
        is_sound.then(|| Self { earlier: earlier.map(Box::new), ..entries })
    }

    /// Whether the entries fit a mesh that now has these counts.
    fn leads_to(&self, counts: [u32; 2]) -> bool {
        let mut triangles = self.triangles.values().filter_map(|past| past.old.as_ref());
        fits(&self.vertices, self.counts[0], counts[0])
            && fits(&self.triangles, self.counts[1], counts[1])
            && triangles.all(|old| old.vertices.iter().all(|&vertex| vertex < self.counts[0]))
    }
}

fn fits<T>(pasts: &SlotMap<Past<T>>, old_count: u32, count: u32) -> bool {
    let fits_slot = |(slot, past): (u32, &Past<T>)| {
        past.old.is_some() == (slot < old_count) && is_index(past.source, old_count as usize)
    };
    pasts.iter().all(fits_slot)
        && (old_count.min(count)..old_count.max(count)).all(|slot| pasts.contains(slot))
}

fn is_index(index: u32, count: usize) -> bool {
    index == NONE || (index as usize) < count
}

impl Difference {
    /// Whether every index points into its array.
    fn is_sound(&self) -> bool {
        let count = self.vertex_slots.len();
        let is_sound = |sheet: &Sheet| {
            sheet.points.len() == count
                && sheet.listed_count <= sheet.tiles.len()
                && sheet.tiles.iter().all(|tile| tile.slot < sheet.counts[1])
                && sheet.tiles.iter().flat_map(|tile| tile.vertices).all(|v| (v as usize) < count)
                && sheet.tags.iter().all(|one| (one.0 as usize) < sheet.tiles.len())
        };
        is_sound(&self.old)
            && is_sound(&self.new)
            && (self.vertex_sources.len()..=count).contains(&self.listed_vertex_count)
            && self.vertex_sources.iter().all(|&source| is_index(source, count))
            && self.tile_sources.len() == self.new.listed_count
            && self.tile_sources.iter().all(|&source| is_index(source, self.old.listed_count))
    }
}

fn put_entries(journal: &Journal, words: &mut Vec<u32>) {
    journal.counts.put(words);
    journal.vertices.put(words);
    journal.triangles.put(words);
}

fn take_entries(words: &mut &[u32]) -> Option<Journal> {
    let (counts, vertices) = Words::take(words)?;
    Some(Journal { counts, vertices, triangles: Words::take(words)?, earlier: None })
}

trait Words: Sized {
    fn put(&self, words: &mut Vec<u32>);
    fn take(words: &mut &[u32]) -> Option<Self>;
}

impl Words for u32 {
    fn put(&self, words: &mut Vec<u32>) {
        words.push(*self);
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        words.split_off_first().copied()
    }
}

/// A type that is written as another.
macro_rules! written_as {
    ($type:ty, $other:ty, $to:expr, $from:expr) => {
        impl Words for $type {
            fn put(&self, words: &mut Vec<u32>) {
                let to: fn(&Self) -> $other = $to;
                to(self).put(words);
            }

            fn take(words: &mut &[u32]) -> Option<Self> {
                let from: fn($other) -> Option<Self> = $from;
                from(Words::take(words)?)
            }
        }
    };
}

written_as!(i32, u32, |&n| n as u32, |word| Some(word as i32));
written_as!(usize, u32, |&n| n as u32, |word| Some(word as usize));
written_as!(bool, u32, |&flag| flag.into(), |word| (word < 2).then_some(word == 1));
written_as!(Point, (f64, f64), |point| (point.x, point.y), |(x, y)| Some(Point::new(x, y)));
written_as!(f64, [u32; 2], |value| [value.to_bits() as u32, (value.to_bits() >> 32) as u32], |[
    low,
    high,
]| {
    Some(f64::from_bits(u64::from(high) << 32 | u64::from(low))).filter(|v| v.is_finite())
});
written_as!(
    SideTag,
    ((u32, i32), (bool, bool)),
    |one| ((one.side.into(), one.tag), (one.is_forward, one.is_curve)),
    |((side, tag), (is_forward, is_curve))| {
        (side < 3).then_some(SideTag { side: side as u8, tag, is_forward, is_curve })
    }
);
written_as!(
    Shown,
    (([u32; 3], i32), Vec<SideTag>),
    |shown| ((shown.vertices, shown.region), shown.tags.to_vec()),
    |((vertices, region), tags)| Some(Shown { vertices, region, tags: tags.into() })
);

/// A struct that is written field by field.
macro_rules! written_by_field {
    ($type:ident { $($field:ident),* }) => {
        impl Words for $type {
            fn put(&self, words: &mut Vec<u32>) {
                $(self.$field.put(words);)*
            }

            fn take(words: &mut &[u32]) -> Option<Self> {
                Some(Self { $($field: Words::take(words)?),* })
            }
        }
    };
}

written_by_field!(Tile { slot, vertices, region });
written_by_field!(Sheet { counts, points, tiles, listed_count, tags });
written_by_field!(Difference {
    vertex_slots,
    vertex_sources,
    listed_vertex_count,
    tile_sources,
    old,
    new
});

impl<A: Words, B: Words> Words for (A, B) {
    fn put(&self, words: &mut Vec<u32>) {
        self.0.put(words);
        self.1.put(words);
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        Some((A::take(words)?, B::take(words)?))
    }
}

impl<const N: usize> Words for [u32; N] {
    fn put(&self, words: &mut Vec<u32>) {
        words.extend(self);
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        words.split_off(..N)?.try_into().ok()
    }
}

impl<T: Words> Words for Option<T> {
    fn put(&self, words: &mut Vec<u32>) {
        self.is_some().put(words);
        self.iter().for_each(|item| item.put(words));
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        if bool::take(words)? { T::take(words).map(Some) } else { Some(None) }
    }
}

impl<T: Words> Words for Vec<T> {
    fn put(&self, words: &mut Vec<u32>) {
        self.len().put(words);
        self.iter().for_each(|item| item.put(words));
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        (0..usize::take(words)?).map(|_| T::take(words)).collect()
    }
}

impl<T: Words> Words for SlotMap<Past<T>> {
    fn put(&self, words: &mut Vec<u32>) {
        self.len().put(words);
        for (slot, past) in self.sorted() {
            [slot, past.source].put(words);
            past.old.put(words);
        }
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        let rows: Vec<([u32; 2], Option<T>)> = Words::take(words)?;
        Some(rows.into_iter().map(|([slot, source], old)| (slot, Past { old, source })).collect())
    }
}

impl Words for Earlier {
    fn put(&self, words: &mut Vec<u32>) {
        put_entries(&self.net, words);
        self.stages.put(words);
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        Some(Self { net: take_entries(words)?, stages: Words::take(words)? })
    }
}

impl Words for Stage {
    fn put(&self, words: &mut Vec<u32>) {
        matches!(self, Self::Remeshing(_)).put(words);
        match self {
            Self::Remeshing(difference) => difference.put(words),
            Self::Doubling { first, originals } => {
                first.put(words);
                originals.put(words);
            }
        }
    }

    fn take(words: &mut &[u32]) -> Option<Self> {
        if bool::take(words)? {
            let difference = Difference::take(words).filter(Difference::is_sound)?;
            return Some(Self::Remeshing(Arc::new(difference)));
        }
        let (first, originals): (u32, Vec<u32>) = Words::take(words)?;
        originals.iter().all(|&one| one < first).then_some(Self::Doubling { first, originals })
    }
}
