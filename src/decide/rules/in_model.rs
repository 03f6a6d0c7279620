//! Holds a path against the model: it must pick something, and no module may be reached both where
//! it picks and where it does not, since the facts of the two places are then mixed.

use std::collections::{BTreeMap, BTreeSet};

use super::path::{Matcher, Step, Target};
use super::product::Product;
use super::{fault, nearest};
use crate::base::diagnostic::Error;
use crate::base::name::Name;
use crate::learn::model::{CallGraph, Label, Locality, ModuleId};

/// How many pairs of places are compared in search of an `-l` that tells them apart.
const MAX_PAIRS: usize = 1_000_000;
/// How many names a hint lists.
const NAMES_SHOWN: usize = 8;

/// What a path picks in the model.
struct InModel<'a, 'm> {
    graph: &'a CallGraph<'m>,
    matcher: &'a Matcher<'a>,
    product: Product<'m, ModuleId>,
}

/// What would tell the places of a path from the others.
enum Remedy<'m> {
    Ancestors(usize),
    /// Nothing, for they lie in this `xsi:type`.
    NamedType(&'m Name),
    Unknown,
}

/// What the path picks in each module. `is_declared` says that it picks something in the grammar.
pub fn picks<'m>(
    graph: &CallGraph<'m>,
    matcher: &Matcher<'_>,
    is_declared: bool,
) -> Result<BTreeSet<(ModuleId, Target<'m>)>, Error> {
    let calls = |id| graph.calls(id).iter().map(|c| (c.element, c.target));
    let product = Product::new(matcher, ModuleId::START, calls, |id| targets(graph, id))?;
    let places = InModel {
        graph,
        matcher,
        product,
    };
    if !is_declared {
        return Err(places.undeclared().unwrap_or_else(|| places.no_match()));
    }
    places.check_apart()?;
    let vertices = places.product.vertices.iter().zip(&places.product.picked);
    Ok(vertices
        .flat_map(|(&(id, _), picked)| picked.iter().map(move |&target| (id, target)))
        .collect())
}

fn targets<'m>(graph: &CallGraph<'m>, id: ModuleId) -> impl Iterator<Item = Target<'m>> + use<'m> {
    let module = graph.module(id);
    Target::all(module.children.keys(), module.attributes.keys())
}

