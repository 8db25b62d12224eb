//! The docs of the driver types: `Registers`, `Chip` and `Display`.

use std::collections::BTreeSet;

use super::markdown::{Doc, bullets, escape};
use super::phrases::type_link;
use crate::emit::flavor::Flavor;
use crate::model::{Chip, Color, Layout, generated};
use crate::plan::DisplayPlan;

pub fn driver(chip: &Chip, flavor: Flavor, overview: Option<&Doc>) -> Doc {
    let name = escape(&chip.header.name);
    match (flavor, overview) {
        (Flavor::Async, _) => Doc::new().markdown(format!(
            "The {name} on an async bus, with the methods of [`Chip`]."
        )),
        (Flavor::Blocking, Some(overview)) => overview.clone(),
        (Flavor::Blocking, None) => Doc::new().markdown(format!(
            "The registers and functions of the {name}, with no picture in RAM. Its [module](self) has the register map."
        )),
    }
}

pub fn registers(chip: &Chip, flavor: Flavor) -> Doc {
    let name = escape(&chip.header.name);
    if flavor == Flavor::Async {
        let blocking = generated::unless_taken(chip, "Registers".to_owned());
        return Doc::new()
            .markdown(format!(
                "The registers of the {name} on an async bus, with the methods of [`{blocking}`]."
            ))
            .markdown("The closure of `write` runs at the call, and the messages go out when the future is awaited.");
    }
    let field_planes = chip.plane_ids().filter(|&id| chip.needs_copies(id));
    let field_planes = field_planes.filter_map(|id| {
        let plane = chip[id].about.name.snake();
        let register = type_link(&chip[chip[id].field?.register].about.name);
        Some(format!(
            "The `{plane}` plane is a field of {register}, which does not read back. Write that register instead."
        ))
    });
    Doc::new()
        .markdown(format!(
            "The registers and planes of the {name}. A register call costs what a hand-written one does."
        ))
        .markdown(
            "This driver keeps the bus, the address and the selected page. It selects the page again after an error, a reset, \
             a dropped future or [`bus`](Self::bus). Register calls give the bus's own error, and a call that the \
             register does not allow does not compile.",
        )
        .markdown("It has no copy of the settings, so it leaves these tasks to [`Chip`]:")
        .markdown(bullets(
            [
                "refusing a combination of settings that the datasheet forbids;",
                "refusing to read a plane in a state in which the chip answers with garbage;",
                "leaving out a latch that the chip would ignore;",
                "refusing traffic that the chip ignores while its SDB pin is low;",
                "keeping messages within `set_max_write`, and bringing settings back after a power loss.",
            ]
            .map(String::from),
        ))
        .blocks(field_planes)
}

pub fn display(plan: &DisplayPlan, flavor: Flavor, overview: Option<&Doc>) -> Doc {
    let pixels = match plan.color {
        Color::Rgb => "`[r, g, b]` pixels",
        Color::Mono => "pixels of one byte",
    };
    let picture = format!("A picture of {}×{} {pixels}", plan.width, plan.height);
    if flavor == Flavor::Async {
        return Doc::new().markdown(format!(
            "{picture} on an async bus, with the methods of [`Display`]."
        ));
    }
    let mut doc = Doc::new()
        .markdown(format!("{picture}, drawn in RAM and flushed to the LEDs."))
        .markdown(format!(
            "The origin is at the top left. Two frames of {} bytes hold what is drawn and what was sent, so that a flush \
             sends only the difference.",
            plan.frame_len()
        ));
    let planes = plan.chips.iter().map(|planned| planned.region.plane);
    let unverified: BTreeSet<_> = planes
        .filter_map(|plane| plane.about.unverified.as_ref())
        .collect();
    for why in unverified {
        doc = doc.unverified(Some(why));
    }
    match overview {
        Some(overview) => doc.append(overview),
        None => doc,
    }
}

pub fn layout(layout: &Layout) -> Doc {
    let shape = format!(
        "This layout makes the chip a display that is {} pixels wide and {} high.",
        layout.shape.cs.len(),
        layout.shape.sw.len()
    );
    Doc::new()
        .about(&layout.about)
        .aliases(&layout.about, &layout.about.name.snake())
        .markdown(shape)
}
