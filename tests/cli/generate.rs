//! Random sets of documents, and random faults in them.
//!
//! A [`Feed`] is a hidden grammar drawn from a seed. It has few names, so that they meet in many
//! contexts, and it mixes all that makes an XSD hard to write.

mod design;
mod tree;

use fastrand::Rng;

use design::{Arrangement, Body, Shape, Slot, Variant, design};
use tree::{Element, Node, text};

const PREFIXES: [&str; 4] = ["", "a:", "b:", "c:"];
const LOCALS: [&str; 8] = ["id", "item", "name", "note", "part", "ref", "size", "when"];
const DEEPEST: usize = 5;

/// Kinds of value, each with a built-in type that takes them all.
const VALUES: [(&str, &[&str]); 15] = [
    ("xs:int", &["0", "1", "7", "42", "-3", "65536"]),
    ("xs:long", &["12345678901", "-987654321012", "5"]),
    ("xs:integer", &["007", "0123", "123456789012345678901"]),
    ("xs:unsignedByte", &["0", "1"]),
    ("xs:decimal", &["1.5", "-0.25", "100", "3.", ".5"]),
    ("xs:double", &["1e3", "-2.5E-4", "INF", "NaN", "0.1"]),
    ("xs:boolean", &["true", "false"]),
    (
        "xs:date",
        &["2024-02-29", "1999-12-31Z", "2001-01-01+05:30"],
    ),
    (
        "xs:dateTime",
        &["2024-01-02T03:04:05", "2000-06-30T23:59:59.5Z"],
    ),
    ("xs:time", &["12:00:00", "00:30:15.25Z"]),
    ("xs:duration", &["P1D", "PT5M", "-P1Y2M"]),
    ("xs:token", &["open", "closed", "held"]),
    ("xs:anyURI", &["https://example.com/a?b=1", "urn:x:y"]),
    ("xs:hexBinary", &["0A1B2C3D4E5F60718293A4B5C6D7E8F9", "ff"]),
    ("xs:string", &["two words", "a &amp; b", "Größe", "x", ""]),
];

/// Values that some validator refuses for a type that they seem to have.
const QUIRKS: [&str; 14] = [
    " 12 ",
    "\n2024-01-01\n",
    " true",
    " open ",
    " ",
    "+5",
    "+INF",
    "1e400",
    "24:00:00",
    "-0044-03-15",
    "12345-01-01T00:00:00",
    "1234567890123456789012345.678",
    "http://example.com/%zz",
    "P99999999999999999999Y",
];

pub struct Feed {
    random: Rng,
    shapes: Vec<Shape>,
    roots: Vec<Slot>,
    quirks: bool,
}

fn pick<T: Clone>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())].clone()
}

impl Feed {
    /// With `quirks`, there are also values about which validators differ.
    pub fn new(seed: u64, quirks: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let (shapes, roots) = design(&mut random);
        Self {
            random,
            shapes,
            roots,
            quirks,
        }
    }

    /// From one document, which is read at face value, to enough for every rule.
    pub fn documents(&mut self) -> Vec<Element> {
        let count = pick(&mut self.random, &[1, 2, 5, 15, 40]);
        let document = |_| {
            let root = pick(&mut self.random, &self.roots);
            self.element(&root, 0, &mut 60)
        };
        (0..count).map(document).collect()
    }

    fn value(&mut self, kinds: &[usize]) -> String {
        let random = &mut self.random;
        if self.quirks && random.f32() < 0.02 {
            return pick(random, &QUIRKS).to_string();
        }
        let values = VALUES[pick(random, kinds)].1;
        pick(random, values).to_string()
    }

    /// `budget` is the number of elements after which none gets children.
    fn element(&mut self, slot: &Slot, depth: usize, budget: &mut usize) -> Element {
        *budget = budget.saturating_sub(1);
        let mut element = Element::named(&slot.name);
        match pick(&mut self.random, &slot.variants) {
            Variant::Bare(shape) => self.fill(&mut element, shape, depth, budget),
            Variant::Named(name, shape) => {
                element.set("xsi:type", &name);
                self.fill(&mut element, shape, depth, budget);
            }
            Variant::AnyType(shape) => {
                element.set("xsi:type", "xs:anyType");
                self.fill(&mut element, shape, depth, budget);
            }
            Variant::Builtin(kind) => {
                let (name, values) = VALUES[kind];
                element.set("xsi:type", name);
                element.say(pick(&mut self.random, values));
            }
        }
        match self.random.u8(..6) {
            0 | 1 if slot.nillable => {
                element.set("xsi:nil", pick(&mut self.random, &["true", "1"]));
                element.content.clear();
            }
            2 if slot.nillable => element.set("xsi:nil", "false"),
            _ => {}
        }
        element
    }

