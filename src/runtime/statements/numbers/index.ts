import { conversionEntries } from './conversions.ts';
import { mathematicsEntries } from './mathematics.ts';

export const numberEntries = [...conversionEntries, ...mathematicsEntries];
