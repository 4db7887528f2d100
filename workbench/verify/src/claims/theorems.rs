//! The paper's general theorems, on seeded random cases. That tests the code which applies them, and
//! is no proof. Some are proved in `proofs/`.

use super::random::{LOCATIONS, Random};
use super::{closed, wrappers};
use push1_audit::Check;
use push1_checkable::{Checkability, bounds, round, round_nonplanar, wrapper};
use push1_gizmo::correspondence::{Soundness, permitted, required};
use push1_gizmo::{
    Answer, Automaton, Body, Definition, Ending, GorpGizmos, Network, Outcome, Problem, Role,
    Traversal,
};
use push1_gorp::{EdgeId, Half, Instance, TokenMove, VertexType};
use push1_text::{Error, ErrorKind, Result, listed};
use std::fmt::Display;

/// Runs one random case, and says on which side of the theorem it fell.
type Case = fn(&mut Check, &mut Random) -> Result<bool>;

const THEOREMS: &[(&str, usize, Case)] = &[
    ("simulations-compose", 200, simulations_compose),
    ("postselections-compose", 200, postselections_compose),
    ("wrapper", 200, wrapper_is_checkable),
    ("chain", 200, |c, r| chain(c, r, false)),
    ("chain-most-permissive", 200, |c, r| chain(c, r, true)),
    ("variants", 200, variants),
    ("asynchronous-as-printed", 200, asynchronous_as_printed),
    ("subdivision", 200, subdivision),
    ("token-order", 200, |c, r| token_order(c, r, Soundness::Repaired)),
    ("token-order-as-printed", 200, |c, r| token_order(c, r, Soundness::AsPrinted)),
    ("gorp", 100, |c, r| gorp(c, r, Soundness::Repaired, false)),
    ("gorp-most-permissive", 100, |c, r| gorp(c, r, Soundness::Repaired, true)),
    ("gorp-most-permissive-as-printed", 100, |c, r| gorp(c, r, Soundness::AsPrinted, true)),
    ("closed-locations", 1000, closed_locations),
];

/// The theorem in `proofs/` that proves a claim, or for a false one refutes it.
pub(super) fn proof(name: &str) -> Option<&'static str> {
    match name {
        "chain" | "chain-most-permissive" => Some("Push1.checking_with_crossings"),
        "variants" => Some("Push1.variants_agree"),
        "subdivision" => Some("Push1.wire_keeps_answer"),
        "gorp" | "gorp-most-permissive" => Some("Push1.gorp_theorem"),
        "gorp-most-permissive-as-printed" => Some("Push1.printed_lemma_4_5_is_false"),
        _ => None,
    }
}

pub(super) fn find(name: &str) -> Result<impl Fn(&mut Check) -> Result<()> + use<>> {
    let unknown = || {
        Error::input(format!(
            "unknown theorem `{name}`; the theorems are {}",
            listed(THEOREMS.iter().map(|t| t.0))
        ))
    };
    let &(_, cases, case) =
        THEOREMS.iter().find(|theorem| theorem.0 == name).ok_or_else(unknown)?;
    Ok(move |check: &mut Check| {
        let (mut random, mut sides) = (Random(fastrand::Rng::with_seed(1)), [0; 2]);
        while check.failure.is_none() && sides[0] + sides[1] < cases {
            sides[usize::from(case(check, &mut random)?)] += 1;
        }
        let is_telling = check.failure.is_some() || sides[0].min(sides[1]) >= 10;
        if is_telling {
            Ok(())
        } else {
            Err(Error::internal(format!("the random cases are one-sided: {sides:?}")))
        }
    })
}

/// A problem's text on one line.
fn brief(problem: &impl Display) -> String {
    let text = problem.to_string();
    text.lines()
        .skip(1)
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("; ")
}

fn answer<W>(check: &mut Check, outcome: Outcome<W>) -> Result<Option<W>> {
    check.states += outcome.states;
    match outcome.answer {
        Answer::Unknown => Err(Error::new(ErrorKind::Budget, "a random case is too large")),
        answer => Ok(answer.witness()),
    }
}

