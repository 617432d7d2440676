//! Reads legacy VTK files up to version 5.1: unstructured grids and polygonal data.

use super::POLYGONAL_KINDS;
use super::arrays::Scalar;
use super::grid::{Cells, Grid, to_index};
use crate::error::Result;
use crate::io::draft::Draft;
use crate::io::field::{Field, FieldLocation};
use crate::io::limits::push;
use crate::io::scanner::{Encoding, Scanner};
use crate::io::text::{percent_decode, quote};

/// In the order of `POLYGONAL_KINDS`.
const POLYGONAL_KEYWORDS: [&[u8]; 4] = [b"VERTICES", b"LINES", b"POLYGONS", b"TRIANGLE_STRIPS"];

struct Reader<'a, 'b, 'c> {
    /// Reads text; only the arrays are in `encoding`.
    file: Scanner<'c>,
    encoding: Encoding,
    grid: Grid<'a, 'b>,
    /// Cells that wait for their types.
    untyped: Option<Cells>,
    polygonal: [Option<(Cells, Scanner<'c>)>; 4],
    /// Where the arrays that follow lie, and their rows.
    attributes: Option<(FieldLocation, usize)>,
}

pub(in crate::io) fn read(bytes: &[u8], draft: &mut Draft) -> Result<()> {
    let mut file = Scanner::new(bytes, None);
    let encoding = read_header(&mut file)?;
    draft.origin.encoding = encoding;
    let (untyped, polygonal, attributes) = Default::default();
    let mut reader =
        Reader { file, encoding, grid: Grid::new(draft), untyped, polygonal, attributes };
    while !reader.file.is_done() {
        let row = reader.file.rest_of_row();
        reader.read_section(row)?;
    }
    if reader.untyped.is_some() {
        return Err(reader.file.unexpected(b"", "CELL_TYPES"));
    }
    reader.add_polygonal_cells()?;
    reader.grid.finish()
}

fn read_header(file: &mut Scanner) -> Result<Encoding> {
    file.skip_blanks();
    let first = file.line();
    if !first.to_ascii_lowercase().starts_with(b"# vtk") {
        return Err(file.unexpected(first, "\"# vtk DataFile\", which starts a legacy VTK file"));
    }
    file.line();
    let word = file.word();
    let encoding = match word.to_ascii_uppercase().as_slice() {
        b"ASCII" => Encoding::Text,
        b"BINARY" => Encoding::BigEndian,
        _ => return Err(file.unexpected(word, "ASCII or BINARY")),
    };
    if !(file.accept("DATASET") && (file.accept("UNSTRUCTURED_GRID") || file.accept("POLYDATA"))) {
        let word = file.word();
        if word.ends_with(b"GRID") || word.ends_with(b"POINTS") {
            return Err(file.unsupported(format_args!("a structured grid ({})", quote(word))));
        }
        return Err(file.unexpected(word, "DATASET UNSTRUCTURED_GRID or POLYDATA"));
    }
    Ok(encoding)
}

fn size(row: &mut Scanner) -> Result<usize> {
    let value = row.integer("a count")?;
    value.try_into().map_err(|_| row.error(format_args!("the count {value} is negative")))
}

impl<'c> Reader<'_, '_, 'c> {
    fn read_section(&mut self, mut row: Scanner<'c>) -> Result<()> {
        let keyword = row.word().to_ascii_uppercase();
        match keyword.as_slice() {
            b"POINTS" if self.grid.draft.data.vertices.is_empty() => {
                let count = size(&mut row)?;
                let values = self.values(self.scalar(&mut row)?, [count, 3], row)?;
                self.grid.add_points(&values, 3, &row)?;
            }
            b"CELLS" if self.untyped.is_none() => self.untyped = Some(self.read_cells(row)?),
            b"CELL_TYPES" => {
                let cells =
                    self.untyped.take().ok_or_else(|| row.error("CELLS must come first"))?;
                let (count, cell_count) = (size(&mut row)?, cells.offsets.len());
                if count != cell_count {
                    return Err(
                        row.error(format_args!("there are {count} types for {cell_count} cells"))
                    );
                }
                let kinds = self.values(Scalar::INT, [count, 1], row)?;
                self.grid.add_cells(&cells, |index| kinds[index], &row)?;
            }
            b"POINT_DATA" => self.attributes = Some((FieldLocation::Vertices, size(&mut row)?)),
            b"CELL_DATA" => self.attributes = Some((FieldLocation::Cells, size(&mut row)?)),
            b"FIELD" => {
                row.word();
                (0..size(&mut row)?).try_for_each(|_| self.read_field_array())?;
            }
            _ => match POLYGONAL_KEYWORDS.iter().position(|&one| one == keyword) {
                Some(kind) if self.polygonal[kind].is_none() => {
                    self.polygonal[kind] = Some((self.read_cells(row)?, row));
                }
                _ => self.read_attribute(&keyword, row)?,
            },
        }
        Ok(())
    }

    fn add_polygonal_cells(&mut self) -> Result<()> {
        for (found, kind) in self.polygonal.iter().zip(POLYGONAL_KINDS) {
            if let Some((cells, place)) = found {
                self.grid.add_cells(cells, |_| kind.into(), place)?;
            }
        }
        Ok(())
    }

    fn scalar(&self, row: &mut Scanner) -> Result<Scalar> {
        let (name, mut place) = (row.word(), *row);
        place.encoding = self.encoding;
        Scalar::named(name, &place)
    }

    /// The numbers after `row`. As text, they may start on that row.
    fn values(
        &mut self,
        scalar: Scalar,
        [rows, components]: [usize; 2],
        row: Scanner,
    ) -> Result<Vec<f64>> {
        if self.encoding == Encoding::Text {
            self.file.go_back_to(&row);
        }
        self.file.encoding = self.encoding;
        let values = scalar.read(&mut self.file, rows.saturating_mul(components))?;
        self.file.encoding = Encoding::Text;
        self.skip_metadata(components);
        Ok(values)
    }

    /// A blank line ends it, but one also stands for each component that has no name.
    fn skip_metadata(&mut self, components: usize) {
        if !self.file.accept("METADATA") {
            return;
        }
        self.file.line();
        loop {
            match self.file.line() {
                b"" => return,
                b"COMPONENT_NAMES" => {
                    for _ in 0..components.min(self.file.rest().len()) {
                        self.file.line();
                    }
                }
                _ => {}
            }
        }
    }

    fn read_cells(&mut self, mut row: Scanner) -> Result<Cells> {
        let (count, total) = (size(&mut row)?, size(&mut row)?);
        // Binary data may start with any byte, so only the very next ones are looked at.
        let next = if self.encoding == Encoding::Text {
            self.file.rest().trim_ascii_start()
        } else {
            self.file.rest()
        };
        if next.starts_with(b"OFFSETS") {
            let mut offsets = self.read_list("OFFSETS", count)?;
            offsets.drain(..count.min(1));
            return Ok(Cells { offsets, connectivity: self.read_list("CONNECTIVITY", total)? });
        }
        let numbers = self.values(Scalar::INT, [total, 1], row)?;
        let (mut cells, mut rest) = (Cells::default(), numbers.as_slice());
        let misfit = || row.error(format_args!("{count} cells do not fill {total} numbers"));
        while let [length, after @ ..] = rest {
            let points;
            (points, rest) =
                to_index(*length).and_then(|n| after.split_at_checked(n)).ok_or_else(misfit)?;
            points.iter().try_for_each(|&point| push(&mut cells.connectivity, point))?;
            push(&mut cells.offsets, cells.connectivity.len() as f64)?;
        }
        if cells.offsets.len() == count { Ok(cells) } else { Err(misfit()) }
    }

    fn read_list(&mut self, keyword: &str, count: usize) -> Result<Vec<f64>> {
        let mut row = self.file.row(keyword)?;
        if !row.accept(keyword) {
            return Err(row.unexpected(row.rest(), keyword));
        }
        self.values(self.scalar(&mut row)?, [count, 1], row)
    }

    fn read_attribute(&mut self, keyword: &[u8], mut row: Scanner<'c>) -> Result<()> {
        let unknown = move || row.unexpected(keyword, "a new section, such as CELLS or SCALARS");
        let (_, rows) = self.attributes.ok_or_else(unknown)?;
        let name = percent_decode(row.word());
        let mut components = match keyword {
            b"SCALARS" | b"GLOBAL_IDS" | b"PEDIGREE_IDS" | b"EDGE_FLAGS" => 1,
            b"VECTORS" | b"NORMALS" => 3,
            b"TENSORS6" => 6,
            b"TENSORS" => 9,
            b"TEXTURE_COORDINATES" => size(&mut row)?,
            b"COLOR_SCALARS" | b"LOOKUP_TABLE" => {
                let count = size(&mut row)?;
                let shape = if keyword == b"LOOKUP_TABLE" { [count, 4] } else { [rows, count] };
                self.grid.draft.notes.add(format_args!("the colours {} are left out", quote(name)));
                return self.values(Scalar::named(b"uint8", &row)?, shape, row).map(drop);
            }
            _ => return Err(unknown()),
        };
        let kind = row;
        row.word();
        if keyword == b"SCALARS" {
            if !row.is_done() {
                components = size(&mut row)?;
            }
            if self.file.accept("LOOKUP_TABLE") {
                row = self.file.rest_of_row();
                row.word();
            }
        }
        self.read_array(name, kind, [rows, components], row)
    }

    fn read_field_array(&mut self) -> Result<()> {
        let mut row = self.file.row("an array")?;
        let name = percent_decode(row.word());
        if name == "NULL_ARRAY" {
            return Ok(());
        }
        let (components, rows) = (size(&mut row)?, size(&mut row)?);
        let kind = row;
        row.word();
        self.read_array(name, kind, [rows, components], row)
    }

    /// Passes over an array of strings or of packed bits, if `kind` is one of those.
    fn skip_array(&mut self, mut kind: Scanner, count: usize) -> Result<bool> {
        if kind.accept("string") || kind.accept("utf8_string") {
            (0..count).try_for_each(|_| self.skip_string())?;
        } else if self.encoding != Encoding::Text && kind.accept("bit") {
            self.file.take(count.div_ceil(8), "a bit")?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// A binary string starts with its length, whose top two bits say how many bytes that takes.
    fn skip_string(&mut self) -> Result<()> {
        let first =
            *self.file.rest().first().ok_or_else(|| self.file.unexpected(b"", "a string"))?;
        if self.encoding == Encoding::Text {
            self.file.line();
            return Ok(());
        }
        let bytes = 8 >> (first >> 6);
        let length =
            self.encoding.bits(self.file.take(bytes, "a length")?) & (u64::MAX >> (66 - 8 * bytes));
        self.file.take(length.try_into().unwrap_or(usize::MAX), "a string").map(drop)
    }

    /// The next word of `kind` is the array's type.
    fn read_array(
        &mut self,
        name: String,
        mut kind: Scanner,
        [rows, components]: [usize; 2],
        row: Scanner,
    ) -> Result<()> {
        if components == 0 {
            return Err(row.error("an array needs one component at least"));
        }
        if self.skip_array(kind, rows.saturating_mul(components))? {
            self.skip_metadata(components);
            self.grid
                .draft
                .notes
                .add(format_args!("the array {} holds no numbers, and is left out", quote(name)));
            return Ok(());
        }
        let scalar = self.scalar(&mut kind)?;
        let values = self.values(scalar, [rows, components], row)?;
        match self.attributes {
            Some((location, expected)) if rows == expected => {
                let is_integer = scalar.is_integer();
                self.grid.add_array(Field { name, location, components, values, is_integer })?;
            }
            _ => self.grid.add_field_data(&name),
        }
        Ok(())
    }
}
