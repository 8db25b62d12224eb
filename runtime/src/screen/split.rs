//! Where to end a message when a run of changes is longer than a message may be.
//!
//! Against one long message, a split costs two bytes, less the unchanged bytes that it leaves out:
//! nothing at a gap of two, one at a gap of one, and two anywhere else.

use core::ops::Range;

/// The end of the first message in a cheapest plan. `longest` is as much as fits into `limit`,
/// from one change to another, and changes may go on until `stop`.
pub(super) fn cheapest_end(
    longest: Range<usize>,
    stop: usize,
    limit: usize,
    changed: impl Fn(usize) -> bool,
) -> usize {
    let changed = |offset| offset < stop && changed(offset);
    let ends_cluster = |offset| !changed(offset) && !changed(offset + 1);
    if longest.is_empty() {
        return longest.end;
    }
    let free_end = (longest.start + 1..longest.end + 1)
        .rev()
        .find(|&end| ends_cluster(end));
    if let Some(end) = free_end {
        return end;
    }
    let mut cluster_end = longest.end;
    while !ends_cluster(cluster_end) {
        cluster_end += 1;
    }
    search(longest.start..cluster_end, limit, changed)
}

/// Some messages from the start of a cluster.
#[derive(Clone, Copy)]
struct Plan {
    /// The first change that they do not cover.
    next: usize,
    first_end: Option<usize>,
}

impl Plan {
    fn and(self, end: usize, next: usize) -> Self {
        Self {
            next,
            first_end: self.first_end.or(Some(end)),
        }
    }
}

/// Of two plans at one cost, the one that gets further is never worse. So it is enough to keep
/// the furthest for each cost, and the last two costs give the next.
fn search(cluster: Range<usize>, limit: usize, changed: impl Fn(usize) -> bool) -> usize {
    let mut two_less: Option<Plan> = None;
    let mut one_less = Plan {
        next: cluster.start,
        first_end: None,
    };
    loop {
        let mut best = one_less;
        let reach = (one_less.next + limit).min(cluster.end - 1);
        if let Some(gap) = (one_less.next + 1..reach + 1)
            .rev()
            .find(|&offset| !changed(offset))
        {
            best = one_less.and(gap, gap + 1);
        }
        if let Some(plan) = two_less {
            let end = plan.next + limit;
            if end >= cluster.end {
                return plan.first_end.unwrap_or(cluster.end);
            }
            if end > best.next {
                best = plan.and(end, end);
            }
        }
        // Every later plan grows out of these two.
        if let (Some(end), true) = (best.first_end, best.first_end == one_less.first_end) {
            return end;
        }
        (two_less, one_less) = (Some(one_less), best);
    }
}