/// Requires that a reduction keeps the answer.
fn agree(check: &mut Check, expected: bool, found: bool, source: &impl Display) {
    let [before, after] = [expected, found].map(|yes| if yes { "yes" } else { "no" });
    check.require(expected == found, || {
        format!("the answer changes from {before} to {after} on `{}`", brief(source))
    });
}

fn is_solvable(check: &mut Check, problem: &Problem) -> Result<bool> {
    answer(check, problem.solve(check.budget)?).map(|walk| walk.is_some())
}

/// A network within a network equals the flat one, and is a gizmo (Definition 2.2).
fn simulations_compose(check: &mut Check, random: &mut Random) -> Result<bool> {
    let nets = ["s", "t", "u"];
    let mut flat = random.network(1, &["s", "t", "u", "inner"])?;
    let mut nested = Network::default();
    nested.add("n", &Definition::network("N", &nets, &flat)?, &nets)?;
    let last = random.diagram(&LOCATIONS[..3])?;
    [&mut flat, &mut nested].into_iter().try_for_each(|network| network.add("r", &last, &nets))?;
    let (flat, nested) = (
        Definition::network("flat", &nets[..2], &flat)?,
        Definition::network("nested", &nets[..2], &nested)?,
    );
    check.equal(&flat, &nested)?;
    is_gizmo(check, &flat)
}

/// Requires closure under the two rules. Returns whether the empty sequence is allowed.
fn is_gizmo(check: &mut Check, gizmo: &Definition) -> Result<bool> {
    let language = check.gizmo(gizmo)?;
    check.equal(gizmo, &Definition::diagram("closure", language.clone())?)?;
    Ok(language.accepts(&[]))
}

/// A postselection is a gizmo, and checking C and then D is checking DC (Definition 3.1).
fn postselections_compose(check: &mut Check, random: &mut Random) -> Result<bool> {
    let g = random.diagram(&LOCATIONS[..3])?;
    let [c, d] = [(); 2].map(|()| random.sequence(3, 2));
    let twice = Definition::checked(
        "twice",
        &Definition::checked("H", &g, &c, g.locations())?,
        &d,
        g.locations(),
    )?;
    check.equal(&twice, &Definition::checked("once", &g, &[d, c].concat(), g.locations())?)?;
    is_gizmo(check, &twice)
}

/// Theorem 3.3.
fn wrapper_is_checkable(check: &mut Check, random: &mut Random) -> Result<bool> {
    let depth = 1 + random.below(2);
    let checked = random.checked(depth)?;
    wrappers::pair(check, &wrapper(&checked)?.0, &checked)?;
    Ok(check.gizmo(&checked)?.accepts(&[]))
}

/// Lemmas 3.1 and 3.4. `is_loose` puts the most permissive simply checkable gizmo in place of each
/// wrapper.
fn chain(check: &mut Check, random: &mut Random, is_loose: bool) -> Result<bool> {
    let source =
        Problem::new(&random.network(if is_loose { 1 } else { 2 }, &["s", "t", "u"])?, "s", "t")?;
    let mut problem = source.clone();
    while problem.rounds() > 0 {
        problem = if problem.check_planar().is_ok() {
            round(&problem)
        } else {
            round_nonplanar(&problem)
        }?
        .0;
    }
    if is_loose {
        let (old, mut network) = (problem.network(), Network::default());
        for (index, (name, part)) in old.part_names().iter().zip(old.parts()).enumerate() {
            let mut gizmo = part.definition().clone();
            let checked = source.network().parts().get(index).map(|part| part.definition());
            if let Some(checked) =
                checked.filter(|checked| matches!(checked.body(), Body::Checked { .. }))
            {
                let [_, upper] = bounds(
                    check.gizmo(checked)?,
                    ["cin", "cout"],
                    Checkability::Strict,
                    check.budget,
                )?;
                gizmo = Definition::diagram("loose", upper.subgizmo(gizmo.locations())?)?;
            }
            network.add(
                name,
                &gizmo,
                &part.nets().iter().map(|&net| &old.nets()[net]).collect::<Vec<_>>(),
            )?;
        }
        problem =
            Problem::new(&network, &old.nets()[problem.start()], &old.nets()[problem.goal()])?;
    }
    let (expected, found) = (is_solvable(check, &source)?, is_solvable(check, &problem)?);
    agree(check, expected, found, &source);
    Ok(expected)
}

