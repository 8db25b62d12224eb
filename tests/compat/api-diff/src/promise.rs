//! An API as a set of promises, and the rule for when a new API keeps one.
//!
//! Each fact that a program can rely on is one promise. `pub const fn f<T: Copy>(_: T)` makes two:
//!
//! ```text
//! subject  text                needs
//! f        fn<T0>(T0) -> ()    T0: Copy, T0: Sized
//! f        is const
//! ```
//!
//! A new API keeps a promise if it has one with the same subject and text, and with no further
//! needs.

use std::collections::{BTreeMap, BTreeSet};

/// What a program must supply to rely on a promise: the bounds of a call, the arms of a `match`,
/// the fields of a literal, the items of an `impl`. They may become fewer, never more.
pub type Needs = BTreeSet<String>;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Promise {
    /// The path of the item that the promise is about.
    pub subject: String,
    pub text: String,
    /// The needs, or `None` where hidden items decide them, so that they are not compared.
    pub needs: Option<Needs>,
}

impl Promise {
    fn is_kept_by(&self, new: &Self) -> bool {
        let needs = self.needs.as_ref().zip(new.needs.as_ref());
        self.text == new.text && needs.is_none_or(|(old, new)| new.is_subset(old))
    }
}

/// Returns one complaint for each promise of `old` that `new` does not keep.
pub fn broken(old: &BTreeSet<Promise>, new: &BTreeSet<Promise>) -> Vec<String> {
    let mut by_subject = BTreeMap::<_, Vec<_>>::new();
    for promise in new {
        by_subject
            .entry(&promise.subject)
            .or_default()
            .push(promise);
    }
    let complain = |old: &Promise| {
        let Promise { subject, text, .. } = old;
        let Some(candidates) = by_subject.get(subject) else {
            return Some(format!("gone: {subject}: {text}"));
        };
        if candidates.iter().any(|new| old.is_kept_by(new)) {
            return None;
        }
        if let Some(new) = candidates.iter().find(|new| new.text == *text) {
            let added = new.needs.as_ref()?.difference(old.needs.as_ref()?);
            let added: Vec<_> = added.collect();
            return Some(format!("needs more: {subject}: {text}\n    now {added:?}"));
        }
        let now = candidates
            .iter()
            .map(|new| format!("\n    now {}", new.text));
        Some(format!("changed: {subject}: {text}") + &now.collect::<String>())
    };
    old.iter().filter_map(complain).collect()
}
