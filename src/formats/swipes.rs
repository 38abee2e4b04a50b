//! Swipes as lines of JSON; `docs/swipes.md` has the form.

use serde::Deserialize;

use super::json;
use crate::keyboard::Point;

#[derive(Deserialize)]
#[serde(expecting = "an object with points")]
struct Record {
    points: Vec<Numbers>,
    before: Option<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "a point, as [x, y, ms] or [x, y]")]
struct Numbers(f64, f64, #[serde(default)] Option<f64>);

/// A trace, and the text that it follows.
pub struct Swipe {
    pub before: String,
    pub points: Vec<Point>,
}

impl Swipe {
    /// Places are multiplied by `scale`, and stop at the largest that a point holds. Times count only
    /// if every point has one.
    pub fn parse(line: &str, scale: f64) -> Result<Self, String> {
        let Record { points, before } = serde_json::from_str(line).map_err(json::cause)?;
        let is_timed = points.iter().all(|own| own.2.is_some());
        let start = points.first().and_then(|first| first.2).filter(|_| is_timed);
        let point = |&Numbers(x, y, ms): &Numbers| Point {
            x: (x * scale).round() as i16,
            y: (y * scale).round() as i16,
            ms: ms.zip(start).map_or(0, |(ms, start)| (ms - start).round() as u32),
        };
        Ok(Self { before: before.unwrap_or_default(), points: points.iter().map(point).collect() })
    }
}
