//! Declares the children and attributes that no sample has. Each is optional and a string, until
//! the other keys of the rules say more.

use std::sync::Arc;

use super::defined_once::DefinedOnce;
use super::path::{Matcher, Step, Target};
use super::split::Split;
use super::{Rule, Setting, content, fault, in_model, reasons};
use crate::base::diagnostic::{Error, Position};
use crate::base::name::{Name, XS};
use crate::decide::fit::is_guest;
use crate::decide::grammar::{
    Attribute, Content, Element, Grammar, Order, Reason, Type, TypeId, Value, ValueReason,
};
use crate::language::content::{Expr, Symbol};
use crate::language::quirks::{is_declarable, is_declarable_attribute};
use crate::learn::model::{CallGraph, Label};

pub fn members(
    rules: &[Rule],
    graph: &CallGraph<'_>,
    mut grammar: Grammar,
) -> Result<Grammar, Error> {
    let mut adding = Vec::from_iter(rules.iter().filter_map(|rule| Some((rule, rule.add?))));
    for step in adding
        .iter()
        .flat_map(|(rule, _)| rule.path.value.steps.last())
    {
        let namespace = step.namespace(&grammar.prefixes).map(str::to_owned);
        if let Some((namespace, prefix)) = namespace.zip(step.prefix.as_ref()) {
            grammar.prefixes.add(&namespace, prefix);
        }
    }
    // A rule may add to what a later one adds, so those that fail wait while others succeed.
    loop {
        let (before, mut first_error) = (adding.len(), None);
        adding.retain(|&(rule, at)| match member(rule, at, graph, &grammar) {
            Ok(larger) => {
                grammar = larger;
                false
            }
            Err(error) => {
                first_error.get_or_insert(error);
                true
            }
        });
        match first_error {
            None => return Ok(grammar),
            Some(error) if adding.len() == before => return Err(error),
            Some(_) => {}
        }
    }
}

fn member(
    rule: &Rule,
    at: Position,
    graph: &CallGraph<'_>,
    old: &Grammar,
) -> Result<Grammar, Error> {
    let mut matcher = Matcher::new(rule, graph.model, &old.prefixes)?;
    matcher.picks_parents = true;
    let mut split = Split::new(old);
    if !split.refine(0, &matcher)? {
        in_model::picks(graph, &matcher, false)?;
    }
    DefinedOnce::new(old).check(&split, 0, rule)?;
    let step = rule.path.value.steps.last().expect("a path has a step");
    let mut grammar = split.to_grammar();
    for copy in (1..split.copies.len()).filter(|&copy| !split.copies[copy].marks.is_empty()) {
        let addition = Addition {
            step,
            at,
            after: rule.after.as_ref(),
            parent: TypeId(copy),
        };
        addition.make(&mut grammar).map_err(|why| {
            let parent = split.place(copy, Target::Type);
            fault(
                at,
                format!("`{}` cannot be added to {parent}: {why}", step.text),
            )
        })?;
    }
    grammar.renumber();
    Ok(grammar)
}

struct Addition<'r> {
    step: &'r Step,
    at: Position,
    after: Option<&'r Setting<Option<Step>>>,
    parent: TypeId,
}

