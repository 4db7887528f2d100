//! A kit's conditions as claims.

use super::{Claim, Claims, Subject};
use push1_chain::{Condition, Kit};
use push1_gizmo::Definition;

impl Claims {
    /// That each of a kit's gizmos fills its role, and that each board can be laid out.
    pub fn of_kit(kit: &Kit) -> Self {
        let subject = |(name, gizmo): (String, &Definition)| Subject::Gizmo(name, gizmo.clone());
        let claim = |condition: Condition| Claim {
            text: condition.to_string(),
            place: format!("kit {}", kit.name()),
            line: 0,
            is_expected_to_hold: true,
            is_general: false,
            proof: None,
            subjects: condition.gizmos().into_iter().map(subject).collect(),
            decide: Box::new(move |check| condition.decide(check)),
        };
        Self { claims: kit.conditions().into_iter().map(claim).collect(), notes: Vec::new() }
    }
}
