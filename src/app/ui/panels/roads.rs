//! The road views' pictures on the window's graphics device.

use bevy::math::{UVec2, Vec2};
use bevy::render::renderer::{RenderAdapterInfo, RenderDevice, RenderQueue};

use super::PanelContext;
use crate::app::ui::compositing::Backdrops;
use crate::present::stage::{PaneView, RoadCache};
use crate::render::freeway::Painter;
use crate::sim::Loaded;
use crate::support::platform;

#[derive(Default)]
pub struct Roads {
    painter: Option<Painter>,
    textures: RoadCache<wgpu::Texture>,
    /// What has been shown in this frame.
    pub backdrops: Backdrops,
}

impl Roads {
    /// Puts the pane with this `index` behind the panels. A world without a renderer shows no road.
    pub fn show(
        &mut self,
        panel: &PanelContext<'_>,
        index: usize,
        view: &PaneView<'_>,
        pixels_per_point: f32,
    ) {
        let Some(device) = panel.find::<RenderDevice>() else {
            return;
        };
        let painter = self.painter.get_or_insert_with(|| {
            let queue = wgpu::Queue::clone(panel.get::<RenderQueue>());
            let is_hardware = platform::IS_BROWSER
                || panel.get::<RenderAdapterInfo>().device_type != wgpu::DeviceType::Cpu;
            Painter::new(device.wgpu_device().clone(), queue, is_hardware)
        });
        let rect = view.pane.rect;
        let pixel = |x: f32, y: f32| (Vec2::new(x, y) * pixels_per_point).round().as_uvec2();
        let corner: UVec2 = pixel(rect.x, rect.y);
        let size = pixel(rect.right(), rect.bottom()) - corner;
        let planned = &panel.get::<Loaded>().0;
        self.textures
            .refresh(planned, index, view, size, |old, road| {
                painter.paint(old, road)
            });
        let texture = self.textures.picture(index);
        self.backdrops
            .0
            .extend(texture.map(|texture| (texture.clone(), corner)));
    }
}
