//! From the structs of a file to a model. Each fact is checked alone here: its indexes, names,
//! characters and range. How the facts go together is for `check`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::check::{Damage, MAX_COUNT, require};
use super::format::{self, File, Index};
use super::groups;
use crate::base::diagnostic::quoted;
use crate::base::name::Name;
use crate::language::datatype::{self, Datatype, Traits, TypeSet};
use crate::learn::model::sketch::{SKETCH_SIZE, Sketch};
use crate::learn::model::{
    Ancestry, Attribute, Child, Class, Label, Locality, MAX_DISTINCT_VALUES, MAX_VALUE_CHARACTERS,
    Model, Module, Order, Place, Siblings, Spread, Step, Tally, Transition, Values,
};
use crate::read::xml::{is_char, is_ncname};

pub fn decode(file: File) -> Result<Model, Damage> {
    let in_range = |n| (1..=Locality::MAX).contains(&n);
    require(
        in_range(file.k) && in_range(file.l),
        "k or l is out of range",
    )?;
    let namespaces: Vec<Arc<str>> = all(file.namespaces, |text| Ok(characters(text)?.into()))?;
    let tables = Tables {
        names: all(file.names, |(namespace, local)| {
            let name = Name::new(entry(&namespaces, namespace)?, &local);
            known(is_ncname(&local).then_some(name), &local, "XML name")
        })?,
        sources: file.sources.into_iter().map(Arc::from).collect(),
        types: all(file.types, |members| {
            let datatype = |name: &String| known(Datatype::from_name(name), name, "datatype");
            members.iter().map(datatype).collect()
        })?,
        documents: file.modules.first().map_or(0, |start| start.seen.1),
    };
    // Where no element stands in one of its own name, there are no levels to tell apart.
    let nests = |module: &format::Module| matches!(module.path[..], [.., a, b] if a == b);
    let flat = file.flat || (file.version == 1 && file.modules.iter().any(nests));
    Ok(Model {
        levels: !flat,
        locality: Locality {
            k: file.k,
            l: file.l,
        },
        prefixes: keyed(file.prefixes, |(namespace, prefix, uses)| {
            let uses = (prefix.is_empty() || is_ncname(&prefix)).then_some(uses);
            let uses = known(uses, &prefix, "prefix")?;
            Ok(((entry(&namespaces, namespace)?.to_string(), prefix), uses))
        })?,
        oddities: keyed(file.oddities, |(kind, name, seen)| {
            let oddity = (format::ODDITIES.into_iter()).find(|&o| format::oddity_name(o) == kind);
            let key = (known(oddity, &kind, "oddity")?, tables.name(name)?);
            Ok((key, tables.seen(seen)?))
        })?,
        modules: keyed(file.modules.into_iter().enumerate(), |(index, module)| {
            (tables.module(module)).map_err(|flaw| format!("{flaw}, in module {index}"))
        })?,
        redacted: file.redacted,
    })
}

struct Tables {
    names: Vec<Name>,
    sources: Vec<Arc<str>>,
    types: Vec<TypeSet>,
    documents: u64,
}

impl Tables {
    fn module(&self, module: format::Module) -> Result<(Ancestry, Module), Damage> {
        let xsi_type = (module.xsi_type.iter()).map(|&name| self.name(name).map(Label::Type));
        let elements = (module.path.iter()).map(|&name| self.name(name).map(Label::Element));
        let ancestry = Ancestry(xsi_type.chain(elements).collect::<Result<_, _>>()?);
        let module = Module {
            seen: self.tally(module.seen)?,
            nil: module.nil,
            unread: module.unread,
            presumed: module.presumed,
            unfinished: BTreeMap::new(),
            transitions: keyed(module.transitions, |transition| self.transition(transition))?,
            children: keyed(module.children, |child| self.child(child))?,
            attributes: keyed(module.attributes, |attribute| self.attribute(attribute))?,
            text: self.values(module.text)?,
            mixed: self.tally(module.mixed)?,
            blank_cdata: module.blank_cdata,
        };
        Ok((ancestry, module))
    }

