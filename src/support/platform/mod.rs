//! All that differs between a desktop and a browser: background work, timers, files, and the SAT solver.
//!
//! Both files offer the same names. The clock needs nothing here, since `web_time` serves both.

#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(not(target_family = "wasm"))]
pub use desktop::*;

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(target_family = "wasm")]
pub use browser::*;

/// A page has no threads, so it sends its slow work to a worker as a question, and the job that asked starts
/// again when the answer is in.
#[cfg_attr(not(target_family = "wasm"), expect(dead_code))]
pub enum Delegated<A> {
    /// This thread may take its time, and should do the work itself.
    Here,
    /// Give up quickly. What the job makes of that is thrown away.
    NotYet,
    Answered(A),
}

/// Tells a solver when to give up.
pub type Stop = Box<dyn Fn() -> bool + Send>;
