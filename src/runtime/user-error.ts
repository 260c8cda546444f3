/** A fault in the user's input or set-up. Commands print its message alone, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** Whether it needs only its message: bad input, or the system's refusal of something that the user named. */
export function isUsersFault(error: unknown): error is Error {
  return error instanceof UserError || (error instanceof Error && 'syscall' in error);
}