    fn transition(
        &self,
        format::Transition(state, step, seen, types): format::Transition,
    ) -> Result<((Siblings, Step), Transition), Damage> {
        let state = Siblings(all(state, |step| self.step(step))?.into());
        let greatest = types.map_or(Ok(TypeSet::EMPTY), |set| entry(&self.types, set))?;
        let transition = Transition {
            seen: self.seen(seen)?,
            datatypes: greatest.inverse_closure(),
        };
        Ok(((state, self.step(step)?), transition))
    }

    fn step(&self, step: format::Step) -> Result<Step, Damage> {
        match (step, Index::try_from(step)) {
            (format::TEXT, _) => Ok(Step::Text),
            (format::END, _) => Ok(Step::End),
            (_, Ok(name)) => self.name(name).map(Step::Element),
            (_, Err(_)) => Err(format!("{step} is no step")),
        }
    }

    fn child(&self, child: format::Child) -> Result<(Name, Child), Damage> {
        let seen = self.seen(child.seen)?;
        let xsi_types = keyed(child.xsi_types, |(name, seen)| {
            Ok((self.name(name)?, self.seen(seen)?))
        })?;
        let bare = (xsi_types.values())
            .try_fold(seen.occurrences, |rest, t| rest.checked_sub(t.occurrences));
        let decoded = Child {
            present: child.present,
            repeated: self.tally(child.repeated)?,
            positions: child.positions,
            bare: bare.ok_or("a child has an xsi:type more often than it occurs")?,
            xsi_types,
            nillable: child.nillable,
            sole_document: fingerprint(child.sole, &seen)?,
            spread: spread(child.spread, child.present)?,
            seen,
        };
        Ok((self.name(child.name)?, decoded))
    }

    fn attribute(&self, attribute: format::Attribute) -> Result<(Name, Attribute), Damage> {
        let seen = self.seen(attribute.seen)?;
        let decoded = Attribute {
            positions: attribute.positions,
            defaulted: attribute.defaulted,
            values: self.values(attribute.values)?,
            sole_document: fingerprint(attribute.sole, &seen)?,
            spread: spread(attribute.spread, seen.occurrences)?,
            seen,
        };
        Ok((self.name(attribute.name)?, decoded))
    }

    fn values(&self, values: format::Values) -> Result<Values, Damage> {
        // The order of datatypes is no part of the format, so classes are sorted here.
        let mut classes = all(values.classes, |class| self.class(class))?;
        classes.sort_by_key(|class| class.datatypes);
        let are_distinct = classes.is_sorted_by(|a, b| a.datatypes < b.datatypes);
        require(are_distinct, "a class is listed twice")?;
        let most = if values.unlisted {
            0
        } else {
            MAX_DISTINCT_VALUES
        };
        require(values.words.len() <= most, "too many words are listed")?;
        let words = keyed(values.words, |(word, seen)| {
            let is_trimmed = !word.is_empty() && datatype::trim(&word) == word;
            require(is_trimmed, "a word is blank or padded")?;
            Ok((value(word, MAX_VALUE_CHARACTERS)?, self.seen(seen)?))
        })?;
        let filled = classes.iter().filter(|class| !class.is_blank());
        let filled = filled.fold(0, |sum, class| class.seen.occurrences.saturating_add(sum));
        let distinct = if values.unlisted { filled } else { 0 };
        Ok(Values {
            sketch: (values.sketch.map(|lists| sketch(lists, distinct))).transpose()?,
            order: values
                .order
                .map(|counts| order(counts, filled))
                .transpose()?,
            classes,
            distinct: (!values.unlisted).then_some(words),
            unknown_entity: values.unknown_entity,
        })
    }

    fn class(&self, class: format::ClassRecord) -> Result<Class, Damage> {
        let datatypes = entry(&self.types, class.types)?;
        let is_minimal = datatypes == datatypes.minimal();
        require(is_minimal, "the datatypes of a class are not minimal")?;
        let traits =
            (class.traits.iter()).map(|name| known(Traits::from_name(name), name, "trait"));
        // A clipped value ends in an ellipsis.
        let sample = |text| value(text, MAX_VALUE_CHARACTERS + 1);
        let seen = self.seen(class.seen)?;
        let filled = if datatypes.is_empty() {
            0
        } else {
            seen.occurrences
        };
        Ok(Class {
            datatypes,
            groups: groups::decode(class.groups, filled, |place| self.place(place))?,
            seen,
            digits: class.digits,
            traits: traits.collect::<Result<_, _>>()?,
            first_value: class.first.map(sample).transpose()?,
            example: class.example.map(sample).transpose()?,
        })
    }

