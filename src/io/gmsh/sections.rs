//! Cuts a Gmsh file into its sections, so that they may come in any order.

use crate::error::{Result, refusal};
use crate::io::draft::Draft;
use crate::io::limits::push;
use crate::io::scanner::{Encoding, Scanner};
use crate::io::text::{parse_real, quote};

/// Sections that are read, or that say nothing about the mesh.
const UNDERSTOOD: [&str; 11] = [
    "MeshFormat",
    "PhysicalNames",
    "Entities",
    "PartitionedEntities",
    "Nodes",
    "ParametricNodes",
    "Elements",
    "NodeData",
    "ElementData",
    "Comments",
    "InterpolationScheme",
];

pub(super) struct Sections<'a> {
    all: Vec<(&'a [u8], Scanner<'a>)>,
    pub(super) is_version_4: bool,
    pub(super) encoding: Encoding,
    /// The bytes of a binary count or tag of a node or element.
    size: usize,
}

impl<'a> Sections<'a> {
    pub(super) fn find(bytes: &'a [u8], draft: &mut Draft) -> Result<Self> {
        let mut file = Scanner::new(bytes, None);
        let mut all = Vec::new();
        while !file.is_done() {
            let opening = file;
            // Gmsh, too, passes over text between sections.
            let Some(name) = file.line().strip_prefix(b"$") else { continue };
            let end = [b"$End", name].concat();
            let Some(length) = memchr::memmem::find(file.rest(), &end) else {
                return Err(opening.error(format_args!(
                    "the section that starts here has no {}; the file is cut short, or that line \
                     is missing",
                    quote(end)
                )));
            };
            push(&mut all, (name, file.split(length, "section")))?;
            file.advance(end.len());
            if !UNDERSTOOD.iter().any(|known| known.as_bytes() == name) {
                draft.notes.add(format_args!("the section {} is left out", quote(name)));
            }
        }
        let mut sections = Self { all, is_version_4: false, encoding: Encoding::Text, size: 4 };
        let header = sections.named("MeshFormat").next().ok_or_else(|| {
            refusal!(File, "there is no $MeshFormat, so it is not a Gmsh file of format 2 or 4.1")
        })?;
        sections.read_header(header)?;
        draft.origin.is_gmsh_4 = sections.is_version_4;
        draft.origin.encoding = sections.encoding;
        Ok(sections)
    }

    fn read_header(&mut self, mut header: Scanner) -> Result<()> {
        let version = header.word();
        self.is_version_4 = match parse_real(version) {
            Some(2.0..3.0) => false,
            Some(4.1) => true,
            _ => {
                return Err(header.error(format_args!(
                    "Gmsh's format {} is not read; convert it with `gmsh FILE -save -format msh41`",
                    quote(version)
                )));
            }
        };
        let is_binary = header.integer("0 for text or 1 for binary")? != 0;
        let size = header.integer("the size of a number")?;
        if !is_binary {
            return Ok(());
        }
        self.size = match (self.is_version_4, size) {
            (true, 4 | 8) => size as usize,
            (false, 8) => 4,
            _ => return Err(header.error(format_args!("numbers of {size} bytes are not read"))),
        };
        header.line();
        self.encoding = match header.take(4, "the byte-order mark")? {
            [1, 0, 0, 0] => Encoding::LittleEndian,
            [0, 0, 0, 1] => Encoding::BigEndian,
            other => return Err(header.unexpected(other, "the binary number 1")),
        };
        Ok(())
    }

    /// The sections of that name, to be read as text.
    pub(super) fn named(&self, name: &'static str) -> impl Iterator<Item = Scanner<'a>> {
        self.all.iter().filter(move |section| section.0 == name.as_bytes()).map(|section| section.1)
    }

    /// The sections of that name, in the file's encoding.
    pub(super) fn encoded(&self, name: &'static str) -> impl Iterator<Item = Scanner<'a>> {
        self.named(name).map(|mut section| {
            (section.encoding, section.integer_size) = (self.encoding, self.size);
            section
        })
    }
}

/// The count on the first line of a section of format 2, which is text in any encoding.
pub(super) fn text_count(section: &mut Scanner, items: &str, numbers: usize) -> Result<usize> {
    let encoding = std::mem::replace(&mut section.encoding, Encoding::Text);
    let count = section.count(items, numbers)?;
    if encoding != Encoding::Text {
        section.line();
    }
    section.encoding = encoding;
    Ok(count)
}

/// Reads the header of the nodes or elements of format 4, and then each block with `read_block`,
/// which says how many it held.
pub(super) fn read_blocks(
    section: &mut Scanner,
    items: &str,
    read_block: &mut dyn FnMut(&mut Scanner) -> Result<usize>,
) -> Result<()> {
    let blocks = section.count("blocks", 4)?;
    let total = section.count(items, 2)?;
    let header = *section;
    section.integer("the least tag")?;
    section.integer("the greatest tag")?;
    let found = (0..blocks).map(|_| read_block(section)).sum::<Result<usize>>()?;
    if found != total {
        return Err(header.error(format_args!("{total} {items} are announced, but {found} follow")));
    }
    Ok(())
}
