// The forces of struts whose ends give way at solid joints. ../frame.ts lays out what they read.
//
// Six numbers are held as three pairs: each translation or force with the rotation or moment about
// the same axis. With v from a strut's far node to its near one, and d for the motion of the near
// node from where the far one carries it, the strut takes at its near end
//
//   across d + along v (v . d) + (lever, -lever) v x swapped(d)

import { firsts, item, madd, msub, seconds, SIX, storeSix, swapped } from "../../../linalg/kernels/simd";
import { BATCH, END_BYTES, ENTRY_BYTES, Field, TURN_BYTES } from "../layout";

@inline function field(frame: usize, index: usize): usize { return <usize> load<f64>(frame + 8 * index); }
@inline function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
/** The second of a pair and 0; and 0 and its first. */
@inline function lowered(pair: v128): v128 { return v128.shuffle<f64>(pair, f64x2.splat(0), 1, 2); }
@inline function raised(pair: v128): v128 { return v128.shuffle<f64>(f64x2.splat(0), pair, 0, 2); }

@inline function addThree(at: usize, a: v128, b: v128, c: v128): void {
  const p = v128.load(at), q = v128.load(at, 16), r = v128.load(at, 32);
  storeSix(at, f64x2.add(p, a), f64x2.add(q, b), f64x2.add(r, c));
}

/** Puts sixes in pairs by axis, or back, in place. */
export function pairUp(first: usize, end: usize, sixes: usize, isBack: usize): void {
  for (let at = sixes + SIX * first; at != sixes + SIX * end; at += SIX) {
    const a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32);
    if (isBack) {
      storeSix(
        at, v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(c, a, 0, 3), v128.shuffle<f64>(b, c, 1, 3),
      );
    } else {
      storeSix(
        at, v128.shuffle<f64>(a, b, 0, 3), v128.shuffle<f64>(a, c, 1, 2), v128.shuffle<f64>(b, c, 0, 3),
      );
    }
  }
}

export function clear(first: usize, end: usize, sixes: usize): void {
  memory.fill(sixes + SIX * first, 0, SIX * (end - first));
}

/** Adds the three pairs at `turn`'s matrix times (x, y, z) to those at `to`. */
@inline function addTurned(to: usize, turn: usize, x: v128, y: v128, z: v128): void {
  addThree(
    to,
    madd(v128.load(turn, 32), z, madd(v128.load(turn, 16), y, mul(v128.load(turn), x))),
    madd(v128.load(turn, 80), z, madd(v128.load(turn, 64), y, mul(v128.load(turn, 48), x))),
    madd(v128.load(turn, 128), z, madd(v128.load(turn, 112), y, mul(v128.load(turn, 96), x))),
  );
}

/**
 * Adds the forces of a joint's struts to its `loads`, in its shape's axes, as if their far ends had
 * given way by `given`. Notes each one's d, v and addresses from `entry` on, and gives the next.
 */
