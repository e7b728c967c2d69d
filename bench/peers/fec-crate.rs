//! Usage: fec-crate ERRORS. Prints the milliseconds that the crate `fec` takes to decode a word of RS(255,223).
use fec::reed_solomon::{Decoder, Encoder};

fn main() {
    let errors: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    let mut state = 1u64;
    let mut below = |bound: u64| {
        state = state * 48271 % 2147483647;
        (state % bound) as usize
    };
    let (mut encoder, mut decoder) = (Encoder::new_ccsds(), Decoder::new_ccsds());
    let (words, mut seconds) = (5000, 0.0);
    for _ in 0..words {
        let message: Vec<u8> = (0..223).map(|_| below(256) as u8).collect();
        let (mut word, mut found) = ([0u8; 255], [0u8; 223]);
        encoder.encode(&message, &mut word).unwrap();
        let sent = word;
        while word.iter().zip(sent).filter(|(a, b)| **a != *b).count() < errors {
            word[below(255)] = below(256) as u8;
        }
        let start = std::time::Instant::now();
        decoder.decode(&word, &mut found).unwrap();
        seconds += start.elapsed().as_secs_f64();
        assert_eq!(message, found);
    }
    println!("{}", 1000.0 * seconds / words as f64);
}
