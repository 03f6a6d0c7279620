//! Drops the fit's reasons for what a rule has changed, so that the review tells no stale ones.

use crate::base::name::Name;
use crate::decide::grammar::{Reason, Type};

/// The content model is no longer just what was seen.
pub fn forget_exact(fitted: &mut Type) {
    (fitted.reasons).retain(|reason| !matches!(reason, Reason::Exact { .. }));
}

/// The type declares no children any more.
pub fn forget_children(fitted: &mut Type) {
    use Reason::*;
    forget_order(fitted);
    (fitted.reasons)
        .retain(|it| !matches!(it, ExtensionPoint { .. } | List { .. } | Unfilled { .. }));
}

/// Drops the reasons for an order that the type has lost.
pub fn forget_order(fitted: &mut Type) {
    use Reason::*;
    (fitted.reasons).retain(|reason| {
        !matches!(
            reason,
            Exact { .. }
                | Chain { .. }
                | Unmet { .. }
                | Alternating { .. }
                | Exclusive { .. }
                | AnyOrder { .. }
                | AnyOrderAndNumber { .. }
                | Loose
        )
    });
}

/// Drops from the reasons what a rule now decides of a list's item: whether it is `repeated`, or
/// else whether it may be left out.
pub fn forget_list(fitted: &mut Type, child: &Name, repeated: bool) {
    fitted.reasons.retain_mut(|reason| match reason {
        Reason::List {
            item,
            repeats,
            may_be_empty,
        } if item == child => {
            *(if repeated {
                &mut *repeats
            } else {
                &mut *may_be_empty
            }) = false;
            *repeats || *may_be_empty
        }
        _ => true,
    });
}
