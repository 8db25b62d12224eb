//! Everything that touches the bus.
//!
//! This folder is compiled twice, under `blocking` and under `asynch`, so both put the same bytes
//! on the bus. There `io!` makes a function async or not, and `wait!` awaits a call or not.
//! `wait_if!` does so only if a constant is true, and gives an `Option`.

mod display;
mod flush;
mod frames;
mod led_test;
mod pass;
mod plane;
mod plane_transfer;
mod register;
mod script;
mod steps;
mod sweep;
mod wire;

pub use display::{init, restore, set_white_balance};
pub use flush::{flush, flush_step};
pub use frames::{store_frame, stream_frame};
pub use led_test::{test_chip, test_display};
pub use plane::{CopiedPlane, Plane};
pub use plane_transfer::fill;
pub use register::Register;
pub use script::init_chip;
pub use steps::{check_identity, lend, put_back, read, set, trigger, wait_for};

use super::{Bus, DelayNs, LedDisplay};
use crate::Error;
use crate::link::{Chips, Target};

/// Tells a generated `Display` from a `DisplayAsync`.
pub enum Flavor {}

/// A target whose bus has this flavour.
pub trait Io: Target<Bus: Bus<<Self as Target>::Protocol>> {}

impl<T: Target<Bus: Bus<T::Protocol>>> Io for T {}

type BusError<T> = <<T as Target>::Bus as Bus<<T as Target>::Protocol>>::Error;

/// From a call that only the bus can fail.
type Sent<T, V = ()> = Result<V, BusError<T>>;

type Outcome<T, V = ()> = Result<V, Error<BusError<T>>>;

type PanelOutcome<C, V = ()> = Outcome<<C as Chips>::Target, V>;
