//! Rules against the paper's own driver, a plain reading of their clauses, and known endings.

mod endings;
mod language;
mod runs;
mod support;
