//! Searches a level breadth first.

use super::{Explorer, Position, Wins};
use crate::rule::Commands;
use crate::{Engine, Key, Map, Script};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;
use push1_explore::{Answer, Budget, Outcome};
use push1_text::{Error, Result};

/// Roughly what the search keeps of a position.
const POSITION_BYTES: usize = 64;

/// Each position, with the number of the one before it and the key between them.
type Tree = IndexMap<Position, Option<(u32, Key)>, DefaultHashBuilder>;

fn keys_to(tree: &Tree, last: (u32, Key)) -> Vec<Key> {
    let back = std::iter::successors(Some(last), |&(before, _)| tree[before as usize]);
    let mut keys: Vec<_> = back.map(|(_, key)| key).collect();
    keys.reverse();
    keys
}

impl Script {
    fn search(&self, map: &Map, budget: Budget) -> Result<Outcome<Vec<Key>>> {
        let mut explorer = Explorer::new(self, Wins::Heeded);
        let drawn = explorer.load(map);
        let start = explorer.start(drawn)?;
        if start.turn.is_won {
            return Ok(Outcome::new(Answer::Yes(Vec::new()), 1));
        }
        let mut tree = Tree::from_iter([(start.to, None)]);
        // The explorer does not know where a restart leads once there are checkpoints.
        let (has_checkpoints, mut is_whole) = (self.has_command(Commands::CHECKPOINT), true);
        let mut number = 0;
        while let Some((&position, _)) = tree.get_index(number as usize) {
            for &key in self.keys() {
                let step = explorer.press(position, key)?;
                if step.turn.is_restarted && has_checkpoints {
                    is_whole &= !self.program().runs_on_start;
                } else if step.turn.is_won {
                    return Ok(Outcome::new(
                        Answer::Yes(keys_to(&tree, (number, key))),
                        tree.len(),
                    ));
                } else if step.to != position {
                    tree.entry(step.to).or_insert(Some((number, key)));
                }
            }
            if budget.check(tree.len(), POSITION_BYTES * tree.len() + explorer.bytes(), "").is_err()
            {
                return Ok(Outcome::new(Answer::Unknown, tree.len()));
            }
            number += 1;
        }
        let cause =
            "there is no solution without a restart, and the rules run again at each checkpoint";
        Ok(if is_whole {
            Outcome::new(Answer::No, tree.len())
        } else {
            Outcome::hindered(cause.into())
        })
    }

    /// Finds a solution of the fewest keys, and replays it.
    pub fn solve(&self, map: &Map, budget: Budget) -> Result<Outcome<Vec<Key>>> {
        self.search(map, budget)?.then(|keys| {
            let mut engine = Engine::new(self, map)?;
            keys.iter().try_for_each(|&key| engine.press(key).map(drop))?;
            if engine.is_won() { Ok(keys) } else { Err(Error::internal("the keys do not win")) }
        })
    }
}
