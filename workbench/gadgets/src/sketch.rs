//! A network of doors and diodes whose wires may cross, and the planar network that equals it.

use crate::named;
use hashbrown::HashMap;
use push1_gizmo::{Definition, Error, Network, Result};
use push1_planar::{planarize, planarize_in_order};
use push1_text::Names;

/// The door that everything here is built from. It starts closed.
pub(crate) const DOOR: &str = "self-closing-door-with-button";

/// A sketch with more wires is drawn as a row, in the order in which it was made.
const FEW_WIRES: usize = 500;
const MAX_CROSSINGS: usize = 1_000_000;

#[derive(Clone, Copy)]
enum Item {
    Net(usize),
    Door(usize),
    Module(usize),
}

#[derive(Clone)]
struct Door {
    name: String,
    is_open: bool,
    /// The nets at its button, its entrance and its exit.
    nets: [usize; 3],
}

/// A sketch that is one part of another, and is drawn by itself.
#[derive(Clone)]
struct Module {
    name: String,
    /// Its position among the kinds.
    kind: usize,
    /// The net at each of its locations.
    nets: Vec<usize>,
}

/// What a wire of the drawing is. Wires join the nets to each other and to the doors.
#[derive(Clone, Copy, PartialEq)]
enum Wire {
    Diode,
    /// From a net to the button of this door, and back.
    Button(usize),
    Entrance(usize),
    Exit(usize),
    /// To a location of a module, which is an even one, or from an odd one.
    Port {
        module: usize,
        location: usize,
    },
}

impl Wire {
    fn is_two_way(self) -> bool {
        matches!(self, Self::Button(_))
    }

    fn location(self) -> Option<usize> {
        if let Self::Port { location, .. } = self { Some(location) } else { None }
    }
}

/// The nets on either side of a crossing, on one of its two wires.
struct Passage {
    nets: [String; 2],
    is_two_way: bool,
}

#[derive(Clone)]
pub(crate) struct Sketch {
    /// The first are the locations.
    nets: Names,
    locations: usize,
    doors: Vec<Door>,
    diodes: Vec<[usize; 2]>,
    modules: Vec<Module>,
    /// The sketches of the modules.
    kinds: Vec<Self>,
    /// The doors, the modules and the nets of the diodes, as they were added.
    row: Vec<Item>,
}

impl Sketch {
    pub(crate) fn new(locations: &[impl AsRef<str>]) -> Self {
        let nets = locations.iter().collect();
        let (doors, diodes, modules, kinds, row) = Default::default();
        Self { nets, locations: locations.len(), doors, diodes, modules, kinds, row }
    }

    /// A name that no net has yet.
    pub(crate) fn fresh(&mut self, stem: &str) -> String {
        self.nets.fresh(stem).to_owned()
    }

    /// Adds a door, given the nets at its button, its entrance and its exit.
    pub(crate) fn door(&mut self, name: &str, is_open: bool, nets: [&str; 3]) {
        let nets = nets.map(|net| self.nets.intern(net));
        self.row.push(Item::Door(self.doors.len()));
        self.doors.push(Door { name: name.to_owned(), is_open, nets });
    }

    /// Adds a diode from each net to the next.
    pub(crate) fn path(&mut self, nets: &[&str]) {
        for pair in nets.windows(2) {
            let ends = [pair[0], pair[1]].map(|net| self.nets.intern(net));
            self.row.extend(ends.map(Item::Net));
            self.diodes.push(ends);
        }
    }

    /// Takes a sketch whose locations are an entrance and an exit in turn, and returns its number.
    pub(crate) fn kind(&mut self, inner: Self) -> usize {
        self.kinds.push(inner);
        self.kinds.len() - 1
    }

    /// Adds a copy of that sketch, given the net at each of its locations.
    pub(crate) fn module(&mut self, name: &str, kind: usize, nets: &[String]) {
        let nets = nets.iter().map(|net| self.nets.intern(net)).collect();
        self.row.push(Item::Module(self.modules.len()));
        self.modules.push(Module { name: name.to_owned(), kind, nets });
    }

    /// Each wire with its two ends. The doors are numbered after the nets, and then the modules.
    fn wires(&self) -> (Vec<Wire>, Vec<[usize; 2]>) {
        let mut wires: Vec<_> = self.diodes.iter().map(|&ends| (Wire::Diode, ends)).collect();
        for (door, Door { nets: [button, entrance, exit], .. }) in self.doors.iter().enumerate() {
            let own = self.nets.len() + door;
            wires.push((Wire::Button(door), [*button, own]));
            wires.push((Wire::Entrance(door), [*entrance, own]));
            wires.push((Wire::Exit(door), [own, *exit]));
        }
        for (module, Module { nets, .. }) in self.modules.iter().enumerate() {
            let own = self.nets.len() + self.doors.len() + module;
            for (location, &net) in nets.iter().enumerate() {
                let ends = if location % 2 == 0 { [net, own] } else { [own, net] };
                wires.push((Wire::Port { module, location }, ends));
            }
        }
        wires.into_iter().unzip()
    }

