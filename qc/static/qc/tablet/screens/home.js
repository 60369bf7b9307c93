// Today's runs, the re-inspections that are due, and drafts to carry on with.
import { h } from "../dom.js";
import { isMine } from "../outbox.js";
import { forgetToday, keptSite } from "../packs.js";
import { csrfToken } from "../server.js";
import { go, state } from "../state.js";
import { _, runDetails, runOf, runTitle } from "../words.js";
import { badge, button, twoLines } from "./parts.js";

const card = (run, task, badges) =>
  button([twoLines(runTitle(run), runDetails(run)), h("span.badges", {}, badges)], () => go(task), {
    class: "run-card",
  });
const group = (title, cards) =>
  cards.length > 0 && h("section.stack", {}, h("h2", {}, title), h("div.run-cards", {}, cards));

/** Those that shipped lately, and any other that was opened on this tablet. */
function siteJobs() {
  const listed = state.today.sites ?? [];
  return [...listed, ...state.sites.filter(({ id }) => !listed.some((job) => job.id === id))];
}

const siteCard = ({ id, name, address }) =>
  button(
    [
      twoLines(name, address),
      h("span.badges", {}, h("small", {}, keptSite(id) ? _("Ready offline") : _("Not fetched"))),
    ],
    () => go({ job: id }),
    { class: "run-card" },
  );

// Or the next person could sign under this name with no Wi-Fi.
async function leave(event) {
  event.preventDefault();
  await forgetToday();
  event.target.submit();
}

export function homeScreen() {
  const { runs, reinspections, user } = state.today;
  const { signOut, office, floor } = document.body.dataset;
  const drafts = state.drafts.filter(
    (draft) => isMine(draft) && (Object.keys(draft.readings).length || draft.photos.length),
  );
  const runCard = ({ run, task }) =>
    card(run, task, [
      run.on_hold && badge("fail", _("On hold")),
      h("small", {}, _("%(count)s built, %(inspections)s inspected", run)),
    ]);
  return h(
    "div.list-screen",
    { key: "home" },
    group(
      _("Re-inspections due"),
      reinspections.map(({ run, task, decision }) => card(run, task, badge("suggested", decision))),
    ),
    group(
      _("Not signed yet"),
      drafts.map((draft) => card(runOf(draft), draft.task, badge("incomplete", _("Draft")))),
    ),
    group(_("Today’s runs"), runs.map(runCard)),
    group(_("On site"), siteJobs().map(siteCard)),
    h(
      "p.notice",
      {},
      !runs.length && _("No run has been started today."),
      " ",
      _("For any other truss, point the tablet’s camera at the code on its shop drawing or its tag."),
    ),
    h(
      "form.row",
      { method: "post", action: signOut, onsubmit: leave },
      h("input", { type: "hidden", name: "csrfmiddlewaretoken", value: csrfToken() }),
      h("span.grow.muted", {}, _("Signed in as %(name)s", user)),
      h("a.button", { href: floor }, _("Cut, built, shipped")),
      h("a.button.quiet", { href: office }, _("Jobs")),
      h("button.button.quiet", { disabled: state.connection === "offline" }, _("Sign out")),
    ),
  );
}
