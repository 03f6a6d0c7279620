//! Draws the hidden grammar of a feed.

use fastrand::Rng;

use super::{LOCALS, PREFIXES, VALUES, pick};

/// A type of the hidden grammar.
#[derive(Clone)]
pub struct Shape {
    pub attributes: Vec<Field>,
    pub body: Body,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    /// Indices into [`VALUES`].
    pub kinds: Vec<usize>,
    pub chance: f32,
}

#[derive(Clone)]
pub enum Body {
    Empty,
    Value(Vec<usize>),
    Children(Arrangement, Vec<Slot>),
    NamesAsData(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arrangement {
    Sequence,
    Shuffled,
    Choice,
    Rounds,
    Mixed,
    /// A sequence, and then elements of other namespaces.
    Extended,
}

#[derive(Clone)]
pub struct Slot {
    pub name: String,
    pub variants: Vec<Variant>,
    pub chance: f32,
    pub most: usize,
    pub nillable: bool,
}

#[derive(Clone)]
pub enum Variant {
    Bare(usize),
    Named(String, usize),
    Builtin(usize),
    AnyType(usize),
}

/// The shapes, and the roots.
pub fn design(random: &mut Rng) -> (Vec<Shape>, Vec<Slot>) {
    let mut designer = Designer {
        shapes: random.usize(3..14),
        prefixes: pick(
            random,
            &[
                &PREFIXES[..1],
                &PREFIXES[1..2],
                &PREFIXES[..2],
                &PREFIXES[1..],
                &PREFIXES,
            ],
        ),
        typed: pick(random, &[0.0, 0.15, 0.4]),
        random,
    };
    let inner = designer.shapes.div_ceil(3);
    let shapes = (0..designer.shapes)
        .map(|i| designer.shape(i < inner))
        .collect();
    let home = pick(designer.random, designer.prefixes);
    let mut roots = vec![designer.slot(home), designer.slot(home)];
    roots[0].variants = vec![Variant::Bare(0)];
    roots.truncate(random.usize(1..3));
    (shapes, roots)
}

struct Designer<'r> {
    random: &'r mut Rng,
    shapes: usize,
    prefixes: &'static [&'static str],
    /// How often an element has `xsi:type`.
    typed: f32,
}

impl Designer<'_> {
    fn name(&mut self, home: &str) -> String {
        let foreign = pick(self.random, self.prefixes);
        let prefix = if self.random.f32() < 0.75 {
            home
        } else {
            foreign
        };
        format!("{prefix}{}", pick(self.random, &LOCALS))
    }

    fn kinds(&mut self) -> Vec<usize> {
        let count = pick(self.random, &[1, 1, 1, 2]);
        Vec::from_iter((0..count).map(|_| self.random.usize(..VALUES.len())))
    }

    fn variant(&mut self) -> Variant {
        let shape = self.random.usize(..self.shapes);
        match self.random.u8(..12) {
            0..7 => {
                let prefix = self.prefixes[shape % self.prefixes.len()];
                Variant::Named(format!("{prefix}Kind{}", shape % 7), shape)
            }
            7..9 => Variant::Builtin(self.random.usize(..VALUES.len())),
            9 if self.random.bool() => Variant::AnyType(shape),
            _ => Variant::Bare(shape),
        }
    }

    fn slot(&mut self, home: &str) -> Slot {
        let variants = match self.random.f32() < self.typed {
            true => (0..self.random.u8(1..4)).map(|_| self.variant()).collect(),
            false => vec![Variant::Bare(self.random.usize(..self.shapes))],
        };
        Slot {
            name: self.name(home),
            variants,
            chance: pick(self.random, &[1.0, 1.0, 0.7, 0.2]),
            most: pick(self.random, &[1, 1, 1, 3]),
            nillable: self.random.f32() < 0.1,
        }
    }

    fn shape(&mut self, is_inner: bool) -> Shape {
        use Arrangement::*;
        let home = pick(self.random, self.prefixes);
        let field = |_| Field {
            name: self.name(""),
            kinds: self.kinds(),
            chance: pick(self.random, &[1.0, 0.5]),
        };
        let mut attributes = Vec::from_iter((0..3).map(field));
        attributes.truncate(pick(self.random, &[0, 0, 1, 2, 3]));
        let body = match self.random.u8(..12) {
            _ if is_inner => {
                let all = [
                    Sequence, Sequence, Shuffled, Choice, Rounds, Mixed, Extended,
                ];
                let slots = (0..self.random.u8(1..6)).map(|_| self.slot(home)).collect();
                Body::Children(pick(self.random, &all), slots)
            }
            0 => Body::NamesAsData(home),
            1 | 2 => Body::Empty,
            _ => Body::Value(self.kinds()),
        };
        Shape { attributes, body }
    }
}
