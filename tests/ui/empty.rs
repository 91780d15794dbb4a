use ereal::real;

fn main() {
    real!();
    real!(let a = 1;);
}
