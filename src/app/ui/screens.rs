//! Keeps the window alive and in reach as screens come and go.

use crate::support::platform;
use bevy::prelude::*;
use bevy::window::{Monitor, MonitorSelection, OnMonitor, PrimaryMonitor, PrimaryWindow};

/// In logical pixels.
pub const USUAL_SIZE: UVec2 = UVec2::new(1280, 720);
const SMALLEST_SIZE: Vec2 = Vec2::new(480.0, 270.0);
/// A window that is too large for its screen takes this share of it, which leaves room for a title bar.
const SCREEN_SHARE: f32 = 0.9;

pub fn window(title: &str) -> Window {
    let smallest = if platform::IS_BROWSER {
        Vec2::ONE
    } else {
        SMALLEST_SIZE
    };
    Window {
        canvas: Some("#stage".to_owned()),
        fit_canvas_to_parent: true,
        title: title.to_owned(),
        name: Some("lanesort".to_owned()),
        resolution: USUAL_SIZE.into(),
        resize_constraints: bevy::window::WindowResizeConstraints {
            min_width: smallest.x,
            min_height: smallest.y,
            ..default()
        },
        ..default()
    }
}

pub fn plugin(app: &mut App) {
    app.add_observer(outlive_the_screen)
        .add_systems(Update, fit_the_screen);
}

/// egui learns a window's new size a frame late, and without input there would be no such frame.
pub fn draw_again_when_resized(
    windows: Query<&Window>,
    waker: Res<super::job::Waker>,
    mut known: Local<Vec<(UVec2, f32)>>,
) {
    let sizes = Vec::from_iter(
        windows
            .iter()
            .map(|window| (window.physical_size(), window.scale_factor())),
    );
    if *known != sizes {
        *known = sizes;
        waker.request_repaint();
    }
}

/// Bevy despawns the windows that are linked to a screen when that screen is unplugged.
fn outlive_the_screen(linked: On<Insert, OnMonitor>, mut commands: Commands) {
    commands.entity(linked.entity).try_remove::<OnMonitor>();
}

/// By the screen's own scale: under Wayland, a new window's is still 1.
fn logical_size(monitor: &Monitor) -> Vec2 {
    monitor.physical_size().as_vec2() / monitor.scale_factor as f32
}

/// A smaller size for a window that does not fit the `screen`.
fn shrunk(window: Vec2, screen: Vec2) -> Option<Vec2> {
    let overflows = screen.min_element() > 0.0 && window.cmpgt(screen).any();
    overflows.then(|| window.min(screen * SCREEN_SHARE))
}

/// Fits the window at the start, and whenever the main screen is another.
fn fit_the_screen(
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    monitors: Query<(&Monitor, Has<PrimaryMonitor>)>,
    mut known: Local<Vec2>,
) {
    // Wayland names no primary monitor.
    let Some((monitor, _)) = monitors.iter().max_by_key(|&(_, is_primary)| is_primary) else {
        return;
    };
    let screen = logical_size(monitor);
    let is_new = std::mem::replace(&mut *known, screen) != screen;
    if let Some(size) = shrunk(window.size(), screen).filter(|_| is_new) {
        window.resolution.set(size.x, size.y);
        window.position = WindowPosition::Centered(MonitorSelection::Current);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_fits_by_the_screens_scale_and_outlives_that_screen() {
        let mut app = App::new();
        app.add_plugins(plugin);
        let monitor = Monitor {
            name: None,
            physical_width: 2256,
            physical_height: 1504,
            physical_position: IVec2::ZERO,
            refresh_rate_millihertz: None,
            scale_factor: 2.0,
            video_modes: Vec::new(),
        };
        let screen = app.world_mut().spawn(monitor).id();
        let window = Window {
            resolution: USUAL_SIZE.into(),
            ..default()
        };
        let parts = (window, PrimaryWindow, OnMonitor(screen));
        let window = app.world_mut().spawn(parts).id();
        app.update();
        app.world_mut().despawn(screen);
        app.update();
        let size = app.world().get::<Window>(window).unwrap().size();
        assert_eq!(size.round(), Vec2::new(1015.0, 676.0));
    }
}
