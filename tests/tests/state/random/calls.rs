//! The calls of a display and its chips as data, and what can go wrong during one.
//!
//! A new call also needs an arm in driver.rs, a chance in choose/ and its meaning in follow.rs.

use is31fl::{ColorOrder, Error, Gamma, Led, Rotation};
use is31fl_codegen::model::{PlaneId, RegisterId};
use is31fl_sim::{Applied, BusError};

/// A colour. A mono display takes the first channel.
pub type Rgb = [u8; 3];

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    Draw(Draw),
    Gamma(Option<Curve>),
    Brightness(u8),
    /// Sets the power cap, in microamps.
    Cap(Option<u32>),
    SupplyCurrent,
    MaxWrite(usize),
    Invalidate,
    Refresh,
    Init,
    Restore,
    Flush,
    Step(usize),
    /// Steps until one is done or fails.
    Steps(usize),
    /// Borrows the bus, and selects each chip's page of this index, modulo the number of pages.
    LendBus(usize),
    Sdb(bool),
    WhiteBalance(Rgb),
    TestLeds,
    StoreFrame(u16),
    StreamFrame,
    /// A call on the display's chip of this number.
    Chip(usize, ChipCall),
    /// No call: this chip loses power, and the driver is not told.
    PowerLoss(usize),
    /// No call: milliseconds pass.
    Wait(u64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Draw {
    Pixel(usize, usize, Rgb),
    Led(usize, Led, u8),
    Pixel16(usize, usize, [u16; 3]),
    Led16(usize, Led, u16),
    Fill(Rgb),
    Clear,
    /// The picture that [`noise`] gives for this seed.
    Frame(u64),
    TestPattern,
    /// embedded-graphics' `fill_solid`, with a corner and a size.
    Rectangle((i32, i32), (u32, u32), Rgb),
    Rotation(Rotation),
    Mirrored(bool),
    ColorOrder(ColorOrder),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Curve {
    Steps32,
    Steps256,
    /// A table that falls, so that a driver cannot count on its order.
    Falling,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ChipCall {
    Init,
    TestLeds,
    /// `synchronize`, with no followers.
    Lead,
    /// A sequence's name, and a code for each of its parameters.
    Sequence(&'static str, Vec<u32>),
    Register(RegisterId, u16, RegisterCall),
    Plane(PlaneId, u16, PlaneCall),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RegisterCall {
    Read,
    Write(u32),
    Modify { mask: u32, bits: u32 },
    Trigger,
}

/// Each `u64` is the seed of the values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlaneCall {
    Fill(u16),
    FillWith(u64),
    Set(Led, u64),
    Write(Led, usize, u64),
    Read(Led, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    None,
    /// A message fails after this many good ones.
    BusError(usize, Applied),
    /// The future is dropped after this many polls. A blocking call runs to its end.
    Dropped(usize),
    PowerLoss {
        part: usize,
        after_bytes: usize,
    },
}

pub type Action = (Call, Mishap);

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Nothing,
    Finished(bool),
    Number(u32),
    Codes(Vec<u16>),
    /// The driver has no such method.
    Lacking,
}

/// What a call returned, or `None` if its future was dropped.
pub type Outcome = Option<Result<Answer, Error<BusError>>>;

impl Call {
    /// Whether the call can make nothing due but the picture.
    pub fn concerns_only_the_picture(&self) -> bool {
        match self {
            // The white balance follows the order of the colours.
            Self::Draw(Draw::ColorOrder(_)) => false,
            Self::Draw(_)
            | Self::Gamma(_)
            | Self::Brightness(_)
            | Self::SupplyCurrent
            | Self::MaxWrite(_)
            | Self::Invalidate
            | Self::Flush
            | Self::Step(_)
            | Self::Steps(_)
            | Self::LendBus(_) => true,
            _ => false,
        }
    }

    /// Whether the call's success means that the chips hold all that is wanted.
    pub fn flushes(&self) -> bool {
        matches!(
            self,
            Self::Init | Self::Restore | Self::Flush | Self::Step(_)
        )
    }
}

impl Curve {
    pub fn gamma(self) -> Gamma {
        static FALLING: [u8; 256] = {
            let mut table = [0; 256];
            let mut index = 0;
            while index < 256 {
                table[index] = 255 - index as u8;
                index += 1;
            }
            table
        };
        match self {
            Self::Steps32 => Gamma::STEPS_32,
            Self::Steps256 => Gamma::STEPS_256,
            Self::Falling => Gamma::custom(&FALLING),
        }
    }
}

/// A random picture that is sparse, half or fully lit.
///
/// Seeds 6 and 7 light only the first or the second half of the pixels,
/// so a cap holds between them only if the one half darkens before the other brightens.
pub fn noise(seed: u64, pixels: usize) -> Vec<Rgb> {
    let mut random = fastrand::Rng::with_seed(seed);
    let pixel = |index| {
        let lit_percent = match seed {
            6 | 7 => 100 * u8::from((index < pixels / 2) == (seed == 6)),
            _ => [10, 50, 100][seed as usize % 3],
        };
        [(); 3].map(|()| random.u8(..) * u8::from(random.u8(..100) < lit_percent))
    };
    (0..pixels).map(pixel).collect()
}
