//! A web page, which has no files or streams.

use super::system::System;

pub(crate) struct Web;

impl System for Web {}
