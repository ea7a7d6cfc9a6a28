//! The scene and the flags that override it.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::bodies::MeshArgs;
use super::experiment::ExperimentArgs;
use super::measured::{MeasuredArgs, say_how_it_was_read};
use super::terminal::{Terminal, say};
use crate::body::{MeshBody, Resistance, Units};
use crate::error::{Result, require};
use crate::numbers::{nearest_name, parse_angle_deg, parse_number, parse_radius, rounded};
use crate::scene::{Origin, ReleasedBody, Scene, presets};
use crate::simulation::{Runner, Simulation};
use crate::stokes::{Amplitudes, Method, Quality};
use crate::store::{Cache, read_matrix};
use crate::surface::Surface;

#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Scene")]
pub(super) struct SceneArgs {
    /// A .ron scene file, or a mesh
    #[arg(value_name = "SCENE")]
    file: Option<PathBuf>,
    /// A built-in scene; `diskfall presets` lists them
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    preset: Option<String>,
    /// A built-in body, or an STL, OBJ or 3MF file, in place of the disk; `diskfall bodies` lists them
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["radius", "aspect", "pinch", "tank", "method", "amplitudes"])]
    body: Option<PathBuf>,
    #[arg(skip)]
    opened_body: OnceLock<Result<MeshBody>>,
    /// Radius of curvature in disk radii: 0.35 or more, or inf for flat
    #[arg(long, value_parser = parse_radius, allow_hyphen_values = true)]
    radius: Option<f64>,
    /// Pitch at release: 72, 72deg, 0.4pi or 1.26rad
    #[arg(long, value_name = "ANGLE", value_parser = parse_angle_deg, allow_hyphen_values = true)]
    pitch: Option<f64>,
    /// Roll at release
    #[arg(long, value_name = "ANGLE", value_parser = parse_angle_deg, allow_hyphen_values = true)]
    roll: Option<f64>,
    /// Yaw at release
    #[arg(long, value_name = "ANGLE", value_parser = parse_angle_deg, allow_hyphen_values = true)]
    yaw: Option<f64>,
    /// The half-axis around the bend over the one along it: 0.5 to 2
    #[arg(long, value_parser = parse_number, allow_hyphen_values = true)]
    aspect: Option<f64>,
    /// How much tighter one end of the U is than the other: 0 to 0.6
    #[arg(long, value_parser = parse_number, allow_hyphen_values = true)]
    pinch: Option<f64>,
    /// Where the net weight acts, in body axes from the centre of mass: each -1 to 1
    #[arg(long, num_args = 3, action = clap::ArgAction::Set, value_names = ["X", "Y", "Z"], value_parser = parse_number, allow_hyphen_values = true)]
    weight_at: Option<Vec<f64>>,
    /// How far the weight sits below the centre, in radii: -0.2 to 0.2
    #[arg(long, value_parser = parse_number, allow_hyphen_values = true)]
    ballast: Option<f64>,
    /// Where the centre of mass starts, in radii
    #[arg(long, num_args = 3, action = clap::ArgAction::Set, value_names = ["X", "Y", "Z"], value_parser = parse_number, allow_hyphen_values = true)]
    position: Option<Vec<f64>>,
    /// Let the bodies feel each other, a floor, and a vessel's walls
    #[arg(long)]
    interacting: bool,
    /// A no-slip plane so many radii below the origin; it needs --interacting
    #[arg(long, value_name = "DEPTH", value_parser = parse_number, allow_hyphen_values = true)]
    floor: Option<f64>,
    /// The accuracy; standard by default
    #[arg(long, help_heading = "Solver")]
    quality: Option<Quality>,
    /// The discretisation; augmented by default
    #[arg(long, help_heading = "Solver")]
    method: Option<Method>,
    /// How the singular amplitudes are found; energy by default
    #[arg(long, help_heading = "Solver")]
    amplitudes: Option<Amplitudes>,
    /// A cube of this side with a free top, instead of unbounded fluid: 6 or more
    #[arg(long, value_name = "SIDE", value_parser = parse_number, allow_hyphen_values = true, help_heading = "Solver")]
    tank: Option<f64>,
    /// Use the 6×6 matrix in this table or JSON file and solve nothing
    #[arg(long, value_name = "FILE", help_heading = "Solver")]
    matrix: Option<PathBuf>,
    /// Solve afresh and store nothing
    #[arg(long, help_heading = "Solver")]
    no_cache: bool,
    /// Allow overwriting an output file
    #[arg(long, help_heading = None::<&str>)]
    pub force: bool,
    #[command(flatten)]
    mesh: MeshArgs,
    #[command(flatten)]
    experiment: ExperimentArgs,
    #[command(flatten)]
    measured: MeasuredArgs,
}

