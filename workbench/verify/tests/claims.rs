//! The paper's claims, a kit's, and a false claim of every kind.

use push1_verify::{Budget, Claims, ErrorKind, Kit, Result, Row, Subject, Verdict};
use std::fs;

const PAPER: &str = include_str!("../paper.claims");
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
checked plain-twisted twisted\nend
network round-twisted a\npart t plain-twisted a=a y=y b=b x=x\nend
checked ends-a CROSSOVER\ncheck x>b x>x\nend
checked wire-ends-a WIRE-a\ncheck x>b x>x\nend
";

fn check(claims: &str, budget: Budget) -> Result<Vec<Row>> {
    Claims::read(&format!("{PARTS}{claims}"), Kit::paper(), None)?.check(budget)
}

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// A row's subjects are the words after its kind: two if it compares gizmos, and none in a theorem.
fn assert_subjects(row: &Row) {
    let words: Vec<_> = row.claim.split(' ').collect();
    let is_pair = ["equal", "includes", "checkable"].iter().any(|kind| words[0].contains(kind));
    let names = row.subjects.iter().map(|subject| match subject {
        Subject::Gizmo(name, _) | Subject::Graph(name, _) => name,
        _ => panic!("this is neither a gizmo nor a graph"),
    });
    let count = usize::from(words[0] != "theorem") + usize::from(is_pair);
    assert!(names.eq(&words[1..=count]), "{}", row.claim);
}

#[test]
fn the_papers_claims_get_their_stated_verdicts() {
    let rows = Claims::paper().unwrap().check(Budget::default()).unwrap();
    assert!(rows.iter().all(|row| row.is_as_stated));
    let line = |row: &Row| {
        let found =
            row.counterexample.iter().map(|found| format!("    {found}\n")).collect::<String>();
        let proof = row.proof.map(|name| format!(", Lean: {name}")).unwrap_or_default();
        format!("{}: {}: {}{proof}\n{found}", row.place, row.claim, row.verdict)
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
                assert!(PAPER.contains(&claim), "{claim}");
            }
            assert!(PAPER.contains(&format!("claim wrappers {gizmo} ")));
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
        ("planar round-twisted", "network `twisted` is not planar"),
        ("crossover ends-a ending b", "no sound history from {a} to {b}"),
        ("corresponds wire-ends-a WIRE a ending b", "no sound history from {a} to {b}"),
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
fn true_claims_name_their_subjects_and_count_their_states() {
    let text = "board tee\n#a#b#x#\n#-----#\n#######\nend\nchecked bend tee\nkeep a x\nend
        gizmo token-order a\nend
        confined loose and-c 9,5/10,5 11,5/12,5 13,4/13,5
        confined tight and-c 9,5/10,5 11,5/12,5 13,4/13,5 apart 9,5/10,5 11,5/12,5
        claim equal SD SD
        claim includes SD SD
        claim includes loose tight
        claim sound idle WIRE a
        claim corresponds wire-ends-a WIRE a ending a
        claim crossover ends-a ending a
        claim keeps-blocks latch
        claim open-is-walkable bend
        claim ncl-returns latch l l
        claim ncl-marks mark l
        claim theorem token-order
        refute checkable jammed used cin cout";
    let rows = check(text, Budget::default()).unwrap();
    for row in &rows {
        assert!(row.is_as_stated && row.states > 0, "{}: {:?}", row.claim, row.counterexample);
        assert_subjects(row);
    }
    assert_eq!(rows[0].states, 2 * rows[1].states);
}

#[test]
fn included_gadgets_are_checked_from_any_port() {
    let star = |ports: &[(&str, u32)], rest: &str| {
        let port = |(name, weight): &(&str, u32)| {
            format!("vertex {name} 0\nedge {name} {name} hub {weight}\n")
        };
        ports.iter().map(port).collect::<String>() + rest
    };
    let once = r#"{"type": "Transitions", "name": "g", "locations": ["i", "o"], "states": [0, 1],
        "transitions": {"0": [["i", "o", 1]]}}"#;
    let folder = folder(&[
        ("fan.ncl", &star(&[("a", 1), ("b", 1), ("c", 1), ("l", 3)], "vertex hub 3\nflip")),
        ("pair.ncl", &star(&[("a", 2), ("b", 2)], "flip b")),
        ("nine.ncl", &star(&["a", "b", "c", "d", "e", "f", "g", "h", "i"].map(|a| (a, 2)), "flip")),
        ("once.json", once),
        ("hook.board", "#a##x##\n#-$---#\n#######"),
    ]);
    for (file, claim, expected) in [
        ("once.json", "equal once SD", "holds"),
        ("hook.board", "walls-hold hook", "holds"),
        ("fan.ncl", "ncl-locks fan l", "holds"),
        ("fan.ncl", "ncl-locks fan a", "it can change side"),
        ("pair.ncl", "ncl-marks pair b", "do not wait for `b` to come in"),
        ("pair.ncl", "ncl-gadget pair WIRE", "vertex `hub` is neither an AND nor an OR"),
        ("nine.ncl", "ncl-returns nine", "at most 64 vertices, 64 edges and 8 ports"),
    ] {
        let text = format!("include {file}\nclaim {claim}");
        let claims = Claims::read(&text, Kit::paper(), Some(folder.path()));
        let found = match claims.and_then(|claims| claims.check(Budget::default())) {
            Ok(rows) => {
                rows[0].counterexample.clone().map_or(rows[0].verdict.to_string(), |c| c.reason)
            }
            Err(error) => error.to_string(),
        };
        assert!(found.contains(expected), "{claim}: {found}");
    }
}

