//! I2C as a logic analyser samples it: a byte for each sample, with SCL in bit 0 and SDA in bit 1.

#[derive(Default)]
pub struct Waveform {
    pub samples: Vec<u8>,
}

impl Waveform {
    /// Each level is (SCL, SDA).
    fn hold(&mut self, levels: &[(u8, u8)]) -> &mut Self {
        self.samples
            .extend(levels.iter().flat_map(|(scl, sda)| [scl | sda << 1; 2]));
        self
    }

    /// A start, or a repeated one.
    pub fn start(&mut self) -> &mut Self {
        self.hold(&[(0, 1), (1, 1), (1, 0), (0, 0)])
    }

    pub fn stop(&mut self) -> &mut Self {
        self.hold(&[(0, 0), (1, 0), (1, 1), (1, 1)])
    }

    pub fn byte(&mut self, byte: u8, acknowledged: bool) -> &mut Self {
        for bit in (0..8)
            .rev()
            .map(|bit| byte >> bit & 1)
            .chain([u8::from(!acknowledged)])
        {
            self.hold(&[(0, bit), (1, bit), (0, bit)]);
        }
        self
    }

    fn send(&mut self, address: u8, bytes: &[u8]) -> &mut Self {
        self.start().byte(address << 1, true);
        bytes
            .iter()
            .fold(self, |waveform, &byte| waveform.byte(byte, true))
    }

    pub fn write(&mut self, address: u8, bytes: &[u8]) -> &mut Self {
        self.send(address, bytes).stop()
    }

    pub fn read(&mut self, address: u8, register: u8, answer: u8) -> &mut Self {
        self.send(address, &[register]).start();
        self.byte(address << 1 | 1, true).byte(answer, false).stop()
    }
}
