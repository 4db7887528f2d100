//! The paper's claims, and a false claim of every kind.

use push1_verify::{Budget, Claims, Kit, Result, Row, Verdict};

const PARTS: &str = "gizmo wire a b x\n0:a>b:0 0:b>a:0 0:x>a:0 0:a>x:0\nend
gizmo idle a b x\nend
gizmo apart a b x y\n0:x>y:0 0:y>x:0\nend
gizmo late a y b x\n0:a>x:1 1:x>y:1 1:y>x:1\nend
gizmo through i o\n0:i>o:0\nend
board thin\n#####\nL-$-R\n#-#-#\n#---#\n#####\nend
board latch\n#a##x##\n#-$---#\n#######\nend
network twisted a y b x\npart c1 SC a=a b=m x=L y=x\npart c2 SC a=m b=B x=y y=R\npart w WCX L=L R=R B=B T=b\nend
network leaky a y b x\npart c SC a=a b=B x=x y=L\npart w WCX L=L R=y B=B T=b\nend
network unchecked cin i o cout\npart g SD i=i o=o\npart d SD i=cin o=cout\nend
network jammed cin i o cout\npart g SD i=i o=o\nend
checked used SD\ncheck i>o\nend
";

fn check(claims: &str, budget: Budget) -> Result<Vec<Row>> {
    Claims::read(&format!("{PARTS}{claims}"), Kit::paper(), None)?.check(budget)
}

#[test]
fn the_papers_claims_get_their_stated_verdicts() {
    let rows = Claims::paper().unwrap().check(Budget::default()).unwrap();
    assert!(rows.iter().all(|row| row.is_as_stated));
    let line = |row: &Row| {
        let found =
            row.counterexample.iter().map(|found| format!("    {found}\n")).collect::<String>();
        format!("{}: {}: {}\n{found}", row.place, row.claim, row.verdict)
    };
    insta::assert_snapshot!(rows.iter().map(line).collect::<String>());
}

#[test]
fn the_papers_claims_cover_every_gizmo_of_the_kit() {
    let kit = include_str!("../../chain/kits/paper/kit.net");
    for words in kit.lines().map(|line| line.split(' ').collect::<Vec<_>>()) {
        if let ["vertex", gizmo, kind, least @ ..] = &words[..] {
            let kind = push1_gorp::VertexType::standard(kind).unwrap();
            let least = kind.set(least).unwrap();
            for set in kind.sets().filter(|set| least & !set == 0) {
                let claim = format!(
                    "claim corresponds {gizmo} {} {}\n",
                    kind.name(),
                    kind.members(set).join(" ")
                );
                assert!(Claims::PAPER.contains(&claim), "{claim}");
            }
            assert!(Claims::PAPER.contains(&format!("claim wrappers {gizmo} ")));
        }
    }
}

