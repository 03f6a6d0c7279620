//! Searches of a directed graph on the nodes `0..nodes`, in about linear time, without recursion.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The values of `(key, value)` pairs, gathered by key in one allocation.
pub struct Buckets {
    starts: Vec<usize>,
    values: Vec<usize>,
}

impl Buckets {
    /// Every key is below `keys`. The values of one key keep their order.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; keys + 1];
        for (key, _) in pairs.clone() {
            starts[key + 1] += 1;
        }
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        let mut values = vec![0; starts[keys]];
        let mut free = starts.clone();
        for (key, value) in pairs {
            values[free[key]] = value;
            free[key] += 1;
        }
        Self { starts, values }
    }

    pub fn get(&self, key: usize) -> &[usize] {
        &self.values[self.starts[key]..self.starts[key + 1]]
    }
}

/// For each node, whether a path leads to it from one of `roots`.
pub fn reachable(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
    roots: impl IntoIterator<Item = usize>,
) -> Vec<bool> {
    let successors = Buckets::new(nodes, edges);
    let mut seen = vec![false; nodes];
    let mut pending = Vec::from_iter(roots);
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(successors.get(node));
        }
    }
    seen
}

/// For each node, the number of its strongly connected component. No edge leads to a lower number.
pub fn strong_components(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, 0);
    for _ in 0..nodes {
        graph.add_node(());
    }
    for (from, to) in edges {
        graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
    }
    let mut component = vec![0; nodes];
    for (number, members) in kosaraju_scc(&graph).iter().rev().enumerate() {
        for member in members {
            component[member.index()] = number;
        }
    }
    component
}

/// The strongly connected components, each sorted, so that no edge leads to an earlier one. Of
/// those that may come next, the one with the least `key` does.
pub fn ordered_components<K: Ord>(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
    key: impl Fn(&[usize]) -> K,
) -> Vec<Vec<usize>> {
    let component = strong_components(nodes, edges.clone());
    let count = component.iter().max().map_or(0, |last| last + 1);
    let members = Buckets::new(count, component.iter().copied().zip(0..));
    let links = edges.map(|(from, to)| (component[from], component[to]));
    let links = links.filter(|(from, to)| from != to);
    let mut waits_for = vec![0_usize; count];
    links.clone().for_each(|(_, to)| waits_for[to] += 1);
    let successors = Buckets::new(count, links);

    let entry = |number| Reverse((key(members.get(number)), number));
    let first = (0..count).filter(|&number| waits_for[number] == 0);
    let mut ready: BinaryHeap<_> = first.map(entry).collect();
    let mut ordered = Vec::new();
    while let Some(Reverse((_, number))) = ready.pop() {
        ordered.push(members.get(number).to_vec());
        for &next in successors.get(number) {
            waits_for[next] -= 1;
            if waits_for[next] == 0 {
                ready.push(entry(next));
            }
        }
    }
    ordered
}

/// Replaces each value by its rank among the distinct values.
pub fn ranks(values: &[usize]) -> Vec<usize> {
    let mut distinct = values.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    let rank = |value| distinct.partition_point(|other| other < value);
    values.iter().map(rank).collect()
}

/// For each point of `0..points`, how many of `ranges` hold it.
pub fn coverage(points: usize, ranges: impl Iterator<Item = std::ops::Range<usize>>) -> Vec<usize> {
    let mut opened = vec![0; points + 1];
    let mut closed = vec![0; points + 1];
    for range in ranges.filter(|range| !range.is_empty()) {
        opened[range.start] += 1;
        closed[range.end] += 1;
    }
    let mut open = 0;
    let count = |point| {
        open = open + opened[point] - closed[point];
        open
    };
    (0..points).map(count).collect()
}
