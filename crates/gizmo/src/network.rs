use crate::{Automaton, Definition, Mechanism, Traversal};
use push1_text::{Error, Names, Result, check_name};

/// A copy of a definition within a network.
#[derive(Clone, Debug)]
pub struct Part {
    definition: Definition,
    nets: Vec<usize>,
}

impl Part {
    /// What the part is.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// The net of each of the definition's locations.
    pub fn nets(&self) -> &[usize] {
        &self.nets
    }
}

/// Named parts whose locations are joined into named nets (Definition 2.2).
#[derive(Clone, Debug, Default)]
pub struct Network {
    parts: Vec<Part>,
    part_names: Names,
    pub(crate) nets: Names,
}

impl Network {
    /// Adds a part, given the name of the net at each of its locations.
    pub fn add(
        &mut self,
        name: &str,
        definition: &Definition,
        nets: &[impl AsRef<str>],
    ) -> Result<()> {
        if nets.len() != definition.locations().len() {
            return Err(Error::input(format!("part `{name}` needs one net for each location")));
        }
        check_name(name, "/")?;
        nets.iter().try_for_each(|net| check_name(net.as_ref(), ""))?;
        self.part_names.declare(name, "a part")?;
        let nets = nets.iter().map(|net| self.nets.intern(net.as_ref())).collect();
        self.parts.push(Part { definition: definition.clone(), nets });
        Ok(())
    }

    /// The parts, in the order they were added.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The name of each part.
    pub fn part_names(&self) -> &[String] {
        &self.part_names
    }

    /// The position of the part of this name.
    pub(crate) fn find_part(&self, name: &str) -> Result<usize> {
        self.part_names.find(name, "part")
    }

    /// The name of each net. In a definition, the first nets are its locations.
    pub fn nets(&self) -> &[String] {
        &self.nets
    }

    /// The same network, with `first` as its first nets and each definition replaced by one that
    /// has the same locations.
    pub(crate) fn rebuilt(
        &self,
        first: &[String],
        mut replace: impl FnMut(&Definition) -> Result<Definition>,
    ) -> Result<Self> {
        let mut network = Self { nets: first.iter().collect(), ..Self::default() };
        for (name, part) in self.part_names.iter().zip(&self.parts) {
            let nets: Vec<_> = part.nets.iter().map(|&net| &self.nets[net]).collect();
            network.add(name, &replace(&part.definition)?, &nets)?;
        }
        Ok(network)
    }

    /// For each net, the parts on it and their locations there.
    pub(crate) fn pins(&self) -> Vec<Vec<(usize, usize)>> {
        let mut pins = vec![Vec::new(); self.nets.len()];
        for (index, part) in self.parts.iter().enumerate() {
            part.nets
                .iter()
                .enumerate()
                .for_each(|(location, &net)| pins[net].push((index, location)));
        }
        pins
    }
}

/// A network as a mechanism: its places are nets, and a configuration is a state of each part's
/// automaton. Working level by level keeps this far smaller than the flat product.
#[derive(Debug)]
pub(crate) struct Product {
    locations: Vec<String>,
    network: Network,
    gizmos: Vec<Automaton>,
    pins: Vec<Vec<(usize, usize)>>,
}

impl Product {
    /// `gizmo` gives the automaton to use for each part.
    pub(crate) fn new(
        network: &Network,
        locations: &[String],
        gizmo: impl Fn(&Definition) -> Result<&Automaton>,
    ) -> Result<Self> {
        let gizmos = network.parts.iter().map(|part| gizmo(&part.definition).cloned());
        let gizmos = gizmos.collect::<Result<_>>()?;
        Ok(Self {
            locations: locations.to_vec(),
            network: network.clone(),
            gizmos,
            pins: network.pins(),
        })
    }
}

impl Mechanism for Product {
    type Move = (usize, Traversal);

    fn locations(&self) -> &[String] {
        &self.locations
    }

    fn start(&self) -> Vec<u32> {
        vec![0; self.gizmos.len()]
    }

    fn accepts(&self, config: &[u32]) -> bool {
        self.gizmos.iter().zip(config).all(|(gizmo, &state)| gizmo.is_accepting(state as usize))
    }

    fn moves(
        &self,
        config: &[u32],
        net: u32,
        visit: &mut impl FnMut(Self::Move, &[u32], u32),
    ) -> Result<()> {
        let mut next = config.to_vec();
        for &(part, location) in &self.pins[net as usize] {
            for &(traversal, state) in self.gizmos[part].entering(config[part], location) {
                next[part] = state;
                visit(
                    (part, traversal),
                    &next,
                    self.network.parts[part].nets[traversal.ends()[1]] as u32,
                );
            }
            next[part] = config[part];
        }
        Ok(())
    }
}
