use proptest::prelude::*;
use spelld::Budget;
use spelld::distance::{Alignment, Costs, Edit, Explanation, Measure, Operation, Scores};

use crate::testing::seeded;
use crate::textbook::{any_costs, pairs};

fn explain(measure: &Measure, source: &str, target: &str, most: usize) -> Explanation {
    measure.explain(&source.into(), &target.into(), most, &mut Budget::unlimited()).unwrap()
}

#[track_caller]
fn assert_replays(alignment: &Alignment, source: &str, target: &str, cost: f64) {
    let spelled =
        |side: fn(&Operation) -> &str| alignment.operations.iter().map(side).collect::<String>();
    assert_eq!([spelled(|o| &o.source), spelled(|o| &o.target)], [source, target]);
    let sum: f64 = alignment.operations.iter().map(|operation| operation.cost).sum();
    assert!((sum - cost).abs() <= cost * 1e-12 + 1e-9, "{sum} is not {cost}");
    assert_eq!(alignment.cost, cost);
}

#[test]
fn an_alignment_reads_three_ways() {
    let alignment =
        explain(&Measure::new(&Costs::osa()).unwrap(), "form漢", "froms漢", 1).alignments.remove(0);
    assert_eq!(alignment.display(), ["f or m * 漢", "| t  | i | ", "f ro m s 漢"]);
    assert_eq!(alignment.trace(), [[0, 0], [3, 3], [4, 5]]);
    let steps: Vec<_> = alignment.steps(&"form漢".into(), &"froms漢".into()).collect();
    assert_eq!(steps, ["form漢", "from漢", "froms漢"]);
}

#[test]
fn the_count_of_alignments_stops_rather_than_overflows() {
    let indel = Measure::new(&Costs::indel()).unwrap();
    // Every path is optimal, so these are Delannoy numbers.
    assert_eq!(explain(&indel, "aaa", "bbb", 1).count, 63);
    assert_eq!(explain(&indel, &"a".repeat(200), &"b".repeat(200), 1).count, u64::MAX);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn an_alignment_in_linear_memory_is_optimal(costs in any_costs(), (a, b) in pairs(520)) {
        let alignment = costs.measure().align(&a.as_str().into(), &b.as_str().into(), None, &mut Budget::unlimited());
        assert_replays(&alignment.unwrap().unwrap(), &a, &b, costs.distance(&a, &b));
    }

    #[test]
    fn every_listed_alignment_is_optimal_and_new(costs in any_costs(), a in "[a-d]{0,7}", b in "[a-d]{0,7}") {
        let Explanation { matrix, count, alignments, .. } = explain(&costs.measure(), &a, &b, 50);
        let cells: Vec<f64> = costs.table(&a, &b).concat().into_iter().map(|tenths| tenths as f64 / 10.0).collect();
        prop_assert_eq!(matrix.concat(), cells);
        prop_assert_eq!(alignments.len() as u64, count.min(50));
        for (index, alignment) in alignments.iter().enumerate() {
            assert_replays(alignment, &a, &b, costs.distance(&a, &b));
            prop_assert!(!alignments[..index].contains(alignment));
            for operation in alignment.operations.iter().filter(|operation| operation.op != Edit::Transpose) {
                let tenths = costs.edit(operation.source.chars().next(), operation.target.chars().next());
                prop_assert_eq!(operation.cost, tenths as f64 / 10.0);
            }
            let steps: Vec<_> = alignment.steps(&a.as_str().into(), &b.as_str().into()).collect();
            prop_assert_eq!([&steps[0], &steps[steps.len() - 1]], [&a, &b]);
            prop_assert!(steps.array_windows().all(|[x, y]| strsim::osa_distance(x, y) == 1), "{:?}", steps);
        }
    }

    #[test]
    fn local_alignment_equals_smith_waterman(
        a in "[a-d]{0,40}", b in "[a-d]{0,40}", matched in 1..5_i32, mismatch in -4..=1_i32, gap in -4..=0_i32,
    ) {
        let mut table = vec![vec![0_i32; b.len() + 1]; a.len() + 1];
        for (i, x) in a.chars().enumerate() {
            for (j, y) in b.chars().enumerate() {
                let paired = table[i][j] + if x == y { matched } else { mismatch };
                table[i + 1][j + 1] = paired.max(table[i][j + 1] + gap).max(table[i + 1][j] + gap).max(0);
            }
        }
        let scores = Scores::new(matched.into(), mismatch.into(), gap.into()).unwrap();
        let best = scores.align(&a.as_str().into(), &b.as_str().into(), &mut Budget::unlimited()).unwrap();
        let score = table.concat().into_iter().max().unwrap();
        assert_replays(&best.alignment, &a[best.source_span], &b[best.target_span], score.into());
    }
}
