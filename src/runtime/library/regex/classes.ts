/**
 * PCRE2's named classes, as the insides of JavaScript brackets. The original turns on Unicode properties even for
 * bytes, so each class has two spellings: a quick one that serves ASCII targets, and the whole one.
 */
export interface CharacterClass {
  ascii: string;
  unicode: string;
}

const HORIZONTAL = '\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';

const digit = { ascii: '0-9', unicode: '\\p{Nd}' };
const space = { ascii: '\\t-\\r ', unicode: HORIZONTAL + VERTICAL };
const blank = { ascii: '\\t ', unicode: HORIZONTAL };
export const WORD = { ascii: 'A-Za-z0-9_', unicode: '\\p{L}\\p{N}_' };

/** By the letter of their escape. Its capital is the opposite class. */
export const ESCAPED_CLASSES = new Map<string, CharacterClass>([
  ['d', digit],
  ['s', space],
  ['w', WORD],
  ['h', blank],
  ['v', { ascii: '\\n-\\r', unicode: VERTICAL }],
]);

export const POSIX_CLASSES = new Map<string, CharacterClass>([
  ['alnum', { ascii: 'A-Za-z0-9', unicode: '\\p{L}\\p{N}' }],
  ['alpha', { ascii: 'A-Za-z', unicode: '\\p{L}' }],
  ['blank', blank],
  ['cntrl', { ascii: '\\x00-\\x1f\\x7f', unicode: '\\p{Cc}' }],
  ['digit', digit],
  ['lower', { ascii: 'a-z', unicode: '\\p{Ll}' }],
  ['punct', { ascii: '!-/:-@\\[-`{-~', unicode: '\\p{P}$+<=>^`|~' }],
  ['space', space],
  ['upper', { ascii: 'A-Z', unicode: '\\p{Lu}' }],
  ['word', WORD],
  ['xdigit', { ascii: '0-9A-Fa-f', unicode: '0-9A-Fa-f' }],
]);
