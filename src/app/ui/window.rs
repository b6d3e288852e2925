//! The operating system's window around the features.

use std::{
    any::Any,
    panic::{self, AssertUnwindSafe},
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Duration,
};

use bevy::{
    log::LogPlugin,
    prelude::*,
    render::{
        RenderPlugin,
        error_handler::{RenderErrorHandler, RenderErrorPolicy},
        renderer::RenderDevice,
    },
    window::{PrimaryWindow, WindowCloseRequested},
    winit::{UpdateMode, WinitSettings},
};
use bevy_egui::{
    EguiContext, EguiContextSettings, EguiFullOutput, EguiGlobalSettings, EguiInput,
    PrimaryEguiContext,
};

use super::{
    action::{Leave, UiAction},
    compositing,
    console_window::{self, ConsoleCamera},
    controls::ControlList,
    features::{
        self,
        document::{Editor, SceneFile},
        exporting::Exporting,
        recovery::RecoveryCopy,
        talks::OpenTalk,
    },
    form, frame, input,
    job::Waker,
    launch::Launch,
    measure::{self, Measure},
    modes::{Screen, Work},
    panels::PanelContext,
    screen_reader, screens,
};
use crate::render::freeway;
use crate::support::{interrupt, platform, problem::Problem};

const LONGEST_TITLE: usize = 80;
/// Frames come only for input, or when egui asks for one.
const IDLE_WAIT: Duration = Duration::from_secs(3600);

/// Whether windows come from X11 or Wayland here.
const USES_DISPLAY_SERVER: bool = cfg!(all(unix, not(target_os = "macos")));

/// Set by the first frame.
#[derive(Resource, Clone, Default)]
struct HasOpened(Arc<AtomicBool>);

/// Why the window did not end well.
pub enum WindowError {
    /// The window could not open. The text says what is missing.
    Lacks(String),
    Failed(Problem),
}

/// What the graphics adapter said when it failed.
static ADAPTER_FAULT: OnceLock<String> = OnceLock::new();

/// Runs the window until it is closed, and gives what was measured.
pub fn run(launch: Launch, measure: Option<Measure>) -> Result<Option<f64>, WindowError> {
    let is_unset = |name: &str| std::env::var_os(name).is_none_or(|value| value.is_empty());
    let displays = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"];
    if USES_DISPLAY_SERVER && displays.into_iter().all(is_unset) {
        let lack = "there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)";
        return Err(WindowError::Lacks(lack.to_owned()));
    }
    freeway::find_adapter().map_err(|lack| WindowError::Lacks(lack.to_owned()))?;
    // winit reports a dead display or a missing library by panicking, so until the first frame a panic is an answer.
    let has_opened = HasOpened::default();
    let is_fault = has_opened.clone();
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if is_fault.0.load(Relaxed) || std::env::var_os("RUST_LOG").is_some() {
            usual_hook(info);
        }
    }));
    let measured = measure.as_ref().map(|measure| measure.result.clone());
    let ended = panic::catch_unwind(AssertUnwindSafe(|| {
        app(launch, measure, ControlList::from_environment())
            .insert_resource(has_opened.clone())
            .run()
    }));
    match (ended, has_opened.0.swap(true, Relaxed)) {
        (Ok(AppExit::Success), true) => Ok(measured.and_then(|result| result.get().copied())),
        (Ok(_), true) => {
            let fault = ADAPTER_FAULT.get();
            let cause = fault.map_or("RUST_LOG=warn says how", String::as_str);
            let problem = Problem::new(format!("the graphics adapter failed: {cause}"));
            let hint = "the next window offers any unsaved edits";
            Err(WindowError::Failed(problem.hint(hint)))
        }
        (Err(fault), true) => panic::resume_unwind(fault),
        (ended, false) => Err(WindowError::Lacks(why_it_did_not_open(
            ended.err().as_deref(),
        ))),
    }
}

/// Words for the panic, if there was one, that came before the first frame.
fn why_it_did_not_open(fault: Option<&(dyn Any + Send)>) -> String {
    let cause = fault.and_then(|fault| {
        let formatted = fault.downcast_ref::<String>().map(String::as_str);
        formatted.or_else(|| fault.downcast_ref::<&str>().copied())
    });
    let cause = cause.unwrap_or("RUST_LOG=warn says why");
    if !USES_DISPLAY_SERVER {
        format!("the window cannot be opened ({cause})")
    } else if cause.contains("xkbcommon") {
        "the window needs libxkbcommon (Debian's libxkbcommon-x11-0)".to_owned()
    } else {
        "the display cannot be opened (it needs Wayland, or an X server with libxcursor1 and libxi6 on Debian)".to_owned()
    }
}

