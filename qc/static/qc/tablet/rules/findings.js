const VERDICTS = ["pass", "deviation", "incomplete", "fail"]; // each outranks those before it

export const finding = (verdict, kind, clause, text) => ({ verdict, kind, clause, text });

/** Of findings, or of anything else that has a verdict. */
export const worst = (judged) => VERDICTS[Math.max(0, ...judged.map(({ verdict }) => VERDICTS.indexOf(verdict)))];
