use ereal::real;

fn main() {
    let radius = 1.0;
    real!(pi * radios^2);
}
