//! Holds the streaming learner to the paper's two steps, done naively on trees.

mod values;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use roxmltree::{Document, Node};

use super::{MAX_TRANSITIONS, Worker};
use crate::language::datatype::{TypeSet, trim, types};
use crate::learn::model::{CallGraph, Locality, Model, Step, equivalence_classes};
use crate::read::xml::{Help, ReadOptions};

fn learned(documents: &[(usize, &str)], locality: Locality) -> Model {
    let mut worker = Worker::new(locality, ReadOptions::default(), MAX_TRANSITIONS, false);
    for (number, document) in documents {
        let file = format!("{number}.xml").into();
        (worker.read(&file, document.as_bytes(), Help::None, &mut |_| true)).unwrap();
    }
    worker.finish()
}

fn random_element(random: &mut Rng, depth: usize) -> String {
    let name = random.choice(["a", "b", "c"]).unwrap();
    let value = |random: &mut Rng| match random.usize(..6) {
        0 => random.u16(..).to_string(),
        choice => ["", " 7 ", "2.5", "two words", "\n"][choice - 1].to_owned(),
    };
    let attribute = match random.bool() {
        true => format!(
            " {}='{}'",
            random.choice(["x", "y"]).unwrap(),
            value(random)
        ),
        false => String::new(),
    };
    let mut content = value(random);
    for _ in 0..random.usize(..=depth) {
        content += &random_element(random, depth - 1);
        content += &if random.usize(..4) == 0 {
            value(random)
        } else {
            String::new()
        };
    }
    format!("<{name}{attribute}>{content}</{name}>")
}

fn random_documents(random: &mut Rng) -> Vec<String> {
    (0..random.usize(1..6))
        .map(|_| random_element(random, 4))
        .collect()
}

/// An ancestor string, a left-sibling string, and a name, `$` or `/` for the end tag.
type Edge = (Vec<String>, Vec<String>, String);

/// Its occurrences, documents and datatypes.
#[derive(Default)]
struct Facts(u64, BTreeSet<usize>, TypeSet);

fn add_to_prefix_acceptor(node: Node<'_, '_>, document: usize, edges: &mut BTreeMap<Edge, Facts>) {
    let elements = node.ancestors().filter(Node::is_element);
    let mut ancestors: Vec<_> = elements.map(|e| e.tag_name().name().to_owned()).collect();
    ancestors.reverse();
    let mut steps = Vec::new();
    for child in node.children() {
        if child.is_element() {
            steps.push((child.tag_name().name(), TypeSet::EMPTY));
            add_to_prefix_acceptor(child, document, edges);
        } else if let Some(text) = child.text().filter(|text| !trim(text).is_empty()) {
            steps.push(("$", types(text)));
        }
    }
    steps.push(("/", TypeSet::EMPTY));
    let mut siblings = Vec::new();
    for (step, datatypes) in steps {
        let facts = edges
            .entry((ancestors.clone(), siblings.clone(), step.to_owned()))
            .or_default();
        facts.0 += 1;
        facts.1.insert(document);
        facts.2 |= datatypes;
        siblings.push(step.to_owned());
    }
}

/// The paper's f(k,l), with up to two more ancestors for the levels of one name.
fn merged(
    edges: BTreeMap<Edge, Facts>,
    Locality { k, l }: Locality,
) -> BTreeMap<Edge, (u64, u64, TypeSet)> {
    let suffix = |string: &[String], length| string[string.len().saturating_sub(length)..].to_vec();
    let mut merged = BTreeMap::<Edge, Facts>::new();
    for ((ancestors, siblings, step), facts) in edges {
        let levels = ancestors.chunk_by(String::eq).last().map_or(1, <[_]>::len);
        let length = if l == 1 { 1 } else { l + (levels - 1).min(2) };
        let all = merged
            .entry((suffix(&ancestors, length), suffix(&siblings, k), step))
            .or_default();
        all.0 += facts.0;
        all.1.extend(facts.1);
        all.2 |= facts.2;
    }
    let closed = |(edge, f): (Edge, Facts)| (edge, (f.0, f.1.len() as u64, f.2.inverse_closure()));
    merged.into_iter().map(closed).collect()
}

