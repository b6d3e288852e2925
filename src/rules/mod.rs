//! Local rules.
