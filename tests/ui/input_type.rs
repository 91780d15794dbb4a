use ereal::real;

fn main() {
    let name = "x";
    real!(1 + name);
}
