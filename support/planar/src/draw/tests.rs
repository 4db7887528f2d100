use super::*;
use crate::map::tests::random_parts;
use petgraph::unionfind::UnionFind;
use std::collections::HashMap;

fn random_shape(rng: &mut Rng, pins: usize) -> Shape {
    loop {
        let [w, h] = [rng.i64(1..20), rng.i64(1..12)];
        let top = (0..w).map(|x| [x, -1]).chain((0..h).map(|y| [w, y]));
        let rim: Vec<_> = top.clone().chain(top.map(|[x, y]| [w - 1 - x, h - 1 - y])).collect();
        let mut chosen: Vec<_> = (0..pins).map(|_| rng.usize(..rim.len())).collect();
        chosen.sort_unstable();
        chosen.rotate_left(rng.usize(..pins));
        if rng.bool() {
            chosen.reverse();
        }
        if let Some(shape) = Shape::new([w, h], chosen.iter().map(|&k| rim[k]).collect()) {
            return shape;
        }
    }
}

/// Paints the drawing, and checks that it is the network with two-thick walls everywhere.
fn check(drawing: &Drawing, parts: &[(&Shape, &[usize])], exposed: &[usize]) {
    let mut cells: HashMap<Point, Option<usize>> = HashMap::new();
    let mut pins: Vec<_> = drawing.shape.pins().iter().copied().zip(exposed.to_vec()).collect();
    for ((shape, nets), pose) in parts.iter().zip(&drawing.poses) {
        let [w, h] = shape.size();
        for cell in (0..w * h).map(|k| pose.apply([k % w, k / w])) {
            assert!(cells.insert(cell, None).is_none(), "parts overlap");
        }
        pins.extend(shape.pins().iter().map(|&pin| pose.apply(pin)).zip(nets.to_vec()));
    }
    for (net, points) in &drawing.wires {
        for ends in points.windows(2) {
            let span = |a: usize| ends[0][a].min(ends[1][a])..=ends[0][a].max(ends[1][a]);
            for cell in span(0).flat_map(|x| span(1).map(move |y| [x, y])) {
                assert_eq!(*cells.entry(cell).or_insert(Some(*net)), Some(*net), "wires collide");
            }
        }
    }
    let index: HashMap<_, _> = cells.keys().zip(0..).collect();
    let mut sets = UnionFind::<usize>::new(cells.len());
    for (&[x, y], &net) in &cells {
        let is_pin = pins.iter().any(|pin| pin.0 == [x, y]);
        let [w, h] = drawing.shape.size();
        assert!(is_pin || (0..w).contains(&x) && (0..h).contains(&y));
        for near in geometry::STEPS.map(|[dx, dy]| [x + dx, y + dy]) {
            match cells.get(&near) {
                Some(&other) if other == net => _ = sets.union(index[&[x, y]], index[&near]),
                Some(other) => assert!(net.is_none() || other.is_none() && is_pin, "a short"),
                None => {
                    let is_wall = |dx, dy| !cells.contains_key(&[near[0] + dx, near[1] + dy]);
                    let square = |(dx, dy)| is_wall(dx, 0) && is_wall(0, dy) && is_wall(dx, dy);
                    assert!([(1, 1), (1, -1), (-1, 1), (-1, -1)].into_iter().any(square));
                }
            }
        }
    }
    for (a, net) in &pins {
        assert_eq!(cells[a], Some(*net));
        assert!(pins.iter().all(|(b, other)| other != net || sets.equiv(index[a], index[b])));
    }
}

#[test]
fn random_networks_are_drawn_faithfully() {
    let mut rng = Rng::with_seed(5);
    let mut drawn = 0;
    while drawn < 600 {
        let (count, spread) = (rng.usize(0..10), rng.usize(1..4));
        let mut nets = random_parts(&mut rng, count, 1 + count * spread);
        let shapes: Vec<_> = nets.iter().map(|nets| random_shape(&mut rng, nets.len())).collect();
        let parts: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
        let exposed: Vec<_> = (0..rng.usize(0..5)).collect();
        let drawing = draw(&parts, &exposed, 2);
        if let Some(drawing) = &drawing {
            check(drawing, &parts, &exposed);
            drawn += 1;
        }
        nets.push(exposed);
        assert_eq!(drawing.is_some(), Map::embed(&nets).is_some());
    }
}

#[test]
fn poses_compose() {
    let poses =
        || (0..8).map(|k| Pose { origin: [k, 3], turns: k as u8 / 2, mirrored: k % 2 == 1 });
    for (outer, inner) in poses().flat_map(|a| poses().map(move |b| (a, b))) {
        assert_eq!(outer.of(inner).apply([2, 5]), outer.apply(inner.apply([2, 5])));
    }
}

#[test]
fn crowded_or_shuffled_pins_make_no_shape() {
    assert!(Shape::new([9, 1], vec![[0, -1], [2, -1]]).is_none());
    assert!(Shape::new([9, 1], vec![[0, -1], [6, -1], [3, -1], [3, 1]]).is_none());
    assert!(Shape::new([9, 1], vec![[-1, -1]]).is_none());
}

#[test]
fn a_large_network_is_drawn_in_pieces_and_a_seed_repeats_a_drawing() {
    // A grid of parts, each of which meets its neighbours at its corners.
    let corners = |k: usize| [0, 1, 12, 11].map(|by| k / 10 * 11 + k % 10 + by).to_vec();
    let (mut rng, nets) = (Rng::with_seed(6), Vec::from_iter((0..90).map(corners)));
    let shapes: Vec<_> = nets.iter().map(|_| random_shape(&mut rng, 4)).collect();
    let parts: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
    let map = Map::embed(&[&nets[..], &[Vec::new()]].concat()).unwrap();
    let shapes: Vec<_> = shapes.iter().collect();
    check(
        &cluster::in_pieces(&Topology::new(&map, &shapes, &mut rng), &shapes).unwrap(),
        &parts,
        &[],
    );

    let best = draw(&parts[..5], &[0, 5], 16).unwrap();
    assert_eq!(draw_seeded(&parts[..5], &[0, 5], best.seed..best.seed + 1), Some(best));
}
