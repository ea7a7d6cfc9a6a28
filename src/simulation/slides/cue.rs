//! A slide at one moment of its playing. The window and the film both show these, so they cannot differ.

use super::morph::{disks_between, ease, end_of, swept};
use crate::body::wrap_deg;
use crate::error::{Error, Result, require};
use crate::scene::{Camera, Entrance, Scene, Span, Swept, VideoCamera, limits};
use crate::simulation::Simulation;
use crate::stokes::{Method, Quality, Settings};

/// In seconds. Neither takes more than a third of a short slide.
const FADE: f64 = 0.5;
const MORPH: f64 = 2.0;
/// How long a sweep's end stays on show before the window plays it again.
const PAUSE: f64 = 2.0;
/// A seamless loop has this many cycles of path on either side of the disk.
const LOOP_MARGIN: f64 = 10.0;

pub(crate) struct Cue {
    /// With this moment's disks, camera and caption.
    pub scene: Scene,
    pub time: f64,
    pub time_per_second: f64,
    /// Whether the disks' shapes or releases are on the move, and whether their shapes are.
    pub is_sweeping: bool,
    pub is_bending: bool,
    /// The angle or the bend that a sweep moves.
    pub swept: Option<Swept>,
    /// Whether it is a loop, which nothing may date.
    pub is_seamless: bool,
    pub longest_caption: String,
    /// How faint the title and the caption still are, from 1 to 0.
    pub faintness: [f64; 2],
    /// The seconds for which the slide has more to show, if nobody turns it.
    pub lasts: f64,
    /// Why the slide cannot be played as it asks.
    pub trouble: Option<Error>,
}

/// How much of the last slide's picture still covers a slide.
pub(crate) fn fade(slide: &Scene, seconds: f64) -> f64 {
    if slide.video.enter == Entrance::Cut { 0.0 } else { 1.0 - ease(seconds / fade_length(slide)) }
}

fn fade_length(slide: &Scene) -> f64 {
    FADE.min(slide.video.seconds / 3.0)
}

/// New words wait until the old ones have all but gone, since neither can be read through the other.
fn faintness(slide: &Scene, previous: &Scene, seconds: f64) -> [f64; 2] {
    let late = fade(slide, seconds - 0.8 * fade_length(slide));
    let pairs =
        [(&*slide.title, &*previous.title), (slide.caption_at(0.0), previous.caption_at(previous.video.seconds))];
    pairs.map(|(new, old)| if new == old { 0.0 } else { late })
}

impl Cue {
    /// Updates the simulation to match. Whoever wants final matrices for `scene` gets them, and asks again.
    pub fn at(slide: &Scene, previous: Option<&Scene>, seconds: f64, simulation: &mut Simulation) -> Result<Self> {
        let video = slide.video;
        let faintness = previous.map_or([0.0; 2], |previous| faintness(slide, previous, seconds));
        let previous = previous.filter(|_| video.enter != Entrance::Cut && !video.seamless).map(end_of);
        let entrance = MORPH.min(video.seconds / 3.0);
        let morphs_from =
            previous.as_ref().filter(|previous| video.enter == Entrance::Morph && can_morph(previous, slide));
        let wait = if morphs_from.is_some() { entrance } else { 0.0 };
        let length = video.seconds - wait;
        // The frame after the last would repeat the first, so a video of whole cycles loops without a stutter.
        let elapsed = (seconds - wait).max(0.0) / length;

        let mut scene = slide.clone();
        scene.caption = slide.caption_at(seconds).to_owned();
        if let Some(sweep) = video.sweep {
            let last_frame = (length - video.frames_per_second().recip()).max(1e-9);
            scene.disks[0] = swept(slide.disks[0].clone(), sweep, (elapsed * length / last_frame).min(1.0));
        }
        if let Some(from) = morphs_from.filter(|_| seconds < wait) {
            scene.disks = disks_between(&from.disks, &scene.disks, ease(seconds / wait))?;
        }
        aim_camera(&mut scene, previous.as_ref(), seconds / entrance, elapsed);
        let is_sweeping = video.sweep.is_some() || seconds < wait;
        let is_bending = video.sweep.is_some_and(|sweep| sweep.of.changes_shape())
            || morphs_from.is_some_and(|from| {
                seconds < wait && from.disks.iter().zip(&slide.disks).any(|(a, b)| a.shape() != b.shape())
            });
        if is_bending && scene.solver.tank.is_none() {
            // Each frame has its own body. The boundary integral is exact enough to be final, and takes milliseconds.
            scene.solver = Settings { method: Method::BoundaryIntegral, quality: Quality::Standard, ..scene.solver };
        }
        simulation.update(&scene)?;

        let span = match video.span {
            Span::Playback => scene.playback.cycles_per_second() * length,
            Span::Cycles(cycles) => cycles * (simulation.period / simulation.cycle),
            Span::Time(time) => time / simulation.cycle,
        };
        let mut cue = Self {
            time: 0.0,
            time_per_second: span * simulation.cycle / length,
            is_sweeping,
            is_bending,
            swept: video.sweep.map(|sweep| sweep.of),
            is_seamless: false,
            longest_caption: slide.captions().max_by_key(|text| text.chars().count()).cloned().unwrap_or_default(),
            faintness,
            lasts: video.seconds,
            trouble: require_fewer_cycles(span).err(),
            scene,
        };
        let span = span.min(*limits::VIDEO_CYCLES.end());
        match video.seamless.then(|| require_repetition(slide, simulation)) {
            Some(Ok(())) => cue.run_round(span, elapsed, simulation),
            trouble => {
                cue.trouble = cue.trouble.take().or(trouble.and_then(Result::err));
                cue.run_on(span, elapsed, length, simulation);
            }
        }
        simulation.update(&cue.scene)?;
        Ok(cue)
    }

