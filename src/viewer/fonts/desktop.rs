//! The system's fonts.

use resvg::usvg::fontdb::{self, Database, FaceInfo};

pub(super) struct Installed(Database);

impl Installed {
    pub fn list() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        Self(database)
    }

    /// Hands over each font's name, file and index in that, the most like Inter first, until `is_enough` says so.
    pub fn offer_each(&self, mut is_enough: impl FnMut(&str, &[u8], u32) -> bool) {
        // A "last resort" font has a placeholder for every character.
        let mut faces: Vec<_> = self.0.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
        faces.sort_by_key(|face| unlikeness_to_inter(face));
        for face in faces {
            if self.0.with_face_data(face.id, |bytes, index| is_enough(&face.post_script_name, bytes, index))
                == Some(true)
            {
                break;
            }
        }
    }
}

/// The name comes last, so that the same fonts always give the same choice.
fn unlikeness_to_inter(face: &FaceInfo) -> impl Ord + use<> {
    (
        face.style != fontdb::Style::Normal,
        face.weight.0.abs_diff(fontdb::Weight::NORMAL.0),
        face.stretch != fontdb::Stretch::Normal,
        face.monospaced,
        !face.post_script_name.contains("Sans"),
        face.post_script_name.clone(),
    )
}

pub(super) fn lack_of(characters: &str) -> String {
    format!(
        "No font on this computer can show {characters}. Install a font for that script, such as Noto Sans, or change the text."
    )
}
