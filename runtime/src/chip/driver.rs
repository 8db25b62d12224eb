//! What every `Chip` and `ChipAsync` has.

#[doc(hidden)]
#[macro_export]
macro_rules! __chip {
    ($name:ident, $description:ty) => {
        impl<B> $name<B> {
            #[doc(hidden)]
            #[inline(always)]
            pub const fn __at(bus: B, endpoint: $crate::__private::Endpoint) -> Self {
                let copies = <$description as $crate::__private::Description>::RESET;
                Self {
                    chip: $crate::__private::Chips::new(
                        bus,
                        [$crate::__private::State::new(endpoint, copies)],
                    ),
                }
            }

            /// Gives the bus back. The chip carries on as it is.
            pub fn release(self) -> B {
                self.chip.bus
            }

            /// Lends the bus for messages of your own. The driver selects its page again
            /// afterwards, but knows nothing else of what they did.
            pub fn bus(&mut self) -> &mut B {
                self.chip.lend_bus()
            }

            /// Keeps every later message within `bytes`, the register address included, and returns
            /// the limit now in force: no message can be shorter than 2.
            pub fn set_max_write(&mut self, bytes: usize) -> usize {
                self.chip.set_max_write(bytes)
            }
        }

        $crate::__driver_traits!($name<B>);

        #[doc(hidden)]
        impl<B> $crate::__private::Driver for $name<B> {
            type Bus = B;
            type States = [$crate::__private::State<Self::Copies>; 1];
            type Copies = <$description as $crate::__private::Description>::Copies;

            fn from_chips(chip: $crate::__private::OneChip<B, $description>) -> Self {
                Self { chip }
            }

            fn into_chips(self) -> $crate::__private::OneChip<B, $description> {
                self.chip
            }

            fn chips(&mut self) -> &mut $crate::__private::OneChip<B, $description> {
                &mut self.chip
            }

            fn chips_ref(&self) -> &$crate::__private::OneChip<B, $description> {
                &self.chip
            }
        }
    };
}
