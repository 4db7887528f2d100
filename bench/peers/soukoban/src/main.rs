//! Prints any solution of the level in a file, by soukoban's quickest search.

use soukoban::prelude::Level;
use soukoban::solver::{Algorithm, Solver, Strategy};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("usage: soukoban-peer LEVEL")?;
    let level: Level = std::fs::read_to_string(file)?.parse()?;
    println!("{}", Solver::new(level.map().clone(), Strategy::Quick).search(Algorithm::AStar)?);
    Ok(())
}
