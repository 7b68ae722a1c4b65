// One step of a group of four struts. Stresses change by the rates of strain, so single precision
// never has to find a small strain as the difference of two places.

import * as at from "../layout";
import { add, advance, all, bump, clamp, dot, get, madd, msub, mul, put, setting, sub, tally, total, wedge } from "./simd";

/** Strains the sections by the last velocities, moves the links, and sends the joints their loads. */
export function moveGroup(group: usize): void {
  const first = group + at.HEADER;
  const last = first + <usize>load<u32>(group, at.SECTION_COUNT) * at.STATION;
  const material = <usize>load<u32>(group, at.MATERIAL);
  followJoints(first, group + at.JOINTS);
  followJoints(last, group + at.JOINTS + at.SLOT);
  addTouches(load<u32>(group, at.FIRST_TOUCH), load<u32>(group, at.LAST_TOUCH));
  if (load<u32>(material, at.KNEE_COUNT) > 0) {
    for (let body = first; body < last; body += at.STATION) strainSection<i64>(body, material);
  } else {
    for (let body = first; body < last; body += at.STATION) strainSection<i32>(body, material);
  }
  sendLoads(first, group + at.ENDS);
  sendLoads(last, group + at.ENDS + at.SLOT);
  let damped = all(0);
  for (let body = first + at.STATION; body < last; body += at.STATION) {
    damped = add(damped, moveLink(body));
  }
  tally(group + at.GROUP_DAMPED, total(damped));
}

/** Writes the group's kinetic and elastic energies, and the plastic strains of its sections. */
export function surveyGroup(group: usize): void {
  const first = group + at.HEADER;
  const last = first + <usize>load<u32>(group, at.SECTION_COUNT) * at.STATION;
  const material = <usize>load<u32>(group, at.MATERIAL);
  let twice = all(0), worst = all(0), elastic = all(0);
  for (let body = first; body < last; body += at.STATION) {
    twice = madd(get(body + at.MASS), square(body + at.VELOCITY), twice);
    twice = madd(get(body + at.INERTIA), square(body + at.SPIN), twice);
    let peak = all(0), tension = all(0), normal = all(0), tangential = all(0);
    for (let fibre = body + at.BODY + at.STRESSES; fibre < body + at.STATION; fibre += 48) {
      const strain = v128.load(fibre, 32);
      normal = madd(get(fibre), get(fibre), normal);
      tangential = madd(get(fibre + 16), get(fibre + 16), tangential);
      peak = f32x4.pmax(peak, strain);
      tension = f32x4.pmax(tension, v128.and(strain, f32x4.gt(get(fibre), all(0))));
    }
    put(body + at.BODY + at.PEAK, peak);
    put(body + at.BODY + at.TENSION, tension);
    worst = f32x4.pmax(worst, tension);
    const stored = elasticEnergy(body + at.BODY, material, normal, tangential);
    put(body + at.BODY + at.ELASTIC, stored);
    elastic = add(elastic, stored);
  }
  store<f64>(group, total(twice) / 2, at.GROUP_KINETIC);
  store<f64>(group, total(elastic), at.GROUP_ELASTIC);
  put(group + at.WORST_TENSION, worst);
}

/** From the sums of its fibres' squared stresses. A broken section, or an empty lane, has none. */
@inline function elasticEnergy(section: usize, material: usize, normal: v128, tangential: v128): v128 {
  const count = <f32>at.FIBRES, perWeight = get(section + at.PER_WEIGHT);
  normal = withPending(section, count, withPending(section + 16, count / 4, withPending(section + 32, count / 4, normal)));
  tangential = withPending(section + 48, count / 2, tangential);
  const twisting = mul(all(1.7320508), get(material + at.TWIST_MODULUS));
  const inFibres = add(f32x4.div(normal, get(material + at.YOUNG)), f32x4.div(tangential, twisting));
  const y = get(section + at.SHEAR_FORCE), z = get(section + at.SHEAR_FORCE + 16);
  const inShear = f32x4.div(madd(y, y, mul(z, z)), get(section + at.SHEAR_RIGIDITY));
  const energy = f32x4.div(madd(inFibres, get(section + at.FIBRE_AREA), inShear), add(perWeight, perWeight));
  return v128.and(energy, f32x4.gt(perWeight, all(0)));
}

@inline function withPending(part: usize, weight: f32, squares: v128): v128 {
  return madd(get(part + at.PENDING), add(get(part + at.SUMS), summed(part, weight)), squares);
}

