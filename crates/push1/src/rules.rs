//! The family of games in the paper's introduction and open problems.

use push1_text::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// Which game is played, named as in the paper in lower case: `push`, `pushpush`, `pull?`, `pull!`
/// or `pushpull`; a dash; a strength or `*`; and any of `f` (fixed walls), `w` (thin walls too), `g`
/// (gravity) and `s` (storage). `sokoban` is `push-1fs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    family: Family,
    strength: Option<u8>,
    fixed_walls: bool,
    thin_walls: bool,
    gravity: bool,
    storage: bool,
}

/// What the agent does to blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Family {
    Push,
    PushPush,
    MayPull,
    MustPull,
    PushPull,
}

impl Family {
    const ALL: [Self; 5] =
        [Self::Push, Self::PushPush, Self::MayPull, Self::MustPull, Self::PushPull];

    fn name(self) -> &'static str {
        match self {
            Self::Push => "push",
            Self::PushPush => "pushpush",
            Self::MayPull => "pull?",
            Self::MustPull => "pull!",
            Self::PushPull => "pushpull",
        }
    }
}

impl Rules {
    /// `push-1`: the agent pushes one block at a time, and every obstacle is a block.
    pub const PUSH_1: Self = Self {
        family: Family::Push,
        strength: Some(1),
        fixed_walls: false,
        thin_walls: false,
        gravity: false,
        storage: false,
    };
    /// `sokoban`.
    pub const SOKOBAN: Self = Self { fixed_walls: true, storage: true, ..Self::PUSH_1 };

    /// The most blocks that one step moves.
    pub fn strength(self) -> usize {
        self.strength.map_or(usize::MAX, usize::from)
    }

    /// Whether the agent can push.
    pub fn pushes(self) -> bool {
        matches!(self.family, Family::Push | Family::PushPush | Family::PushPull)
    }

    /// Whether pushed blocks slide until they hit something.
    pub fn slides(self) -> bool {
        self.family == Family::PushPush
    }

    /// Whether the agent can pull.
    pub fn pulls(self) -> bool {
        matches!(self.family, Family::MayPull | Family::MustPull | Family::PushPull)
    }

    /// Whether the agent pulls all it can whenever it walks away from a block.
    pub fn must_pull(self) -> bool {
        self.family == Family::MustPull
    }

    /// Whether a cell may be a fixed wall.
    pub fn has_fixed_walls(self) -> bool {
        self.fixed_walls || self.thin_walls
    }

    /// Whether there may be a wall between two cells.
    pub fn has_thin_walls(self) -> bool {
        self.thin_walls
    }

    /// Whether each block falls as far as it can after every move. The agent does not fall, and
    /// bears any block above it.
    pub fn has_gravity(self) -> bool {
        self.gravity
    }

    /// Whether the aim is to cover every storage cell with a block, and not to reach a goal.
    pub fn has_storage(self) -> bool {
        self.storage
    }

    /// The side of the smallest square of blocks in which none can ever move. There is none if blocks
    /// can be pulled or can fall, and none is used past Push-7.
    pub fn frozen_side(self) -> Option<usize> {
        (!self.pulls() && !self.gravity && self.strength() <= 7).then(|| self.strength() + 1)
    }

    /// Whether a block in a 2×2 square of blocks can never move.
    pub fn freezes_squares(self) -> bool {
        self.frozen_side() == Some(2)
    }

    /// The game's name as papers print it, such as `Pull!-1F` or `Sokoban`.
    pub fn title(self) -> String {
        let name = self.to_string().replace("push", "Push").replace("pull", "Pull");
        match name.split_once('-') {
            Some((family, rest)) => format!("{family}-{}", rest.to_uppercase()),
            None => "Sokoban".to_owned(),
        }
    }

    /// The rules as a clause, which starts `the agent`.
    pub fn in_words(self) -> String {
        let blocks = match self.strength {
            Some(1) => "one block at a time".to_owned(),
            Some(count) => format!("a row of up to {count} blocks"),
            None => "a row of any number of blocks".to_owned(),
        };
        let moves = match self.family {
            Family::PushPull => format!("may push or pull {blocks}"),
            Family::PushPush => {
                format!("pushes {blocks}, which slides until it hits something")
            }
            Family::Push => format!("pushes {blocks}"),
            Family::MustPull => {
                format!("cannot push and must pull {blocks} whenever it steps straight away")
            }
            Family::MayPull => format!("cannot push but may pull {blocks}"),
        };
        let walls = match (self.thin_walls, self.fixed_walls) {
            (true, _) => "there may be fixed walls on and between cells",
            (_, true) => "there may be fixed walls",
            _ => "there are no fixed walls",
        };
        let aim = if self.storage { "cover all storage with blocks" } else { "reach a goal" };
        let falls = if self.gravity { " blocks fall but the agent does not," } else { "" };
        format!("the agent {moves},{falls} {walls}, and the aim is to {aim}")
    }

    /// The same moves, with the aim of reaching a goal.
    pub fn without_storage(self) -> Self {
        Self { storage: false, ..self }
    }

    /// The same game with fixed walls.
    pub fn with_fixed_walls(self) -> Self {
        Self { fixed_walls: !self.thin_walls, ..self }
    }
}

impl FromStr for Rules {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let read = |name: &str| {
            let (family, rest) = name.split_once('-')?;
            let strength = rest.trim_end_matches(['f', 'w', 'g', 's']);
            let has = |letter| rest.contains(letter);
            Some(Self {
                family: Family::ALL.into_iter().find(|known| known.name() == family)?,
                strength: if strength == "*" {
                    None
                } else {
                    Some(strength.parse().ok().filter(|k| (1..255).contains(k))?)
                },
                fixed_walls: has('f') && !has('w'),
                thin_walls: has('w'),
                gravity: has('g'),
                storage: has('s'),
            })
        };
        let lower = name
            .to_ascii_lowercase()
            .replace("sokoban", "push-1fs")
            .replace("pushpull?", "pushpull");
        read(&lower).ok_or_else(|| {
            Error::input(format!(
                "unknown rules `{name}`; expected `sokoban`, or one of {} with a strength and any of f, w, g and s, as in `push-2f`",
                push1_text::listed(Family::ALL.map(Family::name))
            ))
        })
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::SOKOBAN {
            return f.write_str("sokoban");
        }
        let letters = [
            (self.fixed_walls, 'f'),
            (self.thin_walls, 'w'),
            (self.gravity, 'g'),
            (self.storage, 's'),
        ];
        let letters: String =
            letters.into_iter().filter_map(|(has, letter)| has.then_some(letter)).collect();
        write!(
            f,
            "{}-{}{letters}",
            self.family.name(),
            self.strength.map_or("*".to_owned(), |k| k.to_string())
        )
    }
}
