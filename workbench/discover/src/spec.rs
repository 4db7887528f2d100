//! What a search looks for, and the claims that say a find is that.

use push1_gizmo::correspondence::with_a_crossing;
use push1_gizmo::cyclic::is_in_order;
use push1_gizmo::{Automaton, Bounds, Budget, Definition, Ending, Role, Traversal, blocks, tiles};
use push1_gorp::VertexType;
use push1_text::{Error, Result, listed};

/// What a search looks for: a gizmo that includes one language and is included in another.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) least: Automaton,
    pub(crate) most: Automaton,
    pub(crate) budget: Budget,
    /// Whether `x>y` and `y>x` must fit anywhere in any allowed sequence.
    pub(crate) is_crossover: bool,
    /// Locations whose cyclic order the claims demand.
    order: Vec<String>,
    form: Form,
    /// The role, if it is that of a tile.
    tile: Option<Role>,
}

#[derive(Clone, Debug)]
enum Form {
    Equal(Definition),
    Between([Definition; 2]),
    /// The kind of a claim, and its words after the gizmo.
    Claim(&'static str, String),
}

fn check_type(kind: &VertexType) -> Result<()> {
    if kind.locations().len() > 8 {
        return Err(Error::input("a type in a search has at most 8 locations"));
    }
    kind.check_upward_closed()
}

impl Spec {
    fn new([least, most]: [&Automaton; 2], form: Form, budget: Budget) -> Result<Self> {
        if least.locations().len() > 26 {
            return Err(Error::input("a specification has at most 26 locations"));
        }
        if let Some(extra) = least.outside(most, budget)? {
            let extra = least.write_sequence(&extra);
            return Err(Error::input(format!(
                "the lower bound allows [{extra}], and the upper does not"
            )));
        }
        let most = most.subgizmo(least.locations())?.minimize(budget)?;
        let least = least.minimize(budget)?;
        if !(0..least.states()).any(|state| least.is_accepting(state)) {
            return Err(Error::input(
                "the specification must demand some sequence, if only the empty one",
            ));
        }
        Ok(Self { least, most, budget, is_crossover: false, order: Vec::new(), form, tile: None })
    }

    /// Exactly this gizmo. Here and below, `budget` also limits each later step of a search.
    pub fn equal(gizmo: &Definition, budget: Budget) -> Result<Self> {
        Self::new([gizmo.minimal(budget)?; 2], Form::Equal(gizmo.clone()), budget)
    }

    /// A gizmo with the locations of `lower` that allows all that it does, and only what `upper` does.
    pub fn between(lower: &Definition, upper: &Definition, budget: Budget) -> Result<Self> {
        let form = Form::Between([lower.clone(), upper.clone()]);
        Self::new([lower.minimal(budget)?, upper.minimal(budget)?], form, budget)
    }

    /// A gizmo that corresponds to `kind` from the incoming set `initial`. With `last`, it checks
    /// its own final state.
    pub fn vertex(
        kind: &VertexType,
        initial: u32,
        last: Option<u32>,
        budget: Budget,
    ) -> Result<Self> {
        check_type(kind)?;
        if let Some(set) = last.into_iter().chain([initial]).find(|&set| !kind.allows(set)) {
            let (name, set) = (kind.name(), kind.show(set));
            return Err(Error::input(format!(
                "type `{name}` does not allow the incoming set {set}"
            )));
        }
        let ending = last.map_or(Ending::Checked, |last| Ending::Storage(last.into()));
        let Bounds { least, most } = Role::vertex(kind, initial.into(), ending)?.bounds(budget)?;
        let mut words = [vec![kind.name()], kind.members(initial)].concat();
        words.extend(
            last.into_iter().flat_map(|last| [vec!["ending"], kind.members(last)].concat()),
        );
        let form = Form::Claim("corresponds", words.join(" "));
        Ok(Self { order: kind.locations().to_vec(), ..Self::new([&least, &most], form, budget)? })
    }

    /// A GORP crossover (Definition 4.3) on `a x b y`. `last` is a set of a wire's locations.
    pub fn crossover(last: Option<u32>, budget: Budget) -> Result<Self> {
        let kind = VertexType::wire();
        let words = match last.map(|last| kind.members(last)).as_deref() {
            None => String::new(),
            Some([end]) => format!("ending {end}"),
            Some(_) => {
                return Err(Error::input("a crossover ends with either `a` or `b` incoming"));
            }
        };
        let (wire, all, t) =
            (Self::vertex(&kind, 1, last, budget)?, ["a", "b", "x", "y"], Traversal::new);
        let least = Automaton::unfold(&all, 0, budget, |&state, row| {
            row.extend(wire.least.row(state).chain([(t(2, 3), state), (t(3, 2), state)]));
            wire.least.is_accepting(state)
        })?;
        let most = Automaton::unfold(&all, 0, budget, |&state, row| {
            for (from, to) in (0..16).map(|k| (k / 4, k % 4)) {
                row.extend(
                    wire.most
                        .next(state, t(from.min(2), to.min(2)))
                        .map(|next| (t(from, to), next)),
                );
            }
            wire.most.is_accepting(state)
        })?;
        let least = least.subgizmo(&["a", "x", "b", "y"])?;
        let spec = Self::new([&least, &most], Form::Claim("crossover", words), budget)?;
        Ok(Self { is_crossover: true, order: least.locations().to_vec(), ..spec })
    }

