//! Seeded feeds in four shapes, each of which stresses another part of the learner.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fastrand::Rng;

pub struct Shape {
    pub name: &'static str,
    item: fn(&mut Rng) -> String,
    /// Otherwise all items stand under one root.
    has_file_for_each_item: bool,
}

pub const SHAPES: [Shape; 4] = [
    Shape {
        name: "records",
        item: shipment,
        has_file_for_each_item: false,
    },
    Shape {
        name: "numbers",
        item: reading,
        has_file_for_each_item: false,
    },
    Shape {
        name: "prose",
        item: section,
        has_file_for_each_item: false,
    },
    Shape {
        name: "files",
        item: invoice,
        has_file_for_each_item: true,
    },
];

impl Shape {
    /// Fills a new folder with about so many bytes, and returns its files.
    pub fn write(&self, folder: &Path, bytes: usize) -> io::Result<Vec<PathBuf>> {
        let mut rng = Rng::with_seed(1);
        let mut written = 0;
        let items = std::iter::repeat_with(|| (self.item)(&mut rng)).take_while(|item| {
            written += item.len();
            written <= bytes
        });
        fs::create_dir(folder)?;
        let path = |number: usize| folder.join(format!("{number:07}.xml"));
        if self.has_file_for_each_item {
            let write = |(number, item)| fs::write(path(number), item).map(|()| path(number));
            return items.enumerate().map(write).collect();
        }
        let mut file = BufWriter::new(File::create(path(0))?);
        file.write_all(b"<feed>\n")?;
        for item in items {
            file.write_all(item.as_bytes())?;
        }
        file.write_all(b"</feed>\n")?;
        file.flush()?;
        Ok(vec![path(0)])
    }
}

/// Many short elements, some optional, with values from small vocabularies.
fn shipment(rng: &mut Rng) -> String {
    let parcels = several(rng, 4, |rng| {
        let size = pick(rng, &["small", "medium", "large"]);
        let mark = pick(rng, &["", "", "", "      <fragile/>\n"]);
        let (shelf, count) = (rng.uppercase(), rng.u8(1..10));
        format!(
            "    <parcel>\n      <size>{size}</size>\n      <shelf>{shelf}</shelf>\n      \
             <count>{count}</count>\n{mark}    </parcel>\n"
        )
    });
    let (id, status) = (rng.u32(..), pick(rng, &["packed", "sent", "delivered"]));
    format!("  <shipment id=\"s{id}\">\n    <status>{status}</status>\n{parcels}  </shipment>\n")
}

/// Decimals and timestamps, hardly two alike.
fn reading(rng: &mut Rng) -> String {
    let (x, y, level) = (rng.f64() * 90.0, rng.f64() * -180.0, rng.f64() * 2000.0);
    let (day, hour, minute) = (date(rng), rng.u8(..24), rng.u8(..60));
    format!(
        "  <reading x=\"{x:.7}\" y=\"{y:.7}\">\n    <level>{level:.2}</level>\n    \
         <taken>{day}T{hour:02}:{minute:02}:00Z</taken>\n  </reading>\n"
    )
}

/// Mixed content, with references and letters outside ASCII.
fn section(rng: &mut Rng) -> String {
    let paragraphs = several(rng, 5, |rng| {
        let sentences = several(rng, 6, |rng| {
            let inline = match rng.u8(..3) {
                0 => format!("<em>{}</em>", words(rng, 3)),
                1 => format!("<cite ref=\"r{0}\">{0}</cite>", rng.u8(1..80)),
                _ => format!("p &lt; 0.0{} ", rng.u8(1..6)),
            };
            format!("{}{inline}{}. ", words(rng, 20), words(rng, 8))
        });
        format!("<p>{sentences}</p>")
    });
    let title = words(rng, 6);
    format!("<section><title>{title}</title>{paragraphs}</section>\n")
}

/// A document of about 10 kB in three namespaces.
fn invoice(rng: &mut Rng) -> String {
    let lines = several(rng, 64, |rng| {
        let (quantity, unit) = (rng.u8(1..), pick(rng, &["piece", "hour", "kg"]));
        let (description, price) = (words(rng, 8), rng.f64() * 500.0);
        format!(
            "  <part:Line>\n    <field:Quantity unit=\"{unit}\">{quantity}</field:Quantity>\n    \
             <part:Article>\n      <field:Description>{description}</field:Description>\n      \
             <field:UnitPrice currency=\"EUR\">{price:.2}</field:UnitPrice>\n    \
             </part:Article>\n  </part:Line>\n"
        )
    });
    let (number, day) = (rng.u32(..), date(rng));
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Invoice xmlns=\"urn:example:invoice\" \
         xmlns:part=\"urn:example:parts\" xmlns:field=\"urn:example:fields\">\n  \
         <field:Number>{number}</field:Number>\n  <field:Issued>{day}</field:Issued>\n\
         {lines}</Invoice>\n"
    )
}

fn date(rng: &mut Rng) -> String {
    format!("2024-{:02}-{:02}", rng.u8(1..=12), rng.u8(1..=28))
}

fn words(rng: &mut Rng, most: usize) -> String {
    const WORDS: [&str; 12] = [
        "the", "of", "in", "river", "samples", "were", "measured", "twice,", "naïve", "model",
        "sediment", "shows",
    ];
    several(rng, most, |rng| format!("{} ", pick(rng, &WORDS)))
}

fn several(rng: &mut Rng, most: usize, part: impl Fn(&mut Rng) -> String) -> String {
    (0..rng.usize(1..=most)).map(|_| part(rng)).collect()
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}
