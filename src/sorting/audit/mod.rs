//! A local rule tried on many starts, each against its proven optimum.

mod limits;
mod report;
mod starts;
mod survey;
#[cfg(test)]
mod tests;

pub use report::{Report, Tally, Trial};
pub use starts::{Family, Starts};
pub use survey::{Scope, exhaustive, survey};
