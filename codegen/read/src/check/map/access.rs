//! The key `access`, which registers, fields and planes share.

use crate::convert::At;
use crate::model::Access;
use crate::raw;

pub fn access(given: &Option<At<raw::Access>>, default: Access) -> Option<Access> {
    let Some(given) = given else {
        return Some(default);
    };
    Some(match given.get()? {
        raw::Access::Rw => Access::ReadWrite,
        raw::Access::Ro => Access::ReadOnly,
        raw::Access::Wo => Access::WriteOnly,
    })
}
