import { type Field, isExpression } from "./expression.ts";

/** A value at the origin, and slopes along x, y and z. */
type Linear = readonly number[];

/** A field's value at the origin and its three slopes, if its steps show it to be linear in position. */
export function linearFormOf(field: Field): Linear | undefined {
  if (!isExpression(field)) return undefined;
  const forms: Linear[] = [],
    isLevel = (form: Linear) => form.every((n, at) => at === 0 || n === 0);
  for (const step of field.steps) {
    if (step.kind === "constant") forms.push([step.value, 0, 0, 0]);
    else if (step.kind === "input" && ["x", "y", "z"].includes(step.input)) {
      forms.push(["", "x", "y", "z"].map((name) => name === step.input ? 1 : 0));
    } else if (step.kind === "operation") {
      const { operation } = step, [a, b] = step.operands.map((operand) => forms[operand]);
      if (operation === "+") forms.push(a.map((n, at) => n + b[at]));
      else if (operation === "-") forms.push(a.map((n, at) => n - b[at]));
      else if (operation === "*" && isLevel(a)) forms.push(b.map((n) => n * a[0]));
      else if (operation === "*" && isLevel(b)) forms.push(a.map((n) => n * b[0]));
      else if (operation === "/" && isLevel(b)) forms.push(a.map((n) => n / b[0]));
      else return undefined;
    } else return undefined;
  }
  return forms.at(-1);
}
