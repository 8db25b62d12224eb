//! Regular wiring as a few patterns, which take less flash than a table of every LED.
//!
//! A *strip* is a row or a column of pixels. The frame offset of an LED is its strip's start for that
//! channel, plus the pixel's entry in the strip's pattern. Strips that are wired alike share a pattern:
//!
//! ```text
//! offsets          start   pattern
//!  4  3  2  1       1      3 2 1 0
//! 20 19 18 17      17      3 2 1 0
//! ```

/// A pattern's entry for a gap, which leads beyond any frame that has strips.
const GAP: usize = 0x8000;

/// The contents of the runtime's `Wiring::Strips`.
pub struct Strips {
    /// Whether the strips are rows. Otherwise they are columns.
    pub are_rows: bool,
    pub strips: Vec<Strip>,
    /// The different patterns, one after another.
    pub patterns: Vec<usize>,
}

pub struct Strip {
    /// The lowest frame offset of each channel.
    pub starts: [usize; 3],
    /// The index in `patterns` at which this strip's pattern begins.
    pub pattern: usize,
}

impl Strips {
    /// Tries rows and columns, and returns the smaller form. `offsets` has the frame offset of each
    /// channel of each pixel, row by row.
    pub fn best(offsets: &[Option<usize>], width: usize, channels: usize) -> Option<Self> {
        if offsets.iter().flatten().any(|&offset| offset >= GAP) {
            return None;
        }
        let pixels: Vec<_> = offsets.chunks(channels).collect();
        let rows = pixels.chunks(width).map(<[_]>::to_vec);
        let columns = (0..width).map(|x| pixels[x..].iter().copied().step_by(width).collect());
        let both = [Self::new(true, rows), Self::new(false, columns)];
        both.into_iter().flatten().min_by_key(Self::flash_bytes)
    }

    /// Returns `None` if the channels of some strip do not all follow one pattern.
    fn new<'a>(
        are_rows: bool,
        pixels_by_strip: impl Iterator<Item = Vec<&'a [Option<usize>]>>,
    ) -> Option<Self> {
        let mut strips = Vec::new();
        let mut patterns = Vec::new();
        for pixels in pixels_by_strip {
            let mut starts = [0; 3];
            let mut pattern = None;
            for channel in 0..pixels[0].len() {
                let offsets = pixels.iter().map(|pixel| pixel[channel]);
                let start = offsets.clone().flatten().min().unwrap_or(0);
                let entry = |offset: Option<usize>| offset.map_or(GAP, |offset| offset - start);
                let entries: Vec<_> = offsets.map(entry).collect();
                if *pattern.get_or_insert_with(|| entries.clone()) != entries {
                    return None;
                }
                starts[channel] = start;
            }
            let pattern = pattern?;
            let known = patterns
                .chunks(pattern.len())
                .position(|known| known == pattern);
            strips.push(Strip {
                starts,
                pattern: known.map_or(patterns.len(), |index| index * pattern.len()),
            });
            if known.is_none() {
                patterns.extend(pattern);
            }
        }
        Some(Self {
            are_rows,
            strips,
            patterns,
        })
    }

    pub fn flash_bytes(&self) -> usize {
        8 * self.strips.len() + 2 * self.patterns.len()
    }
}
