//! The searches, against an exhaustive table and against brute force.

use paintrot::{Method, Plans, Request, plan};

use crate::support::{assert_near, repository, request};

type Matrix = [f64; 4];

fn drift([a, b, c, d]: Matrix, (sin, cos): (f64, f64)) -> f64 {
    let length = |x: f64, y: f64| (x * x + y * y).sqrt();
    let [a, b, c, d] = [a - cos, b - sin, c + sin, d - cos];
    (length(a + d, b - c) + length(a - d, b + c)) / 2.0
}

/// Tries every sequence of skews that stays within the growth, with no other pruning.
struct BruteForce<'a> {
    sin_cos: (f64, f64),
    max_growth: f64,
    tangents: &'a [f64],
    least: f64,
}

impl BruteForce<'_> {
    fn least_drift(degrees: f64, shears: usize, max_growth: f64) -> f64 {
        let tangents =
            &(1..=89).map(|degrees| f64::from(degrees).to_radians().tan()).collect::<Vec<_>>();
        let sin_cos = degrees.to_radians().sin_cos();
        let mut search = BruteForce { sin_cos, max_growth, tangents, least: f64::INFINITY };
        search.go_on([1.0, 0.0, 0.0, 1.0], [1.0, 1.0], shears);
        search.least
    }

    #[inline(always)]
    fn go_on(&mut self, matrix: Matrix, canvas: [f64; 2], shears: usize) {
        // No matrix drifts less than one of its entries is off, and that takes no root.
        if (matrix[1] - self.sin_cos.0).abs() < self.least {
            self.least = self.least.min(drift(matrix, self.sin_cos));
        }
        if shears > 0 {
            self.try_each_skew(matrix, canvas, shears - 1);
        }
    }

    fn try_each_skew(&mut self, [a, b, c, d]: Matrix, [w, h]: [f64; 2], left: usize) {
        let tangents = self.tangents;
        let most = self.max_growth;
        for &size in tangents.iter().take_while(|&&size| (w + size * h) * h <= most) {
            for t in [size, -size] {
                self.go_on([a + t * c, b + t * d, c, d], [w + size * h, h], left);
            }
        }
        for &size in tangents.iter().take_while(|&&size| w * (h + size * w) <= most) {
            for t in [size, -size] {
                self.go_on([a, b, c + t * a, d + t * b], [w, h + size * w], left);
            }
        }
    }
}

fn least_drift_within(plans: &Plans, shears: usize) -> f64 {
    let within = plans.all().iter().filter(|plan| plan.procedure.recipe().shears() <= shears);
    within.map(|plan| plan.drift).fold(f64::INFINITY, f64::min)
}

fn recipes(request: &Request) -> Vec<String> {
    plan(request).unwrap().all().iter().map(|plan| plan.procedure.recipe().to_string()).collect()
}

#[test]
fn free_matches_the_exhaustive_table() {
    let table = std::fs::read_to_string(repository("tests/data/least-drift.tsv")).unwrap();
    let rows: Vec<Vec<f64>> = table
        .lines()
        .skip(1)
        .map(|line| line.split('\t').map(|cell| cell.parse().unwrap()).collect())
        .collect();
    assert_eq!(rows.len(), 180);
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let plans = plan(&request(rows[0][0], |request| request.method = Method::Free)).unwrap();
        for row in rows {
            assert_near(least_drift_within(&plans, row[1] as usize) / row[2], 1.0, 1e-6);
        }
        assert!(plans.all().iter().all(|plan| plan.growth <= 6.0));
    }
}

