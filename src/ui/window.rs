//! The operating system's window around the studio.

use std::{
    cell::Cell,
    panic::{self, AssertUnwindSafe},
    rc::Rc,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Duration,
};

use bevy::{
    app::TerminalCtrlCHandlerPlugin,
    log::LogPlugin,
    prelude::*,
    render::{RenderPlugin, pipelined_rendering::PipelinedRenderingPlugin},
    window::{
        MonitorSelection, PrimaryWindow, WindowCloseRequested, WindowMode, WindowResizeConstraints,
    },
    winit::{UpdateMode, WinitSettings},
};
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput,
    PrimaryEguiContext,
};

use super::{Launch, Measure, action::Action, compositing, input, studio::Studio};
use crate::{freeway, interrupt, sim};

/// What the window keeps between frames.
struct Host {
    studio: Studio,
    measure: Option<Measure>,
    measured: Rc<Cell<Option<f64>>>,
    has_opened: Arc<AtomicBool>,
}

/// Runs the window until it is closed, and gives what was measured; or says what a window lacks.
pub fn run(launch: Launch, measure: Option<Measure>) -> Result<Option<f64>, String> {
    if cfg!(all(unix, not(target_os = "macos")))
        && std::env::var_os("DISPLAY").is_none_or(|name| name.is_empty())
    {
        return Err("there is no display (DISPLAY is not set)".to_owned());
    }
    freeway::find_adapter()?;
    // winit reports a dead display or a missing library by panicking, so until the first frame a panic is an answer.
    let (has_opened, measured, usual_hook) = (
        Arc::new(AtomicBool::new(false)),
        Rc::default(),
        panic::take_hook(),
    );
    let is_fault = has_opened.clone();
    panic::set_hook(Box::new(move |info| {
        if is_fault.load(Relaxed) {
            usual_hook(info);
        }
    }));
    let opened = panic::catch_unwind(AssertUnwindSafe(|| {
        app(launch, measure, Rc::clone(&measured), has_opened.clone()).run()
    }));
    match (opened, has_opened.swap(true, Relaxed)) {
        (Ok(AppExit::Success), true) => Ok(measured.get()),
        (Ok(_), true) => Err("the graphics adapter failed (RUST_LOG=warn says how)".to_owned()),
        (Err(fault), true) => panic::resume_unwind(fault),
        (opened, false) => {
            let cause = opened
                .err()
                .and_then(|fault| fault.downcast::<String>().ok())
                .unwrap_or_default();
            Err(if cause.contains("xkbcommon") {
                "the window needs libxkbcommon-x11 (Debian's libxkbcommon-x11-0)".to_owned()
            } else {
                "the display cannot be opened (it needs an X server, and libxcursor1 and libxi6 on Debian)".to_owned()
            })
        }
    }
}

fn app(
    launch: Launch,
    measure: Option<Measure>,
    measured: Rc<Cell<Option<f64>>>,
    has_opened: Arc<AtomicBool>,
) -> App {
    let window = Window {
        title: "lanesort".to_owned(),
        name: Some("lanesort".to_owned()),
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: 640.0,
            min_height: 360.0,
            ..default()
        },
        ..default()
    };
    let windows = WindowPlugin {
        primary_window: Some(window),
        close_when_requested: false,
        ..default()
    };
    // Frames come only for input, or when egui asks for one.
    let idle = UpdateMode::reactive_low_power(Duration::from_secs(3600));
    // Frames are not pipelined and shaders compile at once, so that what one update builds is what that update shows.
    let render = RenderPlugin {
        synchronous_pipeline_compilation: true,
        ..default()
    };
    let engine = DefaultPlugins
        .set(windows)
        .set(render)
        .disable::<PipelinedRenderingPlugin>()
        .disable::<TerminalCtrlCHandlerPlugin>();
    let engine = if std::env::var_os("RUST_LOG").is_some() {
        engine
    } else {
        engine.disable::<LogPlugin>()
    };
    let mut app = App::new();
    app.add_plugins((engine, compositing::plugin, input::plugin, sim::plugin))
        .insert_resource(WinitSettings {
            focused_mode: idle,
            unfocused_mode: idle,
        })
        .add_systems(
            Update,
            (
                prepare.before(sim::SimSystems),
                frame.after(sim::SimSystems),
            ),
        );
    let world = app.world_mut();
    world
        .resource_mut::<EguiGlobalSettings>()
        .auto_create_primary_context = false;
    // egui runs in `Update`, between the simulation and the drawing.
    let egui = (
        PrimaryEguiContext,
        EguiContextSettings {
            run_manually: true,
            ..default()
        },
    );
    let mut camera = world.spawn((compositing::camera(), egui));
    let context = camera
        .get_mut::<EguiContext>()
        .map(|mut context| context.get_mut().clone())
        .unwrap_or_default();
    world.insert_non_send(Host {
        studio: Studio::new(launch, &context),
        measure,
        measured,
        has_opened,
    });
    app
}

