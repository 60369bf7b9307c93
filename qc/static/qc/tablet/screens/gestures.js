// What a finger does on the joint's picture: drag or turn the plate, tap a tooth, or look around.
import { toggleTooth } from "../defects.js";
import { change, movePlate } from "../draft.js";
import { placed, slotsAsSeen } from "../rules/as-built.js";
import { clamp, turned } from "../rules/clipping.js";
import { redraw, state } from "../state.js";
import { offsetScale } from "./steppers.js";

const TAP_SLOP = 10;

// One finger at a time. The gesture outlives the redraws that it causes.
let gesture = null;
function following(begin) {
  const at = (event) => {
    const box = event.currentTarget.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  return {
    onpointerdown(event) {
      if (!event.isPrimary) return;
      gesture = { pointer: event.pointerId, start: at(event), ...begin(at(event), event.target) };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onpointermove(event) {
      if (gesture?.pointer !== event.pointerId) return;
      const [x, y] = at(event);
      const moved = [x - gesture.start[0], gesture.start[1] - y];
      if ((gesture.dragging ||= Math.hypot(...moved) > TAP_SLOP)) gesture.drag?.(moved, [x, y]);
    },
    onpointerup(event) {
      if (gesture?.pointer !== event.pointerId) return;
      if (!gesture.dragging) gesture.tap?.();
      gesture = null;
    },
    onpointercancel: () => void (gesture = null),
  };
}

export function plateGestures(joint, side, seat, view) {
  const plate = placed(joint, seat);
  const [cx, cy] = view.point([plate.x, plate.y]);
  const bearing = ([x, y]) => (Math.atan2(cy - y, x - cx) * 180) / Math.PI;
  const move = (moved) => change((draft) => movePlate(draft, joint.id, side, moved));
  return following((start, target) => ({
    drag(pixels, at) {
      if (target.closest(".handle"))
        return move({ rotation: Math.round(((seat.rotation + bearing(at) - bearing(start) + 540) % 360) - 180) + 0 });
      const shift = turned(pixels, -slotsAsSeen(joint.plate.angle, seat.back));
      move({ offset: shift.map((each, axis) => offsetScale().nearest(seat.offset[axis] + each / view.scale)) });
    },
  }));
}

export function toothGestures(joint, side, teeth, pitch, view) {
  return following(([x, y], target) => ({
    drag([dx, dy]) {
      const pan = [view.centre[0] - (view.mirror * dx) / view.scale, view.centre[1] - dy / view.scale];
      state.joint.pan = pan.map((value, axis) => clamp(value, ...view.bounds[axis]));
      redraw();
    },
    tap() {
      if (target.closest(".inset")) return;
      const distance = ({ at }) => Math.hypot(view.point(at)[0] - x, view.point(at)[1] - y);
      const tooth = teeth.reduce((best, each) => (distance(each) < distance(best) ? each : best));
      if (distance(tooth) > pitch * view.scale) return;
      Object.assign(state.joint, { piece: tooth.piece ?? state.joint.piece, pan: view.centre });
      change((draft) => toggleTooth(draft, joint, side, tooth, state.joint.kind));
    },
  }));
}
