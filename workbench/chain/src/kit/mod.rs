//! A kit: the gizmos that fill each role of the proof.

mod built_in;
mod conditions;
mod derived;
mod descriptions;
mod pack;
mod read;
mod rules;
mod scope;
mod settings;
mod stand_in;

pub use conditions::Condition;
pub(crate) use descriptions::Descriptions;
pub use scope::{Basis, Scope};

use crate::Route;
use push1_checkable::single_use::{Piece, Pieces};
use push1_checkable::specifications;
use push1_gadgets::{Family, Likeness, Stock};
use push1_gizmo::tiles::Tiles;
use push1_gizmo::{Definition, GorpGizmos, Library, Role, belts};
use push1_gorp::Instance;
use push1_grid::{Placement, Ruleset, Walls};

/// The gizmos that fill each role in the proof. It is a folder of data: `.board` and `.json` files,
/// a `kit.net` that builds on them, and perhaps drawings of its networks in `tiles.layout`.
///
/// Reading a kit does not check that its gizmos can fill their roles; [`check`](Self::check) does.
#[derive(Clone, Debug)]
pub struct Kit {
    name: String,
    /// The tests check a built-in kit, so a reduction need not.
    pub(crate) is_built_in: bool,
    pub(crate) files: Vec<(String, String)>,
    /// Everything, with each gadget of the framework as the kit builds it.
    built: Library,
    /// The same, with each of those as its state diagram.
    parts: Library,
    route: Route,
    roles: Vec<(Role, Definition)>,
    /// Those of `roles` that the route uses.
    gizmos: GorpGizmos,
    tiles: Tiles,
    /// What its door or toggle builds, and what each gizmo that was given for that is most like.
    stock: Stock,
    given: Vec<(Family, Likeness)>,
    /// Why each of those that is no gizmo is none.
    unfit: Vec<String>,
    pub(crate) single_use: Option<Pieces>,
    rules: Ruleset,
    walls: Walls,
    size: Option<Size>,
    pub(crate) drawings: Placement,
}

/// The figures from which the size of a level is estimated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub(crate) boards_per_vertex: f64,
    pub(crate) cells_per_board: f64,
}

impl Kit {
    /// The kit's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What a network may use by name. The gadgets of the framework are state diagrams here.
    pub fn parts(&self) -> &Library {
        &self.parts
    }

    /// On the route `tiles`, the tiles that stand for vertices and crossings.
    pub fn tiles(&self) -> &Tiles {
        &self.tiles
    }

    /// On the routes `checked` and `storage`, the gizmos that stand for vertices and crossings.
    pub fn gizmos(&self) -> &GorpGizmos {
        &self.gizmos
    }

    /// Which reductions the kit is for.
    pub fn route(&self) -> Route {
        self.route
    }

    /// Each role that the kit fills with its gizmo. There is one entry for each starting set.
    pub fn roles(&self) -> &[(Role, Definition)] {
        &self.roles
    }

    pub(crate) fn descriptions(&self) -> Descriptions {
        Descriptions::of(&self.files)
    }

    /// Whether the kit's route takes an instance as it is.
    pub(crate) fn serves(&self, instance: &Instance) -> bool {
        match self.route {
            Route::Toggles => belts::serves(instance),
            Route::Tiles => self.tiles.serves(instance),
            Route::Checked | Route::Storage => self.gizmos.serves(instance),
            Route::SingleUse => false,
        }
    }

    fn tile_gizmos(&self) -> impl Iterator<Item = &Definition> {
        let tiles = self.roles.iter().filter(|(role, _)| role.is_tile()).map(|(_, gizmo)| gizmo);
        tiles.chain(self.single_use_gizmos().map(|(_, gizmo)| gizmo))
    }

    /// On the route `single-use`, the gizmo for each kind of part.
    pub fn single_use_gizmos(&self) -> impl Iterator<Item = (Piece, &Definition)> {
        self.single_use.iter().flat_map(|all| Piece::ALL.map(|piece| (piece, all.get(piece))))
    }

    /// Whether its rounds of checking are leaky, as it has SO and MSC but no SC.
    pub fn is_leaky(&self) -> bool {
        self.gadget("SC").is_none() && self.gadget("WCX").is_some()
    }

    /// Whether a gizmo is written just as one of the kit's tiles is.
    pub(crate) fn has_tile(&self, gizmo: &Definition) -> bool {
        self.tile_gizmos()
            .any(|tile| tile.name() == gizmo.name() && tile.to_string() == gizmo.to_string())
    }

    /// The gizmos of every role, and the gadgets that the kit builds.
    fn used(&self) -> impl Iterator<Item = &Definition> {
        let gadgets =
            specifications().definitions().filter_map(|wanted| self.gadget(wanted.name()));
        self.roles
            .iter()
            .map(|(_, gizmo)| gizmo)
            .chain(self.single_use_gizmos().map(|(_, gizmo)| gizmo))
            .chain(gadgets)
            .chain(self.derived().map(|(_, built)| built))
    }

    /// Whether a line names a board that does not act alone.
    pub(crate) fn has_unfit_gizmo(&self) -> bool {
        !self.unfit.is_empty()
    }

    /// Whether its levels have walls made of blocks.
    fn has_block_walls(&self) -> bool {
        matches!(self.rules, Ruleset::Blocks(rules) if self.walls.are_blocks(rules))
    }

    /// The same kit, with these walls in its levels.
    pub fn with_walls(self, walls: Walls) -> Self {
        Self { walls, ..self }
    }

    /// The rules of its boards.
    pub fn rules(&self) -> &Ruleset {
        &self.rules
    }

    /// Whether it is one of the built-in kits, and no folder.
    pub fn is_built_in(&self) -> bool {
        self.is_built_in
    }

    pub(crate) fn walls(&self) -> Walls {
        self.walls
    }

    /// The kit's own form of one of the framework's gadgets, such as `SO`, or of a named gadget
    /// that its door or toggle builds.
    pub fn gadget(&self, name: &str) -> Option<&Definition> {
        let framework = specifications().find_own(name).and_then(|_| self.built.find_own(name));
        framework.or_else(|| self.stock.built(name))
    }
}
