//! Audits against recorded runs and the table of true optima.
