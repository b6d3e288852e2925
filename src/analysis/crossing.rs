//! How many vehicles must cross the line between two columns.

use super::travel::{Endings, Travel};

/// The fewest vehicles that cross each boundary for good, from the one after column 1.
pub fn fewest_crossings(travel: &Travel<'_>, endings: &Endings) -> Vec<u32> {
    let vehicles = travel.board.vehicles();
    let mut started_left = vec![0; travel.groups.len()];
    let at_boundary = |column: u32| {
        for (count, group) in started_left.iter_mut().zip(&travel.groups) {
            let is_here = |&&vehicle: &&usize| vehicles[vehicle].cell.column == column;
            *count += group[*count..].iter().take_while(is_here).count();
        }
        let fewest = endings.rightmost.partition_point(|&end| end <= column);
        let most = endings.leftmost.partition_point(|&end| end <= column);
        across(&travel.groups, &started_left, fewest, most) as u32
    };
    (1..travel.board.columns()).map(at_boundary).collect()
}

/// How many vehicles must cross a boundary that has from `fewest` to `most` vehicles on its left at the end.
fn across(groups: &[Vec<usize>], started_left: &[usize], fewest: usize, most: usize) -> usize {
    // One colour may straddle the boundary; those before it end wholly left, and those after it wholly right.
    let mut later_on_left: usize = started_left.iter().sum();
    let mut earlier = 0;
    let mut earlier_on_right = 0;
    let mut best = usize::MAX;
    for (group, &on_left) in groups.iter().zip(started_left) {
        later_on_left -= on_left;
        let low = fewest.max(earlier);
        let high = most.min(earlier + group.len());
        if low <= high {
            let unmoved = earlier + on_left;
            let own = unmoved.clamp(low, high).abs_diff(unmoved);
            best = best.min(earlier_on_right + own + later_on_left);
        }
        earlier += group.len();
        earlier_on_right += group.len() - on_left;
    }
    best
}
