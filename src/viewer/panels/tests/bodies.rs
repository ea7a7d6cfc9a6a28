use super::*;
use crate::body::MeshBody;
use crate::scene::{Cloud, Flow, FlowView};

const WEDGE: &str = "v 0 0 0\nv 30 0 0\nv 0 20 0\nv 5 3 10\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 3 4\n";

fn finish_jobs(window: &mut Window) {
    window.state_mut().finish_jobs();
    window.run_steps(2);
}

#[test]
fn a_dropped_mesh_falls_and_its_scene_opens_without_the_file() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let (mesh, scene) = (folder.path().join("wedge.OBJ"), folder.path().join("scene.ron"));
    std::fs::write(&mesh, WEDGE).unwrap();
    window.state_mut().perform(FileTask::to_open(&mesh), &mesh, false).unwrap();
    window.run_steps(3);
    assert!(
        window.query_by_label_contains("Taken as a solid, which weighs by its volume. Repairs: turned 1").is_some()
    );
    assert!(window.query_by_label("Curvature value").is_none() && window.state().scene().caption.is_empty());

    window.state_mut().perform(FileTask::SaveScene, &scene, false).unwrap();
    std::fs::remove_file(&mesh).unwrap();
    assert_eq!(Scene::open(&scene).unwrap(), *window.state().scene());

    click(&mut window, "Back to the disk");
    assert!(window.state().simulation().focused().body.can_bend());
    press(&mut window, Modifiers::COMMAND, Key::Z);
    assert_eq!(window.state().simulation().focused().body.mesh().map(MeshBody::name), Some("wedge.OBJ"));
}

#[test]
fn how_a_mesh_was_read_is_corrected_in_the_shape_tab() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let path = folder.path().join("wedge.obj");
    std::fs::write(&path, WEDGE).unwrap();
    window.state_mut().perform(FileTask::OpenBody, &path, false).unwrap();
    let body = |window: &Window| window.state().simulation().focused().body.mesh().unwrap().clone();
    let as_read = body(&window);
    for label in ["Shape", "a sheet", "its y"] {
        click(&mut window, label);
    }
    assert!(as_read.is_solid() && !body(&window).is_solid() && body(&window).facts().up == crate::body::BodyUp::Y);
    click(&mut window, "a solid");
    click(&mut window, "its z");
    assert_eq!(body(&window).content(), as_read.content());
}

#[test]
fn a_large_mesh_is_read_while_the_window_carries_on_and_never_lands_in_another_scene() {
    let (mut window, folder) = (open_with_worker(), tempfile::tempdir().unwrap());
    let (sound, broken) = (folder.path().join("sound.obj"), folder.path().join("broken.obj"));
    let padding = "# a comment\n".repeat(100_000);
    std::fs::write(&sound, format!("{padding}{WEDGE}")).unwrap();
    std::fs::write(&broken, format!("{padding}{WEDGE}f 1 2 9\n")).unwrap();
    change(&mut window, |scene| scene.solver.quality = crate::Quality::Draft);
    let session = window.state_mut();

    session.perform(FileTask::OpenBody, &broken, false).unwrap();
    wait_until_idle(session);
    assert!(session.notice.as_ref().is_some_and(|notice| notice.is_error && notice.text.contains("broken.obj")));

    session.perform(FileTask::OpenBody, &sound, false).unwrap();
    assert!(session.host.is_busy() && !session.scene().has_mesh());
    wait_until_idle(session);
    assert_eq!(session.simulation().focused().body.mesh().map(MeshBody::name), Some("sound.obj"));

    session.perform(FileTask::OpenBody, &sound, false).unwrap();
    session.open(Origin::Preset("twins".into())).unwrap();
    assert!(session.host.mesh_being_read().is_none() && !session.scene().has_mesh());
}

#[test]
fn every_view_of_a_solid_and_of_a_sheet_can_be_drawn() {
    for name in ["cube", "bowl"] {
        let mut window = open();
        change(&mut window, |scene| {
            scene.solver.quality = crate::Quality::Draft;
            scene.disks[0].body = Some(MeshBody::built_in(name).unwrap());
            (scene.view.forces, scene.view.ghosts) = (true, true);
            scene.view.plots = Plot::all()[..4].into();
            scene.units = Some(Default::default());
        });
        finish_jobs(&mut window);
        for show in [FlowView::Speed, FlowView::Pressure, FlowView::Traction, FlowView::Mesh] {
            change(&mut window, |scene| scene.flow = Some(Flow { show, ..Flow::default() }));
            finish_jobs(&mut window);
            assert!(window.state().simulation().flow().is_some());
        }
        change(&mut window, |scene| (scene.flow, scene.cloud) = (None, Some(Cloud { count: 10, seed: 1 })));
        finish_jobs(&mut window);
        assert!(
            window.state().simulation().illustrations.clouds.is_some() && refusals::messages(&window.ctx).is_empty()
        );
    }
}

#[test]
fn a_meshs_mirror_twin_falls_along_the_mirrored_path() {
    let mut window = open();
    change(&mut window, |scene| {
        scene.solver.quality = crate::Quality::Draft;
        scene.disks[0].body = Some(MeshBody::built_in("corkscrew").unwrap());
        scene.add_disk(true);
    });
    finish_jobs(&mut window);
    let [own, twin] = [0, 1].map(|index| window.state().simulation().falls[index].trajectory.at(100.0));
    let mirrored = |vector: nalgebra::Vector3<f64>| vector.component_mul(&nalgebra::Vector3::new(-1.0, 1.0, 1.0));
    assert!(
        (mirrored(own.position) - twin.position).norm() < 0.1
            && (mirrored(own.up_in_body) - twin.up_in_body).norm() < 0.1
    );
}

#[test]
fn a_mesh_dropped_on_a_lesson_falls_alone_and_its_angles_are_those_on_the_map() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let mesh = folder.path().join("wedge.obj");
    std::fs::write(&mesh, WEDGE).unwrap();
    window.state_mut().open(crate::scene::Origin::Preset("twins".into())).unwrap();
    window.state_mut().perform(FileTask::OpenBody, &mesh, false).unwrap();
    window.run_steps(3);
    let [fall] = &window.state().simulation().falls[..] else { panic!("the lesson's disks stayed") };
    for sample in &fall.orbit {
        let angles = fall.trajectory.angles_as_mapped(&sample.pose);
        assert_eq!([angles.pitch_deg, angles.roll_deg], [sample.phase.x, sample.phase.y]);
        assert!(angles.lab_from_body().angle_to(&sample.pose.lab_from_body) < 1e-6);
    }
}
