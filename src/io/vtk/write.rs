//! Writes legacy VTK 4.2 and VTU. The triangles come first, then a line for each tagged edge.

use super::packing::pack;
use super::*;
use crate::error::Result;
use crate::io::disk::Staging;
use crate::io::edges::region_of;
use crate::io::export::Export;
use crate::io::field::{Field, FieldLocation, UniqueNames};
use crate::io::scanner::Encoding;
use crate::io::sink::Sink;
use crate::io::text::{escape_xml, percent_encode, quote};
use crate::options::files::{COMPRESS, FILE_ENCODING};
use base64::{engine::general_purpose::STANDARD, write::EncoderWriter};
use std::io::{self, Write};
use std::path::Path;

/// A type of number: its names in the two formats, and its bytes.
#[derive(Clone, Copy)]
struct Type {
    legacy: &'static str,
    xml: &'static str,
    size: usize,
}

const REAL: Type = Type { legacy: "double", xml: "Float64", size: 8 };
const INTEGER: Type = Type { legacy: "int", xml: "Int32", size: 4 };
const BYTE: Type = Type { legacy: "unsigned_char", xml: "UInt8", size: 1 };

type WriteRow<'a> = Box<dyn Fn(&mut Sink, usize) -> io::Result<()> + 'a>;

struct Array<'a> {
    name: String,
    kind: Type,
    components: usize,
    rows: usize,
    write_row: WriteRow<'a>,
}

impl<'a> Array<'a> {
    fn new(
        name: &str,
        kind: Type,
        [rows, components]: [usize; 2],
        write_row: impl Fn(&mut Sink, usize) -> io::Result<()> + 'a,
    ) -> Self {
        Self { name: name.to_owned(), kind, components, rows, write_row: Box::new(write_row) }
    }

    fn labels(name: &str, rows: usize, label: impl Fn(usize) -> i32 + 'a) -> Self {
        Self::new(name, INTEGER, [rows, 1], move |sink, row| sink.labels(&[label(row)]))
    }

    fn write(&self, sink: &mut Sink) -> io::Result<()> {
        (0..self.rows).try_for_each(|row| (self.write_row)(sink, row).and_then(|()| sink.end_row()))
    }

    /// Its header and its data, as an XML file holds them.
    fn pack(&self, compress: bool) -> io::Result<[Vec<u8>; 2]> {
        let mut bytes = Vec::new();
        // A row of the connectivity holds up to three numbers.
        bytes.try_reserve_exact(self.rows * self.components.max(3) * self.kind.size)?;
        self.write(&mut Sink::new(&mut bytes, Encoding::LittleEndian))?;
        pack(bytes, compress)
    }
}

/// The mesh as VTK's cells and arrays.
#[derive(Clone, Copy)]
struct Content<'a>(&'a Export<'a>);

impl<'a> Content<'a> {
    fn cell_count(self) -> usize {
        self.0.data.triangles.len() + self.0.data.tagged_edges.len()
    }

    /// The row of the tagged edges that a cell is.
    fn edge(self, cell: usize) -> Option<usize> {
        cell.checked_sub(self.0.data.triangles.len())
    }

    /// The triangle whose values a cell takes.
    fn triangle(self, cell: usize) -> usize {
        self.edge(cell).map_or(cell, |edge| self.0.beside[edge] as usize)
    }

