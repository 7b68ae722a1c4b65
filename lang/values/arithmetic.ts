import { Complaint } from "../diagnostics.ts";
import {
  combine,
  describeDimension,
  type Dimension,
  dimension,
  everydayUnit,
  isFamiliar,
  PLAIN,
} from "./dimension.ts";
import { apply } from "./formula.ts";
import { elementwise, lift, type Numeric, numerics, sharedDimension } from "./lift.ts";
import { factorsOf, parseUnit, productUnit } from "./units.ts";
import { type Shape, UNKNOWN } from "./value.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "^";

const RULES: Record<ArithmeticOperator, (a: Numeric, b: Numeric) => Shape> = {
  "+": (a, b) => lift("`+`", [a, b], sharedDimension("`+`", [a, b]), "+"),
  "-": (a, b) => lift("`-`", [a, b], sharedDimension("`-`", [a, b]), "-"),
  "*": (a, b) => lift("`*`", [a, b], combine(a.dimension, b.dimension), "*"),
  "/": (a, b) => {
    if (b.kind === "number" && b.value === 0) {
      throw new Complaint("division by zero", { aboutValue: true });
    }
    return lift("`/`", [a, b], combine(a.dimension, b.dimension, -1), "/");
  },
  "^": power,
};

/** `left operator right` on numbers, fields and lists of them. */
export function arithmetic(operator: ArithmeticOperator, left: Shape, right: Shape): Shape {
  return elementwise([left, right], (operands) => {
    const [a, b] = numerics(`\`${operator}\``, operands);
    const result = RULES[operator](a, b);
    if (result.kind !== "number") return result;
    if (staysPercent(operator, a, b)) return { ...result, percent: true, writtenIn: "%" };
    const writtenIn = result.dimension !== PLAIN &&
      (writtenUnit(a, result.dimension) ?? writtenUnit(b, result.dimension) ??
        unitWithMass(operator, a, b, result.dimension));
    return writtenIn ? { ...result, writtenIn } : result;
  });
}

/** `-operand`. */
export function negate(operand: Shape): Shape {
  return elementwise([operand], (operands) => {
    const [a] = numerics("`-`", operands);
    const result = lift("`-`", [a], a.dimension, (p) => apply("-", 0, p));
    const writtenIn = writtenUnit(a, a.dimension);
    return writtenIn && result.kind === "number" ? { ...result, writtenIn } : result;
  });
}

/** An operand lends its unit to a result of its own dimension: `2 * 80 um` is in `um`. */
function writtenUnit(operand: Numeric, dimension: Dimension): string | undefined {
  return operand.kind === "number" && operand.dimension === dimension
    ? operand.writtenIn
    : undefined;
}

const MASS = dimension(-1, 1, 2), ACCELERATION = dimension(1, 0, -2);
const unitsWithMass = new Map<string, string | undefined>();

/** Mass dissolves in the system's units, so `MPa/g` and `N/g` are kept: not `mm^-1*s^-2` and `mm/s^2`. */
function unitWithMass(
  operator: ArithmeticOperator,
  a: Numeric,
  b: Numeric,
  result: Dimension,
): string | undefined {
  if (a.kind !== "number" || b.kind !== "number") return undefined;
  if (operator !== "*" && operator !== "/" || !a.dimension[2] && !b.dimension[2]) return undefined;
  if (isFamiliar(result) && result !== ACCELERATION) return undefined;
  const [left, right] = [a, b].map((it) =>
    it.writtenIn ?? it.shownIn ?? everydayUnit(it.dimension)
  );
  const key = `${left} ${operator} ${right}`;
  if (!unitsWithMass.has(key)) {
    const unit = productUnit([[left, 1], [right, operator === "*" ? 1 : -1]]);
    const hasMass = factorsOf(unit).some(([name]) => parseUnit(name).dimension === MASS);
    unitsWithMass.set(key, hasMass && parseUnit(unit).dimension === result ? unit : undefined);
  }
  return unitsWithMass.get(key);
}

function power(base: Numeric, exponent: Numeric): Shape {
  if (exponent.dimension !== PLAIN) {
    const found = describeDimension(exponent.dimension);
    throw new Complaint(`an exponent must be a plain number, but this is ${found}`);
  }
  if (base.dimension === PLAIN) return lift("`^`", [base, exponent], PLAIN, "^");
  if (exponent.kind === "field") {
    throw new Complaint("a quantity with a unit cannot be raised to a power that varies in space");
  }
  if (exponent.value === undefined) return UNKNOWN;
  return lift("`^`", [base, exponent], combine(PLAIN, base.dimension, exponent.value), "^");
}

/** `1% + 2%` and `1% / 2` are percentages; `5% * 200` is a share of 200. */
function staysPercent(operator: ArithmeticOperator, a: Numeric, b: Numeric): boolean {
  const [left, right] = [a, b].map((operand) => operand.kind === "number" && operand.percent);
  if (operator === "/") return Boolean(left && !right && b.dimension === PLAIN);
  return (operator === "+" || operator === "-") && Boolean(left && right);
}
