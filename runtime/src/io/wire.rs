//! Single messages, each on the right page.

use core::mem;

use super::{Bus, Io, Sent};
use crate::link::UNKNOWN_PAGE;
use crate::spec::{ANY_PAGE, Location, Paging};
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

io!(
    #[inline]
    pub fn select<T: Io>(target: &mut T, page: u8) -> Sent<T> {
        let Paging::Selector {
            address: selector,
            unlock,
        } = target.spec().paging
        else {
            return Ok(());
        };
        if page != target.port().page && page != ANY_PAGE {
            target.port().page = UNKNOWN_PAGE;
            let address = target.port().address;
            if let Some([lock, key]) = unlock {
                wait!(send_pair(target.bus(), address, lock, key))?;
            }
            wait!(send_pair(target.bus(), address, selector, page))?;
            target.port().page = page;
        }
        Ok(())
    }
);

io!(
    /// A function of its own keeps constant messages on the stack, where DMA can read them.
    fn send_pair<P, B: Bus<P>>(
        bus: &mut B,
        lead: u8,
        register: u8,
        value: u8,
    ) -> Result<(), B::Error> {
        wait!(bus.send(lead, &[register, value]))
    }
);

io!(
    pub fn send<T: Io>(target: &mut T, page: u8, message: &[u8]) -> Sent<T> {
        wait!(select(target, page))?;
        let lead = lead_byte(target, page, Direction::Write);
        let selected = mem::replace(&mut target.port().page, UNKNOWN_PAGE);
        wait!(target.bus().send(lead, message))?;
        target.port().page = selected;
        Ok(())
    }
);

io!(
    #[inline]
    pub fn send_byte<T: Io>(target: &mut T, at: Location, value: u8) -> Sent<T> {
        wait!(send(target, at.page, &[at.address, value]))
    }
);

io!(
    /// Sends `len` bytes in as many messages as it takes. `byte` gets the copies and an index.
    #[inline]
    pub fn send_burst<T: Io>(
        target: &mut T,
        at: Location,
        len: usize,
        byte: impl Fn(&[u8], usize) -> u8,
    ) -> Sent<T> {
        let mut buffer = [0; 1 + WINDOW];
        let mut done = 0;
        while done < len {
            let count = (len - done).min(target.burst_limit()).min(WINDOW);
            let Some(message) = buffer.get_mut(..=count) else {
                break;
            };
            let [address, data @ ..] = message else { break };
            *address = at.plus(done).address;
            for value in data {
                *value = byte(target.copies(), done);
                done += 1;
            }
            wait!(send(target, at.page, message))?;
        }
        Ok(())
    }
);

io!(
    #[inline]
    fn fetch_once<T: Io>(target: &mut T, at: Location, data: &mut [u8]) -> Sent<T> {
        wait!(select(target, at.page))?;
        let lead = lead_byte(target, at.page, Direction::Read);
        let selected = mem::replace(&mut target.port().page, UNKNOWN_PAGE);
        wait!(target.bus().fetch(lead, &[at.address], data))?;
        target.port().page = selected;
        Ok(())
    }
);

io!(
    #[inline]
    pub fn fetch_byte<T: Io>(target: &mut T, at: Location) -> Sent<T, u8> {
        let mut byte = 0;
        wait!(fetch_once(target, at, core::slice::from_mut(&mut byte)))?;
        Ok(byte)
    }
);

io!(
    pub fn fetch<T: Io>(target: &mut T, at: Location, data: &mut [u8]) -> Sent<T> {
        if target.spec().auto_increment {
            return wait!(fetch_once(target, at, data));
        }
        for (index, byte) in data.iter_mut().enumerate() {
            *byte = wait!(fetch_byte(target, at.plus(index)))?;
        }
        Ok(())
    }
);
