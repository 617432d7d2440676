//! The types of number in VTK's arrays. All are read as reals, which hold any index exactly.

use crate::error::{Result, try_with_capacity};
use crate::io::scanner::{Encoding, Scanner};
use crate::io::text::quote;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Signed,
    Unsigned,
    Real,
}

#[derive(Clone, Copy)]
pub(super) struct Scalar {
    class: Class,
    pub(super) size: usize,
}

impl Scalar {
    pub(super) const INT: Self = Self { class: Class::Signed, size: 4 };

    /// The type that either format calls `name`.
    pub(super) fn named(name: &[u8], place: &Scanner) -> Result<Self> {
        let lower = name.to_ascii_lowercase();
        let (class, size) = match lower.strip_prefix(b"vtktype").unwrap_or(&lower) {
            b"int8" | b"char" | b"signed_char" => (Class::Signed, 1),
            b"int16" | b"short" => (Class::Signed, 2),
            b"int32" | b"int" | b"vtkidtype" => (Class::Signed, 4),
            b"int64" | b"long" => (Class::Signed, 8),
            b"uint8" | b"unsigned_char" => (Class::Unsigned, 1),
            b"uint16" | b"unsigned_short" => (Class::Unsigned, 2),
            b"uint32" | b"unsigned_int" => (Class::Unsigned, 4),
            b"uint64" | b"unsigned_long" => (Class::Unsigned, 8),
            b"float32" | b"float" => (Class::Real, 4),
            b"float64" | b"double" => (Class::Real, 8),
            b"bit" if place.is_text() => (Class::Unsigned, 1),
            b"" => return Err(place.unexpected(name, "a type of number")),
            _ => return Err(place.error(format_args!("the type {} is not read", quote(name)))),
        };
        Ok(Self { class, size })
    }

    pub(super) fn is_integer(self) -> bool {
        self.class != Class::Real
    }

    pub(super) fn decode(self, bytes: &[u8], encoding: Encoding) -> Result<Vec<f64>> {
        let mut values = try_with_capacity(bytes.len() / self.size)?;
        values.extend(bytes.chunks_exact(self.size).map(|one| match self.class {
            Class::Signed => encoding.signed(one) as f64,
            Class::Unsigned => encoding.bits(one) as f64,
            Class::Real => encoding.real(one),
        }));
        Ok(values)
    }

    /// Reads `count` numbers in the scanner's encoding.
    pub(super) fn read(self, scanner: &mut Scanner, count: usize) -> Result<Vec<f64>> {
        let claim = i64::try_from(count).unwrap_or(i64::MAX);
        scanner.believe(claim, "values", if scanner.is_text() { 1 } else { self.size })?;
        if !scanner.is_text() {
            return self.decode(scanner.take(count * self.size, "a value")?, scanner.encoding);
        }
        let mut values = try_with_capacity(count)?;
        for _ in 0..count {
            values.push(scanner.real("a value")?);
        }
        Ok(values)
    }
}