fn with_host(world: &mut World, work: impl FnOnce(&mut Host, &mut World)) {
    if let Some(mut host) = world.remove_non_send::<Host>() {
        work(&mut host, world);
        world.insert_non_send(host);
    }
}

fn prepare(world: &mut World) {
    with_host(world, |host, world| {
        if world
            .resource_mut::<Messages<WindowCloseRequested>>()
            .drain()
            .next()
            .is_some()
        {
            host.studio.actions.push(Action::Quit);
        }
        host.studio.prepare(world);
    });
}

fn frame(world: &mut World) {
    with_host(world, |host, world| {
        let studio = &mut host.studio;
        let Ok(input) = world
            .query::<&mut EguiInput>()
            .single_mut(world)
            .map(|mut input| input.take())
        else {
            return;
        };
        let output = studio
            .context
            .clone()
            .run_ui(input, |ui| studio.frame(ui, world));
        if let Ok(mut slot) = world.query::<&mut EguiFullOutput>().single_mut(world) {
            slot.0 = Some(output);
        }
        // The panels have no fill of their own, which would cost a pass over half the window.
        let [r, g, b, _] = studio.palette().surface.0;
        world.insert_resource(ClearColor(Color::srgb_u8(r, g, b)));
        if let Some(seconds) = host
            .measure
            .as_mut()
            .and_then(|measure| measure.frame(studio))
        {
            host.measured.set(Some(seconds));
            studio.is_closing = true;
        }
        if studio.is_closing || interrupt::has_happened() {
            // Ends an export, and with it its temporary file.
            studio.export = default();
            world.write_message(AppExit::Success);
        }
        if let Ok(window) = world
            .query_filtered::<&mut Window, With<PrimaryWindow>>()
            .single_mut(world)
        {
            dress(window, studio);
        }
        if !host.has_opened.swap(true, Relaxed) {
            let context = studio.context.clone();
            interrupt::catch(move || context.request_repaint());
        }
    });
}

/// Keeps the window's title, size and zoom in step with the studio.
fn dress(mut window: Mut<'_, Window>, studio: &Studio) {
    let name = studio
        .editor
        .path()
        .and_then(|path| path.file_name())
        .map(|name| name.to_string_lossy());
    let name = name.unwrap_or(studio.planned.show.scene.title.as_str().into());
    let name: String = name
        .chars()
        .filter(|symbol| !symbol.is_control())
        .take(80)
        .collect();
    let title = format!(
        "{}{name}{}lanesort",
        if studio.editor.is_dirty() { "• " } else { "" },
        if name.is_empty() { "" } else { " – " }
    );
    let mode = if studio.is_presenting {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    if (&window.title, window.mode) != (&title, mode) {
        (window.title, window.mode) = (title, mode);
    }
    // In a small window the panels shrink, rather than squeeze out the road.
    let zoom = (window.width() / 1100.0)
        .min(window.height() / 640.0)
        .clamp(0.5, 1.0);
    if (studio.context.zoom_factor() - zoom).abs() > 0.01 {
        studio.context.set_zoom_factor(zoom);
    }
}
