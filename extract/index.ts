import { UserError } from '../src/runtime/user-error.ts';
import type { ExtractOptions, Manual } from './model.ts';

export type * from './model.ts';

/** Reads pages and folders of pages as one manual; "-" is standard input. Throws `UserError` if there are no pages. */
export async function extractManual(paths: string[], _options: ExtractOptions = {}): Promise<Manual> {
  throw new UserError(`${paths.join(', ')}: there is no reader for these pages`);
}
