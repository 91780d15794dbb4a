use ereal::real;

fn main() {
    let x = 1.0;
    real!(sqrt(x, 2));
    real!(atan2(x));
    real!(x.powi());
    real!(sin x);
}
