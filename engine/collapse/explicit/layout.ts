// Where things lie in the kernels' memory, in bytes. The kernels compile this file too.
//
// Four struts of one material and one number of sections make a *group*, a strut to each lane of a
// 16-byte slot. A group is a header and then body, section, body, ..., section, body. Its first and
// last bodies stand for the joints, and the others are links. A vector takes three slots there.
// In a joint, an end or a contact, a vector is the first three lanes of one slot.

export const SLOT = 16;
export const FIBRES = 20;

// The settings of a step, at address 0, as doubles.
export const LOW_PLATEN = 0;
export const HIGH_PLATEN = 8;
/** Upwards, so it is negative in a crush. A step is one unit of time. */
export const PLATEN_SPEED = 16;
export const PLATEN_FRICTION = 24;
export const DAMPING = 32;
export const MEAN_RATE = 40;
export const MOST_SPEED = 48;
export const MOST_SPIN = 56;
/** A slot each for y, z and radius of each fibre. */
export const FIBRE_TABLE = 64;

// A material. Plastic strains are kept multiplied by Young's modulus, and slopes divided by it.
export const YOUNG = 0;
/** The shear modulus times the root of 3. */
export const TWIST_MODULUS = 16;
export const YIELD = 32;
export const SLOPE = 48;
export const RETURN_SHARE = 64;
export const KNEE_COUNT = 80;
/** A slot each for the strain at a knee of the curve, and for the change of slope there. */
export const KNEES = 96;

// A group's header.
export const SECTION_COUNT = 0;
export const MATERIAL = 4;
export const FIRST_TOUCH = 8;
export const LAST_TOUCH = 12;
/** For each end in turn, a slot with the address of each lane's joint. */
export const JOINTS = 16;
/** Likewise, the address to which it sends its force and moment. */
export const ENDS = 48;
export const GROUP_DAMPED = 80;
export const GROUP_KINETIC = 88;
/** The highest `TENSION` of each lane. */
export const WORST_TENSION = 96;
export const GROUP_ELASTIC = 112;
export const HEADER = 128;

// A body.
export const PLACE = 0;
/** What single precision has rounded off the place. */
export const PLACE_REST = 48;
export const VELOCITY = 96;
export const SPIN = 144;
export const TANGENT = 192;
export const FORCE = 240;
export const MOMENT = 288;
export const MEAN_VELOCITY = 336;
export const MEAN_SPIN = 384;
export const MASS = 432;
export const INERTIA = 448;
/** The distance along the tangent to the next section. */
export const ARM = 464;
export const BODY = 480;

// A section.
export const FRAME = 0;
export const SHEAR_FORCE = 64;
/** One over the weight, or 0 once broken. */
export const PER_WEIGHT = 96;
export const RADIUS = 112;
export const FIBRE_AREA = 128;
/** The shear modulus times the shear area. */
export const SHEAR_RIGIDITY = 144;
/** The highest plastic strain of any fibre, and of any that is in tension. */
export const PEAK = 160;
export const TENSION = 176;
/** Elastic stresses that the fibres have yet to be given: of stretch, two bends and twist. */
export const PENDING = 192;
/** The fibres' sums for those four, and the least stress that any had to spare before yielding. */
export const SUMS = 256;
export const MARGIN = 320;
/** Its elastic energy. */
export const ELASTIC = 336;
/** A slot each for a fibre's stress, its shear stress times the root of 3, and its plastic strain. */
export const STRESSES = 352;
export const STATION = BODY + STRESSES + 48 * FIBRES;

// A joint.
export const JOINT_PLACE = 0;
export const JOINT_REST = 16;
export const JOINT_VELOCITY = 32;
export const JOINT_SPIN = 48;
/** The running means of those two lie this far after them, and 1 for each free lane twice as far. */
export const JOINT_PAIR = 32;
export const JOINT_MASS = 128;
export const JOINT_INERTIA = 132;
export const FIRST_END = 136;
export const LAST_END = 140;
export const JOINT_SIDE = 144;
export const JOINT = 160;
/** A force and a moment. */
export const END = 32;

// Which platen holds a joint, or is the second body of a contact.
export const NO_SIDE = 0;
export const LOW_SIDE = 1;
export const HIGH_SIDE = 2;

// A contact. The normal runs from the first body to the second.
export const FIRST_BODY = 0;
export const SECOND_BODY = 4;
export const STIFFNESS = 8;
export const FRICTION = 12;
export const NORMAL = 16;
export const FIRST_LEVER = 32;
export const SECOND_LEVER = 48;
export const CONTACT_SIDE = 64;
export const OVERLAP = 68;
export const GRIP = 80;
/** The force and the moment on the first body, and then on the second. */
export const FIRST_LOAD = 96;
export const SECOND_LOAD = 128;
export const CONTACT = 160;

// The sums of a run of joints or contacts, as doubles. Runs have one length for any thread count.
export const LOW_IMPULSE = 0;
export const HIGH_IMPULSE = 8;
export const DAMPED = 16;
export const RUBBED = 24;
export const KINETIC = 32;
export const TALLY = 64;
export const RUN = 64;
