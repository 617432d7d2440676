//! A call fails on all ranks with one message, and leaves every part as it was.

use super::host::{Arrays, Host, ragged};
use super::threads::{Rank, on_ranks};
use super::*;
use crate::change::FieldLocation;
use crate::error::{Error, ErrorKind, Result};
use crate::mesh::validate::set_fuse;
use crate::partition::{Field, PartChange};

fn assert_all_say(errors: &[Error], kind: ErrorKind, words: &str) {
    let message = errors[0].to_string();
    assert!(message.contains(words), "{message}");
    let whole = |error: &Error| (error.kind(), error.to_string(), error.entity(), error.place());
    assert!(errors.iter().all(|error| whole(error) == whole(&errors[0])));
    assert_eq!(errors[0].kind(), kind, "{message}");
}

fn assert_creation_fails(words: &str, spoil: impl Fn(&mut Arrays, &Arrays) + Sync) {
    let data = square(8);
    let owners = ragged(&data, 4);
    let errors = on_ranks(4, |rank| {
        let mut given = Arrays::cut(&data, &owners, rank.rank);
        if rank.rank == 2 {
            spoil(&mut given, &Arrays::cut(&data, &owners, 0));
        }
        given.create(rank).err().expect("creation has succeeded")
    });
    assert_all_say(&errors, ErrorKind::Mesh, words);
}

#[test]
fn bad_arrays_on_one_rank_are_refused_on_all() {
    assert_creation_fails("rank 2: triangle 1 has vertex 999", |own, _| {
        own.data.triangles[1][0] = 999
    });
    assert_creation_fails("rank 2: vertex 3 has global id -1", |own, _| own.ids[0][3] = -1);
    assert_creation_fails("as triangle 0 has", |own, _| own.ids[1][2] = own.ids[1][0]);
    assert_creation_fails("ranks 0 and 2 both have a triangle", |own, other| {
        own.ids[1][0] = other.ids[1][0]
    });
    assert_creation_fails("the same bits", |own, _| {
        own.data.vertices.iter_mut().for_each(|point| point[0] = point[0].next_up());
    });
    assert_creation_fails("overlap", |own, other| {
        *own = other.clone();
        own.ids[1].iter_mut().for_each(|id| *id += 1);
    });
    let errors = on_ranks(3, |rank| Arrays::default().create(rank).err().unwrap());
    assert_all_say(&errors, ErrorKind::Mesh, "no rank has a triangle");
}

/// Makes a call that must fail between two good steps, and checks that they come out as without it.
fn assert_fails(
    kind: ErrorKind,
    words: &str,
    call: impl Fn(&Rank, &mut Host, &PartChange) -> Result<()> + Sync,
) {
    let (data, curves) = (square(24), [circle(0.3, 0.3, 0.15), circle(0.303, 0.3, 0.15)]);
    let owners = ragged(&data, 4);
    let errors = on_ranks(4, |rank| {
        let given = Arrays::cut(&data, &owners, rank.rank);
        let [mut host, mut control] = [(); 2].map(|()| Host::new(rank, &given));
        control.step(&insert(&curves[0], TAG, &[])).unwrap();
        let change = host.step(&insert(&curves[0], TAG, &[])).unwrap();
        let error = call(rank, &mut host, &change).unwrap_err();
        host.step(&shift(&curves[1], TAG)).and(control.step(&shift(&curves[1], TAG))).unwrap();
        assert!(host.state == control.state);
        error
    });
    assert_all_say(&errors, kind, words);
}

