import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extractManual } from '../../../extract/index.ts';
import type { Manual } from '../../../extract/model.ts';
import type { DialectName } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import type { Repository } from './repository.ts';

export interface TagOptions {
  docs?: string;
  dialect?: DialectName;
}

/** The manual as it was at `tag`, with the tag as its version. */
export async function manualAtTag(repository: Repository, tag: string, { docs, dialect }: TagOptions): Promise<Manual> {
  const folder = mkdtempSync(join(tmpdir(), 'fairway-track-'));
  try {
    repository.copyManual(tag, docs, folder);
    return { ...(await extractManual([folder], { dialect })), version: tag };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(error.message.replaceAll(folder, `the manual at ${tag}`));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
