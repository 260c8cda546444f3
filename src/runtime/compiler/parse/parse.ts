import type { Dialect } from '../../dialects/dialect.ts';
import type { BlockShape } from '../../table/statement.ts';
import { CompileError } from '../errors.ts';
import type { Piece } from '../lex/lex.ts';
import { COMPILE_LIMITS } from '../limits.ts';
import { messages } from '../messages.ts';
import { parseStatement } from './statements.ts';
import type { StatementNode } from './syntax-tree.ts';

interface OpenBlock {
  node: StatementNode;
  shape: BlockShape;
}

/** A file's statements, nested in their blocks. */
export function parse(pieces: readonly Piece[], dialect: Dialect): StatementNode[] {
  const top: StatementNode[] = [];
  const open: OpenBlock[] = [];
  for (const piece of pieces) {
    const node = parseStatement(piece, dialect);
    if (node.definition.isBlockPart) {
      attachPart(node, open);
      continue;
    }
    const parent = open.at(-1)?.node;
    (parent ? (parent.branches.at(-1) ?? parent).body : top).push(node);
    const shape = node.definition.block;
    if (!shape || (shape.unless !== undefined && node.clauses.has(shape.unless))) continue;
    if (open.push({ node, shape }) > COMPILE_LIMITS.blockDepth) {
      throw new CompileError(node.position, messages.tooDeep('blocks cannot be nested', COMPILE_LIMITS.blockDepth));
    }
  }
  const unclosed = open.at(-1);
  if (!unclosed) return top;
  throw new CompileError(unclosed.node.position, messages.unclosedBlock(unclosed.node.name, unclosed.shape.end));
}

function attachPart(part: StatementNode, open: OpenBlock[]): void {
  const { name } = part.definition;
  const belongsTo = ({ shape }: OpenBlock): boolean => name === shape.end || name === shape.branch;
  const fail = (cause: string): never => {
    throw new CompileError(part.position, cause);
  };
  if (!open.some(belongsTo)) fail(messages.strayBlockPart(part.name));
  const innermost = open[open.length - 1];
  const { node, shape } = innermost;
  if (!belongsTo(innermost)) fail(messages.wrongBlockPart(part.name, node.name, node.position.line, shape.end));
  if (name === shape.end) {
    node.end = part;
    open.pop();
    return;
  }
  node.branches.push(part);
  // In JavaScript each branch lies within the one before it, so those of the outer blocks add to its depth.
  const depth = open.reduce((sum, block) => sum + block.node.branches.length, 0);
  if (depth > COMPILE_LIMITS.branches) fail(messages.tooManyBranches(COMPILE_LIMITS.branches));
}
