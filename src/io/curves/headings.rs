//! The names that people give to the columns of x and y.

/// Headings of x and of y, in lower case and without their units.
pub(super) const HEADINGS: [&[&str]; 2] = [
    &[
        "x",
        "xc",
        "xcoord",
        "coordx",
        "coordinatex",
        "posx",
        "points0",
        "lon",
        "long",
        "lng",
        "longitude",
        "east",
        "easting",
    ],
    &[
        "y",
        "yc",
        "ycoord",
        "coordy",
        "coordinatey",
        "posy",
        "points1",
        "lat",
        "latitude",
        "north",
        "northing",
    ],
];

pub(super) fn without_units(text: &str) -> String {
    let mut is_inside = false;
    let is_kept = |&c: &char| {
        let was_inside = is_inside;
        is_inside = matches!(c, '(' | '[') || is_inside && !matches!(c, ')' | ']');
        !(was_inside || is_inside)
    };
    text.chars().filter(is_kept).collect()
}

/// A heading as it is compared: `X_coord (m)` is `xcoord`, and `x_mm` is `x`.
pub(super) fn key(heading: &str) -> String {
    let lower = without_units(heading).to_lowercase();
    let bare = match lower.trim().rsplit_once(['_', ' ', '/']) {
        Some((name, "m" | "mm" | "cm" | "km" | "ft" | "in" | "deg")) => name,
        _ => &lower,
    };
    bare.chars().filter(|c| c.is_alphanumeric()).collect()
}
