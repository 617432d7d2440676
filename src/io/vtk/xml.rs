//! Reads VTK's XML files: unstructured grids (`.vtu`) and polygonal data (`.vtp`).

use super::POLYGONAL_KINDS;
use super::arrays::Scalar;
use super::document::{self, Element};
use super::grid::{Cells, Grid, to_index};
use super::packing::{Packing, Source};
use crate::error::{Result, refusal};
use crate::io::draft::Draft;
use crate::io::field::{Field, FieldLocation};
use crate::io::scanner::Encoding;
use crate::io::text::quote;

/// In the order of `POLYGONAL_KINDS`.
const POLYGONAL_ELEMENTS: [&str; 4] = ["Verts", "Lines", "Polys", "Strips"];

struct Reader<'a, 'b, 'c> {
    grid: Grid<'a, 'b>,
    root: &'c Element<'c>,
    /// The bytes after the underscore, and whether they are base64.
    appended: Option<(&'c [u8], bool)>,
}

pub(in crate::io) fn read(bytes: &[u8], draft: &mut Draft) -> Result<()> {
    let root = document::parse(bytes)?;
    if root.name != "VTKFile" {
        return Err(root
            .place
            .unexpected(root.name.as_bytes(), "VTKFile, the only XML that is read"));
    }
    let kind = root.attribute("type").unwrap_or_default();
    match kind {
        "UnstructuredGrid" | "PolyData" => {}
        "ImageData" | "RectilinearGrid" | "StructuredGrid" => {
            return Err(root.place.unsupported(format_args!("a structured grid ({kind})")));
        }
        _ => {
            return Err(root.place.error(format_args!(
                "the type is {}; read one of the .vtu files that it lists, or merge them",
                quote(kind)
            )));
        }
    }
    let appended = root.all("AppendedData").next().map(find_appended).transpose()?;
    let mut reader = Reader { grid: Grid::new(draft), root: &root, appended };
    let set = root.child(kind)?;
    for array in set.all("FieldData").flat_map(|data| &data.children) {
        reader.grid.add_field_data(array.attribute("Name").unwrap_or_default());
    }
    if set.all("Piece").count() > 1 {
        reader
            .grid
            .draft
            .notes
            .add("the pieces are not joined, so the seams between them are boundaries");
    }
    set.all("Piece").try_for_each(|piece| reader.read_piece(piece, kind == "PolyData"))?;
    reader.grid.finish()
}

fn find_appended<'a>(element: &Element<'a>) -> Result<(&'a [u8], bool)> {
    let rest = element.text.rest().trim_ascii_start();
    if memchr::memmem::rfind(rest, b"</VTKFile").is_none() {
        return Err(element.place.error("the appended data have no end, so the file is cut short"));
    }
    let data =
        rest.strip_prefix(b"_").ok_or_else(|| element.place.unexpected(rest, "an underscore"))?;
    Ok((data, element.attribute("encoding") != Some("raw")))
}

fn named<'a>(parent: &'a Element<'a>, name: &str) -> Result<&'a Element<'a>> {
    let found = parent.all("DataArray").find(|array| array.attribute("Name") == Some(name));
    found.ok_or_else(|| parent.place.error(format_args!("there is no array named {name}")))
}

fn scalar(array: &Element) -> Result<Scalar> {
    Scalar::named(array.attribute("type").unwrap_or_default().as_bytes(), &array.place)
}

