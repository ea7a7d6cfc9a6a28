//! The command line: one file for each subcommand.

mod bodies;
mod cache;
mod experiment;
mod export;
mod figures;
mod lectures;
mod measured;
mod orbit;
mod presets;
mod resistance;
mod scene_args;
mod terminal;
mod trajectory;
mod validate;
#[cfg(windows)]
mod windows_console;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::scene_args::SceneArgs;
use self::terminal::{Terminal, say};
use crate::error::{Error, Result};

const EXAMPLES: &str = "Examples:
  diskfall                                          open the window
  diskfall --preset twins                           open a lesson
  diskfall --body mine.stl                          drop any shape
  diskfall resistance --radius 0.5 --json           the 6×6 matrix
  diskfall orbit --pitch 0.4pi --roll 72            period, turn and handedness
  diskfall trajectory --preset star --duration 2000 --samples 500 -o star.csv
  diskfall export --preset helix -o helix.mp4 --size 1920x1080 --seconds 20
  diskfall export --lecture story -o story.mp4      the paper's story as a film
  diskfall figures -o figures --only portrait";

/// Watch a U-shaped disk sink along left- or right-handed spirals.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Open the window on a built-in lecture or a lecture file; `diskfall lectures` lists them
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["file", "preset"])]
    lecture: Option<PathBuf>,
    #[command(flatten)]
    window: SceneArgs,
}

#[derive(Subcommand)]
enum Command {
    Resistance(resistance::Args),
    Orbit(orbit::Args),
    Trajectory(trajectory::Args),
    Export(Box<export::Args>),
    Presets(presets::Args),
    Lectures(lectures::Args),
    Bodies(bodies::Args),
    Validate(validate::Args),
    Figures(figures::Args),
    Cache(cache::Args),
}

/// Runs the `diskfall` program on the process's arguments. It takes over Ctrl-C and the panic hook.
pub fn run() -> ExitCode {
    #[cfg(windows)]
    windows_console::attach();
    let arguments = parse_in_any_case();
    // A fault in this program or in a graphics driver gets a plain message too.
    std::panic::set_hook(Box::new(|panic| {
        say(format_args!("diskfall: internal error: {}", panic.payload_as_str().unwrap_or("unknown")))
    }));
    let outcome = std::panic::catch_unwind(|| dispatch(arguments, &Terminal::new()));
    let Err(error) = outcome.unwrap_or_else(|_| {
        Err(Error::Failed("stopped; please report the error above, with the command that caused it".into()))
    }) else {
        return ExitCode::SUCCESS;
    };
    say(format_args!("diskfall: {error}"));
    #[cfg(windows)]
    windows_console::show_if_unprinted(&error.to_string());
    ExitCode::from(if matches!(error, Error::Input(_)) { 2 } else { 1 })
}

/// `--quality Fine` is as good as `--quality fine`.
fn parse_in_any_case() -> Arguments {
    let in_any_case = |command: clap::Command| {
        command.mut_args(|flag| if flag.get_action().takes_values() { flag.ignore_case(true) } else { flag })
    };
    let matches = in_any_case(Arguments::command()).mut_subcommands(in_any_case).get_matches();
    Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
}

fn dispatch(arguments: Arguments, terminal: &Terminal) -> Result<()> {
    match arguments.command {
        None => open_window(&arguments.window, arguments.lecture, terminal),
        Some(Command::Resistance(args)) => args.run(terminal),
        Some(Command::Orbit(args)) => args.run(terminal),
        Some(Command::Trajectory(args)) => args.run(terminal),
        Some(Command::Export(args)) => args.run(terminal),
        Some(Command::Presets(args)) => args.run(),
        Some(Command::Lectures(args)) => args.run(),
        Some(Command::Bodies(args)) => args.run(),
        Some(Command::Validate(args)) => args.run(terminal),
        Some(Command::Figures(args)) => args.run(terminal),
        Some(Command::Cache(args)) => args.run(),
    }
}

#[cfg(feature = "viewer")]
fn open_window(args: &SceneArgs, lecture: Option<PathBuf>, terminal: &Terminal) -> Result<()> {
    use self::lectures::Named;
    use crate::scene::lecture::Lecture;
    use crate::scene::{Origin, presets};

    // A desktop that opens a file with this program does not know what is in it.
    let name = lecture.or_else(|| args.file().filter(|file| Lecture::is_in(file)).map(PathBuf::from));
    let resume = name.is_none() && args.is_empty();
    let (origin, scene, lecture) = match name.as_deref().map(Named::find).transpose()? {
        Some(Named::BuiltIn(built_in)) => (built_in.origin(0), args.applied_to(built_in.scene(0))?, None),
        Some(Named::File(lecture)) => {
            (Origin::Slide(0), args.applied_to(lecture.slides[0].scene.clone())?, Some(lecture).zip(name))
        }
        None if resume => (Origin::Preset(presets::WELCOME.into()), presets::scene(presets::WELCOME)?, None),
        None => (args.origin(), args.scene()?, None),
    };
    let start = crate::viewer::Start {
        scene,
        origin,
        lecture,
        resume,
        given: args.matrix()?,
        cache: args.cache(),
        memory: crate::files::state_folder(),
    };
    crate::viewer::open_window(start, &terminal.progress)
}

#[cfg(not(feature = "viewer"))]
fn open_window(args: &SceneArgs, _: Option<PathBuf>, _: &Terminal) -> Result<()> {
    // A mistyped command looks like a scene's name.
    args.scene().and(Err(without_viewer()))
}

#[cfg(not(feature = "viewer"))]
fn without_viewer() -> Error {
    Error::Failed(
        "this diskfall was built without the window and video export; build it with its default features".into(),
    )
}
