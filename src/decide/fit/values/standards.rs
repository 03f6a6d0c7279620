//! Codes for countries, currencies and languages. Their lists are open, so they get their shape.
//!
//! The name tells them, or else the values do, in a feed of any language.

use super::thresholds::*;
use super::{Sample, patterned};
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::hints::Hint;
use crate::language::datatype::Builtin;
use crate::language::format::CURRENCIES;
use crate::language::shape::{Kinds, Part};

/// Only the commonest, since most pairs of letters are some country or language.
const COUNTRIES: &str = "AE|AR|AT|AU|BE|BG|BR|BY|CA|CH|CL|CN|CO|CZ|DE|DK|EE|EG|ES|FI|FR|GB|GR|HK|\
    HR|HU|ID|IE|IL|IN|IT|JP|KR|KZ|LT|LU|LV|MX|MY|NL|NO|NZ|PH|PL|PT|RO|RS|RU|SA|SE|SG|SI|SK|TH|TR|\
    TW|UA|UK|US|VN|ZA";
const LANGUAGES: &str = "ar|bg|ca|cs|da|de|el|en|es|et|fa|fi|fr|he|hi|hr|hu|it|ja|ko|la|lt|lv|nb|\
    nl|no|pl|pt|ro|ru|sk|sl|sr|sv|th|tr|uk|vi|zh";

/// The names that feeds use most, whatever their language. Most of a vocabulary must be among them.
const COUNTRY_NAMES: &str = "Australia|Austria|Belgium|Brazil|Canada|China|Czech Republic|Denmark|\
    Deutschland|España|Finland|France|Germany|Greece|Hungary|India|Ireland|Italia|Italy|Japan|\
    Mexico|Nederland|Netherlands|New Zealand|Norway|Österreich|Poland|Polska|Portugal|Russia|\
    Schweiz|South Africa|Spain|Sverige|Sweden|Switzerland|Taiwan|Turkey|UK|Ukraine|\
    United Kingdom|United States|USA|Vietnam";
const LANGUAGE_NAMES: &str = "Arabic|Chinese|Deutsch|Dutch|English|Español|Français|French|German|\
    Italian|Italiano|Japanese|Korean|Polish|Portuguese|Russian|Spanish|Swedish";
const WEEKDAYS: &str = "Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday";
const MONTHS: &str =
    "January|February|March|April|May|June|July|August|September|October|November|December";

/// Whether the words name some countries, languages, weekdays or months, so that others will come.
pub fn are_part_of_list(words: &[&str]) -> bool {
    let is_part = |list: &str| {
        let is_listed = |word: &&&str| {
            let spells = |name: &str| name.eq_ignore_ascii_case(word);
            let is_short_for = |name: &str| name.get(..3).is_some_and(spells);
            list.split('|').any(|it| spells(it) || is_short_for(it))
        };
        2 * words.iter().filter(is_listed).count() > words.len()
            && words.len() < list.split('|').count()
    };
    [COUNTRY_NAMES, LANGUAGE_NAMES, WEEKDAYS, MONTHS]
        .into_iter()
        .any(is_part)
}

/// The open set that the values come from, by their name or by themselves.
pub fn open_set(sample: &Sample<'_>) -> Option<Hint> {
    let by_values = || {
        let words = sample.values.distinct.as_ref()?;
        // `en-GB` is a language too.
        let is_in = |list: &str, word: &str| {
            let start = word.split(['-', '_']).next().filter(|_| word.len() <= 5);
            list.split('|').any(|code| Some(code) == start)
        };
        let lists = [
            (COUNTRIES, Hint::Country, 2),
            (CURRENCIES, Hint::Currency, 1),
            (LANGUAGES, Hint::Language, 2),
        ];
        let holds_all = |&(list, _, least): &(&str, Hint, usize)| {
            words.len() >= least && words.keys().all(|word| is_in(list, word))
        };
        lists.into_iter().find(holds_all).map(|(_, set, _)| set)
    };
    (sample.hint.filter(|hint| hint.is_open_set())).or_else(by_values)
}

pub fn code(sample: &Sample<'_>) -> Option<Value> {
    let set = open_set(sample).filter(|_| sample.evidence >= DIGITS_EVIDENCE)?;
    let capitals = |count: u8, name, what: &str, example: &str| {
        let [(shape, _)] = &sample.values.shapes()?[..] else {
            return None;
        };
        let [Part::Field(field)] = &shape.parts[..] else {
            return None;
        };
        let run = field.whole;
        let fits =
            run.kinds - Kinds::NOT_HEX == Kinds::UPPER && (run.least, run.most) == (count, count);
        let meaning = format!("the code of any {what}, such as {example}");
        let expected = format!("a {what} code like {example}");
        fits.then(|| patterned(&format!("[A-Z]{{{count}}}"), Some(name), &meaning, expected))
    };
    let member = match set {
        Hint::Country => capitals(2, "CountryCode", "country", "DE")
            .or_else(|| capitals(3, "LongCountryCode", "country", "DEU"))?,
        Hint::Currency => capitals(3, "CurrencyCode", "currency", "EUR")?,
        Hint::Language if are_language_tags(sample) => Builtin::Language.into(),
        _ => return None,
    };
    let by_name = sample.hint.filter(|&hint| hint == set);
    Some(Value::of(vec![member], ValueReason::StandardCode).because_of(by_name))
}

/// `xs:language` also takes `English`, and then would refuse `Portuguese`.
fn are_language_tags(sample: &Sample<'_>) -> bool {
    let starts_short =
        |parts: &[Part]| matches!(parts, [Part::Field(first), ..] if first.whole.most <= 3);
    let shapes = sample.values.shapes();
    super::admits_all(Builtin::Language, sample.values)
        && shapes.is_some_and(|shapes| shapes.iter().all(|(shape, _)| starts_short(&shape.parts)))
}
