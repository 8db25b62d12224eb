//! The driver's state: what is wanted, what the chips hold, and how the one becomes the other.

mod cap;
mod depth;
mod fixed_programs;
mod graphics;
mod limits;
mod random;
mod refresh;
mod settings;
mod shading;
mod start_up;
mod types;
