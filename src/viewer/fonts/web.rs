//! A web page may not read the system's fonts.

pub(super) struct Installed;

impl Installed {
    pub fn list() -> Self {
        Self
    }

    pub fn offer_each(&self, _is_enough: impl FnMut(&str, &[u8], u32) -> bool) {}
}

pub(super) fn lack_of(characters: &str) -> String {
    format!("The web page has no font for {characters}. Change the text, or use the desktop program.")
}
