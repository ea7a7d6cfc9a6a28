//! Exports, checked with ffprobe and a decoder. No test here has a display.
#![cfg(all(feature = "viewer", unix))]

mod support;

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use support::{Sandbox, fail, succeed};

const QUICK: &str = "export --method boundary-integral";

fn probe(path: &Path) -> Value {
    let output = succeed(
        Command::new("ffprobe").args(["-v", "error", "-count_frames", "-show_streams", "-of", "json"]).arg(path),
    );
    assert!(output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice::<Value>(&output.stdout).unwrap()["streams"][0].clone()
}

/// RGB frames. The decoder goes by the file's own colour tags.
fn decode(path: &Path, (width, height): (usize, usize)) -> Vec<Vec<u8>> {
    let to_rgb = "-sws_flags accurate_rnd+full_chroma_int -vsync passthrough -pix_fmt rgb24 -f rawvideo -".split(' ');
    let pixels = succeed(Command::new("ffmpeg").args(["-v", "error", "-i"]).arg(path).args(to_rgb)).stdout;
    assert_eq!(pixels.len() % (3 * width * height), 0);
    pixels.chunks(3 * width * height).map(<[u8]>::to_vec).collect()
}

fn decibels(a: &[u8], b: &[u8]) -> f64 {
    let squares: f64 = a.iter().zip(b).map(|(&a, &b)| f64::from(a.abs_diff(b)).powi(2)).sum();
    10.0 * (255.0 * 255.0 * a.len() as f64 / squares).log10()
}

/// The share of the picture in the first disk's warm colours.
fn warm_share(frame: &[u8]) -> f64 {
    frame.chunks(3).filter(|pixel| pixel[0] > 110 && pixel[0] - 25 > pixel[2]).count() as f64 / (frame.len() / 3) as f64
}

#[test]
fn an_mp4_has_exactly_the_rendered_frames_every_time_and_suits_slide_programs() {
    let (sandbox, size) = (Sandbox::new(), (1280, 720));
    fs::create_dir(sandbox.path("θ 100% (1)")).unwrap();
    for output in ["θ 100% (1)/a.mp4", "again.mp4", "frames"] {
        succeed(sandbox.command(&format!("{QUICK} --fps 24 --seconds 0.75 --cycles 0.5 -o")).arg(output));
    }
    let path = sandbox.path("θ 100% (1)/a.mp4");
    let stream = probe(&path);
    let fields = [
        "codec_name",
        "pix_fmt",
        "color_range",
        "color_space",
        "color_transfer",
        "color_primaries",
        "nb_read_frames",
        "duration",
        "r_frame_rate",
    ];
    assert_eq!(
        fields.map(|field| stream[field].as_str().unwrap()),
        ["h264", "yuv420p", "tv", "bt709", "iec61966-2-1", "bt709", "18", "0.750000", "24/1"]
    );
    let bytes = fs::read(&path).unwrap();
    let place = |name: &[u8]| bytes.windows(4).position(|window| window == name).unwrap();
    assert!(place(b"moov") < place(b"mdat") && bytes == fs::read(sandbox.path("again.mp4")).unwrap());

    let (video, exact) = (decode(&path, size), decode(&sandbox.path("frames/frame_%06d.png"), size));
    assert_eq!((video.len(), exact.len()), (18, 18));
    for (k, frame) in video.iter().enumerate() {
        assert!(
            decibels(frame, &exact[k]) >= 38.0 && warm_share(frame) > 0.005,
            "frame {k}: {} dB",
            decibels(frame, &exact[k])
        );
        assert!(k == 0 || decibels(frame, &exact[k - 1]) < 35.0, "frame {k} is late or repeated");
        // The corners are the stage's and the panel's flat colours.
        assert!((0..3).chain(frame.len() - 3..frame.len()).all(|i| frame[i].abs_diff(exact[k][i]) <= 3));
    }
    // A still of a later moment is the very frame that the video shows then.
    succeed(&mut sandbox.command(&format!("{QUICK} --start 0.25 -o still.png")));
    assert!(decode(&sandbox.path("still.png"), size)[0].iter().zip(&exact[9]).all(|(a, b)| a.abs_diff(*b) <= 1));
}

#[test]
fn television_rates_are_exact_and_the_level_covers_the_rate() {
    let sandbox = Sandbox::new();
    let export = |options: &str| {
        let output = succeed(&mut sandbox.command(&format!("{QUICK} {options} --views 3d --force -o a.mp4")));
        (probe(&sandbox.path("a.mp4")), String::from_utf8(output.stderr).unwrap())
    };
    let (stream, messages) = export("--size 40x40 --fps 23.976 --seconds 0.25 --caption \u{fdd0}");
    assert!(stream["r_frame_rate"] == "24000/1001" && stream["duration"] == "0.250250", "{stream}");
    assert!(messages.contains("PowerPoint may not play") && messages.contains("U+FDD0"), "{messages}");
    let (stream, messages) = export("--size 1080p --fps 120 --seconds 0.01");
    assert!(stream["level"] == 51 && !messages.contains("PowerPoint"), "{stream} {messages}");
    fail(&mut sandbox.command("export --fps 29.5 -o b.mp4"), 2, "29.97");
}

#[test]
#[cfg(target_os = "linux")]
fn an_mp4_has_the_same_bytes_on_one_core() {
    let sandbox = Sandbox::new();
    let options = format!("{QUICK} --size 480x270 --seconds 0.2 --cycles 0.1 --no-cache -o");
    succeed(sandbox.command(&options).arg("all.mp4"));
    let program = sandbox.command(&options);
    let mut confined = Command::new("taskset");
    confined.args(["-c", "0"]).arg(program.get_program()).args(program.get_args()).arg("one.mp4");
    succeed(confined.current_dir(sandbox.path("")));
    assert!(fs::read(sandbox.path("all.mp4")).unwrap() == fs::read(sandbox.path("one.mp4")).unwrap());
}

#[test]
fn a_transparent_png_has_a_clear_background_and_a_solid_disk() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.command(&format!("{QUICK} --size 640x360 --start 1 --transparent -o a.png")));
    let to_rgba = "-v error -i a.png -pix_fmt rgba -f rawvideo -".split(' ');
    let bytes = succeed(Command::new("ffmpeg").args(to_rgba).current_dir(sandbox.path(""))).stdout;
    let pixels = bytes.as_chunks::<4>().0;
    let clear = pixels.iter().filter(|pixel| pixel[3] == 0).count();
    let solid_and_warm = pixels.iter().filter(|pixel| pixel[3] == 255 && pixel[0] > 110 && pixel[0] - 25 > pixel[2]);
    assert!(clear > pixels.len() / 3 && solid_and_warm.count() > 500 && pixels[0][3] == 0, "{clear}");
    fail(&mut sandbox.command("export --transparent -o a.mp4"), 2, "only PNGs");
}

