//! Chooses the face for each vertex's hub, and a tree that joins those faces.
//!
//! Each edge of the tree costs a crossover, so few faces should be used. The agent walks along the
//! tree from one flip to the next, so it should be shallow too.

use crate::faces::Faces;
use hashbrown::HashMap;
use push1_gorp::{Half, Instance};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many steps the tree goes out of its way to avoid a face that holds no hub.
const DETOUR: usize = 6;

pub(super) struct FaceTree {
    /// The face on each side of an edge.
    face: HashMap<Half, usize>,
    borders: Vec<Vec<Half>>,
    /// For each vertex that has an edge, the side at which its hub lies.
    pub(super) hubs: Vec<Option<Half>>,
    /// The sides from which the tree leads across an edge, away from its root.
    pub(super) cuts: Vec<Half>,
    /// Whether each face is the root of its component's tree.
    is_root: Vec<bool>,
}

impl FaceTree {
    /// `options` has the sides at which each vertex may have its hub.
    pub(super) fn new(instance: &Instance, faces: &Faces, options: &[Vec<Half>]) -> Self {
        let (mut face, mut borders) = (HashMap::new(), Vec::new());
        for side in instance.edges().flat_map(Half::both) {
            if !face.contains_key(&side) {
                let border = faces.border(side);
                face.extend(border.iter().map(|&side| (side, borders.len())));
                borders.push(border);
            }
        }
        let is_root = vec![false; borders.len()];
        let mut tree = Self { face, borders, hubs: Vec::new(), cuts: Vec::new(), is_root };
        let hubs_in = tree.choose_hubs(options);
        tree.grow(&hubs_in);
        tree
    }

    /// A number for the hub in the face on a side. The roots share the hub 0.
    pub(super) fn hub(&self, side: Half) -> usize {
        let face = self.face[&side];
        if self.is_root[face] { 0 } else { face + 1 }
    }

    /// Vertices with the fewest options choose first. Each takes a face that is in use, or else the
    /// one that most others could use. Returns how many hubs each face has.
    fn choose_hubs(&mut self, options: &[Vec<Half>]) -> Vec<usize> {
        let [mut hubs_in, mut wanted] = [(); 2].map(|()| vec![0; self.borders.len()]);
        options.iter().flatten().for_each(|side| wanted[self.face[side]] += 1);
        let mut order = Vec::from_iter(0..options.len());
        order.sort_by_key(|&vertex| options[vertex].len());
        self.hubs = vec![None; options.len()];
        for vertex in order {
            let merit = |side: &&Half| (hubs_in[self.face[*side]], wanted[self.face[*side]]);
            self.hubs[vertex] = options[vertex].iter().max_by_key(merit).copied();
            self.hubs[vertex].inspect(|side| hubs_in[self.face[side]] += 1);
            options[vertex].iter().for_each(|side| wanted[self.face[side]] -= 1);
        }
        hubs_in
    }

    /// Joins each face that has a hub to the fullest one of its component, by a shortest path.
    fn grow(&mut self, hubs_in: &[usize]) {
        let mut used = Vec::from_iter((0..hubs_in.len()).filter(|&face| hubs_in[face] > 0));
        used.sort_by_key(|&face| Reverse(hubs_in[face]));
        let mut distances = vec![usize::MAX; hubs_in.len()];
        let mut entries: Vec<Option<Half>> = vec![None; hubs_in.len()];
        for &root in &used {
            if distances[root] != usize::MAX {
                continue;
            }
            (self.is_root[root], distances[root]) = (true, 0);
            let mut queue = BinaryHeap::from([Reverse((0, root))]);
            while let Some(Reverse((distance, face))) = queue.pop() {
                for &side in &self.borders[face] {
                    let beyond = self.face[&side.twin()];
                    let distance = distance + 1 + DETOUR * usize::from(hubs_in[beyond] == 0);
                    if distance < distances[beyond] {
                        (distances[beyond], entries[beyond]) = (distance, Some(side));
                        queue.push(Reverse((distance, beyond)));
                    }
                }
            }
        }
        for mut face in used {
            while let Some(side) = entries[face].take() {
                self.cuts.push(side);
                face = self.face[&side];
            }
        }
    }
}
