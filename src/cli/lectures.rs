use std::path::Path;

use super::terminal::print;
use crate::error::Result;
use crate::scene::lecture::Lecture;
use crate::scene::presets::{self, BuiltIn};

/// List the built-in lectures, or print one as RON
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  diskfall lectures story > mine.ron\n  diskfall export --lecture story -o story.mp4"
)]
pub(super) struct Args {
    /// The lecture to print
    name: Option<String>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if let Some(name) = self.name {
            return print(presets::lecture(&name)?.text.trim_end());
        }
        for BuiltIn { name, lecture, .. } in presets::lectures() {
            let seconds: f64 = lecture.slides.iter().map(|slide| slide.scene.video.seconds).sum();
            print(format_args!("{name:<12}{} ({} slides, {seconds} s)", lecture.title, lecture.slides.len()))?;
        }
        Ok(())
    }
}

/// What `--lecture` names.
pub(super) enum Named {
    BuiltIn(&'static BuiltIn),
    File(Lecture),
}

impl Named {
    /// A bare word is a built-in lecture's name, unless there is a file of that name and no such lecture.
    pub fn find(name: &Path) -> Result<Self> {
        let is_word = name.extension().is_none() && name.components().count() == 1;
        match presets::lecture(&name.to_string_lossy()) {
            Ok(built_in) => Ok(Self::BuiltIn(built_in)),
            Err(error) if is_word && !name.is_file() => Err(error),
            Err(_) => Lecture::open(name).map(Self::File),
        }
    }

    pub fn lecture(&self) -> &Lecture {
        match self {
            Self::BuiltIn(built_in) => &built_in.lecture,
            Self::File(lecture) => lecture,
        }
    }
}
