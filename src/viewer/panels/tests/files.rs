use super::*;
use crate::viewer::session::Opened;

#[test]
fn saving_asks_before_it_replaces_and_a_failed_open_keeps_the_scene() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let path = folder.path().join("θ lesson.ron");
    std::fs::write(&path, "(disks: [(radus: 1)])").unwrap();
    let before = window.state().scene().clone();
    press(&mut window, Modifiers::COMMAND, Key::O);
    type_into(&mut window, "File name", path.to_str().unwrap());
    assert!(window.query_by_label_contains("did you mean `radius`").is_some() && *window.state().scene() == before);
    click(&mut window, "Cancel");

    press(&mut window, Modifiers::COMMAND, Key::S);
    type_into(&mut window, "File name", path.to_str().unwrap());
    assert!(Scene::open(&path).is_err());
    click(&mut window, "Replace");
    assert_eq!((Scene::open(&path), &window.state().contents().origin), (Ok(before), &Origin::File(path)));
}

#[test]
fn a_dropped_table_is_previewed_and_corrected_and_a_dropped_scene_opens() {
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
    for (name, text) in [("scene.ron", "(title: \"Dropped\")"), ("runs.CSV", "pitch,b\n1,2\n1.1,1.5\n")] {
        std::fs::write(folder.path().join(name), text).unwrap();
        window.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(folder.path().join(name))));
        window.run_steps(3);
    }
    assert!(window.query_by_label_contains("its columns are pitch, b").is_some());
    click(&mut window, "Column 2");
    click(&mut window, "roll");
    assert!(window.query_by_label_contains("degrees or radians").is_some());
    click(&mut window, "Radians");
    assert!(window.query_by_label("radians (as asked)").is_some() && window.state().scene().measured.is_none());
    click(&mut window, "Use these runs");
    let session = window.state();
    assert_eq!(
        (&*session.scene().title, session.simulation().measured().unwrap().0.runs[0].points[0].pitch_deg.round()),
        ("Dropped", 57.0)
    );
}

#[test]
fn a_tables_unit_of_time_is_corrected_in_its_preview() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let path = folder.path().join("run.csv");
    std::fs::write(&path, "time,pitch (deg),roll (deg)\n0,50,90\n1000,51,80\n2000,52,70\n").unwrap();
    click(&mut window, "Experiment");
    click(&mut window, "Open a table…");
    type_into(&mut window, "File name", path.to_str().unwrap());
    click(&mut window, "ms");
    click(&mut window, "Use these runs");
    assert_eq!(window.state().simulation().measured().unwrap().0.runs[0].times, [0.0, 1.0, 2.0]);
}

