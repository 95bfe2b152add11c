//! The words of `plan`, `compare` and `check` agree with their JSON, and what they suggest works.
//! `src/planner/sweep` checks the findings behind those words.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{Desk, assert_says, growth_limit};

/// One run of a command, as text and as JSON.
struct Run<'a> {
    desk: &'a Desk,
    /// All that follows the angle.
    options: String,
    line: String,
    /// On one line.
    text: String,
    commands: Vec<String>,
    json: Value,
}

impl<'a> Run<'a> {
    fn new(desk: &'a Desk, command: &str, angle: &str, options: &str) -> Self {
        let line = format!("{command} {angle} {options}");
        let printed = desk.succeed(&line).stdout;
        let commands = printed.lines().filter_map(|line| line.strip_prefix("  paintrot "));
        Self {
            desk,
            options: options.to_owned(),
            commands: commands.map(String::from).collect(),
            text: printed.split_whitespace().collect::<Vec<_>>().join(" "),
            json: desk.json(&line),
            line,
        }
    }

    fn plans(&self) -> &[Value] {
        self.json["plans"].as_array().unwrap()
    }

    fn recommended(&self) -> &Value {
        recommended(&self.json)
    }

    fn row(&self, skews: u64) -> &Value {
        self.plans().iter().find(|plan| plan["shears"] == skews && !resizes(plan)).unwrap()
    }

    fn between(&self, before: &str, after: &str) -> Option<&str> {
        self.text.split_once(before)?.1.split(after).next()
    }

    fn angle(&self) -> f64 {
        self.json["target"].as_f64().unwrap()
    }

    fn is_oversized(&self, plan: &Value) -> bool {
        plan["growth"].as_f64().unwrap() > growth_limit(self.angle())
    }

    /// The figures of the recommended plan on a picture of its size.
    fn simulated(&self) -> Value {
        let [width, height] =
            ["width", "height"].map(|side| self.json["size"][side].as_u64().unwrap() as u32);
        image::GrayImage::new(width, height).save(self.desk.path("blank.png")).unwrap();
        self.desk.write("plan.json", self.json.to_string());
        self.desk.json("simulate blank.png --recipe plan.json -o out.bmp")
    }
}

fn recommended(json: &Value) -> &Value {
    &json["plans"][json["recommended"].as_u64().unwrap() as usize]
}

fn resizes(plan: &Value) -> bool {
    plan["recipe"].as_str().unwrap().contains('S')
}

/// Whether a kind of claim is true, if it is made.
type Check = fn(&Run) -> Option<bool>;

const CLAIMS: [(&str, Check); 12] = [
    ("the rule recommends nothing frayed or oversized", |run| {
        let plan = run.recommended();
        let by_the_numbers = ["--shears", "--tolerance", "--method split", "--method stretch"];
        let is_by_the_rule = !by_the_numbers.iter().any(|option| run.options.contains(option))
            && plan["smooth"] == false;
        is_by_the_rule.then(|| plan["clean"] == true && (resizes(plan) || !run.is_oversized(plan)))
    }),
    ("no clean skews were found", |run| {
        run.between("No skews listed are both clean", ",")?;
        let mut alone = run.plans().iter().filter(|plan| !resizes(plan));
        Some(
            alone.all(|plan| {
                plan["true"] == false || plan["clean"] == false || run.is_oversized(plan)
            }),
        )
    }),
    ("more skews land no nearer", |run| {
        run.between("Verdict: With 6 skews the corners land no nearer than with 3", ".")?;
        let [few, many] = [3, 6].map(|count| run.row(count)["corners_off"].as_f64());
        Some(many? > few? - 0.051)
    }),
    ("the heading gives the angle that is made", |run| {
        if !run.line.starts_with("plan") {
            return None;
        }
        let plan = run.recommended();
        let is_off =
            plan["angle_error"].as_f64()?.abs() > 0.2 && !run.options.contains("--size 1100x90");
        let is_far_off = plan["angle_error"].as_f64()?.abs() > 1.5;
        let is_roughly =
            run.text.starts_with("Turn about") || run.text.starts_with("Turn a selection about");
        // On a small picture a recipe may distort unseen, and is then no more exact than that.
        let distorts = plan["distortion"].as_f64()? > 0.005;
        is_off.then(|| run.text.contains("(asked: ") || !is_far_off && (is_roughly || distorts))
    }),
    ("the verdict names the starred plan", |run| {
        let answer = run.text.split_once("Verdict: ")?.1.split_once("se ")?.1;
        let is_idle = run.recommended()["shears"] == 0;
        Some(is_idle || answer.contains(run.recommended()["recipe"].as_str()?))
    }),
    ("it keeps every pixel", |run| {
        run.between("It keeps every pixel", ",")?;
        let figures = run.simulated();
        Some(figures["pixels_lost"] == 0 && figures["approximate"] == false)
    }),
    ("it drops some pixels", |run| {
        run.between("It drops some pixels", ",").map(|_| run.simulated()["pixels_lost"] != 0)
    }),
    ("it is smooth", |run| {
        run.between("It looks like a real rotation", ".")
            .map(|_| run.simulated()["approximate"] == true)
    }),
    ("a flag gives the other look", |run| {
        let (flag, rest) =
            [("For text and photographs, ", "--smooth"), ("Without blending, ", "--skews-only")]
                .into_iter()
                .find_map(|(lead, flag)| {
                    Some((flag, run.between(&format!("{lead}{flag}"), ".")?))
                })?;
        let (replaced, recipe) = rest.split_once(" gives ")?;
        let options = run.options.replace(replaced.trim_start_matches(" in place of "), "");
        let plans = run.desk.json(&format!("plan {} {options} {flag}", run.angle()));
        Some(recommended(&plans)["recipe"] == recipe.split(',').next()?)
    }),
    ("the limit on the canvas", |run| {
        let limit: f64 = run.between("was found within ", " Mpx")?.parse().ok()?;
        let area = run.json["size"]["width"].as_f64()? * run.json["size"]["height"].as_f64()?;
        Some((limit - (50.0 * area / 1e6).clamp(24.0, 100.0)).abs() < 0.06)
    }),
    ("a command makes the slight turn", |run| {
        run.between("To make the turn all the same", ",")?;
        let plans = run.desk.json(&run.commands[0]);
        Some(
            recommended(&plans)["shears"] != 0
                && plans["app"] == run.json["app"]
                && plans["size"]["width"] == run.json["size"]["width"],
        )
    }),
    ("what more skews cost", |run| {
        run.between(" a corner lands ", " px from its place, and with")?;
        let few: u64 = run.between("Verdict: With ", " skew")?.parse().ok()?;
        let many: u64 = run.between("and with ", ",")?.parse().ok()?;
        let [few, many] = [few, many].map(|count| run.row(count));
        let steps = many["dialogs"].as_u64()?.saturating_sub(few["dialogs"].as_u64()?);
        Some(
            run.text.contains(&format!("That costs {steps} more step")) == (steps > 0)
                && run.text.contains("rougher edges")
                    == (many["noise"].as_f64() > few["noise"].as_f64())
                && many["corners_off"].as_f64() < few["corners_off"].as_f64(),
        )
    }),
];

