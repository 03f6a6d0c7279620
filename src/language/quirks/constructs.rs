//! How large a construct of XSD may be before some validator refuses it, or crawls.

/// Groups may nest this deep. libxml2 reads no document, schemas included, deeper than 256.
pub const MAX_GROUP_DEPTH: usize = 25;
/// libxml2 refuses types nested 90 deep, a parser's own limit on depth can come sooner where
/// groups nest too, and a reader gives up long before either.
pub const MAX_NESTED_TYPES: usize = 8;
/// The optional members that may follow one another. Validators compile such a run in cubic time.
pub const MAX_OPTIONAL_RUN: usize = 300;
/// Xerces takes seconds to compile a sequence of more members than this.
pub const MAX_SEQUENCE: usize = 1000;

/// Whether an element can be a field of an identity constraint. libxml2 refuses one that is nil.
pub fn can_be_field(nillable: bool) -> bool {
    !nillable
}

/// Whether an element can also be a field of `xs:key`. .NET takes one that is empty for missing.
pub fn can_be_key(is_ever_blank: bool) -> bool {
    !is_ever_blank
}

/// Whether blanks count as text, even between children. For libxml2 they do in a CDATA section.
pub fn counts_as_text(is_blank_cdata: bool) -> bool {
    is_blank_cdata
}
