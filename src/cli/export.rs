use std::path::PathBuf;

use super::scene_args::SceneArgs;
use super::terminal::{Terminal, print, say};
use crate::error::{Error, Result};
use crate::numbers::parse_number;
use crate::progress::Progress;
use crate::scene::{Scene, Span, Theme, VideoCamera, Views};

/// Render a video, a GIF, a still or numbered PNGs, without a display
///
/// The scene's `video` section holds every choice; these flags override it.
#[derive(clap::Args)]
#[group(skip)]
#[command(
    after_help = "Examples:\n  diskfall export --preset twins -o twins.mp4 --size 1920x1080 --cycles 2 --views all\n  diskfall export --preset helix -o helix.png --start 2.5 --theme light"
)]
pub(super) struct Args {
    /// A .mp4, .gif or .png file, or a folder for numbered PNGs
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// In pixels, up to 7680x4320; or 720p, 1080p, 4k, square or portrait
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<(u32, u32)>,
    /// Frames a second, up to 240; also 23.976, 29.97 and 59.94
    #[arg(long, value_name = "N", value_parser = parse_rate)]
    fps: Option<f64>,
    /// The video's length, up to an hour
    #[arg(long, value_name = "S", value_parser = parse_number, allow_hyphen_values = true)]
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
    let Some((frames, seconds)) = text.split_once('/') else { return parse_number(text) };
    Ok((1e3 * parse_number(frames)? / parse_number(seconds)?).round() / 1e3)
}

impl Args {
    fn scene(&self) -> Result<Scene> {
        let mut scene = self.scene.scene_with_own_words()?;
        let video = &mut scene.video;
        video.size = self.size.unwrap_or(video.size);
        video.fps = self.fps.unwrap_or(video.fps);
        video.seconds = self.seconds.unwrap_or(video.seconds);
        video.start = self.start.unwrap_or(video.start);
        video.span = self.cycles.map(Span::Cycles).or(self.duration.map(Span::Time)).unwrap_or(video.span);
        video.views = self.views.unwrap_or(video.views);
        video.theme = self.theme.unwrap_or(video.theme);
        video.camera = self.camera.unwrap_or(video.camera);
        video.transparent |= self.transparent;
        video.titles |= self.title.is_some() || self.caption.is_some();
        scene.title = self.title.clone().unwrap_or(scene.title);
        scene.caption = self.caption.clone().unwrap_or(scene.caption);
        scene.check().map(|()| scene)
    }

    fn step<T>(&self, terminal: &Terminal, label: &str, work: impl FnOnce(&Progress) -> Result<T>) -> Result<T> {
        if self.supervised {
            terminal.watching(|fraction| drop(print(format_args!("{label} {fraction}"))), work)
        } else {
            terminal.with_bar(label, work)
        }
    }

    #[cfg(not(feature = "viewer"))]
    pub fn run(self, _: &Terminal) -> Result<()> {
        self.scene().and(Err(super::without_viewer()))
    }

    #[cfg(feature = "viewer")]
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        use crate::export::video::{Destination, Format};
        use crate::simulation::Simulation;
        use crate::simulation::shot::Shot;

        let (mut scene, format) = (self.scene()?, Format::of(&self.output)?);
        let simulation = Simulation::with_matrix(self.scene.matrix()?);
        let remarks = format.adapt(&mut scene.video)?;
        let destination = Destination::create(&self.output, self.scene.force)?;
        remarks.into_iter().for_each(say);
        if self.supervised {
            let progress = terminal.progress.clone();
            std::thread::spawn(move || {
                std::io::copy(&mut std::io::stdin(), &mut std::io::sink()).ok();
                progress.cancel();
            });
        }
        let count = format.frame_count(&scene.video);
        let shot =
            self.step(terminal, "Solving", |progress| Shot::new(scene, simulation, self.scene.cache(), progress))?;
        let remarks: std::collections::BTreeSet<_> =
            shot.simulation.falls.iter().flat_map(|fall| fall.remarks()).collect();
        remarks.into_iter().for_each(say);
        shot.simulation.measured().into_iter().for_each(super::measured::say_how_it_was_read);
        let film = crate::viewer::Film(shot);
        film.glyph_warning().into_iter().for_each(say);
        film.words_trouble().into_iter().for_each(say);
        self.step(terminal, "Rendering", |progress| film.record(count, destination, progress))?;
        say(format_args!("Wrote {} ({count} frame{}).", self.output.display(), if count == 1 { "" } else { "s" }));
        Ok(())
    }
}