/// Requests that once drew a false sentence, and then seeded ones.
fn requests() -> Vec<[String; 3]> {
    let known = [
        "plan 27.5 ",
        "compare 45 ",
        "plan 0.01 ",
        "plan 0.1 --skews-only",
        "compare 0.5 --selection --image small-print.png",
        "plan 30 --smooth --size 9000x6000",
        "plan 30 --tolerance 40",
        "plan 30 --max-growth 2",
        "plan 23 --method split --shears 4",
        "plan 23 --shears 4 --background teal --frame fit",
        "plan 20 --selection --method stretch",
        "plan 0.4 --skews-only",
        "plan 0.11 --size 900x1400",
        "plan 0.3 --app jspaint --smooth",
        "compare 30 --shears 3 --recipe 'S400 H15 V-27 H15 S25'",
        "compare 10 --size 32x32",
        "compare 30 --shears 3,6 --app jspaint",
        "plan 1.5 --selection --method geared",
        "plan 20 --selection",
        "plan 20 --selection --smooth",
    ];
    let known = known.map(|line| {
        let mut words = line.splitn(3, ' ').map(String::from);
        [(); 3].map(|()| words.next().unwrap())
    });
    let mut random = fastrand::Rng::with_seed(27);
    let seeded = (0..70).map(|case| {
        let hundredths = random.i32(1..=[15, 400, 4500][case % 3]) * [1, -1][random.usize(..2)];
        let angle = f64::from(hundredths + 9000 * i32::from(random.u8(..8) == 0)) / 100.0;
        let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
        let command = pick(&["plan", "plan", "compare"]);
        let options = [
            pick(&[
                "",
                "--size 40x30",
                "--size 1100x90",
                "--image small-print.png",
                "--image wheel-16px.png",
            ]),
            pick(&["", "", "--windows 11", "--app kolourpaint", "--app jspaint", "--app reactos"]),
            pick(&["", "", "--smooth", "--skews-only"]),
            pick(&["", "", "--selection", "--combine"]),
            if command == "compare" { pick(&["", "--shears 3,6"]) } else { "" },
        ];
        [command.to_owned(), angle.to_string(), options.join(" ")]
    });
    known.into_iter().chain(seeded).collect()
}

#[test]
fn each_kind_of_claim_holds_and_every_suggested_command_runs() {
    let desk = Desk::with(&["small-print.png", "wheel-16px.png"]);
    let mut made = BTreeSet::new();
    for [command, angle, options] in requests() {
        let run = Run::new(&desk, &command, &angle, &options);
        for (name, check) in CLAIMS {
            if let Some(is_true) = check(&run) {
                assert!(is_true, "{name}, in {}:\n{}", run.line, run.text);
                made.insert(name);
            }
        }
        assert_eq!(
            run.text.replace("paintrot plan recommends", "").matches("paintrot plan").count(),
            run.commands.len(),
            "{}",
            run.text
        );
        for line in run.commands.iter() {
            drop(desk.succeed(line));
        }
    }
    assert_eq!(made, BTreeSet::from(CLAIMS.map(|(name, _)| name)));
}

