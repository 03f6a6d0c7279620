//! What XSD can say of values and content, and what real validators make of it. Nothing here
//! imports the reader or the model.

pub mod content;
pub mod datatype;
pub mod format;
pub mod java;
pub mod numeral;
pub mod prefixes;
pub mod quirks;
pub mod shape;
pub mod value;
