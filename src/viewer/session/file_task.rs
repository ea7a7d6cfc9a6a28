//! What the window can do with a file.

use std::path::Path;

use super::{ExportProcess, Session};
use crate::error::{Error, require};
use crate::export::video::{Destination, Format};
use crate::export::{reports, stl, svg, trajectory_table};
use crate::files::Output;
use crate::picture::plot::{Canvas, Figure, Palette};
use crate::scene::Origin;
use crate::scene::lecture::Lecture;
use crate::scene::measurements::Measurements;
use crate::surface::Surface;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileTask {
    OpenScene,
    OpenMeasurements,
    OpenBody,
    SaveScene,
    SaveLecture,
    Video,
    Trajectory,
    Matrix,
    Plot(Figure),
    Solid { radius_mm: f64, thickness_mm: f64 },
}

/// Why a task was not carried out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Refusal {
    /// The file exists, and the user has not agreed to replace it.
    NeedsConsent,
    Error(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl FileTask {
    pub const TABLE_EXTENSIONS: &[&str] = &["csv", "tsv", "txt", "dat", "xlsx", "xlsm", "xls", "ods"];

    /// For a file that was dropped on the window.
    pub fn to_open(path: &Path) -> Self {
        let is_table = path
            .extension()
            .is_some_and(|extension| Self::TABLE_EXTENSIONS.iter().any(|table| extension.eq_ignore_ascii_case(table)));
        if Surface::is_named_by(path) {
            Self::OpenBody
        } else if is_table {
            Self::OpenMeasurements
        } else {
            Self::OpenScene
        }
    }

    pub fn writes(self) -> bool {
        !matches!(self, Self::OpenScene | Self::OpenMeasurements | Self::OpenBody)
    }

    pub fn needs_final_matrix(self) -> bool {
        matches!(self, Self::Trajectory | Self::Matrix | Self::Plot(_))
    }
}

impl Session {
    pub fn perform(&mut self, task: FileTask, path: &Path, overwrite: bool) -> Result<(), Refusal> {
        if task.writes() && !overwrite {
            let is_free = |overwrite| {
                if task == FileTask::Video {
                    Destination::create(path, overwrite).map(drop)
                } else {
                    Output::create(path, overwrite).map(drop)
                }
            };
            is_free(true)?;
            is_free(false).map_err(|_| Refusal::NeedsConsent)?;
        }
        let (fall, title) = (self.simulation.focused(), &self.scene.title);
        let contents = match task {
            FileTask::OpenBody => return Ok(self.open_body(path)?),
            FileTask::OpenScene if Surface::is_named_by(path) => return Ok(self.open_body(path)?),
            FileTask::OpenScene if Lecture::is_in(path) => return Ok(self.open_lecture(path)?),
            FileTask::OpenScene => return Ok(self.open(Origin::File(path.to_owned()))?),
            FileTask::OpenMeasurements => {
                return Ok(self.preview_table(Measurements { file: Some(path.to_owned()), ..Default::default() })?);
            }
            FileTask::Video => return Ok(self.export_video(path, overwrite)?),
            FileTask::SaveScene => {
                self.scene.save(path, overwrite)?;
                // A slide stays in its lecture, and the file is a copy.
                if self.slide().is_none() {
                    self.document.origin = Origin::File(path.to_owned());
                    self.document.original = Some(self.scene.clone());
                }
                None
            }
            FileTask::SaveLecture => {
                self.save_lecture(path, overwrite)?;
                None
            }
            FileTask::Trajectory => Some(
                trajectory_table::of_scene(
                    &self.simulation.falls,
                    self.scene.playback.falling_cycles() * self.simulation.cycle,
                    self.scene.real_units(),
                    title,
                )
                .into_bytes(),
            ),
            FileTask::Matrix => Some(format!("{:#}\n", reports::matrix_in_use(fall)).into_bytes()),
            FileTask::Plot(figure) => {
                let canvas = Canvas::new(Palette::of(self.preferences.theme));
                Some(
                    svg::page(canvas, [600.0, 540.0], title, |canvas, region| {
                        figure.draw(canvas, region, &self.moment())
                    })
                    .0
                    .into_bytes(),
                )
            }
            FileTask::Solid { radius_mm, thickness_mm } => {
                let only_disk = || Error::Input("only the disk can be saved as STL; choose it in the Shape tab".into());
                Some(stl::solid(fall.body.shape().ok_or_else(only_disk)?, radius_mm, thickness_mm)?)
            }
        };
        contents.into_iter().try_for_each(|contents| Output::write(path, overwrite, &contents))?;
        self.tell(format!("Wrote {}.", path.display()));
        Ok(())
    }

    fn export_video(&mut self, path: &Path, overwrite: bool) -> Result<(), Error> {
        require!(self.export.is_none(), "an export is running; wait for it, or cancel it");
        self.scene.check()?;
        Format::of(path)?.adapt(&mut self.scene.video.clone())?;
        (self.export, self.notice) = (Some(ExportProcess::start(self, path, overwrite)?), None);
        Ok(())
    }
}
