//! Rules against the paper's own driver, a plain reading of their clauses, and runs that never sort.

mod halts;
mod language;
mod runs;
pub mod support;
