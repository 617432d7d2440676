use super::*;
use crate::geometry::{cross, smallest_angle};
use crate::{ErrorKind, TaggedEdge};

fn enclosed(contour: &[[f64; 2]]) -> f64 {
    let arm = |k: usize| Point::from(contour[k % contour.len()]) - Point::from(contour[0]);
    0.5 * (0..contour.len()).map(|k| cross(arm(k), arm(k + 1))).sum::<f64>().abs()
}

/// Checks that the contours are the first vertices and are boundary edges with their tags, and
/// gives the mesh with its area and smallest angle.
fn meshed(contours: &[&[[f64; 2]]], options: &Options) -> (Mesh, f64, f64) {
    let mesh = Mesh::from_contours(contours, 0, options).unwrap();
    let (nodes, mut tagged) = (contours.concat(), mesh.tagged_edges());
    assert_eq!(points(&mesh)[..nodes.len()], nodes);
    assert_eq!(tagged.len(), mesh.store.background().boundary().len());
    let (mut wanted, mut first) = (Vec::new(), 0);
    for (tag, count) in (1..).zip(contours.iter().map(|contour| contour.len() as u32)) {
        wanted.extend(
            (0..count).map(|k| TaggedEdge { vertices: [first + k, first + (k + 1) % count], tag }),
        );
        first += count;
    }
    tagged.retain(|edge| edge.tag as usize <= contours.len());
    tagged.sort();
    assert_eq!(tagged, wanted);
    assert!(areas(&mesh).iter().all(|&area| area > 0.0));
    let angle = cells(&mesh).into_iter().map(smallest_angle).fold(60.0, f64::min);
    assert_eq!(mesh.report().value("min_angle_after").unwrap(), angle);
    let area = areas(&mesh).iter().sum();
    (mesh, area, angle)
}

/// Like the paper's section 2: 18 nodes on a curved side, and 6 on a straight one.
#[test]
fn the_papers_kind_of_domain_is_meshed_inside_and_outside() {
    let x =
        [1.0, 1.0, 1.9, 3.0, 3.8, 4.3, 5.2, 6.2, 7.2, 7.7, 7.1, 6.2, 5.3, 4.4, 3.9, 3.0, 2.0, 1.0];
    let y = [
        4.0, 2.9, 2.3, 2.0, 2.3, 3.0, 3.4, 3.7, 4.2, 5.1, 6.1, 6.9, 7.6, 8.1, 8.8, 9.4, 10.2, 11.0,
    ];
    let straight = (5..=10).rev().map(|y| [1.0, f64::from(y)]);
    let contour: Vec<[f64; 2]> = x.into_iter().zip(y).map(Into::into).chain(straight).collect();
    let (_, area, angle) = meshed(&[&contour], &Options::new());
    assert!(angle >= 33.0 && (area - enclosed(&contour)).abs() < 1e-12);
    let (mesh, area, angle) = meshed(&[&contour], &options(&[("contour_side", "exterior")]));
    assert!(angle >= 33.0 && (area + enclosed(&contour) - 24.7 * 27.0).abs() < 1e-10);
    let bottom = mesh.tagged_edges().into_iter().filter(|edge| edge.tag == 2);
    assert!(
        bottom
            .flat_map(|edge| edge.vertices)
            .all(|vertex| points(&mesh)[vertex as usize][1] == -7.0)
    );
}

#[test]
fn nesting_decides_holes_islands_and_pieces() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..4 {
        let centre = [random.f64(), random.f64()];
        let mut contours =
            [(centre, 3.0, 60), (centre, 2.0, 40), (centre, 1.0, 20), ([7.0, 0.0], 1.5, 17)]
                .map(|(centre, radius, count)| circle(centre, radius, count));
        let wanted: f64 = contours
            .iter()
            .zip([1.0, -1.0, 1.0, 1.0])
            .map(|(one, sign)| sign * enclosed(one))
            .sum();
        contours.iter_mut().filter(|_| random.bool()).for_each(|contour| contour.reverse());
        random.shuffle(&mut contours);
        let (_, area, angle) = meshed(&contours.each_ref().map(Vec::as_slice), &Options::new());
        assert!(angle >= 33.0 && (area - wanted).abs() < 1e-11);
    }
}

#[test]
fn uneven_spacing_is_graded() {
    let (mesh, _, angle) = meshed(&[&airfoil(100), &circle([0.0; 2], 50.0, 32)], &Options::new());
    assert!(angle >= 30.0 && mesh.triangle_count() < 6000, "{angle} {}", mesh.triangle_count());
    let (fine, ..) =
        meshed(&[&circle([0.0; 2], 1.0, 24)], &options(&[("contour_max_edge", "0.1")]));
    assert!(fine.triangle_count() > 400);
    meshed(&[&[[1.0, 1.0], [2.0, 1.0], [1.0, 2.0], [1.0, 1.0 + 1e-11]]], &Options::new());
}

#[test]
fn ragged_contours_keep_their_boundary_and_report_their_misses() {
    let (mut random, quick) = (fastrand::Rng::with_seed(2), options(&[("work_limit", "2")]));
    for round in 0..40 {
        let (count, scale) = (random.u32(3..40), [1.0, 1e-30, 1e30, 1.0][round % 4]);
        let origin = if round % 4 == 3 { 4e6 } else { 0.0 };
        let mut node = |k: u32| {
            let angle = TAU * (f64::from(k) + 0.45 * random.f64()) / f64::from(count);
            turned([0.05 + random.f64(), 0.0], angle).map(|x| origin + scale * x)
        };
        let contour: Vec<[f64; 2]> = (0..count).map(&mut node).collect();
        let (mesh, area, angle) = meshed(&[&contour], &quick);
        assert!((area / enclosed(&contour) - 1.0).abs() < 1e-7);
        let has = |key| !mesh.report().places(key).unwrap().is_empty();
        assert_eq!(angle < 33.0, has("angle_met") || has("forced_angles"));
    }
}

#[test]
fn bad_contours_are_refused() {
    let unit = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let cases: [(&[&[[f64; 2]]], &str); 8] = [
        (&[&[[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0]]], "cross at (0.5, 0.5)"),
        (&[&unit, &unit.map(|[x, y]| [x + 0.5, y + 0.5])], "2nd contour cross"),
        (&[&unit, &unit.map(|[x, y]| [x + 1.0, y + 1.0])], "touch at (1.0, 1.0)"),
        (&[&unit, &unit], "touch"),
        (&[&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]]], "touch"),
        (&[&[unit[0], unit[1], unit[1], unit[2]]], "2nd point of the 1st contour and the next"),
        (&[&unit, &unit[..2]], "2nd contour has fewer"),
        (&[&[unit[0], unit[1], [f64::NAN, 0.0]]], "3rd point"),
    ];
    for (contours, words) in cases {
        let error = Mesh::from_contours(contours, 0, &Options::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::Curve && error.to_string().contains(words), "{error}");
    }
    let closed = Mesh::from_contours(&[&[&unit[..], &unit[..1]].concat()], 0, &Options::new());
    assert_eq!(closed.unwrap().tagged_edges().len(), 4);
    let sliver = [[0.0, 0.0], [1.0, 0.0], [0.5, 0.05]];
    let error = Mesh::from_contours(&[&sliver], 0, &options(&[("hard_min_angle", "20")]));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Limit);
}
