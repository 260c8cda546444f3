export { DIALECTS as SYSTEM_TRAITS } from './dialect.ts';
