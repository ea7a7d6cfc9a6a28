use super::*;

#[test]
fn saving_asks_before_it_replaces_and_a_failed_open_keeps_the_scene() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let path = folder.path().join("θ lesson.ron");
    std::fs::write(&path, "(disks: [(radus: 1)])").unwrap();
    let before = window.state().scene.clone();
    press(&mut window, Modifiers::COMMAND, Key::O);
    type_into(&mut window, "File name", path.to_str().unwrap());
    assert!(window.query_by_label_contains("did you mean `radius`").is_some() && window.state().scene == before);
    click(&mut window, "Cancel");

    press(&mut window, Modifiers::COMMAND, Key::S);
    type_into(&mut window, "File name", path.to_str().unwrap());
    assert!(Scene::open(&path).is_err());
    click(&mut window, "Replace");
    assert_eq!((Scene::open(&path), window.state().origin()), (Ok(before), &Origin::File(path)));
}

#[test]
fn a_dropped_table_asks_for_its_unit_and_a_dropped_scene_opens() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            Ok(Vec::new())
        }
    }
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    for (name, text) in [("scene.ron", "(title: \"Dropped\")"), ("runs.CSV", "pitch,roll\n1,2\n1.1,1.5\n")] {
        std::fs::write(folder.path().join(name), text).unwrap();
        window.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(folder.path().join(name))));
        window.run_steps(3);
    }
    click(&mut window, "Radians");
    let session = window.state();
    assert_eq!(
        (&*session.scene.title, session.simulation.measured().unwrap().0.runs[0].points[0].pitch_deg.round()),
        ("Dropped", 57.0)
    );
}

#[test]
fn the_data_exports_hold_what_the_window_shows() {
    let (mut window, folder) = (open_with_worker(), tempfile::tempdir().unwrap());
    let session = window.state_mut();
    session.scene.units = Some(Default::default());
    session.wait_until_idle();
    let mut export = |task, name: &str| {
        session.perform(task, &folder.path().join(name), false).unwrap();
        assert_eq!(session.perform(task, &folder.path().join(name), false), Err(Refusal::NeedsConsent));
        std::fs::read(folder.path().join(name)).unwrap()
    };
    let table = String::from_utf8(export(FileTask::Trajectory, "path.csv")).unwrap();
    let last: Vec<f64> = table.lines().last().unwrap().split(',').filter_map(|cell| cell.parse().ok()).collect();
    assert!(table.starts_with("t_s,x1_mm") && (1.0..1.4).contains(&(-last[3] / last[0])));
    assert!(
        String::from_utf8(export(FileTask::Plot(crate::picture::plot::Figure::PhasePlane), "plane.svg"))
            .unwrap()
            .contains(">right-handed<")
    );
    assert!(export(FileTask::Solid { radius_mm: 15.0, thickness_mm: 0.8 }, "disk.stl").len() > 10_000);
    export(FileTask::Matrix, "matrix.json");
    assert_eq!(
        crate::scene::matrix_file::read_matrix(&folder.path().join("matrix.json")),
        Ok(session.simulation.focused().matrix.resistance)
    );
}

#[test]
fn the_last_scene_and_the_theme_return_at_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    let start = || {
        Session::new(Start {
            resume: true,
            memory: Some(folder.path().to_owned()),
            ..Start::standalone(Scene::default())
        })
        .unwrap()
    };
    let mut first = start();
    first.open(Origin::Preset("twins".into())).unwrap();
    first.release_at(33.0, 44.0);
    first.preferences.theme = Theme::Light;
    first.settle(true);
    first.close();
    let second = start();
    assert_eq!(
        (&second.scene, second.origin(), second.preferences.theme, second.is_edited()),
        (&first.scene, first.origin(), Theme::Light, true)
    );
}
