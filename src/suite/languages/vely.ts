import type { Language } from './language.ts';

const C_TYPES: Record<string, [type: string, value: string]> = {
  string: ['char *', 'strdup("some sample text")'],
  number: ['num ', '1'],
  bool: ['bool ', 'true'],
  double: ['dbl ', '0.5'],
};
const PRINTERS: Record<string, string> = { string: 'p-out', number: 'p-num', double: 'p-dbl' };

const functionOf = (path: string): string => path.slice(1).replaceAll('/', '__').replaceAll('-', '_');

/** Vely: C with statements inside. */
export function velyLanguage(): Language {
  return {
    analyse: () => undefined,
    checkSyntax: () => ['Vely statements are not checked yet'],
    statements: () => new Map(),
    fileOf: (path) => `${functionOf(path)}.vely`,
    handler: (path) => ({
      opening: ['#include "vely.h"', `request-handler ${path}`, 'out-header default'],
      closing: ['end-request-handler'],
    }),
    missingEnds: () => [],
    declare: ({ name, type }, value) => C_TYPES[type] && `${C_TYPES[type][0]}${name} = ${value ?? C_TYPES[type][1]};`,
    markUsed: (name) => `VV_UNUSED(${name});`,
    call: (path) => `${functionOf(path)}();`,
    query: (database, sql) => `run-query @${database} = ${sql} no-loop`,
    print: (expression, type, opening, closing) =>
      PRINTERS[type] ? [`p-out ${opening}`, `${PRINTERS[type]} (${expression})`, `p-out ${closing}`] : undefined,
    unsafeCode: /\b(system|popen|exec[lv]\w*|fork|kill|f?open|socket|unlink|remove|rename|mkdir|syscall|asm)\s*\(/,
  };
}
