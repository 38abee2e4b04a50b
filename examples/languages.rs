//! Tells languages apart by their letters: `cargo run --release --example languages`.
//!
//! Each language is a visible Markov chain over the alphabet. It learns from two thirds of a word
//! list, and is tried on random phrases of the words that it has not seen.

use std::error::Error;

use tebak::hmm::{Model, Observations, Random, SymbolId, Task, likeliest_model};
use tebak::train::hmm::{Emits, Sequence, Shape, Trainer};

const ALPHABET: &str = " abcdefghijklmnopqrstuvwxyz";
const LANGUAGES: [(&str, &str); 3] = [
    (
        "English",
        "the and that with this which would there their thought through should something nothing \
         weather brother mother father house world right night light little people working morning \
         water where when what think thing other together without school children young could \
         every always because country small story white three eight much watch teacher kitchen",
    ),
    (
        "Indonesian",
        "yang dengan untuk tidak dalam akan pada juga saya kamu mereka makan minum rumah jalan \
         sekolah pekerjaan makanan membaca menulis berjalan bersama kemarin sekarang banyak sangat \
         karena adalah orang anak kucing burung pagi malam hujan matahari terima kasih selamat \
         datang bahasa negara pasar sudah belum bagaimana kapan mengapa pertama keluarga uang",
    ),
    (
        "Dutch",
        "het een van zijn niet voor maar ook naar heeft worden hebben kunnen moeten jaar tijd \
         huis straat school kinderen vrouw mooi groot klein altijd nooit vandaag gisteren misschien \
         natuurlijk eigenlijk vrijdag kijken lopen spreken schrijven blijven krijgen goed boek \
         moeder broer zuster buiten tussen zonder tegen wereld verhaal gezellig vriend",
    ),
];

/// Three words, with a space around each.
fn phrase(words: &[&str], random: &mut Random) -> String {
    let word = |_| format!("{} ", words[(random.uniform() * words.len() as f64) as usize]);
    format!(" {}", (0..3).map(word).collect::<String>())
}

fn letters(text: &str) -> Vec<SymbolId> {
    text.chars().filter_map(|letter| ALPHABET.find(letter)).map(|id| SymbolId(id as u32)).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let split = |words: &'static str, held_out: bool| -> Vec<&str> {
        let numbered = words.split(' ').enumerate();
        numbered.filter(|(at, _)| (at % 3 == 2) == held_out).map(|(_, word)| word).collect()
    };
    let shape = Shape::new(ALPHABET.chars().map(String::from).collect(), Emits::States);
    let mut trainer = Trainer::default();
    trainer.add_k = 0.2;
    let mut blobs = Vec::new();
    for (_, words) in LANGUAGES {
        let text = Sequence::of_symbols(letters(&format!(" {} ", split(words, false).join(" "))));
        blobs.push(trainer.fit(&shape, &[text], |_| {})?.parameters.pack()?);
    }
    let models: Vec<_> = blobs.iter().map(|blob| Model::open(blob)).collect::<Result<_, _>>()?;

    let mut scratch = vec![0; models[0].scratch_size(Task::Forward)];
    let mut random = Random::new(1);
    for (language, words) in LANGUAGES {
        let mut right = 0;
        for trial in 0..100 {
            let phrase = phrase(&split(words, true), &mut random);
            let best =
                likeliest_model(&models, Observations::Symbols(&letters(&phrase)), &mut scratch)?;
            let guess = best.map_or("none", |(position, _)| LANGUAGES[position].0);
            right += usize::from(guess == language);
            if trial == 0 {
                print!("{:<32}{guess:<12}", phrase.trim());
            }
        }
        println!("{right} of 100 {language} phrases right");
    }
    Ok(())
}
