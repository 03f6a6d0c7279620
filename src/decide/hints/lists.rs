//! What the name of an element says about the number of its children.

use super::plurals::{is_english_plural, is_foreign_plural, is_plural_of, stem};
use super::table::{ITEM_LISTS, ITEMS, LIST_ENDINGS, LISTS};
use super::{is_listed, words};

/// Whether `parent` is named as a list of `child`. Less is asked of an only child.
pub fn names_list_of(parent: &str, child: &str, is_only_child: bool) -> bool {
    let (parent, child) = (words(parent), words(child));
    let (Some(last), Some(noun)) = (parent.last(), child.last()) else {
        return false;
    };
    let (outer, inner) = (parent.concat(), child.concat());
    if outer == inner {
        return false;
    }
    // `TagList`, `ArrayOfLine`, `ListaProdotti`; but `ListPrice` is a price.
    let is_collection = is_listed(LISTS, last)
        || LIST_ENDINGS
            .split_whitespace()
            .any(|end| last.ends_with(end))
        || matches!(&parent[..], [first, of, _, ..] if is_listed(LISTS, first) && of == "of");
    let is_of_child = outer.contains(&inner);
    if is_plural_of(&outer, &inner)
        || (is_collection && is_of_child && child.len() + 1 == parent.len())
    {
        return true;
    }
    let starts_as_list = parent.len() > 1 && is_listed(LISTS, &parent[0]);
    is_only_child
        && (is_collection
            || is_listed(ITEMS, &inner)
            || is_listed(ITEM_LISTS, last)
            || (starts_as_list && outer.contains(stem(noun)))
            || (parent.iter()).any(|plural| {
                (child.iter()).any(|word| is_plural_of(plural, word))
                    || is_foreign_plural(plural, noun)
            }))
}

/// Whether a name says that it holds several things, whatever they are.
pub fn is_plural(name: &str) -> bool {
    (words(name).last()).is_some_and(|last| is_listed(LISTS, last) || is_english_plural(last))
}

#[cfg(test)]
mod tests {
    use super::{is_plural, names_list_of};

    fn holds(pairs: &str, is_only_child: bool, expected: bool) {
        for pair in pairs.split_whitespace() {
            let (parent, child) = pair.split_once('/').unwrap();
            assert_eq!(
                names_list_of(parent, child, is_only_child),
                expected,
                "{pair}"
            );
        }
    }

    #[test]
    fn a_list_is_named_after_its_item() {
        let beside_others = "addresses/address TagList/Tag ORDER_LINES/ORDER_LINE people/person
            categories/category children/child indices/index line-set/line";
        holds(beside_others, false, true);
        let alone = "ArrayOfLine/Line ArrayOfString/string items/product shippingAddresses/address tags/item
            addresses/postalAddress Rechnungen/Rechnung prodotti/prodotto Товары/Товар Bücher/Buch
            Artikelliste/Artikel ListaProdotti/Prodotto 商品列表/商品 ListOfParts/Part produkty/produkt
            ЗначенияСвойств/Значение";
        holds(alone, true, true);
    }

    #[test]
    fn every_way_to_form_an_english_plural_is_known() {
        let pairs = "boxes/box quizzes/quiz analyses/analysis shelves/shelf criteria/criterion
            schemata/schema genera/genus radii/radius vertebrae/vertebra women/woman oxen/ox
            children/child mice/mouse people/person feet/foot teeth/tooth geese/goose
            cherubim/cherub matrices/matrix apis/api taxis/taxi menus/menu skus/sku axes/axis
            statuses/status";
        holds(pairs, false, true);
        for pair in pairs.split_whitespace() {
            let (plural, singular) = pair.split_once('/').unwrap();
            assert!(is_plural(plural) && !is_plural(singular), "{pair}");
        }
    }

    #[test]
    fn other_wrappers_are_no_lists() {
        let alone = "payer/name user/use status/code address/street ListPrice/Amount Cube/Cube
            series/series analyst/name details/note line1/line";
        holds(alone, true, false);
        holds(
            "addresses/count TagList/Owner items/itemCount",
            false,
            false,
        );
    }
}
