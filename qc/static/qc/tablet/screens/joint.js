// One joint in three steps: the front, the back and the gaps. The big button confirms a step and moves on.
import { h } from "../dom.js";
import {
  answer,
  change,
  clearJoint,
  confirmFace,
  faceKey,
  faceRead,
  isConfirmed,
  jointIn,
  jointRead,
  shownPlate,
  shownSeat,
} from "../draft.js";
import { problems } from "../problems.js";
import { stillToRead } from "../retakes.js";
import { asBuilt } from "../rules/as-built.js";
import { judgeJoint, SIDES } from "../rules/joints.js";
import { rounded, written } from "../rules/lengths.js";
import { marked } from "../rules/teeth.js";
import { goWithin, redraw, state } from "../state.js";
import { _, FACES } from "../words.js";
import { jointPicture, seatShown } from "./joint-picture.js";
import { blockOf, gapNames, gapsTool, hasBlock, isOnMark, plateTool, positionTool, teethTool } from "./joint-tools.js";
import {
  badge,
  bigButton,
  button,
  cameraButton,
  choices,
  findingList,
  photoStrip,
  problemList,
  toggle,
  whoJudged,
} from "./parts.js";

const TOOLS = {
  position: [_("Position"), positionTool],
  teeth: [_("Teeth"), teethTool],
  plate: [_("Plate"), plateTool],
};

/** Opens at the place asked for, or at the first step that is still to do. */
export function openJoint(joint, { step, tool, piece }) {
  const pieces = joint.contacts.map((contact) => contact.piece);
  const toDo = SIDES.find((side) => !isConfirmed(faceRead(joint.id, side)));
  state.joint = {
    step: [...SIDES, "gaps"].includes(step) ? step : (toDo ?? (gapsRead(joint) ? "front" : "gaps")),
    tool: Object.hasOwn(TOOLS, tool) ? tool : "position",
    piece: pieces.includes(piece) ? piece : pieces[0],
  };
}

function show(view) {
  Object.assign(state.joint, { pan: null, ...view });
  redraw();
}

const isRead = (joint) => (name) => jointRead(joint.id)?.[name] !== undefined;
const owesBlock = (joint) => hasBlock(joint) && !isRead(joint)("missing_block");
const gapsRead = (joint) => gapNames(joint).every(isRead(joint)) && !owesBlock(joint);

function faceName({ wide_face }, side) {
  if (wide_face) return side === "back" ? _("Back: the chord’s underside") : _("Front: the chord’s top face");
  return side === "back" ? _("Back face, as you see it") : _("Front face");
}

export function jointScreen(joint) {
  const { step } = state.joint;
  const side = step === "gaps" ? "back" : step;
  const missing = faceRead(joint.id, side).missing;
  const tool = step === "gaps" ? null : missing ? "plate" : state.joint.tool;
  const judged = judgedAsShown(joint, side);
  const tick = (label, done) => (done ? `✓ ${label}` : label);
  const steps = [
    ...SIDES.map((each) => [each, tick(FACES[each], isConfirmed(faceRead(joint.id, each)))]),
    ["gaps", tick(_("Gaps"), gapsRead(joint))],
  ];
  return h(
    "div.work",
    { key: `joint ${joint.id}`, class: tool === "teeth" && "counting" },
    h(
      "div.stage",
      {},
      state.stage.width > 0 && jointPicture(joint, side, tool),
      h("p.face-name", {}, faceName(joint, side)),
    ),
    h("p.legend", {}, legend(joint, tool)),
    h(
      "section.results",
      {},
      h(
        "div.members",
        {},
        judged.members.map((member) => memberCard(joint, member, side, tool)),
      ),
      verdictOf(joint, judged),
    ),
    h(
      "section.panel",
      {},
      h(
        "div.tabs",
        {},
        choices(_("Step"), steps, step, (chosen) => show({ step: chosen })),
        tool &&
          !missing &&
          choices(
            _("Tool"),
            Object.entries(TOOLS).map(([name, [label]]) => [name, label]),
            tool,
            (chosen) => show({ tool: chosen }),
          ),
      ),
      h(
        "div.controls",
        { key: `${step} ${tool}` },
        tool ? TOOLS[tool][1](joint, side) : gapsTool(joint),
        tool !== "teeth" && !judged.untouched && h("div.row", {}, clearButton(joint)),
        photoStrip(joint.id),
      ),
      h("div.next", {}, cameraButton(joint.id, tool ? side : undefined), nextButton(joint, step, judged)),
    ),
  );
}

/** A plate that has been moved is judged where it is shown, though it is no reading until it is confirmed. */
function judgedAsShown(joint, side) {
  const reading = jointRead(joint.id) ?? { joint: joint.id };
  const moved = state.draft.seats[faceKey(joint.id, side)];
  if (moved && !reading[side]?.missing) {
    return {
      ...judgeJoint(state.pack.truss, { ...reading, [side]: { ...reading[side], ...moved } }),
      source: _("If you confirm this position"),
    };
  }
  const whole = answer();
  const judged = whole.joints.find((each) => each.joint === joint.id);
  return judged
    ? { ...judged, source: whoJudged(whole) }
    : { ...judgeJoint(state.pack.truss, reading), untouched: true };
}

function clearButton({ id }) {
  const clear = () => {
    if (!confirm(_("Clear every reading of %(id)s?", { id }))) return;
    change((draft) => clearJoint(draft, id));
    show({ step: "front", tool: "position" });
  };
  return button(_("Clear this joint"), clear, { class: "quiet danger" });
}