function loadJoint(frame: usize, joint: usize, given: usize, loads: usize, entry: usize): usize {
  const starts = field(frame, Field.starts), ends = field(frame, Field.ends);
  const nodes = field(frame, Field.nodes), positions = field(frame, Field.positions);
  const motion = field(frame, Field.motion), ports = field(frame, Field.ports);
  const kinds = field(frame, Field.kinds), records = field(frame, Field.records);
  const turn = field(frame, Field.turns) + TURN_BYTES * item(field(frame, Field.turnOf), joint);
  for (let at = item(starts, joint), last = item(starts, joint + 1); at != last; at++) {
    const end = item(ends, at), near = item(nodes, end), far = item(nodes, end ^ 1);
    const record = records + END_BYTES * (2 * item(kinds, end >> 1) + (end & 1));
    const port = SIX * <usize> load<u16>(ports + 2 * at);
    const here = positions + 24 * near, there = positions + 24 * far;
    const xy = f64x2.sub(v128.load(here), v128.load(there)), x = firsts(xy), y = seconds(xy);
    const z = f64x2.splat(load<f64>(here, 16) - load<f64>(there, 16));
    const own = motion + SIX * near, other = motion + SIX * far;
    let a = v128.load(other), b = v128.load(other, 16), c = v128.load(other, 32);
    let u = f64x2.add(f64x2.sub(v128.load(own), a), lowered(msub(z, b, mul(y, c))));
    let v = f64x2.add(f64x2.sub(v128.load(own, 16), b), lowered(msub(x, c, mul(z, a))));
    let w = f64x2.add(f64x2.sub(v128.load(own, 32), c), lowered(msub(y, a, mul(x, b))));
    storeSix(entry, u, v, w);
    v128.store(entry, xy, 48);
    v128.store(entry, z, 64);
    v128.store(entry, i32x4(<i32> near, <i32> far, <i32> record, <i32> port), 80);
    entry += ENTRY_BYTES;
    if (given) {
      const give = given + SIX * (end ^ 1);
      a = v128.load(give); b = v128.load(give, 16); c = v128.load(give, 32);
      u = f64x2.sub(f64x2.add(u, a), lowered(msub(z, b, mul(y, c))));
      v = f64x2.sub(f64x2.add(v, b), lowered(msub(x, c, mul(z, a))));
      w = f64x2.sub(f64x2.add(w, c), lowered(msub(y, a, mul(x, b))));
    }
    const across = v128.load(record), lever = v128.load(record, 32), scale = v128.load(record, 48);
    const along = mul(madd(z, w, madd(y, v, mul(x, u))), v128.load(record, 16));
    const p = mul(swapped(u), lever), q = mul(swapped(v), lever), r = mul(swapped(w), lever);
    addTurned(
      loads + port,
      turn,
      mul(scale, madd(along, x, msub(z, q, madd(y, r, mul(across, u))))),
      mul(scale, madd(along, y, msub(x, r, madd(z, p, mul(across, v))))),
      mul(scale, madd(along, z, msub(y, p, madd(x, q, mul(across, w))))),
    );
  }
  return entry;
}

/** A table times the loads of some joints, three at a time. A joint's vector takes `width` bytes. */
function multiplyTable(table: usize, width: usize, count: usize, loads: usize, gives: usize): void {
  for (let row: usize = 0; row != width; row += SIX, table += 6 * width) {
    for (let first: usize = 0; first < count * width; first += 3 * width) {
      let a0 = f64x2.splat(0), a1 = a0, a2 = a0, b0 = a0, b1 = a0, b2 = a0, c0 = a0, c1 = a0, c2 = a0;
      let column = table;
      for (let at = loads + first, end = at + width; at != end; at += 8, column += SIX) {
        const p = v128.load(column), q = v128.load(column, 16), r = v128.load(column, 32);
        let factor = v128.load64_splat(at);
        a0 = madd(p, factor, a0); a1 = madd(q, factor, a1); a2 = madd(r, factor, a2);
        factor = v128.load64_splat(at + width);
        b0 = madd(p, factor, b0); b1 = madd(q, factor, b1); b2 = madd(r, factor, b2);
        factor = v128.load64_splat(at + 2 * width);
        c0 = madd(p, factor, c0); c1 = madd(q, factor, c1); c2 = madd(r, factor, c2);
      }
      storeSix(gives + first + row, a0, a1, a2);
      storeSix(gives + first + row + width, b0, b1, b2);
      storeSix(gives + first + row + 2 * width, c0, c1, c2);
    }
  }
}

/**
 * Turns a joint's `gives` back, and writes them to `found` if that is given. If `forces` is, adds
 * the forces of its struts to their nodes, and gives their work. Each end takes half of a strut.
 */
