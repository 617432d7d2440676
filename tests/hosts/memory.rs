//! A lack of memory for an array of the mesh's size is a refusal, in every call of the header.

use crate::generated::interface;
use crate::tools::{build, run, scratch, test_program};
use std::{fs, process::Command};

/// The calls that `memory.c` leaves out, with the reason. A `*` stands for any text.
const NOT_TRIED: &[(&str, &[&str])] = &[
    (
        "They free memory, or take none that grows with anything but a name or a message",
        &[
            "*_destroy",
            "version",
            "last_error",
            "error_*",
            "options_*",
            "communicator_*",
            "*_get_counts",
            "*_get_report_*",
            "*_name",
            "change_get_reconnected",
            "file_create",
            "file_get_field_count",
            "file_get_field_shape",
            "file_get_notes",
            "mesh_get_curve_tags",
            "mesh_get_index_base",
        ],
    ),
    (
        "They see no mesh",
        &[
            "constraints_*",
            "distribution_*",
            "proposal_*",
            "curve_create_arc",
            "curve_create_chain",
            "curve_create_from_distribution",
            "curve_create_group",
            "curve_create_parametric",
            "curve_create_part",
            "curve_create_piece",
            "curve_create_polyline",
            "curve_create_reversed",
            "curve_create_spline",
            "curve_create_with_given_points",
            "curve_find_closest",
            "curve_get_*",
            "curve_read",
        ],
    ),
    (
        "Their lists follow the band around the curves, or the border between ranks",
        &["part_change_*", "part_get_exports", "part_get_ghosts", "part_get_shared_vertices"],
    ),
    (
        "They only hand their arguments to a call that is tried",
        &[
            "mesh_deform_to_sizes",
            "mesh_deform_to_vertex_sizes",
            "block_deform_to_sizes",
            "block_deform_to_targets",
            "part_*_curves",
        ],
    ),
];

fn matches(pattern: &str, name: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else { return pattern == name };
    let Some(rest) = name.strip_prefix(head) else { return false };
    (0..=rest.len()).any(|start| matches(tail, &rest[start..]))
}

fn program() -> String {
    fs::read_to_string(test_program("memory.c")).unwrap()
}

#[test]
fn every_call_is_tried_or_has_a_reason_not_to_be() {
    let (program, calls) = (program(), interface().calls);
    let patterns = || NOT_TRIED.iter().flat_map(|(_, patterns)| *patterns);
    for call in &calls {
        let name = &call.name;
        let is_tried = program.contains(&format!("TRY(inlay_{name}("));
        let is_excused = patterns().any(|pattern| matches(pattern, name));
        assert!(is_tried || is_excused, "try inlay_{name} in memory.c, or add it to NOT_TRIED");
        assert!(!(is_tried && is_excused), "inlay_{name} is tried, but NOT_TRIED has it too");
    }
    for pattern in patterns() {
        assert!(calls.iter().any(|call| matches(pattern, &call.name)), "no call is {pattern}");
    }
}

#[test]
fn a_lack_of_memory_for_the_mesh_is_a_refusal() {
    let directory = scratch("memory");
    let host = build(&test_program("memory.c"), &directory, &[]);
    for line in program().lines() {
        if let Some(rest) = line.trim().strip_prefix("SCENE(") {
            let scene = rest.trim_end_matches(");").split(", ");
            run(Command::new(&host).args(scene).current_dir(&directory));
        }
    }
}