#[test]
fn ranks_that_were_given_different_things_say_so() {
    let [near, other] = [circle(0.7, 0.7, 0.1), circle(0.7, 0.7, 0.1f64.next_up())];
    let odd_ones = [
        ("ranks 0 and 2 were given different curves", insert(&other, 11, &[])),
        ("ranks 0 and 2 were given different tags", insert(&near, 12, &[])),
        ("ranks 0 and 2 were given different options", insert(&near, 11, &[("spacing", 1.0)])),
        ("ranks 0 and 2 are in different calls", Request::Remove(TAG)),
    ];
    let usual = insert(&near, 11, &[]);
    for (words, odd) in &odd_ones {
        assert_fails(ErrorKind::Argument, words, |rank, host, _| {
            host.step(if rank.rank == 2 { odd } else { &usual }).map(drop)
        });
    }
    assert_fails(ErrorKind::Argument, "different calls", |rank, host, change| match rank.rank {
        1 => change.transfer(&rank.team(), &field(1), &mut vec![0.0; 2000]),
        _ => host.step(&usual).map(drop),
    });
    assert_fails(ErrorKind::Argument, "parts of different meshes", |rank, host, _| {
        let mut twin = Host::new(rank, &host.state.arrays.clone());
        if rank.rank == 3 { twin.step(&usual) } else { host.step(&usual) }.map(drop)
    });
}

#[test]
fn what_the_serial_library_refuses_is_refused() {
    let (far, outside) = (circle(0.7, 0.7, 0.2), circle(5.0, 5.0, 0.1));
    let strict = options(&[("hard_min_angle", 55.0)]);
    for (kind, words, request) in [
        (ErrorKind::Curve, "no stretch inside the mesh", insert(&outside, 11, &[])),
        (ErrorKind::Curve, "no stretch inside the mesh", shift(&outside, TAG)),
        (ErrorKind::Argument, "in use by a placed curve", insert(&far, TAG, &[])),
        (ErrorKind::Argument, "in use by edges of the mesh", insert(&far, 3, &[])),
        (ErrorKind::Argument, "no curve is placed under tag 4", shift(&far, 4)),
        (ErrorKind::Limit, "hard_min_angle", Request::Move(vec![(&far, TAG)], Some(&strict))),
    ] {
        assert_fails(kind, words, |_, host, _| host.step(&request).map(drop));
    }
    let data = square(8);
    let errors = on_ranks(2, |rank| {
        let mut host = Host::new(rank, &Arrays::cut(&data, &ragged(&data, 2), rank.rank));
        host.step(&insert(&outside, TAG, &[])).err().unwrap()
    });
    assert_all_say(&errors, ErrorKind::Curve, "no stretch inside the mesh");
}

#[test]
fn a_fault_or_a_limit_on_one_rank_stops_all() {
    let far = circle(0.7, 0.7, 0.2);
    assert_fails(ErrorKind::Limit, "rank 1: its part would have", |rank, host, _| {
        let limit = if rank.rank == 1 { 3.0 } else { 1e6 };
        host.step(&insert(&far, 11, &[("max_vertices", limit)])).map(drop)
    });
    assert_fails(ErrorKind::Curve, "rank 3: on purpose", |rank, host, _| match rank.rank {
        3 => rank.team().admit(|| Err(Error::new(ErrorKind::Curve, "on purpose"))),
        _ => host.step(&shift(&far, TAG)).map(drop),
    });
    for writes in [0, 300, 3000] {
        assert_fails(ErrorKind::Internal, "an injected failure", |_, host, _| {
            set_fuse(writes);
            let outcome = host.step(&shift(&far, TAG)).map(drop);
            set_fuse(u64::MAX);
            outcome
        });
    }
}

fn field(components: usize) -> Field {
    Field { centring: FieldLocation::Cells, components, options: Options::new() }
}

#[test]
fn a_bad_field_on_one_rank_leaves_all_fields_as_they_were() {
    for (words, components, room) in [("rank 1: the field has 2", 1, 2), ("components", 2, 4000)] {
        assert_fails(ErrorKind::Argument, words, |rank, _, change| {
            let (components, room) = if rank.rank == 1 { (components, room) } else { (1, 2000) };
            let mut values: Vec<f64> = (0..room).map(f64::from).collect();
            let outcome = change.transfer(&rank.team(), &field(components), &mut values);
            assert!(values.into_iter().eq((0..room).map(f64::from)));
            outcome
        });
    }
}
