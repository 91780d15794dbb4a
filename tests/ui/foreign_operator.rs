use ereal::real;

fn main() {
    let x = 1.0;
    real!(x % 2);
    real!(x <= 2);
    real!(if x > 0 { x } else { 0 });
    real!((x + 1) as f32);
    real!("1.5");
}
