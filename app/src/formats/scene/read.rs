//! Reads a list of boxes from TOML.

use std::collections::HashSet;

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::{
    OuterComments,
    chunks::{Chunk, each_chunk},
    fields::BoxFields,
};
use crate::{
    cost::BYTE,
    error::Result,
    figures::grouped,
    formats::{
        entry::{TomlEntry, shifted, syntax_error},
        files::Source,
        usage::looks_like_a_command,
    },
    limits,
    names::{choices, quoted},
    slicing::Pacer,
};

pub(super) const VERSION: i64 = 1;

pub(super) async fn read(
    source: &Source,
    pacer: &Pacer,
) -> Result<(Vec<BoxFields>, OuterComments)> {
    if let Some((statement, line)) = source.first_statement()
        && looks_like_a_command(statement)
    {
        let help = "give the script by itself, and the scene after --scene".to_owned();
        return Err(source.error_on_line(line, "this is a script, not a scene").help(help));
    }
    let mut reader = SceneReader {
        source,
        boxes: Vec::new(),
        in_box: false,
        assigned: HashSet::new(),
        comments: String::new(),
    };
    let read_chunk = async |chunk: Chunk| {
        pacer.spend(BYTE * chunk.span.len() as u64).await;
        reader.chunk(chunk)
    };
    let bottom = each_chunk(source, read_chunk).await?;
    Ok((reader.boxes, OuterComments { top: reader.comments, bottom }))
}

/// Whether the source is TOML that lists some boxes, even if they do not form a valid scene.
pub(super) async fn lists_boxes(source: &Source, pacer: &Pacer) -> bool {
    read(source, pacer).await.is_ok_and(|(boxes, _)| !boxes.is_empty())
}

struct SceneReader<'a> {
    source: &'a Source,
    boxes: Vec<BoxFields>,
    in_box: bool,
    /// The keys set above the first header. The parser sees one chunk at a time, so it would miss a
    /// repeated key.
    assigned: HashSet<String>,
    /// The comments that came before any box.
    comments: String,
}

impl SceneReader<'_> {
    fn chunk(&mut self, chunk: Chunk) -> Result<()> {
        let source = self.source;
        let (text, offset) = chunk.as_toml(source);
        if chunk.starts_in_array {
            // The chunk continues the array, so its `box` key is not a repeat.
            self.assigned.remove("box");
        }
        let table = DeTable::parse(&text).map_err(|error| {
            syntax_error(source, offset, &error, "is a `[[box]]` line missing above it?")
        })?;
        let mut entries: Vec<TomlEntry<'_>> =
            TomlEntry::all(source, offset, table.get_ref()).collect();
        let first_new = self.boxes.len();
        match self.boxes.last_mut() {
            Some(last) if self.in_box && !chunk.has_header => {
                entries.iter().try_for_each(|entry| last.set(entry))?
            }
            _ => {
                // The version is checked first, because a newer version explains any unknown key.
                entries.sort_by_key(|entry| entry.key != "version");
                for entry in &entries {
                    self.check_unassigned(entry, chunk.has_header)?;
                    if chunk.has_header {
                        check_not_subtable(entry)?;
                    }
                    self.top_level(entry, offset)?;
                }
            }
        }
        self.in_box |= chunk.has_header;
        let owner = first_new.min(self.boxes.len().saturating_sub(1));
        *self.boxes.get_mut(owner).map_or(&mut self.comments, |owner| &mut owner.comments) +=
            &chunk.comments;
        Ok(())
    }

    fn check_unassigned(&mut self, entry: &TomlEntry<'_>, is_header: bool) -> Result<()> {
        if self.assigned.contains(entry.exact_key) {
            let message =
                format!("this is not valid TOML: duplicate key {}", quoted(entry.exact_key));
            let help: Option<String> = (entry.key == "box")
                .then(|| "put every box in one `box = [...]`, or each under a `[[box]]`".into());
            return Err(entry.key_error(message).help(help));
        }
        if !is_header {
            self.assigned.insert(entry.exact_key.into());
        }
        Ok(())
    }

    fn top_level(&mut self, entry: &TomlEntry<'_>, offset: usize) -> Result<()> {
        match (entry.key.as_str(), entry.value) {
            ("version", _) => entry.check_version("scene", VERSION),
            ("box", DeValue::Array(items)) => {
                items.iter().try_for_each(|item| self.add_box(item, offset))
            }
            ("box", _) => Err(entry.key_error("start each box with `[[box]]`, in double brackets")),
            (key, _) => {
                let help = match BoxFields::KEYS.contains(&key) {
                    true => "put `[[box]]` on a line above it".into(),
                    false => choices(key, &["box", "version"]),
                };
                Err(entry.key_error(format!("unknown key {}", quoted(key))).help(help))
            }
        }
    }

    fn add_box(&mut self, item: &Spanned<DeValue<'_>>, offset: usize) -> Result<()> {
        let span = shifted(item.span(), offset);
        let DeValue::Table(table) = item.get_ref() else {
            return Err(self.source.error(span, "a box must be a table: start it with `[[box]]`"));
        };
        if self.boxes.len() == limits::BOXES {
            let message =
                format!("this scene is over the limit of {} boxes", grouped(limits::BOXES));
            return Err(self.source.error(span, message));
        }
        let mut fields = BoxFields::new(span);
        TomlEntry::all(self.source, offset, table).try_for_each(|entry| fields.set(&entry))?;
        self.boxes.push(fields);
        Ok(())
    }
}

/// Refuses a header such as `[box.color]`, `[[box.box]]` or `[color]`, and says what to write.
fn check_not_subtable(header: &TomlEntry<'_>) -> Result<()> {
    let key: &str = &header.key;
    if (key == "box" && header.is_dotted()) || BoxFields::KEYS.contains(&key) {
        let help = "write `key = value`; to nest a box, give it a `[[box]]` and a `parent`";
        return Err(header.key_error("a box holds no tables").help(help.to_owned()));
    }
    Ok(())
}
