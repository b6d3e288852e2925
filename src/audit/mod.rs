//! Tries a local rule on many starts.