@inline function square(vector: usize): v128 {
  const x = v128.load(vector), y = v128.load(vector, 16), z = v128.load(vector, 32);
  return dot(x, y, z, x, y, z);
}

function followJoints(body: usize, list: usize): void {
  spread(list, at.JOINT_PLACE, body + at.PLACE);
  spread(list, at.JOINT_VELOCITY, body + at.VELOCITY);
  spread(list, at.JOINT_SPIN, body + at.SPIN);
  turnTangent(body);
}

/** Turns a vector of each of four joints into three slots. */
@inline function spread(list: usize, field: usize, to: usize): void {
  const a = get(load<u32>(list) + field), b = get(load<u32>(list, 4) + field);
  const c = get(load<u32>(list, 8) + field), d = get(load<u32>(list, 12) + field);
  const ab = v128.shuffle<f32>(a, b, 0, 4, 1, 5), cd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  v128.store(to, v128.shuffle<f32>(ab, cd, 0, 1, 4, 5));
  v128.store(to, v128.shuffle<f32>(ab, cd, 2, 3, 6, 7), 16);
  v128.store(to, v128.shuffle<f32>(v128.shuffle<f32>(a, b, 2, 6, 3, 7), v128.shuffle<f32>(c, d, 2, 6, 3, 7), 0, 1, 4, 5), 32);
}

function sendLoads(body: usize, list: usize): void {
  send(body + at.FORCE, list, 0);
  send(body + at.MOMENT, list, at.SLOT);
}

/** The reverse of `spread`. It leaves zeros behind. */
@inline function send(from: usize, list: usize, field: usize): void {
  const x = v128.load(from), y = v128.load(from, 16), z = v128.load(from, 32), zero = all(0);
  const ab = v128.shuffle<f32>(x, y, 0, 4, 1, 5), cd = v128.shuffle<f32>(x, y, 2, 6, 3, 7);
  const low = v128.shuffle<f32>(z, zero, 0, 4, 1, 5), high = v128.shuffle<f32>(z, zero, 2, 6, 3, 7);
  put(load<u32>(list) + field, v128.shuffle<f32>(ab, low, 0, 1, 4, 5));
  put(load<u32>(list, 4) + field, v128.shuffle<f32>(ab, low, 2, 3, 6, 7));
  put(load<u32>(list, 8) + field, v128.shuffle<f32>(cd, high, 0, 1, 4, 5));
  put(load<u32>(list, 12) + field, v128.shuffle<f32>(cd, high, 2, 3, 6, 7));
  v128.store(from, zero);
  v128.store(from, zero, 16);
  v128.store(from, zero, 32);
}

/** A touch is the address of a link's lane, and that of a contact's load on it. */
@inline function addTouches(first: usize, last: usize): void {
  for (let touch = first; touch < last; touch += 8) {
    const to = <usize>load<u32>(touch) + at.FORCE, from = <usize>load<u32>(touch, 4);
    store<f32>(to, load<f32>(to) + load<f32>(from));
    store<f32>(to, load<f32>(to, 16) + load<f32>(from, 4), 16);
    store<f32>(to, load<f32>(to, 32) + load<f32>(from, 8), 32);
    store<f32>(to, load<f32>(to, 48) + load<f32>(from, 16), 48);
    store<f32>(to, load<f32>(to, 64) + load<f32>(from, 20), 64);
    store<f32>(to, load<f32>(to, 80) + load<f32>(from, 24), 80);
  }
}

/**
 * Strains the section after body `a`, and adds its force and moment to the bodies on each side.
 * It is compiled twice: with i64 for `Curved` it follows a curve's knees, and with i32 there are none.
 */
