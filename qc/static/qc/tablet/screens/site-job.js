// The trusses of one job, to pick one that is installed.
import { h } from "../dom.js";
import { go, state } from "../state.js";
import { _, runTitle } from "../words.js";
import { button, twoLines } from "./parts.js";

export function siteJobScreen({ trusses }) {
  const card = ({ task, run }) =>
    button(twoLines(runTitle(run), _("%(count)s in the job", run)), () => go(task), { class: "run-card" });
  return h(
    "div.list-screen",
    { key: "site job" },
    state.connection !== "offline" &&
      trusses.length > 0 &&
      h("p.notice.success", {}, _("This job is on the tablet. Leave this page open, and it needs no Wi-Fi on site.")),
    trusses.length
      ? h("div.run-cards.marks", {}, trusses.map(card))
      : h("p.notice", {}, _("None of this job’s trusses has been released.")),
  );
}
