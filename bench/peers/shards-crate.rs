//! Usage: shards-crate DATA PARITY LOST. Prints the milliseconds that the crate `reed-solomon-simd` takes for shards of 1 kB: to
//! encode them if LOST is 0, and otherwise to recover from a fresh choice of so many losses.
use std::collections::HashSet;
use std::time::Instant;

fn main() {
    let numbers: Vec<usize> = std::env::args().skip(1).map(|text| text.parse().unwrap()).collect();
    let (k, parity, lost) = (numbers[0], numbers[1], numbers[2]);
    let mut state = 1u64;
    let mut below = |bound: usize| {
        state = state * 48271 % 2147483647;
        state as usize % bound
    };
    let data: Vec<Vec<u8>> = (0..k).map(|_| (0..1024).map(|_| below(256) as u8).collect()).collect();
    let recovery = reed_solomon_simd::encode(k, parity, &data).unwrap();
    let (warm_up, calls, mut seconds) = (3, 30, 0.0);
    for call in 0..warm_up + calls {
        let mut gone = HashSet::new();
        while gone.len() < lost {
            gone.insert(below(k + parity));
        }
        let kept: Vec<_> = data.iter().enumerate().filter(|(i, _)| !gone.contains(i)).collect();
        let spare: Vec<_> = recovery.iter().enumerate().filter(|(i, _)| !gone.contains(&(k + i))).collect();
        let start = Instant::now();
        if lost == 0 {
            let again = reed_solomon_simd::encode(k, parity, &data).unwrap();
            seconds += if call < warm_up { 0.0 } else { start.elapsed().as_secs_f64() };
            assert_eq!(again, recovery);
        } else {
            let restored = reed_solomon_simd::decode(k, parity, kept, spare).unwrap();
            seconds += if call < warm_up { 0.0 } else { start.elapsed().as_secs_f64() };
            assert!(restored.iter().all(|(i, shard)| *shard == data[*i]));
        }
    }
    println!("{}", 1000.0 * seconds / calls as f64);
}
