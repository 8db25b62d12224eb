//! Chips seen through a board's wiring.

use std::sync::Arc;

use is31fl_codegen::model;

use crate::machine::board_picture;
use crate::{Chip, Picture};

/// A simulated board, which [`Bus::attach_board`](crate::Bus::attach_board) returns. All clones
/// refer to the same board.
#[derive(Clone)]
pub struct Board {
    pub(crate) wiring: Arc<model::Board>,
    pub(crate) chips: Vec<Chip>,
}

impl Board {
    /// Returns the board's chips, in the order of its description. There is at least one.
    pub fn chips(&self) -> &[Chip] {
        &self.chips
    }

    /// Returns what the board shows, in the board's own pixels.
    pub fn picture(&self) -> Picture {
        let world = self.chips[0].bus.world();
        let machines: Vec<_> = self
            .chips
            .iter()
            .map(|chip| &world.chips[chip.index].machine)
            .collect();
        board_picture(&self.wiring, &machines)
    }
}

impl std::fmt::Debug for Board {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Board")
            .field(&self.wiring.header.name)
            .finish()
    }
}
