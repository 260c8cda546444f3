import { join, relative, resolve } from 'node:path';
import { Option } from 'commander';
import { goldenFiles } from '../../../extract/golden.ts';
import { compareGolden, updateGolden } from '../../../extract/golden-folder.ts';
import { extractManual, ownManualPath } from '../../../extract/index.ts';
import { extractJson } from '../../../extract/json.ts';
import type { Manual } from '../../../extract/model.ts';
import { counted } from '../../../site/words.ts';
import type { DialectName } from '../../runtime/dialects/dialect.ts';
import { packageRoot } from '../../runtime/host/node/installation.ts';
import { UserError } from '../../runtime/user-error.ts';
import { commandLine, runCommand } from '../command.ts';
import { dialectOption } from '../options.ts';
import { printWarnings } from '../print-warnings.ts';

interface Options {
  json?: boolean;
  out?: string;
  check?: boolean;
  dialect?: DialectName;
}

export function run(args: string[]): Promise<number> {
  const command = commandLine('extract', "Turn a manual's examples into golden tests.", [
    'fairway extract                          write golden/specs from specs/',
    'fairway extract --check                  exit 1 if golden/specs is out of date',
    'fairway extract docs/man --out tests     write the golden tests of another manual',
    'man write-string | fairway extract - --json',
  ])
    .argument('[path...]', 'pages or folders of pages, or - for standard input (default: specs/)')
    .addOption(new Option('--json', 'print every block as JSON, and write nothing').conflicts(['out', 'check']))
    .option('--out <dir>', 'the folder for the golden files (default for specs/: golden/specs)')
    .option('--check', 'write nothing, and exit 1 if the golden files are out of date')
    .addOption(dialectOption());
  return runCommand(command, args, () => extract(command.args, command.opts<Options>()));
}

async function extract(paths: string[], { json, out, check, dialect }: Options): Promise<number> {
  const manual = await extractManual(paths, { dialect });
  printWarnings(manual);
  if (json) {
    console.log(JSON.stringify(extractJson(manual), null, 2));
    return 0;
  }
  console.log(summary(manual));
  const folder = out ?? ownGoldenFolder(paths, dialect);
  if (folder !== undefined) return check ? checkGolden(manual, folder) : writeGolden(manual, folder);
  if (check) throw new UserError('--check needs --out, to say where the golden files of these pages are');
  console.log('Nothing was written. Add --out DIR for golden files, or --json.');
  return 0;
}

/** Another manual's text is not ours to keep, so it has no usual folder. */
function ownGoldenFolder(paths: string[], dialect: DialectName | undefined): string | undefined {
  const isOwn = dialect === undefined && paths.every((path) => resolve(path) === ownManualPath());
  return isOwn ? relative('.', join(packageRoot(), 'golden', 'specs')) || '.' : undefined;
}

function summary({ name, version, pages }: Manual): string {
  const examples = pages.flatMap((page) => page.examples);
  const counts = [
    counted(pages.length, 'page'),
    counted(pages.flatMap((page) => page.blocks).length, 'block'),
    counted(examples.length, 'example'),
    counted(examples.flatMap((example) => example.results).length, 'stated result'),
  ];
  return `${name}${version === 'unknown' ? '' : ` ${version}`}: ${counts.join(', ')}`;
}

function writeGolden(manual: Manual, folder: string): number {
  const files = goldenFiles(manual);
  const changes = compareGolden(files, folder);
  updateGolden(files, folder, changes);
  const { outdated, obsolete } = changes;
  console.log(
    `${counted(files.size, 'golden file')} in ${folder}: ${outdated.length} written, ${obsolete.length} removed`,
  );
  return 0;
}

function checkGolden(manual: Manual, folder: string): number {
  const { outdated, obsolete } = compareGolden(goldenFiles(manual), folder);
  for (const name of outdated) console.log(`out of date: ${join(folder, name)}`);
  for (const name of obsolete) console.log(`has no page: ${join(folder, name)}`);
  const isFresh = outdated.length + obsolete.length === 0;
  console.log(isFresh ? `${folder} is up to date` : 'Run the same command without --check to bring them up to date.');
  return isFresh ? 0 : 1;
}
