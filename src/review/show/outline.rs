//! The review as text: the things to check, the estimate, and a block for each type.
//!
//! The blocks are not nested, so that deep documents cost no more than wide ones. A type that is
//! only a value has no block: it stands in the rows of its parents.

use askama::Template;

use crate::base::words::{counted, grouped};
use crate::review::{Called, Check, Child, Choice, Review, Summary, ValueSummary};

/// A longer cell sticks out of its column, and does not widen it.
const WIDEST_COLUMN: usize = 32;

#[derive(Template)]
#[template(path = "show/outline.term", config = "templates/askama.toml")]
struct Outline<'r> {
    review: &'r Review,
    blocks: Vec<Block>,
}

struct Block {
    heading: String,
    content: Option<String>,
    rows: Vec<String>,
}

pub fn outline(review: &Review) -> String {
    let roots = review.roots.iter().map(|root| child_row(review, root));
    let document = Block {
        heading: format!("Roots of {}", counted(review.documents, "document")),
        content: None,
        rows: aligned(roots.collect()),
    };
    let complex = review.types.iter().filter(|summary| !summary.is_simple());
    let blocks = complex.map(|summary| block(review, summary));
    let blocks = [document].into_iter().chain(blocks).collect();
    Outline { review, blocks }.to_string()
}

/// Of choices that differ only in their member, one is example enough.
fn shown(check: &Check) -> Vec<&Choice> {
    let is_shown = |choice: &&Choice| check.for_each.is_none() || choice.rule == check.rule;
    check.choices.iter().filter(is_shown).collect()
}

/// The members of the choices that are not shown.
fn others(check: &Check) -> Vec<&str> {
    let is_hidden = |choice: &&Choice| check.for_each.is_some() && choice.rule != check.rule;
    (check.choices.iter().filter(is_hidden).map(|it| &*it.member)).collect()
}

fn block(review: &Review, summary: &Summary) -> Block {
    let attributes = summary.attributes.iter().map(|attribute| {
        let mark = if attribute.required { "" } else { "?" };
        let name = format!("@{}{mark}", attribute.name);
        [name, brief(&attribute.value), attribute.present.to_string()]
    });
    let children = summary.children.iter().map(|c| child_row(review, c));
    let mut rows = aligned(attributes.chain(children).collect());
    if summary.any_attribute {
        rows.insert(summary.attributes.len(), "any other attribute".to_owned());
    }
    let thin = if summary.thin { " (thin)" } else { "" };
    Block {
        heading: format!("{}: {}{thin}", summary.title(), summary.seen()),
        content: Some(summary.content.clone()),
        rows,
    }
}

fn child_row(review: &Review, child: &Child) -> [String; 3] {
    let type_name = |called: &Called| match review.summary(called.id) {
        summary if summary.is_simple() => summary.value.as_ref().map_or("empty".to_owned(), brief),
        summary if summary.is_xsi_type || called.xsi_types.is_empty() => {
            format!("-> {}", summary.title())
        }
        summary => {
            let xsi_types = called.xsi_types.join(", ");
            format!("-> {} (xsi:type {xsi_types})", summary.title())
        }
    };
    let types = (child.types.iter().map(type_name)).reduce(|all, next| all + " or " + &next);
    let types = types.unwrap_or_else(|| "unchecked".to_owned());
    let mut counts = child.present.to_string();
    if child.repeated > 0 {
        counts += &format!(", repeated in {}", grouped(child.repeated));
    }
    [format!("{}{}", child.name, child.bounds().0), types, counts]
}

/// An enumeration is listed unless that would crowd its row.
fn brief(value: &ValueSummary) -> String {
    match value.enumeration.len() {
        words @ 1.. if value.described.len() > 2 * WIDEST_COLUMN => format!("one of {words} words"),
        _ => value.described.clone(),
    }
}

fn aligned(rows: Vec<[String; 3]>) -> Vec<String> {
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        widths.filter(|&w| w <= WIDEST_COLUMN).max().unwrap_or(0)
    };
    let (first, second) = (width(0), width(1));
    let line =
        |[name, kind, counts]: &[String; 3]| format!("{name:first$}  {kind:second$}  {counts}");
    rows.iter().map(line).collect()
}
