//! Puts simulated chips on the I2C bus of a QEMU guest, as the backend of its
//! `vhost-user-i2c-pci` device. It ends when QEMU does.

mod simulated_bus;
mod virtio;

use std::env;
use std::sync::{Arc, RwLock};

use anyhow::{Context, Result, anyhow};
use vhost_user_backend::VhostUserDaemon;
use vm_memory::{GuestMemoryAtomic, GuestMemoryMmap};

use simulated_bus::SimulatedBus;
use virtio::Adapter;

fn main() -> Result<()> {
    let mut arguments = env::args().skip(1);
    let socket = arguments
        .next()
        .context("usage: linux-chips SOCKET CHIP...")?;
    let bus = SimulatedBus::new(arguments)?;
    let memory = GuestMemoryAtomic::new(GuestMemoryMmap::new());
    let adapter = Arc::new(RwLock::new(Adapter::new(bus, memory.clone())));
    VhostUserDaemon::new("i2c".to_owned(), adapter, memory)
        .and_then(|mut daemon| daemon.serve(socket))
        .map_err(|error| anyhow!("{error}"))
}
