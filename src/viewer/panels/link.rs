//! Copy link. Only the web page has an address to put things in.

use egui::Ui;

use super::Panels;
use crate::error::Result;
use crate::scene::{Origin, link};
use crate::viewer::session::Session;

/// Some mail programs and course pages cut off a longer link.
const SAFE_LENGTH: usize = 8000;

/// For the page to copy, and to show in its address bar.
#[derive(serde::Serialize)]
pub(in crate::viewer) struct Link {
    pub address: String,
    /// What to say once it is copied.
    pub news: String,
}

/// One button, or a menu if there is a lecture to link to as well.
pub(super) fn button(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    let Some(site) = session.host.site.clone() else { return };
    let mut chosen = None;
    if session.contents().own.lecture.slides.is_empty() {
        let button = ui.button("Copy link").on_hover_text("An address that opens this scene as it is now");
        chosen = button.clicked().then(|| to_scene(&site, session));
    } else {
        ui.menu_button("Copy link", |ui| {
            if ui.button("To this scene").clicked() {
                chosen = Some(to_scene(&site, session));
            }
            if ui.button("To my lecture").clicked() {
                chosen = Some(to_lecture(&site, session));
            }
        });
    }
    match chosen {
        Some(Ok(link)) => panels.new_link = Some(link),
        Some(Err(error)) => session.complain(&error),
        None => {}
    }
}

fn to_scene(site: &str, session: &Session) -> Result<Link> {
    let contents = session.contents();
    Ok(match &contents.origin {
        // By its name a lesson keeps its place among the others.
        Origin::Preset(name)
            if contents.origin.lesson().is_some() && contents.original.as_ref() == Some(&contents.scene) =>
        {
            Link::new(format!("{site}?lesson={name}"), "this lesson")
        }
        _ => Link::new(format!("{site}#{}", link::to_scene(&session.scene_as_slide()?)?), "this scene"),
    })
}

fn to_lecture(site: &str, session: &Session) -> Result<Link> {
    let contents = session.contents();
    let lecture = session.lecture_to_save(&contents.own.lecture)?;
    let mut link = Link::new(format!("{site}#{}", link::to_lecture(&lecture)?), "your lecture");
    if contents.slide_has_changes() {
        link.news += " Your changes to this slide are not in it until you press Update.";
    }
    Ok(link)
}

impl Link {
    fn new(address: String, subject: &str) -> Self {
        let mut news = format!("A link to {subject} was copied.");
        if address.len() > SAFE_LENGTH {
            news += &format!(
                " It has {} characters, which some mail programs cut off; a saved file is safer.",
                address.len()
            );
        }
        Self { address, news }
    }
}
