import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { UserError } from '../../runtime/user-error.ts';

const MAX_GIT_OUTPUT = 1 << 30;
const MAN_PAGE = /[^.\d]\d*\.[1-9][a-z]*(?:\.gz)?$/i;
const OTHER_PAGE = /\.(?:md|markdown|txt|html?)$/i;
const PROJECT_NOTE = /^(?:readme|change|contributing|licen[cs]e|notice|news|security|code.of.conduct)/i;
const USUAL_FOLDER = /(?:^|\/)(?:docs?|man\d?|manual|specs?)$/i;

interface TreeFile {
  path: string;
  object: string;
}

/** A git repository, bare or not. It is only read: its work tree and index are never touched. */
export class Repository {
  constructor(private readonly path: string) {
    if (!existsSync(path)) throw new UserError(`${path}: there is no such folder; clone the repository first`);
    this.git(['rev-parse', '--git-dir']);
  }

  /** The tree of a tag, or of any other revision. */
  treeAt(tag: string): string {
    try {
      return this.git(['rev-parse', '--verify', '--end-of-options', `${tag}^{tree}`])
        .toString()
        .trim();
    } catch {
      throw new UserError(`${this.path} has no tag "${tag}"`);
    }
  }

  /** Writes the manual at `tag` into the folder `target`. Without `docs`, it is the folder with the most pages. */
  copyManual(tag: string, docs: string | undefined, target: string): void {
    const all = this.filesIn(this.treeAt(tag));
    const folder = docs === undefined ? likeliestFolder(all) : posix.join(docs, '.').replace(/\/$/, '');
    const isInManual = ({ path }: TreeFile): boolean =>
      folder === '.' ? docs !== undefined || !path.includes('/') : path.startsWith(`${folder}/`);
    const files = all.filter(isInManual);
    if (folder === undefined || files.length === 0) {
      const lack = docs === undefined ? 'no folder of pages; name one with --docs' : `no folder ${docs}`;
      throw new UserError(`${this.path} at ${tag} has ${lack}`);
    }
    for (const [index, content] of this.contentsOf(files).entries()) {
      const path = join(target, posix.relative(folder, files[index].path));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
  }

  /** Regular files only, and none whose name would lead out of the folder that it is written to. */
  private filesIn(tree: string): TreeFile[] {
    const listing = this.git(['ls-tree', '-r', '-z', '--full-tree', tree]).toString();
    return [...listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)]
      .filter(([, mode, , path]) => mode.startsWith('100') && !path.split('/').includes('..'))
      .map(([, , object, path]) => ({ path, object }));
  }

  private contentsOf(files: TreeFile[]): Buffer[] {
    const batch = this.git(['cat-file', '--batch'], files.map(({ object }) => `${object}\n`).join(''));
    let at = 0;
    return files.map(({ path }) => {
      const start = batch.indexOf('\n', at) + 1;
      const size = Number(batch.toString('latin1', at, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new UserError(`${this.path} lists ${path} and lacks its content`);
      at = start + size + 1;
      return batch.subarray(start, start + size);
    });
  }

  private git(args: string[], input = ''): Buffer {
    // Inside a git hook these name the repository of the hook, and would win over -C.
    const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined };
    const { error, status, stdout, stderr } = spawnSync('git', ['-C', this.path, ...args], {
      input,
      env,
      maxBuffer: MAX_GIT_OUTPUT,
    });
    if (error) throw new UserError(`tracking needs git, which could not be run (${error.message})`);
    if (status !== 0) throw new UserError(`${this.path}: ${`${stderr}`.trim().replace(/^fatal: /, '')}`);
    return stdout;
  }
}

/** Man pages count for more than other text, and a folder with a usual name for more than others. */
function likeliestFolder(files: TreeFile[]): string | undefined {
  const scores = new Map<string, number>();
  for (const { path } of files) {
    const { dir, base } = posix.parse(path);
    const weight = MAN_PAGE.test(base) ? 4 : Number(OTHER_PAGE.test(base) && !PROJECT_NOTE.test(base));
    if (weight > 0) scores.set(dir, (scores.get(dir) ?? 0) + weight * (USUAL_FOLDER.test(dir) ? 2 : 1));
  }
  const [best] = [...scores].sort((a, b) => b[1] - a[1]);
  return best && (best[0] || '.');
}
