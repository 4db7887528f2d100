//! The cheapest way to give each storage cell a block of its own.

/// The most rows and columns.
pub(super) const MAX_MATCHED: usize = 63;

/// The least sum of one entry from each of `rows`, all in different `columns`, of which there are
/// at least as many. It is the Hungarian method, with no allocation: each state needs a call.
pub(super) fn cheapest(rows: usize, columns: usize, cost: impl Fn(usize, usize) -> i32) -> i32 {
    const NOBODY: u8 = u8::MAX;
    let (mut row_price, mut price) = ([0; MAX_MATCHED], [0; MAX_MATCHED]);
    let (mut owner, mut total) = ([NOBODY; MAX_MATCHED], 0);
    let (mut distance, mut before) = ([0; MAX_MATCHED], [NOBODY; MAX_MATCHED]);
    for first in 0..rows {
        // Dijkstra's search from this row to a column that nobody owns.
        distance[..columns].fill(i32::MAX);
        let (mut done, mut row, mut through, mut length) = (0_u64, first, NOBODY, 0);
        let mut column = loop {
            let mut nearest = (i64::MAX, 0);
            for column in (0..columns).filter(|column| done >> column & 1 == 0) {
                let by_row = length + cost(row, column) - row_price[row] - price[column];
                if by_row < distance[column] {
                    (distance[column], before[column]) = (by_row, through);
                }
                let rank = 2 * i64::from(distance[column]) + i64::from(owner[column] != NOBODY);
                nearest = if rank < nearest.0 { (rank, column) } else { nearest };
            }
            let column = nearest.1;
            length = distance[column];
            if owner[column] == NOBODY {
                break column;
            }
            (done, row, through) = (done | 1 << column, owner[column].into(), column as u8);
        };
        (row_price[first], total) = (length, total + length);
        for column in (0..columns).filter(|column| done >> column & 1 == 1) {
            row_price[usize::from(owner[column])] += length - distance[column];
            price[column] -= length - distance[column];
        }
        while before[column] != NOBODY {
            owner[column] = owner[usize::from(before[column])];
            column = before[column].into();
        }
        owner[column] = first as u8;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial(costs: &[Vec<i32>], used: u32) -> i32 {
        let Some((row, rest)) = costs.split_first() else { return 0 };
        let free = (0..row.len()).filter(|column| used >> column & 1 == 0);
        free.map(|column| row[column] + by_trial(rest, used | 1 << column)).min().unwrap()
    }

    #[test]
    fn it_agrees_with_trying_every_assignment() {
        let mut rng = fastrand::Rng::with_seed(1);
        for case in 0..600 {
            let (rows, columns) = (case % 6, case % 6 + case / 6 % 3);
            let costs: Vec<Vec<_>> =
                (0..rows).map(|_| (0..columns).map(|_| rng.i32(0..12)).collect()).collect();
            assert_eq!(
                cheapest(rows, columns, |r, c| costs[r][c]),
                by_trial(&costs, 0),
                "{costs:?}"
            );
        }
    }
}
