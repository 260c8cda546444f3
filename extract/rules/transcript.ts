import { isComment, PROMPT } from './line-shapes.ts';

export interface TranscriptStep {
  script: string;
  /** What the block shows the command printing, and the block's line where that starts, from 0. */
  output?: { text: string; offset: number };
}

/** Parts a shell block into steps. Without prompts it is one script; with them, lines that have none are output. */
export function readTranscript(code: string): TranscriptStep[] {
  // Opening an editor is how a page says to write the next file, which the plan does itself.
  if (/^(?:vim?|nano) \S+$/.test(code)) return [];
  const lines = code.split('\n');
  if (!lines.some((line) => PROMPT.test(line))) return [{ script: withShellComments(lines).join('\n') }];
  const steps: TranscriptStep[] = [];
  let isContinued = false;
  lines.forEach((line, offset) => {
    const step = steps.at(-1);
    const isCommandLine = isContinued || PROMPT.test(line);
    if (step && isContinued) step.script += `\n${line}`;
    else if (isCommandLine) steps.push({ script: line.replace(PROMPT, '') });
    else if (step && !(isComment(line) && introducesCommand(lines, offset))) {
      if (step.output) step.output.text += `\n${line}`;
      else if (line.trim() !== '') step.output = { text: line, offset };
    }
    isContinued = isCommandLine && line.endsWith('\\');
  });
  return steps.map(({ script, output }) => ({ script, output: output && { ...output, text: output.text.trimEnd() } }));
}

const introducesCommand = (lines: string[], index: number): boolean =>
  PROMPT.test(lines[index + 1] ?? '') || isComment(lines[index + 1] ?? '');

/** Pages write `//` comments among commands too. Within a quoted program they are that program's own. */
function withShellComments(lines: string[]): string[] {
  const holdsText = lines.some((line) => /^\s*(?:echo|cat|printf)\b/.test(line));
  return holdsText ? lines : lines.map((line) => line.replace(/^\s*\/\//, '#'));
}
