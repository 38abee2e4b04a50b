//! What the states emit, as the blob holds it.

use crate::blob::container::Tag;
use crate::blob::{Error, Reader};
use crate::math::F32;
use crate::math::floats::{float_at, floats, row};
use crate::math::kernels::ROW_STEP;
use crate::math::ln::ln_sum;

pub(crate) const TAG: Tag = *b"EMIT";

pub(crate) const VISIBLE: u32 = 0;
pub(crate) const DISCRETE: u32 = 1;
pub(crate) const MIXTURES: u32 = 2;

#[derive(Clone, Copy)]
pub(crate) enum Emissions<'a> {
    /// Each state emits its own name.
    Visible,
    /// A row of states for each symbol. Only the last is padded: a vector that runs into the next
    /// row fills lanes that belong to no state.
    Discrete {
        ln: &'a [F32],
        linear: &'a [F32],
        /// The least probability above 0.
        least: f32,
    },
    Mixtures(Mixtures<'a>),
}

impl<'a> Emissions<'a> {
    pub fn parse(section: &mut Reader<'a>, states: usize, symbols: usize) -> Result<Self, Error> {
        const FIELD: &str = "emissions";
        match section.u32(FIELD) {
            VISIBLE => Ok(Self::Visible),
            DISCRETE => {
                let least = section.f32(FIELD);
                let len = symbols.saturating_mul(states).saturating_add(ROW_STEP);
                let (ln, linear) = (section.floats(1, len, FIELD), section.floats(1, len, FIELD));
                Ok(Self::Discrete { ln, linear, least })
            }
            MIXTURES => {
                let dimensions = section.u32(FIELD) as usize;
                let components = section.u32(FIELD) as usize;
                section.require(dimensions > 0 && components > 0 && symbols == 0, FIELD);
                let len = dimensions.saturating_add(1).saturating_mul(2);
                let table = section.floats(states.saturating_mul(components), len, FIELD);
                Ok(Self::Mixtures(Mixtures { dimensions, components, table }))
            }
            _ => Err(Error::unsupported("kind of emission")),
        }
    }
}

/// Mixtures of Gaussians with diagonal covariances.
#[derive(Clone, Copy)]
pub(crate) struct Mixtures<'a> {
    pub dimensions: usize,
    /// For each state; one with fewer has some of weight 0.
    components: usize,
    table: &'a [F32],
}

#[derive(Clone, Copy)]
pub(crate) struct Gaussian<'a> {
    pub ln_weight: f32,
    /// The log density at the mean.
    ln_peak: f32,
    pub mean: &'a [F32],
    pub variance: &'a [F32],
}

impl<'a> Mixtures<'a> {
    pub fn of_state(self, state: usize) -> impl Iterator<Item = Gaussian<'a>> + Clone {
        (0..self.components).map(move |component| {
            let numbers =
                row(self.table, state * self.components + component, 2 * self.dimensions + 2);
            let vectors = numbers.get(2..).and_then(|rest| rest.split_at_checked(self.dimensions));
            let (mean, variance) = vectors.unwrap_or_default();
            Gaussian {
                ln_weight: float_at(numbers, 0),
                ln_peak: float_at(numbers, 1),
                mean,
                variance,
            }
        })
    }

    #[inline(never)]
    pub fn ln_density(self, state: usize, vector: &[f32]) -> f64 {
        let mut terms = self.of_state(state).map(|gaussian| gaussian.ln_weighted_density(vector));
        match self.components {
            1 => terms.next().unwrap_or_default(),
            _ => ln_sum(terms),
        }
    }
}

impl Gaussian<'_> {
    /// `ln weight + ln peak - Σ (x - mean)² / (2 variance)`, in `f64`, where no finite vector
    /// overflows.
    pub fn ln_weighted_density(&self, vector: &[f32]) -> f64 {
        let axes = vector.iter().zip(floats(self.mean)).zip(floats(self.variance));
        let distance = axes.fold(0.0, |sum, ((&value, mean), variance)| {
            let offset = f64::from(value) - f64::from(mean);
            sum + offset * offset / f64::from(variance)
        });
        f64::from(self.ln_weight) + f64::from(self.ln_peak) - 0.5 * distance
    }
}
