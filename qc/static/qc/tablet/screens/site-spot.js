// One measurement of an installed truss: where, how, its limit, and a tap for the reading.
import { h } from "../dom.js";
import { answer, change } from "../draft.js";
import { feetInchesSixteenths, INCH, inUnits, measured, spoken, written } from "../rules/lengths.js";
import { allSpots, isOnRound, limitAt, nextSpot, placeOfSpot, readingAt, verdictAt } from "../spots.js";
import { goWithin, state } from "../state.js";
import { _, CHECKS } from "../words.js";
import {
  badge,
  bigButton,
  cameraButton,
  choices,
  findingList,
  photoStrip,
  steadily,
  toggle,
  whoJudged,
} from "./parts.js";
import { elevation, spotCard } from "./site-parts.js";
import { sketch, SKETCH } from "./site-sketches.js";
import { lengthScale, stepper } from "./steppers.js";

const GAUGES = 12;
const HOW = {
  bow: _("Pull a string along the side of the marked length. Measure the widest gap to it."),
  plumb: _("Hang a plumb line from the top chord at the mark. Measure how far the bottom chord is off it."),
  position: _("Along the bearing, measure how far the truss or its hanger is from its place on the plan."),
  bearing_gap: _("Measure from the inside of the bearing to the first web."),
};

const tape = (mm) => (state.inches ? feetInchesSixteenths(mm) : `${Math.round(mm)} mm`);
const idOf = ({ check, name }) => `${check}/${name}`;
const firstOf = (check) => allSpots().find((spot) => spot.check === check && isOnRound(spot));

export function siteSpotScreen(spot) {
  const others = allSpots().filter(({ check }) => check === spot.check);
  const checks = Object.entries(CHECKS).filter(([check]) => firstOf(check));
  const next = nextSpot(spot);
  const moveOn = () => goWithin(next ? placeOfSpot(next) : {});
  return h(
    "div.work.on-site.measuring",
    { key: "site spot" },
    h("div.stage", {}, state.stage.width > 0 && pictures(spot, others)),
    h(
      "section.results",
      {},
      h(
        "div.joint-list",
        {},
        others.map((each) => spotCard(each, each.name, each === spot)),
      ),
    ),
    h(
      "section.panel",
      {},
      h(
        "div.tabs",
        {},
        choices(_("What to measure"), checks, spot.check, (check) => goWithin(placeOfSpot(firstOf(check)))),
      ),
      h(
        "div.controls",
        {},
        h("p", {}, HOW[spot.check], " ", h("small", {}, _("Between two figures, tap the higher or type yours."))),
        gauges(spot, moveOn),
        typed(spot),
        outcome(spot),
        photoStrip(spot.name),
      ),
      h(
        "div.next",
        {},
        cameraButton(spot.name),
        bigButton(
          next ? (readingAt(spot) === undefined ? _("Skip") : _("Next")) : _("Done"),
          next ? `${CHECKS[next.check]}: ${next.name}` : _("Back to the truss"),
          moveOn,
          { class: readingAt(spot) === undefined ? "big" : "primary big" },
        ),
      ),
    ),
  );
}

function pictures(spot, others) {
  const { width, height } = state.stage;
  const scale = Math.min(1.35, (0.48 * height) / SKETCH.height, width / SKETCH.width);
  const room = { width, height: height - scale * SKETCH.height };
  const place = `translate(${(width - scale * SKETCH.width) / 2} ${room.height}) scale(${scale})`;
  return h(
    "svg",
    {},
    elevation(room, others, spot),
    h("path.divider", { d: `M0 ${room.height}h${width}` }),
    h("g.sketch", { transform: place }, sketch(spot.check, tape(spot.basis ?? state.pack.truss.spacing))),
  );
}

function record(draft, { check, name }, value) {
  ((draft.readings.site ??= {})[check] ??= {})[name] = value;
}

/** Even steps that reach just past the limit. */
function gauges(spot, moveOn) {
  const limit = inUnits(spot.limit, state.inches).mm;
  const steps = state.inches ? [INCH / 16, INCH / 8, INCH / 4] : [1, 2, 3, 4, 5];
  const step = steps.find((each) => limit < each * (GAUGES - 1)) ?? steps.at(-1);
  const reading = readingAt(spot);
  const gauge = (_blank, index) => {
    const measure = { mm: index * step, inInches: state.inches };
    const isOver = measure.mm > limit + 1e-6;
    const choose = () => {
      change((draft) => {
        delete draft.mistyped[idOf(spot)];
        record(draft, spot, written(measure));
      });
      // One that fails stays on the screen, to be checked and photographed.
      if (!isOver && reading === undefined && isOnRound(spot)) moveOn();
    };
    const isChosen = reading !== undefined && Math.abs(measured(reading).mm - measure.mm) < 1e-4;
    return toggle(spoken(measure).replace(/ (mm|in)$/, ""), isChosen, null, {
      ...steadily(choose),
      "aria-label": spoken(measure),
      class: isOver ? "alarm over" : null,
    });
  };
  const label = state.inches ? _("Inches") : _("Millimetres");
  return h("div.gauges", { role: "group", "aria-label": label }, Array.from({ length: GAUGES }, gauge));
}

function typed(spot) {
  const scale = lengthScale(0, 1000, { mm: 1, inches: 1 / 16 });
  return stepper({
    id: idOf(spot),
    label: CHECKS[spot.check],
    hint: _("%(limit)s at most", { limit: limitAt(spot) }),
    place: placeOfSpot(spot),
    scale,
    value: readingAt(spot),
    from: scale.nearest(0),
    set: (draft, value) => record(draft, spot, value),
  });
}

function outcome(spot) {
  const judged = answer();
  const verdict = verdictAt(spot);
  // Each failed reading is one finding, and they come in the same order.
  const failed = judged.site.filter((row) => row.verdict === "fail");
  const own = judged.findings[failed.findIndex(({ check, at }) => check === spot.check && at === spot.name)];
  return h(
    "div.verdict",
    { role: "status" },
    verdict && [
      h("div.row", {}, badge(verdict), h("small", {}, whoJudged(judged))),
      findingList(own ? [own] : []),
    ],
  );
}
