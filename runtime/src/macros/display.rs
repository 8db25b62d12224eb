//! What every `Display` and `DisplayAsync` has.

#[doc(hidden)]
#[macro_export]
macro_rules! __display {
    (
        $(#[$doc:meta])*
        $name:ident<B $(, $buffering:ident)?>,
        chips: $chips:ty,
        layout: $layout:ty,
        pixel: $pixel:ty,
        led: $led:ty,
        bus: $bus:path,
        delay: $delay:ident,
        io: $io:ident $(, $async:ident $await:ident)?
    ) => {
        $(#[$doc])*
        pub struct $name<B $(, $buffering: $crate::Buffering = $crate::SingleBuffered)?> {
            panel: $crate::__private::Panel<$chips, $layout $(, $buffering)?>,
        }

        impl<B $(, $buffering: $crate::Buffering)?> $name<B $(, $buffering)?> {
            /// Gives the bus back. The LEDs stay as they are.
            pub fn release(self) -> B {
                $crate::__private::Chips::into_bus(self.panel.chips)
            }

            /// The number of columns, after rotation.
            pub fn width(&self) -> usize {
                self.panel.screen.width()
            }

            /// The number of rows, after rotation.
            pub fn height(&self) -> usize {
                self.panel.screen.height()
            }

            /// Draws one pixel, in RAM. One that is off the display is ignored. An LED that is only
            /// on or off is lit from 128 up.
            #[inline(always)]
            pub fn set_pixel(&mut self, x: usize, y: usize, value: $pixel) {
                self.panel.screen.set_pixel(x, y, value)
            }

            /// What was drawn at a pixel, before gamma and the power cap, or `None` where there is
            /// no LED. An on/off LED gives 0 or 255.
            #[inline(always)]
            pub fn pixel(&self, x: usize, y: usize) -> ::core::option::Option<$pixel> {
                self.panel.screen.pixel(x, y)
            }

            /// Draws one LED by its SW and CS lines, whatever the rotation. One that is not fitted
            /// is ignored.
            pub fn set_led(&mut self, led: $led, brightness: u8) {
                self.panel.screen.set_led(led, brightness)
            }

            /// What was drawn at an LED, or `None` if it is not fitted.
            pub fn led(&self, led: $led) -> ::core::option::Option<u8> {
                self.panel.screen.led(led)
            }

            /// Draws every pixel.
            pub fn fill(&mut self, value: $pixel) {
                $crate::Canvas::fill(self, value)
            }

            /// Makes every pixel dark. What is then drawn as before costs no bus bytes.
            pub fn clear(&mut self) {
                self.panel.screen.clear()
            }

            /// Draws a whole picture, row by row. A slice of another length than width times height
            /// is refused, and changes nothing.
            pub fn set_frame(&mut self, pixels: &[$pixel]) -> ::core::result::Result<(), $crate::OutOfRange> {
                self.panel.screen.set_frame(pixels)
            }

            /// Draws a hook in the top left corner, with its long arm to the right (red, green and
            /// blue where there is colour), and a dot in the opposite corner.
            pub fn draw_test_pattern(&mut self) {
                $crate::Canvas::draw_test_pattern(self)
            }

            /// Turns what is drawn from now on.
            pub fn set_rotation(&mut self, rotation: $crate::Rotation) {
                self.panel.screen.set_rotation(rotation)
            }

            /// Exchanges left and right in what is drawn from now on, before it is turned.
            pub fn set_mirrored(&mut self, mirrored: bool) {
                self.panel.screen.set_mirrored(mirrored)
            }

            /// Corrects the whole picture from the next flush on. With `None`, as at first, values
            /// reach the chip unchanged.
            pub fn set_gamma(&mut self, gamma: ::core::option::Option<$crate::Gamma>) {
                self.panel.screen.set_gamma(gamma)
            }

            /// Keeps every later message within `bytes`, the register address included, and returns
            /// the limit now in force: no message can be shorter than 2.
            pub fn set_max_write(&mut self, bytes: usize) -> usize {
                self.panel.set_max_write(bytes)
            }

            /// Makes the next flush send the whole picture, as after messages of your own.
            pub fn invalidate(&mut self) {
                self.panel.invalidate()
            }
        }

        impl<B: $bus $(, $buffering: $crate::Buffering)?> $name<B $(, $buffering)?> {
            /// Takes the display from any state to running and dark, and shows nothing on the way.
            ///
            /// The picture is cleared and every setting gets its start-up value, so a pixel that is
            /// then set and flushed is lit. Rotation, gamma and the limits set on this driver stay.
            #[inline(always)]
            pub $($async)? fn init(
                &mut self,
                delay: &mut impl $crate::__private::$delay,
            ) -> ::core::result::Result<(), $crate::Error<B::Error>> {
                $crate::__private::$io::init(&mut self.panel, delay)$(.$await)?
            }

            /// Sends what differs from what the chip holds, in the fewest bus bytes.
            ///
            /// After an error or a dropped future, the next flush puts the picture right. It also
            /// finishes an `init` or `restore` that was cut short.
            #[inline(always)]
            pub $($async)? fn flush(&mut self) -> ::core::result::Result<(), $crate::Error<B::Error>> {
                $crate::__private::$io::flush(&mut self.panel)$(.$await)?
            }

            /// Does a part of `flush` in at most `max_bytes`, and says whether more remains.
            ///
            /// A message counts as its length plus one for the chip's address, page changes
            /// included; at 400 kHz a byte takes 22.5 µs. Fewer than 3 bytes, or 6 on a chip that
            /// locks its page selector, are refused; under a power cap, a picture on two pages
            /// takes 9. You may draw between steps: each goes on from where the last one stopped,
            /// so LEDs that keep changing hold up no others.
            pub $($async)? fn flush_step(
                &mut self,
                max_bytes: usize,
            ) -> ::core::result::Result<$crate::Progress, $crate::Error<B::Error>> {
                $crate::__private::$io::flush_step(&mut self.panel, max_bytes)$(.$await)?
            }

            /// After a power loss, brings back the settings, the picture, the fitted LEDs and each
            /// value that a whole plane was filled with.
            ///
            /// The driver spends no RAM on anything else. Write these again yourself: values for
            /// single LEDs of other planes, white balance, stored frames and hazardous registers.
            pub $($async)? fn restore(
                &mut self,
                delay: &mut impl $crate::__private::$delay,
            ) -> ::core::result::Result<(), $crate::Error<B::Error>> {
                $crate::__private::$io::restore(&mut self.panel, delay)$(.$await)?
            }
        }

        impl<B $(, $buffering: $crate::Buffering)?> ::core::fmt::Debug for $name<B $(, $buffering)?> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(::core::stringify!($name)).finish_non_exhaustive()
            }
        }

        #[doc(hidden)]
        impl<B $(, $buffering: $crate::Buffering)?> $crate::__private::HasPanel for $name<B $(, $buffering)?> {
            type Chips = $chips;
            type Layout = $layout;
            type Buffering = $crate::__buffering!($($buffering)?);
            type Flavor = $crate::__private::$io::Flavor;

            #[inline(always)]
            fn panel(&mut self) -> &mut $crate::__private::Panel<$chips, $layout $(, $buffering)?> {
                &mut self.panel
            }

            #[inline(always)]
            fn panel_ref(&self) -> &$crate::__private::Panel<$chips, $layout $(, $buffering)?> {
                &self.panel
            }
        }

        $crate::__embedded_graphics!($name<B $(, $buffering)?>, $pixel);
        $crate::__smart_leds!($io, $name<B $(, $buffering)?>, $bus);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __buffering {
    () => {
        $crate::SingleBuffered
    };
    ($buffering:ident) => {
        $buffering
    };
}
