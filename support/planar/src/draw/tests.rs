use super::*;
use crate::map::tests::random_parts;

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

fn check(drawing: &Arrangement, parts: &[(&Shape, &[usize])], exposed: &[usize]) {
    let Arrangement { shape, poses, wires } = drawing.clone();
    assert_eq!(Arrangement::new(parts, exposed, shape, poses, wires).as_ref(), Ok(drawing));
}

#[test]
fn a_faulty_drawing_is_refused() {
    // A part has net 0 on its left and net 1 on its right. Both lead straight to the border.
    let part = Shape::new([2, 1], vec![[-1, 0], [2, 0]]).unwrap();
    let parts = [(&part, &[0, 1][..]); 2];
    let fault = |origins: &[Point], right: &[Point], extra: &[Point]| {
        let shape = Shape::new([20, 9], vec![[-1, 4], [20, 4]]).unwrap();
        let poses = origins.iter().map(|&origin| Pose { origin, ..Pose::default() }).collect();
        let wires = vec![(0, vec![[-1, 4], [4, 4]]), (1, right.to_vec()), (0, extra.to_vec())];
        Arrangement::new(&parts[..origins.len().max(1)], &[0, 1], shape, poses, wires).err()
    };
    let (origin, right) = (&[[5, 4]][..], &[[7, 4], [20, 4]][..]);
    assert_eq!(fault(origin, right, &[]), None);
    for (found, cause) in [
        (fault(&[], right, &[]), "it has other parts or pins than the network"),
        (fault(&[[19, 0]], right, &[]), "a part leaves the drawing at 19,0"),
        (fault(&[[5, 4], [5, 2]], right, &[]), "something is too near a part at 3,4"),
        (fault(origin, right, &[[3, 2], [3, 0]]), "something is too near a part at 3,2"),
        (fault(origin, right, &[[0, 0], [0, -1]]), "a wire leaves the drawing at 0,0"),
        (fault(origin, right, &[[0, 0], [1, 1]]), "a wire slants at 0,0"),
        (
            fault(origin, right, &[[0, 0], [19, 0]].repeat(99)),
            "the wires run over each other at 7,0",
        ),
        (fault(origin, right, &[[12, 0], [12, 8]]), "two nets cross at 12,4"),
        (fault(origin, right, &[[12, 0], [12, 3]]), "two nets touch at 12,4"),
        (fault(origin, right, &[[12, 0], [12, 2]]), "a wall is thin at 12,3"),
        (
            fault(origin, &[[8, 4], [7, 4], [20, 4]], &[]),
            "no wire of its net ends at the pin at 7,4",
        ),
    ] {
        assert_eq!(found.as_deref(), Some(cause));
    }
    let shape = Shape::new([9, 1], vec![[-1, 0], [9, 0]]).unwrap();
    let halves = vec![(0, vec![[-1, 0], [2, 0]]), (0, vec![[5, 0], [9, 0]])];
    assert_eq!(
        Arrangement::new(&[], &[0, 0], shape, vec![], halves).unwrap_err(),
        "a net is broken at 9,0"
    );
}

/// Calls `draw` on random networks until it has drawn `count` of them.
fn check_random(
    count: usize,
    mut draw: impl FnMut(&[(&Shape, &[usize])], &[usize]) -> Option<Arrangement>,
) {
    let mut rng = Rng::with_seed(5);
    let mut drawn = 0;
    while drawn < count {
        let (count, spread) = (rng.usize(0..10), rng.usize(1..4));
        let nets = random_parts(&mut rng, count, 1 + count * spread);
        let shapes: Vec<_> = nets.iter().map(|nets| random_shape(&mut rng, nets.len())).collect();
        let parts: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
        let exposed: Vec<_> = (0..rng.usize(0..5)).collect();
        if let Some(drawing) = draw(&parts, &exposed) {
            check(&drawing, &parts, &exposed);
            drawn += 1;
        }
    }
}

fn embed(parts: &[(&Shape, &[usize])], exposed: &[usize]) -> Option<Map> {
    let nets = parts.iter().map(|part| part.1).chain([exposed]);
    Map::embed(&Vec::from_iter(nets.map(<[usize]>::to_vec)))
}

/// Draws a network of two parts or more from a floor plan, whether or not that is the smaller way.
fn pressed(parts: &[(&Shape, &[usize])], exposed: &[usize], steps: usize) -> Option<Arrangement> {
    let map = embed(parts, exposed).filter(|_| parts.len() > 1)?;
    let mut rng = Rng::with_seed(1);
    let graph = Topology::new(&map, &Vec::from_iter(parts.iter().map(|part| part.0)), &mut rng);
    let plan = Plan::new(&graph, [1, 1], &mut rng);
    Some(realise(&plan, steps, &mut rng).unwrap().finish().unwrap())
}

#[test]
fn random_networks_are_drawn_faithfully() {
    check_random(600, |parts, exposed| {
        let drawing = draw(parts, exposed, 2);
        assert_eq!(drawing.is_some(), embed(parts, exposed).is_some());
        drawing
    });
}

#[test]
fn a_pressed_drawing_is_valid_wherever_the_annealing_stops() {
    let mut steps = [0, 1, 5, 60].into_iter().cycle();
    check_random(600, |parts, exposed| pressed(parts, exposed, steps.next()?));
}

#[test]
fn a_wire_may_join_the_two_pins_of_a_corner_cell() {
    let part = Shape::new([5, 5], vec![[4, -1], [5, 0], [-1, 2]]).unwrap();
    let parts = [(&part, &[0, 0, 1][..]), (&part, &[2, 2, 1][..])];
    check(&pressed(&parts, &[], 10).unwrap(), &parts, &[]);
}

