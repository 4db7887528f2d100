//! The text of a plan: in VAL's grammar, or as Fast Downward and FF print it.

use push1_text::{Error, Result, raw_lines};

const MAX_TOKENS: usize = 1 << 25;

/// Whether a plan or a planner's log can start with this word.
pub(crate) fn can_start_plan(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    word.contains(['(', '[', ':', ';'])
        || word.starts_with("flip-")
        || word == "step"
        || word == "info"
}

/// One action of a plan, in lower case.
pub(super) struct Call {
    pub(super) line: usize,
    pub(super) name: String,
    pub(super) arguments: Vec<String>,
}

impl Call {
    pub(super) fn error(&self, cause: &str) -> Error {
        Error::input(format!("`{}` {cause}", self.name)).at_line(self.line)
    }

    /// The error for the action at `index`, which needs a fact that does not hold.
    pub(super) fn lacks(&self, index: usize, fact: &str) -> Error {
        let cause = format!("`{}` needs `{fact}`, which does not hold", self.name);
        Error::refuted(cause).at_line(self.line).at_step(index as u64)
    }
}

type Line<'a> = (usize, &'a str);

/// The lines of the last plan in a planner's log, or all lines if the text is no log.
fn plan_lines<'a>(lines: &'a [Line<'a>]) -> Result<&'a [Line<'a>]> {
    let last = |mark: &str| lines.iter().rposition(|line| line.1.contains(mark));
    let starts = |line: &Line, marks: &[&str]| marks.iter().any(|m| line.1.trim().starts_with(m));
    if let Some(heading) = last("ff: found legal plan") {
        let rest = &lines[heading + 1..];
        let end = rest.iter().position(|line| starts(line, &["time spent", "plan cost"]));
        Ok(&rest[..end.unwrap_or(rest.len())])
    } else if last("ff: goal can be simplified to true").is_some() {
        Ok(&[])
    } else if let Some(end) = last("] plan length:") {
        // Fast Downward stamps every line of its search but those of the plan with the time.
        let stamped = lines[..end].iter().rposition(|line| starts(line, &["[t="]));
        Ok(&lines[stamped.map_or(0, |k| k + 1)..end])
    } else if lines.iter().any(|line| starts(line, &["ff:", "[t=", "info "])) {
        Err(Error::input("this is the log of a planner, and holds no plan"))
    } else {
        Ok(lines)
    }
}

/// The words, brackets and colons of some lines, without comments.
fn tokens<'a>(lines: &[Line<'a>]) -> Result<Vec<Line<'a>>> {
    let is_mark = |c| "()[]:".contains(c);
    let mut tokens = Vec::new();
    for &(number, line) in lines {
        for mut word in line.split(';').next().unwrap_or_default().split_whitespace() {
            while !word.is_empty() {
                let (token, rest) = word.split_at(word.find(is_mark).unwrap_or(word.len()).max(1));
                if tokens.len() == MAX_TOKENS {
                    let cause = format!("a plan has at most {MAX_TOKENS} words and brackets");
                    return Err(Error::input(cause).at_line(number));
                }
                tokens.push((number, token));
                word = rest;
            }
        }
    }
    Ok(tokens)
}

fn is_word(token: &&Line) -> bool {
    !"()[]:".contains(token.1)
}

fn call(words: &[Line]) -> Call {
    let arguments = words[1..].iter().map(|word| word.1.to_owned()).collect();
    Call { line: words[0].0, name: words[0].1.to_owned(), arguments }
}

/// Reads the actions of a plan. Each may have a time before it, and a duration or cost after it.
pub(super) fn calls(text: &str) -> Result<Vec<Call>> {
    let text = text.to_ascii_lowercase();
    let lines: Vec<_> = raw_lines(&text).collect();
    let tokens = tokens(plan_lines(&lines)?)?;
    let is_number = |word: &str| word.parse::<f64>().is_ok_and(f64::is_finite);
    let (mut calls, mut now, mut rest) = (Vec::new(), 0.0, &tokens[..]);
    while let Some(&(line, first)) = rest.first() {
        let fault = |cause: &str| Err(Error::input(cause).at_line(line));
        rest = match rest {
            [(_, "step"), after @ ..] if matches!(after, [_, (_, ":"), ..]) => after,
            [(_, time), (_, ":"), after @ ..] if is_number(time) => {
                let time = time.parse().unwrap_or(now);
                if time < now {
                    return fault("the times of a plan may not decrease");
                }
                now = time;
                after
            }
            [(_, "["), (_, cost), (_, "]"), after @ ..]
            | [(_, "("), (_, cost), (_, ")"), after @ ..]
                if is_number(cost) && !calls.is_empty() =>
            {
                after
            }
            [(_, "("), inside @ ..] => {
                let (words, after) = inside.split_at(inside.iter().take_while(is_word).count());
                let ([_, ..], [(_, ")"), after @ ..]) = (words, after) else {
                    return fault("expected an action, as in `(NAME OBJECT ...)`");
                };
                calls.push(call(words));
                after
            }
            _ => {
                let words = rest.iter().take_while(|word| word.0 == line && is_word(word));
                let (words, after) = rest.split_at(words.count());
                if words.is_empty() {
                    return fault(&format!("expected an action, found `{first}`"));
                }
                calls.push(call(words));
                after
            }
        };
    }
    Ok(calls)
}

/// Adds to an error about a move the line of its action.
pub(super) fn locate(calls: &[Call], error: Error) -> Error {
    let call = error.step().and_then(|step| calls.get(step as usize));
    call.into_iter().fold(error, |error, call| error.at_line(call.line))
}
