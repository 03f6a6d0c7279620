//! The namespaces that are read as others, and a record of which were met.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::diagnostic::{Error, ErrorKind, Warning};
use super::name::{XML, XMLNS, XS, XSI, is_char};
use super::words::and_more;

/// These mean something to every reader, so they neither get nor give a name.
const RESERVED: [&str; 4] = [XML, XMLNS, XS, XSI];
/// Input can make up namespaces without end, so only the least of them are remembered.
const MOST_REMEMBERED: usize = 1_000;
const MOST_NAMED: usize = 5;

/// Namespaces to be read as if they had another name, as `--rename-namespace` gives them. It
/// remembers what it has renamed, and its clones share that memory.
///
/// ```
/// use xsdinfer::{Learner, Reading, Renames};
///
/// let renames = Renames::new([("urn:os:*:ports", "urn:os:22:ports")])?;
/// let mut learner = Learner::with_reading(&Reading::new().rename_namespaces(&renames));
/// learner.learn("old.xml", "<ports xmlns='urn:os:18:ports'/>".as_bytes())?;
///
/// assert_eq!(renames.report()[0].message(), "read the namespace urn:os:18:ports as urn:os:22:ports");
/// # Ok::<(), xsdinfer::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Renames(Arc<[Rename]>);

#[derive(Debug)]
struct Rename {
    old: String,
    new: String,
    /// The namespaces that it has matched.
    met: Mutex<BTreeSet<String>>,
}

