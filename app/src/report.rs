//! Results, and the formats that they are written in.

pub(crate) mod chart;
mod cheats;
mod csv;
mod exploration;
mod json;
mod labels;
mod listing;
mod markup;
mod outline;
mod printed;
mod recipe;
mod results;
pub(crate) mod sweep;
mod table;

pub(crate) use printed::{Format, Printed};
pub(crate) use recipe::Recipe;
pub(crate) use results::{By, Input, Inputs, Report, Totals, coverage};
