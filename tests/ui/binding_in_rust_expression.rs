use ereal::real;

fn main() {
    let (v, i) = ([1.0, 2.0], 0);
    real!(let i = 1; v[i]);
}
