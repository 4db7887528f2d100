//! Cuts a rectangle in two again and again, into *rooms* whose areas follow those of their parts.

use super::front::{Front, cut};
use super::geometry::{PITCH, Point};
use super::room::{Cut, FINE, Plan, Room};
use super::topology::{Dart, Kind, Node, Topology};
use fastrand::Rng;
use hashbrown::HashMap;

impl<'a> Plan<'a> {
    /// A plan with the proportions of `aspect`, and one part in each room.
    pub(super) fn new(graph: &'a Topology, aspect: Point, rng: &mut Rng) -> Self {
        let area = |node: &Node| match &node.kind {
            Kind::Box(shape, _) => {
                let margin = PITCH + 5 * node.darts.len() as i64 / 2;
                shape.size().map(|side| side + margin).iter().product()
            }
            _ => 0,
        };
        let mut weights: Vec<i64> = graph.nodes[..graph.frame].iter().map(area).collect();
        // No room is a mere sliver.
        let least = weights.iter().sum::<i64>() / (64 * graph.frame as i64);
        weights.iter_mut().for_each(|weight| *weight = least.max(*weight));
        weights.resize(graph.nodes.len(), 0);

        let mut whole = Room { weight: weights.iter().sum(), ..Room::default() };
        whole.nodes.extend((0..graph.nodes.len()).filter(|&node| node != graph.frame));
        let side = |axis: usize| {
            let fine = i128::from(FINE * FINE) * i128::from(aspect[axis]);
            (fine / i128::from(aspect[1 - axis]) * i128::from(whole.weight)).isqrt() as i64
        };
        whole.bounds[1] = [0, 1].map(side);
        let (mut doors, mut sides) = (graph.nodes[graph.frame].darts.clone(), graph.sides.clone());
        if sides.is_empty() {
            sides.extend(doors.iter().map(|_| rng.i64(0..4)));
            sides.sort_unstable();
            doors.rotate_left(rng.u64(..sides.len() as u64) as usize);
        }
        doors.into_iter().zip(sides).for_each(|(door, side)| whole.doors[side as usize].push(door));

        let (mut open, mut noise) = (vec![whole.clone()], vec![None; weights.len()]);
        let (darts, centres) = (graph.darts.clone(), vec![None; graph.darts.len()]);
        let (rooms, cuts) = (Vec::new(), Vec::new());
        let mut plan = Self { graph, weights, darts, whole, rooms, cuts, length: 0, centres };
        while let Some(room) = open.pop() {
            if plan.parts(&room).len() > 1 {
                let front = cut(&plan, &room, &mut noise, rng);
                open.extend(plan.split(room, front));
            } else {
                let doors = room.doors.iter().flatten();
                doors.for_each(|&door| plan.centres[door] = Some(room.centre()));
                plan.rooms.push(room);
            }
        }
        plan
    }

    /// The rooms ahead of the front and behind it.
    fn split(&mut self, mut ahead: Room, mut front: Front) -> [Room; 2] {
        let (side, axis) = (front.side, front.side % 2);
        let at = ahead.line(side, front.weight);
        let sever = |&dart: &usize| {
            [dart, self.darts[dart].twin].map(|twin| {
                self.darts[twin].twin = self.darts.len();
                self.darts.push(Dart { node: self.graph.frame, twin, ..self.darts[twin] });
                self.centres.push(None);
                self.darts.len() - 1
            })
        };
        let mut doors: Vec<_> = front.darts.iter().map(sever).collect();
        self.length += doors.len() as i64 * ahead.size().iter().sum::<i64>() / FINE;

        front.nodes.sort_unstable();
        ahead.nodes.retain(|node| front.nodes.binary_search(node).is_err());
        ahead.weight -= front.weight;
        let Front { nodes, weight, .. } = front;
        let mut behind = Room { nodes, weight, bounds: ahead.bounds, ..Room::default() };
        let [first, second, third, last] = [0, 1, 2, 3].map(|by| (side + by) % 4);
        behind.doors[first] = std::mem::take(&mut ahead.doors[first]);
        ahead.doors[first].extend(doors.iter().map(|pair| pair[1]));
        behind.doors[second].extend(ahead.doors[second].drain(..front.doors[1]));
        behind.doors[third].extend(doors.iter().rev().map(|pair| pair[0]));
        let kept = ahead.doors[last].len() - front.doors[0];
        behind.doors[last] = ahead.doors[last].split_off(kept);
        behind.bounds[usize::from(Room::is_low(side))][axis] = at;
        ahead.bounds[usize::from(!Room::is_low(side))][axis] = at;

        if !Room::is_low(side) {
            doors.iter_mut().for_each(|pair| pair.reverse());
        }
        if side >= 2 {
            doors.reverse();
        }
        self.cuts.push(Cut { axis, at, doors });
        [ahead, behind]
    }

    /// A room as a graph of its own, with its doors on the frame. Its nets are darts of the plan.
    pub(super) fn inside(&self, room: &Room) -> Topology {
        let frame = self.parts(room).len();
        let mut nodes: Vec<_> = room.nodes.iter().map(|&k| self.graph.nodes[k].clone()).collect();
        nodes.insert(frame, Node { kind: Kind::Frame, darts: room.doors.concat() });
        let own: HashMap<_, _> =
            nodes.iter().flat_map(|node| &node.darts).copied().zip(0..).collect();
        let mut darts = Vec::new();
        for (node, Node { darts: round, .. }) in nodes.iter_mut().enumerate() {
            for (slot, dart) in round.iter_mut().enumerate() {
                let Dart { pin, twin, .. } = self.darts[*dart];
                let pin = if node == frame { slot } else { pin };
                darts.push(Dart { node, slot, pin, twin: own[&twin], net: Some(*dart) });
                *dart = own[dart];
            }
        }
        let sides = (0..).zip(&room.doors).flat_map(|(side, doors)| vec![side; doors.len()]);
        Topology { nodes, darts, frame, sides: sides.collect() }
    }
}
