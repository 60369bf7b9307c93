// The steel across a joint. The twin of steel.py and moment.py in design/core/joints.
import { acute, coveredLength, crossing, NOTHING, sum } from "./clipping.js";

function interpolated(table, at) {
  const next = table.findIndex(([x]) => x >= at);
  if (next <= 0) return table.at(next)[1];
  const [x0, y0] = table[next - 1];
  const [x1, y1] = table[next];
  return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
}

export function steelRatio({ steel, splice }, plate) {
  const covered = steel.lines.map((line) => coveredLength(line, plate));
  const lengths = covered.map((length, line) => Math.min(length, covered[steel.caps[line]]));
  const faces = steel.directions.map((direction, face) => {
    const alpha = acute(direction - plate.angle);
    const shear = Math.min(interpolated(steel.shear, alpha), interpolated(steel.shear, 180 - alpha));
    return { shear: shear * lengths[face], tension: interpolated(steel.tension, 90 - alpha) * lengths[face] };
  });
  const ratios = steel.partings.map(
    ({ demand, in_shear, in_tension }) =>
      demand /
      (sum(faces.map(({ shear, tension }, face) => in_shear[face] * shear + in_tension[face] * tension)) + NOTHING),
  );
  if (splice) {
    const perMm = interpolated(steel.tension, acute(plate.angle - splice.grain));
    ratios.push(splice.tension / (perMm * spliceWidth(splice, plate) + NOTHING));
    if (splice.moment) ratios.push(momentRatio(splice, plate));
  }
  return Math.max(0, ...ratios);
}

function spliceWidth({ lines, reach, blocked, blocking_may_hurt }, plate) {
  const [onChord, past] = lines.map((line) => coveredLength(line, plate));
  const unblocked = onChord + Math.min(past, reach);
  if (!blocked) return unblocked;
  const X = Math.min(past, blocked.reach);
  return Math.max((onChord + X) * blocked.K * blocked.fall ** X, blocking_may_hurt ? 0 : unblocked);
}

/** 7.5.8.4.1.1 or 7.5.8.4.1.2, whichever is less, in the worst combination. */
function momentRatio(splice, plate) {
  const { section, depth, t_p: byAngle, combinations } = splice.moment;
  const t_p = interpolated(byAngle, acute(plate.angle - splice.grain));
  const w_br = spliceWidth(splice, plate);
  const bare = Math.min(crossing(splice.lines[0], plate)[0], 1) * depth;
  const ratios = combinations.map(({ M_f, T_f, F_c, C_m, P_r, C }) => {
    const z = M_f >= 0 ? bare : depth - bare - w_br;
    if (section.centred) return Math.abs(M_f) / (M_Tr({ ...section, C, depth }, 2 * t_p, w_br, z, T_f) + NOTHING);
    const share = (tension) => Math.abs(M_f) / (C_m * M_rT({ ...section, F_c }, t_p, w_br, z, tension) + NOTHING);
    const X_r = T_f >= 0 ? 2 * 0.6 * section.K_F * t_p * w_br : P_r;
    return Math.min(share(T_f), share(0) + Math.abs(T_f) / Math.max(X_r, NOTHING));
  });
  return Math.max(...ratios);
}

/** The 1996 errata's 5.5.8.4.1, for the centred plate that reaches no further into the stretched side. */
function M_Tr({ b, d, C, depth }, t_p, w_br, z, axial) {
  const [w, T_f] = [Math.min(Math.max(2 * (z + w_br) - depth, 0), w_br), Math.max(axial, 0)];
  const y = (0.25 * b * d * C + 1.85 * T_f - 0.5 * w * t_p) / (t_p + 0.5 * b * C);
  if (Math.abs(y) > 0.5 * Math.min(w, d) || y > depth / 2 - z) return 0;
  return Math.max(0.27 * t_p * (0.5 * w + y) ** 2 + 0.18 * b * C * (0.5 * d - y) ** 2 - T_f * y, 0);
}

function M_rT({ b, d, F_c, yield_ratio: r, K_F }, t_p, w_br, z, T_f) {
  const y = (t_p * (r * (1.8 * z + w_br) + w_br + z) - 1.67 * T_f) / (b * 1.4 * F_c + t_p * (1.8 * r + 1));
  if (y > Math.min(d, w_br + z) || w_br <= 0) return 0;
  const [T_1, T_2] = [2 * t_p * r * (w_br - y + z), t_p * (1 - r) * (w_br - y + z)];
  const [C_s, C_w] = [0.8 * t_p * r * (y - z), y * b * 1.4 * F_c];
  const couple =
    T_1 * (w_br + y + z - d) + (T_2 * (4 * w_br + 2 * y + 4 * z - 3 * d)) / 3 + C_s * (d - z - y) + C_w * (d - y);
  return Math.max(0.24 * K_F * couple, 0);
}
