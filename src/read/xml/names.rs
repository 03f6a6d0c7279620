//! Names as written, the namespaces in scope, and the elements that are open.
//!
//! A name is checked once, when first met. After that it is a number, which is predicted from a few
//! of its bytes and remembers the namespace that it last had, so the usual name costs one
//! comparison.

use std::sync::Arc;

use foldhash::HashMap;

use super::block::{Block, first};
use super::chars::{is_name, is_name_start, is_ncname, leading_name_chars, same};
use super::fault::{Fault, shown};
use super::flaw::Tolerance;
use super::{FlawKind, Limits};
use crate::base::name::{Name, XML, XMLNS, XSI};
use crate::base::renames::Renames;

/// The tables start afresh when they have grown by this much, so that memory stays flat when names
/// are data. An entry weighs its text and a fixed share.
const MOST_WEIGHT: usize = 8 << 20;
const ENTRY_WEIGHT: usize = 80;

const FINGERPRINT_BITS: u32 = 12;

/// The dense number of a name as spelled: its prefix, namespace and local part. It holds across
/// documents, until [`Handler::forget_spellings`](super::Handler::forget_spellings).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelling(u32);

impl Spelling {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a [`Spelling`] stands for.
pub(super) struct Spelled {
    pub name: Name,
    pub prefix: Arc<str>,
}

/// The number of a name as written, whatever its prefix is bound to.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct QnameId(u32);

/// The number of a prefix or of a namespace name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(u32);

impl Symbol {
    /// No prefix, or no namespace.
    pub const EMPTY: Self = Self(0);
    const XSI: Self = Self(1);
    const UNBOUND: Self = Self(u32::MAX);
}

pub(super) struct Qname {
    pub text: Arc<str>,
    /// The first bytes of the text and a `>`.
    closed: Block,
    pub prefix: Symbol,
    /// For `xmlns` and `xmlns:p`, the prefix that it declares as an attribute.
    pub declares: Option<Symbol>,
    /// The number of the last tag that had it as an attribute.
    pub last_tag: u64,
    last_namespace: Symbol,
    last_spelling: Spelling,
}

impl Qname {
    pub fn local(&self) -> &str {
        split(&self.text).1
    }

    /// The length of this name and `>`, if `ahead` begins with them.
    #[inline(always)]
    fn closed_in(&self, ahead: &[u8]) -> Option<usize> {
        let length = self.text.len() + 1;
        let is_ahead = match Block::at(ahead).filter(|_| length <= Block::BYTES) {
            Some(block) => block.agreement(self.closed) >= length,
            None => matches!(ahead.strip_prefix(self.text.as_bytes()), Some([b'>', ..])),
        };
        is_ahead.then_some(length)
    }
}

#[derive(Clone, Copy)]
struct Binding {
    prefix: Symbol,
    namespace: Symbol,
    shadowed: Symbol,
    /// How many elements were open around the one that declared it.
    depth: usize,
}

pub(super) struct Names {
    limits: Limits,
    renames: Renames,
    /// For each namespace as written, what it is read as. Empty without renames.
    renamed: HashMap<Symbol, Symbol>,
    qnames: Vec<Qname>,
    qname_ids: HashMap<Arc<str>, QnameId>,
    symbols: Vec<Arc<str>>,
    symbol_ids: HashMap<Arc<str>, Symbol>,
    spellings: HashMap<(QnameId, Symbol), Spelling>,
    /// For each symbol, the namespace that it is bound to as a prefix.
    bound: Vec<Symbol>,
    bindings: Vec<Binding>,
    open: Vec<QnameId>,
    /// For each fingerprint, the last name that had it.
    predictions: Box<[QnameId; 1 << FINGERPRINT_BITS]>,
    weight: usize,
    most_weight: usize,
    /// The spellings that the handler's side has not been told of.
    pub new_spellings: Vec<Spelled>,
}

impl Names {
    pub fn new(limits: Limits, renames: Renames) -> Self {
        let mut names = Self {
            limits,
            renames,
            renamed: HashMap::default(),
            qnames: Vec::new(),
            qname_ids: HashMap::default(),
            symbols: Vec::new(),
            symbol_ids: HashMap::default(),
            spellings: HashMap::default(),
            bound: Vec::new(),
            bindings: Vec::new(),
            open: Vec::new(),
            predictions: Box::new([QnameId::default(); 1 << FINGERPRINT_BITS]),
            weight: 0,
            most_weight: MOST_WEIGHT,
            new_spellings: Vec::new(),
        };
        let [empty, _, xml, namespace] = ["", XSI, "xml", XML].map(|text| names.symbol(text));
        names.bound[empty.0 as usize] = names.read_as("");
        names.bound[xml.0 as usize] = namespace;
        // What every prediction starts as.
        names.insert("x");
        names
    }

