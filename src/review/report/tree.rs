//! The document structure as a flat list of rows, each with its level.
//!
//! A type's children stand once, under the row nearest to a root that has the type; its other rows
//! only link to its card. So recursion ends, and there is one row for each child of each type.

use std::collections::VecDeque;

use crate::review::{Called, Child, Review, Summary};

/// At first, levels are shown until they come to this many rows.
const ENOUGH_ROWS: usize = 20;

pub struct Row<'r> {
    /// 1 for a root.
    pub level: usize,
    pub child: &'r Child,
    pub called: &'r Called,
    pub summary: &'r Summary,
    /// The type's children, if it has any, stand under this row.
    pub is_home: bool,
}

/// The rows, and how many of their levels are shown at first.
pub fn rows(review: &Review) -> (Vec<Row<'_>>, usize) {
    // Breadth first, to give each type its home and each parent its rows. 0 is the document.
    let mut below: Vec<Vec<Row<'_>>> = (0..=review.types.len()).map(|_| Vec::new()).collect();
    let mut is_placed = vec![false; below.len()];
    let mut rows_by_level = Vec::new();
    let mut pending = VecDeque::from([(0, 1, &review.roots)]);
    while let Some((parent, level, children)) = pending.pop_front() {
        for child in children {
            for called in &child.types {
                let (id, summary) = (called.id, review.summary(called.id));
                let is_home = !std::mem::replace(&mut is_placed[id], true);
                if is_home {
                    pending.push_back((id, level + 1, &summary.children));
                }
                rows_by_level.resize(level, 0);
                rows_by_level[level - 1] += 1;
                below[parent].push(Row {
                    level,
                    child,
                    called,
                    summary,
                    is_home,
                });
            }
        }
    }

    let mut rows = Vec::new();
    let mut pending: Vec<_> = below[0].drain(..).rev().collect();
    while let Some(row) = pending.pop() {
        if row.is_home {
            pending.extend(below[row.summary.id].drain(..).rev());
        }
        rows.push(row);
    }
    (rows, shown_levels(&rows_by_level))
}

fn shown_levels(rows_by_level: &[usize]) -> usize {
    let mut shown = 0;
    let is_needed = |rows: &&usize| {
        shown += **rows;
        shown - **rows < ENOUGH_ROWS
    };
    rows_by_level.iter().take_while(is_needed).count()
}
