//! A bus that logs as [`Wire`](crate::wire::Wire) does, but whose reads the simulator answers.

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

use crate::executor::suspend;
use crate::{log, platform};

#[derive(Default)]
pub struct SimulatedWire {
    /// Makes the next write end in an error after its first data byte.
    pub cut_next_write: bool,
}

impl ErrorType for SimulatedWire {
    type Error = ErrorKind;
}

impl I2c for SimulatedWire {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        log::bytes("to", &[address]);
        match operations {
            [Operation::Write(bytes)] if self.cut_next_write => {
                self.cut_next_write = false;
                log::bytes("write", &bytes[..2]);
                return Err(ErrorKind::Bus);
            }
            [Operation::Write(bytes)] => log::bytes("write", bytes),
            [Operation::Write([register]), Operation::Read(bytes)] => {
                // The simulator follows the log, so it is asked before the read's write is logged.
                platform::answer(address, *register, bytes);
                log::bytes("write", &[*register]);
                log::bytes("read", bytes);
            }
            _ => panic!("a message is neither one write nor the read of a register"),
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for SimulatedWire {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        suspend().await;
        I2c::transaction(self, address, operations)
    }
}