    #[inline]
    pub fn get(&self, id: QnameId) -> &Qname {
        &self.qnames[id.0 as usize]
    }

    #[inline]
    pub fn get_mut(&mut self, id: QnameId) -> &mut Qname {
        &mut self.qnames[id.0 as usize]
    }

    /// Checks and numbers a name.
    #[inline(always)]
    pub fn intern(&mut self, text: &str) -> Result<QnameId, Fault> {
        let fingerprint = fingerprint(text.as_bytes());
        let predicted = self.predictions[fingerprint];
        if same(self.get(predicted).text.as_bytes(), text.as_bytes()) {
            return Ok(predicted);
        }
        let id = self.look_up(text)?;
        self.predictions[fingerprint] = id;
        Ok(id)
    }

    /// If `ahead` begins with a short name that was met of late, and then a blank, `/` or `>`, that
    /// name and its length.
    #[inline(always)]
    pub fn known(&self, ahead: &[u8]) -> Option<(QnameId, usize)> {
        let block = Block::at(ahead)?;
        let length = first(block.any_of(*b"/>") | block.up_to(b' '));
        let predicted = self.predictions[fingerprint(&ahead[..length])];
        let name = self.get(predicted);
        let is_whole = (length < Block::BYTES) & (name.text.len() == length);
        (is_whole & (block.agreement(name.closed) >= length)).then_some((predicted, length))
    }

    /// If `ahead` begins with the name of the innermost element and `>`, their length.
    #[inline(always)]
    pub fn innermost_and_closed(&self, ahead: &[u8]) -> Option<usize> {
        self.get(*self.open.last()?).closed_in(ahead)
    }

    #[inline(never)]
    fn look_up(&mut self, text: &str) -> Result<QnameId, Fault> {
        if let Some(&id) = self.qname_ids.get(text) {
            return Ok(id);
        }
        check_qname(text)?;
        if text.len() > self.limits.name_bytes {
            return Err(Fault::new(text, self.limits.name_too_long("a name")));
        }
        Ok(self.insert(text))
    }

    fn insert(&mut self, text: &str) -> QnameId {
        let id = QnameId(next_number(self.qnames.len()));
        let (prefix, local) = split(text);
        let qname = Qname {
            text: text.into(),
            closed: Block::padded(format!("{text}>").as_bytes()),
            prefix: self.symbol(prefix),
            declares: match (prefix, local) {
                ("", "xmlns") => Some(Symbol::EMPTY),
                ("xmlns", declared) => Some(self.symbol(declared)),
                _ => None,
            },
            last_tag: 0,
            last_namespace: Symbol::UNBOUND,
            last_spelling: Spelling::default(),
        };
        self.weight += ENTRY_WEIGHT + text.len();
        self.qname_ids.insert(Arc::clone(&qname.text), id);
        self.qnames.push(qname);
        id
    }

    fn symbol(&mut self, text: &str) -> Symbol {
        if let Some(&symbol) = self.symbol_ids.get(text) {
            return symbol;
        }
        let symbol = Symbol(next_number(self.symbols.len()));
        let text: Arc<str> = text.into();
        self.weight += ENTRY_WEIGHT + text.len();
        self.symbol_ids.insert(Arc::clone(&text), symbol);
        self.symbols.push(text);
        self.bound.push(Symbol::UNBOUND);
        symbol
    }

    /// The symbol of a namespace that is written so.
    fn read_as(&mut self, namespace: &str) -> Symbol {
        let written = self.symbol(namespace);
        if self.renames.is_empty() {
            return written;
        }
        if let Some(&known) = self.renamed.get(&written) {
            return known;
        }
        let new = self.renames.apply(namespace);
        let symbol = new.map_or(written, |new| self.symbol(&new));
        self.renamed.insert(written, symbol);
        symbol
    }

    fn symbol_text(&self, symbol: Symbol) -> &Arc<str> {
        &self.symbols[symbol.0 as usize]
    }

