//! Plain code for this one keyboard, which sends only what has changed, and has gamma and a cap.
//! It does not recover from a loss of power, and does not darken LEDs before it brightens others.

use embedded_hal::i2c::I2c;

use super::scene::{Look, STEP_BYTES};

pub const SIZE: (usize, usize) = (16, 8);
const ADDRESSES: [u8; 2] = [0x50, 0x53];
const LEDS_PER_CHIP: usize = 192;
const LEDS: usize = 2 * LEDS_PER_CHIP;

/// The current of one LED at a PWM value of 256: 840 V / 20 kΩ, at half the global current and a duty of 1 / 12.75.
const LED_MICROAMPS: u32 = 1648;
const QUIESCENT_MICROAMPS: u32 = 2 * 2000;

pub struct Keyboard<I> {
    i2c: I,
    gamma: Option<&'static [u8; 256]>,
    /// The most that all PWM values may add up to.
    max_load: Option<u32>,
    /// What the cap leaves of each value, in 256ths.
    scale: u32,
    redrawn: bool,
    /// The first LED that may be out of date.
    next: usize,
    drawn: [u8; LEDS],
    sent: [u8; LEDS],
}

impl<I: I2c> Keyboard<I> {
    pub fn new(i2c: I, look: Look) -> Self {
        let cap = look.cap(SIZE.0 * SIZE.1);
        Self {
            i2c,
            gamma: look.gamma().and_then(|gamma| gamma.steps().first_chunk()),
            max_load: cap.map(|cap| (cap.0 - QUIESCENT_MICROAMPS) * 256 / LED_MICROAMPS),
            scale: 256,
            redrawn: false,
            next: LEDS,
            drawn: [0; LEDS],
            sent: [0; LEDS],
        }
    }

    pub fn init(&mut self) -> Result<(), I::Error> {
        let mut enable_all = [0xFF; 25];
        enable_all[0] = 0x00;
        for address in ADDRESSES {
            self.select(address, 3)?;
            self.i2c.write_read(address, &[0x11], &mut [0])?;
            self.select(address, 0)?;
            self.i2c.write(address, &enable_all)?;
            self.select(address, 3)?;
            self.i2c.write(address, &[0x00, 0x01, 128])?;
            self.select(address, 1)?;
        }
        Ok(())
    }

    fn select(&mut self, address: u8, page: u8) -> Result<(), I::Error> {
        self.i2c.write(address, &[0xFE, 0xC5])?;
        self.i2c.write(address, &[0xFD, page])
    }

    pub fn set_pixel(&mut self, x: usize, y: usize, [red, green, blue]: [u8; 3]) {
        if x < SIZE.0 && y < SIZE.1 {
            let at = 48 * y + if y < 4 { x } else { 15 - x };
            (self.drawn[at], self.drawn[at + 16], self.drawn[at + 32]) = (red, green, blue);
            self.redrawn = true;
        }
    }

    /// Sends at most one message, and gives whether the picture is complete.
    pub fn flush_step(&mut self) -> Result<bool, I::Error> {
        if self.redrawn {
            (self.redrawn, self.next) = (false, 0);
            if let Some(max_load) = self.max_load {
                let load: u32 = (0..LEDS).map(|led| self.corrected(led)).sum();
                self.scale = (max_load * 256 / load.max(1)).min(256);
            }
        }
        while self.next < LEDS && self.value(self.next) == self.sent[self.next] {
            self.next += 1;
        }
        if self.next >= LEDS {
            return Ok(true);
        }

        let chip = usize::from(self.next >= LEDS_PER_CHIP);
        let register = self.next - chip * LEDS_PER_CHIP;
        let len = (LEDS_PER_CHIP - register).min(STEP_BYTES - 2);
        let mut message = [register as u8; STEP_BYTES - 1];
        for index in 0..len {
            message[1 + index] = self.value(self.next + index);
        }
        self.i2c.write(ADDRESSES[chip], &message[..=len])?;
        self.sent[self.next..][..len].copy_from_slice(&message[1..=len]);
        self.next += len;
        Ok(self.next == LEDS)
    }

    fn corrected(&self, led: usize) -> u32 {
        let drawn = self.drawn[led];
        let corrected = self.gamma.map_or(drawn, |table| table[usize::from(drawn)]);
        corrected.into()
    }

    fn value(&self, led: usize) -> u8 {
        ((self.corrected(led) * self.scale) >> 8) as u8
    }
}