    /// A safe and live tile for `role`, whose ending is [`Ending::Tile`]. Its locations are `o x i`
    /// and then the edges, which for a crossover are `a y j b`.
    pub fn tile(role: &Role, budget: Budget) -> Result<Self> {
        let Ending::Tile(last) = role.ending() else {
            return Err(Error::input("this role is not that of a tile"));
        };
        let kind = role.kind();
        check_type(kind)?;
        let mut order = vec!["o", "x", "i"];
        let mut words = Vec::new();
        if role.is_crossover() {
            order.extend(["a", "y", "j", "b"]);
            words.push("crossover");
        } else {
            order.extend(kind.locations().iter().map(String::as_str));
            words.push(kind.name());
            words.extend(kind.members(role.initial().bits()));
        }
        words.push("ending");
        words.extend(kind.members(last.bits()));
        let Bounds { least, most } = role.bounds(budget)?;
        let form = Form::Claim("tile", words.join(" "));
        let spec = Self::new([&least.subgizmo(&order)?, &most], form, budget)?;
        Ok(Self { order: kind.locations().to_vec(), tile: Some(role.clone()), ..spec })
    }

    /// The same, with the locations in another cyclic order.
    pub fn in_order(self, order: &[String]) -> Result<Self> {
        if order.len() != self.locations().len() {
            return Err(Error::input(format!("the order must list {}", listed(self.locations()))));
        }
        if !is_in_order(&self.order, order) {
            return Err(Error::input(format!(
                "{} must be in that cyclic order",
                listed(&self.order)
            )));
        }
        self.tile.iter().try_for_each(|role| tiles::check_order(role, order))?;
        let sorted = |bound: &Automaton| bound.subgizmo(order)?.minimize(self.budget);
        Ok(Self { least: sorted(&self.least)?, most: sorted(&self.most)?, ..self })
    }

    /// Its locations, in cyclic order.
    pub fn locations(&self) -> &[String] {
        self.least.locations()
    }

    /// Whether `gizmo` meets the specification. Its locations are matched by name.
    pub(crate) fn admits(&self, gizmo: &Automaton) -> Result<bool> {
        let includes =
            |large, small: &Automaton| Ok::<_, Error>(small.outside(large, self.budget)?.is_none());
        let gizmo = gizmo.minimize(self.budget)?;
        let crosses = || includes(&gizmo, &with_a_crossing(&gizmo, self.budget)?);
        Ok(includes(&self.most, &gizmo)?
            && includes(&gizmo, &self.least)?
            && (!self.is_crossover || crosses()?))
    }

    /// A clause with a shortest sequence by which `gizmo` falls outside the bounds, if it does.
    pub(crate) fn difference(&self, gizmo: &Automaton) -> Result<Option<String>> {
        let gizmo = gizmo.subgizmo(self.locations())?;
        let found = [
            ("does not allow", self.least.outside(&gizmo, self.budget)?),
            ("allows", gizmo.outside(&self.most, self.budget)?),
        ];
        let found = found.into_iter().filter_map(|(verb, sequence)| Some((verb, sequence?)));
        let clause =
            |(verb, sequence): (_, Vec<_>)| format!("{verb} [{}]", gizmo.write_sequence(&sequence));
        Ok(found.min_by_key(|found| found.1.len()).map(clause))
    }

    /// The gizmos that its claims name.
    pub(crate) fn bounds(&self) -> &[Definition] {
        match &self.form {
            Form::Equal(gizmo) => std::slice::from_ref(gizmo),
            Form::Between(both) => both,
            Form::Claim(..) => &[],
        }
    }

    /// A claims file which says that `found` meets the specification. `more` are further claims
    /// about it, each as its kind and its words after the gizmo.
    pub(crate) fn claims(&self, found: &Definition, more: &[(&str, &str)]) -> Result<String> {
        self.claims_with_restarts(found, more, &[])
    }

    /// The same file, which also claims that the first of each pair is the second in another state.
    pub(crate) fn claims_with_restarts(
        &self,
        found: &Definition,
        more: &[(&str, &str)],
        restarts: &[[&Definition; 2]],
    ) -> Result<String> {
        let bounds = self.bounds();
        let mut all = Vec::from_iter(bounds.iter().chain([found]));
        all.extend(restarts.iter().flatten());
        let (mut text, names) = blocks(&all)?;
        let name = &names[bounds.len()];
        let mut claim = |kind: &str, gizmo: &str, rest: &str| {
            text += format!("claim {kind} {gizmo} {rest}").trim_end();
            text.push('\n');
        };
        match &self.form {
            Form::Equal(_) => claim("equal", name, &names[0]),
            Form::Between(_) => {
                claim("includes", name, &names[0]);
                claim("includes", &names[1], name);
            }
            Form::Claim(kind, rest) => claim(kind, name, rest),
        }
        more.iter().for_each(|(kind, rest)| claim(kind, name, rest));
        for pair in names[bounds.len() + 1..].chunks(2) {
            claim("state-of", &pair[0], &pair[1]);
        }
        Ok(text)
    }

    /// Text that differs whenever the specification does.
    pub(crate) fn identity(&self) -> Result<String> {
        let claims = self.claims(&Definition::diagram("least", self.least.clone())?, &[])?;
        Ok(format!("{claims}{}{} {}", self.most, self.budget.states, self.budget.bytes))
    }
}