    /// The namespace of the name's prefix, or the default one. `place` is blamed if there is none.
    #[inline]
    pub fn namespace(
        &mut self,
        id: QnameId,
        place: &str,
        tolerance: &mut Tolerance,
    ) -> Result<Symbol, Fault> {
        let prefix = self.get(id).prefix;
        match self.bound[prefix.0 as usize] {
            Symbol::UNBOUND => self.stand_in_namespace(prefix, place, tolerance),
            namespace => Ok(namespace),
        }
    }

    /// Only `xsi` has a meaning that cannot be in doubt. Any other prefix gets a namespace that says
    /// what it is, and that the user can rename.
    #[cold]
    fn stand_in_namespace(
        &mut self,
        prefix: Symbol,
        place: &str,
        tolerance: &mut Tolerance,
    ) -> Result<Symbol, Fault> {
        let prefix = Arc::clone(self.symbol_text(prefix));
        tolerance.allow(undeclared(&prefix, place))?;
        Ok(match &*prefix {
            "xsi" => Symbol::XSI,
            _ => self.read_as(&format!("urn:undeclared:{prefix}")),
        })
    }

    pub fn is_bound_to(&self, prefix: Symbol, namespace: &str) -> bool {
        let written = self.symbol_ids.get(namespace);
        written.map(|it| self.renamed.get(it).unwrap_or(it)) == Some(&self.bound[prefix.0 as usize])
    }

    /// Reads a value as a QName, if it is one and its prefix is declared.
    pub fn resolve(&mut self, value: &str) -> Option<Spelling> {
        let id = self.intern(value).ok()?;
        let namespace = self.bound[self.get(id).prefix.0 as usize];
        (namespace != Symbol::UNBOUND).then(|| self.spelling(id, namespace))
    }

    pub fn is_xsi_type(&self, id: QnameId, namespace: Symbol) -> bool {
        namespace == Symbol::XSI && self.get(id).local() == "type"
    }

    #[inline(always)]
    pub fn spelling(&mut self, id: QnameId, namespace: Symbol) -> Spelling {
        if self.get(id).last_namespace != namespace {
            self.respell(id, namespace);
        }
        self.get(id).last_spelling
    }

    #[inline(never)]
    fn respell(&mut self, id: QnameId, namespace: Symbol) {
        let fresh = Spelling(next_number(self.spellings.len()));
        let spelling = *self.spellings.entry((id, namespace)).or_insert(fresh);
        if spelling == fresh {
            let qname = self.get(id);
            let spelled = Spelled {
                name: Name::new(Arc::clone(self.symbol_text(namespace)), qname.local()),
                prefix: Arc::clone(self.symbol_text(qname.prefix)),
            };
            self.weight += ENTRY_WEIGHT + spelled.name.local().len();
            self.new_spellings.push(spelled);
        }
        let qname = self.get_mut(id);
        (qname.last_namespace, qname.last_spelling) = (namespace, spelling);
    }

    /// Binds `prefix` for the element that is about to be opened.
    pub fn declare(
        &mut self,
        prefix: Symbol,
        namespace: &str,
        place: &str,
        xml_1_1: bool,
    ) -> Result<(), Fault> {
        let objection = match (&**self.symbol_text(prefix), namespace) {
            ("xml", XML) => return Ok(()),
            ("xml", _) => "the prefix `xml` cannot be bound to another namespace",
            ("xmlns", _) => "the prefix `xmlns` cannot be declared",
            (_, XML | XMLNS) => "this namespace is reserved, and cannot be declared",
            (_, "") if prefix != Symbol::EMPTY && xml_1_1 => {
                self.bind(prefix, Symbol::UNBOUND, self.open.len());
                return Ok(());
            }
            (_, "") if prefix != Symbol::EMPTY => "a prefix cannot be bound to an empty namespace",
            _ if namespace.len() > self.limits.name_bytes => {
                let error = self.limits.name_too_long("a namespace name");
                return Err(Fault::new(place, error));
            }
            _ => {
                let namespace = self.read_as(namespace);
                self.bind(prefix, namespace, self.open.len());
                return Ok(());
            }
        };
        Err(Fault::malformed(place, objection))
    }