function strainSection<Curved>(a: usize, material: usize): void {
  const b = a + at.STATION, section = a + at.BODY, half = all(0.5), one = all(1);

  // The levers from each body to the middle of the section.
  const armA = v128.load(a, at.ARM), armB = v128.load(b, at.ARM);
  const dx = sub(v128.load(b, at.PLACE), v128.load(a, at.PLACE));
  const dy = sub(v128.load(b, at.PLACE + 16), v128.load(a, at.PLACE + 16));
  const dz = sub(v128.load(b, at.PLACE + 32), v128.load(a, at.PLACE + 32));
  const ax = mul(half, madd(armA, v128.load(a, at.TANGENT), msub(armB, v128.load(b, at.TANGENT), dx)));
  const ay = mul(half, madd(armA, v128.load(a, at.TANGENT + 16), msub(armB, v128.load(b, at.TANGENT + 16), dy)));
  const az = mul(half, madd(armA, v128.load(a, at.TANGENT + 32), msub(armB, v128.load(b, at.TANGENT + 32), dz)));
  const bx = sub(ax, dx), by = sub(ay, dy), bz = sub(az, dz);

  // How fast its two faces part and turn.
  const pax = v128.load(a, at.SPIN), pay = v128.load(a, at.SPIN + 16), paz = v128.load(a, at.SPIN + 32);
  const pbx = v128.load(b, at.SPIN), pby = v128.load(b, at.SPIN + 16), pbz = v128.load(b, at.SPIN + 32);
  // The levers are taken back to the middle of the step, or a spinning strut would drift apart.
  const cax = msub(half, wedge(pay, az, paz, ay), ax), cbx = msub(half, wedge(pby, bz, pbz, by), bx);
  const cay = msub(half, wedge(paz, ax, pax, az), ay), cby = msub(half, wedge(pbz, bx, pbx, bz), by);
  const caz = msub(half, wedge(pax, ay, pay, ax), az), cbz = msub(half, wedge(pbx, by, pby, bx), bz);
  const vx = madd(pby, cbz, msub(pbz, cby, msub(pay, caz, madd(paz, cay, sub(v128.load(b, at.VELOCITY), v128.load(a, at.VELOCITY))))));
  const vy = madd(pbz, cbx, msub(pbx, cbz, msub(paz, cax, madd(pax, caz, sub(v128.load(b, at.VELOCITY + 16), v128.load(a, at.VELOCITY + 16))))));
  const vz = madd(pbx, cby, msub(pby, cbx, msub(pax, cay, madd(pay, cax, sub(v128.load(b, at.VELOCITY + 32), v128.load(a, at.VELOCITY + 32))))));
  const sx = sub(pbx, pax), sy = sub(pby, pay), sz = sub(pbz, paz);

  // Its frame turns at their mean spin. One step of Newton's method keeps the quaternion a unit.
  const quarter = all(0.25);
  const hx = mul(quarter, add(pax, pbx)), hy = mul(quarter, add(pay, pby)), hz = mul(quarter, add(paz, pbz));
  // Those rates belong to the middle of the step. Left unturned, they would make a spinning strut whirl.
  const ux = madd(hy, vz, msub(hz, vy, vx)), tx = madd(hy, sz, msub(hz, sy, sx));
  const uy = madd(hz, vx, msub(hx, vz, vy)), ty = madd(hz, sx, msub(hx, sz, sy));
  const uz = madd(hx, vy, msub(hy, vx, vz)), tz = madd(hx, sy, msub(hy, sx, sz));
  const ox = v128.load(section, at.FRAME), oy = v128.load(section, at.FRAME + 16);
  const oz = v128.load(section, at.FRAME + 32), ow = v128.load(section, at.FRAME + 48);
  const excess = mul(half, msub(ow, ow, sub(one, dot(ox, oy, oz, ox, oy, oz))));
  const x = add(ox, madd(excess, ox, madd(hx, ow, wedge(hy, oz, hz, oy))));
  const y = add(oy, madd(excess, oy, madd(hy, ow, wedge(hz, ox, hx, oz))));
  const z = add(oz, madd(excess, oz, madd(hz, ow, wedge(hx, oy, hy, ox))));
  const w = add(ow, sub(mul(excess, ow), dot(hx, hy, hz, ox, oy, oz)));
  v128.store(section, x, at.FRAME);
  v128.store(section, y, at.FRAME + 16);
  v128.store(section, z, at.FRAME + 32);
  v128.store(section, w, at.FRAME + 48);
  const x2 = add(x, x), y2 = add(y, y), z2 = add(z, z), wx = mul(w, x2), wy = mul(w, y2), wz = mul(w, z2);
  const e1x = msub(y, y2, msub(z, z2, one)), e1y = madd(x, y2, wz), e1z = sub(mul(x, z2), wy);
  const e2x = sub(mul(x, y2), wz), e2y = msub(x, x2, msub(z, z2, one)), e2z = madd(y, z2, wx);
  const e3x = madd(x, z2, wy), e3y = sub(mul(y, z2), wx), e3z = msub(x, x2, msub(y, y2, one));

  const perWeight = v128.load(section, at.PER_WEIGHT), radius = v128.load(section, at.RADIUS);
  const shear = mul(perWeight, v128.load(section, at.SHEAR_RIGIDITY));
  const shearY = madd(shear, dot(e2x, e2y, e2z, ux, uy, uz), v128.load(section, at.SHEAR_FORCE));
  const shearZ = madd(shear, dot(e3x, e3y, e3z, ux, uy, uz), v128.load(section, at.SHEAR_FORCE + 16));
  v128.store(section, shearY, at.SHEAR_FORCE);
  v128.store(section, shearZ, at.SHEAR_FORCE + 16);

  // While no fibre can have reached yield, only the sums of the elastic steps are kept.
  const stiffness = mul(perWeight, v128.load(material, at.YOUNG)), bending = mul(stiffness, radius);
  const twisting = mul(mul(perWeight, radius), v128.load(material, at.TWIST_MODULUS));
  const stretch = madd(stiffness, dot(e1x, e1y, e1z, ux, uy, uz), v128.load(section, at.PENDING));
  const bendY = madd(bending, dot(e2x, e2y, e2z, tx, ty, tz), v128.load(section, at.PENDING + 16));
  const bendZ = madd(bending, dot(e3x, e3y, e3z, tx, ty, tz), v128.load(section, at.PENDING + 32));
  const twist = madd(twisting, dot(e1x, e1y, e1z, tx, ty, tz), v128.load(section, at.PENDING + 48));
  v128.store(section, stretch, at.PENDING);
  v128.store(section, bendY, at.PENDING + 16);
  v128.store(section, bendZ, at.PENDING + 32);
  v128.store(section, twist, at.PENDING + 48);
  const most = add(add(f32x4.abs(stretch), f32x4.abs(twist)), add(f32x4.abs(bendY), f32x4.abs(bendZ)));
  if (v128.any_true(f32x4.ge(most, v128.load(section, at.MARGIN)))) flowFibres<Curved>(section, material);
  const area = v128.load(section, at.FIBRE_AREA), lever = mul(area, radius), count = <f32>at.FIBRES;
  const axial = mul(area, summed(section, count));
  const momentY = mul(lever, summed(section + 16, count / 4));
  const momentZ = mul(lever, summed(section + 32, count / 4));
  const torque = mul(mul(lever, all(0.57735027)), summed(section + 48, count / 2));

  const nx = dot(e1x, e2x, e3x, axial, shearY, shearZ), mx = dot(e1x, e2x, e3x, torque, momentY, momentZ);
  const ny = dot(e1y, e2y, e3y, axial, shearY, shearZ), my = dot(e1y, e2y, e3y, torque, momentY, momentZ);
  const nz = dot(e1z, e2z, e3z, axial, shearY, shearZ), mz = dot(e1z, e2z, e3z, torque, momentY, momentZ);
  bump(a + at.FORCE, nx);
  bump(a + at.FORCE + 16, ny);
  bump(a + at.FORCE + 32, nz);
  bump(a + at.MOMENT, madd(ay, nz, msub(az, ny, mx)));
  bump(a + at.MOMENT + 16, madd(az, nx, msub(ax, nz, my)));
  bump(a + at.MOMENT + 32, madd(ax, ny, msub(ay, nx, mz)));
  bump(b + at.FORCE, f32x4.neg(nx));
  bump(b + at.FORCE + 16, f32x4.neg(ny));
  bump(b + at.FORCE + 32, f32x4.neg(nz));
  bump(b + at.MOMENT, sub(wedge(bz, ny, by, nz), mx));
  bump(b + at.MOMENT + 16, sub(wedge(bx, nz, bz, nx), my));
  bump(b + at.MOMENT + 32, sub(wedge(by, nx, bx, ny), mz));
}

