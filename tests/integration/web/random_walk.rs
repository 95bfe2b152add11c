//! A random walk over the web page. After every action, facts from outside the page must hold.

use paintrot::Rows;
use serde_json::json;

use crate::support::browser::ESCAPE;
use crate::support::visit::{Visit, address, assert_has_room, desk_with_pictures, recommended};
use crate::support::{Desk, assert_near, assert_says, colour_counts};

/// Each picture, and the turn that straightens it, where it was made crooked.
const PICTURES: [(&str, Option<f64>); 5] = [
    ("scan.png", Some(-3.0)),
    ("sea.png", Some(-2.86)),
    ("pages.tif", Some(-3.0)),
    ("logo-with-opacity.png", None),
    ("in.png", None),
];

const ON_SCREEN: &str = "[all('main [name], #angle').map(control => [control.value, control.checked, control.disabled]), \
    all('#answer, #result-size').map(part => part.innerText)]";

#[derive(Debug, Clone, Copy)]
enum Action {
    Open,
    Paste,
    Reload,
    Type,
    Straighten,
    Cancel,
    /// A button that must leave the angle alone.
    Press(&'static str),
    /// A button that may bring another angle.
    Steer(&'static str),
    Choose(&'static str),
}

impl Action {
    fn any(random: &mut fastrand::Rng) -> Self {
        let buttons = [
            "[value=paint]",
            "[value=direct]",
            "#part",
            "#whole",
            "[name=combine]",
            ".steps li:not(.done) input",
        ];
        let steering = [
            "[data-nudge]",
            "#smooth",
            "#skews-only",
            "#choose-pasted",
            "#unchoose",
            ".plans-shown button",
        ];
        let options = [
            "tight",
            "same",
            "fit",
            "inner",
            "black",
            "white",
            "transparent",
            "jpg",
            "png",
            "xp",
            "10",
            "11",
        ];
        let programs = ["mspaint", "mspaint", "jspaint", "kolourpaint", "reactos"];
        let actions = [
            Self::Open,
            Self::Paste,
            Self::Reload,
            Self::Type,
            Self::Type,
            Self::Straighten,
            Self::Cancel,
            Self::Press(random.choice(buttons).unwrap()),
            Self::Press(random.choice(buttons).unwrap()),
            Self::Steer(random.choice(steering).unwrap()),
            Self::Steer(random.choice(steering).unwrap()),
            Self::Choose(random.choice(options).unwrap()),
            Self::Choose(random.choice(options).unwrap()),
            Self::Choose(random.choice(programs).unwrap()),
        ];
        random.choice(actions).unwrap()
    }
}

/// The page, and what its visitor knows without looking at it.
struct Walk<'a> {
    desk: &'a Desk,
    page: Visit<'a>,
    fresh: Visit<'a>,
    random: fastrand::Rng,
    picture: &'static str,
    straight: Option<f64>,
    has_asked_for_a_crop: bool,
    has_asked_for_a_format: bool,
    /// For the message of a failure.
    history: String,
}

impl Walk<'_> {
    fn act(&mut self, action: Action) {
        let before = self.page.degrees();
        self.history += &format!(" {action:?}");
        let asked = match action {
            Action::Open | Action::Paste => {
                self.start_a_job(action);
                Some(30.0)
            }
            Action::Reload => {
                self.reload();
                Some(before)
            }
            Action::Type => {
                let degrees = self.random.choice([30.0, -7.5, 100.0, 1.5, 44.0]).unwrap();
                self.page.fill("#angle", &degrees.to_string());
                Some(degrees)
            }
            Action::Straighten => {
                self.page.straighten();
                self.straight.map(|straight| 90.0 * (before / 90.0).round() + straight)
            }
            Action::Cancel => {
                self.page.press(&[ESCAPE]);
                None
            }
            Action::Press(button) => {
                self.press(button);
                Some(before)
            }
            Action::Steer(button) => {
                self.press(button);
                None
            }
            Action::Choose(option) => {
                self.choose(option);
                Some(before)
            }
        };
        self.page.settle();
        if let Some(asked) = asked {
            assert!((self.page.degrees() - asked).abs() < 0.1, "{}: not {asked}°", self.history);
        }
        self.show_the_result();
    }

    fn press(&self, selector: &str) {
        self.page.eval(&format!("all('{selector}').find(part => part.offsetParent)?.click()"));
    }

    fn choose(&mut self, option: &str) {
        let is_a_format = ["jpg", "png"].contains(&option);
        if is_a_format && self.picture == "pages.tif" {
            return;
        }
        self.has_asked_for_a_format |= is_a_format;
        self.has_asked_for_a_crop |= ["same", "fit", "inner"].contains(&option);
        self.page.eval(&format!(
            "(option => option.matches(':disabled, :disabled *') || (option.selected = true, \
             option.closest('select').dispatchEvent(new Event('change'))))(all('option[value=\"{option}\"]')[0])"
        ));
    }

    /// A new picture gets what it would get on a fresh page, with the person's own settings.
    fn start_a_job(&mut self, action: Action) {
        (self.picture, self.straight) = self.random.choice(PICTURES).unwrap();
        self.history = format!("{action:?} {}", self.picture);
        self.has_asked_for_a_crop = false;
        self.has_asked_for_a_format = false;
        match action {
            Action::Paste => self.page.paste(self.picture),
            _ => self.page.open(self.picture),
        }

        let settings =
            ["app", "windows", "combine", "view"].map(|name| (name, self.page.value(name)));
        let given = settings.iter().filter(|(_, value)| !value.is_empty());
        let pairs: Vec<String> = given.map(|(name, value)| format!("{name}={value}")).collect();
        self.fresh.leave();
        self.fresh.go(&address(&pairs.join("&")));
        self.fresh.open(self.desk.path(self.picture).to_str().unwrap());
        assert_eq!(self.page.eval(ON_SCREEN), self.fresh.eval(ON_SCREEN), "{}", self.history);
    }

    /// The address alone gives the same steps, and with the picture it gives the same page.
    fn reload(&self) {
        let recipe = self.page.text("#recipe");
        let on_screen = self.page.eval(ON_SCREEN);
        self.page.reload();
        assert_eq!(self.page.text("#recipe"), recipe, "{}", self.history);
        self.page.open(self.picture);
        assert_eq!(self.page.eval(ON_SCREEN), on_screen, "{}", self.history);
        self.offer_other_plans();
    }

    fn offer_other_plans(&self) {
        self.page.eval("all('details').forEach(part => part.open = true)");
        self.page.fill("#pasted", "H10 V-20 H10");
        self.page.wait_for("all('#checked .recipe').length");
    }

    /// The preview may be at the last step that is ticked, or wait for a line to be drawn.
    fn show_the_result(&self) {
        if self.page.eval("all('#level')[0].ariaPressed") == "true" {
            self.press("#level");
            self.page.settle();
        }
        if self.page.eval("all('#caption')[0].hidden") == false {
            let ticked =
                self.page.eval("all('.steps input').findLastIndex(box => box.checked) + 1");
            assert_says(&self.page.text("#stage-name"), &[&format!("After step {ticked} of")]);
            self.press("#show-result");
            self.page.settle();
        }
    }

    fn recipe(&self) -> String {
        self.page.text("#recipe").replace("(no steps)", "")
    }

    /// The command's options for these controls.
    fn options(&self, names: &[&str]) -> String {
        let mut options = String::new();
        for &name in names {
            let is_for_another_program = name == "windows" && self.page.value("app") != "mspaint";
            match self.page.value(name).as_str() {
                "" => {}
                _ if is_for_another_program => {}
                "1" => options += &format!(" --{name}"),
                value => options += &format!(" --{name} {value}"),
            }
        }
        options
    }

    fn check_the_steps(&self) {
        let degrees = self.page.degrees();
        let checked =
            self.desk.json(&format!("check 'R0 {}'{}", self.recipe(), self.options(&["app"])));
        // Three whole skews may be over half a degree off.
        assert_near(checked["angle"].as_f64().unwrap(), degrees, 0.75);

        let is_chosen = self.page.eval("all('#chosen')[0].hidden") == false;
        if !is_chosen {
            let look = self.page.eval("store.chosen.look ? `--${store.chosen.look}` : ''");
            let setting = self.options(&["app", "windows", "selection", "combine"]);
            let options =
                format!("{degrees} --image {} {}{setting}", self.picture, look.as_str().unwrap());
            assert_eq!(self.recipe(), recommended(self.desk, &options), "{}", self.history);
        }
    }

    /// Unless a crop was asked for, the download has all of the picture.
    fn check_that_nothing_is_lost(&self) {
        let originals = self.desk.load_all(self.picture);
        let saved = self.desk.load_all("downloaded");
        let is_direct = self.page.value("view") == "direct";
        assert_eq!(saved.len(), if is_direct { originals.len() } else { 1 }, "{}", self.history);
        if self.has_asked_for_a_crop {
            return;
        }
        assert_has_room(saved[0].size(), originals[0].size(), self.page.degrees(), &self.history);

        let is_lossless =
            is_direct && self.page.value("look") == "skews-only" && !self.has_asked_for_a_format;
        if is_lossless {
            for (original, saved) in originals.iter().zip(&saved) {
                let kept = colour_counts(saved);
                let is_kept = colour_counts(original)
                    .iter()
                    .all(|(colour, count)| kept.get(colour) >= Some(count));
                assert!(is_kept, "{}", self.history);
            }
        }
    }

    fn check_against_the_command(&self, downloaded_as: &str) {
        let page = &self.page;
        let output = format!("expected.{}", downloaded_as.rsplit('.').next().unwrap());
        let background = page.eval("store.corners ? `--background '${store.corners}'` : ''");
        let finish =
            format!("{} {} -o {output}", self.options(&["frame"]), background.as_str().unwrap());
        let is_smooth = page.value("look") == "smooth";
        let is_direct = page.value("view") == "direct";
        // A part that is cut out is turned as a whole picture.
        let is_cut_out = page.text(".steps").contains("second window");
        let setting = self.options(if is_cut_out {
            &["app", "windows"]
        } else {
            &["app", "windows", "selection"]
        });
        let look = if is_smooth { "--smooth" } else { "" };
        let made = self.desk.json(&if is_direct {
            format!("rotate {} {} {look}{finish}", self.picture, page.degrees())
        } else {
            format!(
                "simulate {} --recipe '{}' {look}{setting}{finish}",
                self.picture,
                self.recipe() + " R0"
            )
        });
        assert_eq!(made["smooth"], is_smooth, "{}", self.history);
        assert_eq!(page.eval("all('#answer')[0].hidden"), is_direct, "{}", self.history);

        let downloaded = self.desk.load("downloaded");
        assert!(downloaded.pixels().eq(self.desk.load(&output).pixels()), "{}", self.history);
        let size = downloaded.size().to_string();
        assert_eq!(page.text("#result-size"), size.replace('x', " × ") + " px", "{}", self.history);
        if !is_direct && page.value("selection").is_empty() && page.degrees() != 0.0 {
            assert_eq!(size_by_the_steps(page), Some(size), "{}", self.history);
        }
    }
}

/// The size that the last step leaves, if it names one.
fn size_by_the_steps(page: &Visit) -> Option<String> {
    let step = page.text(".steps li:last-child");
    let (_, after) = step.rsplit_once("should be ")?;
    after.trim_start_matches("about ").split([' ', '.']).next().map(str::to_owned)
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and ImageMagick"]
fn after_any_actions_the_page_does_what_was_asked_and_loses_nothing() {
    let desk = desk_with_pictures();
    desk.succeed("rotate small-print.png -5 --smooth --background white -o other.png");
    desk.tool("convert scan.png other.png pages.tif");
    let other_desk = Desk::new();
    let mut walk = Walk {
        desk: &desk,
        page: Visit::new(&desk, "", &[]),
        fresh: Visit::new(&other_desk, "", &[]),
        random: fastrand::Rng::with_seed(300),
        picture: "",
        straight: None,
        has_asked_for_a_crop: false,
        has_asked_for_a_format: false,
        history: String::new(),
    };
    walk.act(Action::Open);
    walk.offer_other_plans();
    for _ in 0..140 {
        let action = Action::any(&mut walk.random);
        walk.act(action);
        walk.check_the_steps();
        let name = walk.page.download_any();
        walk.check_that_nothing_is_lost();
        walk.check_against_the_command(&name);
    }
    assert_eq!(walk.page.complaints(), json!([]));
}
