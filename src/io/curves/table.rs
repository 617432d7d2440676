//! Columns of numbers as people save them. Text may stand above and below the points, but a line
//! that looks like a damaged point is refused.

use super::Part;
use super::dialect::{Dialect, is_spreadsheet_error, split_comment, trim};
use super::headings::{HEADINGS, key, without_units};
use super::parts::{self, Row};
use crate::error::{Entity, Error, Result, refusal};
use crate::io::limits::{MAX_COLUMNS, push};
use crate::io::notes::Notes;
use crate::io::text::{quote, whole};
use crate::options::{Options, files::COLUMNS};
use std::collections::BTreeMap;

/// How programs spell a missing value, in lower case.
const MISSING: [&str; 6] = ["", "na", "n/a", "null", "none", "?"];

struct Line<'a> {
    number: usize,
    text: &'a str,
    comment: &'a str,
    cells: Vec<&'a str>,
    values: Vec<Option<f64>>,
}

impl Line<'_> {
    fn value(&self, column: usize) -> Option<f64> {
        self.values.get(column).copied().flatten()
    }

    /// Whether a cell is a number, a damaged one or a missing one.
    fn looks_numeric(&self, column: usize) -> bool {
        let cell = self.cells.get(column).copied().unwrap_or_default();
        let digits = cell.trim_start_matches(['+', '-', '\u{2212}', '.', ',']);
        self.value(column).is_some()
            || digits.starts_with(char::is_numeric)
            || is_spreadsheet_error(cell)
            || MISSING.contains(&cell.to_lowercase().as_str())
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// Whether a number stands alone in brackets, as accountants write a negative one.
    fn is_bracketed(&self, column: usize) -> bool {
        self.text.contains('(')
            && self.cells.get(column).is_some_and(|cell| {
                !cell.starts_with('-') && self.text.contains(format!("({cell})").as_str())
            })
    }

    /// Whether it is `,0,1`, which pandas writes above an index and columns that have no names.
    fn numbers_columns(&self) -> bool {
        self.cells.len() > 2
            && self.cells[0].is_empty()
            && (1..self.cells.len()).all(|column| self.value(column) == Some((column - 1) as f64))
    }

    fn numeric_columns(&self) -> Vec<usize> {
        (0..self.values.len()).filter(|&column| self.values[column].is_some()).collect()
    }

    fn error(&self, cause: impl std::fmt::Display) -> Error {
        line_error(self.number, format_args!("{} {cause}", quote(trim(self.text))))
    }
}

pub(super) fn line_error(number: usize, message: impl std::fmt::Display) -> Error {
    refusal!(File, "line {number}: {message}").about(Entity::Line(number as i64))
}

struct Table<'a> {
    text: &'a str,
    dialect: Dialect,
    /// The columns that hold numbers in most lines.
    numeric: Vec<usize>,
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Vec<Part>> {
    let mut table =
        Table { text, dialect: Dialect::find(text, 2..=usize::MAX, options)?, numeric: Vec::new() };
    if table.is_padded() {
        table.dialect.is_padded = true;
        notes.add("x and y are not in the same columns throughout, so empty cells are passed over");
    }
    table.numeric = table.find_numeric_columns()?;
    let columns = table.choose_columns(options, notes)?;
    let rows = table.rows(columns, notes)?;
    table.check_first_point(&rows)?;
    parts::divide(&rows, options, notes)
}

