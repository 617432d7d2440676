//! GeoJSON, after RFC 7946: each line, and each ring of a polygon, is a part. Bare lists of
//! positions are read too. Properties are passed over, and take no memory.

use super::{Layout, Part};
use crate::error::{Entity, Result, refusal};
use crate::io::limits::push;
use crate::io::notes::Notes;
use crate::io::text::quote;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use std::fmt;

/// What a value of the file comes to.
enum Value {
    Number(f64),
    Position([f64; 2]),
    Parts(Vec<Part>),
}

struct Reader<'a>(&'a mut Notes);

pub(super) fn read(text: &str, notes: &mut Notes) -> Result<Vec<Part>> {
    // The parser refuses nesting deeper than 128.
    let mut parser = serde_json::Deserializer::from_str(text);
    let value =
        Reader(notes).deserialize(&mut parser).and_then(|value| parser.end().map(|()| value));
    match value {
        Ok(Value::Parts(parts)) if !parts.is_empty() => Ok(parts),
        Ok(_) => Err(refusal!(File, "the JSON holds no LineString or Polygon")),
        Err(error) => {
            let what = if error.is_eof() { "is cut short" } else { "cannot be read" };
            Err(refusal!(File, "the GeoJSON {what}: {error}")
                .about(Entity::Line(error.line() as i64)))
        }
    }
}

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = Value;

    fn deserialize<D: de::Deserializer<'de>>(
        self,
        parser: D,
    ) -> std::result::Result<Value, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a geometry, a list or a number")
    }

    fn visit_unit<E>(self) -> std::result::Result<Value, E> {
        Ok(Value::Parts(Vec::new()))
    }

    fn visit_f64<E>(self, value: f64) -> std::result::Result<Value, E> {
        Ok(Value::Number(value))
    }

    fn visit_i64<E>(self, value: i64) -> std::result::Result<Value, E> {
        Ok(Value::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> std::result::Result<Value, E> {
        Ok(Value::Number(value as f64))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Value, E> {
        Err(E::custom(format_args!("the text {} stands for a geometry or a number", quote(text))))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Value, A::Error> {
        let (mut position, mut points, mut parts) = ([0.0; 2], Vec::new(), Vec::new());
        let (mut count, mut numbers) = (0, 0);
        while let Some(value) = list.next_element_seed(Reader(self.0))? {
            count += 1;
            match value {
                Value::Number(number) => {
                    if let Some(coordinate) = position.get_mut(numbers) {
                        *coordinate = number;
                    }
                    numbers += 1;
                }
                Value::Position(point) => push(&mut points, point).map_err(de::Error::custom)?,
                Value::Parts(more) => more
                    .into_iter()
                    .try_for_each(|part| push(&mut parts, part))
                    .map_err(de::Error::custom)?,
            }
        }
        match (numbers, points.len()) {
            (0, 0) => Ok(Value::Parts(parts)),
            (2.., _) if numbers == count => Ok(Value::Position(position)),
            (_, found) if found == count => {
                Ok(Value::Parts(vec![Part { points, layout: Layout::Line }]))
            }
            _ => Err(de::Error::custom("a position needs two numbers, and a line only positions")),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> std::result::Result<Value, A::Error> {
        let (mut kind, mut parts) = (String::new(), Vec::new());
        while let Some(key) = members.next_key::<String>()? {
            match key.as_str() {
                "type" => kind = members.next_value()?,
                "features" | "geometry" | "geometries" | "coordinates" => {
                    if let Value::Parts(more) = members.next_value_seed(Reader(self.0))? {
                        more.into_iter()
                            .try_for_each(|part| push(&mut parts, part))
                            .map_err(de::Error::custom)?;
                    }
                }
                _ => drop(members.next_value::<IgnoredAny>()?),
            }
        }
        match kind.as_str() {
            "Polygon" | "MultiPolygon" => {
                parts.iter_mut().for_each(|part| part.layout = Layout::Ring)
            }
            "Point" | "MultiPoint" => {
                self.0.add("single points are left out");
                parts.clear();
            }
            "" | "LineString" | "MultiLineString" | "Feature" | "FeatureCollection"
            | "GeometryCollection" => {}
            _ => return Err(de::Error::custom(format_args!("it has no type {}", quote(kind)))),
        }
        Ok(Value::Parts(parts))
    }
}
