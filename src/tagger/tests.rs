//! The search, against a list of all paths through the candidates.

use super::column::Column;
use super::edges::Edges;
use super::factor::NAT;
use super::viterbi::{BYTES_PER_WORD, decode};
use super::window::Window;
use super::{Detail, Tagged, Tagger};

#[test]
fn tags_and_probabilities_are_those_of_all_paths() {
    let tagger = Tagger::open(include_bytes!("../../models/id-pos.tbk")).unwrap();
    let pool = ["bisa", "itu", "ada", "Zorb", "baru", "nya", "sampai", "blip", "dengan", "satu"];
    let mut random = crate::hmm::Random::new(1);
    for len in (1..=5).cycle().take(200) {
        let words: Vec<_> = (0..len).map(|_| pool[(random.uniform() * 10.0) as usize]).collect();
        let mut columns = vec![Column::boundary(&tagger); len + 3];
        for (position, word) in words.iter().enumerate() {
            columns[position + 2].load(
                &tagger,
                Some(word),
                position == 0,
                &mut vec![[0; 4]; tagger.tag_count()],
            );
        }

        // Each path as its candidates' positions, with its score.
        let mut paths = vec![(vec![0, 0], 0)];
        for three in columns.windows(3) {
            let edges = Edges::new(&tagger, [&three[0], &three[1], &three[2]]);
            let longer = |(path, score): &(Vec<usize>, i32)| {
                let [first, second] =
                    [0, 1].map(|at| three[at].candidates[path[path.len() - 2 + at]]);
                let edge = |third| {
                    edges.bigram(&second).score(third)
                        + edges.trigram(first.tag, second.tag).score(third)
                };
                three[2]
                    .candidates
                    .iter()
                    .enumerate()
                    .map(|(at, third)| ([&path[..], &[at]].concat(), score + edge(third)))
                    .collect::<Vec<_>>()
            };
            paths = paths.iter().flat_map(longer).collect();
        }

        let mut found = vec![Tagged::default(); len];
        tagger.tag(&words, Detail::Probabilities, &mut [0; 2048], &mut found).unwrap();
        let agrees = |path: &[usize], at: usize| {
            u32::from(columns[at + 2].candidates[path[at + 2]].tag) == found[at].tag.0
        };
        let mut unpruned = found.clone();
        let all = Window { word: &|position| words[position], window: 0..len };
        decode(
            &tagger,
            &all,
            1 << 28,
            &mut vec![[0; 4]; tagger.tag_count()],
            &mut vec![[0; BYTES_PER_WORD]; len],
            &mut unpruned,
        );
        let is_own = |path: &[usize]| {
            (0..len).all(|at| {
                u32::from(columns[at + 2].candidates[path[at + 2]].tag) == unpruned[at].tag.0
            })
        };
        let own = paths.iter().find(|path| is_own(&path.0)).map(|path| path.1);
        assert_eq!(own, paths.iter().map(|path| path.1).max(), "{words:?}");
        let weight = |path: &(_, i32)| (f64::from(path.1) / f64::from(NAT)).exp();
        for (at, word) in found.iter().enumerate() {
            let through: f64 = paths.iter().filter(|path| agrees(&path.0, at)).map(weight).sum();
            assert!(
                (through / paths.iter().map(weight).sum::<f64>() - f64::from(word.probability))
                    .abs()
                    < 1e-4
            );
        }
    }
}
