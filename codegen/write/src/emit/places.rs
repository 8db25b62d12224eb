//! The constants that tell effects where a board's pixels are.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{number, pascal};
use crate::model::{Board, Name, Place};

/// `PLACES` and `place_of_key`, if the file gives some pixel a position, a kind or a key.
pub fn emit(board: &Board, root: &TokenStream) -> Option<TokenStream> {
    if board.places.is_empty() {
        return None;
    }
    let unknown = Place::default();
    let mut places = Vec::new();
    let mut keys = BTreeMap::new();
    for (index, pixel) in board.wired().enumerate() {
        let place = board.places.get(&pixel).unwrap_or(&unknown);
        places.push(place_value(board.coordinates(pixel), place, root));
        for &key in &place.keys {
            keys.entry(key).or_insert(index);
        }
    }
    let count = number(places.len());
    let place_of_key = (!keys.is_empty()).then(|| place_of_key(&keys, root));
    Some(quote! {
        /// The position, kinds and key of every pixel that has an LED, row by row.
        pub const PLACES: &[#root::place::Place] = {
            use #root::place::Place;
            // A `static` has one copy in flash, however often it is named.
            static ALL: [Place; #count] = [#(#places),*];
            &ALL
        };
        #place_of_key
    })
}

fn place_value((x, y): (usize, usize), place: &Place, root: &TokenStream) -> TokenStream {
    let [x, y] = [x, y].map(number);
    let position = place.position.map(|position| {
        let [x, y] = position.map(number);
        quote!(.__at(#x, #y))
    });
    let key = place.keys.first().map(|key| {
        let [row, column] = key.map(number);
        quote!(.__key(#row, #column))
    });
    let kinds = place.kinds.iter();
    let kinds = kinds.map(|kind| pascal(&Name(kind.name().to_owned())));
    quote!(Place::__new(#x, #y) #position #key #(.__kind(#root::place::Kind::#kinds))*)
}

/// `keys` maps each key's row and column to an index into `PLACES`.
fn place_of_key(keys: &BTreeMap<[u8; 2], usize>, root: &TokenStream) -> TokenStream {
    let arms = keys.iter().map(|(key, &index)| {
        let [row, column] = key.map(number);
        let index = number(index);
        quote!((#row, #column) => #index,)
    });
    quote! {
        /// Returns the pixel that lights the key at this row and column of the switch matrix.
        ///
        /// If several pixels light the key, it returns the first.
        pub const fn place_of_key(row: u8, column: u8) -> Option<&'static #root::place::Place> {
            let index = match (row, column) {
                #(#arms)*
                _ => return None,
            };
            Some(&PLACES[index])
        }
    }
}
