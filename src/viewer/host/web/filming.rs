//! A film in a Web Worker. The browser's encoder answers only between calls, so `web/film.js` asks for each frame.

use wasm_bindgen::prelude::wasm_bindgen;

use super::tasks::{rendering, solving};
use crate::error::Result;
use crate::export::video::{Format, Mp4};
use crate::progress::Progress;
use crate::scene::Scene;
use crate::simulation::{RunningOrder, Shooting, Simulation};
use crate::store::Cache;
use crate::viewer::film::{Film, Take};
use crate::viewer::words_trouble;
use crate::wire::{Wire, wire};

pub(super) struct Order {
    pub slides: Vec<Scene>,
    /// The second of the film that a still shows.
    pub still_at: Option<f64>,
    /// Of the download. Its extension picks the format.
    pub name: String,
}
wire! { struct Order { slides, still_at, name } }
wire! { serde Scene }

impl Order {
    /// With what the user should be told about it.
    fn running_order(&self) -> Result<(Format, RunningOrder, Vec<String>)> {
        let (format, mut video) = (Format::of(self.name.as_ref())?, self.slides[0].video);
        let mut remarks = format.adapt(&mut video)?;
        let order = RunningOrder::new(self.slides.clone(), &video)?;
        format.require_browser_can_write(&order.video)?;
        remarks.extend(words_trouble(&order.slides));
        Ok((format, order, remarks))
    }
}

/// As JSON: the file's name, and the encoder's settings if it is an MP4. They are known before the slow work.
#[wasm_bindgen(js_name = planFilm)]
pub fn plan_film(order: &[u8]) -> Result<String> {
    let order = Order::from_wire(order)?;
    let (format, RunningOrder { video, .. }, _) = order.running_order()?;
    let encoder = (format == Format::Mp4).then(|| {
        let mp4 = Mp4::new(video);
        serde_json::json!({
            "codec": mp4.codec(),
            "width": video.size.0,
            "height": video.size.1,
            "framerate": video.frames_per_second(),
            "bitrate": mp4.bit_rate(),
        })
    });
    Ok(serde_json::json!({ "name": order.name, "encoder": encoder }).to_string())
}

#[wasm_bindgen]
pub struct Filming {
    film: Film,
    take: Take,
    progress: Progress,
    format: Format,
    mp4: Mp4,
    remarks: Vec<String>,
}

#[wasm_bindgen]
impl Filming {
    /// Does the slow work for the first frame.
    #[wasm_bindgen(constructor)]
    pub fn new(order: &[u8]) -> Result<Self> {
        let asked = Order::from_wire(order)?;
        let (format, order, remarks) = asked.running_order()?;
        let (video, first) = (order.video, order.frame_at(asked.still_at.unwrap_or(0.0)));
        let mut shooting = Shooting::new(order, Simulation::default(), Cache::standard(), first, &solving())?;
        shooting.note_remarks();
        let film = Film::new(shooting)?;
        let take = film.take(first..first + format.frame_count(&video));
        Ok(Self { film, take, progress: rendering(), format, mp4: Mp4::new(video), remarks })
    }

    /// The whole file, for a GIF or a still.
    #[wasm_bindgen(js_name = encodePictures)]
    pub fn encode_pictures(&mut self) -> Result<Vec<u8>> {
        let video = self.film.shooting.order.video;
        let frames = std::iter::from_fn(|| self.film.next_frame(&mut self.take, &self.progress).transpose());
        self.format.encode_pictures(&video, frames)
    }

    /// For the browser's encoder, until there are no more.
    #[wasm_bindgen(js_name = nextPlanes)]
    pub fn next_planes(&mut self) -> Result<Option<Vec<u8>>> {
        Ok(self.film.next_frame(&mut self.take, &self.progress)?.map(|frame| self.mp4.planes_of(&frame)))
    }

    /// Takes a frame from that encoder, and returns the bytes that go next in the file.
    #[wasm_bindgen(js_name = addEncoded)]
    pub fn add_encoded(&mut self, frame: &[u8]) -> Result<Vec<u8>> {
        self.mp4.add_frame(frame)
    }

    /// What goes before those.
    pub fn head(&mut self) -> Vec<u8> {
        self.mp4.head()
    }

    /// The task's answer.
    pub fn remarks(&self) -> Vec<u8> {
        [&self.remarks[..], &self.film.shooting.remarks].concat().to_wire()
    }
}
