use ereal::real;

fn main() {
    real!(#![fast] 1);
}
