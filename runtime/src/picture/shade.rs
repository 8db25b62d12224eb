//! From a byte that is drawn to the byte that is sent.

use super::gamma::correct;
use crate::spec::{Layout, is_on_off};

/// Gamma, then brightness, then what the power cap takes off.
#[derive(Clone, Copy)]
pub(crate) struct Shade {
    pub gamma: Option<&'static [u8; 256]>,
    /// 255 less the brightness, so that a new display is all zeros.
    pub dimming: u8,
    /// What the power cap takes off beyond `dimming`, in 256ths of the full brightness.
    pub capping: u8,
}

impl Shade {
    pub const NONE: Self = Self {
        gamma: None,
        dimming: 0,
        capping: 0,
    };

    /// The brightness before the cap, in 256ths.
    pub fn brightness(self) -> u16 {
        256 - u16::from(self.dimming)
    }

    pub fn is_dark(self) -> bool {
        self.dimming == u8::MAX
    }

    #[inline]
    pub fn dimmed(self, drawn: u8) -> u8 {
        let scale = self.brightness().saturating_sub(self.capping.into());
        ((usize::from(correct(self.gamma, drawn)) * usize::from(scale)) >> 8) as u8
    }

    /// Dims the `code` of a deep LED, which has had its gamma already.
    #[inline]
    pub fn dimmed_code(self, code: u16) -> u16 {
        match self.brightness().saturating_sub(self.capping.into()) {
            // The lowest scale is dark, as it is with eight bits.
            0 | 1 => 0,
            scale => ((u32::from(code) * u32::from(scale)) >> 8) as u16,
        }
    }

    /// Shades the byte at `offset` of the frame. On/off LEDs cannot be dimmed, only darkened.
    pub fn apply<L: Layout>(self, offset: usize, drawn: u8) -> u8 {
        if !is_on_off::<L>(offset) {
            return self.dimmed(drawn);
        }
        if self.is_dark() { 0 } else { drawn }
    }
}
