//! Draws a long, thin graph from left to right, in time proportional to its crossings.

use super::Planarized;

/// A drawing that has reached some vertical line.
struct Row<'a> {
    edges: &'a [[usize; 2]],
    /// The edges at each vertex.
    own: Vec<Vec<usize>>,
    is_drawn: Vec<bool>,
    /// The edges that cross the line, from the top down, and the place of each such edge.
    open: Vec<usize>,
    place: Vec<Option<usize>>,
    drawn: Planarized,
}

impl Row<'_> {
    fn other_end(&self, edge: usize, vertex: usize) -> usize {
        let [first, second] = self.edges[edge];
        first + second - vertex
    }

    /// The middle one of the places of a vertex's open edges.
    fn median(&self, vertex: usize) -> Option<usize> {
        let mut places = Vec::from_iter(self.own[vertex].iter().filter_map(|&it| self.place[it]));
        places.sort_unstable();
        places.get(places.len() / 2).copied()
    }

    /// Leads those of `edges` that end at `vertex` past all the later ones that do not. Returns
    /// the two kinds.
    fn gather(&mut self, vertex: usize, edges: &[usize]) -> [Vec<usize>; 2] {
        let [mut own, mut others] = [Vec::new(), Vec::new()];
        for &edge in edges {
            if self.edges[edge].contains(&vertex) {
                own.push(edge);
                continue;
            }
            for &crossed in own.iter().rev() {
                self.drawn.along[crossed].push(self.drawn.crossings);
                self.drawn.along[edge].push(self.drawn.crossings);
                self.drawn.crossings += 1;
            }
            others.push(edge);
        }
        [own, others]
    }

    /// Draws a vertex just above the open edge at `place`.
    fn draw(&mut self, vertex: usize, place: usize) {
        let mut new = self.own[vertex].clone();
        new.retain(|&edge| self.place[edge].is_none());
        new.sort_by_key(|&edge| self.median(self.other_end(edge, vertex)).unwrap_or(place));

        let mut open = std::mem::take(&mut self.open);
        open[place..].reverse();
        let [mut ended, above] = self.gather(vertex, &open[..place]);
        let [from_below, below] = self.gather(vertex, &open[place..]);
        ended.extend(from_below.iter().rev());
        for &edge in &ended {
            self.place[edge] = None;
            if self.edges[edge][0] == vertex {
                self.drawn.along[edge].reverse();
            }
        }
        self.drawn.around[vertex] = ended.iter().chain(new.iter().rev()).copied().collect();
        self.open = above.into_iter().chain(new).chain(below.into_iter().rev()).collect();
        for (place, &edge) in self.open.iter().enumerate() {
            self.place[edge] = Some(place);
        }
        self.is_drawn[vertex] = true;
    }
}

/// As [`planarize`](super::planarize), for a graph in which most edges join vertices that are near
/// each other in `order`. A vertex that is not listed there follows its first neighbour. It gives
/// up after `most` crossings.
pub fn planarize_in_order(
    vertices: usize,
    edges: &[[usize; 2]],
    outside: &[usize],
    order: &[usize],
    most: usize,
) -> Option<Planarized> {
    let mut own = vec![Vec::new(); vertices];
    for (edge, ends) in edges.iter().enumerate() {
        ends.iter().for_each(|&end| own[end].push(edge));
    }
    let (around, along) = (vec![Vec::new(); vertices], vec![Vec::new(); edges.len()]);
    let drawn = Planarized { edges: edges.to_vec(), around, along, crossings: 0 };
    let (is_drawn, place) = (vec![false; vertices], vec![None; edges.len()]);
    let mut row = Row { edges, own, is_drawn, open: Vec::new(), place, drawn };
    outside.iter().for_each(|&vertex| row.draw(vertex, row.open.len()));

    let mut is_listed = vec![false; vertices];
    order.iter().for_each(|&vertex| is_listed[vertex] = true);
    for first in order.iter().copied().chain(0..vertices) {
        let neighbours = row.own[first].iter().map(|&edge| row.other_end(edge, first));
        let followers = Vec::from_iter(neighbours.filter(|&vertex| !is_listed[vertex]));
        for vertex in [first].into_iter().chain(followers) {
            if !row.is_drawn[vertex] {
                row.draw(vertex, row.median(vertex).unwrap_or(0));
            }
        }
        if row.drawn.crossings > most {
            return None;
        }
    }
    Some(row.drawn)
}
