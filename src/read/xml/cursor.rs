//! Steps through the markup that quick-xml hands over whole: declarations, the DOCTYPE, comments
//! and processing instructions.

use super::chars::{is_name_start, is_space_char, leading_name_chars};
use super::fault::{Fault, shown};

pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    /// What is being read, for messages.
    within: &'static str,
}

impl<'a> Cursor<'a> {
    pub fn new(rest: &'a str, within: &'static str) -> Self {
        Self { rest, within }
    }

    pub fn expected(&self, what: &str) -> Fault {
        Fault::malformed(self.rest, format!("expected {what} in {}", self.within))
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    pub fn eat(&mut self, literal: &str) -> bool {
        let found = self.rest.starts_with(literal);
        if found {
            self.take(literal.len());
        }
        found
    }

    pub fn eat_any(&mut self, literals: &[&str]) -> bool {
        literals.iter().any(|literal| self.eat(literal))
    }

    pub fn require(&mut self, literal: &str) -> Result<(), Fault> {
        if self.eat(literal) {
            return Ok(());
        }
        Err(self.expected(&format!("`{literal}`")))
    }

    /// Returns whether there was any.
    pub fn skip_space(&mut self) -> bool {
        let length = self.rest.len();
        self.rest = self.rest.trim_start_matches(is_space_char);
        self.rest.len() < length
    }

    pub fn require_space(&mut self) -> Result<(), Fault> {
        if self.skip_space() {
            return Ok(());
        }
        Err(self.expected("a space"))
    }

    pub fn name_token(&mut self) -> Result<&'a str, Fault> {
        match leading_name_chars(self.rest).len() {
            0 => Err(self.expected("a name")),
            length => Ok(self.take(length)),
        }
    }

    pub fn name(&mut self) -> Result<&'a str, Fault> {
        if !self.rest.starts_with(is_name_start) {
            return Err(self.expected("a name"));
        }
        self.name_token()
    }

    /// The name of an entity, a notation or a processing instruction.
    pub fn name_without_colon(&mut self) -> Result<&'a str, Fault> {
        let name = self.name()?;
        if name.contains(':') {
            let message = format!("the name `{}` must not have a colon", shown(name));
            return Err(Fault::malformed(name, message));
        }
        Ok(name)
    }

    /// What stands between a pair of quotes.
    pub fn quoted(&mut self) -> Result<&'a str, Fault> {
        if !self.rest.starts_with(['"', '\'']) {
            return Err(self.expected("a value in quotes"));
        }
        let quote = self.take(1);
        self.until(quote)
    }

    /// What stands before `end`, which is passed too.
    fn until(&mut self, end: &str) -> Result<&'a str, Fault> {
        let Some(length) = memchr::memmem::find(self.rest.as_bytes(), end.as_bytes()) else {
            return Err(self.expected(&format!("a closing `{end}`")));
        };
        Ok(&self.take(length + end.len())[..length])
    }

    /// Passes a comment, from after its `<!--`.
    pub fn comment(&mut self) -> Result<(), Fault> {
        let start = self.rest;
        let body = self.until("--")?;
        if self.eat(">") {
            return Ok(());
        }
        let message = "`--` is not allowed inside a comment";
        Err(Fault::malformed(&start[body.len()..], message))
    }

    /// Passes a processing instruction, from after its `<?`.
    pub fn instruction(&mut self) -> Result<(), Fault> {
        let target = self.name_without_colon()?;
        if target.eq_ignore_ascii_case("xml") {
            let message = format!("`<?{target}` is reserved for the XML declaration");
            return Err(Fault::malformed(target, message)
                .with_hint("the declaration comes first in a document, and is in lower case"));
        }
        if !self.eat("?>") {
            self.require_space()?;
            self.until("?>")?;
        }
        Ok(())
    }
}
