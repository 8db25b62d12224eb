//! One job on a 3737B, written twice. The host checks that both put the same bytes on the bus.

pub mod raw;
pub mod typed;
