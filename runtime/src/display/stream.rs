//! Animations longer than a chip's frame memory.

/// Where an animation that is fed to the chip piece by piece has got to.
///
/// The chip plays all its frames in an endless loop. While it is in one half of them,
/// `stream_frame` refills the other half.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FrameStream {
    pub(crate) next: u8,
    primed: bool,
}

impl FrameStream {
    /// A stream that begins with the chip's first frame.
    pub const fn new() -> Self {
        Self {
            next: 0,
            primed: false,
        }
    }

    /// Whether every frame of the chip has been filled once, so that playback can start.
    pub const fn is_primed(self) -> bool {
        self.primed
    }

    /// Whether the next frame is in the same half as `playing`.
    pub(crate) fn collides(self, playing: u32, last: u8) -> bool {
        let middle = u32::from(last / 2);
        (u32::from(self.next) > middle) == (playing > middle)
    }

    /// Whether the next frame begins a half that the chip may be playing.
    pub(crate) fn must_look(self, last: u8) -> bool {
        self.primed && (self.next == 0 || self.next == last / 2 + 1)
    }

    pub(crate) fn advance(&mut self, last: u8) {
        if self.next < last {
            self.next += 1;
        } else {
            self.next = 0;
            self.primed = true;
        }
    }
}
