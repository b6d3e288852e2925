//! A local rule tried on many starts, each against its proven optimum.

mod limits;
mod output;
mod plot;
mod progress;
mod report;
mod starts;
mod survey;
#[cfg(test)]
mod tests;

pub use output::{CSV_HEADER, csv_row, json, summary};
pub use progress::Progress;
pub use report::Report;
pub use survey::{Scope, exhaustive, survey};
