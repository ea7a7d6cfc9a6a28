#[cfg(feature = "viewer")]
mod render;

use std::path::PathBuf;

use super::lectures::Named;
use super::scene_args::SceneArgs;
use super::terminal::say;
use crate::error::{Error, Result};
use crate::numbers::{parse_number, parse_seconds};
use crate::scene::lecture::{require_room_for, slide_name};
use crate::scene::{Scene, SlideRange, Span, Theme, VideoCamera, Views};

/// Render a video, a GIF, a still or numbered PNGs, without a display
///
/// A scene's `video` section holds every choice; these flags override it. Several scenes or a lecture make one film,
/// and the flags then apply to every slide.
#[derive(clap::Args)]
#[group(skip)]
#[command(
    after_help = "Examples:\n  diskfall export --preset twins -o twins.mp4 --size 1920x1080 --cycles 2 --views all\n  diskfall export --preset helix -o helix.png --start 2.5 --theme light\n  diskfall export flat.ron bent.ron -o both.mp4\n  diskfall export --lecture story -o story.mp4 --subtitles story.vtt"
)]
pub(super) struct Args {
    /// A .mp4, .gif or .png file, or a folder for numbered PNGs
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// A built-in lecture or a lecture file; `diskfall lectures` lists them
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["file", "preset"])]
    lecture: Option<PathBuf>,
    /// Only this slide, or a range such as 2-4
    #[arg(long, value_name = "N|N-M", value_parser = SlideRange::parse)]
    slides: Option<SlideRange>,
    /// Also write the titles and captions: with their times as .vtt or .srt, or as a transcript in .txt. May be repeated
    #[arg(long, value_name = "FILE")]
    subtitles: Vec<PathBuf>,
    /// In pixels, up to 7680x4320; or 720p, 1080p, 4k, square or portrait
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<(u32, u32)>,
    /// Frames a second, up to 240; also 23.976, 29.97 and 59.94
    #[arg(long, value_name = "N", value_parser = parse_rate)]
    fps: Option<f64>,
    /// The length of the video, or of each slide; up to an hour in all
    #[arg(long, value_name = "S", value_parser = parse_seconds, allow_hyphen_values = true)]
    seconds: Option<f64>,
    /// Cover this many cycles of the motion
    #[arg(long, value_name = "N", value_parser = parse_number, allow_hyphen_values = true)]
    cycles: Option<f64>,
    /// Cover this much of the model's time
    #[arg(long, value_name = "T", value_parser = parse_number, allow_hyphen_values = true, conflicts_with = "cycles")]
    duration: Option<f64>,
    /// Begin this many cycles after the release
    #[arg(long, value_name = "CYCLES", value_parser = parse_number, allow_hyphen_values = true)]
    start: Option<f64>,
    /// For a .png: show the frame this many seconds into the film
    #[arg(long, value_name = "S", value_parser = parse_seconds, allow_hyphen_values = true)]
    at: Option<f64>,
    /// Cover whole cycles, and end where the video began
    #[arg(long = "loop")]
    seamless: bool,
    /// Which views appear
    #[arg(long)]
    views: Option<Views>,
    /// The colours
    #[arg(long)]
    theme: Option<Theme>,
    /// How the camera moves
    #[arg(long)]
    camera: Option<VideoCamera>,
    /// Leave the background of a PNG clear
    #[arg(long)]
    transparent: bool,
    /// Replace the scene's title
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// Replace the scene's caption
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    caption: Option<String>,
    /// For the window: print progress as lines, and stop when standard input closes
    #[arg(long, hide = true)]
    supervised: bool,
    #[command(flatten)]
    scene: SceneArgs,
    /// More scene files, to follow the first in one film
    #[arg(value_name = "MORE")]
    more: Vec<PathBuf>,
}

fn parse_size(text: &str) -> Result<(u32, u32)> {
    let text = text.trim().to_lowercase();
    let named =
        crate::scene::Video::SIZES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&text)).map(|(_, size)| size);
    let typed = || {
        text.split_once(['x', '×'])
            .and_then(|(width, height)| Some((width.trim().parse().ok()?, height.trim().parse().ok()?)))
    };
    named.or_else(typed).ok_or_else(|| {
        Error::Input(format!("'{text}' is not a size; write it like 1280x720, up to the limit of 7680x4320"))
    })
}

/// Takes 30000/1001 too, as other video programs do.
fn parse_rate(text: &str) -> Result<f64> {
    let text = text.to_lowercase();
    let text = text.trim_end_matches("fps");
    let Some((frames, seconds)) = text.split_once('/') else { return parse_number(text) };
    Ok((1e3 * parse_number(frames)? / parse_number(seconds)?).round() / 1e3)
}

impl Args {
    fn slides(&self) -> Result<Vec<Scene>> {
        let flags = &self.scene;
        require_room_for(self.more.len() + 1)?;
        let scenes: Vec<Result<Scene>> = match self.lecture.as_deref().map(Named::find).transpose()? {
            Some(named) => {
                let is_built_in = matches!(named, Named::BuiltIn(_));
                let with_flags = |(index, scene): (usize, Scene)| {
                    let name = slide_name(index, &scene);
                    if is_built_in { flags.applied_to_lesson(scene) } else { flags.applied_to(scene) }
                        .map_err(|error| error.within(name))
                };
                named.lecture().scenes().into_iter().enumerate().map(with_flags).collect()
            }
            None if flags.file().is_none() => vec![flags.applied_to_lesson(flags.origin().scene()?)],
            None => {
                let more = self.more.iter().map(|file| flags.applied_to(Scene::open(file)?));
                [flags.scene()].into_iter().chain(more).collect()
            }
        };
        let scenes = self.slides.unwrap_or(SlideRange::all_of(scenes.len())).pick(&scenes)?;
        let slides: Vec<Scene> = scenes.into_iter().map(|scene| self.applied_to(scene?)).collect::<Result<_>>()?;
        let doubts = slides.iter().flat_map(|slide| [slide.doubts_about_words(), slide.doubts_about_units()].concat());
        doubts.collect::<std::collections::BTreeSet<_>>().into_iter().for_each(say);
        Ok(slides)
    }

    fn applied_to(&self, mut scene: Scene) -> Result<Scene> {
        let video = &mut scene.video;
        video.size = self.size.unwrap_or(video.size);
        video.fps = self.fps.unwrap_or(video.fps);
        video.seconds = self.seconds.unwrap_or(video.seconds);
        video.start = self.start.unwrap_or(video.start);
        video.span = self.cycles.map(Span::Cycles).or(self.duration.map(Span::Time)).unwrap_or(video.span);
        video.views = self.views.unwrap_or(video.views);
        video.theme = self.theme.unwrap_or(video.theme);
        video.camera = self.camera.unwrap_or(video.camera);
        video.seamless |= self.seamless;
        video.transparent |= self.transparent;
        video.titles |= self.title.is_some() || self.caption.is_some();
        scene.title = self.title.clone().unwrap_or(scene.title);
        if let Some(caption) = &self.caption {
            scene.caption = caption.clone();
            scene.later_captions.clear();
        }
        scene.typeset_words();
        scene.check().map(|()| scene)
    }

    #[cfg(not(feature = "viewer"))]
    pub fn run(self, _: &super::terminal::Terminal) -> Result<()> {
        self.slides().and(Err(super::without_viewer()))
    }
}
