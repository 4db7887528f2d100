//! The lines of `kit.net` that are no definitions.

use super::Size;
use crate::Route;
use push1_checkable::single_use::{Piece, Pieces};
use push1_checkable::specifications;
use push1_gadgets::{Family, Likeness, Stock, door_tiles};
use push1_gizmo::tiles::Tiles;
use push1_gizmo::{Budget, Definition, Ending, GorpGizmos, Library, Role};
use push1_gorp::VertexType;
use push1_grid::Walls;
use push1_text::{Error, ErrorKind, Line, Result};

const UNKNOWN_LINE: &str = "expected `extends KIT`, `route NAME`, `rules NAME`, `wall LETTER`, \
    `corridor LETTER`, `walls blocks`, \
    `walls fixed`, `size BOARDS CELLS`, `door GIZMO`, `toggle GIZMO`, `diode GIZMO`, \
    `crossover GIZMO`, `opening GIZMO`, `dicrumbler GIZMO`, `crossing GIZMO`, \
    `vertex GIZMO TYPE LOCATION...`, `tile ...`, `about GIZMO TEXT` or a \
    definition";

fn standard(name: &str) -> Result<VertexType> {
    VertexType::standard(name)
        .ok_or_else(|| Error::input(format!("unknown type `{name}`; expected AND, OR or WIRE")))
}

/// What the lines of `kit.net` say, with those of the kits that it extends.
pub(super) struct Settings {
    pub(super) route: Route,
    pub(super) walls: Walls,
    pub(super) size: Option<Size>,
    /// Those of the kit's own lines come first, and so are used first.
    pub(super) roles: Vec<(Role, Definition)>,
    pub(super) stock: Stock,
    /// What each gizmo that a line gives for the stock is most like.
    pub(super) given: Vec<(Family, Likeness)>,
    /// Why each such that is no gizmo is none.
    pub(super) unfit: Vec<String>,
    /// Those of the route `single-use`, if it is the kit's and the kit has an opening.
    pub(super) pieces: Option<Pieces>,
}

/// What the lines of one `kit.net` say by themselves.
#[derive(Default)]
struct Layer {
    /// Whether the kit starts from a door or a toggle. Its `crossover` is then a plain one.
    is_derived: bool,
    /// The route, and the line that names it.
    route: Option<(Route, usize)>,
    walls: Option<Walls>,
    size: Option<Size>,
    roles: Vec<(Role, Definition)>,
    /// Each gizmo for the stock, and its line.
    gadgets: Vec<(Family, Definition, usize)>,
    pieces: Vec<(Piece, Definition, usize)>,
}

/// The gizmo of a line `KEYWORD GIZMO [keep LOCATION...]`.
fn given(library: &Library, line: &Line) -> Result<Definition> {
    match line.args() {
        [name] => library.find(name).cloned(),
        [name, word, keep @ ..] if word.eq_ignore_ascii_case("keep") => {
            library.find(name)?.keeping(keep)
        }
        _ => Err(line.usage(&format!("{} GIZMO [keep LOCATION...]", line.keyword()))),
    }
}

