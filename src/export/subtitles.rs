//! A film's titles and captions, as subtitles or as a transcript.

use std::path::Path;

use crate::error::{Error, Result, require};
use crate::scene::{Scene, Video};
use crate::simulation::RunningOrder;

/// Of WebVTT, SubRip and a plain transcript.
pub(crate) const EXTENSIONS: [&str; 3] = ["vtt", "srt", "txt"];

struct Subtitle {
    /// When it comes and goes.
    milliseconds: [u64; 2],
    lines: Vec<String>,
}

/// In the format that the path's extension names. It has the words of a slide that does not show them too.
pub(crate) fn text_for(path: &Path, slides: &[Scene], format: &Video) -> Result<String> {
    let subtitles = subtitles(slides, format)?;
    require!(!subtitles.is_empty(), "the film has no title or caption to make subtitles of; give it one");
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let blocks: Vec<String> = match extension.as_str() {
        "vtt" => ["WEBVTT\n".to_owned()].into_iter().chain(subtitles.iter().map(Subtitle::as_web_vtt)).collect(),
        "srt" => subtitles.iter().zip(1..).map(|(subtitle, number)| subtitle.as_sub_rip(number)).collect(),
        "txt" => subtitles.iter().map(|subtitle| subtitle.lines.join("\n") + "\n").collect(),
        _ => {
            let remedy = "end its name in .vtt or .srt, or in .txt for a transcript";
            return Err(Error::Input(format!("{} is no kind of subtitle file; {remedy}", path.display())));
        }
    };
    Ok(blocks.join("\n"))
}

fn subtitles(slides: &[Scene], format: &Video) -> Result<Vec<Subtitle>> {
    let worded = |slide: &Scene| Scene { video: Video { titles: true, ..slide.video }, ..slide.clone() };
    let order = RunningOrder::new(slides.iter().map(worded).collect(), format)?;
    let mut subtitles = Vec::new();
    for (slide, &first_frame) in order.slides.iter().zip(order.first_frames()) {
        let (start, length) = (first_frame as f64 / format.frames_per_second(), slide.video.seconds);
        let later = slide.later_captions.iter().map(|(seconds, _)| *seconds).filter(|&seconds| seconds < length);
        let mut changes: Vec<f64> = later.chain([0.0, length]).collect();
        changes.sort_by(f64::total_cmp);
        changes.dedup();
        for stretch in changes.windows(2) {
            let title = if stretch[0] == 0.0 { slide.title.as_str() } else { "" };
            // An empty line would end the subtitle.
            let lines = title.lines().chain(slide.caption_at(stretch[0]).lines());
            let lines = lines.map(|line| line.replace(char::is_control, " ").trim().to_owned());
            subtitles.push(Subtitle {
                milliseconds: [stretch[0], stretch[1]].map(|seconds| (1e3 * (start + seconds)).round() as u64),
                lines: lines.filter(|line| !line.is_empty()).collect(),
            });
        }
    }
    subtitles.retain(|subtitle| !subtitle.lines.is_empty() && subtitle.milliseconds[0] < subtitle.milliseconds[1]);
    Ok(subtitles)
}

impl Subtitle {
    fn as_web_vtt(&self) -> String {
        let text = self.lines.join("\n").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        format!("{}\n{text}\n", self.times('.'))
    }

    fn as_sub_rip(&self, number: u32) -> String {
        // The format has no escapes, and this arrow would mark a line of times.
        format!("{number}\n{}\n{}\n", self.times(','), self.lines.join("\n").replace("-->", "→"))
    }

    fn times(&self, decimal_mark: char) -> String {
        let clock = |milliseconds: u64| {
            let seconds = milliseconds / 1000;
            let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
            format!("{hours:02}:{minutes:02}:{:02}{decimal_mark}{:03}", seconds % 60, milliseconds % 1000)
        };
        self.milliseconds.map(clock).join(" --> ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(name: &str) -> Result<String> {
        let slide = |title: &str, caption: &str, seconds: f64| Scene {
            title: title.into(),
            caption: caption.into(),
            video: Video { seconds, titles: false, ..Video::default() },
            ..Scene::default()
        };
        let later_captions = vec![(99.0, "Never shown".into()), (1.5, "Then\n\nthis".into())];
        let slides =
            [slide("One", "a < b --> c", 2.0), slide("", "", 60.0), Scene { later_captions, ..slide("Two", "", 3.0) }];
        text_for(name.as_ref(), &slides, &Video::default())
    }

    #[test]
    fn each_title_and_caption_has_its_times_and_stays_text() {
        assert_eq!(
            written("film.VTT").unwrap(),
            "WEBVTT\n\n00:00:00.000 --> 00:00:02.000\nOne\na &lt; b --&gt; c\n\n\
             00:01:02.000 --> 00:01:03.500\nTwo\n\n00:01:03.500 --> 00:01:05.000\nThen\nthis\n"
        );
        assert!(written("film.srt").unwrap().starts_with("1\n00:00:00,000 --> 00:00:02,000\nOne\na < b → c\n\n2\n"));
        assert_eq!(written("film.txt").unwrap(), "One\na < b --> c\n\nTwo\n\nThen\nthis\n");
    }

    #[test]
    fn an_unknown_format_and_a_film_without_words_are_refused() {
        assert!(written("film.sub").unwrap_err().to_string().contains(".vtt or .srt"));
        assert!(text_for("film.vtt".as_ref(), &[Scene::default()], &Video::default()).is_err());
    }
}
