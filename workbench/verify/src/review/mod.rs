//! The paper's statements, each with what the verdicts on its claims come to.

mod paper;

use crate::words::joined;
use crate::{Row, Verdict};
use paper::{CITATION, ERRATA, Entry, Reach, STATEMENTS};
use std::fmt;

/// How well a statement is supported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Standing {
    /// An exhaustive search shows it.
    Holds,
    /// Lean proves it, or that its construction keeps the answer.
    Proved,
    /// It held on seeded random cases. That is no proof.
    Tested,
    /// Some of what it rests on is checked, but not the statement itself.
    Partial,
    /// No claim is about it.
    Unchecked,
    /// A search ran out of budget.
    Unknown,
    /// One of its claims did not get the verdict that was expected.
    Failed,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Holds => "holds",
            Self::Proved => "proved",
            Self::Tested => "tested",
            Self::Partial => "checked in part",
            Self::Unchecked => "not checked",
            Self::Unknown => "unknown",
            Self::Failed => "FAILED",
        })
    }
}

/// What an erratum does to a statement. The later ones are the graver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Flaw {
    /// The statement stands as printed. Its proof, its wording or its use needs a repair.
    Slip,
    /// Its proof fails. It is not refuted, but only its repaired form is supported.
    Proof,
    /// It is a definition, which what it is meant for does not meet.
    Definition,
    /// It is false.
    Statement,
}

/// A mistake in the paper that a counterexample shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Erratum {
    /// Such as `Erratum 1`.
    pub name: &'static str,
    /// What is wrong.
    pub fault: &'static str,
    /// What puts it right.
    pub repair: &'static str,
    /// The positions of its counterexamples and their repairs among the rows.
    pub rows: Vec<usize>,
}

/// One of the paper's statements.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// Such as `Theorem 4.4`.
    pub name: &'static str,
    /// What it says.
    pub words: &'static str,
    /// What its standing does and does not cover. It may be empty.
    pub remark: &'static str,
    /// The gravest thing that its errata do to it.
    pub flaw: Option<Flaw>,
    /// How well it is supported, or its repair if it [needs one](Self::is_repaired).
    pub standing: Standing,
    /// The theorem in Lean that proves it.
    pub proof: Option<&'static str>,
    /// The mistakes in it, or in its proof.
    pub errata: Vec<Erratum>,
    /// The positions of the claims that support it among the rows.
    pub rows: Vec<usize>,
}

fn at(rows: &[Row], places: &[&str]) -> Vec<usize> {
    (0..rows.len()).filter(|&row| places.contains(&rows[row].place.as_str())).collect()
}

fn standing(row: &Row, reach: Reach) -> Standing {
    match (row.verdict, reach) {
        (Verdict::Unknown, _) => Standing::Unknown,
        _ if !row.is_as_stated => Standing::Failed,
        (_, Reach::Partial) => Standing::Partial,
        (Verdict::Tested, Reach::Whole) if row.proof.is_some() => Standing::Proved,
        (Verdict::Tested, _) => Standing::Tested,
        _ => Standing::Holds,
    }
}

impl Statement {
    fn new(entry: &Entry, rows: &[Row]) -> Self {
        let own = at(rows, entry.places);
        let mut weakest = own.iter().map(|&row| standing(&rows[row], entry.reach)).max();
        let surprise = |shown: &[usize]| {
            let surprises = shown.iter().map(|&row| &rows[row]).filter(|row| !row.is_as_stated);
            surprises.map(|row| standing(row, entry.reach)).max()
        };
        let steps = at(rows, entry.steps);
        weakest = weakest.max(surprise(&steps));
        let (mut errata, mut gravest) = (Vec::new(), None);
        for &(number, flaw) in entry.errata {
            let [name, fault, repair] = ERRATA[number - 1];
            let shown = at(rows, &[name]);
            weakest = weakest.max(surprise(&shown));
            if shown.iter().any(|&row| rows[row].verdict == Verdict::Refuted) {
                gravest = gravest.max(Some(flaw));
                errata.push(Erratum { name, fault, repair, rows: shown });
            }
        }
        let unclaimed = if entry.proof.is_some() { Standing::Proved } else { Standing::Unchecked };
        let standing = weakest.unwrap_or(unclaimed);
        let proof = entry.proof.or_else(|| own.iter().find_map(|&row| rows[row].proof));
        Self {
            name: entry.name,
            words: entry.words,
            remark: entry.remark,
            flaw: gravest,
            standing,
            proof: proof.filter(|_| standing == Standing::Proved),
            errata,
            rows: [own, steps].concat(),
        }
    }

