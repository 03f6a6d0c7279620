//! Leaves the elements that are open when a document is cut off, without counting an exit.

use super::Learner;
use crate::learn::model::Unfinished;

impl Learner {
    #[cold]
    pub fn cut_off(&mut self, line: u64) {
        while !self.outer_frames.is_empty() {
            let (tables, frame) = (&mut self.tables, &self.frame);
            let own = self.open_children.len() - frame.distinct_children as usize;
            let children = self.open_children[own..].iter().map(|&child| {
                let name = tables.names.key(tables.children.key(child).1);
                (name.clone(), tables.children.get(child).mark.repeated)
            });
            let element = Unfinished {
                state: tables.states.key(frame.state).1.clone(),
                children: children.collect(),
            };
            if element.children.is_empty() {
                tables.modules.edit(frame.module).unread += 1;
            } else {
                let key = (frame.module.index(), element);
                *tables.unfinished.entry(key).or_default() += 1;
                self.check_content(None, || line);
            }
            self.leave();
        }
    }
}
