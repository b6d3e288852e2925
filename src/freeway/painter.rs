//! Our own light material, drawn in one pass.
//!
//! Bevy's 3D camera resolves its samples twice and then copies the picture through a shader. On a software renderer
//! that costs more than the drawing does, so this pass talks to wgpu itself: on Bevy's device in the window, and on one
//! of its own for videos.

use bevy::math::UVec2;
use wgpu::{
    BufferUsages, Device, Queue, RenderPipeline, Texture, TextureFormat, TextureUsages,
    TextureView,
    util::{BufferInitDescriptor, DeviceExt},
};

use super::{Camera, look::encoded, sculpt};
use crate::show::{Mark, Picture};

/// Not an sRGB format: colours are encoded before they get here, and blend as they are.
const COLOR: TextureFormat = TextureFormat::Rgba8Unorm;
const DEPTH: TextureFormat = TextureFormat::Depth32Float;
const SAMPLES: u32 = 4;

pub struct Painter {
    pub device: Device,
    pub queue: Queue,
    /// The opaque and the translucent one.
    pipelines: [RenderPipeline; 2],
    layout: wgpu::BindGroupLayout,
}

/// The textures of one pane.
pub struct Canvas {
    pub size: UVec2,
    pub picture: Texture,
    samples: TextureView,
    depth: TextureView,
}

impl Painter {
    pub fn new(device: Device, queue: Queue) -> Self {
        let module = &device.create_shader_module(wgpu::include_wgsl!("../../assets/flat.wgsl"));
        let uniform = wgpu::BindGroupLayoutEntry {
            binding: 0,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty: wgpu::BindingType::Buffer {
                ty: wgpu::BufferBindingType::Uniform,
                has_dynamic_offset: false,
                min_binding_size: None,
            },
            count: None,
        };
        let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &[uniform],
        });
        let layouts = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&layout)],
            ..Default::default()
        });
        let attributes = wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x4];
        let buffers = &[wgpu::VertexBufferLayout {
            array_stride: 28,
            step_mode: wgpu::VertexStepMode::Vertex,
            attributes: &attributes,
        }];
        let pipelines = [
            ("opaque", None),
            (
                "translucent",
                Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            ),
        ]
        .map(|(name, blend)| {
            let targets = &[Some(wgpu::ColorTargetState {
                format: COLOR,
                blend,
                write_mask: wgpu::ColorWrites::ALL,
            })];
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(name),
                layout: Some(&layouts),
                vertex: wgpu::VertexState {
                    module,
                    entry_point: None,
                    compilation_options: Default::default(),
                    buffers,
                },
                // The sculptor has already left out the faces that look away.
                primitive: wgpu::PrimitiveState::default(),
                depth_stencil: Some(wgpu::DepthStencilState {
                    format: DEPTH,
                    depth_write_enabled: Some(blend.is_none()),
                    depth_compare: Some(wgpu::CompareFunction::Greater),
                    stencil: Default::default(),
                    bias: Default::default(),
                }),
                multisample: wgpu::MultisampleState {
                    count: SAMPLES,
                    ..Default::default()
                },
                fragment: Some(wgpu::FragmentState {
                    module,
                    entry_point: Some(name),
                    compilation_options: Default::default(),
                    targets,
                }),
                multiview_mask: None,
                cache: None,
            })
        });
        Self {
            device,
            queue,
            pipelines,
            layout,
        }
    }

    pub fn canvas(&self, size: UVec2) -> Canvas {
        let texture = |format: TextureFormat, sample_count: u32, usage: TextureUsages| {
            self.device.create_texture(&wgpu::TextureDescriptor {
                label: None,
                size: wgpu::Extent3d {
                    width: size.x.max(1),
                    height: size.y.max(1),
                    depth_or_array_layers: 1,
                },
                mip_level_count: 1,
                sample_count,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: usage | TextureUsages::RENDER_ATTACHMENT,
                view_formats: &[],
            })
        };
        let [samples, depth] = [COLOR, DEPTH].map(|format| {
            texture(format, SAMPLES, TextureUsages::empty()).create_view(&Default::default())
        });
        Canvas {
            size,
            picture: texture(COLOR, 1, TextureUsages::COPY_SRC),
            samples,
            depth,
        }
    }

    pub fn paint(&self, canvas: &Canvas, picture: &Picture<'_>, marks: &[Mark], camera: &Camera) {
        let sculptor = sculpt(picture, marks, camera);
        let buffer = |contents: &[u8], usage: BufferUsages| {
            self.device.create_buffer_init(&BufferInitDescriptor {
                label: None,
                contents,
                usage,
            })
        };
        let haze = encoded(sculptor.look.haze).extend(1.0);
        let frame = [
            &camera.clip_from_world().to_cols_array()[..],
            &haze.to_array(),
            &camera.haze(),
            &[0.0; 2],
        ]
        .concat();
        let frame = buffer(bytemuck::cast_slice(&frame), BufferUsages::UNIFORM);
        let entries = &[wgpu::BindGroupEntry {
            binding: 0,
            resource: frame.as_entire_binding(),
        }];
        let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.layout,
            entries,
        });

        let [r, g, b, a] = haze.as_dvec4().to_array();
        let (resolved, mut encoder) = (
            canvas.picture.create_view(&Default::default()),
            self.device.create_command_encoder(&Default::default()),
        );
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &canvas.samples,
                depth_slice: None,
                resolve_target: Some(&resolved),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store: wgpu::StoreOp::Discard,
                },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &canvas.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(0.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        });
        pass.set_bind_group(0, &group, &[]);
        for (mesh, pipeline) in [sculptor.opaque, sculptor.translucent]
            .iter()
            .zip(&self.pipelines)
            .filter(|(mesh, _)| !mesh.indices.is_empty())
        {
            pass.set_pipeline(pipeline);
            pass.set_vertex_buffer(
                0,
                buffer(bytemuck::cast_slice(&mesh.vertices), BufferUsages::VERTEX).slice(..),
            );
            pass.set_index_buffer(
                buffer(bytemuck::cast_slice(&mesh.indices), BufferUsages::INDEX).slice(..),
                wgpu::IndexFormat::Uint32,
            );
            pass.draw_indexed(0..mesh.indices.len() as u32, 0, 0..1);
        }
        drop(pass);
        self.queue.submit([encoder.finish()]);
    }
}
