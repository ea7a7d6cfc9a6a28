//! A frame of the window: egui lays it out, bevy_egui makes triangles of that, and the renderer draws them.

use bevy::camera::RenderTargetInfo;
use bevy::prelude::*;
use bevy::window::{RawHandleWrapper, RequestRedraw};
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput, EguiOutput, EguiPlugin,
    EguiPostUpdateSet, EguiPreUpdateSet, EguiRenderOutput, PrimaryEguiContext,
};

use super::{Failure, Open, bevy_ecs};
use crate::error::Result;
use crate::viewer::render::{self, Attempt, Page, Renderer, Shown, Surface};
use crate::viewer::style;

/// What the frame being made shows under egui's triangles.
#[derive(Resource, Default)]
struct Underlay(Option<Shown>);

/// Made once there is a window to draw in. Surfaces belong to the main thread.
#[derive(Default)]
struct WindowRenderer(Option<Renderer<Surface>>);

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default()).init_resource::<Underlay>().init_non_send::<WindowRenderer>();
    app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
    // bevy_egui finds its window by way of a camera.
    let settings = EguiContextSettings { run_manually: true, ..default() };
    let mut camera = app.world_mut().spawn((Camera::default(), PrimaryEguiContext, settings));
    camera.get_mut::<EguiContext>().into_iter().for_each(|mut context| style::install_font(context.get_mut()));
    app.add_systems(PreUpdate, measure_window.before(EguiPreUpdateSet::InitContexts));
    app.add_systems(PostUpdate, draw.after(EguiPostUpdateSet::ProcessOutput));
}

fn measure_window(window: Single<&Window>, mut camera: Single<&mut Camera>) {
    let (physical_size, scale_factor) = (window.physical_size(), window.scale_factor());
    camera.computed.target_info = Some(RenderTargetInfo { physical_size, scale_factor });
}

pub(super) fn lay_out(world: &mut World) {
    world.resource_scope(|world, mut open: Mut<Open>| {
        let mut query = world.query::<(&mut EguiContext, &mut EguiInput, &mut EguiFullOutput, &Camera)>();
        let Ok((mut context, mut input, mut output, camera)) = query.single_mut(world) else { return };
        let (context, mut input) = (context.get_mut(), input.take());
        // bevy_egui reports the modifiers in every frame, and egui would answer each report with another frame.
        let unchanged = egui::Event::ModifiersChanged(context.input(|input| input.modifiers));
        input.events.retain(|event| *event != unchanged);
        for event in &mut input.events {
            // It takes a touchpad's pixels for points.
            if let egui::Event::MouseWheel { unit: egui::MouseWheelUnit::Point, delta, .. } = event {
                *delta /= context.pixels_per_point();
            }
        }
        // It would also go by the last frame's scale.
        let size = camera.logical_target_size().unwrap_or_default().max(Vec2::ONE) / context.zoom_factor();
        input.screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(size.x, size.y)));
        let (drawn, shown) = render::run_egui(context, input, |ui| open.show(ui));
        output.0 = Some(drawn);
        world.insert_resource(Underlay(Some(shown)));
    });
}

fn draw(
    window: Single<(&Window, &RawHandleWrapper)>,
    interface: Single<(&mut EguiContext, &mut EguiRenderOutput, &EguiOutput)>,
    mut underlay: ResMut<Underlay>,
    mut renderer: NonSendMut<WindowRenderer>,
    mut open: ResMut<Open>,
    failure: Res<Failure>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let ((window, handle), (mut context, mut triangles, output)) = (*window, interface.into_inner());
    let Some(shown) = underlay.0.take() else { return };
    let page = Page {
        size: window.physical_size().max(UVec2::ONE).into(),
        pixels_per_point: output.pixels_per_point,
        shown,
        primitives: std::mem::take(&mut triangles.paint_jobs),
        textures: std::mem::take(&mut triangles.textures_delta),
        is_more_coming: open.panels.is_playing(),
        context: context.get_mut().clone(),
    };
    match renderer.draw(handle, page) {
        Ok(None) => return,
        Ok(Some(news)) => open.session.tell(news),
        Err(error) => {
            failure.0.get_or_init(|| error);
            open.session.host.quit();
        }
    }
    // A paused window needs a frame in which to act on that.
    redraw.write(RequestRedraw);
}

impl WindowRenderer {
    /// Returns anything that the user should be told about the device.
    fn draw(&mut self, window: &RawHandleWrapper, page: Page) -> Result<Option<String>> {
        let (renderer, remark) = match self.0.take() {
            Some(renderer) => (renderer, None),
            None => Renderer::new(window.clone())?,
        };
        Ok(match self.0.insert(renderer).draw(page)? {
            Attempt::Done(()) => remark,
            Attempt::Restarted(news) => Some(news),
        })
    }
}
