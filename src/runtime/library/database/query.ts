import type { Query } from '../../host/databases.ts';
import { RequestError } from '../../request/errors.ts';
import { trimAscii } from '../ascii.ts';

const PLACEHOLDER = "'%s'";

export function parseQuery(text: string, isPrepared: boolean): Query {
  return { text, parts: text.split(PLACEHOLDER), isPrepared };
}

/** A statement that takes no inputs, whatever it holds. */
export function plainQuery(text: string): Query {
  return { text, parts: [text], isPrepared: false };
}

/** Puts `marker(index)` in the place of each input: a parameter's name, or the input as a quoted literal. */
export function fillQuery({ parts }: Query, marker: (index: number) => string): string {
  return parts.reduce((sql, part, index) => sql + marker(index - 1) + part);
}

/** Checks that there is an input for each place, and trims them in place. */
export function prepareInputs({ text, parts }: Query, inputs: string[]): void {
  if (inputs.length !== parts.length - 1) {
    throw new RequestError(`the query has ${parts.length - 1} of ${PLACEHOLDER} and ${inputs.length} inputs: ${text}`);
  }
  for (let i = 0; i < inputs.length; i++) inputs[i] = trimAscii(inputs[i]);
}
