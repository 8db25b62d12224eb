//! What every `Chip` and `ChipAsync` has.

#[doc(hidden)]
#[macro_export]
macro_rules! __chip {
    ($(#[$doc:meta])* $name:ident, $description:ty) => {
        $(#[$doc])*
        pub struct $name<B> {
            link: $crate::__private::Link<B, $description>,
        }

        impl<B> $name<B> {
            #[doc(hidden)]
            #[inline(always)]
            pub const fn __at(bus: B, address: u8) -> Self {
                Self { link: $crate::__private::Link::new(bus, address) }
            }

            /// Gives the bus back. The chip carries on as it is.
            pub fn release(self) -> B {
                self.link.release()
            }

            /// Lends the bus for messages of your own. The driver selects its page again
            /// afterwards, but knows nothing else of what they did.
            pub fn bus(&mut self) -> &mut B {
                $crate::__private::Target::raw_bus(&mut self.link)
            }

            /// Keeps every later message within `bytes`, the register address included, and returns
            /// the limit now in force: no message can be shorter than 2.
            pub fn set_max_write(&mut self, bytes: usize) -> usize {
                $crate::__private::Target::set_max_write(&mut self.link, bytes)
            }
        }

        impl<B> ::core::fmt::Debug for $name<B> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(::core::stringify!($name)).finish_non_exhaustive()
            }
        }

        #[doc(hidden)]
        impl<B> $crate::__private::Driver for $name<B> {
            type Bus = B;
            type Description = $description;

            fn from_link(link: $crate::__private::Link<B, $description>) -> Self {
                Self { link }
            }

            fn into_link(self) -> $crate::__private::Link<B, $description> {
                self.link
            }

            #[inline(always)]
            fn link(&mut self) -> &mut $crate::__private::Link<B, $description> {
                &mut self.link
            }

            #[inline(always)]
            fn link_ref(&self) -> &$crate::__private::Link<B, $description> {
                &self.link
            }
        }
    };
}
