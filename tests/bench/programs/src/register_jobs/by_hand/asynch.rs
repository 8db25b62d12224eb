//! The hand-written driver, with `async` and `.await` added.

pub mod thirty;

use embedded_hal_async::i2c::I2c;

const ADDRESS: u8 = 0x50;
const UNKNOWN: u8 = 0xFF;
const FUNCTION: Option<u8> = Some(3);

pub struct Driver<I> {
    i2c: I,
    page: u8,
    configuration: u8,
}

async fn put<I: I2c>(i2c: &mut I, register: u8, value: u8) -> Result<(), I::Error> {
    i2c.write(ADDRESS, &[register, value]).await
}

async fn get<I: I2c>(i2c: &mut I, register: u8) -> Result<u8, I::Error> {
    let mut value = [0];
    i2c.write_read(ADDRESS, &[register], &mut value).await?;
    Ok(value[0])
}

async fn select<I: I2c>(i2c: &mut I, page: u8) -> Result<(), I::Error> {
    put(i2c, 0xFE, 0xC5).await?;
    put(i2c, 0xFD, page).await
}

impl<I: I2c> Driver<I> {
    /// Runs `transfer` with `page` selected. `None` is for a register that every page has.
    async fn on<T>(
        &mut self,
        page: Option<u8>,
        transfer: impl AsyncFnOnce(&mut I) -> Result<T, I::Error>,
    ) -> Result<T, I::Error> {
        let selected = core::mem::replace(&mut self.page, UNKNOWN);
        let page = page.unwrap_or(selected);
        if page != selected {
            select(&mut self.i2c, page).await?;
        }
        let value = transfer(&mut self.i2c).await?;
        self.page = page;
        Ok(value)
    }

    async fn write(&mut self, page: Option<u8>, register: u8, value: u8) -> Result<(), I::Error> {
        self.on(page, async |i2c| put(i2c, register, value).await)
            .await
    }

    async fn write_pair(&mut self, register: u8, [high, low]: [u8; 2]) -> Result<(), I::Error> {
        self.on(FUNCTION, async |i2c| {
            i2c.write(ADDRESS, &[register, high, low]).await
        })
        .await
    }

    async fn read(&mut self, page: Option<u8>, register: u8) -> Result<u8, I::Error> {
        self.on(page, async |i2c| get(i2c, register).await).await
    }

    /// Replaces the bits of the configuration that are in `mask`.
    async fn configure(&mut self, mask: u8, bits: u8) -> Result<(), I::Error> {
        let value = self.configuration & !mask | bits;
        self.write(FUNCTION, 0x00, value).await?;
        self.configuration = value;
        Ok(())
    }
}

pub fn new<I>(i2c: I) -> Driver<I> {
    Driver {
        i2c,
        page: UNKNOWN,
        configuration: 0,
    }
}
