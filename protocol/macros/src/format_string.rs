//! Reads the placeholders of a format string.

/// One `{argument:specification}` in a format string.
pub(crate) struct Placeholder {
    /// The argument's name or number. An empty string means the next argument.
    pub(crate) argument: String,
    pub(crate) specification: String,
}

impl Placeholder {
    /// Returns the argument and the words of the specification, in which a width may name a
    /// variable.
    pub(crate) fn words(&self) -> Vec<String> {
        let is_separator = |letter: char| !(letter.is_alphanumeric() || letter == '_');
        let words = self.specification.split(is_separator).map(|word| word.trim_start_matches('0'));
        words.chain([self.argument.as_str()]).map(String::from).collect()
    }
}

pub(crate) fn placeholders(text: &str) -> Vec<Placeholder> {
    let mut found: Vec<Placeholder> = Vec::new();
    let mut rest: &str = text;
    while let Some((_, after)) = rest.split_once('{') {
        if let Some(after_escape) = after.strip_prefix('{') {
            rest = after_escape;
            continue;
        }
        let (argument, after) = after.split_at(after.find([':', '}']).unwrap_or(after.len()));
        // A `}` before an alignment is the fill character, and does not end the placeholder.
        let is_filled_with_brace =
            [":}<", ":}^", ":}>"].iter().any(|prefix| after.starts_with(prefix));
        let fill: usize = if is_filled_with_brace { 2 } else { 0 };
        let (specification, after) = after[fill..].split_once('}').unwrap_or((after, ""));
        found.push(Placeholder {
            argument: argument.trim().into(),
            specification: specification.into(),
        });
        rest = after;
    }
    found
}
