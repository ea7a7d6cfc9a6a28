//! Has Bevy render the [`Stage`], with egui's picture over it.

mod body_mesh;
mod camera;
mod disk_mesh;
mod disks;
mod materials;
mod sketches;

use bevy::asset::AssetEventSystems;
use bevy::camera::RenderTarget;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::{ClusterConfig, GlobalClusterSettings};
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::render::settings::RenderResources;
use bevy::render::view::NoIndirectDrawing;
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput, EguiPlugin, EguiPostUpdateSet,
    PrimaryEguiContext,
};

use super::{fonts, graphics, style};
use crate::picture::plot::Colour;
use crate::picture::stage::Stage;

/// The stage to render this frame, and the pixels in one of its points.
#[derive(Resource, Default)]
pub(super) struct Shown(Option<(Stage, f32)>);

/// The order of a frame: the interface or the film draws, then the world follows.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Draw,
    Follow,
}

/// Bevy's plugins, set up so that what one update draws is what that same update renders.
pub(super) fn engine(window: WindowPlugin, device: RenderResources) -> bevy::app::PluginGroupBuilder {
    let renderer = RenderPlugin { render_creation: device.into(), synchronous_pipeline_compilation: true, ..default() };
    let plugins = DefaultPlugins.set(window).set(renderer);
    let errors_only = LogPlugin {
        level: bevy::log::Level::ERROR,
        filter: "wgpu_hal=off,bevy_egui=off,rfd=off,sctk_adwaita=off".into(),
        ..default()
    };
    plugins.set(errors_only).disable::<PipelinedRenderingPlugin>().disable::<bevy::app::TerminalCtrlCHandlerPlugin>()
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        EguiPlugin { bindless_mode_array_size: None },
        graphics::plugin,
        graphics::upload_to_new_devices::<Image>,
        graphics::upload_to_new_devices::<Mesh>,
        graphics::upload_to_new_devices::<materials::Surface>,
        materials::plugin,
        camera::plugin,
        disks::plugin,
        sketches::plugin,
    ));
    app.init_resource::<Shown>().configure_sets(Update, (Step::Draw, Step::Follow).chain());
    // In the other order, a letter that is new to the font's texture would be missing from its first frame.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
    // There are no lights to sort into clusters.
    app.add_systems(Startup, |mut clusters: ResMut<GlobalClusterSettings>| clusters.gpu_clustering = None);
    app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
}

pub(super) fn spawn_camera(world: &mut World, target: RenderTarget) {
    let plain = (Tonemapping::None, DebandDither::Disabled, ClusterConfig::Single, NoIndirectDrawing, Msaa::Sample4);
    let interface = (PrimaryEguiContext, EguiContextSettings { run_manually: true, ..default() });
    let mut camera = world.spawn((Camera3d::default(), target, plain, interface));
    camera.get_mut::<EguiContext>().into_iter().for_each(|mut context| style::install_font(context.get_mut()));
}

/// Runs one egui frame, in which `draw` paints the picture and returns the stage to render under it.
pub(super) fn draw_frame(world: &mut World, mut draw: impl FnMut(&mut egui::Ui) -> Option<Stage>) {
    let mut query = world.query::<(&mut EguiContext, &mut EguiInput, &mut EguiFullOutput)>();
    let Ok((mut context, mut input, mut output)) = query.single_mut(world) else { return };
    // bevy_egui reports the modifiers in every frame, and egui would answer each report with another frame.
    let unchanged = egui::Event::ModifiersChanged(context.get_mut().input(|input| input.modifiers));
    input.events.retain(|event| *event != unchanged);
    let mut stage = None;
    let drawn = context.get_mut().run_ui(egui::RawInput { max_texture_side: Some(8192), ..input.take() }, |ui| {
        stage = draw(ui);
        fonts::load_for_painted_text(ui.ctx());
    });
    let shown = Shown(stage.map(|stage| (stage, drawn.pixels_per_point)));
    output.0 = Some(drawn);
    world.insert_resource(shown);
}

fn rotation(rotation: nalgebra::UnitQuaternion<f64>) -> Quat {
    Quat::from_array(rotation.coords.map(|x| x as f32).into())
}

fn colour(Colour([red, green, blue]): Colour) -> Color {
    Color::srgb_u8(red, green, blue)
}
