export const row = (id, verdict = 'pass', more = {}) => ({
  id,
  file: `${id.split('/')[0]}.md`,
  line: 10,
  check: 'output',
  verdict,
  expected: '',
  actual: '',
  message: '',
  ...more,
});

/** `manual` and `implementation` are each a name and a version, with a space between. */
export function run(results, manual = 'golf 1', implementation = 'fairway 1') {
  const named = (text) => ({ name: text.split(' ')[0], version: text.split(' ')[1] });
  return { format: 1, manual: named(manual), implementation: named(implementation), results };
}
