//! A web page, which has no files or streams.

use super::system::Platform;

pub(crate) struct Web;

impl Platform for Web {}
