//! From the arguments of a command to events: finding inputs, reading XML, and sharing the work
//! among threads.

pub mod input;
pub mod parallel;
pub mod xml;
