//! A chip's detections of open and shorted LEDs, as the passes of one test.
//!
//! A *pass* starts one measurement, waits, and reads its results. Detections that start alike share a
//! pass. A plane that the chip shows only a window at a time takes a pass for each window.

use proc_macro2::TokenStream;
use quote::quote;

use super::{plane, value};
use crate::emit::tokens::{constant, hex, number, option};
use crate::model::{Assignment, Chip, Detection, FaultKind, Plane, RegisterId, Role};
use crate::plan::PlaneMap;

/// The number of bytes that hold one bit for each LED of these chips.
pub fn fault_bytes<'a>(chips: impl IntoIterator<Item = &'a Chip>) -> usize {
    let leds = |chip: &Chip| {
        chip.plane_with(Role::Brightness)
            .map_or(0, |id| chip[id].cells().count())
    };
    chips.into_iter().map(leds).sum::<usize>().div_ceil(8)
}

/// The registers that a detection changes, in order. The chip wakes only when its current is right,
/// and the register that starts the test comes last.
fn registers_of(chip: &Chip, detection: &Detection) -> Vec<RegisterId> {
    let running = chip.matrix.iter().flat_map(|matrix| &matrix.running);
    let wakes = |id: RegisterId| {
        running
            .clone()
            .any(|condition| condition.field.register == id)
    };
    let mut ids: Vec<_> = detection
        .needs
        .iter()
        .map(|need| need.field.register)
        .collect();
    ids.push(detection.field.register);
    ids.sort_by_key(|&id| (id == detection.field.register, wakes(id), id));
    ids.dedup();
    ids
}

/// The registers that the test puts back afterwards.
fn saved_registers(chip: &Chip) -> Vec<RegisterId> {
    let mut saved = Vec::new();
    for detection in &chip.detections {
        for id in registers_of(chip, detection) {
            if !saved.contains(&id) {
                saved.push(id);
            }
        }
    }
    saved
}

pub fn emit(chip: &Chip, root: &TokenStream) -> Option<TokenStream> {
    if chip.detections.is_empty() {
        return None;
    }
    let saved = saved_registers(chip)
        .into_iter()
        .map(|id| constant("REGISTER", &chip[id].about.name));
    let passes = passes(chip, root);
    let scaling = chip
        .plane_with(Role::Scaling)
        .filter(|&id| chip[id].field.is_none());
    let scaling = option(scaling.map(|id| constant("PLANE", &chip[id].about.name)));
    let enable = option(enable(chip));
    let enable_edit = option(enable_edit(chip));
    Some(quote! {
        pub const TEST: &__rt::LedTest = &__rt::LedTest {
            saved: &[#(#saved),*],
            passes: &[#(#passes),*],
            scans: SCANS,
            scaling: #scaling,
            enable: #enable,
            enable_edit: #enable_edit
        };
    })
}

/// The enable plane and its code for "on", if the test leaves out the LEDs that are off.
fn enable(chip: &Chip) -> Option<TokenStream> {
    if !chip
        .detections
        .iter()
        .any(|detection| detection.skips_disabled)
    {
        return None;
    }
    let plane = &chip[chip.plane_with(Role::Enable)?];
    let name = constant("PLANE", &plane.about.name);
    let on = number(plane.on.unwrap_or(1));
    Some(quote!((#name, #on)))
}

/// The edit that enables LEDs, if the enable plane is a field of a register.
fn enable_edit(chip: &Chip) -> Option<TokenStream> {
    let plane = &chip[chip.plane_with(Role::Enable)?];
    let field = plane.field?;
    let register = constant("REGISTER", &chip[field.register].about.name);
    let mask = hex(chip[field].mask());
    let bits = hex(chip[field].insert_all(0, plane.on.unwrap_or(1).into()));
    Some(quote!(#register.edit(0, #mask, #bits)))
}

fn passes(chip: &Chip, root: &TokenStream) -> Vec<TokenStream> {
    let share_a_pass = |a: &Detection, b: &Detection| {
        let windowed = chip[a.plane].is_windowed() || chip[b.plane].is_windowed();
        !windowed
            && (a.field, a.idle, a.start, &a.needs, &a.wait_us)
                == (b.field, b.idle, b.start, &b.needs, &b.wait_us)
    };
    let mut passes = Vec::new();
    let mut needs_met = None;
    for group in chip.detections.chunk_by(share_a_pass) {
        for select in windows(&chip[group[0].plane]) {
            let sets_needs = needs_met != Some(&group[0].needs);
            passes.push(pass(chip, group, select, sets_needs, root));
            needs_met = Some(&group[0].needs);
        }
    }
    passes
}

/// The different `select` values of a plane's segments.
fn windows(plane: &Plane) -> Vec<&[Assignment]> {
    let mut windows = Vec::new();
    for segment in &plane.segments {
        if !windows.contains(&segment.select.as_slice()) {
            windows.push(segment.select.as_slice());
        }
    }
    windows
}

/// The pass for a `group` of detections in the window `select`. Without `sets_needs`, it relies on
/// the pass before it to have made the detections' `needs` hold.
fn pass(
    chip: &Chip,
    group: &[Detection],
    select: &[Assignment],
    sets_needs: bool,
    root: &TokenStream,
) -> TokenStream {
    let detection = &group[0];
    let needs_in = |id: RegisterId| -> Vec<Assignment> {
        detection
            .needs
            .iter()
            .filter(|need| need.field.register == id)
            .map(|need| need.assignment())
            .collect()
    };
    let others = registers_of(chip, detection)
        .into_iter()
        .filter(|&id| sets_needs && id != detection.field.register);
    let needs = others.map(|id| value::edit(chip, &needs_in(id), &quote!()));
    let [idle, start] = [detection.idle, detection.start].map(|code| {
        let mut values = needs_in(detection.field.register);
        values.extend(select);
        values.push(Assignment {
            field: detection.field,
            code,
        });
        value::edit(chip, &values, &quote!())
    });
    let results = group.iter().map(|detection| {
        let kind = match detection.kind {
            FaultKind::Open => quote!(Open),
            FaultKind::Short => quote!(Short),
        };
        let plane = window(chip, &chip[detection.plane], select, root);
        quote!((#root::FaultKind::#kind, #plane))
    });
    let plane = &chip[detection.plane];
    let lines = option(plane.sw_select.map(|field| {
        let lines = plane.segments.iter().flat_map(|segment| segment.sw.clone());
        let first = number(lines.clone().min().unwrap_or(0));
        let last = number(lines.max().unwrap_or(0));
        let field = value::field(chip, field, &quote!());
        quote!((#field, #first, #last))
    }));
    let wait_us = value::micros_by_field(chip, &detection.wait_us, &quote!());
    quote! {
        __rt::Pass { needs: &[#(#needs),*], idle: #idle, start: #start, lines: #lines, wait_us: #wait_us, results: &[#(#results),*] }
    }
}

/// The `PlaneSpec` for what the chip shows of a plane under `select`.
fn window(chip: &Chip, plane: &Plane, select: &[Assignment], root: &TokenStream) -> TokenStream {
    if !plane.is_windowed() {
        let name = constant("PLANE", &plane.about.name);
        return quote!(#name);
    }
    let mut shown = plane.clone();
    shown.segments.retain(|segment| segment.select == select);
    let geometry = plane::geometry(chip, &shown, &PlaneMap::new(chip, &shown), root);
    quote!(&__rt::PlaneSpec { #geometry, ..__rt::PlaneSpec::EMPTY })
}
