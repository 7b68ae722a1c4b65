import { InputError, type InputErrorDetails } from "../errors.ts";
import type { Limits } from "../limits.ts";
import type { Order } from "./member.ts";

/** What a worker is sent. A job is one task of the pool, with its shared data. */
export type Request =
  | { kind: "prepare"; job: number; module: string; name: string; shared: unknown; limits: Limits }
  | { kind: "run"; job: number; ticket: number; input: unknown }
  | { kind: "release"; job: number }
  | { kind: "load"; module: string }
  | { kind: "join" } & Order;

/** A worker's answer to one `run`. */
export type Reply = { ticket: number; output: unknown } | { ticket: number; error: PackedError };

/** An error in a form that keeps an `InputError` one across threads. */
export interface PackedError {
  readonly message: string;
  readonly stack?: string;
  readonly details?: InputErrorDetails;
}

export function packError(error: unknown): PackedError {
  if (error instanceof InputError) return { message: error.message, details: error.details };
  if (error instanceof Error) return { message: error.message, stack: error.stack };
  return { message: String(error) };
}

export function unpackError({ message, stack, details }: PackedError): Error {
  return details ? new InputError(message, details) : Object.assign(new Error(message), { stack });
}
