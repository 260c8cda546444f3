/** A fault in the user's input or set-up. Commands print its message alone, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}
