//! The README's bar chart.

use super::{ENGINES, Row, formulas};

// The background is transparent, so each colour must stand out from both white and near black.
const TEXT: &str = "#777777";
const PEER: &str = "#909aa5";
const EREAL: &str = "#2f7de1";

const WIDTH: u32 = 720;
const LINE: u32 = 26;
const BARS_START: f64 = 84.0;
const LONGEST_BAR: f64 = 550.0;

/// A panel of bars for each titled row, all on one linear scale.
pub fn draw(panels: &[(&str, Row)]) -> String {
    let slowest =
        panels.iter().flat_map(|(_, row)| row.times).map(|time| time.0).fold(0.0, f64::max);
    let count = formulas::ALL.len();
    let title = format!("Time for a correctly rounded f64: geometric mean of {count} formulas");
    let mut y = 18;
    let mut body = format!("<text y='{y}' font-size='16' font-weight='bold'>{title}</text>\n");
    for (heading, row) in panels {
        y += LINE + 8;
        body += &format!("<text y='{y}' font-weight='bold'>{heading}</text>\n");
        for (engine, time) in ENGINES.into_iter().zip(row.times) {
            y += LINE;
            let length = (LONGEST_BAR * time.0 / slowest).max(1.0);
            let (fill, style) = match engine {
                "ereal" => (EREAL, format!(" fill='{EREAL}' font-weight='bold'")),
                _ => (PEER, String::new()),
            };
            let remark = match engine {
                "plain f64" => {
                    format!(", but misrounded at {:.0}% of points", 100.0 * row.misrounded)
                }
                _ => String::new(),
            };
            let (top, before, after) = (y - 14, BARS_START - 8.0, BARS_START + length + 8.0);
            body += &format!(
                "<g{style}><text x='{before}' y='{y}' text-anchor='end'>{engine}</text>\
                 <rect x='{BARS_START}' y='{top}' width='{length:.1}' height='18' fill='{fill}'/>\
                 <text x='{after:.1}' y='{y}'>{time}{remark}</text></g>\n"
            );
        }
    }
    let height = y + 12;
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' role='img' font-family='sans-serif' font-size='14' \
         fill='{TEXT}'>\n<title>{title}</title>\n{body}</svg>\n"
    )
}