impl SceneArgs {
    /// Whether nothing says what to show.
    pub fn is_empty(&self) -> bool {
        Self { no_cache: false, force: false, ..self.clone() } == Self::default()
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|file| !Surface::is_named_by(file))
    }

    /// It is read once, however many slides it is put in.
    fn body(&self) -> Result<Option<MeshBody>> {
        let in_place_of_scene = self.file.as_deref().filter(|file| Surface::is_named_by(file));
        require!(self.body.is_none() || in_place_of_scene.is_none(), "two bodies are named; name one");
        let name = self.body.as_deref().or(in_place_of_scene);
        name.map(|name| self.opened_body.get_or_init(|| MeshBody::named(name)).clone()).transpose()
    }

    pub fn origin(&self) -> Origin {
        self.file().map(PathBuf::from).map_or_else(
            || Origin::Preset(self.preset.as_deref().unwrap_or(presets::DEFAULT).to_lowercase()),
            Origin::File,
        )
    }

    pub fn scene(&self) -> Result<Scene> {
        if let Some(word) = self
            .file
            .as_ref()
            .filter(|file| !file.exists() && file.extension().is_none())
            .and_then(|file| file.to_str())
        {
            let command = nearest_name(
                word,
                [
                    "resistance",
                    "orbit",
                    "trajectory",
                    "export",
                    "presets",
                    "lectures",
                    "bodies",
                    "validate",
                    "figures",
                    "cache",
                ],
            )
            .unwrap_or_default();
            require!(presets::scene(word).is_err(), "there is no file `{word}`; for the preset, write --preset {word}");
            require!(
                false,
                "`{word}` is no scene file and no command; did you mean `diskfall {command}`? A command comes before its flags"
            );
        }
        let mut scene = self.applied_to(self.origin().scene()?)?;
        if self.file().is_none() && self.body()?.is_some() {
            scene.clear_words();
        }
        Ok(scene)
    }

    /// Flags apply to every disk of the scene.
    pub fn applied_to(&self, mut scene: Scene) -> Result<Scene> {
        let body = self.body()?;
        require!(
            [self.radius, self.aspect, self.pinch] == [None; 3]
                || body.is_none() && scene.disks.iter().any(|disk| disk.body.is_none()),
            "--radius, --aspect and --pinch shape the disk, and this scene has another body; leave them out"
        );
        for disk in &mut scene.disks {
            self.apply_to_disk(disk, body.as_ref());
        }
        self.mesh.apply_to(&mut scene.disks)?;
        scene.interacting |= self.interacting;
        scene.floor = self.floor.or(scene.floor);
        let solver = &mut scene.solver;
        solver.quality = self.quality.unwrap_or(solver.quality);
        solver.method = self.method.unwrap_or(solver.method);
        solver.amplitudes = self.amplitudes.unwrap_or(solver.amplitudes);
        solver.tank = self.tank.or(solver.tank);
        // A tank takes the place of the scene's vessel.
        scene.vessel = scene.vessel.filter(|_| self.tank.is_none());
        self.experiment.apply_to(&mut scene)?;
        scene.measured = self.measured.applied_to(scene.measured)?;
        scene.check()?;
        Ok(scene)
    }

    fn apply_to_disk(&self, disk: &mut ReleasedBody, other_body: Option<&MeshBody>) {
        // Every field is named, so that a new one must get a flag or be passed over.
        let ReleasedBody {
            body,
            radius,
            aspect,
            pinch,
            ballast,
            weight_at,
            position,
            pitch,
            roll,
            yaw,
            from_centre,
            mirrored: _,
        } = disk;
        *body = other_body.cloned().or(body.take());
        *radius = self.radius.unwrap_or(*radius);
        *aspect = self.aspect.unwrap_or(*aspect);
        *pinch = self.pinch.unwrap_or(*pinch);
        *ballast = self.ballast.unwrap_or(*ballast);
        if let Some(&[x, y, z]) = self.weight_at.as_deref() {
            *weight_at = [x, y, z];
        }
        if let Some(&[x, y, z]) = self.position.as_deref() {
            *position = [x, y, z];
        }
        *pitch = self.pitch.unwrap_or(*pitch);
        *roll = self.roll.unwrap_or(*roll);
        *yaw = self.yaw.unwrap_or(*yaw);
        *from_centre &= self.pitch.is_none();
    }

    /// As [`Self::applied_to`], but without the lesson's words if flags have changed what they describe.
    pub fn applied_to_lesson(&self, lesson: Scene) -> Result<Scene> {
        let set_up = |scene: &Scene| (scene.disks.clone(), scene.units, scene.vessel, scene.interacting, scene.floor);
        let before = set_up(&lesson);
        let mut scene = self.applied_to(lesson)?;
        if set_up(&scene) != before {
            scene.clear_words();
        }
        Ok(scene)
    }

    /// Yaw, pitch and roll if a flag gives any of them. The others are the named scene's, or else zero.
    pub fn tilt_deg(&self, scene: &Scene) -> Result<Option<[f64; 3]>> {
        let flags = [self.yaw, self.pitch, self.roll];
        if flags == [None; 3] {
            return Ok(None);
        }
        if self.file.is_none() && self.preset.is_none() {
            return Ok(Some(flags.map(Option::unwrap_or_default)));
        }
        let mut simulation = Simulation::default();
        simulation.update(scene)?;
        let release = simulation.falls[0].trajectory.release;
        Ok(Some([release.yaw_deg, release.pitch_deg, release.roll_deg]))
    }

    pub fn matrix(&self) -> Result<Option<Resistance>> {
        self.matrix.as_deref().map(read_matrix).transpose()
    }

    pub fn cache(&self) -> Cache {
        if self.no_cache { Cache::default() } else { Cache::standard() }
    }

    /// With one disk in focus, its final matrix, and the fits to any measurements. Bodies that feel each other are
    /// followed until `horizon`, or else over the scene's timeline.
    pub fn solved(&self, number: usize, horizon: Option<f64>, terminal: &Terminal) -> Result<(Scene, Simulation)> {
        let scene = self.scene()?;
        let count = scene.disks.len();
        require!((1..=count).contains(&number), "there is no disk {number}; this scene has {count}, counted from 1");
        let scene = motion_of(number - 1, scene);
        let mut simulation = Simulation::with_matrix(self.matrix()?);
        simulation.horizon = horizon;
        terminal
            .with_bar("Solving", |progress| simulation.complete(&scene, &mut Runner::new(self.cache()), progress))?;
        if let Some((measured, _)) = simulation.measured() {
            say_how_it_was_read(measured);
        }
        simulation.remarks().into_iter().chain(scene.doubts_about_units()).for_each(say);
        let reynolds =
            scene.real_units().map(|units| units.reynolds(simulation.focused().trajectory.mobility.speeds().max()));
        if let Some(reynolds) = reynolds.filter(|&reynolds| reynolds > Units::CREEPING_REYNOLDS) {
            say(format_args!("The Reynolds number is {}, so a real disk would feel inertia.", rounded(reynolds, 2)));
        }
        Ok((scene, simulation))
    }
}

/// Leaves out whatever only a picture needs. Every field is named, so that a new one must be kept or left out.
fn motion_of(disk: usize, scene: Scene) -> Scene {
    let Scene {
        mut disks,
        interacting,
        floor,
        playback,
        solver,
        units,
        vessel,
        measured,
        version: _,
        title: _,
        caption: _,
        later_captions: _,
        prediction: _,
        exercise: _,
        answer: _,
        view: _,
        flow: _,
        cloud: _,
        video: _,
    } = scene;
    let mut bare = Scene { interacting, floor, solver, units, vessel, measured, ..Scene::default() };
    if interacting {
        bare.playback = playback;
    } else {
        // The first stays, because the units are its own.
        disks = [0].into_iter().chain((disk > 0).then_some(disk)).map(|kept| disks[kept].clone()).collect();
    }
    bare.view.selected = disks.len().min(disk + 1);
    Scene { disks, ..bare }
}
