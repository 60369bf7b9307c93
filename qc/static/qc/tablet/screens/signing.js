// What the panel beside any truss holds: why it is being read, how it stands, its note, and the signature.
import { h } from "../dom.js";
import { change } from "../draft.js";
import { discard, sign } from "../outbox.js";
import { placeOf, stillToRead } from "../retakes.js";
import { go, goWithin, HOME, state } from "../state.js";
import { _, VERDICTS } from "../words.js";
import { allFindings, badge, bigButton, button, findingList, photoStrip, twoLines, whoJudged } from "./parts.js";

export const verdictSoFar = (judged) =>
  h(
    "div.verdict",
    { role: "status" },
    h("div.row", {}, badge(judged.verdict), h("small", {}, whoJudged(judged))),
    findingList(allFindings(judged)),
  );

export function closingParts(isRead, elsewhere) {
  const { pack, draft } = state;
  return [
    h("textarea", {
      "aria-label": _("Note"),
      placeholder: pack.corrects ? _("What was wrong with the record?") : _("Note"),
      maxlength: 2000,
      rows: 2,
      value: draft.note,
      oninput: ({ target }) => change(() => (draft.note = target.value)),
    }),
    photoStrip(),
    h(
      "div.row",
      {},
      h("a.button.quiet", { href: `${HOME}r/${pack.run.code}/?all=1` }, elsewhere),
      (isRead || draft.photos.length > 0) && button(_("Discard"), throwAway, { class: "quiet danger" }),
    ),
  ];
}

export function purpose({ run, corrects, reinspects, warning }, isRead) {
  const { decision, refusal = [] } = state.draft;
  const isOutdated = !corrects && reinspects && isRead && decision !== reinspects.decision?.id;
  return [
    warning && h("p.notice.error", {}, warning),
    refusal.map(({ text }) => h("p.notice.warning", {}, _("The server had refused this: %(text)s", { text }))),
    corrects &&
      h(
        "p.notice",
        {},
        _(
          "A correction of the inspection signed by %(inspector)s. Its readings are filled in: change what was wrong. Both records are kept.",
          corrects,
        ),
      ),
    isOutdated &&
      h(
        "p.notice.error",
        {},
        _("The decision has changed since this draft was begun. Discard it, and read the truss again."),
      ),
    reinspects
      ? reinspection(reinspects)
      : run.on_hold &&
        !corrects &&
        h("p.notice.warning", {}, _("This run is on hold. Only a re-inspection lifts the hold.")),
  ];
}

function reinspection({ name, decision, failures }) {
  const toRead = new Map(stillToRead().map((retake) => [retake.text, retake]));
  return [
    h(
      "div.notice.warning",
      {},
      h("b", {}, _("Re-inspection of %(name)s", { name }), decision && `: ${decision.kind}`),
      decision?.note && h("p", {}, decision.note),
      findingList(failures),
    ),
    [...toRead].map(([text, retake]) =>
      button(twoLines(text), () => goWithin(placeOf(retake)), { class: "suggested" }),
    ),
  ];
}

async function throwAway() {
  if (!confirm(_("Discard these readings and photos?"))) return;
  await discard("drafts", state.draft.key, state.draft);
  go({});
}

/** `lacking` says what must be given first, if anything. */
export function signButton({ verdict }, isRead, obstacles, lacking) {
  const { draft } = state;
  const name = draft.owner.name;
  const [fail, partial] = draft.task.site
    ? [_("Fail: it goes to a designer"), _("It stays open: not all that failed is read")]
    : [_("Fail: the run goes on hold"), _("The hold stays: not all that failed is read")];
  const effects = { fail, incomplete: _("Incomplete: it will not count as a pass") };
  const isPartial = verdict === "incomplete" || (verdict !== "fail" && stillToRead().length > 0);
  const effect = effects[verdict] ?? (isPartial ? partial : VERDICTS[verdict]);
  const detail = obstacles.length ? _("Mend the readings first") : isRead ? effect : _("Nothing is read yet");
  const onclick = async () => {
    await sign(draft, verdict);
    go({ signed: draft.id }, { replace: true });
    dispatchEvent(new Event("sync"));
  };
  return bigButton(_("Sign as %(name)s", { name }), lacking || detail, onclick, {
    class: isPartial ? "big" : "primary big",
    disabled: !isRead || obstacles.length > 0 || Boolean(lacking),
  });
}
