//! The tokens of the DOT language.

use push1_text::{Error, Result};

const MAX_TOKENS: usize = 1 << 24;

#[derive(Clone, Debug, PartialEq)]
enum Token {
    /// A name or number without quotes, which may be a keyword.
    Bare(String),
    Quoted(String),
    Mark(&'static str),
}

/// The tokens that are yet to be read.
pub(super) struct Tokens {
    /// Each with its line, the next one last.
    tokens: Vec<(Token, usize)>,
    /// The line of the last one that was taken.
    pub(super) line: usize,
}

impl Tokens {
    pub(super) fn new(text: &str) -> Result<Self> {
        let mut tokens = tokens(text)?;
        tokens.reverse();
        Ok(Self { tokens, line: 0 })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Whether the token after `skipped` others is this mark.
    pub(super) fn has_ahead(&self, skipped: usize, mark: &'static str) -> bool {
        self.tokens.iter().nth_back(skipped).is_some_and(|next| next.0 == Token::Mark(mark))
    }

    fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token> {
        let (token, line) = self.tokens.pop_if(|next| wanted(&next.0))?;
        self.line = line;
        Some(token)
    }

    pub(super) fn mark(&mut self, mark: &'static str) -> bool {
        self.take_if(|token| *token == Token::Mark(mark)).is_some()
    }

    pub(super) fn keyword(&mut self, keyword: &str) -> bool {
        self.take_if(
            |token| matches!(token, Token::Bare(word) if word.eq_ignore_ascii_case(keyword)),
        )
        .is_some()
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let (found, line) = match self.tokens.last() {
            Some((Token::Bare(word) | Token::Quoted(word), line)) => (format!("`{word}`"), *line),
            Some((Token::Mark(mark), line)) => (format!("`{mark}`"), *line),
            None => ("the end of the file".to_owned(), self.line.max(1)),
        };
        Error::input(format!("expected {what}, found {found}")).at_line(line)
    }

    pub(super) fn name(&mut self) -> Result<String> {
        let mut name = String::new();
        loop {
            match self.take_if(|token| !matches!(token, Token::Mark(_))) {
                Some(Token::Bare(word) | Token::Quoted(word)) => name += &word,
                _ => return Err(self.expected("a name")),
            }
            if !self.mark("+") {
                return Ok(name);
            }
        }
    }

    pub(super) fn expect(&mut self, mark: &'static str) -> Result<()> {
        if self.mark(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }
}

/// Each token with its line.
fn tokens(text: &str) -> Result<Vec<(Token, usize)>> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let (mut rest, mut line, mut all) = (text.as_str(), 1, Vec::new());
    while let Some(first) = rest.chars().next() {
        if all.len() == MAX_TOKENS {
            let cause = format!("a DOT file has fewer than {MAX_TOKENS} names and marks");
            return Err(Error::input(cause).at_line(line));
        }
        let unclosed =
            |what: &str| Error::input(format!("this {what} is never closed")).at_line(line);
        let is_name = |c: char| {
            c.is_ascii_alphanumeric() || "_.".contains(c) || !c.is_ascii() && !c.is_whitespace()
        };
        let mark = ["->", "--", "{", "}", "[", "]", "=", ";", ",", ":", "+"]
            .into_iter()
            .find(|mark| rest.starts_with(mark));
        let (length, token) = match first {
            _ if first.is_whitespace() => (first.len_utf8(), None),
            _ if first == '#' || rest.starts_with("//") => {
                (rest.find('\n').unwrap_or(rest.len()), None)
            }
            _ if rest.starts_with("/*") => {
                (rest[2..].find("*/").ok_or_else(|| unclosed("comment"))? + 4, None)
            }
            _ if mark.is_some() => (mark.map_or(0, str::len), mark.map(Token::Mark)),
            '"' => {
                let (mut value, mut chars) = (String::new(), rest.char_indices().skip(1));
                loop {
                    match chars.next().ok_or_else(|| unclosed("string"))? {
                        (at, '"') => break (at + 1, Some(Token::Quoted(value))),
                        (_, '\\') => match chars.next().ok_or_else(|| unclosed("string"))?.1 {
                            '\n' => {}
                            c @ ('"' | '\\') => value.push(c),
                            c => value.extend(['\\', c]),
                        },
                        (_, c) => value.push(c),
                    }
                }
            }
            '<' => {
                let mut depth = 0;
                let closes = |c: char| {
                    depth += i32::from(c == '<') - i32::from(c == '>');
                    depth == 0
                };
                let end = rest.find(closes).ok_or_else(|| unclosed("`<`"))?;
                (end + 1, Some(Token::Quoted(rest[1..end].to_owned())))
            }
            _ if is_name(first) || first == '-' => {
                let tail = &rest[first.len_utf8()..];
                let length = first.len_utf8() + tail.find(|c| !is_name(c)).unwrap_or(tail.len());
                (length, Some(Token::Bare(rest[..length].to_owned())))
            }
            _ => return Err(Error::input(format!("unexpected `{first}`")).at_line(line)),
        };
        all.extend(token.map(|token| (token, line)));
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok(all)
}
