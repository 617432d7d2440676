//! Finds how a table separates its cells and spells its numbers.

use crate::error::{Entity, Result, refusal};
use crate::io::text::{parse_real, quote};
use crate::options::{Options, files::DECIMAL_MARK};
use std::{borrow::Cow, ops::RangeInclusive};

/// In the order of preference. A space stands for any run of blanks.
const SEPARATORS: [char; 5] = [';', '|', ',', '\t', ' '];

/// The dialect is judged on about this many lines, spread through the file.
const SAMPLE: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Dialect {
    separator: char,
    decimal_mark: char,
    /// Whether a run of separators counts as one, as a run of blanks always does.
    pub(super) is_padded: bool,
}

/// The line without blanks at its ends, or marks that show nothing.
pub(super) fn trim(line: &str) -> &str {
    line.trim_matches(|c: char| {
        c.is_whitespace() || c.is_control() || "\u{feff}\u{200b}".contains(c)
    })
}

/// Whether the text starts with what a spreadsheet shows for a failed formula. That is no comment.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    errors.iter().any(|error| text.starts_with(error))
}

/// The line before its comment, and that comment.
pub(super) fn split_comment(line: &str) -> (&str, &str) {
    let mut is_quoted = false;
    for (at, c) in line.char_indices() {
        is_quoted ^= c == '"';
        let starts_word =
            || line[..at].chars().next_back().is_none_or(|c| c.is_whitespace() || c == '\u{feff}');
        if !is_quoted
            && (matches!(c, '#' | '!' | '%') || line[at..].starts_with("//"))
            && starts_word()
            && !is_spreadsheet_error(&line[at..])
        {
            return (&line[..at], line[at..].trim_start_matches(['#', '!', '%', '/']));
        }
    }
    (line, "")
}

impl Dialect {
    /// A row of the table holds a count of numbers in `width`.
    pub(super) fn find(
        text: &str,
        width: RangeInclusive<usize>,
        options: &Options,
    ) -> Result<Self> {
        let step = 1 + text.lines().count() / SAMPLE;
        let lines = || text.lines().map(|line| split_comment(line).0);
        let sample: Vec<_> = lines().filter(|line| !trim(line).is_empty()).step_by(step).collect();
        let marks: &[char] = match options.text(&DECIMAL_MARK) {
            "point" => &['.'],
            "comma" => &[','],
            _ => &['.', ','],
        };
        let all = SEPARATORS.iter().flat_map(|&separator| {
            marks.iter().map(move |&decimal_mark| Self {
                separator,
                decimal_mark,
                is_padded: false,
            })
        });
        let (best, score) = all
            .map(|one| (one, one.score(&sample, &width)))
            .reduce(|a, b| if b.1 > a.1 { b } else { a })
            .expect("there are dialects");
        let other = Self { decimal_mark: ',', ..best };
        if marks.len() == 1 || best == other || other.score(&sample, &width) < score {
            return Ok(best);
        }
        let doubt = (1..).zip(lines()).find_map(|(number, line)| {
            let is_doubtful = |cell: &&str| cell.contains(',') && other.number(cell).is_some();
            best.cells(line).find(is_doubtful).map(|cell| (number, cell))
        });
        match doubt {
            None => Ok(best),
            // Spreadsheets part their cells with semicolons just when the comma is decimal.
            Some(_) if best.separator == ';' => Ok(other),
            Some((number, cell)) => Err(refusal!(
                File,
                "line {number}: the comma in {} may mark decimals or thousands; set the option \
                 decimal_mark to comma or point",
                quote(cell)
            )
            .about(Entity::Line(number))),
        }
    }

    /// A line counts once if it has the numbers of a row, and again if it has nothing else.
    fn score(self, lines: &[&str], width: &RangeInclusive<usize>) -> usize {
        let score = |line| {
            let (mut numbers, mut words) = (0, 0);
            for cell in self.cells(line).filter(|cell| !cell.is_empty()) {
                *if self.number(cell).is_some() { &mut numbers } else { &mut words } += 1;
            }
            if !width.contains(&numbers) { 0 } else { 1 + usize::from(words == 0) }
        };
        lines.iter().copied().map(score).sum()
    }

    /// Whether the cells are parted by blanks, as the words of a title are.
    pub(super) fn is_spaced(self) -> bool {
        self.separator == ' '
    }

    /// The cells of a line, without their quotes or brackets.
    pub(super) fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let (is_blank, mut is_quoted) = (self.separator == ' ', false);
        let cells = line.split(move |c: char| {
            is_quoted ^= c == '"';
            !is_quoted && (c == self.separator || is_blank && c.is_whitespace())
        });
        let bare = cells.map(|cell| trim(trim(cell).trim_matches(['"', '\'', '(', ')', '[', ']'])));
        bare.filter(move |cell| !((is_blank || self.is_padded) && cell.is_empty()))
    }

    pub(super) fn number(self, cell: &str) -> Option<f64> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '+' | '-');
        let cell = match self.decimal_mark == '.' && cell.chars().all(is_plain) {
            true => Cow::Borrowed(cell),
            false => Cow::Owned(self.plain(cell)?),
        };
        parse_real(cell.as_bytes())
    }

    /// The cell with a decimal point, and without marks between thousands.
    fn plain(self, cell: &str) -> Option<String> {
        let unsigned = cell.trim_start_matches(['-', '\u{2212}', '\u{2013}', '+']);
        let sign = match &cell[..cell.len() - unsigned.len()] {
            "" | "+" => "",
            minus if minus.chars().count() == 1 => "-",
            _ => return None,
        };
        let (whole, fraction) = match unsigned.split_once(self.decimal_mark) {
            Some((_, "")) if self.decimal_mark == ',' => return None,
            Some((whole, fraction)) => (whole, format!(".{}", fraction.replace('\u{2212}', "-"))),
            None => (unsigned, String::new()),
        };
        let groups: Vec<_> =
            whole.split(['.', ',', '\'', '\u{2019}', ' ', '\u{a0}', '\u{202f}']).collect();
        let is_grouped = |(index, group): (usize, &&str)| {
            let fits = if index == 0 {
                (1..=3).contains(&group.len()) && !group.starts_with('0')
            } else {
                group.len() == 3
            };
            fits && group.bytes().all(|byte| byte.is_ascii_digit())
        };
        (groups.len() == 1 || groups.iter().enumerate().all(is_grouped))
            .then(|| format!("{sign}{}{fraction}", groups.concat()))
    }
}