#[test]
fn every_kind_of_claim_can_fail() {
    for (claim, expected) in [
        ("equal leaky SCX", "`leaky` allows this, and `SCX` does not: [a>y]"),
        ("equal SD through", "`through` allows this, and `SD` does not: [i>o i>o]"),
        ("includes SD through", "[i>o i>o]"),
        ("corresponds wire WIRE a", "which has no sound history from {a}: [b>a]"),
        ("corresponds idle WIRE a", "which a history from {a} needs: [x>b x>x]"),
        ("corresponds OR-a AND c", "no sound history"),
        ("corresponds AND-c OR c", "does not allow this"),
        ("sound-as-printed wire WIRE a", "no sound history"),
        ("closed wire WIRE a", "the closed locations of `wire` are {}"),
        ("crossover late", "only with one `x>y` or `y>x` left out: [y>x]"),
        ("crossover apart", "`apart/xy` does not allow this"),
        ("prefix-closed door-late", "only as a prefix: []"),
        ("planar twisted", "network `twisted` is not planar: `c1`, `c2`, `w`, `the outside`"),
        ("planar built:SC a y b x", "does not have `a`, `y`, `b`, `x` in that cyclic order"),
        ("checkable unchecked used cin cout", "no check of a sequence of `used`"),
        (
            "checkable jammed used cin cout",
            "does not allow this check of a sequence of `used`: [cin>cout]",
        ),
        ("leakily-checkable unchecked used cin cout", "no check of a sequence of `used`"),
        ("wrappers twisted WIRE", "not planar"),
        ("ncl-gadget or-vertex AND", "it can have just {a} pointing in"),
        ("ncl-gadget two OR", "it cannot have just {a} pointing in"),
        ("ncl-returns latch", "its inner edges cannot all return"),
        ("ncl-locks or-vertex a", "it can change side while `a` stays out"),
        ("ncl-marks wire b", "do not wait for `b`"),
        ("walls-hold thin", "the wall in row 3, column 3"),
        ("keeps-blocks thin", "a block can leave the board"),
        ("states no-return 4", "there are 3"),
        ("placements crossover 27", "there are 28"),
        ("open-is-walkable crossover", "is open but cannot be walked to"),
        ("useful crossover 3,4/3,7", "the board allows what those placements"),
        ("useful crossover 1,3", "the blocks are never left at 1,3"),
        ("implies latch 1,2 2,3", "no block is ever left at 1,2"),
        ("impossible latch a>x when 2,3", "`a>x` is possible"),
        ("impossible latch a>x when 1,2", "the case never arises"),
    ] {
        let text = format!("checked door-late SO\ncheck i>o\nend\nclaim {claim}");
        let row = check(&text, Budget::default()).unwrap().remove(0);
        assert_eq!((row.verdict, row.is_as_stated), (Verdict::Refuted, false), "{claim}");
        let found = row.counterexample.unwrap().to_string();
        assert!(found.contains(expected), "{claim}: {found}");
    }
}

#[test]
fn a_board_shows_the_moves_of_its_counterexample() {
    let rows = check("gizmo shut a x\nend\nclaim includes shut latch", Budget::default()).unwrap();
    assert_eq!(
        rows[0].counterexample.as_ref().unwrap().moves,
        [("a>x".to_owned(), "dRRRu".to_owned())]
    );
}

/// Wrappers hold for any check, so only their size shows that they have a vertex's final checks.
#[test]
fn wrappers_are_built_round_the_final_checks() {
    let text = "gizmo g a b x\n0:a>x:0 0:x>a:0 0:x>b:0 0:b>x:0\nend\nclaim wrappers g WIRE";
    let row = check(text, Budget::default()).unwrap().remove(0);
    assert_eq!((row.verdict, row.states), (Verdict::Holds, 21));
}

#[test]
fn a_search_that_gives_up_neither_proves_nor_refutes() {
    for row in check("claim equal leaky SCX\nrefute equal leaky SCX", Budget::states(2)).unwrap() {
        assert_eq!((row.verdict, row.is_as_stated), (Verdict::Unknown, false));
    }
}

#[test]
fn bad_claims_name_the_line_and_cause() {
    for (claim, message) in [
        ("claim equal SD", "expected `claim equal GIZMO GIZMO`"),
        ("claim equal SD DS", "unknown gizmo `DS`"),
        ("claim equal SD SO", "cannot be compared"),
        ("claim lovely SD", "unknown kind of claim `lovely`"),
        ("claim corresponds AND-c AND a", "does not allow the starting set {a}"),
        ("claim walls-hold SD", "`SD` is not a board"),
        ("claim implies latch 0,1 1,1", "expected a cell"),
        ("refute implies latch 1,1 2,3", "1,1 is not a floor cell of `latch`"),
        ("claim theorem fermat", "unknown theorem `fermat`"),
        ("confined c latch 2,4/2,5", "one block on each track"),
        ("include other.net", "needs the claims to be in a file"),
    ] {
        let error = check(claim, Budget::default()).unwrap_err();
        assert!(
            error.line() == Some(PARTS.lines().count() + 1) && error.cause().contains(message),
            "{error}"
        );
    }
    assert!(check("", Budget::default()).is_err());
}
