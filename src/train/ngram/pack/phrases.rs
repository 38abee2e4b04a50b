//! Gives each byte of the spelling stream a run of commands to stand for, by byte-pair encoding.

use crate::text::vocabulary::END_CAPITALISED;

const MAX_PHRASES: usize = 256;
const MAX_PHRASE_LEN: usize = 12;
/// Phrases are learnt from about this many commands.
const SAMPLE_LEN: usize = 1 << 16;

pub(super) struct Phrases {
    /// By code.
    phrases: Vec<Vec<u8>>,
    /// For each command, the codes of the phrases that start with it.
    starting_with: Vec<Vec<u8>>,
}

impl Phrases {
    /// Starts from the single commands, and joins the commonest pair for as long as that saves bytes.
    pub fn learn(buckets: &[Vec<u8>]) -> Self {
        let mut code_of = [None; 256];
        let mut phrases = Vec::new();
        for &command in buckets.iter().flatten() {
            code_of[usize::from(command)].get_or_insert_with(|| {
                phrases.push(vec![command]);
                (phrases.len() - 1) as u8
            });
        }

        let stride = buckets.iter().map(Vec::len).sum::<usize>() / SAMPLE_LEN + 1;
        let commands = buckets.iter().step_by(stride).flatten();
        // Each join reads the whole sample, so a large vocabulary gives only every few buckets.
        let mut sample: Vec<u8> =
            commands.filter_map(|&command| code_of[usize::from(command)]).collect();
        while phrases.len() < MAX_PHRASES
            && let Some((pair, uses)) = commonest_pair(&sample, &phrases)
        {
            let joined = pair.map(|code| phrases[usize::from(code)].as_slice()).concat();
            // A phrase costs its commands and two bytes of offset.
            if uses * stride <= joined.len() + 2 {
                break;
            }
            sample = replace(&sample, pair, phrases.len() as u8);
            phrases.push(joined);
        }

        let mut starting_with = vec![Vec::new(); 256];
        for (code, phrase) in phrases.iter().enumerate() {
            starting_with[usize::from(phrase[0])].push(code as u8);
        }
        Self { phrases, starting_with }
    }

    /// Appends the fewest codes that spell `commands`.
    pub fn encode(&self, commands: &[u8], out: &mut Vec<u8>) {
        let len = |code: u8| self.phrases[usize::from(code)].len();
        // For each position, the number of codes from there to the end, and the first of them.
        let mut shortest = vec![(0, 0); commands.len() + 1];
        for at in (0..commands.len()).rev() {
            shortest[at] = self.starting_with[usize::from(commands[at])]
                .iter()
                .filter(|&&code| commands[at..].starts_with(&self.phrases[usize::from(code)]))
                .map(|&code| (shortest[at + len(code)].0 + 1, code))
                .min()
                .expect("every command is a phrase");
        }
        let mut at = 0;
        while at < commands.len() {
            out.push(shortest[at].1);
            at += len(shortest[at].1);
        }
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        out.extend((self.phrases.len() as u16).to_le_bytes());
        let mut offset = 0u16;
        out.extend(offset.to_le_bytes());
        for phrase in &self.phrases {
            offset += phrase.len() as u16;
            out.extend(offset.to_le_bytes());
        }
        out.extend(self.phrases.iter().flatten());
    }
}

/// Of the pairs that may be joined: a phrase never goes on past the end of a word.
fn commonest_pair(sample: &[u8], phrases: &[Vec<u8>]) -> Option<([u8; 2], usize)> {
    let mut uses = vec![0u32; 1 << 16];
    let mut commonest = None;
    let mut most_uses = 0;
    for pair in sample.windows(2) {
        let uses = &mut uses[usize::from(u16::from_le_bytes([pair[0], pair[1]]))];
        *uses += 1;
        if *uses > most_uses {
            let (left, right) = (&phrases[usize::from(pair[0])], &phrases[usize::from(pair[1])]);
            let ends_word = left.last().is_some_and(|&last| last >= END_CAPITALISED);
            if !ends_word && left.len() + right.len() <= MAX_PHRASE_LEN {
                (commonest, most_uses) = (Some([pair[0], pair[1]]), *uses);
            }
        }
    }
    commonest.map(|pair| (pair, most_uses as usize))
}

fn replace(mut codes: &[u8], pair: [u8; 2], joined: u8) -> Vec<u8> {
    let mut replaced = Vec::with_capacity(codes.len());
    while let Some(&first) = codes.first() {
        let (code, len) = if codes.starts_with(&pair) { (joined, 2) } else { (first, 1) };
        replaced.push(code);
        codes = &codes[len..];
    }
    replaced
}