#[test]
fn a_kit_has_one_claim_for_each_board_and_role() {
    for (kit, expected) in [
        (Kit::paper(), ["keeps-blocks or-a", "corresponds OR-a OR a b", "equal built:SC SC"]),
        (Kit::compact(), ["walls-hold valve", "tile OR-a-to-c OR a ending c", "planar OR-a-to-c"]),
    ] {
        let claims = Claims::of_kit(kit);
        let listed = format!("{claims:?}");
        assert!(claims.notes().is_empty());
        for claim in expected {
            assert_eq!(listed.matches(&format!("{claim:?}")).count(), 1, "{claim}");
        }
    }
}

#[test]
fn a_faulty_kit_fails_each_claim_that_it_should() {
    let text = "board leak\n##x##\na-$-b\n#####\nend\nvertex leak WIRE a b
        network SD o i\nend";
    let kit = Kit::open(folder(&[("kit.net", text)]).path()).unwrap();
    let claims = Claims::of_kit(&kit);
    assert!(kit.scope().missing[0].starts_with("AND from"));
    let rows = claims.check(Budget::default()).unwrap();
    rows.iter().for_each(assert_subjects);
    for (claim, expected) in [
        ("keeps-blocks leak", "a block can leave the board"),
        ("corresponds leak WIRE a b", "a block can leave the board"),
        ("equal built:SD SD", "it must list its locations as `i o`"),
    ] {
        let row = rows.iter().find(|row| row.claim == claim).unwrap();
        assert!(row.counterexample.as_ref().unwrap().reason.contains(expected), "{claim}");
    }
    let wanted = &rows.last().unwrap().subjects[1];
    assert!(matches!(wanted, Subject::Gizmo(_, gizmo) if gizmo.locations() == ["i", "o"]));
    assert_eq!(kit.check(Budget::default()).unwrap_err().kind(), ErrorKind::Refuted);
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
    let text = "claim equal leaky SCX\nrefute equal leaky SCX\nrefute keeps-blocks latch";
    for row in check(text, Budget::states(1)).unwrap() {
        assert_eq!((row.verdict, row.is_as_stated), (Verdict::Unknown, false));
    }
}

#[test]
fn bad_claims_name_the_line_and_cause() {
    for (claim, message) in [
        ("claim equal SD", "expected `claim equal GIZMO GIZMO`"),
        ("claim sound SD", "expected `claim sound GIZMO TYPE LOCATION...`"),
        ("claim tile SD WIRE a", "expected `claim tile GIZMO TYPE LOCATION... ending LOCATION...`"),
        ("claim walls-hold latch a", "expected `claim walls-hold GIZMO`"),
        ("claim states SD", "expected `claim states GIZMO COUNT`"),
        ("claim wrappers SD", "expected `claim wrappers GIZMO TYPE`"),
        ("claim useful latch", "expected `claim useful BOARD CELL/CELL...`"),
        ("claim implies latch", "expected `claim implies BOARD CELL CELL`"),
        ("claim impossible latch", "expected `claim impossible BOARD FROM>TO when|unless CELL`"),
        ("claim ncl-gadget latch", "expected `claim ncl-gadget GADGET TYPE`"),
        ("claim ncl-locks latch", "expected `claim ncl-locks GADGET PORT`"),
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

#[test]
fn a_type_in_a_claim_has_at_most_eight_locations() {
    let read = |locations: &str| {
        Claims::read(
            &format!("type T {locations}\natleast T\nclaim sound SD T"),
            Kit::paper(),
            None,
        )
    };
    assert!(read("a b c d e f g h").is_ok());
    assert!(read("a b c d e f g h i").unwrap_err().cause().ends_with("at most 8 locations"));
}
