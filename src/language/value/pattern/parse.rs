//! Checks a pattern against appendix F of XML Schema part 2, and rewrites it for the regex crate.

use super::{PatternError, classes};
use crate::language::quirks::{MAX_PATTERN_DEPTH, Misread};

/// Sizes are roughly the states of the automaton, in which counts are written out.
const MOST_SIZE: u64 = 500_000;
const CLASS_SIZE: u64 = 10;
const CATEGORY_SIZE: u64 = 400;

pub struct Translation {
    pub regex: String,
    pub uses_categories: bool,
}

type Parsed<T> = Result<T, PatternError>;

struct Parser {
    source: Vec<char>,
    next: usize,
    depth: usize,
    out: String,
    categories: u64,
}

/// What is known of an atom or a group.
#[derive(Clone, Copy)]
struct Extent {
    size: u64,
    can_be_empty: bool,
}

impl Extent {
    fn of_character(size: u64) -> Self {
        let can_be_empty = false;
        Self { size, can_be_empty }
    }
}

enum Escape {
    Character(char),
    /// With its brackets.
    Class(String),
}

pub fn translate(source: &str) -> Parsed<Translation> {
    let mut parser = Parser {
        source: source.chars().collect(),
        next: 0,
        depth: 0,
        out: String::new(),
        categories: 0,
    };
    for (at, &character) in parser.source.iter().enumerate() {
        match character {
            '\t' | '\n' | '\r' | ' '..='\u{fffd}' => {}
            '\u{10000}'.. => return fault(at, Misread::BeyondBasicPlane.advice()),
            _ => return fault(at, "this character is not allowed in XML"),
        }
    }
    parser.branches()?;
    if parser.peek(0).is_some() {
        return fault(parser.next, r"`)` closes nothing; the sign itself is `\)`");
    }
    Ok(Translation {
        regex: format!(r"\A(?:{})\z", parser.out),
        uses_categories: parser.categories > 0,
    })
}

fn fault<T>(index: usize, problem: impl Into<String>) -> Parsed<T> {
    let (position, problem) = (index + 1, problem.into());
    Err(PatternError { position, problem })
}

