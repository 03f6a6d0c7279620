//! Content models.
