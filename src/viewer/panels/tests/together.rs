use super::*;

/// Mirror twins that feel each other, with nothing computed yet.
fn twins() -> Window {
    let mut window = open();
    for label in ["Compare", "Add mirror twin", "Feel each other and the walls"] {
        click(&mut window, label);
    }
    window
}

fn positions(window: &Window) -> Vec<[f64; 3]> {
    window.state().scene().disks.iter().map(|disk| disk.position).collect()
}

#[test]
fn the_switch_stands_the_bodies_apart_and_the_clock_waits_for_their_motion() {
    let mut window = twins();
    assert_eq!(positions(&window), [[-1.5, 0.0, 0.0], [1.5, 0.0, 0.0]]);
    assert_eq!(window.state().player.clock.cursor, 0.0);
    assert!(window.state_mut().finish_next_job());
    window.run_steps(12);
    let (session, known) = (window.state(), window.state().simulation().focused().trajectory.stop);
    assert!(session.moment().time > 0.0 && known > session.moment().time);

    window.state_mut().finish_jobs();
    assert!(window.state().simulation().focused().trajectory.stop >= 1200.0);
    click(&mut window, "Motion");
    assert!(window.query_by_label("Period").is_none() && window.query_by_label("Mean speed").is_some());
    click(&mut window, "Compare");
    click(&mut window, "Feel each other and the walls");
    assert_eq!(positions(&window), [[0.0; 3]; 2]);
    assert!(hand(&window).is_some());
}

#[test]
fn a_body_is_dragged_into_place_but_never_into_another() {
    let mut window = twins();
    change(&mut window, |scene| (scene.view.azimuth, scene.view.elevation) = (-90.0, 0.0));
    window.run_steps(2);
    let [first, second] =
        [1, 2].map(|body| window.get_by_label(&format!("Body {body} in the picture")).rect().center());
    button(&mut window, first, true);
    for step in 1..=20_u8 {
        window.event(Event::PointerMoved(first.lerp(second, f32::from(step) / 20.0)));
        window.step();
    }
    button(&mut window, second, false);
    let ([x, y, z], other) = (positions(&window)[0], positions(&window)[1]);
    assert!(x > -1.0 && x < 1.4 && [y, z] == [0.0; 2] && other == [1.5, 0.0, 0.0], "{x} {y} {z}");
    assert_eq!(window.state().scene().view.selected, 1);
    let held = window.get_by_label("Body 1 in the picture").rect().center();
    button(&mut window, held, true);
    window.event(Event::PointerMoved(held - vec2(0.0, 60.0)));
    window.step();
    button(&mut window, held - vec2(0.0, 60.0), false);
    assert!(positions(&window)[0][2] > 0.3, "{:?}", positions(&window));
    type_into(&mut window, "Start x3 value", "4");
    assert_eq!(positions(&window)[0][2], 4.0);
}

#[test]
fn every_added_body_finds_room_even_in_a_narrow_jar() {
    for vessel in [None, Some(crate::scene::Vessel { width_mm: 80.0, ..Default::default() })] {
        let mut window = open();
        change(&mut window, |scene| {
            (scene.units, scene.vessel, scene.interacting) = (Some(Default::default()), vessel, true)
        });
        for count in 2..=8 {
            change(&mut window, |scene| scene.add_disk(count % 2 == 0));
            if count == 4 {
                change(&mut window, |scene| scene.disks[0].position[1] += 0.1);
            }
            window.step();
        }
    }
}

#[test]
fn a_landing_fills_the_timeline_without_a_jump() {
    let mut window = open();
    for label in ["Compare", "Feel each other and the walls", "A floor"] {
        click(&mut window, label);
    }
    window.state_mut().finish_next_job();
    window.run_steps(30);
    let before = window.state().moment().time;
    window.state_mut().finish_jobs();
    let session = window.state();
    assert!(before > 0.0 && (session.moment().time / before - 1.0).abs() < 1e-9);
    let length = session.simulation().cycle * session.scene().playback.cycles;
    assert!((session.simulation().focused().trajectory.stop / length - 1.0).abs() < 1e-9);
}
