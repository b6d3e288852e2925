//! winit's Quit item on macOS ends the process at once, with no question about edits or a running export.

use bevy::ecs::system::NonSendMarker;
use objc2::{class, msg_send, runtime::AnyObject, sel};

type Object = *mut AnyObject;

/// Makes the item close the window, which asks, and leaves Cmd+Q to our own table of keys.
pub fn ask_before_quitting(_main_thread: NonSendMarker) {
    // SAFETY: these are AppKit's own methods with their declared types, called on the main thread.
    unsafe {
        let application: Object = msg_send![class!(NSApplication), sharedApplication];
        let bar: Object = msg_send![application, mainMenu];
        if bar.is_null() {
            return;
        }
        let first: Object = msg_send![bar, itemAtIndex: 0isize];
        let menu: Object = msg_send![first, submenu];
        let nobody: Object = std::ptr::null_mut();
        let index: isize =
            msg_send![menu, indexOfItemWithTarget: nobody, andAction: sel!(terminate:)];
        if index >= 0 {
            let quit: Object = msg_send![menu, itemAtIndex: index];
            let no_key: Object = msg_send![class!(NSString), string];
            let () = msg_send![quit, setKeyEquivalent: no_key];
            let () = msg_send![quit, setAction: sel!(performClose:)];
        }
    }
}
