import { unescapeUtf8 } from '../../library/encodings/utf.ts';
import { type JsonFault, scanJson } from '../../library/json/scan.ts';
import { ESCAPED, JsonType, MARK_SIZE, Mark } from '../../library/json/tape.ts';

/** One step of the path to a leaf: a member, with its index if it is an array. */
export interface PathNode {
  /** Empty for an array that is no member of an object. */
  name: string;
  isNamed: boolean;
  /** -1 unless it is an array. */
  index: number;
}

export interface Leaf {
  /** Such as `"a"[1]."b"`. */
  key: string;
  value: string;
  type: number;
  path?: PathNode[];
}

function keyOf(path: readonly PathNode[]): string {
  const steps = path.map(({ name, isNamed, index }) => (isNamed ? `."${name}"` : '') + (index < 0 ? '' : `[${index}]`));
  return steps.join('').replace(/^\./, '') || '""';
}

/** The leaves of a document in order, up to its fault if it has one. */
export function readLeaves(text: string, decodes: boolean, keepsPaths: boolean): { leaves: Leaf[]; fault?: JsonFault } {
  const { tape, fault } = scanJson(text, decodes ? 'standard' : 'unchecked');
  const { cells } = tape;
  const textAt = (mark: number, margin: number): string => {
    const written = text.slice(cells[mark + 1] + margin, cells[mark + 2] - margin);
    return cells[mark] < ESCAPED ? written : (unescapeUtf8(written, false).text ?? '');
  };
  const leaves: Leaf[] = [];
  const path: PathNode[] = [];
  /** For each open object or array: whether it is an array, and whether it added a node to the path. */
  const open: { isArray: boolean; hasOwnNode: boolean }[] = [];
  for (let mark = 0; mark < tape.length; mark += MARK_SIZE) {
    const kind = cells[mark] & ~ESCAPED;
    const inArray = open.at(-1)?.isArray;
    const last = path.length - 1;
    if (kind === Mark.CLOSE) {
      if (open.pop()?.hasOwnNode) path.pop();
      continue;
    }
    if (kind === Mark.NAME) {
      path[last] = { name: textAt(mark, 1), isNamed: true, index: -1 };
      continue;
    }
    // A new node, since the paths of earlier leaves share the old one.
    if (inArray) path[last] = { ...path[last], index: path[last].index + 1 };
    if (kind < JsonType.NONE) {
      const value = textAt(mark, kind === JsonType.STRING ? 1 : 0);
      leaves.push({ key: keyOf(path), value, type: kind, path: keepsPaths ? [...path] : undefined });
    } else {
      const hasOwnNode = kind === Mark.OBJECT || inArray !== false;
      open.push({ isArray: kind === Mark.ARRAY, hasOwnNode });
      if (hasOwnNode) path.push({ name: '', isNamed: false, index: -1 });
    }
  }
  return { leaves, fault };
}
