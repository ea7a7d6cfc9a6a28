use super::*;
use crate::error::Error;

fn complaint(text: &str) -> String {
    match Scene::parse(text, "lesson.ron") {
        Err(Error::Input(message)) => message,
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_preset_is_a_whole_lesson_and_every_file_is_a_lecture() {
    for name in presets::names() {
        let scene = presets::scene(name).unwrap();
        assert!([&scene.title, &scene.caption, &scene.answer].iter().all(|text| !text.is_empty()), "{name}");
        assert!(scene.exercise.contains('?'), "{name}");
    }
    assert_eq!(
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/presets")).unwrap().count(),
        presets::lectures().len()
    );
}

#[test]
fn random_scenes_survive_a_round_trip() {
    let mut random = fastrand::Rng::with_seed(6);
    for name in presets::names().collect::<Vec<_>>().repeat(10) {
        let mut scene = presets::scene(name).unwrap();
        scene.title = (0..12)
            .map(|_| {
                if random.bool() {
                    random.char(..)
                } else {
                    random.choice("\"\\\n):,/*".chars().collect::<Vec<_>>()).unwrap()
                }
            })
            .collect();
        scene.disks[0] = ReleasedBody {
            radius: 0.5 / random.f64(),
            pitch: 1e3 * random.f64() - 500.0,
            roll: random.f64().powi(99),
            ..scene.disks[0].clone()
        };
        scene.video.span = Span::Time(1e6 * random.f64());
        scene.solver.tank = random
            .bool()
            .then(|| 6.0 + random.f64())
            .filter(|_| scene.vessel.is_none() && scene.floor.is_none() && !scene.has_mesh());
        assert_eq!(Scene::parse(&scene.to_ron().unwrap(), "round trip"), Ok(scene));
    }
}

#[test]
fn mangled_text_is_refused_or_gives_a_sound_scene() {
    let mut random = fastrand::Rng::with_seed(7);
    let pieces =
        ["(", ")", "[", ",", ":", "\"", "NaN", "inf", "-", "1e999", "é", "\n", "/*", "99999999999", "None", ""];
    for name in presets::names().collect::<Vec<_>>().repeat(150) {
        let mut text: Vec<char> = presets::scene(name).unwrap().to_ron().unwrap().chars().collect();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..text.len() - 5);
            text.splice(start..start + random.usize(..5), random.choice(pieces).unwrap().chars());
        }
        match Scene::parse(&text.into_iter().collect::<String>(), "mangled.ron") {
            Ok(scene) => assert_eq!(scene.check(), Ok(())),
            Err(error) => assert!(error.to_string().starts_with("mangled.ron"), "{error}"),
        }
    }
}

#[test]
fn a_mistake_gets_its_file_line_field_and_remedy() {
    for (text, expected) in [
        ("(\n disks: [(\n radus: 1)])", "lesson.ron:3: unknown field `radus`; did you mean `radius`?"),
        ("(\n solver: (quality: fien))", "lesson.ron:2, field `quality`: unknown value `fien`; did you mean `fine`?"),
        ("(disks: [\n(radius: 1),\n(radius: 0.3)])", "lesson.ron:3, field `radius`: radius 0.3 is too tight"),
        ("(disks: [\n(pitch: NaN)])", "lesson.ron:2, field `pitch`: pitch NaN is not a finite angle"),
        ("(disks: [\n(radius: 0,5)])", "lesson.ron:2, field `radius`: a number has a decimal comma"),
        ("(disks: [\n(roll: \"up\")])", "lesson.ron:2, field `roll`"),
        ("(\n\nsolver: (tank: 5))", "lesson.ron:3, field `tank`: tank side 5 is too small"),
        ("(version: 2, holograms: true)", "lesson.ron has format version 2"),
    ] {
        assert!(complaint(text).starts_with(expected), "{}", complaint(text));
    }
}

#[test]
fn deep_nesting_overflows_no_stack() {
    for opening in ["(", "[", "Some(", "/*", "(view:"] {
        for start in ["", "(disks:", "(units:", "(title:"] {
            assert!(complaint(&format!("{start}{}", opening.repeat(150_000))).starts_with("lesson.ron:1"));
        }
    }
}

#[test]
fn the_first_formats_scene_still_loads_whole() {
    let scene = Scene::parse(include_str!("../../tests/data/scene-v1.ron"), "fixture").unwrap();
    assert_eq!((scene.disks[0].radius, scene.disks[1].radius, scene.solver.tank), (0.6, f64::INFINITY, Some(160.0)));
    assert_eq!(
        (scene.video.span, scene.video.sweep),
        (Span::Cycles(2.0), Some(Sweep { of: Swept::Pitch, to: 70.0, eased: false }))
    );
    assert_eq!(
        (scene.units.unwrap().viscosity, scene.flow.unwrap().show, scene.view.plots.len()),
        (5.0, FlowView::Pressure, 5)
    );
}

#[test]
fn the_first_formats_lecture_still_loads_whole_and_survives_saving() {
    let lecture = lecture::Lecture::parse(include_str!("../../tests/data/lecture-v1.ron"), "fixture").unwrap();
    let [first, second] = &lecture.scenes()[..] else { panic!("{lecture:?}") };
    assert_eq!((first.caption_at(1.9), first.caption_at(2.0), first.view.path), ("Flat", "Bent", false));
    assert_eq!((second.video.enter, second.video.seamless, second.video.fps), (Entrance::Morph, true, 29.97));
    assert!(second.measured.as_ref().unwrap().table.is_some());

    let folder = tempfile::tempdir().unwrap();
    lecture.save(&folder.path().join("copy.ron"), false).unwrap();
    assert_eq!(lecture::Lecture::open(&folder.path().join("copy.ron")), Ok(lecture));
}

#[test]
fn a_bad_lecture_is_refused_with_its_slide_or_its_limit() {
    for (text, expected) in [
        (
            "(slides: [(), (scene: (title: \"Two\",\ndisks: [(radius: 0.2)]))])",
            "slide 2 (\"Two\"): talk.ron:2, field `radius`",
        ),
        (&format!("(slides: [{}])", "(),".repeat(201)), "201 slides are over the limit of 200"),
        ("(slides: [])", "has no slides"),
        ("(version: 9, slides: [(hologram: 1)])", "format version 9"),
    ] {
        let message = lecture::Lecture::parse(text, "talk.ron").unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert!(complaint("(slides: [()])").contains("--lecture"));
}
