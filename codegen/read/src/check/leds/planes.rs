//! A plane suits its role, and its codes fit its segments.

use crate::check::map::access::access;
use crate::check::map::repeats;
use crate::check::naming::about::about;
use crate::check::wording::bits;
use crate::check::{Checker, optional, value_span};
use crate::convert::At;
use crate::limits::PLANES;
use crate::model::{Access, FieldKind, FieldRef, Holes, Plane, Role, Segment};
use crate::raw::{self, Documented, PlaneReset, WriteHoles};

impl Checker<'_> {
    pub fn add_planes(&mut self, raw: &raw::Chip) {
        if let Some((_, excess)) = raw.plane.iter().nth(PLANES) {
            self.report
                .error(excess.key, "too many planes")
                .help(format!("a chip has at most {PLANES}"));
        }
        // A plane that is a field takes its LEDs from the brightness plane. So planes with segments
        // go first, then a brightness that is a field, and then the other fields.
        let mut planes: Vec<_> = raw.plane.iter().collect();
        planes.sort_by_key(|(name, plane)| match plane.field {
            None => 0,
            Some(_) if *name == "brightness" => 1,
            Some(_) => 2,
        });
        for (name, plane) in planes {
            let checked = if raw.plane.len() <= PLANES {
                self.check_plane(name, plane, raw.matrix.as_deref())
            } else {
                None
            };
            if let Some(checked) = &checked {
                self.claim_plane(name, checked, plane);
            }
            self.names
                .planes
                .add(name, plane.key, checked, &mut self.chip.planes);
        }
        if let Some((_, first)) = raw.plane.iter().next()
            && !self.names.planes.declares("brightness")
        {
            self.report
                .error(first.key, "the chip has planes, but none for brightness")
                .help("name the plane that holds the picture `brightness`");
        }
    }

    /// Takes the addresses of each segment that the file declares, in every instance of the plane.
    fn claim_plane(&mut self, name: &str, plane: &Plane, raw: &raw::Plane) {
        for (segment, (_, given)) in plane.segments.iter().zip(raw.segment.iter()) {
            let mut places = Vec::new();
            for address in segment.addresses() {
                for offset in repeats::offsets(plane.repeat) {
                    places.push((segment.page, address + offset as u8));
                }
            }
            // A variant can move a segment with any of these keys.
            let keys = [
                Some(given.address.span),
                Some(given.sw.span),
                Some(given.cs.span),
                value_span(&given.page),
                value_span(&raw.page),
            ];
            self.claim_segment(name, segment, given.key.or_outermost(keys), places);
        }
    }

    fn check_plane(
        &self,
        name: &str,
        raw: &At<raw::Plane>,
        matrix: Option<&raw::Matrix>,
    ) -> Option<Plane> {
        let about = about(name, raw.key, raw.docs(), self.report);
        let role = match name {
            "brightness" => Some(Role::Brightness),
            "enable" => Some(Role::Enable),
            "scaling" => Some(Role::Scaling),
            _ => None,
        };
        if let Some(path) = &raw.field {
            return match role {
                Some(Role::Brightness) => {
                    self.brightness_in_register(about, path, raw.get()?, matrix)
                }
                _ => self.field_plane(about, role, path, raw),
            };
        }
        let read_needs = self.conditions(&raw.read_needs);
        let segments = self.check_segments(raw, role)?;
        raw.get()?;
        self.check_widths(name, raw, role, &segments)?;
        let width = segments.iter().map(|segment| segment.bits).min()?;
        let reset = self.plane_reset(raw, width);
        let values = optional(&raw.r#enum, |name| self.fitting_enum(name, width));
        let on = optional(&raw.on, |given| self.on_code(given, role, width));
        let sw_select = optional(&raw.sw_select, |path| self.line_selector(path, &segments));
        let counted = self.width(raw, &segments[0]);
        let plane = Plane {
            about,
            role,
            access: access(&raw.access, Access::ReadWrite)?,
            repeat: None,
            reset: reset?,
            field: None,
            in_register: None,
            values: values?,
            on: on?.filter(|_| width > 1),
            write_holes: optional(&raw.write_holes, |given| Some(holes(given.get()?)))?.flatten(),
            read_needs: read_needs?,
            segments,
            sw_select: sw_select?,
            width: counted?,
        };
        self.check_use(&plane, raw)?;
        self.repeated(plane, raw)
    }

    /// Checks that the plane's role allows the bits of each segment.
    fn check_widths(
        &self,
        name: &str,
        raw: &raw::Plane,
        role: Option<Role>,
        segments: &[Segment],
    ) -> Option<()> {
        let (allowed, help) = match role {
            Some(Role::Brightness) => (
                vec![1, 8, 10, 12, 16],
                "write `bits = 8`, 10, 12 or 16, or `bits = 1` for on/off LEDs",
            ),
            _ if segments[0].bits > 8 => (vec![], "only `brightness` can have more than 8"),
            Some(Role::Enable) if raw.on.is_none() => (
                vec![1],
                "write `bits = 1`, or give the code that switches an LED on, as in `on = 0x01`",
            ),
            _ => (
                vec![segments[0].bits],
                "give all of its segments the same `bits`",
            ),
        };
        match segments
            .iter()
            .zip(raw.segment.iter())
            .find(|(segment, _)| !allowed.contains(&segment.bits))
        {
            Some((segment, (_, given))) => {
                let span = given
                    .bits
                    .as_ref()
                    .or(raw.bits.as_ref())
                    .map_or(given.key, |bits| bits.span);
                let title = format!(
                    "plane `{name}` cannot have {} for each LED here",
                    bits(segment.bits)
                );
                self.report.error(span, title).help(help).fail()
            }
            None => Some(()),
        }
    }

    /// Each LED's code after power-up. The inner `None` means that it is undefined.
    fn plane_reset(&self, raw: &raw::Plane, width: u8) -> Option<Option<u8>> {
        let Some(given) = &raw.reset else {
            return Some(Some(0));
        };
        match given.value {
            PlaneReset::Text(raw::Undefined::Undefined) => Some(None),
            PlaneReset::Integer(code) if u32::from(code) >> width == 0 => Some(Some(code)),
            PlaneReset::Integer(code) => self
                .report
                .error(
                    given.span,
                    format!("the reset value {code:#04X} does not fit {}", bits(width)),
                )
                .help("give the code of one LED, not of a whole byte")
                .fail(),
        }
    }

    pub(super) fn on_code(&self, given: &At<u8>, role: Option<Role>, width: u8) -> Option<u8> {
        let highest = u8::MAX >> 8_u8.saturating_sub(width);
        match *given.get()? {
            _ if role != Some(Role::Enable) => self
                .report
                .error(given.key, "only the plane `enable` has a code for on")
                .help("remove `on`, or rename the plane")
                .fail(),
            code if (1..=highest).contains(&code) => Some(code),
            code => self
                .report
                .error(given.span, format!("{code:#04X} cannot switch an LED on"))
                .help(format!(
                    "zero is off; write a code from 1 to {highest:#04X}"
                ))
                .fail(),
        }
    }

    /// Resolves `sw_select`, which must take the number of every SW line of the plane.
    fn line_selector(&self, path: &At<String>, segments: &[Segment]) -> Option<FieldRef> {
        let field = self.single_setting(path)?;
        let takes = |line: &u8| match &self.chip[field].kind {
            FieldKind::Integer { range, .. } => range.contains(&i64::from(*line)),
            _ => false,
        };
        match segments
            .iter()
            .flat_map(|segment| segment.sw.clone())
            .find(|line| !takes(line))
        {
            Some(line) => self.reject_field(
                field,
                path.span,
                &format!("cannot take the number {line}"),
                "name an integer field that takes the number of each SW line",
            ),
            None => Some(field),
        }
    }

    /// Checks that the plane's access and role go with its other keys.
    fn check_use(&self, plane: &Plane, raw: &At<raw::Plane>) -> Option<()> {
        let access = raw.access.as_ref().map_or(raw.key, |access| access.span);
        let writable = plane.access.writable();
        let has_role = plane.role.is_some();
        let (span, problem, help) = match (
            &raw.r#enum,
            &raw.write_holes,
            raw.read_needs.iter().next(),
        ) {
            _ if has_role && !writable => (
                access,
                "must be writable",
                "write `access = \"rw\"` or \"wo\"",
            ),
            _ if plane.is_windowed() && writable => (
                access,
                "shows a part at a time, so it must be read-only",
                "write `access = \"ro\"`",
            ),
            (Some(given), ..) if plane.role == Some(Role::Scaling) => (
                given.key,
                "takes an enum only from a field",
                "declare these bits as a field of a register, with the enum and a `count`, and name it in `field`",
            ),
            (Some(given), ..) if has_role => (
                given.key,
                "takes no enum",
                "remove `enum`, or rename the plane",
            ),
            (_, Some(given), _) if plane.write_holes.is_some() && !writable => {
                (given.key, "is never written", "remove `write_holes`")
            }
            (.., Some((_, given))) if !plane.access.readable() => {
                (given.key, "is never read", "remove `read_needs`")
            }
            _ => return Some(()),
        };
        self.report
            .error(span, format!("plane `{}` {problem}", plane.about.name))
            .help(help)
            .fail()
    }
}

fn holes(given: &WriteHoles) -> Option<Holes> {
    match given {
        WriteHoles::Bool(all) => all.then_some(Holes::All),
        WriteHoles::Text(raw::SomeHoles::WithinSegments) => Some(Holes::WithinSegments),
    }
}
