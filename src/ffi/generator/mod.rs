//! Derives the bindings from the C header. It is no part of the library: `build.rs` uses it for the
//! Fortran 77 entry points, and the tests for the files in `include/`.
//!
//! `header` reads the declarations and their comments into the `model`; each other module writes
//! one language from that.

/// Appends a formatted line to a `String`.
macro_rules! emit {
    ($text:expr, $($line:tt)+) => {{
        $text.push_str(&format!($($line)+));
        $text.push('\n');
    }};
}

pub mod cpp;
pub mod fortran;
pub mod fortran77;
pub mod header;
pub mod model;

/// Breaks `line` into pieces that fit `width`: a comment at spaces, and code after commas. `ending`
/// closes each broken piece, and `opening` follows the indent of the next.
fn wrap(line: &str, width: usize, ending: &str, opening: &str) -> String {
    let indent = &line[..line.len() - line.trim_start().len()];
    let (mut text, mut piece) = (String::new(), indent.to_owned());
    let is_comment = line.trim_start().starts_with(['!', '/']);
    let (mut is_quoted, mut previous) = (false, ' ');
    let words = line.trim_start().split(|c| {
        is_quoted ^= c == '"';
        let follows_comma = std::mem::replace(&mut previous, c) == ',';
        c == ' ' && (is_comment || follows_comma && !is_quoted)
    });
    for (i, word) in words.enumerate() {
        if i > 0 && piece.len() + 1 + word.len() + ending.len() > width {
            emit!(text, "{piece}{ending}");
            piece = format!("{indent}{opening}");
        } else if i > 0 {
            piece.push(' ');
        }
        piece.push_str(word);
    }
    text + &piece
}

/// Indents each line that is not empty.
fn indent(text: &str, spaces: usize) -> String {
    let shift = |line: &str| if line.is_empty() { 0 } else { spaces };
    text.lines().map(|line| format!("{}{line}\n", " ".repeat(shift(line)))).collect()
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

/// Replaces each line `@name@` of a template with its text.
fn fill(template: &str, parts: &[(&str, String)]) -> String {
    let put =
        |text: String, (name, part): &(&str, String)| text.replace(&format!("@{name}@\n"), part);
    parts.iter().fold(template.to_owned(), put)
}
