//! Text as files hold it: encodings, numbers, and names made safe for each kind of format.

use crate::error::{Result, refusal, try_with_capacity};
use std::{borrow::Cow, fmt::Write};

/// The content with no byte-order mark, UTF-16 or UTF-32 turned into UTF-8, and lines that end
/// in a line feed. Binary content is left as it is.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    let mut text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => from_utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => from_utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes)?,
        [1..=255, 0, 1..=255, 0, ..] => from_utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=255, 0, 1..=255, ..] => from_utf16(bytes, u16::from_be_bytes)?,
        _ => {
            let mut rest = bytes;
            while let Some(after) = rest.strip_prefix("\u{feff}".as_bytes()) {
                rest = after;
            }
            Cow::Borrowed(rest)
        }
    };
    let has = |byte| memchr::memchr(byte, &text).is_some();
    if !has(b'\n') && !has(0) && has(b'\r') {
        text.to_mut().iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    Ok(text)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, [u8]>> {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().map(|&pair| unit(pair)));
    to_utf8(characters.map(|one| one.ok()), 3 * units.len(), rest)
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, [u8]>> {
    let (units, rest) = bytes.as_chunks();
    to_utf8(units.iter().map(|&four| char::from_u32(unit(four))), bytes.len(), rest)
}

fn to_utf8(
    characters: impl Iterator<Item = Option<char>>,
    room: usize,
    rest: &[u8],
) -> Result<Cow<'static, [u8]>> {
    if !rest.is_empty() {
        return Err(refusal!(File, "the text ends within a character, so the file is cut short"));
    }
    let mut text = try_with_capacity(room)?;
    for character in characters {
        let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
        text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
    Ok(Cow::Owned(text))
}

/// The bytes as UTF-8, or failing that as Latin-1.
pub(super) fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

/// A piece of a file as a message quotes it: short, and with no control characters.
pub(super) fn quote(bytes: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 48;
    let bytes = bytes.as_ref();
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST)]);
    let more = if bytes.len() > LONGEST { "..." } else { "" };
    format!("\"{}{more}\"", replace(&start.replace('\t', " "), "", '?'))
}

/// The text with `stand_in` for control characters, line separators and those `banned`.
pub(super) fn replace(text: &str, banned: &str, stand_in: char) -> String {
    let is_banned = |c: char| {
        c.is_control() || banned.contains(c) || "\u{2028}\u{2029}\u{fffe}\u{ffff}".contains(c)
    };
    text.chars().map(|c| if is_banned(c) { stand_in } else { c }).collect()
}

/// The text as XML content or as an attribute's value.
pub(super) fn escape_xml(text: &str) -> String {
    quick_xml::escape::escape(replace(text, "", ' ')).into_owned()
}

/// The name as one ASCII word, with `%20` for a space and so on, as legacy VTK spells names.
pub(super) fn percent_encode(name: &str) -> String {
    let mut word = String::new();
    for byte in name.bytes() {
        if byte.is_ascii_graphic() && !b"%\"#=".contains(&byte) {
            word.push(byte.into());
        } else {
            let _ = write!(word, "%{byte:02X}");
        }
    }
    word
}

pub(super) fn percent_decode(mut word: &[u8]) -> String {
    let mut name = Vec::new();
    while let [first, rest @ ..] = word {
        let digit = |i: usize| char::from(*rest.get(i)?).to_digit(16);
        match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => {
                name.push((16 * high + low) as u8);
                word = &rest[2..];
            }
            _ => {
                name.push(*first);
                word = rest;
            }
        }
    }
    to_text(&name).into_owned()
}

/// A real number, correctly rounded. Fortran's `1.0D+00` and `1.0-100` are understood.
pub(super) fn parse_real(word: &[u8]) -> Option<f64> {
    let (value, used) = fast_float2::parse_partial::<f64, _>(word).ok()?;
    let (mantissa, rest) = word.split_at(used);
    let exponent = match rest {
        [] => return Some(value),
        [b'D' | b'd' | b'Q' | b'q', exponent @ ..] => exponent,
        // Fortran drops the letter only from an exponent of three digits.
        [b'+' | b'-', b'1'..=b'3', _, _] if mantissa.contains(&b'.') => rest,
        _ => return None,
    };
    fast_float2::parse([mantissa, b"e", exponent].concat()).ok()
}

/// The value as an integer, if it is exactly one.
pub(super) fn whole(value: f64) -> Option<i64> {
    const LARGEST_EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    (value.abs() <= LARGEST_EXACT && (value as i64) as f64 == value).then_some(value as i64)
}

/// The value as a region or tag, if it is exactly one.
pub(super) fn to_label(value: f64) -> Option<i32> {
    whole(value)?.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fortran_reals_are_read_and_other_words_are_not() {
        let read = |word: &str| parse_real(word.as_bytes());
        assert_eq!(read("1.5D+02"), Some(150.0));
        assert_eq!(read("-.25d-1"), Some(-0.025));
        assert_eq!(read("0.1-100"), Some(0.1e-100));
        assert_eq!(["63-215", "0.5-0.25", "2D", "1e5D2", "1.o", ""].map(read), [None; 6]);
    }

    #[test]
    fn any_name_survives_percent_encoding_as_one_word() {
        let name = "größe 100%\n\"a\"=#%41";
        let word = percent_encode(name);
        assert!(word.bytes().all(|byte| byte.is_ascii_graphic()));
        assert_eq!(percent_decode(word.as_bytes()), name);
    }
}
