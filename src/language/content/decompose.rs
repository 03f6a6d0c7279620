//! Finds the outermost operator of an expression that writes each position once.
//!
//! These are the rewriting rules of Bex, Neven, Schwentick and Vansummeren, *Inference of Concise
//! Regular Expressions and DTDs* (2010), applied from the outside in, so that each level of the
//! expression costs one pass. The shape of the graph leaves one candidate: a choice if it falls
//! apart, a loop if it is strongly connected, and otherwise a sequence.

use petgraph::unionfind::UnionFind;

use super::graph::{coverage, ranks, strong_components};
use super::positions::Positions;

/// The operator, and the graphs of its operands.
pub enum Operator {
    Choice(Vec<Positions>),
    Seq(Vec<Positions>),
    /// The operand, once or more.
    Loop(Positions),
    /// No operator fits, so some position has to be written twice.
    Tangle(Positions),
}

/// Takes apart a graph of two positions or more. The result may lack the empty word.
pub fn decompose(graph: Positions) -> Operator {
    if let Some(alternatives) = alternatives(&graph) {
        return Operator::Choice(alternatives);
    }
    let order = topological_ranks(&graph);
    if order.iter().all(|&rank| rank == 0) {
        return unloop(graph);
    }
    steps(&graph, &order).map_or(Operator::Tangle(graph), Operator::Seq)
}

/// The weakly connected components, if there are several.
fn alternatives(graph: &Positions) -> Option<Vec<Positions>> {
    let mut connected = UnionFind::new(graph.len());
    for follow in &graph.follows[1..] {
        for pair in follow.next.windows(2) {
            connected.union(pair[0], pair[1]);
        }
    }
    for (index, position) in graph.positions.iter().enumerate() {
        if let Some(&next) = graph.follows[position.follow].next.first() {
            connected.union(index, next);
        }
    }
    let piece_of = ranks(&connected.into_labeling());
    let mut pieces = piece_of.contains(&1).then(|| graph.split(&piece_of))?;
    // `(a?, b?) | c` needs the empty word inside its first alternative.
    for piece in &mut pieces {
        piece.follows[0].ends = graph.nullable();
    }
    Some(pieces)
}

/// For each position, the rank of its strongly connected component.
fn topological_ranks(graph: &Positions) -> Vec<usize> {
    let set_node = |set| graph.len() + set;
    let into_sets = graph
        .positions
        .iter()
        .enumerate()
        .map(|(p, at)| (p, set_node(at.follow)));
    let out_of_sets = graph.links().map(|(set, next)| (set_node(set), next));
    let component = strong_components(set_node(graph.follows.len()), into_sets.chain(out_of_sets));
    ranks(&component[..graph.len()])
}

/// Removes the links from the last positions back to the first, if all of them are there.
fn unloop(mut graph: Positions) -> Operator {
    let first = graph.follows[0].next.clone();
    let restarts = |next: &[usize]| first.iter().all(|p| next.binary_search(p).is_ok());
    if !graph
        .follows
        .iter()
        .all(|follow| !follow.ends || restarts(&follow.next))
    {
        return Operator::Tangle(graph);
    }
    for follow in graph.follows[1..].iter_mut().filter(|follow| follow.ends) {
        follow
            .next
            .retain(|next| first.binary_search(next).is_err());
    }
    graph.follows[0].ends = false;
    Operator::Loop(graph)
}

/// The members of a sequence, if there are several.
///
/// The start has level 0, the components the next levels, and the end of the word the last. A
/// sequence can be cut above a level if all that reaches across the cut is linked to all that is
/// reached across it, which counting the links tells for every level at once.
fn steps(graph: &Positions, order: &[usize]) -> Option<Vec<Positions>> {
    let end = order.iter().max()? + 2;
    let end_node = graph.len();
    let level = |node: usize| order.get(node).map_or(end, |rank| rank + 1);
    let mut set_level = vec![end; graph.follows.len()];
    set_level[0] = 0;
    for (index, position) in graph.positions.iter().enumerate() {
        set_level[position.follow] = set_level[position.follow].min(level(index));
    }
    // The empty word is left out: a `?` round the whole sequence can supply it.
    let endings = (1..graph.follows.len()).filter(|&set| graph.follows[set].ends);
    let links = || {
        graph
            .links()
            .chain(endings.clone().map(|set| (set, end_node)))
    };

    let mut farthest = vec![0; graph.follows.len()];
    let mut earliest = vec![end; end_node + 1];
    for (set, node) in links() {
        farthest[set] = farthest[set].max(level(node));
        earliest[node] = earliest[node].min(set_level[set]);
    }
    let reaches = || set_level.iter().zip(&farthest).map(|(&from, &to)| from..to);
    let tails = coverage(end, reaches());
    let heads = coverage(end, (0..=end_node).map(|node| earliest[node]..level(node)));
    let crossing = coverage(end, links().map(|(set, node)| set_level[set]..level(node)));
    let can_cut = |cut: usize| {
        let needs_empty_word = cut < farthest[0] && earliest[end_node] <= cut;
        let empty_word = usize::from(needs_empty_word && graph.nullable());
        crossing[cut] + empty_word == tails[cut] * heads[cut]
    };

    // The start and the end are pieces of their own here.
    let mut piece_at = vec![0, 1];
    for cut in 1..end {
        piece_at.push(piece_at[cut] + usize::from(cut == end - 1 || can_cut(cut)));
    }
    if piece_at[end] == 2 {
        return None;
    }
    let jumps = reaches().map(|reach| piece_at[reach.start] + 1..piece_at[reach.end]);
    let skipped = coverage(piece_at[end], jumps);
    let piece_of: Vec<usize> = (0..graph.len()).map(|p| piece_at[level(p)] - 1).collect();
    let mut pieces = graph.split(&piece_of);
    for (piece, &skips) in pieces.iter_mut().zip(&skipped[1..]) {
        piece.follows[0].ends = skips > 0;
    }
    Some(pieces)
}
