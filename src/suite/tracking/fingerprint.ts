import { fnv1a } from '../../runtime/library/fnv.ts';
import type { RecordedRow, TrackedRow } from './model.ts';

const SKETCH_WORDS = 16;
const WORD_DIGITS = 3;

/** Words that were renamed with the language, each group by its first. They do not make an example another. */
const RENAMED = new Map(
  [
    'golf gliimly gliim rimstone vely gg rim vv',
    'mgrg mrim vf',
    'print-out p-out p-num',
    'print-format pf-out',
    'print-path p-path',
    'exit-status handler-status',
  ]
    .map((group) => group.split(' '))
    .flatMap((words) => words.map((word) => [word, words[0]])),
);

/** Of UTF-16 code units. Stored histories depend on that. */
function hash(text: string): number {
  return fnv1a(text.split('').map((unit) => unit.charCodeAt(0)));
}

export function wordsOf(text: string): string[] {
  const words = text.toLowerCase().match(/[a-z\d]+(?:-[a-z\d]+)*/g) ?? [];
  return words.map((word) => RENAMED.get(word) ?? word.replace(/-index$/, '-tree'));
}

/** The smallest hashes of the text's words (MinHash): enough to judge likeness, and too little to read. */
function sketchOf(text: string): string {
  // Gliimly's arrays became hashes. Golf has pages on both, so this holds for code and not for the names of pages.
  const hashes = wordsOf(text.replaceAll('-array', '-hash')).map((word) =>
    (hash(word) % 36 ** WORD_DIGITS).toString(36).padStart(WORD_DIGITS, '0'),
  );
  return [...new Set(hashes)].sort().slice(0, SKETCH_WORDS).join('');
}

/** Estimates the share of their words that two sketched texts have in common, from 0 to 1. */
export function likeness(a: string, b: string): number {
  let shared = 0;
  let seen = 0;
  for (let i = 0, j = 0; seen < SKETCH_WORDS && (i < a.length || j < b.length); seen++) {
    const left = a.slice(i, i + WORD_DIGITS) || '~';
    const right = b.slice(j, j + WORD_DIGITS) || '~';
    if (left === right) shared++;
    if (left <= right) i += WORD_DIGITS;
    if (right <= left) j += WORD_DIGITS;
  }
  return seen === 0 ? 0 : shared / seen;
}

export function recordedRow({ id, variant, expected, code, check, verdict }: TrackedRow): RecordedRow {
  const stated = expected ? hash(expected).toString(36) : '';
  return { id, ...(variant === undefined ? {} : { variant }), stated, sketch: sketchOf(code ?? ''), check, verdict };
}
