import { Complaint, type Diagnostic, errorAt, seenFromCall } from "../diagnostics.ts";
import {
  calleeOfFunction,
  calleeOfSignature,
  matchArguments,
  spreadItems,
} from "../library/arguments.ts";
import type { Builtin, Signature } from "../library/declarations.ts";
import { deferredType, requireFit } from "../library/type.ts";
import type { Span } from "../source.ts";
import type {
  Binder,
  Call,
  Comprehension,
  Definition,
  Entry,
  Expression,
  ExpressionOf,
  Name,
} from "../syntax/tree.ts";
import { entryOf, itemAt, noSuchMember } from "../values/access.ts";
import { negate } from "../values/arithmetic.ts";
import { blend, not, truth } from "../values/logic.ts";
import {
  applyBinary,
  involvesObject,
  literalValue,
  notCallable,
  requireList,
} from "../values/operations.ts";
import { itemsWithin } from "../values/size.ts";
import { commonShape, itemShape, mayHave, type Shape, UNKNOWN } from "../values/value.ts";
import type { Program } from "./program.ts";

/** The shapes of the local names in force, each found on first use. */
type Scope = ReadonlyMap<Binder, () => Shape>;

interface Closure {
  readonly definition: Definition;
  readonly scope: Scope;
}

const TOP: Scope = new Map();
/** Calls can multiply without end; past this many the rest are left to the evaluator. */
const MOST_CALLS_FOLLOWED = 5_000;
const DEEPEST_CALL_FOLLOWED = 30;
/** Lists of lists can double at each line; a larger one is left to the evaluator too. */
const MOST_ITEMS_FOLLOWED = 10_000;

/** Finds the shape of expressions without computing anything slow, and reports what cannot work. */
export class Checker {
  diagnostics: Diagnostic[] = [];
  /** Called with the shape of each expression outside a followed call, for an editor. */
  observe?: (node: Expression, shape: Shape) => void;
  /** The shapes of calls that something other than the script's text has shown. */
  known?: ReadonlyMap<Expression, Shape>;
  readonly #globals = new Map<Definition, Shape>();
  readonly #followed: Definition[] = [];
  #callsFollowed = 0;

  constructor(readonly program: Program) {}

  /** Checks a top-level definition once. Those it names should have been checked before it. */
  define(definition: Definition): void {
    this.#globals.set(definition, this.#definitionShape(definition, TOP));
    if (definition.kind === "fn" && !definition.span.source.builtIn) {
      this.#checkBody(definition, TOP);
    }
  }