    fn name(&self, index: Index) -> Result<Name, Damage> {
        entry(&self.names, index)
    }

    /// The tally of something that is listed only because it was seen.
    fn seen(&self, tally: format::Tally) -> Result<Tally, Damage> {
        require(tally.0 > 0, "something that never occurs is listed")?;
        self.tally(tally)
    }

    fn tally(&self, tally: format::Tally) -> Result<Tally, Damage> {
        let format::Tally(occurrences, documents, place) = tally;
        require(occurrences <= MAX_COUNT, "a count is too large")?;
        let possible = occurrences.min(1)..=occurrences.min(self.documents);
        require(
            possible.contains(&documents),
            "a count of documents is impossible",
        )?;
        Ok(Tally {
            occurrences,
            documents,
            first: self.place(place)?,
        })
    }

    fn place(&self, place: format::Place) -> Result<Option<Place>, Damage> {
        let find = |(source, line)| entry(&self.sources, source).map(|file| Place { file, line });
        place.map(find).transpose()
    }
}

/// Of a member that so many parents have.
fn spread(spread: format::Spread, present: u64) -> Result<Option<Spread>, Damage> {
    let Some([runs, first, last]) = spread else {
        return Ok(None);
    };
    let is_possible = (1..=present).contains(&runs) && [1, first, last, MAX_COUNT].is_sorted();
    require(is_possible, "a spread is impossible")?;
    Ok(Some(Spread { runs, first, last }))
}

fn order([rises, falls, repeats]: [u64; 3], values: u64) -> Result<Order, Damage> {
    let pairs = rises.saturating_add(falls).saturating_add(repeats);
    require(pairs < values, "an order is impossible")?;
    Ok(Order {
        rises,
        falls,
        repeats,
    })
}

fn sketch([once, again]: [Vec<u32>; 2], values: u64) -> Result<Sketch, Damage> {
    let is_possible = (1..=SKETCH_SIZE).contains(&(once.len() + again.len()))
        && (once.len() + 2 * again.len()) as u64 <= values;
    require(is_possible, "a sketch is impossible")?;
    let once = once.into_iter().map(|hash| (hash, false));
    Ok(once
        .chain(again.into_iter().map(|hash| (hash, true)))
        .collect())
}

fn fingerprint(text: Option<String>, seen: &Tally) -> Result<Option<u64>, Damage> {
    require(
        text.is_none() || seen.documents == 1,
        "a fingerprint is out of place",
    )?;
    let parse = |text: String| known(u64::from_str_radix(&text, 16).ok(), &text, "fingerprint");
    text.map(parse).transpose()
}

pub(super) fn value(text: String, most_characters: usize) -> Result<String, Damage> {
    require(
        text.chars().count() <= most_characters,
        "a value is too long",
    )?;
    characters(text)
}

fn characters(text: String) -> Result<String, Damage> {
    require(
        text.chars().all(is_char),
        "a text holds a character that XML forbids",
    )?;
    Ok(text)
}

pub(super) fn known<T>(meaning: Option<T>, text: &str, kind: &str) -> Result<T, Damage> {
    meaning.ok_or_else(|| format!("{} is no {kind}", quoted(text, MAX_VALUE_CHARACTERS)))
}

fn entry<T: Clone>(table: &[T], index: Index) -> Result<T, Damage> {
    (table.get(index).cloned()).ok_or_else(|| format!("the index {index} is outside its table"))
}

/// Allocates no more than is needed: a model has very many short lists.
pub(super) fn all<T, U>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    decode: impl Fn(T) -> Result<U, Damage>,
) -> Result<Vec<U>, Damage> {
    let items = items.into_iter();
    let mut decoded = Vec::with_capacity(items.len());
    for item in items {
        decoded.push(decode(item)?);
    }
    Ok(decoded)
}

fn keyed<T, K: Ord, V>(
    items: impl IntoIterator<Item = T>,
    decode: impl Fn(T) -> Result<(K, V), Damage>,
) -> Result<BTreeMap<K, V>, Damage> {
    let mut map = BTreeMap::new();
    for item in items {
        let (key, value) = decode(item)?;
        require(map.insert(key, value).is_none(), "an entry is listed twice")?;
    }
    Ok(map)
}
