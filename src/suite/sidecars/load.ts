import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { originalId } from '../../../extract/ids.ts';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { packageRoot } from '../../runtime/host/node/installation.ts';
import { UserError } from '../../runtime/user-error.ts';
import { type Edit, type PageSidecars, SIDECAR_FORMAT, type SidecarFile } from './format.ts';

const SETUP_FIELDS = [
  'before',
  'sources',
  'files',
  'sql',
  'commands',
  'request',
  'environment',
  'fill',
  'refused',
  'stops',
];

/** Errata and set-up from every `.json` file of `golden/sidecars/` and of the user's own folders. */
export class Sidecars {
  private readonly files: SidecarFile[];

  constructor(ownFolders: string[] = []) {
    const missing = ownFolders.find((folder) => !existsSync(folder));
    if (missing) throw new UserError(`${missing}: there is no such folder of sidecars`);
    this.files = [...ownFolders, join(packageRoot(), 'golden', 'sidecars')]
      .filter((folder) => existsSync(folder))
      .flatMap((folder) =>
        readdirSync(folder)
          .sort()
          .map((name) => join(folder, name)),
      )
      .filter((path) => path.endsWith('.json'))
      .map(readSidecar);
  }

  forIds(ids: string[]): PageSidecars {
    const found: PageSidecars = { errata: {}, setup: {} };
    for (const id of ids) {
      const entries = <T>(table: (file: SidecarFile) => Record<string, T> | undefined) =>
        this.files.flatMap((file) => {
          const entry = table(file)?.[originalId(id)];
          return entry ? [{ ...entry, dialect: file.dialect }] : [];
        });
      const [errata, setup] = [entries((file) => file.errata), entries((file) => file.setup)];
      if (errata.length > 0) found.errata[id] = errata;
      if (setup.length > 0) found.setup[id] = setup;
    }
    return found;
  }
}

function readSidecar(path: string): SidecarFile {
  const refuse = (cause: string): never => {
    throw new UserError(`${path}: ${cause}`);
  };
  let file: SidecarFile;
  try {
    file = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    return refuse((error as Error).message);
  }
  if (file?.format !== SIDECAR_FORMAT)
    refuse(`its "format" is ${file?.format}, and this Fairway reads ${SIDECAR_FORMAT}`);
  if (!Object.hasOwn(DIALECTS, file.dialect))
    refuse(`its "dialect" must be one of ${Object.keys(DIALECTS).join(', ')}`);
  for (const [id, erratum] of Object.entries(file.errata ?? {})) {
    if (typeof erratum?.reason !== 'string' || erratum.reason === '') refuse(`the erratum ${id} needs a "reason"`);
    if (!areEdits(erratum.edits)) refuse(`the erratum ${id} needs "edits", each with "from" and "to"`);
  }
  for (const [id, setup] of Object.entries(file.setup ?? {})) {
    const unknown = Object.keys(setup ?? { null: true }).find((field) => !SETUP_FIELDS.includes(field));
    if (unknown) refuse(`the set-up ${id} has "${unknown}", which is not one of ${SETUP_FIELDS.join(', ')}`);
    if (setup.fill && !areEdits(setup.fill)) refuse(`each "fill" of ${id} needs "from" and "to"`);
    if (setup.fill?.some((edit) => edit.in === 'result' || edit.in === 'path'))
      refuse(`the set-up ${id} may not change a stated result`);
  }
  return file;
}

function areEdits(edits: Edit[]): boolean {
  const isEdit = (edit: Edit): boolean =>
    typeof edit?.from === 'string' && edit.from !== '' && typeof edit.to === 'string';
  return Array.isArray(edits) && edits.length > 0 && edits.every(isEdit);
}