  shapeOf(node: Expression, scope: Scope = TOP): Shape {
    const inferred = this.attempt(node.span, () => this.#infer(node, scope)) ?? UNKNOWN;
    const shape = itemsWithin(inferred) > MOST_ITEMS_FOLLOWED ? UNKNOWN : inferred;
    if (this.#followed.length === 0) this.observe?.(node, shape);
    return shape;
  }

  /** Runs a test, and reports its complaint at `span` unless that is about a value. */
  attempt<Result>(span: Span, test: () => Result): Result | undefined {
    try {
      return test();
    } catch (error) {
      if (!(error instanceof Complaint)) throw error;
      if (!error.details.aboutValue) this.diagnostics.push(error.at(span).diagnostic);
      return undefined;
    }
  }

  /** Checks entries against a signature. Gives their shapes by parameter, if all is well. */
  checkArguments(
    title: string,
    signature: Signature,
    { entries, span, isBlock }: { entries: readonly Entry[]; span: Span; isBlock?: boolean },
    scope: Scope = TOP,
  ): Record<string, Shape> | undefined {
    const shapes = new Map(entries.map(({ value }) => [value, this.shapeOf(value, scope)]));
    const before = this.diagnostics.length;
    const { given, faults } = matchArguments(
      calleeOfSignature(title, signature),
      entries,
      span,
      isBlock,
    );
    this.diagnostics.push(...faults);
    const byName: Record<string, Shape> = {};
    for (const [name, expressions] of given) {
      const { type, rest } = signature.parameters[name];
      const items = expressions.flatMap((expression) => {
        const shape = shapes.get(expression) ?? UNKNOWN;
        const spread = rest ? spreadItems(type, shape) : [shape];
        const wanted = deferredType(type) ?? type;
        this.attempt(
          expression.span,
          () => spread.forEach((item) => requireFit(wanted, item, name)),
        );
        return spread;
      });
      byName[name] = rest ? { kind: "list", items } : items[0];
    }
    return this.diagnostics.length === before ? byName : undefined;
  }

  #infer(node: Expression, scope: Scope): Shape {
    const shapeOf = (child: Expression) => this.shapeOf(child, scope);
    switch (node.kind) {
      case "invalid":
        return UNKNOWN;
      case "number":
      case "boolean":
        return literalValue(node);
      case "text": {
        const computed = node.parts.filter((part) => typeof part !== "string").map(shapeOf);
        const value = computed.length > 0 ? undefined : node.parts.join("");
        return { kind: "text", value, folder: node.span.source.folder };
      }
      case "name":
        return this.#name(node, scope);
      case "list":
        return { kind: "list", items: node.items.map(shapeOf) };
      case "record": {
        const entries = node.entries.map((each) =>
          [each.label?.name ?? "", shapeOf(each.value)] as const
        );
        return { kind: "record", entries: new Map(entries) };
      }
      case "member": {
        const target = shapeOf(node.target);
        return this.attempt(node.member.span, () => this.#member(target, node.member.name)) ??
          UNKNOWN;
      }
      case "index":
        return itemAt(shapeOf(node.target), shapeOf(node.index));
      case "unary":
        return (node.operator === "not" ? not : negate)(shapeOf(node.operand));
      case "binary": {
        const [left, right] = [shapeOf(node.left), shapeOf(node.right)];
        if (!involvesObject(node.operator, left, right)) {
          return applyBinary(node.operator, left, right);
        }
        if (left.kind !== "object" || right.kind !== "object") {
          if ([left, right].some(({ kind }) => kind === "unknown" || kind === "list")) {
            return UNKNOWN;
          }
        }
        return this.program.library.operatorFor(node.operator, left, right).returns.shape;
      }
      case "if":
        return this.#conditional(node, scope);
      case "comprehension":
        return this.#comprehension(node, scope);
      case "call":
        return this.#call(node, scope);
    }
  }

  #name(node: Name, scope: Scope): Shape {
    const meaning = this.program.meanings.get(node);
    if (meaning?.kind === "constant") return meaning.value;
    if (meaning?.kind === "builtin") return { kind: "function", name: node.name, target: meaning };
    return meaning && (scope.get(meaning)?.() ?? this.#globals.get(meaning as Definition)) ||
      UNKNOWN;
  }

  #definitionShape(definition: Definition, scope: Scope): Shape {
    if (definition.kind !== "fn") return this.shapeOf(this.program.valueOf(definition), scope);
    return { kind: "function", name: definition.name.name, target: { definition, scope } };
  }

  /** Checks what holds for any arguments. Each call is then followed with its own. */
  #checkBody({ parameters, value }: Definition, scope: Scope): void {
    for (const { fallback } of parameters) if (fallback) this.shapeOf(fallback, scope);
    this.shapeOf(value, scope);
  }

