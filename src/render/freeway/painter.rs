//! Draws the road in one pass, with no depth buffer and no multisampling, which on a software renderer cost several
//! times what the drawing does. It talks to wgpu itself: on Bevy's device in the window, and on one of its own for videos.

use glam::UVec2;
use wgpu::{
    BufferUsages, Device, Queue, RenderPipeline, Texture, TextureFormat, TextureUsages,
    util::{BufferInitDescriptor, DeviceExt},
};

use super::mesh::{RoadMesh, Vertex};
use crate::support::platform;

/// Not an sRGB format: colours are encoded before they get here, and blend as they are.
/// In a browser it must also have no sRGB twin, for which Bevy would ask WebGL2 in vain.
pub const COLOR: TextureFormat = if platform::IS_BROWSER {
    TextureFormat::Rgb10a2Unorm
} else {
    TextureFormat::Rgba8Unorm
};

pub struct Painter {
    pub device: Device,
    pub queue: Queue,
    /// None on a software adapter, which is slower than our own filling.
    pipeline: Option<RenderPipeline>,
    /// For that filling, kept so that its memory is not asked for again in every frame.
    pixels: Vec<u8>,
}

impl Painter {
    pub fn new(device: Device, queue: Queue, uses_shader: bool) -> Self {
        let pipeline = uses_shader.then(|| Self::pipeline(&device));
        Self {
            device,
            queue,
            pipeline,
            pixels: Vec::new(),
        }
    }

    fn pipeline(device: &Device) -> RenderPipeline {
        let module = &device.create_shader_module(wgpu::include_wgsl!("../../../assets/flat.wgsl"));
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some("freeway"),
            layout: None,
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[wgpu::VertexBufferLayout {
                    array_stride: size_of::<Vertex>() as u64,
                    step_mode: wgpu::VertexStepMode::Vertex,
                    attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x4, 2 => Float32x4],
                }],
            },
            // The builder has already left out the faces that look away.
            primitive: wgpu::PrimitiveState::default(),
            depth_stencil: None,
            multisample: wgpu::MultisampleState::default(),
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(wgpu::ColorTargetState {
                    format: COLOR,
                    blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
                    write_mask: wgpu::ColorWrites::ALL,
                })],
            }),
            multiview_mask: None,
            cache: None,
})
    }

    /// The `old` texture if it has this size, or else a new one.
    fn texture(&self, old: Option<Texture>, size: UVec2) -> Texture {
        if let Some(old) = old.filter(|old| UVec2::new(old.width(), old.height()) == size) {
            return old;
        }
        self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d {
                width: size.x,
                height: size.y,
                depth_or_array_layers: 1,
            },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: COLOR,
            usage: TextureUsages::COPY_SRC
                | TextureUsages::COPY_DST
                | TextureUsages::RENDER_ATTACHMENT,
            view_formats: &[],
        })
    }

    /// Gives a texture with the road on it, which is the `old` one if that fits.
    pub fn paint(&mut self, old: Option<Texture>, road: &RoadMesh) -> Texture {
        let texture = self.texture(old, road.size);
        if let Some(pipeline) = &self.pipeline {
            self.draw(pipeline, &texture, road);
        } else {
            self.pixels
                .resize(4 * road.size.element_product() as usize, 0);
            road.fill(&mut self.pixels);
            let layout = wgpu::TexelCopyBufferLayout {
                bytes_per_row: Some(4 * road.size.x),
                ..Default::default()
            };
            let (target, size) = (texture.as_image_copy(), texture.size());
            self.queue.write_texture(target, &self.pixels, layout, size);
        }
        texture
    }

    fn draw(&self, pipeline: &RenderPipeline, texture: &Texture, road: &RoadMesh) {
        let buffer = |contents: &[u8], usage: BufferUsages| {
            self.device.create_buffer_init(&BufferInitDescriptor {
                label: None,
                contents,
                usage,
            })
        };
        let [r, g, b] = road.background.as_dvec3().to_array();
        let view = texture.create_view(&Default::default());
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &view,
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a: 1.0 }),
                    store: wgpu::StoreOp::Store,
                },
            })],
            ..Default::default()
        });
        pass.set_pipeline(pipeline);
        for mesh in road.layers.iter().filter(|mesh| !mesh.indices.is_empty()) {
            let vertices = buffer(bytemuck::cast_slice(&mesh.vertices), BufferUsages::VERTEX);
            let indices = buffer(bytemuck::cast_slice(&mesh.indices), BufferUsages::INDEX);
            pass.set_vertex_buffer(0, vertices.slice(..));
            pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..mesh.indices.len() as u32, 0, 0..1);
        }
        drop(pass);
        self.queue.submit([encoder.finish()]);
    }
}
