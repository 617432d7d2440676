//! A path as 64-bit words, for checkpoints and messages. Only what defines the path is stored, so
//! it comes back bit for bit, and whatever is read is a valid path or is refused.
//!
//! The layout: closed or not; the count of links; the first point; for each link its kind, its end,
//! its two parameters and its shape; the count of chosen points, or 0; a link and fraction for each.

use super::link::{Form, Link};
use super::path::{Mark, Path};
use crate::error::{Error, Result, refusal, try_with_capacity};
use crate::geometry::{Point, is_usable};
use std::f64::consts::FRAC_PI_2;

const LINE: u64 = 0;
const CUBIC: u64 = 2;
const ARC: u64 = 4;
/// Added to the kind of a link that starts at a corner.
const CORNER: u64 = 1;
/// Added too if the corner was guessed. A placed curve has none such, so no checkpoint has.
const GUESSED: u64 = 8;

/// The words of a link, and how many of them are used.
fn link_words(link: &Link) -> ([u64; 9], usize) {
    let (kind, [a, b, c, d], used) = match link.form {
        Form::Line => (LINE, [0.0; 4], 5),
        Form::Cubic { lead, trail } => (CUBIC, [lead.x, lead.y, trail.x, trail.y], 9),
        Form::Arc { sweep, .. } => (ARC, [sweep, 0.0, 0.0, 0.0], 6),
    };
    let [first, last] = link.parameters;
    let mut words = [0.0, link.to.x, link.to.y, first, last, a, b, c, d].map(f64::to_bits);
    words[0] = kind + CORNER * u64::from(link.is_corner) + GUESSED * u64::from(link.is_guessed);
    (words, used)
}

fn damaged() -> Error {
    refusal!(Curve, "a stored curve is damaged or cut short")
}

struct Reader<'a>(&'a [u64]);

impl Reader<'_> {
    fn word(&mut self) -> Result<u64> {
        self.0.split_off_first().copied().ok_or_else(damaged)
    }

    fn below(&mut self, limit: usize) -> Result<usize> {
        usize::try_from(self.word()?).ok().filter(|&value| value < limit).ok_or_else(damaged)
    }

    fn real(&mut self) -> Result<f64> {
        Some(f64::from_bits(self.word()?)).filter(|value| value.is_finite()).ok_or_else(damaged)
    }

    fn point(&mut self) -> Result<Point> {
        Some(Point::new(self.real()?, self.real()?)).filter(|&p| is_usable(p)).ok_or_else(damaged)
    }

    fn link(&mut self, from: Point) -> Result<Link> {
        let (kind, to, parameters) = (self.word()?, self.point()?, [self.real()?, self.real()?]);
        let form = match kind & !(CORNER | GUESSED) {
            LINE => Form::Line,
            CUBIC => Form::Cubic { lead: self.point()?, trail: self.point()? },
            ARC => match self.real()? {
                sweep if (super::arc::MIN_SWEEP..=FRAC_PI_2).contains(&sweep.abs()) => {
                    Form::arc(sweep)
                }
                _ => return Err(damaged()),
            },
            _ => return Err(damaged()),
        };
        let (is_corner, is_guessed) = (kind & CORNER != 0, kind & GUESSED != 0);
        Ok(Link { from, to, form, parameters, is_corner, is_guessed })
    }

    fn marks(&mut self, link_count: usize) -> Result<Option<Vec<Mark>>> {
        let count = self.below(self.0.len())?;
        let mut marks = try_with_capacity(count)?;
        for _ in 0..count {
            marks.push(Mark { link: self.below(link_count)?, fraction: self.real()? });
        }
        let is_valid = marks.iter().all(|mark| (0.0..=1.0).contains(&mark.fraction))
            && marks.is_sorted_by_key(|mark| (mark.link, mark.fraction));
        if is_valid { Ok((count > 0).then_some(marks)) } else { Err(damaged()) }
    }
}

impl Path {
    fn words(&self) -> impl Iterator<Item = u64> {
        let (start, chosen) = (self.links[0].from, self.chosen.as_deref().unwrap_or_default());
        [self.is_closed().into(), self.links.len() as u64, start.x.to_bits(), start.y.to_bits()]
            .into_iter()
            .chain(
                self.links
                    .iter()
                    .map(link_words)
                    .flat_map(|(all, used)| all.into_iter().take(used)),
            )
            .chain([chosen.len() as u64])
            .chain(chosen.iter().flat_map(|mark| [mark.link as u64, mark.fraction.to_bits()]))
    }

    /// Appends the path to `words`.
    pub fn to_words(&self, words: &mut Vec<u64>) {
        self.words().for_each(|word| words.push(word));
    }

    /// Takes a path off the front of `words`.
    pub fn from_words(words: &mut &[u64]) -> Result<Self> {
        let mut reader = Reader(words);
        let is_closed = reader.below(2)? == 1;
        let count = reader.below(reader.0.len())?;
        let start = reader.point()?;
        let mut links: Vec<Link> = try_with_capacity(count)?;
        for _ in 0..count {
            links.push(reader.link(links.last().map_or(start, |link| link.to))?);
        }
        if links.last().is_none_or(|last| is_closed && last.to != start) {
            return Err(damaged());
        }
        let path = Self::new(links, is_closed, reader.marks(count)?)?;
        *words = reader.0;
        Ok(path)
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.length() == other.length() && self.words().eq(other.words()))
    }
}
