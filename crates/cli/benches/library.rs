//! Does the work of one command through the libraries, for the sweep of `bench/run.py`. It prints the
//! seconds that this took, with reading its input but without starting or writing files.

use push1_chain::{Budget, Chain, Kit, Problem, Reduction};
use push1_gizmo::Definition;
use push1_grid::{Board, Encoding};
use push1_render::{Page, Picture, View};
use push1_verify::KitVerdict;
use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn kit(name: &str) -> Result<Kit> {
    Ok(Kit::named(name).cloned().map_or_else(|| Kit::open(Path::new(name)), Ok)?)
}

fn problem(file: &str) -> Result<Problem> {
    Ok(Problem::open(Path::new(file), Kit::compact())?)
}

fn gadget(file: &str) -> Result<Definition> {
    let mut library = Board::library();
    library.read(&fs::read_to_string(file)?)?;
    Ok(library.find("g")?.clone())
}

fn work(words: &[&str]) -> Result<()> {
    let budget = Budget::default();
    match *words {
        ["generate", vertices] => _ = black_box(push1_ncl::generate(vertices.parse()?, 100, 1)?),
        ["solve", file] => _ = black_box(problem(file)?.solve(budget)?),
        ["convert", file] => _ = black_box(problem(file)?.to_pddl()?),
        ["render", file] => _ = Picture::of_problem(&problem(file)?, &View::default())?.svg(),
        ["reduce", file, witness, name] => {
            let (source, kit) = (problem(file)?, kit(name)?);
            let witness = source.read_witness(File::open(witness)?)?;
            Reduction::new(&kit).carrying(witness).run(source)?.folder(Encoding::Plain)?;
        }
        ["replay", file, moves] => _ = problem(file)?.replay(File::open(moves)?)?,
        ["project", folder, moves] => {
            Chain::open(folder.as_ref())?.project_from(File::open(moves)?)?;
        }
        ["audit", folder] => _ = push1_verify::audit(folder.as_ref(), budget)?,
        ["certify", folder] => {
            black_box(push1_certify::certify(&Chain::open(folder.as_ref())?, budget)?.to_string());
        }
        ["page", folder, moves] => {
            let chain = Chain::open(folder.as_ref())?;
            black_box(Page::of_chain(&chain, Some(&mut File::open(moves)?))?.html(folder));
        }
        ["verify", name] => _ = KitVerdict::of(&kit(name)?, budget)?,
        ["gadget", file] => {
            let gadget = gadget(file)?;
            push1_verify::identify(gadget.minimal(budget)?, budget)?;
            gadget.small_diagram(budget)?;
        }
        ["simulate", file, name] => {
            kit(name)?.simulate(&gadget(file)?, budget)?.minimal(budget)?;
        }
        _ => eprintln!("run `just bench`, which calls this"),
    }
    Ok(())
}

fn main() -> Result<()> {
    let (args, start) = (Vec::from_iter(std::env::args().skip(1)), Instant::now());
    work(&Vec::from_iter(args.iter().map(String::as_str)))?;
    println!("{{\"seconds\": {}}}", start.elapsed().as_secs_f64());
    Ok(())
}
