import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { originalId } from '../../../extract/ids.ts';
import { packageRoot } from '../../runtime/host/node/installation.ts';
import { UserError } from '../../runtime/user-error.ts';
import { jsonFilesIn, readVersionedJson } from '../json-file.ts';
import { type ForDialect, type PageSidecars, SIDECAR_FORMAT, type SidecarFile } from './format.ts';
import { problemWith } from './validate.ts';

/** Errata and set-up from every `.json` file of `golden/sidecars/` and of the user's own folders. */
export class Sidecars {
  private readonly files: SidecarFile[];

  constructor(ownFolders: string[] = []) {
    const missing = ownFolders.find((folder) => !existsSync(folder));
    if (missing) throw new UserError(`${missing}: there is no such folder of sidecars`);
    this.files = [...ownFolders, join(packageRoot(), 'golden', 'sidecars')].flatMap(jsonFilesIn).map(readSidecar);
  }

  forIds(ids: string[]): PageSidecars {
    const found: PageSidecars = { errata: {}, setup: {} };
    for (const id of ids) {
      const errata = this.entriesFor(id, (file) => file.errata);
      const setup = this.entriesFor(id, (file) => file.setup);
      if (errata.length > 0) found.errata[id] = errata;
      if (setup.length > 0) found.setup[id] = setup;
    }
    return found;
  }

  private entriesFor<Entry>(
    id: string,
    tableOf: (file: SidecarFile) => Record<string, Entry> | undefined,
  ): ForDialect<Entry>[] {
    return this.files.flatMap((file) => {
      const entry = tableOf(file)?.[originalId(id)];
      return entry ? [{ ...entry, dialect: file.dialect }] : [];
    });
  }
}

function readSidecar(path: string): SidecarFile {
  const file = readVersionedJson<SidecarFile>(path, 'a sidecar', SIDECAR_FORMAT);
  const problem = problemWith(file);
  if (problem) throw new UserError(`${path}: ${problem}`);
  return file;
}
