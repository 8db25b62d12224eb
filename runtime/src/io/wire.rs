//! Single messages, each on the right page.
//!
//! What follows the page is inlined, and what touches the bus is given values, not the driver. So
//! the compiler can work out the pages of a run of register calls, and drop copies that none reads.

use core::mem;

use super::{Bus, Io, Sent};
use crate::link::UNKNOWN_PAGE;
use crate::spec::{ANY_PAGE, ChipSpec, Location, Paging, set_byte_at};
use crate::window::WINDOW;

#[derive(Clone, Copy)]
enum Direction {
    Write,
    Read,
}

/// The byte that goes before a message: the I2C address, or the SPI command.
#[inline(always)]
fn lead_byte(target: &mut impl Io, page: u8, direction: Direction) -> u8 {
    let page = if page == ANY_PAGE { 0 } else { page };
    match (target.spec().paging, direction) {
        (Paging::InCommand { write, .. }, Direction::Write) => write | page,
        (Paging::InCommand { read, .. }, Direction::Read) => read | page,
        _ => target.port().address,
    }
}

/// Gets to `$page`, then makes a transfer. The page counts as unknown until both have succeeded.
macro_rules! on_page {
    ($target:ident, $page:expr, $transfer:expr) => {{
        let (spec, address) = ($target.spec(), $target.port().address);
        let mut selected = mem::replace(&mut $target.port().page, UNKNOWN_PAGE);
        if matches!(spec.paging, Paging::Selector { .. }) && $page != selected && $page != ANY_PAGE
        {
            wait!(select::<T>($target.bus(), spec, address, $page))?;
            selected = $page;
        }
        let value = $transfer;
        $target.port().page = selected;
        Ok(value)
    }};
}

io!(
    fn select<T: Io>(bus: &mut T::Bus, spec: &ChipSpec, address: u8, page: u8) -> Sent<T> {
        if let Paging::Selector {
            address: selector,
            unlock,
        } = spec.paging
        {
            if let Some([lock, key]) = unlock {
                wait!(send_pair::<T>(bus, address, lock, key))?;
            }
            wait!(send_pair::<T>(bus, address, selector, page))?;
        }
        Ok(())
    }
);

io!(
    /// A function of its own keeps constant messages on the stack, where DMA can read them.
    #[inline(never)]
    fn send_pair<T: Io>(bus: &mut T::Bus, lead: u8, register: u8, value: u8) -> Sent<T> {
        wait!(bus.send(lead, &[register, value]))
    }
);

io!(
    fn fetch_one<T: Io>(bus: &mut T::Bus, lead: u8, register: u8) -> Sent<T, u8> {
        let mut value = 0;
        wait!(bus.fetch(lead, &[register], core::slice::from_mut(&mut value)))?;
        Ok(value)
    }
);

io!(
    /// A message without data only selects the page.
    pub fn send<T: Io>(target: &mut T, page: u8, mut message: &[u8]) -> Sent<T> {
        let lead = lead_byte(target, page, Direction::Write);
        let mut selected = mem::replace(&mut target.port().page, UNKNOWN_PAGE);
        // One loop for the page change and the data keeps the async form small.
        let (selector, mut unlock) = match target.spec().paging {
            Paging::Selector { address, unlock } => (Some(address), unlock),
            _ => (None, None),
        };
        loop {
            let pair;
            let next = match selector {
                Some(address) if page != selected && page != ANY_PAGE => {
                    pair = match unlock.take() {
                        Some(key) => key,
                        None => {
                            selected = page;
                            [address, page]
                        }
                    };
                    &pair
                }
                _ if message.len() > 1 => mem::take(&mut message),
                _ => break,
            };
            wait!(target.bus().send(lead, next))?;
        }
        target.port().page = selected;
        Ok(())
    }
);

io!(
    #[inline(always)]
    pub fn send_byte<T: Io>(target: &mut T, at: Location, value: u8) -> Sent<T> {
        let lead = lead_byte(target, at.page, Direction::Write);
        on_page!(
            target,
            at.page,
            wait!(send_pair::<T>(target.bus(), lead, at.address, value))?
        )
    }
);

io!(
    /// Sends all but the first byte of `buffer`, and spoils it to make the messages.
    #[inline(always)]
    pub fn send_in_place<T: Io>(target: &mut T, at: Location, buffer: &mut [u8]) -> Sent<T> {
        let lead = lead_byte(target, at.page, Direction::Write);
        let (limit, mut done) = (target.burst_limit(), 0);
        on_page!(
            target,
            at.page,
            while done + 1 < buffer.len() {
                let end = buffer.len().min(done + 1 + limit);
                set_byte_at(buffer, done, at.plus(done).address);
                wait!(
                    target
                        .bus()
                        .send(lead, buffer.get(done..end).unwrap_or_default())
                )?;
                done = end - 1;
            }
        )
    }
);

io!(
    /// Sends `len` bytes in as many messages as it takes, or with none only selects the page.
    /// `byte` gets the copies and an index.
    #[inline(always)]
    pub fn send_burst<T: Io>(
        target: &mut T,
        at: Location,
        len: usize,
        byte: impl Fn(&[u8], usize) -> u8,
    ) -> Sent<T> {
        let mut buffer = [0; 1 + WINDOW];
        let mut done = 0;
        loop {
            set_byte_at(&mut buffer, 0, at.plus(done).address);
            let count = target.burst_limit().min(WINDOW).min(len - done);
            let message = buffer.get_mut(..count + 1).unwrap_or_default();
            for index in 0..count {
                set_byte_at(message, index + 1, byte(target.copies(), done));
                done += 1;
            }
            wait!(send(target, at.page, message))?;
            if done >= len {
                return Ok(());
            }
        }
    }
);

io!(
    #[inline(always)]
    pub fn fetch_byte<T: Io>(target: &mut T, at: Location) -> Sent<T, u8> {
        let lead = lead_byte(target, at.page, Direction::Read);
        on_page!(
            target,
            at.page,
            wait!(fetch_one::<T>(target.bus(), lead, at.address))?
        )
    }
);

io!(
    /// Reads a register of the page that is selected. The caller keeps track of the page.
    #[inline(always)]
    pub fn fetch_here<T: Io>(target: &mut T, at: Location) -> Sent<T, u8> {
        let lead = lead_byte(target, at.page, Direction::Read);
        wait!(fetch_one::<T>(target.bus(), lead, at.address))
    }
);

io!(
    pub fn fetch<T: Io>(target: &mut T, at: Location, data: &mut [u8]) -> Sent<T> {
        let lead = lead_byte(target, at.page, Direction::Read);
        let most = if target.spec().auto_increment {
            usize::MAX
        } else {
            1
        };
        on_page!(
            target,
            at.page,
            for (index, piece) in data.chunks_mut(most).enumerate() {
                wait!(target.bus().fetch(lead, &[at.plus(index).address], piece))?;
            }
        )
    }
);
