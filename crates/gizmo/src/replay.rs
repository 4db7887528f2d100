//! The plain rules of a network, and witnesses as text.

use crate::automaton::Subsets;
use crate::{Problem, Step, Traversal};
use push1_explore::Budget;
use push1_text::{Error, Result, Script};
use std::io::{self, Write};

impl Problem {
    /// Checks that the steps form a walk from the start to the goal, and that each innermost part
    /// accepts its own traversals.
    pub fn replay(&self, steps: &[Step]) -> Result<()> {
        let tree = self.tree();
        let gizmo = |part| tree.definition(part).automaton(Budget::default());
        // The set of states that each part may be in, numbered for each definition.
        let mut subsets = Vec::from_iter(self.definitions().iter().map(|_| None));
        let mut sets = vec![0; tree.parts().len()];
        let mut net = self.start();
        for (index, &Step { part, traversal }) in (0..).zip(steps) {
            let [from, to] = traversal.ends();
            if part.index() >= sets.len() || from.max(to) >= tree.definition(part).locations().len()
            {
                return Err(Error::input("the network has no such part or location").at_step(index));
            }
            let (definition, path) = (tree.definition(part), || tree.path(part));
            if definition.as_network().is_some() {
                let cause =
                    format!("`{}` is a network; a step must name an innermost part", path());
                return Err(Error::input(cause).at_step(index));
            }
            if tree.net(part, from) != net {
                let cause = format!(
                    "the agent is not at `{}` of `{}`",
                    definition.locations()[from],
                    path()
                );
                return Err(Error::refuted(cause).at_step(index));
            }
            let gizmo = gizmo(part)?;
            let subsets = subsets[tree.definition_index(part)]
                .get_or_insert_with(|| Subsets::from_start(gizmo));
            sets[part.index()] =
                subsets.after(gizmo, sets[part.index()], traversal).ok_or_else(|| {
                    let traversal = traversal.write(definition.locations());
                    Error::refuted(format!("`{}` does not allow `{traversal}` now", path()))
                        .at_step(index)
                })?;
            net = tree.net(part, to);
        }
        if net != self.goal() && !self.ends_anywhere() {
            return Err(Error::refuted(
                "every move is legal, but the agent does not end at the goal",
            ));
        }
        for part in tree.leaves() {
            let gizmo = gizmo(part)?;
            let subsets = subsets[tree.definition_index(part)]
                .get_or_insert_with(|| Subsets::from_start(gizmo));
            if !subsets.accepts(gizmo, sets[part.index()]) {
                let path = tree.path(part);
                return Err(Error::refuted(format!(
                    "every move is legal, but `{path}` does not end in an accepting state"
                )));
            }
        }
        Ok(())
    }

    /// Reads lines `PART FROM>TO`, and replays them.
    pub fn read_witness(&self, text: &str) -> Result<Vec<Step>> {
        let read = Script::by_line(text, |line| {
            let [path, traversal] = *line.words() else { return Err(line.usage("PART FROM>TO")) };
            let part = self.tree().find(path)?;
            Ok(Step {
                part,
                traversal: Traversal::read(traversal, self.tree().definition(part).locations())?,
            })
        });
        read?.checked(|steps| self.replay(steps))
    }

    /// Writes one step a line, for steps on this problem.
    pub fn write_witness(&self, steps: &[Step], mut out: impl Write) -> io::Result<()> {
        let tree = self.tree();
        let mut paths = vec![String::new(); tree.parts().len()];
        let mut line = String::new();
        for &Step { part, traversal } in steps {
            let path = &mut paths[part.index()];
            if path.is_empty() {
                *path = tree.path(part);
            }
            let locations = tree.definition(part).locations();
            let [from, to] = traversal.ends().map(|end| locations.get(end).map_or("?", |it| it));
            line.clear();
            line.extend([path, " ", from, ">", to, "\n"]);
            out.write_all(line.as_bytes())?;
        }
        Ok(())
    }
}