/// The caps of loose wires start on a lattice, so their corners tend to meet exactly.
#[test]
fn many_loose_wires_are_drawn() {
    let mut rng = Rng::with_seed(2);
    for pins in (4..24).cycle().take(60) {
        let width = 3 * pins + rng.i64(0..4);
        let top = (0..pins).map(|k| [3 * k + 1, -1]);
        let bottom = (0..pins).rev().filter(|_| rng.bool()).map(|k| [3 * k + 1, 3]);
        let part = Shape::new([width, 3], top.chain(bottom).collect()).unwrap();
        let (nets, marker) = (Vec::from_iter(0..part.pins().len()), Shape::marker());
        let parts = [(&part, &nets[..]), (&marker, &nets[..1]), (&marker, &nets[1..2])];
        check(&draw(&parts, &[], 16).unwrap(), &parts, &[]);
    }
}

#[test]
fn pressing_packs_a_grid_of_parts_closely() {
    // In a perfect grid, with room for a wire to jog between any two, a part takes 26 × 26 cells.
    let part = Shape::new([21, 21], vec![[10, -1], [21, 10], [10, 21], [-1, 10]]).unwrap();
    let wires = |k: usize| [2 * k, 2 * k + 3, 2 * k + 18, 2 * k + 1];
    let nets = Vec::from_iter((0..72).filter(|k| k % 9 < 8).map(wires));
    let parts = Vec::from_iter(nets.iter().map(|nets| (&part, &nets[..])));
    let [loose, tight] = [0, 1000].map(|steps| {
        let drawing = pressed(&parts, &[], steps).unwrap();
        check(&drawing, &parts, &[]);
        drawing.shape.size().iter().product::<i64>() / 64
    });
    assert!(tight < 1000 && 6 * tight < 5 * loose, "{tight} and {loose} cells a part");
}

#[test]
fn annealing_spreads_the_pins() {
    // Four parts start in a row, with all their pins on top and no wire to spare.
    let part = Shape::new([3, 3], vec![[1, -1]]).unwrap();
    let exposed = [0, 1, 2, 3];
    let parts = Vec::from_iter(exposed.chunks(1).map(|net| (&part, net)));
    let columns = exposed.map(|k| 5 * k as i64);
    let shape = Shape::new([18, 5], columns.map(|x| [x + 1, -1]).to_vec()).unwrap();
    let poses = columns.map(|x| Pose { origin: [x, 2], ..Pose::default() }).to_vec();
    let wires = exposed.map(|k| (k, vec![[columns[k] + 1, -1], [columns[k] + 1, 1]])).to_vec();
    let start = Arrangement::new(&parts, &exposed, shape, poses, wires).unwrap();
    let drawing = anneal(&parts, &exposed, start, 20_000);
    check(&drawing, &parts, &exposed);
    let sides = std::collections::BTreeSet::from_iter((0..4).map(|pin| drawing.shape.side(pin)));
    assert!(sides.len() > 1, "{:?}", drawing.shape);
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

/// A grid of parts, each of which meets its neighbours at its corners, is drawn in a near square.
#[test]
fn large_networks_are_drawn_in_a_near_square() {
    for (rows, exposed) in [(9, &[][..]), (42, &[0, 10])] {
        let corners = |k: usize| [0, 1, 12, 11].map(|by| k / 10 * 11 + k % 10 + by).to_vec();
        let (mut rng, nets) = (Rng::with_seed(6), Vec::from_iter((0..10 * rows).map(corners)));
        let shapes: Vec<_> = nets.iter().map(|_| random_shape(&mut rng, 4)).collect();
        let parts: Vec<_> = shapes.iter().zip(nets.iter().map(Vec::as_slice)).collect();
        let drawing = draw(&parts, exposed, 1).unwrap();
        check(&drawing, &parts, exposed);
        let [width, height] = drawing.shape.size();
        assert!(2 * width < 3 * height && 2 * height < 3 * width, "{width} × {height}");
    }
}

/// How many cuts it takes until no room has over `most` parts. Both lists are in depth-first order.
fn cuts_until(most: usize, rooms: &[room::Room], cuts: &[room::Cut]) -> usize {
    if rooms.len() <= most {
        return 0;
    }
    let side = |room: &room::Room| room.centre()[cuts[0].axis] < cuts[0].at;
    let k = rooms.partition_point(|room| side(room) == side(&rooms[0]));
    1 + cuts_until(most, &rooms[..k], &cuts[1..k]) + cuts_until(most, &rooms[k..], &cuts[k..])
}

#[test]
fn a_large_ring_is_cut_evenly_across_few_wires() {
    // Each part is joined to the next, and to a net on either side of the ring.
    let count = 1500;
    let mut nets: Vec<_> = (0..count).map(|k| vec![k, count, (k + 1) % count, count + 1]).collect();
    nets.push(Vec::new());
    let mut rng = Rng::with_seed(1);
    let shape = random_shape(&mut rng, 4);
    let graph = Topology::new(&Map::embed(&nets).unwrap(), &vec![&shape; count], &mut rng);
    let plan = Plan::new(&graph, [1, 1], &mut rng);
    let wires: Vec<_> = plan.cuts.iter().map(|cut| cut.doors.len()).collect();
    assert!(cuts_until(count / 4, &plan.rooms, &plan.cuts) < 9);
    assert!(wires.iter().all(|&wires| wires < 40), "{wires:?}");
}
