//! What a chip or board shows, as a value and as text.

use std::collections::BTreeMap;
use std::fmt;

/// The light of each pixel of a chip or board at one moment.
///
/// `Display` gives a character for each pixel and a line for each row, with no final line break:
///
/// | Pixel | Character |
/// |---|---|
/// | dark | `.` |
/// | mono | `#` from 128 up, `+` below |
/// | colour | the nearest of `RGBYCMW` if its brightest channel is 128 or more, else in lower case |
/// | a gap in a board | a space |
///
/// `{:#}` and `Debug` give exact values in hexadecimal. Two pictures are equal if they have the
/// same size and the same light in every pixel. A gap counts as a dark pixel.
///
/// ```
/// use is31fl_sim::Picture;
///
/// let picture = Picture::mono(3, 2, |x, y| (100 * x * y) as u8);
/// assert_eq!(picture.rows(), ["...", ".+#"]);
/// assert_eq!(format!("{picture:#}"), ".. .. ..\n.. 64 C8");
/// ```
#[derive(Clone)]
pub struct Picture {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) colored: bool,
    /// The pixels, row by row. `None` is a gap, and a mono pixel has its value in each channel.
    pub(crate) pixels: Vec<Option<[u8; 3]>>,
    /// The physical position of each pixel that has one in its board's description, by the pixel's
    /// index.
    pub(crate) positions: BTreeMap<usize, [i16; 2]>,
}

const DARK: [u8; 3] = [0; 3];

impl Picture {
    /// Creates a mono picture from the value at each (x, y), for a test to compare with.
    pub fn mono(width: usize, height: usize, mut pixel: impl FnMut(usize, usize) -> u8) -> Self {
        Self {
            colored: false,
            ..Self::color(width, height, |x, y| [pixel(x, y); 3])
        }
    }

    /// Creates a colour picture from the red, green and blue at each (x, y), for a test to compare
    /// with.
    pub fn color(
        width: usize,
        height: usize,
        mut pixel: impl FnMut(usize, usize) -> [u8; 3],
    ) -> Self {
        let pixels = (0..width * height)
            .map(|index| Some(pixel(index % width, index / width)))
            .collect();
        Self {
            width,
            height,
            colored: true,
            pixels,
            positions: BTreeMap::new(),
        }
    }

    /// Returns the number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Returns the number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Returns the value of a mono pixel, or the brightest channel of a colour pixel.
    ///
    /// # Panics
    /// Panics if (x, y) is outside the picture.
    #[track_caller]
    pub fn pixel(&self, x: usize, y: usize) -> u8 {
        brightest(self.rgb(x, y))
    }

    /// Returns the red, green and blue of a pixel. A mono pixel has its value in all three.
    ///
    /// # Panics
    /// Panics if (x, y) is outside the picture.
    #[track_caller]
    pub fn rgb(&self, x: usize, y: usize) -> [u8; 3] {
        let Self { width, height, .. } = *self;
        assert!(
            x < width && y < height,
            "({x}, {y}) is outside a {width}×{height} picture"
        );
        self.pixels[y * width + x].unwrap_or(DARK)
    }

    /// Returns the (x, y) of each pixel that is lit, row by row.
    pub fn lit(&self) -> Vec<(usize, usize)> {
        let lit = self.light().enumerate().filter(|&(_, rgb)| rgb != DARK);
        lit.map(|(index, _)| (index % self.width, index / self.width))
            .collect()
    }

    /// Returns whether every pixel is dark.
    pub fn is_dark(&self) -> bool {
        self.light().all(|rgb| rgb == DARK)
    }

    /// Returns the lines that `Display` prints, in a form to compare with an array of literals.
    pub fn rows(&self) -> Vec<String> {
        self.render("", |pixel| match pixel {
            None => ' '.into(),
            Some(rgb) => self.letter(rgb).into(),
        })
    }

    /// Returns the picture as text for a terminal with 24-bit colour, with two columns to a pixel.
    ///
    /// Levels are raised to how bright an LED at that duty looks to the eye, so that dim pixels
    /// show.
    pub fn ansi(&self) -> String {
        let rows = self.render("", |pixel| match pixel {
            None => "  ".into(),
            Some(DARK) => "\x1b[38;2;70;70;70m· ".into(),
            Some(rgb) => {
                let [red, green, blue] = self.as_seen(rgb);
                format!("\x1b[38;2;{red};{green};{blue}m● ")
            }
        });
        rows.join("\x1b[0m\n") + "\x1b[0m"
    }

    /// Returns the screen colour that looks like LEDs at these duties.
    pub(crate) fn as_seen(&self, rgb: [u8; 3]) -> [u8; 3] {
        let seen = |duty: u8| (255.0 * (f32::from(duty) / 255.0).powf(1.0 / 2.2)).round() as u8;
        let [red, green, blue] = rgb.map(seen);
        // Mono pixels are amber, which shows on light and dark terminals alike.
        if self.colored {
            [red, green, blue]
        } else {
            [red, red - red / 3, 0]
        }
    }

    fn light(&self) -> impl Iterator<Item = [u8; 3]> {
        self.pixels.iter().map(|pixel| pixel.unwrap_or(DARK))
    }

    fn letter(&self, rgb: [u8; 3]) -> char {
        let top = brightest(rgb);
        let [red, green, blue] = rgb.map(|channel| usize::from(channel > top / 2));
        let hue = char::from(b".RGYBMCW"[red + 2 * green + 4 * blue]);
        match (top, self.colored) {
            (0, _) => '.',
            (128.., false) => '#',
            (_, false) => '+',
            (128.., true) => hue,
            (_, true) => hue.to_ascii_lowercase(),
        }
    }

    fn exact_rows(&self) -> Vec<String> {
        let channels = if self.colored { 3 } else { 1 };
        self.render(" ", |pixel| match pixel {
            None => "  ".repeat(channels),
            Some(DARK) => "..".repeat(channels),
            Some(rgb) => rgb.map(|channel| format!("{channel:02X}"))[..channels].concat(),
        })
    }

    fn render(&self, separator: &str, cell: impl Fn(Option<[u8; 3]>) -> String) -> Vec<String> {
        let rows = self.pixels.chunks(self.width.max(1));
        rows.map(|row| {
            row.iter()
                .copied()
                .map(&cell)
                .collect::<Vec<_>>()
                .join(separator)
        })
        .collect()
    }
}

fn brightest([red, green, blue]: [u8; 3]) -> u8 {
    red.max(green).max(blue)
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height) == (other.width, other.height) && self.light().eq(other.light())
    }
}

impl Eq for Picture {}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = if f.alternate() {
            self.exact_rows()
        } else {
            self.rows()
        };
        f.write_str(&rows.join("\n"))
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture {}×{}\n{self:#}\n", self.width, self.height)
    }
}
