//! Optional traits. Generated code cannot see this crate's features, so it always calls these macros.
//! Where a feature is off, lib.rs gives its macro's name to `__nothing!`.

#[doc(hidden)]
#[macro_export]
macro_rules! __nothing {
    ($($unused:tt)*) => {};
}

#[cfg(feature = "embedded-graphics")]
#[doc(hidden)]
#[macro_export]
macro_rules! __embedded_graphics {
    ($name:ident<B $(, $buffering:ident)?>, $pixel:ty) => {
        const _: () = {
            use $crate::__private::embedded_graphics_core as graphics;
            use $crate::__private::graphics::{Colored, draw, fill_area, fill_solid};

            impl<B $(, $buffering: $crate::Buffering)?> graphics::geometry::OriginDimensions for $name<B $(, $buffering)?> {
                fn size(&self) -> graphics::geometry::Size {
                    graphics::geometry::Size::new(self.width() as u32, self.height() as u32)
                }
            }

            /// Draws in RAM, in `Gray8` or `Rgb888`. For `BinaryColor`, wrap the display in `Binary`.
            impl<B $(, $buffering: $crate::Buffering)?> graphics::draw_target::DrawTarget for $name<B $(, $buffering)?> {
                type Color = <$pixel as Colored>::Color;
                type Error = ::core::convert::Infallible;

                fn draw_iter<I>(&mut self, pixels: I) -> ::core::result::Result<(), Self::Error>
                where
                    I: ::core::iter::IntoIterator<Item = graphics::Pixel<Self::Color>>,
                {
                    draw(self, pixels, <$pixel as Colored>::from_color);
                    ::core::result::Result::Ok(())
                }

                fn fill_contiguous<I>(&mut self, area: &graphics::primitives::Rectangle, colors: I) -> ::core::result::Result<(), Self::Error>
                where
                    I: ::core::iter::IntoIterator<Item = Self::Color>,
                {
                    fill_area(self, area, colors, <$pixel as Colored>::from_color);
                    ::core::result::Result::Ok(())
                }

                fn fill_solid(&mut self, area: &graphics::primitives::Rectangle, color: Self::Color) -> ::core::result::Result<(), Self::Error> {
                    fill_solid(self, area, <$pixel as Colored>::from_color(color));
                    ::core::result::Result::Ok(())
                }
            }

            /// What was drawn, or `None` where there is no LED.
            impl<B $(, $buffering: $crate::Buffering)?> graphics::image::GetPixel for $name<B $(, $buffering)?> {
                type Color = <$pixel as Colored>::Color;

                fn pixel(&self, point: graphics::geometry::Point) -> ::core::option::Option<Self::Color> {
                    $crate::__private::graphics::pixel(self, point).map(Colored::into_color)
                }
            }
        };
    };
}

#[cfg(feature = "smart-leds")]
#[doc(hidden)]
#[macro_export]
macro_rules! __smart_leds {
    (blocking, $($rest:tt)*) => { $crate::__smart_leds!(@ SmartLedsWrite [], $($rest)*); };
    (asynch, $($rest:tt)*) => { $crate::__smart_leds!(@ SmartLedsWriteAsync [async await], $($rest)*); };
    (@ $trait:ident [$($async:ident $await:ident)?], $name:ident<B $(, $buffering:ident)?>, $bus:path) => {
        /// Draws the colours row by row, as luma on a mono display, and flushes. Pixels beyond the
        /// last colour stay as they are, and colours beyond the last pixel are not taken.
        impl<B: $bus $(, $buffering: $crate::Buffering)?> $crate::__private::smart_leds_trait::$trait for $name<B $(, $buffering)?> {
            type Error = $crate::Error<B::Error>;
            type Color = $crate::__private::smart_leds_trait::RGB8;

            $($async)? fn write<T, I>(&mut self, colors: T) -> ::core::result::Result<(), Self::Error>
            where
                T: ::core::iter::IntoIterator<Item = I>,
                I: ::core::convert::Into<Self::Color>,
            {
                self.panel.planner.picture.set_pixels(colors.into_iter().map(|color| {
                    let color: Self::Color = color.into();
                    $crate::Pixel::rgb([color.r, color.g, color.b])
                }));
                self.flush()$(.$await)?
            }
        }
    };
}

#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __defmt {
    ($name:ident, |$value:ident| $($pattern:pat => ($($arguments:tt)*)),* $(,)?) => {
        const _: () = {
            // defmt's macros name their crate by this path.
            use $crate::__private::defmt;

            impl defmt::Format for $name {
                fn format(&self, f: defmt::Formatter<'_>) {
                    let $value = *self;
                    match $value {
                        $($pattern => defmt::write!(f, $($arguments)*),)*
                    }
                }
            }
        };
    };
}
