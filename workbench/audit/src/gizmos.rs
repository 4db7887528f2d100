//! Checks a network of gizmos against its GORP instance: the hypotheses of Theorem 4.4.

use crate::verdict::{decide, require};
use crate::wiring::{Stand, Wiring};
use push1_gizmo::{Body, Budget, Definition, Ending, Problem};
use push1_gorp::Instance;
use push1_text::{Error, ErrorKind, Result};

pub(crate) fn check(instance: &Instance, problem: &Problem, budget: Budget) -> Result<String> {
    let wiring = Wiring::new(instance, problem)?;
    require(wiring.is_hub(problem.goal()), || "the goal is not joined to the start".to_owned())?;
    wiring.hubs_are_joined()?;
    let stands = wiring.edges_are_wires()?;
    gizmos_correspond(&stands, budget)?;
    Ok(wiring.finding())
}

/// Condition 3: each gizmo is sound and complete for its vertex, and is made to end as that does.
fn gizmos_correspond(stands: &[Stand], budget: Budget) -> Result<()> {
    let mut done = Vec::new();
    for stand in stands {
        let checked = under_final_check(stand);
        let (gizmo, ending) = match checked {
            Ok(base) => (base, Ending::Checked),
            Err(_) => (stand.gizmo, Ending::Storage(stand.last)),
        };
        // No two definitions of a problem share a name.
        let task = (gizmo.name(), stand.role(ending)?);
        if !done.contains(&task) {
            let decided = decide(stand.name, budget, |check| check.role(gizmo, &task.1));
            // Another check may do as well. If it does not, the usual one is what the part lacks.
            if stand.gizmo.rounds() > 0
                && decided.as_ref().is_err_and(|e| e.kind() == ErrorKind::Refuted)
            {
                checked?;
            }
            decided?;
            done.push(task);
        }
    }
    Ok(())
}

/// The gizmo under a part's check. That must go from `x` to each location that ends outgoing, in
/// any order, and then from `x` to `x`.
fn under_final_check<'a>(stand: &Stand<'a>) -> Result<&'a Definition> {
    let locations = stand.kind.locations().iter().enumerate();
    let outgoing = locations.filter(|&(k, _)| !stand.last.contains(k));
    let mut wanted: Vec<_> = outgoing.map(|(_, exit)| format!("x>{exit}")).collect();
    wanted.sort_unstable();
    wanted.push("x>x".to_owned());
    if let Body::Checked { base, check, .. } = stand.gizmo.body() {
        let mut found: Vec<_> = check.iter().map(|t| t.write(base.locations())).collect();
        found[..check.len().saturating_sub(1)].sort_unstable();
        if found == wanted && base.locations() == stand.gizmo.locations() {
            return Ok(base);
        }
    }
    let (name, wanted) = (stand.name, wanted.join(" "));
    Err(Error::refuted(format!("part `{name}` does not have the final check `{wanted}`")))
}
