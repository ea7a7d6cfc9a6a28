use std::io::{Cursor, Write};

use super::*;

fn package(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn object(number: u32, surface: &Surface) -> String {
    let vertices = surface.vertices.iter().map(|at| format!(r#"<vertex x="{}" y="{}" z="{}"/>"#, at.x, at.y, at.z));
    let triangles = surface.triangles.iter().map(|[a, b, c]| format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#));
    let (vertices, triangles): (String, String) = (vertices.collect(), triangles.collect());
    format!(
        r#"<object id="{number}"><mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>"#
    )
}

fn model(unit: &str, objects: &str, items: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><model unit="{unit}"><resources>{objects}</resources><build>{items}</build></model>"#
    )
}

const MAIN: &str = "3D/3dmodel.model";
const ITEM: &str = r#"<item objectid="1"/>"#;

#[test]
fn objects_are_placed_by_their_components_and_items_in_millimetres() {
    let relationships = r#"<Relationships><Relationship Target="/3D/Plate.model" Type="x/3dmodel"/></Relationships>"#;
    let assembly = r#"<object id="1"><components>
        <component p:path="/3D/part.model" objectid="1" transform="1 0 0 0 1 0 0 0 2 5 0 0"/></components></object>"#;
    let items = r#"<item objectid="1" transform="0 1 0 -1 0 0 0 0 1 0 0 3"/><item objectid="1" printable="0"/>"#;
    let bytes = package(&[
        ("_rels/.rels", relationships),
        ("3D/plate.model", &model("centimeter", assembly, items)),
        ("3D/part.model", &model("centimeter", &object(1, &cube()), "")),
    ]);
    let (surface, remarks) = Surface::parse(&bytes, "3mf").unwrap();
    assert_solid(surface, 16_000.0, [0.0, 50.0, 30.0], 1e-12);
    assert!(remarks[0].contains("centimeter"));
}

#[test]
fn a_slicers_modifiers_are_no_part_of_the_body() {
    let modifier = moved(cube(), 1.0, [5.0, 0.0, 0.0]);
    let prusa = model("millimeter", &object(1, &together([cube(), modifier.clone()])), ITEM);
    let volumes = r#"<config><object id="1"><volume firstid="12" lastid="23">
        <metadata key="volume_type" value="ParameterModifier"/></volume></object></config>"#;
    let assembly =
        r#"<object id="1"><components><component objectid="2"/><component objectid="3"/></components></object>"#;
    let bambu = model("millimeter", &[object(2, &cube()), object(3, &modifier), assembly.into()].concat(), ITEM);
    let parts = r#"<config><object id="1"><part id="2" subtype="normal_part"/><part id="3" subtype="modifier_part"/></object></config>"#;
    for files in [
        [(MAIN, &prusa[..]), ("Metadata/Slic3r_PE_model.config", volumes)],
        [(MAIN, &bambu[..]), ("Metadata/model_settings.config", parts)],
    ] {
        let (surface, remarks) = Surface::parse(&package(&files), "3mf").unwrap();
        assert_solid(surface, 8.0, [0.0; 3], 1e-12);
        assert!(remarks[0].contains("modifiers"));
    }
    let negative =
        package(&[(MAIN, &bambu), ("Metadata/model_settings.config", &parts.replace("modifier", "negative"))]);
    assert!(parse(&negative, "3mf").unwrap_err().to_string().contains("negative part"));
}

#[test]
fn bad_packages_are_refused_by_their_cause() {
    let sound = model("millimeter", &object(1, &cube()), ITEM);
    let edited = |from: &str, to: &str| package(&[(MAIN, &sound.replacen(from, to, 1))]);
    for (bytes, cause) in [
        (b"solid".to_vec(), "no zip"),
        (edited("", "")[..200].to_vec(), "cut off"),
        (package(&[("notes.txt", "")]), "no 3D model"),
        (edited("</model>", ""), "ends early"),
        (edited("millimeter", "cubit"), "`cubit` is no unit"),
        (edited(r#"v1="0""#, r#"v1="8""#), "not there"),
        (edited(r#"x="1""#, r#"x="inf""#), "not a finite"),
        (edited(r#"objectid="1""#, r#"objectid="2""#), "object 2 is missing"),
        (edited("<mesh>", r#"<component objectid="1"/><mesh>"#), "part of itself"),
        (edited("<mesh>", "<mesh><b:beam/>"), "`beam`"),
        (edited(ITEM, ""), "no faces"),
    ] {
        let outcome = parse(&bytes, "3mf").map(drop);
        assert!(matches!(&outcome, Err(Error::Input(message)) if message.contains(cause)), "{cause}: {outcome:?}");
    }
}
