//! The steps that fill a chip's planes with one code each.

use super::Builder;
use crate::model::{Led, Location, PlaneId, Role};
use crate::plan::plane_map::PlaneMap;
use crate::plan::step::{Action, Due, ScriptStep};

impl Builder<'_> {
    /// Fills every instance of every writable plane, page by page, except the picture itself.
    pub(super) fn fill_planes(&mut self, is_fitted: &impl Fn(Led) -> bool) {
        let chip = self.chip;
        let mut fills = Vec::new();
        for id in chip
            .own_plane_ids()
            .filter(|&id| chip[id].access.writable())
        {
            let map = PlaneMap::new(chip, &chip[id]);
            // The first instance of the brightness plane is the picture.
            let first = u16::from(chip[id].role == Some(Role::Brightness));
            for instance in first..chip.plane_count(id) {
                let page = chip.page_value(chip[id].segments[0].page, instance);
                fills.push((page, self.fill_steps(id, &map, instance, is_fitted)));
            }
        }
        fills.sort_by_key(|&(page, _)| page);
        for (_, steps) in fills {
            self.script.steps.extend(steps);
        }
    }

    /// The steps that give each LED of one instance of a plane the code that it was last filled
    /// with.
    fn fill_steps(
        &mut self,
        id: PlaneId,
        map: &PlaneMap,
        instance: u16,
        is_fitted: &impl Fn(Led) -> bool,
    ) -> Vec<ScriptStep> {
        let role = self.chip[id].role;
        // Each instance has two slots: a mark, then the code.
        let slot = self.slots.plane(id).unwrap_or(0) + 2 * usize::from(instance) + 1;
        let strides = <[u8; 2]>::from(self.chip.plane_stride(id));
        let [pages, addresses] = strides.map(|stride| (u16::from(stride) * instance) as u8);
        let spread = |at| match role {
            Some(Role::Brightness) => 0,
            _ => map.spread(at, |led| role != Some(Role::Enable) || is_fitted(led)),
        };
        let mut steps = Vec::new();
        let mut push = |action, piece: &[Location], byte| {
            let at = Location {
                page: piece[0].page.map(|page| page + pages),
                address: piece[0].address + addresses,
            };
            steps.push(ScriptStep {
                len: piece.len(),
                ..ScriptStep::new(&[Due::Settings], action, at).with(slot, byte)
            });
        };
        for span in &map.spans {
            let locations: Vec<_> = span.locations().collect();
            let spreads: Vec<_> = locations.iter().copied().map(spread).collect();
            if spreads.iter().any(|&spread| spread != spreads[0])
                && let Some(first) = self.add_spreads(&spreads)
            {
                push(Action::FillUnevenly, &locations, first);
            } else {
                for even in locations.chunk_by(|&a, &b| spread(a) == spread(b)) {
                    push(Action::Fill, even, spread(even[0]));
                }
            }
        }
        steps
    }
}