impl Addition<'_> {
    /// It leaves alone what is declared already.
    fn make(&self, grammar: &mut Grammar) -> Result<(), String> {
        let name = self.name(grammar);
        let can_declare = match self.step.is_attribute {
            true => is_declarable_attribute,
            false => is_declarable,
        };
        if !can_declare(&name) || name.namespace() == XS {
            return Err("validators refuse a schema that declares this name".to_owned());
        }
        let line = self.at.line;
        let value = Value::string(ValueReason::Rule { line });
        let parent = &mut grammar[self.parent];
        if self.step.is_attribute {
            if parent.attributes.iter().any(|known| known.name == name) {
                return Ok(());
            }
            Arc::make_mut(&mut parent.facts)
                .attributes
                .entry(name.clone())
                .or_default();
            parent.attributes.push(Attribute {
                name,
                required: false,
                value,
                type_name: None,
                documentation: None,
            });
        } else if parent.children.iter().any(|known| known.name == name) {
            return Ok(());
        } else {
            self.declare_child(name, value, grammar)?;
        }
        let change = format!("adds {}", self.step.text);
        grammar[self.parent]
            .reasons
            .push(Reason::Rule { line, change });
        Ok(())
    }

    /// An element without a prefix joins its siblings, or else its parent, in a default namespace.
    fn name(&self, grammar: &Grammar) -> Name {
        let (step, parent) = (self.step, &grammar[self.parent]);
        let local = step.local.as_deref().expect("the parser refuses to add *");
        let siblings = parent.children.iter().filter(|child| !child.extension);
        let near =
            (siblings.map(|child| &child.name)).chain(parent.label.as_ref().map(Label::name));
        let mut namespaces = step
            .namespace(&grammar.prefixes)
            .into_iter()
            .chain(near.map(Name::namespace));
        let namespace = namespaces
            .find(|&namespace| step.fits(&Name::new(namespace, local), &grammar.prefixes));
        Name::new(namespace.unwrap_or(""), local)
    }

    fn declare_child(&self, name: Name, value: Value, grammar: &mut Grammar) -> Result<(), String> {
        let (id, index) = (TypeId(grammar.types.len()), self.index(grammar)?);
        let parent = &mut grammar[self.parent];
        let is_guest = (parent.label.as_ref()).is_some_and(|host| is_guest(&name, host.name()));
        if parent.is_wildcard() || (is_guest && parent.children.iter().any(|child| child.extension))
        {
            return Err(
                "a wildcard lets it through; give that element `content = \"closed\"`".to_owned(),
            );
        }
        match &mut parent.content {
            Content::Children {
                order: Order::All { required },
                ..
            } => required.insert(index, false),
            Content::Children {
                order: Order::Expression(expression),
                ..
            } => {
                *expression = with_symbol(expression, index);
                reasons::forget_exact(parent);
            }
            Content::Value(text) if parent.facts.has_text() && !text.is_string() => {
                return Err(format!("it holds a value, {text}"));
            }
            _ => {
                let (mixed, order) = (parent.facts.needs_mixed(), Order::Expression(optional(0)));
                content::replace(parent, Content::Children { mixed, order });
            }
        }
        Arc::make_mut(&mut parent.facts)
            .children
            .entry(name.clone())
            .or_default();
        parent.children.insert(
            index,
            Element {
                name: name.clone(),
                bare: Some(id),
                xsi_types: Default::default(),
                nillable: false,
                extension: false,
                single: false,
                documentation: None,
            },
        );
        grammar.types.push(Type {
            label: Some(Label::Element(name)),
            parent: Some(self.parent),
            modules: Vec::new(),
            facts: Arc::default(),
            attributes: Vec::new(),
            any_attribute: false,
            children: Vec::new(),
            content: Content::Value(value),
            keys: Vec::new(),
            reasons: Vec::new(),
            name: None,
        });
        Ok(())
    }

    /// Where the child goes among the others: behind those that earlier rules put there.
    fn index(&self, grammar: &Grammar) -> Result<usize, String> {
        let children = &grammar[self.parent].children;
        let declared = &children[..children.partition_point(|child| !child.extension)];
        let start = match self.after.map(|after| &after.value) {
            None => declared.len(),
            Some(None) => 0,
            Some(Some(step)) => {
                let index = declared
                    .iter()
                    .position(|child| step.fits(&child.name, &grammar.prefixes));
                1 + index.ok_or_else(|| format!("it declares no `{}` to come after", step.text))?
            }
        };
        let is_added =
            |child: &&Element| child.bare.is_some_and(|id| grammar[id].modules.is_empty());
        Ok(start + declared[start..].iter().take_while(is_added).count())
    }
}

fn optional(symbol: Symbol) -> Expr {
    Expr::repeat(Expr::Symbol(symbol), true, false)
}

/// Makes room for the symbol `new`, and lets it follow the one before it.
fn with_symbol(expression: &Expr, new: Symbol) -> Expr {
    let shifted = expression.map(|symbol| Expr::Symbol(symbol + usize::from(symbol >= new)));
    let Some(previous) = new.checked_sub(1) else {
        return Expr::seq([optional(new), shifted]);
    };
    let is_last = !shifted.symbols().iter().any(|&symbol| symbol > new);
    match &shifted {
        Expr::Seq(_) if is_last => Expr::seq([shifted, optional(new)]),
        _ => Some(following(&shifted, previous, new))
            .filter(Expr::is_deterministic)
            .unwrap_or_else(|| Expr::seq([shifted, optional(new)])),
    }
}

fn following(expression: &Expr, previous: Symbol, new: Symbol) -> Expr {
    let symbols = expression.symbols();
    let within = |member: &Expr| following(member, previous, new);
    match expression {
        _ if !symbols.contains(&previous) => expression.clone(),
        Expr::Repeat {
            inner,
            optional,
            repeated: true,
        } if content::is_choice_of_names(inner) => {
            let choice = Expr::choice([(**inner).clone(), Expr::Symbol(new)]);
            Expr::repeat(choice, *optional, true)
        }
        Expr::Seq(members) => Expr::seq(members.iter().map(within)),
        Expr::Repeat {
            inner,
            optional,
            repeated,
        } if matches!(**inner, Expr::Seq(_)) => Expr::repeat(within(inner), *optional, *repeated),
        // Behind a choice, it follows whichever member was taken.
        _ => Expr::seq([expression.clone(), optional(new)]),
    }
}
