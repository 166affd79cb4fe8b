use proptest::prelude::*;
use rapidfuzz::distance as rapid;
use spelld::distance::{
    CostError, Costs, JaroWinkler, Keyboard, Measure, Sequence, Unit, WarpError, dtw, levenshtein,
};
use spelld::{Budget, Halt, Lexicon};

use crate::testing::seeded;
use crate::textbook::{any_costs, pairs, unit_costs};

fn within(measure: &Measure, source: &str, target: &str, max: Option<f64>) -> Option<f64> {
    let score = measure.distance(&source.into(), &target.into(), max, &mut Budget::unlimited());
    score.unwrap().map(|score| score.distance)
}

fn distance(costs: Costs, source: &str, target: &str) -> f64 {
    within(&Measure::new(&costs).unwrap(), source, target, None).unwrap()
}

#[test]
fn the_classic_examples() {
    for (source, target, unit, double) in [
        ("intention", "execution", 5.0, 8.0),
        ("stall", "table", 3.0, 4.0),
        ("gumbo", "gamble", 3.0, 5.0),
    ] {
        assert_eq!(distance(Costs::levenshtein(), source, target), unit);
        assert_eq!(distance(Costs::indel(), source, target), double);
    }
    assert_eq!(distance(Costs::osa(), "to", "oat"), 3.0);
    assert_eq!(distance(Costs::damerau(), "to", "oat"), 2.0);
}

#[test]
fn each_layout_has_its_own_neighbours() {
    for (keyboard, near, far) in [
        (Keyboard::Qwerty, "ty", "tz"),
        (Keyboard::Qwertz, "tz", "ty"),
        (Keyboard::Azerty, "ze", "we"),
        (Keyboard::Dvorak, "ao", "as"),
        (Keyboard::Colemak, "ar", "as"),
    ] {
        let cost = |keys: &str| distance(Costs::keyboard(keyboard), &keys[..1], &keys[1..]);
        assert_eq!([cost(near), cost(far)], [0.5, 1.0], "{keyboard:?}");
    }
}

#[test]
fn fractions_compare_exactly_with_max() {
    let measure = Measure::new(&Costs::levenshtein().substitute(0.1)).unwrap();
    assert_eq!(within(&measure, "abc", "xyz", Some(0.3)), Some(0.3));
    assert_eq!(within(&measure, "abc", "xyz", Some(0.299)), None);
    assert_eq!(within(&measure, "abc", "xyz", Some(1e300)), Some(0.3));
}

#[test]
fn a_shared_start_is_not_always_best_matched() {
    let costs = Costs::levenshtein().symbol("a", "", 0.1).symbol("b", "a", 0.1);
    assert_eq!(distance(costs, "ab", "a"), 0.2);
}

#[test]
fn free_insertions_open_no_way_around_the_band() {
    let (source, target) = ("a".repeat(600), "b".repeat(600));
    for costs in [Costs::levenshtein(), Costs::damerau()] {
        assert_eq!(distance(costs.insert(0.0), &source, &target), 600.0);
    }
}

#[test]
fn common_slips_are_likelier_typos() {
    let typo = |typed| distance(Lexicon::english().typo_costs(Keyboard::Qwerty), typed, "address");
    assert_eq!(typo("address"), 0.0);
    assert!(typo("adress") < typo("addrxss"));
}

#[test]
fn units_decide_what_a_symbol_is() {
    let text = "ne\u{301}e 👩‍💻";
    assert_eq!(
        [Unit::Char, Unit::Grapheme, Unit::Word].map(|unit| Sequence::new(text, unit).len()),
        [8, 5, 2]
    );
}

#[test]
fn costs_that_cannot_be_exact_are_refused() {
    let refusal = |costs| Measure::new(&costs).unwrap_err();
    assert_eq!(refusal(Costs::levenshtein().insert(-1.0)), CostError::OutOfRange("insert", -1.0));
    assert!(matches!(
        refusal(Costs::levenshtein().delete(f64::NAN)),
        CostError::OutOfRange("delete", _)
    ));
    assert_eq!(refusal(Costs::levenshtein().insert(1e-30)), CostError::TooFine(1e-30, 1.0));
    assert_eq!(refusal(Costs::levenshtein().symbol("a", "a", 1.0)), CostError::CostedMatch);
    assert_eq!(refusal(Costs::damerau().transpose(0.5)), CostError::InexactDamerau);
}

