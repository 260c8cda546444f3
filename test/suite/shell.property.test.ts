import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CannotRun } from '../../src/suite/limits.ts';
import { describeScript } from '../../src/suite/shell/allow-list.ts';
import { propertyRuns } from '../support/property.ts';

const PIECES = ['echo', 'for i in', 'do', 'done', 'EOF', 'a=', '<<', '2>&1', '$(', ...' \n;&|<>()\'"`$\\#{}x'];

test('any text is either read as a script or refused with a reason', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }), (pieces) => {
      try {
        expect(describeScript(pieces.join(''))).toHaveProperty('prints');
      } catch (error) {
        expect(error).toBeInstanceOf(CannotRun);
      }
    }),
    propertyRuns(3000),
  );
});
