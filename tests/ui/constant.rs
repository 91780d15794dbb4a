use ereal::const_f64;

fn main() {
    const G: f64 = 9.8;
    const_f64!(2 * G);
    const_f64!(1 + ln(0));
}
