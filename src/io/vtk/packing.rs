//! The binary arrays of VTK's XML files: a header of sizes, then the bytes, whole or as zlib blocks.

use crate::error::{Result, refusal, try_with_capacity};
use crate::io::limits::COMPRESSOR_BYTES;
use crate::io::limits::{filled, reserve};
use crate::io::scanner::Encoding;
use crate::memory::ensure_room;
use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT as BASE64;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_slice_iter_to_slice;
use std::{borrow::Cow, io};

/// The bytes in a block that is written, before compression.
const BLOCK: usize = 1 << 18;

/// Higher levels take several times as long, and gain little on numbers.
const COMPRESSION_LEVEL: u8 = 3;

/// Deflate cannot expand its input more than this.
const MAX_INFLATION: usize = 1032;

/// Bytes that are read in turn, raw or from base64.
pub(super) struct Source<'a> {
    rest: &'a [u8],
    is_base64: bool,
    /// Decoded, but not yet taken. Some writers encode header and data apart, and some together.
    spare: Vec<u8>,
}

impl<'a> Source<'a> {
    pub(super) fn new(rest: &'a [u8], is_base64: bool) -> Self {
        Self { rest, is_base64, spare: Vec::new() }
    }

    pub(super) fn left(&self) -> usize {
        self.rest.len()
    }

    fn take(&mut self, length: usize) -> Result<Cow<'a, [u8]>> {
        let cut_short =
            || refusal!(File, "its data end too soon; the file is cut short, or a size is wrong");
        if !self.is_base64 {
            return self.rest.split_off(..length).map(Cow::Borrowed).ok_or_else(cut_short);
        }
        let letters = length.saturating_sub(self.spare.len()).div_ceil(3).saturating_mul(4);
        let mut text = try_with_capacity(letters.min(self.rest.len()))?;
        while text.len() < letters
            && let Some(&letter) = self.rest.split_off_first()
        {
            if !letter.is_ascii_whitespace() {
                text.push(letter);
            }
        }
        let mut bytes = std::mem::take(&mut self.spare);
        reserve(&mut bytes, text.len())?;
        for run in text.chunk_by(|&a, &b| a != b'=' || b == b'=') {
            BASE64
                .decode_vec(run, &mut bytes)
                .map_err(|_| refusal!(File, "its data are not base64, or are cut short"))?;
        }
        self.spare = bytes.get(length..).ok_or_else(cut_short)?.to_vec();
        bytes.truncate(length);
        Ok(Cow::Owned(bytes))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Packing {
    pub(super) encoding: Encoding,
    /// The bytes of each number in a header.
    pub(super) header_size: usize,
    pub(super) is_compressed: bool,
}

impl Packing {
    /// The bytes of an array, which must be `length`.
    pub(super) fn unpack<'a>(
        self,
        source: &mut Source<'a>,
        length: usize,
    ) -> Result<Cow<'a, [u8]>> {
        let check = |found: usize| match found == length {
            true => Ok(()),
            false => Err(refusal!(File, "it has {found} bytes, but its counts need {length}")),
        };
        if !self.is_compressed {
            check(self.sizes(source, 1)?[0])?;
            return source.take(length);
        }
        let header = self.sizes(source, 3)?;
        let (blocks, block) = (header[0], header[1]);
        let last = if header[2] == 0 { block } else { header[2] };
        check(
            blocks.checked_sub(1).map_or(0, |full| full.saturating_mul(block).saturating_add(last)),
        )?;
        let sizes = self.sizes(source, blocks)?;
        let packed =
            source.take(sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size)))?;
        let damaged = || refusal!(File, "its compressed data are damaged");
        if length / MAX_INFLATION > packed.len() {
            return Err(damaged());
        }
        let mut bytes = filled(0, length)?;
        let (mut input, mut output) = (&*packed, bytes.as_mut_slice());
        for (index, size) in sizes.into_iter().enumerate() {
            let room = output
                .split_off_mut(..if index + 1 == blocks { last } else { block })
                .ok_or_else(damaged)?;
            let found = decompress_slice_iter_to_slice(
                room,
                input.split_off(..size).into_iter(),
                true,
                false,
            );
            if found != Ok(room.len()) {
                return Err(damaged());
            }
        }
        Ok(Cow::Owned(bytes))
    }

    fn sizes(self, source: &mut Source, count: usize) -> Result<Vec<usize>> {
        let bytes = source.take(count.saturating_mul(self.header_size))?;
        let size = |one| self.encoding.bits(one).try_into().unwrap_or(usize::MAX);
        crate::error::try_collect(bytes.chunks_exact(self.header_size).map(size))
    }
}

/// The header, in little-endian numbers of 8 bytes, and the data that follow it.
pub(super) fn pack(bytes: Vec<u8>, compress: bool) -> io::Result<[Vec<u8>; 2]> {
    let (mut sizes, mut data) = (vec![bytes.len()], Vec::new());
    if compress {
        sizes = vec![bytes.len().div_ceil(BLOCK), BLOCK, (bytes.len().max(1) - 1) % BLOCK + 1];
        for block in bytes.chunks(BLOCK) {
            ensure_room(COMPRESSOR_BYTES).map_err(|_| io::ErrorKind::OutOfMemory)?;
            let block = compress_to_vec_zlib(block, COMPRESSION_LEVEL);
            sizes.push(block.len());
            data.try_reserve(block.len())?;
            data.extend(block);
        }
    } else {
        data = bytes;
    }
    Ok([sizes.into_iter().flat_map(|size| (size as u64).to_le_bytes()).collect(), data])
}
