//! The job `thirty` with literal bytes.

pub use super::new;
use super::{Driver, FUNCTION, I2c, UNKNOWN};

io!(
    pub fn start<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.read(FUNCTION, 0x11))?;
        (chip.page, chip.configuration) = (UNKNOWN, 0);
        wait!(chip.write(FUNCTION, 0x01, 128))?;
        wait!(chip.configure(0x01, 0x01))
    }
);

io!(
    pub fn stop_ghosts<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.write(FUNCTION, 0x0F, 0x07))?;
        wait!(chip.write(FUNCTION, 0x10, 0x07))?;
        wait!(chip.configure(0x38, 0x10))
    }
);

io!(
    pub fn pulse<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.write(FUNCTION, 0x02, 0x42))?;
        wait!(chip.write(FUNCTION, 0x03, 0x46))?;
        wait!(chip.write(FUNCTION, 0x0E, 0x00))
    }
);

io!(
    pub fn blink<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.write(FUNCTION, 0x06, 0x02))?;
        wait!(chip.write(FUNCTION, 0x07, 0x02))?;
        wait!(chip.write_pair(0x08, [0x41, 0x2C]))
    }
);

io!(
    pub fn glow<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.write(FUNCTION, 0x0A, 0x88))?;
        wait!(chip.write(FUNCTION, 0x0B, 0x80))?;
        wait!(chip.write_pair(0x0C, [0x00, 0x05]))
    }
);

io!(
    pub fn breathe<I: I2c>(chip: &mut Driver<I>, on: bool) -> Result<(), I::Error> {
        wait!(chip.configure(0x02, u8::from(on) << 1))?;
        wait!(chip.write(FUNCTION, 0x0E, 0x00))?;
        wait!(chip.write(None, 0xF0, u8::from(on) << 2))
    }
);

io!(
    pub fn dim<I: I2c>(chip: &mut Driver<I>, level: u8) -> Result<(), I::Error> {
        wait!(chip.write(FUNCTION, 0x01, level))?;
        wait!(chip.write(FUNCTION, 0x0F, 0x01))?;
        wait!(chip.write(FUNCTION, 0x10, 0x01))
    }
);

io!(
    pub fn start_test<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.write(FUNCTION, 0x01, 1))?;
        wait!(chip.write(None, 0xF0, 0x03))?;
        wait!(chip.configure(0x04, 0x04))
    }
);

io!(
    pub fn end_test<I: I2c>(chip: &mut Driver<I>, level: u8) -> Result<bool, I::Error> {
        wait!(chip.configure(0x04, 0x00))?;
        wait!(chip.write(FUNCTION, 0x01, level))?;
        Ok(wait!(chip.read(None, 0xF1))? & 0x01 != 0)
    }
);

io!(
    pub fn sleep<I: I2c>(chip: &mut Driver<I>) -> Result<(), I::Error> {
        wait!(chip.write(None, 0xF0, 0x00))?;
        wait!(chip.write(FUNCTION, 0x01, 0))?;
        wait!(chip.configure(0x01, 0x00))
    }
);
