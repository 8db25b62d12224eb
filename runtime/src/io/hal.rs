//! The buses that come with the crate: embedded-hal's, and a board's as one of its chips borrows it.

use embedded_hal::i2c::{Error, ErrorKind};
use embedded_hal::spi::Operation::{Read, Write};

use super::{Bus, I2c, SpiDevice};
use crate::SharedBus;
use crate::protocol::Spi;

#[diagnostic::do_not_recommend]
impl<T: I2c> Bus for T {
    type Error = T::Error;

    fn send(&mut self, address: u8, message: &[u8]) -> future!(Result<(), T::Error>) {
        self.write(address, message)
    }

    fn fetch(
        &mut self,
        address: u8,
        register: &[u8; 1],
        data: &mut [u8],
    ) -> future!(Result<(), T::Error>) {
        self.write_read(address, register, data)
    }

    fn is_unanswered(error: &T::Error) -> bool {
        matches!(error.kind(), ErrorKind::NoAcknowledge(_))
    }
}

#[diagnostic::do_not_recommend]
impl<T: SpiDevice> Bus<Spi> for T {
    type Error = T::Error;

    async fn send(&mut self, command: u8, message: &[u8]) -> Result<(), T::Error> {
        let mut operations = [Write(&[command]), Write(message)];
        self.transaction(&mut operations).await
    }

    async fn fetch(
        &mut self,
        command: u8,
        &[register]: &[u8; 1],
        data: &mut [u8],
    ) -> Result<(), T::Error> {
        let mut operations = [Write(&[command, register]), Read(data)];
        self.transaction(&mut operations).await
    }

    if_async! {
        async fn end_transfer(&mut self) -> Result<(), T::Error> {
            self.transaction(&mut []).await
        }
    }
}

// One implementation for any protocol would overlap with those above.
macro_rules! pass_on {
    ($($protocol:ty)?) => {
        impl<B: Bus$(<$protocol>)?> Bus$(<$protocol>)? for SharedBus<'_, B> {
            type Error = B::Error;

            fn send(&mut self, target: u8, message: &[u8]) -> future!(Result<(), B::Error>) {
                self.0.send(target, message)
            }

            fn fetch(&mut self, target: u8, register: &[u8; 1], data: &mut [u8]) -> future!(Result<(), B::Error>) {
                self.0.fetch(target, register, data)
            }

            if_async! {
                fn end_transfer(&mut self) -> future!(Result<(), B::Error>) {
                    self.0.end_transfer()
                }
            }
        }
    };
}

pass_on!();
pass_on!(Spi);