pub fn app(launch: Launch, measure: Option<Measure>, controls: Option<ControlList>) -> App {
    let windows = WindowPlugin {
        primary_window: Some(screens::window("lanesort")),
        close_when_requested: false,
        ..default()
    };
    let idle = UpdateMode::reactive_low_power(IDLE_WAIT);
    // Shaders compile at once, so that what one update builds is what that update shows.
    let render = RenderPlugin {
        synchronous_pipeline_compilation: true,
        ..default()
    };
    let engine = DefaultPlugins.set(windows).set(render);
    #[cfg(not(target_family = "wasm"))]
    let engine = engine.disable::<bevy::app::TerminalCtrlCHandlerPlugin>();
    let engine = if platform::IS_BROWSER || std::env::var_os("RUST_LOG").is_some() {
        engine
    } else {
        engine.disable::<LogPlugin>()
    };
    let mut app = App::new();
    app.add_plugins((
        engine,
        compositing::plugin,
        input::plugin,
        screens::plugin,
        screen_reader::plugin,
    ))
    .insert_resource(WinitSettings {
        focused_mode: idle,
        unfocused_mode: idle,
    })
    .init_resource::<HasOpened>()
    .insert_resource(RenderErrorHandler(|error, world, _| {
        let fault = format!("{:?} {}", error.ty, error.description);
        _ = ADAPTER_FAULT.set(fault.trim().to_owned());
        world.write_message(AppExit::error());
        world.resource::<Waker>().request_repaint();
        RenderErrorPolicy::StopRendering
    }));
    #[cfg(target_os = "macos")]
    app.add_systems(
        Update,
        super::mac_menu::ask_before_quitting.run_if(run_once),
    );
    let world = app.world_mut();
    world
        .resource_mut::<EguiGlobalSettings>()
        .auto_create_primary_context = false;
    // egui runs in `Update`, between the simulation and the drawing.
    let settings = EguiContextSettings {
        run_manually: true,
        ..default()
    };
    let mut camera = world.spawn((compositing::camera(), PrimaryEguiContext, settings));
    let context = camera
        .get_mut::<EguiContext>()
        .map(|mut context| context.get_mut().clone())
        .unwrap_or_default();

    if let Some(list) = controls {
        context.enable_accesskit();
        app.insert_resource(list);
    }
    features::add(&mut app, launch, Waker(context));
    let after_frame = (
        update_title,
        console_window::open_or_close,
        console_window::fill_screens,
        screens::draw_again_when_resized,
        hear_the_system,
        (measure::count_frame, measure::lose_adapter).run_if(resource_exists::<Measure>),
    );
    app.add_plugins(frame::plugin)
        .add_systems(Update, (draw, after_frame).chain().in_set(Work::Draw))
        .add_systems(Last, tidy_up.run_if(on_message::<AppExit>));
    if let Some(measure) = measure {
        app.insert_resource(measure);
    }
    app
}

fn draw(world: &mut World) {
    let mut windows =
        world.query::<(Entity, &mut EguiContext, &mut EguiInput, Has<ConsoleCamera>)>();
    let inputs = windows
        .iter_mut(world)
        .map(|(camera, mut context, mut input, is_console)| {
            (camera, context.get_mut().clone(), input.take(), is_console)
        });
    for (camera, context, mut input, is_console) in inputs.collect::<Vec<_>>() {
        // bevy_egui leaves this unset, and egui then keeps pictures within 2,048 pixels.
        let device = world.get_resource::<RenderDevice>();
        input.max_texture_side =
            device.map(|device| device.limits().max_texture_dimension_2d as usize);
        if let Some(area) = input.screen_rect {
            form::zoom_to_fit(&context, area.size(), is_console);
        }
        if let Some(mut list) = world.get_resource_mut::<ControlList>() {
            list.count_inputs(&input);
        }
        let (name, draw): (&str, fn(&mut egui::Ui, &mut World)) = match is_console {
            true => ("Console", frame::draw_console),
            false => ("Window", frame::draw),
        };
        let output = context.run_ui(input, |ui| draw(ui, world));
        if let Some(mut list) = world.get_resource_mut::<ControlList>() {
            list.add(name, &context, &output);
        }
        world
            .entity_mut(camera)
            .insert(EguiFullOutput(Some(output)));
    }
    if let Some(mut list) = world.get_resource_mut::<ControlList>() {
        list.write();
    }
    let waker = world.resource::<Waker>().clone();
    // The panels have no fill of their own, which would cost a pass over half the window.
    let [red, green, blue, _] = PanelContext::new(world).palette().surface.0;
    world.insert_resource(ClearColor(Color::srgb_u8(red, green, blue)));
    if !world.resource::<HasOpened>().0.swap(true, Relaxed) {
        interrupt::catch(move || waker.request_repaint());
    }
}

/// The close button asks like any other way to quit. A signal does not, and leaves the recovery copy.
fn hear_the_system(
    mut requests: MessageReader<WindowCloseRequested>,
    main: Query<(), With<PrimaryWindow>>,
    waker: Res<Waker>,
    mut actions: MessageWriter<UiAction>,
    mut exits: MessageWriter<AppExit>,
) {
    let windows = requests.read().map(|request| request.window);
    if windows.filter(|&window| main.contains(window)).count() > 0 {
        actions.write(Leave::Quit.into());
        waker.request_repaint();
    }
    if interrupt::has_happened() {
        exits.write(AppExit::Success);
    }
}

fn tidy_up(mut exporting: ResMut<Exporting>, mut recovery: ResMut<RecoveryCopy>) {
    exporting.abandon();
    if let Err(problem) = recovery.flush() {
        problem.print();
    }
}

fn update_title(
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    editor: Res<Editor>,
    file: Res<SceneFile>,
    talk: Option<Res<OpenTalk>>,
    screen: Res<State<Screen>>,
) {
    let is_presenting = *screen != Screen::Studio;
    let file_name = file.origin.path().and_then(|path| path.file_name());
    let file_name = file_name.map(|name| name.to_string_lossy());
    let name: &str = match (&talk, &file_name) {
        (Some(talk), _) if is_presenting => &talk.file.title,
        (_, Some(file_name)) => file_name,
        _ => &editor.document().scene.title,
    };
    let visible = name.chars().filter(|symbol| !symbol.is_control());
    let name: String = visible.take(LONGEST_TITLE).collect();
    let mark = if editor.is_dirty() { "• " } else { "" };
    let dash = if name.is_empty() { "" } else { " – " };
    let title = format!("{mark}{name}{dash}lanesort");
    if window.title != title {
        window.title = title;
    }
}
