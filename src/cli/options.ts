import { InvalidArgumentError, Option } from 'commander';
import { DIALECT_NAMES } from '../runtime/dialects/dialect.ts';

export const MAX_WORKERS = 4096;

/** A parser for an option's value. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function dialectOption(description = 'the dialect of the pages (default: detected)'): Option {
  return new Option('--dialect <name>', description).choices(DIALECT_NAMES);
}
