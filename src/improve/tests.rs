use super::gauge::Gauge;
use super::ring::{Fan, Ring};
use super::*;
use crate::Mesh;
use crate::geometry::smallest_angle;
use crate::scenarios::{meshes, shapes};

fn targets() -> Targets {
    Targets::from_options(&Options::new())
}

fn gauge(forced: u8) -> Gauge {
    Gauge { bar: Bars::new(&targets()).plain, altitude: 0.0, stretching: None, forced }
}

/// Judges the triangle with two unit sides at this angle, in degrees, at its first corner.
fn judge(gauge: Gauge, degrees: f64) -> Verdict {
    gauge.judge(Point::x(), shapes::polar([0.0; 2], 1.0, degrees.to_radians()).into())
}

#[test]
fn an_angle_costs_from_just_above_its_target_and_ever_more_below_it() {
    let verdicts = [60.0, 37.1, 36.0, 33.1, 32.9, 5.0].map(|degrees| judge(gauge(0), degrees));
    assert_eq!(verdicts.map(|one| one.is_sharp), [false, false, false, false, true, true]);
    assert_eq!(verdicts[1].cost, 0.0);
    assert!(verdicts[1..].is_sorted_by(|one, next| one.cost < next.cost));
}

#[test]
fn a_forced_angle_is_noted_and_free_but_a_cap_is_not_excused() {
    let tip = judge(gauge(0b001), 5.0);
    assert_eq!((tip.cost, tip.is_sharp, tip.forced), (0.0, false, 0b001));
    assert_eq!([134.0, 136.0].map(|degrees| judge(gauge(0b111), degrees).is_wide), [false, true]);
    assert!(judge(gauge(0b111), 179.999).cost > 1e3);
}

#[test]
fn the_slope_of_a_ring_is_that_of_its_cost() {
    let rim = [[1.0, -0.01], [0.1, 0.05], [-1.0, 0.02], [-0.4, -0.8], [0.5, -0.9]].map(Point::from);
    let (mut fan, gauge) = (Fan::default(), Gauge { altitude: 0.5, ..gauge(0) });
    fan.restart(1.0);
    for k in 0..5 {
        let (b, c) = (rim[k], rim[(k + 1) % 5]);
        gauge.demands(0, false, |demand| fan.push(b, c, demand));
        gauge.width_demand(b, c).into_iter().for_each(|demand| fan.push(b, c, demand));
    }
    let mut ring = Ring::<wide::f64x4>::default();
    ring.fill(&fan);
    let slope = ring.slope(Point::zeros()).unwrap();
    for axis in [Point::x(), Point::y()] {
        let [behind, ahead] = [-1e-7, 1e-7].map(|step| ring.cost(axis * step).unwrap());
        let (measured, own) = ((ahead - behind) / 2e-7, slope.gradient.dot(&axis));
        assert!((measured - own).abs() < 1e-4 * own.abs(), "{measured} against {own}");
    }
}

#[test]
fn a_displaced_vertex_is_mended_and_the_background_is_left_alone() {
    let mut store = Mesh::from_data(&meshes::grid(6, 6), 0).unwrap().store;
    let node = store.node_of(store.background().fans_of(24)[0]).unwrap();
    let star = store.star(node);
    store.move_node(node, &star, Point::new(0.62, 0.51));
    let shortfalls = improve(&mut store, &targets(), Budget::default(), &|_, _| Ok(())).unwrap();
    store.validate_patch();
    assert!(shortfalls.angles.is_empty() && shortfalls.flat_mended.is_empty());
    let changed = store.changed_cells();
    assert!(changed.len() <= 8, "{}", changed.len());
    assert!(changed.iter().all(|&one| smallest_angle(store.corners(one)) >= 33.0));
}
