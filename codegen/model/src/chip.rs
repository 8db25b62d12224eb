//! A whole chip: its pages and the lists that ids point into.

use std::ops::Index;

use super::{
    About, Assignment, Audio, Blink, Breathing, Bus, ClockSync, Current, Detection, Effect, Enum,
    Field, FieldRef, Flag, Frames, Header, Init, Intb, Layout, Matrix, Paging, Plane, Playback,
    Register, Repeat, Role, Rule, Sdb, Sequence, Step, StoredFrames, Unit,
};

/// A checked chip. Its lists keep the order of the file, with a base's items first, and an id
/// indexes the chip itself: `chip[register_id]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Chip {
    pub header: Header,
    pub bus: Bus,
    /// The SPI interface of a chip that has I2C too. See [`Chip::on_spi`].
    pub second_bus: Option<Bus>,
    /// The page selector, which an I2C chip has if it has pages.
    pub paging: Option<Paging>,
    pub pages: Vec<Page>,
    pub registers: Vec<Register>,
    pub enums: Vec<Enum>,
    pub units: Vec<Unit>,
    /// The LED matrix, which a chip has if it has planes.
    pub matrix: Option<Matrix>,
    pub planes: Vec<Plane>,
    pub layouts: Vec<Layout>,
    pub init: Init,
    pub sequences: Vec<Sequence>,
    pub rules: Vec<Rule>,
    pub detections: Vec<Detection>,
    pub current: Option<Current>,
    pub sdb: Option<Sdb>,
    pub sync: Option<ClockSync>,
    pub frames: Option<Frames>,
    /// Frames beside the picture. A chip never has both these and `frames`.
    pub stored_frames: Option<StoredFrames>,
    pub breathing: Option<Breathing>,
    pub blink: Option<Blink>,
    pub audio: Option<Audio>,
    pub intb: Option<Intb>,
    /// How the sources disagree on what can be read, and when.
    pub disputed_reads: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    pub about: About,
    /// The value that selects the page. It is at most 0xFD in every instance, since drivers keep
    /// the last two values for themselves.
    pub value: u8,
    pub repeat: Option<Repeat>,
}

macro_rules! ids {
    ($($id:ident => $list:ident: $item:ty,)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl Index<$id> for Chip {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }
    )*};
}

ids! {
    PageId => pages: Page,
    RegisterId => registers: Register,
    EnumId => enums: Enum,
    UnitId => units: Unit,
    PlaneId => planes: Plane,
    LayoutId => layouts: Layout,
}

impl Index<FieldRef> for Chip {
    type Output = Field;

    fn index(&self, field: FieldRef) -> &Field {
        &self[field.register].fields[field.index]
    }
}

impl Chip {
    pub fn register_ids(&self) -> impl Iterator<Item = RegisterId> + use<> {
        (0..self.registers.len()).map(RegisterId)
    }

    pub fn plane_ids(&self) -> impl Iterator<Item = PlaneId> + use<> {
        (0..self.planes.len()).map(PlaneId)
    }

    /// The planes that have bytes of their own, and so are no field of a register.
    pub fn own_plane_ids(&self) -> impl Iterator<Item = PlaneId> {
        self.plane_ids().filter(|&id| self[id].field.is_none())
    }

    /// Every flag that the chip sets by itself.
    pub fn flags(&self) -> impl Iterator<Item = &Flag> {
        let of_tests = self.detections.iter().flat_map(|test| &test.flag);
        let of_playback = self
            .playback()
            .and_then(|playback| playback.finished.as_ref());
        let of_breathing = self
            .breathing
            .iter()
            .flat_map(|breathing| &breathing.finished);
        of_tests.chain(of_playback).chain(of_breathing)
    }

    /// Whether `init` and `restore` write a setting. They do unless it, or a register that it
    /// `needs`, is hazardous.
    pub fn is_restored(&self, id: RegisterId) -> bool {
        let gates = self[id].needs.iter().map(|need| need.field.register);
        gates.chain([id]).all(|id| self[id].hazard.is_none())
    }

    /// Whether a register is one byte that always reads as its reset value, which is not zero.
    pub fn is_constant(&self, id: RegisterId) -> bool {
        let register = &self[id];
        let changes = register.volatile || register.effect.is_some() || register.read_has_effect();
        let is_one_byte = register.size == 1 && self.register_repeat(id).is_none();
        is_one_byte && !changes && !register.access.writable() && register.reset != 0
    }

    /// The value of a constant register by which a sequence tells the chip from others.
    pub fn constant_id(&self, id: RegisterId) -> Option<u8> {
        let mut steps = self.sequences.iter().flat_map(|sequence| &sequence.steps);
        let is_id = self.is_constant(id) && steps.any(|step| *step == Step::Check(id));
        is_id.then_some(self[id].reset as u8)
    }

    /// How the chip plays its `frames` or its `stored_frames`.
    pub fn playback(&self) -> Option<&Playback> {
        match &self.frames {
            Some(frames) => frames.playback.as_ref(),
            None => self.stored_frames.as_ref()?.playback.as_ref(),
        }
    }

    /// The plane whose instances hold the brightness of the `frames` or the `stored_frames`.
    pub fn frame_plane(&self) -> Option<PlaneId> {
        let stored = self.stored_frames.as_ref().map(|frames| frames.brightness);
        stored.or_else(|| self.plane_with(Role::Brightness))
    }

    /// The one plane that has `role`.
    pub fn plane_with(&self, role: Role) -> Option<PlaneId> {
        self.plane_ids().find(|&id| self[id].role == Some(role))
    }

    /// The field that holds each LED's brightness, if that shares its two bytes with other fields.
    pub fn brightness_field(&self) -> Option<FieldRef> {
        self.planes.iter().find_map(|plane| plane.in_register)
    }

    /// The bits of a register that are an LED's brightness, and so belong to the picture.
    pub fn brightness_bits(&self, id: RegisterId) -> u32 {
        let field = self.brightness_field().filter(|field| field.register == id);
        field.map_or(0, |field| self[field].mask())
    }

    /// Whether a plane is a field of a register that does not read back. A write to it then takes
    /// the register's other fields from a copy.
    pub fn needs_copies(&self, id: PlaneId) -> bool {
        let register = self[id].field.map(|field| &self[field.register]);
        self[id].access.writable() && register.is_some_and(|register| !register.reads_back())
    }

    /// The register that applies what is written to a plane.
    pub fn latch_of(&self, plane: PlaneId) -> Option<RegisterId> {
        let register = self[plane].field.map(|field| field.register);
        self.register_ids().find(|&id| match &self[id].effect {
            Some(Effect::Latch {
                registers, planes, ..
            }) => {
                planes.contains(&plane)
                    || register.is_some_and(|register| registers.contains(&register))
            }
            _ => false,
        })
    }

    /// What a code of the scaling plane multiplies the current by. A reserved code counts as the most.
    pub fn scaling_of(&self, code: u8) -> u8 {
        let values = self
            .plane_with(Role::Scaling)
            .and_then(|id| self[id].values);
        let Some(values) = values.map(|id| &self[id]) else {
            return code;
        };
        let most = || values.values.iter().filter_map(|value| value.amount).max();
        let amount = values
            .value_of(code.into())
            .map_or_else(most, |value| value.amount);
        amount.unwrap_or(0) as u8
    }

    /// A register's reset value with the `values` that concern it applied in order.
    pub fn value_with(&self, id: RegisterId, values: &[Assignment]) -> u32 {
        values
            .iter()
            .filter(|value| value.field.register == id)
            .fold(self[id].reset, |bits, value| {
                self[value.field].insert_all(bits, value.code)
            })
    }
}
