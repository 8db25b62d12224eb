//! Names: what they may be, what they refer to, and that no two collide.

pub mod about;
pub mod namespaces;
mod references;
mod requirements;
pub mod symbols;
