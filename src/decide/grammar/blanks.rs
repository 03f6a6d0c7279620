//! What the blanks in an element's samples ask of its type.

use crate::language::datatype::Traits;
use crate::language::quirks::counts_as_text;
use crate::learn::model::Module;

impl Module {
    /// Whether some validator takes some of its blanks for text.
    pub fn has_textual_blanks(&self) -> bool {
        counts_as_text(self.blank_cdata)
    }

    /// Whether a type with children has to allow text beside them.
    pub fn needs_mixed(&self) -> bool {
        self.has_text() || self.has_textual_blanks()
    }

    /// Whether a type without children has to allow blanks, which empty content does not.
    pub fn needs_blanks(&self) -> bool {
        self.has_textual_blanks() || self.text.traits().contains(Traits::BLANK)
    }
}
