import type { DialectName } from '../../runtime/dialects/dialect.ts';

export const SIDECAR_FORMAT = 1;

/** One file in `golden/sidecars/`. docs/suite.md describes it. */
export interface SidecarFile {
  format: typeof SIDECAR_FORMAT;
  /** The dialect that its entries were written for. They follow their ids into other dialects too. */
  dialect: DialectName;
  /** By the id of an example, or of a SYNTAX block. */
  errata?: Record<string, Erratum>;
  setup?: Record<string, Setup>;
}

export interface Erratum {
  reason: string;
  /** The digest of what the example states, or one for each wording that it has had. Absent if it states nothing. */
  stated?: string | string[];
  /** The page was right, and its saved copy is damaged. */
  damaged?: boolean;
  edits: Edit[];
}

/** Replaces a few tokens, so that no sentence or program of the manual need be stored. */
export interface Edit {
  /**
   * A block's id, "result" for the stated results, or "path" for the name of a file whose content is stated.
   * By default, the example's first block that holds `from`.
   */
  in?: string;
  /** A run of spaces matches any white space, `…` as little of a line as it can, and `^` and `$` at its ends a line's. */
  from: string;
  /** `…` puts back what the next `…` of `from` matched. */
  to: string;
  /** Which match, from 1. By default the first. */
  nth?: number | 'all';
}

/** What an example takes for granted. It is input only: nothing here is ever compared. */
export interface Setup {
  /** Statements to run before a fragment, or at the start of the handler that is asked. */
  before?: string;
  /** More files for the source folder, by name. */
  sources?: Record<string, string>;
  /** Files for the application's home, by path. A path that ends in "/" is a folder. */
  files?: Record<string, string>;
  /** Statements for the example's first database. */
  sql?: string[];
  /** Commands to run before the page's own. */
  commands?: string;
  /** The path and parameters to ask for, where the page names none. */
  request?: string;
  environment?: Record<string, string>;
  /** Says that the page shows this code as what must not build, and why. */
  refused?: string;
  /** Says that the page shows this code as what stops its request, and why. */
  stops?: string;
  /** Fills in the page's placeholders. */
  fill?: Edit[];
}

export type ForDialect<T> = T & { dialect: DialectName };

/** All that the sidecars hold for one page: plain data, for a worker. */
export interface PageSidecars {
  errata: Record<string, ForDialect<Erratum>[]>;
  setup: Record<string, ForDialect<Setup>[]>;
}

export function ownDialectFirst<T>(
  entries: ForDialect<T>[] = [],
  { dialect }: { dialect: DialectName },
): ForDialect<T>[] {
  return entries.toSorted((one, other) => Number(other.dialect === dialect) - Number(one.dialect === dialect));
}
