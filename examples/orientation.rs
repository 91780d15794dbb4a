//! An exact geometric predicate: on which side of a line does a point lie?

use std::cmp::Ordering;

use ereal::{Error, real};

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

fn exact_side(a: Point, b: Point, c: Point) -> Result<Ordering, Error> {
    real!((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)).sign()
}

fn float_side(a: Point, b: Point, c: Point) -> Ordering {
    ((b.x - a.x) * (c.y - a.y)).total_cmp(&((b.y - a.y) * (c.x - a.x)))
}

/// Draws both predicates for neighbouring floats beside the line y = x.
fn main() -> Result<(), Error> {
    let (b, c) = (Point { x: 12.0, y: 12.0 }, Point { x: 24.0, y: 24.0 });
    let near_half = |steps: u8| 0.5 + f64::from(steps) * 2.0 * f64::EPSILON;
    let mark = |side: Ordering| ['-', '0', '+'][(side as i8 + 1) as usize];
    println!("{:35}ereal", "f64");
    for row in (0..32).rev() {
        let (mut float, mut exact) = (String::new(), String::new());
        for column in 0..32 {
            let a = Point { x: near_half(column), y: near_half(row) };
            float.push(mark(float_side(a, b, c)));
            exact.push(mark(exact_side(a, b, c)?));
        }
        println!("{float}   {exact}");
    }
    Ok(())
}
