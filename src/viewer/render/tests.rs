use super::*;
use crate::export::video::Frame;
use crate::progress::Progress;
use crate::scene::{Scene, presets};
use crate::simulation::{RunningOrder, Shooting, Simulation};
use crate::stokes::Method;
use crate::store::Cache;
use crate::viewer::panels::Panels;
use crate::viewer::session::Session;
use crate::viewer::{Film, Start, style};

const SIZE: [u32; 2] = [480, 320];

/// The window's frames, at half scale.
struct Window {
    session: Session,
    panels: Panels,
    context: egui::Context,
    /// For the next frame.
    events: Vec<egui::Event>,
}

impl Window {
    fn paused() -> Self {
        let mut session = Session::without_worker(Start::standalone(Scene::default()));
        session.player.clock.playing = false;
        let context = egui::Context::default();
        style::install_font(&context);
        Self { panels: Panels::new(&session), session, context, events: Vec::new() }
    }

    fn page(&mut self) -> Page {
        Page::offscreen(&self.context, SIZE, 0.5, |ui| {
            ui.input_mut(|input| input.events.append(&mut self.events));
            self.panels.show(ui, &mut self.session)
        })
    }

    /// With how often the device had to be replaced.
    fn picture(&mut self, renderer: &mut Renderer<Readback>) -> (Frame, usize) {
        for restarts in 0.. {
            if let Attempt::Done(()) = renderer.draw(self.page()).unwrap()
                && let Attempt::Done(frame) = renderer.read().unwrap()
            {
                return (frame, restarts);
            }
        }
        unreachable!("a renderer gives up with an error")
    }
}

fn renderer() -> Renderer<Readback> {
    Renderer::new(SIZE).unwrap().0
}

fn lose_device(renderer: &Renderer<Readback>) {
    renderer.working.as_ref().unwrap().1.gpu.device.destroy();
}

#[track_caller]
fn assert_same_picture(now: &Frame, before: &Frame) {
    let pixels = now.chunks(4).zip(before.chunks(4)).zip(0..);
    let changed: Vec<_> =
        pixels.filter(|((now, before), _)| now != before).map(|(_, k)| [k % SIZE[0], k / SIZE[0]]).collect();
    assert!(changed.is_empty(), "{} pixels differ, from {:?} to {:?}", changed.len(), changed[0], changed.last());
}

#[test]
fn drawing_only_what_changed_gives_the_same_pixels_as_drawing_everything() {
    let (mut window, mut running) = (Window::paused(), renderer());
    let changes: [fn(&mut Session); 6] = [
        |_| {},
        |session| session.player.clock.cursor = 0.3,
        |session| session.change(|scene| scene.disks[0].radius = 0.8).unwrap(),
        |session| session.tell("Something new to say.".into()),
        |session| session.change(|scene| scene.view.phase_plane = false).unwrap(),
        |session| session.preferences.theme = crate::scene::Theme::Light,
    ];
    let mut last = Frame::new();
    for change in changes {
        change(&mut window.session);
        let [.., (picture, _)] = [(); 4].map(|()| window.picture(&mut running));
        assert!(picture != last && picture.chunks(4).collect::<std::collections::HashSet<_>>().len() > 100);
        assert_same_picture(&picture, &window.picture(&mut renderer()).0);
        last = picture;
    }
}

#[test]
fn a_presented_slide_fades_from_the_last_one() {
    let (mut window, mut renderer) = (Window::paused(), renderer());
    window.session.open(crate::scene::Origin::Preset("bend".into())).unwrap();
    window.session.player.is_presenting = true;
    let mut frame_after = |keys: &[egui::Key]| {
        let pressed = |&key| egui::Event::Key {
            key,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Default::default(),
        };
        window.events = keys.iter().map(pressed).collect();
        window.picture(&mut renderer).0
    };
    let [.., before] = [(); 4].map(|()| frame_after(&[]));
    let mut frames = vec![frame_after(&[egui::Key::PageDown])];
    frames.extend((0..40).map(|_| frame_after(&[])));
    // The camera and the words are still on the move, so only what has come to rest is compared.
    let is_at_rest = |&byte: &usize| frames[30..].iter().all(|frame| frame[byte] == frames[40][byte]);
    let change = |byte: usize, frame: &Frame| f64::from(frame[byte]) - f64::from(before[byte]);
    let telling: Vec<_> =
        (0..before.len()).filter(is_at_rest).filter(|&byte| change(byte, &frames[40]).abs() > 40.0).collect();
    let median_share = |frame: &Frame| {
        let mut shares: Vec<f64> =
            telling.iter().map(|&byte| change(byte, frame) / change(byte, &frames[40])).collect();
        shares.sort_by(f64::total_cmp);
        shares[shares.len() / 2]
    };
    let shares: Vec<f64> = frames.iter().map(median_share).collect();
    assert!(shares[0] < 0.02 && (0.4..0.6).contains(&shares[15]), "{shares:?}");
}

#[test]
fn a_lost_device_is_replaced_and_draws_the_very_same_picture_until_it_fails_too_often() {
    let (mut window, mut renderer) = (Window::paused(), renderer());
    // In the very frame that makes the meshes and fills the font's texture.
    lose_device(&renderer);
    assert_eq!(window.picture(&mut renderer).1, 1);
    let [.., (before, _)] = [(); 4].map(|()| window.picture(&mut renderer));
    for _ in 0..5 {
        lose_device(&renderer);
        let (picture, restarts) = window.picture(&mut renderer);
        assert_same_picture(&picture, &before);
        assert_eq!(restarts, 1);
    }
    lose_device(&renderer);
    assert!(renderer.draw(window.page()).is_err_and(|error| error.to_string().contains("could not be restarted")));
}

#[test]
fn a_film_whose_device_is_lost_with_frames_on_their_way_has_the_same_frames() {
    let film = || {
        let mut scene = presets::scene("helix").unwrap();
        scene.solver.method = Method::BoundaryIntegral;
        scene.video.size = SIZE.into();
        let order = RunningOrder::new(vec![scene.clone()], &scene.video).unwrap();
        Film::new(Shooting::new(order, Simulation::default(), Cache::default(), 0, &Progress::default()).unwrap())
            .unwrap()
    };
    let [sound, shaken] = [None, Some(2)].map(|lost_after| {
        let (mut film, mut frames) = (film(), Vec::new());
        let device = film.renderer.working.as_ref().unwrap().1.gpu.device.clone();
        let keep = |frame| {
            frames.push(frame);
            if lost_after == Some(frames.len()) {
                device.destroy();
            }
            Ok(())
        };
        film.play(0..6, &Progress::default(), keep).unwrap();
        assert_eq!(film.shooting.remarks.iter().any(|remark| remark.contains("was lost")), lost_after.is_some());
        frames
    });
    assert!(sound.len() == 6 && sound[0] != sound[1]);
    sound.iter().zip(&shaken).for_each(|(sound, shaken)| assert_same_picture(shaken, sound));
}
