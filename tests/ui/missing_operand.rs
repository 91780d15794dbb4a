use ereal::real;

fn main() {
    let x = 1.0;
    real!(x +);
    real!(sqrt(x * / 2));
}
