//! Reads lines as any editor saves them: in UTF-8 or UTF-16, and ended by LF, CRLF or CR.

use std::io::{self, BufRead, Bytes, Chain, Cursor, Read};

use crate::report::{Report, Status};

/// No more code units than this are kept of a line. It is the library's limit on a text, in bytes.
const LONGEST: usize = 1 << 20;

const LINE_FEED: u16 = b'\n' as u16;
const CARRIAGE_RETURN: u16 = b'\r' as u16;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// A source of lines. It reads no further than the line that is asked for, so it can converse.
pub struct Lines<R> {
    bytes: Bytes<Chain<Cursor<Vec<u8>>, R>>,
    encoding: Encoding,
    after_carriage_return: bool,
    has_ended: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(mut reader: R) -> io::Result<Self> {
        let mut start = Vec::new();
        reader.by_ref().take(2).read_to_end(&mut start)?;
        // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
        let encoding = match start[..] {
            [0xff, 0xfe] | [1..=0x7f, 0] => Encoding::Utf16(u16::from_le_bytes),
            [0xfe, 0xff] | [0, 1..=0x7f] => Encoding::Utf16(u16::from_be_bytes),
            _ => Encoding::Utf8,
        };
        let has_ended = start.is_empty();
        let bytes = Cursor::new(start).chain(reader).bytes();
        Ok(Lines { bytes, encoding, after_carriage_return: false, has_ended })
    }

    /// A terminal can be read again after its end, so the end is remembered.
    fn byte(&mut self) -> io::Result<Option<u8>> {
        let byte = if self.has_ended { None } else { self.bytes.next().transpose()? };
        self.has_ended = byte.is_none();
        Ok(byte)
    }

    fn code_unit(&mut self) -> io::Result<Option<u16>> {
        let Some(first) = self.byte()? else { return Ok(None) };
        Ok(Some(match self.encoding {
            Encoding::Utf8 => first.into(),
            // Half a unit becomes a lone surrogate, which does not decode.
            Encoding::Utf16(join) => self.byte()?.map_or(0xd800, |second| join([first, second])),
        }))
    }

    /// The next line without its ending, or why it cannot be a formula. `None` after the last.
    pub fn read(&mut self) -> io::Result<Option<Result<String, Report>>> {
        let mut units = Vec::new();
        while let Some(unit) = self.code_unit()? {
            let completes_crlf = self.after_carriage_return && unit == LINE_FEED;
            self.after_carriage_return = unit == CARRIAGE_RETURN;
            match unit {
                _ if completes_crlf => {}
                LINE_FEED | CARRIAGE_RETURN => return Ok(Some(self.decode(&units))),
                _ if units.len() <= LONGEST => units.push(unit),
                _ => {}
            }
        }
        Ok((!units.is_empty()).then(|| self.decode(&units)))
    }

    fn decode(&self, units: &[u16]) -> Result<String, Report> {
        if units.len() > LONGEST {
            return Err(Report::new(Status::Limit, "the line is longer than the limit of 1 MiB"));
        }
        let text = match self.encoding {
            Encoding::Utf8 => {
                String::from_utf8(units.iter().map(|&unit| unit as u8).collect()).ok()
            }
            Encoding::Utf16(_) => String::from_utf16(units).ok(),
        };
        let message = "the text is neither UTF-8 nor UTF-16; save the file as UTF-8";
        let text = text.filter(|text| !text.contains('\0'));
        let text = text.ok_or_else(|| Report::new(Status::Syntax, message))?;
        // Joined files have a byte-order mark at each join, and old ones end with Ctrl-Z.
        Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\x1a').to_owned())
    }
}

/// Whether a line is empty to the eye, or a comment.
pub fn is_blank(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
    line.is_empty() || line.starts_with('#') && !line.contains("no_rewrite")
}
