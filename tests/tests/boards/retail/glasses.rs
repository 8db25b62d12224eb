//! Every pixel of Adafruit's LED glasses, against the indexes in its CircuitPython library.
//!
//! Each pixel has the index of its red, green and blue PWM register.

use is31fl::boards::adafruit_led_glasses_24x7::Display;
use is31fl_sim::Bus;
use is31fl_tests::place_3741;

/// The indexes of the matrix's pixels, with a line for each column.
const MATRIX: &str = "
    gap, 9 8 10, 12 11 13, 15 14 16, 3 2 4,
    216 215 217, 219 218 220, 222 221 223, 225 224 226, 213 212 214,
    186 185 187, 189 188 190, 192 191 193, 195 194 196, 183 182 184,
    36 35 37, 39 38 40, 42 41 43, 45 44 46, 33 32 34,
    66 65 67, 69 68 70, 72 71 73, 75 74 76, 63 62 64,
    96 95 97, 99 98 100, 102 101 103, 105 104 106, 93 92 94,
    126 125 127, 129 128 130, 132 131 133, 135 134 136, 123 122 124,
    156 155 157, 159 158 160, 162 161 163, 165 164 166, 243 242 244,
    246 245 247, 249 248 250, 252 251 253, 255 254 256, gap,
    346 347 345, 343 344 342, 268 269 267, 264 265 263, gap,
    337 338 336, 334 335 333, 238 239 237, 234 235 233, 349 262 348,
    328 329 327, 325 326 324, 208 209 207, 204 205 203, 331 202 330,
    319 320 318, 316 317 315, 178 179 177, 174 175 173, 322 172 321,
    310 311 309, 307 308 306, 148 149 147, 144 145 143, 313 142 312,
    301 302 300, 298 299 297, 118 119 117, 114 115 113, 304 112 303,
    292 293 291, 289 290 288, 88 89 87, 84 85 83, 295 82 294,
    283 284 282, 280 281 279, 58 59 57, 54 55 53, 286 52 285,
    gap, 271 272 270, 28 29 27, 24 25 23, 277 22 276,";

/// The indexes of the left ring's pixels, then of the right ring's.
const RINGS: &str = "
    211 210 341, 181 180 332, 151 150 323, 126 125 127, 153 152 154, 162 161 163,
    165 164 166, 243 242 244, 258 257 259, 168 167 169, 138 137 139, 108 107 109,
    78 77 79, 48 47 49, 198 197 199, 228 227 229, 18 17 19, 3 2 4,
    15 14 16, 12 11 13, 9 8 10, 216 215 217, 6 5 7, 241 240 350,
    31 30 287, 1 0 278, 274 275 273, 283 284 282, 271 272 270, 28 29 27,
    24 25 23, 277 22 276, 21 26 20, 51 56 50, 81 86 80, 111 116 110,
    141 146 140, 171 176 170, 201 206 200, 231 236 230, 261 266 260, 349 262 348,
    234 235 233, 238 239 237, 340 232 339, 328 329 327, 91 90 305, 61 60 296,";

fn pixels(table: &str) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let indexes = |pixel: &str| {
        pixel
            .split_whitespace()
            .filter_map(|index| index.parse().ok())
            .collect()
    };
    table.split_terminator(',').map(indexes).enumerate()
}

#[test]
fn each_pixel_lights_its_three_leds_and_no_other() {
    let bus = Bus::new();
    let chip = bus.attach_at("is31fl3741", 0x30).unwrap();
    let mut display = Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();

    let matrix = pixels(MATRIX).map(|(at, indexes)| ((at / 5, at % 5), indexes));
    let rings = pixels(RINGS).map(|(at, indexes)| ((at % 24, 5 + at / 24), indexes));
    let all: Vec<_> = matrix.chain(rings).collect();
    assert_eq!(all.len(), 18 * 5 + 2 * 24);
    for ((x, y), indexes) in all {
        display.clear();
        display.set_pixel(x, y, [1, 2, 3]);
        display.flush().unwrap();
        let mut expected = vec![0; 351];
        for (index, value) in indexes.into_iter().zip(1..) {
            expected[index] = value;
        }
        let places = (0..351).map(place_3741);
        let held: Vec<_> = places.map(|(page, at)| chip.peek(page, at)).collect();
        assert_eq!(held, expected, "({x}, {y})");
    }
    assert_eq!(bus.warnings(), []);
}
