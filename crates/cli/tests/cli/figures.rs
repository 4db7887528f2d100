//! Figures and appendices, as the author of a paper makes them.

use crate::shell::Shell;

const LOCKED: &str = "gizmo door p i o\n0:p>p:1 1:i>o:0\nend\ngizmo diode a b\n0:a>b:0\nend\n\
    network locked in out\npart way diode a=in b=hall\npart gate door p=hall i=hall o=out\nend\n";

fn draw(shell: &Shell, what: &str, file: &str) -> String {
    shell.json(&format!("render {what} -o {file}"), 0);
    shell.read(file).unwrap()
}

/// The words of each label, and where it stands.
fn labels(svg: &str) -> Vec<(&str, [f64; 2])> {
    let lines = svg.lines().filter_map(|line| line.strip_suffix("</text>"));
    let place = |line: &str| [1, 3].map(|k| line.split('"').nth(k).unwrap().parse().unwrap());
    lines.map(|line| (line.rsplit('>').next().unwrap(), place(line))).collect()
}

/// The title of each arrow.
fn arrows(svg: &str) -> Vec<&str> {
    let lines = svg.lines().filter(|line| line.starts_with("<g class=\"arrow"));
    lines.filter_map(|line| line.strip_suffix("</title>")?.rsplit('>').next()).collect()
}

#[test]
fn a_network_shows_the_arrows_of_each_part_as_a_walk_changes_them() {
    let shell = Shell::new();
    shell.write("locked.net", LOCKED);
    assert_eq!(arrows(&draw(&shell, "locked.net", "o.svg")), ["a→b leads to 0", "p→p leads to 1"]);

    let strip = draw(&shell, "locked.net --sequence in>out,out>in", "o.svg");
    let captions = labels(&strip).into_iter().filter_map(|label| label.0.split_once(". "));
    assert_eq!(
        Vec::from_iter(captions.map(|caption| caption.1)).join("; "),
        "start; in→out: way a→b; in→out: gate p→p; in→out: gate i→o; out→in is not possible"
    );
    let opened = draw(&shell, "locked.net --sequence in>out --frames 3", "o.svg");
    assert_eq!(arrows(&opened), ["a→b leads to 0", "i→o leads to 0"]);
    let diagram = draw(&shell, "locked.net --sequence in>out --diagram", "o.svg");
    assert!(diagram.contains("state 0 (start)") && !diagram.contains("gate"));
}

#[test]
fn a_state_diagram_has_its_ports_where_the_board_has_them() {
    let shell = Shell::new();
    shell.write("bend.board", "#a###b#\n#-----#\n#####-c\n#######\n");
    let svg = draw(&shell, "bend.board --diagram", "o.svg");
    let all = labels(&svg);
    let [a, b, c] = ["a", "b", "c"].map(|name| all.iter().find(|it| it.0 == name).unwrap().1);
    assert!(a[1] == b[1] && a[0] < b[0], "both are on top: {a:?} {b:?}");
    assert!(c[0] > b[0] && c[1] > 0.0, "it is low on the right: {c:?}");
}

#[test]
fn a_picture_fits_a_width_in_any_unit() {
    let shell = Shell::new();
    shell.write("shove.lurd", "rRRddddLLul");
    let size = |flags: &str| {
        let report = shell.json(&format!("render shove.xsb --witness shove.lurd {flags}"), 0);
        ["width", "height"].map(|key| report[key].as_f64().unwrap())
    };
    // A pixel is 0.65pt on paper, and a 96th of an inch on a screen.
    for (flags, most) in [
        ("--width 400 -o o.png", 400.0),
        ("--width 3in -o o.svg", 288.0),
        ("--width 345pt -o o.tikz", 345.0 / 0.65),
        ("--width 8.5cm --columns 3 -o o.pdf", 241.85 / 0.65),
        ("--width 60mm --scale 2 -o o.pdf", 170.72 / 0.65),
    ] {
        let [width, _] = size(flags);
        assert!(0.6 * most < width && width <= most, "{flags}: {width}");
    }
    assert_eq!(size("--width 5000 --columns 2 -o o.svg"), size("--columns 2 -o o.svg"));
    for scale in [0.7, 0.8, 1.0, 1.2] {
        let [width, _] = size(&format!("--scale {scale} -o o.tikz"));
        assert!(width <= 345.0 / 0.65, "a strip is cut into rows that fit an article");
    }

    let notes = |line| shell.run_on("2", line).2;
    assert!(notes("render twenty.ncl --width 2cm -o o.pdf").contains("the smallest labels are"));
    assert!(notes("render twenty.ncl --scale 2 -o o.tikz").contains("`--width 345pt` fits it"));
    for width in ["0", "nan", "3furlongs", "1e9cm"] {
        assert_eq!(shell.run_on("2", &format!("render swap.ncl --width {width} -o p.svg")).0, 2);
    }
    shell.fails("render shove.xsb --width 400 -o o.html", 2, "`--width` applies only to");
}

#[test]
fn a_pdf_is_one_page_of_the_pictures_size_and_always_the_same() {
    let shell = Shell::new();
    let pdf = |line: &str| {
        let report = shell.json(line, 0);
        (report, std::fs::read(shell.path().join("o.pdf")).unwrap())
    };
    let (report, bytes) = pdf("render swap.ncl -o o.pdf");
    let text = String::from_utf8_lossy(&bytes);
    assert!(text.starts_with("%PDF-") && text.contains("/Count 1") && text.ends_with("%%EOF"));
    let corners = text.split_once("/MediaBox [").unwrap().1;
    let width: f64 = corners.split(' ').nth(2).unwrap().parse().unwrap();
    assert!((width / report["width"].as_f64().unwrap() - 0.65).abs() < 0.01);
    assert!(pdf("render swap.ncl -o o.pdf").1 == bytes);
    shell.fails("render twenty.ncl --scale 100 -o o.pdf", 2, "o.pdf: a page of PDF is at most");
}

#[test]
fn an_appendix_has_the_theorem_each_claim_and_what_is_trusted() {
    let shell = Shell::new();
    let report = shell.json("verify --kit sokoban -o proof.tex", 0);
    let tex = shell.read("proof.tex").unwrap();
    let sections = ["Theorem.", "{The rules}", "{The boards}", "{What is trusted}"];
    assert!(sections.map(|words| tex.find(words).unwrap()).is_sorted());
    let trusted = tex.split_once(sections[3]).unwrap().1.matches("\\item").count();
    assert_eq!(tex.matches("\\item").count() - trusted, report["claims"].as_array().unwrap().len());
    for line in ["verify -o o.tex", "verify latch.claims --kit paper -o o.tex"] {
        shell.fails(line, 2, "o.tex: only a kit's proof can be written in LaTeX");
    }
}

#[test]
fn the_appendix_of_a_faulty_kit_has_no_theorem_and_its_names_stay_text() {
    let shell = Shell::new();
    let board = "board \\input{x}%中\n#a#b#\n#---#\n#-###\n#x###\nend\n";
    let role = "vertex \\input{x}%中 WIRE a ending b\n";
    shell.write("bad/kit.net", &format!("extends sokoban\n{board}{role}"));
    shell.json("verify --kit bad -o proof.tex", 1);
    let tex = shell.read("proof.tex").unwrap();
    assert!(tex.contains("No theorem about") && tex.contains("This is false:"), "{tex}");
    assert!(!tex.contains("Theorem.") && !tex.contains("What is trusted"));
    assert!(tex.contains(r"\textbackslash{}input\{x\}\%(U+4E2D)") && !tex.contains(r"\input{x}"));
}