  #member(target: Shape, name: string): Shape {
    if (target.kind !== "object") return entryOf(target, name);
    const { type, names } = target;
    if (type.dynamic && mayHave(target, name)) return UNKNOWN;
    const { library } = this.program, members = library.membersOf(type);
    const member = library.memberOf(type, name);
    if (member && name === type.dynamic?.rows) {
      return { kind: "list", each: { kind: "unknown", rowOf: target } };
    }
    if (member) return member.type.shape;
    throw noSuchMember(target, name, [...names ?? [], ...members.keys()]);
  }

  #conditional(node: ExpressionOf<"if">, scope: Scope): Shape {
    const shape = this.shapeOf(node.condition, scope);
    const condition = this.attempt(node.condition.span, () => truth("`if`", shape));
    // A function may take several types of argument and tell them apart by a flag.
    if (
      condition?.kind === "boolean" && condition.value !== undefined && this.#followed.length > 0
    ) {
      return this.shapeOf(condition.value ? node.whenTrue : node.whenFalse, scope);
    }
    const [a, b] = [this.shapeOf(node.whenTrue, scope), this.shapeOf(node.whenFalse, scope)];
    if (!condition) return UNKNOWN;
    return condition.kind === "field" ? blend(condition, a, b) : commonShape(a, b);
  }

  #comprehension(node: Comprehension, scope: Scope): Shape {
    const list = this.shapeOf(node.list, scope);
    const known = this.attempt(node.list.span, () => requireList(list));
    const each = known ? itemShape(known) : UNKNOWN;
    const inner = new Map(scope).set(node, () => each);
    if (node.filter) {
      const filter = this.shapeOf(node.filter, inner);
      this.attempt(node.filter.span, () => truth("`if`", filter));
    }
    const item = this.shapeOf(node.item, inner);
    return node.flatten ? item : { kind: "list", each: item };
  }

  #call(node: Call, outer: Scope): Shape {
    const callee = this.shapeOf(node.callee, outer);
    const scope = this.#withLocals(node.locals ?? [], outer);
    if (callee.kind !== "function") {
      for (const { value } of node.entries) this.shapeOf(value, scope);
      if (callee.kind === "unknown") return UNKNOWN;
      const fault = notCallable(callee, node.callee, this.program.library.names);
      this.diagnostics.push(errorAt(node.callee.span, fault.message, fault.details.hint));
      return UNKNOWN;
    }
    const target = callee.target as Builtin | Closure;
    if ("definition" in target) return this.#follow(target, node, scope);
    const call = { entries: node.entries, span: node.callee.span, isBlock: !!node.locals };
    const shapes = this.checkArguments(`\`${target.name}\``, target, call, scope);
    if (!target.infer) return this.known?.get(node) ?? target.returns.shape;
    if (!shapes) return UNKNOWN;
    try {
      return target.infer(shapes, this.program);
    } catch (error) {
      if (!(error instanceof Complaint) || !error.details.parameter) throw error;
      const { given } = matchArguments(
        calleeOfSignature("", target),
        node.entries,
        node.span,
        call.isBlock,
      );
      const [argument, other] = given.get(error.details.parameter) ?? [];
      this.attempt(argument && !other ? argument.span : node.span, () => {
        throw error;
      });
      return UNKNOWN;
    }
  }

  #withLocals(locals: readonly Definition[], outer: Scope): Scope {
    if (locals.length === 0) return outer;
    const scope = new Map(outer);
    for (const local of locals) {
      scope.set(local, () => {
        scope.set(local, () => UNKNOWN);
        const shape = this.#definitionShape(local, scope);
        scope.set(local, () => shape);
        return shape;
      });
    }
    for (const local of locals) {
      scope.get(local)?.();
      if (local.kind === "fn" && this.#followed.length === 0) this.#checkBody(local, scope);
    }
    return scope;
  }

  /** Checks a function's body with the shapes of one call's arguments. */
  #follow({ definition, scope: home }: Closure, node: Call, scope: Scope): Shape {
    const shapes = new Map(node.entries.map(({ value }) => [value, this.shapeOf(value, scope)]));
    const callee = calleeOfFunction(definition);
    const { given, faults } = matchArguments(callee, node.entries, node.callee.span, !!node.locals);
    this.diagnostics.push(...faults);
    const tooFar = this.#followed.length >= DEEPEST_CALL_FOLLOWED ||
      ++this.#callsFollowed > MOST_CALLS_FOLLOWED;
    if (faults.length > 0 || tooFar || this.#followed.includes(definition)) return UNKNOWN;

    const reported = this.diagnostics;
    this.diagnostics = [];
    this.#followed.push(definition);
    const inner = new Map(home);
    for (const parameter of definition.parameters) {
      const argument = given.get(parameter.name.name)?.[0];
      const { fallback } = parameter;
      const shape = argument ? shapes.get(argument) : fallback && this.shapeOf(fallback, inner);
      inner.set(parameter, () => shape ?? UNKNOWN);
    }
    const result = this.shapeOf(definition.value, inner);
    this.#followed.pop();
    const found = this.diagnostics.map((each) =>
      seenFromCall(each, definition.name.name, node.span)
    );
    this.diagnostics = reported.concat(found);
    return result;
  }
}
