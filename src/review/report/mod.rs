//! The review as one HTML page that needs nothing but itself.
//!
//! The page holds an overview, a tree and a card for each type, and shows one card at a time, so
//! a browser lays out little however large the model is. Its size is about linear in the model,
//! and its depth is fixed. Templates escape all sample text; beyond that, the page's
//! Content-Security-Policy lets only its own script and style sheet run, and nothing load.

mod diagram;
mod next;
mod tree;

use std::borrow::Borrow;
use std::collections::BTreeMap;

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::base::words::{counted, grouped, percent};
use crate::decide::grammar::TypeId;
use crate::pipeline::Fitted;
use crate::review::{Check, Review, Summary};
use crate::write::render::definition;
pub use next::NextRun;
use tree::Row;

const SCRIPT: &str = concat!(
    include_str!("../../../templates/report/page.js"),
    include_str!("../../../templates/report/decisions.js")
);
const STYLE: &str = include_str!("../../../templates/report/page.css");
/// A longer definition stands on one card, to which the others that share it link.
const REPEATED_XSD_BYTES: usize = 4000;
const ROOTS_IN_TITLE: usize = 3;

#[derive(Template)]
#[template(path = "report/page.html")]
struct Page<'r> {
    review: &'r Review,
    next: &'r NextRun,
    title: String,
    tree: Vec<Row<'r>>,
    shown_levels: usize,
    cards: Vec<Card<'r>>,
    script: Inline,
    style: Inline,
}

struct Card<'r> {
    summary: &'r Summary,
    checks: Vec<&'r Check>,
    /// SVG, unless there is nothing to draw, or too much.
    diagram: Option<String>,
    xsd: Xsd,
    /// How many other types have the same definition.
    sharers: usize,
}

enum Xsd {
    BuiltIn,
    Definition(String),
    /// It stands on the card with this id.
    SharedWith(usize),
}

/// A script or style sheet, with the hash by which the policy allows it.
struct Inline {
    text: String,
    hash: String,
}

impl Inline {
    fn new(source: &str) -> Self {
        // Browsers hash the text with its line ends normalized.
        let text = source.replace('\r', "");
        let hash = BASE64_STANDARD.encode(Sha256::digest(&text));
        Self { text, hash }
    }
}

pub fn page(review: &Review, fitted: &Fitted, next: &NextRun) -> String {
    let (tree, shown_levels) = tree::rows(review);
    let page = Page {
        review,
        next,
        title: title(review),
        tree,
        shown_levels,
        cards: cards(review, fitted),
        script: Inline::new(SCRIPT),
        style: Inline::new(STYLE),
    };
    page.to_string()
}

/// For the length of a list. Templates pass numbers by reference or by value, as they have them.
fn listed(length: impl Borrow<usize>, noun: &str) -> String {
    counted(*length.borrow() as u64, noun)
}

fn title(review: &Review) -> String {
    let named = review.roots.iter().take(ROOTS_IN_TITLE);
    let names: Vec<_> = named.map(|root| root.name.as_str()).collect();
    match review.roots.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {}", names.join(", "), listed(more, "other root")),
    }
}

fn cards<'r>(review: &'r Review, fitted: &Fitted) -> Vec<Card<'r>> {
    let mut checks = vec![Vec::new(); review.types.len() + 1];
    for check in review.checks.iter().chain(&review.further_checks) {
        checks[check.type_id].push(check);
    }
    let mut users = BTreeMap::<_, usize>::new();
    for summary in &review.types {
        *users.entry(fitted.schema.type_of[summary.id]).or_default() += 1;
    }
    let mut known = BTreeMap::new();
    let card = |summary: &'r Summary| {
        let type_ref = fitted.schema.type_of[summary.id];
        let first = || (summary.id, definition(&fitted.schema, type_ref));
        let (home, text) = &*known.entry(type_ref).or_insert_with(first);
        let xsd = match text {
            None => Xsd::BuiltIn,
            Some(text) if *home != summary.id && text.len() > REPEATED_XSD_BYTES => {
                Xsd::SharedWith(*home)
            }
            Some(text) => Xsd::Definition(text.clone()),
        };
        Card {
            summary,
            checks: std::mem::take(&mut checks[summary.id]),
            diagram: diagram::svg(&fitted.grammar, TypeId(summary.id)),
            xsd,
            sharers: users[&type_ref] - 1,
        }
    };
    review.types.iter().map(card).collect()
}
