import type { Project } from '../browser/playground/project.ts';
import { html } from '../html.ts';
import type { Site } from '../site.ts';
import { codeBlock } from './code.ts';
import { document, pageHeader } from './layout.ts';

const PROGRAM = `begin-handler /greet public
    get-param name
    start-loop repeat 3 use hole
        @Hole <<print-out hole>>: nice shot, <<print-out name>>!
    end-loop
end-handler
`;

const STARTER: Project = {
  dialect: 'golf',
  files: [{ name: 'greet.golf', content: PROGRAM }],
  requests: [{ path: '/greet/name=Ada', silentHeader: true }],
};

export function playgroundPage(site: Site): string {
  const description = "Fairway's runtime, in your browser. Nothing that you write here leaves it.";
  const main = html`${pageHeader('Try it', 'Playground', description)}
    <div class="block" id="playground" data-project="${JSON.stringify(STARTER)}">
      ${codeBlock(PROGRAM, { language: 'program', dialect: STARTER.dialect })}
    </div>
    <noscript><p>The playground needs JavaScript. Without it, save this as <code>greet.golf</code> and
      run <code>fairway run greet.golf /greet/name=Ada</code>.</p></noscript>
    <p class="hint">Ctrl+Enter runs, and Ctrl+Space completes a statement or clause. Files that a program writes live in
      memory. Databases, services, other programs and the network need a server: use <code>fairway run</code> for those.</p>`;
  return document(site, { title: 'Playground', description, tab: 'Playground' }, main);
}
