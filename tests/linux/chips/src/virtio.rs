//! The I2C adapter device of the virtio 1.2 specification. Each request is one message: a header,
//! the bytes to write or room for those to read, and room for a status.

use std::io::{self, Read, Write};

use anyhow::{Context, Result};
use vhost::vhost_user::message::{VhostUserProtocolFeatures, VhostUserVirtioFeatures};
use vhost_user_backend::{VhostUserBackendMut, VringRwLock, VringT};
use virtio_bindings::virtio_config::{VIRTIO_F_NOTIFY_ON_EMPTY, VIRTIO_F_VERSION_1};
use virtio_bindings::virtio_ring::VIRTIO_RING_F_INDIRECT_DESC;
use virtio_queue::{QueueT, Reader, Writer};
use vm_memory::{GuestAddressSpace, GuestMemoryAtomic, GuestMemoryMmap};
use vmm_sys_util::epoll::EventSet;
use vmm_sys_util::event::{
    EventConsumer, EventFlag, EventNotifier, new_event_consumer_and_notifier,
};

use crate::simulated_bus::SimulatedBus;

/// The feature that allows a message without bytes, which Linux insists on.
const ZERO_LENGTH_REQUEST: u32 = 0;

// The flags of a request.
/// The next request belongs to the same transfer, and fails if this one does.
const FAIL_NEXT: u8 = 1 << 0;
const READ: u8 = 1 << 1;

const STATUS_OK: u8 = 0;
const STATUS_ERROR: u8 = 1;

type Memory = GuestMemoryAtomic<GuestMemoryMmap>;

pub struct Adapter {
    bus: SimulatedBus,
    memory: Memory,
    /// Whether an earlier message of the present transfer has failed.
    has_failed: bool,
}

impl Adapter {
    pub fn new(bus: SimulatedBus, memory: Memory) -> Self {
        Self {
            bus,
            memory,
            has_failed: false,
        }
    }

    fn serve_queue(&mut self, ring: &VringRwLock) -> Result<()> {
        let memory = self.memory.memory();
        loop {
            let next = ring
                .get_mut()
                .get_queue_mut()
                .pop_descriptor_chain(memory.clone());
            let Some(chain) = next else {
                return Ok(ring.signal_used_queue()?);
            };
            let head = chain.head_index();
            let length = self.serve(chain.clone().reader(&memory)?, chain.writer(&memory)?)?;
            ring.add_used(head, length.try_into()?)?;
        }
    }

    /// Carries out one request, and returns the length of the reply.
    fn serve(&mut self, mut request: Reader, mut reply: Writer) -> Result<usize> {
        let mut bytes = Vec::new();
        request.read_to_end(&mut bytes)?;
        let (&[shifted_address, _, _, _, flags, _, _, _], written) = bytes
            .split_first_chunk()
            .context("a request has no header")?;
        let address = shifted_address >> 1;
        let room = reply.available_bytes().checked_sub(1);
        let mut read = vec![0; room.context("a request has no room for its status")?];

        let succeeds = if self.has_failed {
            false
        } else if flags & READ != 0 {
            self.bus.read(address, &mut read).is_ok()
        } else {
            self.bus.write(address, written).is_ok()
        };
        self.has_failed = !succeeds && flags & FAIL_NEXT != 0;
        reply.write_all(&read)?;
        reply.write_all(&[if succeeds { STATUS_OK } else { STATUS_ERROR }])?;
        Ok(reply.bytes_written())
    }
}

impl VhostUserBackendMut for Adapter {
    type Bitmap = ();
    type Vring = VringRwLock;

    fn num_queues(&self) -> usize {
        1
    }

    fn max_queue_size(&self) -> usize {
        1024
    }

    fn features(&self) -> u64 {
        1 << VIRTIO_F_VERSION_1
            | 1 << VIRTIO_F_NOTIFY_ON_EMPTY
            | 1 << VIRTIO_RING_F_INDIRECT_DESC
            | 1 << ZERO_LENGTH_REQUEST
            | VhostUserVirtioFeatures::PROTOCOL_FEATURES.bits()
    }

    fn protocol_features(&self) -> VhostUserProtocolFeatures {
        VhostUserProtocolFeatures::MQ
    }

    /// Does nothing, since `features` does not offer `VIRTIO_RING_F_EVENT_IDX`.
    fn set_event_idx(&mut self, _enabled: bool) {}

    fn update_memory(&mut self, memory: Memory) -> io::Result<()> {
        self.memory = memory;
        Ok(())
    }

    fn exit_event(&self, _thread: usize) -> Option<(EventConsumer, EventNotifier)> {
        new_event_consumer_and_notifier(EventFlag::empty()).ok()
    }

    fn handle_event(
        &mut self,
        _queue: u16,
        _events: EventSet,
        rings: &[VringRwLock],
        _thread: usize,
    ) -> io::Result<()> {
        // The error is printed here because the daemon drops it, and the guest would just hang.
        let served = self
            .serve_queue(&rings[0])
            .inspect_err(|error| eprintln!("error: {error}"));
        served.map_err(io::Error::other)
    }
}
