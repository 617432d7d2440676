//! Reads Medit meshes and solutions.

use super::*;
use crate::error::Result;
use crate::io::disk::{self, find_companion, in_file};
use crate::io::draft::Draft;
use crate::io::field::FieldLocation;
use crate::io::limits::push;
use crate::io::numbering::Numbering;
use crate::io::scanner::Scanner;
use crate::io::text::{decode, parse_real, quote};
use crate::io::{columns, remarks};
use std::path::Path;

const REFUSED: [(Keyword, &str); 17] = [
    (("Quadrilaterals", 7), "quadrilaterals"),
    (("Quadrangles", 7), "quadrilaterals"),
    (("Tetrahedra", 8), "tetrahedra"),
    (("Prisms", 9), "prisms"),
    (("Pentahedra", 9), "prisms"),
    (("Hexahedra", 10), "hexahedra"),
    (("Pyramids", 49), "pyramids"),
    (("TrianglesP2", 24), "high-order triangles"),
    (("TrianglesP3", 90), "high-order triangles"),
    (("TrianglesP4", 91), "high-order triangles"),
    (("EdgesP2", 25), "high-order edges"),
    (("QuadrilateralsQ2", 27), "high-order quadrilaterals"),
    (("QuadrilateralsQ3", 88), "high-order quadrilaterals"),
    (("QuadrilateralsQ4", 89), "high-order quadrilaterals"),
    (("TetrahedraP2", 30), "high-order tetrahedra"),
    (("HexahedraQ2", 33), "high-order hexahedra"),
    (("Polygons", 47), "polygons"),
];

/// What follows one keyword.
struct Block<'a> {
    word: &'a [u8],
    code: i32,
    content: Scanner<'a>,
}

impl Block<'_> {
    fn is(&self, (word, code): Keyword) -> bool {
        self.code == code || self.word.eq_ignore_ascii_case(word.as_bytes())
    }
}

/// `bytes` are those of `path`.
pub(in crate::io) fn read(
    bytes: &[u8],
    path: &Path,
    wants_fields: bool,
    draft: &mut Draft,
) -> Result<()> {
    read_mesh(bytes, draft).map_err(in_file(path))?;
    let suffixes = [solution_suffix(binary_encoding(bytes).unwrap_or_default()), "sol", "solb"];
    let found = suffixes.into_iter().find_map(|suffix| find_companion(path, suffix));
    let Some(other) = found.filter(|other| wants_fields && other != path) else { return Ok(()) };
    let mut read_other = || {
        let bytes = disk::load(&other, draft.options)?;
        let bytes = decode(&bytes)?;
        let (blocks, dimension) = find_blocks(&bytes, draft)?;
        read_solutions(&bytes, &blocks, dimension, draft)
    };
    read_other().map_err(in_file(&other))
}

fn read_mesh(bytes: &[u8], draft: &mut Draft) -> Result<()> {
    let (blocks, dimension) = find_blocks(bytes, draft)?;
    let read_rows = |keyword: Keyword, read: &mut dyn FnMut(&mut Scanner) -> Result<()>| {
        blocks.iter().filter(|block| block.is(keyword)).try_for_each(|block| {
            let mut content = block.content;
            (0..content.count(keyword.0, 3)?).try_for_each(|_| read(&mut content))?;
            content.finish()
        })
    };
    read_rows(VERTICES, &mut |row| {
        let vertex = draft.data.vertices.len() as u32;
        draft.add_vertex(row.point(dimension)?, row)?;
        match row.label("a reference")? {
            0 => Ok(()),
            reference => push(&mut draft.origin.marks, (vertex, reference)),
        }
    })?;
    let nodes = Numbering::Consecutive { first: 1, count: draft.data.vertices.len() };
    read_rows(TRIANGLES, &mut |row| {
        draft.add_triangle(nodes.read(row)?, row.label("a reference")?)
    })?;
    read_rows(EDGES, &mut |row| draft.add_edge(nodes.read(row)?, row.label("a reference")?))?;
    remarks::read_names(bytes, &mut draft.data.names);
    read_solutions(bytes, &blocks, dimension, draft)
}

/// The blocks that Inlay reads, and the dimension.
fn find_blocks<'a>(bytes: &'a [u8], draft: &mut Draft) -> Result<(Vec<Block<'a>>, usize)> {
    let (mut file, version) = open(bytes)?;
    let (mut blocks, mut dimension) = (Vec::new(), None);
    loop {
        if file.is_text() && file.is_done() {
            // Some programs write no End, but they do end their last line.
            if !bytes.ends_with(b"\n") {
                return Err(file.unexpected(b"", "End"));
            }
            draft.notes.add("the file has no End, so it may be cut short");
            break;
        }
        let mut block =
            if file.is_text() { text_block(&mut file) } else { binary_block(&mut file, version)? };
        if block.is(END) {
            break;
        } else if block.is(DIMENSION) {
            let value = block.content.integer_of_size(4, "a dimension")?;
            dimension = Some(block.content.dimension(value)?);
        } else if [VERTICES, EDGES, TRIANGLES].into_iter().chain(SOLUTIONS).any(|one| block.is(one))
        {
            push(&mut blocks, block)?;
        } else if !is_empty(block.content) {
            if let Some((_, kind)) = REFUSED.iter().find(|refused| block.is(refused.0)) {
                return Err(block.content.unsupported(kind));
            }
            let name = if file.is_text() { quote(block.word) } else { block.code.to_string() };
            draft.notes.add(format_args!("the keyword {name} is left out"));
        }
    }
    Ok((blocks, dimension.ok_or_else(|| file.unexpected(b"", "Dimension"))?))
}