@inline function summed(part: usize, weight: f32): v128 {
  return madd(all(weight), v128.load(part, at.PENDING), v128.load(part, at.SUMS));
}

/** Each fibre takes the pending elastic step, and returns along the radius to von Mises's surface. */
@inline function flowFibres<Curved>(section: usize, material: usize): void {
  const stretch = v128.load(section, at.PENDING), twist = v128.load(section, at.PENDING + 48);
  const bendY = v128.load(section, at.PENDING + 16), bendZ = v128.load(section, at.PENDING + 32);
  const lastKnee = material + at.KNEES + (<usize>load<u32>(material, at.KNEE_COUNT) << 5);
  const slope = v128.load(material, at.SLOPE), strength = v128.load(material, at.YIELD);
  const share = v128.load(material, at.RETURN_SHARE);
  let axial = all(0), torque = all(0), momentY = all(0), momentZ = all(0), margin = all(f32.MAX_VALUE);
  for (let fibre = section + at.STRESSES, place: usize = at.FIBRE_TABLE; fibre < section + (at.STATION - at.BODY); fibre += 48, place += 48) {
    const fy = v128.load(place), fz = v128.load(place, 16), fr = v128.load(place, 32);
    const normal = add(v128.load(fibre), madd(fz, bendY, msub(fy, bendZ, stretch)));
    const tangential = madd(fr, twist, v128.load(fibre, 16)), strain = v128.load(fibre, 32);
    const mises = f32x4.sqrt(madd(normal, normal, mul(tangential, tangential)));
    let flow = madd(strain, slope, strength);
    for (let knee = material + at.KNEES; sizeof<Curved>() == 8 && knee < lastKnee; knee += 32) {
      flow = madd(f32x4.pmax(sub(strain, v128.load(knee)), all(0)), v128.load(knee, 16), flow);
    }
    margin = f32x4.pmin(margin, sub(flow, mises));
    const reached = f32x4.pmax(mises, flow);
    const slip = mul(sub(reached, flow), share);
    const lost = f32x4.div(slip, reached);
    const stress = msub(lost, normal, normal), shearStress = msub(lost, tangential, tangential);
    v128.store(fibre, stress);
    v128.store(fibre, shearStress, 16);
    v128.store(fibre, add(strain, slip), 32);
    axial = add(axial, stress);
    torque = madd(shearStress, fr, torque);
    momentY = madd(stress, fz, momentY);
    momentZ = msub(stress, fy, momentZ);
  }
  v128.store(section, axial, at.SUMS);
  v128.store(section, momentY, at.SUMS + 16);
  v128.store(section, momentZ, at.SUMS + 32);
  v128.store(section, torque, at.SUMS + 48);
  v128.store(section, margin, at.MARGIN);
  v128.store(section, all(0), at.PENDING);
  v128.store(section, all(0), at.PENDING + 16);
  v128.store(section, all(0), at.PENDING + 32);
  v128.store(section, all(0), at.PENDING + 48);
}

