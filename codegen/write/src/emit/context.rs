//! What a display's code needs beyond its plan: the paths to its chips' modules, and its board.

use proc_macro2::TokenStream;
use quote::quote;

use super::buses::BoardBus;
use crate::model::{Board, Part};

/// The path to a chip's module. It ends in `::` unless it is empty.
pub enum ChipPath {
    Absolute(TokenStream),
    /// A path that starts from the display's module.
    Relative(TokenStream),
}

/// The surroundings of a display. A chip's `index` is its position in `DisplayPlan::chips`.
pub struct DisplayContext<'a> {
    chip_paths: Vec<ChipPath>,
    /// The board's part for each chip of the plan. A chip's own display has none.
    pub parts: &'a [&'a Part],
    /// The board's buses. A chip's own display has none.
    pub buses: Vec<BoardBus>,
    pub has_supply_limit: bool,
}

impl<'a> DisplayContext<'a> {
    /// The context of a chip's own display, from whose module `path` leads to the chip's.
    pub fn of_chip(path: TokenStream) -> Self {
        Self {
            chip_paths: vec![ChipPath::Relative(path)],
            parts: &[],
            buses: Vec::new(),
            has_supply_limit: false,
        }
    }

    /// The context of a board's display. `parts` and `chip_paths` are in the order of the plan.
    pub fn of_board(board: &Board, parts: &'a [&'a Part], chip_paths: Vec<ChipPath>) -> Self {
        Self {
            chip_paths,
            parts,
            buses: BoardBus::all(board, parts),
            has_supply_limit: board.supply_limit_ua.is_some(),
        }
    }

    pub fn has_several_buses(&self) -> bool {
        self.buses.len() > 1
    }

    /// The path from the display's module to a chip's module.
    pub fn chip_module(&self, index: usize) -> &TokenStream {
        let (ChipPath::Absolute(path) | ChipPath::Relative(path)) = &self.chip_paths[index];
        path
    }

    /// The path from the display's module to a chip's `__spec`.
    pub fn constants_from_module(&self, index: usize) -> TokenStream {
        let module = self.chip_module(index);
        quote!(#module __spec::)
    }

    /// The path from the display's own `__spec` to a chip's `__spec`.
    pub fn constants_from_spec(&self, index: usize) -> TokenStream {
        match &self.chip_paths[index] {
            ChipPath::Absolute(path) => quote!(#path __spec::),
            ChipPath::Relative(path) if path.is_empty() => quote!(),
            ChipPath::Relative(path) => quote!(super::#path __spec::),
        }
    }
}
