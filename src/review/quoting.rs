//! Sample text and file names as a POSIX shell and TOML take them, whatever they hold.

pub fn command_line(arguments: &[String]) -> String {
    let words = Vec::from_iter(arguments.iter().map(|argument| shell_word(argument)));
    words.join(" ")
}

fn shell_word(argument: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:=,@%+".contains(c);
    match !argument.is_empty() && argument.chars().all(is_plain) {
        true => argument.to_owned(),
        false => format!("'{}'", argument.replace('\'', r"'\''")),
    }
}

/// `["a", "b"]`, on one line. What a reader could not see is escaped.
pub fn toml_list<'w>(words: impl IntoIterator<Item = &'w str>) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_alphanumeric() || c == ' ' || c.is_ascii_graphic() => c.to_string(),
        _ => format!("\\U{:08X}", u32::from(c)),
    };
    let string = |word: &str| format!("\"{}\"", String::from_iter(word.chars().map(escaped)));
    format!(
        "[{}]",
        Vec::from_iter(words.into_iter().map(string)).join(", ")
    )
}
