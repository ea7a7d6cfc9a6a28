use egui::{Context, RawInput, Rect, Shape, vec2};

use super::{Figure, draw_cue, slide_scale, words_trouble};
use crate::progress::Progress;
use crate::scene::{Scene, presets};
use crate::simulation::{RunningOrder, Shooting, Simulation};
use crate::stokes::{Method, Quality};
use crate::store::Cache;
use crate::viewer::style;

/// Each text of a frame, with its ink's extent and its size as a share of the frame's height.
fn texts(context: &Context, shooting: &Shooting) -> Vec<(String, Rect, f32)> {
    let pixels = vec2(1920.0, 1080.0);
    let size = pixels / slide_scale(pixels, Figure::in_video(&shooting.cue.scene).len());
    let page = Rect::from_min_size(egui::Pos2::ZERO, size);
    let input = RawInput { screen_rect: Some(page), ..RawInput::default() };
    let mut output =
        context.run_ui(input, |ui| drop(draw_cue(ui.painter(), page, &shooting.cue, &shooting.simulation)));
    output.textures_delta.clear();
    let text = |clipped: egui::epaint::ClippedShape| {
        let Shape::Text(text) = clipped.shape else { return None };
        let share = text.galley.job.sections.first()?.format.font_id.size / size.y;
        let ink = text.visual_bounding_rect();
        assert!(
            !ink.is_positive() || clipped.clip_rect.expand(1.0).contains_rect(ink),
            "`{}` is cut",
            text.galley.text()
        );
        ink.is_positive().then(|| (text.galley.text().to_owned(), ink, share))
    };
    output.shapes.into_iter().filter_map(text).collect()
}

#[test]
fn every_lessons_text_is_large_enough_for_the_back_row_and_none_collides() {
    let (context, progress, mut faults) = (Context::default(), Progress::default(), Vec::new());
    style::install_font(&context);
    for (built_in, index) in presets::lessons() {
        let mut scene = built_in.scene(index);
        (scene.solver.method, scene.solver.quality) = (Method::BoundaryIntegral, Quality::Draft);
        let order = RunningOrder::new(vec![scene.clone()], &scene.video).unwrap();
        let frames = order.video.frame_count();
        let mut shooting = Shooting::new(order, Simulation::default(), Cache::default(), 0, &progress).unwrap();
        for frame in (0..8).map(|eighth| eighth * (frames - 1) / 7) {
            shooting.go_to(frame, &progress).unwrap();
            let texts = texts(&context, &shooting);
            assert!(texts.iter().any(|(text, ..)| *text == scene.title));
            for (k, (text, ink, share)) in texts.iter().enumerate() {
                // The numbered dots of the phase plane move over everything.
                let collides = |other: &&(String, Rect, f32)| {
                    other.1.intersects(*ink) && [text, &other.0].iter().all(|text| text.parse::<u8>().is_err())
                };
                if let Some(other) = texts[..k].iter().find(collides) {
                    faults.push(format!("{}, frame {frame}: `{text}` meets `{}`", scene.title, other.0));
                }
                if *share < 0.025 {
                    faults.push(format!("{}: `{text}` is {share} of the height", scene.title));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_caption_that_does_not_fit_is_warned_of() {
    let trouble = |caption: String| words_trouble(&[Scene { caption, ..Scene::default() }]);
    assert!(trouble("Short.".into()).is_empty() && !trouble("WWWW ".repeat(400)).is_empty());
}
