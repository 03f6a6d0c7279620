//! Arguments as a POSIX shell takes them, whatever sample text or file names they hold.

pub fn command_line(arguments: &[String]) -> String {
    let words: Vec<_> = arguments.iter().map(|argument| quoted(argument)).collect();
    words.join(" ")
}

fn quoted(argument: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:=,@%+".contains(c);
    match !argument.is_empty() && argument.chars().all(is_plain) {
        true => argument.to_owned(),
        false => format!("'{}'", argument.replace('\'', r"'\''")),
    }
}
