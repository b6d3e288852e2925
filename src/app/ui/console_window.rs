//! The operating system's window for the console, and the screens that the two windows fill.

use std::time::Duration;

use bevy::window::{
    Monitor, PresentMode, PrimaryMonitor, PrimaryWindow, WindowCloseRequested, WindowMode,
    WindowRef,
};
use bevy::{camera::RenderTarget, platform::time::Instant, prelude::*};
use bevy_egui::{EguiContext, EguiContextSettings};

use super::features::{console::Console, presenting::Presenter};
use super::{compositing, controls::ControlList, modes::Screen, screens, style};
use crate::support::platform;

/// The system gets this long to see a window leave one screen, before it is asked for the other.
const MOVING_TIME: Duration = Duration::from_millis(400);
/// The fewest frames that are drawn in that time. A Wayland compositor takes a window for gone only once the window has heard
/// its new size and drawn a frame of that size, which on a busy machine outlasts any fixed time.
const MOVING_FRAMES: u32 = 6;

/// The camera of the console's window, with that window.
#[derive(Component)]
pub struct ConsoleCamera(Entity);

pub fn open_or_close(
    mut console: ResMut<Console>,
    camera: Option<Single<(Entity, &ConsoleCamera)>>,
    mut requests: MessageReader<WindowCloseRequested>,
    list: Option<Res<ControlList>>,
    mut commands: Commands,
) {
    let camera = camera.map(Single::into_inner);
    let is_dismissed = requests
        .read()
        .any(|request| camera.is_some_and(|(_, own)| own.0 == request.window));
    console.is_open &= !is_dismissed;
    match camera {
        Some((camera, &ConsoleCamera(window))) if !console.is_open => {
            commands.entity(camera).despawn();
            commands.entity(window).try_despawn();
        }
        None if console.is_open => {
            // Under Wayland a hidden window gets no frames, and waiting for one would stop the audience's too.
            let window = commands
                .spawn(Window {
                    present_mode: PresentMode::AutoNoVsync,
                    ..screens::window("Presenter – lanesort")
                })
                .id();
            let mut egui = EguiContext::default();
            style::install_fonts(egui.get_mut());
            if list.is_some() {
                egui.get_mut().enable_accesskit();
            }
            let settings = EguiContextSettings {
                run_manually: true,
                ..default()
            };
            commands.spawn((
                ConsoleCamera(window),
                compositing::plain_camera(),
                RenderTarget::Window(WindowRef::Entity(window)),
                egui,
                settings,
            ));
        }
        _ => {}
    }
}

/// A window's way from one screen to another, during which it fills neither.
pub struct ScreenChange {
    began: Instant,
    frames: u32,
}

/// Whether a window that fills a screen is asked to fill a named one. Not every system moves it there without leaving full screen first.
fn is_change_of_screen(from: WindowMode, to: WindowMode) -> bool {
    let is_named = matches!(
        to,
        WindowMode::BorderlessFullscreen(MonitorSelection::Entity(_))
    );
    is_named && from != to && from != WindowMode::Windowed
}

/// With two screens the console fills the main one, which on a laptop is its own, and the audience gets the other.
pub fn fill_screens(
    mut windows: Query<(&mut Window, Has<PrimaryWindow>)>,
    monitors: Query<(Entity, &Monitor, Has<PrimaryMonitor>)>,
    console: Res<Console>,
    presenter: Res<Presenter>,
    screen: Res<State<Screen>>,
    waker: Res<super::job::Waker>,
    mut moving: Local<Option<ScreenChange>>,
) {
    // Wayland names no main screen, and its first one mostly stands on the left.
    let mut screens: Vec<_> = monitors.iter().collect();
    screens.sort_by_key(|&(entity, monitor, is_main)| {
        (!is_main, monitor.physical_position.to_array(), entity)
    });
    let is_full_screen = *screen != Screen::Studio && presenter.is_full_screen;
    if platform::fill_screen(is_full_screen) {
        return;
    }
    if let Some(change) = moving
        .as_mut()
        .filter(|change| change.began.elapsed() < MOVING_TIME || change.frames < MOVING_FRAMES)
    {
        change.frames += 1;
        return waker.request_repaint();
    }
    for (mut window, is_audiences) in &mut windows {
        let mode = if is_full_screen && console.is_open && screens.len() > 1 {
            let (screen, ..) = screens[usize::from(is_audiences != console.is_swapped)];
            WindowMode::BorderlessFullscreen(MonitorSelection::Entity(screen))
        } else if is_full_screen && is_audiences {
            WindowMode::BorderlessFullscreen(MonitorSelection::Current)
        } else {
            WindowMode::Windowed
        };
        let is_moving = is_change_of_screen(window.mode, mode);
        let mode = if is_moving {
            WindowMode::Windowed
        } else {
            mode
        };
        if window.mode != mode {
            window.mode = mode;
            // Weston counts a hidden title bar into a window's size. AppKit can abort if the title bar changes during the transition.
            if cfg!(target_os = "linux") {
                window.decorations = mode == WindowMode::Windowed && !is_moving;
            }
            if is_moving {
                *moving = Some(ScreenChange {
                    began: Instant::now(),
                    frames: 0,
                });
            }
            waker.request_repaint();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_talk_on_the_only_screen_leaves_it_before_it_goes_to_a_new_projector() {
        let own = WindowMode::BorderlessFullscreen(MonitorSelection::Current);
        let projector =
            WindowMode::BorderlessFullscreen(MonitorSelection::Entity(Entity::PLACEHOLDER));
        let from = [own, projector, WindowMode::Windowed];
        assert_eq!(
            from.map(|from| is_change_of_screen(from, projector)),
            [true, false, false]
        );
    }
}
