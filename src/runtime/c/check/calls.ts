import { checkArgumentCount, fail, type Location } from '../errors.ts';
import type { Expression, ForeignCall, FunctionDefinition } from '../tree.ts';
import { BOOL, type CType, describe, type FunctionType, INT } from '../types.ts';
import { assignable, conditionOf, convert, defaultArgument, operandOf, requireSize } from './conversions.ts';
import { assign } from './operators.ts';

/** `caller` is told of the call, so that we can later work out which functions may wait. */
export function call(target: Expression, args: Expression[], caller: FunctionDefinition | undefined): Expression {
  const callee = target.kind === 'function' ? target : operandOf(target);
  const type = callee.type.kind === 'pointer' ? callee.type.target : callee.type;
  if (type.kind !== 'function') fail(callee.at, `a value of type ${describe(callee.type)} cannot be called`);
  if (type.returns.kind === 'record') requireSize(type.returns, callee.at);
  if (callee.kind === 'function') caller?.callees.add(callee.symbol);
  else if (caller) caller.callsThroughPointer = true;
  const name = callee.kind === 'function' ? callee.symbol.name : 'the function';
  return { kind: 'call', callee, args: matchArguments(name, type, args, callee.at), type: type.returns, at: callee.at };
}

export function matchArguments(name: string, type: FunctionType, args: Expression[], at: Location): Expression[] {
  const { parameters, variadic } = type;
  checkArgumentCount(args.length, at);
  if (parameters && (variadic ? args.length < parameters.length : args.length !== parameters.length)) {
    fail(at, `${name} takes ${variadic ? 'at least ' : ''}${parameters.length} argument(s), but has ${args.length}`);
  }
  return args.map((argument, index) => {
    const parameter = parameters?.[index];
    return parameter ? assignable(argument, parameter, `argument ${index + 1} of ${name}`) : defaultArgument(argument);
  });
}

export function foreignCall(
  foreign: ForeignCall,
  args: Expression[],
  caller: FunctionDefinition | undefined,
  at: Location,
): Expression {
  if (!caller) fail(at, 'a statement must be inside a function');
  if (args.length !== foreign.parameters.length) fail(at, 'a macro in this statement leaves its brackets unbalanced');
  caller.callsForeignThatWaits ||= foreign.waits;
  const inputs: Expression[] = [];
  const stores: Expression[] = [];
  for (const [index, { label, type, isOutput }] of foreign.parameters.entries()) {
    const argument = args[index];
    if (isOutput) stores.push(store(argument, type ?? INT, label));
    else if (type === BOOL) inputs.push(convert(conditionOf(argument), BOOL));
    else inputs.push(type ? assignable(argument, type, label) : defaultArgument(argument));
  }
  return { kind: 'foreign', call: foreign, inputs, stores, type: foreign.returns, at };
}

function store(target: Expression, type: CType, label: string): Expression {
  const value: Expression = { kind: 'held', which: 'operand', type, at: target.at };
  return assign(target, value, `the variable of ${label}`);
}
