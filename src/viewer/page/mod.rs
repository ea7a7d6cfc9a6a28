//! The web page's counterpart of the window. The browser runs its input and its frames, through `web/program/main.js`.

mod description;
mod input;
mod opening;

use std::path::Path;
use std::time::Duration;

use egui::{OutputCommand, ViewportId};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use self::input::Input;
use super::panels::Panels;
use super::render::{self, Attempt, Page, Renderer, Surface};
use super::session::{Contents, Session};
use super::{Start, style};
use crate::error::{Error, Result};
use crate::scene::{Origin, presets};
use crate::store::Cache;

/// How often a paused page looks at the work in the background.
const WAIT_WHILE_BUSY: Duration = Duration::from_millis(150);

#[wasm_bindgen]
pub struct Viewer {
    session: Session,
    panels: Panels,
    context: egui::Context,
    input: Input,
    /// `None` before the first frame, and after the browser has taken WebGL away.
    renderer: Option<Renderer<Surface>>,
    /// What the address bar stands for, while it names anything.
    addressed: Option<Contents>,
    controls: Option<egui::accesskit::TreeUpdate>,
}

#[wasm_bindgen]
impl Viewer {
    /// Starts where the last visit ended. `site` is the page's address up to its query.
    #[wasm_bindgen(constructor)]
    pub fn new(site: String) -> Result<Self> {
        let mut session = Session::new(Start {
            scene: presets::scene(presets::WELCOME)?,
            origin: Origin::Preset(presets::WELCOME.into()),
            lecture: None,
            resume: true,
            given: None,
            cache: Cache::standard(),
            memory: crate::files::state_folder(),
        })?;
        session.host.site = Some(site);
        let context = egui::Context::default();
        style::install_font(&context);
        let panels = Panels::new(&session);
        Ok(Self { session, panels, context, input: Input::default(), renderer: None, addressed: None, controls: None })
    }

    /// Takes a `PageEvent` as JSON. Returns whether the program has a use for it.
    pub fn hear(&mut self, event: &str) -> bool {
        serde_json::from_str(event).is_ok_and(|event| self.input.hear(event, self.context.zoom_factor()))
    }

    /// Whether some input has yet to take effect.
    #[wasm_bindgen(js_name = hasInputWaiting)]
    pub fn has_input_waiting(&self) -> bool {
        self.input.paced.needs_a_frame()
    }

    /// Draws a frame of so many pixels, `density` of them to a CSS pixel. Returns its `Wishes` as JSON.
    pub fn frame(&mut self, width: u32, height: u32, density: f32, seconds: f64) -> Result<String> {
        let points = egui::vec2(width as f32, height as f32) / (density * self.context.zoom_factor());
        let mut input = egui::RawInput {
            screen_rect: Some(egui::Rect::from_min_size(egui::Pos2::ZERO, points)),
            time: Some(seconds),
            events: self.input.take(self.context.text_edit_focused()),
            ..Default::default()
        };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(density);
        let (mut output, shown) = render::run_egui(&self.context, input, |ui| self.panels.show(ui, &mut self.session));
        self.draw(Page {
            size: [width, height],
            pixels_per_point: output.pixels_per_point,
            shown,
            primitives: self.context.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point),
            textures: std::mem::take(&mut output.textures_delta),
            context: self.context.clone(),
            is_more_coming: false,
        })?;
        self.controls = output.platform_output.accesskit_update.take();
        Ok(self.wishes(&output).to_string())
    }

    /// In place of a frame while nobody can see the page: takes in finished work, and keeps what has changed.
    pub fn tend(&mut self) {
        // The next frame meets the same error, and shows it.
        self.session.update(false).ok();
    }

    #[wasm_bindgen(js_name = forgetDevice)]
    pub fn forget_device(&mut self) {
        self.renderer = None;
    }

    /// Ends the entry in a field, and keeps what was typed.
    #[wasm_bindgen(js_name = leaveField)]
    pub fn leave_field(&mut self) {
        self.context.memory_mut(egui::Memory::stop_text_input);
    }

    /// For when the browser has refused the full screen.
    #[wasm_bindgen(js_name = noteWindowed)]
    pub fn note_windowed(&mut self) {
        self.panels.is_fullscreen = false;
    }

    /// For when the browser would not store this file.
    #[wasm_bindgen(js_name = noteNotStored)]
    pub fn note_not_stored(&mut self, key: &str) {
        if let Some(notice) = self.session.host.news_of_not_storing(Path::new(key)) {
            self.session.notice = Some(notice);
        }
    }

    pub fn tell(&mut self, news: String) {
        self.session.tell(news);
    }

    pub fn complain(&mut self, message: String) {
        self.session.complain(&Error::Input(message));
    }

    /// The scene in words, for a screen reader: a `Description` as JSON.
    pub fn describe(&self) -> String {
        description::of(&self.session).to_string()
    }

    /// The name and the rectangle of each control in the last frame, as JSON. It is empty the first time.
    pub fn controls(&self) -> String {
        self.context.enable_accesskit();
        description::of_controls(self.controls.as_ref(), self.context.zoom_factor()).to_string()
    }
}

impl Viewer {
    fn draw(&mut self, page: Page) -> Result<()> {
        let renderer = match self.renderer.take() {
            Some(renderer) => renderer,
            None => Renderer::new(())?.0,
        };
        if let Attempt::Restarted(news) = self.renderer.insert(renderer).draw(page)? {
            self.session.tell(news);
            self.context.request_repaint();
        }
        Ok(())
    }

    /// What a frame asks of the browser.
    fn wishes(&mut self, output: &egui::FullOutput) -> serde_json::Value {
        let mut wait = output.viewport_output.get(&ViewportId::ROOT).map_or(Duration::MAX, |root| root.repaint_delay);
        if self.has_input_waiting() {
            wait = Duration::ZERO;
        } else if self.session.host.is_busy() {
            wait = wait.min(WAIT_WHILE_BUSY);
        }
        let link = self.panels.new_link.take();
        let contents = self.session.contents();
        if link.is_some() {
            self.addressed = Some(contents.clone());
        }
        let outgrown = self.addressed.take_if(|addressed| !addressed.is_same_but_for_the_camera(contents));
        let platform = &output.platform_output;
        let copied = platform.commands.iter().find_map(|command| match command {
            OutputCommand::CopyText(text) => Some(text),
            _ => None,
        });
        let caret = platform.ime.map(|field| field.cursor_rect.left_top() * self.context.zoom_factor());
        json!({
            "wait": (wait < Duration::MAX).then_some(wait.as_millis()),
            "cursor": input::cursor_name(platform.cursor_icon),
            "caret": caret.map(|caret| [caret.x, caret.y]),
            "copied": copied,
            "link": link,
            "isAddressOutgrown": outgrown.is_some(),
            "isFullscreen": self.panels.is_fullscreen,
            "isPresenting": self.session.player.is_presenting,
            "isExporting": self.session.host.export_status().is_some(),
        })
    }
}
