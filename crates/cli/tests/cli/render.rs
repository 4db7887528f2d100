//! Pictures, as a user draws them. The pages are tested in a browser, in `workbench/render/page`.

use crate::shell::Shell;
use serde_json::{Value, json};

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("latch.board", "#L##R##\n#-$---#\n#######\n");
    shell.write("toggle.net", "gizmo toggle a b c d\n0:a>b:1 0:c>d:2 1:b>a:0 2:d>c:0\nend\n");
    shell.write("swap.txt", "e1 e3");
    shell.write("shove.lurd", "rRRddddLLul");
    shell
}

fn draw(shell: &Shell, what: &str, extension: &str) -> String {
    shell.json(&format!("render {what} --kit paper -o picture.{extension}"), 0);
    shell.read(&format!("picture.{extension}")).unwrap()
}

/// The words of a strip that begin with a frame's number.
fn captions(svg: &str) -> Vec<&str> {
    let texts = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.rsplit('>').next());
    texts.filter_map(|text| Some(text.split_once(". ")?.1)).collect()
}

/// The groups, titles and words of a picture. Nobody can review the points of a curve.
fn without_coordinates(svg: &str) -> String {
    let shown = |line: &str| match line.strip_suffix("</text>") {
        Some(text) => Some(format!("  {}\n", text.rsplit('>').next()?)),
        None => line.starts_with("<g").then(|| format!("{line}\n")),
    };
    svg.lines().filter_map(shown).collect()
}

#[test]
fn each_kind_of_picture_is_pinned() {
    let shell = shell();
    let pin = |what: &str, extension: &str, text: &str| {
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(format!("{}-{extension}", what.replace('.', "-")), text);
        });
    };
    for what in ["swap.ncl", "majority.gorp", "toggle.net", "key.net"] {
        pin(what, "dot", &draw(&shell, what, "dot"));
        pin(what, "svg", &without_coordinates(&draw(&shell, what, "svg")));
    }
    for (what, extension) in [
        ("true.qdimacs", "svg"),
        ("latch.board", "svg"),
        ("latch.board", "tikz"),
        ("shove.xsb", "svg"),
    ] {
        pin(what, extension, &draw(&shell, what, extension));
    }
}

#[test]
fn a_strip_has_a_frame_for_each_flip_push_or_arrow() {
    let shell = shell();
    shell.json("solve key.net --kit paper -o key.txt", 0);
    shell.write("ways.txt", "L>R R>L");
    shell.write("moves.txt", "L>L dRlu\nR> dL\n");
    for (what, expected) in [
        ("swap.ncl --witness swap.txt", "start; flip e1; flip e3"),
        ("swap.ncl --witness swap.txt --frames 1", "flip e1"),
        ("key.net --witness key.txt", "start; there i→o; door p→p; back i→o; door i→o"),
        (
            "shove.xsb --witness shove.lurd --frames 3-9",
            "push at move 8; push at move 9; solved at move 11",
        ),
        ("latch.board --witness ways.txt --frames 3-5", "L→R: push; L→R: done; R→L: done"),
        ("latch.board --witness moves.txt", "start; L→L: push; L→L: done; R→: push; R→: done"),
        ("latch.board --sequence R>L", "start; R→L is not possible"),
        ("toggle.net --sequence [a>b,c>d]", "a→b; c→d is not allowed"),
    ] {
        assert_eq!(captions(&draw(&shell, what, "svg")).join("; "), expected, "{what}");
    }
    let report = shell.json("render swap.ncl --witness swap.txt --frames 0-1 -o s.png", 0);
    assert_eq!([&report["frames"], &report["all_frames"]], [&json!(2), &json!(3)]);
}

#[test]
fn every_stage_is_drawn_the_same_on_any_number_of_threads() {
    let shell = shell();
    shell.json("reduce swap.ncl -o out --solve", 0);
    let stages = ["ncl", "gorp", "checkable", "boards", "level"];
    let lines = stages.map(|stage| format!("render out --stage {stage} -o o.svg"));
    for line in lines
        .iter()
        .map(String::as_str)
        .chain(["render out -o o.html", "verify latch.claims -o o.html"])
    {
        let [one, three] = ["1", "3"].map(|threads| {
            assert_eq!(shell.run_on(threads, line).0, 0, "{line}");
            shell.read(line.rsplit(' ').next().unwrap()).unwrap()
        });
        assert!(one == three, "{line}");
    }
    let level = shell.read("o.svg").unwrap();
    assert!(level.contains(">u</text>") && level.contains(">v</text>"));
    let width = |flags: &str| {
        shell.json(&format!("render out --crop 1,1-5,10{flags} -o o.png"), 0)["width"]
            .as_u64()
            .unwrap()
    };
    assert!((240..300).contains(&width("")) && (480..600).contains(&width(" --scale 2")));
}