    /// Draws the wires with few crossings, and puts a crossover at each.
    pub(crate) fn planar(self, name: &str) -> Result<Definition> {
        let outside = Vec::from_iter(0..self.locations);
        self.drawn(name, &outside)
    }

    /// The same, with the locations in the cyclic order `outside`.
    fn drawn(mut self, name: &str, outside: &[usize]) -> Result<Definition> {
        let (wires, ends) = self.wires();
        let old_nets = self.nets.len();
        let first_module = old_nets + self.doors.len();
        let vertices = first_module + self.modules.len();
        let cost = |wire: usize| if wires[wire].is_two_way() { 3 } else { 1 };
        let drawn = if ends.len() <= FEW_WIRES {
            planarize(vertices, &ends, outside, cost)
        } else {
            let vertex = |item: &Item| match *item {
                Item::Net(net) => net,
                Item::Door(door) => old_nets + door,
                Item::Module(module) => first_module + module,
            };
            let order = Vec::from_iter(self.row.iter().map(vertex));
            let cause = format!("`{name}` is past the limit of {MAX_CROSSINGS} crossings");
            planarize_in_order(vertices, &ends, outside, &order, MAX_CROSSINGS)
                .ok_or_else(|| Error::input(cause))?
        };

        let mut network = Network::default();
        let mut crossings: Vec<_> = (0..drawn.crossings).map(|_| Vec::new()).collect();
        for ((&wire, ends), along) in wires.iter().zip(&ends).zip(&drawn.along) {
            let mut stretches = Vec::new();
            for index in 0..=along.len() {
                let is_at_end = [index == 0, index == along.len()];
                let net = (0..2).find(|&end| is_at_end[end] && ends[end] < old_nets);
                stretches.push(net.map_or_else(|| self.new_net(), |end| ends[end]));
            }
            for (&crossing, pair) in along.iter().zip(stretches.windows(2)) {
                let nets = [pair[0], pair[1]].map(|net| self.nets[net].clone());
                crossings[crossing].push(Passage { nets, is_two_way: wire.is_two_way() });
            }
            match wire {
                // A crossover is one-way already.
                Wire::Diode if !along.is_empty() => {}
                Wire::Diode => {
                    let name = format!("diode-{}", network.parts().len() + 1);
                    network.add(&name, named().find("diode")?, &ends.map(|net| &self.nets[net]))?;
                }
                Wire::Button(door) => self.doors[door].nets[0] = stretches[along.len()],
                Wire::Entrance(door) => self.doors[door].nets[1] = stretches[along.len()],
                Wire::Exit(door) => self.doors[door].nets[2] = stretches[0],
                Wire::Port { module, location } => {
                    let end = if location % 2 == 0 { along.len() } else { 0 };
                    self.modules[module].nets[location] = stretches[end];
                }
            }
        }
        for Door { name, is_open, nets } in &self.doors {
            let door =
                named().find(&if *is_open { format!("{DOOR}:1") } else { DOOR.to_owned() })?;
            network.add(name, door, &nets.map(|net| &self.nets[net]))?;
        }
        // Modules of one kind, whose wires arrive in one order, share a drawing.
        let mut drawings = HashMap::new();
        for (module, around) in self.modules.iter().zip(&drawn.around[first_module..]) {
            let mut order =
                Vec::from_iter(around.iter().filter_map(|&wire| wires[wire].location()));
            let first = order.iter().position(|&location| location == 0).unwrap_or(0);
            order.rotate_left(first);
            let key = (module.kind, order);
            if !drawings.contains_key(&key) {
                let name = format!("{name}-module-{}", drawings.len() + 1);
                let drawing = self.kinds[module.kind].clone().drawn(&name, &key.1)?;
                drawings.insert(key.clone(), drawing);
            }
            let nets = key.1.iter().map(|&location| &self.nets[module.nets[location]]);
            network.add(&module.name, &drawings[&key], &Vec::from_iter(nets))?;
        }
        for (number, passages) in (1..).zip(crossings) {
            add_crossover(&mut network, &format!("crossing-{number}"), passages)?;
        }
        let locations = Vec::from_iter(outside.iter().map(|&location| &self.nets[location]));
        Definition::network(name, &locations, &network)
    }

    fn new_net(&mut self) -> usize {
        self.nets.fresh("wire");
        self.nets.len() - 1
    }
}

fn add_crossover(network: &mut Network, name: &str, mut passages: Vec<Passage>) -> Result<()> {
    passages.sort_by_key(|passage| !passage.is_two_way);
    let two_way = passages.iter().filter(|passage| passage.is_two_way).count();
    let crossover = named().find(["one-way-crossover", "mixed-crossover", "crossover"][two_way])?;
    let ([a, b], [c, d]) = (&passages[0].nets, &passages[1].nets);
    network.add(name, crossover, &[a, c, b, d])
}
