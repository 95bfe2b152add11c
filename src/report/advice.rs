//! The planner's findings in words. Nothing here compares plans or suggests an option by itself.

use super::audience::Audience;
use super::words::{self, amount, count};
use super::{errors, looks};
use crate::apps::Windows;
use crate::error::Remedy;
use crate::limits::pixel_count;
use crate::planner::{Finding, Method, Plan, Plans, Reason, Request};
use crate::simulation::Extent;
use crate::straighten::Edges;

const EXACT: &str = "No skew is needed: this is exact, and keeps every pixel sharp.";
const SOFT: &str =
    "Your picture has soft edges, like text or a photograph, so it gets a smooth recipe.";
const THIN_LINES: &str = "Your picture is drawn in thin lines, which skews alone would break into dots, so it gets a smooth recipe.";
const HARD: &str = "Your picture has hard edges, so it gets a recipe that does not blend them.";

/// The parts of a report that a finding can go in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    /// What becomes of the picture.
    Outcome,
    /// Why the picture comes out otherwise than its owner would expect.
    Surprise,
    /// Why it gets the look that it does, where that is no surprise.
    Look,
    OtherLook,
    /// How to get a better plan.
    Remedy,
    Warning,
}

/// What there is to say of a recommendation, to one audience.
#[derive(Clone, Copy)]
pub(super) struct Advice<'a> {
    plans: &'a Plans,
    request: &'a Request,
    plan: &'a Plan,
    audience: Audience,
}

impl<'a> Advice<'a> {
    pub fn new(plans: &'a Plans, audience: Audience) -> Self {
        Self { plans, request: plans.request(), plan: plans.recommended(), audience }
    }

    /// The sentences on any of `topics`, in the order of the findings.
    pub fn on(self, topics: &[Topic]) -> Vec<String> {
        let mut sentences = Vec::new();
        for finding in self.plans.findings() {
            for (topic, words) in self.word(finding) {
                if topics.contains(&topic) {
                    sentences.push(words);
                }
            }
        }
        sentences
    }

    /// What the reader should know of the result before following the steps.
    pub fn outcome(self) -> String {
        let plan = self.plan;
        if self.plans.reason() == Reason::Given {
            return looks::judgement(plan);
        }
        let found = self.on(&[Topic::Outcome]).join(" ");
        if !found.is_empty() || plan.is_idle() {
            return found;
        }

        let mut words = format!("It {}.", looks::promise(plan));
        if !plan.is_true() {
            words += &format!(" A corner lands {} px from its place.", amount(plan.corners_off()));
        }
        words
    }

    /// Why one look is recommended and not the other, where that needs saying.
    pub fn look(self) -> Option<String> {
        let sentences = self.on(&[Topic::Surprise, Topic::Look]);
        if sentences.is_empty() { None } else { Some(sentences.join(" ")) }
    }

    /// How to do better, and the caveats of the options that led to the plan.
    pub fn notes(self) -> Vec<String> {
        let mut notes = self.on(&[Topic::Remedy]);
        notes.extend(shared_dialogs(self.request, self.plan));
        notes
    }

    /// The sentences for one finding, each with its topic.
    fn word(self, finding: &Finding) -> Vec<(Topic, String)> {
        let Self { request, plan, .. } = self;
        let one = |topic, words: &str| vec![(topic, words.to_owned())];
        let any = |topic, words: Option<String>| match words {
            Some(words) => vec![(topic, words)],
            None => Vec::new(),
        };
        match *finding {
            Finding::Exact => one(Topic::Outcome, EXACT),
            Finding::TooSlight => one(Topic::Outcome, &self.too_slight()),
            Finding::NoTurn(ref changes) => vec![
                (Topic::Outcome, "It is no real turn by this angle.".to_owned()),
                (Topic::Warning, self.no_turn(changes)),
            ],
            Finding::Flawed(ref changes) => {
                let better = if plan.is_true() { "cleaner" } else { "closer" };
                let remedy = self.options(changes);
                any(Topic::Remedy, remedy.map(|remedy| format!("For a {better} recipe, {remedy}.")))
            }
            // Only the command can follow it, and puts it apart.
            Finding::Geared(_) => Vec::new(),
            Finding::Better => any(Topic::Remedy, self.better()),
            // The verdict of a comparison words it.
            Finding::PlanRecommends(_) => Vec::new(),

            Finding::SoftEdges => one(Topic::Look, SOFT),
            Finding::ThinLines => one(Topic::Look, THIN_LINES),
            Finding::HardEdges => one(Topic::Look, HARD),
            Finding::SkewsFail => vec![self.skews_fail()],
            Finding::NothingBlends => one(
                if request.smooth { Topic::Surprise } else { Topic::Look },
                &format!("{} resizes without blending, so nothing comes out smooth.", request.app),
            ),
            Finding::NoSmoothFits { canvas } => {
                one(Topic::Surprise, &self.no_smooth("smooth recipe for this angle", canvas))
            }
            Finding::SmoothGainsLittle { canvas } => {
                one(Topic::Surprise, &self.no_smooth("clearly better smooth recipe", canvas))
            }
            Finding::NoRoomToEnlarge { canvas } => {
                let canvas = pixel_count(canvas as f64);
                let words = format!(
                    "Enlarged to 400%, the skews that you asked for would take over {canvas} of canvas, so this is the usual smooth recipe."
                );
                one(Topic::Surprise, &words)
            }
            Finding::OtherLook => any(Topic::OtherLook, self.other_look()),

            Finding::MethodStops { shears } => {
                let most = count(shears, "skew");
                one(Topic::Warning, &format!("the {} method uses at most {most}", request.method))
            }
            Finding::LargeCanvas => one(Topic::Warning, &self.large_canvas()),
        }
    }