#[test]
fn the_data_exports_hold_what_the_window_shows() {
    let (mut window, folder) = (open_with_worker(), tempfile::tempdir().unwrap());
    change(&mut window, |scene| scene.units = Some(Default::default()));
    let session = window.state_mut();
    wait_until_idle(session);
    let mut export = |task, name: &str| {
        session.perform(task, &folder.path().join(name), false).unwrap();
        assert_eq!(session.perform(task, &folder.path().join(name), false).err(), Some(Obstacle::NeedsConsent));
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
        crate::store::read_matrix(&folder.path().join("matrix.json")),
        Ok(session.simulation().focused().matrix.resistance)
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
    first.change(|scene| scene.disks[0].roll = 44.0).unwrap();
    first.preferences.theme = Theme::Light;
    first.close();
    let second = start();
    assert_eq!(
        (second.scene(), &second.contents().origin, second.preferences.theme, second.contents().is_edited()),
        (first.scene(), &first.contents().origin, Theme::Light, true)
    );
}

#[test]
fn the_first_releases_remembered_state_returns_whole() {
    let (folder, scene) = (tempfile::tempdir().unwrap(), include_str!("../../../../tests/data/scene-v1.ron"));
    let mut scene = Scene::parse(scene, "fixture").unwrap();
    scene.measured = None;
    std::fs::write(folder.path().join("window.ron"), "((theme:light,zoom:1.2),Preset(\"twins\"))").unwrap();
    scene.save(&folder.path().join("last-scene.ron"), false).unwrap();
    let memory = Some(folder.path().to_owned());
    let session = Session::without_worker(Start { resume: true, memory, ..Start::standalone(quick_scene()) });
    assert_eq!((session.scene(), &session.contents().origin), (&scene, &Origin::Preset("twins".into())));
    assert_eq!((session.preferences.theme, session.preferences.zoom), (Theme::Light, 1.2));
}

#[test]
fn the_second_releases_remembered_lecture_and_slide_return_whole() {
    let (folder, kept) =
        (tempfile::tempdir().unwrap(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/state-07e94df"));
    for file in std::fs::read_dir(kept).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let memory = Some(folder.path().to_owned());
    let mut session = Session::without_worker(Start { resume: true, memory, ..Start::standalone(quick_scene()) });
    let own = session.contents().own.clone();
    assert_eq!((&session.notice, session.preferences.theme, session.preferences.zoom), (&None, Theme::Light, 1.1));
    assert_eq!((&*own.lecture.title, own.lecture.slides.len()), ("Kept by 07e94df", 7));
    assert!(own.is_unsaved() && own.file.as_ref().is_some_and(|file| file.ends_with("talk.ron")));
    assert_eq!((session.contents().slide(), &*session.scene().title), (Some(0), "A wedge and a cube"));
    assert_eq!(session.simulation().falls[0].body.mesh().map(|mesh| mesh.name()), Some("wedge.obj"));
    for (index, slide) in own.lecture.slides.iter().enumerate() {
        session.open(Origin::Slide(index)).unwrap();
        assert_eq!((&session.scene().title, &session.scene().disks), (&slide.scene.title, &slide.scene.disks));
    }
}

#[test]
fn a_quoted_name_gets_its_extension_and_enter_confirms_from_anywhere() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let quoted = format!("\"{}\"", folder.path().join("week 1.5").display());
    press(&mut window, Modifiers::COMMAND, Key::S);
    window.event(Event::Text(quoted.clone()));
    window.run_steps(2);
    // The first Enter only leaves the title's field.
    type_into(&mut window, "Title", "Week one");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    press(&mut window, Modifiers::NONE, Key::Enter);
    assert_eq!(Scene::open(&folder.path().join("week 1.5.ron")).unwrap().title, "Week one");

    change(&mut window, |scene| scene.title.clear());
    press(&mut window, Modifiers::COMMAND, Key::O);
    type_into(&mut window, "File name", &quoted);
    assert_eq!(window.state().scene().title, "Week one");
}

#[test]
fn a_bare_name_keeps_the_chosen_video_format() {
    let mut window = open();
    let first_folder = window.state().host.path_from("fall").with_file_name("");
    press(&mut window, Modifiers::COMMAND, Key::E);
    let folder_name = format!("fall{}", std::path::MAIN_SEPARATOR);
    for (format, expected) in [("MP4", "fall.mp4"), ("Numbered PNGs", &folder_name), ("Looping GIF", "fall.gif")] {
        click(&mut window, format);
        window.get_by_role_and_label(Role::TextInput, "File name").focus();
        window.run_steps(2);
        press(&mut window, Modifiers::COMMAND, Key::A);
        window.event(Event::Text("fall".into()));
        window.run_steps(2);
        assert!(window.query_by_label(&first_folder.join(expected).display().to_string()).is_some());
    }
}

#[test]
fn without_a_chooser_the_dialog_lists_the_suitable_files() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    std::fs::create_dir(folder.path().join("term")).unwrap();
    for name in ["term/Lesson.RON", "term/notes.doc"] {
        std::fs::write(folder.path().join(name), "(title: \"Listed\")").unwrap();
    }
    press(&mut window, Modifiers::COMMAND, Key::O);
    window.event(Event::Text(folder.path().display().to_string()));
    window.run_steps(2);
    click(&mut window, "Browse…");
    click(&mut window, &format!("term{}", std::path::MAIN_SEPARATOR));
    assert!(window.query_by_label("notes.doc").is_none());
    click(&mut window, "Lesson.RON");
    press(&mut window, Modifiers::NONE, Key::Enter);
    assert_eq!(window.state().scene().title, "Listed");
}

#[test]
fn the_export_dialogs_warnings_go_with_their_causes() {
    let mut window = open();
    let can_export = |window: &Window| !window.get_by_label("Export").accesskit_node().is_disabled();
    press(&mut window, Modifiers::COMMAND, Key::E);
    for (typed, complaint) in [("soon", "not a time"), ("9999", "outside its limits")] {
        type_into(&mut window, "Seconds value", typed);
        assert!(window.query_by_label_contains(complaint).is_some() && !can_export(&window));
        type_into(&mut window, "Seconds value", "5");
        assert!(window.query_by_label_contains(complaint).is_none() && can_export(&window));
    }
    type_into(&mut window, "Frame rate value", "60");
    click(&mut window, "Looping GIF");
    assert!(window.query_by_label_contains("GIF cannot play").is_some() && !can_export(&window));
    click(&mut window, "MP4");
    assert!(window.query_by_label_contains("GIF cannot play").is_none() && can_export(&window));
}

#[test]
fn an_undo_and_a_preference_are_kept_at_once() {
    let folder = tempfile::tempdir().unwrap();
    let start = || {
        let memory = Some(folder.path().to_owned());
        Session::without_worker(Start { resume: true, memory, ..Start::standalone(quick_scene()) })
    };
    let mut session = start();
    for pitch in [30.0, 40.0] {
        session.change(|scene| scene.disks[0].pitch = pitch).unwrap();
        session.update(false).unwrap();
    }
    session.undo().unwrap();
    session.update(false).unwrap();
    assert_eq!(start().scene().disks[0].pitch, 30.0);
    session.preferences.theme = Theme::Light;
    session.update(false).unwrap();
    assert_eq!(start().preferences.theme, Theme::Light);
}

#[test]
fn the_export_size_and_rate_stay_from_lesson_to_lesson() {
    let mut window = open();
    press(&mut window, Modifiers::COMMAND, Key::E);
    click(&mut window, "1080p");
    type_into(&mut window, "Frame rate value", "29.97");
    click(&mut window, "Cancel");
    press(&mut window, Modifiers::NONE, Key::PageDown);
    let session = window.state();
    assert_eq!((session.scene().video.size, session.scene().video.rate()), ((1920, 1080), (30_000, 1001)));
    assert!(!session.contents().is_edited());
}

#[test]
fn the_windows_table_reads_back_to_the_same_runs_and_keeps_its_greek_for_excel() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let (session, path) = (window.state_mut(), folder.path().join("twins.csv"));
    session.change(|scene| scene.title = "Pitch θ, roll φ".into()).unwrap();
    session.change(|scene| scene.add_disk(true)).unwrap();
    session.perform(FileTask::Trajectory, &path, false).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().starts_with("\u{feff}t,x1"));

    let Ok(Opened::Table(opened)) = session.perform(FileTask::OpenMeasurements, &path, false) else { panic!() };
    let measured = opened.0.read(&opened.1).unwrap();
    assert_eq!((measured.runs.len(), measured.remarks.len()), (2, 0));
    for (run, fall) in measured.runs.iter().zip(&session.simulation().falls) {
        assert_eq!(run.points.len(), 2001);
        for (point, &time) in run.points.iter().zip(&run.times) {
            assert!((point.up_in_body() - fall.trajectory.at(time).up_in_body).norm() < 1e-9);
        }
    }
}

