use ereal::real;

fn main() {
    let x = 1.0;
    real!(x / (3 - 3));
    real!(x + sqrt(1 - sqrt(2)));
    real!(let unused = asin(2); x);
}
