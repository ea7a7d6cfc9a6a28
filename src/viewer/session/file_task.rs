//! What the window can do with a file.

use std::path::Path;

use super::{Contents, OwnLecture, Session};
use crate::error::{Error, Result, require};
use crate::export::{reports, stl, svg, table_description, trajectory_table};
use crate::measured::{Measured, Table};
use crate::picture::plot::{Canvas, Figure, Palette};
use crate::scene::lecture::Lecture;
use crate::scene::measurements::Measurements;
use crate::scene::{Origin, Scene};
use crate::surface::Surface;
use crate::viewer::host::SceneFile;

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
pub(crate) enum Obstacle {
    /// The file exists, and the user has not agreed to replace it.
    NeedsConsent,
    Error(Error),
}

impl From<Error> for Obstacle {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// What a task leaves for the controls to show.
pub(in crate::viewer) enum Opened {
    Nothing,
    Lecture,
    /// It waits for the user to check how it is read.
    Table(Box<(Table, Measurements)>),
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
    pub fn perform(&mut self, task: FileTask, path: &Path, overwrite: bool) -> Result<Opened, Obstacle> {
        if task.writes() && !overwrite && self.host.would_replace(path, task == FileTask::Video)? {
            return Err(Obstacle::NeedsConsent);
        }
        for (beside, _) in self.subtitles_beside(path)? {
            if !overwrite && self.host.would_replace(&beside, false)? {
                return Err(Obstacle::NeedsConsent);
            }
        }
        let mut opened = Opened::Nothing;
        match task {
            FileTask::OpenBody => self.open_body(path)?,
            FileTask::OpenScene if Surface::is_named_by(path) => self.open_body(path)?,
            FileTask::OpenScene => opened = self.open_scene_or_lecture(path)?,
            FileTask::OpenMeasurements => {
                opened = self.open_table(Measurements { file: Some(path.to_owned()), ..Default::default() })?;
            }
            FileTask::Video => self.export_video(path, overwrite)?,
            FileTask::SaveScene => self.save_scene(path, overwrite)?,
            FileTask::SaveLecture => self.save_lecture(path, overwrite)?,
            FileTask::Trajectory => self.save_trajectories(path, overwrite)?,
            FileTask::Matrix => {
                let report = format!("{:#}\n", reports::matrix_in_use(self.simulation().focused()));
                self.host.write(path, overwrite, report.as_bytes())?;
            }
            FileTask::Plot(figure) => self.host.write(path, overwrite, self.drawing(figure).as_bytes())?,
            FileTask::Solid { radius_mm, thickness_mm } => {
                let only_disk = || Error::Input("only the disk can be saved as STL; choose it in the Shape tab".into());
                let shape = self.simulation().focused().body.shape().ok_or_else(only_disk)?;
                self.host.write(path, overwrite, &stl::solid(shape, radius_mm, thickness_mm)?)?;
            }
        }
        if task.writes() {
            self.host.remember_folder_of(path);
            self.notice = (task != FileTask::Video).then(|| self.host.news_of_writing(path));
        }
        Ok(opened)
    }

    fn open_body(&mut self, path: &Path) -> Result<()> {
        self.notice = None;
        self.host.read_mesh(path)?.map_or(Ok(()), |body| self.release_body(body))
    }

    fn open_scene_or_lecture(&mut self, path: &Path) -> Result<Opened> {
        let replaced = self.contents().own.clone();
        match self.host.read_scene_or_lecture(path)? {
            SceneFile::Scene(scene) => {
                self.begin(Contents::unedited(Origin::File(path.to_owned()), *scene, replaced))?;
                Ok(Opened::Nothing)
            }
            SceneFile::Lecture(lecture) => {
                let first = lecture.slides[0].scene.clone();
                self.begin(Contents::unedited(
                    Origin::Slide(0),
                    first,
                    OwnLecture::from_file(lecture, path.to_owned()),
                ))?;
                self.notice = self.host.set_aside(&replaced);
                Ok(Opened::Lecture)
            }
        }
    }

    pub fn open_table(&self, source: Measurements) -> Result<Opened> {
        Ok(Opened::Table(Box::new((self.host.read_table(&source)?, source))))
    }

    /// Lays a table that has just been read over the phase plane.
    pub fn use_table(&mut self, source: Measurements, measured: Measured) -> Result<()> {
        self.player.simulation.measurements.set(source.clone(), measured);
        self.change(|scene| {
            scene.measured = Some(source);
            scene.cloud = None;
            scene.view.phase_plane = true;
        })
    }

    fn save_scene(&mut self, path: &Path, overwrite: bool) -> Result<()> {
        self.host.save_scene(self.scene(), path, overwrite)?;
        // A slide stays in its lecture, and the file is a copy.
        if self.contents().slide().is_none() {
            let Contents { scene, own, .. } = self.contents().clone();
            self.document.accept(Contents::unedited(Origin::File(path.to_owned()), scene, own));
        }
        Ok(())
    }

    fn save_lecture(&mut self, path: &Path, overwrite: bool) -> Result<()> {
        let lecture = self.lecture_to_save(&self.contents().own.lecture)?;
        self.host.save_lecture(&lecture, path, overwrite)?;
        let own = OwnLecture::from_file(lecture, path.to_owned());
        self.document.accept(Contents { own, ..self.contents().clone() });
        Ok(())
    }

    /// With the size, rate and theme that the export dialog has.
    pub fn lecture_to_save(&self, lecture: &Lecture) -> Result<Lecture> {
        require!(!lecture.slides.is_empty(), "the lecture has no slides; add a scene to it first");
        let mut lecture = lecture.clone();
        for slide in &mut lecture.slides {
            slide.scene = self.host.self_contained(slide.scene.clone())?;
            slide.scene.video.share_format_of(&self.scene().video);
        }
        Ok(lecture)
    }

    /// The scene with any measurements inside it, so that a lecture needs no file beside it.
    pub fn scene_as_slide(&self) -> Result<Scene> {
        let remedy = "start diskfall without it";
        require!(self.simulation().given.is_none(), "a slide cannot hold the matrix from --matrix; {remedy}");
        self.host.self_contained(self.scene().clone())
    }

    fn save_trajectories(&self, path: &Path, overwrite: bool) -> Result<()> {
        let (scene, simulation) = (self.scene(), self.simulation());
        let duration = scene.playback.falling_cycles() * simulation.cycle;
        require!(!simulation.is_awaited_at(duration), "the motion is still being computed; save it again in a moment");
        let table = trajectory_table::of_scene(&simulation.falls, duration, scene.real_units(), &scene.title);
        let description =
            table_description::of(path, table.lines().next().unwrap_or_default(), scene, &simulation.falls)?;
        self.host.write(path, overwrite, table.as_bytes())?;
        self.host.write(&table_description::path_beside(path), true, description.as_bytes())
    }

    fn drawing(&self, figure: Figure) -> String {
        let canvas = Canvas::new(Palette::of(self.preferences.theme));
        let draw = |canvas: &mut Canvas, region| figure.draw(canvas, region, &self.moment());
        svg::page(canvas, [600.0, 540.0], &self.scene().title, draw).0
    }
}
