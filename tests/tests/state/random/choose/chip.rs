//! Random calls on one chip, with arguments that its types allow.

use is31fl_codegen::model::{
    Chip, FieldKind, FieldRef, Matrix, ParameterKind, PlaneId, RegisterId,
};

use super::Chooser;
use crate::random::calls::{ChipCall, PlaneCall, RegisterCall};
use crate::random::subject::Part;

impl Chooser {
    pub fn chip_call(&mut self, part: usize) -> ChipCall {
        let Part { chip, .. } = &self.wiring.parts[part];
        match self.random.u8(..20) {
            0 => self.one_of(&[
                ChipCall::Init,
                ChipCall::Init,
                ChipCall::TestLeds,
                ChipCall::Lead,
            ]),
            1..9 if !chip.sequences.is_empty() => {
                let number = self.random.usize(..chip.sequences.len());
                self.sequence(part, number)
            }
            9..14 => {
                let id = RegisterId(self.random.usize(..chip.registers.len()));
                ChipCall::Register(
                    id,
                    self.random.u16(..chip.register_count(id)),
                    self.register_call(chip, id),
                )
            }
            _ => {
                let id = PlaneId(self.random.usize(..chip.planes.len()));
                let instance = self.up_to(usize::from(chip.plane_count(id))) as u16;
                ChipCall::Plane(id, instance, self.plane_call(part, id))
            }
        }
    }

    pub fn sequence(&mut self, part: usize, number: usize) -> ChipCall {
        let part = &self.wiring.parts[part];
        let chip = &part.chip;
        let sequence = &chip.sequences[number];
        let codes = sequence
            .parameters
            .iter()
            .map(|parameter| match parameter.kind {
                ParameterKind::Field(field) => self.code(chip, field),
                ParameterKind::PlaneValue(id) => part.code(id, &mut self.random).into(),
                ParameterKind::RegisterIndex(id) => {
                    self.random.u16(..chip.register_count(id)).into()
                }
                ParameterKind::FieldIndex(field) => {
                    self.random.u32(..chip[field].offsets().count() as u32)
                }
                ParameterKind::PlaneIndex(id) => self.random.u16(..chip.plane_count(id)).into(),
            });
        ChipCall::Sequence(sequence.about.name.as_str(), codes.collect())
    }

    fn register_call(&mut self, chip: &Chip, register: RegisterId) -> RegisterCall {
        if !chip[register].is_setting() {
            return self.one_of(&[RegisterCall::Read, RegisterCall::Trigger]);
        }
        let Matrix {
            running, switches, ..
        } = chip.matrix.as_ref().unwrap();
        let mut mask = 0;
        let mut bits = chip[register].reset;
        for index in 0..chip[register].fields.len() {
            let field = FieldRef { register, index };
            // Only `test_leds` starts a test, and a dark chip would hide too much.
            let code = match running.iter().find(|condition| condition.field == field) {
                _ if chip
                    .detections
                    .iter()
                    .any(|detection| detection.field == field) =>
                {
                    continue;
                }
                _ if !chip[field].access.writable() => continue,
                _ if *switches == Some(field) => 1,
                Some(condition) if self.random.u8(..4) != 0 => condition.assignment().code,
                _ => self.code(chip, field),
            };
            bits = chip[field].insert_all(bits, code);
            mask |= chip[field].mask() * u32::from(self.random.bool());
        }
        let write = RegisterCall::Write(bits);
        let modify = RegisterCall::Modify { mask, bits };
        self.one_of(&[write, write, modify, modify, RegisterCall::Read])
    }

    fn plane_call(&mut self, part: usize, plane: PlaneId) -> PlaneCall {
        let (led, left) = self.led(part, plane);
        let seed = self.random.u64(..1000);
        let len = 1 + self.up_to(left);
        match self.random.u8(..8) {
            0..3 => PlaneCall::Fill(self.wiring.parts[part].code(plane, &mut self.random)),
            3 => PlaneCall::FillWith(seed),
            4 | 5 => PlaneCall::Set(led, seed),
            6 => PlaneCall::Write(led, len, seed),
            _ => PlaneCall::Read(led, len),
        }
    }

    fn code(&mut self, chip: &Chip, field: FieldRef) -> u32 {
        match &chip[field].kind {
            FieldKind::Bool => self.random.u32(..2),
            FieldKind::Integer { range, .. } => {
                self.random.i64(range.clone()) as u32 & chip[field].max_code()
            }
            FieldKind::Enum(id) => self.random.choice(&chip[*id].values).unwrap().codes[0],
            FieldKind::Unit(id) => self.random.choice(chip[*id].choices()).unwrap().1,
        }
    }
}
