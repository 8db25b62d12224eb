//! One chip without a picture. To the transfers of `registers` it adds a copy of each setting, the
//! rules, the flags that recovery needs, sequences and the LED test. Its I/O is in `io/chip_*.rs`.

mod driver;
mod faults;
mod sdb;

pub use faults::{Fault, Faults};
pub use sdb::{HasShutdownPin, ShutdownPin};