impl Layer {
    fn read(&mut self, library: &Library, line: &Line) -> Result<()> {
        if let Some(piece) = Piece::named(&line.keyword()) {
            self.pieces.push((piece, given(library, line)?, line.index()));
            return Ok(());
        }
        let mut halves = line.args().splitn(2, |word| word.eq_ignore_ascii_case("ending"));
        let (args, last) = (halves.next().unwrap_or_default(), halves.next());
        let storage = |kind: &VertexType| match last {
            Some(last) => kind.incoming(last).map(Ending::Storage),
            None => Ok(Ending::Checked),
        };
        let tile = |kind: &VertexType| match last {
            Some(last) => kind.incoming(last).map(Ending::Tile),
            None => Err(line.usage("tile GIZMO TYPE LOCATION... ending LOCATION...")),
        };
        let wire = VertexType::wire();
        match (line.keyword().as_str(), args) {
            ("rules" | "wall" | "corridor", _) | ("extends", [_, ..]) => {}

            ("about", [gizmo, ..]) if line.args().len() > 1 => {
                // The kit may derive a gadget of the framework once all its lines are read.
                if specifications().find(gizmo).is_err() {
                    library.find(gizmo)?;
                }
            }
            ("route", [name]) => self.route = Some((name.parse()?, line.index())),
            ("walls", [word]) if word.eq_ignore_ascii_case("blocks") => {
                self.walls = Some(Walls::Blocks)
            }
            ("walls", [word]) if word.eq_ignore_ascii_case("fixed") => {
                self.walls = Some(Walls::Fixed)
            }
            ("size", [boards, cells]) => {
                self.size = Some(Size {
                    boards_per_vertex: line.number::<u32>(boards, "boards for a vertex")?.into(),
                    cells_per_board: line.number::<u32>(cells, "cells for a board")?.into(),
                });
            }
            ("door", _) => self.give(Family::Door, library, line)?,
            ("toggle", _) => self.give(Family::Toggle, library, line)?,
            ("diode", _) => self.give(Family::Diode, library, line)?,
            ("crossover", _) if self.is_derived && last.is_none() => {
                self.give(Family::Crossover, library, line)?;
            }
            ("crossover", [gizmo]) => {
                self.fill(library.find(gizmo)?, vec![Role::crossover(storage(&wire)?)?])?;
            }
            ("tile", [gizmo, kind, ..]) if kind.eq_ignore_ascii_case("crossover") => {
                self.fill(library.find(gizmo)?, vec![Role::crossover(tile(&wire)?)?])?;
            }
            ("tile", [gizmo, kind, least @ ..]) => {
                let kind = standard(kind)?;
                let roles = Role::from_at_least(&kind, kind.incoming(least)?, tile(&kind)?)?;
                self.fill(library.find(gizmo)?, roles)?;
            }
            ("vertex", [gizmo, kind, least @ ..]) => {
                let kind = standard(kind)?;
                let roles = Role::from_at_least(&kind, kind.incoming(least)?, storage(&kind)?)?;
                self.fill(library.find(gizmo)?, roles)?;
            }
            _ => return Err(line.error(UNKNOWN_LINE)),
        }
        Ok(())
    }

    fn give(&mut self, family: Family, library: &Library, line: &Line) -> Result<()> {
        self.gadgets.push((family, given(library, line)?, line.index()));
        Ok(())
    }

    fn has(&self, family: Family) -> bool {
        self.gadgets.iter().any(|gadget| gadget.0 == family)
    }

    fn fill(&mut self, gizmo: &Definition, roles: Vec<Role>) -> Result<()> {
        for role in roles {
            // The route is not known yet, but a gizmo with the wrong locations is refused here.
            match role.is_tile() {
                true => Tiles::default().add(&role, gizmo)?,
                false => GorpGizmos::default().add(&role, gizmo)?,
            }
            self.roles.push((role, gizmo.clone()));
        }
        Ok(())
    }
}

/// The route that a line names. Without one, tiles and doors come first, and then toggles, and then
/// storage, and last the route that shows only NP-hardness.
fn route(layers: &[Layer]) -> Result<Route> {
    let serves = |layer: &Layer, route| match route {
        Route::Tiles if layer.has(Family::Door) => true,
        Route::Toggles => layer.has(Family::Toggle),
        Route::SingleUse => !layer.pieces.is_empty(),
        _ => layer.roles.iter().any(|(role, _)| Route::of(role) == route),
    };
    let is_served = |route| layers.iter().any(|layer| serves(layer, route));
    let has_roles = layers.iter().any(|layer| layer.is_derived || !layer.roles.is_empty());
    match layers.iter().find_map(|layer| layer.route) {
        Some((route, line)) if has_roles && !is_served(route) && route != Route::SingleUse => {
            Err(Error::input(format!("no role of the kit is for the route `{route}`"))
                .at_line(line))
        }
        Some((route, _)) => Ok(route),
        None => {
            let mut routes =
                [Route::Tiles, Route::Toggles, Route::Storage, Route::Checked, Route::SingleUse]
                    .into_iter();
            Ok(routes.find(|&route| is_served(route)).unwrap_or(Route::Checked))
        }
    }
}

