//! Each reader of text. What one accepts must make a model that opens.

use std::io::{Write, sink};

use flate2::{Compression, write::GzEncoder};
use tebak::formats::sequences::{self, Parser, Steps, Wanted};
use tebak::formats::tagged::{Format, Reader, TagColumn};
use tebak::formats::{self, Lines, Passages, corpus};
use tebak::keyboard::{Keyboard, Point};
use tebak::text::Tokenizer;
use tebak::train::{BackoffModel, Corpus, PackOptions, Quiet, TrainOptions};
use tebak::{hmm, ngram};

use super::samples::{WRAPPED, WRAPPED_TEXT};

pub const ARPA: &str = "\\data\\\nngram 1=5\nngram 2=2\nngram 3=1\n\n\\1-grams:\n-2 <unk>\n-99 <s> -0.5\n-1 </s>\n-0.5 é -2.5e-1\n-inf b 0.1
\\2-grams:\n-0.1 <s> é -1\n-0.2 é b\n\\3-grams:\n-0.3 <s> é b\n\\end\\\n";
pub const COUNTS: &[&str] =
    &["a\t7\n<S> a\t5000000000\na b </s>\t2\n", "2\nword;n\n\"é\";3\nb;4\n"];
pub const LISTS: &[&str] = &[
    "dictionary=main:en\n word=tea,f=200\n  bigram=cup,f=240\n word=cup,f=0\n word=ill,f=160,possibly_offensive=true
  shortcut=I'll,f=whitelist\n word=omw,f=9,not_a_word=true\n  shortcut=on my way,f=15\n",
    "Title\nWort;Anzahl\nthe;599,5\n\"don’t\";3e2\n",
    "apel\nbuku\n",
    "# A list\n# word\tcount\nna\t9\tnote\nmti\nna maji\t2\n\t1\n",
    "Rank,Word,Freq\n1,a,5\n2,b,3\n,Total,8\n",
    "2\nbake/DRS po:v\nkm\\/h\n",
];
pub const SEQUENCES: &[&str] = &[
    "R/S1 W/S2\n\nR W B\n1.5,-2 1,5;3e1\n",
    ">a\nACGT\nac\n>b\nGG\n",
    "A title\nrun;date;x;y;state\ns;;m;m;\n1;2024-01-01;1,5;2;a\n1;2024-01-02;2,5;3;b\n2;2024-01-01;1;1;a\n",
    "\"t\" \"event\"\n\"1\" 0 \"a b\"\n\"2\" 1 c\n",
];
pub const TAGGED: &[&str] = &[
    "# a\nI\tPRP\nrun\tVB\n\né\tX\n",
    "A title\nword,tag\n\"a,\"\"\",X\n,,Y\n,\nb,X\n",
    "I/PRP run/VB\n",
    "-DOCSTART- O\n\ns1 1 I X\ns1 2 run Y\ns1 3 é Y\ns2 1 I X\ns2 2 go Y\n",
    "# a\n1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n1\ta\t_\tX\tx\t_\t_\t_\t_\t_\n2\tb\t_\tY\ty\t_\t_\t_\t_\t_\n",
];

pub const LAYOUT: &str = r#"{"key_width": 1, "key_height": 1.5, "keys": [{"letter": "é", "x": 0.5, "y": 0},
    {"letter": "b", "x": -1e1, "y": 1.5}, {"letter": "2", "x": -10, "y": 1.5}, {"letter": " ", "x": 0, "y": 3}]}"#;

pub fn seeds(texts: &[&str]) -> Vec<Vec<u8>> {
    texts.iter().map(|&text| text.into()).collect()
}

fn read<'a>(bytes: &'a [u8], work: impl FnOnce(Lines<'a>) -> Option<()>) {
    Lines::decoding("", bytes, None, |_| {}).ok().and_then(work);
}

fn check(blob: &[u8]) -> Option<()> {
    let model = ngram::Model::open(blob).unwrap();
    assert!(model.score_text("a é b").0.is_finite());
    formats::arpa::write(&BackoffModel::unpack(&model).unwrap(), sink(), &Quiet).ok()
}

fn pack(model: &BackoffModel) -> Option<()> {
    check(&model.pack(&PackOptions::default(), &Quiet).ok()?)
}

