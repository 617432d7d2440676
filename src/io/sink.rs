//! Writes rows of numbers, as text or binary. Text has the fewest digits that keep every bit.

use super::scanner::Encoding;
use std::io::{Result, Write};

pub(super) struct Sink<'a> {
    out: &'a mut dyn Write,
    encoding: Encoding,
    is_mid_row: bool,
}

impl<'a> Sink<'a> {
    pub(super) fn new(out: &'a mut dyn Write, encoding: Encoding) -> Self {
        Self { out, encoding, is_mid_row: false }
    }

    pub(super) fn is_text(&self) -> bool {
        self.encoding == Encoding::Text
    }

    /// Serves `write!`, for what is text in any encoding.
    pub(super) fn write_fmt(&mut self, text: std::fmt::Arguments) -> Result<()> {
        self.out.write_fmt(text)
    }

    fn word(&mut self, word: &str) -> Result<()> {
        if std::mem::replace(&mut self.is_mid_row, true) {
            self.out.write_all(b" ")?;
        }
        self.out.write_all(word.as_bytes())
    }

    /// An integer, of `size` bytes if binary.
    pub(super) fn integer(&mut self, value: i64, size: usize) -> Result<()> {
        match self.encoding {
            Encoding::Text => self.word(itoa::Buffer::new().format(value)),
            Encoding::LittleEndian => self.out.write_all(&value.to_le_bytes()[..size]),
            Encoding::BigEndian => self.out.write_all(&value.to_be_bytes()[8 - size..]),
        }
    }

    /// Integers of 4 bytes.
    pub(super) fn labels(&mut self, values: &[i32]) -> Result<()> {
        values.iter().try_for_each(|&value| self.integer(value.into(), 4))
    }

    /// Integers of 8 bytes.
    pub(super) fn sizes(&mut self, values: &[usize]) -> Result<()> {
        values.iter().try_for_each(|&value| self.integer(value as i64, 8))
    }

    /// Indices counted from `base`, of `size` bytes each.
    pub(super) fn indices(&mut self, indices: &[u32], base: i64, size: usize) -> Result<()> {
        indices.iter().try_for_each(|&index| self.integer(i64::from(index) + base, size))
    }

    pub(super) fn reals(&mut self, values: &[f64]) -> Result<()> {
        values.iter().try_for_each(|&value| match self.encoding {
            Encoding::Text if value.is_nan() => self.word("nan"),
            Encoding::Text => self.word(zmij::Buffer::new().format(value)),
            _ => self.integer(value.to_bits() as i64, 8),
        })
    }

    pub(super) fn end_row(&mut self) -> Result<()> {
        self.is_mid_row = false;
        if self.is_text() { self.out.write_all(b"\n") } else { Ok(()) }
    }

    /// Ends the rows, so that text which follows starts a line.
    pub(super) fn end_block(&mut self) -> Result<()> {
        if self.is_text() { Ok(()) } else { self.out.write_all(b"\n") }
    }
}
