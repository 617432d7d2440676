//! Values as little-endian bytes, for checkpoints. A list is its length and then its items.

use crate::error::{Error, Result, refusal, try_with_capacity};
use crate::geometry::Point;
use crate::memory::ensure_room;
use smallvec::{Array, SmallVec};

/// Collects bytes. A lack of memory is kept for the end, so that writing cannot fail.
#[derive(Default)]
pub(crate) struct Writer {
    bytes: Vec<u8>,
    is_short_of_memory: bool,
}

/// The bytes that are left.
pub(crate) struct Reader<'a>(pub &'a [u8]);

pub(crate) trait Stored: Sized {
    fn write(&self, writer: &mut Writer);
    fn read(reader: &mut Reader) -> Result<Self>;
}

/// The error for content that passes the checksum, but that Inlay cannot have written.
pub(crate) fn malformed() -> Error {
    refusal!(File, "the checkpoint's content is malformed; load an earlier one")
}

pub(crate) fn ensure(is_sound: bool) -> Result<()> {
    if is_sound { Ok(()) } else { Err(malformed()) }
}

impl Writer {
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.is_short_of_memory =
            self.is_short_of_memory || self.bytes.try_reserve(bytes.len()).is_err();
        if !self.is_short_of_memory {
            self.bytes.extend_from_slice(bytes);
        }
    }

    /// Whether there is working space of so many bytes. If not, `finish` refuses.
    pub fn has_room(&mut self, bytes: usize) -> bool {
        self.is_short_of_memory = self.is_short_of_memory || ensure_room(bytes).is_err();
        !self.is_short_of_memory
    }

    pub fn put(&mut self, value: &impl Stored) {
        value.write(self);
    }

    /// Writes what is read back as a `Vec`.
    pub fn list<T: Stored>(&mut self, items: impl ExactSizeIterator<Item = T>) {
        self.put(&items.len());
        items.for_each(|item| self.put(&item));
    }

    pub fn slice<T: Stored>(&mut self, items: &[T]) {
        self.put(&items.len());
        items.iter().for_each(|item| self.put(item));
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        if self.is_short_of_memory {
            return Err(refusal!(Limit, "there is no memory for the checkpoint"));
        }
        Ok(self.bytes)
    }
}

impl Reader<'_> {
    pub fn get<T: Stored>(&mut self) -> Result<T> {
        T::read(self)
    }
}

macro_rules! stored_numbers {
    ($($number:ty),*) => {$(
        impl Stored for $number {
            fn write(&self, writer: &mut Writer) {
                writer.bytes(&self.to_le_bytes());
            }

            fn read(reader: &mut Reader) -> Result<Self> {
                let (bytes, rest) = reader.0.split_first_chunk().ok_or_else(malformed)?;
                reader.0 = rest;
                Ok(Self::from_le_bytes(*bytes))
            }
        }
    )*};
}

stored_numbers!(u8, u32, i32, u64, f32, f64);

/// Stores a struct as the listed fields in turn. Those after a semicolon are scratch, and are read
/// as their default. One that is left out does not compile.
macro_rules! stored_fields {
    ($($name:ident { $($field:tt),* $(; $($scratch:ident),*)? })*) => {$(
        impl $crate::mesh::Stored for $name {
            fn write(&self, writer: &mut $crate::mesh::Writer) {
                $(writer.put(&self.$field);)*
            }

            fn read(reader: &mut $crate::mesh::Reader) -> $crate::error::Result<Self> {
                Ok(Self { $($field: reader.get()?,)* $($($scratch: Default::default(),)*)? })
            }
        }
    )*};
}
pub(crate) use stored_fields;

impl Stored for usize {
    fn write(&self, writer: &mut Writer) {
        writer.put(&(*self as u64));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        Self::try_from(reader.get::<u64>()?).map_err(|_| malformed())
    }
}

impl Stored for bool {
    fn write(&self, writer: &mut Writer) {
        writer.put(&u8::from(*self));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let byte: u8 = reader.get()?;
        ensure(byte < 2).map(|()| byte == 1)
    }
}

impl Stored for Point {
    fn write(&self, writer: &mut Writer) {
        writer.put(&[self.x, self.y]);
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.get::<[f64; 2]>().map(Self::from)
    }
}

impl Stored for String {
    fn write(&self, writer: &mut Writer) {
        writer.slice(self.as_bytes());
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        Self::from_utf8(reader.get()?).map_err(|_| malformed())
    }
}

impl<T: Stored + Copy, const N: usize> Stored for [T; N] {
    fn write(&self, writer: &mut Writer) {
        self.iter().for_each(|item| writer.put(item));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let mut items = [reader.get()?; N];
        for item in &mut items[1..] {
            *item = reader.get()?;
        }
        Ok(items)
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn write(&self, writer: &mut Writer) {
        writer.put(&self.0);
        writer.put(&self.1);
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        Ok((reader.get()?, reader.get()?))
    }
}

impl<T: Stored> Stored for Option<T> {
    fn write(&self, writer: &mut Writer) {
        writer.put(&self.is_some());
        self.iter().for_each(|value| writer.put(value));
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.get::<bool>()?.then(|| reader.get()).transpose()
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn write(&self, writer: &mut Writer) {
        writer.slice(self);
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        let count: usize = reader.get()?;
        ensure(count <= reader.0.len())?;
        let mut items = try_with_capacity(count)?;
        for _ in 0..count {
            items.push(reader.get()?);
        }
        Ok(items)
    }
}

impl<A: Array<Item: Stored>> Stored for SmallVec<A> {
    fn write(&self, writer: &mut Writer) {
        writer.slice(self);
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        reader.get().map(Self::from_vec)
    }
}