impl<'a> Table<'a> {
    fn lines(&self) -> impl Iterator<Item = Line<'a>> {
        (1..).zip(self.text.lines()).map(|(number, line)| {
            let (text, comment) = split_comment(line);
            let cells: Vec<_> = self.dialect.cells(text).take(MAX_COLUMNS).collect();
            let values = cells.iter().map(|cell| self.dialect.number(cell)).collect();
            Line { number, text, comment, cells, values }
        })
    }

    fn is_full(&self, line: &Line) -> bool {
        self.numeric.iter().all(|&column| line.value(column).is_some())
    }

    /// Whether pairs of numbers are shifted by empty cells, as when tabs line them up, or when the
    /// blanks that did so have become separators.
    fn is_padded(&self) -> bool {
        if self.dialect.is_spaced() {
            return false;
        }
        let (mut first, mut is_shifted) = (Vec::new(), false);
        for line in self.lines() {
            let columns = line.numeric_columns();
            match (columns.len(), line.filled()) {
                (2, 2) if first.is_empty() => first = columns,
                (2, 2) => is_shifted |= columns != first,
                (3.., _) => return false,
                _ => {}
            }
        }
        is_shifted
    }

    fn find_numeric_columns(&self) -> Result<Vec<usize>> {
        // The count of each pattern, and its last line: titles come first, and so lose a tie.
        let mut patterns = BTreeMap::<_, (usize, usize)>::new();
        for line in self.lines() {
            let columns = line.numeric_columns();
            if columns.len() >= 2 {
                let entry = patterns.entry(columns).or_default();
                *entry = (entry.0 + 1, line.number);
            }
        }
        let commonest = patterns.into_iter().max_by_key(|pattern| pattern.1);
        commonest
            .map(|pattern| pattern.0)
            .ok_or_else(|| refusal!(File, "no line holds two numbers, x and y"))
    }

    /// The cells of the lines above the points, nearest first. A heading may be in a comment.
    fn headings(&self) -> Vec<Vec<String>> {
        const MOST: usize = 8;
        let mut above = Vec::new();
        for line in self.lines().take_while(|line| !self.is_full(line)) {
            let text = if trim(line.text).is_empty() { line.comment } else { line.text };
            if !trim(text).is_empty() {
                above.truncate(MOST);
                above.insert(0, text);
            }
        }
        // Units that stand apart, as in "x (m) y (m)", are no columns.
        let cells = |text: &str| {
            let bare = without_units(text.rsplit('=').next().unwrap_or(text));
            self.dialect.cells(&bare).take(MAX_COLUMNS).map(str::to_owned).collect::<Vec<_>>()
        };
        let width = self.lines().find(|line| self.is_full(line)).map_or(0, |line| line.cells.len());
        let least = self.numeric[self.numeric.len() - 1] + 1;
        above
            .into_iter()
            .map(cells)
            .filter(|cells| (least..=width).contains(&cells.len()))
            .collect()
    }

    fn choose_columns(&self, options: &Options, notes: &mut Notes) -> Result<[usize; 2]> {
        let headings = self.headings();
        let wanted = options.text(&COLUMNS);
        if !wanted.is_empty() {
            return self.named_columns(wanted, &headings);
        }
        let by_heading = headings.iter().find_map(|cells| {
            let find = |known: &[&str]| {
                self.numeric
                    .iter()
                    .copied()
                    .find(|&column| known.contains(&key(&cells[column]).as_str()))
            };
            Some([find(HEADINGS[0])?, find(HEADINGS[1])?])
        });
        let columns = match (by_heading, self.numeric.as_slice()) {
            (Some(columns), _) => columns,
            (None, &[x, y]) => [x, y],
            (None, _) => self.guess_columns()?,
        };
        if self.numeric.len() > 2 {
            notes.add(format_args!(
                "x and y are taken from columns {} and {}",
                columns[0] + 1,
                columns[1] + 1
            ));
        }
        Ok(columns)
    }

    fn named_columns(&self, wanted: &str, headings: &[Vec<String>]) -> Result<[usize; 2]> {
        let find = |name: &str| {
            let by_heading = || {
                headings
                    .iter()
                    .find_map(|cells| cells.iter().position(|cell| key(cell) == key(name)))
            };
            let column = name
                .trim()
                .parse::<usize>()
                .map_or_else(|_| by_heading(), |number| number.checked_sub(1));
            column.filter(|column| self.numeric.contains(column)).ok_or_else(|| {
                refusal!(
                    File,
                    "the option columns names {}, which is no column of numbers",
                    quote(name)
                )
            })
        };
        match wanted.split_once(',') {
            Some((x, y)) if key(x) != key(y) => Ok([find(x)?, find(y)?]),
            _ => Err(refusal!(
                Argument,
                "the option columns is {}; give two, as in 2,3",
                quote(wanted)
            )),
        }
    }

    /// Sets aside a first column that counts the points, or a last that is a constant z.
    fn guess_columns(&self) -> Result<[usize; 2]> {
        let rises_by = |column: usize, step: f64| {
            let mut values = self
                .lines()
                .filter(|line| self.is_full(line))
                .filter_map(|line| line.value(column));
            let first = values.next().unwrap_or_default();
            (step == 0.0 || first == 0.0 || first == 1.0)
                && (1..).zip(values).all(|(i, value)| value == first + step * f64::from(i))
        };
        let (counts, is_flat) =
            (rises_by(self.numeric[0], 1.0), rises_by(self.numeric[self.numeric.len() - 1], 0.0));
        match (self.numeric.as_slice(), counts, is_flat) {
            (&[x, y, _], false, true) | (&[_, x, y], true, false) | (&[_, x, y, _], true, true) => {
                Ok([x, y])
            }
            _ => {
                let line =
                    self.lines().find(|line| self.is_full(line)).expect("a line gave the pattern");
                Err(line.error(format_args!(
                    "has {} numbers, and no heading says which are x and y; set the option columns, as in \
                     1,2 (or if commas mark decimals too, part the columns with semicolons)",
                    self.numeric.len()
                )))
            }
        }
    }

    fn rows(&self, columns: [usize; 2], notes: &mut Notes) -> Result<Vec<(usize, Row)>> {
        let (mut rows, mut has_points) = (Vec::new(), false);
        // The last text above the points, or else the first below them.
        let mut text: Option<Line> = None;
        for line in self.lines() {
            let Some(row) = self.row(&line, columns, has_points)? else {
                let has_footer = has_points && text.is_some();
                if !(has_footer || trim(line.text).is_empty()) {
                    text = Some(line);
                }
                continue;
            };
            if matches!(row, Row::Point(_)) {
                match text.take() {
                    Some(text) if has_points => {
                        return Err(text.error("stands among the points; make it a comment with #, or a separator with >"));
                    }
                    Some(text) if text.number + 1 == line.number => {
                        self.check_title(&text, columns, line.filled(), notes)?
                    }
                    _ => {}
                }
                has_points = true;
            }
            push(&mut rows, (line.number, row))?;
        }
        if let Some(line) = text.filter(|_| has_points) {
            notes.add(format_args!("the text from line {} on is left out", line.number));
        }
        Ok(rows)
    }

    /// Above two columns that have no names, pandas writes `0,1`. That is in doubt as a point if it
    /// alone is written without decimals, and lies far from the next.
    fn check_first_point(&self, rows: &[(usize, Row)]) -> Result<()> {
        let mut lines = self.lines().filter(|line| line.filled() > 0);
        let has_decimals =
            |line: Line| line.cells.iter().all(|cell| cell.contains(['.', ',', 'e']));
        match lines.next() {
            Some(first)
                if first.cells == ["0", "1"]
                    && parts::starts_with_jump(rows)
                    && lines.all(has_decimals) =>
            {
                Err(first.error(
                    "may be a point, or a heading that numbers the columns; write it with \
                     decimals, or start it with #",
                ))
            }
            _ => Ok(()),
        }
    }

    /// Text just above the points may be the first of them, damaged. "NACA 0012" is not, nor is
    /// a line of more cells than the `width` of a point's.
    fn check_title(
        &self,
        line: &Line,
        columns: [usize; 2],
        width: usize,
        notes: &mut Notes,
    ) -> Result<()> {
        let Some(value) = columns.iter().find_map(|&column| line.value(column)) else {
            return Ok(());
        };
        let is_spaced = self.dialect.is_spaced();
        if !is_spaced && line.filled() <= width {
            return Err(line.error("is half a point; if it is a title, start it with #"));
        }
        if !is_spaced || whole(value).is_none() {
            notes.add(format_args!("line {} is taken as a title, not as a point", line.number));
        }
        Ok(())
    }

    /// What a line is; nothing for text or a comment.
    fn row(&self, line: &Line, columns: [usize; 2], has_points: bool) -> Result<Option<Row>> {
        let (filled, numbers) = (line.filled(), line.values.iter().flatten().count());
        if filled == 0 {
            return Ok(line.comment.is_empty().then_some(Row::Blank));
        } else if trim(line.text).starts_with('>') {
            return Ok(Some(Row::Separator));
        } else if let (1, Some(count)) = (filled, line.value(0).and_then(whole)) {
            return Ok(Some(Row::Count(count)));
        } else if !has_points && self.numeric[0] == 0 && line.numbers_columns() {
            return Ok(Some(Row::Blank));
        }
        let [x_like, y_like] = columns.map(|column| line.looks_numeric(column));
        match columns.map(|column| line.value(column)) {
            [Some(x), Some(y)] if x.is_nan() && y.is_nan() => Ok(Some(Row::Separator)),
            // It may have lost a line break.
            [Some(_), Some(_)] if self.numeric.len() == 2 && numbers > 2 => {
                Err(line.error("has more numbers than the other lines"))
            }
            [Some(_), Some(_)] if columns.iter().any(|&column| line.is_bracketed(column)) => {
                Err(line.error("has a number in brackets, which may or may not be negative; write it with its sign"))
            }
            [Some(x), Some(y)] if x.is_finite() && y.is_finite() => Ok(Some(Row::Point([x, y]))),
            [None, None] if !has_points && numbers < filled => Ok(None),
            [x, _] if x_like && y_like || has_points && x.is_some() => {
                let [first, second] = columns.map(|column| column + 1);
                Err(line
                    .error(format_args!("has no finite x and y in columns {first} and {second}")))
            }
            _ => Ok(None),
        }
    }
}
