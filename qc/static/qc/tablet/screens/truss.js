// The truss: pick a joint, see how the inspection stands, and sign it.
import { h } from "../dom.js";
import { answer } from "../draft.js";
import { problems } from "../problems.js";
import { retakes } from "../retakes.js";
import { goWithin, redraw, state } from "../state.js";
import { _, VERDICTS } from "../words.js";
import { badge, button, cameraButton, choices, problemList, twoLines } from "./parts.js";
import { closingParts, purpose, signButton, verdictSoFar } from "./signing.js";
import { trussPicture } from "./truss-picture.js";

export function trussScreen() {
  const { pack, draft } = state;
  const judged = answer();
  const ranked = rankedJoints(judged);
  // A gable's studs would bury its other joints, so they have a view of their own.
  const studs = ranked.filter(({ kind, tooth_count }) => kind === "stud" && !tooth_count);
  const joints = state.showsStuds && studs.length ? studs : ranked.filter((joint) => !studs.includes(joint));
  const obstacles = problems();
  const isRead = Object.keys(draft.readings).length > 0;
  return h(
    "div.work.overview",
    { key: "truss" },
    h("div.stage", {}, state.stage.width > 0 && trussPicture(joints), studs.length > 0 && studSwitch(studs)),
    h("section.results", {}, h("div.joint-list", {}, joints.map(jointCard))),
    h(
      "section.panel",
      {},
      h(
        "div.controls",
        {},
        purpose(pack, isRead),
        pack.truss.plies > 1 &&
          h("p.notice", {}, _("%(plies)s plies. Inspect one ply, before they are fastened together.", pack.truss)),
        toothCounts(ranked, isRead),
        problemList(obstacles),
        isRead
          ? verdictSoFar(judged)
          : !pack.reinspects && h("p.notice", {}, _("Tap a joint to begin. The most stressed come first.")),
        unconfirmed().map((joint) =>
          h(
            "p.notice.warning",
            {},
            _("A plate at %(joint)s was moved but not confirmed, so its position will not be recorded.", { joint }),
          ),
        ),
        button(twoLines(_("Whole truss"), _("Dimensions, lumber and moisture")), () => goWithin({ view: "truss" })),
        closingParts(isRead, _("Other runs")),
      ),
      h("div.next", {}, cameraButton(), signButton(judged, isRead, obstacles)),
    ),
  );
}

/** Once anything is read, the verdict says what is still to count. */
function toothCounts(joints, isRead) {
  const names = joints.flatMap(({ id, tooth_count }) => (tooth_count ? [id] : [])).join(", ");
  const text = _("The drawing asks for a tooth count at %(names)s. No inspection passes without it.", { names });
  return names.length > 0 && !isRead && h("p.notice.warning", {}, text);
}

function studSwitch(studs) {
  const views = [
    [false, _("Joints")],
    [true, _("Studs (%(count)s)", { count: studs.length })],
  ];
  return choices(_("Plates shown"), views, Boolean(state.showsStuds), (chosen) => {
    state.showsStuds = chosen;
    redraw();
  });
}

const unconfirmed = () => [...new Set(Object.keys(state.draft.seats).map((key) => key.split("/")[0]))];

/** What failed last time comes first, then what must be counted, and then the most stressed. */
function rankedJoints(judged) {
  const { truss, reinspects, suggest_from: threshold } = state.pack;
  const failed = retakes().map(({ joint }) => joint);
  const urgency = ({ id, tooth_count }) => 2 * failed.includes(id) + Boolean(tooth_count);
  const ranked = truss.joints.toSorted((a, b) => urgency(b) - urgency(a) || b.jsi - a.jsi);
  return ranked.map((joint, rank) => {
    const verdict = judged.joints.find((each) => each.joint === joint.id)?.verdict;
    const suggested = reinspects ? failed.includes(joint.id) : rank === 0 || joint.jsi >= threshold;
    const advice = suggested ? (reinspects ? _("Re-inspect") : _("Suggested")) : null;
    const word = VERDICTS[verdict] ?? (joint.tooth_count ? _("Count teeth") : advice);
    return {
      ...joint,
      word,
      status: verdict ?? (suggested || joint.tooth_count ? "suggested" : null),
      label: [_("Joint %(id)s", joint), word].filter(Boolean).join(", "),
    };
  });
}

function jointCard({ id, name, plate, jsi, status, word }) {
  const content = [
    twoLines(`${id} ${name}`, _("%(size)s · JSI %(jsi)s", { size: plate.size, jsi: jsi.toFixed(2) })),
    word && badge(status, word),
  ];
  return button(content, () => goWithin({ joint: id }), { class: "joint-card" });
}
