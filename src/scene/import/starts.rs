//! Which of a file's vehicles is which of the board's.

use crate::sorting::model::{Board, Cell};

pub struct Mismatch {
    pub message: String,
    /// The vehicle of the file that it is about.
    pub number: usize,
}

/// For each vehicle of the board, its place in `starts`.
pub fn match_starts(board: &Board, starts: &[Cell]) -> Result<Vec<usize>, Mismatch> {
    let mut order = vec![None; board.vehicles().len()];
    for (number, &cell) in starts.iter().enumerate() {
        let vehicle = board.vehicle_at(cell);
        let message = match vehicle.map(|vehicle| order[vehicle].replace(number)) {
            None => format!("the plan starts a vehicle at {cell}, where the board has none"),
            Some(Some(_)) => format!("the plan starts two vehicles at {cell}"),
            Some(None) => continue,
        };
        return Err(Mismatch { message, number });
    }
    let left_out = |cell: Cell| Mismatch {
        message: format!("the plan leaves out the vehicle at {cell}"),
        number: 0,
    };
    let numbers = order.into_iter().zip(board.vehicles());
    numbers
        .map(|(number, vehicle)| number.ok_or_else(|| left_out(vehicle.cell)))
        .collect()
}
