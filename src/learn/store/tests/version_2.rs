//! A version 2 file must open whole in every release, and add up with what is learned today.

use std::collections::BTreeSet;

use crate::language::format::Format;
use crate::learn::model::{Form, Model, Order, Spread, Values};
use crate::learn::store::{load, save};

/// What the release that brought version 2 learned from `DOCUMENT`, never to be written again.
const VERSION_2: &str = include_str!("../../../../tests/frozen/version-2.model");
const DOCUMENT: &str = include_str!("../../../../tests/frozen/version-2.xml");

fn frozen() -> Model {
    load("m", VERSION_2.as_bytes()).unwrap()
}

fn text<'m>(model: &'m Model, local: &str) -> &'m Values {
    let mut modules = model.modules.iter();
    let found = modules.find(|(path, _)| path.label().is_some_and(|it| it.name().local() == local));
    &found.unwrap().1.text
}

#[test]
fn nothing_is_lost_between_loading_and_saving() {
    assert_eq!(String::from_utf8(save(&frozen())).unwrap(), VERSION_2);
    let added = "spread sketch order groups formats placeholder shape alphabet at nth constant \
                 lengths numbers unread";
    for field in added.split(' ') {
        assert!(VERSION_2.contains(&format!("\"{field}\":")), "{field}");
    }
}

/// Else hashes, shapes or groups of old and new documents would be mixed as if they were alike.
#[test]
fn its_document_is_still_learned_as_it_was() {
    let mut learner = crate::Learner::with_reading(&crate::Reading::new().recover(true));
    learner.learn("version-2.xml", DOCUMENT.as_bytes()).unwrap();
    assert_eq!(
        load("m", &learner.finish().to_bytes()[..]).unwrap(),
        frozen()
    );
}

#[test]
fn the_facts_about_values_keep_their_meaning() {
    let model = frozen();
    let price = text(&model, "price");
    let measures = price.measures().unwrap();
    let (least, greatest) = measures.numbers.unwrap();
    assert_eq!((least.value.0, greatest.value.0), (-17.25, 1e300));
    assert_eq!(least.first.unwrap().to_string(), "version-2.xml:4");
    assert_eq!(
        (measures.shortest, measures.longest.value, measures.width),
        (4, 7, 8)
    );
    let (rises, falls, repeats) = (2, 2, 1);
    assert_eq!(
        price.order,
        Some(Order {
            rises,
            falls,
            repeats
        })
    );

    let variety = text(&model, "note").variety().unwrap();
    assert_eq!((variety.distinct, variety.once), (3, 2));
    let signs = text(&model, "tag").alphabet().unwrap().signs();
    assert!(signs.eq(*b"."));

    let attribute = |local| {
        let mut all = model.modules.values().flat_map(|module| &module.attributes);
        all.find(|(name, _)| name.local() == local).unwrap().1
    };
    let (runs, first, last) = (1, 3, 3);
    assert_eq!(attribute("sale").spread, Some(Spread { runs, first, last }));
    let added = &attribute("added").values;
    assert_eq!(added.placeholders()[0].0, "N/A");
    let formats = (added.groups().unwrap().into_iter()).flat_map(|(_, group)| group.formats.iter());
    let formats = BTreeSet::from_iter(formats.map(Format::name));
    assert!(formats.is_superset(&["DayFirstDate", "DayFirstSlashDate", "MonthFirstDate"].into()));
    let ids = attribute("id").values.groups().unwrap();
    let covers =
        |value| (ids.iter()).any(|(_, it)| matches!(&it.form, Form::Shape(s) if s.covers(value)));
    assert!(covers("Z999-1") && !covers("Z9999-1"));
}
