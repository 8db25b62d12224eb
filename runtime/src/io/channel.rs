//! Messages to one chip, each on the right page. This is the one place where bus rules 1 to 4 of
//! the architecture are kept for registers, planes and functions.

use super::Bus;
use crate::spec::{
    Location, Protocol, Target, Trigger, UNKNOWN_PAGE, UNLOCKED, WINDOW, page_after, set_byte_at,
};
use crate::state::Endpoint;

/// One chip on its bus, borrowed for some messages. It keeps nothing but the selected page.
pub struct Channel<'a, B, T> {
    pub(super) bus: &'a mut B,
    pub(super) endpoint: &'a mut Endpoint,
    pub(super) chip: T,
    /// The most data bytes in one message.
    pub(super) burst_limit: usize,
}

impl<B, T> Channel<'_, B, T> {
    /// The most data bytes in a message that is put together on the stack.
    pub(super) fn window_limit(&self) -> usize {
        self.burst_limit.min(WINDOW)
    }
}

impl<B: Bus<T::Protocol>, T: Target> Channel<'_, B, T> {
    /// Selects `page` ahead of the messages that will need it.
    pub(super) async fn select(&mut self, page: u8) -> Result<(), B::Error> {
        self.endpoint.page = enter(self.bus, self.endpoint, self.chip, page).await?;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn write_byte(&mut self, at: Location, byte: u8) -> future!(Result<(), B::Error>) {
        write_byte(self.bus, self.endpoint, self.chip, at, byte)
    }

    /// Writes the two to four bytes of a register. `write_run` would do too, but its buffer
    /// makes a program link `memset`.
    #[inline(always)]
    pub(super) async fn write_word(
        &mut self,
        at: Location,
        mut bytes: [u8; 4],
        len: usize,
    ) -> Result<(), B::Error> {
        let mut done = 0;
        while done < len {
            let count = self.burst_limit.min(len - done);
            let register = self.chip.spec().register_byte(at.plus(done), count);
            let message = [register, bytes[0], bytes[1], bytes[2], bytes[3]];
            let message = message.get(..=count).unwrap_or_default();
            send(self.bus, self.endpoint, self.chip, at.page, message).await?;
            let rest = u32::from_le_bytes(bytes).wrapping_shr(8 * count as u32);
            bytes = rest.to_le_bytes();
            done += count;
        }
        Ok(())
    }

    /// Writes `len` bytes in as many messages as it takes. `byte` is asked for each by its index.
    pub(super) async fn write_run(
        &mut self,
        at: Location,
        len: usize,
        byte: impl Fn(usize) -> u8,
    ) -> Result<(), B::Error> {
        let mut buffer = [0; 1 + WINDOW];
        let mut done = 0;
        while done < len {
            let count = self.window_limit().min(len - done);
            let message = buffer.get_mut(..1 + count).unwrap_or_default();
            let register = self.chip.spec().register_byte(at.plus(done), count);
            set_byte_at(message, 0, register);
            for index in 0..count {
                set_byte_at(message, 1 + index, byte(done + index));
            }
            send(self.bus, self.endpoint, self.chip, at.page, message).await?;
            done += count;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn read_byte(&mut self, at: Location) -> future!(Result<u8, B::Error>) {
        read_byte(self.bus, self.endpoint, self.chip, at)
    }

    /// Fills `data` in as many reads as it takes.
    pub(super) async fn read_run(
        &mut self,
        mut at: Location,
        data: &mut [u8],
    ) -> Result<(), B::Error> {
        for piece in data.chunks_mut(self.burst_limit.max(1)) {
            fetch(self.bus, self.endpoint, self.chip, at, piece).await?;
            at = at.plus(piece.len());
        }
        Ok(())
    }

    /// Makes the write or the read that a command register acts on.
    #[inline(always)]
    pub(super) async fn touch(&mut self, trigger: Trigger) -> Result<(), B::Error> {
        match trigger.key {
            Some(key) => self.write_byte(trigger.at, key).await,
            None => self.read_byte(trigger.at).await.map(drop),
        }
    }
}

// The functions below take a channel's fields one by one, so that they travel in registers.

/// Selects `page` unless it is known to be selected. The endpoint is left with no known page: the
/// caller stores the one that this returns, once the message for that page has succeeded.
#[inline(always)]
async fn enter<B: Bus<T::Protocol>, T: Target>(
    bus: &mut B,
    endpoint: &mut Endpoint,
    chip: T,
    page: u8,
) -> Result<u8, B::Error> {
    let selected = endpoint.forget_page();
    let lead = chip.spec().lead_byte(endpoint.address, page, false);
    let page = page_after(selected, page);
    if !chip.spec().is_on_page(selected, page) {
        transfer!(T, bus, endpoint, select(bus, chip, lead, page).await)?;
    }
    Ok(page)
}

/// Sends the unlock, if the chip has a lock, and then the page.
async fn select<B: Bus<T::Protocol>, T: Target>(
    bus: &mut B,
    chip: T,
    lead: u8,
    page: u8,
) -> Result<(), B::Error> {
    let [mut register, mut value] = [0, 0];
    // A future would store the spec, which is then no constant, so it is looked up at each use.
    if T::spec(chip).change_page(UNKNOWN_PAGE, page, &mut register, &mut value) == UNLOCKED {
        put(bus, lead, register, value).await?;
        T::spec(chip).change_page(UNLOCKED, page, &mut register, &mut value);
    }
    put(bus, lead, register, value).await
}

// blocking: #[inline(never)]
async fn put<B: Bus<P>, P: Protocol>(
    bus: &mut B,
    lead: u8,
    register: u8,
    value: u8,
) -> Result<(), B::Error> {
    bus.send(lead, &[register, value]).await
}

// blocking: #[inline(never)]
async fn get<B: Bus<P>, P: Protocol>(
    bus: &mut B,
    lead: u8,
    register: u8,
    data: &mut [u8],
) -> Result<(), B::Error> {
    bus.fetch(lead, &[register], data).await
}

#[inline]
pub(super) async fn write_byte<B: Bus<T::Protocol>, T: Target>(
    bus: &mut B,
    endpoint: &mut Endpoint,
    chip: T,
    at: Location,
    byte: u8,
) -> Result<(), B::Error> {
    let selected = enter(bus, endpoint, chip, at.page).await?;
    let lead = chip.spec().lead_byte(endpoint.address, at.page, false);
    transfer!(T, bus, endpoint, put(bus, lead, at.address, byte).await)?;
    endpoint.page = selected;
    Ok(())
}

#[inline]
pub(super) async fn send<B: Bus<T::Protocol>, T: Target>(
    bus: &mut B,
    endpoint: &mut Endpoint,
    chip: T,
    page: u8,
    message: &[u8],
) -> Result<(), B::Error> {
    let selected = enter(bus, endpoint, chip, page).await?;
    let lead = chip.spec().lead_byte(endpoint.address, page, false);
    transfer!(T, bus, endpoint, bus.send(lead, message).await)?;
    endpoint.page = selected;
    Ok(())
}

#[inline]
pub(super) async fn read_byte<B: Bus<T::Protocol>, T: Target>(
    bus: &mut B,
    endpoint: &mut Endpoint,
    chip: T,
    at: Location,
) -> Result<u8, B::Error> {
    let mut byte = [0];
    fetch(bus, endpoint, chip, at, &mut byte).await?;
    Ok(byte[0])
}

#[inline]
pub(super) async fn fetch<B: Bus<T::Protocol>, T: Target>(
    bus: &mut B,
    endpoint: &mut Endpoint,
    chip: T,
    at: Location,
    data: &mut [u8],
) -> Result<(), B::Error> {
    let selected = enter(bus, endpoint, chip, at.page).await?;
    let lead = chip.spec().lead_byte(endpoint.address, at.page, true);
    let register = chip.spec().register_byte(at, data.len());
    transfer!(T, bus, endpoint, get(bus, lead, register, data).await)?;
    endpoint.page = selected;
    Ok(())
}
