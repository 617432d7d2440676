//! Tests of pictures.

use super::*;
use crate::Pattern;
use crate::io::tests::options;

fn square(size: f64) -> MeshData {
    MeshData::rectangle([0.0, 0.0], [1.0, 1.0], size, Pattern::Cartesian).unwrap()
}

/// The SVG, which must be well formed.
fn draw(picture: &Picture, settings: &str) -> Result<String> {
    let folder = tempfile::tempdir().unwrap();
    picture.write(folder.path().join("a.svg"), &options(settings))?;
    let svg = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    Ok(svg)
}

/// The cells drawn as outlines with a fill that starts so.
fn cells(svg: &str, fill: &str) -> usize {
    let groups = svg.split("<g fill=\"#").skip(1).filter(|group| group.starts_with(fill));
    groups.map(|group| group.split("</g>").next().unwrap().matches('z').count()).sum()
}

#[test]
fn changed_cells_are_found_under_any_numbering() {
    let (before, mut after) = (square(0.25), square(0.25));
    after.vertices[12][0] += 0.05;
    after.triangles.reverse();
    let picture = Picture { before: Some(&before), ..Picture::new(&after) };
    let svg = draw(&picture, "").unwrap();
    assert_eq!((cells(&svg, ""), cells(&svg, "ffc861")), (64, 12));
    assert_eq!(cells(&draw(&picture, "panels=after").unwrap(), "ffc861"), 6);
}

#[test]
fn a_zoom_leaves_out_what_it_does_not_show() {
    let data = square(0.05);
    let curves = vec![Curve::arc([0.5, 0.5], 0.1, 0.0, 6.0).unwrap()];
    let picture = Picture { curves, ..Picture::new(&data) };
    assert!((32..150).contains(&cells(&draw(&picture, "zoom=curve").unwrap(), "")));
    assert_eq!(cells(&draw(&picture, "window=0.51,0.53,0.5100001,0.5300001").unwrap(), ""), 1);
    for settings in ["zoom=change", "colour_by=change", "window=1,1,0,0"] {
        assert!(draw(&picture, settings).is_err());
    }
}

#[test]
fn a_fine_mesh_becomes_an_image() {
    let svg = draw(&Picture::new(&square(0.005)), "").unwrap();
    assert!(svg.contains("data:image/png") && svg.len() < 100_000, "{}", svg.len());
}

#[test]
fn names_stay_text() {
    let mut data = square(0.5);
    data.names.regions.insert(0, "</text><script>\u{1}".into());
    let svg = draw(&Picture::new(&data), "colour_by=region title=<b>&").unwrap();
    assert!(svg.contains("&lt;script&gt; ") && svg.contains("&lt;b&gt;&amp;"));
}