#[test]
fn where_nothing_blends_smooth_gets_the_plan_that_keeps_every_pixel_and_the_reason() {
    let desk = Desk::new();
    for options in ["20", "0.3", "20 --shears 3"] {
        let line = format!("plan {options} --app jspaint");
        let [usual, asked] = ["", "--smooth"].map(|flag| desk.json(&format!("{line} {flag}")));
        assert!(asked["alternative"].is_null() && recommended(&asked)["clean"] == true);
        assert_eq!(recommended(&asked), recommended(&usual));
        assert_says(&desk.succeed(&format!("{line} --smooth")).stdout, &["without blending"]);
    }
}

#[test]
fn a_recipe_for_another_angle_never_wins_by_being_smooth() {
    let json = Desk::new().json("compare 0.14 --shears 3 --recipe 'S400 H15 V-27 H15 S25'");
    assert_eq!(recommended(&json)["smooth"], false);
}

#[test]
fn the_steps_begin_within_ten_lines_and_a_comparisons_notes_are_shorter_than_its_table() {
    let desk = Desk::with(&["small-print.png"]);
    for options in [
        "30",
        "45",
        "1.5",
        "10 --image small-print.png",
        "20 --selection",
        "20 --selection --smooth",
        "2.5 --skews-only",
        "7 --app jspaint --background red",
    ] {
        let text = desk.succeed(&format!("plan {options}")).stdout;
        assert!(text.lines().position(|line| line.starts_with(" 1. ")).unwrap() < 10, "{text}");
        assert!(
            text.contains("\n* has the fewest steps") || text.contains("\n* is the smoothest"),
            "{text}"
        );
    }
    let text = desk.succeed("compare 45").stdout;
    let [table, notes] = [1, 2].map(|part| text.split("\n\n").nth(part).unwrap());
    assert!(notes.lines().count() < table.lines().count());
    assert_says(&text, &["Use the 5-skew plan"]);
}

#[test]
fn what_check_says_follows_from_the_tangents_whatever_its_options() {
    let desk = Desk::with(&["small-print.png"]);
    let mut random = fastrand::Rng::with_seed(351);
    let mut verdicts = BTreeSet::new();
    for _ in 0..60 {
        let first = random.i32(1..22);
        let skews =
            [first, -2 * first + random.i32(0..4), first + random.i32(-1..=1) * random.i32(0..9)];
        let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
        let options = [
            pick(&["", "--size 40x30", "--size 3000x2000", "--image small-print.png"]),
            pick(&["", "--windows 7", "--windows 11", "--app kolourpaint", "--app reactos"]),
            pick(&["", "--selection"]),
            pick(&["", "--angle 20"]),
        ];
        let recipe = format!("'H{} V{} H{}'", skews[0], skews[1], skews[2]);
        let run = Run::new(&desk, "check", &recipe, &options.join(" "));
        for line in run.commands.iter() {
            drop(desk.succeed(line));
        }

        let [x, y, z] = skews.map(|degrees| f64::from(degrees).to_radians().tan());
        let [a, b, c, d] = [1.0 + z * y, x + z * (1.0 + x * y), y, 1.0 + x * y];
        let [turning, bending] = [(a + d).hypot(b - c), (a - d).hypot(b + c)];
        let distortion = (turning + bending) / (turning - bending) - 1.0;
        // No corner moves further than this for the distortion.
        let side = |name: &str| run.json["size"][name].as_f64().unwrap();
        let stray = bending / 2.0 * side("width").hypot(side("height")) / 2.0;
        let truths = [
            ("It turns without visible distortion", distortion < 0.005),
            ("It distorts slightly", (0.005..0.05).contains(&distortion)),
            ("visibly distorts", distortion > 0.01 && stray > 0.75),
            (
                "does not show at this size",
                stray < (0.0035 * side("width").hypot(side("height")) / 2.0).max(1.0),
            ),
        ];
        let said: Vec<_> = truths.iter().filter(|(words, _)| run.text.contains(words)).collect();
        assert!(
            matches!(said[..], [(_, true)]),
            "{}: {distortion} {stray}\n{}",
            run.line,
            run.text
        );
        verdicts.insert(said[0].0);
        let printed = run.between("Turns by ", "°");
        assert_eq!(printed.is_none(), run.text.contains("no rotation"));
        let Some(printed) =
            printed.map(|degrees| degrees.trim_start_matches("about ").parse::<f64>().unwrap())
        else {
            continue;
        };
        // The angle lies between those of its level and its upright lines, or within their spread of them.
        let [level, upright] = [(-c).atan2(a), b.atan2(d)].map(|turn| turn.to_degrees().abs());
        let leeway = (2.0 * distortion.to_degrees()).min(0.5) + 0.06;
        let range = level.min(upright) - leeway..=level.max(upright) + leeway;
        assert!(range.contains(&printed), "{}", run.text);
    }
    assert_eq!(verdicts.len(), 4);
}
