//! Sets of modules that will share a type, kept closed under what XSD demands.
//!
//! - A child name has one declaration in a type, so pooling two modules pools those they call.
//! - An element that is seen both bare and with `xsi:type` needs a declared type that takes the
//!   bare content and from which the named types derive. So it is pooled with them.
//!
//! This is congruence closure over two union-finds. The smaller map always moves into the larger,
//! so the whole costs O(n log² n).

use std::collections::BTreeMap;
use std::mem::take;

use petgraph::unionfind::UnionFind;

use crate::base::name::{Name, XS};
use crate::learn::model::{CallGraph, ModuleId};

/// What one child name of a pool calls.
#[derive(Default)]
pub struct Callees<'m> {
    pub bare: Option<ModuleId>,
    pub xsi_types: BTreeMap<&'m Name, ModuleId>,
    pub nillable: bool,
}

enum Union {
    Modules(ModuleId, ModuleId),
    Callees(usize, usize),
}

pub struct Pools<'m> {
    pools: UnionFind<usize>,
    /// For each pool's representative, the index in `callees` of each child name.
    children: Vec<BTreeMap<&'m Name, usize>>,
    callee_sets: UnionFind<usize>,
    callees: Vec<Callees<'m>>,
    by_name: BTreeMap<&'m Name, Vec<usize>>,
    pending: Vec<Union>,
}

impl<'m> Pools<'m> {
    /// Each module alone, as far as XSD allows.
    pub fn new(graph: &CallGraph<'m>) -> Self {
        let mut callees: Vec<Callees<'m>> = Vec::new();
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        let mut children = vec![BTreeMap::new(); graph.len()];
        for id in graph.ids() {
            for calls in graph.calls(id).chunk_by(|a, b| a.element == b.element) {
                let name = calls[0].element;
                let bare = calls.iter().find(|call| call.xsi_type.is_none());
                let typed = calls.iter().filter_map(|c| Some((c.xsi_type?, c.target)));
                children[id.0].insert(name, callees.len());
                by_name.entry(name).or_default().push(callees.len());
                callees.push(Callees {
                    bare: bare.map(|call| call.target),
                    xsi_types: typed.collect(),
                    nillable: graph[id].children[name].nillable,
                });
            }
        }
        let mut this = Self {
            pools: UnionFind::new(graph.len()),
            children,
            callee_sets: UnionFind::new(callees.len()),
            pending: callees.iter().flat_map(Callees::unions).collect(),
            callees,
            by_name,
        };
        this.settle();
        this
    }

    pub fn unite(&mut self, a: ModuleId, b: ModuleId) {
        self.pending.push(Union::Modules(a, b));
        self.settle();
    }

    /// Gives an element the same declaration wherever it stands.
    pub fn unite_name(&mut self, name: &Name) {
        if let Some(callees) = self.by_name.remove(name) {
            let unions = callees
                .iter()
                .map(|&index| Union::Callees(callees[0], index));
            self.pending.extend(unions);
            self.settle();
        }
    }

    /// Whether an element is known to have the same declaration wherever it stands.
    pub fn is_united(&self, name: &Name) -> bool {
        self.by_name
            .get(name)
            .is_none_or(|callees| callees.len() == 1)
    }

    /// The module that stands for the pool of `module`.
    pub fn representative(&self, module: ModuleId) -> ModuleId {
        ModuleId(self.pools.find(module.0))
    }

    /// The members of each pool, sorted, and the pools by their first member.
    pub fn members(&self) -> Vec<Vec<ModuleId>> {
        let mut members = vec![Vec::new(); self.children.len()];
        for module in (0..self.children.len()).map(ModuleId) {
            members[self.representative(module).0].push(module);
        }
        members.retain(|pool| !pool.is_empty());
        members.sort();
        members
    }

    pub fn callees(&self, pool: ModuleId, child: &Name) -> &Callees<'m> {
        let index = self.children[self.representative(pool).0][child];
        &self.callees[self.callee_sets.find(index)]
    }

    fn settle(&mut self) {
        while let Some(union) = self.pending.pop() {
            match union {
                Union::Modules(a, b) => self.unite_pools(a.0, b.0),
                Union::Callees(a, b) => self.unite_callees(a, b),
            }
        }
    }

    fn unite_pools(&mut self, a: usize, b: usize) {
        let (a, b) = (self.pools.find_mut(a), self.pools.find_mut(b));
        if !self.pools.union(a, b) {
            return;
        }
        let (mut larger, smaller) = take_both(&mut self.children, a, b, BTreeMap::len);
        for (name, index) in smaller {
            if let Some(other) = larger.insert(name, index) {
                self.pending.push(Union::Callees(index, other));
            }
        }
        self.children[self.pools.find_mut(a)] = larger;
    }

    fn unite_callees(&mut self, a: usize, b: usize) {
        let (a, b) = (self.callee_sets.find_mut(a), self.callee_sets.find_mut(b));
        if !self.callee_sets.union(a, b) {
            return;
        }
        let (mut larger, mut smaller) = take_both(&mut self.callees, a, b, |c| c.xsi_types.len());
        match (larger.bare, smaller.bare) {
            (Some(ours), Some(theirs)) => self.pending.push(Union::Modules(ours, theirs)),
            (None, Some(_)) => {
                larger.bare = smaller.bare;
                self.pending.extend(larger.unions());
            }
            (Some(_), None) => {
                smaller.bare = larger.bare;
                self.pending.extend(smaller.unions());
            }
            (None, None) => {}
        }
        larger.xsi_types.extend(smaller.xsi_types);
        larger.nillable |= smaller.nillable;
        self.callees[self.callee_sets.find_mut(a)] = larger;
    }
}

/// Takes two items out, the larger first.
fn take_both<T: Default>(items: &mut [T], a: usize, b: usize, size: fn(&T) -> usize) -> (T, T) {
    let (a, b) = (take(&mut items[a]), take(&mut items[b]));
    if size(&a) < size(&b) { (b, a) } else { (a, b) }
}

impl Callees<'_> {
    /// Pools the bare element with each of its named types but the built-in ones.
    fn unions(&self) -> impl Iterator<Item = Union> + '_ {
        let named = self
            .xsi_types
            .iter()
            .filter(|(name, _)| name.namespace() != XS);
        named.filter_map(|(_, &module)| Some(Union::Modules(self.bare?, module)))
    }
}