#[test]
fn odd_sizes_are_rounded_with_a_message_and_sizes_beyond_4k_still_decode() {
    let sandbox = Sandbox::new();
    let export = |name: &str| {
        succeed(&mut sandbox.command(&format!(
            "{QUICK} --fps 2 --seconds 3 --views 3d -o {name} --size {}",
            if name == "frames" { "3902x202" } else { "3901x201" }
        )))
    };
    assert!(String::from_utf8_lossy(&export("wide.mp4").stderr).contains("rounded to 3902x202"));
    export("frames");
    let (video, exact) =
        (decode(&sandbox.path("wide.mp4"), (3902, 202)), decode(&sandbox.path("frames/frame_%06d.png"), (3902, 202)));
    let stream = probe(&sandbox.path("wide.mp4"));
    assert!(stream["color_space"] == "bt709" && stream["color_transfer"] == "iec61966-2-1" && video.len() == 6);
    assert!(video.iter().zip(&exact).all(|(frame, exact)| decibels(frame, exact) >= 38.0));
}

#[test]
fn a_gif_loops_keeps_its_length_and_shows_a_sweep() {
    let (sandbox, size) = (Sandbox::new(), (401, 301));
    let video = "size: (401, 301), fps: 15, seconds: 0.4, start: 0.3, span: cycles(0), theme: light, views: all, sweep: (of: radius, to: inf)";
    fs::write(sandbox.path("sweep.ron"), format!("(video: ({video}))")).unwrap();
    ["a.gif", "frames"]
        .into_iter()
        .for_each(|name| drop(succeed(&mut sandbox.command(&format!("export sweep.ron -o {name}")))));
    let (frames, exact) = (decode(&sandbox.path("a.gif"), size), decode(&sandbox.path("frames/frame_%06d.png"), size));
    assert!(fs::read(sandbox.path("a.gif")).unwrap().windows(11).any(|window| window == b"NETSCAPE2.0"));
    assert!(frames.len() == 6 && probe(&sandbox.path("a.gif"))["duration"] == "0.400000");
    assert!(
        frames.iter().zip(&exact).all(|(frame, exact)| decibels(frame, exact) > 35.0)
            && exact.windows(2).all(|pair| pair[0] != pair[1])
    );
}

