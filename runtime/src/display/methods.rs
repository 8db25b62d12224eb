//! What every `Display` and `DisplayAsync` has.
//!
//! Generated code calls this macro once for each of the two, so the docs here are those that users
//! read. A call that only some displays have is written by the generator, in `emit/display`.

#[doc(hidden)]
#[macro_export]
macro_rules! __display {
    (
        $name:ident<B $(, $buffering:ident)?>,
        chips: $chips:ty,
        layout: $layout:ty,
        pixel: $pixel:ty,
        led: $led:ty,
        bus: $bus:path,
        delay: $delay:ident,
        io: $io:ident $(, $async:ident $await:ident)?
    ) => {
        impl<B $(, $buffering: $crate::Buffering)?> $name<B $(, $buffering)?> {
            /// Gives the bus back. The LEDs stay as they are.
            pub fn release(self) -> B {
                $crate::__private::Driver::into_chips(self.panel.chips).bus
            }

            /// The number of columns, after rotation.
            pub fn width(&self) -> usize {
                self.panel.planner.picture.width()
            }

            /// The number of rows, after rotation.
            pub fn height(&self) -> usize {
                self.panel.planner.picture.height()
            }

            /// Draws one pixel, in RAM. One that is off the display is ignored. An LED that is only
            /// on or off is lit from 128 up.
            #[inline]
            pub fn set_pixel(&mut self, x: usize, y: usize, value: $pixel) {
                self.panel.planner.picture.set_pixel(x, y, value)
            }

            /// What was drawn at a pixel, before gamma, brightness and the power cap, or `None` where
            /// there is no LED. An on/off LED gives 0 or 255.
            pub fn pixel(&self, x: usize, y: usize) -> ::core::option::Option<$pixel> {
                self.panel.planner.picture.pixel(x, y)
            }

            /// Draws one LED by its SW and CS lines, whatever the rotation. One that is not fitted
            /// is ignored.
            pub fn set_led(&mut self, led: $led, brightness: u8) {
                self.panel.planner.picture.set_led(led, brightness)
            }

            /// What was drawn at an LED, or `None` if it is not fitted.
            pub fn led(&self, led: $led) -> ::core::option::Option<u8> {
                self.panel.planner.picture.led(led)
            }

            /// Draws every pixel.
            pub fn fill(&mut self, value: $pixel) {
                self.panel.planner.picture.fill(value)
            }

            /// Makes every pixel dark. What is then drawn as before costs no bus bytes.
            pub fn clear(&mut self) {
                self.panel.planner.picture.clear()
            }

            /// Draws a whole picture, row by row. A slice of another length than width times height
            /// is refused, and changes nothing.
            pub fn set_frame(&mut self, pixels: &[$pixel]) -> ::core::result::Result<(), $crate::OutOfRange> {
                self.panel.planner.picture.set_frame(pixels)
            }

            /// Draws a hook in the top left corner, with its long arm to the right (red, green and
            /// blue where there is colour), and a dot in the opposite corner.
            pub fn draw_test_pattern(&mut self) {
                $crate::Canvas::draw_test_pattern(self)
            }

            /// Turns what is drawn from now on.
            pub fn set_rotation(&mut self, rotation: $crate::Rotation) {
                self.panel.planner.picture.set_rotation(rotation)
            }

            /// Exchanges left and right in what is drawn from now on, before it is turned.
            pub fn set_mirrored(&mut self, mirrored: bool) {
                self.panel.planner.picture.set_mirrored(mirrored)
            }

            /// Corrects the whole picture from the next flush on. With `None`, as at first, values
            /// reach the chip unchanged.
            pub fn set_gamma(&mut self, gamma: ::core::option::Option<$crate::Gamma>) {
                self.panel.planner.set_gamma(gamma)
            }

            /// Dims the whole picture from the next flush on, after gamma: 255 is full, as at first,
            /// and 0 is dark. LEDs that are only on or off stay lit down to 1.
            pub fn set_brightness(&mut self, brightness: u8) {
                self.panel.planner.set_brightness(brightness)
            }

            /// Makes the next flush, whole or in steps, write the settings, the filled planes and the
            /// picture again, with no reset and no darkening. Nothing is sent now.
            ///
            /// Call it every few seconds after `init`: a chip that has lost power then comes back, and
            /// a healthy one shows no change. What the driver has no copy of is left alone: stored
            /// frames, hazardous registers, and a plane in which single LEDs were set. A running animation
            /// or breathing is not restarted, so after a power loss start it again or call `restore`.
            pub fn refresh(&mut self) {
                self.panel.refresh()
            }

            /// Lends the bus for messages of your own. The driver selects pages again afterwards; if
            /// the messages may have changed the picture, call [`invalidate`](Self::invalidate).
            pub fn bus(&mut self) -> &mut B {
                $crate::__private::Driver::chips(&mut self.panel.chips).lend_bus()
            }

            /// Keeps every later message within `bytes`, the register address included, and returns
            /// the limit now in force, which is at least 2. It holds for reads and `init` too. Messages
            /// are filled in turn, and split an LED's value only if the limit leaves no room for one.
            pub fn set_max_write(&mut self, bytes: usize) -> usize {
                $crate::__private::Driver::chips(&mut self.panel.chips).set_max_write(bytes)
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
            /// then set and flushed is lit. Rotation, gamma, brightness and the limits set on this
            /// driver stay.
            #[inline]
            pub $($async)? fn init(
                &mut self,
                delay: &mut impl $crate::__private::$delay,
            ) -> ::core::result::Result<(), $crate::Error<B::Error>> {
                $crate::__private::$io::init(&mut self.panel, delay)$(.$await)?
            }

            /// Sends what differs from what the chip holds, in the fewest bus bytes: it joins changes
            /// across gaps of up to two bytes, and starts on the page that is selected.
            ///
            /// After an error, the next flush puts the picture and the settings right, as it does
            /// after a dropped future on a bus that allows that. It also finishes an `init` or
            /// `restore` that was cut short, unless that still has to wait: a flush has no delay, and
            /// then fails with `Error::StartupUnfinished`.
            #[inline]
            pub $($async)? fn flush(&mut self) -> ::core::result::Result<(), $crate::Error<B::Error>> {
                $crate::__private::$io::flush(&mut self.panel)$(.$await)?
            }

            /// Does a part of `flush` in at most `max_bytes`, and says whether more remains.
            ///
            /// You may draw between steps. Each goes on from where the last one stopped, so LEDs that
            /// keep changing hold up no others. Under a power cap, brightening can take a second pass.
            ///
            /// A message counts as its length plus one for the chip's address, page changes included.
            /// At 400 kHz a byte takes 22.5 µs. A step needs 3 bytes, or 6 if the chip locks its page
            /// selector, or 9 if a capped picture is on two pages. An LED of more than 8 bits adds one
            /// byte, or two if LEDs are in pairs. If a step has no room for a page change and data, and
            /// other calls keep changing the page, it fails with `Error::OutOfRange` after 16 tries.
            pub $($async)? fn flush_step(
                &mut self,
                max_bytes: usize,
            ) -> ::core::result::Result<$crate::Progress, $crate::Error<B::Error>> {
                $crate::__private::$io::flush_step(&mut self.panel, max_bytes)$(.$await)?
            }

            /// After a power loss, brings back the settings, the picture, the fitted LEDs, the white
            /// balance and each value that a whole plane was filled with. The chips go dark meanwhile.
            ///
            /// The driver spends no RAM on anything else. Write these again yourself: values for
            /// single LEDs of other planes, stored frames and hazardous registers.
            pub $($async)? fn restore(
                &mut self,
                delay: &mut impl $crate::__private::$delay,
            ) -> ::core::result::Result<(), $crate::Error<B::Error>> {
                $crate::__private::$io::restore(&mut self.panel, delay)$(.$await)?
            }
        }

        #[doc(hidden)]
        impl<B $(, $buffering: $crate::Buffering)?> $crate::__private::AnyDisplay for $name<B $(, $buffering)?> {
            type Chips = $chips;
            type Layout = $layout;
            type Buffering = $crate::__private::OrSingle<$($buffering)?>;
            type Flavor = $crate::__private::$io::Flavor;

            #[inline]
            fn panel(&mut self) -> &mut $crate::__private::Panel<$chips, $layout $(, $buffering)?> {
                &mut self.panel
            }

            #[inline]
            fn panel_ref(&self) -> &$crate::__private::Panel<$chips, $layout $(, $buffering)?> {
                &self.panel
            }
        }

        $crate::__driver_traits!($name<B $(, $buffering)?>);
        $crate::__embedded_graphics!($name<B $(, $buffering)?>, $pixel);
        $crate::__smart_leds!($io, $name<B $(, $buffering)?>, $bus);
    };
}
