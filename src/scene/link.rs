//! A scene or a lecture inside a web address, after the `#`. Links are a stored format.
//!
//! `scene1.DATA.end` holds a scene's file, and `lecture1.DATA.end` a lecture's. DATA is its text after zlib, in the
//! Base64 for addresses, without padding. The ending shows that nothing was cut off.

// Only the web page follows links.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::Scene;
use super::lecture::Lecture;
use crate::error::{Error, Result, require};

/// The newest way of packing that this program reads, and the one that it writes.
const FORMAT_VERSION: u32 = 1;
const SCENE: &str = "scene";
const LECTURE: &str = "lecture";
const ENDING: &str = ".end";
/// Firefox takes addresses of twice this length.
const MOST_CHARACTERS: usize = 500_000;
const MOST_UNPACKED_BYTES: usize = 10_000_000;

/// The file that a link holds.
#[derive(Debug)]
pub(crate) struct Linked {
    pub name: String,
    pub text: String,
}

/// The scene must hold any table that it shows.
pub(crate) fn to_scene(scene: &Scene) -> Result<String> {
    pack(SCENE, &scene.to_ron()?)
}

pub(crate) fn to_lecture(lecture: &Lecture) -> Result<String> {
    pack(LECTURE, &lecture.to_ron()?)
}

fn pack(kind: &str, text: &str) -> Result<String> {
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9));
    let link = format!("{kind}{FORMAT_VERSION}.{data}{ENDING}");
    require!(
        link.len() <= MOST_CHARACTERS && text.len() <= MOST_UNPACKED_BYTES,
        "this {kind} is too large for a link, because of its meshes or tables; save it as a file, and send that"
    );
    Ok(link)
}

/// Checks all that opening the file would, and that it names no other file.
pub(crate) fn read(link: &str) -> Result<Linked> {
    let (kind, text) = unpack(link)?;
    let source = "the link";
    let scenes =
        if kind == LECTURE { Lecture::parse(&text, source)?.scenes() } else { vec![Scene::parse(&text, source)?] };
    let mut tables = scenes.iter().filter_map(|scene| scene.measured.as_ref());
    require!(
        tables.all(|source| source.file.is_none() || source.table.is_some()),
        "the link names a table that it does not hold; ask for one that was made with Copy link"
    );
    Ok(Linked { name: format!("linked-{kind}.ron"), text })
}

fn unpack(link: &str) -> Result<(&str, String)> {
    let refusal = |fault: &str| Error::Input(format!("the link {fault}; ask for it again, or for the saved file"));
    if link.len() > MOST_CHARACTERS {
        return Err(refusal(&format!("is over the limit of {MOST_CHARACTERS} characters")));
    }
    let (heading, rest) = link.split_once('.').unwrap_or((link, ""));
    let kind = heading.trim_end_matches(|c: char| c.is_ascii_digit());
    let version = heading[kind.len()..].parse::<u32>().ok().filter(|_| [SCENE, LECTURE].contains(&kind));
    let version = version.ok_or_else(|| refusal("holds no scene or lecture after its #"))?;
    require!(version <= FORMAT_VERSION, "the link was made by a newer diskfall; open it on the site that made it");
    // A full stop or a bracket often comes along from the sentence around a link.
    let (data, _) =
        rest.rsplit_once(ENDING).ok_or_else(|| refusal(&format!("is cut off: a whole one ends in {ENDING}")))?;
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| refusal("is damaged"))?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&packed, MOST_UNPACKED_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => refusal("unpacks to more than the limit of 10 MB"),
            _ => refusal("is damaged"),
        })?;
    Ok((kind, String::from_utf8(bytes).map_err(|_| refusal("is damaged"))?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::presets;

    fn complaint(link: &str) -> String {
        read(link).unwrap_err().to_string()
    }

    #[test]
    fn every_lesson_and_lecture_comes_back_as_it_was() {
        for built_in in presets::lectures() {
            let linked = read(&to_lecture(&built_in.lecture).unwrap()).unwrap();
            assert_eq!(Lecture::parse(&linked.text, "test").unwrap(), built_in.lecture);
            for scene in built_in.lecture.scenes() {
                let link = to_scene(&scene).unwrap();
                assert!(link.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte)));
                assert_eq!(Scene::parse(&read(&format!("{link}).")).unwrap().text, "test").unwrap(), scene);
            }
        }
    }

    #[test]
    fn the_first_formats_links_hold_the_first_formats_files() {
        let links: Vec<_> = include_str!("../../tests/data/links-v1.txt").lines().map(read).collect();
        let files =
            [include_str!("../../tests/data/mesh-scene-v1.ron"), include_str!("../../tests/data/lecture-v1.ron")];
        assert_eq!(links.into_iter().map(|linked| linked.unwrap().text).collect::<Vec<_>>(), files);
    }

    #[test]
    fn no_cut_and_no_changed_letter_gives_another_scene() {
        let link = to_scene(&Scene::default()).unwrap();
        let whole = read(&link).unwrap().text;
        for place in "scene1".len()..link.len() {
            assert!(complaint(&link[..place]).contains("cut off"));
            let changed = format!("{}A{}", &link[..place], &link[place + 1..]);
            assert!(read(&changed).ok().is_none_or(|linked| linked.text == whole));
        }
    }

    #[test]
    fn each_bad_link_is_told_apart() {
        let of_text = |text: &str| pack(SCENE, text).unwrap();
        let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; MOST_UNPACKED_BYTES + 1], 1));
        for (link, expected) in [
            ("top".into(), "holds no scene"),
            ("θ1.é.end".into(), "holds no scene"),
            ("scene2.AAAA.end".into(), "newer diskfall"),
            ("scene1.%3Cscript%3E.end".into(), "damaged"),
            (format!("scene1.{}.end", "A".repeat(MOST_CHARACTERS)), "over the limit"),
            (format!("scene1.{bomb}.end"), "limit of 10 MB"),
            (of_text("(disks: [(radius: -1)])"), "field `radius`"),
            (of_text(r#"(measured: (file: "//example.invalid/runs.csv"))"#), "does not hold"),
        ] {
            assert!(complaint(&link).contains(expected), "{}", complaint(&link));
        }
        assert!(
            pack(SCENE, &" ".repeat(MOST_UNPACKED_BYTES + 1)).unwrap_err().to_string().contains("save it as a file")
        );
    }
}
