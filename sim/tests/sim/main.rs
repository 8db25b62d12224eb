//! The simulator, driven with literal bytes from the datasheets.

mod animation;
mod attach;
mod audio;
mod boards;
mod bus;
mod chip_on_bus;
mod detection;
mod effects;
mod failures;
mod intb;
mod light;
mod picture;
mod power;
mod registers;
mod remarks;
mod spi;
mod unplugging;
mod warnings;
