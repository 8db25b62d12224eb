//! How much light a frame asks of one chip.

use super::gamma::correct;
use super::{Shade, Words};
use crate::spec::{
    Cell, Layout, Scan, ScanKind, all_hold, byte_at, depth_of, is_on_off, locate, twins_of,
};

/// The brightness of the LEDs that draw current, added up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Load {
    pub dimmable: u32,
    /// Each lit on/off LED counts as 255.
    pub on_off: u32,
}

impl Load {
    pub fn total(self) -> u32 {
        self.dimmable + self.on_off
    }

    /// How many of a chip's units of load make one step of an 8-bit LED. Each of an LED's places counts.
    pub fn per_step<L: Layout>(part: usize) -> u32 {
        depth_of::<L>(part).map_or(1, |_| 256) * (1 + twins_of::<L>(part).len() as u32)
    }

    /// The load of a chip with at most eight bits, after `gamma`.
    #[inline(never)]
    pub fn of<L: Layout>(
        part: usize,
        copies: &[u8],
        frame: &[u8],
        gamma: Option<&[u8; 256]>,
    ) -> Self {
        let corrected = |byte| correct(gamma, byte);
        if !Self::counts_all::<L>(part, copies) {
            return Self::through::<L>(part, copies, frame, corrected);
        }
        let own = own_bytes::<L>(part, frame);
        match gamma {
            None => Self::of_all::<L>(own, |byte| byte),
            // The usual table, which needs no exception for a dark LED.
            Some(table @ [0, ..]) => Self::of_all::<L>(own, |byte| byte_at(table, byte.into())),
            Some(_) => Self::of_all::<L>(own, corrected),
        }
    }

    /// The load of a chip with at most eight bits, with any correction of its dimmable LEDs.
    pub fn through<L: Layout>(
        part: usize,
        copies: &[u8],
        frame: &[u8],
        corrected: impl Fn(u8) -> u8,
    ) -> Self {
        if Self::counts_all::<L>(part, copies) {
            return Self::of_all::<L>(own_bytes::<L>(part, frame), corrected);
        }
        let level = |cell: Cell| corrected(byte_at(frame, cell.byte)).into();
        Self::of_scans::<L>(part, copies, frame, &level)
    }

    /// The load of a deep chip: with a `shade` for a drawn frame, and without for one that is held.
    pub fn of_words<L: Layout>(
        part: usize,
        copies: &[u8],
        frame: &[u8],
        words: Words,
        shade: Option<Shade>,
    ) -> Self {
        let shaded = |word| shade.map_or(word, |shade| words.shade(shade, word));
        let load = |word| u32::from(words.load(shaded(word)));
        if !Self::counts_all::<L>(part, copies) {
            let level = |cell| words.packing.word(frame, cell).map_or(0, load);
            return Self::of_scans::<L>(part, copies, frame, &level);
        }
        let groups = L::part(part).groups(words.packing);
        let all = groups.filter_map(|at| words.packing.read(frame, at));
        Self {
            dimmable: all.flatten().map(load).sum(),
            on_off: 0,
        }
    }

    #[inline(always)]
    fn of_scans<L: Layout>(
        part: usize,
        copies: &[u8],
        frame: &[u8],
        dimmable: &dyn Fn(Cell) -> u32,
    ) -> Self {
        let mut load = Self::default();
        for scan in scans::<L>(part, copies) {
            load.add_scan::<L>(part, scan, frame, dimmable);
        }
        load
    }

    /// Whether each LED of the chip adds its own share, as all do under a setting that no scan names.
    pub fn counts_all<L: Layout>(part: usize, copies: &[u8]) -> bool {
        L::SCANS.is_empty()
            || scans::<L>(part, copies).next().is_none()
            || scans::<L>(part, copies).any(|scan| scan.kind == ScanKind::Whole)
    }

    fn of_all<L: Layout>((first, bytes): (usize, &[u8]), corrected: impl Fn(u8) -> u8) -> Self {
        let mut load = Self::default();
        for (index, &byte) in bytes.iter().enumerate() {
            if is_on_off::<L>(first + index) {
                load.on_off += 255 * byte.count_ones();
            } else {
                load.dimmable += u32::from(corrected(byte));
            }
        }
        load
    }

    fn add_scan<L: Layout>(
        &mut self,
        part: usize,
        scan: &Scan,
        frame: &[u8],
        dimmable: &dyn Fn(Cell) -> u32,
    ) {
        let segments = L::LEDS.get(part).map_or(&[][..], |leds| leds.segments);
        let join = |sink: u32, led: u32| match scan.kind {
            ScanKind::Together => sink.max(led),
            _ => sink + led,
        };
        let of_places = |cell: Cell, load: &dyn Fn(Cell) -> u32| match L::TWINS {
            [] => load(cell),
            _ => cell.with_twins(twins_of::<L>(part)).map(load).sum(),
        };
        let lit = |cell: Cell| 255 * u32::from(cell.extract(byte_at(frame, cell.byte)));
        for &cs in scan.cs {
            let mut sink = Self::default();
            let lines = scan.sw.iter();
            for cell in lines.filter_map(|&sw| locate(segments, sw.into(), cs.into())) {
                if cell.bits == 1 {
                    sink.on_off = join(sink.on_off, of_places(cell, &lit));
                } else {
                    sink.dimmable = join(sink.dimmable, of_places(cell, dimmable));
                }
            }
            self.dimmable += sink.dimmable;
            self.on_off += sink.on_off;
        }
    }
}

/// The bytes of chip number `part`, with the offset at which they begin in the frame.
fn own_bytes<L: Layout>(part: usize, frame: &[u8]) -> (usize, &[u8]) {
    let range = L::part(part).bytes();
    (range.start, frame.get(range).unwrap_or_default())
}

/// The scans that a chip's settings choose.
fn scans<L: Layout>(part: usize, copies: &[u8]) -> impl Iterator<Item = &'static Scan> {
    let scans = L::SCANS.get(part).copied().unwrap_or_default();
    scans.iter().filter(|scan| all_hold(scan.when, copies))
}