function relieveJoint(
  frame: usize, joint: usize, gives: usize, entry: usize, found: usize, forces: usize,
): f64 {
  const starts = field(frame, Field.starts), ends = field(frame, Field.ends), half = f64x2.splat(0.5);
  const turn = field(frame, Field.turns) + TURN_BYTES * item(field(frame, Field.turnOf), joint);
  let work = f64x2.splat(0);
  for (let at = item(starts, joint), last = item(starts, joint + 1); at != last; at++, entry += ENTRY_BYTES) {
    const record = item(entry, 22), give = gives + item(entry, 23), scale = v128.load(record, 64);
    const a = mul(scale, v128.load(give)), b = mul(scale, v128.load(give, 16));
    const c = mul(scale, v128.load(give, 32));
    let u = madd(v128.load(turn, 96), c, madd(v128.load(turn, 48), b, mul(v128.load(turn), a)));
    let v = madd(v128.load(turn, 112), c, madd(v128.load(turn, 64), b, mul(v128.load(turn, 16), a)));
    let w = madd(v128.load(turn, 128), c, madd(v128.load(turn, 80), b, mul(v128.load(turn, 32), a)));
    if (found) storeSix(found + SIX * item(ends, at), u, v, w);
    if (!forces) continue;
    const du = v128.load(entry), dv = v128.load(entry, 16), dw = v128.load(entry, 32);
    u = f64x2.sub(mul(half, du), u); v = f64x2.sub(mul(half, dv), v); w = f64x2.sub(mul(half, dw), w);
    const xy = v128.load(entry, 48), x = firsts(xy), y = seconds(xy), z = v128.load(entry, 64);
    const across = v128.load(record), lever = v128.load(record, 32);
    const along = mul(madd(z, w, madd(y, v, mul(x, u))), v128.load(record, 16));
    const p = mul(swapped(u), lever), q = mul(swapped(v), lever), r = mul(swapped(w), lever);
    u = madd(along, x, msub(z, q, madd(y, r, mul(across, u))));
    v = madd(along, y, msub(x, r, madd(z, p, mul(across, v))));
    w = madd(along, z, msub(y, p, madd(x, q, mul(across, w))));
    work = f64x2.add(work, madd(u, du, madd(v, dv, mul(w, dw))));
    addThree(forces + SIX * item(entry, 20), u, v, w);
    addThree(
      forces + SIX * item(entry, 21),
      f64x2.sub(raised(msub(y, w, mul(z, v))), u),
      f64x2.sub(raised(msub(z, u, mul(x, w))), v),
      f64x2.sub(raised(msub(x, v, mul(y, u))), w),
    );
  }
  return f64x2.extract_lane(work, 0) + f64x2.extract_lane(work, 1);
}

function isClear(at: usize, bytes: usize): bool {
  for (const end = at + bytes; at != end; at += 16) {
    if (v128.any_true(f64x2.ne(v128.load(at), f64x2.splat(0)))) return false;
  }
  return true;
}

/** One sweep over some batches. The joints of a batch share a table. Each chunk has its own room. */
export function sweep(
  first: usize, end: usize, frame: usize, given: usize, found: usize, forces: usize, chunk: usize,
): f64 {
  const order = field(frame, Field.order), widest = BATCH * field(frame, Field.widest);
  const loads = field(frame, Field.room) + chunk * field(frame, Field.roomBytes);
  const gives = loads + widest, entries = gives + widest, starts = field(frame, Field.starts);
  let work: f64 = 0;
  for (; first != end; first++) {
    const batch = field(frame, Field.batches) + 16 * first;
    const from = item(batch, 0), count = item(batch, 1), table = item(batch, 2), width = item(batch, 3);
    memory.fill(loads, 0, BATCH * width);
    for (let n: usize = 0, entry = entries; n != count; n++) {
      entry = loadJoint(frame, item(order, from + n), given, loads + n * width, entry);
    }
    // A solve that is driven by a support starts with nearly every joint at rest.
    if (isClear(loads, count * width)) memory.fill(gives, 0, count * width);
    else multiplyTable(table, width, count, loads, gives);
    for (let n: usize = 0, entry = entries; n != count; n++) {
      const joint = item(order, from + n);
      work += relieveJoint(frame, joint, gives + n * width, entry, found, forces);
      entry += ENTRY_BYTES * (item(starts, joint + 1) - item(starts, joint));
    }
  }
  return work;
}