    /// Whether its standing is that of a repaired form.
    pub fn is_repaired(&self) -> bool {
        self.flaw > Some(Flaw::Slip)
    }

    /// Its standing in a few words, such as `false as printed; proved once repaired`.
    pub fn verdict(&self) -> String {
        let fault = match self.flaw {
            None => return self.standing.to_string(),
            Some(Flaw::Slip) => return format!("{}, with an erratum", self.standing),
            Some(Flaw::Proof) => "its proof fails",
            Some(Flaw::Definition) => "not met",
            Some(Flaw::Statement) => "false",
        };
        format!("{fault} as printed; {} once repaired", self.standing)
    }
}

/// The paper, statement by statement. As text, it is a summary for a terminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Review {
    /// In the paper's order.
    pub statements: Vec<Statement>,
}

impl Review {
    /// `rows` are the verdicts on [the paper's claims](crate::Claims::paper).
    pub fn of_paper(rows: &[Row]) -> Self {
        Self { statements: STATEMENTS.iter().map(|entry| Statement::new(entry, rows)).collect() }
    }

    /// The paper's authors, title and number on arXiv.
    pub fn citation(&self) -> &'static str {
        CITATION
    }

    fn names(&self, is_wanted: impl Fn(&Statement) -> bool) -> Vec<&'static str> {
        self.statements.iter().filter(|own| is_wanted(own)).map(|own| own.name).collect()
    }

    /// What the verdicts come to, in a few sentences.
    pub fn outcome(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        let failed = self.names(|own| own.standing == Standing::Failed);
        let unknown = self.names(|own| own.standing == Standing::Unknown);
        if !failed.is_empty() {
            sentences.push(format!("A check FAILED for {}.", joined(&failed)));
        }
        if !unknown.is_empty() {
            sentences.push(format!("A search ran out of budget for {}.", joined(&unknown)));
        }
        if sentences.is_empty() {
            let survives = "The main theorem, that Push-1 is PSPACE-complete, survives: every mistake that was found has a repair.";
            sentences.push(survives.to_owned());
        }
        for (flaw, words) in [
            (Flaw::Statement, "False as printed"),
            (Flaw::Proof, "Not refuted, but with a proof that fails as printed"),
            (Flaw::Definition, "Not met as printed by the gizmos that they are meant for"),
            (Flaw::Slip, "With a slip in the proof, the wording or the use"),
        ] {
            let names = self.names(|own| own.flaw == Some(flaw));
            sentences.extend((!names.is_empty()).then(|| format!("{words}: {}.", joined(&names))));
        }
        let count = |(standing, words): (Standing, &str)| {
            let count = self.names(|own| own.standing == standing).len();
            (count > 0).then(|| format!("{count} {words}"))
        };
        let counts = [
            (Standing::Holds, "shown by exhaustive search"),
            (Standing::Proved, "proved in Lean"),
            (Standing::Tested, "only tested on random cases"),
            (Standing::Partial, "checked in part"),
            (Standing::Unchecked, "not checked"),
        ];
        let counts: Vec<_> = counts.into_iter().filter_map(count).collect();
        let all = self.statements.len();
        sentences.push(format!("With the repairs, of {all} statements: {}.", joined(&counts)));
        sentences
    }
}

impl fmt::Display for Review {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{CITATION}\n")?;
        for statement in &self.statements {
            let proof = statement.proof.map(|name| format!(" (Lean: {name})")).unwrap_or_default();
            writeln!(f, "{}: {}{proof}", statement.name, statement.verdict())?;
            for words in [statement.words, statement.remark].into_iter().filter(|w| !w.is_empty()) {
                writeln!(f, "    {words}")?;
            }
            for Erratum { name, fault, repair, .. } in &statement.errata {
                writeln!(f, "    {name}: {fault}\n    Repair: {repair}")?;
            }
        }
        writeln!(f)?;
        self.outcome().iter().try_for_each(|sentence| writeln!(f, "{sentence}"))
    }
}
