// An installed truss: say which it is, see how its readings stand, and sign.
import { h } from "../dom.js";
import { answer, change } from "../draft.js";
import { problems } from "../problems.js";
import { allSpots, isOnRound, nextSpot, placeOfSpot, readingAt } from "../spots.js";
import { goWithin, state } from "../state.js";
import { _, CHECKS, tagName } from "../words.js";
import { bigButton, button, cameraButton, problemList, toggle, twoLines } from "./parts.js";
import { closingParts, purpose, signButton, verdictSoFar } from "./signing.js";
import { elevation, spotCard } from "./site-parts.js";

const MOST_TAGS = 60;

export function siteTrussScreen() {
  const { pack, draft } = state;
  const judged = answer();
  const isRead = Object.keys(draft.readings).length > 0;
  const listed = allSpots().filter((spot) => isOnRound(spot) || readingAt(spot) !== undefined);
  const obstacles = problems();
  const next = nextSpot();
  const shorter = allSpots().find(({ part }) => ["panel", "web"].includes(part));
  const start = () =>
    bigButton(isRead ? _("Carry on") : _("Measure"), `${CHECKS[next.check]}: ${next.name}`, () =>
      goWithin(placeOfSpot(next)),
    );
  const unnamed = !pack.reinspects && !draft.location.trim() && _("Say which truss it is");
  return h(
    "div.work.overview.on-site",
    { key: "site truss" },
    h("div.stage", {}, state.stage.width > 0 && h("svg", {}, elevation(state.stage, listed))),
    h(
      "section.results",
      {},
      h(
        "div.joint-list",
        {},
        listed.map((spot) => spotCard(spot, `${CHECKS[spot.check]}: ${spot.name}`)),
      ),
    ),
    h(
      "section.panel",
      {},
      h(
        "div.controls",
        {},
        purpose(pack, isRead),
        problemList(obstacles),
        isRead
          ? verdictSoFar(judged)
          : h("p.notice", {}, _("These limits apply only once the truss is set and braced.")),
        !pack.reinspects && whichTruss(),
        shorter &&
          button(twoLines(_("Panels and webs"), _("Sight along them, and measure any that looks bowed")), () =>
            goWithin(placeOfSpot(shorter)),
          ),
        closingParts(isRead, _("Inspect in the plant instead")),
      ),
      h("div.next", {}, cameraButton(), next && start(), isRead && signButton(judged, isRead, obstacles, unnamed)),
    ),
  );
}

function whichTruss() {
  const { pack, draft, outbox } = state;
  const signedHere = outbox.filter((entry) => entry.draft.task.site === draft.task.site && !entry.refusal);
  const done = new Set([...pack.inspected, ...signedHere.map((entry) => entry.draft.location)]);
  const set = (location) => change(() => (draft.location = location));
  const tag = (_blank, index) => {
    const name = tagName(index + 1, pack.run.count);
    return toggle(String(index + 1), draft.location === name, () => set(name), {
      "aria-label": done.has(name) ? _("%(name)s, inspected before", { name }) : name,
      class: done.has(name) ? "done" : null,
    });
  };
  return h(
    "div.which",
    {},
    h("b", {}, _("Which truss? Tap the number on its tag.")),
    h("div.tags", {}, Array.from({ length: Math.min(pack.run.count, MOST_TAGS) }, tag)),
    h("input", {
      "aria-label": _("Which truss"),
      placeholder: _("Or say where: 3rd from the north gable"),
      maxlength: 80,
      autocomplete: "off",
      value: draft.location,
      oninput: ({ target }) => set(target.value),
    }),
  );
}
