//! Draws the road in one pass, with no depth buffer and no multisampling, which on a software renderer cost several
//! times what the drawing does. It talks to wgpu itself: on Bevy's device in the window, and on one of its own for videos.

use bevy::math::UVec2;
use wgpu::{
    BufferUsages, Device, Queue, RenderPipeline, Texture, TextureFormat, TextureUsages,
    util::{BufferInitDescriptor, DeviceExt},
};

use super::{camera::Camera, mesh::Vertex, world::sculpt};
use crate::show::{Mark, Picture};

/// Not an sRGB format: colours are encoded before they get here, and blend as they are.
const COLOR: TextureFormat = TextureFormat::Rgba8Unorm;

pub struct Painter {
    pub device: Device,
    pub queue: Queue,
    pipeline: RenderPipeline,
}

/// The texture of one pane.
pub struct Canvas {
    pub size: UVec2,
    pub picture: Texture,
}

impl Painter {
    pub fn new(device: Device, queue: Queue) -> Self {
        let module = &device.create_shader_module(wgpu::include_wgsl!("../../assets/flat.wgsl"));
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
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
            // The sculptor has already left out the faces that look away.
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
        });
        Self {
            device,
            queue,
            pipeline,
        }
    }

    pub fn canvas(&self, size: UVec2) -> Canvas {
        let picture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d {
                width: size.x.max(1),
                height: size.y.max(1),
                depth_or_array_layers: 1,
            },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: COLOR,
            usage: TextureUsages::COPY_SRC | TextureUsages::RENDER_ATTACHMENT,
            view_formats: &[],
        });
        Canvas { size, picture }
    }

    pub fn paint(&self, canvas: &Canvas, picture: &Picture<'_>, marks: &[Mark], camera: &Camera) {
        let sculptor = sculpt(
            picture,
            marks,
            camera,
            canvas.size.max(UVec2::ONE).as_vec2(),
        );
        let buffer = |contents: &[u8], usage: BufferUsages| {
            self.device.create_buffer_init(&BufferInitDescriptor {
                label: None,
                contents,
                usage,
            })
        };
        let [r, g, b] = sculptor.look.grass.as_dvec3().to_array();
        let view = canvas.picture.create_view(&Default::default());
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
        pass.set_pipeline(&self.pipeline);
        for mesh in sculptor
            .meshes
            .iter()
            .filter(|mesh| !mesh.indices.is_empty())
        {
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
