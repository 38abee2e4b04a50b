//! Prints three suggestions: `cargo run --example predict -- models/en.tbk "thank you "`.

use std::error::Error;
use std::{env, fs};

use tebak::keyboard::suggest;
use tebak::ngram::Model;

fn main() -> Result<(), Box<dyn Error>> {
    let (Some(path), Some(text)) = (env::args().nth(1), env::args().nth(2)) else {
        return Err("usage: predict MODEL TEXT".into());
    };
    let blob = fs::read(path)?;
    let model = Model::open(&blob)?;
    for suggestion in suggest(&model, &text).take(3) {
        println!("{}\t{:.1}%", suggestion.text, 100.0 * suggestion.log10_prob().probability());
    }
    Ok(())
}
