//! Each kind of claim: its words, and how it is decided.

use super::kind::{Kind, OfBoard, OfGraph, OfHistories, OfLanguage, OfRole};
use super::ncl::Gadget;
use super::scope::Scope;
use super::{Decide, Subject, closed, placements, theorems, wrappers};
use push1_audit::Check;
use push1_checkable::Checkability;
use push1_gizmo::correspondence::Soundness;
use push1_gizmo::{Definition, Ending, Role, Traversal};
use push1_gorp::{Incoming, Types, VertexType};
use push1_text::Result;

fn decide(check: impl Fn(&mut Check) -> Result<()> + Send + Sync + 'static) -> Result<Decide> {
    Ok(Box::new(check))
}

/// The words before `ending`, and those after it if it is there.
fn split_at_ending<'a>(words: &'a [&'a str]) -> (&'a [&'a str], Option<&'a [&'a str]>) {
    let mut halves = words.splitn(2, |word| word.eq_ignore_ascii_case("ending"));
    (halves.next().unwrap_or_default(), halves.next())
}

/// Checks that `gizmo` equals `other` started in a configuration that the agent can leave it in.
fn is_state_of(check: &mut Check, gizmo: &Definition, other: &Definition) -> Result<()> {
    let language = check.gizmo(gizmo)?;
    let holds = gizmo.locations().len() == other.locations().len()
        && other.restarted(language, check.budget)?.is_some();
    let (name, other) = (gizmo.name(), other.name());
    check.require(holds, || format!("`{other}` equals `{name}` in none of its states"));
    Ok(())
}

impl Scope<'_> {
    pub(super) fn subjects(&self, kind: Kind, args: &[&str]) -> Vec<Subject> {
        let find = |&name: &&str| match kind {
            Kind::Graph(_) => {
                Some(Subject::Graph(name.to_owned(), Box::new(self.graphs.get(name)?.clone())))
            }
            _ => Some(Subject::Gizmo(name.to_owned(), self.gizmo(name).ok()?)),
        };
        args.iter().take(kind.subjects()).filter_map(find).collect()
    }

    pub(super) fn claim(&self, kind: Kind, args: &[&str]) -> Result<Decide> {
        match (kind, args) {
            (Kind::Theorem, [name]) => decide(theorems::find(name)?),
            (Kind::Theorem, _) => self.usage("NAME"),
            (_, []) => self.usage("GIZMO ..."),
            (Kind::Graph(kind), [name, args @ ..]) => self.about_graph(kind, name, args),
            (Kind::Language(kind), [name, args @ ..]) => {
                self.about_language(kind, self.gizmo(name)?, args)
            }
            (Kind::Role(kind), [name, args @ ..]) => self.about_role(kind, self.gizmo(name)?, args),
            (Kind::Histories(kind), [name, args @ ..]) => {
                self.about_histories(kind, self.gizmo(name)?, args)
            }
            (Kind::Board(kind), [name, args @ ..]) => {
                self.about_board(kind, self.gizmo(name)?, args)
            }
            (Kind::Piece(piece), [name]) => {
                let gizmo = self.gizmo(name)?;
                decide(move |check| {
                    let fitted = piece.fit(&gizmo, check.budget)?.0;
                    check.piece(&fitted, piece)
                })
            }
            (Kind::Piece(_), _) => self.usage("GIZMO"),
            (Kind::Wrapper(reading), [name, args @ ..]) => {
                self.about_wrapper(reading, self.gizmo(name)?, args)
            }
        }
    }

    fn usage<T>(&self, form: &str) -> Result<T> {
        let kind = self.line.args()[0].to_ascii_lowercase();
        Err(self.line.usage(&format!("{} {kind} {form}", self.line.keyword())))
    }

    fn about_graph(&self, kind: OfGraph, name: &str, args: &[&str]) -> Result<Decide> {
        let unknown = || self.line.error(format!("unknown NCL gadget `{name}`"));
        let gadget = Gadget::new(self.graphs.get(name).ok_or_else(unknown)?)?;
        match (kind, args) {
            (OfGraph::Gadget, [of]) => {
                let of = Types::read(self.types)?.find(of)?;
                decide(move |check| gadget.behaves(check, &of))
            }
            (OfGraph::Gadget, _) => self.usage("GADGET TYPE"),
            (OfGraph::Returns, ports) => {
                let mut given = 0;
                for port in ports {
                    given |= 1 << gadget.port(port)?;
                }
                decide(move |check| gadget.returns(check, given))
            }
            (OfGraph::Locks, [port]) => {
                let port = gadget.port(port)?;
                decide(move |check| gadget.locks(check, port))
            }
            (OfGraph::Marks, [port]) => {
                let port = gadget.port(port)?;
                decide(move |check| gadget.marks(check, port))
            }
            (OfGraph::Locks | OfGraph::Marks, _) => self.usage("GADGET PORT"),
        }
    }

    fn about_language(&self, kind: OfLanguage, gizmo: Definition, args: &[&str]) -> Result<Decide> {
        match (kind, args) {
            (OfLanguage::Equal, [other]) => {
                let other = self.gizmo(other)?;
                decide(move |check| check.equal(&gizmo, &other))
            }
            (OfLanguage::Equal, [other, pairs @ ..])
                if pairs.iter().all(|pair| pair.contains('=')) =>
            {
                let (gizmo, other) = (self.renamed(&gizmo, pairs)?, self.gizmo(other)?);
                decide(move |check| check.equal(&gizmo, &other))
            }
            (OfLanguage::Includes, [other]) => {
                let other = self.gizmo(other)?;
                decide(move |check| check.allows_all(&gizmo, &other))
            }
            (OfLanguage::StateOf, [other]) => {
                let other = self.gizmo(other)?;
                decide(move |check| is_state_of(check, &gizmo, &other))
            }
            (OfLanguage::Equal | OfLanguage::Includes | OfLanguage::StateOf, _) => {
                self.usage("GIZMO GIZMO")
            }
            (OfLanguage::States, [count]) => {
                self.count(count, move |check| Ok(check.gizmo(&gizmo)?.states()))
            }
            (OfLanguage::States, _) => self.usage("GIZMO COUNT"),
            (OfLanguage::Planar, order) => {
                let order: Vec<_> = order.iter().map(|&name| name.to_owned()).collect();
                decide(move |check| {
                    check.planar(&gizmo);
                    check.in_order(&gizmo, &order);
                    Ok(())
                })
            }
            (OfLanguage::Wrappers, [of]) => {
                let of = Types::read(self.types)?.find(of)?;
                decide(move |check| wrappers::check(check, &gizmo, &of))
            }
            (OfLanguage::Wrappers, _) => self.usage("GIZMO TYPE"),
            (OfLanguage::PrefixClosed, []) => decide(move |check| check.prefix_closed(&gizmo)),
            _ => self.usage("GIZMO"),
        }
    }

    /// The claim that `count` gives the number in `word`.
    fn count(
        &self,
        word: &str,
        count: impl Fn(&mut Check) -> Result<usize> + Send + Sync + 'static,
    ) -> Result<Decide> {
        let stated: usize = self.line.number(word, "a count")?;
        decide(move |check| {
            let found = count(check)?;
            check.require(found == stated, || format!("there are {found}"));
            Ok(())
        })
    }

    fn role(&self, kind: OfRole, args: &[&str]) -> Result<Role> {
        let set = |of: &str, names| self.vertex(of, names).map(|(_, set)| Incoming::from(set));
        let vertex = |of: &str, initial, ending| {
            let (of, initial) = self.vertex(of, initial)?;
            Role::vertex(&of, initial.into(), ending)
        };
        match (kind, split_at_ending(args)) {
            (OfRole::Corresponds, ([of, initial @ ..], None)) => {
                vertex(of, initial, Ending::Checked)
            }
            (OfRole::Corresponds, ([of, initial @ ..], Some(last))) => {
                vertex(of, initial, Ending::Storage(set(of, last)?))
            }
            (OfRole::Corresponds, _) => self.usage("GIZMO TYPE LOCATION..."),
            (OfRole::Tile, ([of, ..], Some(last))) if of.eq_ignore_ascii_case("crossover") => {
                Role::crossover(Ending::Tile(set("WIRE", last)?))
            }
            (OfRole::Tile, ([of, initial @ ..], Some(last))) => {
                vertex(of, initial, Ending::Tile(set(of, last)?))
            }
            (OfRole::Tile, _) => self.usage("GIZMO TYPE LOCATION... ending LOCATION..."),
            (_, ([], None)) => Role::crossover(Ending::Checked),
            (_, ([], Some(last @ [_]))) => {
                Role::crossover(Ending::Storage(VertexType::wire().incoming(last)?))
            }
            _ => self.usage("GIZMO"),
        }
    }

    fn about_role(&self, kind: OfRole, gizmo: Definition, args: &[&str]) -> Result<Decide> {
        let role = self.role(kind, args)?;
        let needs_order = kind == OfRole::Corresponds;
        decide(move |check| {
            check.role(&gizmo, &role)?;
            if needs_order {
                check.in_order(&gizmo, role.kind().locations());
            }
            Ok(())
        })
    }

    fn about_histories(
        &self,
        kind: OfHistories,
        gizmo: Definition,
        args: &[&str],
    ) -> Result<Decide> {
        let [of, initial @ ..] = args else { return self.usage("GIZMO TYPE LOCATION...") };
        let (of, initial) = self.vertex(of, initial)?;
        decide(move |check| match kind {
            OfHistories::Sound => check.sound(&gizmo, &of, initial, Soundness::Repaired),
            OfHistories::SoundAsPrinted => check.sound(&gizmo, &of, initial, Soundness::AsPrinted),
            OfHistories::Complete => check.complete(&gizmo, &of, initial),
            OfHistories::Closed => {
                closed::check(check, &gizmo, gizmo.automaton(check.budget)?, &of, initial)
            }
            OfHistories::ClosedAsPrinted => {
                closed::check(check, &gizmo, gizmo.minimal(check.budget)?, &of, initial)
            }
        })
    }

    fn about_board(&self, kind: OfBoard, board: Definition, args: &[&str]) -> Result<Decide> {
        match (kind, args) {
            (OfBoard::WallsHold, []) => decide(move |check| check.walls_hold(&board)),
            (OfBoard::KeepsBlocks, []) => decide(move |check| check.keeps_blocks(&board)),
            (OfBoard::ActsAlone, []) => decide(move |check| check.acts_alone(&board)),
            (OfBoard::OpenIsWalkable, []) => {
                decide(move |check| placements::open_is_walkable(check, &board))
            }
            (OfBoard::Placements, [count]) => {
                self.count(count, move |check| placements::count(check, &board))
            }
            (OfBoard::Placements, _) => self.usage("GIZMO COUNT"),
            (OfBoard::Useful | OfBoard::Dominant, lists @ [_, ..]) => {
                let (lists, by_one) = (self.cell_lists(lists)?, kind == OfBoard::Dominant);
                decide(move |check| placements::useful(check, &board, &lists, by_one))
            }
            (OfBoard::Useful | OfBoard::Dominant, _) => self.usage("BOARD CELL/CELL..."),
            (OfBoard::Implies, [first, second]) => {
                let cells = [self.cell(first)?, self.cell(second)?];
                decide(move |check| placements::implies(check, &board, cells))
            }
            (OfBoard::Implies, _) => self.usage("BOARD CELL CELL"),
            (OfBoard::Impossible, [traversal, word, cell])
                if ["when", "unless"].contains(&&*word.to_ascii_lowercase()) =>
            {
                let traversal = Traversal::read(traversal, board.locations())?;
                let (cell, when) = (self.cell(cell)?, word.eq_ignore_ascii_case("when"));
                decide(move |check| placements::impossible(check, &board, traversal, cell, when))
            }
            (OfBoard::Impossible, _) => self.usage("BOARD FROM>TO when|unless CELL"),
            _ => self.usage("GIZMO"),
        }
    }

    fn about_wrapper(
        &self,
        reading: Checkability,
        wrapper: Definition,
        args: &[&str],
    ) -> Result<Decide> {
        let &[checked, entrance, exit] = args else {
            return self.usage("GIZMO CHECKED ENTRANCE EXIT");
        };
        let checked = self.gizmo(checked)?;
        let [entrance, exit] = [entrance, exit].map(str::to_owned);
        decide(move |check| {
            check.checkable(&wrapper, &checked, [&entrance, &exit], reading)?;
            check.in_order(&wrapper, checked.locations());
            Ok(())
        })
    }
}
