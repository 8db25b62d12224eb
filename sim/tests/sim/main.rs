//! The simulator, driven with literal bytes from the datasheets.

mod animation;
mod attach;
mod boards;
mod bus;
mod detection;
mod failures;
mod light;
mod picture;
mod power;
mod registers;
mod rig;
mod spi;
mod warnings;