    fn run_on(&mut self, span: f64, elapsed: f64, length: f64, simulation: &mut Simulation) {
        let (video, playback) = (self.scene.video, self.scene.playback);
        let end = video.start + span;
        if video.sweep.is_some() {
            self.lasts += PAUSE;
        } else if span > 0.0 {
            // A lecturer who is still talking gets the rest of the timeline.
            self.lasts += ((playback.cycles - end).max(0.0) * length / span).min(*limits::SECONDS.end());
        }
        let cursor = (video.start + span * if video.sweep.is_some() { elapsed.min(1.0) } else { elapsed })
            .min(end.max(playback.cycles));
        // A video longer than the longest timeline draws the stretch of path around the present.
        let longest = *limits::CYCLES.end();
        let first = if end <= longest { 0.0 } else { (10.0 * (cursor / 10.0).floor() - 0.5 * longest).max(0.0) };
        simulation.window = (!playback.reverses).then(|| [first, first + end.clamp(playback.cycles, longest)]);
        let is_over = simulation.comes_to_an_end() && cursor > playback.cycles;
        self.time = if is_over { playback.cycles } else { cursor } * simulation.cycle;
    }

    /// Covers whole cycles, while each path turns back by as much as its disk turns in them.
    fn run_round(&mut self, span: f64, elapsed: f64, simulation: &mut Simulation) {
        let cycles = span.round().max(1.0);
        let cursor = LOOP_MARGIN + self.scene.video.start + elapsed * cycles;
        for (disk, fall) in self.scene.disks.iter_mut().zip(&simulation.falls) {
            let per_cycle = fall.trajectory.turn_per_period_deg().filter(|_| !fall.trajectory.is_helix());
            let turn = elapsed * wrap_deg(cycles * per_cycle.unwrap_or(0.0));
            disk.yaw += if disk.mirrored { turn } else { -turn };
        }
        // Whatever tells how far the disk has come cannot repeat.
        let view = &mut self.scene.view;
        view.depth_scale = false;
        view.ghosts = false;
        view.plots.retain(|plot| plot.repeats());
        if view.camera == Camera::Overview {
            view.camera = Camera::Follow;
        }
        simulation.window = Some([cursor - LOOP_MARGIN, cursor + LOOP_MARGIN]);
        self.time = cursor * simulation.cycle;
        self.is_seamless = true;
    }
}

/// A flow, a cloud or a group takes too long to follow a changing shape, and one body cannot become another.
fn can_morph(from: &Scene, to: &Scene) -> bool {
    from.disks.iter().map(|disk| &disk.body).eq(to.disks.iter().map(|disk| &disk.body))
        && to.flow.is_none()
        && to.cloud.is_none()
        && !to.interacting
}

/// The camera eases over from where the last slide left it, by `arrival` from 0 to 1.
fn aim_camera(scene: &mut Scene, previous: Option<&Scene>, arrival: f64, elapsed: f64) {
    let view = &mut scene.view;
    if scene.video.camera != VideoCamera::AsOnScreen {
        view.camera = Camera::Follow;
    }
    if scene.video.camera == VideoCamera::Circling {
        view.azimuth += 360.0 * elapsed;
    }
    if let Some(from) = previous.map(|previous| &previous.view).filter(|_| arrival < 1.0) {
        let left = 1.0 - ease(arrival);
        view.azimuth += left * wrap_deg(from.azimuth - view.azimuth);
        view.orbit(0.0, left * (from.elevation - view.elevation));
        view.approach((from.zoom / view.zoom).powf(left));
    }
}

fn require_fewer_cycles(span: f64) -> Result<()> {
    let most = *limits::VIDEO_CYCLES.end();
    require!(span <= most, "the video would cover {span:.1e} cycles, and the limit is {most}; shorten its span");
    Ok(())
}

fn require_repetition(slide: &Scene, simulation: &Simulation) -> Result<()> {
    let remedy = "so it cannot loop seamlessly; change that, or leave the loop off";
    require!(slide.cloud.is_none(), "a cloud never repeats, {remedy}");
    require!(slide.vessel.is_none(), "a run in a vessel comes to an end, {remedy}");
    require!(slide.video.sweep.is_none(), "a sweep ends elsewhere than it began, {remedy}");
    require!(!slide.playback.reverses, "gravity is reversed on the way, {remedy}");
    for (fall, number) in simulation.falls.iter().zip(1..) {
        require!(fall.trajectory.period().is_some(), "the motion of disk {number} does not repeat, {remedy}");
        require!(
            (fall.trajectory.cycle() / simulation.cycle - 1.0).abs() < 1e-3,
            "the disks' periods differ, {remedy}"
        );
    }
    Ok(())
}
