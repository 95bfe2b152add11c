//! One stage of the `split` method: whole degrees whose tangents add up to a target.

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, constraint, microlp, variable};

use crate::recipe::Skew;

/// Steeper skews cost more canvas than they can win in accuracy.
const MOST_DEGREES: i32 = 60;
/// Lifts the residual well clear of the solver's own tolerances.
const SCALE: f64 = 1000.0;

/// The side of the target on which a sum must lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Under,
    Over,
    Either,
}

/// The problem of approaching `target` with at most `terms` tangents whose sizes add up to at most `cap`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TangentProblem {
    pub target: f64,
    pub terms: usize,
    pub cap: f64,
    pub side: Side,
}

impl TangentProblem {
    /// Solves it as an integer programme with one count for each degree. Small skews come first.
    pub fn solve(self) -> Option<Vec<Skew>> {
        self.solve_with(
            (1..=MOST_DEGREES).flat_map(|degrees| [degrees, -degrees]).filter_map(Skew::new),
        )
    }

    fn solve_with(self, skews: impl Iterator<Item = Skew>) -> Option<Vec<Skew>> {
        let mut variables = ProblemVariables::new();
        let count = || variable().integer().min(0).max(self.terms as f64);
        let within_cap = skews.filter(|skew| skew.tangent().abs() <= self.cap);
        let counts: Vec<_> = within_cap.map(|skew| (skew, variables.add(count()))).collect();
        let total = |weight: fn(f64) -> f64| -> Expression {
            counts.iter().map(|&(skew, count)| weight(skew.tangent()) * count).sum()
        };
        let [shortfall, excess] = [Side::Under, Side::Over].map(|side| {
            let allowed = [side, Side::Either].contains(&self.side);
            variables.add(variable().min(0).max(if allowed { f64::INFINITY } else { 0.0 }))
        });

        let sum = total(|tangent| SCALE * tangent);
        let solution = variables
            .minimise(shortfall + excess)
            .using(microlp)
            .with(constraint!(sum + shortfall - excess == SCALE * self.target))
            .with(constraint!(total(|_| 1.0) <= self.terms as f64))
            .with(constraint!(total(f64::abs) <= self.cap))
            .solve()
            .ok()?;
        let chosen = counts.iter().flat_map(|&(skew, count)| {
            std::iter::repeat_n(skew, solution.value(count).round() as usize)
        });
        Some(without_cancelling_pair(chosen.collect()))
    }
}

/// The two whole degrees, both of the sign of `target`, whose tangents add up nearest to it. There are
/// fewer if one, or none, is nearer.
pub(crate) fn nearest_pair(target: f64) -> Vec<Skew> {
    /// A sum that overshoots by more than the tangent of a degree or two is never the nearest.
    const OVERSHOOT: f64 = 0.04;
    let sign = if target < 0.0 { -1 } else { 1 };
    let problem =
        TangentProblem { target, terms: 2, cap: target.abs() + OVERSHOOT, side: Side::Either };
    let skews = (1..=MOST_DEGREES).filter_map(|degrees| Skew::new(sign * degrees));
    problem.solve_with(skews).expect("taking no skew at all is always a solution")
}

fn without_cancelling_pair(mut skews: Vec<Skew>) -> Vec<Skew> {
    if let Some(first) = skews.windows(2).position(|pair| pair[0] == -pair[1]) {
        skews.drain(first..first + 2);
    }
    skews
}

pub(crate) fn tangent_sum(skews: &[Skew]) -> f64 {
    skews.iter().fold(0.0, |sum, skew| sum + skew.tangent())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn least_residual_by_brute_force(stage: TangentProblem) -> f64 {
        let tangents: Vec<f64> =
            (-60..=60).map(|degrees| f64::from(degrees).to_radians().tan()).collect();
        let mut sums = vec![(0.0_f64, 0.0_f64)];
        for _ in 0..stage.terms {
            let longer = sums
                .iter()
                .flat_map(|&(sum, size)| tangents.iter().map(move |t| (sum + t, size + t.abs())));
            sums = longer.filter(|&(_, size)| size <= stage.cap).collect();
        }
        let allowed =
            sums.iter().map(|(sum, _)| sum - stage.target).filter(|&residual| match stage.side {
                Side::Under => residual <= 0.0,
                Side::Over => residual >= 0.0,
                Side::Either => true,
            });
        allowed.map(f64::abs).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn the_solver_agrees_with_brute_force() {
        let mut random = fastrand::Rng::with_seed(2011);
        for case in 0..150 {
            let target = 1.5 * random.f64() - 0.75;
            let stage = TangentProblem {
                target,
                terms: [1, 2, 2, 2, 3][case % 5],
                cap: target.abs() + 0.05 + 0.5 * random.f64(),
                side: [Side::Under, Side::Over, Side::Either][case % 3],
            };
            let skews = stage.solve().unwrap();
            let residual = (tangent_sum(&skews) - target).abs();
            assert!(skews.len() <= stage.terms);
            assert!(
                (residual - least_residual_by_brute_force(stage)).abs() < 1e-9,
                "{stage:?}: {skews:?}"
            );
        }
    }
}
