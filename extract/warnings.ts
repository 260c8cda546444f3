import type { Manual, Warning } from './model.ts';

export const allWarnings = (manual: Manual): Warning[] => [
  ...manual.warnings,
  ...manual.pages.flatMap((page) => page.warnings),
];

export const formatWarning = ({ file, line, message }: Warning): string =>
  `${file}${line === undefined ? '' : `:${line}`}: warning: ${message}`;
