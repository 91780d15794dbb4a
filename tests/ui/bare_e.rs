use ereal::real;

fn main() {
    let e = 0.5;
    real!(1 - e * e);
}
