//! Runs the program as its users do.

use inlay::{Field, FieldLocation, MeshData, MeshFile, Options, Pattern};
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_inlay");
const COMMANDS: [&str; 8] =
    ["info", "insert", "conform", "deform", "generate", "distribute", "convert", "draw"];

/// A folder with the samples, and `box.vtu`, which has three fields.
struct Folder(TempDir);

fn linear([x, y]: [f64; 2]) -> f64 {
    1.0 + x + 2.0 * y
}

/// The area of each triangle.
fn areas(data: &MeshData) -> impl Iterator<Item = f64> {
    data.triangles.iter().map(|triangle| {
        let [a, b, c] = triangle.map(|vertex| data.vertices[vertex as usize]);
        0.5 * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
    })
}

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/samples"))
            .unwrap()
            .flatten()
        {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        let data = MeshData::rectangle([0.0, 0.0], [2.0, 1.0], 0.08, Pattern::Equilateral).unwrap();
        let by_cell = |scale: f64| {
            (0..data.triangles.len()).map(|index| scale * (index % 2) as f64).collect()
        };
        let mut fields = vec![
            Field::new(
                "linear",
                FieldLocation::Vertices,
                1,
                data.vertices.iter().copied().map(linear).collect(),
            ),
            Field::new("density", FieldLocation::Cells, 1, by_cell(0.5)),
            Field::new("owner", FieldLocation::Cells, 1, by_cell(10.0)),
        ];
        fields[2].is_integer = true;
        MeshFile::new(data, fields).write(folder.path().join("box.vtu"), &Options::new()).unwrap();
        Self(folder)
    }

    fn run(&self, line: &str) -> Output {
        Command::new(PROGRAM).args(line.split(' ')).current_dir(&self.0).output().unwrap()
    }

    /// What a run that must succeed prints.
    fn text(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{line} --json"))).unwrap()
    }

    fn mesh(&self, name: &str) -> MeshFile {
        MeshFile::read(self.0.path().join(name), &Options::new()).unwrap()
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn get(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn help_has_examples_and_every_option() {
    let folder = Folder::new();
    let helps = COMMANDS.map(|command| folder.text(&format!("{command} --help")));
    for (command, help) in COMMANDS.iter().zip(&helps) {
        assert!(help.contains(&format!("Examples:\n  inlay {command} ")), "{help}");
    }
    let specs =
        Options::table().iter().filter(|topic| topic.0 != "Partitions").flat_map(|topic| topic.1);
    for spec in specs.filter(|spec| !spec.key.ends_with("_stride")) {
        assert!(
            helps.concat().contains(&format!("--{}", spec.key.replace('_', "-"))),
            "{}",
            spec.key
        );
    }
}

#[test]
fn info_describes_meshes_and_curves() {
    let files = &Folder::new().json("info gmsh_41.msh naca0012_lednicer.dat")["files"];
    assert_eq!((&files[0]["triangles"], &files[0]["boundary_edges"]), (&28.into(), &12.into()));
    assert_eq!(files[0]["regions"][1]["name"], "soft rubber");
    assert_eq!((&files[1]["points"], &files[1]["corners"]), (&24.into(), &1.into()));
}

#[test]
fn placing_a_curve_tags_it_and_carries_the_fields() {
    let folder = Folder::new();
    let mass = |file: &MeshFile| {
        areas(file.data())
            .zip(&file.fields[1].values)
            .map(|(area, value)| area * value)
            .sum::<f64>()
    };
    for command in ["insert", "conform"] {
        let summary =
            folder.json(&format!("{command} box.vtu wave.csv -o out.vtu -o out.svg --zoom curve"));
        let (old, new) = (folder.mesh("box.vtu"), folder.mesh("out.vtu"));
        assert_eq!(new.data().names.tags[&5], "wave");
        let edges = new.data().tagged_edges.iter().filter(|edge| edge.tag == 5).count();
        assert!(edges > 15 && summary["curves"][0]["edges"] == edges);
        assert_eq!(new.data().triangles == old.data().triangles, command == "conform");
        assert!(
            new.data().vertices.iter().zip(&new.fields[0].values).all(|(&point, value)| (linear(
                point
            )
                - value)
                .abs()
                < 1e-12)
        );
        assert!((mass(&new) - mass(&old)).abs() < 1e-12);
        assert!(new.fields[2].values.iter().all(|value| [0.0, 10.0].contains(value)));
        assert!(folder.get("out.svg").contains("After"));
    }
}

#[test]
fn options_reach_the_library() {
    let folder = Folder::new();
    let edges = |flags| {
        folder.json(&format!("insert box.vtu wave.csv {flags}"))["report"]["curve_edges"]
            .as_u64()
            .unwrap()
    };
    assert_eq!(edges("--keep-points"), 16);
    assert!(edges("--max-spacing 0.02") > 80);
    let check = folder.json("conform gmsh_22.msh wave.csv --check");
    assert!(check["curves"][0]["breaches"][0]["triangle"].is_u64());
}

#[test]
fn deforming_meets_its_targets_and_sizes() {
    let folder = Folder::new();
    let old = folder.mesh("box.vtu");
    folder.text("deform box.vtu --tag 3 --shift -0.02,0.03 -o lid.vtu");
    let new = folder.mesh("lid.vtu");
    let lid =
        old.data().tagged_edges.iter().find(|edge| edge.tag == 3).unwrap().vertices[0] as usize;
    assert_eq!(new.data().vertices[lid], [old.data().vertices[lid][0] - 0.02, 1.03]);
    assert_eq!(new.fields, old.fields);

    folder.put("targets.csv", "vertex;x;y\n1;-0,1;0\n");
    folder.text("deform gmsh_22.msh --targets targets.csv -o corner.msh");
    assert_eq!(folder.mesh("corner.msh").data().vertices[0], [-0.1, 0.0]);

    let summary = folder.json("deform box.vtu --size-field linear");
    assert!(summary["report"]["area_error_median"].as_f64().unwrap() < 0.02);
}

#[test]
fn generated_meshes_fill_their_domains() {
    let folder = Folder::new();
    let cases = [
        ("--rectangle -1,-1,2,1 --size 0.5 --pattern cartesian", 6.0),
        ("--rectangle -1,-1,2,1 --size 0.5 --refine 0,0,0.05", 6.0),
        ("--rectangle -1,-1,2,1 --size 0.5 --for-curve wave.csv", 6.0),
        ("lake.geojson --curve-part 1", 12.0),
    ];
    for (flags, area) in cases {
        folder.text(&format!("generate {flags} -o out.su2"));
        assert!((areas(folder.mesh("out.su2").data()).sum::<f64>() - area).abs() < 1e-9, "{flags}");
    }
}

#[test]
fn distributions_meet_their_hardpoints() {
    let folder = Folder::new();
    assert_eq!(
        folder.text("distribute --hardpoints 0,0.3,1 -n 5 --fit snap"),
        "0.0\n0.3\n0.5\n0.75\n1.0\n"
    );
    folder.text(
        "distribute naca0012_selig.dat -n 41 --first 0.01 --last 0.01 --point 0,0 -o out.csv",
    );
    let points = folder.get("out.csv");
    assert_eq!((points.lines().count(), points.lines().nth(20)), (41, Some("0.0,0.0")));
}

#[test]
fn converting_and_drawing_say_what_is_lost() {
    let folder = Folder::new();
    let summary = folder.json("convert box.vtu -o box.su2 -o box.msh");
    assert!(
        summary["notes"][0].as_str().unwrap().starts_with("box.su2: an SU2 mesh holds no fields")
    );
    assert_eq!(folder.mesh("box.msh").fields[0], folder.mesh("box.vtu").fields[0]);
    assert_eq!(folder.text("draw gmsh_22.msh wave.csv --tag joint -o a.svg --quiet"), "");
    assert!(folder.get("a.svg").contains("8: soft rubber"));
}

#[test]
fn each_kind_of_failure_has_its_code_and_writes_nothing() {
    let folder = Folder::new();
    folder.put("far.xy", "10 10\n11 11\n");
    folder.put(
        "flat.mesh",
        "MeshVersionFormatted 2 Dimension 2 Vertices 3 0 0 0 1 0 0 2 0 0 Triangles 1 1 2 3 0 End",
    );
    folder.put("out.msh", "old");
    let cases = [
        ("box.vtu wave.csv --min-angle 80", 2),
        ("box.vtu wave.csv --tag 1", 2),
        ("box.vtu wave.csv --fields ride", 2),
        ("absent.msh wave.csv", 3),
        ("box.vtu wave.csv -o absent/a.vtu", 3),
        ("flat.mesh wave.csv", 4),
        ("box.vtu far.xy", 5),
        ("box.vtu wave.csv --lock-region 0", 6),
        ("box.vtu wave.csv --max-vertices 10", 7),
    ];
    for (words, code) in cases {
        let output = folder.run(&format!("insert -o out.msh {words} --json"));
        let summary: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (output.status.code(), &summary["error"]["code"]),
            (Some(code), &code.into()),
            "{summary}"
        );
        assert!(output.stderr.starts_with(b"error: ") && folder.get("out.msh") == "old");
    }
    assert_eq!(folder.run("insert box.vtu wave.csv --min-angel 30").status.code(), Some(2));
}

#[cfg(target_os = "linux")]
#[test]
fn hostile_files_are_refused_under_a_memory_cap() {
    let folder = Folder::new();
    let inflated = |name: &str, old: &str, new: &str| {
        (name.to_owned(), folder.get(name).replacen(old, new, 1))
    };
    let files = [
        inflated("gmsh_22.msh", "$Nodes\n21", "$Nodes\n2000000000"),
        inflated("gmsh_41.msh", " 21 1 21", " 9000000000 1 21"),
        inflated("gmsh.mesh", " 21\n", " 2000000000\n"),
        inflated("gmsh.su2", "NPOIN= 21", "NPOIN= 2000000000"),
        inflated("square.node", "4 2 1 1", "4 2 2000000000 1"),
        inflated("gmsh.vtk", "POINTS 21", "POINTS 2000000000"),
        inflated("vtk_base64.vtu", "Points=\"21\"", "Points=\"2000000000\""),
        ("bomb.vtu".into(), bomb(&folder)),
        ("deep.vtu".into(), "<a>".repeat(1_000_000)),
        ("deep.json".into(), "{\"geometry\":".repeat(1_000_000)),
    ];
    for (name, content) in files {
        folder.put(&name, content);
        let script =
            ["-c", "ulimit -v 60000; ulimit -t 5; exec \"$0\" info \"$1\"", PROGRAM, &name];
        let output = Command::new("sh").args(script).current_dir(&folder.0).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(3 | 7)) && !message.contains("no memory"),
            "{name}: {message}"
        );
    }
}

/// A sound file that unpacks to 64 MB of zeros.
#[cfg(target_os = "linux")]
fn bomb(folder: &Folder) -> String {
    let data = MeshData::new(vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]], vec![[0, 1, 2]]);
    let zeros = Field::new("zeros", FieldLocation::Cells, 8_000_000, vec![0.0; 8_000_000]);
    let mut options = Options::new();
    options.set_integer("compress", 1).unwrap();
    MeshFile::new(data, vec![zeros]).write(folder.0.path().join("bomb.vtu"), &options).unwrap();
    folder.get("bomb.vtu")
}