#[test]
fn a_bare_name_goes_to_the_folder_of_the_last_file_even_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let start = || {
        let start = Start { memory: Some(folder.path().join("state")), ..Start::standalone(quick_scene()) };
        window_on(Session::without_worker(start), TALL, 1.0)
    };
    for name in [folder.path().join("first").display().to_string(), "second".into()] {
        let mut window = start();
        press(&mut window, Modifiers::COMMAND, Key::S);
        type_into(&mut window, "File name", &name);
        assert!(window.query_by_label("Show in folder").is_some());
    }
    assert!(folder.path().join("first.ron").exists() && folder.path().join("second.ron").exists());
}

#[test]
fn only_the_host_uses_files_threads_clocks_and_other_programs() {
    let viewer = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/viewer");
    let mut waiting = ["frame", "panels", "session"].map(|folder| viewer.join(folder)).to_vec();
    let mut files_read = 0;
    while let Some(path) = waiting.pop() {
        if path.file_stem().unwrap() == "tests" {
            continue;
        }
        waiting.extend(std::fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        files_read += 1;
        for word in
            ["std::fs", "std::env", "std::thread", "std::process", "Instant", ".is_dir()", ".exists()", "Output::"]
        {
            assert!(!text.contains(word), "{} has {word}", path.display());
        }
    }
    assert!(files_read > 30);
}
