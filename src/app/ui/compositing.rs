//! How the road and the panels get into the window, in as few passes as a software renderer can bear.
//!
//! Each pane's picture is copied into the camera's texture, and egui draws over it. Both blend in sRGB: that is what
//! egui's edges and text are made for, and it spares every pixel two conversions.

use crate::render::freeway;
use bevy::{
    asset::AssetEventSystems,
    camera::{CameraMainTextureUsages, CompositingSpace},
    core_pipeline::{
        Core2d, Core2dSystems,
        tonemapping::{DebandDither, Tonemapping},
    },
    prelude::*,
    render::{
        Render, RenderApp, RenderSystems,
        extract_resource::{ExtractResource, ExtractResourcePlugin},
        render_resource::{PipelineCache, SpecializedRenderPipelines},
        renderer::{RenderContext, ViewQuery},
        view::ViewTarget,
    },
};
use bevy_egui::{
    EguiPlugin, EguiPostUpdateSet,
    render::{
        EGUI_SHADER_HANDLE, EguiPipeline, EguiPipelineKey, prepare_egui_pass,
        systems::EguiPipelines,
    },
};

/// The pictures of this frame's panes, each with the pixel of its top left corner.
#[derive(Resource, ExtractResource, Clone, Default)]
pub struct Backdrops(pub Vec<(wgpu::Texture, UVec2)>);

pub fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin {
        bindless_mode_array_size: None,
    })
    // New glyphs must reach the atlas in the frame that first shows them.
    .configure_sets(
        PostUpdate,
        EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems),
    )
    .init_resource::<Backdrops>()
    .add_plugins(ExtractResourcePlugin::<Backdrops>::default());
    let shader = Shader::from_wgsl(include_str!("../../../assets/panels.wgsl"), "panels.wgsl");
    let mut shaders = app.world_mut().resource_mut::<Assets<Shader>>();
    _ = shaders.insert(&EGUI_SHADER_HANDLE, shader);
    let choose_format = use_the_roads_format
        .before(RenderSystems::PrepareViews)
        .after(RenderSystems::ExtractCommands);
    let copy = copy_backdrops
        .after(Core2dSystems::MainPass)
        .before(prepare_egui_pass);
    app.sub_app_mut(RenderApp)
        .add_systems(Render, choose_format)
        .add_systems(Render, blend_panels_in_srgb.in_set(RenderSystems::Prepare))
        .add_systems(Core2d, copy);
}

/// A camera that the road can be copied into.
pub fn camera() -> impl Bundle {
    let usages = CameraMainTextureUsages::default().with(wgpu::TextureUsages::COPY_DST);
    (plain_camera(), usages)
}

pub fn plain_camera() -> impl Bundle {
    (
        Camera2d,
        CompositingSpace::Srgb,
        Msaa::Off,
        Tonemapping::None,
        DebandDither::Disabled,
    )
}

fn use_the_roads_format(mut views: Query<&mut bevy::render::view::ExtractedView>) {
    views
        .iter_mut()
        .for_each(|mut view| view.target_format = freeway::COLOR);
}

/// bevy_egui assumes a linear target, whatever the camera has.
fn blend_panels_in_srgb(
    cache: Res<PipelineCache>,
    egui: Res<EguiPipeline>,
    mut variants: ResMut<SpecializedRenderPipelines<EguiPipeline>>,
    mut chosen: ResMut<EguiPipelines>,
) {
    let target_format = freeway::COLOR;
    let pipeline = variants.specialize(&cache, &egui, EguiPipelineKey { target_format });
    chosen.0.values_mut().for_each(|chosen| *chosen = pipeline);
}

fn copy_backdrops(
    view: ViewQuery<&ViewTarget>,
    backdrops: Res<Backdrops>,
    mut context: RenderContext,
) {
    let target = view.into_inner();
    let encoder = context.command_encoder();
    // The first pass on the target clears it, and must not come after the copies.
    let color_attachments = &[Some(target.get_unsampled_color_attachment())];
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments,
        ..default()
    });
    let window = target.main_texture();
    let shows_the_road = window.usage().contains(wgpu::TextureUsages::COPY_DST);
    for (picture, corner) in backdrops.0.iter().filter(|_| shows_the_road) {
        let room = UVec2::new(window.width(), window.height()).saturating_sub(*corner);
        let size = wgpu::Extent3d {
            width: picture.width().min(room.x),
            height: picture.height().min(room.y),
            depth_or_array_layers: 1,
        };
        if room.min_element() > 0 {
            let mut place = window.as_image_copy();
            (place.origin.x, place.origin.y) = (corner.x, corner.y);
            encoder.copy_texture_to_texture(picture.as_image_copy(), place, size);
        }
    }
}