    fn bind(&mut self, prefix: Symbol, namespace: Symbol, depth: usize) {
        let shadowed = std::mem::replace(&mut self.bound[prefix.0 as usize], namespace);
        self.bindings.push(Binding {
            prefix,
            namespace,
            shadowed,
            depth,
        });
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The names of the open elements, from the root inward.
    pub fn open_names(&self) -> impl Iterator<Item = &str> {
        self.open.iter().map(|&id| &*self.get(id).text)
    }

    #[inline]
    pub fn innermost(&self) -> Option<&str> {
        self.open.last().map(|&id| &*self.get(id).text)
    }

    #[inline]
    pub fn open(&mut self, id: QnameId) {
        self.open.push(id);
    }

    #[inline]
    pub fn close(&mut self) {
        self.open.pop();
        self.unbind();
    }

    pub fn close_all(&mut self) {
        self.open.clear();
        self.unbind();
    }

    #[inline]
    fn unbind(&mut self) {
        let depth = self.open.len();
        while let Some(binding) = self.bindings.pop_if(|binding| binding.depth >= depth) {
            self.bound[binding.prefix.0 as usize] = binding.shadowed;
        }
    }

    /// Fresh tables, in which the outermost `depth` of the open elements are open.
    pub fn scope(&self, depth: usize) -> Names {
        let mut names = Self::new(self.limits.clone(), self.renames.clone());
        for name in self.open_names().take(depth) {
            let id = names.intern(name).expect("an open name has been checked");
            names.open.push(id);
        }
        for binding in self.bindings.iter().filter(|it| it.depth < depth) {
            let prefix = names.symbol(self.symbol_text(binding.prefix));
            let namespace = match binding.namespace {
                Symbol::UNBOUND => Symbol::UNBOUND,
                namespace => names.symbol(self.symbol_text(namespace)),
            };
            names.bind(prefix, namespace, binding.depth);
        }
        names
    }

    /// Whether the open elements of both have declared the same namespaces.
    pub fn has_scope_of(&self, other: &Names) -> bool {
        self.declarations().eq(other.declarations())
    }

    fn declarations(&self) -> impl Iterator<Item = [Option<&Arc<str>>; 2]> {
        let text = |symbol: Symbol| self.symbols.get(symbol.0 as usize);
        (self.bindings.iter()).map(move |it| [it.prefix, it.namespace].map(text))
    }

    /// If the tables have grown too large, keeps only what is in scope and returns true.
    pub fn forget_if_crowded(&mut self) -> bool {
        if self.weight <= self.most_weight {
            return false;
        }
        *self = self.scope(self.depth());
        // Room in proportion to what was kept, or a deep scope would be copied over and over.
        let in_scope = self.weight + ENTRY_WEIGHT * (self.open.len() + self.bindings.len());
        self.most_weight += 2 * in_scope;
        true
    }
}

/// Tells most names of a vocabulary apart by their length and four of their bytes, in a few
/// instructions and without a loop. Two that it confuses only cost a look in the hash table.
#[inline(always)]
fn fingerprint(name: &[u8]) -> usize {
    let length = name.len();
    let Some(&last) = name.last() else { return 0 };
    let sample = [
        name[0],
        name[length / 2],
        name[length - 1 - length / 4],
        last,
    ];
    let mixed = (u64::from(u32::from_le_bytes(sample)) << 8) + length as u64;
    (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - FINGERPRINT_BITS)) as usize
}

fn next_number(count: usize) -> u32 {
    u32::try_from(count).expect("the tables start afresh long before they hold 2^32 entries")
}

/// The prefix, which may be empty, and the local part.
fn split(qname: &str) -> (&str, &str) {
    qname.split_once(':').unwrap_or(("", qname))
}

fn check_qname(text: &str) -> Result<(), Fault> {
    let refuse = |place| Fault::malformed(place, format!("`{}` is not a valid name", shown(text)));
    match text.split_once(':') {
        _ if !text.starts_with(is_name_start) => Err(refuse(text)),
        _ if !is_name(text) => Err(refuse(&text[leading_name_chars(text).len()..])),
        Some((prefix, local)) if prefix.is_empty() || !is_ncname(local) => Err(refuse(text)
            .with_hint("a name has at most one colon, between a prefix and a local name")),
        _ => Ok(()),
    }
}

#[cold]
fn undeclared(prefix: &str, place: &str) -> Fault {
    if prefix == "xmlns" {
        return Fault::malformed(place, "an element cannot have the prefix `xmlns`");
    }
    let prefix = shown(prefix);
    let hint = format!("add xmlns:{prefix}=\"…\" to this element or to one around it");
    Fault::malformed(place, format!("the prefix `{prefix}` is not declared"))
        .with_hint(hint)
        .of_kind(FlawKind::UndeclaredPrefix)
}
