//! Owns the workspace's tests and examples.
