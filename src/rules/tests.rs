//! Rules against the paper's driver, a plain replay and known endings.
