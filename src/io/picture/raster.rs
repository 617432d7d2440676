//! An image of palette indices, and its form as a PNG.

use crate::error::Result;
use crate::geometry::{Bounds, Point, between};
use crate::io::limits::{COMPRESSOR_BYTES, filled};

pub(super) struct Raster {
    size: [usize; 2],
    /// 0 is transparent.
    pixels: Vec<u8>,
}

impl Raster {
    pub(super) fn new(size: [usize; 2]) -> Result<Self> {
        Ok(Self { size, pixels: filled(0, size[0] * size[1])? })
    }

    fn plot(&mut self, point: Point, colour: u8) {
        let [width, height] = self.size;
        if (0.0..width as f64).contains(&point.x) && (0.0..height as f64).contains(&point.y) {
            let pixel = &mut self.pixels[point.y as usize * width + point.x as usize];
            *pixel = colour.max(*pixel);
        }
    }

    /// Draws a segment or a convex polygon. Even the smallest takes a pixel.
    pub(super) fn draw(&mut self, shape: &[Point], colour: u8) {
        if let &[from, to] = shape {
            let steps = (to - from).norm().ceil().max(1.0);
            return (0..=steps as usize)
                .for_each(|step| self.plot(between(from, to, step as f64 / steps), colour));
        }
        self.plot(shape.iter().copied().sum::<Point>() / shape.len() as f64, colour);
        let bounds = Bounds::around(shape.iter().copied());
        // The pixels whose centres lie in a range.
        let within = |low: f64, high: f64, size: usize| {
            (low.round() as usize..size.min(high.round() as usize)).map(|at| at as f64 + 0.5)
        };
        for y in within(bounds.low.y, bounds.high.y, self.size[1]) {
            let sides = shape
                .iter()
                .zip(shape.iter().cycle().skip(1))
                .filter(|(a, b)| (a.y < y) != (b.y < y));
            let span = Bounds::around(sides.map(|(&a, &b)| between(a, b, (y - a.y) / (b.y - a.y))));
            within(span.low.x, span.high.x, self.size[0])
                .for_each(|x| self.plot(Point::new(x, y), colour));
        }
    }

    /// A bound on the bytes that it takes to make the PNG, and to write that as text.
    pub(super) fn room_for_png(&self) -> usize {
        COMPRESSOR_BYTES + 8 * self.pixels.len()
    }

    pub(super) fn to_png(&self, palette: &[u32]) -> Vec<u8> {
        let [width, height] = self.size.map(|size| (size as u32).to_be_bytes());
        // Eight bits to a pixel, a palette, and no filter on any row.
        let header = [width.as_slice(), &height, &[8, 3, 0, 0, 0]].concat();
        let colours: Vec<u8> =
            palette.iter().flat_map(|colour| colour.to_be_bytes().into_iter().skip(1)).collect();
        let rows: Vec<u8> = self
            .pixels
            .chunks(self.size[0])
            .flat_map(|row| [0].iter().chain(row))
            .copied()
            .collect();
        let data = miniz_oxide::deflate::compress_to_vec_zlib(&rows, 6);
        let mut png = b"\x89PNG\r\n\x1a\n".to_vec();
        for (name, content) in [
            (b"IHDR", header),
            (b"PLTE", colours),
            (b"tRNS", vec![0]),
            (b"IDAT", data),
            (b"IEND", Vec::new()),
        ] {
            let chunk = [name.as_slice(), &content].concat();
            png.extend((content.len() as u32).to_be_bytes());
            png.extend(&chunk);
            png.extend(crc32fast::hash(&chunk).to_be_bytes());
        }
        png
    }
}
