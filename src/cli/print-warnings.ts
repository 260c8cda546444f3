import type { Manual } from '../../extract/model.ts';
import { allWarnings, formatWarning } from '../../extract/warnings.ts';
import { printable } from '../suite/report/terminal.ts';

export function printWarnings(manual: Manual): void {
  for (const warning of allWarnings(manual)) console.error(printable(formatWarning(warning)));
}