fn flips(check: &mut Check, instance: &Instance) -> Result<Option<Vec<EdgeId>>> {
    answer(check, instance.solve(check.budget)?)
}

/// Lemma 4.2. Each conversion replays its result.
fn variants(check: &mut Check, random: &mut Random) -> Result<bool> {
    let instance = random.instance()?;
    let whole =
        flips(check, &instance)?.map(|moves| instance.synchronous_to_token(&moves)).transpose()?;
    let halves = answer(check, instance.solve::<Half>(check.budget)?)?;
    let tokens = answer(check, instance.solve::<TokenMove>(check.budget)?)?;
    let halves = halves.map(|moves| instance.asynchronous_to_synchronous(&moves)).transpose()?;
    let tokens = tokens.map(|moves| instance.token_to_asynchronous(&moves)).transpose()?;
    [halves.is_some(), tokens.is_some()]
        .into_iter()
        .for_each(|found| agree(check, whole.is_some(), found, &instance));
    Ok(whole.is_some())
}

/// The proof of Lemma 4.2 makes a synchronous move for every vertexwards flip of a half.
fn asynchronous_as_printed(check: &mut Check, random: &mut Random) -> Result<bool> {
    let instance = random.instance()?;
    let Some(solution) = answer(check, instance.solve::<Half>(check.budget)?)? else {
        return Ok(false);
    };
    let moves = [solution.first().map_or(Vec::new(), |&half| vec![half; 2]), solution].concat();
    instance.replay(&moves)?;
    let is_vertexwards = |&at: &usize| {
        moves[..at].iter().filter(|&&half| half == moves[at]).count() % 2
            == usize::from(moves[at].at_head)
    };
    let printed: Vec<_> =
        (0..moves.len()).filter(is_vertexwards).map(|at| moves[at].edge).collect();
    let [halves, whole] = [instance.write_witness(&moves), instance.write_witness(&printed)]
        .map(|text| text.trim().replace('\n', ", "));
    check.require(instance.replay(&printed).is_ok(), || {
        format!(
            "the solution [{halves}] becomes [{whole}], which is none, on `{}`",
            brief(&instance)
        )
    });
    Ok(true)
}

/// Corollary 4.3.
fn subdivision(check: &mut Check, random: &mut Random) -> Result<bool> {
    let instance = random.instance()?;
    let split =
        instance.subdivide(&instance.edges().filter(|_| random.0.bool()).collect::<Vec<_>>())?;
    let expected = flips(check, &instance)?.map(|moves| split.lift(&moves)).transpose()?.is_some();
    let found = flips(check, split.instance())?.map(|moves| split.project(&moves)).transpose()?;
    agree(check, expected, found.is_some(), &instance);
    Ok(expected)
}

/// The token moves of Lemma 4.5 keep a vertex satisfied, between any two states of a sound step.
fn token_order(check: &mut Check, random: &mut Random, order: Soundness) -> Result<bool> {
    let instance = random.instance()?;
    let mut has_trade = false;
    for kind in instance.vertices().map(|vertex| instance.vertex_type(vertex)) {
        let pairs = kind.sets().flat_map(|before| kind.sets().map(move |after| (before, after)));
        for (before, after) in pairs.filter(|(before, after)| (before & !after).count_ones() == 1) {
            let between =
                if order == Soundness::AsPrinted { before & after } else { before | after };
            (check.states, has_trade) =
                (check.states + 1, has_trade || !kind.allows(before & after));
            check.require(kind.allows(between), || {
                let [before, between, after] = [before, between, after].map(|set| kind.show(set));
                let allowed: Vec<_> = kind.sets().map(|set| kind.show(set)).collect();
                format!("a vertex that allows {} passes through {between} on its way from {before} to {after}", allowed.join(" "))
            });
        }
    }
    Ok(has_trade)
}

