/** Where a fault lies and what to do about it. */
export interface InputErrorDetails {
  /** What the user can do to mend it. */
  readonly hint?: string;
  /** The line of the file being read, from 1. */
  readonly line?: number;
  /** The builtin parameter at fault, so that a script can underline its argument. */
  readonly parameter?: string;
}

/**
 * A fault in what the user gave: a file, a setting or a model. Any other error is a bug.
 *
 * @example
 * ```ts
 * import { cylinderMesh, InputError } from "@lat/lat";
 * try {
 *   cylinderMesh(1, -2, [0, 0, 0], 32);
 * } catch (error) {
 *   if (error instanceof InputError) console.log(error.message);
 * }
 * ```
 */
export class InputError extends Error {
  /** The class's name, for stack traces. */
  override readonly name = "InputError";

  /** The message says what was expected and what came. */
  constructor(message: string, readonly details: InputErrorDetails = {}) {
    super(message);
  }
}
