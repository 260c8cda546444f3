import type { Code } from '../../table/emitter.ts';

export function parameterVariable(slot: number): Code {
  return `p${slot}`;
}

/** Declares the variables of `count` parameters, and the two functions of `ProgramExports` that reach them. */
export function parametersCode(count: number): Code {
  const variables = Array.from({ length: count }, (_, slot) => parameterVariable(slot));
  const each = (code: (variable: Code, slot: number) => Code): Code => variables.map(code).join('\n');
  return `${each((variable) => `var ${variable};`)}
function setParameter(slot, value) {
switch (slot) {
${each((variable, slot) => `case ${slot}: ${variable} = value; break;`)}
}
}
function clearParameters() {
${each((variable) => `${variable} = undefined;`)}
}`;
}
