//! On which side of a line a point lies, beside the `robust` crate's predicate.

use std::cmp::Ordering;

use ereal::real;
use fastrand::Rng;
use robust::Coord;

use crate::{Result, measure};

type Triangle = [Coord<f64>; 3];

fn by_ereal([a, b, c]: &Triangle) -> Option<Ordering> {
    real!((a.x - c.x) * (b.y - c.y) - (a.y - c.y) * (b.x - c.x)).sign().ok()
}

fn by_robust(&[a, b, c]: &Triangle) -> Option<Ordering> {
    robust::orient2d(a, b, c).partial_cmp(&0.0)
}

fn by_floats([a, b, c]: &Triangle) -> Option<Ordering> {
    ((a.x - c.x) * (b.y - c.y) - (a.y - c.y) * (b.x - c.x)).partial_cmp(&0.0)
}

fn random(rng: &mut Rng) -> Triangle {
    [(); 3].map(|()| Coord { x: rng.f64(), y: rng.f64() })
}

fn nearly_collinear(rng: &mut Rng) -> Triangle {
    let ([a, b, _], t) = (random(rng), rng.f64());
    [a, b, Coord { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }]
}

pub fn run() -> Result {
    println!(
        "{:20}{:>11}{:>11}{:>11}{:>16}",
        "orientation", "plain f64", "ereal", "robust", "ereal/robust"
    );
    let kinds = [("random", random as fn(&mut Rng) -> _), ("nearly collinear", nearly_collinear)];
    for (kind, draw) in kinds {
        let mut rng = Rng::with_seed(1);
        let triangles: Vec<Triangle> = (0..1000).map(|_| draw(&mut rng)).collect();
        if let Some(triangle) = triangles.iter().find(|each| by_ereal(each) != by_robust(each)) {
            return Err(format!("ereal and robust disagree on {triangle:?}").into());
        }
        let plain = measure::best_each(&triangles, by_floats);
        let ereal = measure::best_each(&triangles, by_ereal);
        let robust = measure::best_each(&triangles, by_robust);
        println!("{kind:20}{plain:>11}{ereal:>11}{robust:>11}{:16.2}", ereal.0 / robust.0);
    }
    Ok(())
}
