//! What the dialog calls each task, and which files suit it.

use crate::surface::Surface;
use crate::viewer::session::FileTask;

pub(super) struct Kind {
    pub title: &'static str,
    pub button: &'static str,
    /// The name of the file chooser's filter.
    pub files: &'static str,
    /// The first is added to a name that has none of them.
    pub extensions: &'static [&'static str],
}

impl Kind {
    pub fn of(task: FileTask) -> Self {
        let kind = |title, button, files, extensions| Self { title, button, files, extensions };
        match task {
            FileTask::OpenScene => kind("Open a scene or a lecture", "Open", "Scenes and lectures", &["ron"]),
            FileTask::OpenMeasurements => kind("Open measurements", "Open", "Tables", FileTask::TABLE_EXTENSIONS),
            FileTask::OpenBody => kind("Open a mesh", "Open", "STL, OBJ and 3MF meshes", Surface::EXTENSIONS),
            FileTask::SaveScene => kind("Save the scene", "Save", "Scenes", &["ron"]),
            FileTask::SaveLecture => kind("Save the lecture", "Save", "Lectures", &["ron"]),
            FileTask::Video => {
                kind("Export a video or a picture", "Export", "Videos and pictures", &["mp4", "gif", "png"])
            }
            FileTask::Trajectory => kind("Save the trajectory as CSV", "Save", "Tables", &["csv", "txt", "dat"]),
            FileTask::Matrix => kind("Save the matrix as JSON", "Save", "JSON files", &["json"]),
            FileTask::Plot(_) => kind("Save a plot as SVG", "Save", "SVG drawings", &["svg"]),
            FileTask::Solid { .. } => kind("Save the disk as STL", "Save", "STL solids", &["stl"]),
        }
    }
}
