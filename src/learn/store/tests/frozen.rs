//! A version 1 file that uses every field must open whole, in every release.

use super::{VERSION_1, frozen_model};
use crate::base::name::Name;
use crate::language::datatype::{Traits, TypeSet};
use crate::learn::model::{Ancestry, Label, Locality, Model, Module, Step};
use crate::learn::store::format::ODDITIES;
use crate::learn::store::{load, save};

fn shop(local: &str) -> Name {
    Name::new("urn:example:shop", local)
}

fn module<'m>(model: &'m Model, path: &str) -> &'m Module {
    let labels = path.split('/').map(|local| Label::Element(shop(local)));
    &model.modules[&Ancestry(labels.collect())]
}

#[test]
fn nothing_is_lost_between_loading_and_saving() {
    let saved = String::from_utf8(save(&frozen_model())).unwrap();
    let is_content =
        |line: &&str| !line.starts_with("\"version\"") && !line.starts_with("\"hash\"");
    let content = |text: &str| {
        text.lines()
            .filter(is_content)
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(content(&saved), content(VERSION_1));
}

#[test]
fn the_model_as_a_whole_keeps_its_meaning() {
    let model = frozen_model();
    assert_eq!(model.locality, Locality { k: 2, l: 3 });
    assert_eq!((model.documents(), model.redacted), (3, true));
    assert_eq!(model.prefixes[&("urn:example:pay".into(), "p".into())], 6);
    assert!(model.oddities.keys().map(|key| key.0).eq(ODDITIES));
    let attributes = model.modules.values().flat_map(|m| m.attributes.values());
    let texts = model.modules.values().map(|module| &module.text);
    let traits = texts
        .chain(attributes.map(|a| &a.values))
        .map(|values| values.traits());
    assert_eq!(traits.collect::<Traits>().bits().count_ones(), 17);
}

#[test]
fn children_and_attributes_keep_their_meaning() {
    let model = frozen_model();
    let root = module(&model, "shop");
    let item = &root.children[&shop("item")];
    assert_eq!((item.seen.occurrences, item.seen.documents), (3, 2));
    assert_eq!((item.present, item.repeated.occurrences), (2, 1));
    assert_eq!(item.repeated.first.as_ref().unwrap().to_string(), "a.xml:5");
    assert!(item.sole_document.is_none());

    let payment = &root.children[&Name::new("urn:example:pay", "payment")];
    assert_eq!(
        (payment.bare, payment.xsi_types.len(), payment.positions),
        (1, 2, 4)
    );
    assert!(payment.sole_document.is_some());
    let card = Label::Type(Name::new("urn:example:pay", "Card"));
    assert_eq!(model.modules[&Ancestry(Box::new([card]))].children.len(), 1);

    let item = module(&model, "shop/item");
    assert!(item.children[&shop("price")].nillable);
    let state = &item.attributes[&Name::new("", "state")];
    assert!(state.defaulted);
    assert!(
        state
            .values
            .distinct
            .iter()
            .flatten()
            .map(|w| w.0)
            .eq(["new", "used"])
    );
}

#[test]
fn text_keeps_its_meaning() {
    let model = frozen_model();
    let price = module(&model, "shop/item/price");
    let class = &price.text.classes[0];
    assert_eq!(
        (price.nil, class.digits, class.traits),
        (1, 3, Traits::PADDED)
    );
    assert_eq!(class.datatypes.to_string(), "decimal|NMTOKEN");
    assert_eq!(class.first_value.as_deref(), Some("2.50"));
    assert_eq!(class.example.as_deref(), Some("2.50"));
    let on_text = price
        .transitions
        .iter()
        .filter(|(key, _)| key.1 == Step::Text);
    let allowed: Vec<TypeSet> = on_text.map(|(_, step)| step.datatypes).collect();
    assert_eq!(allowed, [class.datatypes.inverse_closure()]);

    assert!(module(&model, "shop/item/name").text.distinct.is_none());
    assert!(module(&model, "shop/legal").text.unknown_entity);
    assert!(module(&model, "shop/gap").blank_cdata);
    assert_eq!(module(&model, "shop/note").mixed.occurrences, 1);
}

#[test]
fn a_redacted_model_holds_no_value_or_file_name() {
    let mut model = frozen_model();
    model.redact();
    let saved = String::from_utf8(save(&model)).unwrap();
    for field in ["\"first\"", "\"example\"", "\"words\"", ".xml"] {
        assert!(
            VERSION_1.contains(field) && !saved.contains(field),
            "{field}"
        );
    }
    assert_eq!(load("m", saved.as_bytes()).unwrap(), model);
}
