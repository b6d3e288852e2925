//! The audit of a local rule.

fn main() {}