/// A gizmo that corresponds to a type: the most permissive, or the least with a random part of the
/// most permissive.
fn corresponding(
    check: &Check,
    random: &mut Random,
    kind: &VertexType,
    initial: u32,
    reading: Soundness,
    is_loose: bool,
) -> Result<Automaton> {
    let upper = permitted(kind, initial, reading, check.budget)?;
    if is_loose {
        return Ok(upper);
    }
    let sides = [required(kind, initial, check.budget)?, upper];
    Automaton::unfold(
        sides[0].locations(),
        None,
        check.budget,
        |&at: &Option<(usize, usize)>, row| {
            for (side, state) in at.map_or(vec![(0, 0), (1, 0)], |at| vec![at]) {
                let kept = sides[side].row(state).filter(|_| side == 0 || random.below(4) == 0);
                row.extend(kept.map(|(t, next)| (t, Some((side, next)))));
            }
            at.is_some_and(|(side, state)| sides[side].is_accepting(state))
        },
    )
}

/// Theorem 4.4, non-planar and planar.
fn gorp(
    check: &mut Check,
    random: &mut Random,
    reading: Soundness,
    is_loose: bool,
) -> Result<bool> {
    let (instance, mut gizmos) = (random.instance()?, GorpGizmos::default());
    for (kind, initial) in
        instance.vertices().map(|v| (instance.vertex_type(v), instance.initial(v)))
    {
        let gizmo = Definition::diagram(
            "G",
            corresponding(check, random, kind, initial, reading, is_loose)?,
        )?;
        check.sound(&gizmo, kind, initial, reading)?;
        check.complete(&gizmo, kind, initial)?;
        gizmos.add_vertex(kind, initial, &gizmo)?;
    }
    // The most permissive crossover: `y` does whatever `x` does.
    let wire = permitted(&VertexType::wire(), 1, reading, check.budget)?;
    let images = [&[0][..], &[2], &[1, 3]];
    let spread = |(state, t, next): (usize, Traversal, usize)| {
        let [from, to] = t.ends().map(|end| images[end]);
        from.iter().flat_map(move |&from| {
            to.iter().map(move |&to| (state, Traversal::new(from, to), next))
        })
    };
    let crossover = Automaton::new(
        &["a", "y", "b", "x"],
        vec![true; wire.states()],
        wire.transitions().flat_map(spread),
    )?;
    gizmos.add(&Role::crossover(Ending::Checked)?, &Definition::diagram("H", crossover)?)?;

    let expected = flips(check, &instance)?.is_some();
    for (problem, _) in [
        push1_gizmo::reduce_nonplanar(&instance, &gizmos)?,
        push1_gizmo::reduce(&instance, &gizmos)?,
    ] {
        let found = is_solvable(check, &problem)?;
        agree(check, expected, found, &instance);
    }
    Ok(expected)
}

/// Lemma 4.8: the closed-locations condition implies soundness as printed.
fn closed_locations(check: &mut Check, random: &mut Random) -> Result<bool> {
    let (gizmo, wire) = (random.diagram(&["a", "b", "x"])?, VertexType::wire());
    let mut hypothesis = Check::new(check.budget);
    closed::check(&mut hypothesis, &gizmo, gizmo.minimal(check.budget)?, &wire, 1)?;
    if hypothesis.failure.is_none() {
        check.sound(&gizmo, &wire, 1, Soundness::AsPrinted)?;
    }
    Ok(hypothesis.failure.is_none())
}
