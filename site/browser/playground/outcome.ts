import { element } from '../dom.ts';
import { type Ending, OUTPUT_LIMIT_BYTES, type Printed, TIME_LIMIT_SECONDS } from './messages.ts';

const ENDINGS: Record<Ending['state'], [words: string, shade: string]> = {
  built: ['It builds.', 'pass'],
  unbuilt: ['It does not build.', 'fail'],
  finished: ['Finished.', 'pass'],
  stopped: ['An error stopped it.', 'fail'],
  'timed-out': [`Stopped: it ran for more than ${TIME_LIMIT_SECONDS} seconds.`, 'erratum'],
  flooded: [`Stopped: it printed more than ${OUTPUT_LIMIT_BYTES >> 20} MB.`, 'erratum'],
  cancelled: ['Stopped.', 'skip'],
};

const HTTP_HEADER = /^(?:[\w-]+:.*\r\n)+\r\n/;

/** What a run printed: as text, or as a web page in a frame that may run no script and reach nothing. */
export class Outcome {
  private readonly status = element('p', { role: 'status' });
  private readonly asPage = element('input', { type: 'checkbox', onchange: () => this.draw() });
  private readonly printed = { output: '', errors: '' };
  private readonly body = element('div');
  readonly stop = element('button', {}, 'Stop');
  readonly element = element(
    'div',
    { className: 'outcome', hidden: true },
    element(
      'div',
      { className: 'summary play' },
      this.status,
      this.stop,
      element('label', {}, this.asPage, 'Show as a page'),
    ),
    this.body,
  );

  begin(): void {
    Object.assign(this.printed, { output: '', errors: '' });
    this.say('Running…');
    this.stop.hidden = false;
  }

  print({ stream, text }: Printed): void {
    this.printed[stream] += text;
  }

  end({ state, exitStatus }: Ending): void {
    const [words, shade] = ENDINGS[state];
    const status = exitStatus ? ` Exit status ${exitStatus}.` : '';
    const silence = state === 'finished' && this.printed.output === '' ? ' It printed nothing.' : '';
    if (document.activeElement === this.stop) this.asPage.focus();
    this.say(words + status + silence, shade);
    this.draw();
  }

  say(words: string, shade = ''): void {
    this.element.hidden = false;
    this.stop.hidden = true;
    Object.assign(this.status, { textContent: words, className: shade });
  }

  private draw(): void {
    const { output, errors } = this.printed;
    const text = (className: string, content: string): HTMLElement =>
      element('pre', { className, tabIndex: 0 }, content);
    this.body.replaceChildren(
      this.asPage.checked ? pageFrame(output) : text('printed', output),
      text('errors', errors),
    );
  }
}

function pageFrame(output: string): HTMLElement {
  const frame = element('iframe', { title: "The program's output, as a page" });
  frame.setAttribute('sandbox', '');
  frame.srcdoc = output.replace(HTTP_HEADER, '');
  return frame;
}