#[test]
fn the_flow_the_cloud_and_the_measurements_appear_in_exports() {
    let sandbox = Sandbox::new();
    for (preset, part) in
        [("flow", "flow"), ("traction", "flow"), ("mesh", "flow"), ("cloud", "cloud"), ("measured", "measured")]
    {
        let with = String::from_utf8(succeed(&mut sandbox.command(&format!("presets {preset}"))).stdout).unwrap();
        let is_kept = |line: &&str| !line.trim_start().starts_with(&format!("{part}:"));
        let without = with.lines().filter(is_kept).collect::<Vec<_>>().join("\n");
        let render = |scene: &str| {
            fs::write(sandbox.path("scene.ron"), scene).unwrap();
            succeed(&mut sandbox.command(&format!(
                "{QUICK} scene.ron --quality draft --size 480x270 --start 0.3 --force -o still.png"
            )));
            decode(&sandbox.path("still.png"), (480, 270)).remove(0)
        };
        assert!(decibels(&render(&with), &render(&without)) < 35.0, "{preset}");
    }
}

#[test]
fn scenes_and_lectures_become_one_film_that_cross_fades_and_a_bad_slide_is_named_first() {
    let (sandbox, size) = (Sandbox::new(), (320, 180));
    let (flat, bent) = ("disks: [(radius: inf)], video: (seconds: 0.5)", "view: (path: false), video: (seconds: 1.5)");
    fs::write(sandbox.path("a.ron"), format!("({flat})")).unwrap();
    fs::write(sandbox.path("b.ron"), format!("({bent})")).unwrap();
    let lecture = |last: &str| format!("(version: 1, slides: [(scene: ({flat})), (scene: ({last}))])");
    fs::write(sandbox.path("talk.ron"), lecture(bent)).unwrap();
    let film =
        |source: &str, output: &str| sandbox.command(&format!("{QUICK} {source} --size 320x180 --fps 8 -o {output}"));
    succeed(&mut film("a.ron b.ron", "scenes.mp4"));
    succeed(&mut film("--lecture talk.ron", "lecture.mp4"));
    assert!(fs::read(sandbox.path("scenes.mp4")).unwrap() == fs::read(sandbox.path("lecture.mp4")).unwrap());

    let frames = decode(&sandbox.path("scenes.mp4"), size);
    let likeness: Vec<f64> = frames[4..9].iter().map(|frame| decibels(frame, &frames[3])).collect();
    assert!(
        frames.len() == 16 && likeness[0] > 30.0 && likeness.windows(2).all(|pair| pair[0] > pair[1]),
        "{likeness:?}"
    );

    fs::write(sandbox.path("bad.ron"), lecture("disks: [(radius: inf)], video: (seamless: true)")).unwrap();
    fail(&mut film("--lecture bad.ron", "bad.mp4"), 2, "slide 2");
    assert!(!sandbox.path("bad.mp4").exists());
}

#[test]
fn some_slides_are_filmed_with_subtitles_that_a_player_reads() {
    let sandbox = Sandbox::new();
    let export = format!("{QUICK} --lecture story --size 64x36 --fps 2 -o part.mp4");
    fail(&mut sandbox.command(&format!("{export} --slides 2-40")), 2, "the last is slide 11");
    fail(&mut sandbox.command(&format!("{export} --subtitles part.doc")), 2, ".vtt or .srt");
    assert!(sandbox.files().is_empty());
    succeed(&mut sandbox.command(&format!("{export} --slides 2-3 --subtitles part.vtt --subtitles part.srt")));
    assert_eq!(decode(&sandbox.path("part.mp4"), (64, 36)).len(), 2 * 14);
    for name in ["part.vtt", "part.srt"] {
        let entries = "-v error -of csv=p=0 -show_entries packet=pts_time,duration_time".split(' ');
        let times = succeed(Command::new("ffprobe").args(entries).arg(sandbox.path(name))).stdout;
        assert_eq!(String::from_utf8_lossy(&times), "0.000000,6.000000\n6.000000,5.000000\n11.000000,3.000000\n");
    }
}

#[test]
fn a_seamless_loop_leads_back_into_its_first_frame() {
    let (sandbox, size) = (Sandbox::new(), (320, 180));
    succeed(&mut sandbox.command(&format!("{QUICK} --loop --cycles 1 --size 320x180 --fps 24 --seconds 2 -o frames")));
    let frames = decode(&sandbox.path("frames/frame_%06d.png"), size);
    let (seam, step) = (decibels(&frames[47], &frames[0]), decibels(&frames[0], &frames[1]));
    assert!(seam > step - 1.0 && decibels(&frames[24], &frames[0]) < step - 1.0, "{seam} {step}");
}

