//! A plane that is a field has an element for each LED, in a register that the driver may write
//! from its copy at any time.

use crate::check::map::repeats;
use crate::check::{Checker, key_span, optional};
use crate::convert::At;
use crate::model::{
    About, ByteOrder, Condition, EnumId, FieldKind, FieldRef, Led, Packing, Plane, Role, Segment,
};
use crate::raw;
use crate::span::Span;

impl Checker<'_> {
    pub(super) fn field_plane(
        &self,
        about: About,
        role: Option<Role>,
        path: &At<String>,
        raw: &At<raw::Plane>,
    ) -> Option<Plane> {
        self.check_no_segment_keys(raw.get()?, role, path.key)?;
        let id = self.field(path)?;
        let brightness = &self.chip[self.chip.plane_with(Role::Brightness)?];
        let leds = brightness.cells().map(|(led, _)| led).collect();
        self.check_holder(id, path.span)?;
        self.check_one_byte(id, path.span)?;
        let field = &self.chip[id];
        let on = optional(&raw.on, |given| self.on_code(given, role, field.width))?;
        Some(Plane {
            about,
            role,
            access: field.access,
            repeat: None,
            reset: Some(field.extract(self.chip[id.register].reset) as u8),
            field: Some(id),
            in_register: None,
            values: self.plane_values(id, role, on, path.span)?,
            on: on.filter(|_| field.width > 1),
            write_holes: None,
            read_needs: Vec::new(),
            segments: self.segments_of(id, leds, path.span)?,
            sw_select: None,
            width: None,
        })
    }

    /// Reports the first key that a plane which is a field takes from that field instead. `field`
    /// is where the key `field` is written.
    pub(super) fn check_no_segment_keys(
        &self,
        raw: &raw::Plane,
        role: Option<Role>,
        field: Span,
    ) -> Option<()> {
        let is_shallow = role != Some(Role::Brightness);
        let given = [
            ("segment", raw.segment.keys().next().map(|(_, span)| span)),
            (
                "read_needs",
                raw.read_needs.keys().next().map(|(_, span)| span),
            ),
            ("page", key_span(&raw.page)),
            ("access", key_span(&raw.access)),
            ("bits", key_span(&raw.bits)),
            ("byte_order", key_span(&raw.byte_order)),
            ("packing", key_span(&raw.packing)),
            ("width", key_span(&raw.width).filter(|_| is_shallow)),
            (
                "depends_on",
                key_span(&raw.depends_on).filter(|_| is_shallow),
            ),
            ("also_at", key_span(&raw.also_at)),
            ("also_at_bits", key_span(&raw.also_at_bits)),
            ("count", key_span(&raw.count)),
            ("stride", key_span(&raw.stride)),
            ("index", key_span(&raw.index)),
            ("reset", key_span(&raw.reset)),
            ("enum", key_span(&raw.r#enum)),
            ("write_holes", key_span(&raw.write_holes)),
            ("sw_select", key_span(&raw.sw_select)),
        ];
        let Some((name, span)) = given
            .into_iter()
            .find_map(|(name, span)| Some((name, span?)))
        else {
            return Some(());
        };
        self.report
            .error(span, format!("a plane that is a field takes no `{name}`"))
            .also(
                field,
                "the field and its register say where the LEDs are, and what they hold",
            )
            .help(format!("remove `{name}`, or `field`"))
            .fail()
    }

    /// Checks that the driver can write the register of `field` from its copy at any time.
    pub(super) fn check_holder(&self, field: FieldRef, span: Span) -> Option<()> {
        let id = field.register;
        self.require_setting(id, span)?;
        self.require_safe(id, span)?;
        self.require_kept(field, span)?;
        let register = &self.chip[id];
        let (problem, help) = if !register.needs.is_empty() {
            ("has `needs`", "a plane can be written at any time")
        } else if register
            .page
            .is_some_and(|page| self.chip[page].repeat.is_some())
        {
            (
                "is on a repeated page",
                "name a register on a page with no `count`",
            )
        } else {
            return Some(());
        };
        self.reject_register(id, span, problem, help)
    }

    /// A register with a plane in it has one byte, unless it holds the brightness too.
    fn check_one_byte(&self, field: FieldRef, span: Span) -> Option<()> {
        let id = field.register;
        if self.chip[id].size == 1 || self.chip.brightness_bits(id) != 0 {
            return Some(());
        }
        let help = "give it a `count` in place of a `size`";
        self.reject_register(id, span, "has several bytes", help)
    }

    /// Checks that the field's type suits the plane's role, and gives its enum if it has one.
    fn plane_values(
        &self,
        id: FieldRef,
        role: Option<Role>,
        on: Option<u8>,
        span: Span,
    ) -> Option<Option<EnumId>> {
        let field = &self.chip[id];
        let fits_a_byte =
            |amount: Option<i32>| amount.is_some_and(|amount| u8::try_from(amount).is_ok());
        let (problem, help) = match (&field.kind, role) {
            (FieldKind::Bool, _) => return Some(None),
            (FieldKind::Enum(_), Some(Role::Enable)) => (
                "has an enum",
                "an `enable` is on or off; name a field without one",
            ),
            (&FieldKind::Enum(values), Some(Role::Scaling))
                if !self.chip[values]
                    .values
                    .iter()
                    .all(|value| fits_a_byte(value.amount)) =>
            {
                (
                    "does not say how far each value scales",
                    "give its enum a `quantity`, and each value an `amount` from 0 to 255",
                )
            }
            (&FieldKind::Enum(values), _) => return Some(Some(values)),
            (FieldKind::Integer { range, .. }, _) if *range == (0..=field.max_code().into()) => {
                if role != Some(Role::Enable) || field.width == 1 || on.is_some() {
                    return Some(None);
                }
                (
                    "has several bits",
                    "give the code that switches an LED on, as in `on = 0x01`",
                )
            }
            _ => (
                "cannot be a plane",
                "name a field with no `unit`, `range` or `signed`",
            ),
        };
        self.reject_field(id, span, problem, help)
    }

    /// The segments that give each of `leds`, row by row, the next element of the field. Each
    /// segment is a stretch of one row whose LEDs are evenly apart.
    pub(super) fn segments_of(
        &self,
        id: FieldRef,
        mut leds: Vec<Led>,
        span: Span,
    ) -> Option<Vec<Segment>> {
        let register = &self.chip[id.register];
        let field = &self.chip[id];
        leds.sort();
        let (packing, least_step) = match field.width {
            ..=8 => (Packing::Byte, field.width),
            _ => (Packing::Word(register.byte_order), 16),
        };
        // A field counts its bits in the register's value, and a segment of bytes in bus order.
        let is_swapped =
            packing == Packing::Byte && register.size == 2 && register.byte_order == ByteOrder::Big;
        let in_bus_order = move |bit: u8| u16::from(if is_swapped { (bit + 8) % 16 } else { bit });
        let bytes = repeats::offsets(register.repeat)
            .map(|offset| offset as u16 + u16::from(register.address));
        let positions: Vec<_> = bytes
            .flat_map(|byte| field.offsets().map(move |bit| 8 * byte + in_bus_order(bit)))
            .collect();
        if positions.len() != leds.len() {
            let help = format!(
                "its `count` times that of its register is {}, and must be {}",
                positions.len(),
                leds.len()
            );
            return self.reject_field(id, span, "does not repeat with the LEDs", &help);
        }

        let mut segments: Vec<Segment> = Vec::new();
        for (index, (led, &position)) in leds.into_iter().zip(&positions).enumerate() {
            let step = (position - positions[index.saturating_sub(1)]) as i16;
            match segments.last_mut() {
                Some(last)
                    if (*last.sw.end(), *last.cs.end()) == (led.sw, led.cs - 1)
                        && (last.cs.len() == 1 || last.cs_step == step) =>
                {
                    last.cs = *last.cs.start()..=led.cs;
                    last.cs_step = step;
                }
                _ => segments.push(Segment {
                    page: register.page,
                    sw: led.sw..=led.sw,
                    cs: led.cs..=led.cs,
                    bits: field.width,
                    packing,
                    position,
                    sw_step: 0,
                    cs_step: least_step.into(),
                    twins: Vec::new(),
                    stride: 0,
                    select: Vec::new(),
                }),
            }
        }
        Some(segments)
    }

    /// Refuses a rule that names a field which is a plane, since a write to a plane checks no rule.
    pub fn require_no_plane(&self, forbid: &[Condition], span: Span) -> Option<()> {
        let mut fields = self.chip.planes.iter().filter_map(|plane| plane.field);
        match fields.find(|&field| forbid.iter().any(|condition| condition.field == field)) {
            Some(field) => {
                let help = "writes to a plane are not checked against rules; name other fields";
                self.reject_field(field, span, "is a plane", help)
            }
            None => Some(()),
        }
    }
}