    fn vertices(self, cell: usize) -> &'a [u32] {
        match self.edge(cell) {
            Some(edge) => &self.0.data.tagged_edges[edge].vertices,
            None => &self.0.data.triangles[cell],
        }
    }

    fn kind(self, cell: usize) -> i32 {
        self.edge(cell).map_or(TRIANGLE, |_| LINE)
    }

    /// Where a cell ends in the connectivity.
    fn offset(self, cell: usize) -> usize {
        3 * (cell + 1) - self.edge(cell).map_or(0, |edge| edge + 1)
    }

    fn points(self) -> Array<'a> {
        Array::new("Points", REAL, [self.0.data.vertices.len(), 3], move |sink, row| {
            sink.reals(&self.0.point(row))
        })
    }

    fn field_data(self, time_name: &str) -> Vec<Array<'a>> {
        let names = &self.0.data.names;
        let named = [(REGION_NAME, &names.regions), (TAG_NAME, &names.tags)].into_iter().flat_map(
            |(kind, names)| {
                names.iter().map(move |(&number, name)| {
                    Array::labels(&format!("{kind} {number}: {name}"), 1, move |_| number)
                })
            },
        );
        let time = self
            .0
            .time()
            .map(|time| Array::new(time_name, REAL, [1, 1], move |sink, _| sink.reals(&[time])));
        time.into_iter().chain(named).collect()
    }

    fn arrays(self, location: FieldLocation) -> Vec<Array<'a>> {
        let (data, rows, mut arrays) = (self.0.data, self.cell_count(), Vec::new());
        let mut names = UniqueNames::default();
        if location == FieldLocation::Cells {
            let region = move |cell| region_of(data, self.triangle(cell));
            let tag = move |cell| self.edge(cell).map(|edge| data.tagged_edges[edge].tag);
            let tag_name = names.claim(TAG_NAME);
            if let Some(name) = &self.0.origin.region_array {
                arrays.push(Array::labels(&names.claim(name), rows, move |cell| {
                    tag(cell).unwrap_or(region(cell))
                }));
            } else {
                arrays.push(Array::labels(&names.claim(REGION_NAME), rows, region));
                if !data.tagged_edges.is_empty() {
                    arrays.push(Array::labels(&tag_name, rows, move |cell| tag(cell).unwrap_or(0)));
                }
            }
        }
        arrays.extend(
            self.0.fields_on(location).map(|field| self.field(&names.claim(&field.name), field)),
        );
        arrays
    }

    fn field(self, name: &str, field: &'a Field) -> Array<'a> {
        let (is_on_cells, is_integer) =
            (field.location == FieldLocation::Cells, field.holds_labels());
        let rows = if is_on_cells { self.cell_count() } else { self.0.data.vertices.len() };
        Array::new(
            name,
            if is_integer { INTEGER } else { REAL },
            [rows, field.components],
            move |sink, row| {
                let values = field.row(if is_on_cells { self.triangle(row) } else { row });
                match is_integer {
                    true => values.iter().try_for_each(|&value| sink.labels(&[value as i32])),
                    false => sink.reals(values),
                }
            },
        )
    }
}

fn note_renamed_fields(export: &mut Export) {
    let region_name = export.origin.region_array.as_deref().unwrap_or(REGION_NAME);
    for field in export.fields_on(FieldLocation::Cells) {
        if [region_name, TAG_NAME].contains(&field.name.as_str()) {
            export.notes.add(format_args!(
                "the name {} is taken, so that field's gets a number",
                quote(&field.name)
            ));
        }
    }
}

pub(in crate::io) fn write_legacy(
    export: &mut Export,
    path: &Path,
    staging: &mut Staging,
) -> Result<()> {
    note_renamed_fields(export);
    let encoding = export.encoding(Encoding::BigEndian);
    staging.write(path, &mut |out| write_sections(Content(export), &mut Sink::new(out, encoding)))
}

fn write_sections(content: Content, sink: &mut Sink) -> io::Result<()> {
    let (points, cells) = (content.points(), content.cell_count());
    let section = |sink: &mut Sink, heading: String, array: &Array| {
        writeln!(sink, "{heading}")?;
        array.write(sink)?;
        sink.end_block()
    };
    let fields = |sink: &mut Sink, heading: String, arrays: Vec<Array>| {
        if !arrays.is_empty() {
            writeln!(sink, "{heading}FIELD FieldData {}", arrays.len())?;
        }
        arrays.iter().try_for_each(|array| {
            let Array { name, components, rows, kind, .. } = array;
            section(
                sink,
                format!("{} {components} {rows} {}", percent_encode(name), kind.legacy),
                array,
            )
        })
    };
    let encoding = if sink.is_text() { "ASCII" } else { "BINARY" };
    writeln!(
        sink,
        "# vtk DataFile Version 4.2\nWritten by Inlay\n{encoding}\nDATASET UNSTRUCTURED_GRID"
    )?;
    section(sink, format!("POINTS {} double", points.rows), &points)?;
    let list = Array::new("", INTEGER, [cells, 1], |sink, cell| {
        sink.labels(&[content.vertices(cell).len() as i32])?;
        sink.indices(content.vertices(cell), 0, 4)
    });
    section(sink, format!("CELLS {cells} {}", cells + content.offset(cells - 1)), &list)?;
    section(
        sink,
        format!("CELL_TYPES {cells}"),
        &Array::labels("", cells, |cell| content.kind(cell)),
    )?;
    // Gmsh cannot read field data before the points, where VTK puts it.
    fields(sink, String::new(), content.field_data("TIME"))?;
    fields(sink, format!("POINT_DATA {}\n", points.rows), content.arrays(FieldLocation::Vertices))?;
    fields(sink, format!("CELL_DATA {cells}\n"), content.arrays(FieldLocation::Cells))
}