/** Gives the work that damping took. */
@inline function moveLink(body: usize): v128 {
  const mass = v128.load(body, at.MASS), inertia = v128.load(body, at.INERTIA);
  const perMass = f32x4.div(all(1), mass), perInertia = f32x4.div(all(1), inertia);
  const damping = setting(at.DAMPING), rate = setting(at.MEAN_RATE);
  const mostSpeed = setting(at.MOST_SPEED), mostSpin = setting(at.MOST_SPIN);
  let slid = all(0), spun = all(0);
  for (let part = body; part < body + 48; part += 16) {
    slid = add(slid, accelerate(part, perMass, damping, rate, mostSpeed));
    spun = add(spun, accelerate(part + 48, perInertia, damping, rate, mostSpin));
    advance(part + at.PLACE, part + at.PLACE_REST, v128.load(part, at.VELOCITY));
  }
  turnTangent(body);
  return mul(all(0.5), madd(mass, slid, mul(inertia, spun)));
}

/** One part of a velocity, or 48 bytes on, of a spin. Gives twice the work damped, over the mass. */
@inline function accelerate(part: usize, perMass: v128, damping: v128, rate: v128, most: v128): v128 {
  const before = v128.load(part, at.VELOCITY), mean = v128.load(part, at.MEAN_VELOCITY);
  const free = madd(v128.load(part, at.FORCE), perMass, before), swing = sub(free, mean);
  const after = clamp(msub(damping, swing, free), most);
  v128.store(part, after, at.VELOCITY);
  v128.store(part, madd(rate, sub(after, mean), mean), at.MEAN_VELOCITY);
  v128.store(part, all(0), at.FORCE);
  return mul(sub(free, after), add(before, after));
}

@inline function turnTangent(body: usize): void {
  const x = v128.load(body, at.TANGENT), y = v128.load(body, at.TANGENT + 16), z = v128.load(body, at.TANGENT + 32);
  const p = v128.load(body, at.SPIN), q = v128.load(body, at.SPIN + 16), r = v128.load(body, at.SPIN + 32);
  // By the midpoint rule, or a spinning link would drift away from its sections' frames.
  const half = all(0.5), excess = mul(half, sub(all(1), dot(x, y, z, x, y, z)));
  const mx = madd(half, wedge(q, z, r, y), x), my = madd(half, wedge(r, x, p, z), y), mz = madd(half, wedge(p, y, q, x), z);
  v128.store(body, add(x, madd(excess, x, wedge(q, mz, r, my))), at.TANGENT);
  v128.store(body, add(y, madd(excess, y, wedge(r, mx, p, mz))), at.TANGENT + 16);
  v128.store(body, add(z, madd(excess, z, wedge(p, my, q, mx))), at.TANGENT + 32);
}