function legend(joint, tool) {
  const key = (kind, label) => h("span.key", { class: kind }, label);
  return [
    tool === "teeth" && h("span", {}, _("Tap a bad tooth. Drag to look around.")),
    tool === "position" && key("tolerance", _("The centre holds anywhere in here")),
    key("holding", _("Teeth that count")),
    joint.old_plates.length > 0 && key("old-plate", _("Old holes")),
    key("datum", _("Datum")),
  ];
}

function memberCard(joint, { piece, required, effective, verdict }, side, tool) {
  const count = (face) => {
    if (effective[face] !== null) return h("b", {}, rounded(effective[face], 1));
    const known = face === side || isConfirmed(faceRead(joint.id, face));
    return known ? `≈${asBuilt(state.pack.truss, joint, seatShown(joint, face)).holds[piece].teeth}` : "–";
  };
  const content = [
    h(
      "span.row",
      {},
      h("b.grow", {}, piece, " ", h("small", {}, _("needs %(required)s", { required }))),
      verdict !== "incomplete" && badge(verdict, ""),
    ),
    h(
      "span.counts",
      {},
      SIDES.map((face) => h("span", {}, h("small", {}, FACES[face]), " ", count(face))),
    ),
  ];
  return toggle(
    content,
    tool === "teeth" && piece === state.joint.piece,
    () => show({ step: side, tool: "teeth", piece }),
    { class: "member", "data-piece": piece },
  );
}

function verdictOf(joint, judged) {
  const before = state.pack.reinspects?.failures.filter((each) => each.joint === joint.id) ?? [];
  const unread = SIDES.filter((side) => !isConfirmed(faceRead(joint.id, side)));
  const findings = judged.findings.filter(({ kind }) => kind !== "unread");
  const jsi = judged.as_built_jsi;
  const source = [
    judged.source,
    jsi !== null && _("JSI as built %(jsi)s", { jsi: Math.max(jsi, judged.as_built_metal_jsi).toFixed(2) }),
  ];
  const toDo =
    unread.length === 2
      ? _("Both faces are still to confirm.")
      : unread[0] === "back"
        ? _("The back is still to confirm.")
        : _("The front is still to confirm.");
  return h(
    "div.verdict",
    { role: "status" },
    h(
      "div.row",
      {},
      judged.untouched ? badge("unread", _("Not read")) : badge(judged.verdict),
      h("small", {}, source.filter(Boolean).join(" · ")),
    ),
    joint.tooth_count &&
      unread.length === 2 &&
      h("p.notice.warning", {}, _("Count the teeth in every member, on both faces.")),
    problemList(problems().filter(({ place }) => place?.joint === joint.id)),
    findingList(findings),
    !findings.length && unread.length > 0 && h("p.muted", {}, toDo),
    findingList(before.map(({ text, clause }) => ({ text: _("Last time: %(text)s", { text }), clause }))),
  );
}

/** It names all that it confirms. */
function gapsButton(joint) {
  if (gapsRead(joint)) return bigButton(_("Done"), _("Back to the truss"), () => goWithin());
  const read = gapNames(joint).map(isRead(joint));
  const title = read.every(Boolean) ? _("Confirm") : read.some(Boolean) ? _("No other gap") : _("No gaps");
  const detail = [
    !read.every(Boolean) && _("Wood is tight to wood"),
    owesBlock(joint) && _("The %(block)s is in", blockOf(joint)),
  ];
  return bigButton(title, detail.filter(Boolean).join(". "), () => {
    change((draft) => {
      const reading = jointIn(draft, joint.id);
      for (const name of gapNames(joint)) reading[name] ??= written({ mm: 0, inInches: state.inches });
      if (hasBlock(joint)) reading.missing_block ??= false;
    });
    goWithin();
  });
}

function nextButton(joint, step, judged) {
  if (step === "gaps") return gapsButton(joint);
  const face = faceRead(joint.id, step);
  const owed = countOwed(judged);
  if (isConfirmed(face) && owed) {
    return bigButton(_("Count the teeth in %(piece)s", owed), FACES[owed.step], () => show({ ...owed, tool: "teeth" }));
  }
  const following = step === "front" ? "back" : "gaps";
  if (isConfirmed(face))
    return bigButton(step === "front" ? _("Next: the back") : _("Next: the gaps"), null, () =>
      show({ step: following, tool: "position" }),
    );
  const values = {
    ...shownPlate(joint, face),
    where: isOnMark(shownSeat(joint.id, step)) ? _("on its mark") : _("where shown"),
    teeth: Object.values(face.teeth ?? {}).some(marked) ? _("defects as noted") : _("teeth sound"),
  };
  return bigButton(
    step === "front" ? _("Confirm the front") : _("Confirm the back"),
    _("%(size)s, %(gauge)s gauge, %(where)s, %(teeth)s", values),
    () => {
      change((draft) => confirmFace(draft, joint, step));
      const needed = countOwed(judgedAsShown(joint, step));
      show(needed ? { ...needed, tool: "teeth" } : { step: following, tool: "position" });
    },
  );
}

/** The first count that the rules or a re-inspection ask for on a confirmed face. */
function countOwed({ joint, members, findings }) {
  const asks = (piece, step) =>
    findings.some(({ kind, text }) => kind === "uncounted" && text.includes(` ${piece} on the ${step}:`)) ||
    stillToRead().some((each) => each.joint === joint && each.path.join() === [step, "teeth", piece, "counted"].join());
  const places = SIDES.filter((step) => faceRead(joint, step).offset).flatMap((step) =>
    members.map(({ piece }) => ({ step, piece })),
  );
  return places.find(({ piece, step }) => asks(piece, step));
}
