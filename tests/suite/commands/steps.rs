//! Sequences as tables and as FASTA.

use std::io::{BufRead, BufReader, Write};

use super::folder::Folder;
use super::twins::{assert_alike, assert_read_as, assert_refused, model};

const GAUSSIAN: &str = "hmm train --states 2 --mixtures 1";

/// 40 steps by a pattern, with `S` for the half, `I` for the step in it and `N` for the step in
/// all, `X` and `Y` for readings, and `L` for a label.
fn steps(pattern: &str) -> Vec<String> {
    let step = |step: usize| {
        let label = step / 10 % 2;
        let [x, y] = [7, 11].map(|factor| format!("{}.{}", 5 * label, 1 + step * factor % 9));
        let numbers = [('S', step / 20), ('I', step % 20), ('N', 10 + step), ('L', label)];
        let row = numbers.iter().fold(pattern.into(), |row: String, (key, number)| {
            row.replace(*key, &number.to_string())
        });
        row.replace('X', &x).replace('Y', &y)
    };
    (0..40).map(step).collect()
}

fn table(header: &str, pattern: &str) -> String {
    format!("{header}\n{}\n", steps(pattern).join("\n"))
}

fn lines(pattern: &str, len: usize) -> String {
    steps(pattern).chunks(len).map(|steps| steps.join(" ") + "\n").collect()
}

#[test]
fn times_ids_and_labels_are_told_from_the_readings() {
    let forms = [
        (table("x\ty", "X\tY"), 40),
        (table("YEAR\tx\ty", "19N\tX\tY"), 40),
        (table("Zeit\tx\ty", "N\tX\tY"), 40),
        (table("when\tx\ty\tposture", "2024-03-01T09:N\tX\tY\tpL"), 40),
        (table("\"x\"\t\"y\"\t\"occupied\"", "\"N\"\tX\tY\tL"), 40),
        (table("RunID\tt\tx\ty", "S\tI\tX\tY"), 20),
        (table("step\tx\ty", "I\tX\tY"), 20),
        (table("clip\tx\ty", "takeS\tX\tY"), 20),
    ];
    for (form, len) in forms {
        let clean = lines("X,Y", len);
        for separator in ["\t", ",", ";", " "] {
            assert_read_as(
                GAUSSIAN,
                &form.replace('\t', separator),
                &clean,
                "read \"x\", \"y\" as the steps",
            );
        }
        assert_alike(GAUSSIAN, &clean, [form.replace('\t', ";").replace('.', ",")]);
    }
}

#[test]
fn labels_are_counted_and_readings_need_no_flag() {
    let clean = model("hmm train --mixtures 1", lines("X,Y/L", 40).as_bytes()).0;
    for header in ["t,state,x,y", "t,occupied,x,y"] {
        assert!(model("hmm train", table(header, "N,L,X,Y").as_bytes()).0 == clean);
    }
    let named = "hmm train --columns 4,2 --label-column 1";
    assert!(model(named, steps("L,Y,7,X").join("\n").as_bytes()).0 == clean);
}

#[test]
fn the_rows_of_sequences_may_be_mixed() {
    let log = "user,page\nann,home\nbob,home\nann,add to cart\nbob,search\nann,pay\n";
    assert_read_as(
        "hmm train --chain",
        log,
        "home add_to_cart pay\nhome search\n",
        "parted by \"user\"",
    );
}

#[test]
fn a_doubtful_table_is_refused_with_the_flag_that_settles_it() {
    assert_refused("hmm train --chain", "t,from,to\n1,a,b\n2,b,c\n", "--columns");
    assert_refused("hmm train --chain", "Case,Activity,By\n1,Open,Ann\n1,Close,Bo\n", "--columns");
    assert_refused(GAUSSIAN, "Datum;x\n20.03.2024;1\n19.03.2024;2\n", "the time goes back");
    assert_refused("hmm train", table("x,y", "X,Y"), "--label-column");
    assert_refused(
        GAUSSIAN,
        table("x,y", "X,Y") + "1.5,NA\n",
        "in:42: expected a number in column 2",
    );
    let unsorted = table("t,x,y", "N,X,Y") + "20,1.5,2.5\n";
    assert_refused(GAUSSIAN, &unsorted, "in:42: the time goes back");
    let kept = model(&format!("{GAUSSIAN} --time-column t"), unsorted.as_bytes()).0;
    assert!(kept == model(GAUSSIAN, lines("X,Y", 40).replace('\n', " 1.5,2.5").as_bytes()).0);
}

#[test]
fn lines_of_one_length_are_no_table() {
    for text in [
        "a\tb\tc\nd\te\tf\n",
        "time flies\nfruit falls\n",
        "> < >\n< < >\n",
        "1 2\n3 4\n",
        "H T\n1 2 3\n2 3 1\n",
        "A K\n2 3\n9 4\n",
    ] {
        let [guessed, named] = ["", " --input-format lines"]
            .map(|flag| model(&format!("hmm train --chain{flag}"), text.as_bytes()));
        assert!(guessed == named, "{text}");
    }
}

#[test]
fn fasta_has_a_step_for_each_letter() {
    let fasta = ">one, 6 bp\nACGT\nac\n\n>two\nGGTA\n";
    assert_read_as("hmm train --chain", fasta, "A C G T A C\nG G T A\n", "read as FASTA");
    assert_refused("hmm train --chain", ">one\nACGT\nAC7T\n", "in:3: expected the letters");
}

#[test]
fn queries_read_every_form() {
    let (vectors, letters) = (lines("X,Y", 20), "a c g t\ng g\n");
    let models = [
        model(GAUSSIAN, vectors.as_bytes()).0,
        model("hmm train --states 2", letters.as_bytes()).0,
    ];
    let folder = Folder::with(&[("v", &models[0]), ("l", &models[1])]);
    for command in ["hmm decode -m", "hmm classify -m"] {
        let answers = |model, text: &str| folder.ok(&format!("{command} {model}"), text);
        assert_eq!(answers("v", &table("run,x,y,label", "S,X,Y,L")), answers("v", &vectors));
        assert_eq!(answers("l", ">a\nACGT\n>b\nGG\n"), answers("l", letters));
    }
    assert!(folder.run("hmm score -m v", &table("x,y,z", "X,Y,Y")).err.contains("takes 2 numbers"));

    // Neither a good line nor a bad one waits for more input.
    for (line, is_good) in [("a c\n", true), ("a x\n", false)] {
        let mut child = folder.command("hmm score -m l").spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(line.as_bytes()).unwrap();
        let mut answer = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
        assert_eq!((answer.starts_with('-'), child.wait().unwrap().success()), (is_good, is_good));
    }
}
