//! Turns any bytes into well-formed documents, since few mutations of XML text get past the reader.

const NAMESPACES: &str = " xmlns:p='urn:p' xmlns:q='urn:q' \
    xmlns:xs='http://www.w3.org/2001/XMLSchema' \
    xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
const ELEMENTS: [&str; 8] = ["a", "b", "c", "d", "e", "p:a", "p:b", "q:a"];
const ATTRIBUTES: [&str; 6] = ["x", "y", "p:x", "q:x", "xml:lang", "xml:space"];
const TYPES: [&str; 6] = ["T", "U", "p:T", "xs:int", "xs:string", "xs:anyType"];
const VALUES: [&str; 16] = [
    "",
    " ",
    "0",
    "1",
    "-7",
    " 12 ",
    "99999999999999999999",
    "2.50",
    "1e3",
    "true",
    "2026-01-31",
    "2026-01-31T08:00:00Z",
    "P1D",
    "en",
    "preserve",
    "two words",
];
/// Keeps nested schemas within the stack of roxmltree, which recurses.
const MOST_DEPTH: usize = 40;

/// Each byte opens an element, closes one, or adds text or an attribute.
pub fn documents(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut writer = Writer::default();
    for &byte in bytes {
        let choice = usize::from(byte >> 3);
        let value = VALUES[choice % VALUES.len()];
        match byte & 7 {
            0 | 1 => writer.open(ELEMENTS[choice % ELEMENTS.len()]),
            2 => {
                writer.open(ELEMENTS[choice % ELEMENTS.len()]);
                writer.close();
            }
            3 | 4 => writer.close(),
            5 => writer.text(value),
            6 => writer.attribute(ATTRIBUTES[choice % ATTRIBUTES.len()], value),
            _ => match TYPES.get(choice % 8) {
                Some(name) => writer.attribute("xsi:type", name),
                None => writer.attribute("xsi:nil", ["true", "false"][choice % 2]),
            },
        }
    }
    while !writer.open.is_empty() {
        writer.close();
    }
    writer.documents
}

#[derive(Default)]
struct Writer {
    documents: Vec<Vec<u8>>,
    text: String,
    open: Vec<&'static str>,
    /// The attributes so far, while a start tag is unfinished.
    tag: Option<Vec<&'static str>>,
}

impl Writer {
    fn open(&mut self, name: &'static str) {
        if self.open.len() == MOST_DEPTH {
            self.close();
        }
        self.text("");
        let declarations = if self.open.is_empty() { NAMESPACES } else { "" };
        self.text += &format!("<{name}{declarations}");
        self.open.push(name);
        self.tag = Some(Vec::new());
    }

    fn attribute(&mut self, name: &'static str, value: &str) {
        if let Some(names) = self.tag.as_mut().filter(|names| !names.contains(&name)) {
            names.push(name);
            self.text += &format!(" {name}='{value}'");
        }
    }

    fn text(&mut self, text: &str) {
        if self.tag.take().is_some() {
            self.text.push('>');
        }
        if !self.open.is_empty() {
            self.text += text;
        }
    }

    fn close(&mut self) {
        self.text("");
        let Some(name) = self.open.pop() else { return };
        self.text += &format!("</{name}>");
        if self.open.is_empty() {
            self.documents.push(std::mem::take(&mut self.text).into());
        }
    }
}