#[test]
fn a_page_times_each_flip_of_a_solution() {
    let shell = shell();
    let marks = |flags: &str| {
        shell.json(&format!("render out{flags} -o o.html"), 0);
        let html = shell.read("o.html").unwrap();
        let data = html.lines().find_map(|line| line.split_once(r#"id="data">"#)).unwrap().1;
        let data: Value = serde_json::from_str(data.trim_end_matches("</script>")).unwrap();
        let marks = data["play"]["recording"]["marks"].clone();
        let marks: Vec<(u64, String)> = serde_json::from_value(marks).unwrap();
        marks.into_iter().map(|(time, name)| (time, name.replace("flip ", "") + "\n")).unzip()
    };
    // Projection would put the formula's flips in another order than the agent makes them, and the
    // tiles of `twenty.ncl` want edges opened that do not flip.
    for source in ["true.qdimacs --kit sokoban", "twenty.ncl", "swap.ncl --kit sokoban"] {
        shell.json(&format!("reduce {source} -o out --solve"), 0);
        let (times, flips): (Vec<_>, String) = marks("");
        assert!(times.is_sorted_by(|a, b| a < b), "{source}: {times:?}");
        assert_eq!(Some(flips), shell.read("out/ncl.witness"), "{source}");
    }
    shell.json("solve out/level.xsb -o found.lurd", 0);
    let (times, flips) = marks(" --witness found.lurd");
    shell.write("flips.txt", &flips);
    assert!(times.is_sorted() && shell.json("replay swap.ncl flips.txt", 0)["valid"] == true);
}

#[test]
fn a_kit_describes_its_gizmos_to_a_page() {
    let shell = shell();
    let kit = |line: &str| shell.write("kits/sokoban/kit.net", &format!("extends sokoban\n{line}"));
    kit("about crossover-to-a Mine  now # and no comment\nabout crossover-to-b Mine now");
    shell.json("reduce swap.ncl --kit kits/sokoban -o out", 0);
    let page = draw(&shell, "out", "html");
    assert!(page.contains(r#"","Mine now"]"#) && page.contains(r#"","The three blocks of an OR."#));
    for (line, message) in
        [("about none Words", "unknown gizmo `none`"), ("about shut", "expected")]
    {
        kit(line);
        let message = format!("kits/sokoban/kit.net: line 2: {message}");
        shell.fails("reduce swap.ncl --kit kits/sokoban -o out", 2, &message);
    }
}

#[test]
fn names_stay_text_in_tex_and_dot() {
    let shell = shell();
    shell.write("odd.net", "gizmo g \\input{x} $a_1%\"& αω\n0:\\input{x}>$a_1%\"&:0\nend\n");
    let tikz = draw(&shell, "odd.net", "tikz");
    assert!(
        tikz.contains(r"{\textbackslash{}input\{x\}}") && tikz.contains(r"{\$a\_1\%"),
        "{tikz}"
    );
    assert!(tikz.contains(r"{$\alpha$$\omega$}"), "{tikz}");
    assert!(draw(&shell, "odd.net", "dot").contains(r#"label="\\input{x}→$a_1%\"&amp;""#));
}

#[test]
fn what_cannot_be_drawn_is_refused_and_nothing_is_written() {
    let shell = shell();
    shell.write("wrong.txt", "e3 e1");
    shell.write("wrong.lurd", "ru");
    shell.write("blocked.txt", "L>L du\nL>R dl");
    shell.write("astray.txt", "L>R du");
    shell.write("unended.txt", "L> d\nL>L du");
    for (line, status, message) in [
        ("swap.ncl -o o.eps", 2, "o.eps: the name of a picture must end in"),
        ("swap.ncl -o o.html", 2, "swap.ncl: only a level or a board can be played"),
        ("shove.xsb -o o.dot", 2, "shove.xsb: DOT holds only"),
        ("swap.ncl --crop 1,1-2,2 -o o.svg", 2, "swap.ncl: only a board or a level can be cropped"),
        ("shove.xsb --crop 1,1-10,2 -o o.svg", 2, "shove.xsb: the crop must lie within the 9 rows"),
        ("swap.ncl --frames 1 -o o.svg", 2, "`--frames` needs"),
        ("swap.ncl --stage ncl -o o.svg", 2, "swap.ncl: `--stage` applies only to a folder"),
        ("swap.ncl --diagram -o o.svg", 2, "swap.ncl: `--diagram` applies only to a gadget"),
        ("shove.xsb --scale 100 -o o.png", 2, "o.png: a PNG of"),
        ("shove.xsb --scale 100 -o o.tikz", 2, "o.tikz: this picture is too large for TeX"),
        ("swap.ncl --witness wrong.txt -o o.svg", 1, "wrong.txt: line 1"),
        ("shove.xsb --witness wrong.lurd -o o.html", 1, "wrong.lurd: line 1"),
        ("latch.board --witness blocked.txt -o o.html", 1, "blocked.txt: line 2: move 2 of `L>R`"),
        ("latch.board --witness astray.txt -o o.svg", 1, "astray.txt: line 1: the moves of `L>R`"),
        ("latch.board --witness unended.txt -o o.svg", 2, "unended.txt: line 1: only the last"),
        ("toggle.net --witness astray.txt -o o.svg", 2, "astray.txt: only a board has moves"),
        ("weighted.dot -o weighted.dot", 2, "weighted.dot: "),
    ] {
        shell.fails(&format!("render {line}"), status, message);
    }
    shell.fails(
        "verify latch.claims -o o.svg",
        2,
        "o.svg: the name of a report must end in `.html`",
    );
    assert!(["o.svg", "o.html", "o.dot", "o.tikz"].iter().all(|name| shell.read(name).is_none()));
}
