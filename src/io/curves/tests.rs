//! Tests of curve files.

use super::*;
use crate::io::tests::{options, sample, utf16};

fn read(content: impl AsRef<[u8]>, settings: &str) -> Result<CurveFile> {
    CurveFile::parse(content.as_ref(), &options(settings))
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let error = read(text, "").unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

fn rows(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    points.into_iter().map(|[x, y]| format!("{x} {y}\n")).collect()
}

fn circle(count: u32) -> impl Iterator<Item = [f64; 2]> {
    (0..count)
        .map(move |i| libm::sincos(std::f64::consts::TAU * f64::from(i) / f64::from(count)).into())
}

#[test]
fn columns_are_read_as_people_save_them() {
    let spellings = [
        "0 0.5\n1.25 -2\n1500 3",
        "0,0.5\r\n1.25,-2\r\n1500,3\r\n",
        "0, 0.5,\r1.25, -2,\r1500, 3,\r",
        "0\t0,5\n1,25\t-2\n1500\t3\n",
        "0 0,5\n1,25 -2\n1500 3\n",
        "sep=;\nx;y\n0;0,5\n1,25;\u{2212}2\n1.500,0;3\n;\n;\n",
        "\"0\",\"0,5\"\n\"1,25\",\"-2\"\n\"1500\",\"3\"\n",
        "\u{feff}Run 12 of 2024\n\n# x y\n 0.0D+00 5.0D-01 ! start\n% more\n 1.25d0 -2.\n +1.5E3 3\nEND\n",
        "NACA 0012\n3\n(0, 0.5)\n(1.25, -2)\n(1500, 3)\n",
        "0 0.5 7\n1.25 -2 7\n1500 3 7\n",
        "1 0 0.5\n2 1.25 -2\n3 1500 3\n",
        "name,Lat (deg),Lon (deg),depth\na,0.5,0,1\nb c,-2,1.25,\nd,3,1500,4\n",
        "# t x [m] y [m]\n0.1 0 0.5\n0.2 1.25 -2\n0.4 1500 3\n",
        "0 0.5\n\n1.25 -2\n\n1500 3\n\n",
        "| x | y |\n|---|---|\n| 0 | 0.5 |\n| 1.25 | -2 |\n| 1500 | 3 |\n",
        "[[0, 0.5], [1.25, -2], [1500, 3]]",
        ",0,1\n0,0,0.5\n1,1.25,-2\n2,1500,3\n",
        "0\t\t0.5\n1.25\t-2\n\t1500\t3\n",
        "NACA;2412;by;hand\n;0;0,5\n1,25;-2\n;1500;;3\n",
    ];
    for text in spellings {
        for content in [text.into(), utf16(text)] {
            let points =
                read(content, "").map(|file| file.points).map_err(|error| error.to_string());
            assert_eq!(points, Ok(vec![vec![[0.0, 0.5], [1.25, -2.0], [1500.0, 3.0]]]), "{text:?}");
        }
    }
}

#[test]
fn a_file_with_two_readings_names_the_option_that_settles_it() {
    let cases = [
        ("1,250 2,500\n3,750 1,000\n", "decimal_mark=comma", [1.25, 2.5]),
        ("1,250 2,500\n3,750 1,000\n", "decimal_mark=point", [1250.0, 2500.0]),
        ("0.1 2 3\n0.4 5 6\n", "columns=3,1", [3.0, 0.1]),
        ("a b c\n0.1 2 3\n0.4 5 6\n", "columns=B,c", [2.0, 3.0]),
        ("0 0\n1 0\n\n0 1\n1 1\n", "blank_rows=split", [0.0, 0.0]),
    ];
    for (text, setting, first) in cases {
        assert_refused(text, setting.split('=').next().unwrap());
        assert_eq!(read(text, setting).unwrap().points[0][0], first);
    }
}

#[test]
fn numbers_above_the_columns_are_not_taken_for_a_point() {
    let ring = rows(circle(40).skip(1)).replace(' ', ",");
    assert_eq!(read(format!("0,1\n{ring}"), "").unwrap().points[0].len(), 40);
    let far = "5.0,0.5\n5.5,0.25\n6.0,1e-05\n";
    assert_refused(&format!("0,1\n{far}"), "numbers the columns");
    for (first, count) in [("0.0,1.0", 4), ("x,y\n0,1", 4), ("#0,1", 3)] {
        assert_eq!(read(format!("{first}\n{far}"), "").unwrap().points[0].len(), count);
    }
    assert_eq!(read("0,1\n9,1\n9,2\n", "").unwrap().points[0].len(), 3);
}

#[test]
fn a_damaged_point_is_refused_with_its_line() {
    assert_refused("0.o 0\n1 0\n2 1\n", "line 1");
    assert_refused("x,y\n0,NA\n1,0\n2,1\n", "line 2");
    assert_refused("x,y\nabout 0,0\n1,0\n2,1\n", "line 2");
    assert_refused("0,0\n#DIV/0!,0\n2,1\n", "line 2");
    assert_eq!(read("~0 0.5\n1 0\n2 1\n", "").unwrap().notes.len(), 1);
    assert_refused("0 0\n1 0\noops\n2 1\n", "line 3");
    assert_refused("0 0\n1 0\n2 inf\n", "line 3");
    assert_refused("0 0\n1 0\n2 one\n", "line 3");
    assert_refused("0\t0\n1\t0\n2\tone\n", "\"2 one\"");
    assert_refused("0 0\n1 0\n2.5", "line 3");
    assert_refused("0 0\n1 0 2 1\n3 1\n", "line 2");
    assert_refused("x,y\n0,0\n(1.5),0\n2,1\n", "brackets");
    assert_refused("4\n0 0\n1 0\n", "cut short");
    assert_refused("1 1\n1 1\n", "distinct points");
    assert_refused(" \n", "empty");
    assert_refused("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", "a mesh");
}

#[test]
fn both_layouts_of_an_airfoil_are_one_curve() {
    let [selig, lednicer] = ["naca0012_selig.dat", "naca0012_lednicer.dat"]
        .map(|name| std::fs::read_to_string(sample(name)).unwrap());
    let expected = read(&selig, "").unwrap();
    assert!(expected.curve.is_closed() && expected.splines == 1);
    assert_eq!(expected.curve.corners(), [0.0]);
    for text in [
        lednicer.clone(),
        lednicer.replace("\n\n", "\n"),
        lednicer.replace("13. 13.", "12 14"),
        lednicer.replace("13. 13.", ""),
    ] {
        assert_eq!(read(text, "").unwrap().curve, expected.curve);
    }
    assert_refused(&lednicer.lines().take(22).collect::<Vec<_>>().join("\n"), "cut short");
    let blunt = read(selig.replacen("0.00000", "0.00100", 1), "").unwrap().curve;
    assert!(blunt.is_closed() && blunt.corners().len() == 2);
    assert_eq!(read(format!("{selig}999.0 999.0\n{}", &selig[10..]), "").unwrap().points.len(), 2);
}

#[test]
fn closure_corners_and_smoothness_are_detected_or_set() {
    let found = |text: &str, settings| {
        let file = read(text, settings).unwrap();
        (file.curve.is_closed(), file.curve.corners().len(), file.splines == 1)
    };
    let (round, half) = (rows(circle(40)), rows(circle(40).take(21)));
    assert_eq!(found(&round, ""), (true, 0, true));
    assert_eq!(found(&rows(circle(40).chain(circle(1))), ""), (true, 0, true));
    assert_eq!(found(&round, "closed=no curve_shape=polyline"), (false, 0, false));
    assert_eq!(found(&round, "corner_angle=5"), (true, 40, false));
    assert_eq!(found(&half, ""), (false, 0, true));
    assert_eq!(found(&half, "closed=yes"), (true, 2, true));
    assert_eq!(found(&rows(circle(6)), ""), (true, 6, false));
    let wedge = rows((-50..=50).map(f64::from).map(|t| [t.abs(), 0.02 * t]));
    assert_eq!(found(&wedge, ""), (false, 1, false));
    let ramp = rows((0..20).map(f64::from).map(|x| [x, 0.2 * (x - 10.0).max(0.0)]));
    assert_eq!(found(&ramp, ""), (false, 1, false));
}

#[test]
fn parts_are_found() {
    let ring = rows(circle(5).chain(circle(1)));
    for text in [
        format!("{ring}\n{ring}"),
        "0 0\n1 0\nNaN NaN\n0 1\n1 1\n".into(),
        "> a\n0 0\n1 0\n> b\n0 1\n1 1\n".into(),
        "2\n0 0\n1 0\n2\n0 1\n1 1\n".into(),
    ] {
        assert_eq!(read(&text, "").unwrap().points.len(), 2, "{text}");
        assert_eq!(read(&text, "curve_part=2").unwrap().points.len(), 1);
        assert!(read(&text, "curve_part=3").is_err());
    }
}

#[test]
fn geojson_gives_its_rings_and_lines() {
    let text = std::fs::read_to_string(sample("lake.geojson")).unwrap();
    let pieces: Vec<_> = read(&text, "")
        .unwrap()
        .curve
        .pieces()
        .map(|piece| (piece.is_closed(), piece.length()))
        .collect();
    assert_eq!(pieces, [(true, 14.0), (true, 4.0), (false, 5.0)]);
    assert_eq!(read(format!("[{text}]"), "").unwrap().points.len(), 3);
    assert_refused(&text[..200], "cut short");
    assert_refused(&text.replace("[4, 0]", "[4]"), "line 4");
    assert_refused(&"[".repeat(100_000), "recursion limit");
    assert_refused("{\"type\": \"Point\", \"coordinates\": [1, 2]}", "no LineString");
}

#[test]
fn rows_of_numbers_keep_their_bits() {
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
    let (path, table) =
        (folder.path().join("a.csv"), [[1.0, 0.1 + 0.2, -1e-300], [2.0, 1e22, 0.0]]);
    write_rows(&path, &table).unwrap();
    assert_eq!(read_rows(&path, &options).unwrap(), table);
    assert!(write_rows(folder.path().join("a.svg"), &table).is_err());
    assert!(read_rows::<2>(&path, &options).is_err());
    std::fs::write(&path, "size\n0,5\n2\n").unwrap();
    assert_eq!(read_rows(&path, &options).unwrap(), [[0.5], [2.0]]);
}
