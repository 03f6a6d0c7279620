//! Lines, columns and excerpts, worked out from byte offsets only when somebody asks.

use super::decode::UNDECODED;
use crate::base::diagnostic::{Error, Excerpt, Position, printable};

const CHARACTERS_BEFORE: usize = 60;
const CHARACTERS_AFTER: usize = 40;
/// How much text an excerpt may need on either side of the fault.
pub(super) const EXCERPT_BYTES: usize = 4 * (CHARACTERS_BEFORE + 1);

/// An offset into some text whose position is known. It only moves forward, so all its moves
/// together cost one pass.
#[derive(Clone, Copy)]
pub(super) struct Milestone {
    pub offset: usize,
    pub position: Position,
}

impl Default for Milestone {
    fn default() -> Self {
        let position = Position { line: 1, column: 1 };
        Self {
            offset: 0,
            position,
        }
    }
}

impl Milestone {
    pub fn advance(&mut self, text: &str, offset: usize) -> Position {
        if offset > self.offset {
            let mut passed = &text[self.offset..offset];
            if let Some(last) = memchr::memrchr(b'\n', passed.as_bytes()) {
                self.position.line += memchr::memchr_iter(b'\n', passed.as_bytes()).count() as u64;
                self.position.column = 1;
                passed = &passed[last + 1..];
            }
            self.position.column += passed.chars().count() as u64;
            self.offset = offset;
        }
        self.position
    }

    /// Gives `error` the position of `offset`, and the line around it, which may go on `beyond`.
    pub fn point(mut self, error: Error, (text, beyond): (&str, &str), offset: usize) -> Error {
        let error = error.at(self.advance(text, offset));
        let excerpt = excerpt(text, beyond, offset);
        if excerpt.text.trim().is_empty() {
            error
        } else {
            error.with_excerpt(excerpt)
        }
    }
}

/// Where something is in its file, that is at `position` in a piece which begins at `start`.
pub(super) fn within(position: Position, start: Position) -> Position {
    Position {
        line: start.line + position.line - 1,
        column: match position.line {
            1 => start.column + position.column - 1,
            _ => position.column,
        },
    }
}

fn excerpt(text: &str, beyond: &str, offset: usize) -> Excerpt {
    let mut before = within_line(text[..offset].chars().rev(), CHARACTERS_BEFORE);
    before.reverse();
    let before = printable(&String::from_iter(before));
    let after = text[offset..].chars().chain(beyond.chars());
    let after = String::from_iter(within_line(after, CHARACTERS_AFTER));
    Excerpt {
        caret: before.chars().count(),
        text: before + &printable(&after),
    }
}

fn within_line(characters: impl Iterator<Item = char>, most: usize) -> Vec<char> {
    let mut line: Vec<char> = characters
        .take_while(|&character| character != '\n')
        .map(|character| match character {
            '\t' => ' ',
            UNDECODED => char::REPLACEMENT_CHARACTER,
            _ => character,
        })
        .take(most + 1)
        .collect();
    if let Some(excess) = line.get_mut(most) {
        *excess = '…';
    }
    line
}
