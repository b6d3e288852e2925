//! Frames of the road views without a window or a display. Each is read back before the next begins, so none can be
//! blank, late, dropped or repeated.

use std::sync::{Arc, OnceLock, mpsc};

use bevy::{math::UVec2, tasks::block_on};

use super::{Camera, Canvas, Painter};
use crate::{
    drawing::Pane,
    problem::Problem,
    show::{Mark, Picture},
};

/// Finds something to draw with, or says what is missing.
pub fn find_adapter() -> Result<wgpu::Adapter, &'static str> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    block_on(instance.request_adapter(&wgpu::RequestAdapterOptions::default())).map_err(
        |_| "there is no graphics adapter (without a GPU, Debian's mesa-vulkan-drivers and libvulkan1 give one)",
    )
}

pub struct Offscreen {
    painter: Painter,
    /// Textures, and a buffer to read them through, for each size of pane.
    targets: Vec<(Canvas, wgpu::Buffer)>,
    /// The adapter's first complaint.
    fault: Arc<OnceLock<String>>,
}

fn failure(cause: impl std::fmt::Display) -> Problem {
    Problem::new(cause).hint("`--view diagram` needs no graphics adapter")
}

impl Offscreen {
    pub fn new() -> Result<Self, Problem> {
        let adapter = find_adapter().map_err(failure)?;
        let wanted = wgpu::DeviceDescriptor {
            required_limits: adapter.limits(),
            ..Default::default()
        };
        let (device, queue) = block_on(adapter.request_device(&wanted)).map_err(failure)?;
        let fault = Arc::new(OnceLock::new());
        let heard = fault.clone();
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            _ = heard.set(error.to_string())
        }));
        Ok(Self {
            painter: Painter::new(device, queue),
            targets: Vec::new(),
            fault,
        })
    }

    /// Fills `pixels` with the pane.
    pub fn render(
        &mut self,
        picture: &Picture<'_>,
        marks: &[Mark],
        camera: &Camera,
        pane: &Pane,
        pixels: &mut [u8],
    ) -> Result<(), Problem> {
        let (size, device) = (
            UVec2::new(pane.rect.width as u32, pane.rect.height as u32),
            &self.painter.device,
        );
        let stride = (4 * size.x).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let known = self
            .targets
            .iter()
            .position(|(canvas, _)| canvas.size == size);
        if known.is_none() {
            let usage = wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ;
            let buffer = wgpu::BufferDescriptor {
                label: None,
                size: u64::from(stride * size.y),
                usage,
                mapped_at_creation: false,
            };
            self.targets
                .push((self.painter.canvas(size), device.create_buffer(&buffer)));
        }
        let (canvas, buffer) = &self.targets[known.unwrap_or(self.targets.len() - 1)];
        self.painter.paint(canvas, picture, marks, camera);
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(stride),
            rows_per_image: None,
        };
        let mut encoder = device.create_command_encoder(&Default::default());
        encoder.copy_texture_to_buffer(
            canvas.picture.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer, layout },
            canvas.picture.size(),
        );
        self.painter.queue.submit([encoder.finish()]);

        let (mapped, outcome) = mpsc::channel();
        buffer.map_async(wgpu::MapMode::Read, .., move |result| {
            _ = mapped.send(result)
        });
        let is_read = device.poll(wgpu::PollType::wait_indefinitely()).is_ok()
            && outcome.recv() == Ok(Ok(()));
        if !is_read || self.fault.get().is_some() {
            return Err(failure(format!(
                "the graphics adapter failed: {}",
                self.fault
                    .get()
                    .map_or("it gave no picture", String::as_str)
            )));
        }
        for (row, padded) in pixels
            .chunks_mut(4 * size.x as usize)
            .zip(buffer.get_mapped_range(..).chunks(stride as usize))
        {
            row.copy_from_slice(&padded[..row.len()]);
        }
        buffer.unmap();
        Ok(())
    }
}
