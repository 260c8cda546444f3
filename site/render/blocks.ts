import type { Code } from 'mdast';
import { groupBy } from '../../extract/collections.ts';
import type { Block, BlockKind, Example } from '../../extract/model.ts';
import { DIALECTS } from '../../src/runtime/dialects/dialect.ts';
import type { ExampleRun, Result } from '../../src/suite/results.ts';
import { worstOf } from '../../src/suite/results.ts';
import { anchorOf } from '../anchors.ts';
import type { Edition, SitePage } from '../edition.ts';
import type { Language } from '../highlight/tokens.ts';
import { type Content, type Html, html } from '../html.ts';
import { projectOf } from '../runnable.ts';
import type { Site } from '../site.ts';
import { codeBlock } from './code.ts';
import { findings, setupDetails } from './findings.ts';
import { timelineDetails } from './timeline.ts';
import { strengthMeter, verdictBadge, verdictMark } from './verdicts.ts';

const LANGUAGES: Partial<Record<BlockKind, Language>> = {
  program: 'program',
  fragment: 'program',
  syntax: 'syntax',
  shell: 'shell',
  c: 'c',
};

const CAPTIONS: Partial<Record<BlockKind, string>> = { output: 'Output', shell: 'Shell', c: 'C' };

/** Renders the code blocks of one page, with the proof under the last code of each example. */
export class Blocks {
  private readonly blocks: Map<string, Block>;
  private readonly examples: Map<string, Example>;
  /** By the id of the example, or of the block where it is in none. */
  private readonly rows: Map<string, Result[]>;

  constructor(
    private readonly site: Site,
    private readonly edition: Edition,
    private readonly entry: SitePage,
  ) {
    const { blocks, examples } = entry.page;
    this.blocks = new Map(blocks.map((block) => [block.id, block]));
    this.examples = new Map(examples.flatMap((example) => example.blocks.map((id) => [id, example])));
    this.rows = groupBy(entry.rows, ({ id }) => this.examples.get(id)?.id ?? id);
  }

  render(node: Code): Html {
    const block = this.blocks.get(node.data?.blockId ?? '');
    if (!block) return html`<div class="block">${codeBlock(node.value)}</div>`;
    const example = this.examples.get(block.id);
    const id = example?.id ?? block.id;
    const last = example?.blocks.findLast((other) => LANGUAGES[this.blocks.get(other)?.kind ?? 'other']) ?? id;
    const rows = this.rows.get(id) ?? [];
    const footer = rows.length > 0 && (block.id === last ? this.proof(id, rows) : this.pointer(block, last, rows));
    const language = LANGUAGES[block.kind];
    const style = language && { language, dialect: block.dialect, hrefOf: (name: string) => this.hrefOf(name) };
    return html`<div class="block ${block.kind}" id="${anchorOf(block.id)}">
      ${this.caption(block, example)}${codeBlock(block.code, style)}${footer}
    </div>`;
  }

  private hrefOf(statement: string): string | undefined {
    return statement === this.entry.page.name ? undefined : this.edition.pagesByName.get(statement)?.href;
  }

  private caption(block: Block, example: Example | undefined): Content {
    const file = example?.files.find((candidate) => candidate.block === block.id && candidate.isNamedByPage);
    const isOtherDialect = LANGUAGES[block.kind] && block.dialect !== this.edition.manual.dialect;
    const name = file ? html`<code>${file.name}</code>` : CAPTIONS[block.kind];
    const dialect = isOtherDialect && html`<span class="chip">${DIALECTS[block.dialect].title}</span>`;
    return (name || dialect) && html`<p class="caption">${name}${dialect}</p>`;
  }

  private proof(id: string, rows: Result[]): Html {
    const { verdict, check } = worstOf(rows);
    const run = this.edition.results.examples?.[id];
    return html`<div class="proof">
        ${verdictBadge(verdict)}${verdict !== 'skip' && strengthMeter(check, verdict)}
        ${rows.some(({ flaky }) => flaky) && html`<span class="chip">Flaky</span>`}
        ${this.otherVerdicts(rows)}
        ${setupDetails(run?.setup ?? [])}
        ${timelineDetails(this.site.history, this.edition, rows)}
        <span class="actions">
          ${run && this.playButtons(run)}
          <a class="permalink" href="#${anchorOf(id)}" aria-label="Permanent link to ${id}" title="Permanent link">#</a>
        </span>
      </div>
      ${findings(rows)}`;
  }

  /** For the other code of an example of several blocks. */
  private pointer({ id }: Block, proven: string, rows: Result[]): Content {
    return (
      rows.some((row) => row.id === id) &&
      html`<div class="proof">
        ${verdictBadge(worstOf(rows).verdict)}<a class="elsewhere" href="#${anchorOf(proven)}">Checked with the rest of its example</a>
      </div>`
    );
  }

  private otherVerdicts(rows: Result[]): Content {
    return this.edition.columns.slice(1).map(({ title, rowsByBlock }) => {
      const theirs = rows.flatMap(({ id }) => rowsByBlock.get(id) ?? []);
      return theirs.length > 0 && html`<span class="elsewhere">${verdictMark(worstOf(theirs).verdict)}${title}</span>`;
    });
  }

  private playButtons(run: ExampleRun): Content {
    const project = projectOf(run);
    if (!project) return run.needs && html`<span class="needs">Not in a browser: it needs ${run.needs}</span>`;
    return html`<span class="play scripted" data-project="${JSON.stringify(project)}">
      <button type="button" data-action="run">Run</button><button type="button" data-action="edit">Edit</button>
    </span>`;
  }
}
