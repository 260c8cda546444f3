import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractManual } from '../../../extract/index.ts';
import { MAN_SECTION, writeRoff } from '../../../extract/write-roff.ts';
import { counted } from '../../../site/words.ts';
import { UserError } from '../../runtime/user-error.ts';
import { commandLine, runCommand } from '../command.ts';
import { printWarnings } from '../print-warnings.ts';

export function run(args: string[]): Promise<number> {
  const command = commandLine('man', 'Write a manual as roff man pages.', [
    'fairway man --out ~/.local/share/man/man7',
    'fairway man my-docs --out man7',
  ])
    .argument('[path...]', 'pages or folders of pages (default: specs/)')
    .requiredOption('--out <dir>', 'the folder for the man pages; it is created if need be');
  return runCommand(command, args, async () => {
    const { out } = command.opts<{ out: string }>();
    const manual = await extractManual(command.args);
    printWarnings(manual);
    const date = buildDate();
    const copies = new Map<string, number>();
    mkdirSync(out, { recursive: true });
    for (const page of manual.pages) {
      const copy = (copies.get(page.name) ?? 0) + 1;
      copies.set(page.name, copy);
      const stem = copy === 1 ? page.name : `${page.name}~${copy}`;
      writeFileSync(join(out, `${stem}.${MAN_SECTION}`), writeRoff(page, manual, date));
    }
    console.log(`Wrote ${counted(manual.pages.length, 'man page')} to ${out}`);
    return 0;
  });
}

/** Today, unless a reproducible build sets SOURCE_DATE_EPOCH. */
function buildDate(): string {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  const date = epoch ? new Date(Number(epoch) * 1000) : new Date();
  if (Number.isNaN(date.getTime())) throw new UserError(`SOURCE_DATE_EPOCH is "${epoch}", and not a number of seconds`);
  return date.toISOString().slice(0, 10);
}