pub(in crate::io) fn write_xml(
    export: &mut Export,
    path: &Path,
    staging: &mut Staging,
) -> Result<()> {
    note_renamed_fields(export);
    let format = match export.options.text(&FILE_ENCODING) {
        "text" => "ascii",
        "appended" => "appended",
        _ => "binary",
    };
    let compress = export.options.flag(&COMPRESS) && format != "ascii";
    staging.write(path, &mut |out| {
        XmlWriter { out, format, compress, appended: Vec::new(), offsets: Vec::new() }
            .write(Content(export))
    })
}

struct XmlWriter<'a> {
    out: &'a mut dyn Write,
    format: &'static str,
    compress: bool,
    appended: Vec<Vec<u8>>,
    /// Where each appended array starts. The last is that of the next array to be described.
    offsets: Vec<usize>,
}

impl XmlWriter<'_> {
    fn write(mut self, content: Content) -> io::Result<()> {
        let (points, cells) = (content.points(), content.cell_count());
        let compressor = if self.compress { " compressor=\"vtkZLibDataCompressor\"" } else { "" };
        writeln!(
            self.out,
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" \
             byte_order=\"LittleEndian\" header_type=\"UInt64\"{compressor}>\n<UnstructuredGrid>"
        )?;
        let lists = [
            Array::new("connectivity", INTEGER, [cells, 1], |sink, cell| {
                sink.indices(content.vertices(cell), 0, 4)
            }),
            Array::labels("offsets", cells, |cell| content.offset(cell) as i32),
            Array::new("types", BYTE, [cells, 1], |sink, cell| {
                sink.integer(content.kind(cell).into(), 1)
            }),
        ];
        let (vertices, field_data) = (points.rows, content.field_data("TimeValue"));
        let groups = [
            ("Points", vec![points]),
            ("Cells", Vec::from(lists)),
            ("PointData", content.arrays(FieldLocation::Vertices)),
            ("CellData", content.arrays(FieldLocation::Cells)),
        ];
        if self.format == "appended" {
            // meshio renumbers the offsets as it goes, and takes the first array that has the one it
            // seeks. With the data in reverse order, that is never one it has renumbered.
            let mut offset = 0;
            for array in field_data.iter().chain(groups.iter().flat_map(|group| &group.1)).rev() {
                let parts = array.pack(self.compress)?;
                self.offsets.push(offset);
                offset += parts[0].len() + parts[1].len();
                self.appended.extend(parts);
            }
        }
        self.write_group("FieldData", &field_data)?;
        writeln!(self.out, "<Piece NumberOfPoints=\"{vertices}\" NumberOfCells=\"{cells}\">")?;
        for (group, arrays) in &groups {
            self.write_group(group, arrays)?;
        }
        writeln!(self.out, "</Piece>\n</UnstructuredGrid>")?;
        if !self.appended.is_empty() {
            write!(self.out, "<AppendedData encoding=\"raw\">\n_")?;
            self.appended.iter().try_for_each(|bytes| self.out.write_all(bytes))?;
            writeln!(self.out, "\n</AppendedData>")?;
        }
        writeln!(self.out, "</VTKFile>")
    }

    fn write_group(&mut self, group: &str, arrays: &[Array]) -> io::Result<()> {
        if arrays.is_empty() {
            return Ok(());
        }
        let format = self.format;
        writeln!(self.out, "<{group}>")?;
        for array in arrays {
            let (kind, name) = (array.kind.xml, escape_xml(&array.name));
            write!(self.out, "<DataArray type=\"{kind}\" Name=\"{name}\" format=\"{format}\"")?;
            if array.components > 1 {
                write!(self.out, " NumberOfComponents=\"{}\"", array.components)?;
            }
            if group == "FieldData" {
                write!(self.out, " NumberOfTuples=\"{}\"", array.rows)?;
            }
            self.write_values(array)?;
        }
        writeln!(self.out, "</{group}>")
    }

    /// Ends the array's opening tag, and writes the rest.
    fn write_values(&mut self, array: &Array) -> io::Result<()> {
        if let Some(offset) = self.offsets.pop() {
            return writeln!(self.out, " offset=\"{offset}\"/>");
        }
        if self.format == "ascii" {
            writeln!(self.out, ">")?;
            array.write(&mut Sink::new(self.out, Encoding::Text))?;
            return writeln!(self.out, "</DataArray>");
        }
        let parts = array.pack(self.compress)?;
        writeln!(self.out, ">")?;
        // Only the header of compressed data is encoded apart.
        for together in parts.chunks(if self.compress { 1 } else { 2 }) {
            let mut encoder = EncoderWriter::new(&mut *self.out, &STANDARD);
            together.iter().try_for_each(|part| encoder.write_all(part))?;
            encoder.finish()?;
        }
        writeln!(self.out, "\n</DataArray>")
    }
}
