//! The functions that all register calls on one kind of chip share.
//!
//! Because they are shared, a program has the page check once for each size of register that it
//! uses, and each of its calls is a few constants and a jump.

use core::marker::PhantomData;

use super::channel::{fetch, send, write_byte};
use super::{Bus, Channel};
use crate::registers::Device;
use crate::spec::{Bytes, Description, Location, TheChip};

#[inline(always)]
pub(super) fn channel<B, D: Description>(device: &mut Device<B>) -> Channel<'_, B, TheChip<D>> {
    Channel {
        bus: &mut device.bus,
        endpoint: &mut device.endpoint,
        chip: TheChip(PhantomData),
        burst_limit: D::SPEC.burst_limit(usize::MAX),
    }
}

/// Whether a register of the size `V` takes one message for each of its bytes.
const fn is_split<D: Description, V: Bytes>() -> bool {
    V::LEN > 1 && !D::SPEC.auto_increment
}

pub(super) async fn write<B: Bus<D::Protocol>, D: Description, V: Bytes>(
    device: &mut Device<B>,
    at: Location,
    bytes: V,
) -> Result<(), B::Error> {
    let byte = |index: usize| bytes.as_ref().get(index).copied().unwrap_or(0);
    let Device { bus, endpoint } = device;
    let chip = TheChip::<D>(PhantomData);
    await_if!(V::LEN == 1, write_byte(bus, endpoint, chip, at, byte(0))).transpose()?;

    let register = D::SPEC.register_byte(at, V::LEN);
    let message = [register, byte(0), byte(1), byte(2), byte(3)];
    let message = message.get(..=V::LEN).unwrap_or_default();
    await_if!(
        V::LEN > 1 && !is_split::<D, V>(),
        send(bus, endpoint, chip, at.page, message)
    )
    .transpose()?;

    let mut channel = channel::<B, D>(device);
    await_if!(is_split::<D, V>(), channel.write_run(at, V::LEN, byte)).unwrap_or(Ok(()))
}

#[inline]
pub(super) async fn read<B: Bus<D::Protocol>, D: Description, V: Bytes>(
    device: &mut Device<B>,
    at: Location,
    bytes: &mut V,
) -> Result<(), B::Error> {
    let Device { bus, endpoint } = device;
    let chip = TheChip::<D>(PhantomData);
    let data = bytes.as_mut();
    await_if!(!is_split::<D, V>(), fetch(bus, endpoint, chip, at, data)).transpose()?;

    let mut channel = channel::<B, D>(device);
    await_if!(is_split::<D, V>(), channel.read_run(at, data)).unwrap_or(Ok(()))
}