/// The text is also typed on a keyboard that it has trained.
pub fn corpus(bytes: &[u8]) {
    read(bytes, |mut lines| {
        lines.content().ok()?;
        let mut corpus = Corpus::new(
            [Tokenizer::PROSE, Tokenizer::PRETOKENIZED, Tokenizer::CHARACTERS][bytes.len() % 3],
        );
        let (mut passages, mut last) = (Passages::wrapped(lines), String::new());
        while let Some(passage) = passages.next_passage().ok()? {
            corpus.add_text(passage).ok()?;
            last = passage.trim_end().chars().skip(1).take(80).collect();
        }
        let blob = corpus.train(&TrainOptions::default(), &Quiet).ok()?;
        let model = ngram::Model::open(&blob).unwrap();
        Keyboard::new(&model).correct(&last, &[], |_| {});
        Keyboard::new(&model)
            .suggest(&last, &[], 3)
            .for_each(|shown| last.clone().replace_range(shown.replaces, &shown.text));
        check(&blob)
    });
}

pub fn corpus_seeds() -> Vec<Vec<u8>> {
    let text =
        "\u{FEFF}<s> Don’t go, Mr. Zoe\u{308}!\r\nIt's 4:45 👍🏽 at https://a.b/c </s>\n\nİYİ Straße";
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    vec![
        text.into(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        gzip.finish().unwrap(),
        b"caf\xE9 a".into(),
    ]
}

pub fn arpa(bytes: &[u8]) {
    read(bytes, |lines| pack(&formats::arpa::read(lines, &Quiet).ok()?));
}

pub fn counts(bytes: &[u8]) {
    read(bytes, |lines| {
        let mut corpus = Corpus::new([Tokenizer::PROSE, Tokenizer::PRETOKENIZED][bytes.len() % 2]);
        formats::counts::read(lines, &mut corpus, &Quiet).ok()?;
        check(&corpus.train(&TrainOptions::default(), &Quiet).ok()?)
    });
}

pub fn word_list(bytes: &[u8]) {
    read(bytes, |lines| pack(&formats::word_list::read(lines, &Quiet).ok()?));
}

pub fn json(bytes: &[u8]) {
    read(bytes, |lines| {
        let parameters = formats::hmm_json::read(lines).ok()?;
        formats::write_dot(&parameters, sink()).unwrap();
        let blob = parameters.pack().ok()?;
        hmm::Model::open(&blob).unwrap();
        super::blobs::hmm(&blob);
        Some(())
    });
}

pub fn sequences(bytes: &[u8]) {
    for (steps, labelled) in
        [(Steps::Any, true), (Steps::Symbols, false), (Steps::Vectors(Some(2)), false)]
    {
        read(bytes, |lines| {
            let wanted = Wanted { steps, labelled, ..Wanted::default() };
            let mut reader = sequences::Reader::for_dialogue(lines, &wanted, |_| false).ok()?;
            let mut parsers = [Parser::of_symbols(), Parser::of_vectors()];
            loop {
                let record = reader.next_record().ok()??;
                parsers.iter_mut().for_each(|parser| drop(parser.record(&record, labelled)));
            }
        });
    }
}

pub fn packed(bytes: &[u8]) {
    read(bytes, |mut lines| {
        lines.hold_in_memory();
        while lines.next_lines(&mut String::new()).ok()? {}
        Some(())
    });
}

pub fn wrapped(bytes: &[u8]) {
    for text_field in [None, Some("2".into())] {
        read(bytes, |lines| {
            let options =
                corpus::Options { wrapped: text_field.is_some(), text_field, ..Default::default() };
            let mut reader = corpus::Reader::new(lines, &options).ok()?;
            loop {
                assert!(!reader.next_passage().ok()??.contains('\n'));
            }
        });
    }
}

pub fn wrapped_seeds() -> Vec<Vec<u8>> {
    WRAPPED.iter().map(|(text, _)| text).chain([&WRAPPED_TEXT]).map(|&text| text.into()).collect()
}

pub fn tagged(bytes: &[u8]) {
    for column in [TagColumn::Usual, TagColumn::Xpos, TagColumn::Number(3), TagColumn::Ignored] {
        read(bytes, |lines| {
            let mut reader = Reader::new(lines, column);
            loop {
                let block = reader.next_block().ok()??;
                for format in [Format::Columns, Format::Conllu, Format::Slashes] {
                    block.write(format, false, sink()).unwrap();
                }
            }
        });
    }
}

pub fn layout(bytes: &[u8]) {
    read(bytes, |lines| {
        let file = formats::LayoutFile::read(lines).ok()?;
        let model = ngram::Model::open(include_bytes!("../../frozen/ngram.tbk")).unwrap();
        let mut keyboard = Keyboard::new(&model);
        keyboard.settings.layout = file.layout();
        let taps: Vec<_> = file.layout().keys().iter().map(|key| key.centre()).collect();
        keyboard.suggest("thé w2b", &taps, 3).count();
        keyboard.correct("22 tbe é", &taps, |_| {});
        let points = Vec::from_iter(taps.iter().map(|tap| Point { x: tap.x, y: tap.y, ms: 0 }));
        super::typing::ask(&keyboard, "th", &points);
        Some(())
    });
}
