//! Reads words and numbers, as text or binary, and says where in the file a fault lies.
//!
//! No read goes past the end, and no count is believed unless the bytes for it are there.

use super::limits::MAX_COUNT;
use super::text::{parse_real, quote, whole};
use crate::error::{Entity, Error, Result, refusal};
use std::fmt::Display;

/// How numbers are stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Encoding {
    #[default]
    Text,
    LittleEndian,
    BigEndian,
}

impl Encoding {
    /// The unsigned number in up to eight bytes.
    #[inline]
    pub(super) fn bits(self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        match (self, <[u8; 8]>::try_from(bytes)) {
            (Self::BigEndian, Ok(eight)) => u64::from_be_bytes(eight),
            (_, Ok(eight)) => u64::from_le_bytes(eight),
            (Self::BigEndian, _) => bytes.iter().fold(0, append),
            _ => bytes.iter().rev().fold(0, append),
        }
    }

    #[inline]
    pub(super) fn signed(self, bytes: &[u8]) -> i64 {
        let unused = 64 - 8 * bytes.len();
        (self.bits(bytes) << unused) as i64 >> unused
    }

    #[inline]
    pub(super) fn real(self, bytes: &[u8]) -> f64 {
        let bits = self.bits(bytes);
        if bytes.len() == 4 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) }
    }
}

/// A place in a file, and the stretch that may be read from there.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    /// From the start of the file to the end of the stretch.
    bytes: &'a [u8],
    position: usize,
    /// Where the last thing read began.
    mark: usize,
    /// What the stretch is: a "file", a "line" and so on.
    stretch: &'static str,
    comment: Option<u8>,
    pub(super) encoding: Encoding,
    /// The bytes of a binary integer and of a binary real.
    pub(super) integer_size: usize,
    pub(super) real_size: usize,
}

/// Control characters count as blank, as old systems end or pad files with them.
#[inline]
fn is_blank(byte: u8) -> bool {
    byte <= b' '
}

impl<'a> Scanner<'a> {
    pub(super) fn new(bytes: &'a [u8], comment: Option<u8>) -> Self {
        let (encoding, stretch) = (Encoding::Text, "file");
        Self {
            bytes,
            position: 0,
            mark: 0,
            stretch,
            comment,
            encoding,
            integer_size: 4,
            real_size: 8,
        }
    }

    pub(super) fn is_text(&self) -> bool {
        self.encoding == Encoding::Text
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    pub(super) fn advance(&mut self, length: usize) {
        self.position = self.position.saturating_add(length).min(self.bytes.len());
        self.mark = self.position;
    }

    /// Goes on from where `row`, which was split off, has got to.
    pub(super) fn go_back_to(&mut self, row: &Scanner) {
        (self.position, self.mark) = (row.position, row.position);
    }

    /// Splits off the next `length` bytes.
    pub(super) fn split(&mut self, length: usize, stretch: &'static str) -> Self {
        let start = *self;
        self.advance(length);
        Self { bytes: &self.bytes[..self.position], stretch, mark: start.position, ..start }
    }

    /// Adds the place of the last thing read to `error`.
    #[cold]
    pub(super) fn locate(&self, error: Error) -> Error {
        let line = 1 + memchr::memchr_iter(b'\n', &self.bytes[..self.mark]).count();
        let error = error.about(Entity::Line(line as i64));
        if self.is_text() {
            error.within(format_args!("line {line}"))
        } else {
            error.within(format_args!("line {line} (byte {})", self.mark))
        }
    }

    #[cold]
    pub(super) fn error(&self, message: impl Display) -> Error {
        self.locate(refusal!(File, "{message}"))
    }

    #[cold]
    pub(super) fn unexpected(&self, word: &[u8], what: &str) -> Error {
        let stretch = self.stretch;
        match word {
            [] => self.error(format_args!(
                "the {stretch} ends where {what} should be; it is cut short, or a count is wrong"
            )),
            _ => self.error(format_args!("expected {what}, but found {}", quote(word))),
        }
    }

    #[inline]
    pub(super) fn skip_blanks(&mut self) {
        while let Some(&byte) = self.bytes.get(self.position) {
            if is_blank(byte) {
                self.position += 1;
            } else if Some(byte) == self.comment {
                self.line();
            } else {
                break;
            }
        }
        self.mark = self.position;
    }

    /// Whether only blanks and comments are left.
    pub(super) fn is_done(&mut self) -> bool {
        self.skip_blanks();
        self.position == self.bytes.len()
    }

    /// Fails if more is left than the counts promised.
    pub(super) fn finish(&mut self) -> Result<()> {
        match self.word() {
            [] => Ok(()),
            word => Err(self.error(format_args!(
                "the {} goes on with {} where it should end; a count is too small",
                self.stretch,
                quote(word)
            ))),
        }
    }

    /// The rest of this line, trimmed.
    pub(super) fn line(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
        self.mark = self.position;
        self.position += length;
        rest[..length].trim_ascii()
    }

    /// Splits off the rest of this line.
    pub(super) fn rest_of_row(&mut self) -> Self {
        let start = *self;
        let length = memchr::memchr(b'\n', self.rest()).unwrap_or(self.rest().len());
        let row = self.split(length, "line");
        self.advance(1);
        self.mark = start.mark;
        row
    }

    /// Splits off the next line that is not blank.
    pub(super) fn row(&mut self, what: &str) -> Result<Self> {
        if self.is_done() { Err(self.unexpected(b"", what)) } else { Ok(self.rest_of_row()) }
    }

    /// The next word; empty at the end.
    #[inline]
    pub(super) fn word(&mut self) -> &'a [u8] {
        self.skip_blanks();
        let rest = self.rest();
        let ends = |&byte: &u8| is_blank(byte) || Some(byte) == self.comment;
        let length = rest.iter().position(ends).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    /// Takes the next word if it is `keyword`, in any case.
    pub(super) fn accept(&mut self, keyword: &str) -> bool {
        let mut ahead = *self;
        let is_next = ahead.word().eq_ignore_ascii_case(keyword.as_bytes());
        if is_next {
            *self = ahead;
        }
        is_next
    }

    #[inline]
    pub(super) fn take(&mut self, length: usize, what: &str) -> Result<&'a [u8]> {
        self.mark = self.position;
        let bytes = self.rest().get(..length).ok_or_else(|| self.unexpected(b"", what))?;
        self.position += length;
        Ok(bytes)
    }

