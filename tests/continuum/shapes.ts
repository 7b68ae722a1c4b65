/** A quarter of a tube of radii 5 and 10 mm, in plane strain, with 10 MPa inside. */
export const TUBE = `
  let tube = intersection(
    cylinder(20 mm, 1 mm, sides: 720) - cylinder(10 mm, 3 mm, origin: [0, 0, -1 mm], sides: 720),
    box([10 mm, 10 mm, 1 mm])
  )
  let bore = x^2 + y^2 < (5.01 mm)^2 and not (zmin or zmax or xmin or ymin)
  boundary inflate {
    displace(xmin, ux: 0), displace(ymin, uy: 0), displace(zmin or zmax, uz: 0)
    pressure(bore, 10 MPa)
  }
  fn inflated(size) = static(tube, material(1000 MPa, 0.3), inflate, voxel: size, accuracy: 99%, stress_length: 0.2 mm)\n`;

/** Lamé's solution for it: the pressure's work, and the hoop stress at the bore. */
export const LAME = {
  work: 10 * (Math.PI * 5 / 2) * 1.3 * 10 * 25 / (1000 * 75) * (0.4 * 5 + 100 / 5),
  hoop: 10 * 125 / 75,
};

/** A quarter of a strip 20 mm wide with a hole of 4 mm, pulled by 1 MPa. With no Poisson's ratio it is plane. */
export const STRIP = `
  let strip = box([30 mm, 10 mm, 0.25 mm]) - cylinder(4 mm, 3 mm, origin: [0, 0, -1 mm], sides: 180)
  boundary pull {
    displace(xmin, ux: 0), displace(ymin, uy: 0), displace(zmin, uz: 0)
    pressure(xmax, -1 MPa)
  }
  fn pulled(size) = static(strip, material(1000 MPa, 0), pull, voxel: size, accuracy: 99%, stress_length: 0.05 mm)\n`;

/** Howland's (1930) peak stress for a hole a fifth as wide as the strip. */
export const HOWLAND = 3.14;
