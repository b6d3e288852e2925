//! Pictures of the road from a graphics adapter, without a window or a display.

use std::sync::{Arc, OnceLock, mpsc};

use bevy::tasks::block_on;

use super::{mesh::RoadMesh, painter::Painter};
use crate::support::problem::Problem;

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
    texture: Option<wgpu::Texture>,
    /// The adapter's first complaint.
    fault: Arc<OnceLock<String>>,
}

impl Offscreen {
    /// None without a real GPU, since a software adapter is slower than [`RoadMesh::fill`].
    pub fn on_hardware() -> Option<Self> {
        let adapter = find_adapter().ok()?;
        (adapter.get_info().device_type != wgpu::DeviceType::Cpu).then(|| Self::on(&adapter))?
    }

    pub fn on(adapter: &wgpu::Adapter) -> Option<Self> {
        let wanted = wgpu::DeviceDescriptor {
            required_limits: adapter.limits(),
            ..Default::default()
        };
        let (device, queue) = block_on(adapter.request_device(&wanted)).ok()?;
        let fault = Arc::new(OnceLock::new());
        let heard = fault.clone();
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
            _ = heard.set(error.to_string())
        }));
        Some(Self {
            painter: Painter::new(device, queue, true),
            texture: None,
            fault,
        })
    }

    /// Draws the road, and waits for its `pixels`.
    pub fn fill(&mut self, road: &RoadMesh, pixels: &mut [u8]) -> Result<(), Problem> {
        let texture = self.painter.paint(self.texture.take(), road);
        let Painter { device, queue, .. } = &self.painter;
        let row_bytes = BYTES_PER_PIXEL * road.size.x;
        let stride = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = &device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: u64::from(stride * road.size.y),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(stride),
            ..Default::default()
        };
        let mut encoder = device.create_command_encoder(&Default::default());
        let target = wgpu::TexelCopyBufferInfo { buffer, layout };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), target, texture.size());
        queue.submit([encoder.finish()]);
        self.texture = Some(texture);

        let (mapped, outcome) = mpsc::channel();
        buffer.map_async(wgpu::MapMode::Read, .., move |result| {
            _ = mapped.send(result)
        });
        let is_done = device.poll(wgpu::PollType::wait_indefinitely()).is_ok();
        let is_read = is_done && outcome.recv() == Ok(Ok(()));
        let fault = self.fault.get();
        if !is_read || fault.is_some() {
            let cause = fault.map_or("it gave no picture", String::as_str);
            let message = format!("the graphics adapter failed: {cause}");
            return Err(Problem::new(message));
        }
        let rows = pixels.chunks_mut(row_bytes as usize);
        for (row, padded) in rows.zip(buffer.get_mapped_range(..).chunks(stride as usize)) {
            row.copy_from_slice(&padded[..row.len()]);
        }
        Ok(())
    }
}