#[test]
fn an_interrupted_or_failed_export_leaves_nothing_and_harms_nothing() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("old.mp4"), "precious").unwrap();
    fail(&mut sandbox.command("export -o old.mp4"), 2, "--force");
    fail(&mut sandbox.command("export -o nowhere/new.mp4"), 2, "does not exist");
    fail(&mut sandbox.command("export -o new.avi"), 2, ".mp4");
    fail(&mut sandbox.command("export --quality draft --duration 1e12 -o new.mp4"), 2, "the limit is 100000");

    // What a killed export leaves is cleared away by the next.
    for (output, signal) in [("old.mp4", "KILL"), ("frames", "KILL"), ("old.mp4", "INT"), ("frames", "INT")] {
        let mut command =
            sandbox.command(&format!("{QUICK} --size 320x180 --seconds 3600 --force --supervised -o {output}"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let _input_held_open = child.stdin.take();
        assert!(
            BufReader::new(child.stdout.take().unwrap()).lines().any(|line| line.unwrap().starts_with("Rendering 0.0"))
        );
        succeed(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]));
        let left_behind = usize::from(signal == "KILL");
        assert_eq!(child.wait().unwrap().code(), (signal == "INT").then_some(1));
        assert_eq!(sandbox.files().len(), 1 + left_behind, "{:?}", sandbox.files());
    }
    // A limit on file sizes fails a write just as a full disk does.
    let program = sandbox.command(&format!("{QUICK} --size 640x360 --seconds 60 --cycles 60 --force -o old.mp4"));
    let mut limited = Command::new("sh");
    limited
        .args(["-c", "trap '' XFSZ; ulimit -f 200; exec \"$0\" \"$@\""])
        .arg(program.get_program())
        .args(program.get_args())
        .arg("--no-cache");
    fail(limited.current_dir(sandbox.path("")).env("MESA_SHADER_CACHE_DISABLE", "true"), 1, "old.mp4: writing failed");
    assert_eq!(
        (sandbox.files(), fs::read(sandbox.path("old.mp4")).unwrap()),
        (vec!["old.mp4".to_owned()], b"precious".to_vec())
    );
}

/// The most memory that an export has used, in megabytes, once each share of its frames has been drawn.
#[cfg(target_os = "linux")]
fn peaks_of_memory(command: &mut Command, shares: [f64; 2]) -> [f64; 2] {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let peaks = shares.map(|share| {
        let done = |line: &str| line.strip_prefix("Rendering ").map_or(0.0, |done| done.parse().unwrap());
        assert!(lines.any(|line| done(&line) >= share), "the export ended early");
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let kilobytes = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next());
        kilobytes.unwrap().parse::<f64>().unwrap() / 1024.0
    });
    child.kill().and_then(|()| child.wait()).unwrap();
    peaks
}

#[test]
#[cfg(target_os = "linux")]
fn memory_stays_level_whatever_is_drawn() {
    let sandbox = Sandbox::new();
    let slides = [
        "view: (ghosts: true, forces: true)",
        "video: (sweep: (of: radius, to: 2))",
        "disks: [(body: \"bowl\")], view: (ghosts: true)",
        "cloud: (count: 20)",
        "flow: (streamlines: false)",
    ];
    // Four rounds of 100 frames. The first builds every shader, and the last only keeps the export running.
    let round: String = slides.iter().map(|slide| format!("(scene: ({slide})),")).collect();
    fs::write(sandbox.path("talk.ron"), format!("(slides: [{}])", round.repeat(4))).unwrap();
    let options = "--lecture talk.ron --quality draft --size 64x64 --seconds 1 --fps 20 --supervised -o a.mp4";
    let [early, late] = peaks_of_memory(&mut sandbox.command(&format!("{QUICK} {options}")), [0.3, 0.75]);
    assert!(late - early < 25.0, "from {early} MB to {late} MB");
}

#[test]
#[cfg(target_os = "linux")]
fn a_back_end_that_is_not_there_gives_way_to_one_that_is() {
    let sandbox = Sandbox::new();
    let output = succeed(sandbox.command(&format!("{QUICK} --size 64x64 -o a.png")).env("WGPU_BACKEND", "dx12"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("through Vulkan") && sandbox.files() == ["a.png"]);
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_graphics_driver_export_names_the_remedy_and_the_other_commands_work() {
    let sandbox = Sandbox::new();
    let no_driver = ["VK_ICD_FILENAMES", "VK_DRIVER_FILES"].map(|name| (name, sandbox.path("none.json")));
    fail(sandbox.command(&format!("{QUICK} -o a.mp4")).envs(no_driver.clone()), 1, "mesa-vulkan-drivers");
    succeed(sandbox.command("figures -o out --only portrait --quality draft").envs(no_driver));
    assert_eq!(sandbox.files(), ["out"]);
}
