//! Frames of the road views without a window or a display. Each is read back before the next begins, so none can be
//! late, dropped or repeated.

use bevy::{
    prelude::*,
    render::{
        RenderApp,
        render_asset::RenderAssets,
        render_resource::{
            Buffer, BufferDescriptor, BufferUsages, MapMode, PollType, TexelCopyBufferInfo, TexelCopyBufferLayout,
        },
        renderer::{RenderDevice, RenderQueue},
        texture::GpuImage,
    },
    window::ExitCondition,
    winit::WinitPlugin,
};

use super::{Camera, Screen};
use crate::{
    drawing::{Drawing, Pane},
    problem::Problem,
    scene::Mode,
    show::{Framing, Picture},
};

/// Updates that a new screen may take to give a picture.
const WARM_UP: usize = 60;

/// Says what is missing if there is nothing to draw with; Bevy would panic.
pub fn check_adapter() -> Result<(), String> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = bevy::tasks::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions::default()));
    let missing = "there is no graphics adapter (without a GPU, Debian's mesa-vulkan-drivers and libvulkan1 give one)";
    adapter.map(drop).map_err(|_| missing.to_owned())
}

pub struct Offscreen {
    app: App,
    screens: Vec<(Screen, Buffer)>,
}

impl Offscreen {
    pub fn new() -> Result<Self, Problem> {
        check_adapter().map_err(|missing| Problem::new(missing).hint("`--view diagram` needs none"))?;
        let windowless = WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() };
        let mut app = App::new();
        app.add_plugins((super::engine().set(windowless).disable::<WinitPlugin>(), super::plugin));
        app.finish();
        app.cleanup();
        Ok(Self { app, screens: Vec::new() })
    }

    /// Fills `pixels` with the pane numbered `index`, and returns the labels that belong over it.
    pub fn render(
        &mut self,
        index: usize,
        picture: &Picture<'_>,
        mode: Mode,
        pane: &Pane,
        framing: &Framing,
        pixels: &mut [u8],
    ) -> Result<Drawing, Problem> {
        let (size, is_new) = (UVec2::new(pane.rect.width as u32, pane.rect.height as u32), index == self.screens.len());
        if is_new {
            let buffer = self.app.world().resource::<RenderDevice>().create_buffer(&BufferDescriptor {
                label: None,
                size: (stride(size.x) * size.y as usize) as u64,
                usage: BufferUsages::COPY_DST | BufferUsages::MAP_READ,
                mapped_at_creation: false,
            });
            self.screens.push((Screen::new(self.app.world_mut(), index), buffer));
        }
        let camera = Camera::new(picture, mode, pane, framing);
        let draw = |this: &mut Self, pixels: &mut [u8]| {
            let labels = this.screens[index].0.show(this.app.world_mut(), picture, &camera, pane, size);
            this.app.update();
            this.screens[index].0.rest(this.app.world_mut());
            this.read(index, pixels).map(|()| labels)
        };
        // The first updates draw nothing, or only part: wait for two in a row that agree and are not blank.
        let mut before = Vec::new();
        for _ in 0..WARM_UP {
            let labels = draw(self, pixels);
            let is_blank = || pixels.as_chunks::<4>().0.iter().all(|pixel| pixel[..] == pixels[..4]);
            match labels {
                Some(labels) if !is_new || (before == pixels && !is_blank()) => return Ok(labels),
                _ => before = pixels.to_vec(),
            }
        }
        Err(Problem::new("the graphics adapter gives no picture").hint("`--view diagram` needs no adapter"))
    }

    fn read(&self, index: usize, pixels: &mut [u8]) -> Option<()> {
        let ((screen, buffer), world) = (&self.screens[index], self.app.sub_app(RenderApp).world());
        let (device, texture) =
            (world.resource::<RenderDevice>(), &world.resource::<RenderAssets<GpuImage>>().get(&screen.image)?.texture);
        let stride = stride(texture.width());
        let layout = TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(stride as u32), rows_per_image: None };
        let mut encoder = device.create_command_encoder(&default());
        encoder.copy_texture_to_buffer(texture.as_image_copy(), TexelCopyBufferInfo { buffer, layout }, texture.size());
        world.resource::<RenderQueue>().submit([encoder.finish()]);

        let (mapped, is_mapped) = std::sync::mpsc::channel();
        buffer.slice(..).map_async(MapMode::Read, move |result| _ = mapped.send(result));
        device.poll(PollType::wait_indefinitely()).ok()?;
        is_mapped.recv().ok()?.ok()?;
        let bytes = buffer.slice(..).get_mapped_range();
        for (row, padded) in pixels.chunks_mut(4 * texture.width() as usize).zip(bytes.chunks(stride)) {
            row.copy_from_slice(&padded[..row.len()]);
        }
        drop(bytes);
        buffer.unmap();
        Some(())
    }
}

fn stride(width: u32) -> usize {
    RenderDevice::align_copy_bytes_per_row(4 * width as usize)
}