fn is_empty(mut content: Scanner) -> bool {
    if content.is_text() { content.word() == b"0" } else { matches!(content.integer(""), Ok(0)) }
}

fn open(bytes: &[u8]) -> Result<(Scanner<'_>, i64)> {
    let encoding = binary_encoding(bytes);
    let mut file = Scanner::new(bytes, encoding.is_none().then_some(b'#'));
    if let Some(encoding) = encoding {
        file.encoding = encoding;
        file.advance(4);
    } else if !file.accept("MeshVersionFormatted") {
        let word = file.word();
        return Err(file.unexpected(word, "MeshVersionFormatted, which starts a Medit file"));
    }
    let version = file.integer("a version")?;
    if !(0..=4).contains(&version) {
        return Err(file.error(format_args!("version {version} of Medit's format is not known")));
    }
    file.real_size = if version <= 1 { 4 } else { 8 };
    file.integer_size = if version == 4 { 8 } else { 4 };
    Ok((file, version))
}

/// A text block lasts until the next word that starts with a letter and is no number.
fn text_block<'a>(file: &mut Scanner<'a>) -> Block<'a> {
    let word = file.word();
    let mut ahead = *file;
    let length = loop {
        let next = ahead.word();
        if next
            .first()
            .is_none_or(|first| first.is_ascii_alphabetic() && parse_real(next).is_none())
        {
            break ahead.position() - next.len() - file.position();
        }
    };
    Block { word, code: 0, content: file.split(length, "block") }
}

/// A binary block starts with its code and the place of the next.
fn binary_block<'a>(file: &mut Scanner<'a>, version: i64) -> Result<Block<'a>> {
    let code = file.label_of_size(4, "a keyword")?;
    let mut length = 0;
    if code != END.1 {
        let next = file.integer_of_size(if version < 3 { 4 } else { 8 }, "a position")?;
        length = usize::try_from(next)
            .ok()
            .and_then(|next| next.checked_sub(file.position()))
            .filter(|&length| length <= file.rest().len())
            .ok_or_else(|| {
                file.error(format_args!(
                    "there is no byte {next} to go on at; is the file cut short?"
                ))
            })?;
    }
    Ok(Block { word: b"", code, content: file.split(length, "block") })
}

fn read_solutions(
    bytes: &[u8],
    blocks: &[Block],
    dimension: usize,
    draft: &mut Draft,
) -> Result<()> {
    for (keyword, location) in SOLUTIONS.into_iter().zip(FieldLocation::BOTH) {
        let mut found = blocks.iter().filter(|block| block.is(keyword));
        let Some(mut content) = found.next().map(|block| block.content) else { continue };
        if let Some(second) = found.next() {
            return Err(second.content.error(format_args!("{} comes twice", keyword.0)));
        }
        let rows = content.count("rows", 1)?;
        if rows != draft.count(location) {
            let (name, count) = (keyword.0, draft.count(location));
            draft
                .notes
                .add(format_args!("{name} has {rows} rows for a mesh of {count}, and is left out"));
            continue;
        }
        let sizes = read_types(&mut content, dimension)?;
        let width: usize = sizes.iter().sum();
        let mut table = Vec::new();
        for _ in 0..rows.saturating_mul(width) {
            push(&mut table, content.real("a field's value")?)?;
        }
        content.finish()?;
        let unnamed =
            || (1..).zip(&sizes).map(|(i, &size)| (size, format!("solution_{i}"))).collect();
        let fields = remarks::read_fields(bytes, location, width).unwrap_or_else(unnamed);
        columns::add_fields(draft, location, (&table, width), 0, fields)?;
    }
    Ok(())
}

/// The components of each solution.
fn read_types(content: &mut Scanner, dimension: usize) -> Result<Vec<usize>> {
    let claim = content.integer_of_size(4, "the number of solutions")?;
    let count = content.believe(claim, "solutions", 1)?;
    let read = |_| match content.integer_of_size(4, "a solution's type")? {
        kind @ 1..=4 => Ok(components_by_type(dimension)[kind as usize - 1]),
        kind => Err(content.error(format_args!("{kind} is no type of solution"))),
    };
    (0..count).map(read).collect()
}