impl Renames {
    /// Pairs of an old and a new name, of which the first that matches a namespace counts. In the
    /// old name, `*` stands for any text. If both end in `*`, that text is kept. An empty name is
    /// no namespace. The namespaces of XML and XSD themselves are never renamed.
    pub fn new(
        pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Result<Self, Error> {
        let rename = |(old, new): (_, _)| Rename::new(Into::into(old), Into::into(new));
        let renames: Result<_, _> = pairs.into_iter().map(rename).collect();
        renames.map(Self)
    }

    /// The same from texts of the form `OLD=NEW`.
    pub fn parse(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let renames: Result<_, _> = texts.into_iter().map(|it| it.as_ref().parse()).collect();
        renames.map(Self)
    }

    /// What has been renamed so far, and which pairs have matched nothing, for the user.
    pub fn report(&self) -> Vec<Warning> {
        let lines = self.0.iter().flat_map(Rename::report);
        lines.map(Warning::new).collect()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The new name, if it is another.
    pub(crate) fn apply(&self, namespace: &str) -> Option<String> {
        let mut renames = self.0.iter().filter(|_| !RESERVED.contains(&namespace));
        let (rename, new) = renames.find_map(|it| Some((it, it.renamed(namespace)?)))?;
        let mut met = rename.met();
        if met.insert(namespace.to_owned()) && met.len() > MOST_REMEMBERED {
            met.pop_last();
        }
        (new != namespace).then_some(new)
    }
}

impl Rename {
    fn new(old: String, new: String) -> Result<Self, Error> {
        let refusal = |why: String| Err(Error::new(ErrorKind::Usage, why));
        if let Some(name) = [&old, &new]
            .into_iter()
            .find(|it| RESERVED.contains(&it.as_str()))
        {
            return refusal(format!(
                "the namespace {name} is reserved, and takes no part in renaming"
            ));
        }
        if new.contains(|c: char| !is_char(c) || c.is_ascii_whitespace()) {
            return refusal(format!(
                "the new namespace \"{new}\" holds a blank or a control character"
            ));
        }
        let met = Mutex::default();
        Ok(Self { old, new, met })
    }

    fn met(&self) -> MutexGuard<'_, BTreeSet<String>> {
        self.met.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Each `*` but the last takes as little as it can. None matches the lack of a namespace.
    fn renamed(&self, namespace: &str) -> Option<String> {
        let Some((head, tail)) = self.old.rsplit_once('*') else {
            return (self.old == namespace).then(|| self.new.clone());
        };
        let mut literals = head.split('*');
        let mut rest = namespace
            .strip_prefix(literals.next()?)?
            .strip_suffix(tail)?;
        for literal in literals {
            rest = rest.split_once(literal)?.1;
        }
        let new = match self.new.strip_suffix('*').filter(|_| tail.is_empty()) {
            Some(start) => format!("{start}{rest}"),
            None => self.new.clone(),
        };
        (!namespace.is_empty() && !RESERVED.contains(&&*new)).then_some(new)
    }

    fn report(&self) -> Vec<String> {
        let met = self.met();
        if met.is_empty() {
            return vec![match &*self.old {
                "" => "every element has a namespace, so none was given one".to_owned(),
                old => format!("no namespace was renamed for {old}, as none matches it"),
            }];
        }
        let mut olds = BTreeMap::<_, Vec<_>>::new();
        for old in met.iter() {
            if let Some(new) = self.renamed(old).filter(|new| new != old) {
                olds.entry(new).or_default().push(shown(old).to_owned());
            }
        }
        let line = |(new, olds): (String, Vec<String>)| {
            let named = &olds[..olds.len().min(MOST_NAMED)];
            let all = and_more(named, (olds.len() - named.len()) as u64);
            let plural = if olds.len() > 1 { "s" } else { "" };
            format!("read the namespace{plural} {all} as {}", shown(&new))
        };
        let mut lines = Vec::from_iter(olds.into_iter().map(line));
        if met.len() == MOST_REMEMBERED {
            lines.push(format!(
                "{} may have matched more namespaces than these",
                self.old
            ));
        }
        lines
    }
}

fn shown(namespace: &str) -> &str {
    if namespace.is_empty() {
        "(none)"
    } else {
        namespace
    }
}

/// A namespace may itself hold `=`. Then the two are parted where a URI's scheme follows.
impl FromStr for Rename {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let splits = (text.match_indices('=')).map(|(at, _)| (&text[..at], &text[at + 1..]));
        let mut splits = Vec::from_iter(splits);
        if splits.len() > 1 {
            splits.retain(|(_, new)| {
                let is_scheme = |word: &str| word.bytes().all(|byte| byte.is_ascii_alphabetic());
                new.is_empty() || new.split_once(':').is_some_and(|(word, _)| is_scheme(word))
            });
        }
        match splits[..] {
            [(old, new)] => Self::new(old.to_owned(), new.to_owned()),
            _ => Err(Error::new(
                ErrorKind::Usage,
                format!("cannot tell the old namespace from the new one in \"{text}\""),
            )
            .with_hint(
                "write OLD=NEW, as in 'http://example.net/*/ports=http://example.net/2/ports'",
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_match_counts_and_is_not_renamed_again() {
        let renames = Renames::parse([
            "urn:os:*:ports=urn:os:*:ports",
            "urn:os:*:*=urn:os:9:*",
            "https://*=http://*",
            "http://a?v=1=http://a?v=2",
            "ab*ba=urn:overlap",
            "*=urn:rest",
        ]);
        let renames = renames.unwrap();
        for (old, new) in [
            ("urn:os:1:ports", Some("urn:os:*:ports")),
            ("urn:os:1:a:b", Some("urn:os:9:a:b")),
            ("urn:os:9:a", None),
            ("https://a?v=1", Some("http://a?v=1")),
            ("http://a?v=1", Some("http://a?v=2")),
            ("aba", Some("urn:rest")),
            ("", None),
            (XSI, None),
        ] {
            assert_eq!(renames.apply(old).as_deref(), new, "{old}");
        }
    }

    #[test]
    fn what_cannot_be_meant_is_refused() {
        for text in [
            "urn:a",
            "a=b=c",
            "urn:a=urn: b",
            &format!("urn:a={XSI}"),
            &format!("{XML}="),
        ] {
            assert!(Renames::parse([text]).is_err(), "{text}");
        }
    }
}
