//! What a schema needs to become Java classes.

use super::Schema;
use crate::write::bindings;

impl Schema {
    /// The JAXB bindings file that tells apart all that xjc would give one name. `entry` is the path
    /// from its folder to the schema's entry file, with `/` between the parts.
    ///
    /// ```
    /// let mut learner = xsdinfer::Learner::new();
    /// learner.learn("a.xml", "<part id='1'><id>2</id></part>".as_bytes())?;
    /// let schema = learner.finish().schema(&xsdinfer::Options::new())?;
    ///
    /// assert!(schema.xjc_obstacle().is_some());
    /// assert!(schema.jaxb_bindings("xsd/part.xsd").contains("IdAttribute"));
    /// # Ok::<(), xsdinfer::Error>(())
    /// ```
    pub fn jaxb_bindings(&self, entry: &str) -> String {
        bindings::render(&self.components, entry)
    }

    /// Why xjc would give no classes that compile without [those bindings](Self::jaxb_bindings).
    pub fn xjc_obstacle(&self) -> Option<String> {
        bindings::obstacle(&self.components)
    }
}