    #[inline]
    pub(super) fn real(&mut self, what: &str) -> Result<f64> {
        if !self.is_text() {
            return Ok(self.encoding.real(self.take(self.real_size, what)?));
        }
        self.skip_blanks();
        let rest = self.rest();
        if let Ok((value, used)) = fast_float2::parse_partial(rest)
            && rest.get(used).is_none_or(|&byte| is_blank(byte))
        {
            self.position += used;
            return Ok(value);
        }
        let word = self.word();
        parse_real(word).ok_or_else(|| self.unexpected(word, what))
    }

    /// A point of two or three coordinates.
    #[inline]
    pub(super) fn point(&mut self, dimension: usize) -> Result<[f64; 3]> {
        let mut point = [0.0; 3];
        for coordinate in &mut point[..dimension] {
            *coordinate = self.real("a coordinate")?;
        }
        Ok(point)
    }

    #[inline]
    pub(super) fn integer(&mut self, what: &str) -> Result<i64> {
        self.integer_of_size(self.integer_size, what)
    }

    #[inline(always)]
    pub(super) fn integer_of_size(&mut self, size: usize, what: &str) -> Result<i64> {
        // The usual sizes are spelled out, so that each compiles to one load.
        match (self.encoding, size) {
            (Encoding::Text, _) => self.text_integer(what),
            (encoding, 8) => Ok(encoding.signed(self.take(8, what)?)),
            (encoding, 4) => Ok(encoding.signed(self.take(4, what)?)),
            (encoding, _) => Ok(encoding.signed(self.take(size, what)?)),
        }
    }

    #[inline]
    fn text_integer(&mut self, what: &str) -> Result<i64> {
        // So many digits always fit.
        const SAFE_DIGITS: usize = 18;
        self.skip_blanks();
        let rest = self.rest();
        let (mut value, mut used) = (0, 0);
        while let Some(digit @ b'0'..=b'9') = rest.get(used)
            && used < SAFE_DIGITS
        {
            value = 10 * value + i64::from(digit - b'0');
            used += 1;
        }
        if used > 0 && rest.get(used).is_none_or(|&byte| is_blank(byte)) {
            self.position += used;
            return Ok(value);
        }
        let word = self.word();
        parse_real(word).and_then(whole).ok_or_else(|| self.unexpected(word, what))
    }

    /// A region, a tag or another number of 32 bits.
    #[inline]
    pub(super) fn label(&mut self, what: &str) -> Result<i32> {
        self.label_of_size(self.integer_size, what)
    }

    #[inline]
    pub(super) fn label_of_size(&mut self, size: usize, what: &str) -> Result<i32> {
        let value = self.integer_of_size(size, what)?;
        value.try_into().map_err(|_| self.error(format_args!("{value} is too large for {what}")))
    }

    /// The number of items that follow, each of at least `numbers` numbers.
    pub(super) fn count(&mut self, items: &str, numbers: usize) -> Result<usize> {
        let claim = self.integer("a count")?;
        self.believe(claim, items, numbers)
    }

    /// Checks that there is room for `claim` items, each of at least `numbers` numbers.
    pub(super) fn believe(&self, claim: i64, items: &str, numbers: usize) -> Result<usize> {
        let (left, stretch) = (self.rest().len(), self.stretch);
        // In text, each number but the last has a blank after it.
        let room = if self.is_text() { left.div_ceil(2) } else { left };
        match usize::try_from(claim) {
            Err(_) => Err(self.error(format_args!("the count of {items} is negative ({claim})"))),
            Ok(count) if count.saturating_mul(numbers) > room => Err(self.error(format_args!(
                "{claim} {items} are announced, but only {left} bytes of the {stretch} are left; \
                 it is cut short, or the count is wrong"
            ))),
            Ok(count) if count > MAX_COUNT => {
                Err(self.locate(refusal!(Limit, "{claim} {items} are more than {MAX_COUNT}")))
            }
            Ok(count) => Ok(count),
        }
    }

    /// Checks that `value` is a dimension that points may have.
    pub(super) fn dimension(&self, value: i64) -> Result<usize> {
        match value {
            2 | 3 => Ok(value as usize),
            _ => Err(self.error(format_args!("the dimension is {value}; it must be 2 or 3"))),
        }
    }

    /// Refuses cells that are not straight triangles; `kind` is a plural.
    #[cold]
    pub(super) fn unsupported(&self, kind: impl Display) -> Error {
        self.error(format_args!(
            "the mesh has {kind}, and Inlay takes only planar triangles of 3 nodes; mesh it in 2D \
             at first order with no recombination, or pass just its triangles as arrays"
        ))
    }
}