/// Why a board of a gizmo does not act alone, if one does not.
fn unfit(gizmo: &Definition, budget: Budget) -> Option<String> {
    let fault = |leaf: &Definition| {
        let error =
            leaf.automaton(budget).err().filter(|error| error.kind() == ErrorKind::Input)?;
        Some(format!("`{}` is no gizmo: {}", leaf.name(), error.cause()))
    };
    gizmo.leaves().into_iter().find_map(fault)
}

impl Settings {
    /// Without a line for an opening or a dicrumbler, the kit's `SO` or `SD` serves.
    fn fit_pieces(&mut self, library: &Library, layers: &[Layer], budget: Budget) -> Result<()> {
        let mut fitted = [None, None, None];
        for (piece, usual) in Piece::ALL.into_iter().zip([Some("SD"), Some("SO"), None]) {
            let mut lines = layers.iter().flat_map(|layer| &layer.pieces);
            let given =
                lines.find(|given| given.0 == piece).map(|(_, gizmo, line)| (gizmo, Some(*line)));
            let Some((gizmo, line)) = given.or_else(|| Some((library.find_own(usual?)?, None)))
            else {
                continue;
            };
            match unfit(gizmo, budget) {
                Some(fault) => self.unfit.push(fault),
                None => {
                    let located = |error| line.into_iter().fold(error, Error::at_line);
                    fitted[piece as usize] = Some(piece.fit(gizmo, budget).map_err(located)?.0);
                }
            }
        }
        if let [dicrumbler, Some(opening), crossing] = fitted.each_ref().map(Option::as_ref) {
            self.pieces = Some(Pieces::new(opening, dicrumbler, crossing, budget)?);
        }
        Ok(())
    }

    /// `lines` has those of each kit that is extended, and then the kit's own.
    pub(super) fn read(library: &Library, lines: &[Vec<Line>], budget: Budget) -> Result<Self> {
        let is_derived =
            lines.iter().flatten().any(|line| ["door", "toggle"].contains(&&*line.keyword()));
        let mut layers = Vec::new();
        for lines in lines.iter().rev() {
            let mut layer = Layer { is_derived, ..Layer::default() };
            for line in lines {
                layer.read(library, line).map_err(|error| error.at_line(line.index()))?;
            }
            layers.push(layer);
        }
        let mut all = Self {
            route: route(&layers)?,
            walls: layers.iter().find_map(|layer| layer.walls).unwrap_or_default(),
            size: layers.iter().find_map(|layer| layer.size),
            roles: Vec::new(),
            stock: Stock::default(),
            given: Vec::new(),
            unfit: Vec::new(),
            pieces: None,
        };
        if all.route == Route::SingleUse {
            all.fit_pieces(library, &layers, budget)?;
            return Ok(all);
        }
        let first_door = layers.iter().position(|layer| layer.has(Family::Door));
        for (index, layer) in layers.into_iter().enumerate() {
            all.roles.extend(layer.roles);
            for (family, gizmo, line) in layer.gadgets {
                if let Some(fault) = unfit(&gizmo, budget) {
                    all.unfit.push(fault);
                    continue;
                }
                // The lines of a built-in kit are in no file of the user's.
                let located = |error: Error| if index == 0 { error.at_line(line) } else { error };
                let likeness = all.stock.add(family, &gizmo, budget).map_err(located)?;
                all.given.push((family, likeness));
            }
            if all.route == Route::Tiles && first_door == Some(index) {
                all.roles.extend(door_tiles()?);
            }
        }
        Ok(all)
    }
}
