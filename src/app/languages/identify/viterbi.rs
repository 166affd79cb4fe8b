//! The cheapest way to give each segment a state, where every change of state has a cost (Viterbi
//! 1967). It takes linear time.

/// `costs` has a row for each state, with its cost for each segment. `switches` has the cost of a
/// change before each segment. Of equal paths, the one with the earlier states wins.
pub(super) fn cheapest_path(costs: &[Vec<f32>], switches: &[f32]) -> Vec<usize> {
    let mut totals = vec![0.0; costs.len()];
    // For each segment: the best state before it, and which states are best reached from that one.
    let mut leaders = Vec::with_capacity(switches.len());
    let mut has_switched = Vec::with_capacity(switches.len() * costs.len());
    for (segment, &switch) in switches.iter().enumerate() {
        let leader = cheapest(&totals);
        let least = totals[leader];
        leaders.push(leader);
        for (total, own) in totals.iter_mut().zip(costs) {
            // Totals are kept relative to the leader's, so that a long text loses no precision.
            let staying = *total - least;
            has_switched.push(switch < staying);
            *total = staying.min(switch) + own[segment];
        }
    }

    let mut path = vec![0; switches.len()];
    let mut state = cheapest(&totals);
    for segment in (0..switches.len()).rev() {
        path[segment] = state;
        if has_switched[segment * costs.len() + state] {
            state = leaders[segment];
        }
    }
    path
}

fn cheapest(totals: &[f32]) -> usize {
    (0..totals.len()).min_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    const STATES: usize = 3;
    const SEGMENTS: usize = 5;

    fn cost_of(path: &[usize], costs: &[Vec<f32>], switches: &[f32]) -> f32 {
        let own: f32 = (0..SEGMENTS).map(|at| costs[path[at]][at]).sum();
        let changes = (1..SEGMENTS).filter(|&at| path[at] != path[at - 1]);
        own + changes.map(|at| switches[at]).sum::<f32>()
    }

    fn row() -> impl Strategy<Value = Vec<f32>> {
        vec((0..9_u8).prop_map(f32::from), SEGMENTS)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(100))]

        #[test]
        fn no_path_is_cheaper(costs in vec(row(), STATES), switches in row()) {
            let found = cost_of(&cheapest_path(&costs, &switches), &costs, &switches);
            for number in 0..STATES.pow(SEGMENTS as u32) {
                let digit = |at: usize| number / STATES.pow(at as u32) % STATES;
                let path: Vec<usize> = (0..SEGMENTS).map(digit).collect();
                prop_assert!(found <= cost_of(&path, &costs, &switches));
            }
        }
    }
}
