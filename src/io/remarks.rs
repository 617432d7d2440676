//! Comments that carry what Medit, SU2 and Triangle files have no place for. Each reads
//! `inlay KIND NUMBER :NAME`, with the name percent-encoded so that it is never a keyword.

use super::field::{Field, FieldLocation};
use super::scanner::Scanner;
use super::sink::Sink;
use super::text::{percent_decode, percent_encode};
use crate::mesh::Names;
use std::io;

pub(super) fn write(
    sink: &mut Sink,
    mark: char,
    kind: &str,
    number: i64,
    name: &str,
) -> io::Result<()> {
    writeln!(sink, "{mark} inlay {kind} {number} :{}", percent_encode(name))
}

/// The numbers and names of one kind.
pub(super) fn read<'a>(bytes: &'a [u8], kind: &'a str) -> impl Iterator<Item = (i32, String)> + 'a {
    const LEAD: &str = " inlay ";
    memchr::memmem::find_iter(bytes, LEAD).filter_map(move |start| {
        let before = &bytes[..start];
        if !matches!(before, [.., b'\n', b'#' | b'%'] | [b'#' | b'%']) {
            return None;
        }
        let mut row = Scanner::new(&bytes[start + LEAD.len()..], None).rest_of_row();
        let number = row.accept(kind).then(|| row.label("a number").ok())??;
        Some((number, percent_decode(row.word().strip_prefix(b":")?)))
    })
}

pub(super) fn write_names(sink: &mut Sink, mark: char, names: &Names) -> io::Result<()> {
    for (kind, names) in [("region", &names.regions), ("tag", &names.tags)] {
        for (&number, name) in names {
            write(sink, mark, kind, number.into(), name)?;
        }
    }
    Ok(())
}

pub(super) fn read_names(bytes: &[u8], names: &mut Names) {
    names.regions.extend(read(bytes, "region"));
    names.tags.extend(read(bytes, "tag"));
}

pub(super) fn write_field(sink: &mut Sink, field: &Field) -> io::Result<()> {
    write(sink, '#', field.location.word(), field.components as i64, &field.name)
}

/// The components and names of the fields, if they add up to `columns`.
pub(super) fn read_fields(
    bytes: &[u8],
    location: FieldLocation,
    columns: usize,
) -> Option<Vec<(usize, String)>> {
    let positive = |(count, name)| Some((usize::try_from(count).ok().filter(|&n| n > 0)?, name));
    let fields: Vec<_> = read(bytes, location.word()).map(positive).collect::<Option<_>>()?;
    (fields.iter().map(|field| field.0 as u64).sum::<u64>() == columns as u64).then_some(fields)
}
