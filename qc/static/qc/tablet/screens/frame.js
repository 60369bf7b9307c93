// The bar across the top, and the choice of the screen under it.
import { h } from "../dom.js";
import { isRefused, waitingCount } from "../outbox.js";
import { keptSite } from "../packs.js";
import { go, goWithin, hasTask, redraw, state, tell } from "../state.js";
import { _, CHECKS, runDetails, runOf, runTitle } from "../words.js";
import { homeScreen } from "./home.js";
import { jointScreen } from "./joint.js";
import { button, choices } from "./parts.js";
import { outboxScreen, receiptScreen } from "./sent.js";
import { siteJobScreen } from "./site-job.js";
import { siteSpotScreen } from "./site-spot.js";
import { siteTrussScreen } from "./site-truss.js";
import { trussScreen } from "./truss.js";
import { wholeTrussScreen } from "./whole-truss.js";

export function frame() {
  const { title, detail, back, body } = screen();
  const signIn = `${document.body.dataset.signIn}?next=${encodeURIComponent(location.pathname + location.search)}`;
  return [
    h(
      "header.bar",
      {},
      back && button(`‹ ${back[0]}`, back[1]),
      h("div.grow.heading", {}, h("h1", {}, title), detail && h("small", {}, detail)),
      state.draft &&
        choices(
          _("Gauges"),
          [
            [false, _("mm")],
            [true, _("in")],
          ],
          state.inches,
          chooseGauges,
        ),
      outboxButton(),
    ),
    state.connection === "signed-out" &&
      h(
        "p.notice.warning.row",
        { role: "alert" },
        h(
          "span.grow",
          {},
          _("Your sign-in has expired. Carry on: everything is kept on this tablet until you sign in again."),
        ),
        h("a.button", { href: signIn }, _("Sign in")),
      ),
    state.notice &&
      h(
        "p.notice.error.row",
        { role: "alert" },
        h("span.grow", {}, state.notice),
        button(_("Close"), () => tell(null)),
      ),
    body,
  ];
}

function screen() {
  const { place, pack, draft, today } = state;
  const toRuns = [_("Runs"), () => go({})];
  const toTruss = [_("Truss"), () => goWithin()];
  const receipt = state.outbox.find(({ id }) => id === place.signed);
  const message = (text) => h("div.list-screen", { key: "message" }, h("p.notice", { role: "status" }, text));
  if (receipt) return { title: _("Signed"), back: toRuns, body: receiptScreen(receipt) };
  if (place.view === "outbox")
    return { title: _("Signed on this tablet"), back: [_("Back"), () => history.back()], body: outboxScreen() };
  if (!today)
    return {
      title: _("Inspect"),
      body: message(state.connection === "online" ? _("Loading…") : _("The server cannot be reached yet.")),
    };
  const job = keptSite(place.job);
  if (job) return { title: job.name, detail: job.address || _("On site"), back: toRuns, body: siteJobScreen(job) };
  if (!hasTask(place) && !place.job) return { title: _("Inspect"), detail: today.date, body: homeScreen() };
  if (!draft) return { title: _("Inspect"), back: toRuns, body: message(state.packProblem ?? _("Loading…")) };
  if (place.site) {
    const spot = pack.truss.spots.find(({ check, name }) => check === place.check && name === place.at);
    const title = runTitle(pack.run);
    if (spot)
      return { title: `${CHECKS[spot.check]}: ${spot.name}`, detail: title, back: toTruss, body: siteSpotScreen(spot) };
    const toJob = [_("Job"), () => go({ job: pack.job })];
    return { title, detail: runDetails(runOf(draft)), back: toJob, body: siteTrussScreen() };
  }
  const joint = pack.truss.joints.find(({ id }) => id === place.joint);
  if (joint)
    return {
      title: `${joint.id} ${joint.name} · ${joint.plate.size}`,
      detail: runTitle(pack.run),
      back: toTruss,
      body: jointScreen(joint),
    };
  if (place.view === "truss")
    return { title: _("Whole truss"), detail: runTitle(pack.run), back: toTruss, body: wholeTrussScreen() };
  return { title: runTitle(pack.run), detail: runDetails(pack.run), back: toRuns, body: trussScreen() };
}

function chooseGauges(inches) {
  state.inches = inches;
  localStorage.setItem(`kingpost-gauges-${state.today.user.id}`, inches ? "in" : "mm");
  redraw();
}

function outboxButton() {
  const count = waitingCount();
  const refused = state.outbox.some(isRefused);
  const offline = state.connection === "offline";
  const words = [
    offline && _("Offline"),
    refused && _("Refused"),
    count ? _("%(count)s waiting", { count }) : !offline && _("All sent"),
  ];
  const open = () => state.place.view !== "outbox" && go({ view: "outbox" });
  return button(words.filter(Boolean).join(" · "), open, {
    id: "outbox",
    class: refused ? "refused" : count || offline ? "waiting" : null,
    "aria-live": "polite",
  });
}
