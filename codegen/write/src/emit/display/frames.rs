//! The methods of a display whose chips can hold several frames.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::expression::{Expression, Repr};
use crate::emit::flavor::bus_result;
use crate::emit::tokens::{constant, ident};
use crate::emit::types::ValueType;
use crate::model::{Chip, generated};

impl Display<'_> {
    pub(super) fn double_buffered(&self) -> Option<TokenStream> {
        if !self.can_double_buffer() {
            return None;
        }
        let root = self.root;
        let several_chips_doc = (!self.has_one_chip()).then(|| {
            quote! {
                ///
                /// All hidden frames are written first, and then the chips flip one after another.
                /// The flips are a few bus bytes apart. Under a power cap, a chip that gets brighter may
                /// wait for those that get darker. A chip that is being refreshed flips by itself.
            }
        });
        let name = self.name();
        let bus = self.bus_type();
        Some(quote! {
            /// Makes each flush write to a hidden frame of the chip and then show it with one
            /// register write, so that no half-drawn picture is ever seen.
            ///
            /// The chip's first two frames take turns, and the driver keeps one more frame in
            /// RAM. Values in other planes belong to a frame, so write them to both.
            /// `flush_step` flips only when the hidden frame has caught up with the drawing.
            #several_chips_doc
            #[inline]
            pub fn double_buffered(self) -> #name<#bus, #root::DoubleBuffered> {
                #name { panel: self.panel.double_buffered() }
            }
        })
    }

    /// `store_frame` for a chip with `[frames]`, whose first frame is the picture.
    pub(super) fn store_frame(&self) -> Option<TokenStream> {
        let chip = self.only_chip().filter(|chip| chip.frames.is_some())?;
        let async_keyword = self.flavor.async_keyword();
        let (index_type, code) = self.frame_parameter(chip)?;
        let result = bus_result(quote!(()), self.root);
        let call = self
            .flavor
            .call(quote!(store_frame(&mut self.panel, #code)));
        Some(quote! {
            /// Writes the picture in RAM to one of the chip's frames, for an animation.
            ///
            /// `flush` writes to the first frame, so do not flush while an animation needs that one.
            pub #async_keyword fn store_frame(&mut self, frame: #index_type) -> #result {
                #call
            }
        })
    }

    /// `stream_frame`, for a chip that reports which of its frames is visible.
    pub(super) fn stream_frame(&self) -> Option<TokenStream> {
        let frames = self.only_chip()?.frames.as_ref()?;
        let root = self.root;
        let async_keyword = self.flavor.async_keyword();
        let result = bus_result(quote!(bool), root);
        let call = self
            .flavor
            .call(quote!(stream_frame(&mut self.panel, stream)));
        frames.showing.is_some().then(|| {
            quote! {
                /// Adds the picture to an animation that is longer than the chip's memory.
                ///
                /// While there is no room, the call stores nothing and returns `false`. Half of the
                /// frames must go out in the time that the other half plays, or old pictures show again.
                ///
                /// Add pictures until the stream is primed, then start an endless animation over all
                /// frames from the first. From then on, half of the frames are refilled while the
                /// chip plays the other half, so keep up with it. Looking for room reads the
                /// register that names the visible frame, with whatever effect that has.
                pub #async_keyword fn stream_frame(&mut self, stream: &mut #root::FrameStream) -> #result {
                    #call
                }
            }
        })
    }

    /// `store_frame` for a chip with `[stored_frames]`, which are apart from the picture.
    pub(super) fn store_frame_beside_picture(&self) -> Option<TokenStream> {
        let chip = self.only_chip()?;
        let plane = &chip[chip.stored_frames.as_ref()?.brightness];
        let async_keyword = self.flavor.async_keyword();
        let (index_type, code) = self.frame_parameter(chip)?;
        let result = bus_result(quote!(()), self.root);
        let constants = self.context.constants_from_module(0);
        let plane = constant("PLANE", &plane.about.name);
        let call = self
            .flavor
            .call(quote!(store_beside(&mut self.panel, #constants #plane, #code)));
        Some(quote! {
            /// Writes the picture in RAM to one of the chip's frames, for an animation.
            ///
            /// `flush` leaves the frames alone, and `init` and `restore` clear them.
            pub #async_keyword fn store_frame(&mut self, frame: #index_type) -> #result {
                #call
            }
        })
    }

    fn only_chip(&self) -> Option<&Chip> {
        self.has_one_chip().then(|| self.plan.chips[0].chip)
    }

    /// The type of the parameter `frame`, and the expression for the frame's number.
    fn frame_parameter(&self, chip: &Chip) -> Option<(TokenStream, Expression)> {
        let (repeat, owner) = chip.plane_repeat(chip.frame_plane()?)?;
        let name = match repeat.index {
            Some(id) => ident(&chip[id].about.name.pascal()),
            None => ident(&generated::index_type(owner)),
        };
        let module = self.context.chip_module(0);
        // Without `self::`, a type named `B` or `F` would lose to the display's type parameter.
        let index_type = if module.is_empty() {
            quote!(self::#name)
        } else {
            quote!(#module #name)
        };
        let code = ValueType::of_instance(chip, (repeat, owner)).encode(quote!(frame), Repr::U8);
        Some((index_type, code))
    }
}