impl Parser {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.source.get(self.next + ahead).copied()
    }

    fn take(&mut self) -> Option<char> {
        self.peek(0).inspect(|_| self.next += 1)
    }

    fn skip(&mut self, wanted: char) -> bool {
        self.peek(0) == Some(wanted) && self.take().is_some()
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| {
            self.peek(0)
                .filter(|&c| is_wanted(c))
                .and_then(|_| self.take())
        })
        .collect()
    }

    fn literal(&mut self, character: char) {
        self.out += &format!(r"\x{{{:x}}}", u32::from(character));
    }

    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_PATTERN_DEPTH {
            let problem = format!("brackets are nested more than {MAX_PATTERN_DEPTH} deep");
            return fault(self.next - 1, problem);
        }
        self.depth += 1;
        inner(self).inspect(|_| self.depth -= 1)
    }

    /// Reads up to a `)` or the end.
    fn branches(&mut self) -> Parsed<Extent> {
        let mut size = 1_u64;
        let (mut earlier_can_be_empty, mut can_be_empty) = (false, true);
        while let Some(first) = self.peek(0).filter(|&next| next != ')') {
            let at = self.next;
            self.next += 1;
            if first == '|' {
                self.out.push('|');
                earlier_can_be_empty |= std::mem::replace(&mut can_be_empty, true);
                continue;
            }
            let atom = self.atom(first, at)?;
            let quantifier_at = self.next;
            let (least, copies) = self.quantifier()?;
            if atom.can_be_empty && least > 1 {
                return fault(quantifier_at, Misread::CountOfNothing.advice());
            }
            can_be_empty &= atom.can_be_empty || least == 0;
            size = size.saturating_add(atom.size.saturating_mul(copies));
            if size > MOST_SIZE {
                return fault(
                    at,
                    "the pattern grows too large; limit lengths by `max-length`",
                );
            }
        }
        can_be_empty |= earlier_can_be_empty;
        Ok(Extent { size, can_be_empty })
    }

    fn atom(&mut self, first: char, at: usize) -> Parsed<Extent> {
        let categories = self.categories;
        match first {
            '(' if self.peek(0) == Some('?') => {
                return fault(
                    at,
                    "XSD has no `(?`: no flags or look-around, and a group is `(…)`",
                );
            }
            '(' => {
                self.out.push_str("(?:");
                let group = self.nested(Self::branches)?;
                self.out.push(')');
                return match self.skip(')') {
                    true => Ok(group),
                    false => fault(at, r"`(` is never closed; the sign itself is `\(`"),
                };
            }
            // XSD takes them as plain signs, but not every validator does, and people mean anchors.
            '^' | '$' => {
                let sign = if first == '^' { r"\^" } else { "[$]" };
                let problem = "a pattern always matches the whole value, and has no anchors";
                return fault(
                    at,
                    format!("{problem}; leave `{first}` out, or write `{sign}` for the sign"),
                );
            }
            '?' | '*' | '+' | '{' => {
                return fault(
                    at,
                    format!(r"`{first}` repeats nothing; the sign itself is `\{first}`"),
                );
            }
            ']' | '}' => {
                return fault(
                    at,
                    format!(r"`{first}` closes nothing; the sign itself is `\{first}`"),
                );
            }
            '.' => self.out.push_str(r"[^\n\r]"),
            '[' => self.class(at, false)?,
            '\\' => match self.escape(at)? {
                Escape::Character(character) => self.literal(character),
                Escape::Class(class) => self.out += &class,
            },
            _ => {
                self.literal(first);
                return Ok(Extent::of_character(1));
            }
        }
        let size = CLASS_SIZE + CATEGORY_SIZE * u64::from(self.categories > categories);
        Ok(Extent::of_character(size))
    }

    /// Reads one if there is one, and returns its least count and how many copies of its atom it needs.
    fn quantifier(&mut self) -> Parsed<(u64, u64)> {
        let at = self.next;
        let counts = match self.peek(0) {
            Some(sign @ ('?' | '*' | '+')) => {
                self.next += 1;
                (u64::from(sign == '+'), 1)
            }
            Some('{') => self.count()?,
            _ => return Ok((1, 1)),
        };
        self.out.extend(&self.source[at..self.next]);
        match self.peek(0) {
            Some('?' | '*' | '+' | '{') => fault(
                self.next,
                "XSD allows one quantifier in a row, and none is lazy",
            ),
            _ => Ok(counts),
        }
    }

    fn count(&mut self) -> Parsed<(u64, u64)> {
        let at = self.next;
        self.next += 1;
        let number = |parser: &mut Self| {
            let digits = parser.take_while(|c| c.is_ascii_digit());
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(u64::MAX))
        };
        let least = number(self);
        let most = self.skip(',').then(|| number(self)).flatten();
        match least.filter(|_| self.skip('}')) {
            None => fault(
                at,
                r"a count is like `{2}`, `{2,}` or `{0,5}`; the sign itself is `\{`",
            ),
            Some(least) if most.is_some_and(|most| most < least) => {
                fault(at, "the count has its greater number first")
            }
            Some(least) => Ok((least, most.unwrap_or(least).max(1))),
        }
    }

    /// Reads what follows the `[` at `start`.
    fn class(&mut self, start: usize, is_subtracted: bool) -> Parsed<()> {
        let opening = if self.skip('^') { "[[^" } else { "[[" };
        self.out.push_str(opening);
        let first = self.next;
        loop {
            let at = self.next;
            match (self.peek(0), self.peek(1)) {
                (None, _) => return fault(start, r"`[` is never closed; the sign itself is `\[`"),
                (Some(']'), _) if at == first => {
                    return fault(at, r"the class is empty; the sign itself is `\]`");
                }
                (Some(']'), _) => {
                    self.next += 1;
                    self.out.push_str("]]");
                    return Ok(());
                }
                (Some('-'), Some('[')) if at > first && is_subtracted => {
                    return fault(at, Misread::NestedSubtraction.advice());
                }
                (Some('-'), Some('[')) if at > first => {
                    self.next += 2;
                    self.out.push_str("]--");
                    self.nested(|parser| parser.class(at + 1, true))?;
                    self.out.push(']');
                    return match self.skip(']') {
                        true => Ok(()),
                        false => fault(
                            self.next,
                            "a subtraction must end its class: `[a-z-[aeiou]]`",
                        ),
                    };
                }
                (Some('-'), after) if at == first || after == Some(']') => {
                    self.next += 1;
                    self.literal('-');
                }
                _ => self.range()?,
            }
        }
    }

    /// A character, a range of them, or an escape, in a class.
    fn range(&mut self) -> Parsed<()> {
        let at = self.next;
        let first = match self.member()? {
            Escape::Character(first) => first,
            Escape::Class(_) if self.source[at + 1] == 'P' => {
                return fault(at, Misread::NegatedPropertyInClass.advice());
            }
            Escape::Class(class) => {
                self.out += &class;
                return Ok(());
            }
        };
        self.literal(first);
        if self.peek(0) != Some('-') || matches!(self.peek(1), None | Some('[' | ']')) {
            return Ok(());
        }
        self.next += 1;
        match self.member()? {
            Escape::Class(_) => fault(at, "a range ends in one character, not in a class"),
            Escape::Character(last) if last < first => fault(at, "the range runs backwards"),
            Escape::Character(_) if self.source[at] == '\\' => {
                fault(at, Misread::RangeFromEscape.advice())
            }
            Escape::Character('-') => fault(at, Misread::RangeToHyphen.advice()),
            Escape::Character(last) => {
                self.out.push('-');
                self.literal(last);
                Ok(())
            }
        }
    }

    fn member(&mut self) -> Parsed<Escape> {
        let at = self.next;
        match self.take().expect("the caller has seen a character") {
            '\\' => self.escape(at),
            sign @ ('[' | '-') => {
                fault(at, format!(r"write `\{sign}` for this sign inside a class"))
            }
            character => Ok(Escape::Character(character)),
        }
    }

    /// Reads what follows the backslash at `at`.
    fn escape(&mut self, at: usize) -> Parsed<Escape> {
        let Some(letter) = self.take() else {
            return fault(at, r"the pattern ends in `\`; the sign itself is `\\`");
        };
        let members = match letter {
            'n' => return Ok(Escape::Character('\n')),
            'r' => return Ok(Escape::Character('\r')),
            't' => return Ok(Escape::Character('\t')),
            _ if r"\|.?*+(){}-[]^".contains(letter) => return Ok(Escape::Character(letter)),
            'p' | 'P' => self.property(at)?,
            _ => match classes::of_letter(letter.to_ascii_lowercase()) {
                Some(members) => members,
                None => return fault(at, unknown_escape(letter)),
            },
        };
        self.categories += 1;
        let negation = if letter.is_ascii_uppercase() { "^" } else { "" };
        Ok(Escape::Class(format!("[{negation}{members}]")))
    }

    fn property(&mut self, at: usize) -> Parsed<String> {
        let name = self.skip('{').then(|| self.take_while(|c| c != '}'));
        let name = name.filter(|_| self.skip('}'));
        match name.and_then(|name| classes::of_property(&name)) {
            Some(members) => Ok(members),
            None => fault(
                at,
                r"expected a category like `\p{Lu}` or a common block like `\p{IsGreek}`",
            ),
        }
    }
}

fn unknown_escape(letter: char) -> String {
    let advice = match letter {
        '$' => "write `[$]`",
        'b' | 'B' | 'A' | 'z' | 'Z' => "a pattern always matches the whole value",
        '0'..='9' => "it has no back references",
        'x' | 'u' => "write the character itself",
        _ => "leave the backslash out",
    };
    format!(r"XSD has no escape `\{}`; {advice}", letter.escape_debug())
}
