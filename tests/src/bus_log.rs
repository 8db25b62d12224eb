//! Ways to read the simulator's log of messages.

use is31fl_sim::{Bus, Message};

use crate::recorder::hex;

/// What was written since the last call, as in `52 00 09, 52 01 C8`.
pub fn take_writes(bus: &Bus) -> String {
    let writes: Vec<_> = bus.writes().iter().map(|bytes| hex(bytes)).collect();
    bus.clear_log();
    writes.join(", ")
}

/// A message's register address and data, without the command byte that comes first on SPI.
pub fn payload(message: &Message) -> &[u8] {
    let command_len = usize::from(message.address.is_none());
    message.written.get(command_len..).unwrap_or_default()
}