impl Reader<'_, '_, '_> {
    fn read_piece(&mut self, piece: &Element, is_polygonal: bool) -> Result<()> {
        let (point_count, earlier_cells) =
            (piece.size("NumberOfPoints", None)?, self.grid.cell_count);
        if point_count == 0 {
            return Ok(());
        }
        let points = piece.child("Points")?.child("DataArray")?;
        let dimension =
            points.place.dimension(points.size("NumberOfComponents", Some(3))? as i64)?;
        let values = self.values(points, point_count.saturating_mul(dimension))?;
        self.grid.add_points(&values, dimension, &points.place)?;
        if is_polygonal {
            for (name, kind) in POLYGONAL_ELEMENTS.into_iter().zip(POLYGONAL_KINDS) {
                self.read_cells(piece, name, Some(kind))?;
            }
        } else {
            self.read_cells(piece, "Cells", None)?;
        }
        self.read_arrays(piece, "PointData", FieldLocation::Vertices, point_count)?;
        self.read_arrays(
            piece,
            "CellData",
            FieldLocation::Cells,
            self.grid.cell_count - earlier_cells,
        )
    }

    fn read_cells(&mut self, piece: &Element, name: &str, kind: Option<i32>) -> Result<()> {
        let count = piece.size(&format!("NumberOf{name}"), kind.map(|_| 0))?;
        if count == 0 {
            return Ok(());
        }
        let parent = piece.child(name)?;
        let offsets = self.values(named(parent, "offsets")?, count)?;
        let total = to_index(offsets[count - 1])
            .ok_or_else(|| parent.place.error("the last offset is no count"))?;
        let cells =
            Cells { offsets, connectivity: self.values(named(parent, "connectivity")?, total)? };
        if let Some(kind) = kind {
            return self.grid.add_cells(&cells, |_| kind.into(), &parent.place);
        }
        let kinds = self.values(named(parent, "types")?, count)?;
        self.grid.add_cells(&cells, |index| kinds[index], &parent.place)
    }

    fn read_arrays(
        &mut self,
        piece: &Element,
        parent: &str,
        location: FieldLocation,
        rows: usize,
    ) -> Result<()> {
        for array in piece.all(parent).flat_map(|data| &data.children).filter(|_| rows > 0) {
            let name = array.attribute("Name").unwrap_or_default().to_owned();
            let components = array.size("NumberOfComponents", Some(1))?;
            if components == 0 || matches!(array.attribute("type"), Some("String" | "Bit") | None) {
                self.grid.draft.notes.add(format_args!(
                    "the array {} holds no numbers, and is left out",
                    quote(name)
                ));
                continue;
            }
            let values = self.values(array, rows.saturating_mul(components))?;
            let is_integer = scalar(array)?.is_integer();
            self.grid.add_array(Field { name, location, components, values, is_integer })?;
        }
        Ok(())
    }

    fn values(&mut self, array: &Element, count: usize) -> Result<Vec<f64>> {
        let (scalar, mut text) = (scalar(array)?, array.text);
        let mut source = match (array.attribute("format").unwrap_or("ascii"), self.appended) {
            ("ascii", _) => {
                let values = scalar.read(&mut text, count)?;
                return text.finish().map(|()| values);
            }
            ("binary", _) => Source::new(text.rest(), true),
            ("appended", Some((data, is_base64))) => {
                Source::new(data.get(array.size("offset", None)?..).unwrap_or_default(), is_base64)
            }
            ("appended", None) => return Err(array.place.error("the file has no AppendedData")),
            (other, _) => {
                return Err(array.place.unexpected(other.as_bytes(), "ascii, binary or appended"));
            }
        };
        let (packing, allowance) = (self.packing()?, &mut self.grid.draft.allowance);
        let mut unpack = || {
            let (length, left) = (count.saturating_mul(scalar.size), source.left());
            if !packing.is_compressed && length > left {
                return Err(refusal!(
                    File,
                    "{count} values are announced, but only {left} bytes are left"
                ));
            }
            allowance.take(count, size_of::<f64>())?;
            let bytes = packing.unpack(&mut source, length)?;
            // Arrays that all point at the same padding would otherwise take quadratic time.
            allowance.take(left - source.left(), 1)?;
            scalar.decode(&bytes, packing.encoding)
        };
        unpack().map_err(|error| {
            let name = quote(array.attribute("Name").unwrap_or("Points"));
            array.place.locate(error.within(format_args!("the array {name}")))
        })
    }

    fn packing(&self) -> Result<Packing> {
        let root = self.root;
        let is_compressed = match root.attribute("compressor").unwrap_or_default() {
            "" => false,
            "vtkZLibDataCompressor" => true,
            other => {
                return Err(root.place.error(format_args!(
                    "the compressor {} is not read; save the file with zlib, or with none",
                    quote(other)
                )));
            }
        };
        let is_big = root.attribute("byte_order") == Some("BigEndian");
        let encoding = if is_big { Encoding::BigEndian } else { Encoding::LittleEndian };
        let header_size = if root.attribute("header_type") == Some("UInt64") { 8 } else { 4 };
        Ok(Packing { encoding, header_size, is_compressed })
    }
}
