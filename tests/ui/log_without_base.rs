use ereal::real;

fn main() {
    let x = 1.0;
    real!(log(x));
}
