//! Finds exons and introns in made-up genes: `cargo run --release --example dna`.
//!
//! Exons are rich in G and C; introns are rich in A and T, start with GT and end with AG. Each of
//! those four letters has a state, and counting never sees the transitions that would skip one, so
//! they stay forbidden.

use std::error::Error;

use tebak::hmm::{Model, Observations, Random, StateId, SymbolId, Task};
use tebak::train::hmm::{Emits, Sequence, Shape, Trainer};

const BASES: [&str; 4] = ["A", "C", "G", "T"];
const STATES: [&str; 6] = ["exon", "donor G", "donor T", "intron", "acceptor A", "acceptor G"];
const EXON: StateId = StateId(0);

/// Three exons with two introns between them.
fn gene(random: &mut Random) -> (Vec<SymbolId>, Vec<StateId>) {
    let letters_of_state = ["ACCCGGGT", "G", "T", "AAACGTTT", "A", "G"];
    let mut steps = Vec::new();
    for state in (0..STATES.len()).cycle().take(2 * STATES.len() + 1) {
        let letters = letters_of_state[state];
        let len = if letters.len() == 1 { 1 } else { 20 + (random.uniform() * 60.0) as usize };
        for _ in 0..len {
            let at = (random.uniform() * letters.len() as f64) as usize;
            let base = BASES.iter().position(|&base| base == &letters[at..=at]).unwrap_or(0);
            steps.push((SymbolId(base as u32), StateId(state as u32)));
        }
    }
    steps.into_iter().unzip()
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = Random::new(1);
    let known = (0..200).map(|_| gene(&mut random));
    let known: Vec<_> =
        known.map(|(bases, states)| Sequence::of_symbols(bases).labelled(states)).collect();
    let shape =
        Shape::new(STATES.map(String::from).into(), Emits::Symbols(BASES.map(String::from).into()));
    let blob = Trainer::default().fit(&shape, &known, |_| {})?.parameters.pack()?;
    let model = Model::open(&blob)?;

    let (mut right, mut total) = (0, 0);
    for number in 0..100 {
        let (bases, truth) = gene(&mut random);
        let mut scratch = vec![0; model.scratch_size(Task::Viterbi { steps: bases.len() })];
        let mut found = vec![EXON; bases.len()];
        model.viterbi(Observations::Symbols(&bases), &mut scratch, &mut found)?;
        right += truth.iter().zip(&found).filter(|&(a, b)| (*a == EXON) == (*b == EXON)).count();
        total += bases.len();

        if number == 0 {
            let draw = |path: &[StateId]| -> String {
                path.iter().take(90).map(|&state| if state == EXON { '=' } else { '.' }).collect()
            };
            let letters: String =
                bases.iter().take(90).map(|base| BASES[base.0 as usize]).collect();
            println!("gene   {letters}\ntruth  {}\nfound  {}", draw(&truth), draw(&found));
        }
    }
    let percent = 100.0 * right as f64 / total as f64;
    println!("= exon, . intron; {percent:.1}% of the bases of 100 new genes are labelled right");
    Ok(())
}
