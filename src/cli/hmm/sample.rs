//! `hmm sample`.

use anyhow::Result;
use tebak::hmm::{Random, StateId, SymbolId};

use super::args::Sample;
use crate::io::output::print;
use crate::models::Loaded;

pub fn sample(args: &Sample) -> Result<()> {
    let loaded = Loaded::new(&args.model)?;
    let model = loaded.hmm()?;
    let (steps, dimensions) = (args.steps as usize, model.dimensions());
    let mut random = Random::new(args.seed);
    let (mut path, mut symbols) = (vec![StateId(0); steps], vec![SymbolId(0); steps]);
    let mut vectors = vec![0.0; steps * dimensions];
    print(|out| {
        for _ in 0..args.count {
            let len = match dimensions {
                0 => model.sample_symbols(&mut random, &mut path, &mut symbols)?,
                _ => model.sample_vectors(&mut random, &mut path, &mut vectors)?,
            };
            for step in 0..len {
                let numbers = vectors[step * dimensions..][..dimensions].iter().map(f32::to_string);
                let vector = numbers.collect::<Vec<_>>().join(",");
                let observation = model.symbol_name(symbols[step]).unwrap_or(&vector);
                write!(out, "{}{observation}", if step == 0 { "" } else { " " })?;
                if let Some(state) = model.state_name(path[step]).filter(|_| args.labelled) {
                    write!(out, "/{state}")?;
                }
            }
            writeln!(out)?;
        }
        Ok(())
    })
}
