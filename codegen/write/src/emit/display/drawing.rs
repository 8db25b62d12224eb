//! The methods of a display that has colours, or more than 8 bits for an LED.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::flavor::bus_result;
use crate::model::Color;

impl Display<'_> {
    pub(super) fn set_color_order(&self) -> Option<TokenStream> {
        if self.plan.color != Color::Rgb {
            return None;
        }
        let root = self.root;
        Some(quote! {
            /// Sets the colour order, for LEDs whose order is not the one in the board's file.
            ///
            /// The order applies to what you draw after this call.
            pub fn set_color_order(&mut self, order: #root::ColorOrder) {
                self.panel.planner.picture.set_color_order(order)
            }
        })
    }

    pub(super) fn deep_drawing(&self) -> Option<TokenStream> {
        if !self.plan.is_deep() {
            return None;
        }
        let (pixel, channels) = match self.plan.color {
            Color::Mono => (quote!(u16), quote!([value; 3])),
            Color::Rgb => (quote!([u16; 3]), quote!(value)),
        };
        let led = self.led_type();
        Some(quote! {
            /// Draws one pixel with 16 bits, where 65,535 is full brightness.
            ///
            /// An LED gets as many of the high bits as it has, and [`pixel`](Self::pixel) returns
            /// the high byte. Settings that share an LED's two bytes stay as they are. Unlike this call,
            /// the `brightness` plane of a `Chip` takes codes as the chip holds them.
            pub fn set_pixel_16(&mut self, x: usize, y: usize, value: #pixel) {
                self.panel.planner.picture.set_pixel_16(x, y, #channels)
            }

            /// Draws one LED, named by its SW and CS lines, with 16 bits, where 65,535 is full brightness.
            pub fn set_led_16(&mut self, led: #led, brightness: u16) {
                self.panel.planner.picture.set_led_16(led, brightness)
            }
        })
    }

    pub(super) fn set_white_balance(&self) -> Option<TokenStream> {
        if !self.plan.has_white_balance() {
            return None;
        }
        let async_keyword = self.flavor.async_keyword();
        let result = bus_result(quote!(()), self.root);
        let call = self
            .flavor
            .call(quote!(set_white_balance(&mut self.panel, balance)));
        Some(quote! {
            /// Scales the current of the red, green and blue LEDs, at no cost in PWM steps.
            ///
            /// A value of 255 stands for the scaling that the whole chip was last given, so a board's
            /// limit holds. The balance lasts through `restore` and `refresh`, until `init` or a new
            /// fill of the scaling plane. Colours that share a scaling register need the same value,
            /// or the call is refused.
            pub #async_keyword fn set_white_balance(&mut self, balance: [u8; 3]) -> #result {
                #call
            }
        })
    }
}
