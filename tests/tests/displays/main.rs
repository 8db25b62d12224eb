//! `Display` and `DisplayAsync` on the simulator: packing, flushing, bus faults and the ecosystem.
//!
//! Most tests run over every display in [`subjects`], whose addresses come from datasheets and
//! public drivers. None is taken from a chip's TOML file.

mod driver;
mod floor;
mod interruption;
mod rig;
mod subjects;

mod double_buffering;
mod faults;
mod flush;
mod orientation;
mod packing;
mod power;
mod random_use;
mod start_up;
mod steps;
