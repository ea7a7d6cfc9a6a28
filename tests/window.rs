//! The real window under Xvfb, worked with xdotool.
#![cfg(all(feature = "viewer", target_os = "linux"))]

mod support;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use support::{Sandbox, fail, succeed};

/// Places in the 1280×800 window.
const PITCH_SLIDER_Y: u32 = 632;
const PITCH_FIELD: &str = "1225 632";
const PLANE_RIGHT_HALF: &str = "1215 420";

/// Ends its process if a test fails.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

struct Desktop {
    sandbox: Sandbox,
    display: String,
    _server: Running,
}

/// The bound only keeps a broken build from hanging.
fn wait_for(what: &str, mut holds: impl FnMut() -> bool) {
    assert!(
        (0..600).any(|_| {
            std::thread::sleep(Duration::from_millis(100));
            holds()
        }),
        "gave up waiting for {what}"
    );
}

impl Desktop {
    fn new() -> Self {
        let mut server = Command::new("Xvfb");
        server
            .args(["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp", "-noreset"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut server = Running(server.spawn().expect("scripts/test installs Xvfb"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { sandbox: Sandbox::new(), display: format!(":{number}"), _server: server }
    }

    fn open(&self, arguments: &str) -> Running {
        let window = Running(
            self.sandbox
                .command(arguments)
                .env("DISPLAY", &self.display)
                .env("WINIT_X11_SCALE_FACTOR", "1")
                .spawn()
                .unwrap(),
        );
        wait_for("the disk to appear", || self.warm_pixels() > 3000);
        self.work("search --onlyvisible --name diskfall windowfocus --sync");
        window
    }

    fn work(&self, actions: &str) {
        self.run(&format!("xdotool {actions}"));
    }

    fn run(&self, command: &str) -> String {
        let words: Vec<_> = command.split(' ').collect();
        let output = succeed(Command::new(words[0]).args(&words[1..]).env("DISPLAY", &self.display));
        String::from_utf8(output.stdout).unwrap()
    }

    fn unplug_monitor(&self) {
        self.run("xrandr --fb 1280x900 --output screen --off");
        // Xvfb sends no event for that. A change to this property makes winit list the monitors again.
        let window = self.run("xdotool search --onlyvisible --name diskfall");
        self.run(&format!("xprop -id {} -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER x", window.trim()));
    }

    /// The picture, once it has stopped changing.
    fn still_picture(&self) -> Vec<u8> {
        let mut pictures = Vec::new();
        wait_for("the picture to come to rest", || {
            let picture = self.screenshot();
            pictures.retain(|earlier| *earlier == picture);
            pictures.push(picture);
            pictures.len() == 4
        });
        pictures.remove(0)
    }

    fn screenshot(&self) -> Vec<u8> {
        let grab = format!(
            "-v error -f x11grab -draw_mouse 0 -video_size 1280x800 -i {} -frames:v 1 -pix_fmt rgb24 -f rawvideo -",
            self.display
        );
        succeed(Command::new("ffmpeg").args(grab.split(' '))).stdout
    }

    /// In the 3D view, where only the disk and its trail are warm.
    fn warm_pixels(&self) -> usize {
        let picture = self.screenshot();
        picture
            .chunks(3 * 1280)
            .skip(110)
            .take(600)
            .flat_map(|row| row[..3 * 800].chunks(3))
            .filter(|pixel| pixel[0] > 110 && pixel[0] - 25 > pixel[2])
            .count()
    }

    /// A number in the scene that the window keeps for its next start.
    fn kept(&self, field: &str) -> Option<f64> {
        let scene = fs::read_to_string(self.sandbox.path("state/last-scene.ron")).ok()?;
        scene.split(&format!(" {field}: ")).nth(1)?.split(',').next()?.parse().ok()
    }

    fn export_to(&self, name: &str) {
        self.work("key ctrl+e");
        self.work(&format!("type --delay 0 {name}"));
        self.work("key Return");
    }
}

fn assert_exits_cleanly(mut window: Running) {
    wait_for("the window to close", || window.0.try_wait().unwrap().is_some());
    assert!(window.0.wait().unwrap().success());
}

#[test]
fn it_opens_playing_follows_real_drags_and_returns_to_the_same_scene() {
    let desktop = Desktop::new();
    let window = desktop.open("");
    let first = desktop.screenshot();
    wait_for("playback", || desktop.screenshot()[..3 * 1280 * 500] != first[..3 * 1280 * 500]);

    // The drag strays over the 3D view on its way.
    desktop.work(&format!(
        "mousemove 1052 {PITCH_SLIDER_Y} mousedown 1 mousemove 500 300 mousemove 1118 {PITCH_SLIDER_Y} mouseup 1"
    ));
    wait_for("the slider's pitch", || desktop.kept("pitch").is_some_and(|pitch| (115.0..135.0).contains(&pitch)));
    assert_eq!((desktop.kept("roll"), desktop.kept("azimuth")), (Some(90.0), Some(-55.0)));

    desktop.work("mousemove 60 680 mousedown 1 mousemove 160 680 mouseup 1");
    desktop.work(&format!("mousemove {PLANE_RIGHT_HALF} click 1"));
    wait_for("the phase plane's release", || desktop.kept("pitch").is_some_and(|pitch| pitch > 140.0));
    assert!(desktop.kept("azimuth").unwrap() < -80.0 && desktop.kept("roll").unwrap() < 60.0);
    let pitch = desktop.kept("pitch").unwrap();
    desktop.work("key ctrl+q");
    assert_exits_cleanly(window);

    let window = desktop.open("");
    for (size, shows_disk) in [("1 1", false), ("1280 800", true)] {
        desktop.work(&format!("search --name diskfall windowsize --sync {size}"));
        wait_for("the new size", || (desktop.warm_pixels() > 3000) == shows_disk);
    }
    desktop.work("key Left");
    wait_for("the restored scene to change", || desktop.kept("pitch") == Some((pitch - 2.0).round()));
    succeed(Command::new("sh").args(["-c", &format!("kill -INT {}", window.0.id())]));
    assert_exits_cleanly(window);
}

#[test]
fn the_dialog_exports_what_the_command_does_and_closing_in_mid_export_leaves_nothing() {
    let desktop = Desktop::new();
    let sandbox = &desktop.sandbox;
    fs::write(sandbox.path("short.ron"), "(caption: \"Short\", video: (size: (320, 180), seconds: 0.5))").unwrap();
    fs::write(sandbox.path("long.ron"), "(video: (size: (320, 180), seconds: 3600))").unwrap();
    let window = desktop.open("short.ron --quality draft");
    // The subtitles' switch is two controls before the name.
    desktop.work("key ctrl+e");
    desktop.work("type --delay 0 dialog.mp4");
    desktop.work("key shift+Tab key shift+Tab key space key Tab key Tab key Return");
    wait_for("the video and its transcript", || sandbox.path("dialog.txt").exists());
    drop(window);
    succeed(&mut sandbox.command("export short.ron --quality draft -o command.mp4 --subtitles command.vtt"));
    assert_eq!(fs::read(sandbox.path("dialog.vtt")).unwrap(), fs::read(sandbox.path("command.vtt")).unwrap());
    assert!(fs::read(sandbox.path("dialog.mp4")).unwrap() == fs::read(sandbox.path("command.mp4")).unwrap());

    wait_for("the first window to go", || desktop.warm_pixels() == 0);
    let (window, before) = (desktop.open("long.ron --quality fine"), sandbox.files());
    desktop.export_to("long.mp4");
    wait_for("the export to begin", || sandbox.files() != before);
    desktop.work("key ctrl+q");
    assert_exits_cleanly(window);
    wait_for("the partial file to go", || sandbox.files() == before);
}

#[test]
fn a_colon_and_an_unplugged_monitor_stop_neither_the_window_nor_its_export() {
    let desktop = Desktop::new();
    fs::write(desktop.sandbox.path("short.ron"), "(video: (size: (160, 90), seconds: 2))").unwrap();
    let window = desktop.open("short.ron --method boundary-integral --pitch 50");
    desktop.work("key space keydown shift keydown semicolon keyup shift keyup semicolon key Right");
    wait_for("an edit after the colon to be kept", || desktop.kept("pitch") == Some(52.0));

    desktop.export_to("film");
    wait_for("the export to begin", || desktop.sandbox.files().len() > 1);
    desktop.unplug_monitor();
    wait_for("the video", || desktop.sandbox.path("film.mp4").exists());
    desktop.work("key Right");
    wait_for("an edit without a monitor", || desktop.kept("pitch") == Some(54.0));
    desktop.work("key ctrl+q");
    assert_exits_cleanly(window);
}

#[test]
fn input_that_piles_up_during_a_slow_frame_is_handled_in_its_order() {
    let desktop = Desktop::new();
    let window = desktop.open("--method boundary-integral --pitch 50");
    let signal = |name: &str| succeed(Command::new("sh").args(["-c", &format!("kill -{name} {}", window.0.id())]));
    signal("STOP");
    // As shortcuts, these letters would present, zoom in and add a twin.
    desktop.work(&format!("mousemove {PITCH_FIELD} click 1"));
    desktop.work("type --delay 0 0.25pi");
    desktop.work(&format!("mousemove 1020 {} click 1 key ctrl+s", PITCH_SLIDER_Y + 28));
    desktop.work("type --delay 0 My_fall_V");
    desktop.work("key Return");
    signal("CONT");
    wait_for("the scene to be saved", || desktop.sandbox.path("My_fall_V.ron").exists());
    wait_for("the tap on Roll", || desktop.kept("roll").is_some_and(|roll| (30.0..55.0).contains(&roll)));
    assert_eq!(["pitch", "zoom"].map(|field| desktop.kept(field)), [45.0, 1.0].map(Some));
}

#[test]
fn a_paused_window_is_laid_out_afresh_when_it_is_resized() {
    let desktop = Desktop::new();
    let _window = desktop.open("--method boundary-integral");
    desktop.work("mousemove 600 880 key space");
    // So narrow that the bars take two rows.
    desktop.work("search --name diskfall windowsize --sync 600 780");
    desktop.work("key r");
    let small = desktop.still_picture();
    desktop.work("search --name diskfall windowsize --sync 1280 800 key r");
    assert!(desktop.still_picture() != small);
    // This time no key follows to ask for another frame.
    desktop.work("search --name diskfall windowsize --sync 600 780");
    wait_for("the small layout", || desktop.screenshot() == small);
}

#[test]
fn a_missing_display_driver_or_keyboard_library_gets_a_plain_message() {
    let desktop = Desktop::new();
    let sandbox = &desktop.sandbox;
    fail(&mut sandbox.command(""), 1, "there is no display");
    fail(sandbox.command("").env("WAYLAND_DISPLAY", sandbox.path("no-compositor")), 1, "cannot connect to the display");
    let no_driver = ["VK_ICD_FILENAMES", "VK_DRIVER_FILES"].map(|name| (name, sandbox.path("none.json")));
    fail(sandbox.command("").env("DISPLAY", &desktop.display).envs(no_driver), 1, "mesa-vulkan-drivers");
    fs::write(sandbox.path("libxkbcommon-x11.so.0"), "not a library").unwrap();
    fail(
        sandbox.command("").env("DISPLAY", &desktop.display).env("LD_LIBRARY_PATH", sandbox.path("")),
        1,
        "apt install libxkbcommon-x11-0",
    );
}