#[test]
fn work_follows_the_distance_and_the_max() {
    let measure = Measure::new(&Costs::levenshtein()).unwrap();
    let source = "abcdefg".repeat(10_000);
    let score = |target: &str, max| {
        let score = measure.distance(
            &source.as_str().into(),
            &target.into(),
            max,
            &mut Budget::cells(20_000_000),
        );
        score.map(|score| score.map(|score| score.distance))
    };
    assert_eq!(score(&format!("x{source}x"), None), Ok(Some(2.0)));
    assert_eq!(score(&source.to_uppercase(), None), Err(Halt::OverBudget));
    assert_eq!(score(&source.to_uppercase(), Some(10.0)), Ok(None));
}

#[test]
fn series_that_cannot_be_warped_are_refused() {
    let refusal =
        |a: &[Vec<f64>], b: &[Vec<f64>]| dtw(a, b, None, &mut Budget::unlimited()).unwrap_err();
    assert_eq!(refusal(&[vec![1.0]], &[]), WarpError::Empty);
    assert_eq!(refusal(&[vec![1.0]], &[vec![1.0, 2.0]]), WarpError::Ragged(1, 2));
    assert_eq!(refusal(&[vec![f64::MAX]], &[vec![f64::MIN]]), WarpError::Overflow);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_kernel_equals_the_table(costs in any_costs(), (a, b) in pairs(260), share in 0.0..2.0_f64) {
        let (measure, expected) = (costs.measure(), costs.distance(&a, &b));
        for max in [None, Some(expected), Some(expected - 0.05), Some((expected * share * 10.0).round() / 10.0)] {
            let wanted = Some(expected).filter(|&expected| max.is_none_or(|max| expected <= max));
            prop_assert_eq!(within(&measure, &a, &b, max), wanted, "max {:?}", max);
        }
    }

    #[test]
    fn unit_costs_agree_with_rapidfuzz_and_strsim((a, b) in pairs(1400), max in 0..300_usize) {
        let (x, y) = (|| a.chars(), || b.chars());
        prop_assert_eq!(levenshtein(&a, &b), strsim::levenshtein(&a, &b));
        for (costs, expected) in [
            (Costs::levenshtein(), rapid::levenshtein::distance(x(), y())),
            (Costs::indel(), rapid::indel::distance(x(), y())),
            (Costs::osa(), rapid::osa::distance(x(), y())),
        ] {
            let measure = Measure::new(&costs).unwrap();
            prop_assert_eq!(within(&measure, &a, &b, None), Some(expected as f64));
            prop_assert_eq!(within(&measure, &a, &b, Some(max as f64)), (expected <= max).then_some(expected as f64));
        }
    }

    #[test]
    fn swaps_and_similarity_agree_with_strsim((a, b) in pairs(130)) {
        prop_assert_eq!(distance(Costs::osa(), &a, &b), strsim::osa_distance(&a, &b) as f64);
        prop_assert_eq!(distance(Costs::damerau(), &a, &b), strsim::damerau_levenshtein(&a, &b) as f64);
        let measure = Measure::new(&Costs::levenshtein()).unwrap();
        let score = measure.distance(&a.as_str().into(), &b.as_str().into(), None, &mut Budget::unlimited());
        prop_assert!((score.unwrap().unwrap().similarity - strsim::normalized_levenshtein(&a, &b)).abs() < 1e-12);
    }

    #[test]
    fn many_pairs_at_once_equal_the_table(
        costs in prop_oneof![unit_costs(), unit_costs(), any_costs()],
        pairs in prop::collection::vec(["[abc]{0,17}|aé", "[abc]{0,17}"], 0..50),
        max in prop::option::of(0..12_u8),
    ) {
        let (measure, max, budget) = (costs.measure(), max.map(f64::from), &mut Budget::unlimited());
        let sequences: Vec<_> = pairs.iter().map(|[a, b]| [a.as_str().into(), b.as_str().into()]).collect();
        let scores = measure.distances(&sequences, max, budget).unwrap();
        prop_assert_eq!(scores.len(), pairs.len());
        for (([a, b], [source, target]), score) in pairs.iter().zip(sequences).zip(scores) {
            let expected = Some(costs.distance(a, b)).filter(|&cost| max.is_none_or(|max| cost <= max));
            prop_assert_eq!(score.map(|score| score.distance), expected);
            prop_assert_eq!(score, measure.distance(&source, &target, max, budget).unwrap());
        }
    }

    #[test]
    fn nearest_equals_sorting_them_all(
        costs in prop_oneof![unit_costs(), any_costs()],
        query in "[abc]{0,10}|[abc]{14,35}|aé",
        candidates in prop::collection::vec("[abc]{4,6}|[abc]{0,52}|[aé]{3}", 0..120),
        copies in prop_oneof![9 => Just(1), 1 => Just(20_usize)],
        limit in 0..30_usize,
        max in prop::option::of(0..20_u8),
    ) {
        let max = max.map(f64::from);
        let distances: Vec<_> = candidates.iter().map(|candidate| costs.distance(&query, candidate)).collect();
        let mut expected: Vec<_> = distances.repeat(copies).into_iter().zip(0..).collect();
        expected.retain(|&(distance, _)| max.is_none_or(|max| distance <= max));
        expected.sort_by(|a, b| a.0.total_cmp(&b.0));
        expected.truncate(limit);
        let candidates: Vec<Sequence> = candidates.iter().cycle().take(copies * candidates.len()).map(|candidate| candidate.as_str().into()).collect();
        let queries = [query.as_str().into()];
        let found = costs.measure().nearest(&queries[0], &candidates, limit, max, &mut Budget::unlimited()).unwrap();
        prop_assert_eq!(found.iter().map(|found| (found.distance, found.index)).collect::<Vec<_>>(), expected);
        let each = costs.measure().nearest_each(&queries, &candidates, limit, max, &mut Budget::unlimited());
        prop_assert_eq!(each.unwrap(), [found]);
    }

    #[test]
    fn jaro_winkler_equals_rapidfuzz([a, b] in prop::array::uniform2("[abc]{0,9}|[a-f]{0,160}|[abé]{0,140}")) {
        let score = JaroWinkler.distance(&a.as_str().into(), &b.as_str().into(), None, &mut Budget::unlimited());
        let theirs = rapidfuzz::distance::jaro_winkler::similarity(a.chars(), b.chars());
        prop_assert!((score.unwrap().unwrap().similarity - theirs).abs() < 1e-12, "{score:?} against {theirs}");
    }

    #[test]
    fn the_nearest_by_jaro_winkler_equal_sorting_them_all(
        query in "[a-e]{0,9}",
        candidates in prop::collection::vec("[a-e]{0,12}|[aé]{3}", 0..60),
        limit in 0..5_usize,
        max in prop::option::of(0.0..0.5),
    ) {
        let budget = &mut Budget::unlimited();
        let queries = [query.as_str().into()];
        let candidates: Vec<Sequence> = candidates.iter().map(|candidate| candidate.as_str().into()).collect();
        let distance = |(candidate, index)| Some((JaroWinkler.distance(&queries[0], candidate, max, budget).unwrap()?.distance, index));
        let mut expected: Vec<_> = candidates.iter().zip(0..).filter_map(distance).collect();
        expected.sort_by(|a, b| a.0.total_cmp(&b.0));
        expected.truncate(limit);
        let found = JaroWinkler.nearest(&queries[0], &candidates, limit, max, budget).unwrap();
        prop_assert_eq!(found.iter().map(|found| (found.distance, found.index)).collect::<Vec<_>>(), expected);
        prop_assert_eq!(JaroWinkler.nearest_each(&queries, &candidates, limit, max, budget).unwrap(), [found]);
    }

    #[test]
    fn warping_equals_the_table(
        [a, b] in prop::array::uniform2(prop::collection::vec([-9.0..9.0_f64, -9.0..9.0], 1..25)),
        window in prop::option::of(0..8_usize),
    ) {
        let apart = |i: usize, j: usize| (a[i][0] - b[j][0]).hypot(a[i][1] - b[j][1]);
        let reach = window.unwrap_or(usize::MAX).max(a.len().abs_diff(b.len()));
        let mut table = vec![vec![f64::INFINITY; b.len() + 1]; a.len() + 1];
        table[0][0] = 0.0;
        for i in 0..a.len() {
            for j in (0..b.len()).filter(|j| j.abs_diff(i) <= reach) {
                table[i + 1][j + 1] = apart(i, j) + table[i][j].min(table[i][j + 1]).min(table[i + 1][j]);
            }
        }
        let warping = dtw(&a, &b, window, &mut Budget::unlimited()).unwrap();
        let along_path: f64 = warping.path.iter().map(|&[i, j]| apart(i, j)).sum();
        prop_assert!((warping.distance - table[a.len()][b.len()]).abs() < 1e-9);
        prop_assert!((warping.distance - along_path).abs() < 1e-9);
    }
}
