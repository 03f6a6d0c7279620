//! A type's content as a railroad diagram, in which each child links to its card.

use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, MultiChoice, Node, NonTerminal, Optional,
    Repeat, Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use crate::base::diagnostic::{clipped, printable};
use crate::decide::grammar::{Content, Grammar, Order, Type, TypeId, Value};
use crate::language::content::Expr;

/// A larger diagram tells less than the table of children does.
const MOST_PARTICLES: usize = 200;
/// In the diagram's units, which are about pixels. Longer sequences go on in another row.
const ROW_WIDTH: i64 = 800;
/// More alternatives than this stand in columns.
const COLUMN_LENGTH: usize = 8;
const COLUMN_GAP: i64 = 48;
const LABEL_CHARACTERS: usize = 48;

type Part = Box<dyn Node>;

pub fn svg(grammar: &Grammar, id: TypeId) -> Option<String> {
    let painter = Painter {
        grammar,
        fitted: &grammar[id],
    };
    let content = match &painter.fitted.content {
        Content::Empty => return None,
        Content::Value(value) => alternatives(value)?,
        Content::Children { mixed, order } => match painter.order(order)? {
            elements if *mixed => boxed(elements, "with text anywhere between"),
            elements => elements,
        },
    };
    let track: Vec<Part> = vec![Box::new(SimpleStart), content, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(track));
    let width = diagram.width().to_string();
    diagram.attr("width".to_owned()).or_insert(width);
    Some(diagram.to_string())
}

struct Painter<'g> {
    grammar: &'g Grammar,
    fitted: &'g Type,
}

impl Painter<'_> {
    fn order(&self, order: &Order) -> Option<Part> {
        match order {
            Order::Expression(expression) => {
                (expression.size() <= MOST_PARTICLES).then(|| self.expression(expression))
            }
            Order::All { required } => (required.len() <= MOST_PARTICLES).then(|| {
                let member = |(symbol, &required): (usize, &bool)| {
                    bounded(self.child(symbol), !required, false)
                };
                let members = required.iter().enumerate().map(member);
                boxed(sequence(members), "in any order")
            }),
            Order::Wildcard => Some(bounded(terminal("any element"), true, true)),
        }
    }

    /// Expressions have a bounded depth.
    fn expression(&self, expression: &Expr) -> Part {
        let part = |member| self.expression(member);
        match expression {
            Expr::Empty => Box::new(Empty),
            Expr::Symbol(symbol) => self.child(*symbol),
            Expr::Seq(members) => sequence(members.iter().map(part)),
            Expr::Choice(members) => choice(members.iter().map(part).collect()),
            Expr::Repeat {
                inner,
                optional,
                repeated,
            } => bounded(part(inner), *optional, *repeated),
        }
    }

    fn child(&self, symbol: usize) -> Part {
        let element = &self.fitted.children[symbol];
        match element.types().next() {
            Some(TypeId(id)) if !element.extension => {
                let name = NonTerminal::new(label(&self.grammar.prefixes.spelled(&element.name)));
                Box::new(Link::new(name, format!("#t{id}")))
            }
            _ => terminal("any of another namespace"),
        }
    }
}

fn alternatives(value: &Value) -> Option<Part> {
    let mut parts: Vec<_> = match value.enumeration() {
        [] => (value
            .members
            .iter()
            .map(|member| terminal(&member.to_string())))
        .collect(),
        words if words.len() > MOST_PARTICLES => return None,
        words => (words.iter().map(|word| terminal(&format!("\"{word}\"")))).collect(),
    };
    if value.or_blank {
        parts.push(terminal("blank"));
    }
    Some(choice(parts))
}

fn label(text: &str) -> String {
    printable(&clipped(text, LABEL_CHARACTERS))
}

fn terminal(text: &str) -> Part {
    Box::new(Terminal::new(label(text)))
}

fn boxed(inner: Part, caption: &str) -> Part {
    Box::new(LabeledBox::new(inner, Comment::new(caption.to_owned())))
}

fn bounded(mut part: Part, optional: bool, repeated: bool) -> Part {
    if repeated {
        part = Box::new(Repeat::new(part, Empty));
    }
    if optional {
        part = Box::new(Optional::new(part));
    }
    part
}

fn sequence(parts: impl Iterator<Item = Part>) -> Part {
    let mut rows: Vec<Sequence<Part>> = Vec::new();
    let mut width = 0;
    for part in parts {
        let added = part.width() + 10;
        width += added;
        match rows.last_mut().filter(|_| width <= ROW_WIDTH) {
            Some(row) => _ = row.push(part),
            None => {
                width = added;
                rows.push(Sequence::new(vec![part]));
            }
        }
    }
    match rows.len() {
        1 => Box::new(rows.remove(0)),
        _ => Box::new(Stack::new(rows)),
    }
}

fn choice(mut parts: Vec<Part>) -> Part {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let widths: Vec<_> = parts.iter().map(|part| part.width() + COLUMN_GAP).collect();
    let fits = |length: &usize| {
        let columns = widths.chunks(*length).filter_map(|c| c.iter().max());
        columns.sum::<i64>() <= ROW_WIDTH
    };
    let Some(length) = (COLUMN_LENGTH..parts.len()).find(fits) else {
        return Box::new(Choice::new(parts));
    };
    let length = parts.len().div_ceil(parts.len().div_ceil(length));
    let mut parts = parts.into_iter();
    let column = || parts.by_ref().take(length).collect::<Vec<_>>();
    let columns = std::iter::repeat_with(column).take_while(|column| !column.is_empty());
    Box::new(MultiChoice::new(columns.collect()))
}