impl<'m> InModel<'_, 'm> {
    fn module(&self, vertex: usize) -> ModuleId {
        self.product.vertices[vertex].0
    }

    fn place(&self, vertex: usize, target: Target<'_>) -> String {
        self.product.place(vertex, target, self.matcher.prefixes)
    }

    fn undeclared(&self) -> Option<Error> {
        let mut targets = self.product.picked.iter().enumerate();
        let place = targets.find_map(|(vertex, all)| Some(self.place(vertex, *all.first()?)))?;
        let message = format!("the schema does not declare {place}: a wildcard lets it through");
        let hint = "`xsdinfer report` tells why; `content = \"closed\"` on the element with the wildcard declares every name that XSD can";
        Some(fault(self.matcher.rule.path.at, message).with_hint(hint))
    }

    fn no_match(&self) -> Error {
        let path = &self.matcher.rule.path;
        let is_reached = |&step: &usize| self.product.vertices.iter().any(|v| v.1.awaits(step));
        let index = (0..path.value.steps.len()).rfind(is_reached).unwrap_or(0);
        let message = format!("`{}` matches nothing in the samples", path.value.text);
        fault(path.at, message).with_hint(self.way_out(index, &path.value.steps[index]))
    }

    /// A hint for the first step that nothing fits.
    fn way_out(&self, index: usize, step: &Step) -> String {
        let mut possible = BTreeMap::new();
        let mut elsewhere = None;
        for (vertex, &(id, state)) in self.product.vertices.iter().enumerate() {
            for target in targets(self.graph, id) {
                match target.step(self.matcher.prefixes) {
                    Some((name, text)) if state.awaits(index) => {
                        _ = possible.insert(text, name.local())
                    }
                    Some((_, text)) if text == step.text && elsewhere.is_none() => {
                        elsewhere = Some(self.place(vertex, target));
                    }
                    _ => {}
                }
            }
        }
        let wanted = &step.text;
        let namesake = (possible.iter()).find(|(_, local)| step.local.as_deref() == Some(local));
        let namesake = namesake.map(|(text, _)| text);
        if namesake == Some(wanted) {
            return format!(
                "[namespaces] binds the prefix of `{wanted}` to another namespace than the samples do"
            );
        }
        if let (None, Some(place)) = (namesake, elsewhere) {
            return format!("`{wanted}` stands at {place}");
        }
        if let Some(text) = namesake.or_else(|| nearest(wanted, possible.keys())) {
            return format!("for `{wanted}`, did you mean `{text}`?");
        }
        let mut names: Vec<_> = possible.keys().map(String::as_str).collect();
        names.retain(|name| name.starts_with('@') == step.is_attribute);
        if names.len() > NAMES_SHOWN {
            names.splice(NAMES_SHOWN.., ["…"]);
        }
        match names.join(", ").as_str() {
            "" => format!("nothing stands where it has `{wanted}`"),
            names => format!("where it has `{wanted}`, the samples have {names}"),
        }
    }

    fn check_apart(&self) -> Result<(), Error> {
        let picked = &self.product.picked;
        let mut by_module = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for (vertex, targets) in picked.iter().enumerate() {
            let kinds = by_module.entry(self.module(vertex)).or_default();
            kinds.entry(targets).or_default().push(vertex);
        }
        let mut pairs = Vec::new();
        for kinds in by_module.values() {
            for (skipped, ours) in (1..).zip(kinds.values()) {
                let theirs = kinds.values().skip(skipped).flatten();
                let both = theirs.flat_map(|&b| ours.iter().map(move |&a| (a, b)));
                pairs.extend(both.take(MAX_PAIRS - pairs.len()));
            }
        }
        let lacks = |a: usize, b: usize| {
            let target = *picked[a].iter().find(|t| !picked[b].contains(t))?;
            Some((self.place(a, target), self.place(b, target)))
        };
        let example = |&(a, b): &_| lacks(a, b).or_else(|| lacks(b, a));
        let Some((one, other)) = pairs.first().and_then(example) else {
            return Ok(());
        };
        let path = &self.matcher.rule.path;
        let everywhere = format!("pick both with {}", self.wider_path());
        let hint = match self.remedy(pairs) {
            Remedy::Ancestors(l) => {
                format!("learn from the documents with -l {l}, or {everywhere}")
            }
            Remedy::NamedType(name) => format!(
                "no -l helps, since the xsi:type {} has one definition wherever it stands; {everywhere}",
                self.matcher.prefixes.spelled(name)
            ),
            Remedy::Unknown => format!("no -l is sure to help; {everywhere}"),
        };
        let l = self.graph.model.locality.l;
        let message = format!("with -l {l}, the model cannot tell {one} from {other}");
        Err(fault(path.at, message).with_hint(hint))
    }

    /// The longest end of the path that the modules which it picks can tell.
    fn wider_path(&self) -> String {
        let rule = self.matcher.rule;
        let steps = &rule.path.value.steps;
        let picked = &self.product.picked;
        let picking = (0..picked.len()).filter(|&vertex| !picked[vertex].is_empty());
        let elements = |vertex| {
            let labels = self.graph.ancestry(self.module(vertex)).0.iter();
            labels.filter(|l| matches!(l, Label::Element(_))).count()
        };
        let member = usize::from(rule.path.value.picks_attributes() || !rule.changes_type());
        let known = picking.map(elements).min().unwrap_or(0) + member;
        let start = steps.iter().rposition(|s| s.at_any_depth).unwrap_or(0);
        let end = &steps[start.max(steps.len().saturating_sub(known))..];
        let texts: Vec<_> = end.iter().map(|step| step.text.as_str()).collect();
        match texts.is_empty() {
            true => "a wider path".to_owned(),
            false => format!("//{}", texts.join("/")),
        }
    }

    /// Climbs from each pair of confused places for as long as their ancestors have the same names.
    fn remedy(&self, mut pairs: Vec<(usize, usize)>) -> Remedy<'m> {
        let mut parents = vec![BTreeSet::new(); self.product.picked.len()];
        for &(caller, _, called) in &self.product.edges {
            parents[called].insert(caller);
        }
        let label = |vertex| self.graph.label(self.module(vertex));
        let mut compared = pairs.len();
        for l in 2..=Locality::MAX {
            let mut above = BTreeSet::new();
            for (a, b) in pairs {
                if let Some(Label::Type(name)) = label(a) {
                    return Remedy::NamedType(name);
                }
                compared += parents[a].len() * parents[b].len();
                if compared >= MAX_PAIRS {
                    return Remedy::Unknown;
                }
                let both =
                    (parents[a].iter()).flat_map(|&a| parents[b].iter().map(move |&b| (a, b)));
                above.extend(both.filter(|&(a, b)| label(a) == label(b)));
            }
            if above.is_empty() {
                return Remedy::Ancestors(l);
            }
            pairs = above.into_iter().collect();
        }
        Remedy::Unknown
    }
}
