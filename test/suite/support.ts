import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { extractSources } from '../../extract/index.ts';
import { Suite } from '../../src/suite/suite.ts';
import { scratchFolder } from '../support/environment.ts';

export const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;
export const golf = (code) => fence('golf', code);
export const sh = (script) => fence('sh', script);
export const output = (text) => `Output:\n\n${fence('output', text)}`;

/** A Markdown page whose EXAMPLES section holds these parts. */
export const page = (...parts) => `# sample\n\n## EXAMPLES\n\n${parts.join('\n')}`;

export const manualOf = (text, file = 'sample.md') => extractSources([{ file, bytes: Buffer.from(text) }]);

let suite: Suite | undefined;
afterAll(() => suite?.close());

/** Runs one page on workers that the tests of a file share. */
export async function runPage(text, options = {}, file = undefined) {
  suite ??= new Suite({ workers: 1 });
  return suite.run(await manualOf(text, file), options);
}

/** Each row as "verdict check". */
export const summaryOf = ({ results }) => results.map(({ verdict, check }) => `${verdict} ${check}`);

/** A new folder that holds these files. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}
