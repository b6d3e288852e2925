//! Our own material, and the parts of Bevy that it needs. `StandardMaterial` is ten times too slow without a GPU.

use bevy::{
    app::{PluginGroupBuilder, TerminalCtrlCHandlerPlugin},
    asset::uuid_handle,
    log::LogPlugin,
    mesh::MeshVertexBufferLayoutRef,
    pbr::{MaterialPipeline, MaterialPipelineKey, PbrPlugin},
    prelude::*,
    render::{
        RenderPlugin,
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::{AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError},
    },
    shader::ShaderRef,
};

const SHADER: Handle<Shader> = uuid_handle!("5c1e9d0a-7b52-4c7e-9a43-1f6d2b8e7a10");

#[derive(Asset, TypePath, AsBindGroup, Clone, Default, PartialEq)]
pub struct Flat {
    #[uniform(0)]
    pub clip_from_world: Mat4,
    #[uniform(0)]
    pub haze: Vec4,
    pub is_translucent: bool,
}

impl Material for Flat {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        if self.is_translucent { AlphaMode::Premultiplied } else { AlphaMode::Opaque }
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        _: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        let attributes = [Mesh::ATTRIBUTE_POSITION.at_shader_location(0), Mesh::ATTRIBUTE_COLOR.at_shader_location(1)];
        descriptor.vertex.buffers = vec![layout.0.get_layout(&attributes)?];
        // The sculptor has already left out the faces that look away.
        descriptor.primitive.cull_mode = None;
        let blends = |fragment: &&mut bevy::render::render_resource::FragmentState| {
            fragment.targets.iter().flatten().any(|target| target.blend.is_some())
        };
        if let Some(fragment) = descriptor.fragment.as_mut().filter(blends) {
            fragment.shader_defs.push("TRANSLUCENT".into());
        }
        Ok(())
    }
}

/// Bevy without what we do not draw with. Frames are not pipelined and shaders compile at once, so that what one
/// update builds is what that update shows.
pub fn engine() -> PluginGroupBuilder {
    let pbr = PbrPlugin {
        prepass_enabled: false,
        add_default_deferred_lighting_plugin: false,
        use_gpu_instance_buffer_builder: false,
        ..default()
    };
    let render = RenderPlugin { synchronous_pipeline_compilation: true, ..default() };
    let plugins = DefaultPlugins
        .set(pbr)
        .set(render)
        .disable::<PipelinedRenderingPlugin>()
        .disable::<TerminalCtrlCHandlerPlugin>();
    if std::env::var_os("RUST_LOG").is_some() { plugins } else { plugins.disable::<LogPlugin>() }
}

pub fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(include_str!("../../assets/flat.wgsl"), "flat.wgsl");
    _ = app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader);
    app.add_plugins(MaterialPlugin::<Flat>::default());
}