    /// `changes` as options to type. Only the command has any.
    fn options(self, changes: &[Remedy]) -> Option<String> {
        if self.audience != Audience::Command || changes.is_empty() {
            return None;
        }
        Some(errors::as_options(changes))
    }

    fn too_slight(self) -> String {
        let plan = self.plan;
        let rest = plan.target.reduce().1;
        format!(
            "{} of {} is too small to be worth a step: at {}, even the corners would move only {} px. Without Paint, {} makes it.",
            if rest == plan.target { "A turn" } else { "The remaining turn" },
            words::turn(rest),
            plan.size,
            amount(plan.corners_off()),
            self.audience.direct_turn(),
        )
    }

    fn no_turn(self, changes: &[Remedy]) -> String {
        let plan = self.plan;
        let kind = if self.request.method == Method::Best { "clean recipe" } else { "recipe" };
        let mut words = format!("no {kind} was found that turns by {}.", plan.target);
        if !plan.is_idle() && plan.own_turn().is_a_turn {
            words += &format!(" This one turns {}.", looks::turn(plan));
        }
        if let Some(remedy) = self.options(changes) {
            words += &format!(" To get one, {remedy}.");
        }
        words
    }

    fn better(self) -> Option<String> {
        let other = self.plans.alternative()?;
        let gain = match &looks::flaws(self.plan)[..] {
            [] => "takes fewer steps".to_owned(),
            flaws => format!("is not {}", flaws.join(" or ")),
        };
        let recipe = words::unbroken(other.procedure.recipe());
        Some(format!("Better for this angle is {recipe}, which {gain}."))
    }

    fn skews_fail(self) -> (Topic, String) {
        let cause = "No skews listed are both clean and on the angle";
        match (self.plan.procedure.is_smooth(), self.request.edges) {
            (true, Some(Edges::Hard)) => {
                let direct = self.audience.direct_turn();
                let words = format!("{cause}, so sharp edges get blurred; {direct} keeps them.");
                (Topic::Surprise, words)
            }
            (true, _) => (Topic::Look, format!("{cause}, so the picture is resized as well.")),
            (false, _) => (Topic::Look, format!("{cause}, so each is done while stretched.")),
        }
    }

    fn no_smooth(self, kind: &str, canvas: u64) -> String {
        let mut limits = format!("{} of canvas", pixel_count(canvas as f64));
        if self.request.has_less_growth() {
            limits += &format!(" and a growth of {}", self.request.max_growth);
        }
        format!("No {kind} was found within {limits}.")
    }

    fn other_look(self) -> Option<String> {
        let request = self.request;
        let other = self.plans.alternative()?;
        let (subject, [flag, button], rival) = if other.procedure.is_smooth() {
            let rival = request.skews_only.then_some("--skews-only");
            ("For text and photographs", ["--smooth", "“Smooth”"], rival)
        } else {
            let rival = request.smooth.then_some("--smooth");
            ("Without blending", ["--skews-only", "“Keep every pixel”"], rival)
        };
        let way = match (self.audience, rival) {
            (Audience::Command, Some(rival)) => format!("{flag} in place of {rival} gives"),
            (Audience::Command, None) => format!("{flag} gives"),
            (Audience::Page, _) => format!("{button} gives"),
            (Audience::Guide, _) => "there is".to_owned(),
        };
        let aside = match other.procedure.extent() {
            _ if !other.is_true() => ", which is askew",
            Extent::CutOut => ", in a second window",
            Extent::Whole | Extent::Selection => "",
        };
        Some(format!("{subject}, {way} {}{aside}.", words::unbroken(other.procedure.recipe())))
    }

    fn large_canvas(self) -> String {
        let growth = match self.plan.largest_canvas() {
            Some(size) => format!("to {size} ({})", pixel_count(size.area() as f64)),
            None => "past 1 Gpx, which is too large to preview".to_owned(),
        };
        let app = self.request.app;
        let is_past = |most: u64| self.plan.largest_canvas().is_none_or(|size| size.area() > most);
        let risk = match app.definition().most_pixels {
            Some(most) if is_past(most) => {
                format!("{app} goes blank past {}, so", pixel_count(most as f64))
            }
            _ => format!("{app} may run out of memory on so large a canvas; if it does,"),
        };
        format!("the canvas grows {growth}. {risk} shrink the picture first.")
    }
}

/// What to know of values that share a dialog, or that were to.
fn shared_dialogs(request: &Request, plan: &Plan) -> Option<String> {
    let Request { app, combine, windows, method, .. } = *request;
    let shares = plan.procedure.recipe().shares_a_dialog();
    if app.comes_with_windows() && shares && windows.is_none() {
        Some("Values that share a dialog rely on the order resize, horizontal, vertical. That is unconfirmed for Windows 11.".to_owned())
    } else if windows == Some(Windows::Eleven) && (combine || method == Method::Stretch) {
        Some("The order within one dialog is unconfirmed for Windows 11, so each operation gets a dialog of its own.".to_owned())
    } else if app.definition().skews_at_once && combine && !shares {
        Some(format!(
            "{app} applies two skews in one dialog at once and not in turn, so they are kept apart."
        ))
    } else {
        None
    }
}
