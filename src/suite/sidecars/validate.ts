import { DIALECT_NAMES } from '../../runtime/dialects/dialect.ts';
import type { Edit, Erratum, Setup, SidecarFile } from './format.ts';

interface Shape {
  description: string;
  fits(value: unknown): boolean;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isEdit = (edit: Edit | null): boolean => typeof edit?.from === 'string' && edit.from !== '' && isText(edit.to);

const TEXT: Shape = { description: 'text', fits: isText };
const LIST: Shape = { description: 'a list of texts', fits: (value) => Array.isArray(value) && value.every(isText) };
const TABLE: Shape = {
  description: 'an object of texts',
  fits: (value) => isObject(value) && Object.values(value).every(isText),
};
const EDITS: Shape = {
  description: 'a list of edits, each with "from" and "to"',
  fits: (value) => Array.isArray(value) && value.length > 0 && value.every(isEdit),
};

const SETUP_FIELDS: Record<keyof Setup, Shape> = {
  before: TEXT,
  sources: TABLE,
  files: TABLE,
  sql: LIST,
  commands: TEXT,
  request: TEXT,
  environment: TABLE,
  fill: EDITS,
  refused: TEXT,
  stops: TEXT,
};

/** The first thing that is wrong with a sidecar as someone wrote it. */
export function problemWith({ dialect, errata, setup }: SidecarFile): string | undefined {
  if (!DIALECT_NAMES.includes(dialect)) return `its "dialect" must be one of ${DIALECT_NAMES.join(', ')}`;
  for (const [id, entry] of Object.entries(errata ?? {})) {
    const problem = problemWithErratum(entry);
    if (problem) return `the erratum ${id} ${problem}`;
  }
  for (const [id, entry] of Object.entries(setup ?? {})) {
    const problem = problemWithSetup(entry);
    if (problem) return `the set-up ${id} ${problem}`;
  }
  return undefined;
}

function problemWithErratum(erratum: Erratum | null): string | undefined {
  if (!erratum?.reason || !isText(erratum.reason)) return 'needs a "reason"';
  return EDITS.fits(erratum.edits) ? undefined : `needs "edits" to be ${EDITS.description}`;
}

function problemWithSetup(setup: Setup): string | undefined {
  if (!isObject(setup)) return 'is not an object';
  for (const [field, value] of Object.entries(setup)) {
    if (!Object.hasOwn(SETUP_FIELDS, field)) {
      return `has "${field}", which is not one of ${Object.keys(SETUP_FIELDS).join(', ')}`;
    }
    const { fits, description } = SETUP_FIELDS[field as keyof Setup];
    if (!fits(value)) return `needs "${field}" to be ${description}`;
  }
  const changesResult = setup.fill?.some((edit) => edit.in === 'result' || edit.in === 'path');
  return changesResult ? 'may not change a stated result' : undefined;
}