fn transitions(model: &Model) -> BTreeMap<Edge, (u64, u64, TypeSet)> {
    let spelled = |step: &Step| match step {
        Step::Element(name) => name.local().to_owned(),
        Step::Text => "$".to_owned(),
        Step::End => "/".to_owned(),
    };
    let mut all = BTreeMap::new();
    for (ancestry, module) in &model.modules {
        for ((siblings, step), transition) in &module.transitions {
            let ancestors = ancestry
                .0
                .iter()
                .map(|label| label.name().local().to_owned());
            let edge = (
                ancestors.collect(),
                siblings.0.iter().map(spelled).collect(),
                spelled(step),
            );
            let seen = &transition.seen;
            all.insert(
                edge,
                (seen.occurrences, seen.documents, transition.datatypes),
            );
        }
    }
    all
}

#[test]
fn streaming_equals_a_prefix_acceptor_merged_afterwards() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let locality = Locality {
            k: random.usize(1..4),
            l: random.usize(1..4),
        };
        let documents = random_documents(&mut random);
        let numbered: Vec<_> = documents.iter().map(String::as_str).enumerate().collect();
        let mut edges = BTreeMap::new();
        for &(number, document) in &numbered {
            add_to_prefix_acceptor(
                Document::parse(document).unwrap().root(),
                number,
                &mut edges,
            );
        }
        assert_eq!(
            transitions(&learned(&numbered, locality)),
            merged(edges, locality),
            "seed {seed}"
        );
    }
}

#[test]
fn children_are_counted_by_parent_even_in_recursion() {
    for seed in 0..150 {
        let document = random_element(&mut Rng::with_seed(seed), 5);
        let mut expected = BTreeMap::<_, (u64, u64, u64)>::new();
        let tree = Document::parse(&document).unwrap();
        for parent in tree.descendants().filter(Node::is_element) {
            let children = parent.children().filter(Node::is_element);
            let mut counts = indexmap::IndexMap::<_, u64>::new();
            children.for_each(|child| *counts.entry(child.tag_name().name()).or_default() += 1);
            for (position, (child, count)) in (0..).zip(counts) {
                let facts = expected
                    .entry((parent.tag_name().name(), child))
                    .or_default();
                *facts = (
                    facts.0 + 1,
                    facts.1 + u64::from(count > 1),
                    facts.2 + position,
                );
            }
        }
        let model = learned(&[(0, &document)], Locality { k: 1, l: 1 });
        let mut found = BTreeMap::new();
        for (ancestry, module) in &model.modules {
            let Some(label) = ancestry.label() else {
                continue;
            };
            for (name, child) in &module.children {
                let facts = (child.present, child.repeated.occurrences, child.positions);
                found.insert((label.name().local(), name.local()), facts);
            }
        }
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn models_add_up_however_the_documents_are_split_and_ordered() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let documents = random_documents(&mut random);
        let mut numbered: Vec<_> = documents.iter().map(String::as_str).enumerate().collect();
        let whole = learned(&numbered, Locality::default());
        random.shuffle(&mut numbered);
        let (first, second) = numbered.split_at(random.usize(..=numbered.len()));
        let mut sum = learned(first, Locality::default());
        sum.add(learned(second, Locality::default())).unwrap();
        assert_eq!(sum, whole, "seed {seed}");
    }
}

/// The modules that have the same tag and language, each as its ancestors.
fn equivalent_modules(document: &str) -> Vec<String> {
    let model = learned(&[(0, document)], Locality::default()).without_levels();
    let graph = CallGraph::new(&model);
    let mut classes = BTreeMap::<_, Vec<String>>::new();
    for (id, class) in graph.ids().zip(equivalence_classes(&graph)) {
        let labels = graph.ancestry(id).0.iter();
        classes
            .entry(class)
            .or_default()
            .push(labels.map(|label| label.name().local()).collect());
    }
    classes
        .into_values()
        .filter(|class| class.len() > 1)
        .map(|class| class.join("="))
        .collect()
}

#[test]
fn equivalent_modules_merge_even_if_they_are_recursive() {
    let document = "<r><p><d><d><d/></d></d><d/></p><q><d><d/></d><d/></q></r>";
    assert_eq!(equivalent_modules(document), ["dd=pd=qd"]);
}

#[test]
fn modules_with_other_datatypes_or_tags_stay_apart() {
    let document = "<r><p><v>1.5</v><w>a b</w></p><q><v>a b</v><w>c d</w></q></r>";
    assert_eq!(equivalent_modules(document), ["pw=qw"]);
}
