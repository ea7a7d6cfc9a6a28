use super::*;
use crate::scene::{Entrance, ReleasedBody};
use crate::simulation::{Cue, fade};

fn cue(slide: &Scene, previous: Option<&Scene>, seconds: f64) -> Cue {
    Cue::at(slide, previous, seconds, &mut Simulation::default()).unwrap()
}

#[test]
fn a_morph_bends_the_last_slides_disk_while_the_camera_eases_and_time_waits() {
    let mut flat =
        Scene { disks: vec![ReleasedBody { radius: f64::INFINITY, ..ReleasedBody::default() }], ..Scene::default() };
    flat.view.azimuth = 25.0;
    let mut bent = Scene::default();
    bent.video.enter = Entrance::Morph;
    let cues = [0.0, 1.0, 2.0, 3.0].map(|seconds| cue(&bent, Some(&flat), seconds));
    assert_eq!(cues.each_ref().map(|cue| cue.scene.disks[0].radius), [f64::INFINITY, 1.0, 0.5, 0.5]);
    assert_eq!(cues.each_ref().map(|cue| cue.scene.view.azimuth), [25.0, -15.0, -55.0, -55.0]);
    assert_eq!(cues.each_ref().map(|cue| cue.time > 0.0), [false, false, false, true]);
}

#[test]
fn a_caption_gives_way_to_a_later_one() {
    let slide = Scene { caption: "one".into(), later_captions: vec![(4.0, "two".into())], ..Scene::default() };
    assert_eq!([3.9, 4.0].map(|seconds| cue(&slide, None, seconds).scene.caption), ["one", "two"]);
}

#[test]
fn new_words_wait_for_the_old_to_fade_and_the_same_words_stay() {
    let slide = |caption: &str| Scene { title: "same".into(), caption: caption.into(), ..Scene::default() };
    let (old, new) = (slide("old"), slide("new"));
    for seconds in (0..20).map(|step| 0.05 * f64::from(step)) {
        let [title, caption] = cue(&new, Some(&old), seconds).faintness;
        assert!(title == 0.0 && fade(&new, seconds).min(1.0 - caption) < 0.05, "{seconds}");
    }
    assert_eq!(cue(&new, Some(&old), 1.0).faintness, [0.0; 2]);
    assert_eq!(cue(&new, None, 0.0).faintness, [0.0; 2]);
}
