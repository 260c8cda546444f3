import type { TrackedRow } from './model.ts';

const SHOWN = 4000;

const shortened = (text = ''): string => (text.length > SHOWN ? `${text.slice(0, SHOWN)}...` : text);

/** Why a row failed, in plain text for a CI system. */
export function failureText({ message, expected, actual }: TrackedRow): string {
  const comparison = expected ? [`Expected:\n${shortened(expected)}`, `Actual:\n${shortened(actual)}`] : [];
  return [shortened(message), ...comparison].filter(Boolean).join('\n\n') || 'The example failed.';
}