    fn fill(&mut self, element: &mut Element, shape: usize, depth: usize, budget: &mut usize) {
        let shape = self.shapes[shape].clone();
        for field in &shape.attributes {
            if self.random.f32() < field.chance {
                element.set(&field.name, &self.value(&field.kinds));
            }
        }
        if !shape.attributes.is_empty() && self.random.f32() < 0.03 {
            element.set("xml:lang", pick(&mut self.random, &["en", "de-AT", ""]));
        }
        match shape.body {
            Body::Empty if self.quirks && self.random.f32() < 0.05 => {
                element.say(pick(&mut self.random, &["\n", "<![CDATA[]]>"]));
            }
            Body::Empty => {}
            Body::Value(kinds) => element.say(&self.value(&kinds)),
            Body::NamesAsData(prefix) => {
                for _ in 0..self.random.u8(..6) {
                    let name = format!("{prefix}key{}", self.random.u16(..500));
                    element.content.push(self.leaf(&name));
                }
            }
            Body::Children(..) if depth >= DEEPEST || *budget == 0 => {}
            Body::Children(arrangement, slots) => {
                element.content = self.children(arrangement, slots, depth + 1, budget);
            }
        }
    }

    fn leaf(&mut self, name: &str) -> Node {
        let mut leaf = Element::named(name);
        leaf.say(&self.value(&[name.len() % VALUES.len()]));
        Node::Element(leaf)
    }

    fn children(
        &mut self,
        arrangement: Arrangement,
        mut slots: Vec<Slot>,
        depth: usize,
        budget: &mut usize,
    ) -> Vec<Node> {
        match arrangement {
            Arrangement::Sequence | Arrangement::Extended => {}
            Arrangement::Shuffled | Arrangement::Mixed => self.random.shuffle(&mut slots),
            Arrangement::Choice => slots = vec![pick(&mut self.random, &slots)],
            Arrangement::Rounds => slots = vec![slots; self.random.usize(1..4)].concat(),
        }
        let mut nodes = Vec::new();
        for slot in &slots {
            let is_present = self.random.f32() < slot.chance;
            for _ in 0..usize::from(is_present) * self.random.usize(1..=slot.most) {
                nodes.push(Node::Element(self.element(slot, depth, budget)));
                match self.random.u8(..60) {
                    0..30 if arrangement == Arrangement::Mixed => nodes.push(text("and so")),
                    30..45 => nodes.push(text("\n")),
                    45 if self.quirks => nodes.push(text("<![CDATA[ ]]>")),
                    _ => {}
                }
            }
        }
        while arrangement == Arrangement::Extended && self.random.bool() {
            let prefix = pick(&mut self.random, &PREFIXES[2..]);
            let name = format!(
                "{prefix}{}",
                pick(&mut self.random, &["tag", "geo", "note"])
            );
            nodes.push(self.leaf(&name));
        }
        nodes
    }

    /// A copy of `document` with one change, which may or may not be a fault.
    pub fn mutated(&mut self, document: &Element) -> Element {
        let mut mutant = document.clone();
        let random = &mut self.random;
        let donor = mutant.somewhere(random).clone();
        let (builtin, values) = pick(random, &VALUES);
        let (prefix, value) = (pick(random, &PREFIXES), pick(random, values));
        let name = format!("{prefix}{}", pick(random, &LOCALS));
        let target = mutant.somewhere(random);
        let length = target.content.len();
        let (here, there) = (random.usize(..length.max(1)), random.usize(..=length));
        match random.u8(..16) {
            0 | 1 if length > 0 => drop(target.content.remove(here)),
            2 if length > 0 => target.content.insert(here, target.content[here].clone()),
            3 | 4 if there < length => target.content.swap(here, there),
            5 => target.content.insert(there, Node::Element(donor)),
            6 => (target.content).insert(there, Node::Element(Element::named(&name))),
            7 => target.name = name,
            8 => target.content.insert(there, text("stray")),
            9 => target.set(&name, value),
            10 if !target.attributes.is_empty() => {
                let index = random.usize(..target.attributes.len());
                let (name, _) = target.attributes.remove(index);
                if random.bool() && name != "xsi:type" {
                    target.set(&name, value);
                }
            }
            11 => {
                let named = format!("{prefix}Kind{}", random.u8(..7));
                let all = [builtin, &named, &named, "xs:anyType", "xs:anySimpleType"];
                target.set("xsi:type", pick(random, &all));
            }
            12 => {
                target.set("xsi:nil", pick(random, &["true", "false"]));
                target.content.truncate(there);
            }
            13 => return donor,
            _ => target.content = vec![text(value)],
        }
        mutant
    }

    /// The text of a document, with one namespace as the default or with none.
    pub fn written(&mut self, document: &Element) -> String {
        document.written(pick(&mut self.random, &PREFIXES))
    }
}
