//! The passages that rules on several subjects cite.

pub(super) const FLAT: &str = "Chapter 3, Geometrie bidimensionali";
pub(super) const ASSEMBLY: &str = "Chapter 3, Assemblaggi";
pub(super) const SOLID: &str = "Chapter 3, Geometrie tridimensionali";
pub(super) const PRACTICE: &str = "Appendix B, Pratiche di utilizzo";
