//! Frames of the road views without a window or a display. Each is read back before the next begins, so none can be
//! blank, late, dropped or repeated.

use std::sync::{Arc, OnceLock, mpsc};

use bevy::{math::UVec2, tasks::block_on};

use super::{
    camera::Camera,
    painter::{Canvas, Painter},
};
use crate::{
    problem::Problem,
    show::{Mark, Picture},
};

const BYTES_PER_PIXEL: u32 = 4;

/// Finds something to draw with, or says what is missing. That is the fastest adapter, unless `WGPU_POWER_PREF`
/// asks for another.
pub fn find_adapter() -> Result<wgpu::Adapter, &'static str> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::PowerPreference::from_env()
            .unwrap_or(wgpu::PowerPreference::HighPerformance),
        ..Default::default()
    };
    let lack = if cfg!(target_os = "linux") {
        "there is no graphics adapter (without a GPU, Debian's mesa-vulkan-drivers and libvulkan1 give one)"
    } else {
        "there is no graphics adapter for Vulkan, Metal or DirectX 12"
    };
    block_on(instance.request_adapter(&options)).map_err(|_| lack)
}

pub struct Offscreen {
    painter: Painter,
    /// One for each pane, which keeps that pane's last picture.
    targets: Vec<Target>,
    /// The adapter's first complaint.
    fault: Arc<OnceLock<String>>,
}

struct Target {
    canvas: Canvas,
    buffer: wgpu::Buffer,
    /// The bytes from one row of the buffer to the next.
    stride: u32,
}

fn failure(cause: impl std::fmt::Display) -> Problem {
    Problem::new(cause).hint("`--view diagram` needs no graphics adapter")
}

impl Target {
    fn new(painter: &Painter, size: UVec2) -> Self {
        let stride =
            (BYTES_PER_PIXEL * size.x).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = painter.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: u64::from(stride * size.y),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        Self {
            canvas: painter.canvas(size),
            buffer,
            stride,
        }
    }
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

    /// Sets the adapter to work on the pane with this index. Panes are first drawn in their order.
    pub fn start(&mut self, pane: usize, picture: &Picture<'_>, marks: &[Mark], camera: &Camera) {
        let size = UVec2::new(camera.frame.width as u32, camera.frame.height as u32);
        match self.targets.get_mut(pane) {
            Some(target) if target.canvas.size == size => {}
            Some(target) => *target = Target::new(&self.painter, size),
            None => self.targets.push(Target::new(&self.painter, size)),
        }
        let Target {
            canvas,
            buffer,
            stride,
        } = &self.targets[pane];
        self.painter.paint(canvas, picture, marks, camera);
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(*stride),
            rows_per_image: None,
        };
        let mut encoder = self
            .painter
            .device
            .create_command_encoder(&Default::default());
        encoder.copy_texture_to_buffer(
            canvas.picture.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer, layout },
            canvas.picture.size(),
        );
        self.painter.queue.submit([encoder.finish()]);
    }

    /// Waits for the picture that was last started in a pane, and fills `pixels` with it.
    pub fn read(&self, pane: usize, pixels: &mut [u8]) -> Result<(), Problem> {
        let Target {
            canvas,
            buffer,
            stride,
        } = &self.targets[pane];
        let (mapped, outcome) = mpsc::channel();
        buffer.map_async(wgpu::MapMode::Read, .., move |result| {
            _ = mapped.send(result)
        });
        let is_done = self
            .painter
            .device
            .poll(wgpu::PollType::wait_indefinitely())
            .is_ok();
        let is_read = is_done && outcome.recv() == Ok(Ok(()));
        if !is_read || self.fault.get().is_some() {
            let cause = self
                .fault
                .get()
                .map_or("it gave no picture", String::as_str);
            return Err(failure(format!("the graphics adapter failed: {cause}")));
        }
        let rows = pixels.chunks_mut((BYTES_PER_PIXEL * canvas.size.x) as usize);
        for (row, padded) in rows.zip(buffer.get_mapped_range(..).chunks(*stride as usize)) {
            row.copy_from_slice(&padded[..row.len()]);
        }
        buffer.unmap();
        Ok(())
    }
}
