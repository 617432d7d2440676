//! The elements of an XML file as a tree, up to any appended data.

use crate::error::{Result, refusal};
use crate::io::limits::{MAX_DEPTH, push};
use crate::io::scanner::Scanner;
use crate::io::text::quote;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// The attributes that are kept.
const KEYS: [&str; 16] = [
    "type",
    "byte_order",
    "header_type",
    "compressor",
    "encoding",
    "format",
    "offset",
    "Name",
    "NumberOfComponents",
    "NumberOfPoints",
    "NumberOfCells",
    "NumberOfVerts",
    "NumberOfLines",
    "NumberOfPolys",
    "NumberOfStrips",
    "NumberOfTuples",
];

pub(super) struct Element<'a> {
    pub(super) name: String,
    attributes: Vec<(&'static str, String)>,
    pub(super) children: Vec<Element<'a>>,
    pub(super) place: Scanner<'a>,
    /// Its first text that is not blank. For `AppendedData`, the rest of the file.
    pub(super) text: Scanner<'a>,
}

impl<'a> Element<'a> {
    fn new(start: &BytesStart, mut place: Scanner<'a>) -> Result<Self> {
        let mut attributes = Vec::new();
        // The check for repeats would take quadratic time.
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(&place, error))?;
            if let Some(&key) = KEYS.iter().find(|&&key| key == attribute.key.0) {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                push(
                    &mut attributes,
                    (key, value.map_err(|error| malformed(&place, error))?.into_owned()),
                )?;
            }
        }
        let (name, text) = (start.name().0.to_owned(), place.split(0, "array"));
        Ok(Self { name, attributes, children: Vec::new(), place, text })
    }

    pub(super) fn attribute(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|one| one.0 == key).map(|one| one.1.as_str())
    }

    /// An attribute that is a count or an offset.
    pub(super) fn size(&self, key: &str, default: Option<usize>) -> Result<usize> {
        let value = self.attribute(key).filter(|value| !value.is_empty());
        value.map_or(default, |value| value.trim().parse().ok()).ok_or_else(|| {
            self.place.error(format_args!(
                "{key} is {}; it must be a count",
                value.map_or("missing".into(), quote)
            ))
        })
    }

    pub(super) fn all(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub(super) fn child(&self, name: &str) -> Result<&Self> {
        self.all(name)
            .next()
            .ok_or_else(|| self.place.error(format_args!("{} has no {name}", quote(&self.name))))
    }
}

fn malformed(place: &Scanner, cause: impl ToString) -> crate::Error {
    let cause: String = cause.to_string().chars().filter(|c| !c.is_control()).take(160).collect();
    place.error(format_args!("the XML is malformed or cut short ({cause})"))
}

/// The root element.
pub(super) fn parse(bytes: &[u8]) -> Result<Element<'_>> {
    let mut reader = Reader::from_reader(bytes);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    let from = |position: u64| {
        let mut place = Scanner::new(bytes, None);
        place.advance(position as usize);
        place
    };
    loop {
        let mut place = from(reader.buffer_position());
        let event = reader.read_event().map_err(|error| malformed(&place, error))?;
        let (end, mut closes) = (reader.buffer_position(), 0);
        match event {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(
                    place.locate(refusal!(Limit, "elements nest more than {MAX_DEPTH} deep"))
                );
            }
            Event::Start(start) => {
                let mut element = Element::new(&start, place)?;
                // Raw bytes follow, which are not XML.
                if element.name == "AppendedData" {
                    (element.text, closes) = (from(end), open.len() + 1);
                }
                open.push(element);
            }
            Event::End(_) => closes = 1,
            Event::Text(_) => {
                let mut text =
                    place.split((end as usize).saturating_sub(place.position()), "array");
                if let Some(element) = open.last_mut().filter(|one| one.text.rest().is_empty())
                    && !text.is_done()
                {
                    element.text = text;
                }
            }
            Event::Eof => return Err(place.unexpected(b"", "</VTKFile>")),
            _ => {}
        }
        for _ in 0..closes {
            let Some(element) = open.pop() else { break };
            match open.last_mut() {
                Some(parent) => push(&mut parent.children, element)?,
                None => return Ok(element),
            }
        }
    }
}
