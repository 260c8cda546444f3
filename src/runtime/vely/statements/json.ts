import { store64, storePointer } from '../../c/machine/access.ts';
import { readString } from '../../c/machine/bytes.ts';
import { allocate, NULL, newString, type Pointer } from '../../c/machine/memory.ts';
import { type Leaf, type PathNode, readLeaves } from '../runtime/json-leaves.ts';
import { VelyStatus } from '../source/vely-header.ts';
import type { Writer } from '../source/writer.ts';
import {
  flag,
  input,
  keyword,
  list,
  optional,
  optionalNumber,
  optionalOutput,
  optionalText,
  output,
  sizedBy,
  status,
} from '../table/clauses.ts';
import { GIVEN_FLAG, type Given, type Results, statement, type VelyStatement } from '../table/statement.ts';

const NODE_SIZE = 24;

class Json {
  readonly type = 'json';
  /** How many leaves the node handler has seen. */
  handled = 0;
  private byKey: Map<string, Leaf> | undefined;
  private traversal: Iterator<Leaf> | undefined;

  constructor(
    readonly leaves: Leaf[],
    private readonly isReadable: boolean,
  ) {}

  /** Of leaves with one key, the last counts. */
  get index(): Map<string, Leaf> {
    this.byKey ??= new Map(this.isReadable ? this.leaves.map((leaf) => [leaf.key, leaf]) : []);
    return this.byKey;
  }

  rewind(): void {
    this.traversal = undefined;
  }

  next(): Leaf | undefined {
    this.traversal ??= this.index.values();
    return this.traversal.next().value;
  }
}

const json = input<Json>('json');
const faultClauses = { status, errorText: optionalOutput('text') };
const leafClauses = { subject: json, value: output('text'), status, type: optionalOutput('number') };

const parse = statement({
  name: 'new-json',
  clauses: {
    subject: output('json'),
    from: sizedBy('length'),
    length: optionalNumber,
    ...faultClauses,
    errorPosition: optionalOutput('number'),
    maxHashSize: optionalNumber,
    noencode: flag,
    noHash: flag,
    nodeHandler: flag,
  },
  run(_, { from, noencode, noHash, nodeHandler }) {
    const { leaves, fault } = readLeaves(from, !noencode, nodeHandler);
    return {
      subject: new Json(leaves, !noHash),
      status: fault ? VelyStatus.ERR_JSON : VelyStatus.OKAY,
      errorText: fault?.message ?? '',
      errorPosition: fault?.position ?? -1,
    };
  },
});

function newNodeArray(path: readonly PathNode[]): Pointer {
  const nodes = allocate(path.length * NODE_SIZE);
  for (const [position, { name, index }] of path.entries()) {
    storePointer(nodes, position * NODE_SIZE, newString(name));
    store64(nodes, position * NODE_SIZE + 8, name.length);
    store64(nodes, position * NODE_SIZE + 16, index);
  }
  return nodes;
}

const nextForHandler = statement({
  name: 'new-json',
  clauses: {
    subject: json,
    count: output('number'),
    nodes: output('memory'),
    value: output('text'),
    type: output('number'),
  },
  run(_, { subject }) {
    const leaf = subject.leaves[subject.handled++];
    return leaf?.path && { ...leaf, count: leaf.path.length, nodes: newNodeArray(leaf.path), holds: true };
  },
});

const stopByHandler = statement({
  name: 'new-json',
  clauses: { subject: json, ...faultClauses },
  run(_, { subject }) {
    subject.leaves.length = subject.handled;
    return { status: VelyStatus.ERR_JSON, errorText: 'the node handler stopped the parsing' };
  },
});

/** The loop that calls a node handler is C, so the handler may do all that any function does. */
function lowerNewJson(writer: Writer, given: Given): void {
  const { subject, nodeHandler } = given;
  writer.run(parse, { ...given, nodeHandler: nodeHandler && GIVEN_FLAG });
  if (!nodeHandler) return;
  const [count, nodes, value, type] = Array.from({ length: 4 }, () => writer.temporary());
  const leaf = { subject, count, nodes, value, type };
  writer.declare(nextForHandler, leaf);
  writer.code`while (${writer.condition(nextForHandler, leaf)})
    if ((${nodeHandler})(${count}, ${nodes}, ${value}, ${type}) != 0) ${writer.condition(stopByHandler, given)};`;
}

function found(leaf: Leaf | undefined): Results {
  return { ...leaf, status: leaf ? VelyStatus.OKAY : VelyStatus.ERR_EXIST };
}

function joinKey(fragments: Pointer[]): string {
  const end = fragments.indexOf(NULL);
  return (end < 0 ? fragments : fragments.slice(0, end)).map((fragment) => readString(fragment)).join('');
}

export const jsonStatements: VelyStatement[] = [
  {
    name: 'new-json',
    clauses: { ...parse.clauses, nodeHandler: optional(input('any')) },
    lower: lowerNewJson,
    steps: [parse, nextForHandler, stopByHandler],
  },
  statement({
    name: 'read-json',
    clauses: { ...leafClauses, key: optionalText, keyList: optional(list(input('buffer'))) },
    exactlyOne: [['key', 'keyList']],
    run: (_, { subject, key, keyList = [] }) => found(subject.index.get(key ?? joinKey(keyList))),
  }),
  statement({
    name: 'read-json',
    clauses: { subject: json, traverse: keyword, begin: keyword },
    run: (_, { subject }) => subject.rewind(),
  }),
  statement({
    name: 'read-json',
    clauses: { ...leafClauses, traverse: keyword, key: output('text') },
    run: (_, { subject }) => found(subject.next()),
  }),
  // What no pointer reaches any more is collected, so there is nothing to do.
  statement({ name: 'delete-json', clauses: { subject: json } }),
];
