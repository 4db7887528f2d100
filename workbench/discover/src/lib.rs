//! Search.
mod boards;
mod canvas;
mod faults;
mod pushes;
mod spec;
pub use boards::BoardSearch;
pub use spec::Spec;