#[test]
fn free_equals_brute_force_on_fractional_angles() {
    let mut random = fastrand::Rng::with_seed(3);
    // Brute force reaches more skews only under a tight growth limit, and so at small angles.
    for (shears, cases, widest, max_growth) in [
        (2, 20, 45.0, 30.0),
        (3, 12, 45.0, 6.0),
        (3, 6, 45.0, 2.0),
        (4, 4, 15.0, 1.7),
        (5, 3, 4.0, 1.24),
        (6, 2, 2.5, 1.15),
    ] {
        for _ in 0..cases {
            let degrees = widest * (2.0 * random.f64() - 1.0);
            let request = request(degrees, |request| {
                request.method = Method::Free;
                request.shears = Some(shears);
                request.max_growth = max_growth;
            });
            let expected = BruteForce::least_drift(degrees, shears, max_growth);
            assert_near(plan(&request).unwrap().recommended().drift, expected, 1e-12);
        }
    }
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    for (degrees, picture) in
        [(0.003, "40x30"), (1.0, "40x30"), (17.3, "40x30"), (44.0, "900x700"), (2.4, "900x700")]
    {
        let request = request(degrees, |request| request.size = picture.parse().ok());
        let on = |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| plan(&request))
        };
        let alone = on(1);
        assert!([2, 7, 7].into_iter().all(|threads| on(threads) == alone), "{degrees}");
    }
}

#[test]
fn split_finds_the_published_recipes_or_better() {
    assert!(
        recipes(&request(30.0, |request| request.method = Method::Split))
            .contains(&"H15 V-11 V-17 H15".to_owned())
    );
    let plans =
        plan(&request(45.0, |request| (request.method, request.shears) = (Method::Split, Some(6))))
            .unwrap();
    assert!(plans.recommended().drift <= 1.101131e-3);
}

#[test]
fn split_chooses_its_three_stages_together() {
    let mut random = fastrand::Rng::with_seed(4);
    let tan = |degrees: i32| f64::from(degrees).to_radians().tan();
    for degrees in (0..20).map(|_| 5.0 + 40.0 * random.f64()).chain([45.0]) {
        let sin_cos = degrees.to_radians().sin_cos();
        let triples = (0..40).flat_map(|x| {
            (0..45).flat_map(move |y| (0..40).map(move |z| [tan(x), -tan(y), tan(z)]))
        });
        let expected = triples
            .map(|[x, y, z]| drift([1.0 + z * y, x + z + x * y * z, y, 1.0 + x * y], sin_cos))
            .fold(1.0, f64::min);
        let plans = plan(&request(degrees, |request| {
            request.method = Method::Split;
            request.shears = Some(3);
        }))
        .unwrap();
        assert_near(plans.recommended().drift, expected, 1e-12);
    }
}

#[test]
fn free_is_never_worse_than_split() {
    for degrees in [-7.5, 23.0, 45.0] {
        let [split, free] = [Method::Split, Method::Free].map(|method| {
            plan(&request(degrees, |request| (request.method, request.shears) = (method, Some(9))))
                .unwrap()
        });
        for shears in 3..=6 {
            assert!(
                least_drift_within(&free, shears) <= least_drift_within(&split, shears) + 1e-13
            );
        }
        assert!(split.all().iter().all(|plan| plan.method == Method::Split && plan.growth <= 6.0));
    }
}

#[test]
fn stretch_finds_the_known_forms() {
    let stretch = |degrees| recipes(&request(degrees, |request| request.method = Method::Stretch));
    assert_eq!(stretch(30.0)[0], "S87x115+H23+V-30");
    assert_eq!(stretch(60.0).last().unwrap(), "H60 S100x400 V-60 S50");
}

#[test]
fn the_one_dialog_form_equals_brute_force() {
    let tan = |degrees: i32| f64::from(degrees).to_radians().tan();
    for degrees in [8.0, 19.4, 33.3, 45.0] {
        let mut expected = f64::INFINITY;
        let sin_cos = f64::to_radians(degrees).sin_cos();
        for (h, v) in (0..35).flat_map(|h| (0..55).map(move |v| (tan(h), -tan(v)))) {
            for (x, y) in (60..105)
                .flat_map(|x| (95..150).map(move |y| (f64::from(x) / 100.0, f64::from(y) / 100.0)))
            {
                expected = expected.min(drift([x, y * h, x * v, y * (1.0 + h * v)], sin_cos));
            }
        }
        let plans = plan(&request(degrees, |request| request.method = Method::Stretch)).unwrap();
        assert_eq!(plans.all()[0].procedure.recipe().dialogs(), 1);
        assert_near(plans.all()[0].drift, expected, 1e-12);
    }
}
