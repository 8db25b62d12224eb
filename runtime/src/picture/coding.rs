//! What the bytes of a frame stand for: each an LED or some on/off ones, or in groups a deep LED.

use super::{Curve, Shade};
use crate::spec::{Group, Layout, Packing, byte_at, depth_of, is_on_off, set_byte_at};

/// One chip's way of holding brightness. An `offset` is a value's place in the frame.
pub(crate) trait Coding: Copy {
    /// The smallest piece of the picture that can be sent.
    type Value: Copy + PartialEq;

    /// The bytes of a value.
    fn len(self) -> usize;

    /// How many bytes a message of at most `limit` may take from the picture.
    fn reach(self, limit: usize) -> usize;

    fn get(self, bytes: &[u8], at: usize) -> Self::Value;

    fn set(self, bytes: &mut [u8], at: usize, value: Self::Value);

    /// What the chip is to hold for `drawn`, with no shade.
    fn plain(self, drawn: Self::Value) -> Self::Value;

    fn shaded<L: Layout>(self, shade: Shade, offset: usize, drawn: Self::Value) -> Self::Value;

    /// Each LED at the darker of two values.
    fn lower<L: Layout>(self, offset: usize, value: Self::Value, held: Self::Value) -> Self::Value;

    /// What `value` adds to the load in place of `held`.
    fn rise<L: Layout>(self, offset: usize, value: Self::Value, held: Self::Value) -> i32;
}

/// The coding of a chip with at most eight bits for an LED.
#[derive(Clone, Copy)]
pub(crate) struct Bytewise;

impl Coding for Bytewise {
    type Value = u8;

    fn len(self) -> usize {
        1
    }

    fn reach(self, limit: usize) -> usize {
        limit
    }

    #[inline(always)]
    fn get(self, bytes: &[u8], at: usize) -> u8 {
        byte_at(bytes, at)
    }

    #[inline(always)]
    fn set(self, bytes: &mut [u8], at: usize, value: u8) {
        set_byte_at(bytes, at, value);
    }

    fn plain(self, drawn: u8) -> u8 {
        drawn
    }

    fn shaded<L: Layout>(self, shade: Shade, offset: usize, drawn: u8) -> u8 {
        shade.apply::<L>(offset, drawn)
    }

    fn lower<L: Layout>(self, offset: usize, value: u8, held: u8) -> u8 {
        if is_on_off::<L>(offset) {
            value & held
        } else {
            value.min(held)
        }
    }

    fn rise<L: Layout>(self, offset: usize, value: u8, held: u8) -> i32 {
        if is_on_off::<L>(offset) {
            255 * (value.count_ones() as i32 - held.count_ones() as i32)
        } else {
            i32::from(value) - i32::from(held)
        }
    }
}

/// The coding of a deep chip, at the width that its settings give. A drawn word is a level out of
/// 65,535, whatever the width; one that is held is as the chip has it.
#[derive(Clone, Copy)]
pub(crate) struct Words {
    pub packing: Packing,
    shift: u8,
    /// Sixteen less the width.
    unused: u8,
    curve: Curve,
}

impl Words {
    /// The coding of chip number `part`, whose `copies` these are, if it is a deep chip.
    pub fn of<L: Layout>(part: usize, copies: &[u8], curve: &L::IfDeep<Curve>) -> Option<Self> {
        let &curve = curve.as_ref().first()?;
        let depth = depth_of::<L>(part)?;
        let width = depth.width.get(copies);
        Some(Self {
            packing: depth.packing,
            shift: depth.packing.shift(depth.shift, width),
            unused: 16 - width,
            curve,
        })
    }

    /// The load of a word that is held, in 256ths of a step of an 8-bit LED.
    pub fn load(self, held: u16) -> u16 {
        held >> self.shift << self.unused
    }

    /// The word to hold for one that is drawn.
    pub fn shade(self, shade: Shade, drawn: u16) -> u16 {
        let level = match self.packing {
            // A pair has no room for the lowest bits, which are taken to be an 8-bit pixel's.
            Packing::Pairs => drawn | drawn >> 8 & 0xF,
            _ => drawn,
        };
        shade.dimmed_code(self.curve.code(level, self.unused)) << self.shift
    }
}

impl Coding for Words {
    type Value = Group;

    fn len(self) -> usize {
        self.packing.len()
    }

    fn reach(self, limit: usize) -> usize {
        match limit {
            0 => 0,
            _ => self.packing.piece(usize::MAX, limit),
        }
    }

    fn get(self, bytes: &[u8], at: usize) -> Group {
        self.packing.read(bytes, at).unwrap_or_default()
    }

    fn set(self, bytes: &mut [u8], at: usize, value: Group) {
        self.packing.write(bytes, at, value);
    }

    fn plain(self, drawn: Group) -> Group {
        drawn.map(|level| level >> self.unused << self.shift)
    }

    fn shaded<L: Layout>(self, shade: Shade, _: usize, drawn: Group) -> Group {
        drawn.map(|word| self.shade(shade, word))
    }

    fn lower<L: Layout>(self, _: usize, value: Group, held: Group) -> Group {
        let lower = |value, held| core::cmp::min_by_key(value, held, |&word| self.load(word));
        [lower(value[0], held[0]), lower(value[1], held[1])]
    }

    fn rise<L: Layout>(self, _: usize, value: Group, held: Group) -> i32 {
        let load = |group: Group| i32::from(self.load(group[0])) + i32::from(self.load(group[1]));
        load(value) - load(held)
    }
}
