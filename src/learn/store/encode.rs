//! From a model to the bytes of its file.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::format::{self, File, Index};
use super::groups;
use crate::base::name::Name;
use crate::base::numbering::Numbering;
use crate::language::datatype::TypeSet;
use crate::learn::model::{
    Ancestry, Attribute, Child, Class, Label, Model, Module, Place, Spread, Step, Tally, Values,
};

/// The model's file. Equal models give equal bytes.
pub fn save(model: &Model) -> Vec<u8> {
    write(&encode(model))
}

/// Lays the file out, and closes it with its checksum.
pub(super) fn write(file: &File) -> Vec<u8> {
    #[derive(Serialize)]
    struct Sealed<'f> {
        #[serde(flatten)]
        file: &'f File,
        hash: String,
    }
    let hash = file.checksum();
    let mut bytes = Vec::new();
    let mut serializer = Serializer::with_formatter(&mut bytes, Lines::default());
    (Sealed { file, hash }.serialize(&mut serializer)).expect("memory takes any bytes");
    bytes.push(b'\n');
    bytes
}

/// Compact JSON, with a line for each field of the file and for each module.
#[derive(Default)]
struct Lines {
    depth: usize,
}

impl Formatter for Lines {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(if self.depth == 2 { b"\n{" } else { b"{" })
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        match (first, self.depth) {
            (true, _) => Ok(()),
            (false, 1) => out.write_all(b",\n"),
            (false, _) => out.write_all(b","),
        }
    }
}

fn encode(model: &Model) -> File {
    let mut tables = Tables::default();
    let modules = (model.modules.iter())
        .map(|(ancestry, module)| tables.module(ancestry, module))
        .collect();
    let oddities = (model.oddities.iter())
        .map(|((oddity, name), seen)| {
            let kind = format::oddity_name(*oddity).to_owned();
            (kind, tables.names.number(name), tables.tally(seen))
        })
        .collect();
    let mut namespaces = Numbering::default();
    let names = (tables.names.into_values())
        .map(|name| (namespaces.number(name.namespace()), name.local().to_owned()))
        .collect();
    let prefixes = (model.prefixes.iter())
        .map(|((namespace, prefix), uses)| (namespaces.number(namespace), prefix.clone(), *uses))
        .collect();
    let spelled = |set: TypeSet| set.iter().map(|member| member.name().to_owned()).collect();
    File {
        format: format::FORMAT.to_owned(),
        version: format::VERSION,
        k: model.locality.k,
        l: model.locality.l,
        redacted: model.redacted,
        flat: !model.levels,
        namespaces: namespaces.into_values().map(str::to_owned).collect(),
        names,
        sources: tables.sources.into_values().map(str::to_owned).collect(),
        types: tables.types.into_values().map(spelled).collect(),
        prefixes,
        oddities,
        modules,
        hash: String::new(),
    }
}

/// Numbered by first use, which follows the model's own order.
#[derive(Default)]
struct Tables<'m> {
    names: Numbering<&'m Name>,
    sources: Numbering<&'m str>,
    types: Numbering<TypeSet>,
}

impl<'m> Tables<'m> {
    fn module(&mut self, ancestry: &'m Ancestry, module: &'m Module) -> format::Module {
        let (xsi_type, elements) = match &ancestry.0[..] {
            [Label::Type(name), elements @ ..] => (Some(self.names.number(name)), elements),
            elements => (None, elements),
        };
        format::Module {
            xsi_type,
            path: (elements.iter().map(|label| self.names.number(label.name()))).collect(),
            seen: self.tally(&module.seen),
            nil: module.nil,
            unread: module.unread,
            presumed: module.presumed,
            mixed: self.tally(&module.mixed),
            blank_cdata: module.blank_cdata,
            transitions: (module.transitions.iter())
                .map(|((state, step), transition)| {
                    format::Transition(
                        state.0.iter().map(|step| self.step(step)).collect(),
                        self.step(step),
                        self.tally(&transition.seen),
                        self.greatest(transition.datatypes),
                    )
                })
                .collect(),
            children: (module.children.iter())
                .map(|(name, child)| self.child(name, child))
                .collect(),
            attributes: (module.attributes.iter())
                .map(|(name, attribute)| self.attribute(name, attribute))
                .collect(),
            text: self.values(&module.text),
        }
    }

    fn step(&mut self, step: &'m Step) -> format::Step {
        match step {
            Step::Element(name) => self.names.number(name) as format::Step,
            Step::Text => format::TEXT,
            Step::End => format::END,
        }
    }

    fn greatest(&mut self, closure: TypeSet) -> Option<Index> {
        (!closure.is_empty()).then(|| self.types.number(closure.maximal()))
    }

    fn child(&mut self, name: &'m Name, child: &'m Child) -> format::Child {
        format::Child {
            name: self.names.number(name),
            seen: self.tally(&child.seen),
            present: child.present,
            repeated: self.tally(&child.repeated),
            positions: child.positions,
            xsi_types: (child.xsi_types.iter())
                .map(|(name, seen)| (self.names.number(name), self.tally(seen)))
                .collect(),
            nillable: child.nillable,
            sole: child.sole_document.map(hexadecimal),
            spread: child.spread.map(spread),
        }
    }

    fn attribute(&mut self, name: &'m Name, attribute: &'m Attribute) -> format::Attribute {
        format::Attribute {
            name: self.names.number(name),
            seen: self.tally(&attribute.seen),
            positions: attribute.positions,
            defaulted: attribute.defaulted,
            values: self.values(&attribute.values),
            sole: attribute.sole_document.map(hexadecimal),
            spread: attribute.spread.map(spread),
        }
    }

    fn values(&mut self, values: &'m Values) -> format::Values {
        format::Values {
            classes: values.classes.iter().map(|c| self.class(c)).collect(),
            words: (values.distinct.iter().flatten())
                .map(|(word, seen)| (word.clone(), self.tally(seen)))
                .collect(),
            unlisted: values.distinct.is_none(),
            unknown_entity: values.unknown_entity,
            sketch: values.sketch.as_ref().map(|sketch| {
                let hashes = |again| sketch.hashes().filter(move |entry| entry.1 == again);
                [false, true].map(|again| hashes(again).map(|entry| entry.0).collect())
            }),
            order: (values.order).map(|order| [order.rises, order.falls, order.repeats]),
        }
    }

    fn class(&mut self, class: &'m Class) -> format::ClassRecord {
        let traits = class.traits.iter_names();
        format::ClassRecord {
            types: self.types.number(class.datatypes),
            seen: self.tally(&class.seen),
            digits: class.digits,
            traits: traits.map(|(name, _)| name.to_owned()).collect(),
            first: class.first_value.clone(),
            example: class.example.clone(),
            groups: (class.groups.iter())
                .map(|group| groups::encode(group, |place| self.place(place)))
                .collect(),
        }
    }

    fn tally(&mut self, tally: &'m Tally) -> format::Tally {
        format::Tally(tally.occurrences, tally.documents, self.place(&tally.first))
    }

    fn place(&mut self, place: &'m Option<Place>) -> format::Place {
        (place.as_ref()).map(|place| (self.sources.number(&place.file), place.line))
    }
}

fn spread(spread: Spread) -> [u64; 3] {
    [spread.runs, spread.first, spread.last]
}

fn hexadecimal(fingerprint: u64) -> String {
    format!("{fingerprint:016x}")
}
