//! The methods that only some displays have.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::flavor::outcome;
use crate::emit::tokens::{Expression, Repr, constant, ident, number};
use crate::emit::types::ValueType;
use crate::emit::{docs, names, spec};
use crate::model::{Color, CurrentSource};

impl Display<'_> {
    /// Those that need no bus.
    pub(super) fn settings(&self) -> TokenStream {
        let root = self.root;
        let color_order = (self.screen.color == Color::Rgb).then(|| {
            quote! {
                /// For LEDs of another colour order than the board's file says. It applies to what
                /// is drawn from now on.
                pub fn set_color_order(&mut self, order: #root::ColorOrder) {
                    self.panel.planner.picture.set_color_order(order)
                }
            }
        });
        let (deep, power) = (self.deep(), self.power());
        quote!(#color_order #deep #power)
    }

    fn deep(&self) -> Option<TokenStream> {
        self.screen.is_deep().then_some(())?;
        let (pixel, levels) = match self.screen.color {
            Color::Mono => (quote!(u16), quote!([value; 3])),
            Color::Rgb => (quote!([u16; 3]), quote!(value)),
        };
        let led = self.led_type();
        Some(quote! {
            /// Draws one pixel at full depth, where 65,535 is full. An LED gets as many of the high
            /// bits as it has, and [`pixel`](Self::pixel) gives the high byte.
            pub fn set_pixel_16(&mut self, x: usize, y: usize, value: #pixel) {
                self.panel.planner.picture.set_pixel_16(x, y, #levels)
            }

            /// Draws one LED likewise, by its SW and CS lines.
            pub fn set_led_16(&mut self, led: #led, brightness: u16) {
                self.panel.planner.picture.set_led_16(led, brightness)
            }
        })
    }

    fn power(&self) -> Option<TokenStream> {
        let root = self.root;
        let sources: Option<Vec<_>> = self
            .screen
            .parts
            .iter()
            .map(|part| Some(part.chip.current.as_ref()?.source))
            .collect();
        let sources = sources?;
        let mut with_resistor = self.in_file_order();
        with_resistor.retain(|&part| matches!(sources[part], CurrentSource::Resistor { .. }));
        let count = number(with_resistor.len());
        let (parameter, about) = match with_resistor.len() {
            0 => (quote!(), None),
            1 => (
                quote!(, resistor: #root::Ohms),
                Some(" `resistor` is the one that sets the LED current."),
            ),
            _ => (
                quote!(, resistors: [#root::Ohms; #count]),
                Some(
                    " `resistors` set the LED currents: one for each chip that takes one, in the order of the board's file.",
                ),
            ),
        };
        let about = about.map(|about| quote!(#[doc = ""] #[doc = #about]));
        let resistors: Vec<_> = (0..sources.len())
            .map(|part| {
                match with_resistor
                    .iter()
                    .position(|&other| other == part)
                    .map(number)
                {
                    None => quote!(::core::option::Option::None),
                    Some(_) if with_resistor.len() == 1 => {
                        quote!(::core::option::Option::Some(resistor))
                    }
                    Some(position) => quote!(::core::option::Option::Some(resistors[#position])),
                }
            })
            .collect();
        Some(quote! {
            /// What the picture in RAM would draw from the supply, before any cap.
            ///
            /// It follows the datasheet's typical figures, gamma, brightness and the settings last
            /// written. It counts the lines that are scanned, and takes every LED to have the highest
            /// scaling that any was given.
            #about
            pub fn supply_current(&self #parameter) -> #root::Microamps {
                self.panel.supply_current([#(__rt::Gauge::new(#resistors)),*])
            }

            /// Keeps [`supply_current`](Self::supply_current) within `cap`, or with `None` no longer.
            ///
            /// Each flush dims a picture that needs more, and darkens LEDs before it brightens
            /// others, so that the cap holds half-way too. A picture that dimming cannot fit, as
            /// with too many on/off LEDs, is refused with `Error::OverBudget`. The cap acts at a
            /// flush: flush after you raise the current, and mind that what the chip lights by
            /// itself is not counted.
            #about
            pub fn set_power_cap(&mut self #parameter, cap: ::core::option::Option<#root::Microamps>) {
                self.panel.set_power_cap([#(__rt::Gauge::new(#resistors)),*], cap)
            }
        })
    }

    /// Those that use the bus.
    pub(super) fn functions(&self) -> TokenStream {
        [
            Some(self.whole_board()),
            self.white_balance(),
            self.test_leds(),
            self.stored_frames(),
            self.frames_beside(),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    fn white_balance(&self) -> Option<TokenStream> {
        self.screen.has_white_balance().then_some(())?;
        let (keyword, returned) = (self.flavor.keyword(), outcome(quote!(()), self.root));
        let call = self
            .flavor
            .call(quote!(set_white_balance(&mut self.panel, balance)));
        Some(quote! {
            /// Scales the current of the red, green and blue LEDs, at no cost in PWM steps.
            ///
            /// 255 is the scaling that the whole chip was last given, so a board's limit holds.
            /// It lasts through `restore` and `refresh`, until `init` or a new fill of that scaling.
            /// Colours that share a scaling register need the same value, or the call is refused.
            pub #keyword fn set_white_balance(&mut self, balance: [u8; 3]) -> #returned {
                #call
            }
        })
    }

    fn test_leds(&self) -> Option<TokenStream> {
        let chips: Vec<_> = self.screen.parts.iter().map(|part| part.chip).collect();
        chips.iter().find(|chip| !chip.detections.is_empty())?;
        let (root, keyword, delay) = (
            self.root,
            self.flavor.keyword(),
            self.flavor.delay_parameter(),
        );
        let (bytes, led) = (
            number(spec::fault_bytes(chips.iter().copied())),
            self.led_type(),
        );
        let returned = outcome(quote!(#root::Faults<#bytes, #led>), root);
        let call = self.flavor.call(quote!(test_leds(&mut self.panel, delay)));
        let doc = docs::test_leds(
            &chips,
            "Finds the open and the shorted LEDs among those of the display.",
        );
        Some(quote! {
            #doc
            pub #keyword fn test_leds(&mut self, #delay) -> #returned {
                #call
            }
        })
    }

    /// The type of the parameter `frame`, and its code.
    fn frame_parameter(&self) -> Option<(TokenStream, Expression)> {
        let chip = self.screen.parts[0].chip;
        let (repeat, page) = chip.plane_repeat(chip.frame_plane()?)?;
        let index = ident(
            &repeat
                .index
                .map_or(names::index_type(page), |id| chip[id].about.name.pascal()),
        );
        let code = ValueType::of_instance(chip, (repeat, page)).encode(quote!(frame), Repr::U8);
        let items = self.home.items(0);
        let items = if items.is_empty() {
            &quote!(self::)
        } else {
            items
        };
        Some((quote!(#items #index), code))
    }

    fn frames_beside(&self) -> Option<TokenStream> {
        let [only] = self.screen.parts.as_slice() else {
            return None;
        };
        let plane = &only.chip[only.chip.stored_frames.as_ref()?.brightness];
        let (items, plane) = (self.home.items(0), constant("PLANE", &plane.about.name));
        let ((index, code), keyword) = (self.frame_parameter()?, self.flavor.keyword());
        let stored = outcome(quote!(()), self.root);
        let store = self
            .flavor
            .call(quote!(store_beside(&mut self.panel, #items __spec::#plane, #code)));
        Some(quote! {
            /// Writes the picture in RAM to one of the chip's frames, for an animation.
            ///
            /// `flush` leaves the frames alone, and `init` and `restore` clear them.
            pub #keyword fn store_frame(&mut self, frame: #index) -> #stored {
                #store
            }
        })
    }

    fn stored_frames(&self) -> Option<TokenStream> {
        let &[frames] = &self.screen.frames()?[..] else {
            return None;
        };
        let (index, code) = self.frame_parameter()?;
        let (root, keyword) = (self.root, self.flavor.keyword());
        let (stored, store) = (
            outcome(quote!(()), root),
            self.flavor
                .call(quote!(store_frame(&mut self.panel, #code))),
        );
        let stream = frames.showing.map(|_| {
            let (returned, call) = (outcome(quote!(bool), root), self.flavor.call(quote!(stream_frame(&mut self.panel, stream))));
            quote! {
                /// Adds the picture to an animation that is longer than the chip's memory, or gives
                /// `false` and stores nothing while there is no room.
                ///
                /// Add pictures until the stream is primed, then start an endless animation over all
                /// frames from the first. From then on, half of the frames are refilled while the
                /// chip plays the other half, so keep up with it. Looking for room reads the
                /// register that names the visible frame, with whatever effect that has.
                pub #keyword fn stream_frame(&mut self, stream: &mut #root::FrameStream) -> #returned {
                    #call
                }
            }
        });
        Some(quote! {
            /// Writes the picture in RAM to one of the chip's frames, for an animation.
            ///
            /// `flush` writes to the first frame, so do not flush while an animation needs that one.
            pub #keyword fn store_frame(&mut self, frame: #index) -> #stored {
                #store
            }

            #stream
        })
    }
}
