import { isinf, isnan, ldexp, nextafter, OF_ONE_DOUBLE, OF_TWO_DOUBLES, truncate } from '../../library/libm.ts';
import { input, output } from '../../table/clauses.ts';
import { expressionFunction, statement } from '../../table/statement.ts';
import { absolute } from '../../values/int.ts';

const dialects = ['rimstone'] as const;

const absNumber = statement({
  name: 'abs-number',
  dialects: ['golf', 'rimstone'],
  clauses: { subject: input('number'), to: output('number') },
  run: (_request, { subject }) => ({ to: absolute(subject) }),
});

const absDouble = statement({
  name: 'abs-double',
  dialects,
  clauses: { subject: input('double'), to: output('double') },
  run: (_request, { subject }) => ({ to: Math.abs(subject) }),
});

export const mathematicsEntries = [
  absNumber,
  absDouble,
  ...Object.entries({ ...OF_ONE_DOUBLE, abd: Math.abs }).map(([name, run]) =>
    expressionFunction({ name, dialects, parameters: ['double'], result: 'double', run }),
  ),
  ...Object.entries({ ...OF_TWO_DOUBLES, nextafter }).map(([name, run]) =>
    expressionFunction({ name, dialects, parameters: ['double', 'double'], result: 'double', run }),
  ),
  ...Object.entries({ num: truncate, isinf, isnan }).map(([name, run]) =>
    expressionFunction({ name, dialects, parameters: ['double'], result: 'number', run }),
  ),
  expressionFunction({ name: 'abn', dialects, parameters: ['number'], result: 'number', run: absolute }),
  expressionFunction({ name: 'dbl', dialects, parameters: ['number'], result: 'double', run: Number }),
  expressionFunction({
    name: 'ldexp',
    dialects,
    parameters: ['double', 'number'],
    result: 'double',
    run: (x, exponent) => ldexp(x, Number(exponent)),
  }),
];
